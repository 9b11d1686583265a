"""The lines under a class list that are no students: signatures, dates and tallies."""

import re
from collections.abc import Iterator

from heatlab.files._tables import Row, Table

_SIGNATURE_LINE = re.compile(
    r"___|^(декан|староста|куратор|преподаватель|dean|signature)\b[^:]*:", re.IGNORECASE
)
_LABEL = re.compile(
    r"(декан|директор|ректор|проректор|зав|заведующ\w+|зам|заместитель|начальник|руководитель|староста"
    r"|куратор|преподаватель|экзаменатор|секретарь|методист|председатель|подпись|дата|составил\w?|проверил\w?"
    r"|исполнитель|м\. ?п|и\. ?о(?=\. ?[а-я]{3})|(не ?)?(явил|аттестован|допущен|зачт)\w+|число|количество"
    r"|из них|в том числе|отлично|хорошо|(не ?)?удовлетворительно|примечани\w|присутств\w+|отсутств\w+"
    r"|dean|director|head|chair|instructor|lecturer|teacher|examiner|secretary|registrar|signature|signed"
    r"|date|absent|present|passed|failed|number|approved|prepared|notes?)\b",
    re.IGNORECASE,
)
_ORDINAL = re.compile(r"\d+[.)]?(\s|$)")


def footer_rows(table: Table, names: dict[Row, str], detailed: set[Row]) -> Iterator[Row]:
    """The rows whose text in the place of a name is none. ``detailed`` rows have a group or a variant.

    A word alone proves nothing, since Dean is a name too: the row must also stand or read unlike a student's.
    """
    numbered = {row for row in names if _ORDINAL.match(row.cells[0])}
    is_numbered_list = bool(names) and next((row for row in names if names[row]), None) in numbered
    last = max((row.number for row in numbered), default=0) if is_numbered_list else 0
    previous, is_after_gap = table.header_row, False
    for row, name in names.items():
        is_after_gap = row.number > max(previous + 1, last) or (is_after_gap and row not in numbered)
        previous = row.number
        is_unnumbered = is_numbered_list and row not in numbered
        words = re.findall(r"[^\W\d_][\w'’-]*", name)
        reads_as_name = len(words) > 1 and ":" not in name and all(word[0].isupper() for word in words)
        if _SIGNATURE_LINE.search(name) and row not in detailed:
            yield row
        elif row in numbered:
            continue
        elif _LABEL.match(name):
            if not reads_as_name or ((is_after_gap or is_unnumbered) and _is_signed(row, name)):
                yield row
        elif is_unnumbered and row.number > last and row not in detailed:
            yield from [row] if (is_after_gap and not reads_as_name) or _LABEL.match(row.cells[0]) else []


def _is_signed(row: Row, name: str) -> bool:
    """Whether a title is followed by somebody's initials, or is in capitals throughout."""
    return name.isupper() or bool(re.search(r"\b\w\. ?\w\.", " ".join(row.cells)))
