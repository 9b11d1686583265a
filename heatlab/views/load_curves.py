"""Explorers of heat loads: one building, the duration curve, a day, a year, and base against peak."""

from dataclasses import replace
from functools import cache

import numpy as np

from heatlab._checks import Values
from heatlab.drawing import Axis, Pen, Picture, round_up
from heatlab.drawing._style import BLUE, MAIN, ORANGE, TEAL, tint
from heatlab.i18n import N_, _, number, quantity
from heatlab.panels import Choice, Slider, Toggle, explorer
from heatlab.physics import climate as climates
from heatlab.physics import loads
from heatlab.physics.constants import KW_PER_GCAL_H
from heatlab.physics.district import Consumer, duration_curve
from heatlab.physics.load_profiles import hourly_loads_kw, levelling_tank_m3, monthly_heat_gj
from heatlab.views.load_graph import duration_axis, load_graph, stacked

_VOLUMES_M3 = np.arange(1000, 40_001, 50)

_CITY = Choice("city", N_("City"), climates.city_names, value="Magnitogorsk")
_BUILDING = Choice("building", N_("Building"), loads.BUILDINGS, value="offices")
_VOLUME = Slider("volume_m3", N_("Volume"), "V", "m³", low=1000, high=40_000, step=500, value=8000)
_OUTDOOR = Slider("outdoor_c", N_("Outdoor temperature"), N_("tₒ"), "°C", low=-40, high=8, step=1, value=-15)
_RESIDENTS = Slider("people", N_("Residents"), "m", "", low=0, high=4000, step=100, value=2000)
_PROCESS = Slider("process_kw", N_("Process load"), "Q", "kW", low=0, high=4000, step=100, value=0)


def _consumer(building: str, volume_m3: float, city: str, **others: float) -> Consumer:
    """A building with the norm's characteristics, corrected for its climate."""
    specific = loads.specific_characteristics(building=building, volume_m3=volume_m3)
    return Consumer(
        volume_m3=volume_m3,
        heating_w_m3k=specific.heating_w_m3k,
        ventilation_w_m3k=specific.ventilation_w_m3k,
        correction=loads.climate_correction(design_outdoor_c=climates.city(city).design_outdoor_c),
        litres_per_day=loads.daily_hot_water_l(building=building),
        **others,  # type: ignore[arg-type]
    )


def _neighbourhood(city: str, people: float, process_kw: float = 0, fans_h_day: float = 16) -> list[Consumer]:
    """Ten blocks of flats of 20 000 m³ each, and a hospital of 40 000 m³."""
    block = _consumer("dwellings", 20_000, city, people=people, process_kw=process_kw)
    return [
        replace(block, volume_m3=10 * block.volume_m3),
        _consumer("hospitals", 40_000, city, ventilation_h_day=fans_h_day),
    ]


@cache
def _characteristic_curve(building: str) -> Values:
    return loads.specific_characteristics(building=building, volume_m3=_VOLUMES_M3).heating_w_m3k


@explorer(_BUILDING, _VOLUME, _CITY)
def building_load(*, building: str, volume_m3: float, city: str) -> Picture:
    """The two look-ups behind Q = a·q₀·V·Δt."""
    design_c = climates.city(city).design_outdoor_c
    correction = loads.climate_correction(design_outdoor_c=design_c)
    picture = Picture(height_px=340)
    sizes = picture.plot(
        Axis(_("Volume"), "m³", 0, 40_000),
        Axis("q₀", "W/(m³·K)", 0, 0.8),
        title=_("Larger loses less"),
        share=1.4,
    )
    frosts = picture.plot(
        Axis(_("Design outdoor temperature"), "°C", -10, -55),
        Axis(_("Correction a"), "", 0.6, 1.6),
        title=_("Colder builds warmer"),
    )
    frosts.line(
        loads.TABLED_FROSTS_C,
        loads.climate_correction(design_outdoor_c=loads.TABLED_FROSTS_C),
        keepable=False,
    )
    frosts.dots(design_c, correction)
    frosts.label(design_c, correction, number(correction, 2), "above right")

    specific = loads.specific_characteristics(building=building, volume_m3=volume_m3)
    sizes.line(_VOLUMES_M3, _characteristic_curve(building))
    sizes.dots(volume_m3, specific.heating_w_m3k)
    sizes.label(volume_m3, specific.heating_w_m3k, number(specific.heating_w_m3k, 3), "above right")
    load_kw = loads.heating_kw(
        volume_m3=volume_m3,
        heating_w_m3k=specific.heating_w_m3k,
        indoor_c=Consumer.indoor_c,
        design_outdoor_c=design_c,
        correction=correction,
    )
    both_units = f"{quantity(load_kw, 'kW', 1)} = {quantity(load_kw / KW_PER_GCAL_H, 'Gcal/h', 3)}"
    picture.result(_("Load by the norm"), both_units)
    picture.result(_("Design outdoor temperature"), design_c, "°C", 0)
    picture.result(_("Ventilation characteristic"), specific.ventilation_w_m3k, "W/(m³·K)", 3)
    return picture


@explorer(
    _CITY,
    Choice("building", N_("Building"), loads.BUILDINGS, value="hospitals"),
    _VOLUME,
    Slider("people", N_("Hot-water users"), "m", "", low=0, high=1000, step=10, value=250),
    Slider("process_kw", N_("Process load"), "Q", "kW", low=0, high=500, step=10, value=0),
    _OUTDOOR,
)
def load_duration(
    *, city: str, building: str, volume_m3: float, people: float, process_kw: float, outdoor_c: float
) -> Picture:
    """The load and duration graph of one building."""
    consumer = _consumer(building, volume_m3, city, people=people, process_kw=process_kw)
    return load_graph(consumers=[consumer], climate=climates.city(city), outdoor_c=outdoor_c)


@explorer(
    Slider("outdoor_c", N_("Outdoor temperature"), N_("tₒ"), "°C", low=-34, high=20, step=1, value=-8),
    _RESIDENTS,
    Slider("fans_h_day", N_("Fans run for"), "z", "h", low=0, high=24, step=1, value=16),
    Toggle("tank", N_("Hot-water storage tank"), value=False),
)
def daily_load(*, outdoor_c: float, people: float, fans_h_day: float, tank: bool) -> Picture:
    """A neighbourhood in Magnitogorsk hour by hour, with or without a tank that levels its hot water."""
    consumers = _neighbourhood("Magnitogorsk", people, fans_h_day=fans_h_day)
    day = hourly_loads_kw(consumers=consumers, climate=climates.city("Magnitogorsk"), outdoor_c=outdoor_c)
    source_kw = day.total - tank * (day.hot_water - day.hot_water.mean())
    in_season = outdoor_c <= climates.SEASON_LIMIT_C
    cold_c = loads.COLD_WATER_WINTER_C if in_season else loads.COLD_WATER_SUMMER_C

    picture = Picture(height_px=360)
    hours = tuple((float(hour), str(hour)) for hour in range(0, 25, 3))
    plot = picture.plot(
        Axis(_("Time of day"), "h", 0, 24, ticks=hours),
        Axis(_("Load"), "kW", 0, round_up(day.total.max(), (2, 4, 7))),
    )
    for bottom, size, fill, name in list(stacked(day))[1:]:
        plot.bars(np.arange(24) + 0.5, size, fill, base=bottom, width=0.92, label=name)
    plot.line(np.repeat(np.arange(25), 2)[1:-1], np.repeat(source_kw, 2), MAIN, label=_("Load on the source"))
    picture.result(_("Peak on the source"), source_kw.max(), "kW", 0)
    picture.result(_("Mean of the day"), source_kw.mean(), "kW", 0)
    picture.result(_("Mean hot-water load"), day.hot_water.mean(), "kW", 0)
    picture.result(
        _("Tank that levels it"), levelling_tank_m3(hourly_kw=day.hot_water, cold_c=cold_c), "m³", 0
    )
    return picture


@explorer(_CITY, _RESIDENTS, _PROCESS)
def monthly_heat(*, city: str, people: float, process_kw: float) -> Picture:
    """The same neighbourhood month by month."""
    months = monthly_heat_gj(consumers=_neighbourhood(city, people, process_kw), climate=climates.city(city))
    names = _("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec").split()
    picture = Picture(height_px=340)
    plot = picture.plot(
        Axis(_("Month (model climate)"), "", -0.6, 11.6, ticks=tuple(enumerate(names))),
        Axis(_("Heat"), "GJ", 0, round_up(months.total.max(), (1.5, 2, 3, 5))),
    )
    for bottom, size, fill, name in stacked(months):
        plot.bars(np.arange(12), size, fill, base=bottom, label=name)
    picture.result(_("Heat in a year"), months.total.sum(), "GJ", 0)
    picture.result(_("January"), months.total[0], "GJ", 0)
    picture.result(_("July"), months.total[6], "GJ", 0)
    picture.result(_("Share of hot water"), 100 * months.hot_water.sum() / months.total.sum(), "%", 0)
    return picture


@explorer(
    Slider("base_percent", N_("Base source, share of the peak"), "α", "%", low=5, high=100, step=1, value=50),
    _CITY,
    _RESIDENTS,
    _PROCESS,
)
def base_and_peak(*, base_percent: float, city: str, people: float, process_kw: float) -> Picture:
    """How a base source and a peak boiler share the neighbourhood's year."""
    curve = duration_curve(consumers=_neighbourhood(city, people, process_kw), climate=climates.city(city))
    total_kw = curve.loads_kw.total
    base_kw = total_kw[0] * base_percent / 100
    sizes = np.linspace(0, 100, 51)
    heat_percent = 100 * curve.base_heat_share(base_kw=base_kw)

    picture = Picture(height_px=360)
    year = picture.plot(duration_axis(), Axis(_("Load"), "kW", 0, round_up(total_kw[0])), share=1.5)
    covered_kw = np.minimum(total_kw, base_kw)
    year.area(curve.hours, covered_kw, total_kw, tint(ORANGE, 0.6), label=_("Peak boiler"))
    year.area(curve.hours, 0, covered_kw, tint(TEAL, 0.3), label=_("Base source"))
    year.line(curve.hours, total_kw, MAIN)
    gain = picture.plot(Axis(_("Share of the peak"), "%", 0, 100), Axis(_("Share of the heat"), "%", 0, 105))
    gain.line(sizes, 100 * curve.base_heat_share(base_kw=total_kw[0] * sizes / 100), Pen(BLUE))
    gain.dots(base_percent, heat_percent)
    gain.label(base_percent, heat_percent, quantity(heat_percent, "%", 0), "below right", bold=True)

    picture.result(_("Base source"), base_kw, "kW", 0)
    picture.result(_("Its share of the heat"), heat_percent, "%", 1)
    picture.result(_("Peak boiler"), total_kw[0] - base_kw, "kW", 0)
    picture.result(_("It runs for"), np.interp(-base_kw, -total_kw, curve.hours), "h", 0)
    return picture
