"""Figures of water heaters: how the two kinds are built, and one at work as it fouls."""

import numpy as np

from heatlab.drawing import Axis, Pen, Picture, Plot, _symbols
from heatlab.drawing._style import GREY, LIMIT, RED, SUPPLY, TEAL, tint
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Choice, Slider, explorer
from heatlab.physics import design_flows, heaters
from heatlab.physics.loads import COLD_WATER_WINTER_C
from heatlab.physics.raised_graph import TAP_C

_PEAK_KW = 960
_KINDS = {"shell": N_("Shell-and-tube"), "plate": N_("Plate")}
_CLEAN_W_M2K = {"shell": 1500, "plate": 4000}
_TAP_WATER = Pen(TEAL, 2.4)
_ALONG = np.linspace(0, 1, 41)


def _draw_shell(sheet: Plot) -> None:
    _symbols.pipe(sheet, [(15, 38), (15, 28)], SUPPLY, size=1.6, label=_("Network water"))
    _symbols.pipe(sheet, [(45, 12), (45, 2)], SUPPLY, size=1.6)
    _symbols.pipe(sheet, [(60, 20), (53, 20)], _TAP_WATER, size=1.6, label=_("Tap water"))
    _symbols.pipe(sheet, [(7, 20), (0, 20)], _TAP_WATER, size=1.6)
    sheet.rectangle((7, 12), 46, 16, tint(TEAL, 0.25))
    sheet.rectangle((11, 12), 38, 16, tint(RED, 0.25))
    for y in (15.0, 20.0, 25.0):
        sheet.rectangle((11, y - 1), 38, 2, tint(TEAL, 0.25))
        _symbols.pipe(sheet, [(51, y), (9, y)], Pen(TEAL, 1), size=1.1)
    for y in (17.5, 22.5):
        sheet.arrow((17, y), (27, y), Pen(RED, 1.2))


def _draw_plates(sheet: Plot) -> None:
    for gap in range(8):
        sheet.rectangle((10 + 5 * gap, 10), 5, 20, tint(TEAL if gap % 2 else RED, 0.25))
    for x in (8.5, 50):
        sheet.rectangle((x, 9), 1.5, 22, GREY)
    for x in (12.5, 22.5, 32.5, 42.5):
        _symbols.pipe(sheet, [(x, 37), (x, 7)], SUPPLY, size=1.6)
        _symbols.pipe(sheet, [(x + 5, 3), (x + 5, 33)], _TAP_WATER, size=1.6)
    for start, end, y, pen in (
        (0, 42.5, 37, SUPPLY),
        (42.5, 0, 7, SUPPLY),
        (60, 17.5, 3, _TAP_WATER),
        (17.5, 60, 33, _TAP_WATER),
    ):
        _symbols.pipe(sheet, [(start, y), (end, y)], pen, arrow=0.1 if start in (0, 60) else 0.9, size=1.6)


def two_heaters() -> Picture:
    """A shell-and-tube and a plate heater in section, both in counterflow."""
    picture = Picture(height_px=290)
    _draw_shell(picture.sheet(60, 40, title=_(_KINDS["shell"])))
    _draw_plates(picture.sheet(60, 40, title=_(_KINDS["plate"])))
    return picture


@explorer(
    Choice("kind", N_("Heater"), _KINDS, value="plate"),
    Slider("scale_mm", N_("Thickness of scale"), "δ", "mm", low=0, high=1.5, step=0.1, value=0.0),
    Slider("flow_percent", N_("Network water"), "g", "%", low=40, high=250, step=5, value=100),
    Slider("spare_percent", N_("Spare surface"), "ΔF", "%", low=0, high=100, step=5, value=0),
)
def fouling_heater(*, kind: str, scale_mm: float, flow_percent: float, spare_percent: float) -> Picture:
    """A parallel heater sized clean for 960 kW at the break point, at the peak draw."""
    inlets = {"hot_in_c": design_flows.BREAK_SUPPLY_C, "cold_in_c": COLD_WATER_WINTER_C}
    design = {"hot_out_c": design_flows.PARALLEL_RETURN_C, "cold_out_c": TAP_C}
    area_m2 = (1 + spare_percent / 100) * heaters.heater_area_m2(
        load_kw=_PEAK_KW,
        transfer_w_m2k=_CLEAN_W_M2K[kind],
        difference_k=heaters.mean_difference_k(**inlets, **design),
    )
    transfer_w_m2k = heaters.fouled_transfer_w_m2k(clean_w_m2k=_CLEAN_W_M2K[kind], scale_mm=scale_mm)
    heater = heaters.heater_response(
        area_m2=area_m2,
        transfer_w_m2k=transfer_w_m2k,
        hot_kg_s=flow_percent / 100 * design_flows.parallel_flow_kg_s(load_kw=_PEAK_KW),
        cold_kg_s=design_flows.open_flow_kg_s(load_kw=_PEAK_KW, hot_c=TAP_C),
        **inlets,
    )
    hot_c, cold_c = heaters.temperatures_along_c(
        along=_ALONG, hot_out_c=heater.hot_out_c, cold_out_c=heater.cold_out_c, **inlets
    )
    picture = Picture(height_px=340)
    plot = picture.plot(Axis(_("Share of the surface"), "%", 0, 100), Axis(_("Temperature"), "°C", 0, 80))
    plot.hline(TAP_C, LIMIT, label=_("Needed at the taps"))
    for along_c, pen, name, (start, end) in (
        (hot_c, SUPPLY, _("Network water"), (18, 22)),
        (cold_c, Pen(TEAL, 2.4, "dashed"), _("Tap water"), (22, 18)),
    ):
        plot.line(100 * _ALONG, along_c, pen, label=name)
        plot.arrow((2.5 * start, along_c[start]), (2.5 * end, along_c[end]), Pen(pen.color, 2.4))
    plot.label(0, cold_c[0], quantity(cold_c[0], "°C", 1), "below right", color=TEAL, bold=True)
    plot.label(100, hot_c[-1], quantity(hot_c[-1], "°C", 1), "above left", color=RED, bold=True)
    picture.result(_("Heating surface"), area_m2, "m²", 1)
    picture.result("k", transfer_w_m2k, "W/(m²·K)", 0)
    picture.result(_("Load"), heater.load_kw, "kW", 0)
    picture.result(_("Tap water"), heater.cold_out_c, "°C", 1)
    picture.result(_("Return"), heater.hot_out_c, "°C", 1)
    if round(heater.cold_out_c, 1) < TAP_C:
        picture.remark(_("The tap water is below 60 °C."), warning=True)
    return picture
