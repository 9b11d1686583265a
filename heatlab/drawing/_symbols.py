"""The trade's symbols, drawn on a ``picture.sheet``.

Draw the pipes first and the symbols over them: a symbol is filled, so it hides the pipe under it.
``at`` is a symbol's centre, ``direction`` the way the water flows through it, and ``size`` its length
along the pipe in the sheet's units (by default a fourteenth of the sheet's height).
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Literal

import numpy as np

from heatlab.drawing._marks import Line, Shape, pack
from heatlab.drawing._plot import Plot, Point
from heatlab.drawing._style import BLUE, GREY, INK, LIGHT_GREY, THIN, WHITE, Pen, tint

Direction = Literal["right", "up", "left", "down"]

# Outlines are complex numbers around 0, one unit long, facing right: one product turns and scales them.
_Outline = tuple[complex, ...]
_TURNS = {"right": 1 + 0j, "up": 1j, "left": -1 + 0j, "down": -1j}
_GAP = complex(math.nan, math.nan)
_CIRCLE = tuple(0.5 * np.exp(2j * np.pi * np.arange(32) / 32))
_SQUARE = (-0.5 - 0.5j, 0.5 - 0.5j, 0.5 + 0.5j, -0.5 + 0.5j)
_INLET_CONE = (-0.5 - 0.3j, 0j, -0.5 + 0.3j)
_OUTLET_CONE = (0.5 - 0.3j, 0j, 0.5 + 0.3j)
_BOW_TIE = (*_INLET_CONE, _GAP, *_OUTLET_CONE)
_ARROWHEAD = (0.8 + 0j, -0.7 + 0.56j, -0.7 - 0.56j)
_HAIRLINE = Pen(GREY, 0.7)
_WATER = tint(BLUE, 0.3)


@lru_cache(maxsize=4096)
def _placed(outline: _Outline, at: Point, scale: complex, stretch: float) -> bytes:
    # Cached: a scheme draws the same symbols in the same places at every step of a slider.
    corners = np.array(outline)
    points = complex(*at) + scale * (corners.real + 1j * stretch * corners.imag)
    return pack(points.real, points.imag)


class _Stencil:
    """Draws outlines at one place, turned and scaled; ``stretch`` scales them across the flow."""

    def __init__(
        self, sheet: Plot, at: Point, size: float | None, direction: Direction = "right", stretch: float = 1
    ) -> None:
        self._sheet = sheet
        self._place = ((at[0], at[1]), (size or sheet.y.end / 14) * _TURNS[direction], stretch)

    def shape(self, outline: _Outline, fill: str | None = WHITE, pen: Pen | None = THIN) -> None:
        self._sheet.strokes.append(Shape(_placed(outline, *self._place), fill, pen))

    def line(self, outline: _Outline, pen: Pen = THIN) -> None:
        self._sheet.strokes.append(Line(_placed(outline, *self._place), pen, keepable=False))


def _box(left: float, bottom: float, right: float, top: float) -> _Outline:
    return complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)


def pipe(
    sheet: Plot,
    points: Sequence[Point],
    pen: Pen,
    *,
    arrow: float | None = 0.5,
    size: float | None = None,
    label: str = "",
) -> None:
    """A pipe through points, listed the way the water flows.

    An arrowhead 1.5 ``size`` long stands the share ``arrow`` of the way along its longest straight run;
    None leaves it out. A ``label`` puts the pipe in the legend.
    """
    corners = tuple(complex(*point) for point in points)
    sheet.strokes.append(Line(_placed(corners, (0, 0), 1, 1), pen, label, keepable=False))
    if arrow is None:
        return
    start, end = max(pairwise(corners), key=lambda run: abs(run[1] - run[0]))
    if start != end:
        middle = start + arrow * (end - start)
        scale = (size or sheet.y.end / 32) * (end - start) / abs(end - start)
        head = _placed(_ARROWHEAD, (middle.real, middle.imag), scale, 1)
        sheet.strokes.append(Shape(head, pen.color, None))


def junction(sheet: Plot, at: Point, *, size: float | None = None, color: str = INK) -> None:
    """The dot where pipes join; pipes that cross without one do not."""
    _Stencil(sheet, at, size or sheet.y.end / 55).shape(_CIRCLE, color, None)


def pump(sheet: Plot, at: Point, direction: Direction = "right", *, size: float | None = None) -> None:
    """A circle with a triangle that points the way it pumps."""
    stencil = _Stencil(sheet, at, size, direction)
    stencil.shape(_CIRCLE)
    stencil.shape((0.5 + 0j, -0.22 + 0.36j, -0.22 - 0.36j), INK, None)


def gate_valve(
    sheet: Plot, at: Point, direction: Direction = "right", *, size: float | None = None, closed: bool = False
) -> None:
    """Two triangles point to point, black when closed."""
    _Stencil(sheet, at, size, direction).shape(_BOW_TIE, INK if closed else WHITE)


def control_valve(
    sheet: Plot, at: Point, direction: Direction = "right", *, size: float | None = None, flip: bool = False
) -> None:
    """A regulator: a valve with its drive on the left of the flow, or on the right with ``flip``."""
    stencil = _Stencil(sheet, at, size, direction, stretch=-1 if flip else 1)
    stencil.line((0j, 0.55j))
    stencil.shape((*_BOW_TIE, _GAP, *(0.55j + 0.62 * point for point in _CIRCLE[:17])))


def three_way_valve(
    sheet: Plot, at: Point, direction: Direction = "right", *, size: float | None = None, flip: bool = False
) -> None:
    """A valve whose third port is on the right of the flow, or on the left with ``flip``."""
    stencil = _Stencil(sheet, at, size, direction, stretch=-1 if flip else 1)
    stencil.shape((*_BOW_TIE, _GAP, *(1j * point for point in _INLET_CONE)))


def check_valve(sheet: Plot, at: Point, direction: Direction = "right", *, size: float | None = None) -> None:
    """A valve that lets water pass only from its white triangle to its black one."""
    stencil = _Stencil(sheet, at, size, direction)
    stencil.shape(_INLET_CONE)
    stencil.shape(_OUTLET_CONE, INK)


def elevator(sheet: Plot, at: Point, direction: Direction = "right", *, size: float | None = None) -> None:
    """A water-jet pump, three default sizes long: suction chamber with nozzle, throat and diffuser.

    Return water enters the chamber from either side, ``size`` / 3 upstream of ``at``.
    """
    stencil = _Stencil(sheet, at, size or 3 * sheet.y.end / 14, direction)
    upper = (-0.5 + 0.15j, -0.2 + 0.15j, -0.06 + 0.05j, 0.1 + 0.05j, 0.5 + 0.13j)
    stencil.shape((*upper, *(point.conjugate() for point in reversed(upper))))
    stencil.shape((-0.5 + 0.075j, -0.2 + 0.015j, -0.2 - 0.015j, -0.5 - 0.075j), INK, None)


def heat_exchanger(
    sheet: Plot, at: Point, direction: Direction = "right", *, size: float | None = None, aspect: float = 0.6
) -> None:
    """A shell, ``aspect`` times as wide as long, with the zigzag of its tubes along ``direction``."""
    stencil = _Stencil(sheet, at, size or sheet.y.end / 7, direction, aspect)
    stencil.shape(_SQUARE)
    stencil.line((-0.5 + 0j, -0.32 + 0j, -0.24 + 0.3j, -0.08 - 0.3j, 0.08 + 0.3j, 0.24 - 0.3j, 0.32, 0.5))


def radiator(
    sheet: Plot, at: Point, *, size: float | None = None, height: float | None = None, fill: str = WHITE
) -> None:
    """A ribbed rectangle ``size`` wide; ``height`` is 0.65 of that unless given."""
    width = size or sheet.y.end / 10
    stencil = _Stencil(sheet, at, width, stretch=height / width if height else 0.65)
    stencil.shape(_SQUARE, fill)
    stencil.line(tuple(point for x in (-0.3, -0.1, 0.1, 0.3) for point in (x - 0.34j, x + 0.34j, _GAP)))


def boiler(sheet: Plot, at: Point, *, size: float | None = None) -> None:
    """A square of side ``size`` with a flame in it."""
    stencil = _Stencil(sheet, at, size or sheet.y.end / 7)
    stencil.shape(_SQUARE)
    left = (-0.32j, -0.15 - 0.27j, -0.22 - 0.13j, -0.19 + 0.03j, -0.13 + 0.13j, -0.09 + 0.03j, -0.06 + 0.2j)
    right = (0.04 + 0.35j, 0.07 + 0.19j, 0.18 + 0.04j, 0.22 - 0.12j, 0.15 - 0.27j)
    stencil.shape((*left, *right), "#f0a23b", None)


def tank(
    sheet: Plot, at: Point, *, size: float | None = None, aspect: float = 0.75, is_open: bool = True
) -> None:
    """A tank ``size`` wide and ``aspect`` times as high, two-thirds full, open to the air or closed."""
    stencil = _Stencil(sheet, at, size or sheet.y.end / 9, stretch=aspect)
    stencil.shape(_SQUARE, WHITE, None)
    stencil.shape(_box(-0.5, -0.5, 0.5, 0.17), _WATER, None)
    walls = (_SQUARE[3], *_SQUARE)
    stencil.line(walls[:-1] if is_open else walls)


def expansion_vessel(sheet: Plot, at: Point, *, size: float | None = None) -> None:
    """A closed vessel ``size`` high, with gas above its membrane and water below."""
    stencil = _Stencil(sheet, at, size or sheet.y.end / 9)
    top = tuple(0.2j + 0.6 * point for point in _CIRCLE[:17])
    bottom = tuple(-point for point in top)
    stencil.shape((*top, *bottom))
    stencil.shape((-0.3 + 0j, *bottom, 0.3 + 0j), _WATER)


def air_vent(sheet: Plot, at: Point, *, size: float | None = None) -> None:
    """A float chamber with an arrow for the air, standing ``size`` high on the pipe at ``at``."""
    stencil = _Stencil(sheet, at, size)
    stencil.line((0j, 1j, _GAP, -0.14 + 0.82j, 1j, 0.14 + 0.82j))
    stencil.shape(_box(-0.17, 0.25, 0.17, 0.62))


def tap(sheet: Plot, at: Point, direction: Direction = "right", *, size: float | None = None) -> None:
    """A draw-off tap that sticks out ``size`` to the right or left of the pipe at ``at``."""
    stencil = _Stencil(sheet, at, size, direction, stretch=-1 if direction == "left" else 1)
    stencil.line((0j, 0.85 + 0j, 1 - 0.12j, 1 - 0.35j, _GAP, 0.45, 0.45 + 0.3j, _GAP, 0.3 + 0.3j, 0.6 + 0.3j))
    stencil.shape(tuple(0.45 + 0.5 * point for point in _BOW_TIE))


def building(
    sheet: Plot, at: Point, *, size: float | None = None, storeys: int = 3, fill: str = LIGHT_GREY
) -> None:
    """A house ``size`` wide that stands on ``at``; a storey is 0.3 of its width, the roof 0.2."""
    stencil = _Stencil(sheet, at, size or sheet.y.end / 6)
    eaves = 0.3j * storeys
    stencil.shape((-0.5, 0.5, 0.5 + eaves, eaves + 0.2j, -0.5 + eaves), fill)
    windows = [
        (*_box(x - 0.08, 0.3 * storey + 0.08, x + 0.08, 0.3 * storey + 0.23), _GAP)
        for storey in range(storeys)
        for x in (-0.28, 0, 0.28)
    ]
    stencil.shape(tuple(point for window in windows for point in window), WHITE, _HAIRLINE)
