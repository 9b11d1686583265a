"""The circulation rings of a building: resistance characteristics, flow sharing, pressure round a ring.

Flows are in kg/h, as the trade has them indoors, so a characteristic S is in Pa/(kg/h)² = Pa·h²/kg².
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from heatlab._checks import Values, checked, chosen
from heatlab._resources import reference_table
from heatlab.errors import RangeError
from heatlab.i18n import _
from heatlab.physics import water
from heatlab.physics.constants import ATMOSPHERE_PA, GRAVITY_M_S2
from heatlab.physics.friction import PipeFlow, bore_area_m2, water_flow
from heatlab.physics.pipes import SteelPipe
from heatlab.physics.riser import checked_temperatures, gravity_pressure_pa, heating_flow_kg_h

BUILDING_ROUGHNESS_MM = 0.2
# A riser's cooling may differ this much from the system's, and its water must leave this warm.
DROP_ALLOWANCE_K = 7.0
MIN_RISER_OUTLET_C = 60.0
TANK_PLACES = ("suction", "discharge", "top")


@cache
def _building_pipes() -> dict[str, SteelPipe]:
    return {
        row["dn"]: SteelPipe(int(row["dn"]), float(row["outer_mm"]), float(row["wall_mm"]))
        for row in reference_table("building_pipes")
    }


def building_pipe(*, dn: float) -> SteelPipe:
    """A water and gas pipe, DN 10 to 65.

    >>> round(building_pipe(dn=20).bore_mm, 1)
    21.2
    """
    return _building_pipes()[chosen("dn", f"{checked('dn', dn):g}", _building_pipes())]


def section_flow(*, flow_kg_h: Values, diameter_mm: Values, temperature_c: Values = 80) -> PipeFlow:
    """Velocity, λ and the specific loss R in a heating pipe of roughness 0.2 mm, by Colebrook.

    >>> round(section_flow(flow_kg_h=500, diameter_mm=21.2).friction_pa_m)
    149
    """
    return water_flow(
        flow_kg_s=checked("flow_kg_h", flow_kg_h, at_least=0) / 3600,
        diameter_mm=diameter_mm,
        temperature_c=temperature_c,
        roughness_mm=BUILDING_ROUGHNESS_MM,
    )


def unit_dynamic_pressure(*, diameter_mm: Values, density_kg_m3: Values) -> Values:
    """A = 6.25/(10⁸·ρ·d⁴) in Pa/(kg/h)²: the dynamic pressure of a flow of 1 kg/h.

    >>> round(1e4 * unit_dynamic_pressure(diameter_mm=21.2, density_kg_m3=972), 2)
    3.19
    """
    density = checked("density_kg_m3", density_kg_m3, above=0)
    return 1 / (2 * density * (3600 * bore_area_m2(diameter_mm=diameter_mm)) ** 2)


def characteristic(
    *, diameter_mm: Values, length_m: Values, zeta: Values, friction_factor: Values, density_kg_m3: Values
) -> Values:
    """S = A·(λ·l/d + Σζ) in Pa/(kg/h)², so that a section loses Δp = S·G².

    >>> section = {"diameter_mm": 21.2, "length_m": 20, "zeta": 12}
    >>> round(characteristic(**section, friction_factor=0.04, density_kg_m3=972), 4)
    0.0158
    """
    unit = unit_dynamic_pressure(diameter_mm=diameter_mm, density_kg_m3=density_kg_m3)
    along = checked("friction_factor", friction_factor, at_least=0) * checked(
        "length_m", length_m, at_least=0
    )
    return unit * (along * 1000 / diameter_mm + checked("zeta", zeta, at_least=0))


def dead_end_shares(*, risers_pa_h2_kg2: ArrayLike, mains_pa_h2_kg2: ArrayLike) -> tuple[Values, float]:
    """Each riser's share of the flow, nearest first, and the characteristic of the whole system.

    ``mains_pa_h2_kg2`` holds the supply and return mains together, for the stretch before each riser.
    In series the characteristics add; in parallel the conductances σ = 1/√S do.

    >>> shares, whole = dead_end_shares(risers_pa_h2_kg2=[1, 1], mains_pa_h2_kg2=[0, 3])
    >>> shares.round(3).tolist(), round(whole, 3)
    ([0.667, 0.333], 0.444)
    """
    risers = np.ravel(checked("risers_pa_h2_kg2", risers_pa_h2_kg2, above=0))
    mains = np.ravel(checked("mains_pa_h2_kg2", mains_pa_h2_kg2, at_least=0))
    if mains.size != risers.size or not risers.size:
        raise RangeError("mains_pa_h2_kg2", _("must hold one value for each riser."))
    shares, whole = np.ones(risers.size), np.inf
    for index in reversed(range(risers.size)):
        own, beyond = risers[index] ** -0.5, whole**-0.5
        shares[index] = own / (own + beyond)
        shares[index + 1 :] *= 1 - shares[index]
        whole = mains[index] + (own + beyond) ** -2
    return shares, float(whole)


def allowed_cooling_k(*, supply_c: float, return_c: float) -> tuple[float, float]:
    """A riser's least and greatest cooling: within 7 K of the system's, and leaving at 60 °C or more.

    >>> allowed_cooling_k(supply_c=95, return_c=70), allowed_cooling_k(supply_c=95, return_c=65)
    ((18.0, 32.0), (23.0, 35.0))
    """
    supply, back = checked_temperatures(supply_c, return_c)
    return supply - back - DROP_ALLOWANCE_K, supply - max(back - DROP_ALLOWANCE_K, MIN_RISER_OUTLET_C)


@dataclass(frozen=True)
class DeadEndSystem:
    """Risers on dead-end mains, nearest first, each giving its design load."""

    flow_kg_h: Values
    drop_k: Values
    outlet_c: Values
    is_acceptable: Values
    pressure_pa: float


def dead_end_system(
    *,
    riser_loads_w: ArrayLike,
    risers_pa_h2_kg2: ArrayLike,
    mains_pa_h2_kg2: ArrayLike,
    supply_c: float = 95,
    return_c: float = 70,
) -> DeadEndSystem:
    """The second method: the pipes share out the design flow, and each riser cools by what its load takes."""
    shares, whole = dead_end_shares(risers_pa_h2_kg2=risers_pa_h2_kg2, mains_pa_h2_kg2=mains_pa_h2_kg2)
    loads = np.ravel(checked("riser_loads_w", riser_loads_w, above=0))
    if loads.size != shares.size:
        raise RangeError("riser_loads_w", _("must hold one value for each riser."))
    wanted = heating_flow_kg_h(load_w=loads, supply_c=supply_c, return_c=return_c)
    flow = shares * wanted.sum()
    drop = (supply_c - return_c) * wanted / flow
    least, most = allowed_cooling_k(supply_c=supply_c, return_c=return_c)
    acceptable = (least <= drop) & (drop <= most)
    return DeadEndSystem(flow, drop, supply_c - drop, acceptable, float(whole * wanted.sum() ** 2))


@dataclass(frozen=True)
class RingPressures:
    """Gauge pressures along the flow at seven points.

    They are the pump's discharge, the top of the main riser, the far end of the top main, the radiator,
    the foot of the far riser, the pump's suction, and the discharge again.
    """

    distance_m: Values
    height_m: Values
    resting_pa: Values
    running_pa: Values
    gravity_pa: float
    boiling_margin_pa: float


def ring_pressures(
    *,
    height_m: float,
    length_m: float,
    pump_pa: float,
    tank_at: str = "suction",
    tank_above_m: float = 1.5,
    supply_c: float = 95,
    return_c: float = 70,
) -> RingPressures:
    """The pressure round a rectangular ring with an open tank joined at one of ``TANK_PLACES``.

    Pump and heater stand at the foot of the main riser, the radiator halfway down the far one. Friction
    spends the pump's and gravity's pressure evenly along the pipe. The resting system and the tank hold
    water at the return temperature; the tank's level is ``tank_above_m`` above the top main.

    >>> ring = ring_pressures(height_m=15, length_m=40, pump_pa=12_000)
    >>> (ring.running_pa - ring.resting_pa)[[0, 5]].round().tolist()
    [12000.0, 0.0]
    """
    high, long = checked("height_m", height_m, above=0), checked("length_m", length_m, above=0)
    pump = checked("pump_pa", pump_pa, at_least=0)
    level = high + checked("tank_above_m", tank_above_m, at_least=0)
    supply_c, return_c = checked_temperatures(supply_c, return_c)
    joint = {"discharge": 0, "top": 1, "suction": 5}[chosen("tank_at", tank_at, TANK_PLACES)]

    runs = np.array([high, long, high / 2, high / 2, long, 0])
    heights = np.array([0, high, high, high / 2, 0, 0, 0])
    densities = water.density_kg_m3(temperature_c=np.repeat([supply_c, return_c], 3))
    gravity = gravity_pressure_pa(height_m=high / 2, hot_c=supply_c, cooled_c=return_c)
    changes = -densities * GRAVITY_M_S2 * np.diff(heights) - (pump + gravity) * runs / runs.sum()
    changes[-1] += pump
    resting = densities[-1] * GRAVITY_M_S2 * (level - heights)
    running = np.cumsum([0, *changes])
    running += resting[joint] - running[joint]
    boiling_pa = 1e6 * water.boiling_pressure_abs_mpa(temperature_c=supply_c) - ATMOSPHERE_PA
    return RingPressures(
        np.cumsum([0, *runs]), heights, resting, running, gravity, float(running[:4].min() - boiling_pa)
    )
