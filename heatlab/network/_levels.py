"""Fitting one line of the piezometric graph between its limits, by moving it at the source and at stations.

A station on the only way to a branch moves the line by the same height all through that branch and changes
no flow, so a fit needs no solving.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter, itemgetter

import numpy as np

from heatlab.network._model import MAX_STATION_HEAD_M
from heatlab.network._rules import ROUNDING_M
from heatlab.network._tree import Flags, Floats, Indices, Tree

MOST_STATIONS = 6  # on one line
LEAST_PUMP_M = 5.0  # nobody builds a station for less
_FINEST_M = 0.01
# What a remedy is taken to cost, in heat exchangers: a station pays from the third building that it serves.
STATION_COST = 2.5
SETTING_COST = 0.2
_TOO_LOW_COST, _TOO_HIGH_COST = 1e9, 1e6  # stronger pipes can still mend the second


@dataclass(frozen=True)
class Window:
    """The least and the most by which each node's head may be raised; negative is down."""

    least: Floats
    most: Floats

    def __and__(self, other: "Window") -> "Window":
        return Window(np.maximum(self.least, other.least), np.minimum(self.most, other.most))

    def __neg__(self) -> "Window":
        return Window(-self.most, -self.least)

    def only_at(self, nodes: Flags) -> "Window":
        return Window(np.where(nodes, self.least, -np.inf), np.where(nodes, self.most, np.inf))

    def misses(self, moved: Floats) -> Flags:
        return (moved < self.least - ROUNDING_M) | (moved > self.most + ROUNDING_M)


@dataclass(frozen=True)
class Sites:
    """Where a station may stand. By the node that a section feeds: whether it may, and the station's node."""

    tree: Tree
    allowed: Flags
    station_node: Indices
    cost: float = STATION_COST

    @cached_property
    def in_reach(self) -> Flags:
        """The nodes that some station could move."""
        return self.tree.sum_above(self.allowed.astype(float)) > 0


@dataclass(frozen=True)
class Demands:
    """What holds one line. A heat exchanger frees a node of ``buildings``, but nothing of ``pipes``.

    ``stations`` is the window on either side of a new station. ``setting_m`` is the figure at the source
    that moves the line, and ``heads_m`` what a station set by its head would show now, by the node it feeds.
    """

    pipes: Window
    buildings: Window
    stations: Window
    setting_m: float
    directions: tuple[int, ...] = (1, -1)
    heads_m: dict[int, Floats] = field(default_factory=dict)


@dataclass(frozen=True)
class Fit:
    """``shift_m`` at the source, ``steps_m`` by the node that each station feeds, and what comes of them."""

    shift_m: float
    steps_m: dict[int, float]
    moved_m: Floats
    isolated: Flags
    cost: float


def rounded(least: float, most: float, base: float = 0.0) -> float:
    """The smallest move within the two that makes ``base`` a round figure, if one does."""
    for per_metre in (1, 10, 100):
        move = math.ceil((base + least) * per_metre - ROUNDING_M / 2) / per_metre - base
        if move <= most:
            return move
    return least


def shifts_to_try(demands: Demands, usual_m: float, *others_m: float) -> list[float]:
    """Moves at the source: the usual one, those that clear every floor or ceiling, and the best for most."""
    whole, base = demands.pipes & demands.buildings, demands.setting_m
    lowest, highest = demands.pipes.least[0], demands.pipes.most[0]
    starts, ends = np.sort(whole.least), np.sort(whole.most)
    fitting = np.searchsorted(starts, starts, "right") - np.searchsorted(ends, starts)
    floors = (whole.least.max(), demands.pipes.least.max(), starts[fitting.argmax()], lowest, *others_m)
    shifts = [usual_m] if usual_m >= lowest - ROUNDING_M else []
    for floor in filter(math.isfinite, floors):
        floor = max(floor, lowest)
        shifts.append(rounded(floor, max(ends[ends >= floor].min(initial=np.inf), floor + _FINEST_M), base))
    for ceiling in filter(math.isfinite, (whole.most.min(), demands.pipes.most.min(), highest)):
        ceiling = max(ceiling, lowest + _FINEST_M)
        shifts.append(
            -rounded(
                -ceiling, -min(starts[starts <= ceiling].max(initial=-np.inf), ceiling - _FINEST_M), -base
            )
        )
    return sorted(dict.fromkeys(shifts), key=lambda shift: abs(shift - usual_m))


def fits(
    demands: Demands, sites: Sites, shifts_m: Iterable[float], usual_m: float, to_beat: Callable[[], float]
) -> Iterator[Fit]:
    """A fit for each shift, the most promising first, while one could cost less than ``to_beat`` says."""
    whole, fixed = demands.pipes & demands.buildings, ~sites.in_reach

    def least_cost(shift_m: float) -> float:
        moved = np.full(len(fixed), shift_m)
        bare = _cost(demands.pipes.only_at(fixed), moved, fixed & demands.buildings.misses(moved))
        return (
            bare
            + SETTING_COST * (abs(shift_m - usual_m) > ROUNDING_M)
            + min(sites.cost, 1) * (whole.misses(moved) & ~fixed).any()
        )

    for cost, shift_m in sorted(((least_cost(shift), shift) for shift in shifts_m), key=itemgetter(0)):
        if cost < to_beat():
            yield _fit(demands, sites, shift_m, usual_m)


def best_fit(demands: Demands, sites: Sites, shifts_m: Iterable[float], usual_m: float) -> Fit:
    found: list[Fit] = []
    for fit in fits(
        demands, sites, shifts_m, usual_m, lambda: min((fit.cost for fit in found), default=np.inf)
    ):
        found.append(fit)
    return min(found, key=attrgetter("cost"))


def _cost(pipes: Window, moved: Floats, isolated: Flags) -> float:
    misses = (_TOO_LOW_COST, (pipes.least - moved).max()), (_TOO_HIGH_COST, (moved - pipes.most).max())
    return float(
        isolated.sum() + sum(price * (1 + miss_m / 100) for price, miss_m in misses if miss_m > ROUNDING_M)
    )


def _fit(demands: Demands, sites: Sites, shift_m: float, usual_m: float) -> Fit:
    moved, steps = np.full(len(sites.allowed), shift_m), dict[int, float]()
    pipes = demands.pipes
    # Where sparing every building leaves a pipe at fault, the pipe comes first.
    for buildings in (True, False, True):
        while len(steps) < MOST_STATIONS:
            window = pipes & demands.buildings if buildings else pipes
            options = (
                _station(demands, sites, window, pipes, moved, sign, steps) for sign in demands.directions
            )
            if (station := next(filter(None, options), None)) is None:
                break
            node, step = station
            steps[node] = step
            # Both sides of the station must stay within limits when a later one moves them.
            at, apart = sites.station_node[node], -step if sites.station_node[node] == node else step
            pipes = Window(pipes.least.copy(), pipes.most.copy())
            pipes.least[at] = max(pipes.least[at], demands.stations.least[at] - min(apart, 0))
            pipes.most[at] = min(pipes.most[at], demands.stations.most[at] - max(apart, 0))
            moved = moved + step * sites.tree.sum_above((np.arange(len(moved)) == node).astype(float))
    isolated = demands.buildings.misses(moved)
    cost = SETTING_COST * (abs(shift_m - usual_m) > ROUNDING_M) + sites.cost * len(steps)
    return Fit(shift_m, steps, moved, isolated, cost + _cost(pipes, moved, isolated))


def _station(
    demands: Demands,
    sites: Sites,
    window: Window,
    pipes: Window,
    moved: Floats,
    sign: int,
    taken: dict[int, float],
) -> tuple[int, float] | None:
    """The station that raises, or with a negative sign lowers, the nearest node that one can help."""
    tree, at = sites.tree, sites.station_node
    own = demands.stations
    if sign < 0:
        window, pipes, own, moved = -window, -pipes, -own, -moved
    need = window.least - moved
    is_short = need > ROUNDING_M
    if not (is_short & sites.in_reach).any():
        return None
    worth = tree.sum_below(np.where(pipes.least - moved > ROUNDING_M, 2 * STATION_COST, is_short))
    can_stand = sites.allowed & (worth > sites.cost) & (own.least <= moved + ROUNDING_M)[at]
    can_stand[list(taken)] = False
    if not can_stand.any():
        return None
    room = np.minimum(-tree.most_below(moved - window.most), (own.most - moved)[at])
    room = np.where(can_stand, np.minimum(room, MAX_STATION_HEAD_M), -np.inf)
    helped = (is_short & (need <= tree.most_above(room)))[tree.children]
    if not helped.any():
        return None
    first = tree.children[helped.argmax()]
    route = np.flatnonzero((tree.sum_below(np.arange(len(need)) == first) > 0) & (room >= need[first]))
    whole_need, size = tree.most_below(need), tree.sum_below(np.ones(len(need)))
    # Best is a station that mends all beyond it; then one that serves the most, and moves the fewest others.
    node = max(
        route.tolist(),
        key=lambda node: (
            worth[node] if whole_need[node] <= room[node] else 0,
            min(room[node], whole_need[node]),
            -size[node],
        ),
    )
    base = sign * demands.heads_m[sign][node] + moved[node] if sign in demands.heads_m else 0.0
    if whole_need[node] <= room[node]:
        least_m = 0.0 if sign in demands.heads_m else min(LEAST_PUMP_M, math.floor(room[node]))
        return node, sign * rounded(max(whole_need[node], least_m), room[node], base)
    return node, -sign * rounded(-room[node], -need[first], -base)
