"""Lab 4: a circulation ring of a one-pipe system by both methods, its gravity pressure and its insulation."""

from typing import Any

from heatlab.course._definition import Lab, WhatIf
from heatlab.course._function_task import FunctionTask
from heatlab.course._steps import Given, Known, Slip
from heatlab.course._variants import Dice
from heatlab.course.labs._lab4_insulation import INSULATION_STEPS
from heatlab.course.labs._lab4_ring import NO_HALF, NO_LOCAL_LOSS, RING_STEPS
from heatlab.i18n import N_
from heatlab.panels import Slider
from heatlab.physics import friction
from heatlab.physics.heating_ring import BUILDING_ROUGHNESS_MM

GIVENS = (
    Given("load_w", N_("Load of each riser"), "Q", "W"),
    Given("supply_c", N_("Supply temperature"), "t_1", "°C"),
    Given("return_c", N_("Return temperature"), "t_2", "°C"),
    Given("riser_bore_mm", N_("Bore of a riser"), N_("d_riser"), "mm"),
    Given("riser_length_m", N_("Length of a riser"), N_("l_riser"), "m"),
    Given("riser_zeta", N_("Local resistances of a riser"), N_(r"\Sigma\zeta_riser")),
    Given("main_bore_mm", N_("Bore of the far main"), N_("d_main"), "mm"),
    Given("main_outer_mm", N_("Outer diameter of the far main"), "D", "mm"),
    Given("main_length_m", N_("Length of the far main, out and back"), N_("l_main"), "m"),
    Given("main_zeta", N_("Local resistances of the far main"), N_(r"\Sigma\zeta_main")),
    Given("main_friction", N_("Friction factor of the far main"), N_(r"\lambda_main")),
    Given("common_loss_pa", N_("Loss in the heater and the common pipes"), N_(r"\Delta p_common"), "Pa"),
    Given("height_m", N_("Centre of cooling above the heater"), "h", "m"),
    Given("thickness_mm", N_("Thickness of the insulation"), r"\delta", "mm"),
    Given("conductivity_w_mk", N_("Conductivity of the insulation"), N_(r"\lambda_ins"), "W/(m·K)"),
    Given("ambient_c", N_("Air round the supply main"), N_("t_amb"), "°C"),
    Given("supply_kg_m3", N_("Density of the supply water"), r"\rho_1", "kg/m³"),
    Given("return_kg_m3", N_("Density of the return water"), r"\rho_2", "kg/m³"),
    Given("density_kg_m3", N_("Density at the mean temperature"), r"\rho", "kg/m³"),
    Given("viscosity_mm2_s", N_("Kinematic viscosity at the mean temperature"), r"\nu", "mm²/s"),
)

# Written out, not looked up, so that no later table can change anyone's variant.
# Temperature: density and kinematic viscosity.
_WATER = {
    65: (980.5, 0.442),
    70: (977.7, 0.413),
    75: (974.8, 0.387),
    77.5: (973.3, 0.376),
    80: (971.8, 0.364),
    82.5: (970.2, 0.354),
    85: (968.6, 0.344),
    87.5: (967.0, 0.334),
    90: (965.3, 0.325),
    95: (961.9, 0.309),
    100: (958.4, 0.294),
    105: (954.7, 0.280),
}
# Bore, outer diameter and a handbook's friction factor, from DN 15 to DN 32.
_PIPES = ((15.7, 21.3, 0.043), (21.2, 26.8, 0.040), (27.1, 33.5, 0.038), (35.9, 42.3, 0.036))
_LOADS_W = ((5000, 10_000), (8000, 16_000), (13_000, 24_000))


def _with_tables(*, riser_size: int, main_size: int, **given: Any) -> dict[str, Any]:
    supply, back = given["supply_c"], given["return_c"]
    mean = _WATER[(supply + back) / 2]
    return {
        **given,
        "riser_bore_mm": _PIPES[riser_size][0],
        **dict(zip(("main_bore_mm", "main_outer_mm", "main_friction"), _PIPES[main_size], strict=True)),
        "supply_kg_m3": _WATER[supply][0],
        "return_kg_m3": _WATER[back][0],
        "density_kg_m3": mean[0],
        "viscosity_mm2_s": mean[1],
    }


def _draw(dice: Dice) -> dict[str, Any]:
    size, floors = dice.pick("riser_size", (0, 1, 2)), dice.between("floors", 5, 9)
    return _with_tables(
        riser_size=size,
        main_size=size + dice.pick("main_size", (0, 1)),
        load_w=dice.between("load_w", *_LOADS_W[size], step=250),
        supply_c=dice.between("supply_c", 85, 105, step=5),
        return_c=dice.pick("return_c", (65, 70)),
        riser_length_m=4 * floors + dice.between("riser_length_m", 0, 5),
        riser_zeta=4 * floors + dice.between("riser_zeta", 2, 12),
        main_length_m=dice.between("main_length_m", 30, 80, step=2),
        main_zeta=dice.between("main_zeta", 4, 14),
        common_loss_pa=dice.between("common_loss_pa", 3000, 8000, step=100),
        height_m=1.5 * floors + dice.between("height_m", 0, 1.5, step=0.5),
        thickness_mm=dice.between("thickness_mm", 20, 50, step=5),
        conductivity_w_mk=dice.between("conductivity_w_mk", 0.035, 0.06, step=0.005),
        ambient_c=dice.between("ambient_c", 2, 14),
    )


def _sensible(v: Known) -> bool:
    """The water in a riser moves at about 0.17 to 0.4 m/s."""
    return bool(0.55 < v.load_w / (v.supply_c - v.return_c) / v.riser_bore_mm / v.riser_bore_mm < 1.3)


def _section_loss_pa(*, flow_kg_h: float, bore_mm: float, length_m: float, zeta: float) -> float:
    return _section(flow_kg_h, bore_mm).pressure_drop_pa(length_m=length_m, zeta=zeta)


def _section(flow_kg_h: float, bore_mm: float) -> friction.PipeFlow:
    density, viscosity_mm2_s = _WATER[80]
    return friction.fluid_flow(
        flow_kg_s=flow_kg_h / 3600,
        diameter_mm=bore_mm,
        density_kg_m3=density,
        viscosity_pa_s=density * viscosity_mm2_s / 1e6,
        roughness_mm=BUILDING_ROUGHNESS_MM,
        friction="altshul",
    )


def _with_laminar_factor(v: Known) -> float:
    pipe = _section(v.flow_kg_h, v.bore_mm)
    return (64 / pipe.reynolds * v.length_m * 1000 / v.bore_mm + v.zeta) * pipe.dynamic_pressure_pa


FUNCTION = FunctionTask(
    "section_loss_pa",
    N_("Pressure loss of a section"),
    "Pa",
    arguments=(
        Slider("flow_kg_h", N_("Flow"), "G", "kg/h", low=150, high=900, step=10, value=400),
        Slider("bore_mm", N_("Bore"), "d", "mm", low=15, high=36, step=0.1, value=21.2),
        Slider("length_m", N_("Length"), "l", "m", low=5, high=50, step=1, value=25),
        Slider("zeta", N_("Local resistances"), "Σζ", "", low=5, high=40, step=1, value=20),
    ),
    reference=_section_loss_pa,
    slips=(
        Slip("no_local_loss", NO_LOCAL_LOSS, scaled={"zeta": 0}),
        Slip("no_half", NO_HALF, factor=2),
        Slip("laminar", N_("This flow is turbulent: use Altshul's formula."), compute=_with_laminar_factor),
    ),
    hint=N_("Print the velocity inside your function: it should be a few tenths of a metre a second."),
)

WHAT_IFS = (
    WhatIf(
        N_("The load doubles at the same temperatures. What happens to the loss in the riser?"),
        lambda v: {"load_w": 2 * v.load_w},
        "riser_loss_pa",
        N_("It grows almost fourfold: the flow doubles, and the loss goes nearly as its square."),
    ),
    WhatIf(
        N_("Scale narrows the far main by a fifth. What happens to its characteristic?"),
        lambda v: {"main_bore_mm": 0.8 * v.main_bore_mm},
        "main_characteristic",
        N_("It about triples: A goes as the bore to the power −4, and λ·l/d adds nearly one more power."),
    ),
    WhatIf(
        N_("The heater is moved to the roof, as far above the radiators as it was below. What of the pump?"),
        lambda v: {"height_m": -v.height_m},
        "pump_pa",
        N_("It must give more: gravity now works against the circulation instead of helping it."),
    ),
    WhatIf(
        N_("Both risers are throttled until Σζ is five times as large. Is the far one better or worse off?"),
        lambda v: {"riser_zeta": 5 * v.riser_zeta},
        "far_drop_k",
        N_("Better: the main now matters less beside the risers, so they share the flow more evenly."),
    ),
    WhatIf(
        N_("The insulation is made twice as thick. Does the loss halve?"),
        lambda v: {"thickness_mm": 2 * v.thickness_mm},
        "insulated_w_m",
        N_("No: the resistance of a round layer grows only as the logarithm of its diameter."),
    ),
)

LAB = Lab(
    name="lab4",
    title=N_("Lab 4. A circulation ring of a heating system"),
    notebook="labs/4_building_heating.ipynb",
    givens=GIVENS,
    draw=_draw,
    sensible=_sensible,
    example=_with_tables(
        riser_size=1,
        main_size=1,
        load_w=7400,
        supply_c=95,
        return_c=70,
        riser_length_m=25,
        riser_zeta=30,
        main_length_m=40,
        main_zeta=8,
        common_loss_pa=4000,
        height_m=8,
        thickness_mm=30,
        conductivity_w_mk=0.04,
        ambient_c=5,
    ),
    steps=(*RING_STEPS, *INSULATION_STEPS),
    function=FUNCTION,
    what_ifs=WHAT_IFS,
    conclusion=N_(
        "Say whether your far riser keeps within 7 K of the system's cooling and above 60 °C, what would "
        "even out the two risers, and how much of the ring's loss gravity covers."
    ),
)
