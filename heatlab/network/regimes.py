"""Regimes other than the design one. Each keeps the design's pipes and takes its flows from the norm."""

from dataclasses import replace

import numpy as np

from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.network._conditions import Conditions
from heatlab.network._demand import PEAK_FACTOR
from heatlab.network._failure import section_failure
from heatlab.network._lines import Layout, solve_lines
from heatlab.network._model import Network
from heatlab.network._solution import Solution
from heatlab.network._tree import Floats
from heatlab.physics import design_flows

__all__ = ["greatest_draw", "section_failure", "summer"]

_OPEN_SUMMER_RETURN_SHARE = 0.1


def summer(design: Solution, *, summer_factor: float = design_flows.SUMMER_FACTOR) -> Solution:
    """Hot water alone at β times its peak, at 70/30 °C, with the pump head that this needs.

    An open system's return carries a tenth of the supply's flow.
    """
    design = _with_hot_water(design)
    given = design.conditions
    taken = design_flows.summer_flow_kg_s(
        system=given.heaters,
        peak_load_kw=PEAK_FACTOR * design.demand.hot_water_kw,
        summer_factor=summer_factor,
    )
    conditions = replace(
        given, supply_c=design_flows.BREAK_SUPPLY_C, return_c=design_flows.PARALLEL_RETURN_C, pump_head_m=None
    )
    # Sources that had their own winter temperatures and flows share the summer load by their heads alone.
    network = design.network
    if any(source.flow_kg_s is not None or source.supply_c is not None for source in network.sources):
        network = Network(network.pipes, network.nodes, sources=[source.name for source in network.sources])
    returned = taken * (_OPEN_SUMMER_RETURN_SHARE if given.system == "open" else 1)
    return _solved(design, network, conditions, taken, returned)


def greatest_draw(design: Solution, *, drawn_from: str, joint_regulation: bool = False) -> Solution:
    """An open system at its peak winter draw from the "supply" or the "return"; pump head as designed."""
    design = _with_hot_water(design)
    if design.conditions.system != "open":
        raise InputError(_('Only an open system has a draw. Solve the network with system="open".'))
    taken, returned = (
        design.demand.heating_kg_s
        + design.demand.hot_water_kg_s
        * design_flows.k4(drawn_from=drawn_from, line=line, joint_regulation=joint_regulation)
        for line in ("supply", "return")
    )
    conditions = replace(design.conditions, pump_head_m=design.pump_head_m)
    return _solved(design, design.network, conditions, taken, returned)


def _with_hot_water(solution: Solution) -> Solution:
    if not np.any(solution.demand.hot_water_kg_s):
        raise InputError(
            _("This regime needs hot-water flows. Give nodes hot_water_kg_s, or solve with hot_water_share.")
        )
    return solution.design


def _solved(
    design: Solution, network: Network, conditions: Conditions, taken: Floats, returned: Floats
) -> Solution:
    layout = Layout.of(network, design.closed)
    supply, back = solve_lines(
        network, layout, design.diameter_mm, conditions, taken=taken, returned=returned
    )
    return replace(
        design,
        network=network,
        conditions=conditions,
        layout=layout,
        supply_line=supply,
        return_line=back,
        departs_from=design,
    )
