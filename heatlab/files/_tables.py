"""The one reader of people's CSV, TSV, .xlsx and .xls files.

>>> content = "Group 1\\n\\nName;Mark\\nStudent One;4,5\\nTotal;4,5\\n".encode("utf-16")
>>> table = read_table(content, name="marks.csv", is_heading=lambda text: text in ("Name", "Mark"))
>>> table.headers, table.rows[0].cells, table.number(table.rows[0], 1)
(('Name', 'Mark'), ('Student One', '4,5'), 4.5)
>>> table.place(table.rows[0], 1)
'marks.csv, row 4, column B “Mark”'
"""

import math
import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import islice
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from heatlab.errors import InputError
from heatlab.files._cells import BareFormula, StoredNumber, column_letters, spoilt
from heatlab.files._decoding import decode_text, read_bytes
from heatlab.files._header import WORD, Header, Recognise, completed, find_header
from heatlab.files._numerals import decimal_signs, parse_number
from heatlab.files._sheets import Sheet, check_row_count, parse_sheets
from heatlab.i18n import _

__all__ = ["NoHeaderError", "Row", "Table", "raise_faults", "read_sheets", "read_table", "read_text"]

_MOST_HIDDEN_SHOWN = 20
_MOST_FAULTS_SHOWN = 100
_INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1b\x7f\xad\u200b\u200e\u200f\u2060\ufeff]")
_TOTALS = re.compile(
    r"(итого?|всего|разом|усього|общий итог|(общая|суммарная) (длина|протяж\w+)|сумма длин)\b.*"
    r"|(grand |sub)?totals?\b(?P<rest>.*)|(сумма|суммарно|sum|[σ∑])\W*",
    re.IGNORECASE,
)


class NoHeaderError(InputError):
    """No row of the file looks like the header. The caller may add which columns it needs."""


class Row(NamedTuple):
    """A row of data: its number as a spreadsheet shows it, and one trimmed text for each header.

    ``spills`` marks a row of a comma-separated file that has more cells than the header, as when a
    decimal comma was typed without quotes: its values may stand in the wrong columns.
    """

    number: int
    cells: tuple[str, ...]
    spills: bool = False


@dataclass(frozen=True)
class Table:
    """The rows under a header. A whole number that Excel stores as 1.0 has the text ``"1"``.

    ``notes`` are sentences for the user about what was left out. ``sheet`` holds the untouched cells,
    the delimiter and the encoding, for writing a file back. A cell merged over several rows stands in each;
    ``copies`` leads from the row number and column of such a repeat to the row that it came from.
    """

    name: str
    sheet: Sheet = field(repr=False)
    header_row: int
    headers: tuple[str, ...]
    rows: list[Row] = field(repr=False)
    notes: list[str]
    _signs: dict[int | None, str] = field(default_factory=dict, repr=False, compare=False)
    copies: dict[tuple[int, int], int] = field(default_factory=dict, repr=False, compare=False)

    def column_name(self, column: int) -> str:
        """A column's letter with its header, if it has one."""
        letters, header = column_letters(column), self.headers[column]
        return _("{letter} “{header}”").format(letter=letters, header=header) if header else letters

    def place(self, row: Row | int | None = None, column: int | None = None) -> str:
        """The file, sheet, row and column, to start a message with."""
        parts = [self.name]
        if self.sheet.name:
            parts.append(_("sheet “{sheet}”").format(sheet=self.sheet.name))
        if row is not None:
            parts.append(_("row {row}").format(row=row.number if isinstance(row, Row) else row))
        if column is not None:
            parts.append(_("column {column}").format(column=self.column_name(column)))
        return ", ".join(parts)

    def number(self, row: Row, column: int) -> float | None:
        """A cell's number; None if it is empty or a dash. An InputError says what is wrong, not where."""
        text = row.cells[column]
        return parse_number(text, signs=self.signs(column)) if text.strip("-–—−") else None

    def spoilt_cells(self, columns: Iterable[int]) -> list[str]:
        """A fault for each cell of these columns that holds an error value or an uncalculated formula."""
        ordered = sorted(set(columns))
        return [
            f"{self.place(row, column)}: {complaint}"
            for row in self.rows
            for column in ordered
            if (complaint := spoilt(row.cells[column]))
        ]

    def signs(self, column: int) -> str:
        """The decimal signs of a column: those it shows, else the table's, else the file's likely ones."""
        if column not in self._signs:
            shown = decimal_signs(row.cells[column] for row in self.rows)
            if not shown and None not in self._signs:
                self._signs[None] = decimal_signs(cell for row in self.rows for cell in row.cells)
            # A workbook has no likely sign: the numbers that it holds as text came from elsewhere.
            likely = {";": ",", "": ""}.get(self.sheet.delimiter, ".")
            self._signs[column] = shown or self._signs[None] or likely
        return self._signs[column]


def read_text(source: str | Path | bytes, *, name: str = "") -> str:
    """The text of a file in UTF-8, UTF-16 or Windows-1251, with plain line ends and no byte-order mark."""
    return re.sub(r"\r\n?", "\n", decode_text(*read_bytes(source, name))[0])


def read_sheets(source: str | Path | bytes, *, name: str = "") -> list[Sheet]:
    """Every visible sheet's cells, untouched, for a file that may have no header."""
    return parse_sheets(*read_bytes(source, name))


def read_table(
    source: str | Path | bytes,
    *,
    is_heading: Recognise,
    name: str = "",
    min_headings: int = 1,
    is_unit: Recognise | None = None,
    sheet: str | None = None,
    skip_hidden: bool = False,
) -> Table:
    """Find the table in a file, given as a path or as uploaded bytes with their ``name``.

    The header is the row, or run of rows, in which ``is_heading`` knows the most cells. A row of units
    under it, known by ``is_unit``, is joined to it. Title, empty, totals and repeated header rows are left
    out. Of several sheets the best match is read, unless ``sheet`` names one. Hidden rows are read
    unless ``skip_hidden``, and noted either way.
    """
    content, name = read_bytes(source, name)
    sheets = chosen_sheets(parse_sheets(content, name), sheet, name)
    return best_table(
        sheets,
        name,
        is_heading=is_heading,
        min_headings=min_headings,
        is_unit=is_unit,
        skip_hidden=skip_hidden,
    )


def best_table(
    sheets: list[Sheet],
    name: str,
    *,
    is_heading: Recognise,
    min_headings: int = 1,
    is_unit: Recognise | None = None,
    skip_hidden: bool = False,
) -> Table:
    """Like :func:`read_table`, for sheets that are already parsed."""
    meaning = cache(lambda text: text and is_heading(text))
    headers = ((find_header(_filled_rows(each), meaning, has_units=bool(is_unit)), each) for each in sheets)
    found = [(header, each) for header, each in headers if header.known >= min_headings]
    if not found:
        first = next((cells for each in sheets for _number, cells in _filled_rows(each)), None)
        if first is None:
            raise InputError(_("{file} is empty. Check that it was saved with its table.").format(file=name))
        message = _("{file}: no row with the column names was found. The file starts with “{start}”.")
        raise NoHeaderError(message.format(file=name, start=" | ".join(filter(None, first))[:100]))
    tables = [
        (header.known, _table(name, each, header, meaning, is_unit, skip_hidden)) for header, each in found
    ]
    table = max(tables, key=lambda pair: (bool(pair[1].rows), pair[0]))[1]
    if not table.rows:
        message = _("{place}: there are no rows under the header. Fill in the table.")
        raise InputError(message.format(place=table.place(table.header_row)))
    check_row_count(len(table.rows), name, spare=0)
    if others := [other.sheet.name for _known, other in tables if other.rows and other is not table]:
        message = _("{place} was read. These sheets hold such a table too, and were not read: {sheets}.")
        table.notes.insert(0, message.format(place=table.place(), sheets=", ".join(others)))
    return table


def raise_faults(faults: Sequence[str]) -> None:
    """Raise one InputError that lists every fault, if there is any."""
    if len(faults) == 1:
        raise InputError(faults[0])
    if faults:
        lines = [_("Faults to mend: {count}.").format(count=len(faults))]
        lines += [f"- {fault}" for fault in faults[:_MOST_FAULTS_SHOWN]]
        if len(faults) > _MOST_FAULTS_SHOWN:
            lines.append(_("Not shown: {count} more.").format(count=len(faults) - _MOST_FAULTS_SHOWN))
        raise InputError("\n".join(lines))


def chosen_sheets(sheets: list[Sheet], wanted: str | None, name: str) -> list[Sheet]:
    if wanted is None:
        return sheets
    if chosen := [sheet for sheet in sheets if _tidy(sheet.name).casefold() == _tidy(wanted).casefold()]:
        return chosen
    message = _("{file} has no sheet “{sheet}”. Its sheets are: {sheets}.")
    names = ", ".join(sheet.name for sheet in sheets) or "—"
    raise InputError(message.format(file=name, sheet=wanted, sheets=names))


def _tidy(cell: str) -> str:
    if isinstance(cell, StoredNumber | BareFormula) or (
        cell.isascii() and cell.isprintable() and " " not in cell
    ):
        return cell
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", cell)).split())


def _filled_rows(sheet: Sheet, after: int = 0) -> Iterator[tuple[int, list[str]]]:
    for number, cells in enumerate(islice(sheet.rows, after, None), after + 1):
        line = "|".join(["", *cells, ""])  # most rows are tidy, which is quicker to see in one text
        is_tidy = line.isprintable() and not (" |" in line or "| " in line or "  " in line)
        if not (is_tidy and unicodedata.is_normalized("NFC", line)):
            cells = [_tidy(cell) for cell in cells]
            line = "|".join(["", *cells])
        if line.strip("|-–—") and not line.startswith("|```"):
            yield number, cells


def _table(
    name: str, sheet: Sheet, header: Header, meaning: Recognise, is_unit: Recognise | None, skip_hidden: bool
) -> Table:
    body = list(_filled_rows(sheet, header.last_row))
    whole = completed(header, [cells for _number, cells in body[:10]], meaning, is_unit)
    del body[: len(whole.rows) - len(header.rows)]
    width = _used_width(whole.cells)
    width = max([width, *(_used_width(cells) for _number, cells in body if len(cells) > width)])
    table = Table(name, sheet, header.last_row, tuple((whole.cells + [""] * width)[:width]), [], [])
    repeats = {tuple((cells + [""] * width)[:width]) for cells in whole.rows}
    all_end_in_commas = len({len(cells) for _number, cells in body}) == 1
    headed = len(whole.cells) if sheet.delimiter == "," else math.inf
    for number, cells in body:
        padded = tuple(cells if len(cells) == width else (cells + [""] * width)[:width])
        if _is_totals_row(cells):
            table.notes.append(_("{place}: a totals row was left out.").format(place=table.place(number)))
        elif padded not in repeats:
            spills = len(cells) > headed and (any(cells[len(whole.cells) :]) or not all_end_in_commas)
            table.rows.append(Row(number, padded, spills))
    _share_merged_cells(table)
    _note_hidden(table, skip_hidden)
    return table


def _share_merged_cells(table: Table) -> None:
    rows = table.rows
    for first_row, last_row, column in table.sheet.merged:
        top = bisect_left(rows, first_row, key=attrgetter("number"))
        if top == len(rows) or rows[top].number != first_row or column >= len(table.headers):
            continue
        if text := rows[top].cells[column]:
            for index in range(top + 1, bisect_right(rows, last_row, key=attrgetter("number"))):
                cells = rows[index].cells
                rows[index] = rows[index]._replace(cells=(*cells[:column], text, *cells[column + 1 :]))
                table.copies[rows[index].number, column] = first_row


def _note_hidden(table: Table, skip_rows: bool) -> None:
    hidden = table.sheet.hidden_rows
    if rows := [row for row in table.rows if row.number in hidden] if hidden else []:
        message = (
            _("{place}: these rows are hidden, and were left out: {rows}.")
            if skip_rows
            else _("{place}: these rows are hidden, and were read like the rest: {rows}.")
        )
        names = [f"{row.number} ({', '.join(islice(filter(None, row.cells), 2))})" for row in rows]
        shown = "; ".join(names[:_MOST_HIDDEN_SHOWN]) + "; …" * (len(names) > _MOST_HIDDEN_SHOWN)
        table.notes.append(message.format(place=table.place(), rows=shown))
        if skip_rows:
            table.rows[:] = [row for row in table.rows if row.number not in hidden]
    columns = [at for at in range(len(table.headers)) if at in table.sheet.hidden_columns]
    if filled := [table.column_name(at) for at in columns if any(row.cells[at] for row in table.rows)]:
        message = _("{place}: these columns are hidden, and were treated like the rest: {columns}.")
        table.notes.append(message.format(place=table.place(), columns=", ".join(filled)))


def _used_width(cells: list[str]) -> int:
    return next((column for column in range(len(cells), 0, -1) if cells[column - 1]), 0)


def _is_totals_row(cells: list[str]) -> bool:
    """The label leads the row, or follows its number. Further on, "всего 2 дома" is only a remark."""
    first, *others = filter(None, cells)
    if not _TOTALS.match(first) and not (first[0].isdigit() and others and _TOTALS.match(others[0])):
        return False
    is_numbered = first.rstrip(".").isdigit() and bool(others)
    label, *others = others if is_numbered else (first, *others)
    found = _TOTALS.fullmatch(label)
    # A pipe may lead from node 1 to "Total garage", or from there to another named node.
    if not found or (is_numbered and WORD.search(found["rest"] or "")):
        return False
    return not any(map(WORD.search, others)) or (not is_numbered and label.rstrip(": ").isalpha())
