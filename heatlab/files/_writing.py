"""Writing .xlsx and CSV files that open rightly in Excel, and in which people's text stays text."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from heatlab._replacing import replace_file
from heatlab.files._xlsx_writing import FORMULA_STARTS, plain_cell, xlsx_bytes
from heatlab.i18n import get_language


def write_csv(path: str | Path, rows: Iterable[Sequence[object]], *, delimiter: str | None = None) -> None:
    """Write the file that :func:`csv_bytes` makes."""
    replace_file(path, csv_bytes(rows, delimiter=delimiter))


def csv_bytes(rows: Iterable[Sequence[object]], *, delimiter: str | None = None) -> bytes:
    """Rows as UTF-8 with the byte-order mark that Excel needs.

    Russian Excel expects semicolons and decimal commas, so these are the default in Russian. A text that
    Excel would run as a formula gets an apostrophe in front. None and NaN leave the cell empty.
    """
    delimiter = delimiter or (";" if get_language() == "ru" else ",")

    def text(value: object) -> str:
        value = plain_cell(value)
        if isinstance(value, str):
            is_formula = value.lstrip().startswith(FORMULA_STARTS)
            return "'" + value if is_formula else value
        return "" if value is None else f"{value:.15g}".replace(".", "," if delimiter == ";" else ".")

    content = io.StringIO()
    csv.writer(content, delimiter=delimiter).writerows([text(value) for value in row] for row in rows)
    return content.getvalue().encode("utf-8-sig")


def write_xlsx(path: str | Path, sheets: Mapping[str, Iterable[Sequence[object]]]) -> None:
    """Write a workbook from sheet titles and their rows. Each sheet's first row is its header."""
    replace_file(path, xlsx_bytes(sheets))
