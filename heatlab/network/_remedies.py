"""The steps that advice is made of, in words and as changes to a network."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from heatlab.i18n import N_, _, quantity
from heatlab.network._diameters import choose_diameters
from heatlab.network._lines import Layout, solve_lines
from heatlab.network._model import Network, Node, listed
from heatlab.network._state import NetworkState

State = TypeVar("State", bound=NetworkState)

SETTINGS = {
    "return_head_m": N_("Set the return head at the source to {head}."),
    "pump_head_m": N_("Give the source's pumps a head of {head}."),
    "static_head_m": N_("Set the static head at the source to {head}."),
    "max_pipe_head_m": N_("Use pipes and fittings that bear {head}."),
}
STATIONS = {
    "booster_m": N_("At “{place}”, put a booster pump of {head} on the supply of section {names}."),
    "return_booster_m": N_("At “{place}”, put a booster pump of {head} on the return of section {names}."),
    "hold_return_m": N_("At “{place}”, put a valve that holds the return of section {names} at {head}."),
    "zone_static_m": N_(
        "At “{place}”, begin a pressure zone with section {names}: its static head is {head} there."
    ),
}
_TAKEN_OUT = {
    "booster_m": N_("Take the supply booster out of section {names}."),
    "return_booster_m": N_("Take the return booster out of section {names}."),
    "hold_return_m": N_("Take the return valve out of section {names}."),
    "zone_static_m": N_("Do without the pressure zone that begins with section {names}."),
}
_OTHERS = {
    "diameter_mm": N_("Lay wider pipes in {names}: leave the bores empty to have them chosen."),
    "independent": N_("Connect independently, through a heat exchanger: {names}."),
}


@dataclass(frozen=True)
class Remedy:
    """One step of advice: give ``field`` this ``value``.

    The field is one of ``Pipe`` for the rows ``pipes``, one of ``Node`` for the nodes ``names``, or else a
    setting of ``solve_network``. With ``pipes``, ``names`` are their labels and ``place`` the station's node.
    """

    field: str
    value: float | bool | None
    pipes: tuple[int, ...] = ()
    names: tuple[str, ...] = ()
    place: str = ""

    @property
    def message(self) -> str:
        sentences = SETTINGS | _OTHERS | (STATIONS if self.value else _TAKEN_OUT)
        head = quantity(self.value or 0, "m")
        return _(sentences[self.field]).format(head=head, names=listed(self.names), place=self.place)

    def __str__(self) -> str:
        return self.message


def station_remedy(network: Network, pipe: int, field: str, value: float | None) -> Remedy:
    return Remedy(field, value, (pipe,), (network.pipes[pipe].label,), network.pipes[pipe].start)


def follow(design: State, steps: Iterable[Remedy]) -> State:
    """The design solved anew with the steps taken."""
    network, diameters = design.network, design.diameter_mm
    pipes, nodes = list(network.pipes), {node.name: node for node in network.nodes}
    settings: dict[str, Any] = {}
    steps = list(steps)
    for step in steps:
        change: dict[str, Any] = {step.field: step.value}
        if step.field in SETTINGS:
            settings |= change
        elif step.pipes:
            for pipe in step.pipes:
                pipes[pipe] = replace(pipes[pipe], **change)
        else:
            nodes |= {name: replace(nodes.get(name) or Node(name), **change) for name in step.names}
    conditions = replace(design.conditions, **settings)
    if any(step.field not in SETTINGS for step in steps):
        network = Network(pipes, nodes.values(), sources=network.sources)
    if not np.array_equal(network.diameter_mm, design.network.diameter_mm, equal_nan=True):
        diameters = choose_diameters(network, design.demand.design_kg_s, conditions)
    layout, flows = Layout.of(network, design.closed), design.demand.design_kg_s
    supply, back = solve_lines(network, layout, diameters, conditions, taken=flows, returned=flows)
    return type(design)(network, conditions, design.demand, diameters, design.closed, layout, supply, back)
