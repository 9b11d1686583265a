"""Changing single cells of somebody's CSV text, and nothing else in it."""

import re
from collections.abc import Mapping

QUOTED = r'"[^"]*+(?:""[^"]*+)*+"'


def with_cells(text: str, delimiter: str, column: int, values: Mapping[int, str]) -> str:
    """CSV text with one column's cells replaced in the rows numbered, from 1. The rest keeps its quoting.

    >>> with_cells('a,b\\r\\n"x,\\ny",\\r\\n', ",", 1, {2: "1,5"})
    'a,b\\r\\n"x,\\ny","1,5"\\r\\n'
    """
    sign = re.escape(delimiter)
    cells = re.finditer(rf"(?P<cell>(?: *{QUOTED})?[^{sign}\r\n]*)(?P<end>{sign}|\r\n?|\n|\Z)", text)
    parts, row, at = [], 1, 0
    for cell in cells:
        value = values.get(row) if at == column else None
        parts += [
            cell["cell"] if value is None else f'"{value}"' if delimiter in value else value,
            cell["end"],
        ]
        row, at = (row, at + 1) if cell["end"] == delimiter else (row + 1, 0)
    return "".join(parts)
