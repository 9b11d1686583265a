"""Drawings of a heat-supply system as a whole, and of the ways to lay its pipes."""

from collections.abc import Sequence

from heatlab.drawing import Pen, Picture, Plot, _symbols
from heatlab.drawing._style import (
    BLUE,
    BROWN,
    GREY,
    INK,
    LIGHT_GREY,
    MIXED,
    ORANGE,
    RED,
    RETURN,
    STEAM,
    SUPPLY,
    TEAL,
    THIN,
    WHITE,
    tint,
)
from heatlab.i18n import _

_CONDENSATE = Pen(ORANGE, 1.6, "dotted")
_GROUND_LEVEL = 30


def system_overview() -> Picture:
    """A source with a steam line to a works and a radial water network to the buildings."""
    picture = Picture(height_px=380)
    sheet = picture.sheet(120, 46)
    for x, words in ((12, _("1. Source")), (50, _("2. Network")), (96, _("3. Consumers"))):
        sheet.text(x, 44, words, bold=True, size=11)
    _symbols.pipe(sheet, [(14, 26), (14, 36), (88, 36)], STEAM, label=_("Steam"))
    _symbols.pipe(sheet, [(88, 33), (17, 33), (17, 26)], _CONDENSATE, label=_("Condensate"))
    _symbols.pipe(sheet, [(19, 22), (110, 22), (110, 13)], SUPPLY, arrow=0.25, label=_("Supply"))
    _symbols.pipe(sheet, [(107, 13), (107, 18), (19, 18)], RETURN, arrow=0.7, label=_("Return"))
    for x in (64, 86):
        _symbols.pipe(sheet, [(x + 1.5, 22), (x + 1.5, 11)], SUPPLY, arrow=None)
        _symbols.pipe(sheet, [(x - 1.5, 11), (x - 1.5, 18)], RETURN, arrow=None)
        _symbols.junction(sheet, (x + 1.5, 22), color=RED)
        _symbols.junction(sheet, (x - 1.5, 18), color=BLUE)
    _symbols.boiler(sheet, (12, 21), size=14)
    _symbols.pump(sheet, (26, 18), "left")
    sheet.polygon(
        [(88, 30), (104, 30), (104, 40), (98.7, 37), (98.7, 40), (93.3, 37), (93.3, 40), (88, 37)],
        LIGHT_GREY,
        THIN,
    )
    for middle, words in ((64, _("Flats")), (86, _("School")), (108.5, _("Hospital"))):
        _symbols.building(sheet, (middle, 5), size=9)
        sheet.text(middle, 5, words, "below")
    sheet.text(12, 13, _("CHP plant or\nboiler house"), "below")
    sheet.text(27, 16, _("Network\npump"), "below")
    sheet.text(105, 34, _("Works"), "right")
    sheet.text(50, 37, _("Steam for processes, up to 1.4 MPa"), "above", color=ORANGE)
    sheet.text(62, 23, _("Water for heating, ventilation and hot taps, 150/70 °C"), "above", color=RED)
    return picture


def _feed(sheet: Plot, source_x: float, buildings_x: Sequence[float]) -> None:
    """One line for a pair of pipes, under the ground from a source to each building."""
    _symbols.pipe(sheet, [(source_x, 14), (source_x, 11), (buildings_x[-1], 11)], SUPPLY, arrow=None)
    for x in buildings_x:
        _symbols.pipe(sheet, [(x, 11), (x, 14)], SUPPLY, arrow=None)


def kinds_of_supply() -> Picture:
    """Four distances between the fire and the room, from a stove to a town's CHP plant."""
    picture = Picture(height_px=290)
    sheet = picture.sheet(120, 38)
    for left, width, color, words in (
        (0, 40, ORANGE, _("Decentralised: no network")),
        (42, 78, BLUE, _("Centralised: one source, a network, many buildings")),
    ):
        sheet.rectangle((left, 0), width, 38, tint(color, 0.07), None)
        sheet.rectangle((left, 9), width, 5, tint(BROWN, 0.25), None)
        sheet.text(left + width / 2, 35, words, bold=True)

    sheet.polygon([(4, 14), (16, 14), (16, 21), (10, 25), (4, 21)], LIGHT_GREY, THIN)
    _symbols.boiler(sheet, (10, 16.5), size=5)
    _symbols.building(sheet, (27, 14), size=10, storeys=4)
    _symbols.boiler(sheet, (34.5, 16.5), size=5)
    for source_x, size, buildings_x in ((47.5, 7, (56, 63, 70)), (82, 12, (94, 99.5, 105, 110.5, 116))):
        _feed(sheet, source_x, buildings_x)
        _symbols.boiler(sheet, (source_x, 14 + size / 2), size=size)
        for index, x in enumerate(buildings_x):
            _symbols.building(sheet, (x, 14), size=5, storeys=5 if index % 2 else 3)
    for x, name, source in (
        (10.5, _("Individual"), _("stove or boiler")),
        (30, _("Local"), _("own boiler house")),
        (59, _("Group or district"), _("boiler house")),
        (98, _("Town or intertown"), _("CHP plant")),
    ):
        sheet.text(x, 6, name, bold=True)
        sheet.text(x, 2.7, source, size=9)
    return picture


def two_and_four_pipes() -> Picture:
    """A two-pipe main to a building's own substation, and to a central one with four pipes behind it."""
    picture = Picture(height_px=330)
    sheet = picture.sheet(120, 40)
    _symbols.pipe(sheet, [(10, 15), (62, 15)], SUPPLY, arrow=0.2, label=_("Supply"))
    _symbols.pipe(sheet, [(62, 10), (10, 10)], RETURN, arrow=0.8, label=_("Return"))
    _symbols.pipe(sheet, [(34, 15), (34, 22)], SUPPLY, arrow=None)
    _symbols.pipe(sheet, [(38, 22), (38, 10)], RETURN, arrow=None)
    _symbols.junction(sheet, (34, 15), color=RED)
    _symbols.junction(sheet, (38, 10), color=BLUE)
    for y, pen, outward, words in (
        (20, MIXED, True, _("Heating, 95 °C")),
        (15.5, RETURN, False, _("Its return, 70 °C")),
        (11, Pen(TEAL), True, _("Hot water, 60 °C")),
        (6.5, Pen(TEAL, 1.6, "dotted"), False, _("Its circulation")),
    ):
        _symbols.pipe(sheet, [(70, y), (104, y)][:: 1 if outward else -1], pen)
        sheet.text(86, y, words, "above", color=pen.color, size=9)
    _symbols.boiler(sheet, (8, 12.5), size=12)
    _symbols.building(sheet, (36, 22), size=12)
    _symbols.building(sheet, (109, 4), size=16, storeys=5)
    sheet.rectangle((58, 4), 14, 19, LIGHT_GREY)
    _symbols.heat_exchanger(sheet, (65, 13.5), "down", size=11)
    sheet.text(8, 5.5, _("Source"), "below")
    sheet.text(36, 9, _("Primary water, 150/70 °C"), "below")
    sheet.text(29, 29, _("Building with its\nown substation"), "left")
    sheet.text(65, 24, _("Central\nsubstation"), "above")
    sheet.text(109, 32, _("Block of buildings"), "above")
    return picture


def _pipe_pair(sheet: Plot, x: float, y: float, *, stacked: bool = False) -> None:
    for offset, color in ((-2.3, RED), (2.3, BLUE)):
        center = (x, y - offset) if stacked else (x + offset, y)
        sheet.circle(center, 1.9, tint(ORANGE, 0.25))
        sheet.circle(center, 1.0, color, None)


def _channel(sheet: Plot, x: float, width: float, height: float) -> float:
    """Draw a concrete channel under the ground and return the level of its floor."""
    floor = _GROUND_LEVEL - 5 - height
    sheet.rectangle((x - width / 2 - 1, floor - 1), width + 2, height + 2, tint(GREY, 0.5))
    sheet.rectangle((x - width / 2, floor), width, height, WHITE)
    sheet.circle((x + width / 2 + 2.2, floor - 1.5), 0.8, WHITE)
    return floor


def _worker(sheet: Plot, x: float, floor: float, *, bent: bool) -> None:
    hip, neck = (x, floor + 7), ((x + 3.2, floor + 9.6) if bent else (x, floor + 13))
    limbs = Pen(INK, 1.8)
    sheet.path([(x - 1.4, floor), hip, (x + 1.4, floor)], limbs)
    sheet.path([hip, neck, (neck[0] + 1.2, neck[1] - 4.5)], limbs)
    sheet.circle((neck[0] + bent, neck[1] + (0.7 if bent else 1.2)), 1.2, WHITE, limbs)


def pipe_laying() -> Picture:
    """Cross-sections of the five ways to lay a pair of pipes, to roughly one scale."""
    picture = Picture(height_px=390)
    sheet = picture.sheet(120, 48)
    sheet.rectangle((0, 5), 120, _GROUND_LEVEL - 5, tint(BROWN, 0.2), None)
    sheet.path([(0, _GROUND_LEVEL), (120, _GROUND_LEVEL)], Pen(BROWN, 2))

    sheet.rectangle((9.2, 25), 1.6, 16, tint(GREY, 0.5))
    sheet.rectangle((5, 41), 10, 1, tint(GREY, 0.5))
    _pipe_pair(sheet, 10, 44)

    floor = _channel(sheet, 33, 19, 17)
    for x in (26.2, 39.8):
        _pipe_pair(sheet, x, floor + 8, stacked=True)
    _worker(sheet, 33, floor, bent=False)
    sheet.rectangle((30.5, floor + 17), 5, 5, WHITE)
    sheet.text(33, _GROUND_LEVEL + 0.5, _("Hatch every\n150–200 m"), "above", size=9)

    floor = _channel(sheet, 61, 15, 12)
    _pipe_pair(sheet, 66.2, floor + 5.5, stacked=True)
    _worker(sheet, 57, floor, bent=True)
    sheet.text(61, _GROUND_LEVEL + 0.5, _("Clear height\nabout 1.5 m"), "above", size=9)

    _pipe_pair(sheet, 86, _channel(sheet, 86, 11, 6) + 2.6)
    sheet.text(93.7, 16.5, _("Drain"), "below", size=9)

    sheet.polygon([(101, 25), (117, 25), (115, 18), (103, 18)], tint(ORANGE, 0.12), Pen(BROWN, 0.8, "dotted"))
    _pipe_pair(sheet, 109, 21.5)
    sheet.text(109, 18, _("Sand bed"), "below", size=9)

    names = (
        _("Overhead"),
        _("Walk-through\nchannel"),
        _("Half-height\nchannel"),
        _("Non-passable\nchannel"),
        _("No channel"),
    )
    for x, name in zip((10, 33, 61, 86, 109), names, strict=True):
        sheet.text(x, 2.2, name, bold=True)
    return picture
