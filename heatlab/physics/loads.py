"""Heat loads by aggregate indicators: heating, ventilation, hot water and industrial processes."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from heatlab._checks import Values, checked, chosen, plain
from heatlab._resources import reference_table
from heatlab.errors import RangeError
from heatlab.i18n import N_, _
from heatlab.physics.constants import W_PER_KCAL_H, WATER_HEAT_CAPACITY_KJ_KGK

BUILDINGS = {
    "dwellings": N_("Dwellings and hotels"),
    "offices": N_("Office buildings"),
    "kindergartens": N_("Kindergartens"),
    "schools": N_("Schools"),
    "clinics": N_("Clinics"),
    "hospitals": N_("Hospitals"),
    "baths": N_("Baths"),
    "catering": N_("Catering"),
}
CHARACTERISTIC_TABLES = {"norm": N_("The norm"), "printed": N_("The printed manual")}
VENTILATION_FROSTS = {
    "heating": N_("The design temperature for heating"),
    "milder": N_("The milder one of the older method"),
}
RESIDENT_LITRES_PER_DAY = 105.0  # in flats with baths
STAFF_LITRES_PER_DAY = 20.0  # assumed, for any building that people do not live in
NEWER_DWELLINGS_YEAR = 1958  # lighter walls from this year on
WORKING_YEAR_HOURS = 8400.0  # 350 days: the rest of the year is the summer repair stop
MONTH_HOURS = 720.0
COLD_WATER_WINTER_C = 5.0
COLD_WATER_SUMMER_C = 15.0
GJ_PER_KWH = 0.0036
TABLED_FROSTS_C = tuple(range(-10, -56, -5))  # where the climate correction is given

_table = cache(reference_table)


@dataclass(frozen=True)
class SpecificCharacteristics:
    """The heat that one cubic metre of a building needs for each kelvin, at a design frost of −30 °C."""

    heating_w_m3k: Values
    ventilation_w_m3k: Values


def tables_with(building: str) -> list[str]:
    """The tables of q₀ that have this kind of building, the norm first.

    >>> tables_with("dwellings"), tables_with("schools")
    (['norm', 'printed'], ['norm'])
    """
    if chosen("building", building, BUILDINGS) == "dwellings":
        return list(CHARACTERISTIC_TABLES)
    return [
        table
        for table in CHARACTERISTIC_TABLES
        if any(row["building"] == building for row in _table(f"specific_heating_{table}"))
    ]


def volume_limits_m3(table: str) -> list[float]:
    """The volumes at which a table of q₀ goes over to its next row. The norm's dwellings have no steps.

    >>> volume_limits_m3("norm")
    [5000.0, 10000.0, 15000.0]
    """
    rows = _table(f"specific_heating_{chosen('table', table, CHARACTERISTIC_TABLES)}")
    return sorted({float(row["up_to_m3"]) for row in rows} - {np.inf})


def _by_volume(table: str, building: str, column: str, volume_m3: Values) -> Values:
    rows = [row for row in _table(f"specific_heating_{table}") if row["building"] == building]
    if not rows:
        raise RangeError(
            "table",
            _("has no row for this kind of building ({building}). Choose the other table.").format(
                building=_(BUILDINGS[building])
            ),
        )
    band = np.searchsorted([float(row["up_to_m3"]) for row in rows], volume_m3)
    return plain(np.array([float(row[column]) for row in rows])[band])


def _of_dwellings_kcal_hm3k(volume_m3: Values, built: Values) -> Values:
    rows = _table("specific_heating_dwellings")
    volumes, older, newer = ([float(row[column]) for row in rows] for column in rows[0])
    is_older = (
        built is not None and checked("built", built, at_least=1700, at_most=2200) < NEWER_DWELLINGS_YEAR
    )
    return plain(
        np.where(is_older, np.interp(volume_m3, volumes, older), np.interp(volume_m3, volumes, newer))
    )


def specific_characteristics(
    *, building: str, volume_m3: Values, table: str = "norm", built: Values = None
) -> SpecificCharacteristics:
    """q₀ and q_v for a kind of building (a key of ``BUILDINGS``) and its volume by outer dimensions.

    Dwellings are interpolated from 100 to 50 000 m³ and keep the end values beyond. They count as built
    in 1958 or later unless ``built`` gives the year. ``table="printed"`` takes q₀ from the printed manual,
    which is 24 to 36 % below the norm and has no schools. q_v is always the norm's; dwellings have none,
    since their radiators also warm the fresh air.

    >>> round(specific_characteristics(building="offices", volume_m3=8000).heating_w_m3k, 3)
    0.442
    """
    chosen("building", building, BUILDINGS)
    volume = checked("volume_m3", volume_m3, above=0)
    if chosen("table", table, CHARACTERISTIC_TABLES) == "printed":
        heating = _by_volume("printed", building, "heating_w_m3k", volume)
    elif building == "dwellings":
        heating = W_PER_KCAL_H * _of_dwellings_kcal_hm3k(volume, built)
    else:
        heating = W_PER_KCAL_H * _by_volume("norm", building, "heating_kcal_hm3k", volume)
    if building == "dwellings":
        return SpecificCharacteristics(heating, 0 * volume)
    return SpecificCharacteristics(
        heating, W_PER_KCAL_H * _by_volume("norm", building, "ventilation_kcal_hm3k", volume)
    )


def climate_correction(*, design_outdoor_c: Values) -> Values:
    """The factor a on a tabled q₀, for −55 to −10 °C: colder places build warmer walls.

    >>> round(climate_correction(design_outdoor_c=-34), 2)
    0.96
    """
    design = checked("design_outdoor_c", design_outdoor_c, at_least=-55, at_most=-10)
    rows = _table("climate_correction")[::-1]
    temperatures, factors = ([float(row[key]) for row in rows] for key in ("design_outdoor_c", "factor"))
    return plain(np.interp(design, temperatures, factors))


def _checked_indoor(indoor_c: Values, design_c: Values) -> Values:
    return checked(
        "indoor_c", indoor_c, above=design_c, at_most=40, why=N_("Rooms are warmer than outdoors.")
    )


def heating_kw(
    *,
    volume_m3: Values,
    heating_w_m3k: Values,
    indoor_c: Values,
    design_outdoor_c: Values,
    correction: Values = 1.0,
) -> Values:
    """The design heating load Q = a·q₀·V·(t_in − t_design).

    ``correction`` is a; leave it at 1 when q₀ is already that of the local building.

    >>> round(heating_kw(volume_m3=8000, heating_w_m3k=0.34, indoor_c=18, design_outdoor_c=-34), 2)
    141.44
    """
    design = checked("design_outdoor_c", design_outdoor_c, at_least=-70)
    specific = checked("correction", correction, above=0) * checked(
        "heating_w_m3k", heating_w_m3k, at_least=0
    )
    return _by_indicator(volume_m3, specific, indoor_c, design)


def ventilation_design_c(
    *, design_outdoor_c: Values, ventilation_outdoor_c: Values, ventilation_frost: str = "heating"
) -> Values:
    """The outdoor temperature t_vent that ventilation is designed for: that of heating (SP 60.13330).

    ``"milder"`` is the older method, which cuts the fresh air in a harder frost. It was never allowed
    where harmful substances are given off.

    >>> ventilation_design_c(design_outdoor_c=-34, ventilation_outdoor_c=-22)
    -34.0
    """
    if chosen("ventilation_frost", ventilation_frost, VENTILATION_FROSTS) == "milder":
        return checked("ventilation_outdoor_c", ventilation_outdoor_c)
    return checked("design_outdoor_c", design_outdoor_c)


def ventilation_kw(
    *, volume_m3: Values, ventilation_w_m3k: Values, indoor_c: Values, ventilation_outdoor_c: Values
) -> Values:
    """The design ventilation load Q = q_v·V·(t_in − t_vent), with t_vent by :func:`ventilation_design_c`.

    >>> round(ventilation_kw(volume_m3=12000, ventilation_w_m3k=1.2, indoor_c=16, ventilation_outdoor_c=-34))
    720
    """
    design = checked("ventilation_outdoor_c", ventilation_outdoor_c, at_least=-70)
    specific = checked("ventilation_w_m3k", ventilation_w_m3k, at_least=0)
    return _by_indicator(volume_m3, specific, indoor_c, design)


def _by_indicator(volume_m3: Values, specific_w_m3k: Values, indoor_c: Values, design_c: Values) -> Values:
    volume = checked("volume_m3", volume_m3, at_least=0)
    return specific_w_m3k * volume * (_checked_indoor(indoor_c, design_c) - design_c) / 1000


def seasonal_load_kw(
    *,
    design_kw: Values,
    indoor_c: Values,
    design_outdoor_c: Values,
    outdoor_c: Values,
    beyond_design: bool = False,
) -> Values:
    """A heating or ventilation load in other weather: Q = Q_design·(t_in − t)/(t_in − t_design).

    It stops at the design load, unless ``beyond_design`` lets it rise in a harder frost. At the season's
    mean temperature it is the mean load.

    >>> round(seasonal_load_kw(design_kw=180, indoor_c=16, design_outdoor_c=-34, outdoor_c=-7.9), 2)
    86.04
    """
    design = checked("design_outdoor_c", design_outdoor_c, at_least=-70)
    indoor = _checked_indoor(indoor_c, design)
    share = np.clip(
        (indoor - checked("outdoor_c", outdoor_c)) / (indoor - design), 0, None if beyond_design else 1
    )
    return plain(checked("design_kw", design_kw, at_least=0) * share)


def daily_hot_water_l(*, building: str) -> float:
    """The litres b that a person uses a day: 105 for a resident (SNiP 2.04.07-86), else an assumed 20.

    >>> daily_hot_water_l(building="dwellings")
    105.0
    """
    is_home = chosen("building", building, BUILDINGS) == "dwellings"
    return RESIDENT_LITRES_PER_DAY if is_home else STAFF_LITRES_PER_DAY


def hot_water_kw(
    *,
    people: Values,
    litres_per_day: Values,
    hot_c: Values = 65.0,
    cold_c: Values = COLD_WATER_WINTER_C,
    hours_per_day: Values = 24.0,
) -> Values:
    """The mean hot-water load Q = m·b·c·(t_hot − t_cold)/n, with b in litres a person a day.

    >>> round(hot_water_kw(people=250, litres_per_day=20), 2)
    14.55
    """
    cold = checked("cold_c", cold_c, at_least=0)
    rise = checked("hot_c", hot_c, above=cold, below=100) - cold
    daily_kg = checked("people", people, at_least=0) * checked("litres_per_day", litres_per_day, at_least=0)
    seconds = 3600 * checked("hours_per_day", hours_per_day, above=0, at_most=24)
    return daily_kg * WATER_HEAT_CAPACITY_KJ_KGK * rise / seconds


def process_heat_kw(
    *, heat_gj_t: Values, output_t_month: Values, month_hours: Values = MONTH_HOURS
) -> Values:
    """The mean load of a process, Q = q·N/n, from its heat a tonne and its monthly output.

    >>> round(process_heat_kw(heat_gj_t=0.71, output_t_month=2000), 1)
    547.8
    """
    heat_gj = checked("heat_gj_t", heat_gj_t, at_least=0) * checked(
        "output_t_month", output_t_month, at_least=0
    )
    return heat_gj / GJ_PER_KWH / checked("month_hours", month_hours, above=0, at_most=744)


def process_steam_kg_s(
    *,
    load_kw: Values,
    steam_kj_kg: Values,
    condensate_share: Values,
    condensate_c: Values,
    cold_c: Values = COLD_WATER_WINTER_C,
) -> Values:
    """The steam flow D from Q = D·(h − c·t_cold) − β·D·c·(t_cond − t_cold).

    ``steam_kj_kg`` is the enthalpy h at the consumer; ``condensate_share`` is the share β that comes back.

    >>> round(process_steam_kg_s(load_kw=547.8, steam_kj_kg=3057, condensate_share=0.5, condensate_c=80), 3)
    0.19
    """
    cold = checked("cold_c", cold_c, at_least=0, below=100)
    condensate = checked("condensate_c", condensate_c, at_least=cold, at_most=250)
    share = checked("condensate_share", condensate_share, at_least=0, at_most=1)
    steam = checked("steam_kj_kg", steam_kj_kg, at_least=1500, at_most=4200)
    used_kj_kg = steam - WATER_HEAT_CAPACITY_KJ_KGK * (cold + share * (condensate - cold))
    return checked("load_kw", load_kw, at_least=0) / used_kj_kg


def annual_gj(*, mean_kw: Values, hours: Values) -> Values:
    """The heat that a mean load takes in the hours that it runs in a year.

    >>> round(annual_gj(mean_kw=86.04, hours=5250))
    1626
    """
    hours = checked("hours", hours, at_least=0, at_most=8784)
    return checked("mean_kw", mean_kw, at_least=0) * hours * GJ_PER_KWH


def annual_hot_water_gj(
    *, winter_kw: Values, summer_kw: Values, season_hours: Values, year_hours: Values = WORKING_YEAR_HOURS
) -> Values:
    """Q = Q_winter·n₀ + Q_summer·(n − n₀). A season longer than the working year n leaves no summer.

    >>> round(annual_hot_water_gj(winter_kw=14.55, summer_kw=12.12, season_hours=5250))
    412
    """
    season = checked("season_hours", season_hours, at_least=0, at_most=8784)
    summer = plain(np.maximum(checked("year_hours", year_hours, above=0, at_most=8784) - season, 0))
    winter_gj = annual_gj(mean_kw=checked("winter_kw", winter_kw, at_least=0), hours=season)
    return winter_gj + annual_gj(mean_kw=checked("summer_kw", summer_kw, at_least=0), hours=summer)
