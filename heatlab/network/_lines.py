"""Flows and head losses in the supply and return lines of a network."""

from dataclasses import dataclass, field, replace

import numpy as np

from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.network._conditions import Conditions
from heatlab.network._loops import solve_flows
from heatlab.network._model import Network, listed
from heatlab.network._resistance import Resistances
from heatlab.network._stations import NO_STATIONS, Stations
from heatlab.network._tree import Flags, Floats, Tree
from heatlab.physics.constants import PA_PER_M_HEAD


@dataclass(frozen=True)
class Line:
    """The supply or the return. Flows count from a section's start to its end in the supply and back in
    the return, so both are positive in an ordinary section.

    ``loss_m`` is the head lost between the first source and each node, NaN where the node is cut off.
    Booster pumps lessen it. ``throttled_m`` is what the valve of each of the layout's stations takes.
    """

    flows: Floats
    drops_pa: Floats
    draws: Floats
    loss_m: Floats
    throttled_m: Floats = field(default_factory=lambda: np.zeros(0))


@dataclass(frozen=True)
class Layout:
    """Which sections are open, and how the sources share them.

    ``feeding`` grows from every source that holds its head. ``anchoring`` grows from the first source of
    each separate part only: there the make-up holds the return pressure, while any other source takes
    back just what it sends out.
    """

    feeding: Tree
    anchoring: Tree
    stations: Stations = NO_STATIONS

    @classmethod
    def of(cls, network: Network, closed: Flags) -> "Layout":
        bare = cls.without_stations(network, closed)
        return replace(bare, stations=Stations.of(network, bare.anchoring))

    @classmethod
    def without_stations(cls, network: Network, closed: Flags) -> "Layout":
        if len(network.sources) == 1 and not closed.any():
            return cls(network.tree, network.tree)

        def grown(roots: list[int]) -> Tree:
            return Tree(len(network.node_names), network.start, network.end, np.array(roots), ~closed)

        anchors = [0]
        anchoring = grown(anchors)
        for source in range(1, len(network.sources)):
            if not anchoring.reached[source]:
                anchors.append(source)
                anchoring = grown(anchors)
        holding = sorted({*anchors, *np.flatnonzero(np.isnan(network.source_flow_kg_s)).tolist()})
        return cls(anchoring if holding == anchors else grown(holding), anchoring)


def pipe_resistances(
    network: Network, diameter_mm: Floats, temperature_c: float, conditions: Conditions
) -> Resistances:
    return Resistances.of_pipes(
        length_m=network.length_m * (1 + conditions.local_share),
        diameter_mm=diameter_mm,
        roughness_mm=network.roughness_mm,
        zeta=network.zeta,
        temperature_c=temperature_c,
        friction=conditions.friction,
    )


def source_outputs(network: Network, line: Line) -> Floats:
    """What each source sends into the supply, or takes from the return."""
    count = len(line.draws)
    sent = np.bincount(network.start, line.flows, count) - np.bincount(network.end, line.flows, count)
    return (sent + line.draws)[: len(network.sources)]


def _solve_line(
    tree: Tree,
    resistances: Resistances,
    draws: Floats,
    source_flows: Floats,
    lifts_m: Floats,
    guess: Floats | None = None,
) -> Line:
    draws = np.where(tree.reached, draws, 0.0)
    net_draws = draws.copy()
    net_draws[: len(source_flows)] -= np.nan_to_num(source_flows)
    flows = solve_flows(tree, resistances, net_draws, lifts_pa=lifts_m * PA_PER_M_HEAD, guess=guess)
    drops = resistances.drops_pa(flows)
    return Line(flows, drops, draws, _losses_m(tree, drops, lifts_m))


def _losses_m(tree: Tree, drops_pa: Floats, lifts_m: Floats) -> Floats:
    return np.where(
        tree.reached, tree.along_routes(drops_pa - lifts_m * PA_PER_M_HEAD) / PA_PER_M_HEAD, np.nan
    )


def solve_supply(
    network: Network, layout: Layout, diameter_mm: Floats, draws: Floats, conditions: Conditions
) -> Line:
    resistances = pipe_resistances(network, diameter_mm, conditions.supply_c, conditions)
    lifts_m = layout.stations.lifts_m(network.booster_m)
    return _solve_line(layout.feeding, resistances, draws, network.source_flow_kg_s, lifts_m)


def solve_lines(
    network: Network,
    layout: Layout,
    diameter_mm: Floats,
    conditions: Conditions,
    *,
    taken: Floats,
    returned: Floats,
) -> tuple[Line, Line]:
    """Both lines, for what each node takes from the supply and gives to the return."""
    supply = solve_supply(network, layout, diameter_mm, taken, conditions)
    outputs = source_outputs(network, supply)
    if (swallowing := np.flatnonzero(outputs < -1e-9 * np.abs(outputs).max() - 1e-12)).size:
        message = _("Water would run backwards through {names}. Lower the flows of the other sources.")
        if network.booster_m.any():
            message += " " + _("A booster between two sources may drive it so: lower its head.")
        raise InputError(message.format(names=listed([network.node_names[index] for index in swallowing])))
    # Where hot taps take water out of the network, every source gets back the same share of its output.
    sent = supply.draws.sum()
    share = returned[layout.anchoring.reached].sum() / sent if sent else 0.0
    resistances = pipe_resistances(network, diameter_mm, conditions.return_c, conditions)
    lifts_m = layout.stations.lifts_m(network.return_booster_m)
    back = _solve_line(
        layout.anchoring, resistances, returned, outputs * share, lifts_m, supply.flows * share
    )
    return supply, _with_valves(network, layout, conditions, back)


def with_same_flows(
    network: Network, layout: Layout, conditions: Conditions, supply: Line, back: Line
) -> tuple[Line, Line]:
    """Both lines after a change that moves no flow: of the source's heads, or of stations on branches."""
    lifts_m = layout.stations.lifts_m
    supply = replace(supply, loss_m=_losses_m(layout.feeding, supply.drops_pa, lifts_m(network.booster_m)))
    back = replace(back, loss_m=_losses_m(layout.anchoring, back.drops_pa, lifts_m(network.return_booster_m)))
    return supply, _with_valves(network, layout, conditions, back)


def _with_valves(network: Network, layout: Layout, conditions: Conditions, back: Line) -> Line:
    """A valve stands on the only way to its zone, so it changes heads and no flow."""
    open_heads_m = network.elevation_m[0] + conditions.return_head_m + back.loss_m
    throttled_m, added_m = layout.stations.throttle(network, layout.anchoring, open_heads_m)
    return replace(back, loss_m=back.loss_m + added_m, throttled_m=throttled_m)
