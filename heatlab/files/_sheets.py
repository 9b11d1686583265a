"""A CSV or Excel file as grids of cells, before any header is looked for."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any, NamedTuple

from heatlab.errors import InputError
from heatlab.files._decoding import MEGABYTE, decode_text
from heatlab.i18n import _, number

MAX_ROWS = 200_000
_ROOM_FOR_HEADER_ROWS = 100
_MAX_UNPACKED_BYTES = 400 * MEGABYTE
_DELIMITERS = "\t;,"  # a comma comes last: it also stands in numbers and in headers with units
_MERGED_RANGE = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d+):[A-Z]+(\d+)"')
_END = "\x1aend of file"


class StoredNumber(str):
    """The text of a cell that Excel holds as a number, so its decimal sign is beyond doubt."""


class Merged(NamedTuple):
    """Rows are numbered from 1, as a spreadsheet shows them, and columns from 0."""

    first_row: int
    last_row: int
    column: int


@dataclass(frozen=True)
class Sheet:
    """Cells as the file has them. ``rows[0]`` is row 1. Only text files have a delimiter and an encoding.

    ``merged`` holds a workbook's cells that span several rows; only the first of those rows has the text.
    """

    name: str
    rows: list[list[str]]
    delimiter: str = ""
    encoding: str = ""
    merged: tuple[Merged, ...] = ()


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
    declared = re.match(r'"?sep=(.)"?\s', text, re.IGNORECASE)
    delimiter = declared[1] if declared else _delimiter(text)
    rows: list[list[str]] = []
    filled = 0
    try:
        for row in _records(chain(io.StringIO(text, newline=""), [_END]), delimiter):
            rows.append(row)
            filled += any(row)
            check_row_count(max(filled, len(rows) // 10), name)
    except csv.Error:
        rows.append([])
    # A quotation mark left open swallows every later line, the end mark included.
    if rows.pop() != [_END]:
        message = _("{file}, row {row}: a quotation mark is opened and never closed. Close or remove it.")
        raise InputError(message.format(file=name, row=len(rows) + 1))
    return Sheet("", rows, delimiter, encoding)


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


def _cell_text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return StoredNumber(f"{value:.15g}")
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(value)


def _xlsx_sheets(content: bytes, name: str) -> Iterator[Sheet]:
    import openpyxl

    def visible_sheets(*, data_only: bool) -> Iterator[Any]:
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible":
                sheet.reset_dimensions()  # some programs state a wrong size
                yield sheet

    has_bare_formulas, merged = _survey_xlsx(content, name)
    formulas = visible_sheets(data_only=False)
    for sheet in visible_sheets(data_only=True):
        rows = [[_cell_text(value) for value in row] for row in sheet.iter_rows(values_only=True)]
        if has_bare_formulas:
            # A formula that was never calculated must not pass for an empty cell.
            for row, results, sources in zip(rows, sheet.rows, next(formulas).rows, strict=True):
                for column, (result, source) in enumerate(zip(results, sources, strict=True)):
                    if source.data_type == "f" and result.value is None and result.data_type == "n":
                        row[column] = str(getattr(source.value, "text", source.value))
        yield Sheet(sheet.title, rows, merged=merged.get(sheet._worksheet_path, ()))


def _survey_xlsx(content: bytes, name: str) -> tuple[bool, dict[str, tuple[Merged, ...]]]:
    """Refuse an oversized workbook before the slow parsing, and find what openpyxl's quick reader omits.

    That is whether a formula lacks its result, and the merged cells of each member of the archive.
    """
    from openpyxl.utils import column_index_from_string

    has_bare_formulas, merged = False, {}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED_BYTES:
            message = _("{file} unpacks to more than {limit} MB. Save the table alone in a new file.")
            raise InputError(message.format(file=name, limit=_MAX_UNPACKED_BYTES // MEGABYTE))
        for member in archive.namelist():
            if "worksheets/" in member and member.endswith(".xml"):
                xml = archive.read(member)
                if xml.count(b"</row>") > MAX_ROWS:
                    check_row_count(sum(b"</c>" in row for row in xml.split(b"</row>")), name)
                has_bare_formulas |= bool(re.search(rb"</f>(?!<v>[^<])", xml))
                merged[member] = tuple(
                    Merged(int(first), int(last), column_index_from_string(letters.decode()) - 1)
                    for letters, first, last in _MERGED_RANGE.findall(xml)
                    if first != last
                )
    return has_bare_formulas, merged


def _xls_sheets(content: bytes, name: str) -> Iterator[Sheet]:
    import xlrd

    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO())
    if book.biff_version < 80 and book.codepage is None:  # Excel 95 exports often do not state it
        book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), encoding_override="cp1251")

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    merged: dict[int, tuple[Merged, ...]] = {}
    with suppress(Exception):  # merged cells come with the styles, which some programs write wrongly
        styled = xlrd.open_workbook(
            file_contents=content, logfile=io.StringIO(), formatting_info=True, ragged_rows=True
        )
        for index, sheet in enumerate(styled.sheets()):
            spans = (Merged(top + 1, bottom, left) for top, bottom, left, _right in sheet.merged_cells)
            merged[index] = tuple(span for span in spans if span.first_row < span.last_row)
    for index, sheet in enumerate(book.sheets()):
        if not sheet.visibility:
            rows = [[_cell_text(value(cell)) for cell in row] for row in sheet.get_rows()]
            yield Sheet(sheet.name, rows, merged=merged.get(index, ()))
