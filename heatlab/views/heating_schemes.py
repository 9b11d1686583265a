"""Drawings of heating systems: mains, radiator units, one-pipe and two-pipe risers, horizontal branches."""

import math
from collections.abc import Callable, Sequence

from heatlab.drawing import Pen, Picture, Plot, _symbols
from heatlab.drawing._plot import Point
from heatlab.drawing._style import BLUE, GUIDE, LIGHT_GREY, PURPLE, RED, THIN, WHITE
from heatlab.i18n import _

HOT = Pen(RED, 2.0)
COOLED = Pen(BLUE, 2.0, "dashed")
COOLING = Pen(PURPLE, 1.6)
SLAB = Pen(LIGHT_GREY, 3.0)

_GAP = (math.nan, math.nan)
_ARROW = 9
_WIDTH, _HEIGHT = 32, 24  # of a radiator
_LEAD, _PORT = 15, 7  # the length of its leads, and their height above and below its middle
_LEVELS = (112, 164, 216)


def _radiators(sheet: Plot, x: float, levels: Sequence[float], fills: Sequence[str] | None = None) -> None:
    for y, fill in zip(levels, fills or [WHITE] * len(levels), strict=True):
        _symbols.radiator(sheet, (x, y), size=_WIDTH, height=_HEIGHT, fill=fill)


def _leg(
    sheet: Plot, x: float, start: float, end: float, levels: Sequence[float], side: int, bypass: bool
) -> None:
    """A one-pipe leg from ``start`` to ``end`` that passes through the radiators on its ``side``."""
    way = 1 if end > start else -1
    route: list[Point] = [(x, start)]
    for y in sorted(levels, reverse=way < 0):
        first, last, reach = y - way * _PORT, y + way * _PORT, x + side * (_LEAD + 2)
        route += [(x, first), (reach, first), (reach, last), (x, last)]
    sheet.path([*route, (x, end), *([_GAP, (x, start), (x, end)] if bypass else [])], COOLING)


def draw_riser(
    sheet: Plot,
    kind: str,
    x: float,
    levels: Sequence[float],
    *,
    foot: float,
    bypass: bool = True,
    fills: Sequence[str] | None = None,
) -> None:
    """A riser with its radiators centred at the heights ``levels``; ``fills`` go in the order of the flow.

    A single leg stands at ``x`` and runs from ``foot`` to 30 above the last level. A pair of pipes stands
    12 to either side, the supply on the left; a two-pipe riser is drawn fed from below.
    """
    top, count, beside = levels[-1] + 30, len(levels), _LEAD + _WIDTH / 2
    if kind in ("top_feed", "inverted"):
        falls = kind == "top_feed"
        start, end = (top, foot) if falls else (foot, top)
        _leg(sheet, x, start, end, levels, 1, bypass)
        _radiators(sheet, x + beside, levels[::-1] if falls else levels, fills)
    elif kind == "two_pipe":
        _two_pipe_riser(sheet, x, levels, supply_from=foot, foot=foot, fills=fills)
    else:
        # A bifilar riser is drawn with its halves facing each other: both heat the same room.
        inward = kind == "bifilar"
        half, side = (beside + _WIDTH / 2, 1) if inward else (12, -1)
        turn = top - 10
        for leg, start, end, sign in ((x - half, foot, turn, side), (x + half, turn, foot, -side)):
            _leg(sheet, leg, start, end, levels, sign, bypass and not inward)
        _symbols.pipe(sheet, [(x - half, turn), (x + half, turn)], COOLING, size=_ARROW)
        _radiators(sheet, x - half + side * beside, levels, fills and fills[:count])
        _radiators(sheet, x + half - side * beside, levels[::-1], fills and fills[count:])


def _two_pipe_riser(
    sheet: Plot,
    x: float,
    levels: Sequence[float],
    *,
    supply_from: float,
    foot: float,
    fills: Sequence[str] | None = None,
) -> None:
    wall = x + 12 + _LEAD
    last = levels[-1] if supply_from < levels[0] else levels[0]
    for pen, leg, port, ends in (
        (HOT, x - 12, _PORT, (supply_from, last + _PORT)),
        (COOLED, x + 12, -_PORT, (foot, levels[-1] - _PORT)),
    ):
        leads = [point for y in levels for point in (_GAP, (leg, y + port), (wall, y + port))]
        sheet.path([(leg, ends[0]), (leg, ends[1]), *leads], pen)
    _radiators(sheet, wall + _WIDTH / 2, levels[::-1], fills)


def _house(picture: Picture, title: str, draw_pipes: Callable[[Plot], None]) -> None:
    """Three storeys over a basement; the heater's outlet is at (52, 44), the pump's inlet at (110, 20)."""
    sheet = picture.sheet(290, 310, title=title)
    sheet.path([point for y in (92, 144, 196, 248) for point in ((8, y), (286, y), _GAP)], SLAB)
    sheet.path([(110, 20), (110, 8), (20, 8), (20, 282)], THIN)
    draw_pipes(sheet)
    sheet.path([(110, 20), (52, 20)], COOLED, label=_("Return"))
    _symbols.tank(sheet, (20, 292), size=28)
    _symbols.heat_exchanger(sheet, (52, 32), "up", size=38)
    _symbols.pump(sheet, (88, 20), "left", size=18)
    _symbols.junction(sheet, (110, 20), size=5)


def _supply(sheet: Plot, *points: Point) -> None:
    _symbols.pipe(sheet, [(52, 44), *points], HOT, size=_ARROW, label=_("Supply"))


def _return(sheet: Plot, *points: Point) -> None:
    _symbols.pipe(sheet, [*points, (110, 20)], COOLED, size=_ARROW)


def _top_feed(sheet: Plot) -> None:
    _supply(sheet, (52, 262), (205, 262), (205, 246))
    sheet.path([(125, 262), (125, 246)], HOT)
    _return(sheet, (205, 20))
    for x in (125, 205):
        draw_riser(sheet, "top_feed", x, _LEVELS, foot=76)
        _symbols.pipe(sheet, [(x, 76), (x, 20)], COOLED, size=_ARROW)
    _symbols.air_vent(sheet, (205, 262), size=24)


def _bottom_feed(sheet: Plot) -> None:
    _supply(sheet, (52, 68), (158, 68), (158, 76))
    _return(sheet, (182, 76), (182, 20))
    draw_riser(sheet, "u_shaped", 170, _LEVELS, foot=76)
    _symbols.air_vent(sheet, (182, 236), size=24)


def _inverted(sheet: Plot) -> None:
    _supply(sheet, (52, 68), (180, 68), (180, 76))
    sheet.path([(100, 68), (100, 76)], HOT)
    _return(sheet, (100, 246), (100, 262), (262, 262), (262, 20))
    sheet.path([(180, 246), (180, 262)], COOLED)
    for x in (100, 180):
        draw_riser(sheet, "inverted", x, _LEVELS, foot=76)
    _symbols.air_vent(sheet, (262, 262), size=24)


def one_pipe_systems() -> Picture:
    """Top feed, bottom feed with a U-shaped riser, and inverted circulation."""
    picture = Picture(height_px=345)
    _house(picture, _("Top feed"), _top_feed)
    _house(picture, _("Bottom feed, U-shaped riser"), _bottom_feed)
    _house(picture, _("Inverted"), _inverted)
    picture.plots[0].path([_GAP], COOLING, label=_("Partly cooled water"))
    return picture


def _two_pipe_top(sheet: Plot) -> None:
    _supply(sheet, (52, 262), (148, 262))
    _return(sheet, (172, 76), (172, 20))
    _two_pipe_riser(sheet, 160, _LEVELS, supply_from=262, foot=76)
    _symbols.air_vent(sheet, (148, 262), size=24)


def _two_pipe_bottom(sheet: Plot) -> None:
    _supply(sheet, (52, 68), (148, 68), (148, 76))
    _return(sheet, (172, 76), (172, 20))
    draw_riser(sheet, "two_pipe", 160, _LEVELS, foot=76)
    _symbols.air_vent(sheet, (213, 228), size=24)


def _bifilar(sheet: Plot) -> None:
    _supply(sheet, (52, 68), (123, 68), (123, 76))
    _return(sheet, (217, 76), (217, 20))
    draw_riser(sheet, "bifilar", 170, _LEVELS, foot=76)
    _symbols.air_vent(sheet, (217, 236), size=24)


def two_pipe_systems() -> Picture:
    """Two-pipe risers fed from above and from below, and a bifilar riser."""
    picture = Picture(height_px=345)
    _house(picture, _("Two-pipe, top feed"), _two_pipe_top)
    _house(picture, _("Two-pipe, bottom feed"), _two_pipe_bottom)
    _house(picture, _("Bifilar"), _bifilar)
    picture.plots[-1].path([_GAP], COOLING, label=_("Partly cooled water"))
    return picture


def radiator_units() -> Picture:
    """The four ways to join a radiator to a one-pipe riser."""
    picture = Picture(height_px=200)
    units = (
        (_("Flow-through"), None, False),
        (_("Bypass on the axis"), 30, False),
        (_("Offset bypass"), 62, False),
        (_("Three-way valve"), 62, True),
    )
    for title, bypass_x, is_switched in units:
        sheet = picture.sheet(210, 160, title=title)
        _symbols.pipe(sheet, [(30, 158), (30, 104)], HOT, size=11)
        _symbols.pipe(sheet, [(30, 56), (30, 2)], COOLING, size=11)
        sheet.path([(30, 104), (120, 104)], HOT)
        sheet.path([(30, 56), (120, 56)], COOLING)
        if bypass_x:
            _symbols.pipe(
                sheet, [(bypass_x, 104), (bypass_x, 56)], HOT, arrow=None if is_switched else 0.5, size=10
            )
        if is_switched:
            _symbols.three_way_valve(sheet, (62, 104), size=20)
        elif bypass_x:
            _symbols.gate_valve(sheet, (92, 104), size=18)
        _symbols.radiator(sheet, (158, 80), size=80, height=70)
    return picture


def horizontal_branches() -> Picture:
    """A flow-through chain, a chain with bypasses and a bifilar branch, on one pair of risers."""
    picture = Picture(height_px=250)
    sheet = picture.sheet(880, 235)
    _symbols.pipe(sheet, [(215, 4), (215, 200)], HOT, arrow=0.1, size=11, label=_("Supply"))
    _symbols.pipe(sheet, [(860, 200), (860, 4)], COOLED, arrow=0.9, size=11, label=_("Return"))
    places = (360, 540, 720)
    for y, name in ((200, _("Flow-through")), (125, _("With bypasses")), (50, _("Bifilar"))):
        sheet.text(205, y, name, "left")
        _symbols.pipe(sheet, [(215, y), (290, y)], HOT, arrow=0.8, size=11)
        sheet.path([(290, y), (790, y)], COOLING, label=_("Partly cooled water"))
        _symbols.gate_valve(sheet, (243, y), size=18)
    for y in (200, 125):
        sheet.path([(790, y), (860, y)], COOLED)
    sheet.path([(790, 50), (790, 34), (290, 34)], COOLING)
    _symbols.pipe(sheet, [(290, 34), (290, 12), (860, 12)], COOLED, size=11)
    for x in places:
        sheet.path([(x - 62, 125), (x - 62, 150), (x + 62, 150), (x + 62, 125)], COOLING)
        _symbols.gate_valve(sheet, (x - 47, 150), size=14)
        for y in (204, 153, 42):
            _symbols.radiator(sheet, (x, y), size=68, height=32)
    return picture


def main_layouts() -> Picture:
    """Dead-end mains, whose return runs against the supply, and co-current ones."""
    picture = Picture(height_px=215)
    for title, return_runs in (
        (_("Dead-end mains"), [[(385, 40), (35, 40), (35, 70)]]),
        (_("Co-current mains"), [[(130, 40), (420, 40)], [(420, 40), (420, 12), (35, 12), (35, 70)]]),
    ):
        sheet = picture.sheet(440, 160, title=title)
        _symbols.pipe(
            sheet, [(35, 110), (35, 148), (385, 148)], HOT, arrow=0.63, size=_ARROW, label=_("Supply")
        )
        for run in return_runs:
            _symbols.pipe(sheet, run, COOLED, arrow=0.4, size=_ARROW, label=_("Return"))
        for x in (130, 215, 300, 385):
            sheet.path([(x, 148), (x, 94)], HOT)
            sheet.path([(x, 94), (x, 40)], COOLED)
            _radiators(sheet, x, [94])
        _symbols.heat_exchanger(sheet, (35, 92), "up", size=44)
    return picture


def two_riser_house() -> Picture:
    """Two top-fed risers, one beside the heater and one beyond a long main."""
    picture = Picture(height_px=310)
    sheet = picture.sheet(700, 300)
    _supply(sheet, (52, 262), (190, 262), (190, 246))
    _symbols.pipe(sheet, [(190, 262), (540, 262), (540, 246)], HOT, size=_ARROW)
    _symbols.pipe(sheet, [(540, 76), (540, 20), (52, 20)], COOLED, arrow=0.35, size=_ARROW, label=_("Return"))
    sheet.path([(190, 76), (190, 20)], COOLED)
    for x, name in ((190, _("Near riser")), (540, _("Far riser"))):
        draw_riser(sheet, "top_feed", x, _LEVELS, foot=76, bypass=False)
        sheet.text(x + 52, _LEVELS[-1], name, "right")
    for y, text_y in ((262, 266), (20, 34)):
        _symbols.junction(sheet, (190, y), size=6)
        sheet.text(365, text_y, _("Far main"), "above")
    sheet.text(120, 266, _("Common pipes"), "above")
    _symbols.heat_exchanger(sheet, (52, 32), "up", size=44)
    _symbols.pump(sheet, (110, 20), "left", size=22)
    sheet.arrow((620, 32), (620, _LEVELS[1]), both_ends=True)
    sheet.text(622, 98, "h", "right")
    sheet.path([(75, 32), (630, 32), _GAP, (590, _LEVELS[1]), (630, _LEVELS[1])], GUIDE)
    return picture
