"""The drawing of a project's network: the boiler house, the numbered sections and the consumers."""

import textwrap

import numpy as np

from heatlab.drawing import Picture, Plot, _symbols
from heatlab.drawing._contents import WIDTH_PX
from heatlab.drawing._plot import Point
from heatlab.drawing._style import GREY, RETURN, STEAM, SUPPLY
from heatlab.i18n import _, quantity
from heatlab.project.task._task_file import Task

_ROW_PX, _TALLEST_PX, _MARGIN_PX, _GAP_PX = 120, 1100, 80, 4
_ROOM_FOR_WORDS_PX = 55


def network_scheme(task: Task) -> Picture:
    """The main runs along the top, and each branch drops to a row of its own."""
    layout, given = task.layout, task.given
    depth = {0: 0}
    for n in layout.outward:
        depth[n] = depth[layout.parent[n]] + 1
    row = {0: 0} | {n: place for place, route in enumerate(_rows(task)) for n in route}
    rows = len(layout.routes) + task.has_steam
    row_px = min(_ROW_PX, _TALLEST_PX / rows)
    column_px = (WIDTH_PX - 2 * _MARGIN_PX) / max(depth.values())
    height_px = round(row_px * (rows - 1) + 140)
    picture = Picture(height_px=height_px)
    sheet = picture.sheet(WIDTH_PX, height_px)
    has_room = min(row_px, column_px) >= _ROOM_FOR_WORDS_PX
    size = min(40, row_px / 2.5, column_px / 2)

    def at(n: int) -> Point:
        return _MARGIN_PX + column_px * depth[n], height_px - 80 - row_px * (row[n] + task.has_steam)

    def name(point: Point, words: str, *, above: bool = False) -> None:
        lines = textwrap.wrap(words, max(8, min(18, int(column_px / 8))), max_lines=2, placeholder="…")
        if has_room:
            y = point[1] + (size if above else -size) / 2
            sheet.label(point[0], y, "\n".join(lines), "above" if above else "below", size=11, bold=True)

    for n in layout.outward:
        (start_x, start_y), (x, y) = at(layout.parent[n]), at(n)
        corners = np.array([(start_x, start_y), (start_x, y), (x, y)])
        for pen, shift, label in ((SUPPLY, _GAP_PX, _("Supply")), (RETURN, -_GAP_PX, _("Return"))):
            sheet.line(corners[:, 0] + shift, corners[:, 1] + shift, pen, label=label)
        words = f"{n}: {quantity(given[f'section{n}_length_m'], 'm')}" if has_room else str(n)
        if min(row_px, column_px) >= _ROOM_FOR_WORDS_PX / 2:
            sheet.label((start_x + x) / 2, y + _GAP_PX, words, "above", size=11)
    if task.has_steam:
        start, end = at(0), (WIDTH_PX / 2, at(0)[1] + row_px)
        _symbols.pipe(sheet, [start, (start[0], end[1]), end], STEAM, size=12, label=_("Steam"))
        sheet.label(
            (start[0] + end[0]) / 2,
            end[1] + _GAP_PX,
            quantity(given["steam_length_m"], "m"),
            "above",
            size=11,
        )
        _building(sheet, end, size, 1)
        name(end, given.get("steam_name", _("Process")))
    _symbols.boiler(sheet, at(0), size=size)
    name(at(0), layout.source)
    for n in task.sections:
        if n in layout.consumer_at:
            _building(sheet, at(n), size, 2)
        else:
            sheet.rectangle((at(n)[0] - size / 4, at(n)[1] - size / 4), size / 2, size / 2, GREY)
        # Below a consumer that also feeds a branch, the pipes leave no room for its name.
        name(at(n), given[f"section{n}_to"], above=n in layout.consumer_at and len(layout.children[n]) > 1)
    return picture


def _building(sheet: Plot, centre: Point, size: float, storeys: int) -> None:
    _symbols.building(sheet, (centre[0], centre[1] - 0.15 * storeys * size), size=size, storeys=storeys)


def _rows(task: Task) -> list[list[int]]:
    """The routes from the top down. A later fork lies nearer its parent, so that no branches cross."""
    layout = task.layout
    forks: dict[int, list[list[int]]] = {}
    for route in layout.routes:
        forks.setdefault(layout.parent[route[0]], []).append(route)
    rows, waiting = [], forks[0][::-1]
    while waiting:
        rows.append(route := waiting.pop())
        waiting += [branch for n in route for branch in forks.get(n, [])]
    return rows
