"""Lab 2: the heat loss of a bare pipe above ground, through to the length at which it freezes."""

from typing import Any

from heatlab.course._definition import Lab, WhatIf
from heatlab.course._function_task import FunctionTask
from heatlab.course._steps import Given, Known, Slip
from heatlab.course._variants import Dice
from heatlab.course.labs._lab2_steps import LINEAR, MM_FOR_M, STEPS, T_H_FOR_KG_S, cooling_per_m, drop_c
from heatlab.i18n import N_
from heatlab.panels import Slider
from heatlab.physics.constants import T_H_PER_KG_S
from heatlab.views.slow_flow import TERRAINS

GIVENS = (
    Given("diameter_mm", N_("Outer diameter"), "D", "mm"),
    Given("length_m", N_("Length"), "L", "m"),
    Given("water_c", N_("Water temperature at the inlet"), "t_1", "°C"),
    Given("air_c", N_("Air temperature"), N_("t_air"), "°C"),
    Given("wind_m_s", N_("Wind speed"), "U", "m/s"),
    Given("flow_t_h", N_("Water flow"), "G", "t/h"),
    Given("terrain", N_("Terrain"), options=TERRAINS),
    Given("days", N_("Days in the period"), "N"),
)

# Outer diameter in mm: least flow, greatest flow and their step in t/h, for about 0.4 to 1.5 m/s.
_FLOWS = {
    57: (3, 10, 1),
    76: (6, 20, 1),
    89: (8, 28, 1),
    108: (12, 42, 2),
    133: (18, 66, 2),
    159: (25, 95, 5),
    219: (50, 180, 5),
    273: (80, 280, 10),
    325: (110, 400, 10),
}


def _draw(dice: Dice) -> dict[str, Any]:
    diameter_mm = dice.pick("diameter_mm", tuple(_FLOWS))
    least, most, step = _FLOWS[diameter_mm]
    return {
        "diameter_mm": diameter_mm,
        "length_m": dice.between("length_m", 200, 2000, step=50),
        "water_c": dice.between("water_c", 60, 150, step=5),
        "air_c": dice.between("air_c", -35, -5),
        # From 3 m/s, forced convection outweighs free convection on every one of these pipes.
        "wind_m_s": dice.between("wind_m_s", 3, 10, step=0.5),
        "flow_t_h": dice.between("flow_t_h", least, most, step=step),
        "terrain": dice.pick("terrain", ("open", "rough", "urban")),
        "days": dice.between("days", 10, 60),
    }


def _sensible(v: Known) -> bool:
    """The water cools enough to tell the exponential law from the linear one, and stays far from freezing."""
    # A rule of thumb rather than the physics, so that a better air table cannot change anyone's variant.
    total_w_m2k = 6 + 50 * v.wind_m_s**0.6 / v.diameter_mm**0.4
    return bool(0.12 < total_w_m2k * v.diameter_mm * v.length_m / (370_000 * v.flow_t_h) < 0.5)


def _water_temperature_c(**arguments: float) -> float:
    v = Known(arguments)
    return v.water_c - drop_c(v, cooling_per_m(v))


FUNCTION = FunctionTask(
    "water_temperature_c",
    N_("Water temperature"),
    "°C",
    arguments=(
        Slider("length_m", N_("Length"), "L", "m", low=0, high=2000, step=50, value=1000),
        Slider("diameter_mm", N_("Outer diameter"), "D", "mm", low=57, high=219, step=1, value=159),
        Slider("total_w_m2k", N_("Total coefficient"), "α", "W/(m²·K)", low=10, high=30, step=1, value=25),
        Slider("flow_t_h", N_("Water flow"), "G", "t/h", low=35, high=120, step=5, value=40),
        Slider("water_c", N_("Water at the inlet"), "t₁", "°C", low=70, high=150, step=5, value=110),
        Slider("air_c", N_("Air temperature"), N_("tₐ"), "°C", low=-30, high=10, step=1, value=-20),
    ),
    reference=_water_temperature_c,
    tolerance=0,
    margin=0.25,
    slips=(
        Slip("mm_for_m", MM_FOR_M, scaled={"diameter_mm": 1000}),
        Slip("t_h_for_kg_s", T_H_FOR_KG_S, scaled={"flow_t_h": T_H_PER_KG_S}),
        Slip(
            "linear",
            LINEAR,
            compute=lambda v: v.water_c - (v.water_c - v.air_c) * cooling_per_m(v) * v.length_m,
        ),
        Slip(
            "drop_for_outlet",
            N_("Your function returns the drop. It should return the temperature that is left."),
            compute=lambda v: drop_c(v, cooling_per_m(v)),
        ),
    ),
)

WHAT_IFS = (
    WhatIf(
        N_("The wind doubles. Does the heat loss double?"),
        lambda v: {"wind_m_s": 2 * v.wind_m_s},
        "loss_kw",
        N_("No: convection grows only as the speed to the power 0.6, and radiation does not change."),
    ),
    WhatIf(
        N_("The flow is halved. What happens to the length at which the water freezes?"),
        lambda v: {"flow_t_h": v.flow_t_h / 2},
        "critical_length_m",
        N_("It halves too: half the water carries half the heat past the same surface."),
    ),
    WhatIf(
        N_("The flow is doubled. Does the pipe lose more heat or less?"),
        lambda v: {"flow_t_h": 2 * v.flow_t_h},
        "loss_kw",
        N_("A little more: the water cools less, so the far end of the pipe stays hotter."),
    ),
    WhatIf(
        N_("The diameter is doubled at the same flow. What happens to the convection coefficient?"),
        lambda v: {"diameter_mm": 2 * v.diameter_mm},
        "convection_w_m2k",
        N_("It falls as the diameter to the power −0.4. The surface doubles, so the loss still grows."),
    ),
    WhatIf(
        N_("The air warms to −1 °C. Can the pipe still freeze?"),
        lambda v: {"air_c": -1},
        "critical_length_m",
        N_("Only a far longer one. The water tends to the air's temperature, so at 0 °C it never freezes."),
    ),
)

LAB = Lab(
    name="lab2",
    title=N_("Lab 2. Heat loss of a bare pipe"),
    notebook="labs/2_bare_pipe_losses.ipynb",
    givens=GIVENS,
    draw=_draw,
    sensible=_sensible,
    example={
        "diameter_mm": 325,
        "length_m": 600,
        "water_c": 90,
        "air_c": -20,
        "wind_m_s": 5,
        "flow_t_h": 300,
        "terrain": "rough",
        "days": 7,
    },
    steps=STEPS,
    function=FUNCTION,
    what_ifs=WHAT_IFS,
    conclusion=N_(
        "Say how far the linear estimate is off for your pipe and why, which input matters most, "
        "and at what flow your pipe would freeze."
    ),
)
