"""Figures of substations: where they stand, their three hot-water schemes, and the raised graph."""

import numpy as np

from heatlab.drawing import Axis, Pen, Picture, Plot, _symbols
from heatlab.drawing._marks import Side
from heatlab.drawing._plot import Point
from heatlab.drawing._style import BLUE, GREY, INK, ORANGE, PURPLE, RED, RETURN, SUPPLY, TEAL, tint
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Choice, Slider, Toggle, explorer
from heatlab.physics.hot_water_schemes import SCHEMES, SchemeState, hot_water_scheme
from heatlab.physics.loads import COLD_WATER_WINTER_C
from heatlab.physics.raised_graph import TAP_C, raised_graph

_QUARTER = {"design_outdoor_c": -34, "heating_kw": 2000}
_TAP_WATER = Pen(TEAL, 2.0)
_SUPPLY_Y, _RETURN_Y, _UPPER_Y, _RADIATOR = 46, 9, 32, (112, 27)
_FIRST_X, _SECOND_X, _SYMBOL = 42, 58, 4.2
_OUTDOORS_C = np.linspace(8, -34, 169)


def _draw_quarter(sheet: Plot, *, central: bool) -> None:
    houses = (25, 39, 53)
    lines = [(SUPPLY, _("Supply")), (RETURN, _("Return"))]
    if central:
        lines += [(_TAP_WATER, _("Hot water")), (Pen(TEAL, 2.0, "dotted"), _("Circulation"))]
    for place, (pen, name) in enumerate(lines):
        y, shift = 3 + 2.2 * place, 2.4 - 1.6 * place if central else 0.8 - 1.6 * place
        sheet.path([(0 if place < 2 else 10, y), (houses[-1] + shift, y)], pen, label=name)
        for x in houses:
            sheet.path([(x + shift, y), (x + shift, 16)], Pen(pen.color, 1.4, pen.dash))
    for x in houses:
        _symbols.building(sheet, (x, 16), size=11, storeys=4)
    boxes = [(7, 1, 9, 11)] if central else [(x - 3, 11.5, 6, 4.5) for x in houses]
    for x, y, width, height in boxes:
        sheet.rectangle((x, y), width, height, tint(ORANGE, 0.45), label=_("Substation"))


def central_and_individual() -> Picture:
    """Three houses behind one central substation, and with a substation each."""
    picture = Picture(height_px=270)
    _draw_quarter(picture.sheet(60, 33, title=_("A central substation")), central=True)
    _draw_quarter(picture.sheet(60, 33, title=_("Individual substations")), central=False)
    return picture


def _draw_scheme(sheet: Plot, scheme: str) -> None:
    def pipe(pen: Pen, *points: Point, arrow: float | None = 0.5, label: str = "") -> None:
        _symbols.pipe(sheet, points, pen, arrow=arrow, label=label)

    pipe(SUPPLY, (0, _SUPPLY_Y), (112, _SUPPLY_Y), _RADIATOR, arrow=0.2, label=_("Supply"))
    pipe(RETURN, _RADIATOR, (112, _RETURN_Y), (0, _RETURN_Y), arrow=0.82, label=_("Return"))
    pipe(RETURN, (96, _RETURN_Y), (96, _SUPPLY_Y))
    pipe(SUPPLY, (44, _SUPPLY_Y), (44, _UPPER_Y), (_SECOND_X, _UPPER_Y), arrow=None)
    joint = (76, _SUPPLY_Y if scheme == "series" else _RETURN_Y)
    pipe(SUPPLY if scheme == "series" else RETURN, (_SECOND_X, _UPPER_Y), (76, _UPPER_Y), joint)
    inlet = [(62, 19), (62, _UPPER_Y)]
    if scheme == "parallel":
        pipe(_TAP_WATER, (14, 19), *inlet, arrow=0.15, label=_("Tap water"))
    else:
        pipe(_TAP_WATER, (14, 19), (38, 19), (38, _RETURN_Y), label=_("Tap water"))
        pipe(_TAP_WATER, (46, _RETURN_Y), (46, 19), *inlet)
        _symbols.heat_exchanger(sheet, (_FIRST_X, _RETURN_Y), size=13, aspect=0.45)
    pipe(_TAP_WATER, (54, _UPPER_Y), (54, 26), (26, 26), arrow=0.6)
    _symbols.tap(sheet, (26, 26), "left", size=_SYMBOL)
    _symbols.heat_exchanger(sheet, (_SECOND_X, _UPPER_Y), size=13, aspect=0.45)
    for at, color in (
        ((44, _SUPPLY_Y), RED),
        (joint, RED if scheme == "series" else BLUE),
        ((96, _RETURN_Y), BLUE),
    ):
        _symbols.junction(sheet, at, color=color)
    _symbols.control_valve(sheet, (44, 39), "down", size=_SYMBOL, flip=True)
    sheet.text(39.5, 39, _("Temperature\nregulator"), "left", color=GREY, size=9.5)
    _symbols.control_valve(sheet, (60, _SUPPLY_Y), size=_SYMBOL)
    sheet.text(60, _SUPPLY_Y + 4, _("Flow regulator"), "above", color=GREY, size=9.5)
    _symbols.elevator(sheet, (100, _SUPPLY_Y), size=12)
    _symbols.radiator(sheet, _RADIATOR, size=11)


def _write_state(sheet: Plot, scheme: str, state: SchemeState) -> None:
    def degrees(value_c: float) -> str:
        return quantity(value_c, "°C", 1)

    def flow(value_kg_s: float) -> str:
        return quantity(value_kg_s, "kg/s", 2)

    def heater(name: str, load_kw: float) -> str:
        return f"{name}: {quantity(load_kw, 'kW', 0)}"

    top, bottom = _SUPPLY_Y + 2, _RETURN_Y - 2
    texts: list[tuple[float, float, str, Side, str]] = [
        (0, top, f"{degrees(state.supply_c)}\n{flow(state.network_kg_s)}", "above right", RED),
        (0, bottom, degrees(state.return_c), "below right", BLUE),
        (93, top, f"{degrees(state.heating_supply_c)}\n{flow(state.heating_kg_s)}", "above left", RED),
        (93, bottom, degrees(state.heating_return_c), "below left", BLUE),
        (112, 34, quantity(state.heating_kw, "kW", 0), "above left", PURPLE),
        (20, 27, f"{degrees(TAP_C)}\n{flow(state.tap_kg_s)}", "left", TEAL),
        (13, 19, degrees(COLD_WATER_WINTER_C), "left", TEAL),
    ]
    if scheme != "series":
        texts.append((77.5, 27, flow(state.hot_water_kg_s), "right", BLUE))
    if scheme != "parallel":
        texts.append((55, 17.5, degrees(state.between_stages_c), "below", TEAL))
        texts.append((_FIRST_X, 5.5, heater(_("Stage I"), state.first_stage_kw), "below", INK))
    name = _("Heater") if scheme == "parallel" else _("Stage II")
    texts.append((48, 35.5, heater(name, state.second_stage_kw), "above right", INK))
    for x, y, words, side, color in texts:
        sheet.text(x, y, words, side, color=color, bold=True)


@explorer(
    Choice("scheme", N_("Scheme"), SCHEMES, value="parallel"),
    Slider("draw_factor", N_("Draw over the mean"), "", "", low=0, high=2.4, step=0.1, value=2.4),
    Slider("outdoor_c", N_("Outdoor temperature"), N_("tₒ"), "°C", low=-34, high=0, step=1, value=0),
    Toggle("raised", N_("Raised graph"), value=False),
)
def three_schemes(*, scheme: str, draw_factor: float, outdoor_c: float, raised: bool) -> Picture:
    """A quarter with 2000 kW of heating and a mean 400 kW of hot water, behind each of three schemes."""
    state = hot_water_scheme(
        scheme=scheme,
        outdoor_c=outdoor_c,
        hot_water_kw=400,
        draw_factor=draw_factor,
        raised=raised,
        **_QUARTER,
    )
    picture = Picture(height_px=390)
    sheet = picture.sheet(120, 56)
    _draw_scheme(sheet, scheme)
    _write_state(sheet, scheme, state)
    picture.result(_("Network water"), state.network_kg_s, "kg/s", 2)
    picture.result(_("Return"), state.return_c, "°C", 1)
    picture.result(_("Heating, of its need"), 100 * state.heating_share, "%", 0)
    if state.heating_share < 0.995:
        picture.remark(
            _("The heating goes short, and the rooms draw on the heat in their walls."), warning=True
        )
    return picture


@explorer(
    Slider("outdoor_c", N_("Outdoor temperature"), N_("tₒ"), "°C", low=-34, high=8, step=1, value=0),
    Slider("hot_water_kw", N_("Mean hot-water load"), "Q", "kW", low=0, high=800, step=50, value=400),
    Slider("shortfall_k", N_("Shortfall of stage I"), "Δt", "K", low=5, high=10, step=1, value=5),
)
def ordinary_and_raised(*, outdoor_c: float, hot_water_kw: float, shortfall_k: float) -> Picture:
    """The 150/70 heating graph, and the graph raised for a quarter with 2000 kW of heating."""
    graph = raised_graph(
        outdoor_c=np.append(_OUTDOORS_C, outdoor_c),
        hot_water_kw=hot_water_kw,
        shortfall_k=shortfall_k,
        **_QUARTER,
    )
    picture = Picture(height_px=380)
    plot = picture.plot(Axis(_("Outdoors"), "°C", 8, -34), Axis(_("Temperature"), "°C", 0, 160))
    plot.vline(outdoor_c)
    for usual_c, raised_c, pen, names in (
        (graph.ordinary.supply_c, graph.supply_c, SUPPLY, (_("Ordinary supply"), _("Raised supply"))),
        (graph.ordinary.return_c, graph.return_c, RETURN, (_("Ordinary return"), _("Lowered return"))),
    ):
        plot.area(_OUTDOORS_C, usual_c[:-1], raised_c[:-1], tint(pen.color, 0.15))
        plot.line(_OUTDOORS_C, usual_c[:-1], Pen(pen.color, 1.4, "dotted"), label=names[0], keepable=False)
        plot.line(_OUTDOORS_C, raised_c[:-1], pen, label=names[1])
        plot.dots(outdoor_c, raised_c[-1], pen.color)
        picture.result(names[1], raised_c[-1], "°C", 1)
    picture.result("δ₁", graph.supply_rise_k[-1], "K", 1)
    picture.result("δ₂", graph.return_fall_k[-1], "K", 1)
    return picture
