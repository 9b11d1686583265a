"""The loads of a list of consumers in a climate: design, mean and annual, and their duration curve."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, checked, plain
from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.physics import loads
from heatlab.physics.climate import SEASON_LIMIT_C, Climate


@dataclass(frozen=True, kw_only=True)
class Consumer:
    """A building, a process, or both. What is left out takes no heat.

    The fields are the arguments of the functions in :mod:`heatlab.physics.loads`.
    """

    name: str = ""
    volume_m3: float = 0.0
    heating_w_m3k: float = 0.0
    ventilation_w_m3k: float = 0.0
    correction: float = 1.0
    indoor_c: float = 18.0
    ventilation_h_day: float = 16.0
    people: float = 0.0
    litres_per_day: float = 0.0
    hot_c: float = 65.0
    process_kw: float = 0.0
    ventilation_frost: str = "heating"


@dataclass(frozen=True)
class Loads:
    """The four kinds of load. The function that returns them names the unit."""

    heating: Values
    ventilation: Values
    hot_water: Values
    process: Values

    @property
    def total(self) -> Values:
        return self.heating + self.ventilation + self.hot_water + self.process


def _sum(parts: Sequence[Loads]) -> Loads:
    if not parts:
        raise InputError(_("The list of consumers is empty. Give at least one."))
    return Loads(*(plain(sum(kind)) for kind in zip(*(vars(part).values() for part in parts), strict=True)))


def _hot_water_kw(consumer: Consumer, cold_c: Values) -> Values:
    return loads.hot_water_kw(
        people=consumer.people, litres_per_day=consumer.litres_per_day, hot_c=consumer.hot_c, cold_c=cold_c
    )


def _consumer_kw(
    consumer: Consumer, climate: Climate, outdoor_c: Values, beyond_design: bool = False
) -> Loads:
    volume, indoor = consumer.volume_m3, consumer.indoor_c
    heating = loads.heating_kw(
        volume_m3=volume,
        heating_w_m3k=consumer.heating_w_m3k,
        indoor_c=indoor,
        design_outdoor_c=climate.design_outdoor_c,
        correction=consumer.correction,
    )
    ventilation_c = loads.ventilation_design_c(
        design_outdoor_c=climate.design_outdoor_c,
        ventilation_outdoor_c=climate.ventilation_outdoor_c,
        ventilation_frost=consumer.ventilation_frost,
    )
    ventilation = loads.ventilation_kw(
        volume_m3=volume,
        ventilation_w_m3k=consumer.ventilation_w_m3k,
        indoor_c=indoor,
        ventilation_outdoor_c=ventilation_c,
    )
    in_season = outdoor_c <= SEASON_LIMIT_C

    def now(design_kw: float, design_c: float, beyond: bool = False) -> Values:
        return in_season * loads.seasonal_load_kw(
            design_kw=design_kw,
            indoor_c=indoor,
            design_outdoor_c=design_c,
            outdoor_c=outdoor_c,
            beyond_design=beyond,
        )

    cold_c = np.where(in_season, loads.COLD_WATER_WINTER_C, loads.COLD_WATER_SUMMER_C)
    return Loads(
        heating=now(heating, climate.design_outdoor_c, beyond_design),
        ventilation=now(ventilation, ventilation_c),
        hot_water=_hot_water_kw(consumer, cold_c),
        process=checked("process_kw", consumer.process_kw, at_least=0) + 0 * outdoor_c,
    )


def loads_kw(
    *, consumers: Sequence[Consumer], climate: Climate, outdoor_c: Values = None, beyond_design: bool = False
) -> Loads:
    """The loads in kW at an outdoor temperature, with the fans running; by default the design loads.

    The season's mean temperature gives the mean loads. Above +8 °C only summer loads remain. With
    ``beyond_design``, heating goes on rising past the design frost.

    >>> from heatlab.physics.climate import city
    >>> foundry = Consumer(volume_m3=12000, heating_w_m3k=0.3, ventilation_w_m3k=1.2, indoor_c=16)
    >>> round(loads_kw(consumers=[foundry], climate=city("Magnitogorsk")).total, 1)
    900.0
    """
    outdoor = checked("outdoor_c", climate.design_outdoor_c if outdoor_c is None else outdoor_c)
    return _sum([_consumer_kw(consumer, climate, outdoor, beyond_design) for consumer in consumers])


def ventilation_hours(*, climate: Climate, ventilation_h_day: Values) -> Values:
    """The hours a year that ventilation takes heat: its hours a day on every whole day of the season."""
    return climate.season_days * checked("ventilation_h_day", ventilation_h_day, at_least=0, at_most=24)


def annual_heat_gj(*, consumers: Sequence[Consumer], climate: Climate) -> Loads:
    """The heat of a year in GJ: each mean load times the hours that it runs."""

    def of(consumer: Consumer) -> Loads:
        mean = _consumer_kw(consumer, climate, climate.season_mean_c)
        fan_hours = ventilation_hours(climate=climate, ventilation_h_day=consumer.ventilation_h_day)
        return Loads(
            heating=loads.annual_gj(mean_kw=mean.heating, hours=climate.season_hours),
            ventilation=loads.annual_gj(mean_kw=mean.ventilation, hours=fan_hours),
            hot_water=loads.annual_hot_water_gj(
                winter_kw=mean.hot_water,
                summer_kw=_hot_water_kw(consumer, loads.COLD_WATER_SUMMER_C),
                season_hours=climate.season_hours,
            ),
            process=loads.annual_gj(mean_kw=mean.process, hours=_working_hours(climate)),
        )

    return _sum([of(consumer) for consumer in consumers])


def _working_hours(climate: Climate) -> float:
    return max(loads.WORKING_YEAR_HOURS, climate.season_hours)


@dataclass(frozen=True)
class DurationCurve:
    """For each of ``hours``, the loads in kW that are reached or exceeded for so long in a year."""

    hours: Values
    outdoor_c: Values
    loads_kw: Loads

    def base_heat_share(self, *, base_kw: Values) -> Values:
        """The share of the year's heat that a source of ``base_kw`` gives if it always runs first."""
        base = np.asarray(checked("base_kw", base_kw, at_least=0))[..., np.newaxis]
        total = self.loads_kw.total
        whole = np.trapezoid(total, self.hours)
        if not whole > 0:
            raise InputError(_("These consumers take no heat. Give them a volume, people or a process."))
        return plain(np.trapezoid(np.minimum(total, base), self.hours) / whole)


def duration_curve(*, consumers: Sequence[Consumer], climate: Climate) -> DurationCurve:
    """The loads over the working year, largest first, by the climate's model of durations.

    Ventilation counts as running all day, as the trade draws this graph. In summer ``outdoor_c`` is NaN.
    """
    # Even steps of both temperature and time, since either may change fast while the other barely moves.
    temperatures = np.linspace(climate.design_outdoor_c, SEASON_LIMIT_C, 60)
    hours = np.union1d(
        climate.hours_below(outdoor_c=np.append(temperatures, climate.ventilation_outdoor_c)),
        np.linspace(0, climate.season_hours, 40),
    )
    season_c = np.minimum(climate.outdoor_c(hours=hours), SEASON_LIMIT_C)
    summer_c = np.full(2, SEASON_LIMIT_C + 1)
    return DurationCurve(
        hours=np.append(hours, [climate.season_hours, _working_hours(climate)]),
        outdoor_c=np.append(season_c, summer_c * np.nan),
        loads_kw=loads_kw(consumers=consumers, climate=climate, outdoor_c=np.append(season_c, summer_c)),
    )
