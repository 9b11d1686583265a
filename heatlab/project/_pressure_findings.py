"""Broken pressure rules as findings. A head is advised only after the network has been tried with it."""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

from heatlab.i18n import N_, _, number
from heatlab.network._model import listed
from heatlab.network._rules import Violation
from heatlab.network._solution import Solution
from heatlab.project._calculation import Finding
from heatlab.project.task._keys import PARTS


class _Head(NamedTuple):
    """A key of the task, the rules that bound it from below and above, and what to say of it."""

    key: str
    floors: tuple[str, ...]
    ceilings: tuple[str, ...]
    lift: str
    drop: str
    hopeless: str


_HEADS = (
    _Head(
        "return_head_m",
        ("vacuum", "boiling", "low_return", "filling"),
        ("radiators", "strength"),
        N_("Raise return_head_m to at least {head} m."),
        N_("Lower return_head_m to at most {head} m."),
        N_(
            "No return_head_m meets every rule at once. Check the ground levels, and try wider pipes (a "
            "smaller head_budget_m, a larger dn) or a lower supply_c. Failing that, connect buildings "
            "independently or add a pumping station. The rules are for direct connection, so this finding "
            "will stay."
        ),
    ),
    _Head(
        "static_head_m",
        ("static_filling",),
        ("static_radiators",),
        N_("Raise static_head_m to at least {head} m."),
        N_("Lower static_head_m to at most {head} m."),
        N_(
            "No static_head_m suits both the highest and the lowest buildings. Connect one group "
            "independently, or split the network into static zones. The rules are for direct connection, so "
            "this finding will stay."
        ),
    ),
)


def of_pressures(solution: Solution, v: Mapping[str, float], solve: Callable[..., Solution]) -> list[Finding]:
    """One finding for each broken rule, at its worst place. ``solve`` tries the network with another head."""
    by_rule: dict[str, list[Violation]] = {}
    for violation in solution.violations:
        by_rule.setdefault(violation.rule, []).append(violation)
    remedies: dict[str, str] = {}
    for head in _HEADS:
        rules = head.floors + head.ceilings
        if off_m := {rule: -by_rule[rule][0].margin_m for rule in rules if rule in by_rule}:
            remedies |= dict.fromkeys(off_m, _remedy(head, v[head.key], off_m, solve))
    found = []
    for rule, (worst, *others) in by_rule.items():
        text = worst.message
        if others:
            also = _("The same rule is broken at {names}.")
            text += " " + also.format(names=listed([other.place for other in others]))
        found.append(Finding(f"pressure_{rule}", text, remedies[rule]))
    return found


def _remedy(head: _Head, now_m: float, off_m: Mapping[str, float], solve: Callable[..., Solution]) -> str:
    sign = 1 if off_m.keys() & head.floors else -1
    least_m, most_m = PARTS["network"].by_name[head.key].span or (0, math.inf)
    for marks_per_m in (1, 100):  # whole metres, unless the rules leave less room than that
        head_m = sign * math.ceil((sign * now_m + max(off_m.values())) * marks_per_m) / marks_per_m
        if least_m <= head_m <= most_m:
            broken = {violation.rule for violation in solve(**{head.key: head_m}).violations}
            if broken.isdisjoint(head.floors + head.ceilings):
                return _(head.lift if sign > 0 else head.drop).format(head=number(head_m, significant=5))
    return _(head.hopeless)
