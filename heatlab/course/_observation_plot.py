"""The plot of an observation table: one column against another, each point with its row's number."""

import math
from collections import defaultdict

from heatlab.course._observations import Cell, ObservationTable
from heatlab.drawing import Axis, Picture
from heatlab.drawing._style import SERIES
from heatlab.i18n import _

_LOG_RATIO = 100


def number_columns(table: ObservationTable) -> list[int]:
    columns = range(len(table.columns))
    return [c for c in columns if any(isinstance(row[c], int | float) for row in table.rows)]


def axes_of(table: ObservationTable) -> tuple[int | None, int | None]:
    """The student's choice, or the setting and the result that took the most values.

    None is the row's number across, and nothing to plot upwards.
    """
    numbers = number_columns(table)
    settings = [c for c in numbers if c < table.settings]
    results = [c for c in numbers if c >= table.settings]
    x = table.x if table.x in numbers else max(settings, key=table.distinct, default=None)
    if table.x not in numbers and x is not None and table.distinct(x) == 1 < len(table.rows):
        x = None
    return x, table.y if table.y in numbers else max(results, key=table.distinct, default=None)


def observation_plot(table: ObservationTable) -> Picture | None:
    """Rows are joined by a line only if they differ in no setting but one, so that it shows one cause."""
    x, y = axes_of(table)
    if y is None:
        return None
    places = ((n, n if x is None else row[x], row[y], row) for n, row in enumerate(table.rows, 1))
    points = [
        (n, across, up, row)
        for n, across, up, row in places
        if isinstance(across, int | float) and isinstance(up, int | float)
    ]
    if not points:
        return None
    picture = Picture(height_px=320)
    across_title = _("Row of the table") if x is None else table.columns[x]
    plot = picture.plot(
        _axis(across_title, [point[1] for point in points]),
        _axis(table.columns[y], [point[2] for point in points]),
    )
    series: dict[tuple[Cell, ...], list[tuple[float, float]]] = defaultdict(list)
    numbers: dict[tuple[float, float], list[str]] = defaultdict(list)
    for n, across, up, row in points:
        series[tuple(row[c] for c in range(table.settings) if c != x)].append((across, up))
        numbers[across, up].append(str(n))
    for index, members in enumerate(series.values()):
        pen = SERIES[index % len(SERIES)]
        xs, ys = zip(*sorted(members), strict=True)
        plot.line(xs, ys, pen)
        plot.dots(xs, ys, pen.color)
    for (across, up), rows in numbers.items():
        plot.label(across, up, ", ".join(rows))
    return picture


def _axis(title: str, values: list[float]) -> Axis:
    low, high = min(values), max(values)
    if low > 0 and high / low >= _LOG_RATIO:
        return Axis(title, "", 10 ** math.floor(math.log10(low / 1.1)), high * 2, log=True)
    room = 0.12 * ((high - low) or abs(high) or 1)
    return Axis(title, "", max(low - room, 0) if low > 0 else low - room, high + room)
