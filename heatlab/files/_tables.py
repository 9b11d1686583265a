"""The one reader of people's CSV, TSV, .xlsx and .xls files.

>>> content = "Group 1\\n\\nName;Mark\\nStudent One;4,5\\nTotal;4,5\\n".encode("utf-16")
>>> table = read_table(content, name="marks.csv", is_heading=lambda text: text in ("Name", "Mark"))
>>> table.headers, table.rows[0].cells, table.number(table.rows[0], 1)
(('Name', 'Mark'), ('Student One', '4,5'), 4.5)
>>> table.place(table.rows[0], 1)
'marks.csv, row 4, column B “Mark”'
"""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import islice, zip_longest
from pathlib import Path
from typing import NamedTuple

from heatlab.errors import InputError
from heatlab.files._decoding import decode_text, read_bytes
from heatlab.files._numerals import decimal_signs, parse_number
from heatlab.files._sheets import Sheet, StoredNumber, check_row_count, parse_sheets
from heatlab.i18n import _

__all__ = ["NoHeaderError", "Row", "Table", "raise_faults", "read_sheets", "read_table", "read_text"]

_HEADER_WITHIN_ROWS = 60
_MOST_FAULTS_SHOWN = 100
_INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1b\x7f\xad\u200b\u200e\u200f\u2060\ufeff]")
_TOTALS = re.compile(
    r"(итого?|всего|разом|усього|общий итог|(общая|суммарная) (длина|протяж\w+)|сумма длин)\b.*"
    r"|(grand |sub)?totals?\b(?P<rest>.*)|(сумма|суммарно|sum|[σ∑])\W*",
    re.IGNORECASE,
)
_WORD = re.compile(r"[^\W\d_]{2}")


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
    the delimiter and the encoding, for writing a file back.
    """

    name: str
    sheet: Sheet = field(repr=False)
    header_row: int
    headers: tuple[str, ...]
    rows: list[Row] = field(repr=False)
    notes: list[str]
    _signs: dict[int | None, str] = field(default_factory=dict, repr=False, compare=False)

    def column_name(self, column: int) -> str:
        """A column's letter with its header, if it has one."""
        letters, rest = "", column + 1
        while rest:
            rest, letter = divmod(rest - 1, 26)
            letters = chr(ord("A") + letter) + letters
        header = self.headers[column]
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
    is_heading: Callable[[str], object],
    name: str = "",
    min_headings: int = 1,
    is_unit: Callable[[str], object] | None = None,
    sheet: str | None = None,
) -> Table:
    """Find the table in a file, given as a path or as uploaded bytes with their ``name``.

    The header is the row, or pair of rows, in which ``is_heading`` knows the most cells. A row of units
    under it, known by ``is_unit``, is joined to it. Title, empty, totals and repeated header rows are left
    out. Of several sheets the best match is read, unless ``sheet`` names one.
    """
    content, name = read_bytes(source, name)
    sheets = _chosen_sheets(parse_sheets(content, name), sheet, name)
    knows = cache(lambda text: bool(text and is_heading(text)))
    headers = ((_find_header(each, knows, has_units=is_unit is not None), each) for each in sheets)
    found = [(header, each) for header, each in headers if header.known >= min_headings]
    if not found:
        first = next((cells for each in sheets for _number, cells in _filled_rows(each)), None)
        if first is None:
            raise InputError(_("{file} is empty. Check that it was saved with its table.").format(file=name))
        message = _("{file}: no row with the column names was found. The file starts with “{start}”.")
        raise NoHeaderError(message.format(file=name, start=" | ".join(filter(None, first))[:100]))
    tables = [(header.known, _table(name, each, header, is_unit)) for header, each in found]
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


class _Header(NamedTuple):
    known: int
    last_row: int
    cells: list[str]


def _chosen_sheets(sheets: list[Sheet], wanted: str | None, name: str) -> list[Sheet]:
    if wanted is None:
        return sheets
    if chosen := [sheet for sheet in sheets if _tidy(sheet.name).casefold() == _tidy(wanted).casefold()]:
        return chosen
    message = _("{file} has no sheet “{sheet}”. Its sheets are: {sheets}.")
    names = ", ".join(sheet.name for sheet in sheets) or "—"
    raise InputError(message.format(file=name, sheet=wanted, sheets=names))


def _tidy(cell: str) -> str:
    if isinstance(cell, StoredNumber) or (cell.isascii() and cell.isprintable() and " " not in cell):
        return cell
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", cell)).split())


def _filled_rows(sheet: Sheet, after: int = 0) -> Iterator[tuple[int, list[str]]]:
    for number, row in enumerate(islice(sheet.rows, after, None), after + 1):
        cells = [_tidy(cell) for cell in row]
        if any(cell.strip("-–—") for cell in cells) and not cells[0].startswith("```"):
            yield number, cells


def _find_header(sheet: Sheet, knows: Callable[[str], bool], has_units: bool) -> _Header:
    best = _Header(0, 0, [])
    above: list[str] = []
    for number, cells in islice(_filled_rows(sheet), _HEADER_WITHIN_ROWS):
        candidates = [cells]
        if sum(map(bool, above)) > 1 and not any(re.fullmatch(r"[\d.,]+", cell) for cell in cells):
            candidates.append(_stacked(above, cells, knows, has_units))
        for candidate in candidates:
            if (known := sum(map(knows, candidate))) > best.known:
                best = _Header(known, number, candidate)
        above = cells
    return best


def _stacked(upper: list[str], lower: list[str], knows: Callable[[str], bool], has_units: bool) -> list[str]:
    """A header of two rows. A merged cell has its text in its first column only."""
    cells, group = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        group = top or (group if bottom else "")
        joined = f"{group} {bottom}".strip()
        readings = [joined, bottom]
        title, comma, unit = group.rpartition(",")
        if has_units and comma and bottom:  # the unit of "Length, km" holds for "on the plan" below it
            readings = [joined, f"{title} {bottom},{unit}", f"{bottom},{unit}"]
        cells.append(next(filter(knows, readings), joined))
    return cells


def _table(name: str, sheet: Sheet, header: _Header, is_unit: Callable[[str], object] | None) -> Table:
    body = list(_filled_rows(sheet, header.last_row))
    headers = header.cells
    repeats = [[_tidy(cell) for cell in sheet.rows[header.last_row - 1]]]
    if body and is_unit and _is_units_row(body[0][1], is_unit):
        repeats.append(body.pop(0)[1])
        headers = _with_units(headers, repeats[-1])
    if len(body) > 1 and _numbers_the_columns(body[0][1], body[1][1]):
        repeats.append(body.pop(0)[1])

    width = max(_used_width(cells) for cells in (headers, *(cells for _number, cells in body)))
    padded = tuple((headers + [""] * width)[:width])
    table = Table(name, sheet, header.last_row, padded, [], [])
    all_end_in_commas = len({len(cells) for _number, cells in body}) == 1
    for number, cells in body:
        if _is_totals_row(cells):
            table.notes.append(_("{place}: a totals row was left out.").format(place=table.place(number)))
        elif cells not in repeats:
            extra = cells[len(headers) :] if sheet.delimiter == "," else []
            spills = any(extra) or (bool(extra) and not all_end_in_commas)
            table.rows.append(Row(number, tuple((cells + [""] * width)[:width]), spills))
    return table


def _used_width(cells: list[str]) -> int:
    return next((column for column in range(len(cells), 0, -1) if cells[column - 1]), 0)


def _is_units_row(cells: list[str], is_unit: Callable[[str], object]) -> bool:
    units = [cell for cell in cells if cell.strip("-–—")]
    has_number = any(re.fullmatch(r"[\d., ]+", cell) for cell in units)
    return not has_number and 2 * sum(bool(is_unit(cell)) for cell in units) > len(units)


def _with_units(headers: list[str], units: list[str]) -> list[str]:
    cells, group = [], ""
    for header, unit in zip_longest(headers, (unit.strip("-–—") for unit in units), fillvalue=""):
        group = header or (group if unit else "")
        cells.append(f"{group}, {unit}" if group and unit else group)
    return cells


def _numbers_the_columns(cells: list[str], next_cells: list[str]) -> bool:
    """Whether a row is the "1 2 3 4" that formal tables have under their header."""
    filled = [cell for cell in cells if cell]
    if len(filled) < 2 or filled != [str(count + 1) for count in range(len(filled))]:
        return False
    # "1 2 3" may be a pipe from 1 to 2, but not above a row with a word in its third cell.
    return len(filled) > 3 or any(map(_WORD.search, next_cells[2 if len(filled) == 3 else 0 :]))


def _is_totals_row(cells: list[str]) -> bool:
    """The label leads the row, or follows its number. Further on, "всего 2 дома" is only a remark."""
    first, *others = filter(None, cells)
    is_numbered = first.rstrip(".").isdigit() and bool(others)
    label, *others = others if is_numbered else (first, *others)
    found = _TOTALS.fullmatch(label)
    # A pipe may lead from node 1 to "Total garage", or from there to another named node.
    if not found or (is_numbered and _WORD.search(found["rest"] or "")):
        return False
    return not any(map(_WORD.search, others)) or (not is_numbered and label.rstrip(": ").isalpha())
