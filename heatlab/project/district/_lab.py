"""The district project as a graded lab."""

import re
from dataclasses import replace
from typing import Any

from heatlab.course._definition import Lab, WhatIf
from heatlab.course._function_task import FunctionTask
from heatlab.course._steps import Given, Known, Step
from heatlab.course._variants import Dice
from heatlab.course._working import PLACEHOLDER
from heatlab.i18n import N_
from heatlab.panels import Slider
from heatlab.physics import friction
from heatlab.physics.climate import city_names
from heatlab.project._calculation import Calculation, own_title
from heatlab.project._lab_parts import OfTheExample
from heatlab.project.district import _site
from heatlab.project.district._design import CHOICES, worked
from heatlab.project.district._hand_steps import ORDER, steps_of
from heatlab.project.district._own_district import district_note

# No variant is set in this city.
EXAMPLE = _site.draw(Dice("example 28"), "Magnitogorsk")
EXAMPLE_CHOICES: dict[str, Any] = {
    "diameters": {
        str(n): dn for n, dn in enumerate((350, 300, 250, 200, 150, 150, 150, 125, 125, 125, 125, 150), 1)
    },
    "booster": {"section": 4, "return_m": 6},
    "return_head_m": 31,
    "static_head_m": 36,
    "network_pump": {"flow_m3_h": 533, "head_m": 63},
    "makeup_pump": {"flow_m3_h": 20, "head_m": 38},
    "insulation_mm": 50,
    "loop_height_m": 5.5,
    "boilers": {"output_mw": 11.63, "count": 4},
}
_SHOWN = (
    *("city", "design_outdoor_c", "season_mean_c", "season_hours", "ground_c"),
    *("heating_w_m2", "litres_per_day", "supply_c", "return_c", "mixed_c"),
    *("source_elevation_m", "source_loss_m", "consumer_head_m", "substation_scale_mm"),
    *("insulation_conductivity_w_mk", "channel_depth_m", "channel_soil_w_mk"),
)


def example_design() -> Calculation:
    """The worked example, in the current language."""
    return worked(EXAMPLE, EXAMPLE_CHOICES)


def _put_in(example: Calculation) -> list[str]:
    """The values that the worked example's formulas hold, besides the lab's own steps."""
    formulas = " ".join(str(step.formula) for step in steps_of(example))
    names = dict.fromkeys(place["name"] for place in PLACEHOLDER.finditer(formulas))
    return [name for name in names if name not in ORDER]


def _givens(example: Calculation) -> list[Given]:
    givens = []
    for name in dict.fromkeys([*_SHOWN, *_put_in(example)]):
        is_common = name in _site.OF_EVERY_QUARTER
        item = example.quantities[f"consumer1_{name}" if is_common else name]
        given = Given(name, item.label, item.symbol, item.unit, about=item.about, shown=name in _SHOWN)
        if is_common:
            given = replace(
                given, label=own_title(item), about={}, symbol=re.sub(r"_\{1}|,1(?=})", "", item.symbol)
            )
        givens.append(replace(given, options=city_names()) if name == "city" else given)
    return givens


def _example_values(example: Calculation) -> dict[str, Any]:
    def shown(name: str) -> Any:
        value = example.values[name]
        return float(f"{value:.4g}") if isinstance(example.quantities[name], Step) else value

    return {name: shown(name) for name in _put_in(example)} | EXAMPLE | EXAMPLE_CHOICES


def _friction_pa_m(*, flow_kg_s: Any, bore_mm: Any, density_kg_m3: Any, viscosity_pa_s: Any) -> Any:
    water = {"flow_kg_s": flow_kg_s, "density_kg_m3": density_kg_m3, "viscosity_pa_s": viscosity_pa_s}
    return friction.fluid_flow(
        friction="altshul", diameter_mm=bore_mm, roughness_mm=0.5, **water
    ).friction_pa_m


_FUNCTION = FunctionTask(
    "friction_pa_m",
    N_("Specific friction loss"),
    "Pa/m",
    arguments=(
        Slider("flow_kg_s", N_("Flow"), "G", "kg/s", low=5, high=300, log=True, value=50),
        Slider("bore_mm", N_("Bore of the pipe"), "d", "mm", low=80, high=500, step=1, value=207),
        Slider(
            "density_kg_m3", N_("Density of the water"), "ρ", "kg/m³", low=915, high=1000, step=1, value=951
        ),
        Slider(
            "viscosity_pa_s",
            N_("Viscosity of the water"),
            "μ",
            "Pa·s",
            low=2e-4,
            high=5e-4,
            step=1e-5,
            value=2.5e-4,
        ),
    ),
    reference=_friction_pa_m,
    hint=N_("Put the bore and the roughness of 0.5 mm in metres."),
)


def _as_built(v: Known, **changes: float) -> dict[str, Any]:
    return {**v.pick(*CHOICES), **changes}


_WHAT_IFS = (
    WhatIf(
        N_("The network is built, and then the supply is lowered by 20 K. What must the pump now give?"),
        lambda v: _as_built(v, supply_c=v.supply_c - 20),
        "pump_head_m",
        N_("The flow grows as the temperature difference shrinks, and the pipes' loss grows as its square."),
    ),
    WhatIf(
        N_("The soil gets wet and conducts 50 % better. Does section 1 lose 50 % more?"),
        lambda v: _as_built(v, channel_soil_w_mk=1.5 * v.channel_soil_w_mk),
        "section1_loss_kw",
        N_("No: nearly all the resistance is in the insulation, so long as that stays dry."),
    ),
    WhatIf(
        N_("The loops of section 1 reach out twice as far. Does their force halve?"),
        lambda v: _as_built(v, loop_height_m=2 * v.loop_height_m),
        "section1_loop_force_kn",
        N_("It falls much further: a loop's stiffness goes nearly as its reach to the power −3."),
    ),
    WhatIf(
        N_("The scale in the heaters grows twice as thick. What surface does the second stage need?"),
        lambda v: _as_built(v, substation_scale_mm=2 * v.substation_scale_mm),
        "substation_second_area_m2",
        N_("Scale adds to the resistance of a clean heater, and the surface grows with their sum."),
    ),
)


LAB = Lab(
    name="district",
    title=N_("Course project. Heat supply of a residential district"),
    notebook="project/district_project.ipynb",
    givens=OfTheExample(_givens, example_design),
    draw=_site.draw,
    sensible=_site.sensible,
    steps=OfTheExample(steps_of, example_design),
    example=_example_values(example_design()),
    function=_FUNCTION,
    what_ifs=_WHAT_IFS,
    conclusion=N_(
        "Say which rule was the hardest to meet in your district and how you met it, and what your design "
        "spends most on in a year. Use your own numbers."
    ),
    report=district_note,
)
