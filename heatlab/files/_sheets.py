"""A CSV or Excel file as grids of cells, before any header is looked for."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from heatlab.errors import InputError
from heatlab.files._cells import BareFormula, StoredNumber, cell_text
from heatlab.files._decoding import MEGABYTE, decode_text
from heatlab.files._delimited import split_text
from heatlab.i18n import _, number

__all__ = ["MAX_ROWS", "Merged", "Sheet", "StoredNumber", "check_row_count", "parse_sheets"]

MAX_ROWS = 200_000
_ROOM_FOR_HEADER_ROWS = 100
_MAX_UNPACKED_BYTES = 400 * MEGABYTE
_MERGED_RANGE = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d+):[A-Z]+(\d+)"')
_ROW_TAG = re.compile(rb"<(?:\w+:)?row\b[^>]*>")
_COLUMN_TAG = re.compile(rb"<(?:\w+:)?col [^>]*>")
_IS_HIDDEN = re.compile(rb' hidden="(?:1|true)"| (?:ht|width)="0(?:\.0*)?"')
_FORMULA_RESULT = re.compile(rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f [^>]*/>)\s*(?:<(?:\w+:)?v>([^<]*))?")
_MOST_COLUMNS = 16_384


class Merged(NamedTuple):
    """Rows are numbered from 1, as a spreadsheet shows them, and columns from 0."""

    first_row: int
    last_row: int
    column: int


@dataclass(frozen=True)
class Sheet:
    """Cells as the file has them. ``rows[0]`` is row 1. Only text files have a delimiter and an encoding.

    ``merged`` holds a workbook's cells that span several rows; only the first of those rows has the text.
    Hidden rows and columns are numbered as in :class:`Merged`.
    """

    name: str
    rows: list[list[str]]
    delimiter: str = ""
    encoding: str = ""
    merged: tuple[Merged, ...] = ()
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()


def parse_sheets(content: bytes, name: str) -> list[Sheet]:
    """The visible sheets of a file. Its kind is told from its content, since endings are often wrong."""
    if not content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return [_text_sheet(content, name)]
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return list((_xlsx_sheets if content.startswith(b"PK") else _xls_sheets)(content, name))
    except InputError:
        raise
    except Exception as error:  # both libraries raise whatever their parsers meet in a damaged file
        raise _not_a_workbook(name) from error


def check_row_count(count: int, name: str, *, spare: int = _ROOM_FOR_HEADER_ROWS) -> None:
    if count > MAX_ROWS + spare:
        message = _("{file} has more than the limit of {limit} rows. Split the table or remove spare rows.")
        raise InputError(message.format(file=name, limit=number(MAX_ROWS)))


def _not_a_workbook(name: str) -> InputError:
    message = _(
        "{file} cannot be read as a table: it is damaged, has a password or is of another kind. "
        "Open it in a spreadsheet program and save it as .xlsx or CSV."
    )
    return InputError(message.format(file=name))


def _text_sheet(content: bytes, name: str) -> Sheet:
    if content.startswith((b"%PDF", b"{\\rtf")):
        raise _not_a_workbook(name)
    text, encoding = decode_text(content, name)
    if re.match(r"\s*<(\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise _not_a_workbook(name)
    rows, delimiter = split_text(text, name, partial(check_row_count, name=name))
    return Sheet("", rows, delimiter, encoding)


def _xlsx_sheets(content: bytes, name: str) -> Iterator[Sheet]:
    outlines, no_results = _survey_xlsx(content, name)
    import openpyxl

    def visible_sheets(*, data_only: bool) -> Iterator[Any]:
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible":
                sheet.reset_dimensions()  # some programs state a wrong size
                yield sheet

    def text(cell: Any) -> str:
        if cell.value is None or isinstance(cell.value, str):
            return cell.value or ""
        try:
            return cell_text(cell.value, cell.number_format)
        except IndexError:  # some programs name a style that they do not write
            return cell_text(cell.value)

    formulas = visible_sheets(data_only=False)
    for sheet in visible_sheets(data_only=True):
        rows = [list(map(text, row)) for row in sheet.rows]
        if no_results:
            # A formula that was never calculated must not pass for an empty cell, or for a zero.
            for row, results, sources in zip(rows, sheet.rows, next(formulas).rows, strict=True):
                for column, (result, source) in enumerate(zip(results, sources, strict=True)):
                    if source.data_type == "f" and result.value in no_results and result.data_type == "n":
                        row[column] = BareFormula(getattr(source.value, "text", source.value))
        yield replace(outlines.get(sheet._worksheet_path, Sheet("", [])), name=sheet.title, rows=rows)


def _survey_xlsx(content: bytes, name: str) -> tuple[dict[str, Sheet], set[int | None]]:
    """Refuse an oversized workbook before the slow parsing, and find what openpyxl's quick reader omits.

    That is the merged and hidden cells of each member of the archive, and the values that stand in this
    workbook for a formula's missing result.
    """
    outlines, awaits_calculation = {}, False
    results: set[bytes] = set()
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED_BYTES:
            message = _("{file} unpacks to more than {limit} MB. Save the table alone in a new file.")
            raise InputError(message.format(file=name, limit=_MAX_UNPACKED_BYTES // MEGABYTE))
        for member in archive.namelist():
            if member.endswith("workbook.xml"):
                awaits_calculation = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read(member)))
            elif "worksheets/" in member and member.endswith(".xml"):
                xml = archive.read(member)
                if xml.count(b"</row>") > MAX_ROWS:
                    check_row_count(sum(b"</c>" in row for row in xml.split(b"</row>")), name)
                results.update(_FORMULA_RESULT.findall(xml) if b"f>" in xml else ())
                outlines[member] = _outline(xml)
    if awaits_calculation and results - {b""} == {b"0"}:  # libraries that cannot calculate write zeros
        return outlines, {None, 0}
    return outlines, {None} if b"" in results else set()


def _outline(xml: bytes) -> Sheet:
    def attribute(tag: bytes, key: bytes, default: int) -> int:
        found = re.search(rb' %b="(\d+)' % key, tag)
        return int(found[1]) if found else default

    merged = tuple(
        Merged(int(first), int(last), sum((code - 64) * 26**at for at, code in enumerate(letters[::-1])) - 1)
        for letters, first, last in _MERGED_RANGE.findall(xml)
        if first != last
    )
    rows: set[int] = set()
    columns: set[int] = set()
    if _IS_HIDDEN.search(xml):
        row = 0
        for tag in _ROW_TAG.findall(xml):
            row = attribute(tag, b"r", row + 1)
            rows.update([row] if _IS_HIDDEN.search(tag) else [])
        for tag in filter(_IS_HIDDEN.search, _COLUMN_TAG.findall(xml)):
            columns.update(
                range(attribute(tag, b"min", 1) - 1, min(attribute(tag, b"max", 0), _MOST_COLUMNS))
            )
    return Sheet("", [], merged=merged, hidden_rows=frozenset(rows), hidden_columns=frozenset(columns))


def _xls_sheets(content: bytes, name: str) -> Iterator[Sheet]:
    import xlrd

    open_book = partial(xlrd.open_workbook, file_contents=content, logfile=io.StringIO())
    book = open_book()
    if book.biff_version < 80 and book.codepage is None:  # Excel 95 exports often do not state it
        open_book = partial(open_book, encoding_override="cp1251")
        book = open_book()
    with suppress(Exception):  # formats and merged cells come with the styles, which some programs spoil
        book = open_book(formatting_info=True, ragged_rows=True)

    def text(cell: Any) -> str:
        number_format = "General"
        with suppress(LookupError, TypeError):
            number_format = book.format_map[book.xf_list[cell.xf_index].format_key].format_str or "General"
        if cell.ctype == xlrd.XL_CELL_DATE:
            return cell_text(xlrd.xldate_as_datetime(cell.value, book.datemode), number_format)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        return cell_text(
            bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value, number_format
        )

    for sheet in book.sheets():
        if not sheet.visibility:
            spans = (Merged(top + 1, bottom, left) for top, bottom, left, _right in sheet.merged_cells)
            yield Sheet(
                sheet.name,
                [list(map(text, row)) for row in sheet.get_rows()],
                merged=tuple(span for span in spans if span.first_row < span.last_row),
                hidden_rows=frozenset(at + 1 for at, row in sheet.rowinfo_map.items() if row.hidden),
                hidden_columns=frozenset(at for at, column in sheet.colinfo_map.items() if column.hidden),
            )
