"""Layouts and marks as matplotlib objects, for both the still picture and the live one."""

import threading
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis as AxisArtist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from heatlab.drawing._lettering import DPI, FONT
from heatlab.drawing._marks import Arrow, Dots, Line, Shape, Stroke, unpack
from heatlab.drawing._placement import TICK_SIZE, TITLE_SIZE, Layout, Place
from heatlab.drawing._plot import Axis
from heatlab.drawing._style import GREY, INK, LIGHT_GREY, WHITE
from heatlab.i18n import number

# JupyterLab runs slider callbacks beside a running cell, and matplotlib is not thread-safe.
DRAWING = threading.RLock()


def empty_figure(layout: Layout, *, extra_height_px: int = 0) -> Figure:
    """Axes, titles and legend. The figure is unknown to pyplot, so nothing keeps it alive."""
    width, height, dpi = layout.width_px, layout.height_px + extra_height_px, DPI * layout.scale
    # The small surplus keeps a size such as 4.1 in × 100 dpi from being cut to 409 px.
    across, down = ((side + 1e-6) / dpi for side in replace(layout, height_px=height).screen_size)
    figure = Figure(figsize=(across, down), dpi=dpi, facecolor=WHITE)
    figure.set_layout_engine("none")
    FigureCanvasAgg(figure)
    for place in layout.places:
        left, top, right, bottom = place.box
        shares = (left / width, 1 - bottom / height, (right - left) / width, (bottom - top) / height)
        _dress(figure.add_axes(shares), place)
    if layout.legend:
        legend = figure.legend(
            [_plain_artist(stroke) for stroke in layout.legend],
            [stroke.label for stroke in layout.legend],
            loc="upper center",
            bbox_to_anchor=(0.5, 1 - layout.legend_top_px / height),
            ncols=layout.legend_columns,
            frameon=False,
            prop={"family": FONT, "size": TICK_SIZE},
            labelcolor=INK,
            borderaxespad=0,
            borderpad=0.2,
            handlelength=2.4,
            handletextpad=0.6,
            columnspacing=1.6,
            labelspacing=0.45,
        )
        for text in legend.get_texts():
            text.set_parse_math(False)
    return figure


def _dress(axes: Axes, place: Place) -> None:
    plain_text: dict[str, Any] = {"color": INK, "family": FONT, "parse_math": False}
    axes.set_title(place.title, fontsize=TITLE_SIZE, fontweight="bold", y=1, pad=6, **plain_text)
    if place.x.log:
        axes.set_xscale("log")
    if place.y.log:
        axes.set_yscale("log")
    axes.set(xlim=(place.x.start, place.x.end), ylim=(place.y.start, place.y.end), facecolor=WHITE)
    if place.is_sheet:
        axes.set_axis_off()
        return
    left, top, right, bottom = place.box
    for artist, axis, ticks in (
        (axes.xaxis, place.x, (right - left) / (75 if max(place.x.start, place.x.end) >= 1e4 else 55)),
        (axes.yaxis, place.y, (bottom - top) / 32),
    ):
        artist.set_label_text(axis.title, fontsize=10, **plain_text)
        _set_ticks(artist, axis, most=min(max(int(ticks), 3), 11))
    axes.tick_params(which="both", labelsize=TICK_SIZE, labelfontfamily=FONT, color=GREY, labelcolor=INK)
    axes.grid(True, color=LIGHT_GREY, linewidth=0.7)
    axes.set_axisbelow(True)
    axes.spines[:].set(color=GREY, zorder=0.9)
    axes.spines[["top", "right"]].set_visible(False)


def _set_ticks(artist: AxisArtist, axis: Axis, *, most: int) -> None:
    if axis.ticks is not None:
        artist.set_ticks(
            [at for at, _text in axis.ticks], [text for _at, text in axis.ticks], parse_math=False
        )
    else:
        few_decades = axis.log and 1 / 200 < axis.end / axis.start < 200
        artist.set_major_locator(
            LogLocator(subs=(1, 2, 5) if few_decades else (1,))
            if axis.log
            else MaxNLocator(most, steps=[1, 2, 5, 10])
        )
        artist.set_major_formatter(
            FuncFormatter(lambda value, _index: number(round(value, 12), significant=6))
        )
    artist.set_minor_formatter(NullFormatter())


def _plain_artist(stroke: Line | Shape | Dots) -> Artist:
    points = unpack(stroke.points)
    if isinstance(stroke, Line):
        pen = stroke.pen
        return Line2D(*points.T, color=pen.color, lw=pen.width, ls=pen.dash, solid_capstyle="round")
    if isinstance(stroke, Dots):
        # A white rim lifts a dot off its curve; a cross is nothing but rim.
        rim, rim_width = (WHITE, 0.8) if stroke.marker in Line2D.filled_markers else (stroke.color, 2)
        return Line2D(
            *points.T,
            ls="none",
            marker=stroke.marker,
            ms=stroke.size,
            color=stroke.color,
            mec=rim,
            mew=rim_width,
        )
    outline = stroke.outline
    return PathPatch(
        _closed_path(points),
        facecolor=to_rgba(stroke.fill, stroke.opacity) if stroke.fill else "none",
        edgecolor=outline.color if outline else GREY,
        linewidth=outline.width if outline else 0,
        linestyle=outline.dash if outline else "solid",
        joinstyle="round",
        hatch=stroke.hatch or None,
    )


def _closed_path(points: np.ndarray) -> Path:
    vertices = np.vstack([points, [np.nan, np.nan]])
    ends = np.isnan(vertices).any(axis=1)
    starts = np.roll(ends, 1)
    codes = np.where(ends, Path.CLOSEPOLY, np.where(starts, Path.MOVETO, Path.LINETO))
    vertices[ends] = 1  # ignored, but must be valid on a logarithmic axis
    used = ~(ends & starts)
    return Path(vertices[used], codes[used])


def _arrow_artist(arrow: Arrow, axes: Axes) -> Artist:
    """Built in pixels, so that the head keeps its shape on any axes; FancyArrowPatch is ten times slower."""
    tail, tip = axes.transData.transform(unpack(arrow.points))
    length = max(float(np.hypot(*(tip - tail))), 1e-9)
    head = (6 + 1.5 * arrow.pen.width) * axes.figure.dpi / DPI
    along = (tip - tail) / length * min(head, length / (1 + arrow.both_ends))
    across = 0.33 * np.array([-along[1], along[0]])
    neck = tip - along
    outline = [tail, neck, neck + across, tip, neck - across, neck]
    if arrow.both_ends:
        neck = tail + along
        outline = [neck, neck + across, tail, neck - across, neck, *outline[1:]]
    vertices = axes.transData.inverted().transform(np.array(outline))
    pen = arrow.pen
    return PathPatch(
        Path(vertices), color=pen.color, linewidth=pen.width, linestyle=pen.dash, joinstyle="round"
    )


def stroke_artist(stroke: Stroke, axes: Axes) -> Artist:
    """An artist ready to draw on the axes, but not yet one of their children."""
    artist = _arrow_artist(stroke, axes) if isinstance(stroke, Arrow) else _plain_artist(stroke)
    artist.set_transform(axes.transData)
    artist.set_zorder(2)  # one level for all, so they stack in the order drawn
    artist.set_clip_on(axes.axison)
    artist.set_clip_box(axes.bbox)
    if isinstance(stroke, Dots) and all(
        axes.bbox.padded(1).contains(*at) for at in axes.transData.transform(unpack(stroke.points))
    ):
        artist.set_clip_on(False)  # a dot on the edge of the axes is drawn whole
    return artist
