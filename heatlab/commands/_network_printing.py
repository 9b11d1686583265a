"""The tables of ``heatlab network`` as text for a console."""

import textwrap
from typing import TextIO

from heatlab.commands._console import plain_signs
from heatlab.i18n import _, unit_text
from heatlab.network._export import ResultTable

_MOST_ROWS = 200
_TITLE_WIDTH = 10


def print_table(table: ResultTable, stream: TextIO, *, title: str = "") -> None:
    """Numbers flush right, under a title broken into short lines and its unit."""
    if not len(table):
        return
    wrap = textwrap.TextWrapper(_TITLE_WIDTH, break_long_words=False).wrap
    heads = [
        [column.title] if column.decimals is None else [*wrap(column.title), unit_text(column.unit)]
        for column in table.columns
    ]
    depth = max(map(len, heads))
    header = list(zip(*([""] * (depth - len(head)) + head for head in heads), strict=True))
    body = table.texts(_MOST_ROWS)
    widths = [max(map(len, cells)) for cells in zip(*header, *body, strict=True)]
    rule = ["-" * min(width, 40) for width in widths]
    lines = [title or table.title]
    for row in (*header, rule, *body):
        cells = (
            cell.ljust(width) if column.decimals is None else cell.rjust(width)
            for cell, width, column in zip(row, widths, table.columns, strict=True)
        )
        lines.append(("  " + "  ".join(cells)).rstrip())
    if len(table) > _MOST_ROWS:
        lines.append(
            _("Not shown: {count} more. Use --out or --json for all.").format(count=len(table) - _MOST_ROWS)
        )
    print(plain_signs("\n".join(lines)), end="\n\n", file=stream)
