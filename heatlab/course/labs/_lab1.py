"""Lab 1: an electrode water boiler and an electrode steam boiler."""

from dataclasses import dataclass
from typing import Any

from heatlab.course._definition import Lab, WhatIf
from heatlab.course._function_task import FunctionTask
from heatlab.course._steps import Given, Known, Slip
from heatlab.course._variants import Dice
from heatlab.course.labs._lab1_steam import STEAM_STEPS
from heatlab.course.labs._lab1_steps import INVERTED, NO_ROOT_THREE, STEPS
from heatlab.i18n import N_, _, number
from heatlab.panels import Slider
from heatlab.physics import electrode_boiler


@dataclass(frozen=True, kw_only=True)
class _Designation(Given):
    """A boiler's type, shown in the letters and with the decimal sign of the current language."""

    def text(self, value: Any) -> str:
        boiler = electrode_boiler.boiler_type(designation=value)
        pattern = _("KEPR-{power}/{voltage}") if boiler.makes_steam else _("KEV-{power}/{voltage}")
        return pattern.format(power=boiler.rated_kw, voltage=number(boiler.voltage_kv))


GIVENS = (
    _Designation("water_boiler", N_("Water boiler")),
    Given("design_ohm_m", N_("Resistivity it is designed for, at 20 °C"), N_(r"\rho_0"), "Ω·m"),
    Given("resistivity_ohm_m", N_("Resistivity of the local water, at 20 °C"), r"\rho", "Ω·m"),
    Given("cold_c", N_("Mains water temperature"), N_("t_cold"), "°C"),
    Given("inlet_c", N_("Water at the boiler's inlet"), "t_1", "°C"),
    Given("outlet_c", N_("Water at the boiler's outlet"), "t_2", "°C"),
    _Designation("steam_boiler", N_("Steam boiler")),
    Given("pressure_gauge_mpa", N_("Steam pressure on the gauge"), N_("p_gauge"), "MPa"),
    Given("efficiency", N_("Efficiency of either boiler"), r"\eta"),
    Given("water_scheme", N_("Numbers on the water boiler's scheme"), shown=False),
    Given("steam_scheme", N_("Numbers on the steam boiler's scheme"), shown=False),
)

_WATER_BOILERS = (
    *(f"KEV-{power}/0.4" for power in (40, 63, 100, 160, 250, 400, 1000)),
    *(f"KEV-{power}/6" for power in (1000, 1600, 2500, 4000, 6000)),
    *(f"KEV-{power}/10" for power in (2500, 4000, 6000, 10000)),
)
# Listed here in an order that is frozen with the variants, whatever becomes of the drawings.
_WATER_PARTS = (
    "filter feed_pump check_valve solenoid_valve bypass electrodes insulators dielectric_plates handwheel "
    "thermostat safety_valve earthing"
)
_STEAM_PARTS = (
    "level_regulator steam_chamber displacement_chamber inner_shell regulator level_gauge level_sensor "
    "pressure_gauge air_vent blowdown"
)


def _numbered(dice: Dice, parts: str) -> dict[str, int]:
    names = parts.split()
    return dict(zip(names, dice.shuffled(names[0], range(1, len(names) + 1)), strict=True))


def _draw(dice: Dice) -> dict[str, Any]:
    water_boiler = dice.pick("water_boiler", _WATER_BOILERS)
    # High-voltage boilers are built for purer water.
    least, most, step = (15, 60, 1) if water_boiler.endswith("/0.4") else (60, 170, 2)
    design_ohm_m = dice.between("design_ohm_m", least, most, step=5 * step)
    return {
        "water_boiler": water_boiler,
        "design_ohm_m": design_ohm_m,
        "resistivity_ohm_m": design_ohm_m + step * dice.between("resistivity_ohm_m", -22, 14),
        "cold_c": dice.between("cold_c", 5, 20),
        "inlet_c": dice.between("inlet_c", 50, 80, step=5),
        "outlet_c": dice.between("outlet_c", 85, 115, step=5),
        "steam_boiler": f"KEPR-{dice.pick('steam_boiler', (63, 100, 160, 250, 400))}/0.4",
        "pressure_gauge_mpa": dice.between("pressure_gauge_mpa", 0.15, 0.6, step=0.05),
        "efficiency": dice.between("efficiency", 0.94, 0.97, step=0.01),
        "water_scheme": _numbered(dice, _WATER_PARTS),
        "steam_scheme": _numbered(dice, _STEAM_PARTS),
    }


def _sensible(v: Known) -> bool:
    """Both corrections show in the answers, and rounding cannot decide whether the protection trips."""
    if not (0.6 <= v.resistivity_ohm_m / v.design_ohm_m <= 1.3 and 20 <= v.outlet_c - v.inlet_c <= 45):
        return False
    for_water, for_warmth = v.design_ohm_m / v.resistivity_ohm_m, (40 + v.inlet_c + v.outlet_c) / 205
    load = for_water * for_warmth
    return bool(min(abs(for_water - 1), abs(for_warmth - 1), abs(load - 1.15), abs(load - 1)) > 0.045)


def _current_a(
    *, water_c: float, resistivity_ohm_m: float, design_ohm_m: float, rated_kw: float, voltage_kv: float
) -> float:
    actual_kw = electrode_boiler.actual_power_kw(
        rated_kw=rated_kw, design_ohm_m=design_ohm_m, resistivity_ohm_m=resistivity_ohm_m
    )
    power_kw = electrode_boiler.power_at_kw(actual_kw=actual_kw, water_c=water_c)
    return electrode_boiler.line_current_a(power_kw=power_kw, voltage_kv=voltage_kv)


FUNCTION = FunctionTask(
    "line_current_a",
    N_("Line current"),
    "A",
    arguments=(
        Slider("water_c", N_("Mean water temperature"), "t", "°C", low=5, high=115, step=1, value=80),
        Slider(
            "resistivity_ohm_m", N_("Water's resistivity"), "ρ", "Ω·m", low=10, high=170, step=1, value=25
        ),
        Slider("design_ohm_m", N_("Design resistivity"), N_("ρ₀"), "Ω·m", low=10, high=170, step=1, value=30),
        Slider("rated_kw", N_("Rated power"), N_("N₀"), "kW", low=40, high=1000, step=10, value=630),
        Slider("voltage_kv", N_("Voltage"), "U", "kV", low=0.4, high=10, step=0.2, value=0.4),
    ),
    reference=_current_a,
    slips=(
        NO_ROOT_THREE,
        Slip(
            "inverted",
            INVERTED,
            compute=lambda v: _current_a(
                resistivity_ohm_m=v.design_ohm_m,
                design_ohm_m=v.resistivity_ohm_m,
                **v.pick("water_c", "rated_kw", "voltage_kv"),
            ),
        ),
        Slip(
            "no_warming",
            N_("Your function leaves out the water's temperature."),
            compute=lambda v: _current_a(
                water_c=electrode_boiler.RATED_MEAN_C,
                **v.pick("resistivity_ohm_m", "design_ohm_m", "rated_kw", "voltage_kv"),
            ),
        ),
    ),
    points=2,
)

WHAT_IFS = (
    WhatIf(
        N_("Salt gets into the water and halves its resistivity. What happens to the current?"),
        lambda v: {"resistivity_ohm_m": v.resistivity_ohm_m / 2},
        "current_a",
        N_("It doubles, because the voltage is fixed and the water is the resistance. The protection trips."),
    ),
    WhatIf(
        N_("The boiler is filled with condensate of 2000 Ω·m. What power does it give?"),
        lambda v: {"resistivity_ohm_m": 2000},
        "working_kw",
        N_("Almost none: pure water hardly conducts. An electrode boiler needs dissolved salts."),
    ),
    WhatIf(
        N_("The water comes in and leaves 10 K warmer than now. What happens to the power?"),
        lambda v: {"inlet_c": v.inlet_c + 10, "outlet_c": v.outlet_c + 10},
        "working_kw",
        N_("It rises, since warm water conducts better. More power warms it further: hence the thermostat."),
    ),
    WhatIf(
        N_("The steam pressure is raised by 0.1 MPa. Does the boiler make much less steam?"),
        lambda v: {"pressure_gauge_mpa": v.pressure_gauge_mpa + 0.1},
        "steam_kg_h",
        N_("No: the enthalpy of saturated steam hardly changes with its pressure."),
    ),
    WhatIf(
        N_("The steam boiler is fed with water at 80 °C. What happens to its output?"),
        lambda v: {"cold_c": 80},
        "steam_kg_h",
        N_("It rises by about a tenth, no more: most of the heat goes into boiling, not into warming."),
    ),
)

LAB = Lab(
    name="lab1",
    title=N_("Lab 1. Electrode boilers"),
    notebook="labs/1_electrode_boilers.ipynb",
    givens=GIVENS,
    draw=_draw,
    sensible=_sensible,
    example={
        "water_boiler": "KEV-630/0.4",
        "design_ohm_m": 30,
        "resistivity_ohm_m": 22,
        "cold_c": 8,
        "inlet_c": 60,
        "outlet_c": 90,
        "steam_boiler": "KEPR-200/0.4",
        "pressure_gauge_mpa": 0.4,
        "efficiency": 0.98,
        "water_scheme": _numbered(Dice("example"), _WATER_PARTS),
        "steam_scheme": _numbered(Dice("example"), _STEAM_PARTS),
    },
    steps=(*STEPS, *STEAM_STEPS),
    function=FUNCTION,
    what_ifs=WHAT_IFS,
    conclusion=N_(
        "Say whether your water boiler can run on the local water with its electrodes fully uncovered, "
        "what you would do about it, and why a current measured on a cold start can mislead."
    ),
)
