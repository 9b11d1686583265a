"""Sections 2 and 3: the scheme of the network with its fittings, and the flows in it."""

from heatlab.i18n import N_, _, number
from heatlab.physics import loads, water
from heatlab.physics.friction import ZETA
from heatlab.project._calculation import Calculation, calls
from heatlab.project.sections._consumer_flows import work_out_consumer_flows
from heatlab.project.sections._scheme import network_scheme
from heatlab.reports._blocks import Figure, Heading, Paragraph

_FITTING_EVERY_M = 100


def route_zeta(*, length_m: float, compensator: float, others: float) -> float:
    """Σζ of a pipe with a compensator and a bend in every whole hundred metres."""
    return length_m // _FITTING_EVERY_M * (compensator + ZETA["welded_bend"]) + others


def work_out_scheme(work: Calculation) -> None:
    layout = work.task.layout
    work.begin(_("Scheme of the network"))
    work.add(
        Paragraph(
            _(
                "The water network is radial and two-pipe, and lies in buried concrete channels. "
                "Its main runs to the farthest consumer, {name}, by these sections: {sections}."
            ).format(
                name=work.sections[layout.routes[0][-1]].v.to, sections=", ".join(map(str, layout.routes[0]))
            )
        ),
        Figure(_("Scheme of the network, not to scale"), lambda: network_scheme(work.task)),
        Paragraph(
            _(
                "Each pipe has a gland compensator (ζ = 0.2) and a welded bend (ζ = 0.68) in every whole "
                "100 m. A gate valve (ζ = 0.5) stands at the start of each section and another before a "
                "consumer. A branch begins with a tee (ζ = 3)."
            )
        ),
    )
    branches = {route[0] for route in layout.routes[1:]}
    for n, sheet in work.sections.items():
        valves, tees = 1 + (n in layout.consumer_at), int(n in branches)
        fixed = valves * ZETA["gate_valve"] + tees * ZETA["tee_branch"]
        sheet.step(
            "zeta",
            _("Sum of the local resistances"),
            r"\zeta",
            "",
            rf"\left\lfloor \frac{{<length_m>}}{{100}} \right\rfloor \cdot (0.2 + 0.68) + {valves} \cdot 0.5"
            + " + 3" * tees,
            calls(route_zeta, "length_m", compensator=ZETA["gland_compensator"], others=fixed),
        )


def work_out_flows(work: Calculation) -> None:
    layout = work.task.layout
    work.begin(_("Flows of water and steam"))
    work.add(Heading(_("Network water")))
    work_out_consumer_flows(work)
    for n in reversed(layout.outward):
        terms = [f"consumer{layout.consumer_at[n]}_flow_kg_s"] if n in layout.consumer_at else []
        terms += [f"section{child}_flow_kg_s" for child in layout.children[n]]
        work.sections[n].total("flow_kg_s", _("Flow of network water"), "G", "kg/s", terms)
    first = [f"section{n}_flow_kg_s" for n in layout.children[0]]
    work.whole.total("network_flow_kg_s", _("Flow of network water"), "G", "kg/s", first)

    work.add(Heading(_("Process steam"), work.steam.subject))
    label, symbol = _("Flow of process steam"), N_("D[p]")
    if not work.task.has_steam:
        work.whole.total("process_steam_kg_s", label, symbol, "kg/s", [], _("The task has no process."))
        return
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
