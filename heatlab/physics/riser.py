"""A heating riser floor by floor: water temperatures, radiator areas and gravity pressure."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from heatlab._checks import Values, checked, chosen, plain
from heatlab.errors import RangeError
from heatlab.i18n import N_, _, number
from heatlab.physics import water
from heatlab.physics.carrier import network_flow_kg_s
from heatlab.physics.constants import GRAVITY_M_S2
from heatlab.physics.regulation import RADIATOR_EXPONENT

RISER_KINDS = ("top_feed", "inverted", "u_shaped", "bifilar", "two_pipe")

# An assumed radiator: 650 W/m² when its water is 70 K above the room, and the power 1.25 of that excess.
RATED_FLUX_W_M2 = 650.0
RATED_EXCESS_K = 70.0
RADIATOR_POWER = 1 / RADIATOR_EXPONENT
# A sectional radiator fed from below needs 12 to 14 % more surface.
UPWARD_AREA_FACTOR = 1.13

STOREY_M = 3.0
LOWEST_RADIATOR_M = 2.0  # above the middle of the heater in the basement


def checked_temperatures(supply_c: Values, return_c: Values) -> tuple[Values, Values]:
    """Both temperatures of a heating system, with the supply the warmer."""
    supply = checked("supply_c", supply_c, above=0, at_most=water.MAX_WATER_C)
    why = N_("The water cools in the radiators, so the return is colder than the supply.")
    return supply, checked("return_c", return_c, at_least=0, below=supply, why=why)


def heating_flow_kg_h(*, load_w: Values, supply_c: Values, return_c: Values) -> Values:
    """The flow that carries a load: G = 3.6·Q/(c·Δt), with c = 4.19 kJ/(kg·K).

    >>> round(heating_flow_kg_h(load_w=7500, supply_c=95, return_c=70), 1)
    257.8
    """
    load_kw = checked("load_w", load_w, at_least=0) / 1000
    return 3600 * network_flow_kg_s(load_kw=load_kw, supply_c=supply_c, return_c=return_c)


def radiator_area_m2(*, load_w: Values, mean_c: Values, indoor_c: Values = 18) -> Values:
    """The surface that gives a load: F = Q/(650·((t_mean − t_room)/70)^1.25).

    >>> radiator_area_m2(load_w=1300, mean_c=88)
    2.0
    """
    indoor = checked("indoor_c", indoor_c)
    excess = checked("mean_c", mean_c, above=indoor) - indoor
    flux = RATED_FLUX_W_M2 * (excess / RATED_EXCESS_K) ** RADIATOR_POWER
    return checked("load_w", load_w, at_least=0) / flux


def gravity_pressure_pa(*, height_m: Values, hot_c: Values, cooled_c: Values) -> Values:
    """Δp = g·h·(ρ_cooled − ρ_hot), for water cooled ``height_m`` above the middle of the heater.

    Cooling below the heater, a negative height, works against the circulation.

    >>> round(gravity_pressure_pa(height_m=3, hot_c=95, cooled_c=70))
    467
    """
    hot = checked("hot_c", hot_c, at_least=0, at_most=water.MAX_WATER_C)
    cooled = checked("cooled_c", cooled_c, at_least=0, at_most=water.MAX_WATER_C)
    heavier = water.density_kg_m3(temperature_c=cooled) - water.density_kg_m3(temperature_c=hot)
    return GRAVITY_M_S2 * checked("height_m", height_m) * heavier


@dataclass(frozen=True)
class Riser:
    """A riser at design load. Each array has one value a radiator, in the order the water meets them.

    ``floor`` counts from 1; ``mixed_c`` is the riser's water after the bypass has joined it again;
    ``gravity_pa`` is the gravity pressure in the ring through the radiator.
    """

    flow_kg_h: float
    floor: Values
    load_w: Values
    radiator_flow_kg_h: Values
    inlet_c: Values
    outlet_c: Values
    mixed_c: Values
    area_m2: Values
    gravity_pa: Values

    @property
    def floor_area_m2(self) -> Values:
        """The surface on each floor, lowest first."""
        return np.bincount(self.floor - 1, weights=self.area_m2)


def riser(
    *,
    kind: str,
    floor_loads_w: ArrayLike,
    supply_c: float = 95,
    return_c: float = 70,
    indoor_c: float = 18,
    inflow_share: float = 1,
) -> Riser:
    """Size the radiators of a riser of one of ``RISER_KINDS``; the loads are listed from the lowest floor.

    A one-pipe radiator takes ``inflow_share`` of the riser's flow, and its bypass the rest. U-shaped and
    bifilar risers put half of a floor's load on each leg. Bifilar and two-pipe risers have no bypass.

    >>> top_fed = riser(kind="top_feed", floor_loads_w=[1500] * 5)
    >>> top_fed.outlet_c.tolist(), top_fed.floor_area_m2.round(2).tolist()
    ([90.0, 85.0, 80.0, 75.0, 70.0], [3.16, 2.83, 2.56, 2.33, 2.13])
    """
    chosen("kind", kind, RISER_KINDS)
    loads = np.ravel(checked("floor_loads_w", floor_loads_w, above=0))
    if not loads.size:
        raise RangeError("floor_loads_w", _("is empty, but must hold one load for each floor."))
    supply_c, return_c = checked_temperatures(supply_c, return_c)
    checked("indoor_c", indoor_c, below=return_c, why=N_("A radiator cannot cool water below the room."))
    share = checked("inflow_share", inflow_share, above=0, at_most=1)

    floor, rising = _route(kind, loads.size)
    load = loads[floor - 1] * loads.size / floor.size
    flow = heating_flow_kg_h(load_w=loads.sum(), supply_c=supply_c, return_c=return_c)
    if kind == "two_pipe":
        inlet, mixed = np.full(floor.size, supply_c), np.full(floor.size, return_c)
        outlet, radiator_flow = mixed, flow * load / load.sum()
    else:
        share = 1.0 if kind == "bifilar" else share
        cooling = (supply_c - return_c) * load / load.sum()
        mixed = supply_c - np.cumsum(cooling)
        inlet = mixed + cooling
        _require_warm_outlets(share, least_share=(cooling / (inlet - indoor_c)).max())
        outlet, radiator_flow = inlet - cooling / share, np.full(floor.size, share * flow)

    area = radiator_area_m2(load_w=load, mean_c=(inlet + outlet) / 2, indoor_c=indoor_c)
    height = LOWEST_RADIATOR_M + STOREY_M * (floor - 1)
    gravity = gravity_pressure_pa(height_m=height, hot_c=inlet, cooled_c=mixed)
    return Riser(
        flow_kg_h=plain(flow),
        floor=floor,
        load_w=load,
        radiator_flow_kg_h=radiator_flow,
        inlet_c=inlet,
        outlet_c=outlet,
        mixed_c=mixed,
        # Bifilar risers heat with coils and convectors, which do not mind the direction of the flow.
        area_m2=area * np.where(rising & (kind != "bifilar"), UPWARD_AREA_FACTOR, 1),
        gravity_pa=gravity if kind == "two_pipe" else np.full(floor.size, gravity.sum()),
    )


def _route(kind: str, floors: int) -> tuple[Values, Values]:
    """The floor of each radiator along the flow, and whether the water rises through it."""
    up = np.arange(1, floors + 1)
    legs = {"inverted": [up], "u_shaped": [up, up[::-1]], "bifilar": [up, up[::-1]]}.get(kind, [up[::-1]])
    return np.concatenate(legs), np.repeat([leg is up for leg in legs], floors)


def _require_warm_outlets(share: float, *, least_share: float) -> None:
    if share <= least_share:
        complaint = _(
            "is {value}, but must be above {limit}: so little water would have to leave a radiator "
            "colder than the room."
        )
        raise RangeError("inflow_share", complaint.format(value=number(share), limit=number(least_share, 2)))
