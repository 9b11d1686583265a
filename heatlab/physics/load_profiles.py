"""Loads hour by hour and month by month, and the tank that levels the hot-water load."""

from collections.abc import Sequence

import numpy as np

from heatlab._checks import Values, checked
from heatlab.physics import loads
from heatlab.physics.climate import SEASON_LIMIT_C, YEAR_HOURS, Climate
from heatlab.physics.constants import WATER_HEAT_CAPACITY_KJ_KGK
from heatlab.physics.district import Consumer, Loads, annual_heat_gj, loads_kw

# Assumed: a residential weekday, each hour from midnight as a multiple of the day's mean.
# fmt: off
_HOT_WATER_BY_HOUR = np.array([
    0.5, 0.2, 0.1, 0.1, 0.1, 0.2, 0.7, 1.3, 1.4, 1.2, 1.1, 1.0,
    1.0, 0.9, 0.8, 0.8, 0.9, 1.1, 1.5, 1.9, 2.4, 2.3, 1.6, 0.9,
])
# fmt: on
_FANS_START_HOUR = 7
_MONTH_STARTS = np.cumsum([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30])


def hourly_loads_kw(*, consumers: Sequence[Consumer], climate: Climate, outdoor_c: float) -> Loads:
    """The 24 hourly loads of a day of steady weather. Fans start at 7:00; hot water peaks in the evening."""
    steady = loads_kw(consumers=consumers, climate=climate, outdoor_c=outdoor_c)
    hours_since_start = (np.arange(24) - _FANS_START_HOUR) % 24
    ventilation = np.zeros(24)
    for consumer in consumers:
        fan_hours = checked("ventilation_h_day", consumer.ventilation_h_day, at_least=0, at_most=24)
        full_kw = loads_kw(consumers=[consumer], climate=climate, outdoor_c=outdoor_c).ventilation
        ventilation += full_kw * np.clip(fan_hours - hours_since_start, 0, 1)
    flat = np.ones(24)
    return Loads(
        steady.heating * flat, ventilation, steady.hot_water * _HOT_WATER_BY_HOUR, steady.process * flat
    )


def levelling_tank_m3(
    *, hourly_kw: Values, hot_c: float = 65.0, cold_c: float = loads.COLD_WATER_WINTER_C
) -> float:
    """The hot water to store so that the heater can run at the day's mean load.

    V = 3.6·ΔE/(c·(t_hot − t_cold)), where ΔE, in kWh, is the swing of the running sum of mean less demand.

    >>> round(levelling_tank_m3(hourly_kw=[0] * 12 + [100] * 12), 2)
    8.59
    """
    demand = np.atleast_1d(checked("hourly_kw", hourly_kw, at_least=0))
    rise = checked("hot_c", hot_c, above=checked("cold_c", cold_c, at_least=0), below=100) - cold_c
    swing_kwh = np.ptp(np.cumsum(demand.mean() - demand))
    return float(3.6 * swing_kwh / (WATER_HEAT_CAPACITY_KJ_KGK * rise))


def monthly_heat_gj(*, consumers: Sequence[Consumer], climate: Climate) -> Loads:
    """The heat of the year, shared among its twelve months by the climate's model of daily means.

    The summer repair stop is spread over all the days outside the heating season.
    """
    outdoor_c = climate.daily_mean_c(day=np.arange(365) + 0.5)
    summer_hours = YEAR_HOURS - climate.season_hours
    working = max(loads.WORKING_YEAR_HOURS - climate.season_hours, 0) / summer_hours if summer_hours else 1
    day_weight = np.where(outdoor_c <= SEASON_LIMIT_C, 1, working)
    daily = loads_kw(consumers=consumers, climate=climate, outdoor_c=outdoor_c)
    year = annual_heat_gj(consumers=consumers, climate=climate)

    def shared(daily_kw: Values, year_gj: float) -> Values:
        weights = np.add.reduceat(daily_kw * day_weight, _MONTH_STARTS)
        return year_gj * weights / (weights.sum() or 1)

    return Loads(*map(shared, vars(daily).values(), vars(year).values()))
