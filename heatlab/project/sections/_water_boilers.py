"""Section 7 for hot-water boilers: their number, and the flows that keep their inlet warm."""

import math
from collections.abc import Mapping
from typing import Any

from heatlab.drawing import Picture, _symbols
from heatlab.drawing._style import MIXED, RETURN, SUPPLY, THIN
from heatlab.i18n import N_, _, quantity
from heatlab.physics.boiler_count import EMERGENCY_HEATING_SHARE
from heatlab.physics.boiler_house import NETWORK_EFFICIENCY
from heatlab.physics.constants import KW_PER_GCAL_H
from heatlab.physics.heat_source import standard_fuel_kg_gcal
from heatlab.project._boiler_findings import of_boilers
from heatlab.project._calculation import Calculation
from heatlab.project.sections._consumer_flows import break_return_step
from heatlab.reports._blocks import Figure, Heading, Paragraph

_LEAST_INLET_C = 70  # cooler water makes the flue gas condense on the tubes


def work_out_water_boilers(work: Calculation) -> None:
    work.begin(_("The boiler house"), "boilers")
    work.add(Heading(_("Number of boilers")))
    _load(work)
    _count(work)
    work.add(
        Heading(_("Heat scheme")),
        Paragraph(
            _(
                "The boilers heat the network water directly, and their outlet stays at the design supply "
                "temperature. In milder weather some return water bypasses them to cool the supply, and a "
                "pump returns some hot water to their inlet, so that the flue gas does not condense on the "
                "tubes. Both flows are found at the break point, where the network is coolest."
            )
        ),
    )
    _scheme(work)
    figure = Figure(_("Heat scheme of the boiler house"), lambda: water_house_scheme(work.values))
    work.add(figure, *of_boilers(work.values))


def _load(work: Calculation) -> None:
    step, with_losses = work.whole.step, work.values["boilers_network_losses"] == "calculated"
    sent = "(<network_load_kw> + <network_loss_kw>)" if with_losses else r"\frac{<network_load_kw>}{0.96}"

    def house_load_kw(v: Any) -> float:
        sent_kw = (
            v.network_load_kw + v.network_loss_kw if with_losses else v.network_load_kw / NETWORK_EFFICIENCY
        )
        return sent_kw * (1 + v.boilers_own_needs_share)

    step(
        "house_load_kw",
        _("Design load of the boiler house"),
        N_("Q[bh]"),
        "kW",
        rf"{sent} \cdot (1 + <boilers_own_needs_share>)",
        house_load_kw,
        _("It covers the consumers, the network's heat loss and the house's own needs."),
    )
    step(
        "fuel_kg_h",
        _("Standard fuel at the design load"),
        "B",
        "kg/h",
        r"\frac{3600 \cdot <house_load_kw>}{29308 \cdot <boilers_efficiency>}",
        lambda v: v.house_load_kw / KW_PER_GCAL_H * standard_fuel_kg_gcal(efficiency=v.boilers_efficiency),
        _("Standard fuel gives 29 308 kJ/kg."),
    )


def _count(work: Calculation) -> None:
    step = work.whole.step
    step(
        "unit_output_kw",
        _("Output of one hot-water boiler"),
        N_("Q[b]"),
        "kW",
        r"1000 \cdot <boilers_output_mw>",
        lambda v: 1000 * v.boilers_output_mw,
    )

    def needed(v: Any) -> int:
        units = v.house_load_kw / v.unit_output_kw
        return math.ceil(round(max(units, 1 + EMERGENCY_HEATING_SHARE * units), 9))

    step(
        "boilers_needed",
        _("Least number of boilers"),
        N_("n[min]"),
        "",
        r"\left\lceil \max\left(\frac{<house_load_kw>}{<unit_output_kw>}; 1"
        r" + \frac{0.75 \cdot <house_load_kw>}{<unit_output_kw>}\right) \right\rceil",
        needed,
        _("They cover the load, and with one of them out the others still give three quarters of it."),
    )
    adopted = "boilers_count" if work.whole.has("boilers_count") else "boilers_needed"
    formula = "<boilers_needed>" * (adopted == "boilers_needed")
    step("boiler_count", _("Boilers installed"), "n", "", formula, lambda v: v[adopted])
    step(
        "reserve_margin_kw",
        _("Output to spare with one boiler out"),
        r"\Delta Q",
        "kW",
        r"(<boiler_count> - 1) \cdot <unit_output_kw> - 0.75 \cdot <house_load_kw>",
        lambda v: (v.boiler_count - 1) * v.unit_output_kw - EMERGENCY_HEATING_SHARE * v.house_load_kw,
    )
    step(
        "boiler_load_percent",
        _("Load of the installed boilers"),
        r"\psi",
        "%",
        r"100 \cdot \frac{<house_load_kw>}{<boiler_count> \cdot <unit_output_kw>}",
        lambda v: 100 * v.house_load_kw / (v.boiler_count * v.unit_output_kw),
    )


def _scheme(work: Calculation) -> None:
    step = work.whole.step
    break_return_step(work)
    step(
        "boiler_inlet_c",
        _("Water at the boilers' inlet"),
        N_("t[bi]"),
        "°C",
        r"\max(\min(70; <return_c>); <break_return_c>)",
        lambda v: max(min(_LEAST_INLET_C, v.return_c), v.break_return_c),
        _("The whole network is taken to return at the heating's temperature."),
    )
    step(
        "bypass_kg_s",
        _("Return water that bypasses the boilers"),
        N_("G[by]"),
        "kg/s",
        r"<network_flow_kg_s> \cdot \frac{<supply_c> - <min_supply_c>}{<supply_c> - <break_return_c>}",
        lambda v: v.network_flow_kg_s * (v.supply_c - v.min_supply_c) / (v.supply_c - v.break_return_c),
    )
    step(
        "recirculation_kg_s",
        _("Hot water returned to their inlet"),
        N_("G[rc]"),
        "kg/s",
        r"(<network_flow_kg_s> - <bypass_kg_s>)"
        r" \cdot \frac{<boiler_inlet_c> - <break_return_c>}{<supply_c> - <boiler_inlet_c>}",
        lambda v: (
            (v.network_flow_kg_s - v.bypass_kg_s)
            * (v.boiler_inlet_c - v.break_return_c)
            / (v.supply_c - v.boiler_inlet_c)
        ),
    )
    step(
        "boiler_water_kg_s",
        _("Water through the boilers"),
        N_("G[b]"),
        "kg/s",
        "<network_flow_kg_s> - <bypass_kg_s> + <recirculation_kg_s>",
        lambda v: v.network_flow_kg_s - v.bypass_kg_s + v.recirculation_kg_s,
    )


def water_house_scheme(v: Mapping[str, Any]) -> Picture:
    """The house at the break point: the boilers on the left, the network on the right."""
    picture = Picture(height_px=400)
    sheet = picture.sheet(140, 62)
    top, bottom = 52, 22

    def label(x: float, y: float, side: Any, *lines: str) -> None:
        sheet.label(x, y, "\n".join(lines), side, size=11)

    def flow(name: str) -> str:
        return quantity(v[name], "kg/s", 1 if v["network_flow_kg_s"] >= 10 else 2)

    _symbols.pipe(sheet, [(26, 37), (26, top), (76, top)], SUPPLY, arrow=0.2)
    _symbols.pipe(sheet, [(76, top), (136, top)], SUPPLY, label=_("Supply"))
    _symbols.pipe(sheet, [(136, bottom), (26, bottom), (26, 37)], RETURN, arrow=0.08, label=_("Return"))
    _symbols.pipe(sheet, [(44, top), (44, bottom)], MIXED, arrow=0.2)
    _symbols.pipe(sheet, [(76, bottom), (76, top)], RETURN, arrow=0.8)
    _symbols.pipe(sheet, [(136, 10), (112, 10), (112, bottom)], THIN, arrow=0.2)
    for point in ((44, top), (44, bottom), (76, top), (76, bottom), (112, bottom)):
        _symbols.junction(sheet, point)
    _symbols.boiler(sheet, (26, 37), size=11)
    _symbols.pump(sheet, (44, 37), "down", size=5)
    _symbols.control_valve(sheet, (76, 37), "up", size=5)
    _symbols.pump(sheet, (94, bottom), "left", size=5)
    _symbols.pump(sheet, (121, 10), "left", size=5)
    label(20, 37, "left", _("Boilers"), f"{v['boiler_count']} × {quantity(v['boilers_output_mw'], 'MW')}")
    label(26, top + 1, "above", quantity(v["supply_c"], "°C", 0))
    label(26, bottom - 1, "below", quantity(v["boiler_inlet_c"], "°C", 0), flow("boiler_water_kg_s"))
    label(47, 37, "right", _("Recirculation"), flow("recirculation_kg_s"))
    label(81, 37, "right", _("Boiler bypass"), flow("bypass_kg_s"))
    label(120, top + 1, "above", f"{quantity(v['min_supply_c'], '°C', 0)}; {flow('network_flow_kg_s')}")
    label(126, bottom + 1, "above", quantity(v["break_return_c"], "°C", 0))
    label(94, bottom - 3, "below", _("Network pumps"))
    label(121, 7, "below", f"{_('Make-up')}: {quantity(v['makeup_flow_m3_h'], 'm³/h', 1)}")
    return picture
