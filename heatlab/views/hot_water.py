"""Hot-water circulation: the temperature round a loop, standing water, and balancing the risers."""

import numpy as np

from heatlab.drawing import Axis, Pen, Picture, Plot, _symbols
from heatlab.drawing._style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    LIMIT,
    ORANGE,
    RED,
    RETURN,
    SERIES,
    SUPPLY,
    TEAL,
    tint,
)
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Choice, Slider, Toggle, explorer
from heatlab.physics import hot_water, insulation
from heatlab.physics.heating_ring import building_pipe, dead_end_shares
from heatlab.physics.hot_water import MAX_TAP_C, MIN_CIRCULATION_C, MIN_TAP_C, OLDER_MIN_TAP_C
from heatlab.views.heating_schemes import COOLED, HOT

_AMBIENT_C = 15
_SUPPLY_C = 65
_TAP_C = MIN_TAP_C["closed"]
# An open system's limit is now every system's.
_TAP_RULES = {"open": N_("Today's: from 60 °C"), "closed": N_("Former, closed systems: from 50 °C")}
_AMBIENT = Slider("ambient_c", N_("Surroundings"), "", "°C", low=5, high=25, step=1, value=_AMBIENT_C)
_RESISTANCE = Slider(
    "resistance_mk_w", N_("Thermal resistance"), "R", "m·K/W", low=0.6, high=5, step=0.1, value=2.2
)


def _warn(picture: Picture, *, tap_c: float, least_tap_c: float, circulation_c: float) -> None:
    if tap_c < least_tap_c:
        picture.remark(_("The farthest tap is too cold."), warning=True)
    if circulation_c < MIN_CIRCULATION_C:
        picture.remark(_("The circulation pipe falls below 40 °C."), warning=True)


@explorer(
    Slider("flow_kg_h", N_("Circulation flow"), "G", "kg/h", low=50, high=3600, step=10, value=900),
    Slider("supply_c", N_("Leaving the heater"), "t₁", "°C", low=55, high=80, step=1, value=_SUPPLY_C),
    _RESISTANCE,
    Slider("length_m", N_("Length to the farthest tap"), "l", "m", low=50, high=400, step=10, value=200),
    Slider("draw_kg_h", N_("Drawn at that tap"), "", "kg/h", low=0, high=2000, step=50, value=0),
    _AMBIENT,
    Choice("system", N_("Limit at the taps"), _TAP_RULES, value="open"),
)
def loop_temperature(
    *,
    flow_kg_h: float,
    supply_c: float,
    resistance_mk_w: float,
    length_m: float,
    draw_kg_h: float,
    ambient_c: float,
    system: str,
) -> Picture:
    """Out along the supply pipe and back along the circulation pipe."""
    along = np.linspace(0, length_m, 40)
    pipe = {
        "ambient_c": ambient_c,
        "resistance_mk_w": resistance_mk_w,
        "fittings_share": hot_water.FITTINGS_SHARE,
    }
    out = insulation.water_outlet_c(
        inlet_c=supply_c, length_m=along, flow_kg_s=(flow_kg_h + draw_kg_h) / 3600, **pipe
    )
    back = insulation.water_outlet_c(inlet_c=out[-1], length_m=along, flow_kg_s=flow_kg_h / 3600, **pipe)
    excess_k = np.trapezoid(out + back - 2 * ambient_c, along) / length_m
    loss_kw = insulation.section_loss_kw(
        loss_w_m=excess_k / resistance_mk_w, length_m=length_m, fittings_share=hot_water.FITTINGS_SHARE
    )

    picture = Picture()
    plot = picture.plot(
        Axis(_("Distance from the heater"), "m", 0, 400), Axis(_("Water temperature"), "°C", 0, 85)
    )
    plot.area([0, 400], OLDER_MIN_TAP_C[system], MAX_TAP_C, GREEN, opacity=0.13, label=_("Allowed at a tap"))
    plot.hline(MIN_CIRCULATION_C, LIMIT, label=_("Lowest in circulation"))
    plot.line(along, out, SUPPLY, label=_("Supply"))
    plot.line(along[::-1], back, RETURN, label=_("Circulation"))
    plot.dots(length_m, out[-1], RED)
    plot.dots(0, back[-1], BLUE)
    plot.label(length_m, out[-1], quantity(out[-1], "°C", 1), "right", color=RED, bold=True)
    plot.label(0, back[-1], quantity(back[-1], "°C", 1), "below right", color=BLUE, bold=True)

    picture.result(_("At the farthest tap"), out[-1], "°C", 1)
    picture.result(_("Back at the heater"), back[-1], "°C", 1)
    picture.result(_("Loss of both pipes"), loss_kw, "kW", 1)
    _warn(picture, tap_c=out[-1], least_tap_c=OLDER_MIN_TAP_C[system], circulation_c=back[-1])
    if supply_c > MAX_TAP_C:
        picture.remark(_("The nearest taps are above 75 °C and can scald."), warning=True)
    return picture


_HOURS = np.linspace(0, 8, 65)
_COOLING_SIZES = (15, 25, 50)


@explorer(
    Slider("time_h", N_("Time since the stop"), "τ", "h", low=0, high=8, step=0.1, value=1),
    Slider("thickness_mm", N_("Insulation"), "δ", "mm", low=0, high=50, step=1, value=20),
    _AMBIENT,
    Slider("heater_kw", N_("Heater output"), "Q", "kW", low=10, high=100, step=5, value=30),
)
def cool_down(*, time_h: float, thickness_mm: float, ambient_c: float, heater_kw: float) -> Picture:
    """Water standing in 100 m each of DN 15, 25 and 50, under insulation of 0.04 W/(m·K)."""
    pipes = [building_pipe(dn=dn) for dn in _COOLING_SIZES]
    outer, bore = np.array([(pipe.outer_mm, pipe.bore_mm) for pipe in pipes]).T
    covered = insulation.insulated_diameter_mm(diameter_mm=outer, thickness_mm=thickness_mm)
    resistance = insulation.layer_resistance_mk_w(
        inner_mm=outer, outer_mm=covered, conductivity_w_mk=0.04
    ) + insulation.surface_resistance_mk_w(diameter_mm=covered, transfer_w_m2k=11.6)
    standing = {
        "start_c": _SUPPLY_C,
        "ambient_c": ambient_c,
        "time_constant_h": hot_water.time_constant_h(bore_mm=bore, resistance_mk_w=resistance),
    }
    water_c = hot_water.standing_water_c(time_h=np.append(_HOURS, time_h)[:, None], **standing)
    minutes = 60 * hot_water.standing_time_h(end_c=_TAP_C, **standing)
    reheat = hot_water.reheat_time_min(
        volume_m3=hot_water.pipe_volume_m3(bore_mm=bore, length_m=100),
        cooled_c=water_c[-1],
        hot_c=_SUPPLY_C,
        heater_kw=heater_kw,
    )

    picture = Picture(height_px=350)
    plot = picture.plot(Axis(_("Time since the stop"), "h", 0, 8), Axis(_("Water temperature"), "°C", 0, 70))
    plot.hline(_TAP_C, Pen(GREY, 1.4, "dotted"), label=_("Lowest at a tap"))
    for index, dn in enumerate(_COOLING_SIZES):
        pen, now_c = SERIES[index], water_c[-1, index]
        plot.line(_HOURS, water_c[:-1, index], pen, label=f"DN {dn}")
        plot.dots(time_h, now_c, pen.color)
        plot.label(time_h, now_c, quantity(now_c, "°C", 1), "above right", color=pen.color, bold=True)
        picture.result(_("DN {size} falls to 60 °C in").format(size=dn), minutes[index], "min", 0)
    picture.result(_("Reheating all three takes"), reheat.sum(), "min", 0)
    return picture


_RISERS = 5
_LAYOUT = {"main_m": 25, "riser_m": 15}
_RISER_X = np.linspace(250, 790, _RISERS)


@explorer(
    Slider("flow_kg_h", N_("Circulation flow"), "G", "kg/h", low=200, high=4000, step=10, value=1600),
    Slider("stability", N_("Riser over main resistance"), N_("Sᵣ/Sₘ"), "", low=1, high=100, step=1, value=3),
    _RESISTANCE,
    Toggle("is_balanced", N_("Thermostatic valves"), value=False),
)
def loop_balance(*, flow_kg_h: float, stability: float, resistance_mk_w: float, is_balanced: bool) -> Picture:
    """Five risers 15 m high and 25 m apart at night, fed at 65 °C, in surroundings at 15 °C."""
    if is_balanced:
        shares = hot_water.balanced_shares(risers=_RISERS, **_LAYOUT)
    else:
        shares = dead_end_shares(risers_pa_h2_kg2=[stability] * _RISERS, mains_pa_h2_kg2=[1] * _RISERS)[0]
    loop = hot_water.hot_water_loop(
        riser_flows_kg_s=shares * flow_kg_h / 3600,
        resistance_mk_w=resistance_mk_w,
        supply_c=_SUPPLY_C,
        ambient_c=_AMBIENT_C,
        **_LAYOUT,
    )
    picture = Picture(height_px=400)
    sheet = picture.sheet(880, 390)
    _draw_loop(sheet, is_balanced)
    sheet.bars(_RISER_X + 12, 110 * shares, tint(TEAL, 0.6), base=4, width=44)
    sheet.text(205, 16, _("Share of the flow"), "left", color=GREY)
    sheet.text(205, 366, _("At the top tap"), "left", color=GREY)
    for x, share, tap_c in zip(_RISER_X, shares, loop.tap_c, strict=True):
        color = ORANGE if tap_c < _TAP_C else INK
        sheet.text(x + 12, 366, quantity(tap_c, "°C", 1), color=color, bold=True, size=11)
        sheet.text(x + 36, 16, quantity(100 * share, "%", 0), "right")
    sheet.text(190, 96, quantity(loop.return_c, "°C", 1), "above", color=BLUE, bold=True)

    picture.result(_("Coldest tap"), loop.tap_c.min(), "°C", 1)
    picture.result(_("Coldest circulation riser"), loop.valve_c.min(), "°C", 1)
    picture.result(_("Back at the heater"), loop.return_c, "°C", 1)
    picture.result(_("Heat loss"), loop.loss_w / 1000, "kW", 1)
    coldest = min(loop.valve_c.min(), loop.return_c)
    _warn(picture, tap_c=loop.tap_c.min(), least_tap_c=_TAP_C, circulation_c=coldest)
    return picture


def _draw_loop(sheet: Plot, is_balanced: bool) -> None:
    last = _RISER_X[-1]
    _symbols.pipe(
        sheet, [(60, 170), (60, 200), (150, 200), (150, 130), (last, 130)], HOT, arrow=0.09, label=_("Supply")
    )
    _symbols.pipe(sheet, [(last + 26, 92), (60, 92), (60, 120)], COOLED, arrow=0.09, label=_("Circulation"))
    _symbols.pipe(sheet, [(60, 48), (60, 92)], Pen(GREEN, 1.6), label=_("Cold water"))
    for x in _RISER_X:
        _symbols.pipe(sheet, [(x, 130), (x, 345), (x + 26, 345)], HOT, arrow=0.12)
        sheet.path([(x + 26, 345), (x + 26, 92)], COOLED)
        for joint in ((x, 130), (x + 26, 92)):
            _symbols.junction(sheet, joint, size=6)
        for y in (210, 268, 326):
            _symbols.tap(sheet, (x, y), "left", size=26)
        if is_balanced:
            _symbols.control_valve(sheet, (x + 26, 165), "down", size=22)
    _symbols.heat_exchanger(sheet, (60, 148), "up", size=64)
    _symbols.pump(sheet, (135, 92), "left", size=28)
    _symbols.check_valve(sheet, (92, 92), "left", size=20)
    sheet.text(105, 203, quantity(_SUPPLY_C, "°C", 0), "above", color=RED, bold=True)
