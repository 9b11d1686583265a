"""The data on a plot, told apart from its guides and ornaments: what a ruler reads and a table holds."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from heatlab.drawing._contents import Contents
from heatlab.drawing._marks import Dots, Line, Shape, Stroke, unpack
from heatlab.drawing._plot import Axis, Plot
from heatlab.drawing._style import INK, tint
from heatlab.i18n import _


@dataclass(frozen=True)
class Series:
    """``values`` at the positions ``at``. Bands and bars rise from ``base``."""

    name: str
    color: str
    kind: Literal["line", "dots", "band", "bars"]
    at: NDArray[np.float64]
    values: NDArray[np.float64]
    base: NDArray[np.float64] | None = None
    half_width: NDArray[np.float64] | None = None


@dataclass(frozen=True)
class Chart:
    """A plot's series. ``along`` is the axis of the argument, which is upright in a profile by floors."""

    along: Axis
    across: Axis
    is_upright: bool
    series: list[Series]


def counts_things(axis: Axis) -> bool:
    """Whether the axis holds months, floors or the like, with nothing between them."""
    return bool(axis.ticks) and not axis.unit and all(at == round(at) for at, _text in axis.ticks or ())


def _comparable_lines(plot: Plot, kept: Plot) -> list[Line]:
    """The kept curves, if their axes still mean the same."""
    pairs = ((plot.x, kept.x), (plot.y, kept.y))
    if any((now.title, now.unit) != (then.title, then.unit) for now, then in pairs):
        return []
    return [line for line in kept.strokes if isinstance(line, Line) and line.keepable]


def _pale(color: str) -> str:
    return tint(color, 0.35)


def add_kept_curves(picture: Contents, kept: Contents) -> None:
    """Lay pale copies of the kept curves just under the present ones."""
    for plot, old in zip(picture.plots, kept.plots, strict=False):
        pale = [
            Line(line.points, replace(line.pen, color=_pale(line.pen.color)), keepable=False)
            for line in _comparable_lines(plot, old)
        ]
        curves = (at for at, line in enumerate(plot.strokes) if isinstance(line, Line) and line.keepable)
        first = next(curves, len(plot.strokes))
        plot.strokes[first:first] = pale


def _name_in_legend(line: Line, picture: Contents) -> str:
    """Plots share the legend, so a curve with no label goes by the entry that looks like it."""
    strokes = (stroke for plot in picture.plots for stroke in plot.strokes)
    names = {each.label for each in strokes if isinstance(each, Line) and each.pen == line.pen and each.label}
    return line.label or (names.pop() if len(names) == 1 else "")


def _series(stroke: Stroke, picture: Contents, across: Axis, is_upright: bool) -> Series | None:
    at, values = unpack(stroke.points).T[:: -1 if is_upright else 1]
    if not np.isfinite(at + values).any():
        return None
    if isinstance(stroke, Line) and (stroke.label or stroke.keepable) and np.nanmin(at) < np.nanmax(at):
        return Series(_name_in_legend(stroke, picture) or across.title, stroke.pen.color, "line", at, values)
    if isinstance(stroke, Dots) and stroke.label:
        return Series(stroke.label, stroke.color, "dots", at, values)
    if not isinstance(stroke, Shape):
        return None
    name, color = stroke.label or across.title, stroke.fill or INK
    if stroke.kind == ("lying bars" if is_upright else "bars"):
        left, right, base, top = at[0::5], at[1::5], values[0::5], values[2::5]
        return Series(name, color, "bars", (left + right) / 2, top, base, abs(right - left) / 2)
    if stroke.kind == "band" and stroke.label and not is_upright:
        count = len(at) // 2
        low, high = values[:count], values[count:][::-1]
        if not ((low == across.start).all() and (high == across.end).all()):  # or it only shades a zone
            return Series(name, color, "band", at[:count], high, low)
    return None


def chart(picture: Contents, index: int, kept: Contents | None = None) -> Chart:
    """The data of one of the picture's plots, followed by the curves kept for comparison."""
    plot = picture.plots[index]
    lying = any(isinstance(stroke, Shape) and stroke.kind == "lying bars" for stroke in plot.strokes)
    is_upright = lying or (counts_things(plot.y) and not plot.y.log and not counts_things(plot.x))
    along, across = (plot.y, plot.x) if is_upright else (plot.x, plot.y)
    strokes = [] if plot.is_sheet else plot.strokes
    found = [series for stroke in strokes if (series := _series(stroke, picture, across, is_upright))]
    if kept and index < len(kept.plots):
        for line in _comparable_lines(plot, kept.plots[index]):
            if series := _series(line, kept, across, is_upright):
                name = _("{name} (kept)").format(name=series.name)
                found.append(replace(series, name=name, color=_pale(series.color)))
    # Bars that stand side by side belong to the thing between them. Adding zero turns −0 into 0.
    if counts_things(along):
        found = [replace(each, at=each.at.round() + 0) if each.kind == "bars" else each for each in found]
    return Chart(along, across, is_upright, found)
