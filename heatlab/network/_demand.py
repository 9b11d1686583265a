"""How much water each node of a network takes."""

from dataclasses import dataclass

import numpy as np

from heatlab.i18n import _, quantity
from heatlab.network._conditions import Conditions
from heatlab.network._model import Network, listed
from heatlab.network._tree import Flags, Floats
from heatlab.physics import design_flows
from heatlab.physics.carrier import network_flow_kg_s
from heatlab.physics.constants import T_H_PER_KG_S

PEAK_FACTOR = design_flows.PEAK_FACTOR
_ROUNDING_SHARE = 1e-9


@dataclass(frozen=True)
class Demand:
    """Flows by node. The design flow is negative where given branch flows exceed their parent's."""

    heating_kg_s: Floats
    hot_water_kg_s: Floats
    hot_water_kw: Floats
    design_kg_s: Floats
    is_consumer: Flags


def design_demand(network: Network, conditions: Conditions) -> Demand:
    """The flows for heating and ventilation, the mean flows for hot water, and the design flows."""
    kg_s_per_kw = network_flow_kg_s(load_kw=1, supply_c=conditions.supply_c, return_c=conditions.return_c)
    heating = np.fmax(network.draw_kg_s, 0) + np.fmax(network.load_kw, 0) * kg_s_per_kw
    if not np.isnan(network.given_flow_kg_s).all():
        heating = _draws_that_give_section_flows(network, heating)
    hot_water = np.where(
        np.isnan(network.hot_water_kg_s),
        conditions.hot_water_share * np.maximum(heating, 0),
        network.hot_water_kg_s,
    )
    design, hot_water_kw = heating, hot_water
    if hot_water.any():
        flow_of = (
            design_flows.open_flow_kg_s if conditions.system == "open" else design_flows.parallel_flow_kg_s
        )
        hot_water_kw = hot_water / flow_of(load_kw=1)
        whole = design_flows.design_flow(
            heating_kw=np.maximum(heating, 0).sum() / kg_s_per_kw,
            hot_water_kw=hot_water_kw.sum(),
            supply_c=conditions.supply_c,
            return_c=conditions.return_c,
            system=conditions.heaters,
        )
        design = heating + hot_water * (whole.hot_water_kg_s / hot_water.sum())
    # A zero on a junction only fills a cell; at the end of a branch it is a consumer that is shut off.
    has_figure = ~(np.isnan(network.draw_kg_s) & np.isnan(network.load_kw))
    is_consumer = (design > 0) | (network.storeys > 0) | (branch_ends(network) & has_figure)
    return Demand(heating, hot_water, hot_water_kw, design, is_consumer)


def branch_ends(network: Network) -> Flags:
    """The nodes that have one pipe and are no source."""
    is_end: Flags = np.bincount(np.concatenate([network.start, network.end])) == 1
    is_end[: len(network.sources)] = False
    return is_end


def _draws_that_give_section_flows(network: Network, stated: Floats) -> Floats:
    tree = network.tree
    draws, passed_on = stated.tolist(), [0.0] * len(stated)
    rows = zip(
        tree.children.tolist(),
        tree.parent[tree.children].tolist(),
        network.given_flow_kg_s[tree.links].tolist(),
        strict=True,
    )
    for node, parent, given in reversed(list(rows)):
        if given == given:
            left = given - passed_on[node]
            draws[node] = left if abs(left) > _ROUNDING_SHARE * given else 0.0
        passed_on[parent] += passed_on[node] + draws[node]
    return np.array(draws)


def excess_flow_warnings(network: Network, demand: Demand) -> list[str]:
    """A sentence for each section whose branches are said to carry more than it does."""
    tree = network.tree
    short = demand.heating_kg_s[tree.children] < 0
    branches: dict[int, list[str]] = {node: [] for node in tree.children[short].tolist()}
    if not branches:
        return []
    for link, parent in zip(tree.links.tolist(), tree.parent[tree.children].tolist(), strict=True):
        if parent in branches:
            branches[parent].append(network.pipes[link].label)
    sentence = _(
        "The branches {branches} carry {total}, more than the {flow} of section “{section}” that feeds them. "
        "The flows are used as given."
    )
    return [
        sentence.format(
            branches=listed(names),
            total=quantity((network.given_flow_kg_s[link] - demand.heating_kg_s[node]) * T_H_PER_KG_S, "t/h"),
            flow=quantity(network.given_flow_kg_s[link] * T_H_PER_KG_S, "t/h"),
            section=network.pipes[link].label,
        )
        for (node, names), link in zip(branches.items(), tree.links[short], strict=True)
    ]
