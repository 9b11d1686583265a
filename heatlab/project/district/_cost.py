"""What a design costs in a year, at example prices: the last chapter of the district's calculation."""

from typing import Any

from heatlab.drawing import Axis, Picture, round_up
from heatlab.drawing._style import GREY, TEAL, tint
from heatlab.i18n import N_, _, number
from heatlab.physics.constants import KW_PER_GCAL_H, PA_PER_M_HEAD
from heatlab.project._calculation import Calculation
from heatlab.project.sections._pumps import BOOSTERS
from heatlab.reports._blocks import Paragraph

# The prices decide marks, so they are as frozen as the variants.
_YEARLY_SHARE = 0.12
_PIPE_RUB_T, _INSULATION_RUB_M3, _STATION_RUB = 400_000, 25_000, 5_000_000
_ELECTRICITY_RUB_KWH, _HEAT_RUB_GCAL = 6, 2000
_PUMP_EFFICIENCY = 0.75
_UNIT = "mln rub"
ALLOWED_EXCESS_PERCENT = 6
PARTS = ("pipes_cost", "insulation_cost", "pumping_cost", "heat_cost")


def prices() -> str:
    return _(
        "The prices are examples, not a market's. Laid pipe costs {pipe} rub for a tonne of its steel, "
        "insulation {insulation} rub/m³ and a booster station {station} rub; {share} % of that is charged to "
        "each year. Electricity costs {electricity} rub/kWh and lost heat {heat} rub/Gcal. The pumps run at "
        "the design flow and their rated head, {efficiency} % efficient. Only the heating season is counted."
    ).format(
        pipe=number(_PIPE_RUB_T),
        insulation=number(_INSULATION_RUB_M3),
        station=number(_STATION_RUB),
        share=number(100 * _YEARLY_SHARE),
        electricity=number(_ELECTRICITY_RUB_KWH),
        heat=number(_HEAT_RUB_GCAL),
        efficiency=number(100 * _PUMP_EFFICIENCY),
    )


def work_out_cost(work: Calculation) -> None:
    work.begin(_("Yearly cost"), "cost")
    work.add(Paragraph(prices()))
    step, share = work.whole.step, rf"{_YEARLY_SHARE} \cdot "
    sections = work.sections.values()
    boosters = [
        (each.prefix + "booster_flow_m3_h", each.prefix + key)
        for each in sections
        for key in BOOSTERS
        if each.has(key)
    ]
    station_mln, pipe_mln = bool(boosters) * _STATION_RUB / 1e6, _PIPE_RUB_T / 1e6
    step(
        "pipes_cost",
        _("Pipes and booster station"),
        N_("C[p]"),
        _UNIT,
        share + rf"({pipe_mln:g} \cdot <steel_t> + {station_mln:g})",
        lambda v: _YEARLY_SHARE * (pipe_mln * v.steel_t + station_mln),
    )
    step(
        "insulation_cost",
        _("Insulation"),
        N_("C[ins]"),
        _UNIT,
        share + rf"{_INSULATION_RUB_M3 / 1e6:g} \cdot <insulation_m3>",
        lambda v: _YEARLY_SHARE * _INSULATION_RUB_M3 / 1e6 * v.insulation_m3,
    )
    rated = [name for name in ("pumps_network_head_m", "pump_head_m") if work.whole.has(name)]
    step(
        "paid_head_m",
        _("Head that is paid for"),
        N_("H[np]"),
        "m",
        "",
        lambda v: max(v[name] for name in rated),
        _("It is the network pump's rated head, or the head needed if that is more."),
    )
    pumps = [("pump_flow_m3_h", "paid_head_m"), *boosters]
    duties = " + ".join(rf"<{flow}> \cdot <{head}>" for flow, head in pumps)
    step(
        "pumping_kw",
        _("Power of the pumps"),
        "N",
        "kW",
        rf"\frac{{9.807 \cdot ({duties})}}{{3600 \cdot {_PUMP_EFFICIENCY}}}",
        lambda v: PA_PER_M_HEAD * sum(v[flow] * v[head] for flow, head in pumps) / 3.6e6 / _PUMP_EFFICIENCY,
    )
    step(
        "pumping_cost",
        _("Pumping"),
        N_("C[el]"),
        _UNIT,
        rf"\frac{{{_ELECTRICITY_RUB_KWH} \cdot <pumping_kw> \cdot <season_hours>}}{{10^6}}",
        lambda v: _ELECTRICITY_RUB_KWH * v.pumping_kw * v.season_hours / 1e6,
    )
    step(
        "mean_loss_kw",
        _("Heat loss on a mean day"),
        N_("Q[lm]"),
        "kW",
        r"<network_loss_kw> \cdot \frac{<mean_day_supply_c> + <mean_day_return_c> - 2 \cdot <ground_c>}"
        r"{<supply_c> + <return_c> - 2 \cdot <ground_c>}",
        _mean_loss_kw,
    )
    step(
        "heat_cost",
        _("Lost heat"),
        N_("C[loss]"),
        _UNIT,
        rf"\frac{{{_HEAT_RUB_GCAL} \cdot <mean_loss_kw> \cdot <season_hours>}}{{1163 \cdot 10^6}}",
        lambda v: _HEAT_RUB_GCAL * v.mean_loss_kw * v.season_hours / KW_PER_GCAL_H / 1e6,
    )
    work.whole.total("yearly_cost", _("Yearly cost"), "C", _UNIT, PARTS)


def _mean_loss_kw(v: Any) -> float:
    mean_k = v.mean_day_supply_c + v.mean_day_return_c - 2 * v.ground_c
    return v.network_loss_kw * mean_k / (v.supply_c + v.return_c - 2 * v.ground_c)


def excess_percent(work: Calculation, good: Calculation) -> float:
    """How much more than the good design this one costs, rounded as it is shown."""
    return round(100 * (work.values["yearly_cost"] / good.values["yearly_cost"] - 1), 1)


def cost_picture(work: Calculation, good: Calculation) -> Picture:
    """Each part of a design's yearly cost beside that of the good design."""
    ticks = tuple(enumerate(work.quantities[name].title for name in PARTS))
    most = max(design.values[name] for design in (work, good) for name in PARTS)
    picture = Picture(height_px=340)
    plot = picture.plot(
        Axis("", "", -0.6, len(PARTS) - 0.4, ticks=ticks),
        Axis(_("Yearly cost"), _UNIT, 0, round_up(1.12 * most)),
    )
    for design, label, fill, hatch, shift in (
        (work, _("This design"), tint(TEAL, 0.7), "", -0.19),
        (good, _("A good design"), tint(GREY, 0.3), "//", 0.19),
    ):
        places, costs = [place + shift for place, _title in ticks], [design.values[name] for name in PARTS]
        plot.bars(places, costs, fill, width=0.36, hatch=hatch, label=label)
        for place, cost in zip(places, costs, strict=True):
            plot.label(place, cost, number(cost, 2), "above")
        picture.result(label, design.values["yearly_cost"], _UNIT, 2)
    excess = excess_percent(work, good)
    picture.result(_("Dearer by") if excess >= 0 else _("Cheaper by"), abs(excess), "%", 1)
    if excess > ALLOWED_EXCESS_PERCENT:
        picture.remark(cost_rule(), warning=True)
    return picture


def cost_rule() -> str:
    rule = _("A design may cost at most {allowed} % more in a year than a good one.")
    return rule.format(allowed=number(ALLOWED_EXCESS_PERCENT))
