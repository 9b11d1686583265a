"""A two-pipe heat network as its owner describes it: pipes, nodes and sources."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from operator import attrgetter
from typing import Any, TypeAlias

import numpy as np

from heatlab._checks import checked
from heatlab.errors import InputError, RangeError
from heatlab.i18n import _
from heatlab.network._tree import Floats, Tree
from heatlab.physics.friction import MAX_RELATIVE_ROUGHNESS, NETWORK_ROUGHNESS_MM

# A section is picked by its place among the pipes, by its label or by its two ends.
Section: TypeAlias = int | str | tuple[str, str]

MAX_STATION_HEAD_M = 300.0  # no network pump gives more: a larger figure is in kilopascals
SMALLEST_CHOSEN_BORE_MM = 30  # bounds the roughness of a pipe whose bore is left empty
_NAMES_SHOWN = 10


@dataclass(frozen=True, slots=True)
class Pipe:
    """A section: a supply pipe and a return pipe of one size, side by side.

    ``diameter_mm`` is the bore, and None means "choose it". ``zeta`` is the sum of one pipe's local
    resistances and ``loss_w_mk`` its heat loss per metre and kelvin. ``flow_kg_s``, for radial networks
    only, is the flow through the section, used as given in place of the draws beyond it.

    The rest is a pumping station at ``start``. ``booster_m`` drives the supply toward ``end``, and
    ``return_booster_m`` the return back from it. A valve keeps the return that arrives from ``end`` at
    ``hold_return_m`` or more, and all that lies beyond has the static line ``zone_static_m``; these two
    are heads above the ground of ``start``.
    """

    start: str
    end: str
    _: KW_ONLY
    length_m: float
    diameter_mm: float | None = None
    roughness_mm: float = NETWORK_ROUGHNESS_MM
    zeta: float = 0.0
    loss_w_mk: float = 0.0
    flow_kg_s: float | None = None
    closed: bool = False
    name: str = ""
    booster_m: float = 0.0
    return_booster_m: float = 0.0
    hold_return_m: float | None = None
    zone_static_m: float | None = None

    @property
    def label(self) -> str:
        """What messages call the section: its name, or else its two ends."""
        return self.name or f"{self.start} – {self.end}"


@dataclass(frozen=True, slots=True)
class Node:
    """What stands at a node; a bare junction needs no entry.

    Give ``load_kw`` or ``draw_kg_s``. ``hot_water_kg_s`` is the mean flow of network water for hot taps,
    on top of either. Without an elevation a node is level with its neighbour toward the source.
    An ``independent`` building stands behind a heat exchanger, where the network's heads do not reach it.
    """

    name: str
    _: KW_ONLY
    elevation_m: float | None = None
    storeys: float | None = None
    load_kw: float | None = None
    draw_kg_s: float | None = None
    hot_water_kg_s: float | None = None
    independent: bool = False


@dataclass(frozen=True, slots=True)
class Source:
    """A heat source at a node. It delivers ``flow_kg_s``, or else holds the first source's supply head."""

    name: str
    _: KW_ONLY
    flow_kg_s: float | None = None
    supply_c: float | None = None


class CutOffError(InputError):
    """Part of the network has no pipe to any source. ``nodes`` names all of that part."""

    nodes: tuple[str, ...] = ()


def listed(names: Sequence[str]) -> str:
    """Names for a message: the first few, and how many more there are."""
    shown = ", ".join(_("“{name}”").format(name=name) for name in names[:_NAMES_SHOWN])
    if len(names) <= _NAMES_SHOWN:
        return shown
    return _("{names} and {count} more").format(names=shown, count=len(names) - _NAMES_SHOWN)


class Network:
    """Pipes, nodes and sources, checked and held as arrays. Without ``sources``, the first pipe's start.

    Pipe arrays keep the order given. Node arrays follow ``node_names``: the sources, then the other nodes
    as the pipes first mention them. NaN stands for a value that was not given.

    >>> Network([Pipe("Plant", "School", length_m=400)], [Node("School", load_kw=350)])
    <Network: pipes 1, nodes 2, loops 0>
    """

    def __init__(
        self,
        pipes: Iterable[Pipe],
        nodes: Iterable[Node] = (),
        *,
        sources: str | Source | Iterable[str | Source] = (),
    ) -> None:
        self.pipes, self.nodes = tuple(pipes), tuple(nodes)
        if not self.pipes:
            raise InputError(_("The network has no pipes. Give at least one."))
        given = [sources] if isinstance(sources, str | Source) else list(sources) or [self.pipes[0].start]
        self.sources = tuple(source if isinstance(source, Source) else Source(source) for source in given)
        self._number_nodes()
        self._read_pipes()
        self._read_nodes()
        self.tree = Tree(
            len(self.node_names), self.start, self.end, np.arange(1), np.ones(len(self.pipes), dtype=bool)
        )
        self.loop_count = len(self.tree.chords)
        self._check_connected()
        self._fill_elevations()

    def _number_nodes(self) -> None:
        ends = [name for pipe in self.pipes for name in (pipe.start, pipe.end)]
        on_pipes = dict.fromkeys(ends)
        for described in (self.sources, self.nodes):
            counts = Counter(item.name for item in described)
            if unknown := [name for name in counts if name not in on_pipes]:
                raise InputError(
                    _("No pipe starts or ends at {names}. Check the spelling.").format(names=listed(unknown))
                )
            if repeated := [name for name, count in counts.items() if count > 1]:
                raise InputError(
                    _("These nodes are described twice: {names}. Keep one entry for each.").format(
                        names=listed(repeated)
                    )
                )
        self.node_names = tuple(dict.fromkeys(source.name for source in self.sources) | on_pipes)
        self._numbers = {name: index for index, name in enumerate(self.node_names)}
        numbers = np.array([self._numbers[name] for name in ends], dtype=np.intp)
        self.start, self.end = numbers[0::2].copy(), numbers[1::2].copy()

    def _read_pipes(self) -> None:
        if (circular := np.flatnonzero(self.start == self.end)).size:
            raise InputError(
                _("These pipes end at the node where they start: {names}. Mend one of the ends.").format(
                    names=listed([self.pipes[index].label for index in circular])
                )
            )
        self.length_m = _column(self.pipes, "length_m", above=0)
        self.diameter_mm = _column(self.pipes, "diameter_mm", optional=True, at_least=5, at_most=3000)
        roughest = MAX_RELATIVE_ROUGHNESS * np.nan_to_num(self.diameter_mm, nan=SMALLEST_CHOSEN_BORE_MM)
        self.roughness_mm = _column(self.pipes, "roughness_mm", at_least=0, at_most=roughest)
        self.zeta = _column(self.pipes, "zeta", at_least=0)
        self.loss_w_mk = _column(self.pipes, "loss_w_mk", at_least=0)
        self.given_flow_kg_s = _column(self.pipes, "flow_kg_s", optional=True, at_least=0)
        self.closed = np.array([pipe.closed for pipe in self.pipes], dtype=bool)
        self.booster_m = _column(self.pipes, "booster_m", at_least=0, at_most=MAX_STATION_HEAD_M)
        self.return_booster_m = _column(
            self.pipes, "return_booster_m", at_least=0, at_most=MAX_STATION_HEAD_M
        )
        self.hold_return_m = _column(self.pipes, "hold_return_m", optional=True, above=0)
        self.zone_static_m = _column(self.pipes, "zone_static_m", optional=True, above=0)

    def _read_nodes(self) -> None:
        places = [self._numbers[node.name] for node in self.nodes]

        def spread(field: str, **bounds: Any) -> Floats:
            values = np.full(len(self.node_names), np.nan)
            values[places] = _column(self.nodes, field, optional=True, **bounds)
            return values

        self.elevation_m = spread("elevation_m")
        self.storeys = np.fmax(spread("storeys", at_least=0, at_most=200), 0)
        self.load_kw = spread("load_kw", at_least=0)
        self.draw_kg_s = spread("draw_kg_s", at_least=0)
        self.hot_water_kg_s = spread("hot_water_kg_s", at_least=0)
        self.independent = spread("independent") > 0
        self.source_flow_kg_s = _column(self.sources, "flow_kg_s", optional=True, at_least=0)
        self.source_supply_c = _column(self.sources, "supply_c", optional=True, above=0, at_most=200)
        if (twice := np.flatnonzero((self.load_kw > 0) & (self.draw_kg_s > 0))).size:
            raise InputError(
                _("These nodes have both a load and a draw: {names}. Give one of the two.").format(
                    names=listed([self.node_names[index] for index in twice])
                )
            )

    def _check_connected(self) -> None:
        reached = self.tree.reached
        if not reached.all():
            names = tuple(self.node_names[index] for index in np.flatnonzero(~reached))
            error = CutOffError(
                _(
                    "These nodes are cut off from the source “{source}”: {names}. "
                    "Add the missing pipe, or check the spelling of the names."
                ).format(source=self.node_names[0], names=listed(names))
            )
            error.nodes = names
            raise error
        if (self.loop_count or len(self.sources) > 1) and not np.isnan(self.given_flow_kg_s).all():
            raise InputError(
                _(
                    "Section flows can be given only in a radial network with one source. "
                    "Give the consumers' draws instead."
                )
            )

    def _fill_elevations(self) -> None:
        known = ~np.isnan(self.elevation_m)
        if known.all() or not known.any():
            self.elevation_m = np.nan_to_num(self.elevation_m)
            return
        routes = self.tree.by_shortest_routes(self.length_m, self.node_names)
        if not known[0]:
            distance_m = np.where(known, routes.along_routes(self.length_m, signed=False), np.inf)
            self.elevation_m[0] = self.elevation_m[np.isclose(distance_m, distance_m.min())].mean()
        self.elevation_m = self.elevation_m[routes.nearest_above(known)]

    def node_index(self, name: str) -> int:
        """A node's place in the node arrays."""
        if name not in self._numbers:
            raise InputError(
                _("The network has no node “{name}”. Its nodes are {names}.").format(
                    name=name, names=listed(self.node_names)
                )
            )
        return self._numbers[name]

    def pipe_index(self, section: Section) -> int:
        """A section's place in the pipe arrays."""
        if isinstance(section, int | np.integer):
            return int(checked("section", section, at_least=0, below=len(self.pipes)))
        found = [
            index
            for index, pipe in enumerate(self.pipes)
            if section in (pipe.label, (pipe.start, pipe.end), (pipe.end, pipe.start))
        ]
        if len(found) == 1:
            return found[0]
        complaint = (
            _("Several sections answer to {section!r}. Give each a name of its own.")
            if found
            else _("The network has no section {section!r}. Its sections are {names}.")
        )
        raise InputError(complaint.format(section=section, names=listed([pipe.label for pipe in self.pipes])))

    def with_pipe(self, section: Section, **changes: Any) -> "Network":
        """A copy in which one section has other values, such as ``closed=True`` or ``diameter_mm=100``."""
        pipes, index = list(self.pipes), self.pipe_index(section)
        pipes[index] = replace(pipes[index], **changes)
        return Network(pipes, self.nodes, sources=self.sources)

    def with_node(self, name: str, **changes: Any) -> "Network":
        """A copy in which one node has other values, such as ``independent=True``."""
        self.node_index(name)
        nodes = {node.name: node for node in self.nodes}
        nodes[name] = replace(nodes.get(name) or Node(name), **changes)
        return Network(self.pipes, nodes.values(), sources=self.sources)

    def __repr__(self) -> str:
        return f"<Network: pipes {len(self.pipes)}, nodes {len(self.node_names)}, loops {self.loop_count}>"


def _column(
    items: Sequence[Pipe | Node | Source], field: str, *, optional: bool = False, **bounds: Any
) -> Floats:
    """One field of every item, checked at once; only a fault sends us item by item, to name it."""
    values = list(map(attrgetter(field), items))
    try:
        column = np.array(values, dtype=float)
        checked(field, column[~np.isnan(column)] if optional else column, **bounds)
    except (TypeError, ValueError):
        for index, (item, value) in enumerate(zip(items, values, strict=True)):
            try:
                if not optional or (value is not None and value == value):
                    own = {kind: limit[index] if np.ndim(limit) else limit for kind, limit in bounds.items()}
                    checked(field, value, **own)
            except RangeError as fault:
                name = item.label if isinstance(item, Pipe) else item.name
                raise InputError(f"{listed([name])}: {fault}") from None
        raise
    return column
