"""The scheme of a steam boiler house, with the flows of a solved one on its pipes."""

from functools import cache

from heatlab._checks import Values
from heatlab.drawing import Pen, Picture, Plot, _symbols
from heatlab.drawing._marks import Side, Stroke
from heatlab.drawing._plot import Point
from heatlab.drawing._style import (
    BLUE,
    BROWN,
    GREEN,
    GREY,
    LIGHT_GREY,
    RETURN,
    STEAM,
    SUPPLY,
    TEAL,
    WHITE,
    tint,
)
from heatlab.i18n import N_, _, number
from heatlab.panels import Slider, explorer
from heatlab.physics import water
from heatlab.physics.boiler_house import BoilerHouse, solve_boiler_house
from heatlab.views import works

_WIDTH, _HEIGHT = 180, 110
_CONDENSATE = Pen(TEAL, 2.0)
_MAKEUP = Pen(GREEN, 2.0, "dashdot")
_BLOWDOWN = Pen(BROWN, 2.0, "dotted")
_LEGEND = (
    (STEAM, N_("Steam")),
    (_CONDENSATE, N_("Condensate and feed water")),
    (_MAKEUP, N_("Raw and make-up water")),
    (_BLOWDOWN, N_("Blowdown")),
    (SUPPLY, N_("Supply")),
    (RETURN, N_("Return")),
)

# In the order of their numbers, each with the place of its number.
_PARTS: tuple[tuple[str, Point], ...] = (
    (N_("Steam boilers"), (22.5, 74)),
    (N_("Steam header"), (44, 104.5)),
    (N_("Reducing station, process"), (112, 96)),
    (N_("Reducing station, own needs"), (67, 95)),
    (N_("Process consumer"), (159, 95)),
    (N_("Condensate tank"), (163.5, 78)),
    (N_("Condensate pump"), (154, 69.5)),
    (N_("Deaerator"), (80.5, 44.5)),
    (N_("Feed pump"), (25, 57.5)),
    (N_("Raw water"), (150, 12)),
    (N_("Raw-water pump"), (128, 17.5)),
    (N_("Raw-water heater"), (110, 6)),
    (N_("Water treatment"), (97.5, 17.5)),
    (N_("Blowdown cooler"), (58, 18)),
    (N_("Blowdown separator"), (42, 37)),
    (N_("Vent cooler"), (45, 72)),
    (N_("Drain"), (34, 2)),
    (N_("Network make-up pump"), (170, 12)),
    (N_("Return line"), (175.5, 31)),
    (N_("Network pump"), (151, 22.5)),
    (N_("Network heater"), (147, 44)),
    (N_("Supply line"), (165, 57.5)),
    (N_("Heat consumers"), (163, 42)),
)

_PIPES: tuple[tuple[Pen, tuple[Point, ...]], ...] = (
    (STEAM, ((12, 81), (12, 101), (24, 101))),
    (STEAM, ((72, 101), (106, 101))),
    (STEAM, ((106, 101), (163, 101))),
    (STEAM, ((72, 101), (72, 85), (92, 85))),
    (STEAM, ((72, 85), (46, 85))),
    (STEAM, ((92, 85), (92, 53), (84, 53))),
    (STEAM, ((92, 85), (106, 85), (106, 15))),
    (STEAM, ((106, 85), (130, 85), (130, 48), (136, 48))),
    (STEAM, ((50, 38), (50, 42), (66, 42), (66, 48))),
    (STEAM, ((72, 70), (72, 76), (52, 76), (52, 69))),
    (STEAM, ((52, 63), (52, 58), (43, 58))),
    (_CONDENSATE, ((171, 96), (171, 81))),
    (_CONDENSATE, ((171, 75), (171, 64), (114, 64))),
    (_CONDENSATE, ((114, 64), (84, 64), (75, 64))),
    (_CONDENSATE, ((136, 40), (114, 40))),
    (_CONDENSATE, ((114, 15), (114, 40), (114, 64))),
    (_CONDENSATE, ((60, 52), (30, 52), (16, 52), (16, 67))),
    (_BLOWDOWN, ((8, 67), (8, 32), (46, 32))),
    (_BLOWDOWN, ((50, 26), (50, 15))),
    (_BLOWDOWN, ((50, 9), (50, 2), (38, 2))),
    (_MAKEUP, ((146, 12), (131, 12), (116, 12), (104, 12), (90, 12), (76, 12))),
    (_MAKEUP, ((90, 18), (90, 27), (79, 27))),
    (_MAKEUP, ((76, 12), (36, 12), (36, 66), (69, 66))),
    (_MAKEUP, ((76, 12), (76, 2), (164, 2), (164, 28))),
    (SUPPLY, ((140, 50), (140, 54), (172, 54), (172, 45))),
    (RETURN, ((172, 39), (172, 28), (164, 28), (154, 28), (148, 28), (140, 28), (140, 38))),
)
_JUNCTIONS = ((72, 101), (72, 85), (92, 85), (106, 85), (114, 64), (114, 40), (76, 12), (164, 28))

# The stream, and where its flow is written.
_FLOWS: tuple[tuple[str, Pen, float, float, Side], ...] = (
    ("boiler_steam_kg_s", STEAM, 13, 94, "right"),
    ("process_steam_kg_s", STEAM, 144, 101, "above"),
    ("own_steam_kg_s", STEAM, 59, 85.5, "above"),
    ("deaerator_steam_kg_s", STEAM, 92, 78, "left"),
    ("raw_heater_steam_kg_s", STEAM, 106, 40, "left"),
    ("heater_steam_kg_s", STEAM, 130, 78, "right"),
    ("flash_steam_kg_s", STEAM, 67, 41.5, "below"),
    ("vent_kg_s", STEAM, 62, 76.5, "above"),
    ("returned_condensate_kg_s", _CONDENSATE, 170, 88, "left"),
    ("feed_water_kg_s", _CONDENSATE, 25, 49, "below"),
    ("blowdown_kg_s", _BLOWDOWN, 17, 32, "below"),
    ("drain_kg_s", _BLOWDOWN, 50, 4.5, "right"),
    ("raw_water_kg_s", _MAKEUP, 140, 12.5, "above"),
    ("filter_wash_kg_s", _MAKEUP, 85, 27.5, "above"),
    ("boiler_makeup_kg_s", _MAKEUP, 36, 20, "left"),
    ("network_makeup_kg_s", _MAKEUP, 140, 2, "above"),
    ("network_water_kg_s", SUPPLY, 147, 54.5, "above"),
)


@cache
def _drawing() -> tuple[Stroke, ...]:
    """The pipes and the equipment, which hold no words and never change."""
    sheet = Picture().sheet(_WIDTH, _HEIGHT)
    for pen, points in _PIPES:
        _symbols.pipe(sheet, points, pen, size=2.6, arrow=0.45)
    sheet.path([(24, 101), (72, 101)], Pen(STEAM.color, 6))
    for at in _JUNCTIONS:
        _symbols.junction(sheet, at, size=1.7)
    _symbols.boiler(sheet, (12, 74), size=15)
    _symbols.control_valve(sheet, (112, 101), size=6)
    _symbols.control_valve(sheet, (72, 93), "down", size=6)
    _symbols.building(sheet, (170, 95), size=14, storeys=2)
    _symbols.tank(sheet, (171, 78), size=9)
    _symbols.radiator(sheet, (172, 42), size=11)
    _symbols.pump(sheet, (164, 12), "up", size=6)
    for at in ((154, 64), (25, 52), (128, 12), (151, 28)):
        _symbols.pump(sheet, at, "left", size=6)
    for at in ((110, 12), (50, 12), (52, 66)):
        _symbols.heat_exchanger(sheet, at, size=12, aspect=0.55)
    _symbols.heat_exchanger(sheet, (140, 44), "up", size=14)
    _symbols.tank(sheet, (50, 32), size=8, aspect=1.5, is_open=False)

    sheet.rectangle((68, 56), 8, 14, WHITE)  # the deaerator's column, with its trays
    for level, left in ((59, 68), (62, 70.5), (65, 68)):
        sheet.path([(left, level), (left + 5.5, level)])
    _symbols.tank(sheet, (72, 52), size=24, aspect=0.38, is_open=False)
    sheet.rectangle((86, 6), 8, 12, WHITE)  # a filter with its bed of resin
    sheet.rectangle((86, 8.5), 8, 7, tint(BLUE, 0.1), hatch="....")
    return tuple(sheet.strokes)


def _write_key(picture: Picture) -> None:
    picture.new_row(height_px=152)
    key = picture.sheet(_WIDTH, 28)
    key.hline(28, Pen(LIGHT_GREY, 1))
    for index, (name, _at) in enumerate(_PARTS):
        column, row = divmod(index, 8)
        x, y = 2 + 60 * column, 25.6 - 3.4 * row
        key.text(x, y, f"{index + 1:\u2007>2}  {_(name)}", "right", size=9)


def _write_flows(sheet: Plot, house: BoilerHouse) -> None:
    decimals = 3 if house.boiler_steam_kg_s < 10 else 2
    for stream, pen, x, y, side in _FLOWS:
        sheet.text(x, y, number(getattr(house, stream), decimals), side, color=pen.color, bold=True)


def boiler_house_scheme(house: BoilerHouse) -> Picture:
    """The numbered scheme and its key, with every flow of one solved boiler house."""
    picture = Picture(height_px=580)
    sheet = picture.sheet(_WIDTH, _HEIGHT, title=_("Flows in kg/s"))
    sheet.strokes.extend(_drawing())
    for pen, name in _LEGEND:
        sheet.path([], pen, label=_(name))
    for index, (_name, (x, y)) in enumerate(_PARTS):
        sheet.text(x, y, str(index + 1))
    sheet.text(46, 85, _("Other\nneeds"), "left", color=GREY, size=9)
    sheet.text(79, 27, _("Filter\nwash"), "left", color=GREY, size=9)
    _write_flows(sheet, house)
    _write_key(picture)

    own_kg_s = house.raw_heater_steam_kg_s + house.deaerator_steam_kg_s + house.own_steam_kg_s
    picture.result(_("Steam from the boilers"), house.boiler_steam_kg_s, "kg/s", 3)
    picture.result(_("Steam used in the house"), own_kg_s, "kg/s", 3)
    picture.result(_("Raw water"), house.raw_water_kg_s, "kg/s", 3)
    picture.result(_("Water entering the deaerator"), house.deaerator_inflow_c, "°C", 1)
    picture.result(_("Heat taken up in the boilers"), house.boiler_heat_kw, "kW", 0)
    return picture


PROCESS_STEAM = Slider(
    "process_steam_kg_s", N_("Process steam"), N_("Dₚ"), "kg/s", low=0, high=0.4, step=0.01, value=0.19
)
DEMAND = (
    Slider("network_load_kw", N_("Network load"), "Q", "kW", low=10, high=2000, step=1, value=1106),
    PROCESS_STEAM,
    Slider("returned_percent", N_("Condensate returned"), "β", "%", low=0, high=100, step=5, value=50),
)


def worked_house(*, returned_percent: Values, **given: Values) -> BoilerHouse:
    """The Magnitogorsk boiler house, which sends out its process steam at 1.0 MPa and 340 °C.

    Another load stands for a network of another size: its flow and its loss grow in proportion.
    """
    size = given["network_load_kw"] / works.DESIGN_LOADS_KW.total
    network = {
        "network_flow_kg_s": size * works.DESIGN_FLOW.total_kg_s,
        "network_loss_kw": size * works.NETWORK_LOSS_KW,
    }
    return solve_boiler_house(
        condensate_return_share=returned_percent / 100,
        process_steam_kj_kg=water.steam_enthalpy_kj_kg(pressure_abs_mpa=1.0, temperature_c=340),
        **(network | given),
    )


@explorer(*DEMAND, Slider("blowdown_percent", N_("Blowdown"), "k", "%", low=1, high=10, step=0.5, value=5))
def live_scheme(*, blowdown_percent: float, **demand: float) -> Picture:
    """The Magnitogorsk boiler house at any load."""
    return boiler_house_scheme(worked_house(blowdown_share=blowdown_percent / 100, **demand))
