"""A plan for a design's broken rules: settings at the source, stations on branches, heat exchangers."""

import math
from collections.abc import Callable, Iterator
from operator import attrgetter

import numpy as np

from heatlab.network._levels import (
    SETTING_COST,
    STATION_COST,
    Demands,
    Fit,
    Sites,
    Window,
    best_fit,
    fits,
    rounded,
    shifts_to_try,
)
from heatlab.network._remedies import Remedy, station_remedy
from heatlab.network._rules import ROUNDING_M, suction_heads_m
from heatlab.network._state import NetworkState
from heatlab.network._stations import fed_by_one_section
from heatlab.network._tree import Flags, Floats
from heatlab.physics.connection import FILL_MARGIN_M

_OF_BUILDINGS = ("filling", "radiators", "static_filling", "static_radiators")


def line_window(state: NetworkState, line: str, *, of_buildings: bool | None) -> Window:
    """The limits on one line that buildings set, that pipes set, or with None both; not available heads."""
    count = len(state.nodes)
    least, most = np.full(count, -np.inf), np.full(count, np.inf)
    for check in state._checks:
        if check.line != line or check.rule == "available_head":
            continue
        if of_buildings in (None, check.rule in _OF_BUILDINGS):
            if check.is_ceiling:
                most = np.fmin(most, check.margins)
            else:
                least = np.fmax(least, -check.margins)
    return Window(least, most)


class _Planner:
    """Fits the static line, then the return, then the supply, each given what the one before it took."""

    def __init__(self, design: NetworkState, retune: bool) -> None:
        self.design, self.network, self.given = design, design.network, design.conditions
        tree = design.layout.anchoring
        self.feeder = np.zeros(len(design.nodes), dtype=np.intp)
        self.feeder[tree.children] = tree.links
        is_built = np.isin(self.feeder, design.layout.stations.pipes)
        allowed = fed_by_one_section(self.network, tree) & (is_built == retune)
        at = self.network.start[self.feeder]
        self.retune, self.sites = retune, Sites(tree, allowed, at, SETTING_COST if retune else STATION_COST)
        # The heads on the consumers' side of each site, above its ground.
        ground, beyond = self.network.elevation_m[at], design.layout.stations.beyond
        self.static_m = design.static_heads_m - ground
        self.return_m = design.nodes.return_head_m[at] - ground
        self.return_m[beyond] = design.stations.outer_return_head_m - ground[beyond]
        self.supply_inlet_m, self.return_inlet_m = suction_heads_m(self.network, self.given)

    def _between(self, heads_m: Floats, least_m: float) -> Window:
        return Window(least_m - heads_m, self.given.max_pipe_head_m - heads_m)

    def static(self) -> Fit:
        design, ground = self.design, self.network.elevation_m
        heads = np.nan_to_num(design.static_heads_m - ground)
        # A zone that is there already does not follow the source.
        follows = (np.isnan(design._zone_levels_m) | self.retune) & self.sites.tree.reached
        stations = self._between(heads, FILL_MARGIN_M)
        pipes = (line_window(design, "static", of_buildings=False) & stations).only_at(follows)
        buildings = line_window(design, "static", of_buildings=True).only_at(
            follows & design.demand.is_consumer
        )
        too_tall = buildings.least > buildings.most
        demands = Demands(
            pipes,
            buildings.only_at(~too_tall),
            stations,
            heads[0],
            heads_m=dict.fromkeys((1, -1), self.static_m),
        )
        fit = best_fit(demands, self.sites, [0.0] if self.retune else shifts_to_try(demands, 0.0), 0.0)
        return Fit(fit.shift_m, fit.steps_m, fit.moved_m, fit.isolated | too_tall, fit.cost)

    def returns(self, isolated: Flags, to_beat: Callable[[], float]) -> Iterator[Fit]:
        design, given = self.design, self.given
        heads = design.nodes.return_pressure_m
        pipes = line_window(design, "return", of_buildings=False)
        # The supply must have room above the return.
        room_m = np.where(design.supply_line.draws > 0, given.consumer_head_m, 0.0)
        room_m[: len(self.network.sources)] += given.source_loss_m
        pipes = Window(pipes.least, pipes.most - room_m)
        buildings = line_window(design, "return", of_buildings=True).only_at(~isolated)
        stations = self._between(heads, self.return_inlet_m)
        demands = Demands(pipes, buildings, stations, given.return_head_m, heads_m={1: self.return_m})
        supply = line_window(design, "supply", of_buildings=False)
        # The supply moves with the return, so a shift that suits it may mend all at once.
        shifts = shifts_to_try(demands, 0.0, supply.least.max())
        if pipes.least[0] < (top := supply.most.min()) < 0:
            shifts.append(-rounded(-top, -pipes.least[0], -given.return_head_m))
        return fits(demands, self.sites, [0.0] if self.retune else shifts, 0.0, to_beat)

    def supply(self, back: Fit) -> tuple[Fit, bool]:
        """The fit, and whether the pumps' head has to be set for it."""
        design, given, nodes = self.design, self.given, self.design.nodes
        needed = np.where(design.supply_line.draws > 0, given.consumer_head_m, -np.inf)
        needed[: len(self.network.sources)] = np.maximum(needed[: len(self.network.sources)], 0.0)
        short = np.nan_to_num(needed - nodes.available_head_m + back.moved_m, nan=-np.inf, neginf=-np.inf)
        own = line_window(design, "supply", of_buildings=False)
        pipes = Window(np.maximum(own.least, short), own.most)
        stations = self._between(nodes.supply_pressure_m, self.supply_inlet_m)
        no_limit = pipes.only_at(np.zeros(len(short), dtype=bool))
        demands = Demands(pipes, no_limit, stations, design.pump_head_m - back.shift_m, directions=(1,))
        usual = back.shift_m if given.pump_head_m is not None else float(short.max())
        shifts = shifts_to_try(demands, usual, back.shift_m)
        fit = best_fit(demands, self.sites, shifts, usual)
        if given.pump_head_m is not None:
            return fit, abs(fit.shift_m - usual) > ROUNDING_M
        # Left to itself, the pumps' head settles where the worst consumer has just enough.
        if not pipes.misses(fit.moved_m + (short - fit.moved_m).max()).any():
            return fit, False
        whole_m = rounded(fit.shift_m, math.inf, demands.setting_m)
        if not pipes.misses(fit.moved_m + whole_m - fit.shift_m).any():
            fit = min(best_fit(demands, self.sites, [whole_m], whole_m), fit, key=attrgetter("cost"))
        return fit, True


def plan(design: NetworkState, *, retune: bool = False) -> list[Remedy]:
    """With ``retune`` it resets the existing stations, and keeps the source's return and static heads."""
    planner, network, given = _Planner(design, retune), design.network, design.conditions
    static = planner.static()
    options: list[tuple[float, Fit, Fit, bool]] = []

    def to_beat() -> float:
        return min((option[0] for option in options), default=math.inf)

    for back in planner.returns(static.isolated, to_beat):
        if back.cost < to_beat():
            supply, sets_pumps = planner.supply(back)
            # Unlike a return head, more pump head takes power.
            options.append((back.cost + supply.cost + sets_pumps * SETTING_COST, back, supply, sets_pumps))
    _cost, back, supply, sets_pumps = min(options, key=lambda option: option[0])

    settings = {
        "return_head_m": back.shift_m and given.return_head_m + back.shift_m,
        "pump_head_m": sets_pumps and design.pump_head_m + supply.shift_m - back.shift_m,
        "static_head_m": given.static_head_m and static.shift_m and given.static_head_m + static.shift_m,
    }
    steps = [Remedy(name, round(float(value), 6)) for name, value in settings.items() if value]

    feeder = planner.feeder
    stations = [
        (node, "booster_m", network.booster_m[feeder[node]] + step) for node, step in supply.steps_m.items()
    ]
    stations += [
        (node, "hold_return_m", planner.return_m[node] + back.moved_m[node])
        if step > 0
        else (node, "return_booster_m", network.return_booster_m[feeder[node]] - step)
        for node, step in back.steps_m.items()
    ]
    stations += [
        (node, "zone_static_m", planner.static_m[node] + static.moved_m[node]) for node in static.steps_m
    ]
    steps += [
        station_remedy(network, int(feeder[node]), field, round(float(value), 6))
        for node, field, value in sorted(stations)
    ]
    if names := tuple(network.node_names[node] for node in np.flatnonzero(static.isolated | back.isolated)):
        steps.append(Remedy("independent", True, names=names))
    return steps
