"""Writing .xlsx and CSV files that open rightly in Excel, and in which people's text stays text."""

import csv
import io
import math
import os
import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from heatlab.i18n import get_language

_FORMULA_STARTS = ("=", "+", "-", "@")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_MAX_CELL_LENGTH = 32_767
_MAX_COLUMN_WIDTH = 60
_ROWS_MEASURED = 1000
_LINE_PT, _MAX_ROW_PT = 16, 409


def write_csv(path: str | Path, rows: Iterable[Sequence[object]], *, delimiter: str | None = None) -> None:
    """Write rows as UTF-8 with the byte-order mark that Excel needs.

    Russian Excel expects semicolons and decimal commas, so these are the default in Russian. A text that
    Excel would run as a formula gets an apostrophe in front. None and NaN leave the cell empty.
    """
    delimiter = delimiter or (";" if get_language() == "ru" else ",")

    def text(value: object) -> str:
        value = _plain(value)
        if isinstance(value, str):
            is_formula = value.lstrip().startswith(_FORMULA_STARTS)
            return "'" + value if is_formula else value
        return "" if value is None else f"{value:.15g}".replace(".", "," if delimiter == ";" else ".")

    content = io.StringIO()
    csv.writer(content, delimiter=delimiter).writerows([text(value) for value in row] for row in rows)
    replace_file(path, content.getvalue().encode("utf-8-sig"))


def write_xlsx(path: str | Path, sheets: Mapping[str, Iterable[Sequence[object]]]) -> None:
    """Write a workbook from sheet titles and their rows. Each sheet's first row is its header."""
    replace_file(path, xlsx_bytes(sheets))


def xlsx_bytes(sheets: Mapping[str, Iterable[Sequence[object]]]) -> bytes:
    """The workbook that :func:`write_xlsx` writes, for a download."""
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(re.sub(r"[\\/*?:\[\]]", " ", title)[:31])
        _fill(sheet, [[_plain(value) for value in row] for row in rows])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def replace_file(path: str | Path, content: bytes) -> None:
    """Write a file whole or not at all, so that a failure leaves the earlier one as it was."""
    path = Path(path)
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        if draft.exists():
            draft.unlink()
        raise OSError(error.errno, error.strerror, str(path)) from error


def _plain(value: object) -> str | float | None:
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real):
        return float(value) if math.isfinite(value) else None
    return None if value is None else _NOT_IN_XML.sub("", str(value))


def _fill(sheet: Any, rows: list[list[str | float | None]]) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    widths: dict[int, int] = {}
    for index, row in enumerate(rows[:_ROWS_MEASURED]):
        for column, value in enumerate(row, 1):
            text = "" if value is None else str(value)
            # A header wraps, so it needs room for its longest word, or for half of itself.
            length = max([len(text) // 2 + 2, *map(len, text.split())]) if index == 0 else len(text)
            widths[column] = max(widths.get(column, 8), length)
    for column, width in widths.items():
        sheet.column_dimensions[get_column_letter(column)].width = min(width + 3, _MAX_COLUMN_WIDTH)
    for index, row in enumerate(rows[:_ROWS_MEASURED]):  # not every program makes room for wrapped text
        lines = [
            len(textwrap.wrap(value, min(widths[column], _MAX_COLUMN_WIDTH - 3)))
            for column, value in enumerate(row, 1)
            if isinstance(value, str) and (index == 0 or len(value) > _MAX_COLUMN_WIDTH)
        ]
        if lines:
            sheet.row_dimensions[index + 1].height = min(_LINE_PT * max(*lines, 1), _MAX_ROW_PT)
    sheet.freeze_panes = "A2"
    bold, wrapped = Font(name="Calibri", size=11, bold=True), Alignment(wrap_text=True, vertical="top")

    def cell(value: str | float | None, is_header: bool) -> Any:
        if not isinstance(value, str):
            return value
        made = WriteOnlyCell(sheet, value[:_MAX_CELL_LENGTH])
        made.data_type = "s"  # openpyxl takes a leading "=" for a formula and "#N/A" for an error
        if value.startswith(_FORMULA_STARTS):
            made.quotePrefix = True  # and so would Excel, once the cell is edited
        if is_header:
            made.font = bold
        if is_header or len(value) > _MAX_COLUMN_WIDTH:
            made.alignment = wrapped
        return made

    for index, row in enumerate(rows):
        sheet.append([cell(value, index == 0) for value in row])
