"""Natural circulation: a boiler, a main under the ceiling and a radiator, with no pump."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from heatlab._checks import Values, checked, plain
from heatlab.i18n import N_
from heatlab.physics import water
from heatlab.physics.bare_pipe import temperature_drop_c
from heatlab.physics.constants import GRAVITY_M_S2, WATER_HEAT_CAPACITY_KJ_KGK
from heatlab.physics.friction import PipeFlow, fluid_flow
from heatlab.physics.heating_ring import BUILDING_ROUGHNESS_MM
from heatlab.physics.riser import RADIATOR_POWER, RATED_EXCESS_K, RATED_FLUX_W_M2

MAX_SUPPLY_C = 100.0
MAIN_ABOVE_RADIATOR_M = 2.2

_HEAT_CAPACITY_J_KGK = 1000 * WATER_HEAT_CAPACITY_KJ_KGK
_LEAST_FLOW_KG_S, _MOST_FLOW_KG_S = 1e-7, 1e3


@dataclass(frozen=True)
class GravityLoop:
    """The steady state. ``pressure_pa`` drives the flow and is wholly spent on friction."""

    flow_kg_h: Values
    inlet_c: Values
    return_c: Values
    radiator_w: Values
    main_w: Values
    pressure_pa: Values
    velocity_m_s: Values
    reynolds: Values


@cache
def _water_table() -> tuple[Values, Values, Values]:
    # The search asks for thousands of properties; reading them off a fine table is ten times faster.
    grid = np.linspace(0, MAX_SUPPLY_C, 1001)
    return grid, water.density_kg_m3(temperature_c=grid), water.viscosity_pa_s(temperature_c=grid)


def gravity_loop(
    *,
    supply_c: Values,
    height_m: Values,
    diameter_mm: Values,
    length_m: Values = 30,
    zeta: Values = 20,
    radiator_m2: Values = 10,
    main_w_k: Values = 0,
    indoor_c: Values = 18,
) -> GravityLoop:
    """The flow at which gravity pressure equals friction, for a boiler that holds ``supply_c``.

    The radiator's middle is ``height_m`` above the boiler's, and the main runs 2.2 m higher still,
    losing ``main_w_k`` watts for each kelvin above the room. ``length_m`` and ``zeta`` are the whole
    ring's. Where nothing cools above the boiler, the water stands.

    >>> loop = gravity_loop(supply_c=95, height_m=3, diameter_mm=27.1)
    >>> round(loop.flow_kg_h), round(loop.return_c, 1), round(loop.pressure_pa)
    (231, 72.9, 418)
    """
    indoor = checked("indoor_c", indoor_c, at_least=5, at_most=40)
    why = N_("The water must be warmer than the room, and an open tank lets it boil at 100 °C.")
    supply = checked("supply_c", supply_c, above=indoor, at_most=MAX_SUPPLY_C, why=why)
    height = checked("height_m", height_m, above=-MAIN_ABOVE_RADIATOR_M, at_most=100)
    bore = checked("diameter_mm", diameter_mm, at_least=5, at_most=150)
    length = checked("length_m", length_m, at_least=1)
    area = checked("radiator_m2", radiator_m2, above=0)
    main = checked("main_w_k", main_w_k, at_least=0)
    grid, densities, viscosities = _water_table()
    hot = np.interp(supply, grid, densities)

    def state(flow_kg_s: Values) -> tuple[Values, Values, Values, PipeFlow]:
        exponent = main / (flow_kg_s * _HEAT_CAPACITY_J_KGK)
        inlet = np.maximum(
            supply - temperature_drop_c(exponent=exponent, water_c=supply, air_c=indoor), indoor
        )
        back = indoor + _excess_after_radiator(inlet - indoor, area, flow_kg_s)
        cooler, cold = np.interp(inlet, grid, densities), np.interp(back, grid, densities)
        drive = GRAVITY_M_S2 * (MAIN_ABOVE_RADIATOR_M * (cooler - hot) + height * (cold - hot))
        mean = (supply + back) / 2
        pipe = fluid_flow(
            flow_kg_s=flow_kg_s,
            diameter_mm=bore,
            density_kg_m3=np.interp(mean, grid, densities),
            viscosity_pa_s=np.interp(mean, grid, viscosities),
            roughness_mm=BUILDING_ROUGHNESS_MM,
        )
        return inlet, back, drive, pipe

    def surplus_pa(flow_kg_s: Values) -> Values:
        *_temperatures, drive, pipe = state(flow_kg_s)
        return drive - pipe.pressure_drop_pa(length_m=length, zeta=zeta)

    shape = np.broadcast(supply, height, bore, length, zeta, area, main, indoor).shape
    flow, moves = _first_root(surplus_pa, shape)
    inlet, back, drive, pipe = state(flow)
    carried_w_k = moves * flow * _HEAT_CAPACITY_J_KGK
    return GravityLoop(
        flow_kg_h=plain(moves * flow * 3600),
        inlet_c=plain(np.where(moves, inlet, indoor)),
        return_c=plain(np.where(moves, back, indoor)),
        radiator_w=plain(carried_w_k * (inlet - back)),
        main_w=plain(carried_w_k * (supply - inlet)),
        pressure_pa=plain(np.where(moves, drive, 0.0)),
        velocity_m_s=plain(moves * pipe.velocity_m_s),
        reynolds=plain(moves * pipe.reynolds),
    )


def _excess_after_radiator(inlet_excess_k: Values, area_m2: Values, flow_kg_s: Values) -> Values:
    """G·c·dθ = −k·θ^1.25·dF, integrated: unlike a mean temperature, it holds for a trickle too."""
    bend = RADIATOR_POWER - 1
    units = RATED_FLUX_W_M2 / RATED_EXCESS_K**RADIATOR_POWER * area_m2 / (flow_kg_s * _HEAT_CAPACITY_J_KGK)
    return inlet_excess_k / (1 + bend * units * inlet_excess_k**bend) ** (1 / bend)


def _first_root(surplus: Callable[[Values], Values], shape: tuple[int, ...]) -> tuple[Values, Values]:
    """The least flow at which ``surplus`` turns negative, and whether it was positive before.

    Each pass tries a ladder of flows for all cases at once and keeps the rung where the sign changes.
    """
    rungs = np.linspace(0, 1, 17).reshape(-1, *[1] * len(shape))
    low, span = np.full(shape, np.log(_LEAST_FLOW_KG_S)), np.log(_MOST_FLOW_KG_S / _LEAST_FLOW_KG_S)
    for _pass in range(3):
        tried = surplus(np.exp(low + span * rungs))
        last = np.maximum(np.argmax(tried <= 0, axis=0) - 1, 0)
        span /= len(rungs) - 1
        low = low + span * last
    before, after = (np.take_along_axis(tried, np.expand_dims(last + step, 0), 0)[0] for step in (0, 1))
    moves = before > 0
    return np.exp(low + span * moves * before / np.where(moves, before - after, 1)), moves
