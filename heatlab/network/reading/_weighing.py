"""The one stage that guesses: it weighs every likely reading of a table against the whole of it.

A reading is a source, the end of a row that its values belong to, and whether loads are the consumers' own
or pass through the sections. Each oddity that a reading leaves in the network adds to its cost.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from heatlab.network.reading._layout import Layout
from heatlab.network.reading._names import PERHAPS_A_PLANT, SURELY_A_PLANT
from heatlab.network.reading._scheme import Rooted, Scheme

CLEAR_MARGIN = 1.0
_MOST_OF_A_KIND = 3

# Of the source.
_NOT_FIRST = 1.5
_NOT_FIRST_OF_SHUFFLED, _NOT_FIRST_NOR_TIDIER = 0.5, 2.5
_NAMED = {0: 0.0, PERHAPS_A_PLANT: 1.0, SURELY_A_PLANT: 4.0}
_WIDENING_PIPE, _MOST_WIDENINGS = 0.75, 2
_ALL_INWARD, _INWARD_TO_A_FORK, _MIXED_DIRECTIONS = 1.0, 0.75, 1.5
# Of the nodes.
_DEAD_END, _SHUT_OFF_END = 2.5, 1.0
_SOURCE_DRAWS, _PLANT_DRAWS = 3.0, 0.5
_DISAGREEMENT = 2.0
_UNUSUAL_END = 1.0
# Of the figures: what is odd if they pass through, and what is a coincidence if they are the nodes' own.
_BLANK, _SHORT, _MINUS = 2.5, 2.0, 3.0
_EXACT_FORK, _AMPLE_FORK, _NEARLY_ENOUGH = 2.0, 1.0, 0.5
_EXACT_IN_LINE = 1.0
_AMPLE_IN_LINE = {"nodes": 0.35, "flow_kg_s": 1.0, "load_kw": 0.5}
_THROUGH_BY_NODES, _OWN_BY_SECTIONS, _OWN_FLOWS_BY_SECTIONS = 1.5, 1.0, 1.0


@dataclass(frozen=True)
class Reading:
    """``is_literal`` marks the reading by the documented rules, which stands unless it is outweighed."""

    rooted: Rooted
    values_at: str
    through: bool
    cost: float
    is_literal: bool

    @property
    def sources(self) -> list[str]:
        return [self.rooted.scheme.names[node] for node in self.rooted.sources]


def weigh(layout: Layout, scheme: Scheme, sources: Sequence[str]) -> list[Reading]:
    """The readings that give different networks, the likeliest first. ``sources`` are the stated ones."""
    roots = (
        [[scheme.numbers[name] for name in sources]] if sources else [[node] for node in _candidates(scheme)]
    )
    views = [Rooted(scheme, each) for each in roots]
    if not views[0].tree.reached.all():  # a fault follows, and it should speak of the likeliest source
        views = [max(views, key=lambda rooted: scheme.plants.get(rooted.sources[0], 0) == SURELY_A_PLANT)]
    widenings = [_widenings(rooted) for rooted in views]
    readings: dict[object, Reading] = {}
    for rooted, widened in zip(views, widenings, strict=True):
        cost = _WIDENING_PIPE * min(widened - min(widenings), _MOST_WIDENINGS) + _source_cost(rooted)
        for through, of_figures in _meanings(layout, rooted):
            said = scheme.has_node_values(through=through)
            for values_at, of_end in _ends(layout, rooted):
                total = cost + of_figures + of_end + _node_cost(rooted, values_at, through)
                is_usual_end = values_at == "to" or bool(layout.choices.values_at)
                is_literal = rooted is views[0] and is_usual_end and through == _usual_meaning(layout, rooted)
                outcome = (rooted.sources, through, rooted.owners(values_at)[said].tobytes())
                reading = Reading(rooted, values_at, through, total, is_literal)
                readings[outcome] = min(readings.get(outcome, reading), reading, key=attrgetter("cost"))
    ranked = sorted(readings.values(), key=lambda reading: (round(reading.cost, 6), not reading.is_literal))
    if views[0].runs_outward:  # a table that keeps every rule is overruled only clearly
        literal = [reading for reading in close_rivals(ranked) if reading.is_literal]
        return literal + [reading for reading in ranked if not (literal and reading.is_literal)]
    return ranked


def close_rivals(readings: list[Reading]) -> list[Reading]:
    """The readings that the first does not clearly beat."""
    return [other for other in readings[1:] if other.cost - readings[0].cost < CLEAR_MARGIN - 1e-6]


def _usual_meaning(layout: Layout, rooted: Rooted) -> bool | None:
    """Whether the figures pass through by the plain rule; None where that rule is not to be trusted."""
    scheme, balance = rooted.scheme, rooted.balance
    if scheme.stated_through is not None:
        return scheme.stated_through
    is_inner = balance.is_inner
    if balance.is_blank.any() or not is_inner.any():
        return False
    if layout.form == "nodes":
        return None if balance.adds_up[is_inner].all() and (balance.branches[is_inner] > 1).any() else False
    if (balance.brought >= balance.largest_branch)[is_inner].all():
        return True
    return None if scheme.field == "flow_kg_s" else False


def _candidates(scheme: Scheme) -> list[int]:
    """The first row's start, then the other nodes that something points to."""
    first, is_leaf = int(scheme.tail[0]), scheme.degree == 1
    on_rows = np.stack([scheme.start, scheme.end], axis=1)

    def leaves(rows: np.ndarray) -> list[int]:
        nodes = on_rows[rows].ravel()
        return nodes[is_leaf[nodes] & ~scheme.listed_draws[nodes]].tolist()

    def greatest(values: np.ndarray) -> list[int]:
        return leaves(values == np.nanmax(values)) if not np.isnan(values).all() else []

    kinds = [
        scheme.never_entered.tolist(),
        scheme.never_left.tolist() if len(scheme.never_left) == 1 else [],
        leaves(~scheme.draws),
        greatest(abs(scheme.figure)),
        greatest(scheme.bore_mm),
    ]
    named = sorted(scheme.plants, key=lambda node: -scheme.plants[node])[: 2 * _MOST_OF_A_KIND]
    nodes = dict.fromkeys(
        [first, *named, *(node for kind in kinds if len(kind) <= _MOST_OF_A_KIND for node in kind)]
    )
    if first in scheme.plants and first in scheme.never_entered:
        # Another plant that only feeds is a second source, and no rival for the first.
        for node in named:
            if node != first and scheme.plants[node] <= scheme.plants[first] and node in scheme.never_entered:
                del nodes[node]
    return list(nodes)


def _source_cost(rooted: Rooted) -> float:
    scheme, source = rooted.scheme, rooted.sources[0]
    likeness = scheme.plants.get(source, 0)
    if likeness == PERHAPS_A_PLANT and source not in (
        scheme.tail[0],
        *scheme.never_entered[:_MOST_OF_A_KIND],
    ):
        likeness *= rooted.runs_inward and len(scheme.never_entered) > 1  # else it is a substation or a works
    cost = -_NAMED[likeness]
    if source != scheme.tail[0]:
        heads = scheme.never_entered
        if not (rooted.runs_outward or rooted.runs_inward):
            cost += _NOT_FIRST_NOR_TIDIER if scheme.tail[0] in heads else _NOT_FIRST
        else:
            is_shuffled = not scheme.is_looped and (scheme.tail[0] not in heads or len(heads) > 1)
            cost += _NOT_FIRST_OF_SHUFFLED if is_shuffled else _NOT_FIRST
    if rooted.runs_inward:
        tips = scheme.never_entered
        if len(tips) > 1 and (scheme.count(scheme.tail, scheme.draws) + scheme.listed_draws)[tips].all():
            return cost  # several consumers, each with a row toward one node, are no chance
        return cost + _ALL_INWARD + _INWARD_TO_A_FORK * (scheme.degree[source] > 1)
    return cost + (0 if rooted.runs_outward else _MIXED_DIRECTIONS)


def _widenings(rooted: Rooted) -> int:
    """How many pipes are wider than the one that feeds them."""
    tree, bore_mm = rooted.tree, rooted.scheme.bore_mm
    feeding = np.full(len(tree.parent), np.nan)
    feeding[tree.children] = np.where(rooted.on_loop, np.nan, bore_mm)[tree.links]
    return int((feeding[tree.children] > 1.05 * feeding[tree.parent[tree.children]]).sum())


def _ends(layout: Layout, rooted: Rooted) -> list[tuple[str, float]]:
    if layout.choices.values_at:
        return [(layout.choices.values_at, 0)]
    if rooted.runs_inward and not (rooted.scheme.figure < 0).any():
        return [("from", 0), ("to", _UNUSUAL_END)]
    usual = [("to", 0), ("far", _UNUSUAL_END)]
    is_mostly_inward = not rooted.runs_outward and rooted.tree.signs.sum() < 0
    return [*usual, ("from", _UNUSUAL_END)] if is_mostly_inward else usual


def _meanings(layout: Layout, rooted: Rooted) -> Iterator[tuple[bool, float]]:
    """Whether the figures pass through, with the cost of each answer that is open."""
    scheme, balance = rooted.scheme, rooted.balance
    stated, minuses = scheme.stated_through, (scheme.figure < 0).sum()
    is_fork, by_nodes = balance.branches > 1, layout.form == "nodes"
    # Without a figure on any inner section the two answers give the same network.
    may_differ = (balance.is_inner & ~balance.is_blank).any() or minuses
    if not stated:
        in_line = _AMPLE_IN_LINE["nodes" if by_nodes else scheme.field or "load_kw"]
        coincidence = (
            _EXACT_FORK * (balance.adds_up & is_fork).sum()
            + _AMPLE_FORK * (balance.has_surplus & is_fork).sum()
            + _NEARLY_ENOUGH * balance.is_nearly_enough.sum()
            + _EXACT_IN_LINE * (balance.adds_up & ~is_fork).sum() * _ends_differ(rooted)
            + in_line * (balance.has_surplus & ~is_fork).sum()
            + _OWN_BY_SECTIONS * (may_differ and not by_nodes)
        )
        if scheme.field == "flow_kg_s" and not by_nodes and (balance.adds_up | balance.has_surplus).any():
            coincidence += _OWN_FLOWS_BY_SECTIONS
        yield False, _MINUS * minuses + (coincidence if stated is None else 0)
    if stated or (stated is None and may_differ):
        shortfalls = np.where(balance.is_nearly_enough, _NEARLY_ENOUGH, _SHORT)[balance.is_short]
        oddness = shortfalls.sum() + _MINUS * rooted.wrong_minus.sum()
        yield (
            True,
            oddness + (0 if stated else _BLANK * balance.is_blank.sum() + _THROUGH_BY_NODES * by_nodes),
        )


def _ends_differ(rooted: Rooted) -> bool:
    """Whether the consumers are of different sizes. Among like houses, equal figures are no coincidence."""
    balance = rooted.balance
    figures = balance.brought[~balance.is_inner & (balance.brought > 0)]
    return len(set(figures.tolist())) > max(1, len(figures) / 2)


def _node_cost(rooted: Rooted, values_at: str, through: bool) -> float:
    scheme, owners = rooted.scheme, rooted.owners(values_at)
    served = rooted.far if through else owners
    draws = (scheme.count(served, scheme.draws) > 0) | scheme.listed_draws
    cost = (
        _SOURCE_DRAWS
        * (rooted.is_source & (scheme.count(served, np.nan_to_num(scheme.figure) != 0) > 0)).sum()
    )
    cost += _SOURCE_DRAWS * (rooted.is_source & scheme.listed_draws).sum()
    is_plant = np.zeros(len(scheme.names), dtype=bool)
    is_plant[list(scheme.plants)] = True
    cost += _PLANT_DRAWS * (is_plant & draws)[scheme.never_entered].sum()
    if draws.any():
        is_second_plant = is_plant & is_plant[rooted.sources[0]]
        is_idle = (scheme.degree == 1) & ~rooted.is_source & ~draws & ~is_second_plant
        has_zero = scheme.count(served, scheme.figure == 0) > 0
        cost += _DEAD_END * (is_idle & ~has_zero).sum() + _SHUT_OFF_END * (is_idle & has_zero).sum()
    disagrees = np.zeros(len(scheme.names), dtype=bool)
    for name, values in scheme.values.items():
        if not (through and name == scheme.field):
            given = ~np.isnan(values)
            kept = np.zeros(len(scheme.names))
            kept[owners[given]] = values[given]
            disagrees[owners[given][kept[owners[given]] != values[given]]] = True
    return float(cost + _DISAGREEMENT * disagrees.sum())
