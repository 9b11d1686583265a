"""Section 6: central regulation of the water network."""

from typing import Any

from heatlab.drawing import Picture
from heatlab.i18n import N_, _, number
from heatlab.physics import design_flows, loads, regulation
from heatlab.physics.carrier import network_flow_kg_s, supply_for_load_c
from heatlab.physics.climate import SEASON_LIMIT_C
from heatlab.project import _findings
from heatlab.project._calculation import Calculation, Sheet, calls, field_of, with_unit
from heatlab.project.sections._consumer_loads import of_consumers
from heatlab.project.sections._duration import climate_of
from heatlab.reports._blocks import Figure, Heading, Paragraph, Table
from heatlab.views.temperature_graphs import limited_graph

_WATER = ("supply_c", "return_c", "mixed_c")
_design = calls(dict, "design_outdoor_c", *_WATER, indoor_c="graph_indoor_c")


def graph_picture(v: Any, **limits: float) -> Picture:
    """The temperature graph of a project, with its own lowest supply unless ``limits`` give another."""
    settings = {name: v[name] for name in (*_WATER, "min_supply_c")} | limits
    return limited_graph(climate_of(v), indoor_c=v["graph_indoor_c"], **settings)


def work_out_regulation(work: Calculation) -> None:
    work.begin(_("Central regulation"), "regulation")
    work.add(
        Heading(_("Temperature graph")),
        Paragraph(
            _(
                "The flow stays at design, and the supply temperature follows the heating load. The steps "
                "take the season's mean temperature; the table and the figure cover the whole season."
            )
        ),
    )
    _graph(work)
    users = [sheet for sheet in work.consumers.values() if sheet.has("hot_water_kw") and sheet.v.hot_water_kw]
    if users:
        work.add(
            *_findings.of_hot_water(work.values, max(sheet.v.hot_c for sheet in users)),
            *_findings.of_taps(work.values, [sheet.index for sheet in users]),
        )
    work.add(Heading(_("Summer and severe frost")))
    _summer(work)
    _severe_frost(work)


def _graph(work: Calculation) -> None:
    whole = work.whole

    def on_a_mean_day(v: Any) -> regulation.TemperatureGraph:
        return regulation.temperature_graph(outdoor_c=v.season_mean_c, **_design(v))

    whole.step(
        "relative_load",
        _("Relative heating load"),
        r"\bar{q}",
        "",
        r"\frac{<graph_indoor_c> - <season_mean_c>}{<graph_indoor_c> - <design_outdoor_c>}",
        field_of(on_a_mean_day, "relative_load"),
    )
    whole.step(
        "mean_day_return_c",
        _("Return temperature on a mean day"),
        N_(r"\tau[2m]"),
        "°C",
        r"<graph_indoor_c> + \left(\frac{<mixed_c> + <return_c>}{2}"
        r" - <graph_indoor_c>\right) \cdot <relative_load>^{0.8}"
        r" - \frac{<mixed_c> - <return_c>}{2} \cdot <relative_load>",
        field_of(on_a_mean_day, "return_c"),
    )
    for line, label, symbol in (
        ("mixed_c", _("Mixed-water temperature on a mean day"), N_(r"\tau[3m]")),
        ("supply_c", _("Supply temperature on a mean day"), N_(r"\tau[1m]")),
    ):
        whole.step(
            f"mean_day_{line}",
            label,
            symbol,
            "°C",
            rf"<mean_day_return_c> + (<{line}> - <return_c>) \cdot <relative_load>",
            field_of(on_a_mean_day, line),
        )
    break_c = whole.step(
        "break_point_c",
        _("Break point of the graph"),
        N_("t[br]"),
        "°C",
        "",
        lambda v: regulation.break_point_c(held_supply_c=v.min_supply_c, **_design(v)),
        _("In milder weather the supply is held at its lowest temperature, which hot water needs."),
    )
    if whole.v.season_mean_c > break_c:
        held = _(
            "A mean day is milder than the break point. Its three temperatures above are what heating alone "
            "would need; the network runs warmer, as the table shows."
        )
        work.add(Paragraph(held))
    coldest_c = work.values["design_outdoor_c"]
    marks = {SEASON_LIMIT_C, break_c, coldest_c, *range(5, int(coldest_c), -5)}
    outdoor_c = sorted((t for t in marks if coldest_c <= t <= SEASON_LIMIT_C), reverse=True)
    graph = regulation.temperature_graph(
        outdoor_c=outdoor_c, min_supply_c=whole.v.min_supply_c, **_design(whole.v)
    )
    rows = zip(outdoor_c, graph.supply_c, graph.mixed_c, graph.return_c, strict=True)
    work.add(
        Table(
            _("Temperature graph"),
            [
                with_unit(heading, "°C")
                for heading in (_("Outdoor temperature"), _("Supply"), _("Mixed"), _("Return"))
            ],
            list({number(row[0], 1): [number(value, 1) for value in row] for row in rows}.values()),
        ),
        Figure(_("Graphs of central regulation"), lambda: graph_picture(work.values)),
    )


def _summer(work: Calculation) -> None:
    whole = work.whole
    whole.total(
        "summer_load_kw", _("Load in summer"), N_("Q[sum]"), "kW", of_consumers(work, "summer_hot_water_kw")
    )
    if whole.v.summer_rule == "design_flow":
        _summer_at_design_flow(whole)
        return
    system = whole.v.system
    whole.total(
        "summer_supply_c",
        _("Supply temperature in summer"),
        N_(r"\tau[1s]"),
        "°C",
        ["min_supply_c"],
        _("It stays at its lowest, and the flow follows the use of hot water."),
    )
    cooling = "60 - 15" if system == "open" else "<summer_supply_c> - 30"
    whole.step(
        "summer_flow_kg_s",
        _("Summer flow"),
        N_("G[sum]"),
        "kg/s",
        rf"\frac{{<summer_factor> \cdot <peak_hot_water_kw>}}{{4.19 \cdot ({cooling})}}",
        lambda v: design_flows.summer_flow_kg_s(
            system=system,
            peak_load_kw=v.peak_hot_water_kw,
            summer_factor=v.summer_factor,
            break_supply_c=v.summer_supply_c,
        ),
    )


def _summer_at_design_flow(whole: Sheet) -> None:
    whole.step(
        "summer_supply_c",
        _("Supply that carries it at design flow"),
        N_(r"\tau[1s]"),
        "°C",
        r"<return_c> + \frac{<summer_load_kw>}{4.19 \cdot <network_flow_kg_s>}",
        calls(supply_for_load_c, "return_c", load_kw="summer_load_kw", flow_kg_s="network_flow_kg_s"),
        _(
            "This simplification holds the return at design. It shows how little the water would cool; in "
            "practice the flow is cut."
        ),
    )


def _severe_frost(work: Calculation) -> None:
    for sheet in work.consumers.values():
        sheet.step(
            "frost_heating_kw",
            _("Heating load in a severe frost"),
            N_("Q[hf]"),
            "kW",
            r"<heating_kw> \cdot \frac{<indoor_c> - <coldest_c>}{<indoor_c> - <design_outdoor_c>}",
            calls(
                loads.seasonal_load_kw,
                "indoor_c",
                "design_outdoor_c",
                design_kw="heating_kw",
                outdoor_c="coldest_c",
                beyond_design=True,
            ),
        )
    work.whole.total(
        "frost_load_kw",
        _("Load in a severe frost"),
        N_("Q[f]"),
        "kW",
        [*of_consumers(work, "frost_heating_kw"), "ventilation_kw", "hot_water_kw"],
        _(
            "Ventilation stays at its design load: below its design temperature the fans take in less fresh "
            "air."
        ),
    )
    formula = r"\frac{<frost_load_kw>}{4.19 \cdot (<supply_c> - <return_c>)}"
    flow = calls(network_flow_kg_s, "supply_c", "return_c", load_kw="frost_load_kw")
    if work.whole.has("hot_water_flow_kg_s"):
        formula = formula.replace("_kw>", "_kw> - <hot_water_kw>") + " + <hot_water_flow_kg_s>"
        flow = _frost_flow_kg_s
    work.whole.step(
        "frost_flow_kg_s",
        _("Flow in a severe frost"),
        N_("G[f]"),
        "kg/s",
        formula,
        flow,
        _(
            "The supply can rise no further, so the added heating takes more water, "
            "with the return at design."
        ),
    )


def _frost_flow_kg_s(v: Any) -> float:
    seasonal_kw = v.frost_load_kw - v.hot_water_kw
    heating_kg_s = network_flow_kg_s(load_kw=seasonal_kw, supply_c=v.supply_c, return_c=v.return_c)
    return heating_kg_s + v.hot_water_flow_kg_s
