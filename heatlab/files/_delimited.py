"""The cells of a text file, whichever sign separates them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

from heatlab.errors import InputError
from heatlab.i18n import _

_DELIMITERS = "\t;,"  # a comma comes last: it also stands in numbers and in headers with units
_END = "\x1aend of file"
_ROWS_AT_ONCE = 10_000


def split_text(text: str, name: str, check_count: Callable[[int], None]) -> tuple[list[list[str]], str]:
    """The rows and their delimiter. ``check_count`` may stop the reading of a table that is too long."""
    # An essay in one cell of Moodle's worksheet is longer than the module's limit, which is process-wide.
    csv.field_size_limit(max(csv.field_size_limit(), len(text) + len(_END)))
    declared = re.match(r'"?sep=(.)"?\s', text, re.IGNORECASE)
    delimiter = declared[1] if declared else _delimiter(text)
    records = _records(chain(io.StringIO(text, newline=""), [_END]), delimiter)
    rows: list[list[str]] = []
    filled = done = 0
    try:
        while len(rows) == done:
            rows.extend(islice(records, _ROWS_AT_ONCE))
            filled += sum(map(any, rows[done:]))
            done += _ROWS_AT_ONCE
            check_count(max(filled, len(rows) // 10))
    except csv.Error:
        rows.append([])
    # A quotation mark left open swallows every later line, the end mark included.
    if rows.pop() != [_END]:
        message = _("{file}, row {row}: a quotation mark is opened and never closed. Close or remove it.")
        raise InputError(message.format(file=name, row=len(rows) + 1))
    return rows, delimiter


def _records(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _delimiter(text: str) -> str:
    """The sign that splits the most rows into one same number of cells."""
    unquoted = re.sub(r'"[^"]*"', "_", text[:100_000])
    lines = list(islice(filter(str.strip, io.StringIO(unquoted, newline="")), 200))

    def even_rows(delimiter: str) -> int:
        widths = Counter(len(row) for row in _records(lines, delimiter) if len(row) > 1)
        # Hand-typed rows leave out their last cells, so a rarer sign counts in any row that has it.
        return max(widths.values(), default=0) if delimiter == "," else widths.total()

    return max(_DELIMITERS, key=lambda sign: even_rows(sign) * (1 if sign == "," else 1.9))
