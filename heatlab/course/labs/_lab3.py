"""Lab 3: the flows, pipes, piezometric graph and pumps of a main that feeds two districts."""

from typing import Any

from heatlab.course._definition import Lab, WhatIf
from heatlab.course._function_task import FunctionTask
from heatlab.course._steps import Given, Known, Slip
from heatlab.course._variants import Dice
from heatlab.course.labs import _lab3_pipes
from heatlab.course.labs._lab3_flows import FLOW_STEPS
from heatlab.course.labs._lab3_heads import HEAD_STEPS
from heatlab.i18n import N_
from heatlab.panels import Slider
from heatlab.physics.constants import T_H_PER_KG_S
from heatlab.physics.design_flows import SYSTEMS

GIVENS = (
    Given("system", N_("Hot-water system"), options=SYSTEMS),
    Given("heating_mw", N_("Heating load"), N_("Q_h"), "MW"),
    Given("ventilation_mw", N_("Ventilation load"), N_("Q_v"), "MW"),
    Given("hot_water_mw", N_("Mean hot-water load"), N_("Q_hw"), "MW"),
    Given("supply_c", N_("Design supply temperature"), r"\tau_1", "°C"),
    Given("return_c", N_("Design return temperature"), r"\tau_2", "°C"),
    Given("break_return_c", N_("Return temperature at the break point"), r"\tau'_2", "°C"),
    Given("far_share", N_("District B's share of every load"), "s"),
    Given("length_1_m", N_("Length of section 1, from the source to A"), "l_1", "m"),
    Given("length_2_m", N_("Length of section 2, from A to B"), "l_2", "m"),
    Given("limit_pa_m", N_("Limit on the specific friction loss"), r"R_{\max}", "Pa/m"),
    Given("local_share", N_("Losses in fittings, as a share of friction"), r"\alpha"),
    Given("elevation_a_m", N_("Ground level at A, above the source"), N_("z_A"), "m"),
    Given("elevation_b_m", N_("Ground level at B, above the source"), N_("z_B"), "m"),
    Given("storeys_a", N_("Storeys in district A"), N_("n_A")),
    Given("storeys_b", N_("Storeys in district B"), N_("n_B")),
    Given("source_loss_m", N_("Head loss inside the source"), N_(r"\Delta H_src"), "m"),
    Given("consumer_head_m", N_("Available head that consumers need"), N_(r"\Delta H_con"), "m"),
    Given("pump_m3_h", N_("Flow of one network pump"), "V_1", "m³/h"),
)

# The return when the supply has fallen to 70 °C, for each design supply temperature.
_BREAK_RETURN_C = {130: 45, 140: 43, 150: 42}
_LEVELS_M = (*range(-10, -1), *range(2, 21))


def _draw(dice: Dice) -> dict[str, Any]:
    heating_mw = dice.between("heating_mw", 16, 110, step=2)
    supply_c = dice.pick("supply_c", (130, 140, 150))
    return {
        "system": dice.pick("system", ("open", "parallel", "two_stage")),
        "heating_mw": heating_mw,
        "ventilation_mw": heating_mw * dice.between("ventilation_percent", 8, 16) // 50 / 2,
        "hot_water_mw": heating_mw * dice.between("hot_water_percent", 14, 24) // 50 / 2,
        "supply_c": supply_c,
        "return_c": 70,
        "break_return_c": _BREAK_RETURN_C[supply_c],
        "far_share": dice.between("far_share", 0.25, 0.65, step=0.05),
        "length_1_m": dice.between("length_1_m", 500, 1500, step=50),
        "length_2_m": dice.between("length_2_m", 300, 1200, step=50),
        "limit_pa_m": dice.between("limit_pa_m", 50, 80, step=10),
        "local_share": dice.between("local_share", 0.2, 0.5, step=0.05),
        "elevation_a_m": dice.pick("elevation_a_m", _LEVELS_M),
        "elevation_b_m": dice.pick("elevation_b_m", _LEVELS_M),
        "storeys_a": dice.between("storeys_a", 3, 9),
        "storeys_b": dice.between("storeys_b", 3, 9),
        "source_loss_m": dice.between("source_loss_m", 10, 25),
        "consumer_head_m": dice.between("consumer_head_m", 15, 30),
        "pump_m3_h": dice.pick("pump_m3_h", (160, 200, 320, 500, 630, 800, 1250)),
    }


def _sensible(v: Known) -> bool:
    """The design keeps every pressure rule, and no step hangs on a reading of the norm.

    Bounds stand in for the physics here, so that a change to a table cannot change anyone's variant.
    """
    heating_mw = v.heating_mw + v.ventilation_mw
    # The line at 100 MW falls on the same side whether hot water counts at its mean or at its peak.
    k3_is_clear = heating_mw + v.hot_water_mw > 102 or heating_mw + 2.4 * v.hot_water_mw < 98
    heating_t_h = 860 * heating_mw / (v.supply_c - v.return_c)
    least_t_h, most_t_h = heating_t_h + 15 * v.hot_water_mw, heating_t_h + 26 * v.hot_water_mw
    pumps_fit = least_t_h > 0.7 * v.pump_m3_h and most_t_h < 3.8 * v.pump_m3_h

    levels = (0, v.elevation_a_m, v.elevation_b_m)
    static_m = max(v.elevation_a_m + 3 * v.storeys_a, v.elevation_b_m + 3 * v.storeys_b) + 5
    most_loss_m = 1.05 * v.limit_pa_m * (v.length_1_m + v.length_2_m) * (1 + v.local_share) / 9807
    radiators_hold = static_m + most_loss_m - min(levels[1:]) <= 60
    boiling_m = {130: 18, 140: 27, 150: 39}[v.supply_c]
    stays_liquid = static_m + v.consumer_head_m - max(levels) >= boiling_m
    return bool(k3_is_clear and pumps_fit and static_m >= 10 and radiators_hold and stays_liquid)


def _head_loss_m(*, flow_t_h: float, bore_mm: float, length_m: float, local_share: float) -> float:
    return _lab3_pipes.head_loss_m(
        _lab3_pipes.pipe_flow(flow_t_h, bore_mm).friction_pa_m * length_m, local_share
    )


FUNCTION = FunctionTask(
    "head_loss_m",
    N_("Head loss of a pipe"),
    "m",
    arguments=(
        Slider("flow_t_h", N_("Water flow"), "G", "t/h", low=100, high=900, step=10, value=500),
        Slider("bore_mm", N_("Bore"), "d", "mm", low=250, high=550, step=1, value=359),
        Slider("length_m", N_("Length"), "l", "m", low=200, high=2000, step=50, value=1000),
        Slider("local_share", N_("Share of the fittings"), "α", "", low=0.1, high=0.6, step=0.05, value=0.3),
    ),
    reference=_head_loss_m,
    tolerance=0.015,
    slips=(
        Slip("t_h_for_kg_s", _lab3_pipes.T_H_FOR_KG_S, scaled={"flow_t_h": T_H_PER_KG_S}),
        Slip("no_fittings", _lab3_pipes.NO_FITTINGS, scaled={"local_share": 0}),
        _lab3_pipes.PASCALS,
    ),
    points=2,
)

WHAT_IFS = (
    WhatIf(
        N_("The design supply temperature is lowered to 110 °C. What happens to the flow for heating?"),
        lambda v: {"supply_c": 110},
        "heating_flow_t_h",
        N_("It grows in inverse proportion to τ₁ − τ₂, since each tonne carries less heat."),
    ),
    WhatIf(
        N_("District B stands 10 m higher. What happens to the head of the network pumps?"),
        lambda v: {"elevation_b_m": v.elevation_b_m + 10},
        "pump_head_m",
        N_("Nothing: in a full ring they only overcome losses. Height is the make-up pumps' business."),
    ),
    WhatIf(
        N_("Both sections are twice as long. Does the head of the network pumps double?"),
        lambda v: {"length_1_m": 2 * v.length_1_m, "length_2_m": 2 * v.length_2_m},
        "pump_head_m",
        N_("No: only the pipes' loss doubles. The source and the consumers take what they took before."),
    ),
    WhatIf(
        N_("A 16-storey tower is built at A and connected directly. What does the return at B become?"),
        lambda v: {"storeys_a": 16},
        "far_return_m",
        N_("It rises with the static head, and radiators bear only 60 m. Give the tower a heat exchanger."),
    ),
    WhatIf(
        N_("The pipes are chosen for three times your limit on the specific loss. What does that cost?"),
        lambda v: {"limit_pa_m": 3 * v.limit_pa_m},
        "pump_head_m",
        N_("The pipes are only about a fifth narrower, but the pumps pay for it in head all their life."),
    ),
)

LAB = Lab(
    name="lab3",
    title=N_("Lab 3. Hydraulics of a heat network"),
    notebook="labs/3_network_hydraulics.ipynb",
    givens=GIVENS,
    draw=_draw,
    sensible=_sensible,
    example={
        "system": "two_stage",
        "heating_mw": 45,
        "ventilation_mw": 5,
        "hot_water_mw": 9,
        "supply_c": 150,
        "return_c": 70,
        "break_return_c": 42,
        "far_share": 0.4,
        "length_1_m": 1200,
        "length_2_m": 800,
        "limit_pa_m": 80,
        "local_share": 0.3,
        "elevation_a_m": 4,
        "elevation_b_m": 12,
        "storeys_a": 9,
        "storeys_b": 5,
        "source_loss_m": 15,
        "consumer_head_m": 20,
        "pump_m3_h": 500,
    },
    steps=(*FLOW_STEPS, *_lab3_pipes.PIPE_STEPS, *HEAD_STEPS),
    function=FUNCTION,
    what_ifs=WHAT_IFS,
    conclusion=N_(
        "Say which hot-water system would need the least network water in your town and why, what "
        "one size less in section 1 would cost, and between which limits the static head may lie."
    ),
)
