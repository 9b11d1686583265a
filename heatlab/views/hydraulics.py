"""Figures of network hydraulics: friction, the piezometric graph, balancing, pumps, regimes and failures."""

from functools import cache

import numpy as np

from heatlab.drawing import Axis, Pen, Picture
from heatlab.drawing._marks import Side
from heatlab.drawing._style import GREEN, GREY, INK, LIMIT, MAIN, ORANGE, RED, SERIES
from heatlab.i18n import N_, _, number, quantity
from heatlab.network import examples, regimes
from heatlab.network._solution import Solution, solve_network
from heatlab.network._tree import Floats
from heatlab.panels import Choice, Slider, Toggle, explorer
from heatlab.physics import pumps, regulation, sizing
from heatlab.physics.constants import PA_PER_M_HEAD
from heatlab.physics.friction import PipeFlow, water_flow
from heatlab.physics.pipes import steel_pipe
from heatlab.views import works
from heatlab.views.network_map import network_map
from heatlab.views.piezometric import piezometric_graph

_CHART_SIZES = (32, 40, 50, 65, 80, 100, 125, 150, 200)
_CHART_FLOWS = np.geomspace(0.1, 100, 31)
_CHART_TOP_PA_M = 2000
_PALE = Pen(GREY, 0.8)


def _size_choice(name: str, label: str, sizes: tuple[int, ...], value: int) -> Choice:
    return Choice(name, label, {dn: f"DN {dn}" for dn in sizes}, value=value)


def _chart_flow(flow_kg_s: Floats | float, dn: int, roughness_mm: float, friction: str) -> PipeFlow:
    return water_flow(
        flow_kg_s=flow_kg_s,
        diameter_mm=steel_pipe(dn=dn).bore_mm,
        temperature_c=150,
        roughness_mm=roughness_mm,
        friction=friction,
    )


@cache
def _chart_line(dn: int) -> Floats:
    return np.asarray(_chart_flow(_CHART_FLOWS, dn, 0.5, "colebrook").friction_pa_m)


@explorer(
    Slider("flow_kg_s", N_("Flow"), "G", "kg/s", low=0.1, high=100, value=3.46, log=True),
    _size_choice("dn", N_("Pipe"), _CHART_SIZES, 100),
    Slider("roughness_mm", N_("Roughness"), "k", "mm", low=0.1, high=3, step=0.1, value=0.5),
    Choice(
        "friction", N_("Friction law"), {"colebrook": N_("Colebrook"), "altshul": N_("Altshul")}, "colebrook"
    ),
)
def friction_chart(*, flow_kg_s: float, dn: int, roughness_mm: float, friction: str) -> Picture:
    """The handbook's sizing chart for water at 150 °C, with one pipe picked out."""
    picture = Picture(height_px=400)
    plot = picture.plot(
        Axis(_("Flow"), "kg/s", 0.1, 100, log=True),
        Axis(_("Specific loss"), "Pa/m", 2, _CHART_TOP_PA_M, log=True),
    )
    for size in _CHART_SIZES:
        line = _chart_line(size)
        plot.line(_CHART_FLOWS, line, _PALE, label=_("Standard pipes by DN, k = 0.5 mm"), keepable=False)
        at = np.exp(np.interp(np.log(3), np.log(line), np.log(_CHART_FLOWS)))
        plot.text(max(at, 0.1), max(3, line[0]), number(size), "right", color=GREY, size=9)
    plot.hline(sizing.MAIN_LIMIT_PA_M, Pen(GREEN, 1.4, "dashed"), label=_("Limit for mains"))
    plot.hline(sizing.BRANCH_LIMIT_PA_M, LIMIT, label=_("Limit for branches"))
    chosen = _chart_flow(_CHART_FLOWS, dn, roughness_mm, friction)
    plot.line(_CHART_FLOWS, chosen.friction_pa_m, MAIN, label=_("Your pipe"))

    pipe = _chart_flow(flow_kg_s, dn, roughness_mm, friction)
    if plot.y.start <= pipe.friction_pa_m <= plot.y.end:
        plot.dots(flow_kg_s, pipe.friction_pa_m, RED)
        text = quantity(pipe.friction_pa_m, "Pa/m", 1)
        plot.label(flow_kg_s, pipe.friction_pa_m, text, "below right", color=RED, bold=True)
    picture.result(_("Specific loss"), pipe.friction_pa_m, "Pa/m", 1)
    picture.result(_("Velocity"), pipe.velocity_m_s, "m/s", 2)
    picture.result(_("Reynolds number"), round(pipe.reynolds, -2), "", 0)
    picture.result(_("Friction factor"), pipe.friction_factor, "", 4)
    picture.result(_("Head lost in 1 km"), 1000 * pipe.friction_pa_m / PA_PER_M_HEAD, "m", 1)
    if pipe.friction_pa_m > sizing.BRANCH_LIMIT_PA_M:
        picture.remark(_("Too narrow even for a branch."), warning=True)
    elif pipe.friction_pa_m > sizing.MAIN_LIMIT_PA_M:
        picture.remark(_("Wide enough for a branch, but not for a main."))
    else:
        picture.remark(_("Wide enough for a main."))
    return picture


@explorer(
    Slider("return_head_m", N_("Return head at the source"), "", "m", low=5, high=70, step=1, value=20),
    Slider("pump_head_m", N_("Pump head"), "", "m", low=30, high=110, step=1, value=43),
    Slider("supply_c", N_("Supply temperature"), "τ₁", "°C", low=110, high=150, step=1, value=150),
    Slider("rise_m", N_("Ground at the foundry"), "z", "m", low=-45, high=40, step=1, value=0),
    Slider("storeys", N_("Storeys at the foundry"), "", "", low=1, high=16, step=1, value=3),
    _size_choice("dn", N_("Pipe to the foundry"), (65, 80, 100), 80),
)
def pressure_rules(*, rise_m: float, storeys: int, dn: int, **settings: float) -> Picture:
    """The main to the foundry, over ground of your choice, with its broken rules marked."""
    network = works.network(rise_m=rise_m, storeys=storeys, foundry_dn=dn)
    solution = solve_network(
        network,
        return_head_m=settings["return_head_m"],
        pump_head_m=settings["pump_head_m"],
        supply_c=settings["supply_c"],
    )
    heads, foundry = solution.nodes.supply_head_m, network.node_names[2]
    top = max(120, 20 * np.ceil((heads[0] + 22) / 20))
    bottom = min(-20, 20 * np.floor((min(rise_m, heads[2]) - 8) / 20))
    picture = piezometric_graph(solution, foundry, head_range_m=(bottom, top))
    picture.result(_("Scheme at the foundry"), solution.connection(foundry).title)
    return picture


@cache
def _resistances() -> tuple[float, Floats, Floats]:
    """The works' network as H = s·G²: s of the part that both consumers share, s of each branch, flows."""
    solution = solve_network(works.network())
    pipes, given = solution.pipes, solution.conditions
    lost_m = (pipes.pressure_drop_pa + pipes.return_drop_pa) / PA_PER_M_HEAD
    lost_m += [given.source_loss_m, given.consumer_head_m, given.consumer_head_m]
    resistances = lost_m / pipes.flow_kg_s**2
    return float(resistances[0]), resistances[1:], pipes.flow_kg_s[1:]


def _shares(orifice_mm: Floats) -> Floats:
    """Each consumer's flow over its design flow, at the design pump head, for each size of orifice."""
    shared, (foundry, offices), design = _resistances()
    head_m = shared * design.sum() ** 2 + foundry * design[0] ** 2
    # An orifice's head goes as G²/d⁴, so one known orifice gives the resistance of any.
    orifice = (sizing.orifice_mm(flow_kg_s=1, head_m=1) / orifice_mm) ** 4
    ease = np.array(np.broadcast_arrays(foundry, offices + orifice)) ** -0.5
    total = np.sqrt(head_m / (shared + ease.sum(axis=0) ** -2))
    return np.asarray(total * ease / ease.sum(axis=0) / design[:, None])


@explorer(Slider("orifice_mm", N_("Orifice at the offices"), "d", "mm", low=3, high=30, step=0.1, value=30))
def balancing(*, orifice_mm: float) -> Picture:
    """How one orifice shares the water between the near offices and the far foundry."""
    sizes = np.append(np.geomspace(3, 30, 60), orifice_mm)
    picture = Picture(height_px=330)
    plot = picture.plot(
        Axis(_("Orifice at the offices"), "mm", 2, 31), Axis(_("Share of the design flow"), "%", 0, 140)
    )
    plot.hline(100)
    names = _("Foundry"), _("Offices")
    percents = 100 * _shares(sizes)
    for name, curve, pen in zip(names, percents, SERIES, strict=False):
        plot.line(sizes[:-1], curve[:-1], pen, label=name, keepable=False)
    for name, percent, pen in zip(names, percents[:, -1], SERIES, strict=False):
        plot.dots(orifice_mm, percent, pen.color)
        side: Side = "above" if percent == percents[:, -1].max() else "below"
        plot.label(orifice_mm, percent, quantity(percent, "%", 0), side, color=pen.color, bold=True)
        picture.result(name, percent, "%", 0)
    return picture


_DUTY_M3_H, _DUTY_M = 12.75, 42.8  # the works' design point
_PUMP = {"shutoff_head_m": 51.0, "pump_m_h2_m6": 0.05}  # assumed: a curve through that point


@explorer(
    Slider("count", N_("Pumps running in parallel"), "n", "", low=1, high=3, step=1, value=1),
    Slider("speed_ratio", N_("Speed over rated"), "D", "", low=0.5, high=1.2, step=0.01, value=1),
    Slider("resistance_ratio", N_("Resistance over design"), "", "", low=0.4, high=4, step=0.05, value=1),
)
def pumps_on_network(*, count: int, speed_ratio: float, resistance_ratio: float) -> Picture:
    """Where the curve of the pumps crosses that of the works' network."""
    together = {**_PUMP, "pump_m_h2_m6": _PUMP["pump_m_h2_m6"] / count**2, "speed_ratio": speed_ratio}
    resistance = resistance_ratio * _DUTY_M / _DUTY_M3_H**2
    point = pumps.operating_point(network_m_h2_m6=resistance, **together)
    flows = np.linspace(0, 26, 45)
    picture = Picture(height_px=340)
    plot = picture.plot(Axis(_("Flow"), "m³/h", 0, 26), Axis(_("Head"), "m", 0, 100))
    plot.line(
        flows,
        pumps.pump_head_m(flow_m3_h=flows, **_PUMP),
        _PALE,
        label=_("One pump, rated speed"),
        keepable=False,
    )
    plot.dots(_DUTY_M3_H, _DUTY_M, INK, marker="D", size=9, label=_("Design point"))
    plot.line(flows, pumps.pump_head_m(flow_m3_h=flows, **together), SERIES[0], label=_("Pumps"))
    network_m = pumps.network_head_m(flow_m3_h=flows, network_m_h2_m6=resistance)
    plot.line(flows, network_m, Pen(ORANGE, dash="dashed"), label=_("Network"))
    plot.dots(point.flow_m3_h, point.head_m, RED, label=_("Operating point"))
    power_w = pumps.shaft_power_w(flow_m3_h=point.flow_m3_h, head_m=point.head_m, efficiency=0.6)
    picture.result(_("Flow"), point.flow_m3_h, "m³/h", 1)
    picture.result(_("Share of the design flow"), 100 * point.flow_m3_h / _DUTY_M3_H, "%", 0)
    picture.result(_("Head"), point.head_m, "m", 1)
    picture.result(_("Shaft power"), power_w / 1000, "kW", 2)
    return picture


_REGIMES = {
    "heating": N_("Heating, design flow"),
    "supply": N_("Peak draw from the supply"),
    "return": N_("Peak draw from the return"),
    "summer": N_("Summer"),
}


@cache
def _open_district(regime: str, return_head_m: float, names: tuple[str, ...]) -> Solution:
    if regime == "heating":
        network = examples.two_mains(reserve_link=False)
        return solve_network(network, system="open", hot_water_share=0.25, return_head_m=return_head_m)
    design = _open_district("heating", return_head_m, names)
    return regimes.summer(design) if regime == "summer" else regimes.greatest_draw(design, drawn_from=regime)


@explorer(
    Choice("regime", N_("Regime"), _REGIMES, value="heating"),
    Slider("return_head_m", N_("Return head at the source"), "", "m", low=20, high=45, step=1, value=28),
)
def open_system_regimes(*, regime: str, return_head_m: float) -> Picture:
    """One main of a district with open hot-water taps, in each regime that the norm asks for."""
    names = examples.two_mains_names()
    solution = _open_district(regime, return_head_m, names)
    picture = piezometric_graph(solution, names[3], head_range_m=(-10, 130))
    picture.result(_("Flow in the supply"), solution.supply_line.flows[0], "kg/s", 1)
    picture.result(_("Flow in the return"), solution.return_line.flows[0], "kg/s", 1)
    return picture


_LEAST_MODELLED_FLOW = 0.4  # the range of the model of a building
_MAP = ((0, 0), (1.6, 1), (3.5, 1), (5.4, 1), (1.6, -1), (3.5, -1), (5.4, -1))
_FAILURES = {
    -1: N_("None"),
    0: N_("First of the north main"),
    1: N_("Second of the north main"),
    2: N_("Third of the north main"),
}


@cache
def _after_failure(
    failed: int, reserve_link: bool, dn: int, regulators: bool, names: tuple[str, ...]
) -> Solution:
    if failed < 0:
        network = examples.two_mains(reserve_link=reserve_link, least_dn=dn)
        return solve_network(network, return_head_m=30, pump_head_m=51)
    design = _after_failure(-1, reserve_link, dn, False, names)
    return regimes.section_failure(design, failed, regulators=regulators)


@explorer(
    Choice("failed", N_("Failed section"), _FAILURES, value=0),
    Toggle("reserve_link", N_("Reserve link")),
    _size_choice("dn", N_("Narrowest pipe"), (150, 175, 200, 250), 150),
    Toggle("regulators", N_("Flow regulators at the consumers")),
)
def radial_or_ring(*, failed: int, reserve_link: bool, dn: int, regulators: bool) -> Picture:
    """Two mains after a failure, with and without a link between their ends."""
    # The names are part of the cache's key, so that a change of language renames the nodes.
    names = examples.two_mains_names()
    solution = _after_failure(failed, reserve_link, dn, regulators, names)
    picture = network_map(
        solution, positions=dict(zip(names, _MAP, strict=True)), flow_labels=False, height_px=330
    )
    picture.result(_("Coldest rooms at −34 °C"), _coldest_rooms(float(solution.consumers.share.min())))
    picture.result(
        _("Pipe laid, length × bore"), float(solution.network.length_m @ solution.diameter_mm) / 1000, "m²", 0
    )
    return picture


def _coldest_rooms(share: float) -> str:
    if share == 0:
        return _("unheated")
    room_c = regulation.building_response(
        outdoor_c=-34,
        design_outdoor_c=-34,
        actual_supply_c=150,
        relative_flow=max(share, _LEAST_MODELLED_FLOW),
    ).room_c
    text = quantity(room_c, "°C", 0)
    return text if share >= _LEAST_MODELLED_FLOW else _("below {temperature}").format(temperature=text)
