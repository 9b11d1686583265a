"""Broken pressure rules as findings. A head is advised only after the network has been tried with it."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from heatlab.i18n import N_, _, number
from heatlab.network._model import listed
from heatlab.network._rules import Violation
from heatlab.network._solution import Solution
from heatlab.physics.pipes import nearest_steel_pipe
from heatlab.project._calculation import Finding
from heatlab.project._design_rules import setting
from heatlab.project.task._keys import PARTS, place_of

# The rules that bound the return head at the source from below, and from above.
RETURN_FLOORS = ("vacuum", "boiling", "suction", "low_return", "filling")
RETURN_CEILINGS = ("radiators", "strength")

_Remedy = tuple[str, dict[str, Any]]


class _Head(NamedTuple):
    """A key of the task, the rules that bound it from below and above, and what to say of it."""

    key: str
    floors: tuple[str, ...]
    ceilings: tuple[str, ...]
    lift: str
    drop: str


_HEADS = (
    _Head(
        "return_head_m",
        RETURN_FLOORS,
        RETURN_CEILINGS,
        N_("Raise return_head_m to at least {head} m."),
        N_("Lower return_head_m to at most {head} m."),
    ),
    _Head(
        "static_head_m",
        ("static_filling",),
        ("static_radiators",),
        N_("Raise static_head_m to at least {head} m."),
        N_("Lower static_head_m to at most {head} m."),
    ),
)


def of_pressures(
    solution: Solution, v: Mapping[str, Any], solve: Callable[..., Solution], *, advise: bool = True
) -> list[Finding]:
    """One finding for each broken rule, at its worst place. ``solve`` tries the network with another head."""
    by_rule: dict[str, list[Violation]] = {}
    for violation in solution.violations:
        by_rule.setdefault(violation.rule, []).append(violation)
    remedies: dict[str, _Remedy] = {}
    for head in _HEADS if advise else ():
        rules = head.floors + head.ceilings
        off_m = {rule: -by_rule[rule][0].margin_m for rule in rules if rule in by_rule}
        if off_m and (remedy := _other_head(head, v[head.key], off_m, solve)):
            remedies |= dict.fromkeys(off_m, remedy)
    if advise and remedies.keys() != by_rule.keys():
        plan = _plan(solution, v)
        remedies = dict.fromkeys(by_rule, plan) | ({} if plan[1] else remedies)
    found = []
    for rule, (worst, *others) in by_rule.items():
        text = worst.message
        if others:
            also = _("The same rule is broken at {names}.")
            text += " " + also.format(names=listed([other.place for other in others]))
        found.append(Finding(f"pressure_{rule}", text, *remedies.get(rule, ("", {}))))
    return found


def _is_accepted(name: str, value: Any) -> bool:
    table, _entry, key = place_of(name)
    span = PARTS[table].by_name[key].span if table else None
    return bool(table) and (value is None or span is None or span[0] <= value <= span[1])


def _other_head(
    head: _Head, now_m: float, off_m: Mapping[str, float], solve: Callable[..., Solution]
) -> _Remedy | None:
    sign = 1 if off_m.keys() & head.floors else -1
    for marks_per_m in (1, 100):  # whole metres, unless the rules leave less room than that
        head_m = sign * math.ceil((sign * now_m + max(off_m.values())) * marks_per_m) / marks_per_m
        if _is_accepted(head.key, head_m):
            broken = {violation.rule for violation in solve(**{head.key: head_m}).violations}
            if broken.isdisjoint(head.floors + head.ceilings):
                words = _(head.lift if sign > 0 else head.drop).format(head=number(head_m, significant=5))
                return words, {head.key: head_m}
    return None


def _plan(solution: Solution, v: Mapping[str, Any]) -> _Remedy:
    """The network's own advice, with its stations and heat exchangers, in the keys of the task."""
    advice, changes = solution.advice, dict[str, Any]()
    consumers = {
        name: key.removesuffix("name") for key, name in v.items() if re.fullmatch(r"consumer\d+_name", key)
    }
    for step in advice.steps:
        if step.field == "independent":
            changes |= {f"{consumers[name]}connection": "independent" for name in step.names}
        elif step.field == "diameter_mm":
            for pipe in step.pipes:
                changes[f"section{pipe + 1}_dn"] = nearest_steel_pipe(
                    bore_mm=advice.mended.diameter_mm[pipe]
                ).dn
                if (bore := f"section{pipe + 1}_diameter_mm") in v:
                    changes[bore] = None
        else:
            owner = f"section{step.pipes[0] + 1}_" if step.pipes else ""
            changes[owner + step.field] = float(step.value) if step.value else None
    if advice.left or not all(_is_accepted(*change) for change in changes.items()):
        hopeless = _(
            "No heads, stations or independent connections meet every rule at once. Check the ground levels, "
            "and try wider pipes (a smaller head_budget_m, a larger dn) or a lower supply_c."
        )
        return hopeless, {}
    return (
        f"{_('No single head meets every rule, but these changes together do.')} {setting(changes)}",
        changes,
    )


def of_idle_pump(v: Mapping[str, Any], boosters: Sequence[str], spare_m: float) -> Finding:
    """``boosters`` are those of the hardest route, which give ``spare_m`` more than it loses."""
    text = _("The boosters give {spare} m more than the whole route loses, and leave the source's pump idle.")
    changes, cut_m = dict[str, Any](), spare_m + v["consumer_head_m"]
    for name in boosters:
        if cut_m > 0:
            changes[name] = max(math.floor(v[name] - cut_m), 0) or None
            cut_m -= v[name]
    sections = tuple(dict.fromkeys(place_of(name)[1] for name in boosters))
    return Finding(
        "booster_too_large", text.format(spare=number(spare_m, 1)), setting(changes), changes, sections
    )
