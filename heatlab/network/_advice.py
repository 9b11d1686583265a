"""What would mend a network's broken rules. Every plan is tried on the network before it is given."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Generic

import numpy as np

from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.network._levels import SETTING_COST, STATION_COST, rounded
from heatlab.network._model import listed
from heatlab.network._planning import line_window, plan
from heatlab.network._remedies import STATIONS, Remedy, State, follow, station_remedy
from heatlab.network._rules import ROUNDING_M, Violation
from heatlab.network._state import NetworkState
from heatlab.network._stations import fed_by_one_section

STRONGEST_PIPES_M = 250.0  # 2.5 MPa, the most that water networks are built for
_PIPE_COST = 2 * STATION_COST  # of laying a section anew
_MOST_PIPES_TO_COMPARE = 1000  # a larger network gets the first plan that works, which saves seconds


@dataclass(frozen=True)
class Advice(Generic[State]):
    """``steps`` belong together, and ``mended`` is the design once all are taken.

    ``left`` are the broken rules that they do not mend.
    """

    steps: tuple[Remedy, ...]
    mended: State
    left: tuple[Violation, ...]

    @property
    def outcome(self) -> str:
        """A sentence on what the steps achieve, and on what else to try."""
        if not self.left:
            return (
                _("Together these steps mend every broken rule.")
                if self.steps
                else _("No pressure rule is broken.")
            )
        if self.mended.violations and self.left is not self.mended.violations:
            return _("Rules are broken in the heating regime too. Follow the advice for that regime first.")
        sentence = _(
            "Still broken: {rules}. Look for a wrong unit or bore; else try wider pipes, a reserve link, "
            "a cooler supply, or heat exchangers that part the network in two."
        )
        return sentence.format(rules=listed(list(dict.fromkeys(broken.title for broken in self.left))))

    def __repr__(self) -> str:
        return "\n".join([*(step.message for step in self.steps), self.outcome])


def advise(state: State) -> Advice[State]:
    design = state.design
    best = Advice((), design, state.violations)
    if state is not design:
        return _for_regime(state) or best
    if not (gravity_m := _gravity_m(best.left)):
        return best
    # A plan that leaves rules broken is worth giving only if it mends the greater part.
    best_rank = (gravity_m / 2, 0.0)
    for opening, retune in _openings(design):
        is_dear = (
            _cost(design, opening[:1]) >= best_rank[1] or len(design.network.pipes) > _MOST_PIPES_TO_COMPARE
        )
        if not best_rank[0] and is_dear:
            continue
        # A plan may come to a network that cannot be built, such as one whose flow no standard pipe carries.
        with suppress(InputError):
            steps = _merged([*opening, *plan(follow(design, opening) if opening else design, retune=retune)])
            mended = follow(design, steps)
            if stronger := _stronger_pipes(mended.violations):
                steps, mended = (*steps, stronger), follow(mended, [stronger])
            if (rank := (_gravity_m(mended.violations), _cost(design, steps))) < best_rank:
                best, best_rank = Advice(steps, mended, mended.violations), rank
    return best


def _cost(design: NetworkState, steps: Sequence[Remedy]) -> float:
    """Roughly, in heat exchangers."""

    def one(step: Remedy) -> float:
        if step.field in STATIONS:
            is_built = getattr(design.network.pipes[step.pipes[0]], step.field)
            return STATION_COST if not is_built else SETTING_COST if step.value else 1
        costs = {
            "independent": len(step.names),
            "diameter_mm": _PIPE_COST * len(step.pipes),
            "max_pipe_head_m": _PIPE_COST * len(design.network.pipes),
        }
        return costs.get(step.field, SETTING_COST)

    return sum(map(one, steps))


def _stronger_pipes(violations: tuple[Violation, ...]) -> Remedy | None:
    """The last resort, where no station keeps the heads down."""
    highest_m = max((broken.value_m for broken in violations if broken.rule == "strength"), default=math.inf)
    return (
        Remedy("max_pipe_head_m", 10 * math.ceil(highest_m / 10)) if highest_m <= STRONGEST_PIPES_M else None
    )


def _gravity_m(violations: tuple[Violation, ...]) -> float:
    """By how much the rules that heads can mend are broken, all told."""
    return -sum(broken.margin_m for broken in violations if broken.rule != "cut_off")


def _openings(design: NetworkState) -> Iterator[tuple[list[Remedy], bool]]:
    """What to change before planning, and whether the plan only retunes the stations that there are."""
    if len(design.stations):
        yield [], True
    yield [], False
    network, tree, stations = design.network, design.layout.anchoring, design.layout.stations
    on_branches = np.isin(stations.pipes, tree.links[fed_by_one_section(network, tree)[tree.children]])
    removals = [
        station_remedy(network, pipe, field, 0.0 if "booster" in field else None)
        for pipe in stations.pipes[on_branches].tolist()
        for field in STATIONS
        if getattr(network.pipes[pipe], field)
    ]
    if removals:
        yield removals, False
    pipes = design.pipes
    is_narrow = ~pipes.diameter_chosen & (pipes.friction_pa_m > design.conditions.branch_limit_pa_m)
    if narrow := tuple(np.flatnonzero(is_narrow).tolist()):
        yield (
            [Remedy("diameter_mm", None, narrow, tuple(pipes.name[pipe] for pipe in narrow)), *removals],
            False,
        )


def _merged(steps: list[Remedy]) -> tuple[Remedy, ...]:
    """A station that is taken out and put back is one step."""
    return tuple({(step.field, step.pipes): step for step in steps}.values())


def _for_regime(state: State) -> Advice[State] | None:
    """Stations are chosen for the design. Another regime can ask only for a return head that suits both."""
    design = state.design
    if not np.isnan(state.network.hold_return_m).all():  # what a valve holds does not follow the source
        return None
    windows = [
        line_window(each, line, of_buildings=None)
        for each in (state, design)
        for line in ("supply", "return")
    ]
    least, most = max(each.least.max() for each in windows), min(each.most.min() for each in windows)
    if least > most or (least <= ROUNDING_M and most >= -ROUNDING_M):
        return None
    now = state.conditions.return_head_m
    shift = rounded(least, most, now) if least > 0 else -rounded(-most, -least, -now)
    steps = (Remedy("return_head_m", round(now + shift, 6)),)
    unmoved = ("cut_off", "available_head")
    left = tuple(broken for broken in state.violations if broken.rule in unmoved or broken.line == "static")
    return Advice(steps, follow(design, steps), left) if len(left) < len(state.violations) else None
