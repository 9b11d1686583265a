"""Section 3, first part: the network water that each consumer takes."""

from typing import Any

from heatlab.errors import InputError
from heatlab.i18n import N_, _
from heatlab.physics import design_flows
from heatlab.physics.carrier import network_flow_kg_s
from heatlab.project import _findings
from heatlab.project._calculation import Calculation, Sheet, calls
from heatlab.project.sections._consumer_loads import of_consumers
from heatlab.reports._blocks import Paragraph

_COOLING = {
    "open": "60 - 5",
    "parallel": "<min_supply_c> - 30",
    "two_stage": "<min_supply_c> - <break_return_c>",
}


def work_out_consumer_flows(work: Calculation) -> None:
    v = work.whole.v
    at_break_point = v.hot_water_rule == "break_point" and v.hot_water_kw > 0
    for_peak = bool(
        design_flows.sized_for_peak(
            total_load_kw=v.network_load_kw,
            heating_kw=v.heating_kw,
            peak_hot_water_kw=v.peak_hot_water_kw,
        )
    )
    work.add(Paragraph(_method(at_break_point, for_peak)), *_findings.of_system(work.values))
    if at_break_point and v.system == "two_stage":
        if v.min_supply_c <= design_flows.CLOSED_TAP_C:
            message = _("Two-stage heaters need a supply above 55 °C. Set min_supply_c = 70 under [network].")
            raise InputError(": ".join(filter(None, (work.task.name, message))))
        break_return_step(work)
    label, symbol = _("Flow of network water"), N_("G[c]")
    for sheet in work.consumers.values():
        if at_break_point and sheet.has("hot_water_kw"):
            _heating_flow(sheet)
            _hot_water_flow(sheet, for_peak)
            sheet.total("flow_kg_s", label, symbol, "kg/s", ["heating_flow_kg_s", "hot_water_flow_kg_s"])
        else:
            formula = r"\frac{<load_kw>}{4.19 \cdot (<supply_c> - <return_c>)}"
            compute = calls(network_flow_kg_s, "load_kw", "supply_c", "return_c")
            sheet.step("flow_kg_s", label, symbol, "kg/s", formula, compute)
    if flows := of_consumers(work, "hot_water_flow_kg_s"):
        work.whole.total("hot_water_flow_kg_s", _("Flow for hot water"), N_("G[hw]"), "kg/s", flows)
    columns = {
        "heating_flow_kg_s": _("Heating and ventilation"),
        "hot_water_flow_kg_s": _("Hot-water supply"),
        "flow_kg_s": _("Total"),
    }
    work.tabulate(_("Design flows of the consumers"), _("Consumer"), list(work.consumers.values()), columns)


def break_return_step(work: Calculation) -> None:
    """The return at the break point, in whichever section first needs it."""
    if not work.whole.has("break_return_c"):
        work.whole.step(
            "break_return_c",
            _("Return temperature at the break point"),
            N_(r"\tau[2br]"),
            "°C",
            "",
            calls(
                design_flows.break_point_return_c,
                "supply_c",
                "return_c",
                "mixed_c",
                indoor_c="graph_indoor_c",
                break_supply_c="min_supply_c",
            ),
        )


def _method(at_break_point: bool, for_peak: bool) -> str:
    if not at_break_point:
        return _("Each consumer takes the water that carries its design load; water holds 4.19 kJ/(kg·K).")
    split = _(
        "Heating and ventilation are carried at the design temperatures, and hot water at the break point, "
        "where the supply is coolest (SNiP 2.04.07-86). Water holds 4.19 kJ/(kg·K)."
    )
    share = (
        _("The peak hot-water flow counts: the system has at most 10 MW, or that peak exceeds its heating.")
        if for_peak
        else _("The system has over 10 MW, so k₃ times the mean hot-water flow counts.")
    )
    return f"{split} {share}"


def _heating_flow(sheet: Sheet) -> None:
    kinds = [kind for kind in ("heating_kw", "ventilation_kw") if sheet.has(kind)]
    load = " + ".join(f"<{kind}>" for kind in kinds)
    sheet.step(
        "heating_flow_kg_s",
        _("Flow for heating and ventilation"),
        N_("G[hv]"),
        "kg/s",
        rf"\frac{{{load}}}{{4.19 \cdot (<supply_c> - <return_c>)}}",
        lambda v: calls(design_flows.design_flow, "supply_c", "return_c", *kinds)(v).heating_kg_s,
    )


def _hot_water_flow(sheet: Sheet, for_peak: bool) -> None:
    system, total_kw = sheet.v.system, sheet.v.network_load_kw
    is_two_stage = system == "two_stage"
    if for_peak:
        factor, stage = r"0.55 \cdot " * is_two_stage + "<peak_factor>", ""
    else:
        factor = f"{design_flows.k3(system=system, total_load_kw=total_kw):g}"
        stage = r" \cdot \left(\frac{55 - (<break_return_c> - 5)}{55 - 5} + 0.2\right)" * is_two_stage
        if is_two_stage and sheet.v.break_return_c > design_flows.CLOSED_TAP_C:
            stage = stage.replace("<break_return_c>", "55")

    def at_break_point(v: Any) -> dict[str, Any]:
        if not is_two_stage:
            return {"break_supply_c": v.min_supply_c}
        # A return above the tap's temperature does no more in the first stage; the cooling stays the same.
        excess_k = max(v.break_return_c - design_flows.CLOSED_TAP_C, 0)
        return {
            "break_supply_c": v.min_supply_c - excess_k,
            "break_return_c": min(v.break_return_c, design_flows.CLOSED_TAP_C),
        }

    sheet.step(
        "hot_water_flow_kg_s",
        _("Flow for hot water"),
        N_("G[hw]"),
        "kg/s",
        rf"\frac{{{factor} \cdot <hot_water_kw>}}{{4.19 \cdot ({_COOLING[system]})}}{stage}",
        lambda v: (
            design_flows.design_flow(
                heating_kw=0,
                hot_water_kw=v.hot_water_kw,
                system=system,
                peak_factor=v.peak_factor,
                **at_break_point(v),
                total_load_kw=total_kw,
                for_peak=for_peak,
            ).hot_water_kg_s
        ),
    )
