"""A district worked out on a set of choices, and the search for a good set."""

import json
import math
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from heatlab.course._steps import Known
from heatlab.errors import InputError
from heatlab.i18n import _, get_language
from heatlab.network._rules import Violation
from heatlab.physics.pipes import MIN_NETWORK_DN, nearest_steel_pipe
from heatlab.project._calculation import Calculation
from heatlab.project._pressure_findings import RETURN_CEILINGS, RETURN_FLOORS
from heatlab.project._solution import calculate
from heatlab.project.district._cost import work_out_cost
from heatlab.project.district._site import given_of, sections_of, task_tables
from heatlab.project.sections._consumer_loads import work_out_loads
from heatlab.project.sections._flows import work_out_flows, work_out_scheme
from heatlab.project.sections._heads import network_solution
from heatlab.project.sections._hydraulics import work_out_hydraulics
from heatlab.project.task._task_file import Task

CHOICES = (
    *("diameters", "booster", "return_head_m", "static_head_m", "network_pump", "makeup_pump"),
    *("insulation_mm", "loop_height_m", "boilers"),
)
NO_BOOSTER = "none"
BOOSTER_KEYS = {"supply_m": "booster_m", "return_m": "return_booster_m"}
_RETURN_SPAN_M = (1, 150)
_ROOM_M = 2  # between the lowest and the highest return head of a good design
_PUMP_MARGIN = 1.05
_THICKNESSES_MM = range(40, 161, 10)
_BOILERS_MW = (4.65, 7.56, 11.63, 23.26, 35)


def task_of(given: Mapping[str, Any], choices: Mapping[str, Any]) -> Task:
    """What is not among the ``choices`` is left to the calculation."""
    tables = task_tables(given)
    sections = tables["section"]
    for number, dn in choices.get("diameters", {}).items():
        if int(number) <= len(sections):
            sections[int(number) - 1]["dn"] = dn
    booster = choices.get("booster", NO_BOOSTER)
    if booster != NO_BOOSTER and booster["section"] <= len(sections):
        heads = {key: booster[part] for part, key in BOOSTER_KEYS.items() if part in booster}
        sections[booster["section"] - 1] |= heads
    tables["network"] |= {key: choices[key] for key in ("return_head_m", "static_head_m") if key in choices}
    for pump in ("network", "makeup"):
        tables["pumps"] |= {f"{pump}_{key}": value for key, value in choices.get(f"{pump}_pump", {}).items()}
    if "insulation_mm" in choices:
        tables["insulation"]["thickness_mm"] = choices["insulation_mm"]
    if "loop_height_m" in choices:
        sections[0]["loop_height_m"] = choices["loop_height_m"]
    tables["boilers"] |= choices.get("boilers", {"output_mw": _BOILERS_MW[2]})
    return Task(tables)


def work_out_task(task: Task) -> Calculation:
    work = calculate(task, advise=False)
    work_out_cost(work)
    return work


def worked(given: Mapping[str, Any], choices: Mapping[str, Any]) -> Calculation:
    """The calculation in the current language. It is shared, so leave it as it is."""
    return _worked(json.dumps([given, choices], sort_keys=True), get_language())


@lru_cache(maxsize=8)
def _worked(case: str, _language: str) -> Calculation:
    return work_out_task(task_of(*json.loads(case)))


class Window(NamedTuple):
    """The return heads at the source that meet every rule, and the rule that sets each end."""

    lowest_m: float
    highest_m: float
    floor_rule: str
    ceiling_rule: str

    @property
    def room_m(self) -> float:
        return self.highest_m - self.lowest_m


def running_violations(task: Task, values: Mapping[str, Any]) -> list[Violation]:
    """The pressure rules broken with the pumps running, whatever the static head is."""
    violations = network_solution(task, {**values, "static_head_m": 1}).violations
    return [each for each in violations if each.line != "static"]


def return_window(task: Task, values: Mapping[str, Any]) -> Window:
    """Every head moves with the return head, so the worst breach at each extreme gives that end."""
    ends = []
    for head_m, rules in zip(_RETURN_SPAN_M, (RETURN_FLOORS, RETURN_CEILINGS), strict=True):
        violations = running_violations(task, {**values, "return_head_m": head_m})
        breaches = ((-each.margin_m, each.rule) for each in violations if each.rule in rules)
        ends.append(max(breaches, default=(0, rules[0])))
    (short_m, floor), (over_m, ceiling) = ends
    return Window(_RETURN_SPAN_M[0] + short_m, _RETURN_SPAN_M[1] - over_m, floor, ceiling)


def design_of(v: Known) -> Calculation:
    """The calculation behind a lab's values. A choice that is not among them is the good design's."""
    choices = {name: v.peek(name) for name in CHOICES}
    given = given_of(v)
    if None in choices.values():
        choices = {name: choices[name] or good for name, good in good_choices(given).items()}
    return worked(given, choices)


def good_design(given: Mapping[str, Any]) -> Calculation:
    return worked(given, good_choices(given))


def good_choices(given: Mapping[str, Any]) -> dict[str, Any]:
    """A design that meets every rule at a low cost, though seldom the lowest."""
    return json.loads(_good_choices(json.dumps(given, sort_keys=True)))


@lru_cache(maxsize=512)
def _good_choices(case: str) -> str:
    given = json.loads(case)
    for task in _ever_wider(given):
        work = work_out_task(task)
        for booster, window in _boosters(given, work):
            if window.room_m >= _ROOM_M:
                return json.dumps(_completed(work, booster, window))
    raise InputError(_("No design meets every rule in this district."))


def _ever_wider(given: Mapping[str, Any]) -> Iterator[Task]:
    """First the narrowest pipes that the rules allow.

    As friction falls the return levels out like the static line, for which every variant has room.
    """
    too_narrow = task_of(given, {"diameters": dict.fromkeys(sections_of(given), MIN_NETWORK_DN)})
    work = Calculation(too_narrow, advises=False)
    for section in (work_out_loads, work_out_scheme, work_out_flows, work_out_hydraulics):
        section(work)
    findings = (each for each in work.findings if each.code == "pipe_too_narrow")
    yield too_narrow.changed(**{name: dn for finding in findings for name, dn in finding.changes.items()})
    free = task_of(given, {})
    for halvings in range(6):
        yield free.changed(head_budget_m=free.given["head_budget_m"] / 2**halvings)


def _boosters(given: Mapping[str, Any], work: Calculation) -> Iterator[tuple[Any, Window]]:
    """None, and then a return booster on each section of the main, the smallest flow first."""
    yield NO_BOOSTER, (plain := return_window(work.task, work.values))
    head_m = max(5, math.ceil(_ROOM_M + 1 - plain.room_m))
    for section in range(given["chambers"], 1, -1):
        booster = {"section": section, "return_m": head_m}
        task = task_of(given, {"booster": booster})
        yield booster, return_window(task, {**work.values, f"section{section}_return_booster_m": head_m})


def _completed(work: Calculation, booster: Any, window: Window) -> dict[str, Any]:
    v = work.values
    return_m, static_m = round((window.lowest_m + window.highest_m) / 2), math.ceil(v["static_head_m"])
    ends = work.task.layout.consumer_at

    def lift_m(end: int) -> float:
        is_beyond = booster != NO_BOOSTER and booster["section"] in work.task.layout.path_to(end)
        return booster["return_m"] if is_beyond else 0

    # The booster relieves the routes that pass it, and the hardest route may then be another.
    losses_m = {end: 2 * v[f"section{end}_lost_head_m"] for end in ends}
    relief_m = max(losses_m.values()) - max(loss_m - lift_m(end) for end, loss_m in losses_m.items())
    output_mw = next((mw for mw in _BOILERS_MW if v["house_load_kw"] <= 4000 * mw), _BOILERS_MW[-1])
    insulated = _best_insulated(work)
    count = work.again(insulated | {"boilers_output_mw": output_mw}, "boilers_needed")["boilers_needed"]
    return {
        "diameters": {
            str(n): nearest_steel_pipe(bore_mm=each.v.bore_mm).dn for n, each in work.sections.items()
        },
        "booster": booster,
        "return_head_m": return_m,
        "static_head_m": static_m,
        "network_pump": _pump(v["pump_flow_m3_h"], v["pump_head_m"] - relief_m),
        "makeup_pump": _pump(v["makeup_flow_m3_h"], max(return_m, static_m)),
        "insulation_mm": insulated["section1_insulation_mm"],
        "loop_height_m": v["section1_least_loop_m"],
        "boilers": {"output_mw": output_mw, "count": count},
    }


def _pump(flow_m3_h: float, head_m: float) -> dict[str, int]:
    return {"flow_m3_h": math.ceil(_PUMP_MARGIN * flow_m3_h), "head_m": math.ceil(_PUMP_MARGIN * head_m)}


def _best_insulated(work: Calculation) -> dict[str, Any]:
    """Thicker and thicker, until the loss is allowed and the cost has stopped falling."""
    best: dict[str, Any] = {}
    least = math.inf
    for thickness_mm in _THICKNESSES_MM:
        changes = {sheet.prefix + "insulation_mm": thickness_mm for sheet in work.sections.values()}
        v = work.again(changes, "insulation_cost", "heat_cost", "network_loss_percent")
        if (cost := v["insulation_cost"] + v["heat_cost"]) >= least:
            break
        best = changes
        if v["network_loss_percent"] <= v["insulation_allowed_loss_percent"]:
            least = cost
    return best
