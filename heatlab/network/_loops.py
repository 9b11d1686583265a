"""The flows of a network with loops, by Newton's method.

Dead-end branches take no part, and pipes in series share one correction. What remains is a small graph
of junctions and chains, whose pressures are the unknowns of each step.
"""

import numpy as np

from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.network._junctions import JunctionEquations
from heatlab.network._resistance import Resistances
from heatlab.network._tree import Flags, Floats, Tree

MAX_ITERATIONS = 100
# Newton's method squares the error, so the flows end far closer than their last correction.
_LAST_STEP_SHARE = 1e-4
# Flows this small, beside the largest or outright, are lost in rounding.
_TRACE_SHARE, _TRACE_KG_S = 1e-9, 1e-13
_MAX_SHORTENINGS = 30


class ConvergenceError(InputError):
    """The flows in the loops did not settle, so there is no result."""


class _Chains:
    """The links that lie on or between loops, grouped in runs from one junction to the next."""

    def __init__(self, tree: Tree) -> None:
        node_count = len(tree.parent)
        tails, heads = tree.start[tree.chords], tree.end[tree.chords]
        chord_ends = np.bincount(np.concatenate([tails, heads]), minlength=node_count)
        in_core = links_on_loops(tree)[tree.links]
        core = tree.children[in_core]
        ways_on = chord_ends + np.bincount(tree.parent[core], minlength=node_count)
        is_junction = np.append(ways_on > 1, False)
        is_junction[tree.roots] = True
        free = core[is_junction[core]]

        # A run of tree links is known by its first node. It ends at a junction, or goes on through a chord.
        first = tree.nearest_above(is_junction[tree.parent])
        chain_of, direction = np.zeros(node_count, dtype=np.intp), np.ones(node_count)
        chord_chains = np.arange(len(tree.chords))
        chain_of[first[free]] = len(chord_chains) + np.arange(len(free))
        far_ends = []
        for ends, sign in ((tails, 1.0), (heads, -1.0)):
            goes_on = ~is_junction[ends]
            chain_of[first[ends[goes_on]]] = chord_chains[goes_on]
            direction[first[ends[goes_on]]] = sign
            far_ends.append(np.where(goes_on, tree.parent[first[ends]], ends))

        self.links = np.concatenate([tree.chords, tree.links[in_core]])
        self.chain = np.concatenate([chord_chains, chain_of[first[core]]])
        self.signs = np.concatenate([np.ones(len(tails)), tree.signs[in_core] * direction[first[core]]])
        self.free_count = len(free)
        place = np.zeros(node_count, dtype=np.intp)
        place[np.concatenate([free, tree.roots])] = np.arange(len(free) + len(tree.roots))
        self.start = place[np.concatenate([far_ends[0], tree.parent[first[free]]])]
        self.end = place[np.concatenate([far_ends[1], free])]

    def total(self, link_values: Floats) -> Floats:
        return np.asarray(np.bincount(self.chain, link_values), dtype=float)


def solve_flows(
    tree: Tree,
    resistances: Resistances,
    draws: Floats,
    *,
    lifts_pa: Floats | None = None,
    guess: Floats | None = None,
) -> Floats:
    """The link flows that meet every node's draw and lose the same pressure by every route.

    The roots stand at one pressure. ``lifts_pa`` is what pumps add to each link, from start to end.
    """
    if not len(tree.chords):
        return tree.carry(draws)
    chains = _Chains(tree)
    equations = JunctionEquations(chains.start, chains.end, chains.free_count, len(tree.roots))
    core = resistances.take(chains.links)
    lifts = 0.0 if lifts_pa is None else chains.total(lifts_pa[chains.links] * chains.signs)

    # From here on flows count along their chain; a link's law is the same in both directions.
    if guess is None:
        flows = tree.carry(draws)[chains.links] * chains.signs
        # Parallel pipes share a flow as 1/√resistance, which makes a good linear model to start from.
        weights = np.sqrt(0.03 * core.straight + core.local)
        guessed = (
            flows + equations.step(-chains.total(weights * flows), chains.total(weights))[1][chains.chain]
        )
        chord_flows = guessed[: len(tree.chords)]
    else:
        chord_flows = guess[tree.chords]
    flows = _with_chords(tree, draws, chord_flows)[chains.links] * chains.signs
    with np.errstate(all="ignore"):
        flows = _iterate(chains, equations, core, flows, lifts)
    return _with_chords(tree, draws, flows[: len(tree.chords)])


def _iterate(
    chains: _Chains, equations: JunctionEquations, core: Resistances, flows: Floats, lifts: Floats | float
) -> Floats:
    drops, slopes = core.drops_and_slopes(flows)
    driving, moved = lifts + np.zeros(len(chains.start)), np.zeros(len(chains.start))
    for _iteration in range(MAX_ITERATIONS):
        stiffness, unspent = chains.total(slopes), driving - chains.total(drops)
        if not np.isfinite(unspent).all():
            break
        added, correction = equations.step(unspent, stiffness, moved)
        driving += added
        step, size = correction[chains.chain], np.abs(flows)
        if (np.abs(step) <= _LAST_STEP_SHARE * size + _TRACE_SHARE * size.max() + _TRACE_KG_S).all():
            return flows + step

        # The solution minimises a convex function. Shorten a step that lands well up its far side,
        # as one across the laminar limit can.
        descent, work = (stiffness * correction**2).sum(), (correction * driving).sum()
        share = 1.0
        for _attempt in range(_MAX_SHORTENINGS):
            drops, slopes = core.drops_and_slopes(flows + share * step)
            climb = (step * drops).sum() - work
            if not climb > 0.5 * descent + 1e-12 * np.abs(step * drops).sum():
                break
            share *= max(descent / (descent + climb), 0.1)
        flows, moved = flows + share * step, moved + share * correction
    raise unsettled()


def unsettled() -> ConvergenceError:
    return ConvergenceError(
        _(
            "The flows in the loops did not settle, so there is no result. "
            "Look for a length, bore or draw that is wrong by orders of magnitude."
        )
    )


def _with_chords(tree: Tree, draws: Floats, chord_flows: Floats) -> Floats:
    """All flows from those of the chords, so that every node balances exactly."""
    leaving = np.bincount(tree.start[tree.chords], chord_flows, len(draws))
    arriving = np.bincount(tree.end[tree.chords], chord_flows, len(draws))
    flows = tree.carry(draws + leaving - arriving)
    flows[tree.chords] = chord_flows
    return flows


def links_on_loops(tree: Tree) -> Flags:
    """Which links lie on a loop, or between a root and one."""
    chord_ends = np.zeros(len(tree.parent), dtype=bool)
    chord_ends[tree.start[tree.chords]] = chord_ends[tree.end[tree.chords]] = True
    on_loops = tree.leading_to(chord_ends)
    on_loops[tree.chords] = True
    return on_loops
