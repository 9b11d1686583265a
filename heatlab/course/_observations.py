"""The observation tables of a lab, one for each explorer, as plain JSON::

    {"stamp": 1767000000000, "tables": [{"name": "slow_flow", "columns": ["Water flow, t/h", …],
      "settings": 7, "rows": [[500, …]], "x": 0, "y": 7, "picture": "<PNG in base64>", "plot": "…"}]}

The first ``settings`` columns are the explorer's controls and the rest its results. ``x`` and ``y`` are the
columns that the student chose to plot, or null. Of two copies, the one with the later ``stamp`` holds.
"""

import re
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from heatlab.course._cards import html_text
from heatlab.course._plain import plain_value
from heatlab.i18n import _, number

MAX_TABLES, MAX_ROWS, MAX_COLUMNS = 8, 60, 40
_MAX_PNG = 1_000_000
_PNG = re.compile(r"iVBORw0KGg[A-Za-z0-9+/]*={0,2}")

Cell: TypeAlias = float | str | None


@dataclass
class ObservationTable:
    name: str
    columns: list[str] = field(default_factory=list)
    settings: int = 0
    rows: list[list[Cell]] = field(default_factory=list)
    x: int | None = None
    y: int | None = None
    picture: str = ""
    plot: str = ""

    def add(self, settings: dict[str, Cell], results: dict[str, Cell]) -> bool:
        """Add a row unless the table has it. An explorer may give other results at other settings."""
        if not self.rows:
            self.columns, self.settings = list(settings), len(settings)
        values = {self._column_for(heading): value for heading, value in results.items()} | settings
        self.columns = list(dict.fromkeys([*self.columns, *values]))[:MAX_COLUMNS]
        self.rows = [_padded(row, len(self.columns)) for row in self.rows]
        row = [values.get(column) for column in self.columns]
        is_new = row not in self.rows
        if is_new:
            self.rows.append(row)
        return is_new

    def _column_for(self, heading: str) -> str:
        """A result may be a number with a unit in one row and words in the next: the two share a column."""
        for index, column in enumerate(self.columns[self.settings :], self.settings):
            if heading not in self.columns and column == heading.rpartition(", ")[0]:
                if all(isinstance(row[index], str | None) for row in self.rows):
                    self.columns[index] = heading
            elif heading not in self.columns and heading == column.rpartition(", ")[0]:
                return column
        return heading

    def distinct(self, column: int) -> int:
        return len({row[column] for row in self.rows})

    def grid(self) -> tuple[list[str], list[list[str]]]:
        """The header and the numbered rows as text, without the settings that never changed."""
        shown = [
            column
            for column in range(len(self.columns))
            if (column >= self.settings or self.distinct(column) > 1)
            and any(row[column] is not None for row in self.rows)
        ]
        rows = [[str(n), *(_text(row[column]) for column in shown)] for n, row in enumerate(self.rows, 1)]
        return ["№", *(self.columns[column] for column in shown)], rows

    def held(self) -> str:
        """A sentence on the settings that :meth:`grid` leaves out."""
        fixed = (column for column in range(self.settings) if self.distinct(column) == 1)
        listed = "; ".join(f"{self.columns[column]}: {_text(self.rows[0][column])}" for column in fixed)
        return listed and _("The same in every row — {settings}.").format(settings=listed)

    def html(self) -> str:
        header, rows = self.grid()
        style = 'style="text-align: center; padding: 2px 8px; white-space: normal"'
        lines = [
            "".join(f"<{tag} {style}>{html_text(cell)}</{tag}>" for cell in row)
            for tag, row in (("th", header), *(("td", row) for row in rows))
        ]
        body = "".join(f"<tr>{line}</tr>" for line in lines)
        return (
            f'<div style="max-width: 900px; overflow-x: auto"><table style="margin-left: 0">{body}</table>'
            f"<p>{html_text(self.held())}</p></div>"
        )


def tables_in(observations: Any) -> list[ObservationTable]:
    """The tables that have rows. A handed-in file may hold anything, so every part is checked."""
    found = observations.get("tables") if isinstance(observations, dict) else None
    tables = (_table(item) for item in _list(found)[:MAX_TABLES] if isinstance(item, dict))
    return [table for table in tables if table.rows and table.columns]


def checked_observations(observations: Any) -> dict[str, Any]:
    """A sound copy, or {} for what is no set of observations."""
    stamp = observations.get("stamp") if isinstance(observations, dict) else None
    if type(stamp) is not int or not 0 <= stamp < 2**53:
        return {}
    return {"stamp": stamp, "tables": [vars(table) for table in tables_in(observations)]}


def observations_html(observations: Any) -> str:
    """Each table with its plot and last picture, safe to put on a page; "" if there is none."""
    return "".join(
        table.html()
        + _image(table.plot, _("Plot of the observations"))
        + _image(table.picture, _("The explorer at the last observation"))
        for table in tables_in(observations)
    )


def _table(item: dict[str, Any]) -> ObservationTable:
    columns = [str(_cell(column) or "") for column in _list(item.get("columns"))[:MAX_COLUMNS]]
    rows = [row for row in _list(item.get("rows"))[:MAX_ROWS] if isinstance(row, list)]

    def index(key: str, end: int) -> int | None:
        return item[key] if type(item.get(key)) is int and 0 <= item[key] < end else None

    return ObservationTable(
        name=str(_cell(item.get("name"))),
        columns=columns,
        settings=index("settings", len(columns) + 1) or 0,
        rows=[_padded([_cell(value) for value in row[: len(columns)]], len(columns)) for row in rows],
        x=index("x", len(columns)),
        y=index("y", len(columns)),
        picture=_png(item.get("picture")),
        plot=_png(item.get("plot")),
    )


def _list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def _padded(row: list[Cell], length: int) -> list[Cell]:
    return [*row, *[None] * (length - len(row))]


def _cell(value: Any) -> Cell:
    plain = plain_value(value, nested=True)
    return plain if isinstance(plain, str | int | float) else None


def _text(value: Cell) -> str:
    if value is None:
        return "—"
    return value if isinstance(value, str) else number(value, significant=6)


def _png(value: Any) -> str:
    is_png = isinstance(value, str) and len(value) <= _MAX_PNG and not len(value) % 4
    return value if is_png and _PNG.fullmatch(value) else ""


def _image(png: str, caption: str) -> str:
    image = f'<img src="data:image/png;base64,{png}" alt="" style="max-width: 100%; margin: 0">'
    return png and f"<p><b>{html_text(caption)}</b></p>{image}"
