"""Lab 5: the circulation loop of a hot-water system, from its heat loss to the speed of its pump."""

from typing import Any

from heatlab.course._definition import Lab, WhatIf
from heatlab.course._function_task import FunctionTask
from heatlab.course._steps import Given, Known, Slip
from heatlab.course._variants import Dice
from heatlab.course.labs._lab5_loop import LOOP_STEPS, NO_FITTINGS
from heatlab.course.labs._lab5_pump import PUMP_STEPS
from heatlab.i18n import N_
from heatlab.panels import Slider
from heatlab.physics import insulation

GIVENS = (
    Given("supply_c", N_("Water leaving the heater"), "t_1", "°C"),
    Given("ambient_c", N_("Air round the pipes"), N_("t_amb"), "°C"),
    Given("cooling_k", N_("Cooling allowed up to the farthest tap"), r"\Delta t", "K"),
    Given("length_m", N_("Length of each of the two pipes"), "l", "m"),
    Given("supply_outer_mm", N_("Outer diameter of the supply pipe"), N_("D_sup"), "mm"),
    Given("supply_bore_mm", N_("Bore of the supply pipe"), N_("d_sup"), "mm"),
    Given("circulation_outer_mm", N_("Outer diameter of the circulation pipe"), N_("D_circ"), "mm"),
    Given("circulation_bore_mm", N_("Bore of the circulation pipe"), N_("d_circ"), "mm"),
    Given("transfer_w_m2k", N_("Heat transfer coefficient, insulation included"), "K", "W/(m²·K)"),
    Given("fittings_share", N_("Allowance for supports and valves"), "k"),
    Given("imbalance", N_("Imbalance factor"), r"\beta"),
    Given("stop_h", N_("Length of the night stop"), r"\tau", "h"),
    Given("heater_kw", N_("Heater output for reheating"), N_("Q_heater"), "kW"),
    Given("static_head_m", N_("Static head"), "H_0", "m"),
    Given("network_m_h2_m6", N_("Resistance of the network"), N_("s_net"), "m/(m³/h)²"),
    Given("shutoff_head_m", N_("Shut-off head of the pump"), "H_x", "m"),
    Given("pump_m_h2_m6", N_("Inner resistance of the pump"), N_("s_pump"), "m/(m³/h)²"),
    Given("rated_rpm", N_("Rated speed"), "n_0", "rpm"),
    Given("efficiency", N_("Efficiency of the pump"), r"\eta"),
)

# Outer diameter and bore, from DN 20 to DN 65. The circulation pipe is two sizes below the supply pipe.
_PIPES = ((26.8, 21.2), (33.5, 27.1), (42.3, 35.9), (48, 41), (60, 53), (75.5, 67.5))


def _pipes(size: int) -> dict[str, float]:
    names = ("supply_outer_mm", "supply_bore_mm", "circulation_outer_mm", "circulation_bore_mm")
    return dict(zip(names, (*_PIPES[size], *_PIPES[size - 2]), strict=True))


def _draw(dice: Dice) -> dict[str, Any]:
    return {
        "supply_c": dice.between("supply_c", 60, 72),
        "ambient_c": dice.between("ambient_c", 5, 20),
        "cooling_k": dice.between("cooling_k", 6, 10, step=0.5),
        "length_m": dice.between("length_m", 120, 360, step=10),
        **_pipes(dice.pick("size", (2, 3, 4, 5))),
        "transfer_w_m2k": dice.between("transfer_w_m2k", 2, 4, step=0.1),
        "fittings_share": dice.between("fittings_share", 0.15, 0.3, step=0.05),
        "imbalance": dice.between("imbalance", 1.1, 1.3, step=0.05),
        "stop_h": dice.between("stop_h", 2, 6, step=0.5),
        "heater_kw": dice.between("heater_kw", 20, 60, step=5),
        "static_head_m": dice.between("static_head_m", 0.5, 2.5, step=0.1),
        "network_m_h2_m6": dice.between("network_m_h2_m6", 1, 3, step=0.1),
        "shutoff_head_m": dice.between("shutoff_head_m", 6, 10, step=0.5),
        "pump_m_h2_m6": dice.between("pump_m_h2_m6", 0.5, 1.2, step=0.1),
        "rated_rpm": dice.between("rated_rpm", 2600, 2900, step=50),
        "efficiency": dice.between("efficiency", 0.25, 0.45, step=0.01),
    }


def _sensible(v: Known) -> bool:
    """A flow that suits the pipes, and a pump speed well inside its drive's range."""
    # A rule of thumb rather than the physics, so that no later change there can alter anyone's variant.
    surface = v.supply_outer_mm * v.length_m * (1 + v.fittings_share)
    flow_m3_h = 2.5e-6 * v.imbalance * v.transfer_w_m2k * surface * (v.supply_c - v.ambient_c) / v.cooling_k
    head_m = v.static_head_m + (v.network_m_h2_m6 + v.pump_m_h2_m6) * flow_m3_h * flow_m3_h
    return bool(0.6 < flow_m3_h < v.circulation_bore_mm / 18 and 0.32 < head_m / v.shutoff_head_m < 0.85)


def _tap_temperature_c(*, flow_kg_s: float, supply_c: float, **pipe: float) -> float:
    return insulation.water_outlet_c(inlet_c=supply_c, flow_kg_s=flow_kg_s, **pipe)


def _by_the_linear_law(v: Known) -> float:
    loss_kw = insulation.section_loss_kw(
        loss_w_m=(v.supply_c - v.ambient_c) / v.resistance_mk_w,
        length_m=v.length_m,
        fittings_share=v.fittings_share,
    )
    return v.supply_c - insulation.water_cooling_c(loss_kw=loss_kw, flow_kg_s=v.flow_kg_s)


FUNCTION = FunctionTask(
    "tap_temperature_c",
    N_("Tap temperature at any flow"),
    "°C",
    arguments=(
        Slider("flow_kg_s", N_("Circulation flow"), "G", "kg/s", low=0.02, high=0.5, step=0.01, value=0.2),
        Slider("length_m", N_("Length"), "l", "m", low=100, high=400, step=10, value=200),
        Slider(
            "resistance_mk_w", N_("Thermal resistance"), "R", "m·K/W", low=1, high=4, step=0.05, value=2.2
        ),
        Slider("supply_c", N_("Leaving the heater"), "t₁", "°C", low=55, high=75, step=1, value=60),
        Slider("ambient_c", N_("Surroundings"), "t", "°C", low=5, high=25, step=1, value=15),
        Slider(
            "fittings_share", N_("Allowance for fittings"), "k", "", low=0.1, high=0.3, step=0.05, value=0.2
        ),
    ),
    reference=_tap_temperature_c,
    tolerance=0,
    margin=0.1,
    slips=(
        Slip("no_fittings", NO_FITTINGS, scaled={"fittings_share": 0}),
        Slip("kj_for_j", N_("With R in m·K/W, c must be in J/(kg·K)."), scaled={"flow_kg_s": 0.001}),
        Slip(
            "linear",
            N_("This is the linear estimate. The water cools on its way, so the exponential law is needed."),
            compute=_by_the_linear_law,
        ),
    ),
)

WHAT_IFS = (
    WhatIf(
        N_("Only half as much cooling is allowed. What happens to the pump's power?"),
        lambda v: {"cooling_k": v.cooling_k / 2},
        "power_w",
        N_("It grows several times: the flow doubles, and the friction head grows fourfold."),
    ),
    WhatIf(
        N_("Better insulation halves K. What happens to the circulation flow?"),
        lambda v: {"transfer_w_m2k": v.transfer_w_m2k / 2},
        "flow_kg_s",
        N_("It halves: the flow is there only to carry the heat that the pipe loses."),
    ),
    WhatIf(
        N_("The pipes are twice as long. How warm is the standing water after the same stop?"),
        lambda v: {"length_m": 2 * v.length_m},
        "cooled_c",
        N_("Just as warm: the surface and the volume both double, so each metre cools by itself."),
    ),
    WhatIf(
        N_("The pipes are twice as long, and the flow is sized anew. What happens to the turnover?"),
        lambda v: {"length_m": 2 * v.length_m},
        "turnover_per_h",
        N_("Nothing: the loss, the flow and the volume all double together."),
    ),
    WhatIf(
        N_("The static head is removed. What happens to the speed that the pump needs?"),
        lambda v: {"static_head_m": 0},
        "speed_rpm",
        N_("It falls, and from then on it follows the flow in proportion, as the affinity laws say."),
    ),
)

LAB = Lab(
    name="lab5",
    title=N_("Lab 5. Hot-water circulation"),
    notebook="labs/5_hot_water_circulation.ipynb",
    givens=GIVENS,
    draw=_draw,
    sensible=_sensible,
    example={
        "supply_c": 73,
        "ambient_c": 15,
        "cooling_k": 8,
        "length_m": 250,
        **_pipes(3),
        "transfer_w_m2k": 3,
        "fittings_share": 0.2,
        "imbalance": 1.3,
        "stop_h": 4,
        "heater_kw": 30,
        "static_head_m": 1,
        "network_m_h2_m6": 2.5,
        "shutoff_head_m": 6,
        "pump_m_h2_m6": 0.8,
        "rated_rpm": 2800,
        "efficiency": 0.3,
    },
    steps=(*LOOP_STEPS, *PUMP_STEPS),
    function=FUNCTION,
    what_ifs=WHAT_IFS,
    conclusion=N_(
        "Say whether your farthest tap gets 60 °C, what flow or heater temperature just gives it that, "
        "and whether the pump's speed is within its drive's range."
    ),
)
