"""The steps that advice is made of, in words and as changes to a network."""

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from heatlab.i18n import N_, _, number, quantity, unit_text
from heatlab.network._diameters import choose_diameters
from heatlab.network._lines import Layout, solve_lines, with_same_flows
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
    ``was`` is the head of a station's part that is there already.
    """

    field: str
    value: float | bool | None
    pipes: tuple[int, ...] = ()
    names: tuple[str, ...] = ()
    place: str = ""
    was: float | None = None

    @property
    def message(self) -> str:
        sentences = SETTINGS | _OTHERS | (STATIONS if self.value else _TAKEN_OUT)
        head = f"{number(self.value or 0, significant=6)} {unit_text('m')}"
        words = _(sentences[self.field]).format(head=head, names=listed(self.names), place=self.place)
        if self.was and self.value:
            words += " " + _("This replaces the present {head}.").format(head=quantity(self.was, "m"))
        return words

    def __str__(self) -> str:
        return self.message


def station_remedy(network: Network, pipe: int, field: str, value: float | None) -> Remedy:
    section = network.pipes[pipe]
    return Remedy(field, value, (pipe,), (section.label,), section.start, getattr(section, field) or None)


def follow(design: State, steps: Iterable[Remedy]) -> State:
    """The design with the steps taken. Their stations must stand on branches."""
    network, settings = design.network, dict[str, Any]()
    for step in steps:
        if step.field in SETTINGS:
            settings[step.field] = step.value
        else:
            network = _changed(network, step)
    conditions, diameters = replace(design.conditions, **settings), design.diameter_mm
    layout, flows = Layout.of(network, design.closed), design.demand.design_kg_s
    if network.diameter_mm is design.network.diameter_mm:
        supply, back = with_same_flows(network, layout, conditions, design.supply_line, design.return_line)
    else:
        diameters = choose_diameters(network, flows, conditions)
        supply, back = solve_lines(network, layout, diameters, conditions, taken=flows, returned=flows)
    return type(design)(network, conditions, design.demand, diameters, design.closed, layout, supply, back)


def _changed(network: Network, step: Remedy) -> Network:
    """No step moves a pipe or a node, so a large network need not be checked and traced again."""
    changed, column = copy(network), getattr(network, step.field).copy()
    change: dict[str, Any] = {step.field: step.value}
    if step.pipes:
        pipes = list(network.pipes)
        for pipe in step.pipes:
            pipes[pipe] = replace(pipes[pipe], **change)
        changed.pipes = tuple(pipes)
        column[list(step.pipes)] = np.nan if step.value is None else step.value
    else:
        nodes = {node.name: node for node in network.nodes}
        nodes |= {name: replace(nodes.get(name) or Node(name), **change) for name in step.names}
        changed.nodes = tuple(nodes.values())
        column[list(map(network.node_index, step.names))] = step.value
    setattr(changed, step.field, column)
    return changed
