"""Section 1, last part: the loads against the outdoor temperature, and their duration."""

from typing import Any

from heatlab.i18n import _, number
from heatlab.physics import district, loads
from heatlab.physics.climate import SEASON_LIMIT_C, Climate
from heatlab.project._calculation import Calculation, Sheet, with_unit
from heatlab.project.task._buildings import GIVEN_LOADS
from heatlab.reports._blocks import Figure, Paragraph, Table
from heatlab.views.load_graph import load_graph

_CLIMATE_KEYS = ("design_outdoor_c", "ventilation_outdoor_c", "season_hours", "season_mean_c")
_HABITS = ("indoor_c", "ventilation_h_day", "ventilation_frost", "hot_c")


def climate_of(v: Any) -> Climate:
    return Climate(**{key: v[key] for key in _CLIMATE_KEYS})


def consumers_of(work: Calculation) -> list[district.Consumer]:
    """The consumers as the load graphs take them, the process last.

    However their loads were given, those that follow the weather alike count as one building.
    """
    groups: dict[tuple[Any, ...], list[Sheet]] = {}
    for sheet in work.consumers.values():
        groups.setdefault(tuple(sheet.v[name] for name in _HABITS), []).append(sheet)
    return [*map(_as_one_building, groups.values()), district.Consumer(process_kw=work.values["process_kw"])]


def _as_one_building(sheets: list[Sheet]) -> district.Consumer:
    v = sheets[0].v
    heating_kw, ventilation_kw, hot_water_kw = (
        sum(sheet.v[name] for sheet in sheets if sheet.has(name)) for name in GIVEN_LOADS
    )
    frost_c = loads.ventilation_design_c(
        design_outdoor_c=v.design_outdoor_c,
        ventilation_outdoor_c=v.ventilation_outdoor_c,
        ventilation_frost=v.ventilation_frost,
    )
    # In 1000 m³, a characteristic of 1 W/(m³·K) takes 1 kW for each kelvin.
    return district.Consumer(
        volume_m3=1000,
        heating_w_m3k=heating_kw / (v.indoor_c - v.design_outdoor_c),
        ventilation_w_m3k=ventilation_kw / (v.indoor_c - frost_c),
        people=1,
        litres_per_day=hot_water_kw / loads.hot_water_kw(people=1, litres_per_day=1, hot_c=v.hot_c),
        **{name: v[name] for name in _HABITS},
    )


def work_out_duration(work: Calculation) -> None:
    climate, consumers = climate_of(work.values), consumers_of(work)
    corners = {SEASON_LIMIT_C, 0, -15, climate.ventilation_outdoor_c, climate.design_outdoor_c}
    outdoor_c = sorted((t for t in corners if t >= climate.design_outdoor_c), reverse=True)
    load = district.loads_kw(consumers=consumers, climate=climate, outdoor_c=outdoor_c)
    kinds = (_("Heating"), _("Ventilation"), _("Hot-water supply"), _("Process"), _("Total"))
    header = [
        with_unit(_("Outdoor temperature"), "°C"),
        with_unit(_("As cold or colder"), "h"),
        *(with_unit(kind, "kW") for kind in kinds),
    ]
    rows = [
        [number(t), number(hours, 0), *(number(kw, 1) for kw in kilowatts)]
        for t, hours, *kilowatts in zip(
            outdoor_c, climate.hours_below(outdoor_c=outdoor_c), *vars(load).values(), load.total, strict=True
        )
    ]
    work.add(
        Paragraph(
            _(
                "Heating and ventilation grow in proportion to the difference between the rooms and the "
                "outdoor air, each up to its own design temperature. The hours come from a model curve that "
                "has the season's length and mean temperature, not from measurements."
            )
        ),
        Table(_("Loads against the outdoor temperature"), header, rows),
        Figure(_("Heat loads and their duration"), lambda: load_graph(consumers=consumers, climate=climate)),
    )
