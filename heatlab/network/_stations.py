"""Pumping stations: where booster pumps push, what valves throttle, and which zone each node is in."""

from dataclasses import dataclass

import numpy as np

from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.network._model import Network, listed
from heatlab.network._tree import Flags, Floats, Indices, Tree


def has_station(network: Network) -> Flags:
    return (
        (network.booster_m + network.return_booster_m > 0)
        | ~np.isnan(network.hold_return_m)
        | ~np.isnan(network.zone_static_m)
    )


def fed_by_one_section(network: Network, tree: Tree) -> Flags:
    """The nodes whose link in the tree is the only way to them and beyond, where no source stands."""
    has_one_way = np.zeros(len(tree.parent), dtype=bool)
    has_one_way[tree.children] = ~tree.in_loops()[tree.links]
    is_source = np.arange(len(tree.parent)) < len(network.sources)
    return np.asarray(has_one_way & (tree.sum_below(is_source) == 0))


@dataclass(frozen=True)
class Stations:
    """The sections that have a station, nearest to the source first.

    ``outward`` is +1 where its pumps drive the supply from the section's start to its end, and −1 where the
    row is written toward the source and the water can only run the other way. ``beyond`` is the end that
    they drive it to.
    """

    pipes: Indices
    outward: Floats
    beyond: Indices

    @classmethod
    def of(cls, network: Network, tree: Tree) -> "Stations":
        """Those on the open sections; ``tree`` has one root in each separate part."""
        pipes = np.flatnonzero(has_station(network) & tree.live)
        if not pipes.size:
            return NO_STATIONS
        is_branch = fed_by_one_section(network, tree)[tree.children]
        signs, rank = np.zeros(len(network.pipes)), np.zeros(len(network.pipes))
        signs[tree.links[is_branch]] = tree.signs[is_branch]
        rank[tree.links] = np.arange(len(tree.links))
        pipes = pipes[np.argsort(rank[pipes], kind="stable")]
        is_boundary = ~(np.isnan(network.hold_return_m) & np.isnan(network.zone_static_m))
        if (bypassed := pipes[is_boundary[pipes] & (signs[pipes] == 0)]).size:
            message = _(
                "A return valve or a pressure zone needs a section that is the only way to what lies beyond "
                "it, with no source there. That is not true of {names}. Move it, or close the other way."
            )
            raise InputError(message.format(names=listed([network.pipes[pipe].label for pipe in bypassed])))
        outward = np.where(signs[pipes] < 0, -1.0, 1.0)
        return cls(pipes, outward, np.where(outward > 0, network.end[pipes], network.start[pipes]))

    def lifts_m(self, heads_m: Floats) -> Floats:
        """One of the network's columns of pump heads, signed like the flows of its line."""
        lifts = np.zeros(len(heads_m))
        lifts[self.pipes] = heads_m[self.pipes] * self.outward
        return lifts

    def throttle(self, network: Network, tree: Tree, open_heads_m: Floats) -> tuple[Floats, Floats]:
        """What each valve takes, and what that adds to each node's return head, given the heads without."""
        throttled, added = np.zeros(len(self.pipes)), np.zeros(len(open_heads_m))
        at = network.start[self.pipes]
        # The return that reaches a valve has yet to be lifted by its station's booster.
        arriving_m = open_heads_m[at] - np.where(self.outward > 0, network.return_booster_m[self.pipes], 0.0)
        shortfalls = network.elevation_m[at] + network.hold_return_m[self.pipes] - arriving_m  # NaN: no valve
        for station in np.flatnonzero(shortfalls > 0):
            node = self.beyond[station]
            throttled[station] = max(shortfalls[station] - added[node], 0.0)
            added += throttled[station] * tree.sum_above((np.arange(len(added)) == node).astype(float))
        return throttled, added

    def zone_levels_m(self, network: Network, tree: Tree) -> Floats:
        """The static line of each node's zone, from the datum; NaN in the zone of the source."""
        levels = np.full(len(network.node_names), np.nan)
        own = network.elevation_m[network.start[self.pipes]] + network.zone_static_m[self.pipes]
        if np.isnan(own).all():
            return levels
        levels[self.beyond[~np.isnan(own)]] = own[~np.isnan(own)]
        return levels[tree.nearest_above(~np.isnan(levels))]


NO_STATIONS = Stations(np.zeros(0, dtype=np.intp), np.zeros(0), np.zeros(0, dtype=np.intp))
