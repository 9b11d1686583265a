"""Section 4, pumps: the duty of the network pump and of the make-up."""

from collections.abc import Callable
from typing import Any

from heatlab.i18n import N_, _
from heatlab.network._remedies import STATIONS
from heatlab.network._solution import Solution
from heatlab.physics import design_flows, water
from heatlab.physics.carrier import network_flow_kg_s
from heatlab.physics.constants import T_H_PER_KG_S
from heatlab.physics.friction import bore_area_m2
from heatlab.project import _findings
from heatlab.project._calculation import MOST_TERMS, Calculation, calls
from heatlab.reports._blocks import Heading

BOOSTERS = ("booster_m", "return_booster_m")


def work_out_pumps(work: Calculation, network_of: Callable[[Any], Solution]) -> None:
    work.add(Heading(_("Pumps")))
    _network_pump(work)
    _boosters(work)
    _makeup_pump(work, network_of)
    work.add(*_findings.of_pumps(work.values))


def _open_pump_kg_s(v: Any) -> float:
    seasonal_kw = v.heating_kw + v.ventilation_kw
    at_peak_draw = design_flows.total_flow_kg_s(
        heating_kg_s=network_flow_kg_s(load_kw=seasonal_kw, supply_c=v.supply_c, return_c=v.return_c),
        hot_water_kg_s=design_flows.open_flow_kg_s(load_kw=v.hot_water_kw),
        factor=design_flows.OPEN_PUMP_FACTOR,
    )
    return max(at_peak_draw, v.network_flow_kg_s)


def _network_pump(work: Calculation) -> None:
    whole = work.whole
    flow = "open_pump_kg_s" if whole.v.system == "open" else "network_flow_kg_s"
    if whole.v.system == "open":
        whole.step(
            flow,
            _("Flow that the pump of an open system must give"),
            N_("G[np]"),
            "kg/s",
            r"\max\left(\frac{<heating_kw> + <ventilation_kw>}{4.19 \cdot (<supply_c> - <return_c>)}"
            r" + \frac{1.4 \cdot <hot_water_kw>}{4.19 \cdot (60 - 5)}; <network_flow_kg_s>\right)",
            _open_pump_kg_s,
        )
    whole.step(
        "return_density_kg_m3",
        _("Density of the return water"),
        r"\rho[2]",
        "kg/m³",
        "",
        calls(water.density_kg_m3, temperature_c="return_c"),
        _("From the water tables."),
    )
    whole.step(
        "pump_flow_m3_h",
        _("Flow of the network pump"),
        N_("V[np]"),
        "m³/h",
        rf"\frac{{3600 \cdot <{flow}>}}{{<return_density_kg_m3>}}",
        lambda v: 3600 * v[flow] / v.return_density_kg_m3,
        _("One pump works and one stands in reserve."),
    )


def _boosters(work: Calculation) -> None:
    for sheet in work.sections.values():
        if any(sheet.has(key) and sheet.v[key] for key in BOOSTERS):
            sheet.step(
                "booster_flow_m3_h",
                _("Flow of the booster"),
                N_("V[b]"),
                "m³/h",
                r"\frac{3600 \cdot <flow_kg_s>}{<density_kg_m3>}",
                lambda v: 3600 * v.flow_kg_s / v.density_kg_m3,
                _("The station stands at “{place}”.").format(place=sheet.v["from"]),
            )
    columns = {
        "from": _("Node"),
        "booster_m": _("Supply booster"),
        "return_booster_m": _("Return booster"),
        "booster_flow_m3_h": _("Flow"),
        "hold_return_m": _("Return held at"),
        "zone_static_m": _("Static head of the zone"),
    }
    if stations := [sheet for sheet in work.sections.values() if any(map(sheet.has, STATIONS))]:
        work.tabulate(_("Pumping stations"), _("Section"), stations, columns)


def _makeup_pump(work: Calculation, network_of: Callable[[Any], Solution]) -> None:
    task, whole = work.task, work.whole
    system = whole.v.system
    is_open = system == "open"

    def volume_m3(v: Any) -> float:
        own = [sheet.scoped(v) for sheet in work.sections.values()]
        pipes_m3 = 2 * sum(bore_area_m2(diameter_mm=each.bore_mm) * each.length_m for each in own)
        return design_flows.system_volume_m3(
            system=system, total_load_kw=v.network_load_kw, pipes_m3=pipes_m3
        )

    def makeup_m3_h(v: Any) -> float:
        # Cold water: a tonne is a cubic metre.
        draw_kg_s = design_flows.open_flow_kg_s(load_kw=v.peak_hot_water_kw) if is_open else 0
        return design_flows.makeup_flow_m3_h(
            volume_m3=v.system_volume_m3, peak_draw_m3_h=T_H_PER_KG_S * draw_kg_s
        )

    per_mw = design_flows.system_volume_m3(system=system, total_load_kw=1000)
    by_load_m3 = design_flows.system_volume_m3(system=system, total_load_kw=whole.v.network_load_kw)
    is_by_load = volume_m3(whole.v) <= by_load_m3
    bores = " + ".join(rf"<section{n}_bore_mm/1000>^2 \cdot <section{n}_length_m>" for n in task.sections)
    if len(task.sections) > MOST_TERMS:
        bores = r"\sum d_i^2 \cdot l_i"
    note = (
        _("The norm takes {volume} m³ for each megawatt, buildings included.")
        if is_by_load
        else _("The two pipes alone hold more than the norm's {volume} m³ for each megawatt.")
    )
    whole.step(
        "system_volume_m3",
        _("Water in the system"),
        N_("V[sys]"),
        "m³",
        rf"{per_mw / 1000:g} \cdot <network_load_kw>"
        if is_by_load
        else rf"\frac{{\pi}}{{2}} \cdot ({bores})",
        volume_m3,
        note.format(volume=round(per_mw)),
    )
    whole.step(
        "makeup_flow_m3_h",
        _("Flow of the make-up pump"),
        N_("V[mp]"),
        "m³/h",
        r"0.0075 \cdot <system_volume_m3>"
        + r" + \frac{3.6 \cdot <peak_hot_water_kw>}{4.19 \cdot (60 - 5)}" * is_open,
        makeup_m3_h,
        _("The make-up is sized for 0.75 % of the water an hour, and for an open system's peak draw.")
        if is_open
        else _(
            "Its capacity is 0.75 % of the volume an hour, three times the normative leakage. "
            "The network's flow plays no part."
        ),
    )
    whole.step(
        "makeup_head_m",
        _("Head of the make-up pump"),
        N_("H[mp]"),
        "m",
        r"\max(<static_head_m>; <return_head_m>)",
        lambda v: network_of(v).pumps.makeup.head_m,
    )
