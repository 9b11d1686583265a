"""The project as a graded lab: the steps of its own calculation that a student works out by hand."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from heatlab.course._definition import Lab, WhatIf
from heatlab.course._function_task import FunctionTask
from heatlab.course._steps import Given, Known, Quantity, Slip, Step
from heatlab.course._submission import Submission
from heatlab.course._working import PLACEHOLDER
from heatlab.i18n import N_
from heatlab.panels import Slider
from heatlab.physics import boiler_count, loads, water
from heatlab.physics.carrier import network_flow_kg_s
from heatlab.physics.climate import city_names
from heatlab.physics.pipes import nearest_steel_pipe
from heatlab.project._calculation import Calculation
from heatlab.project._lab_parts import OfTheExample, with_slip
from heatlab.project._solution import simplified_example, worked_example
from heatlab.project.task._variant import EXAMPLE, draw

_FROST_SIGN = N_("The outdoor temperature is below zero, and taking it away adds to the difference.")
_SAME_FROST = N_("Ventilation is designed for the same frost as heating.")
_ONE_PIPE = N_("Water passes both the supply and the return pipe, so the route's loss counts twice.")
_NO_RESERVE = N_("These boilers cover the output, but fail the reserve condition with one of them out.")


def _heating_without_the_sign(v: Known) -> float:
    colder_c, warmer_c = sorted((v.consumer1_indoor_c, -v.design_outdoor_c))
    building = {key: v[f"consumer1_{key}"] for key in ("volume_m3", "heating_w_m3k")}
    return loads.heating_kw(indoor_c=0, design_outdoor_c=colder_c - warmer_c, **building)


def _steam_if_saturated(v: Known) -> float:
    return loads.process_steam_kg_s(
        load_kw=v.process_kw,
        steam_kj_kg=water.saturation(pressure_abs_mpa=v.steam_consumer_abs_mpa).steam_kj_kg,
        condensate_share=v.steam_condensate_share,
        condensate_c=v.steam_condensate_c,
    )


def _count_without_reserve(v: Known) -> int:
    demand = {name: v[name] for name in ("heater_steam_kg_s", "process_steam_kg_s")}
    return math.ceil(boiler_count.rough_steam_kg_s(**demand) / v.unit_steam_kg_s)


# The steps that are asked, each with what marking adds to it.
_ASKED: dict[str, dict[str, Any]] = {
    "consumer1_heating_kw": with_slip("frost_sign", _FROST_SIGN, compute=_heating_without_the_sign),
    "consumer1_heating_gj": with_slip(
        "design_for_mean",
        N_("A year's heat comes from the season's mean load, not from the design load."),
        compute=lambda v: loads.annual_gj(mean_kw=v.consumer1_heating_kw, hours=v.season_hours),
    ),
    "consumer1_ventilation_kw": {"hint": _SAME_FROST},
    "consumer2_heating_kw": {},
    "consumer2_ventilation_kw": {"hint": _SAME_FROST},
    "consumer2_hot_water_kw": with_slip(
        "hours_for_seconds",
        N_("The day went in as 24 hours. A load in kilowatts needs its seconds."),
        factor=3600,
    ),
    "process_kw": {},
    "section1_zeta": {"hint": N_("Section 1 has one gate valve and no tee.")},
    "section2_flow_kg_s": with_slip(
        "no_ventilation",
        N_("The water carries the ventilation load as well as the heating load."),
        compute=lambda v: network_flow_kg_s(
            load_kw=v.consumer1_heating_kw, supply_c=v.supply_c, return_c=v.return_c
        ),
    ),
    "section1_flow_kg_s": {
        "hint": N_(
            "Section 1 carries the water of both consumers, with T2's peak hot water at the break point."
        )
    },
    "process_steam_kg_s": {"tolerance": 0.01}
    | with_slip(
        "saturated_enthalpy",
        N_("This uses the enthalpy of saturated steam. The process takes superheated steam."),
        compute=_steam_if_saturated,
    ),
    "section1_required_bore_mm": {
        "hint": N_("The head budget is for the whole main, sections 1 and 2 together.")
    },
    "section1_bore_mm": {
        "tolerance": 0,
        "margin": 0.5,
        "hint": N_("Take the smallest standard bore that is not below the required one."),
    }
    | with_slip(
        "outer_for_bore",
        N_("This is the pipe's outer diameter. Water flows through the bore."),
        compute=lambda v: nearest_steel_pipe(bore_mm=_next_bore_mm(v)).outer_mm,
    ),
    "section1_friction_pa_m": {"tolerance": 0.025, "hint": N_("Use the chosen bore, not the required one.")},
    "section1_head_loss_m": with_slip(
        "both_pipes", N_("This is the loss of both pipes. The step asks for one."), factor=2
    ),
    "section2_required_bore_mm": {},
    "section2_head_loss_m": {
        "tolerance": 0.025,
        "hint": N_("Section 2 has two gate valves. Use its own chosen bore."),
    },
    "pump_head_m": {
        "formula": r"<source_loss_m> + 2 \cdot \max(<section2_lost_head_m>; <section3_lost_head_m>)"
        " + <consumer_head_m>",
    }
    | with_slip(
        "one_pipe",
        _ONE_PIPE,
        compute=lambda v: (
            v.source_loss_m + max(v.section2_lost_head_m, v.section3_lost_head_m) + v.consumer_head_m
        ),
    ),
    "steam_loss_w_m": with_slip("frost_sign", _FROST_SIGN, scaled={"design_outdoor_c": -1}),
    "section1_pipe_mk_w": with_slip(
        "log10_for_ln",
        N_("This used the decimal logarithm. The formula needs the natural one."),
        scaled={"section1_insulation_mk_w": 1 / math.log(10)},
    ),
    "section1_soil_mk_w": {"hint": N_("Use the channel's outer equivalent diameter, in metres.")},
    "section1_channel_c": {"margin": 0.2},
    "section1_loss_kw": with_slip(
        "no_fittings",
        N_("The extra loss of supports and valves is missing."),
        scaled={"insulation_fittings_share": 0},
    ),
    "section1_outlet_c": {"tolerance": 0, "margin": 0.5},
    "mean_day_supply_c": {"tolerance": 0, "margin": 0.5}
    | with_slip(
        "return_held",
        N_("The return does not stay at its design temperature: it falls with the load."),
        compute=lambda v: v.return_c + v.relative_load * (v.supply_c - v.return_c),
    ),
    "frost_flow_kg_s": {
        "tolerance": 0.01,
        "hint": N_("Only heating grows beyond design. Count ventilation once."),
    },
    "heater_steam_kg_s": with_slip(
        "no_losses",
        N_("The heater must also make up the heat loss of all three sections."),
        scaled={"network_loss_kw": 0},
    ),
    "boilers_needed": {"tolerance": 0} | with_slip("no_reserve", _NO_RESERVE, compute=_count_without_reserve),
}


def _next_bore_mm(v: Known) -> float:
    return LAB.asked["section1_bore_mm"].compute(v)


# With the first range logarithmic, each of the two conditions decides some of every student's probes.
_FUNCTION = FunctionTask(
    "count_boilers",
    N_("Number of boilers for any demand"),
    "",
    arguments=(
        Slider(
            "heater_steam_kg_s",
            N_("Network heater's steam"),
            "Dₕ",
            "kg/s",
            low=0.05,
            high=5,
            log=True,
            value=0.4,
        ),
        Slider(
            "process_steam_kg_s", N_("Process steam"), "Dₚ", "kg/s", low=0, high=0.3, step=0.01, value=0.19
        ),
        Slider(
            "unit_steam_kg_s",
            N_("Output of one boiler"),
            "D₁",
            "kg/s",
            low=0.1,
            high=0.6,
            step=0.01,
            value=0.44,
        ),
    ),
    reference=boiler_count.boiler_count,
    tolerance=0,
    slips=(Slip("no_reserve", _NO_RESERVE, compute=_count_without_reserve),),
    hint=N_("Work out the number for each of the two conditions, take the larger, and round it up."),
)
_WHAT_IFS = (
    WhatIf(
        N_("The supply is lowered to 110 °C, with the same return. What happens to the flow in section 1?"),
        lambda v: {"supply_c": 110},
        "section1_flow_kg_s",
        N_("Each kilogram now carries less heat, so the flow grows as the temperature difference shrinks."),
    ),
    WhatIf(
        N_("The head budget is doubled. Does the required bore of section 1 halve?"),
        lambda v: {"head_budget_m": 2 * v.head_budget_m},
        "section1_required_bore_mm",
        N_("No: the loss goes as the bore to the power −5.25, so a little less bore spends much more head."),
    ),
    WhatIf(
        N_("The steam line's insulation is made twice as thick. Does its loss halve?"),
        lambda v: {"steam_insulation_mm": 2 * v.steam_insulation_mm},
        "steam_loss_w_m",
        N_("No: each added layer has a larger surface, so the resistance grows only as a logarithm."),
    ),
    WhatIf(
        N_("The process stops returning its condensate. What happens to the steam that carries its load?"),
        lambda v: {"steam_condensate_share": 0},
        "process_steam_kg_s",
        N_(
            "It falls a little: the heat of the condensate now stays with the process and counts as "
            "delivered."
        ),
    ),
    WhatIf(
        N_("The soil gets wet and conducts twice as well. Does section 1 lose twice as much?"),
        lambda v: {"channel_soil_w_mk": 2 * v.channel_soil_w_mk},
        "section1_loss_kw",
        N_("No: nearly all the resistance is in the insulation, so long as that stays dry."),
    ),
)


def _steps(work: Calculation) -> list[Step]:
    """The asked steps, and all that they build on."""
    steps, needed = [], set(_ASKED)
    for step in reversed(work.steps):
        if step.name in needed:
            steps.append(replace(step, **_ASKED.get(step.name, {"points": 0})))
            shown = {place["name"] for place in PLACEHOLDER.finditer(str(steps[-1].formula))}
            needed |= work.reads[step.name] | shown
    return list(_with_defaults(work, steps[::-1]))


def _with_defaults(work: Calculation, steps: list[Step]) -> Iterator[Step]:
    """A variant's givens are frozen, so a default that they lack becomes a step before its first use."""
    lacking = [name for name in work.task.given if name not in EXAMPLE]
    for step in steps:
        for name in [name for name in lacking if name in work.reads[step.name]]:
            lacking.remove(name)
            yield _fixed(work.quantities[name], work.values[name])
        yield step


def _fixed(item: Quantity, value: float) -> Step:
    return Step(
        item.name, item.label, item.symbol, item.unit, about=item.about, compute=lambda _v: value, points=0
    )


def _givens(work: Calculation) -> list[Given]:
    return [
        replace(
            given,
            shown=not name.endswith(("_correction", "_storeys", "ventilation_outdoor_c")),
            options=city_names() if name == "city" else {},
        )
        for name, given in work.quantities.items()
        if isinstance(given, Given) and name in EXAMPLE
    ]


def _note(submission: Submission) -> bytes:
    from heatlab.project._note import student_note
    from heatlab.project._own_project import own_variant

    return student_note(own_variant(submission), submission)


LAB = Lab(
    name="project",
    title=N_("Course project. Heat supply of a works"),
    notebook="project/course_project.ipynb",
    givens=OfTheExample(_givens, worked_example),
    draw=draw,
    steps=OfTheExample(_steps, worked_example),
    former_steps=OfTheExample(_steps, simplified_example),
    example=EXAMPLE,
    function=_FUNCTION,
    what_ifs=_WHAT_IFS,
    report=_note,
    conclusion=N_(
        "Name the weakest point of your design and say, with your own numbers, what you would change "
        "and what that would cost elsewhere."
    ),
)
