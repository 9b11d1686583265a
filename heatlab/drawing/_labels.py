"""Finds each text its place: a label steps aside from other texts and, where it can, from curves."""

import math
from dataclasses import replace

import numpy as np

from heatlab.drawing._contents import Contents
from heatlab.drawing._lettering import extent_px
from heatlab.drawing._marks import Lettering, Line, Side, Text, unpack
from heatlab.drawing._placement import Box, Layout, Place
from heatlab.drawing._plot import Plot

_TEXT_GAP_PX = 4
_MOST_NUDGE_PX = 10
_LABEL_GAPS_PX = (6, 24, 42)
_THINNEST_CURVE = 1.3  # thinner lines are guides and outlines, which a label may cover
_SIDES: tuple[Side, ...] = (
    "above",
    "below",
    "above right",
    "above left",
    "below right",
    "below left",
    "right",
    "left",
)


class _Curves:
    """The segments of a plot's curves, in pixels."""

    def __init__(self, plot: Plot, place: Place) -> None:
        gap = np.full(2, np.nan).tobytes()
        curves = (s.points for s in plot.strokes if isinstance(s, Line) and s.pen.width >= _THINNEST_CURVE)
        x, y = place.pixel(*unpack(gap.join(curves)).T)
        self._middle_x, self._middle_y = (x[1:] + x[:-1]) / 2, (y[1:] + y[:-1]) / 2
        self._half_x, self._half_y = np.diff(x) / 2, np.diff(y) / 2

    def cross(self, box: Box) -> bool:
        """A segment misses a box only if x, y or its own normal separates the two."""
        half_width, half_height = (box.right - box.left) / 2, (box.bottom - box.top) / 2
        dx, dy = self._middle_x - box.left - half_width, self._middle_y - box.top - half_height
        reach_x, reach_y = abs(self._half_x), abs(self._half_y)
        near = (abs(dx) < half_width + reach_x) & (abs(dy) < half_height + reach_y)
        across = abs(dx * self._half_y - dy * self._half_x) < half_width * reach_y + half_height * reach_x
        return bool((near & across).any())


def _beside(x: float, y: float, side: Side, lettering: Lettering, gap: float) -> Box:
    width, height = extent_px(lettering)
    left = x - width - gap if "left" in side else x + gap if "right" in side else x - width / 2
    top = y - height - gap if "above" in side else y + gap if "below" in side else y - height / 2
    return Box(left, top, left + width, top + height)


def _free_box(text: Text, x: float, y: float, room: Box, taken: list[Box], curves: _Curves) -> Box:
    """The nearest free place to the one asked for. Staying near its point matters more than a curve."""
    for gap in _LABEL_GAPS_PX:
        first_free = None
        for side in dict.fromkeys((text.side, *_SIDES)):
            box = _beside(x, y, side, text.lettering, gap).moved_into(room)
            if not any(box.overlaps(other) for other in taken):
                if side == "center" or not curves.cross(box):
                    return box
                first_free = first_free or box
        if first_free:
            return first_free
    return _beside(x, y, text.side, text.lettering, _LABEL_GAPS_PX[0]).moved_into(room)


def _nudged(box: Box, taken: list[Box]) -> Box:
    """On a screen, fixed texts may stand closer than their author meant. One that touches another yields."""
    other = next((other for other in taken if box.overlaps(other)), None)
    if other is None:
        return box
    shifts = [(other.right - box.left, 0.0), (other.left - box.right, 0.0)]
    shifts += [(0.0, other.bottom - box.top), (0.0, other.top - box.bottom)]
    for dx, dy in sorted(shifts, key=lambda shift: math.hypot(*shift)):
        moved = Box(box.left + dx * 1.01, box.top + dy * 1.01, box.right + dx * 1.01, box.bottom + dy * 1.01)
        if math.hypot(dx, dy) <= _MOST_NUDGE_PX and not any(moved.overlaps(each) for each in taken):
            return moved
    return box


def place_texts(picture: Contents, layout: Layout) -> list[tuple[Lettering, Box]]:
    """Each text with its box. A text whose point lies outside its axes is left out, like a curve there."""
    placed = []
    for plot, place in zip(picture.plots, layout.places, strict=True):
        left, top, right, bottom = place.box
        room = Box(left + 2, top + 1, right - 1, bottom - 2)
        taken: list[Box] = []
        curves = None
        for text in sorted(plot.texts, key=lambda text: text.movable):
            x, y = place.pixel(text.x, text.y)
            inside = left - 1 <= x <= right + 1 and top - 1 <= y <= bottom + 1
            if not text.lettering.words or not (inside or (place.is_sheet and math.isfinite(x + y))):
                continue
            if text.lettering.size < layout.least_size:
                text = replace(text, lettering=replace(text.lettering, size=layout.least_size))
            if text.movable:
                curves = curves or _Curves(plot, place)
                taken.append(_free_box(text, x, y, room, taken, curves))
            else:
                box = _beside(x, y, text.side, text.lettering, _TEXT_GAP_PX)
                taken.append(_nudged(box, taken) if layout.least_size else box)
            placed.append((text.lettering, taken[-1]))
    return placed
