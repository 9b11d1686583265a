"""The pressure rules of a water network, checked at every node."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from heatlab._checks import Values
from heatlab.i18n import N_, _, get_language, number
from heatlab.network._conditions import Conditions
from heatlab.network._model import Network
from heatlab.network._results import NodeResults, StationResults
from heatlab.network._tree import Flags, Floats
from heatlab.physics.connection import FILL_MARGIN_M, RADIATOR_LIMIT_M
from heatlab.physics.constants import ATMOSPHERE_PA, PA_PER_M_HEAD
from heatlab.physics.water import boiling_head_m

MIN_RETURN_M = 5.0
SUCTION_MARGIN_M = 5.0  # over boiling and over the atmosphere; assumed, in place of a pump's own curve
ROUNDING_M = 1e-6


class _Rule(NamedTuple):
    title: str
    is_ceiling: bool
    sentence: str


_RULES = {
    "cut_off": _Rule(N_("Cut off"), False, N_("“{place}” is cut off and gets no water.")),
    "vacuum": _Rule(
        N_("Vacuum"),
        False,
        N_("At “{place}” the head is {value} m, {by} m below the atmosphere's: air is drawn in."),
    ),
    "boiling": _Rule(
        N_("Boiling"),
        False,
        N_("At “{place}” the supply stands at {value} m, {by} m short of the {limit} m that stops boiling."),
    ),
    "suction": _Rule(
        N_("Booster's suction"),
        False,
        N_("At “{place}” a booster sucks at {value} m, {by} m short of the {limit} m that stops cavitation."),
    ),
    "low_return": _Rule(
        N_("Low return"),
        False,
        N_("At “{place}” the return stands at {value} m, {by} m short of the least {limit} m."),
    ),
    "filling": _Rule(
        N_("System not filled"),
        False,
        N_("At “{place}” the return has {value} m, {by} m short of the {limit} m that fills the building."),
    ),
    "radiators": _Rule(
        N_("Radiators overloaded"),
        True,
        N_("At “{place}” the return stands at {value} m, {by} m over the {limit} m that radiators bear."),
    ),
    "strength": _Rule(
        N_("Pipe strength"),
        True,
        N_("At “{place}” the head reaches {value} m, {by} m over the {limit} m that the pipes bear."),
    ),
    "available_head": _Rule(
        N_("Too little available head"),
        False,
        N_("At “{place}” the available head is {value} m, {by} m short of the {limit} m needed."),
    ),
    "static_filling": _Rule(
        N_("Drains at rest"),
        False,
        N_("With the pumps stopped “{place}” has {value} m, {by} m short of the {limit} m that fills it."),
    ),
    "static_radiators": _Rule(
        N_("Radiators overloaded at rest"),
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
        by_m, language = abs(self.value_m - self.limit_m), get_language()
        decimals = 1 if by_m > 0.1 else 3
        return _(_BELOW_ABSOLUTE_ZERO if impossible else _RULES[self.rule].sentence).format(
            place=self.place,
            value=_figure(round(self.value_m, decimals), decimals, language),
            limit=_figure(round(self.limit_m, decimals), None, language),
            by=_figure(round(by_m, decimals), decimals, language),
        )

    def __str__(self) -> str:
        return self.message


# A large network may break one rule at thousands of nodes, with a few hundred different figures.
@lru_cache(maxsize=8192)
def _figure(value: float, decimals: int | None, _language: str) -> str:
    return number(value, decimals, significant=6)


def filling_heads_m(building_height_m: Floats) -> Floats:
    """The head above each node's ground that keeps its pipes, and its building if any, full of water."""
    return building_height_m + FILL_MARGIN_M


class Check(NamedTuple):
    """One rule's heads and limits on one line, by node. A value is NaN where the rule does not hold."""

    rule: str
    line: str
    values: Floats
    limits: Floats

    @property
    def is_ceiling(self) -> bool:
        return _RULES[self.rule].is_ceiling

    @property
    def margins(self) -> Floats:
        return self.limits - self.values if self.is_ceiling else self.values - self.limits


def suction_heads_m(network: Network, conditions: Conditions) -> tuple[float, float]:
    """The least heads above the ground at the inlet of a supply booster and of a return booster."""
    supply, back = (
        max(boiling_head_m(temperature_c=water_c), 0) + SUCTION_MARGIN_M
        for water_c in (_hottest_c(network, conditions), conditions.return_c)
    )
    return supply, back


def _hottest_c(network: Network, conditions: Conditions) -> float:
    return float(np.fmax.reduce(network.source_supply_c, initial=conditions.supply_c))


def pressure_checks(
    network: Network,
    conditions: Conditions,
    nodes: NodeResults,
    *,
    is_consumer: Flags,
    needed_head_m: Floats,
    static_head_m: Values,
    stations: StationResults | None = None,
) -> list[Check]:
    """Every rule, the gravest first. A station's two sides are both checked at its node."""
    ground = nodes.elevation_m
    supply, back = nodes.supply_pressure_m, nodes.return_pressure_m
    connected = ~np.isnan(supply)
    static = np.where(connected, static_head_m - ground, np.nan)
    lowest = np.stack([supply, back, static])
    highest, suction = lowest.copy(), np.full((2, len(ground)), np.nan)
    # The pumps deliver into the source's own heaters, ahead of the outlet.
    highest[0, : len(network.sources)] += conditions.source_loss_m
    if stations is not None and len(stations):
        at = network.start[stations.pipe]
        discharge = stations.outer_return_head_m + stations.return_booster_m
        for line, levels in (
            *((0, side) for side in (stations.inner_supply_head_m, stations.outer_supply_head_m)),
            *((1, side) for side in (stations.inner_return_head_m, stations.outer_return_head_m, discharge)),
            *((2, side) for side in (stations.inner_static_head_m, stations.outer_static_head_m)),
        ):
            np.fmin.at(lowest[line], at, levels - ground[at])
            np.fmax.at(highest[line], at, levels - ground[at])
        for line, pumps, inlets in (
            (0, stations.booster_m, stations.inner_supply_head_m),
            (1, stations.return_booster_m, stations.outer_return_head_m),
        ):
            np.fmin.at(suction[line], at, np.where(pumps > 0, inlets - ground[at], np.nan))

    def check(rule: str, line: str, values: Floats, limits: Values, where: Flags | bool = True) -> Check:
        return Check(rule, line, np.where(where, values, np.nan), np.broadcast_to(limits, values.shape))

    boiling = boiling_head_m(temperature_c=_hottest_c(network, conditions))
    supply_inlet, return_inlet = suction_heads_m(network, conditions)
    is_dependent = ~network.independent
    has_storeys = is_dependent & (nodes.building_height_m > 0)
    filled = filling_heads_m(np.where(has_storeys, nodes.building_height_m, 0))
    return [
        check("vacuum", "return", lowest[1], 0.0),
        check("vacuum", "supply", lowest[0], 0.0),
        check("boiling", "supply", lowest[0], boiling, boiling > 0),
        check("suction", "supply", suction[0], supply_inlet),
        check("suction", "return", suction[1], return_inlet),
        check("low_return", "return", lowest[1], MIN_RETURN_M),
        check("filling", "return", back, filled, has_storeys),
        check("radiators", "return", back, RADIATOR_LIMIT_M, is_consumer & is_dependent),
        *(
            check("strength", line, heads, conditions.max_pipe_head_m)
            for line, heads in zip(("supply", "return", "static"), highest, strict=True)
        ),
        check("available_head", "supply", nodes.available_head_m, needed_head_m),
        check("static_filling", "static", static, filled),
        check("static_filling", "static", lowest[2], FILL_MARGIN_M, lowest[2] < static),
        check("static_radiators", "static", static, RADIATOR_LIMIT_M, is_consumer & is_dependent),
    ]


def broken_rules(
    checks: list[Check], conditions: Conditions, nodes: NodeResults, is_consumer: Flags
) -> tuple[Violation, ...]:
    """Rule by rule, the worst place first. A node that breaks a rule on two lines is told of the worse."""
    found = [
        Violation("cut_off", nodes.name[node], "supply", 0.0, conditions.consumer_head_m)
        for node in np.flatnonzero(is_consumer & np.isnan(nodes.supply_head_m))
    ]
    for rule, group in groupby(checks, key=attrgetter("rule")):
        lines = list(group)
        margins = np.nan_to_num([check.margins for check in lines], nan=np.inf)
        least = margins.min(axis=0)
        broken = np.flatnonzero(least < -ROUNDING_M)
        broken = broken[np.argsort(least[broken], kind="stable")]
        worst = margins[:, broken].argmin(axis=0)
        values = np.array([check.values[broken] for check in lines])[worst, np.arange(len(broken))]
        limits = np.array([check.limits[broken] for check in lines])[worst, np.arange(len(broken))]
        found += [
            Violation(rule, nodes.name[node], lines[line].line, value, limit)
            for node, line, value, limit in zip(
                broken.tolist(), worst.tolist(), values.tolist(), limits.tolist(), strict=True
            )
        ]
    return tuple(found)


def check_rules(
    network: Network,
    conditions: Conditions,
    nodes: NodeResults,
    *,
    is_consumer: Flags,
    needed_head_m: Floats,
    static_head_m: float,
) -> tuple[Violation, ...]:
    """Every broken rule of a network without stations."""
    checks = pressure_checks(
        network,
        conditions,
        nodes,
        is_consumer=is_consumer,
        needed_head_m=needed_head_m,
        static_head_m=static_head_m,
    )
    return broken_rules(checks, conditions, nodes, is_consumer)
