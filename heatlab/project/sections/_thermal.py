"""Section 5, water: the heat losses of the pipes, however they are laid, and the cooling of the supply."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from heatlab.errors import InputError
from heatlab.i18n import N_, _
from heatlab.physics import insulation
from heatlab.project import _loss_findings
from heatlab.project._calculation import Calculation, Sheet, calls
from heatlab.project.sections import _in_channel, _without_channel
from heatlab.project.sections._hydraulics import section_heading
from heatlab.project.sections._steam import efficiency_step, insulation_steps
from heatlab.reports._blocks import Heading, Paragraph


class Laying(NamedTuple):
    """The steps that give ``pipe_mk_w`` and the two pipes' losses, and what the supply cools toward."""

    resistances: Callable[[Sheet], None]
    losses: Callable[[Sheet], None]
    bare_w_m: Callable[[Any], float]
    ambient: str
    method: str


_LAYINGS = {
    "channel": Laying(
        _in_channel.resistances,
        _in_channel.losses,
        _in_channel.bare_w_m,
        "channel_c",
        N_("Inside a channel every surface has a transfer coefficient of 12 W/(m²·K)."),
    ),
    "buried": Laying(
        _without_channel.buried_resistances,
        _without_channel.buried_losses,
        _without_channel.buried_bare_w_m,
        "soil_c",
        N_("Of two buried pipes each warms the soil round the other, which a mutual resistance allows for."),
    ),
    "overhead": Laying(
        _without_channel.overhead_resistances,
        _without_channel.overhead_losses,
        _without_channel.overhead_bare_w_m,
        "design_outdoor_c",
        N_("Overhead pipes are taken in the design frost and wind."),
    ),
}


def cool_water(work: Calculation) -> None:
    layout = work.task.layout
    for n in layout.outward:
        sheet, laying = work.sections[n], _LAYINGS[work.task.laying(n)]
        work.add(section_heading(sheet))
        insulation_steps(sheet, "insulation_conductivity_w_mk")
        laying.resistances(sheet)
        upstream = f"section{layout.parent[n]}_outlet_c" if layout.parent[n] else "supply_c"
        sheet.total("inlet_c", _("Supply temperature at the start"), N_(r"\tau[in]"), "°C", [upstream])
        laying.losses(sheet)
        _losses(sheet, laying)

    whole, sheets = work.whole, list(work.sections.values())
    work.add(Heading(_("The whole water network")))
    columns = {
        "insulation_mm": _("Insulation thickness"),
        "channel_c": _("Channel air"),
        "supply_w_m": _("Loss of the supply"),
        "return_w_m": _("Loss of the return"),
        "loss_kw": _("Loss of the section"),
        "outlet_c": _("Supply at the end"),
    }
    work.tabulate(_("Heat losses of the water network"), _("Section"), sheets, columns)
    whole.total(
        "network_loss_kw",
        _("Heat loss of the water network"),
        N_("Q[loss]"),
        "kW",
        [sheet.prefix + "loss_kw" for sheet in sheets],
    )
    whole.step(
        "network_loss_percent",
        _("Its share of the load"),
        r"\varphi",
        "%",
        r"100 \cdot \frac{<network_loss_kw>}{<network_load_kw>}",
        lambda v: 100 * v.network_loss_kw / v.network_load_kw,
    )
    underground = {
        n: _in_channel.outer_height_mm(sheet.v) if sheet.has("height_mm") else sheet.v.insulated_mm
        for n, sheet in work.sections.items()
        if work.task.laying(n) != "overhead"
    }
    work.add(*_loss_findings.of_insulation(work), *_loss_findings.of_cover(work, underground))


def introduce(work: Calculation) -> None:
    work.begin(_("Thermal calculation"), "thermal")
    general = _(
        "Resistances and losses are those of one metre. The supply enters a section as it left the one "
        "before; the return is taken at its design temperature throughout."
    )
    layings = dict.fromkeys(map(work.task.laying, work.task.sections))
    work.add(Paragraph(" ".join([general, *(_(_LAYINGS[laying].method) for laying in layings)])))


def _losses(sheet: Sheet, laying: Laying) -> None:
    sheet.total("loss_w_m", _("Heat loss of a metre of both pipes"), "q", "W/m", ["supply_w_m", "return_w_m"])
    sheet.step(
        "loss_kw",
        _("Heat loss of both pipes"),
        N_("Q[loss]"),
        "kW",
        r"\frac{<loss_w_m> \cdot <length_m> \cdot (1 + <insulation_fittings_share>)}{1000}",
        calls(insulation.section_loss_kw, "loss_w_m", "length_m", fittings_share="insulation_fittings_share"),
    )
    sheet.step(
        "outlet_c",
        _("Supply temperature at the end"),
        N_(r"\tau[out]"),
        "°C",
        rf"<{laying.ambient}> + (<inlet_c> - <{laying.ambient}>)"
        r" \cdot \exp\left(-\frac{<length_m> \cdot (1"
        r" + <insulation_fittings_share>)}"
        r"{4190 \cdot <flow_kg_s> \cdot <pipe_mk_w>}\right)",
        partial(_outlet_c, laying.ambient),
    )
    sheet.step(
        "bare_w_m",
        _("Heat loss of a metre of both pipes if bare"),
        N_("q[bare]"),
        "W/m",
        "",
        laying.bare_w_m,
        _("By the same steps, with no insulation."),
    )
    efficiency_step(sheet)


def _outlet_c(ambient: str, v: Any) -> float:
    outlet_c = insulation.water_outlet_c(
        inlet_c=v.inlet_c,
        ambient_c=v[ambient],
        resistance_mk_w=v.pipe_mk_w,
        length_m=v.length_m,
        flow_kg_s=v.flow_kg_s,
        fittings_share=v.insulation_fittings_share,
    )
    if not outlet_c > 0:
        raise InputError(_("The water freezes on the way. Shorten the section, or check its load."))
    return outlet_c
