"""What looks wrong in a solved network, though it breaks no pressure rule."""

import numpy as np

from heatlab.i18n import _, number, quantity
from heatlab.network._demand import branch_ends, excess_flow_warnings
from heatlab.network._model import listed
from heatlab.network._state import NetworkState
from heatlab.network._temperatures import STILL_BELOW_KG_S
from heatlab.network._tree import Flags
from heatlab.physics.constants import WATER_HEAT_CAPACITY_KJ_KGK

MAX_VELOCITY_M_S = 3.5  # the usual ceiling in design; a result above it most often comes of a wrong unit
LEAST_HEAT_SHARE = 0.9  # a few per cent are lost on the way to any consumer
_SHORTFALLS_SHOWN = 5


def warnings_of(state: NetworkState) -> tuple[str, ...]:
    network, heat = state.network, state.heat
    found = excess_flow_warnings(network, state.demand)

    def name_nodes(sentence: str, places: Flags) -> None:
        if places.any():
            found.append(
                sentence.format(names=listed([network.node_names[at] for at in np.flatnonzero(places)]))
            )

    if (state.demand.design_kg_s > 0).any():
        idle = branch_ends(network) & (state.demand.design_kg_s == 0)
        only_starts = np.bincount(network.end, minlength=len(idle)) == 0
        name_nodes(
            _("Dead ends that draw nothing: {names}. If a load is missing, add it."), idle & ~only_starts
        )
        name_nodes(
            _(
                "Dead ends that draw nothing, though a pipe starts there: {names}. To make one a source, "
                "give each source a row with no start, or name each with --source."
            ),
            idle & only_starts,
        )
    else:
        found.append(_("No node has a load or a draw, so no water flows."))
    if (racing := np.flatnonzero(state.pipes.velocity_m_s > MAX_VELOCITY_M_S)).size:
        sentence = _("Water runs faster than {limit} in {names}. Check the bores and the units of the loads.")
        labels = listed([state.pipes.name[pipe] for pipe in racing])
        found.append(sentence.format(limit=quantity(MAX_VELOCITY_M_S, "m/s"), names=labels))
    name_nodes(_("The water freezes at {names}."), np.minimum(heat.supply_c, heat.return_c) < 0)
    name_nodes(
        _("The supply has cooled below the return temperature by the time it reaches {names}."),
        (state.supply_line.draws > 0) & (heat.supply_c < state.conditions.return_c),
    )
    return (*found, *_heat_shortfalls(state), *_station_doubts(state))


def _heat_shortfalls(state: NetworkState) -> list[str]:
    """Draws are those of the design temperatures, so cooler water brings less heat than the load."""
    given, heat, draws = state.conditions, state.heat, state.supply_line.draws
    returned = state.return_line.draws
    missing_kw = WATER_HEAT_CAPACITY_KJ_KGK * (
        draws * (given.supply_c - heat.supply_c) - returned * np.maximum(given.return_c - heat.supply_c, 0)
    )
    due_kw = heat.taken_kw + missing_kw
    short = np.flatnonzero(
        (draws > STILL_BELOW_KG_S) & (due_kw > 0) & (heat.taken_kw < LEAST_HEAT_SHARE * due_kw)
    )
    if not short.size:
        return []
    short = short[np.argsort(heat.taken_kw[short] / due_kw[short], kind="stable")]
    cases = "; ".join(
        _("“{name}” gets {heat} of its {load}, at {temperature}").format(
            name=state.network.node_names[node],
            heat=number(heat.taken_kw[node], 1),
            load=quantity(due_kw[node], "kW"),
            temperature=quantity(heat.supply_c[node], "°C", 1),
        )
        for node in short[:_SHORTFALLS_SHOWN]
    )
    if len(short) > _SHORTFALLS_SHOWN:
        cases = _("{names} and {count} more").format(names=cases, count=len(short) - _SHORTFALLS_SHOWN)
    sentence = _(
        "The supply arrives too cool to deliver the load: {cases}. "
        "Insulate the pipes better, send hotter water, or give a larger draw."
    )
    return [sentence.format(cases=cases)]


def _station_doubts(state: NetworkState) -> list[str]:
    table = state.stations
    backward = ((table.booster_m > 0) & (table.flow_kg_s < -STILL_BELOW_KG_S)) | (
        (table.return_booster_m > 0) & (table.return_flow_kg_s < -STILL_BELOW_KG_S)
    )
    doubts = {
        _(
            "The rows of {names} are written toward the source. Their stations stand where the row starts, "
            "and were taken to work the way that the water must run."
        ): state.layout.stations.outward < 0,
        _(
            "Water runs backwards through the booster pumps of {names}, where a check valve would shut. "
            "Swap the row's ends, or raise the pump's head."
        ): backward,
    }
    return [
        sentence.format(names=listed([table.name[station] for station in np.flatnonzero(which)]))
        for sentence, which in doubts.items()
        if which.any()
    ]
