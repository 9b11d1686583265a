"""Where everything stands, in pixels from the picture's top left corner.

Margins are worked out here and not by matplotlib, whose automatic layout is slow and shifts while dragging.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from heatlab._checks import Values
from heatlab.drawing._contents import WIDTH_PX, Contents, Row
from heatlab.drawing._lettering import line_height_px, width_px, wrap
from heatlab.drawing._marks import Arrow, Dots, Line, Shape
from heatlab.drawing._plot import Axis
from heatlab.i18n import get_language, number, unit_text

TICK_SIZE = 9.5
TITLE_SIZE = 10.5
LEGEND_ROW_PX = 21
_LEGEND_KEY_PX = 62


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )

    def moved_into(self, room: "Box") -> "Box":
        dx = max(room.left - self.left, 0) + min(room.right - self.right, 0)
        dy = max(room.top - self.top, 0) + min(room.bottom - self.bottom, 0)
        return Box(self.left + dx, self.top + dy, self.right + dx, self.bottom + dy)


@dataclass(frozen=True)
class Place:
    """One plot without its marks. Titles are complete, and wrapped to fit."""

    box: Box
    x: Axis
    y: Axis
    title: str
    is_sheet: bool

    def pixel(self, x: Values, y: Values) -> tuple[Values, Values]:
        left, top, right, bottom = self.box
        return left + share_of(self.x, x) * (right - left), bottom - share_of(self.y, y) * (bottom - top)

    def values(self, x_px: float, y_px: float) -> tuple[float, float]:
        """The reverse of :meth:`pixel`."""
        left, top, right, bottom = self.box
        x, y = (x_px - left) / (right - left), (bottom - y_px) / (bottom - top)
        return float(value_at(self.x, x)), float(value_at(self.y, y))


@dataclass(frozen=True)
class Layout:
    """All that is costly to draw. Frames with equal layouts share one background.

    Each of its pixels is ``zoom`` CSS pixels and ``scale`` pixels of the screen. A text smaller than
    ``least_size`` is enlarged.
    """

    places: tuple[Place, ...]
    legend: tuple[Line | Shape | Dots, ...]
    legend_columns: int
    legend_top_px: int
    height_px: int
    width_px: int = WIDTH_PX
    zoom: float = 1
    scale: float = 1
    least_size: float = 0

    @property
    def screen_size(self) -> tuple[int, int]:
        return int(self.width_px * self.scale), max(int(self.height_px * self.scale), 1)


def share_of(axis: Axis, value: Values) -> Any:
    """How far along the axis a value lies, from 0 at its start to 1 at its end."""
    if axis.log:
        return np.log(np.maximum(value, 1e-300) / axis.start) / math.log(axis.end / axis.start)
    return (value - axis.start) / (axis.end - axis.start)


def value_at(axis: Axis, share: Values) -> Any:
    if axis.log:
        return axis.start * (axis.end / axis.start) ** share
    return axis.start + share * (axis.end - axis.start)


def lay_out(picture: Contents, *, width_px: int = WIDTH_PX, rows: Sequence[Row] | None = None) -> Layout:
    """``rows`` holds the picture's plots, in their order, if they are to stand otherwise than it says."""
    places, top = [], 0
    for row in picture.rows if rows is None else rows:
        left = 0.0
        for plot, share in zip(row.plots, row.shares, strict=True):
            right = left + width_px * share / sum(row.shares)
            cell = Box(left, top, right, top + row.height_px)
            places.append(_place(cell, plot.x, plot.y, plot.title, plot.is_sheet, get_language()))
            left = right
        top += row.height_px if row.plots else 0
    entries = legend_entries(picture)
    legend = tuple(replace(stroke, points=b"") for stroke in entries.values())
    height = max(top + legend_height_px(picture, width_px), 1)
    return Layout(tuple(places), legend, _legend_columns(tuple(entries), width_px), top, height, width_px)


def legend_entries(picture: Contents) -> dict[str, Line | Shape | Dots]:
    return {
        stroke.label: stroke
        for plot in picture.plots
        for stroke in plot.strokes
        if not isinstance(stroke, Arrow) and stroke.label
    }


def legend_height_px(picture: Contents, room_px: int) -> int:
    labels = tuple(legend_entries(picture))
    return math.ceil(len(labels) / _legend_columns(labels, room_px)) * LEGEND_ROW_PX + 6 if labels else 0


@lru_cache(maxsize=128)
def _legend_columns(labels: tuple[str, ...], room_px: int) -> int:
    widths = [width_px(label, TICK_SIZE) + _LEGEND_KEY_PX for label in labels]
    for rows in range(1, len(labels)):
        columns = math.ceil(len(labels) / rows)
        # matplotlib fills the columns one by one, the longer ones first.
        short, longer = divmod(len(labels), columns)
        starts = [column * short + min(column, longer) for column in range(columns + 1)]
        if sum(max(widths[starts[i] : starts[i + 1]]) for i in range(columns)) <= room_px:
            return columns
    return 1


def _height_px(words: str, size: float = 10) -> int:
    return len(words.splitlines()) * line_height_px(size)


def _titled(axis: Axis, room_px: float) -> Axis:
    # The no-break space keeps the unit on the line of the last word.
    title = ",\u00a0".join(filter(None, (axis.title, unit_text(axis.unit))))
    return replace(axis, title=wrap(title, room_px), unit="")


def _thinned(axis: Axis, length_px: float, extent_px: Callable[[str], float]) -> Axis:
    """The axis without the given ticks that would run into the one before them, or into the last."""
    if not axis.ticks:
        return axis

    def apart(one: tuple[float, str], other: tuple[float, str]) -> bool:
        distance = abs(share_of(axis, one[0]) - share_of(axis, other[0])) * length_px
        return bool(distance >= (extent_px(one[1]) + extent_px(other[1])) / 2)

    kept = [axis.ticks[0]]
    for tick in axis.ticks[1:-1]:
        if apart(kept[-1], tick) and apart(tick, axis.ticks[-1]):
            kept.append(tick)
    return replace(axis, ticks=tuple(dict.fromkeys((*kept, axis.ticks[-1]))))


@lru_cache(maxsize=256)
def _place(cell: Box, x: Axis, y: Axis, title: str, is_sheet: bool, _language: str) -> Place:
    """The language is an argument only because units, and so the cached result, depend on it."""
    width = cell.right - cell.left
    title = wrap(title, width - (16 if is_sheet else 84), TITLE_SIZE, bold=True)
    top = cell.top + _height_px(title, TITLE_SIZE) + (8 if is_sheet and not title else 14)
    if is_sheet:
        height = cell.bottom - top - 6
        scale = min((width - 12) / x.end, height / y.end)
        left, top = cell.left + (width - scale * x.end) / 2, top + (height - scale * y.end) / 2
        return Place(Box(left, top, left + scale * x.end, top + scale * y.end), x, y, title, is_sheet)
    x = _titled(x, width - 70)
    tick_height = max((_height_px(text, TICK_SIZE) for _at, text in x.ticks or ()), default=16)
    bottom = cell.bottom - 18 - tick_height - _height_px(x.title)
    y = _titled(y, bottom - top + 20)
    tick_texts = [text for _at, text in y.ticks] if y.ticks else [number(y.start, 0), number(y.end, 0)]
    tick_width = max(36, *(width_px(text, TICK_SIZE) for text in tick_texts))
    left = cell.left + 18 + tick_width + _height_px(y.title)
    box = Box(round(left), top, round(cell.right - 24), bottom)
    x = _thinned(x, box.right - box.left, lambda text: width_px(text, TICK_SIZE) + 2)
    y = _thinned(y, box.bottom - box.top, lambda text: _height_px(text, TICK_SIZE) - 4)
    return Place(box, x, y, title, is_sheet)
