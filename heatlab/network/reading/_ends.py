"""The texts that name each row's two ends, with what Excel made of them undone."""

import datetime
import re
from collections.abc import Sequence

from heatlab.files._cells import StoredNumber, TypedDate, typed_date
from heatlab.files._tables import Row
from heatlab.i18n import _
from heatlab.network._model import listed
from heatlab.network.reading._layout import Layout
from heatlab.network.reading._names import as_typed

# From the surest to the loosest, since a name such as TK-1 has a dash of its own.
_SPAN_SEPARATORS = [re.compile(each) for each in (r"\s*(?:→|->)\s*", r"\s[-–—]\s", r"[–—]", r"-(?=\D)", r"-")]
_DAY_ZERO = datetime.date(1899, 12, 30)
_DAYS_OF_THIS_AGE = range(36_526, 55_000)


def end_texts(layout: Layout, rows: Sequence[Row]) -> list[tuple[str, str]]:
    """Each row's start and end. A span that names no two ends is a fault, and gives empty texts."""
    first, second = (layout.columns[name][0].index for name in layout.end_fields)
    if layout.form == "spans":
        return _spans(layout, rows, first)
    pairs = [(row.cells[first], row.cells[second]) for row in rows]
    texts = dict.fromkeys(text for pair in pairs for text in pair)
    dates = {text: date for text in texts if (date := typed_date(text))}
    # 1.2.3 and 1.2.4 become dates that differ only in the year.
    has_one_year = len({date.year for date in dates.values()} - {None}) < 2
    mended = {text: as_typed(date) if has_one_year else text for text, date in dates.items()}
    _tell_of_dates(layout, mended)
    if not layout.table.sheet.delimiter:
        mended |= _formatted_in_one_column(layout, pairs)
    return [(mended.get(start, start), mended.get(end, end)) for start, end in pairs] if mended else pairs


def _formatted_in_one_column(layout: Layout, pairs: list[tuple[str, str]]) -> dict[str, str]:
    """1.1 and 1.10 are two nodes, unless one stands only among the starts and the other among the ends."""
    starts, ends = ({pair[side]: None for pair in pairs} for side in (0, 1))
    ways: dict[str, set[str]] = {}
    for text in (*starts, *ends):
        if isinstance(text, StoredNumber):
            ways.setdefault(text.plain, set()).add(text)
    mended = {}
    for texts in (texts for texts in ways.values() if len(texts) == 2):
        start, end = sorted(texts, key=ends.__contains__)
        if start not in ends and end not in starts and start != pairs[0][0]:
            mended[start] = end
    if mended:
        remark = _("Numbers that the two columns show differently were taken for one node: {names}.")
        layout.warn(None, None, remark.format(names=listed([" = ".join(pair) for pair in mended.items()])))
    return mended


def _spans(layout: Layout, rows: Sequence[Row], column: int) -> list[tuple[str, str]]:
    cells = [row.cells[column] for row in rows]
    dates = {text: date for text in cells if (date := _date_of_span(text))}
    spans = [None if text in dates else _split(text) for text in cells]

    def read_back(*, day_first: bool) -> list[tuple[str, str]]:
        def ends(text: str) -> tuple[str, str]:
            first, second = map(str, dates[text][:2])
            # A month with its year, and a Russian month, leave no doubt of the order.
            is_sure = text[0].isalpha() or re.search("[а-я]", text)
            return (first, second) if day_first or is_sure else (second, first)

        return [
            ends(text) if text in dates else span or ("", "") for text, span in zip(cells, spans, strict=True)
        ]

    def disorder(pairs: list[tuple[str, str]]) -> tuple[int, int]:
        starts, ends = {start for start, _end in pairs}, {end for _start, end in pairs}
        falling = sum((len(start), start) > (len(end), end) for start, end in pairs)
        return min(len(starts - ends), len(ends - starts)), falling

    pairs = read_back(day_first=True)
    if dates:  # an American Excel takes the month first
        pairs = min(pairs, read_back(day_first=False), key=disorder)
        _tell_of_dates(
            layout, {text: "-".join(pair) for text, pair in zip(cells, pairs, strict=True) if text in dates}
        )
    for row, text, pair in zip(rows, cells, pairs, strict=True):
        if not pair[0]:
            complaint = _(
                "“{text}” does not name two ends. Write them with a spaced dash, as in “TK-1 - TK-2”."
            )
            layout.fault(row.number, column, complaint.format(text=text))
    return pairs


def _date_of_span(text: str) -> TypedDate | None:
    if len(text) == 5 and text.isdecimal() and int(text) in _DAYS_OF_THIS_AGE:  # a date that lost its format
        return typed_date((_DAY_ZERO + datetime.timedelta(int(text))).isoformat())
    return typed_date(text)


def _split(text: str) -> tuple[str, str] | None:
    for separator in _SPAN_SEPARATORS:
        ends = [end.strip() for end in separator.split(text)]
        if len(ends) == 2 and all(ends):
            return ends[0], ends[1]
    return None


def _tell_of_dates(layout: Layout, mended: dict[str, str]) -> None:
    if mended:
        remark = _(
            "Excel has made dates of some names. They were read as {names}. "
            "If that is wrong, format the column as Text and type them again."
        )
        words = remark.format(names=listed([f"{text} → {name}" for text, name in mended.items()]))
        layout.guess(words, is_doubtful=True, explains_faults=True)
