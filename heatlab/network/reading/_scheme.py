"""A table's rows as a graph in arrays, so that several readings of a large table can be tried quickly."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from heatlab.network._tree import Flags, Floats, Indices, Tree
from heatlab.network.reading._layout import AMOUNTS, NODE_FIELDS, Layout, Link
from heatlab.network.reading._names import plant_likeness

ROUNDED_SUM = 0.02


class Scheme:
    """``links`` are the rows that are pipes. ``figure`` is their load or flow, own or passing through."""

    def __init__(self, layout: Layout, links: Sequence[Link]) -> None:
        self.links = [link for link in links if link.start]
        self.numbers: dict[str, int] = {}
        number = self.numbers.setdefault
        ends = [number(name, len(self.numbers)) for link in self.links for name in (link.start, link.end)]
        self.names = list(self.numbers)
        self.start, self.end = np.array(ends, dtype=np.intp).reshape(-1, 2).T
        self.degree = self.count(self.start) + self.count(self.end)
        self.is_looped = len(self.links) >= len(self.names)

        self.values = {
            name: self._column(name) for name in (*NODE_FIELDS, "diameter_mm") if name in layout.columns
        }
        self.bore_mm = self.values.pop("diameter_mm", np.full(len(self.links), np.nan))
        if layout.ground_is_of_ends:
            self.values.pop("elevation_m", None)
        filled = (name for name in ("flow_kg_s", "load_kw") if np.nan_to_num(self.values.get(name, 0)).any())
        self.field = next(filled, "")
        self.figure = self.values.get(self.field, np.full(len(self.links), np.nan))

        # A building, or a load that is given outside the pipes' rows, makes a consumer too.
        self.draws = np.zeros(len(self.links), dtype=bool)
        for name in (*AMOUNTS, "storeys", "height_m"):
            self.draws |= np.nan_to_num(self.values.get(name, 0)) != 0
        self.listed_draws = np.zeros(len(self.names), dtype=bool)
        for link in links:
            if not link.start and link.end in self.numbers and any(map(link.values.get, AMOUNTS)):
                self.listed_draws[self.numbers[link.end]] = True

        # A minus says that the water runs against the row.
        self.stated_through = _stated_through(layout, self.field)
        against = (self.figure < 0) & (self.stated_through is not False)
        self.tail, self.head = (
            np.where(against, self.end, self.start),
            np.where(against, self.start, self.end),
        )
        self.never_entered = np.flatnonzero(self.count(self.head) == 0)
        self.never_left = np.flatnonzero(self.count(self.tail) == 0)

    def _column(self, field: str) -> Floats:
        return np.array([link.values.get(field, np.nan) for link in self.links])

    def count(self, nodes: Indices, weights: Floats | Flags | None = None) -> Floats:
        """For each node, how often it is among ``nodes``, or the sum of its weights."""
        return np.bincount(nodes, weights, len(self.names)).astype(float)

    @cached_property
    def plants(self) -> dict[int, int]:
        """The nodes whose names sound like a heat source, and how surely."""
        return {self.numbers[name]: likeness for name, likeness in plant_likeness(self.names).items()}

    def has_node_values(self, *, through: bool) -> Flags:
        """Which rows say something of a node, so that it matters which of their two nodes is meant."""
        said = np.zeros(len(self.links), dtype=bool)
        for name, values in self.values.items():
            if not (through and name == self.field):
                said |= ~np.isnan(values) if name == "elevation_m" else np.nan_to_num(values) != 0
        return said


def _stated_through(layout: Layout, field: str) -> bool | None:
    """Whether the figures pass through the sections, if the user or the header says."""
    if not field:
        return False
    if layout.choices.loads:
        return layout.choices.loads == "through"
    column = layout.columns[field][0]
    if column.scope or column.through:
        return column.through or column.scope == "section"
    return False if layout.table.headers[column.index].casefold() == "load_kw" else None


@dataclass(frozen=True)
class Balance:
    """By node: the figures of the rows that bring water and of those that take it on."""

    brought: Floats
    taken_on: Floats
    branches: Floats
    largest_branch: Floats
    is_inner: Flags  # figures lie beyond it

    @property
    def is_blank(self) -> Flags:
        return self.is_inner & (self.brought == 0)

    @property
    def is_short(self) -> Flags:
        return self.is_inner & (self.brought > 0) & (self.brought < self.taken_on * (1 - ROUNDED_SUM))

    @property
    def is_nearly_enough(self) -> Flags:
        """Short of the sum, but above each branch: as with loads that never all coincide."""
        return self.is_short & (self.brought > self.largest_branch)

    @property
    def adds_up(self) -> Flags:
        return self.is_inner & (abs(self.brought - self.taken_on) <= ROUNDED_SUM * self.taken_on)

    @property
    def has_surplus(self) -> Flags:
        return self.is_inner & (self.brought > self.taken_on * (1 + ROUNDED_SUM))


class Rooted:
    """The scheme as seen from its sources.

    ``near`` and ``far`` are each row's ends in the order that water passes them. On a loop only the row
    itself can tell. ``is_reversed`` marks the rows outside loops that are written toward the source.
    """

    def __init__(self, scheme: Scheme, sources: Sequence[int]) -> None:
        self.scheme, self.sources = scheme, tuple(sources)
        start, end, count = scheme.start, scheme.end, len(scheme.names)
        self.is_source = np.zeros(count, dtype=bool)
        self.is_source[list(sources)] = True
        self.runs_outward = bool(
            self.is_source[scheme.never_entered].all() and self.is_source[scheme.tail].any()
        )
        self.runs_inward = not self.runs_outward and bool(self.is_source[scheme.never_left].all())
        self.tree = tree = Tree(count, start, end, np.array(sources), np.ones(len(start), dtype=bool))
        self.on_loop = tree.in_loops()

        self.is_reversed = np.zeros(len(start), dtype=bool)
        self.is_reversed[tree.links] = tree.signs < 0
        self.is_reversed &= ~self.on_loop
        turned = np.where(self.on_loop, (scheme.figure < 0) != self.runs_inward, self.is_reversed)
        self.near, self.far = np.where(turned, end, start), np.where(turned, start, end)

    def owners(self, values_at: str) -> Indices:
        """The node that each row's ground, storeys and own load belong to."""
        is_far = self.is_reversed | (self.on_loop & self.runs_inward)
        at_start = is_far if values_at == "far" else values_at == "from"
        return np.where(at_start, self.scheme.start, self.scheme.end)

    @cached_property
    def balance(self) -> Balance:
        count, size = self.scheme.count, np.nan_to_num(abs(self.scheme.figure))
        taken_on, largest = count(self.near, size), np.zeros(len(self.is_source))
        np.maximum.at(largest, self.near, size)
        return Balance(
            count(self.far, size),
            taken_on,
            count(self.near, size > 0),
            largest,
            (taken_on > 0) & ~self.is_source,
        )

    @property
    def wrong_minus(self) -> Flags:
        """The rows whose minus would have water run toward the source."""
        return (self.scheme.figure < 0) & ~self.is_reversed & ~self.on_loop
