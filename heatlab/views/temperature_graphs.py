"""Figures of central regulation: the temperature graph, its limits, and the flow in a severe frost."""

from typing import Any

import numpy as np

from heatlab.drawing import Axis, Pen, Picture, Plot
from heatlab.drawing._marks import Side
from heatlab.drawing._style import BLUE, GREEN, GREY, LIMIT, MAIN, MIXED, ORANGE, PURPLE, RED, RETURN, SUPPLY
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Choice, Slider, explorer
from heatlab.physics import regulation
from heatlab.physics.carrier import network_flow_kg_s, supply_for_load_c
from heatlab.physics.climate import SEASON_LIMIT_C, Climate, city, city_names
from heatlab.physics.constants import WATER_HEAT_CAPACITY_KJ_KGK
from heatlab.physics.district import Consumer, loads_kw
from heatlab.physics.loads import seasonal_load_kw
from heatlab.physics.regulation import TemperatureGraph
from heatlab.views import works

_POINTS = 85
_INDOOR_C = 18
_BUILDINGS = works.FOUNDRY, works.OFFICES
_ROOM = Pen(GREEN, 2.0)
_CITY = Choice("city_name", N_("City"), city_names, value="Magnitogorsk")


def _outdoor_axis(coldest_c: float) -> Axis:
    return Axis(_("Outdoor temperature"), "°C", SEASON_LIMIT_C, coldest_c)


def _water_axis(hottest_c: float = 160) -> Axis:
    return Axis(_("Water temperature"), "°C", 0, hottest_c)


def _room_axis(title: str, room_c: Any, warmest_c: float) -> Axis:
    return Axis(
        title, "°C", min(0, 10 * np.floor(room_c.min() / 10)), max(warmest_c, 10 * np.ceil(room_c.max() / 10))
    )


def _season(coldest_c: float, *corners: float) -> Any:
    """Outdoor temperatures through the season, with the points where a curve bends."""
    even = np.linspace(coldest_c, SEASON_LIMIT_C, _POINTS)
    return np.sort(np.concatenate([even, np.clip(corners, coldest_c, SEASON_LIMIT_C)]))


def _draw_water(plot: Plot, outdoor_c: Any, graph: TemperatureGraph) -> None:
    plot.line(outdoor_c, graph.supply_c, SUPPLY, label=_("Supply τ₁"))
    plot.line(outdoor_c, graph.mixed_c, MIXED, label=_("Mixed τ₃"))
    plot.line(outdoor_c, graph.return_c, RETURN, label=_("Return τ₂"))


@explorer(
    Slider("outdoor_c", N_("Outdoor temperature"), N_("tₒ"), "°C", low=-40, high=8, step=0.5, value=-15),
    Slider("design_outdoor_c", N_("Design frost"), N_("tₒ′"), "°C", low=-40, high=-15, step=1, value=-34),
    Slider("supply_c", N_("Design supply"), "τ₁′", "°C", low=95, high=150, step=1, value=150),
    Slider("mixed_c", N_("Design mixed water"), "τ₃′", "°C", low=80, high=105, step=1, value=95),
    Slider("return_c", N_("Design return"), "τ₂′", "°C", low=40, high=75, step=1, value=70),
    Slider("indoor_c", N_("Room temperature"), N_("tᵢ"), "°C", low=14, high=24, step=0.5, value=18),
)
def heating_graph(*, outdoor_c: float, **design: float) -> Picture:
    """The three lines of quality regulation, read off at one outdoor temperature."""
    now = regulation.temperature_graph(outdoor_c=outdoor_c, **design)
    season = _season(min(design["design_outdoor_c"], outdoor_c))
    picture = Picture()
    plot = picture.plot(_outdoor_axis(-40), _water_axis(max(180, 20 * np.ceil(now.supply_c / 20 + 0.5))))
    plot.vline(design["design_outdoor_c"], LIMIT, label=_("Design frost"))
    _draw_water(plot, season, regulation.temperature_graph(outdoor_c=season, **design))
    plot.vline(outdoor_c)
    readings: list[tuple[str, float, str, Side]] = [
        (_("Supply τ₁"), now.supply_c, RED, "above left"),
        (_("Mixed τ₃"), now.mixed_c, PURPLE, "above left"),
        (_("Return τ₂"), now.return_c, BLUE, "below right"),
    ]
    for name, value, color, side in readings:
        plot.dots(outdoor_c, value, color)
        plot.label(outdoor_c, value, quantity(value, "°C", 1), side, color=color, bold=True)
        picture.result(name, value, "°C", 1)
    picture.result(_("Relative load q"), now.relative_load, decimals=3)
    if outdoor_c < design["design_outdoor_c"]:
        message = _(
            "It is colder than design: the graph asks for hotter water than the network is built for."
        )
        picture.remark(message, warning=True)
    return picture


def limited_graph(
    climate: Climate,
    *,
    indoor_c: float = _INDOOR_C,
    supply_c: float = 150,
    return_c: float = 70,
    mixed_c: float = 95,
    min_supply_c: float = 70,
    max_supply_c: float | None = None,
) -> Picture:
    """The temperature graph with its break point and cut-off, beside the flow and the room temperature."""
    coldest = climate.design_outdoor_c
    ceiling = supply_c if max_supply_c is None else min(max_supply_c, supply_c)
    design = {
        "design_outdoor_c": coldest,
        "indoor_c": indoor_c,
        "supply_c": supply_c,
        "return_c": return_c,
        "mixed_c": mixed_c,
    }
    break_c, cut_c = regulation.break_point_c(held_supply_c=np.array([min_supply_c, ceiling]), **design)
    season = _season(coldest, break_c, cut_c)
    graph = regulation.temperature_graph(
        outdoor_c=season, min_supply_c=min_supply_c, max_supply_c=ceiling, **design
    )

    picture = Picture(height_px=300)
    water = picture.plot(_outdoor_axis(coldest), _water_axis(max(160, supply_c + 10)))
    picture.new_row(height_px=190)
    flow = picture.plot(_outdoor_axis(coldest), Axis(_("Flow, % of design"), "", 0, 120))
    room = picture.plot(_outdoor_axis(coldest), _room_axis(_("Room"), graph.room_c, max(25, indoor_c + 5)))
    for plot in (water, flow, room):
        low, high = plot.y.start, plot.y.end
        plot.area(
            [SEASON_LIMIT_C, min(break_c, SEASON_LIMIT_C)],
            low,
            high,
            ORANGE,
            opacity=0.13,
            label=_("Supply held up"),
        )
        plot.area([cut_c, coldest], low, high, BLUE, opacity=0.13, label=_("Supply cut off"))
    _draw_water(water, season, graph)
    flow.line(season, 100 * graph.relative_flow, MAIN)
    room.line(season, graph.room_c, _ROOM)

    for name, hours_name, at_c, held_c, hours in (
        (
            _("Break point"),
            _("Held up for"),
            break_c,
            min_supply_c,
            climate.season_hours - climate.hours_below(outdoor_c=break_c),
        ),
        (_("Cut-off point"), _("Cut off for"), cut_c, ceiling, climate.hours_below(outdoor_c=cut_c)),
    ):
        exists = coldest + 1e-6 < at_c <= SEASON_LIMIT_C
        if exists:
            water.dots(at_c, held_c, RED)
            water.label(at_c, held_c, f"{name}: {quantity(at_c, '°C', 1)}", "above left", color=RED)
        picture.result(name, at_c if exists else _("none"), "°C", 1)
        picture.result(hours_name, round(hours, -1), "h", 0)
    picture.result(_("Mean flow at +8 °C"), 100 * graph.relative_flow[-1], "%", 0)
    picture.result(_("Room at design frost"), graph.room_c[0], "°C", 1)
    return picture


@explorer(
    Slider("min_supply_c", N_("Lowest supply"), "", "°C", low=40, high=90, step=1, value=70),
    Slider("max_supply_c", N_("Highest supply"), "", "°C", low=100, high=150, step=1, value=130),
    _CITY,
)
def graph_limits(*, min_supply_c: float, max_supply_c: float, city_name: str) -> Picture:
    """A 150/70 °C graph between a floor and a ceiling."""
    return limited_graph(city(city_name), min_supply_c=min_supply_c, max_supply_c=max_supply_c)


@explorer(
    Slider("lowered_supply_c", N_("Supply at design frost"), "τ₁", "°C", low=95, high=150, step=1, value=130),
    Slider("relative_flow", N_("Relative flow"), "g", "", low=0.5, high=2.5, step=0.01, value=1),
    _CITY,
)
def lowered_graph(*, lowered_supply_c: float, relative_flow: float, city_name: str) -> Picture:
    """Buildings designed for 150/70 °C on a network whose whole graph has been lowered."""
    coldest = city(city_name).design_outdoor_c
    season = _season(coldest)
    proper = regulation.temperature_graph(outdoor_c=season, design_outdoor_c=coldest)
    lowered = regulation.temperature_graph(
        outdoor_c=season, design_outdoor_c=coldest, supply_c=lowered_supply_c
    )
    actual = regulation.building_response(
        outdoor_c=season,
        actual_supply_c=lowered.supply_c,
        relative_flow=relative_flow,
        design_outdoor_c=coldest,
    )
    needed = regulation.relative_flow_needed(
        outdoor_c=coldest, actual_supply_c=lowered_supply_c, design_outdoor_c=coldest
    )
    picture = Picture(height_px=350)
    water = picture.plot(_outdoor_axis(coldest), _water_axis(), title=_("In the pipes"))
    room = picture.plot(
        _outdoor_axis(coldest), _room_axis(_("Room temperature"), actual.room_c, 40), title=_("In the rooms")
    )
    water.line(season, proper.supply_c, Pen(GREY, 1.4, "dotted"), label=_("As designed"), keepable=False)
    room.area([SEASON_LIMIT_C, coldest], room.y.start, 12, BLUE, opacity=0.13, label=_("Below 12 °C"))
    room.hline(_INDOOR_C, Pen(GREY, 1.4, "dotted"))
    _draw_water(water, season, actual)
    room.line(season, actual.room_c, _ROOM, label=_("Room"))
    room.dots(coldest, actual.room_c[0], GREEN)
    room.label(
        coldest, actual.room_c[0], quantity(actual.room_c[0], "°C", 1), "below left", color=GREEN, bold=True
    )
    picture.result(_("Room at design frost"), actual.room_c[0], "°C", 1)
    picture.result(_("Heat delivered"), 100 * actual.relative_load[0], "%", 0)
    picture.result(_("Return at design frost"), actual.return_c[0], "°C", 1)
    picture.result(_("Relative flow for 18 °C"), needed, decimals=2)
    picture.result(_("Pump power against design"), 100 * relative_flow**3, "%", 0)
    return picture


def _seasonal_kw(consumer: Consumer, outdoor_c: Any) -> Any:
    """Heating and ventilation. With the fresh air kept up, both go on rising past the design frost."""
    design = loads_kw(consumers=[consumer], climate=works.CLIMATE)
    return seasonal_load_kw(
        design_kw=design.heating + design.ventilation,
        indoor_c=consumer.indoor_c,
        design_outdoor_c=works.CLIMATE.design_outdoor_c,
        outdoor_c=outdoor_c,
        beyond_design=True,
    )


def _frost_flow_kg_s(consumer: Consumer, outdoor_c: Any, supply_c: float) -> Any:
    """The design flow, and beyond the design frost the flow that keeps the rooms warm."""
    design_c = works.CLIMATE.design_outdoor_c
    design_kg_s = network_flow_kg_s(load_kw=_seasonal_kw(consumer, design_c), supply_c=supply_c, return_c=70)
    return design_kg_s * regulation.relative_flow_needed(
        outdoor_c=np.minimum(outdoor_c, design_c),
        actual_supply_c=supply_c,
        supply_c=supply_c,
        design_outdoor_c=design_c,
        indoor_c=consumer.indoor_c,
    )


@explorer(
    Slider("outdoor_c", N_("Outdoor temperature"), N_("tₒ"), "°C", low=-50, high=-34, step=0.5, value=-40),
    Slider("supply_c", N_("Highest supply"), "τ₁′", "°C", low=120, high=150, step=1, value=150),
)
def severe_frost(*, outdoor_c: float, supply_c: float) -> Picture:
    """The flow for heating and ventilation of the foundry and offices, carried on past the design frost."""
    design_c = works.CLIMATE.design_outdoor_c
    season = _season(-50, design_c)
    points = np.append(season, [design_c, outdoor_c])
    loads = np.sum([_seasonal_kw(building, points) for building in _BUILDINGS], axis=0)
    load, load_now = loads[:-2], loads[-1]
    flows = np.sum([_frost_flow_kg_s(building, points, supply_c) for building in _BUILDINGS], axis=0)
    flow, design_flow, flow_now = flows[:-2], flows[-2], flows[-1]

    picture = Picture(height_px=320)
    left = picture.plot(
        _outdoor_axis(-50), Axis(_("Load"), "kW", 0, 1600), title=_("Heating and ventilation")
    )
    right = picture.plot(_outdoor_axis(-50), Axis(_("Flow"), "kg/s", 0, 12), title=_("Flow graph"))
    for plot, curve, value, text in (
        (left, load, load_now, quantity(load_now, "kW", 0)),
        (right, flow, flow_now, quantity(flow_now, "kg/s", 2)),
    ):
        plot.area([design_c, -50], 0, plot.y.end, BLUE, opacity=0.13, label=_("Colder than design"))
        plot.line(season, curve, MAIN)
        plot.dots(outdoor_c, value, RED)
        plot.label(outdoor_c, value, text, "above left", color=RED, bold=True)
    picture.result(_("Load"), load_now, "kW", 1)
    picture.result(_("Flow"), flow_now, "kg/s", 2)
    picture.result(_("Design flow"), design_flow, "kg/s", 2)
    picture.result(_("Return τ₂"), supply_c - load_now / (WATER_HEAT_CAPACITY_KJ_KGK * flow_now), "°C", 1)
    picture.result(_("Head loss against design"), 100 * (flow_now / design_flow) ** 2, "%", 0)
    return picture


def constant_return() -> Picture:
    """The shortcut that holds the return at 70 °C, against the graph that radiators really follow."""
    coldest = works.CLIMATE.design_outdoor_c
    season = _season(coldest)
    load = np.sum([_seasonal_kw(building, season) for building in _BUILDINGS], axis=0)
    flow = network_flow_kg_s(load_kw=load[0], supply_c=150, return_c=70)
    shortcut = supply_for_load_c(load_kw=load, flow_kg_s=flow, return_c=70)
    graph = regulation.temperature_graph(outdoor_c=season, design_outdoor_c=coldest)
    overheated = regulation.building_response(
        outdoor_c=SEASON_LIMIT_C, actual_supply_c=shortcut[-1], design_outdoor_c=coldest
    )
    picture = Picture(height_px=340)
    plot = picture.plot(_outdoor_axis(coldest), _water_axis())
    plot.line(season, graph.supply_c, SUPPLY, label=_("Supply τ₁"))
    plot.line(season, graph.return_c, RETURN, label=_("Return τ₂"))
    plot.line(season, shortcut, Pen(GREY, 2, "dashdot"), label=_("Supply by the shortcut"))
    plot.hline(70, Pen(GREY, 2, "dotted"), label=_("Return by the shortcut"))
    picture.result(_("Supply at +8 °C by the shortcut"), shortcut[-1], "°C", 1)
    picture.result(_("Supply at +8 °C by the graph"), graph.supply_c[-1], "°C", 1)
    picture.result(_("Room at +8 °C by the shortcut"), overheated.room_c, "°C", 1)
    return picture
