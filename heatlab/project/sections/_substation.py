"""One consumer's substation: its hot-water heaters, and the connection of its heating."""

from functools import partial
from typing import Any

from heatlab.drawing import Picture
from heatlab.i18n import N_, _
from heatlab.physics import design_flows, elevator, heaters
from heatlab.physics.carrier import network_flow_kg_s
from heatlab.physics.connection import Connection
from heatlab.physics.constants import WATER_HEAT_CAPACITY_KJ_KGK
from heatlab.physics.loads import COLD_WATER_WINTER_C
from heatlab.project._calculation import Calculation, Sheet, calls
from heatlab.project._findings import HEATER_APPROACH_K
from heatlab.project.sections._consumer_flows import break_return_step
from heatlab.project.sections._heads import connection_of, network_solution
from heatlab.reports._blocks import Figure, Heading, Paragraph
from heatlab.views._substation_drawings import draw_substation

_EVEN_ENDS_K = 0.5  # the logarithmic mean of ends that differ by less is written as their plain mean


def substation_consumer(work: Calculation) -> Sheet:
    """The consumer that the task names, or else the largest."""
    name, sheets = work.values.get("substation_name"), work.consumers.values()
    return max(sheets, key=lambda sheet: (sheet.v.name == name, sheet.v.load_kw))


def work_out_substation(work: Calculation) -> None:
    consumer, sheet = substation_consumer(work), work.substation
    work.begin(_("Substation"), "substation")
    work.add(Paragraph(_("The substation is that of the consumer “{name}”.").format(name=consumer.subject)))
    connection = connection_of(network_solution(work.task, work.values), consumer)
    has_hot_water = consumer.has("hot_water_kw") and consumer.v.hot_water_kw > 0
    is_closed = sheet.v.system != "open"
    if (has_hot_water and is_closed) or connection.scheme == "independent":
        sheet.step(
            "transfer_w_m2k",
            _("Heat transfer coefficient under scale"),
            "k",
            "W/(m²·K)",
            r"\frac{1}{\frac{1}{<clean_w_m2k>} + \frac{<scale_mm/1000>}{2}}",
            calls(heaters.fouled_transfer_w_m2k, "clean_w_m2k", "scale_mm"),
            _("Scale conducts 2 W/(m·K). All heaters are counterflow."),
        )
    if has_hot_water:
        work.add(Heading(_("Preparing hot water")))
        _hot_water(work, consumer.prefix)
    if consumer.v.heating_kw:
        work.add(
            Heading(_("Connection of the heating")),
            Paragraph(
                " ".join(
                    [_("Scheme: {scheme}.").format(scheme=connection.title.lower()), *connection.reasons]
                )
            ),
            Figure(_("Connection of the heating"), partial(_drawing, connection)),
        )
        if connection.scheme == "independent":
            _heating_exchanger(sheet, consumer.prefix)
        elif sheet.v.mixed_c < sheet.v.supply_c:
            _mixing(sheet, consumer.prefix)


def _drawing(connection: Connection) -> Picture:
    picture = Picture(height_px=380)
    draw_substation(picture, connection.scheme)
    return picture


def _heater(sheet: Sheet, stage: str, mark: str, load: str, ends: tuple[Any, Any, Any, Any]) -> None:
    """A heater's mean difference and surface. ``ends`` are the heating water in and out, then the heated."""
    named = dict(zip(("hot_in_c", "hot_out_c", "cold_in_c", "cold_out_c"), ends, strict=True))
    hot_in, hot_out, cold_in, cold_out = (f"<{end}>" if isinstance(end, str) else f"{end:g}" for end in ends)
    t = calls(dict, **named)(sheet.v)
    first, second = f"{hot_in} - {cold_out}", f"{hot_out} - {cold_in}"
    formula = rf"\frac{{({first}) - ({second})}}{{\ln\left(\frac{{{first}}}{{{second}}}\right)}}"
    if abs(t["hot_in_c"] - t["cold_out_c"] - t["hot_out_c"] + t["cold_in_c"]) < _EVEN_ENDS_K:
        formula = rf"\frac{{({first}) + ({second})}}{{2}}"
    labels = {
        "": (_("Mean temperature difference"), _("Heating surface")),
        "first_": (_("Mean difference in the first stage"), _("Surface of the first stage")),
        "second_": (_("Mean difference in the second stage"), _("Surface of the second stage")),
        "heating_": (
            _("Mean difference in the heating's exchanger"),
            _("Surface of the heating's exchanger"),
        ),
    }[stage]
    difference = f"{stage}difference_k"
    sheet.step(
        difference, labels[0], rf"\Delta t{mark}", "K", formula, calls(heaters.mean_difference_k, **named)
    )
    sheet.step(
        f"{stage}area_m2",
        labels[1],
        f"F{mark}",
        "m²",
        rf"\frac{{1000 \cdot <{load}>}}{{<transfer_w_m2k> \cdot <{difference}>}}",
        calls(heaters.heater_area_m2, "transfer_w_m2k", load_kw=load, difference_k=difference),
    )


def _hot_water(work: Calculation, own: str) -> None:
    sheet = work.substation
    sheet.step(
        "peak_kw",
        _("Peak hot-water load"),
        N_("Q[peak]"),
        "kW",
        rf"<{own}peak_factor> \cdot <{own}hot_water_kw>",
        lambda v: v[f"{own}peak_factor"] * v[f"{own}hot_water_kw"],
    )
    if sheet.v.system == "open":
        sheet.step(
            "draw_kg_s",
            _("Network water drawn at the peak"),
            N_("G[draw]"),
            "kg/s",
            r"\frac{<peak_kw>}{4.19 \cdot (60 - 5)}",
            calls(design_flows.open_flow_kg_s, load_kw="peak_kw"),
            _("An open system has no heaters: a regulator mixes supply and return water to 60 °C."),
        )
        return
    sheet.step(
        "tap_c",
        _("Hot water after the heaters"),
        N_("t[tap]"),
        "°C",
        rf"\min(<{own}hot_c>; <min_supply_c> - 5)",
        lambda v: min(v[f"{own}hot_c"], v.min_supply_c - HEATER_APPROACH_K),
        _("The heaters are sized for the peak load at the break point, with cold water at 5 °C."),
    )
    if sheet.v.system == "two_stage":
        _two_stages(work, own)
    else:
        ends = ("min_supply_c", design_flows.PARALLEL_RETURN_C, COLD_WATER_WINTER_C, "tap_c")
        _heater(sheet, "", "", "peak_kw", ends)


def _two_stages(work: Calculation, own: str) -> None:
    sheet, cold_c, capacity = work.substation, COLD_WATER_WINTER_C, WATER_HEAT_CAPACITY_KJ_KGK
    break_return_step(work)
    sheet.step(
        "between_c",
        _("Tap water between the stages"),
        "t[I]",
        "°C",
        r"\min(<break_return_c>; <tap_c>) - 5",
        lambda v: min(v.break_return_c, v.tap_c) - design_flows.FIRST_STAGE_SHORTFALL_K,
    )
    sheet.step(
        "first_kw",
        _("Load of the first stage"),
        "Q[I]",
        "kW",
        r"<peak_kw> \cdot \frac{<between_c> - 5}{<tap_c> - 5}",
        lambda v: v.peak_kw * (v.between_c - cold_c) / (v.tap_c - cold_c),
    )
    second = _("Load of the second stage")
    sheet.step("second_kw", second, "Q[II]", "kW", "<peak_kw> - <first_kw>", lambda v: v.peak_kw - v.first_kw)
    sheet.step(
        "second_kg_s",
        _("Network water through the second stage"),
        "G[II]",
        "kg/s",
        r"\max\left(\frac{<second_kw>}{4.19 \cdot (<min_supply_c> - <break_return_c>)};"
        r" \frac{<peak_kw>}{4.19 \cdot (<tap_c> - 5)}\right)",
        lambda v: max(
            network_flow_kg_s(load_kw=v.second_kw, supply_c=v.min_supply_c, return_c=v.break_return_c),
            network_flow_kg_s(load_kw=v.peak_kw, supply_c=v.tap_c, return_c=cold_c),
        ),
        _("It cools no further than the heating's return, and is no less than the tap water."),
    )
    sheet.step(
        "second_out_c",
        _("Network water after the second stage"),
        r"\tau[II]",
        "°C",
        r"<min_supply_c> - \frac{<second_kw>}{4.19 \cdot <second_kg_s>}",
        lambda v: v.min_supply_c - v.second_kw / (capacity * v.second_kg_s),
    )
    sheet.step(
        "first_out_c",
        _("Network water after the first stage"),
        r"\tau[I]",
        "°C",
        rf"<break_return_c> - \frac{{<first_kw>}}{{4.19 \cdot <second_kg_s>"
        rf" + \frac{{<{own}heating_kw>}}{{<supply_c> - <return_c>}}}}",
        lambda v: (
            v.break_return_c
            - v.first_kw / (capacity * v.second_kg_s + v[f"{own}heating_kw"] / (v.supply_c - v.return_c))
        ),
        _("The first stage takes the water of the second and of the heating, both at the heating's return."),
    )
    _heater(sheet, "first_", "[I]", "first_kw", ("break_return_c", "first_out_c", cold_c, "between_c"))
    _heater(sheet, "second_", "[II]", "second_kw", ("min_supply_c", "second_out_c", "between_c", "tap_c"))
    sheet.total("area_m2", _("Heating surface"), "F", "m²", ["first_area_m2", "second_area_m2"])


def _heating_exchanger(sheet: Sheet, own: str) -> None:
    sheet.step(
        "radiators_in_c",
        _("Water to the radiators"),
        N_("t[r1]"),
        "°C",
        r"\min(<mixed_c>; <supply_c> - 5)",
        lambda v: min(v.mixed_c, v.supply_c - HEATER_APPROACH_K),
    )
    sheet.step(
        "radiators_out_c",
        _("Water from the radiators"),
        N_("t[r2]"),
        "°C",
        "<return_c> - 5",
        lambda v: v.return_c - HEATER_APPROACH_K,
        _("The building's circuit stays at least 5 K below the network's, so its radiators must be larger."),
    )
    ends = ("supply_c", "return_c", "radiators_out_c", "radiators_in_c")
    _heater(sheet, "heating_", "[0]", f"{own}heating_kw", ends)


def _mixing(sheet: Sheet, own: str) -> None:
    sheet.step(
        "mixing_ratio",
        _("Mixing ratio"),
        "u",
        "",
        r"\frac{<supply_c> - <mixed_c>}{<mixed_c> - <return_c>}",
        calls(elevator.mixing_ratio, "supply_c", "mixed_c", "return_c"),
    )
    heating_kg_s = calls(network_flow_kg_s, "supply_c", "return_c", load_kw=f"{own}heating_kw")
    sheet.step(
        "mixing_kg_s",
        _("Return water mixed into the supply"),
        N_("G[mix]"),
        "kg/s",
        rf"\frac{{<mixing_ratio> \cdot <{own}heating_kw>}}{{4.19 \cdot (<supply_c> - <return_c>)}}",
        lambda v: v.mixing_ratio * heating_kg_s(v),
    )
