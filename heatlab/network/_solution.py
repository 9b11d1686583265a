"""Solving a network for its design regime, and the result."""

from dataclasses import dataclass
from functools import cached_property

from heatlab.network import _equipment, _routes
from heatlab.network._advice import Advice, advise
from heatlab.network._conditions import Conditions
from heatlab.network._demand import design_demand
from heatlab.network._diameters import choose_diameters
from heatlab.network._lines import Layout, solve_lines
from heatlab.network._model import Network
from heatlab.network._results import ConsumerResults, Pumps, Route
from heatlab.network._state import NetworkState
from heatlab.network._warnings import warnings_of
from heatlab.physics.connection import Connection
from heatlab.physics.sizing import BRANCH_LIMIT_PA_M, MAIN_LIMIT_PA_M


def solve_network(
    network: Network,
    *,
    supply_c: float = 150,
    return_c: float = 70,
    return_head_m: float = 20,
    consumer_head_m: float = 15,
    source_loss_m: float = 12,
    ambient_c: float = 5,
    local_share: float = 0,
    friction: str = "colebrook",
    pump_head_m: float | None = None,
    static_head_m: float | None = None,
    mixed_c: float = 95,
    max_pipe_head_m: float = 160,
    main_limit_pa_m: float = MAIN_LIMIT_PA_M,
    branch_limit_pa_m: float = BRANCH_LIMIT_PA_M,
    system: str = "closed",
    hot_water_share: float = 0,
    pump_capacity_m3_h: float | None = None,
) -> "Solution":
    """Choose the empty diameters, and find the flows, heads and temperatures of the heating regime.

    ``return_head_m`` and ``static_head_m`` stand above the ground of the first source; the static head is
    by default the lowest that keeps everything full. Unless ``pump_head_m`` is given, the pumps leave the
    worst consumer ``consumer_head_m`` after ``source_loss_m`` in the source itself. ``local_share`` adds that
    share of friction for fittings, besides any ``zeta``. ``mixed_c`` is the hottest water that buildings may
    take. ``system`` is "closed" or "open"; ``hot_water_share`` gives a consumer with no hot-water flow of its
    own that share of its heating flow. ``pump_capacity_m3_h`` is the most that one network pump delivers.

    >>> from heatlab.network import Node, Pipe
    >>> network = Network([Pipe("Plant", "School", length_m=400)], [Node("School", load_kw=700)])
    >>> solution = solve_network(network)
    >>> solution.pipes.row(0)["diameter_mm"], round(solution.pump_head_m, 1)
    (70.0, 33.3)
    """
    settings = dict(locals())
    del settings["network"]
    conditions = Conditions(**settings)
    demand = design_demand(network, conditions)
    diameters = choose_diameters(network, demand.design_kg_s, conditions)
    layout = Layout.of(network, network.closed)
    supply, back = solve_lines(
        network, layout, diameters, conditions, taken=demand.design_kg_s, returned=demand.design_kg_s
    )
    return Solution(network, conditions, demand, diameters, network.closed, layout, supply, back)


@dataclass(frozen=True, eq=False, repr=False)
class Solution(NetworkState):
    """A network in one regime. Its tables are worked out when first asked for.

    Other regimes come from :mod:`heatlab.network.regimes`, and keep the equipment of their ``design``.
    """

    @cached_property
    def consumers(self) -> ConsumerResults:
        return _equipment.consumer_table(self)

    def connection(self, consumer: str) -> Connection:
        """A consumer's connection scheme with its reasons."""
        return _equipment.connection_at(self.design, self.network.node_index(consumer))

    @cached_property
    def pumps(self) -> Pumps:
        return _equipment.pumps_of(self)

    @cached_property
    def advice(self) -> "Advice[Solution]":
        """The steps that would mend the broken rules, and the design as it is once they are taken."""
        return advise(self)

    @property
    def warnings(self) -> tuple[str, ...]:
        """What looks wrong in the data or the temperatures, though it breaks no pressure rule."""
        return warnings_of(self)

    def route(self, to: str | None = None, *, via: tuple[str, ...] = ()) -> Route:
        """The way that most of the water takes to a node, by default the worst consumer.

        With ``via``, it goes to the first of those nodes, and on through the others by the fewest sections.
        """
        stops = [self.network.node_index(name) for name in (*via, self.worst_consumer if to is None else to)]
        return _routes.trace(self.network, self.layout.feeding, self.supply_line.flows, stops)

    def __repr__(self) -> str:
        return (
            f"<Solution: pipes {len(self.diameter_mm)}, pump head {self.pump_head_m:.1f} m, "
            f"violations {len(self.violations)}>"
        )
