"""The last of lab 3's steps: the piezometric graph and the pumps. Heads count from the source's ground."""

import math

from heatlab.course._steps import Known, Slip, Step
from heatlab.course.labs._lab3_flows import PEAK_FACTOR, with_hot_water_t_h
from heatlab.i18n import N_
from heatlab.physics import design_flows, water
from heatlab.physics.connection import FILL_MARGIN_M, STOREY_M
from heatlab.physics.constants import ATMOSPHERE_PA, PA_PER_M_HEAD
from heatlab.physics.pumps import circuit_head_m

_MARGIN_M = 0.4  # for heads that are sums and differences of rounded ones
_BORDERLINE = 0.015

_ONE_PIPE = N_("The water loses head twice: in the supply pipe and again in the return pipe.")
_GROUND = N_("This is the head above the source's ground. Take away the ground level at B.")


def _static_head_m(v: Known) -> float:
    roofs = (v.elevation_a_m + STOREY_M * v.storeys_a, v.elevation_b_m + STOREY_M * v.storeys_b)
    return max(roofs) + FILL_MARGIN_M


def _boiling_margin_m(v: Known) -> float:
    return v.far_return_m + v.consumer_head_m - v.boiling_head_m


def _pump_flow_m3_h(v: Known) -> float:
    is_open = v.system == "open"
    flow_t_h = (
        with_hot_water_t_h(v, v.open_flow_t_h, design_flows.OPEN_PUMP_FACTOR)
        if is_open
        else v.design_flow_t_h
    )
    return 1000 * flow_t_h / water.density_kg_m3(temperature_c=v.return_c)


def _pump_count(v: Known, leeway: float = 0) -> int:
    return design_flows.network_pump_count(flow_m3_h=v.pump_flow_m3_h * (1 + leeway), pump_m3_h=v.pump_m3_h)


def _makeup_m3_h(v: Known, peak_factor: float = PEAK_FACTOR) -> float:
    # Cold water: a tonne is a cubic metre.
    draw_m3_h = peak_factor * v.open_flow_t_h if v.system == "open" else 0
    return design_flows.makeup_flow_m3_h(volume_m3=v.volume_m3, peak_draw_m3_h=draw_m3_h)


HEAD_STEPS = (
    Step(
        "pump_head_m",
        N_("Head of the network pumps"),
        N_("H_pump"),
        "m",
        r"<source_loss_m> + 2 \cdot <line_loss_m> + <consumer_head_m>",
        compute=lambda v: circuit_head_m(
            source_loss_m=v.source_loss_m, pipes_loss_m=2 * v.line_loss_m, consumer_head_m=v.consumer_head_m
        ),
        tolerance=0.01,
        hint=N_("Add every loss round the ring. The ground plays no part: what goes up comes down again."),
        slips=(
            Slip("one_pipe_for_two", _ONE_PIPE, scaled={"line_loss_m": 0.5}),
            Slip("no_source_loss", N_("The loss inside the source is missing."), scaled={"source_loss_m": 0}),
        ),
        points=3,
    ),
    Step(
        "static_head_m",
        N_("Static head, which is the head of the make-up pumps"),
        N_("H_st"),
        "m",
        r"\max(<elevation_a_m> + 3 \cdot <storeys_a>;\ <elevation_b_m> + 3 \cdot <storeys_b>) + 5",
        compute=_static_head_m,
        tolerance=0,
        margin=_MARGIN_M,
        note=N_("The highest roof, at 3 m a storey, and 5 m to spare."),
        hint=N_("Find the highest roof of the two districts, ground level included."),
        slips=(
            Slip(
                "no_reserve",
                N_("This just reaches the highest roof. The 5 m to spare are missing."),
                compute=lambda v: _static_head_m(v) - FILL_MARGIN_M,
            ),
            Slip(
                "no_ground",
                N_("The ground level under the buildings is missing."),
                scaled={"elevation_a_m": 0, "elevation_b_m": 0},
            ),
        ),
        points=2,
    ),
    Step(
        "far_return_m",
        N_("Return head at B, above its ground"),
        N_("h_B"),
        "m",
        "<static_head_m> + <line_loss_m> - <elevation_b_m>",
        compute=lambda v: v.static_head_m + v.line_loss_m - v.elevation_b_m,
        tolerance=0,
        margin=_MARGIN_M,
        decimals=1,
        note=N_("The make-up pumps hold the return at the source at the static head. Radiators bear 60 m."),
        hint=N_("Start from the static head at the source, and follow the return line out to B."),
        slips=(
            Slip(
                "return_falls",
                N_("The return line rises away from the source, since its water flows toward the source."),
                scaled={"line_loss_m": -1},
            ),
            Slip("no_ground", _GROUND, scaled={"elevation_b_m": 0}),
        ),
        points=2,
    ),
    Step(
        "boiling_head_m",
        N_("Head below which the supply boils"),
        N_("h_boil"),
        "m",
        compute=lambda v: water.boiling_head_m(temperature_c=v.supply_c),
        decimals=1,
        note=N_("The boiling pressure from the table, less the atmosphere's 0.1013 MPa, in metres."),
        points=0,
    ),
    Step(
        "boiling_margin_m",
        N_("Margin against boiling at B"),
        r"\Delta h",
        "m",
        "<far_return_m> + <consumer_head_m> - <boiling_head_m>",
        compute=_boiling_margin_m,
        tolerance=0,
        margin=_MARGIN_M,
        decimals=1,
        hint=N_("At B the supply stands above the return by the head that the consumers need."),
        slips=(
            Slip(
                "absolute_for_gauge",
                N_("The table's boiling pressure is absolute, but heads on the graph are gauge."),
                compute=lambda v: _boiling_margin_m(v) - ATMOSPHERE_PA / PA_PER_M_HEAD,
            ),
        ),
        points=2,
    ),
    Step(
        "pump_flow_m3_h",
        N_("Flow of the network pumps"),
        "V",
        "m³/h",
        lambda v: (
            r"\frac{<heating_flow_t_h> + 1.4 \cdot <open_flow_t_h>}{0.978}"
            if v.system == "open"
            else r"\frac{<design_flow_t_h>}{0.978}"
        ),
        compute=_pump_flow_m3_h,
        tolerance=0.01,
        note=N_("The pumps stand in the return, where water at 70 °C weighs 0.978 t/m³."),
        hint=N_("A closed system's pumps carry the design flow; an open one's carry the flow with k₄ = 1.4."),
        slips=(
            Slip(
                "tonnes_for_m3",
                N_("This is in t/h. Pumps are chosen by volume, and hot water is lighter than cold."),
                compute=lambda v: _pump_flow_m3_h(v) * water.density_kg_m3(temperature_c=v.return_c) / 1000,
            ),
        ),
    ),
    Step(
        "pump_count",
        N_("Number of network pumps"),
        "n",
        "",
        r"\left\lceil \frac{<pump_flow_m3_h>}{<pump_m3_h>} \right\rceil + 1",
        compute=_pump_count,
        also=[
            lambda v: _pump_count(v, _BORDERLINE),
            lambda v: _pump_count(v, -_BORDERLINE),
            # A wrong flow may call for five working pumps, which the norm lets do without a standby.
            lambda v: math.ceil(v.pump_flow_m3_h / v.pump_m3_h) + 1,
        ],
        tolerance=0,
        note=N_("Round the working pumps up, and add one on standby."),
        hint=N_("Round the working pumps up to a whole number, and count the standby too."),
        slips=(
            Slip(
                "no_standby",
                N_("Either the standby pump is missing, or the working ones were rounded down."),
                compute=lambda v: _pump_count(v) - 1,
            ),
        ),
    ),
    Step(
        "volume_m3",
        N_("Water in the system"),
        "W",
        "m³",
        lambda v: r"70 \cdot <total_mw>" if v.system == "open" else r"65 \cdot <total_mw>",
        compute=lambda v: design_flows.system_volume_m3(system=v.system, total_load_kw=1000 * v.total_mw),
        note=N_("65 m³ for each megawatt in a closed system, and 70 m³ in an open one."),
        points=0,
    ),
    Step(
        "makeup_flow_m3_h",
        N_("Flow of the make-up pumps"),
        N_("V_mp"),
        "m³/h",
        lambda v: (
            r"0.0075 \cdot <volume_m3>" + (r" + 2.4 \cdot <open_flow_t_h>" if v.system == "open" else "")
        ),
        compute=_makeup_m3_h,
        note=N_("The make-up is sized for 0.75 % of the water an hour, and for an open system's peak draw."),
        hint=N_("Make-up replaces only what leaves the system: leaks and, if it is open, the peak draw."),
        slips=(
            Slip(
                "mean_for_peak",
                N_("This used the mean draw. The make-up pumps must keep up with the peak."),
                compute=lambda v: _makeup_m3_h(v, 1),
            ),
            Slip(
                "no_draw",
                N_(
                    "This is only the share of the volume. In an open system the taps take network water too."
                ),
                compute=lambda v: _makeup_m3_h(v, 0),
            ),
        ),
        points=2,
    ),
    Step(
        "makeup_count",
        N_("Least number of make-up pumps"),
        N_("n_mp"),
        compute=lambda v: design_flows.makeup_pump_count(system=v.system),
        tolerance=0,
        note=N_("Two in a closed system and three in an open one, the standby included."),
        hint=N_("The number depends on whether the system is open or closed, and includes the standby."),
    ),
)
