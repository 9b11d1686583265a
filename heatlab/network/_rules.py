"""The pressure rules of a water network, checked at every node."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from heatlab._checks import Values
from heatlab.i18n import N_, _, number
from heatlab.network._conditions import Conditions
from heatlab.network._model import Network
from heatlab.network._results import NodeResults
from heatlab.network._tree import Flags, Floats
from heatlab.physics.connection import FILL_MARGIN_M, RADIATOR_LIMIT_M
from heatlab.physics.constants import ATMOSPHERE_PA, PA_PER_M_HEAD
from heatlab.physics.water import boiling_head_m

MIN_RETURN_M = 5.0
_ROUNDING_M = 1e-6


class _Rule(NamedTuple):
    title: str
    line: str
    is_ceiling: bool
    sentence: str


_RULES = {
    "cut_off": _Rule(N_("Cut off"), "supply", False, N_("“{place}” is cut off and gets no water.")),
    "vacuum": _Rule(
        N_("Vacuum"),
        "lowest",
        False,
        N_("At “{place}” the head is {value} m, {by} m below the atmosphere's: air is drawn in."),
    ),
    "boiling": _Rule(
        N_("Boiling"),
        "supply",
        False,
        N_("At “{place}” the supply stands at {value} m, {by} m short of the {limit} m that stops boiling."),
    ),
    "low_return": _Rule(
        N_("Low return"),
        "return",
        False,
        N_("At “{place}” the return stands at {value} m, {by} m short of the least {limit} m."),
    ),
    "filling": _Rule(
        N_("System not filled"),
        "return",
        False,
        N_("At “{place}” the return has {value} m, {by} m short of the {limit} m that fills the building."),
    ),
    "radiators": _Rule(
        N_("Radiators overloaded"),
        "return",
        True,
        N_("At “{place}” the return stands at {value} m, {by} m over the {limit} m that radiators bear."),
    ),
    "strength": _Rule(
        N_("Pipe strength"),
        "highest",
        True,
        N_("At “{place}” the head reaches {value} m, {by} m over the {limit} m that the pipes bear."),
    ),
    "available_head": _Rule(
        N_("Too little available head"),
        "supply",
        False,
        N_("At “{place}” the available head is {value} m, {by} m short of the {limit} m needed."),
    ),
    "static_filling": _Rule(
        N_("Drains at rest"),
        "static",
        False,
        N_("With the pumps stopped “{place}” has {value} m, {by} m short of the {limit} m that fills it."),
    ),
    "static_radiators": _Rule(
        N_("Radiators overloaded at rest"),
        "static",
        True,
        N_("With the pumps stopped “{place}” has {value} m, {by} m over the {limit} m that radiators bear."),
    ),
}
_BELOW_ABSOLUTE_ZERO = N_(
    "At “{place}” the head would be {value} m, below a perfect vacuum: the water column breaks, "
    "and the calculated flows cannot occur."
)


@dataclass(frozen=True, slots=True)
class Violation:
    """A rule broken at the node ``place``.

    ``value_m`` and ``limit_m`` are heads above the node's ground, but for the rules ``available_head`` and
    ``cut_off``, where they are available heads. ``line`` is "supply", "return" or "static".
    """

    rule: str
    place: str
    line: str
    value_m: float
    limit_m: float

    @property
    def margin_m(self) -> float:
        """How far the head is from its limit; negative, since the rule is broken."""
        return -abs(self.value_m - self.limit_m)

    @property
    def title(self) -> str:
        return _(_RULES[self.rule].title)

    @property
    def message(self) -> str:
        impossible = self.rule == "vacuum" and self.value_m < -ATMOSPHERE_PA / PA_PER_M_HEAD
        decimals = 1 if self.margin_m < -0.1 else 3
        return _(_BELOW_ABSOLUTE_ZERO if impossible else _RULES[self.rule].sentence).format(
            place=self.place,
            value=number(self.value_m, decimals),
            limit=number(round(self.limit_m, decimals), significant=6),
            by=number(-self.margin_m, decimals),
        )

    def __str__(self) -> str:
        return self.message


def filling_heads_m(building_height_m: Floats) -> Floats:
    """The head above each node's ground that keeps its pipes, and its building if any, full of water."""
    return building_height_m + FILL_MARGIN_M


def check_rules(
    network: Network,
    conditions: Conditions,
    nodes: NodeResults,
    *,
    is_consumer: Flags,
    needed_head_m: Floats,
    static_head_m: float,
) -> tuple[Violation, ...]:
    """Every broken rule: the gravest rules first, and within a rule the worst place first."""
    supply, back = nodes.supply_pressure_m, nodes.return_pressure_m
    connected = ~np.isnan(supply)
    static = np.where(connected, static_head_m - nodes.elevation_m, np.nan)
    # The pumps deliver into the source's own heaters, ahead of the outlet.
    heads = np.stack([supply, back, static])
    heads[0, : len(network.sources)] += conditions.source_loss_m
    highest = heads.max(axis=0)
    boiling = boiling_head_m(
        temperature_c=np.fmax.reduce(network.source_supply_c, initial=conditions.supply_c)
    )
    filled = filling_heads_m(nodes.building_height_m)

    found: list[Violation] = []

    def check(rule: str, values: Floats, limits: Values, where: Flags | bool = True) -> None:
        _title, line, is_ceiling, _sentence = _RULES[rule]
        margins = limits - values if is_ceiling else values - limits
        broken = np.flatnonzero((margins < -_ROUNDING_M) & where)
        if not broken.size:
            return
        limits = np.broadcast_to(limits, values.shape)
        for node in broken[np.argsort(margins[broken], kind="stable")].tolist():
            side = line
            if line == "lowest":
                side = "supply" if supply[node] < back[node] else "return"
            elif line == "highest":
                side = ("supply", "return", "static")[heads[:, node].argmax()]
            found.append(Violation(rule, nodes.name[node], side, float(values[node]), float(limits[node])))

    for node in np.flatnonzero(is_consumer & ~connected):
        found.append(Violation("cut_off", nodes.name[node], "supply", 0.0, conditions.consumer_head_m))
    check("vacuum", np.minimum(supply, back), 0.0)
    check("boiling", supply, boiling, boiling > 0)
    check("low_return", back, MIN_RETURN_M)
    check("filling", back, filled, nodes.building_height_m > 0)
    check("radiators", back, RADIATOR_LIMIT_M, is_consumer)
    check("strength", highest, conditions.max_pipe_head_m)
    check("available_head", nodes.available_head_m, needed_head_m)
    check("static_filling", static, filled)
    check("static_radiators", static, RADIATOR_LIMIT_M, is_consumer)
    return tuple(found)
