"""One pair of axes, or one sheet of a schematic, and the ways to draw on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from heatlab.drawing._marks import Alignment, Arrow, Dots, Lettering, Line, Shape, Side, Stroke, Text, pack
from heatlab.drawing._style import GUIDE, INK, MAIN, THIN, Pen

Point = tuple[float, float]

_TURN = np.linspace(0, 2 * np.pi, 49)


@dataclass(frozen=True)
class Axis:
    """An axis from ``start`` (left or bottom) to ``end``; ``start > end`` makes it fall.

    New limits cost a full redraw and make curves jump, so fix them or take them from :func:`round_up`.
    ``ticks`` holds (position, text) pairs, for categories such as months.
    """

    title: str
    unit: str
    start: float
    end: float
    log: bool = False
    ticks: tuple[tuple[float, str], ...] | None = None


def round_up(value: float, steps: Sequence[float] = (1, 1.5, 2, 3, 5, 7.5)) -> float:
    """The next round axis limit above a value, so that the axis stays still through most of a drag.

    >>> round_up(1236), round_up(0.2)
    (1500.0, 0.3)
    """
    if not value > 0:
        return 1.0
    power = 10.0 ** math.floor(math.log10(value))
    return next(float(f"{step * power:.6g}") for step in (*steps, 10, 15) if step * power > value * 1.02)


class Plot:
    """Marks in data coordinates. Strokes stack in the order they are drawn; texts lie above them all.

    A stroke with a ``label`` gets an entry in the legend under the picture. NaN breaks a line.
    """

    def __init__(self, x: Axis, y: Axis, *, title: str, is_sheet: bool) -> None:
        self.x, self.y, self.title, self.is_sheet = x, y, title, is_sheet
        self.strokes: list[Stroke] = []
        self.texts: list[Text] = []

    def line(
        self, x: ArrayLike, y: ArrayLike, pen: Pen = MAIN, *, label: str = "", keepable: bool = True
    ) -> None:
        """A curve. "Keep this curve" leaves a pale copy of the ``keepable`` ones."""
        self.strokes.append(Line(pack(x, y), pen, label, keepable and not self.is_sheet))

    def path(self, points: Sequence[Point], pen: Pen = THIN, *, label: str = "") -> None:
        """A broken line through points: a pipe, an outline, a leader."""
        self.line([x for x, _ in points], [y for _, y in points], pen, label=label, keepable=False)

    def hline(self, y: float, pen: Pen = GUIDE, *, label: str = "") -> None:
        self.path([(self.x.start, y), (self.x.end, y)], pen, label=label)

    def vline(self, x: float, pen: Pen = GUIDE, *, label: str = "") -> None:
        self.path([(x, self.y.start), (x, self.y.end)], pen, label=label)

    def dots(
        self,
        x: ArrayLike,
        y: ArrayLike,
        color: str = INK,
        *,
        marker: str = "o",
        size: float = 7,
        label: str = "",
    ) -> None:
        """Points, with a matplotlib marker code."""
        self.strokes.append(Dots(pack(x, y), color, marker, size, label))

    def arrow(self, start: Point, end: Point, pen: Pen = THIN, *, both_ends: bool = False) -> None:
        self.strokes.append(Arrow(pack(*zip(start, end, strict=True)), pen, both_ends))

    def polygon(
        self,
        points: ArrayLike,
        fill: str | None = None,
        outline: Pen | None = None,
        *,
        hatch: str = "",
        opacity: float = 1.0,
        label: str = "",
    ) -> None:
        """A closed shape through (x, y) points; a NaN point starts another one."""
        corners = np.asarray(points, dtype=float).reshape(-1, 2)
        self.strokes.append(Shape(pack(*corners.T), fill, outline, hatch, opacity, label))

    def area(
        self,
        x: ArrayLike,
        low: ArrayLike,
        high: ArrayLike,
        fill: str,
        *,
        hatch: str = "",
        opacity: float = 1.0,
        label: str = "",
    ) -> None:
        """The band between two curves."""
        x, low, high = np.broadcast_arrays(x, low, high)
        edge = np.column_stack([np.concatenate([x, x[::-1]]), np.concatenate([low, high[::-1]])])
        self.strokes.append(Shape(pack(*edge.T), fill, None, hatch, opacity, label, "band"))

    def rectangle(
        self,
        corner: Point,
        width: float,
        height: float,
        fill: str | None = None,
        outline: Pen | None = THIN,
        *,
        hatch: str = "",
        label: str = "",
    ) -> None:
        """A rectangle from its lower left corner."""
        x, y = corner
        corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
        self.polygon(corners, fill, outline, hatch=hatch, label=label)

    def circle(
        self,
        center: Point,
        radius: float,
        fill: str | None = None,
        outline: Pen | None = THIN,
        *,
        hatch: str = "",
        label: str = "",
    ) -> None:
        """A circle on a sheet, where both directions have one scale."""
        rim = np.column_stack([center[0] + radius * np.cos(_TURN), center[1] + radius * np.sin(_TURN)])
        self.polygon(rim, fill, outline, hatch=hatch, label=label)

    def bars(
        self,
        positions: ArrayLike,
        sizes: ArrayLike,
        fill: str,
        *,
        base: ArrayLike = 0,
        width: ArrayLike = 0.7,
        horizontal: bool = False,
        outline: Pen | None = None,
        hatch: str = "",
        label: str = "",
    ) -> None:
        """Bars standing on ``base``; stack them by passing the sizes below as the base."""
        at, size, low, half = np.broadcast_arrays(np.atleast_1d(positions), sizes, base, np.divide(width, 2))
        gap = np.full(at.shape, np.nan)
        across = np.column_stack([at - half, at + half, at + half, at - half, gap]).ravel()
        along = np.column_stack([low, low, low + size, low + size, gap]).ravel()
        corners = pack(along, across) if horizontal else pack(across, along)
        self.strokes.append(
            Shape(corners, fill, outline, hatch, 1.0, label, "lying bars" if horizontal else "bars")
        )

    def text(
        self,
        x: float,
        y: float,
        words: str,
        side: Side = "center",
        *,
        color: str = INK,
        size: float = 10,
        bold: bool = False,
        rotation: float = 0,
    ) -> None:
        """Plain text that stays on the given side of a point. A ``$`` is just a dollar sign."""
        lettering = Lettering(words, color, size, bold, rotation, align=_alignment(side))
        self.texts.append(Text(float(x), float(y), lettering, side, movable=False))

    def label(
        self,
        x: float,
        y: float,
        words: str,
        side: Side = "above",
        *,
        color: str = INK,
        size: float = 10,
        bold: bool = False,
    ) -> None:
        """Text on a pale backing that steps aside from other texts and stays inside the plot."""
        lettering = Lettering(words, color, size, bold, backed=True, align=_alignment(side))
        self.texts.append(Text(float(x), float(y), lettering, side, movable=True))


def _alignment(side: Side) -> Alignment:
    return "right" if "left" in side else "left" if "right" in side else "center"
