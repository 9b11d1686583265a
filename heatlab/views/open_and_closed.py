"""Hot tap water from an open network and from a closed one, side by side."""

from heatlab.drawing import Pen, Picture, Plot, _symbols
from heatlab.drawing._style import BLUE, GREY, MIXED, PURPLE, RED, RETURN, SUPPLY, TEAL
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Slider, explorer
from heatlab.physics.constants import T_H_PER_KG_S
from heatlab.physics.design_flows import OPEN_TAP_C, PARALLEL_RETURN_C, open_flow_kg_s, parallel_flow_kg_s
from heatlab.physics.loads import COLD_WATER_WINTER_C
from heatlab.physics.regulation import temperature_graph
from heatlab.physics.substation import open_draw


def _mains(picture: Picture, title: str, supply_c: float, return_c: float) -> Plot:
    """The two pipes, with a branch from each to the middle of the sheet, and the radiators that they feed."""
    sheet = picture.sheet(60, 44, title=title)
    _symbols.pipe(sheet, [(0, 38), (55, 38), (55, 22)], SUPPLY, arrow=0.15)
    _symbols.pipe(sheet, [(55, 22), (55, 6), (0, 6)], RETURN, arrow=0.85)
    _symbols.radiator(sheet, (55, 22), size=8)
    _symbols.pipe(sheet, [(18, 38), (18, 22)], SUPPLY, arrow=0.3)
    _symbols.junction(sheet, (18, 38), color=RED)
    _symbols.junction(sheet, (18, 6), color=BLUE)
    sheet.text(0, 39, quantity(supply_c, "°C", 1), "above right", color=RED)
    sheet.text(55, 5, quantity(return_c, "°C", 1), "below left", color=BLUE)
    return sheet


def _tap(sheet: Plot, y: float, flow_t_h: float, tap_c: float) -> None:
    _symbols.pipe(sheet, [(18, y), (39, y)], MIXED, arrow=0.65)
    _symbols.tap(sheet, (39, y), size=5)
    words = f"{quantity(flow_t_h, 't/h', 2)}, {quantity(tap_c, '°C', 0)}"
    sheet.text(36, y + 2, words, "above", color=PURPLE, bold=True)


@explorer(
    Slider("outdoor_c", N_("Outdoor temperature"), N_("tₒ"), "°C", low=-34, high=8, step=1, value=-8),
    Slider("load_kw", N_("Hot-water load"), "Q", "kW", low=100, high=1500, step=50, value=600),
)
def open_and_closed(*, outdoor_c: float, load_kw: float) -> Picture:
    """The same taps fed with network water itself, and with mains water warmed in a heat exchanger."""
    graph = temperature_graph(outdoor_c=outdoor_c, design_outdoor_c=-34, min_supply_c=70)
    draw = open_draw(load_kw=load_kw, supply_c=graph.supply_c, return_c=graph.return_c)
    heating_t_h = T_H_PER_KG_S * parallel_flow_kg_s(load_kw=load_kw, break_supply_c=graph.supply_c)
    tap_t_h = T_H_PER_KG_S * open_flow_kg_s(load_kw=load_kw)
    picture = Picture(height_px=340)

    sheet = _mains(picture, _("Open system"), graph.supply_c, graph.return_c)
    _symbols.pipe(sheet, [(18, 6), (18, 22)], RETURN, arrow=None)
    _tap(sheet, 22, draw.total_t_h, draw.tap_c)
    _symbols.check_valve(sheet, (18, 12), "up", size=4)
    _symbols.three_way_valve(sheet, (18, 22), "up", size=5)
    sheet.text(16, 31, quantity(draw.from_supply_t_h, "t/h", 2), "left", color=RED, bold=True)
    sheet.text(16, 12, quantity(draw.from_return_t_h, "t/h", 2), "left", color=BLUE, bold=True)
    sheet.text(15.5, 22, _("Mixer"), "left", color=GREY, size=9)

    sheet = _mains(picture, _("Closed system"), graph.supply_c, graph.return_c)
    _symbols.pipe(sheet, [(18, 22), (18, 6)], RETURN, arrow=0.75)
    _symbols.pipe(sheet, [(44, 17), (18, 17)], Pen(TEAL, 1.8, "dotted"), arrow=0.35)
    _tap(sheet, 25, tap_t_h, OPEN_TAP_C)
    _symbols.heat_exchanger(sheet, (18, 21), "down", size=12)
    sheet.text(16, 32, quantity(heating_t_h, "t/h", 2), "left", color=RED, bold=True)
    sheet.text(16, 11, quantity(PARALLEL_RETURN_C, "°C", 0), "left", color=BLUE)
    cold = _("Cold mains, {temperature}").format(temperature=quantity(COLD_WATER_WINTER_C, "°C", 0))
    sheet.text(36, 16, cold, "below", color=TEAL, size=9)

    picture.result(_("Open: share from the supply"), 100 * draw.from_supply_t_h / draw.total_t_h, "%", 0)
    picture.result(_("Open: water for the source to replace"), draw.total_t_h, "t/h", 2)
    picture.result(_("Closed: network water borrowed"), heating_t_h, "t/h", 2)
    return picture
