"""Reads the curves of a plot under the pointer."""

import math
from typing import NamedTuple

import numpy as np

from heatlab.drawing._contents import Contents
from heatlab.drawing._placement import Layout, Place, share_of, value_at
from heatlab.drawing._plot import Axis
from heatlab.drawing._series import Chart, Series, chart, counts_things
from heatlab.i18n import number, unit_text

_DOT_REACH = 0.01  # of the axis
_MOST_VALUES = 3  # of one name; of a whole family of curves only the nearest is read
_MOST_ROWS = 12

Pixel = tuple[float, float]


class Value(NamedTuple):
    name: str
    color: str
    text: str
    points: list[Pixel]


class Reading(NamedTuple):
    heading: str
    ruler: tuple[Pixel, Pixel]
    values: list[Value]


def _decimals(axis: Axis, parts: int) -> int:
    """Enough to tell so many parts of the axis apart."""
    return max(math.ceil(-math.log10(abs(axis.end - axis.start) / parts)), 0)


def _figure(axis: Axis, value: float) -> str:
    return number(value, significant=3) if axis.log else number(value, _decimals(axis, 400))


def _position(axis: Axis, value: float) -> tuple[float, str]:
    """The ruler stands on a round value, so that what is read belongs to the very number shown."""
    if counts_things(axis):
        value = round(value)
        text = " ".join(dict(axis.ticks or ()).get(value, number(value)).split())
    else:
        value = float(f"{value:.3g}") if axis.log else round(value, _decimals(axis, 100))
        text = f"{number(value, significant=9)} {unit_text(axis.unit)}".rstrip()
    return value, ": ".join(filter(None, (axis.title, text)))


def _crossings(data: Chart, at: np.ndarray, values: np.ndarray, position: float) -> list[float]:
    """Where the line, straight between its points as it is drawn, meets the ruler."""
    offset, height = share_of(data.along, at) - share_of(data.along, position), share_of(data.across, values)
    met = np.flatnonzero(offset[:-1] * offset[1:] < 0)
    between = height[met] + (height[met + 1] - height[met]) * offset[met] / (offset[met] - offset[met + 1])
    found = np.concatenate([values[offset == 0], value_at(data.across, between)])
    return [float(value) for value in found if math.isfinite(value)]


def _read(data: Chart, series: Series, position: float) -> list[tuple[float, str]]:
    """Each value of the series at the position, with its text."""
    if series.base is None:
        near = abs(share_of(data.along, series.at) - share_of(data.along, position)) <= _DOT_REACH
        is_line = series.kind == "line"
        values = _crossings(data, series.at, series.values, position) if is_line else series.values[near]
        return [(value, _figure(data.across, value)) for value in values if math.isfinite(value)]
    if series.half_width is None:
        edges = (_crossings(data, series.at, edge, position) for edge in (series.base, series.values))
        spans = list(zip(*edges, strict=False))
    else:
        under = abs(series.at - position) <= series.half_width
        spans = list(zip(series.base[under], series.values[under], strict=True))
    found = []
    for base, top in spans:
        low, high, size = (_figure(data.across, value) for value in (base, top, top - base))
        if math.isfinite(top - base) and top != base:
            found.append((top, high if base in (0, data.across.start) else f"{size} ({low}…{high})"))
    return found


def _reading(data: Chart, place: Place, x: float, y: float) -> Reading:
    def pixel(position: float, value: float) -> Pixel:
        x, y = place.pixel(value, position) if data.is_upright else place.pixel(position, value)
        return float(x), float(y)

    def distance(value: float) -> float:
        return math.dist(pixel(position, value), (x, y))

    position, heading = _position(data.along, place.values(x, y)[data.is_upright])
    groups: dict[tuple[str, str], dict[str, float]] = {}
    for series in data.series:
        for value, text in _read(data, series, position):
            groups.setdefault((series.name, series.color), {})[text] = value
    nearest = sorted(groups, key=lambda key: min(map(distance, groups[key].values())))[:_MOST_ROWS]
    low, high = sorted((data.across.start, data.across.end))
    values = []
    for key in (key for key in groups if key in nearest):
        found = sorted(groups[key].items(), key=lambda pair: pair[1])
        if len(found) > _MOST_VALUES:
            found = [min(found, key=lambda pair: distance(pair[1]))]
        text = f"{'; '.join(text for text, _value in found)} {unit_text(data.across.unit)}".rstrip()
        points = [pixel(position, value) for _text, value in found if low <= value <= high]
        values.append(Value(*key, text, points))
    return Reading(heading, (pixel(position, low), pixel(position, high)), values)


def read_off(
    picture: Contents, layout: Layout, x: float, y: float, kept: Contents | None = None
) -> Reading | None:
    """What a ruler through a pixel of the layout meets; nothing outside the axes."""
    for index, place in enumerate(layout.places):
        left, top, right, bottom = place.box
        if not place.is_sheet and left <= x <= right and top <= y <= bottom:
            return _reading(chart(picture, index, kept), place, x, y)
    return None
