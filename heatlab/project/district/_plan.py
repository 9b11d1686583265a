"""The drawn plan of a district, and its task as tables. Neither holds a result of the calculation."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from heatlab.drawing import Pen, Picture, Plot, _symbols
from heatlab.drawing._style import BLUE, BROWN, GREY, INK, RED, THIN, WHITE, tint
from heatlab.i18n import _, number, quantity
from heatlab.project._calculation import with_unit
from heatlab.project.district._design import NO_BOOSTER
from heatlab.project.district._site import node_name, sections_of
from heatlab.reports._blocks import Table

_WIDTH_PX, _MOST_HEIGHT_PX = 870, 440
_WEST_M, _MARGIN_M = 190, 90
_MAIN, _BRANCH, _CONTOUR = Pen(RED, 3.2), Pen(RED, 1.6), Pen(tint(BROWN, 0.55), 0.8)
_SHADES = {5: 0.1, 9: 0.22, 12: 0.36}
_MOST_CONTOURS = 11

Point = tuple[float, float]


def plan_picture(given: Mapping[str, Any], choices: Mapping[str, Any]) -> Picture:
    """The quarters, contours and routes, with the diameters and the booster if they are chosen."""
    ends = {given[f"section{n}_end"]: n for n in sections_of(given)}
    places = {0: (0, 0)} | {
        end: (given[f"section{n}_x_m"], given[f"section{n}_y_m"]) for end, n in ends.items()
    }
    sizes = {
        end: (given[f"quarter{-end}_width_m"], given[f"quarter{-end}_depth_m"]) for end in ends if end < 0
    }
    corners = np.array(
        [np.add(places[end], np.multiply(size, side)) for end, size in sizes.items() for side in (-0.5, 0.5)]
    )
    origin = np.array([_WEST_M, _MARGIN_M - corners[:, 1].min()])
    width_m, height_m = corners.max(axis=0) + origin + (_MARGIN_M / 3, _MARGIN_M)
    metres_px = max(width_m / _WIDTH_PX, height_m / _MOST_HEIGHT_PX)
    at = {node: (x + origin[0], y + origin[1]) for node, (x, y) in places.items()}

    picture = Picture(height_px=round(height_m / metres_px) + 10)
    sheet = picture.sheet(width_m, height_m)
    for end, (across_m, down_m) in sorted(
        sizes.items(), key=lambda item: given[f"quarter{-item[0]}_storeys"]
    ):
        storeys = given[f"quarter{-end}_storeys"]
        corner = (at[end][0] - across_m / 2, at[end][1] - down_m / 2)
        label = _("Storeys: {number}").format(number=storeys)
        sheet.rectangle(corner, across_m, down_m, tint(GREY, _SHADES[storeys]), Pen(GREY, 0.8), label=label)
    _contours(sheet, given, at[0])
    for n in sections_of(given):
        _section(
            sheet,
            given,
            choices,
            n,
            (at[given[f"section{n}_start"]], at[given[f"section{n}_end"]]),
            metres_px,
        )
    for node, (x, y) in at.items():
        _node(sheet, node, (x, y), metres_px)
    sheet.arrow((20, 25), (220, 25), THIN, both_ends=True)
    sheet.text(120, 30, quantity(200, "m"), "above", size=9.5)
    return picture


def _contours(sheet: Plot, given: Mapping[str, Any], source: Point) -> None:
    """The ground is even between two chambers and has one slope across the street."""
    main = range(1, given["chambers"] + 1)
    xs = source[0] + np.array([0, *(given[f"section{n}_x_m"] for n in main)])
    levels = np.array([given["source_elevation_m"], *(given[f"section{n}_elevation_m"] for n in main)])
    x = np.unique(np.append(np.linspace(0, sheet.x.end, 400), xs))
    beyond = np.polyval(np.polyfit(xs[-2:], levels[-2:], 1), x)
    along = np.where(x > xs[-1], beyond, np.interp(x, xs, levels))
    bottom, top = 0.6 * _MARGIN_M, sheet.y.end - 0.6 * _MARGIN_M
    rises = [given["cross_slope"] * (y - source[1]) for y in (bottom, top)]
    low, high = along.min() + min(rises), along.max() + max(rises)
    interval = next((step for step in (1, 2, 4) if high - low <= _MOST_CONTOURS * step), 5)
    for level in range(interval * math.ceil(low / interval), math.ceil(high), interval):
        y = source[1] + (level - along) / given["cross_slope"]
        sheet.line(x, np.where((y >= bottom) & (y <= top), y, np.nan), _CONTOUR, label=_("Contours, m"))
        for crossing in (at_top := np.flatnonzero(np.diff(y > top))):
            sheet.label(x[crossing], top, number(level), "above", color=BROWN, size=9.5)
        for crossing in () if at_top.size else np.flatnonzero(np.diff(y < bottom)):
            sheet.label(x[crossing], bottom, number(level), "below", color=BROWN, size=9.5)


def _section(
    sheet: Plot,
    given: Mapping[str, Any],
    choices: Mapping[str, Any],
    n: int,
    ends: tuple[Point, Point],
    metres_px: float,
) -> None:
    is_main = n <= given["main_sections"]
    sheet.path(ends, _MAIN if is_main else _BRANCH, label=_("Main") if is_main else _("Branch"))
    start, end = np.array(ends)
    is_along_street = start[1] == end[1]
    x, y = (start + end) / 2
    sheet.circle((x, y), 9.5 * metres_px, WHITE, THIN)
    sheet.text(x, y, str(n), size=9.5)
    if dn := choices.get("diameters", {}).get(str(n)):
        if is_along_street:
            sheet.label(x, y - 9 * metres_px, f"⌀{dn}", "below", color=RED, size=9.5, bold=True)
        else:
            sheet.label(x - 3 * metres_px, end[1], f"⌀{dn}", "left", color=RED, size=9.5)
    booster = choices.get("booster", NO_BOOSTER)
    if booster != NO_BOOSTER and booster["section"] == n:
        x, y = start + 0.24 * (end - start)
        sheet.dots(x, y, BLUE, marker="D", size=10, label=_("Booster station"))


def _node(sheet: Plot, node: int, place: Point, metres_px: float) -> None:
    x, y = place
    if node == 0:
        _symbols.boiler(sheet, place, size=26 * metres_px)
        sheet.label(x, y + 20 * metres_px, node_name(0).replace(" ", "\n"), "above", size=9.5)
    elif node > 0:
        sheet.dots(x, y, INK, marker="s", size=7, label=_("Chamber"))
        sheet.label(x + 4 * metres_px, y + 3 * metres_px, node_name(node), "above right", size=9.5)
    else:
        sheet.dots(x, y, INK, size=7, label=_("Substation"))
        sheet.label(x + 3 * metres_px, y, node_name(node), "right", size=10.5, bold=True)


def site_tables(given: Mapping[str, Any]) -> list[Table]:
    """The quarters and the sections."""
    quarters = range(1, given["quarters"] + 1)
    columns = [
        [given[f"quarter{n}_{key}"] for n in quarters] for key in ("storeys", "floor_area_m2", "people")
    ]
    rows = [[node_name(-n), *map(number, figures)] for n, *figures in zip(quarters, *columns, strict=True)]
    rows.append([_("Total"), "", *(number(sum(column)) for column in columns[1:])])
    header = [_("Quarter"), _("Storeys"), with_unit(_("Total floor area"), "m²"), _("People")]
    sections = [
        [
            str(n),
            _("Main") if n <= given["main_sections"] else _("Branch"),
            *(node_name(given[f"section{n}_{end}"]) for end in ("start", "end")),
            number(given[f"section{n}_length_m"]),
            number(given[f"section{n}_elevation_m"], 2),
        ]
        for n in sections_of(given)
    ]
    figures = (with_unit(title, "m") for title in (_("Length"), _("Ground level at the end")))
    return [
        Table(_("The quarters"), header, rows),
        Table(_("Sections"), [_("Section"), _("Route"), _("Start"), _("End"), *figures], sections),
    ]
