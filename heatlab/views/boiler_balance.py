"""Figures of a steam boiler house's balances: blowdown, where the steam goes, and the reserve."""

from typing import Any

import numpy as np

from heatlab.drawing import Axis, Pen, Picture, Plot
from heatlab.drawing._style import BLUE, BROWN, GREEN, GREY, INK, MAIN, ORANGE, RED, STEAM, THIN, tint
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Slider, explorer
from heatlab.physics import boiler_count, water
from heatlab.physics.boiler_house import BoilerHouse, flash_steam_kg_s
from heatlab.views.boiler_house import DEMAND, PROCESS_STEAM, worked_house

_UNIT_KG_S = 0.444  # one boiler of the works, 1.6 t/h
_LOADS_KW = np.linspace(10, 2000, 9)
_RETURNED_PERCENT = np.linspace(0, 100, 9)
_USES = (
    ("process_steam_kg_s", N_("Process"), tint(ORANGE, 0.55)),
    ("heater_steam_kg_s", N_("Network heater"), tint(RED, 0.3)),
    ("deaerator_steam_kg_s", N_("Deaerator"), tint(BLUE, 0.75)),
    ("raw_heater_steam_kg_s", N_("Raw-water heater"), GREEN),
    ("own_steam_kg_s", N_("Other needs"), tint(GREY, 0.4)),
)


@explorer(
    Slider("drum_abs_mpa", N_("Drum pressure, absolute"), "p", "MPa", low=0.6, high=2.5, step=0.05, value=1),
    Slider(
        "separator_abs_mpa",
        N_("Separator pressure, absolute"),
        N_("pₛ"),
        "MPa",
        low=0.12,
        high=0.5,
        step=0.01,
        value=0.16,
    ),
)
def blowdown_separator(*, drum_abs_mpa: float, separator_abs_mpa: float) -> Picture:
    """How much of the blowdown's mass, and of its heat, flashes to steam."""
    drums = np.append(np.linspace(0.6, 2.5, 30), drum_abs_mpa)
    mass = 100 * flash_steam_kg_s(blowdown_kg_s=1, drum_abs_mpa=drums, separator_abs_mpa=separator_abs_mpa)
    drum, separator = (water.saturation(pressure_abs_mpa=each) for each in (drums, separator_abs_mpa))
    heat = mass * separator.steam_kj_kg / drum.water_kj_kg

    picture = Picture(height_px=330)
    plot = picture.plot(
        Axis(_("Drum pressure, absolute"), "MPa", 0.6, 2.5), Axis(_("Leaves as flash steam"), "%", 0, 70)
    )
    for shares, pen, name in (
        (heat, STEAM, _("Share of the blowdown's heat")),
        (mass, Pen(BROWN, 2, "dashed"), _("Share of the blowdown's mass")),
    ):
        plot.line(drums[:-1], shares[:-1], pen, label=name)
        plot.dots(drum_abs_mpa, shares[-1], pen.color)
        plot.label(drum_abs_mpa, shares[-1], quantity(shares[-1], "%", 1), color=pen.color, bold=True)
        picture.result(name, shares[-1], "%", 1)
    picture.result(_("Water in the drum"), drum.temperature_c[-1], "°C", 1)
    picture.result(_("Water in the separator"), separator.temperature_c, "°C", 1)
    return picture


def _stack_uses(plot: Plot, x: np.ndarray, houses: BoilerHouse, part: slice) -> None:
    floor = np.zeros_like(x)
    for stream, name, fill in _USES:
        top = floor + getattr(houses, stream)[part]
        plot.area(x, floor, top, fill, label=_(name))
        floor = top
    plot.line(x, floor, MAIN, label=_("From the boilers"))


@explorer(*DEMAND)
def steam_balance(*, network_load_kw: float, process_steam_kg_s: float, returned_percent: float) -> Picture:
    """Where the boilers' steam goes, against the network's load and against the condensate returned."""
    # Both sweeps and the chosen point in one call, which costs hardly more than one of them.
    count = len(_LOADS_KW)
    loads = np.concatenate([_LOADS_KW, np.full(count + 1, network_load_kw)])
    percents = np.concatenate([np.full(count, returned_percent), _RETURNED_PERCENT, [returned_percent]])
    houses = worked_house(
        network_load_kw=loads,
        process_steam_kg_s=np.full(loads.shape, process_steam_kg_s),
        returned_percent=percents,
    )
    output_kg_s, raw_kg_s = houses.boiler_steam_kg_s[-1], houses.raw_water_kg_s[-1]
    steam_kg_s = houses.deaerator_steam_kg_s + houses.raw_heater_steam_kg_s

    picture = Picture(height_px=360)
    left = picture.plot(
        Axis(_("Network load"), "kW", 0, 2000),
        Axis(_("Steam"), "kg/s", 0, 1.8),
        title=_("Where the steam goes"),
    )
    right = picture.plot(
        Axis(_("Condensate returned"), "%", 0, 100),
        Axis(_("Flow"), "kg/s", 0, 1),
        title=_("What lost condensate costs"),
    )
    _stack_uses(left, _LOADS_KW, houses, slice(count))
    left.dots(network_load_kw, output_kg_s)
    left.label(network_load_kw, output_kg_s, quantity(output_kg_s, "kg/s", 3), "above left", bold=True)
    for flows, pen, name in (
        (houses.raw_water_kg_s, Pen(GREEN, 2, "dashdot"), _("Raw water")),
        (steam_kg_s, STEAM, _("Steam to warm the water")),
    ):
        right.line(_RETURNED_PERCENT, flows[count:-1], pen, label=name)
        right.dots(returned_percent, flows[-1], pen.color)
        right.label(
            returned_percent, flows[-1], quantity(flows[-1], "kg/s", 3), "above right", color=pen.color
        )
    picture.result(_("Steam from the boilers"), output_kg_s, "kg/s", 3)
    picture.result(_("Steam to warm the water"), steam_kg_s[-1], "kg/s", 3)
    picture.result(_("Raw water"), raw_kg_s, "kg/s", 3)
    picture.result(_("Heat taken up in the boilers"), houses.boiler_heat_kw[-1], "kW", 0)
    return picture


@explorer(
    Slider("count", N_("Number of boilers"), "n", "", low=1, high=4, step=1, value=2),
    Slider(
        "unit_steam_kg_s", N_("Output of one"), "D₁", "kg/s", low=0.2, high=0.6, step=0.001, value=_UNIT_KG_S
    ),
    Slider(
        "heater_steam_kg_s",
        N_("Network heater's steam"),
        N_("Dₕ"),
        "kg/s",
        low=0.05,
        high=0.9,
        step=0.005,
        value=0.53,
    ),
    PROCESS_STEAM,
)
def boiler_reserve(*, count: int, unit_steam_kg_s: float, **demand: float) -> Picture:
    """What the boilers give against what is asked of them: all at work, and with one out."""
    peak_kg_s = boiler_count.rough_steam_kg_s(**demand)
    margin_kg_s = boiler_count.reserve_margin_kg_s(count=count, unit_steam_kg_s=unit_steam_kg_s, **demand)
    forced_kg_s = boiler_count.OVERLOAD * unit_steam_kg_s
    ticks = ((1, _("All at work")), (0, _("One out")))
    picture = Picture(height_px=230)
    plot = picture.plot(Axis(_("Steam"), "kg/s", 0, 2.5), Axis("", "", -0.5, 1.75, ticks=ticks))
    for row, working, each_kg_s, spare_kg_s in (
        (1, count, unit_steam_kg_s, count * unit_steam_kg_s - peak_kg_s),
        (0, count - 1, forced_kg_s, margin_kg_s),
    ):
        needed_kg_s, color = working * each_kg_s - spare_kg_s, GREEN if spare_kg_s >= 0 else RED
        boilers: dict[str, Any] = {
            "base": each_kg_s * np.arange(working),
            "width": 0.4,
            "outline": THIN,
            "label": _("A boiler"),
        }
        plot.bars(np.full(working, row), each_kg_s, tint(ORANGE, 0.4), horizontal=True, **boilers)
        plot.path([(needed_kg_s, row - 0.3), (needed_kg_s, row + 0.3)], Pen(INK, 3), label=_("Steam needed"))
        words = _("{flow} to spare") if spare_kg_s >= 0 else _("{flow} short")
        plot.label(
            needed_kg_s,
            row + 0.25,
            words.format(flow=quantity(abs(spare_kg_s), "kg/s", 3)),
            color=color,
            bold=True,
        )
    picture.result(_("Peak demand"), peak_kg_s, "kg/s", 3)
    picture.result(_("Margin with one out"), margin_kg_s, "kg/s", 3)
    picture.result(_("Boilers needed"), boiler_count.boiler_count(unit_steam_kg_s=unit_steam_kg_s, **demand))
    if count * unit_steam_kg_s < peak_kg_s:
        picture.remark(_("Even all together, these boilers do not cover the peak."), warning=True)
    elif margin_kg_s < 0:
        picture.remark(_("The peak is covered, but the reserve condition is broken."), warning=True)
    return picture
