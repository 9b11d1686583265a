"""Section 1: the heat loads and their duration."""

from typing import Any

from heatlab.i18n import N_, _, number
from heatlab.physics import district, floor_loads, loads
from heatlab.project._calculation import MOST_TERMS, Calculation, Sheet, calls
from heatlab.project.sections._duration import climate_of, work_out_duration
from heatlab.reports._blocks import Heading, Paragraph


def of_consumers(work: Calculation, name: str) -> list[str]:
    return [sheet.prefix + name for sheet in work.consumers.values() if sheet.has(name)]


def work_out_loads(work: Calculation) -> None:
    work.begin(_("Heat loads and their duration"), "loads")
    work.add(Paragraph(_method(work)))
    for sheet in work.consumers.values():
        name = f"{sheet.subject} ({sheet.v.description})" if sheet.has("description") else sheet.subject
        work.add(Heading(_("Consumer {number}: {name}").format(number=sheet.index, name=name), sheet.subject))
        _heating(sheet)
        if sheet.v.ventilation_w_m3k or sheet.v.public_share or sheet.has("ventilation_kw"):
            _ventilation(sheet)
        if sheet.v.people or sheet.has("hot_water_kw"):
            _hot_water(sheet)
        kinds = [kind for kind in ("heating", "ventilation", "hot_water") if sheet.has(f"{kind}_kw")]
        sheet.total("load_kw", _("Design load"), "Q", "kW", [f"{kind}_kw" for kind in kinds])
        sheet.total(
            "annual_gj", _("Heat used in a year"), N_("E[year]"), "GJ", [f"{kind}_gj" for kind in kinds]
        )
    work.add(Heading(_("The whole district")))
    _totals(work)
    work_out_duration(work)


def _method(work: Calculation) -> str:
    ways = {
        "heating_w_m3k": _(
            "Heating and ventilation are found by aggregate indicators, from a building's outer volume."
        ),
        "heating_w_m2": _(
            "The loads of dwellings are found from their total floor area, by the aggregate indicators of "
            "SNiP 2.04.07-86 for their height and age."
        ),
    }
    sentences = [words for key, words in ways.items() if of_consumers(work, key)]
    if of_consumers(work, "heating_kw"):
        sentences.append(_("Loads that the task gives are taken as they stand."))
    return " ".join([*sentences, _("The factor 0.0036 turns kilowatt-hours into gigajoules.")])


def _design_heating(sheet: Sheet) -> None:
    if sheet.has("heating_w_m2"):
        public = r" \cdot (1 + <public_share>)" if sheet.v.public_share else ""
        formula = rf"\frac{{<heating_w_m2> \cdot <floor_area_m2>{public}}}{{1000}}"
        compute = calls(floor_loads.quarter_heating_kw, "floor_area_m2", "heating_w_m2", "public_share")
    else:
        correction = r"<correction> \cdot " if sheet.v.correction != 1 else ""
        formula = (
            rf"\frac{{{correction}<heating_w_m3k> \cdot <volume_m3> \cdot (<indoor_c>"
            rf" - <design_outdoor_c>)}}{{1000}}"
        )
        compute = calls(
            loads.heating_kw, "volume_m3", "heating_w_m3k", "indoor_c", "design_outdoor_c", "correction"
        )
    is_by_floors = sheet.has("floor_area_m2") and sheet.has("volume_m3")
    note = _("The volume is the floor area times a storey of 3 m.") if is_by_floors else ""
    sheet.step("heating_kw", _("Heating load"), N_("Q[h]"), "kW", formula, compute, note)


def _heating(sheet: Sheet) -> None:
    if not sheet.has("heating_kw"):
        _design_heating(sheet)
    sheet.step(
        "mean_heating_kw",
        _("Mean heating load"),
        N_("Q[hm]"),
        "kW",
        r"<heating_kw> \cdot \frac{<indoor_c> - <season_mean_c>}{<indoor_c> - <design_outdoor_c>}",
        calls(
            loads.seasonal_load_kw,
            "indoor_c",
            "design_outdoor_c",
            design_kw="heating_kw",
            outdoor_c="season_mean_c",
        ),
    )
    sheet.step(
        "heating_gj",
        _("Heating in a year"),
        N_("E[h]"),
        "GJ",
        r"0.0036 \cdot <mean_heating_kw> \cdot <season_hours>",
        calls(loads.annual_gj, mean_kw="mean_heating_kw", hours="season_hours"),
    )


def _ventilation(sheet: Sheet) -> None:
    rule = sheet.v.ventilation_frost
    frost = "ventilation_outdoor_c" if rule == "milder" else "design_outdoor_c"

    def frost_c(v: Any) -> float:
        return loads.ventilation_design_c(
            design_outdoor_c=v.design_outdoor_c,
            ventilation_outdoor_c=v.ventilation_outdoor_c,
            ventilation_frost=rule,
        )

    name, label, symbol = "ventilation_kw", _("Ventilation load"), N_("Q[v]")
    if sheet.v.public_share:
        share = floor_loads.public_ventilation_share(built=sheet.v.built if sheet.has("built") else None)
        inputs = ("floor_area_m2", "heating_w_m2", "public_share")
        sheet.step(
            name,
            label,
            symbol,
            "kW",
            rf"\frac{{{share:g} \cdot <public_share> \cdot <heating_w_m2> \cdot <floor_area_m2>}}{{1000}}",
            calls(floor_loads.quarter_ventilation_kw, *inputs, ventilation_share=share),
            _("Only the quarter's public buildings have ventilation."),
        )
    elif not sheet.has(name):
        sheet.step(
            name,
            label,
            symbol,
            "kW",
            rf"\frac{{<ventilation_w_m3k> \cdot <volume_m3> \cdot (<indoor_c> - <{frost}>)}}{{1000}}",
            lambda v: loads.ventilation_kw(
                volume_m3=v.volume_m3,
                ventilation_w_m3k=v.ventilation_w_m3k,
                indoor_c=v.indoor_c,
                ventilation_outdoor_c=frost_c(v),
            ),
            _("This is the older method, which is not allowed where harmful substances are given off.")
            if rule == "milder"
            else "",
        )
    sheet.step(
        "mean_ventilation_kw",
        _("Mean ventilation load"),
        N_("Q[vm]"),
        "kW",
        rf"<ventilation_kw> \cdot \frac{{<indoor_c> - <season_mean_c>}}{{<indoor_c> - <{frost}>}}",
        lambda v: loads.seasonal_load_kw(
            design_kw=v.ventilation_kw,
            indoor_c=v.indoor_c,
            design_outdoor_c=frost_c(v),
            outdoor_c=v.season_mean_c,
        ),
    )
    sheet.step(
        "ventilation_hours",
        _("Hours of ventilation"),
        N_("n[v]"),
        "h",
        r"<ventilation_h_day> \cdot \left\lfloor \frac{<season_hours>}{24} \right\rfloor",
        lambda v: district.ventilation_hours(climate=climate_of(v), ventilation_h_day=v.ventilation_h_day),
        _("The fans run on every whole day of the season."),
    )
    sheet.step(
        "ventilation_gj",
        _("Ventilation in a year"),
        N_("E[v]"),
        "GJ",
        r"0.0036 \cdot <mean_ventilation_kw> \cdot <ventilation_hours>",
        calls(loads.annual_gj, mean_kw="mean_ventilation_kw", hours="ventilation_hours"),
    )


def _hot_water_by_people(sheet: Sheet) -> None:
    for name, label, symbol, cold_c in (
        ("hot_water_kw", _("Hot-water load in winter"), N_("Q[hw]"), loads.COLD_WATER_WINTER_C),
        ("summer_hot_water_kw", _("Hot-water load in summer"), N_("Q[hws]"), loads.COLD_WATER_SUMMER_C),
    ):
        sheet.step(
            name,
            label,
            symbol,
            "kW",
            rf"\frac{{<people> \cdot <litres_per_day> \cdot 4.19 \cdot (<hot_c>"
            rf" - {cold_c:g})}}{{24 \cdot 3600}}",
            calls(loads.hot_water_kw, "people", "litres_per_day", "hot_c", cold_c=cold_c),
            _("Cold water comes in at {temperature} °C.").format(temperature=number(cold_c)),
        )


def _hot_water(sheet: Sheet) -> None:
    if sheet.v.people:
        _hot_water_by_people(sheet)
    else:
        sheet.step(
            "summer_hot_water_kw",
            _("Hot-water load in summer"),
            N_("Q[hws]"),
            "kW",
            r"<hot_water_kw> \cdot \frac{<hot_c> - 15}{<hot_c> - 5}",
            lambda v: (
                v.hot_water_kw * (v.hot_c - loads.COLD_WATER_SUMMER_C) / (v.hot_c - loads.COLD_WATER_WINTER_C)
            ),
            _("Cold water comes in at 5 °C in winter and at 15 °C in summer."),
        )
    sheet.step(
        "hot_water_gj",
        _("Hot water in a year"),
        N_("E[hw]"),
        "GJ",
        r"0.0036 \cdot (<hot_water_kw> \cdot <season_hours> + <summer_hot_water_kw> \cdot (8400"
        r" - <season_hours>))",
        calls(
            loads.annual_hot_water_gj,
            "season_hours",
            winter_kw="hot_water_kw",
            summer_kw="summer_hot_water_kw",
        ),
        _("The working year has 8400 hours."),
    )


def _totals(work: Calculation) -> None:
    whole = work.whole
    kinds = {
        "heating_kw": (_("Heating load"), N_("Q[h]")),
        "ventilation_kw": (_("Ventilation load"), N_("Q[v]")),
        "hot_water_kw": (_("Hot-water load in winter"), N_("Q[hw]")),
    }
    for name, (label, symbol) in kinds.items():
        whole.total(name, label, symbol, "kW", of_consumers(work, name))
    users = [sheet.prefix for sheet in work.consumers.values() if sheet.has("hot_water_kw")]
    peaks = " + ".join(rf"<{own}peak_factor> \cdot <{own}hot_water_kw>" for own in users)
    if len(users) > MOST_TERMS:
        factors = (work.any_symbol(users[0] + name) for name in ("peak_factor", "hot_water_kw"))
        peaks = r"\sum " + r" \cdot ".join(factors)
    whole.step(
        "peak_hot_water_kw",
        _("Peak hot-water load"),
        N_("Q[peak]"),
        "kW",
        peaks,
        lambda v: sum((v[f"{own}peak_factor"] * v[f"{own}hot_water_kw"] for own in users), 0.0),
    )
    whole.total("network_load_kw", _("Load of the water network"), "Q", "kW", list(kinds))
    if work.task.has_steam:
        whole.step(
            "process_kw",
            _("Process load"),
            N_("Q[p]"),
            "kW",
            r"\frac{<steam_heat_gj_t> \cdot <steam_output_t_month>}{0.0036 \cdot 720}",
            calls(loads.process_heat_kw, heat_gj_t="steam_heat_gj_t", output_t_month="steam_output_t_month"),
            _("A month has 720 hours."),
        )
        whole.step(
            "process_gj",
            _("Process heat in a year"),
            N_("E[p]"),
            "GJ",
            r"0.0036 \cdot <process_kw> \cdot 8400",
            calls(loads.annual_gj, mean_kw="process_kw", hours=loads.WORKING_YEAR_HOURS),
        )
    else:
        whole.total("process_kw", _("Process load"), N_("Q[p]"), "kW", [], _("The task has no process."))
    whole.total(
        "annual_gj",
        _("Heat used in a year"),
        N_("E[year]"),
        "GJ",
        [*of_consumers(work, "annual_gj"), "process_gj"],
    )
    columns = {
        "heating_kw": _("Heating"),
        "ventilation_kw": _("Ventilation"),
        "hot_water_kw": _("Hot-water supply"),
        "load_kw": _("Total"),
        "annual_gj": _("In a year"),
    }
    work.tabulate(_("Design loads of the consumers"), _("Consumer"), list(work.consumers.values()), columns)
