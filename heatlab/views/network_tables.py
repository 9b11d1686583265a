"""A network's result tables in a notebook."""

from html import escape
from typing import Any

from heatlab._checks import chosen
from heatlab.i18n import _
from heatlab.network._export import ResultTable, advice_table, result_tables, summary_table
from heatlab.network._solution import Solution

_MOST_ROWS = 200


def table_html(table: ResultTable) -> str:
    """The table with every text escaped, and marked so that MathJax leaves a ``$`` in a name alone."""
    if not len(table):
        return f"<p>{escape(_('None.'))}</p>"
    sides = ["left" if column.decimals is None else "right" for column in table.columns]

    def row(tag: str, texts: list[str]) -> str:
        look = "padding:2px 8px;border-bottom:1px solid #8884;line-height:1.3;text-align:"
        cells = (
            f'<{tag} style="{look}{side}">{escape(text)}</{tag}>'
            for side, text in zip(sides, texts, strict=True)
        )
        return f"<tr>{''.join(cells)}</tr>"

    rows = [
        row("th", [column.header for column in table.columns]),
        *(row("td", texts) for texts in table.texts(_MOST_ROWS)),
    ]
    hidden = len(table) - _MOST_ROWS
    more = _("Not shown: {count} more. The workbook has them all.").format(count=hidden) if hidden > 0 else ""
    return (
        '<div class="tex2jax_ignore mathjax_ignore" style="max-height:460px;overflow:auto">'
        '<table style="border-collapse:collapse;margin:0;table-layout:auto">'
        f"{''.join(rows)}</table>{escape(more)}</div>"
    )


class ShownTable:
    """A table that shows itself at the end of a cell. nbval compares its plain text."""

    def __init__(self, table: ResultTable) -> None:
        self._table = table

    def _repr_mimebundle_(self, **_options: Any) -> dict[str, str]:
        return {"text/plain": repr(self), "text/html": table_html(self._table)}

    def __repr__(self) -> str:
        rows = [[column.header for column in self._table.columns], *self._table.texts(_MOST_ROWS)]
        return "\n".join(" | ".join(row) for row in rows)


def network_table(solution: Solution, which: str) -> ShownTable:
    """The "summary", "pipes", "nodes", "consumers", "violations" or "advice" of a solved network."""
    names = ("summary", "pipes", "nodes", "consumers", "violations", "advice")
    if chosen("which", which, names) == "advice":
        return ShownTable(advice_table(solution))
    tables = (summary_table(solution), *result_tables(solution))
    return ShownTable(tables[names.index(which)])
