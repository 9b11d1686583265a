"""How many steam boilers a boiler house needs."""

import numpy as np

from heatlab._checks import Values, checked, plain

COINCIDENCE = 0.8  # the consumers' peaks do not fall on one hour
LOAD_MARGIN = 1.25
AIR_CONDITIONING_FACTOR = 1.2
OWN_NEEDS_FACTOR = 1.05  # for a gas-fired house
OVERLOAD = 1.1  # what the remaining boilers may be forced to while one is out
EMERGENCY_HEATING_SHARE = 0.75


def rough_load_kw(
    *, heating_kw: Values, ventilation_kw: Values, hot_water_kw: Values, process_kw: Values
) -> Values:
    """A first estimate of the house's load: Q = 0.8·1.25·(Q_h + 1.2·Q_v + Q_hw + Q_p).

    >>> round(rough_load_kw(heating_kw=321.4, ventilation_kw=585.6, hot_water_kw=14.5, process_kw=547.8))
    1586
    """
    connected = (
        checked("heating_kw", heating_kw, at_least=0)
        + AIR_CONDITIONING_FACTOR * checked("ventilation_kw", ventilation_kw, at_least=0)
        + checked("hot_water_kw", hot_water_kw, at_least=0)
        + checked("process_kw", process_kw, at_least=0)
    )
    return COINCIDENCE * LOAD_MARGIN * connected


def _demands(heater_steam_kg_s: Values, process_steam_kg_s: Values) -> tuple[Values, Values]:
    return (
        checked("heater_steam_kg_s", heater_steam_kg_s, at_least=0),
        checked("process_steam_kg_s", process_steam_kg_s, at_least=0),
    )


def rough_steam_kg_s(*, heater_steam_kg_s: Values, process_steam_kg_s: Values) -> Values:
    """The peak steam output before the scheme is solved: D = 1.05·(D_heater + D_process).

    >>> round(rough_steam_kg_s(heater_steam_kg_s=0.405, process_steam_kg_s=0.19), 3)
    0.625
    """
    return OWN_NEEDS_FACTOR * sum(_demands(heater_steam_kg_s, process_steam_kg_s))


def reserve_margin_kg_s(
    *, count: Values, unit_steam_kg_s: Values, heater_steam_kg_s: Values, process_steam_kg_s: Values
) -> Values:
    """Steam to spare with one boiler out: 1.1·(n − 1)·D_unit − D_process − 0.75·D_heater.

    The reserve condition holds when this is not negative: the process keeps all its steam and
    the network three quarters of its own.

    >>> demand = dict(unit_steam_kg_s=0.444, heater_steam_kg_s=0.405, process_steam_kg_s=0.19)
    >>> round(reserve_margin_kg_s(count=2, **demand), 3)
    -0.005
    """
    heater, process = _demands(heater_steam_kg_s, process_steam_kg_s)
    working = checked("count", count, at_least=1) - 1
    unit = checked("unit_steam_kg_s", unit_steam_kg_s, above=0)
    return OVERLOAD * working * unit - process - EMERGENCY_HEATING_SHARE * heater


def boiler_count(*, unit_steam_kg_s: Values, heater_steam_kg_s: Values, process_steam_kg_s: Values) -> Values:
    """The fewest boilers that cover the peak steam output and meet the reserve condition.

    >>> boiler_count(unit_steam_kg_s=0.444, heater_steam_kg_s=0.405, process_steam_kg_s=0.19)
    3
    """
    demand = {"heater_steam_kg_s": heater_steam_kg_s, "process_steam_kg_s": process_steam_kg_s}
    # A lone boiler leaves nothing when it is out, so its margin is the whole emergency demand.
    emergency = -reserve_margin_kg_s(count=1, unit_steam_kg_s=unit_steam_kg_s, **demand)
    needed = np.maximum(
        rough_steam_kg_s(**demand) / unit_steam_kg_s, 1 + emergency / (OVERLOAD * unit_steam_kg_s)
    )
    return plain(np.ceil(np.round(needed, 9)).astype(int))
