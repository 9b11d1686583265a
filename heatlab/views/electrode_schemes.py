"""The two electrode boilers in section, with numbered parts."""

from collections.abc import Mapping

import numpy as np

from heatlab.drawing import Pen, Picture, Plot, _symbols
from heatlab.drawing._plot import Point
from heatlab.drawing._style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    LIGHT_GREY,
    ORANGE,
    STEAM,
    SUPPLY,
    THIN,
    WHITE,
    tint,
)
from heatlab.i18n import N_, _

WATER_BOILER_PARTS = {
    "filter": N_("Filter"),
    "feed_pump": N_("Feed pump"),
    "check_valve": N_("Check valve"),
    "solenoid_valve": N_("Solenoid valve"),
    "bypass": N_("Bypass"),
    "electrodes": N_("Phase electrodes"),
    "insulators": N_("Bushing insulators"),
    "dielectric_plates": N_("Dielectric plates"),
    "handwheel": N_("Handwheel"),
    "thermostat": N_("Thermostat"),
    "safety_valve": N_("Safety valve"),
    "earthing": N_("Earthing"),
}
STEAM_BOILER_PARTS = {
    "level_regulator": N_("Float level regulator"),
    "steam_chamber": N_("Steam-generating chamber"),
    "displacement_chamber": N_("Displacement chamber"),
    "inner_shell": N_("Inner shell"),
    "regulator": N_("Temperature regulator"),
    "level_gauge": N_("Water gauge glass"),
    "level_sensor": N_("High-level sensor"),
    "pressure_gauge": N_("Pressure gauge"),
    "air_vent": N_("Air vent"),
    "blowdown": N_("Blowdown line"),
}

# For each part: the point on it, and where its number stands.
_WATER_CALLOUTS = {
    "filter": ((9, 15), (9, 9)),
    "feed_pump": ((17, 15), (17, 9)),
    "check_valve": ((25, 16), (25, 9)),
    "solenoid_valve": ((35, 16), (33, 10)),
    "bypass": ((32, 25), (28, 31)),
    "electrodes": ((61, 20), (73, 23)),
    "insulators": ((61.8, 10.5), (68, 8.6)),
    "dielectric_plates": ((53.5, 33), (41, 36)),
    "handwheel": ((53, 47), (46, 47)),
    "thermostat": ((73, 44.5), (68, 48)),
    "safety_valve": ((81.6, 42), (88, 46)),
    "earthing": ((75, 13), (82, 15)),
}
_STEAM_CALLOUTS = {
    "level_regulator": ((24, 31), (18, 35)),
    "steam_chamber": ((51, 35), (35, 39)),
    "displacement_chamber": ((44, 19), (35, 18)),
    "inner_shell": ((61, 17), (75, 19)),
    "regulator": ((48, 47), (42, 49)),
    "level_gauge": ((71.7, 29), (78, 29)),
    "level_sensor": ((58.5, 35.5), (78, 36)),
    "pressure_gauge": ((71.5, 50), (66, 51.5)),
    "air_vent": ((65.5, 42), (73, 41)),
    "blowdown": ((43, 7.5), (36, 10.5)),
}

_SYMBOL = 4.0
_WALL = Pen(INK, 2.4)
_COLD = Pen(BLUE, 2.2)
_WATER = tint(BLUE, 0.2)
_VAPOUR = tint(ORANGE, 0.12)
_PLASTIC = tint(GREEN, 0.55)


def water_boiler_scheme(numbers: Mapping[str, int] | None = None) -> Picture:
    """A water boiler with plate electrodes. Without ``numbers`` for its parts, the key stands under it."""
    picture = Picture(height_px=500)
    sheet = picture.sheet(92, 52, title=_("Electrode water boiler"))
    _symbols.pipe(sheet, [(30, 17), (30, 25), (40, 25), (40, 17)], _COLD, arrow=None)
    _symbols.gate_valve(sheet, (35, 25), size=_SYMBOL * 0.8, closed=True)
    _feed_line(sheet, [(46, 17)])
    _symbols.gate_valve(sheet, (35, 17), size=_SYMBOL)
    sheet.path([(35, 17), (35, 19)])
    sheet.rectangle((33.9, 19), 2.2, 2, WHITE)
    sheet.path([(33.9, 19), (36.1, 21)])

    _symbols.pipe(sheet, [(66, 38), (90, 38)], SUPPLY, arrow=0.93)
    sheet.text(90, 36.5, _("Hot water"), "below left", color=SUPPLY.color)
    sheet.path([(74, 38), (74, 42.5)])
    sheet.circle((74, 44), 1.6, WHITE)
    sheet.text(74, 44, "t°", size=9)
    _safety_valve(sheet, (81, 38))

    _drain(sheet, (47.5, 12))
    sheet.rectangle((46, 12), 20, 30, _WATER, _WALL)
    _electrodes(sheet, (51, 56, 61), bottom=12, top=30)
    sheet.bars([48.6, 63.4], 15, LIGHT_GREY, base=15, width=0.6, outline=THIN)
    sheet.bars([53.5, 58.5], 12, _PLASTIC, base=24, width=1.3, outline=THIN)
    sheet.path([(52.5, 36), (59.5, 36), (56, 36), (56, 47)], _WALL)
    sheet.rectangle((52.5, 46.6), 7, 0.9, GREY)
    sheet.arrow((61.5, 33), (61.5, 39), both_ends=True)
    _earthing(sheet, (66, 16))
    _number(picture, sheet, WATER_BOILER_PARTS, _WATER_CALLOUTS, numbers)
    return picture


def steam_boiler_scheme(numbers: Mapping[str, int] | None = None) -> Picture:
    """A self-regulating steam boiler. Without ``numbers`` for its parts, the key stands under it."""
    picture = Picture(height_px=520)
    sheet = picture.sheet(92, 54, title=_("Electrode steam boiler"))
    _feed_line(sheet, [(29, 17), (29, 23)])
    for height in (25, 32):
        sheet.path([(33, height), (40, height)], _COLD if height == 25 else Pen(GREY, 2.2))
    _vessel(sheet, (24, 23), 9, 11, level=29)
    sheet.path([(27, 29), (29, 25.5), (29, 23)])
    sheet.circle((27, 29), 1.5, WHITE)

    _symbols.pipe(sheet, [(54, 40), (54, 46), (90, 46)], STEAM, arrow=0.95)
    sheet.text(90, 44.5, _("Steam"), "below left", color=STEAM.color)
    _symbols.pipe(sheet, [(54, 44.5), (43.5, 44.5), (43.5, 40)], Pen(ORANGE, 1.6), arrow=None)
    _symbols.control_valve(sheet, (48.5, 44.5), size=_SYMBOL * 0.85)
    sheet.path([(73, 46), (73, 48)])
    sheet.circle((73, 49.6), 1.6, WHITE)
    sheet.path([(72.4, 49), (73.9, 50.5)])
    _safety_valve(sheet, (81, 46))

    _drain(sheet, (43, 11))
    _vessel(sheet, (40, 11), 28, 29, level=29)
    sheet.rectangle((47, 29), 14, 2, _WATER, None)
    sheet.path([(47, 14), (47, 40), (61, 40), (61, 14)], _WALL)
    _electrodes(sheet, (50.5, 54, 57.5), bottom=11, top=27)
    sheet.bars([49.4, 58.6], 13, _PLASTIC, base=14, width=0.7, outline=THIN)
    sheet.dots([52.2, 55.8, 52.6, 55.4, 52, 56], [21, 23, 26, 27, 29.3, 29.8], WHITE, size=6)
    sheet.path([(58.5, 42.5), (58.5, 33.5)], Pen(INK, 1.6))
    sheet.rectangle((57.8, 39), 1.4, 2.2, WHITE)
    _symbols.air_vent(sheet, (65, 40), size=_SYMBOL)
    sheet.path([(68, 24), (71, 24), (71, 34), (68, 34)])
    _vessel(sheet, (70.3, 25.5), 1.4, 7, level=29, wall=THIN)
    _earthing(sheet, (68, 14))
    _number(picture, sheet, STEAM_BOILER_PARTS, _STEAM_CALLOUTS, numbers)
    return picture


def _feed_line(sheet: Plot, onward: list[Point]) -> None:
    _symbols.pipe(sheet, [(1, 17), *onward], _COLD, arrow=0.06)
    sheet.text(1, 20, _("Mains water"), "above right", color=BLUE)
    sheet.polygon([(7, 17), (9, 19), (11, 17), (9, 15)], WHITE, THIN)
    sheet.path([(9, 15), (9, 19)], Pen(INK, 1.1, "dashed"))
    _symbols.pump(sheet, (17, 17), size=_SYMBOL)
    _symbols.check_valve(sheet, (24.5, 17), size=_SYMBOL)


def _vessel(
    sheet: Plot, corner: Point, width: float, height: float, *, level: float, wall: Pen = _WALL
) -> None:
    sheet.rectangle(corner, width, height, _VAPOUR, None)
    sheet.rectangle(corner, width, level - corner[1], _WATER, None)
    sheet.rectangle(corner, width, height, None, wall)


def _electrodes(sheet: Plot, places: tuple[float, ...], *, bottom: float, top: float) -> None:
    """Three plates on studs that pass through the bottom to the three phases."""
    for phase, x in enumerate(places):
        level = 2 + 1.6 * phase
        sheet.path([(x, bottom + 3), (x, level), (76, level)], Pen(INK, 1.4))
    sheet.bars(places, top - bottom - 3, GREY, base=bottom + 3, width=1.1, outline=THIN)
    sheet.bars(places, 3.6, WHITE, base=bottom - 2.2, width=1.8, outline=THIN, hatch="////")
    sheet.text(76.5, 3.6, _("Three phases"), "right")


def _drain(sheet: Plot, start: Point) -> None:
    x = start[0]
    _symbols.pipe(sheet, [start, (x, 5), (x - 12, 5)], Pen(GREY, 1.6), arrow=0.93)
    _symbols.gate_valve(sheet, (x - 5, 5), size=_SYMBOL * 0.8, closed=True)


def _safety_valve(sheet: Plot, foot: Point) -> None:
    x, y = foot
    sheet.path([foot, (x, y + 2)])
    sheet.polygon([(x, y + 3.4), (x - 0.9, y + 1.8), (x + 0.9, y + 1.8)], WHITE, THIN)
    sheet.polygon([(x, y + 3.4), (x + 1.6, y + 4.3), (x + 1.6, y + 2.5)], WHITE, THIN)
    coils = np.array([0, 0, -0.6, 0.6, -0.6, 0.6, 0])
    sheet.line(x + coils, y + np.array([3.4, 4.6, 4.9, 5.4, 5.9, 6.4, 6.7]), THIN)


def _earthing(sheet: Plot, start: Point) -> None:
    x, y = start[0] + 7, start[1] - 3
    sheet.path([start, (x, start[1]), (x, y)], Pen(INK, 1.4))
    for drop, half in enumerate((2, 1.3, 0.6)):
        sheet.path([(x - half, y - 0.7 * drop), (x + half, y - 0.7 * drop)], Pen(INK, 1.4))


def _number(
    picture: Picture,
    sheet: Plot,
    parts: Mapping[str, str],
    callouts: Mapping[str, tuple[Point, Point]],
    numbers: Mapping[str, int] | None,
) -> None:
    marks = numbers or {part: index for index, part in enumerate(parts, 1)}
    for part, (point, place) in callouts.items():
        sheet.path([point, place], Pen(GREY, 0.9))
        sheet.dots(*point, INK, size=4)
        sheet.circle(place, 1.8, tint(ORANGE, 0.25), Pen(GREY, 0.9))
        sheet.text(*place, str(marks[part]), bold=True)
    if numbers is None:
        picture.remark("; ".join(f"{marks[part]}\u00a0–\u00a0{_(label)}" for part, label in parts.items()))
