"""Knowing the columns of a roster, a file of marks or a worksheet by their headers."""

import re
import unicodedata
from collections.abc import Mapping

from heatlab.files._tables import Table, raise_faults
from heatlab.i18n import _


def heading_of(header: str, patterns: Mapping[str, str]) -> str | None:
    """The kind whose pattern fits a header, taken in lower case with its punctuation as single spaces.

    >>> heading_of("№ Варианта:", {"variant": "(no )?варианта?"})
    'variant'
    """
    words = " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", header).casefold()))
    return next((kind for kind, pattern in patterns.items() if re.fullmatch(pattern, words)), None)


def find_columns(table: Table, patterns: Mapping[str, str]) -> dict[str, int]:
    """The column of each kind that the table has. Two of one kind are an error."""
    columns: dict[str, int] = {}
    faults = []
    for column, header in enumerate(table.headers):
        if (kind := heading_of(header, patterns)) and columns.setdefault(kind, column) != column:
            message = _("{place} means the same as column {other}. Rename or remove one of them.")
            place = table.place(table.header_row, column)
            faults.append(message.format(place=place, other=table.column_name(columns[kind])))
    raise_faults(faults)
    return columns
