"""The steps of a district's own calculation that a student works by hand, and their order."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from heatlab.course._steps import Known, Step
from heatlab.i18n import N_
from heatlab.physics import regulation
from heatlab.project._calculation import Calculation, calls
from heatlab.project._lab_parts import with_slip
from heatlab.project.district._choices import DESIGN_STEPS
from heatlab.project.district._design import design_of


@dataclass(frozen=True)
class _Asked:
    """``needs`` are the choices that it rests on, and ``marking`` is what it adds to the calculation's step.

    ``carried`` goes on from an earlier answer by the student's shorter way, not by the calculation's.
    It gets the student's values and the right ones.
    """

    needs: Sequence[str] = ()
    marking: Mapping[str, Any] = field(default_factory=dict)
    carried: Callable[[Known, Mapping[str, Any]], float] | None = None


def _in_proportion(*pairs: tuple[str, str]) -> Callable[[Known, Mapping[str, Any]], float]:
    """A sum of the district's totals, each off by the same factor as the student's first quarter."""
    return lambda v, right: sum(right[total] * v[own] / right[own] for own, total in pairs)


def _district_flow(v: Known, right: Mapping[str, Any]) -> float:
    right = {**right, "heating_flow_kg_s": right["network_flow_kg_s"] - right["hot_water_flow_kg_s"]}
    pairs = ((f"consumer1_{kind}", kind) for kind in ("heating_flow_kg_s", "hot_water_flow_kg_s"))
    return _in_proportion(*pairs)(v, right)


def _return_at_own_break(v: Known, _right: Mapping[str, Any]) -> float:
    design = ("design_outdoor_c", "supply_c", "return_c", "mixed_c")
    graph = calls(regulation.temperature_graph, *design, indoor_c="graph_indoor_c", outdoor_c="break_point_c")
    return graph(v).return_c


def _loss_by_own_resistance(v: Known, right: Mapping[str, Any]) -> float:
    mutual = right["section1_mutual_mk_w"]
    return (
        right["section1_loss_kw"] * (right["section1_pipe_mk_w"] + mutual) / (v.section1_pipe_mk_w + mutual)
    )


_DEGREES = {"tolerance": 0, "margin": 0.5}
_PIPE, _INSULATED = ("diameters",), ("diameters", "insulation_mm")
_LOADS = ("heating_kw", "ventilation_kw", "hot_water_kw")
ASKED = {
    "consumer1_heating_kw": _Asked(
        marking=with_slip("no_public", N_("The quarter's public buildings are missing."), factor=1 / 1.25)
    ),
    "consumer1_ventilation_kw": _Asked(),
    "consumer1_hot_water_kw": _Asked(
        marking=with_slip(
            "hours_for_seconds",
            N_("The day went in as 24 hours. A load in kilowatts needs its seconds."),
            factor=3600,
        )
    ),
    "network_load_kw": _Asked(carried=_in_proportion(*((f"consumer1_{kind}", kind) for kind in _LOADS))),
    "mean_day_supply_c": _Asked(marking=_DEGREES),
    "break_point_c": _Asked(
        marking=_DEGREES | {"hint": N_("Try outdoor temperatures until the supply comes out at 70 °C.")}
    ),
    "break_return_c": _Asked(marking=_DEGREES, carried=_return_at_own_break),
    "consumer1_heating_flow_kg_s": _Asked(
        marking=with_slip(
            "no_ventilation",
            N_("The water carries the ventilation load as well as the heating load."),
            scaled={"consumer1_ventilation_kw": 0},
        )
    ),
    "consumer1_hot_water_flow_kg_s": _Asked(marking={"tolerance": 0.025}),
    "section1_flow_kg_s": _Asked(
        marking={"hint": N_("Section 1 carries the water of every quarter.")}, carried=_district_flow
    ),
    "section1_friction_pa_m": _Asked(
        _PIPE, {"tolerance": 0.025, "hint": N_("Use the bore of your pipe, not its DN or outer diameter.")}
    ),
    "section1_head_loss_m": _Asked(
        _PIPE,
        {"tolerance": 0.025}
        | with_slip("both_pipes", N_("This is the loss of both pipes. The step asks for one."), factor=2),
    ),
    "pump_head_m": _Asked(
        ("diameters", "booster"),
        {"hint": N_("Take the hardest route, count both of its pipes, and take off any booster on it.")},
    ),
    "pump_flow_m3_h": _Asked(),
    "makeup_flow_m3_h": _Asked(_PIPE),
    "substation_first_kw": _Asked(marking={"tolerance": 0.02}),
    "substation_second_area_m2": _Asked(marking={"tolerance": 0.03}),
    "section1_pipe_mk_w": _Asked(_INSULATED),
    "section1_loss_kw": _Asked(
        _INSULATED,
        with_slip("no_fittings", N_("The extra loss of supports and valves is missing."), factor=1 / 1.15),
        _loss_by_own_resistance,
    ),
    "section1_elongation_mm": _Asked(
        marking={
            "hint": N_("Take the span between fixed supports, and the pipe as welded in the design frost.")
        }
    ),
    "section1_loop_force_kn": _Asked(
        ("diameters", "loop_height_m"),
        {"tolerance": 0.025} | with_slip("no_cold_spring", N_("Cold springing halves the travel."), factor=2),
    ),
    "section1_fixed_support_kn": _Asked((*_INSULATED, "loop_height_m")),
    "section1_slope": _Asked(marking={"hint": N_("Give the slope as a plain ratio, with no sign.")}),
    "vent_count": _Asked(
        marking={"tolerance": 0, "hint": N_("Count the high points of the main. An end may be one.")}
    ),
    "house_load_kw": _Asked(_INSULATED, {"tolerance": 0.006}),
    "recirculation_kg_s": _Asked(marking={"tolerance": 0.025}),
    "section1_steel_t": _Asked(("diameters", "loop_height_m")),
}


def _of(prefix: str, names: str) -> list[str]:
    return [prefix + name for name in names.split()]


# Among the asked steps and the choices stand those that the worked example shows on the way.
ORDER = [
    *_of("consumer1_", "heating_kw ventilation_kw hot_water_kw"),
    *_of("", "heating_kw ventilation_kw hot_water_kw network_load_kw"),
    *_of("", "relative_load mean_day_return_c mean_day_supply_c break_point_c break_return_c"),
    *_of("consumer1_", "heating_flow_kg_s hot_water_flow_kg_s flow_kg_s"),
    *_of("", "section1_flow_kg_s diameters density_kg_m3 viscosity_pa_s"),
    *_of("section1_", "velocity_m_s reynolds friction_factor friction_pa_m loop_count zeta"),
    *_of("section1_", "equivalent_length_m pressure_drop_pa head_loss_m"),
    *_of("", "booster return_head_m static_head_m pump_head_m"),
    *_of("", "pump_flow_m3_h system_volume_m3 makeup_flow_m3_h network_pump makeup_pump"),
    *_of("substation_", "peak_kw between_c first_kw second_kw second_kg_s second_out_c"),
    *_of("substation_", "second_difference_k transfer_w_m2k second_area_m2"),
    "insulation_mm",
    *_of("section1_", "insulated_mm insulation_mk_w pipe_mk_w spacing_m mutual_mk_w"),
    *_of("section1_", "supply_w_m return_w_m loss_w_m loss_kw fixed_span_m elongation_mm"),
    "loop_height_m",
    *_of("section1_", "inertia_cm4 modulus_cm3 arm_m loop_length_m centre_m loop_inertia_m3"),
    *_of("section1_", "loop_force_kn loop_stress_mpa weight_n_m drag_kn fixed_support_kn"),
    *_of("section1_", "start_axis_m end_axis_m slope"),
    *_of("", "vent_count house_load_kw boilers reserve_margin_kw bypass_kg_s recirculation_kg_s"),
    *_of("section1_", "pipe_m steel_t"),
    *_of("", "pipes_cost insulation_cost paid_head_m pumping_kw pumping_cost"),
    *_of("", "mean_loss_kw heat_cost yearly_cost adopt"),
]


def steps_of(example: Calculation) -> list[Step]:
    """The lab's steps. They take their words from the example, and their numbers from each variant."""
    return [DESIGN_STEPS.get(name) or _step(example, name) for name in ORDER]


def _step(example: Calculation, name: str) -> Step:
    step = example.quantities[name]
    assert isinstance(step, Step)
    if name not in ASKED:
        return replace(step, points=0, compute=lambda v: design_of(v).values[name])
    asked, earlier = ASKED[name], frozenset(ORDER[: ORDER.index(name)]).intersection(ASKED)

    def carried(v: Known) -> float:
        return asked.carried(v, design_of(v).values) if asked.carried else 0

    def compute(v: Known) -> Any:
        v.pick(*asked.needs)
        carried(v)  # so that what it reads counts as built on
        work = design_of(v)
        own = v.pick(*_nearest(work, name, earlier))
        if all(value == work.values[each] for each, value in own.items()):
            return work.values[name]
        return work.again(own, name)[name]

    return replace(step, compute=compute, also=[carried] if asked.carried else [], **asked.marking)


def _nearest(work: Calculation, name: str, among: frozenset[str]) -> Iterator[str]:
    """Those of ``among`` that a step builds on with no other of them in between."""
    seen, ahead = {name}, [name]
    while ahead:
        for read in work.reads.get(ahead.pop(), set()) - seen:
            seen.add(read)
            if read in among:
                yield read
            else:
                ahead.append(read)
