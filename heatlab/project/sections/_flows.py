"""Sections 2 and 3: the scheme of the network with its fittings, and the flows in it."""

import math

from heatlab.i18n import N_, _, number
from heatlab.physics import loads, water
from heatlab.physics.friction import ZETA
from heatlab.project._calculation import Calculation, Sheet, calls
from heatlab.project.sections._consumer_flows import work_out_consumer_flows
from heatlab.project.sections._scheme import network_scheme
from heatlab.reports._blocks import Figure, Heading, Paragraph

U_LOOP_ZETA = 2.0
_FITTING_EVERY_M = 100
# For the whole network, and for a part of it.
_LAID = {
    "channel": (
        N_("The pipes lie in buried concrete channels."),
        N_("Some sections lie in concrete channels."),
    ),
    "buried": (N_("The pipes are buried with no channel."), N_("Some sections are buried with no channel.")),
    "overhead": (N_("The pipes run overhead."), N_("Some sections run overhead.")),
}


def route_zeta(*, length_m: float, compensator: float, others: float) -> float:
    """Σζ of a pipe with a compensator and a bend in every whole hundred metres."""
    return length_m // _FITTING_EVERY_M * (compensator + ZETA["welded_bend"]) + others


def work_out_scheme(work: Calculation) -> None:
    task, layout = work.task, work.task.layout
    work.begin(_("Scheme of the network"), "scheme")
    layings = dict.fromkeys(map(task.laying, task.sections))
    main = _(
        "The water network is radial and two-pipe. Its main runs to the farthest consumer, {name}, "
        "by these sections: {sections}."
    )
    compensation = (
        _("Each pipe has a U-shaped loop (ζ = 2) between every two fixed supports.")
        if task.has("compensators")
        else _(
            "Each pipe has a gland compensator (ζ = 0.2) and a welded bend (ζ = 0.68) in every whole 100 m."
        )
    )
    fittings = _(
        "A gate valve (ζ = 0.5) stands at the start of each section and another before a consumer. A branch "
        "begins with a tee (ζ = 3)."
    )
    laid = [_(_LAID[laying][len(layings) > 1]) for laying in layings]
    names = {
        "name": work.sections[layout.routes[0][-1]].v.to,
        "sections": ", ".join(map(str, layout.routes[0])),
    }
    work.add(
        Paragraph(" ".join([main.format(**names), *laid])),
        Figure(_("Scheme of the network, not to scale"), lambda: network_scheme(task)),
        Paragraph(f"{compensation} {fittings}"),
    )
    branches = {route[0] for route in layout.routes[1:]}
    for n, sheet in work.sections.items():
        if task.has("compensators"):
            sheet.step(
                "loop_count",
                _("Loops on one pipe"),
                N_("n[U]"),
                "",
                r"\left\lceil \frac{<length_m>}{<compensators_spacing_m>} \right\rceil",
                lambda v: math.ceil(v.length_m / v.compensators_spacing_m),
            )
        if not sheet.has("zeta"):
            _zeta(sheet, valves=1 + (n in layout.consumer_at), tees=int(n in branches))
    columns = {
        "from": _("Start"),
        "to": _("End"),
        "length_m": _("Length"),
        "loop_count": _("Compensators"),
        "zeta": "Σζ",
    }
    work.tabulate(
        _("Sections and their local resistances"), _("Section"), list(work.sections.values()), columns
    )


def _zeta(sheet: Sheet, *, valves: int, tees: int) -> None:
    fixed = valves * ZETA["gate_valve"] + tees * ZETA["tee_branch"]
    formula = r"\left\lfloor \frac{<length_m>}{100} \right\rfloor \cdot (0.2 + 0.68)"
    compute = calls(route_zeta, "length_m", compensator=ZETA["gland_compensator"], others=fixed)
    if sheet.has("loop_count"):
        formula, compute = r"<loop_count> \cdot 2", lambda v: v.loop_count * U_LOOP_ZETA + fixed
    formula += rf" + {valves} \cdot 0.5" + " + 3" * tees
    sheet.step("zeta", _("Sum of the local resistances"), r"\zeta", "", formula, compute)


def work_out_flows(work: Calculation) -> None:
    layout = work.task.layout
    work.begin(_("Flows of water and steam") if work.task.has_steam else _("Flows of network water"), "flows")
    if work.task.has_steam:
        work.add(Heading(_("Network water")))
    work_out_consumer_flows(work)
    for n in reversed(layout.outward):
        terms = [f"consumer{layout.consumer_at[n]}_flow_kg_s"] if n in layout.consumer_at else []
        terms += [f"section{child}_flow_kg_s" for child in layout.children[n]]
        work.sections[n].total("flow_kg_s", _("Flow of network water"), "G", "kg/s", terms)
    first = [f"section{n}_flow_kg_s" for n in layout.children[0]]
    work.whole.total("network_flow_kg_s", _("Flow of network water"), "G", "kg/s", first)

    label, symbol = _("Flow of process steam"), N_("D[p]")
    if not work.task.has_steam:
        work.whole.total("process_steam_kg_s", label, symbol, "kg/s", [], _("The task has no process."))
        return
    work.add(Heading(_("Process steam"), work.steam.subject))
    work.steam.step(
        "consumer_kj_kg",
        _("Enthalpy of steam at the process"),
        N_("h[p]"),
        "kJ/kg",
        "h(<consumer_abs_mpa>; <consumer_c>)",
        calls(water.steam_enthalpy_kj_kg, pressure_abs_mpa="consumer_abs_mpa", temperature_c="consumer_c"),
        _("From the steam tables."),
    )
    work.whole.step(
        "process_steam_kg_s",
        label,
        symbol,
        "kg/s",
        r"\frac{<process_kw>}{<steam_consumer_kj_kg> - 4.19 \cdot 5"
        r" - <steam_condensate_share> \cdot 4.19 \cdot (<steam_condensate_c> - 5)}",
        calls(
            loads.process_steam_kg_s,
            load_kw="process_kw",
            steam_kj_kg="steam_consumer_kj_kg",
            condensate_share="steam_condensate_share",
            condensate_c="steam_condensate_c",
        ),
        _("Condensate that does not return is replaced by cold water at {temperature} °C.").format(
            temperature=number(loads.COLD_WATER_WINTER_C)
        ),
    )
