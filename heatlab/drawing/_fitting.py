"""Lays a picture out anew for the room on a screen. Plots give way, so that texts can keep their size."""

import math
from dataclasses import dataclass, replace

from heatlab.drawing._contents import WIDTH_PX, Contents, Row
from heatlab.drawing._lettering import DPI
from heatlab.drawing._placement import LEGEND_ROW_PX, Layout, lay_out, legend_entries, legend_height_px

LEAST_TEXT_PX = 11
_LEAST_ZOOM = 0.84  # which puts the ticks at that size
_ZOOM_STEP = 0.02  # each zoom has its own cache of letters
_MOST_PIXELS = 3840 * 2160
# Widths are in the picture's own pixels, before the zoom.
_LONE_PLOT_PX, _NARROWEST_PLOT_PX, _WIDEST_PX = 780, 480, 1400
_MOST_STRETCH = 1.4
_MOST_SQUEEZE, _MILD_SQUEEZE = 0.6, 0.85


@dataclass(frozen=True)
class Room:
    """In CSS pixels, each of which is ``density`` pixels of the screen. ``zoom`` is an upper limit."""

    width_px: float
    height_px: float
    density: float = 1
    zoom: float = 1


def _filled_rows(picture: Contents) -> list[Row]:
    return [row for row in picture.rows if row.plots]


def natural_size(picture: Contents) -> tuple[int, int]:
    """The width and height in which the picture looks as its author meant, at a zoom of one."""
    rows = _filled_rows(picture)
    lone_plots = all(len(row.plots) == 1 and not row.plots[0].is_sheet for row in rows)
    # Not the legend's true height, or every text would change its size when an entry comes or goes.
    legend = 2 * LEGEND_ROW_PX if legend_entries(picture) else 0
    return _LONE_PLOT_PX if lone_plots else WIDTH_PX, max(sum(row.height_px for row in rows) + legend, 1)


def _stretched(rows: list[Row], width_px: int, height_px: float, least: float) -> list[Row]:
    """The rows in a given height, none under ``least`` of its own. The tallest give way first."""
    heights = [row.height_px for row in rows]
    if height_px >= sum(heights):
        has_axes = any(not plot.is_sheet for row in rows for plot in row.plots)
        most = max(width_px / WIDTH_PX, 1) * (_MOST_STRETCH if has_axes else 1)
        factor = min(height_px / max(sum(heights), 1), most)
        return [replace(row, height_px=int(row.height_px * factor)) for row in rows]
    ordered = sorted(heights)
    caps = ((height_px - sum(ordered[:spared])) / (len(rows) - spared) for spared in range(len(rows)))
    cap = max(caps, default=0)
    return [replace(row, height_px=int(max(min(row.height_px, cap), least * row.height_px))) for row in rows]


def _in_one_column(picture: Contents) -> tuple[list[Row], float]:
    """Each plot in a row of its own, and the width that the widest sheet needs."""
    cells = [(plot, row.height_px) for row in picture.rows for plot in row.plots]
    rows, width = [], float(_NARROWEST_PLOT_PX)
    for (plot, height), place in zip(cells, lay_out(picture).places, strict=True):
        if plot.is_sheet:
            width = max(width, _MILD_SQUEEZE * (place.box.right - place.box.left) + 12)
        rows.append(Row(height, [plot], [1]))
    return rows, width


def fit(picture: Contents, room: Room) -> Layout:
    """The layout that fills the room. It is taller only if the picture could not be read otherwise."""
    natural_width, natural_height = natural_size(picture)
    zoom = min(room.zoom, room.width_px / natural_width, room.height_px / natural_height)
    zoom = max(round(math.floor(zoom / _ZOOM_STEP + 1e-6) * _ZOOM_STEP, 2), _LEAST_ZOOM)
    rows, least = _filled_rows(picture), _MOST_SQUEEZE
    if room.width_px / zoom < _MILD_SQUEEZE * natural_width:
        rows, needed_px = _in_one_column(picture)
        zoom = min(zoom, room.width_px / needed_px)
        least = _MILD_SQUEEZE  # it will be scrolled anyway
    width = min(int(room.width_px / zoom), _WIDEST_PX)
    rows = _stretched(rows, width, room.height_px / zoom - legend_height_px(picture, width), least)
    layout = lay_out(picture, width_px=width, rows=rows)
    scale = min(zoom * room.density, math.sqrt(_MOST_PIXELS / (width * layout.height_px)))
    least_size = LEAST_TEXT_PX / max(zoom, _LEAST_ZOOM) * 72 / DPI
    return replace(layout, zoom=zoom, scale=scale, least_size=math.ceil(least_size * 10) / 10)
