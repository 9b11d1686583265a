"""The pressure round a building's circulation ring, and the friction-factor chart."""

from functools import cache
from typing import Any

import numpy as np

from heatlab.drawing import Axis, Pen, Picture, Plot, _symbols
from heatlab.drawing._style import GREY, LIGHT_GREY, LIMIT, ORANGE, RED, RETURN, SERIES, SUPPLY, THIN, tint
from heatlab.i18n import N_, _, number, quantity
from heatlab.panels import Choice, Slider, explorer
from heatlab.physics import friction, heating_ring
from heatlab.views.heating_schemes import COOLED, HOT

_TANK_PLACES = {
    "suction": N_("Before the pump"),
    "discharge": N_("After the pump"),
    "top": N_("On top of the main riser"),
}
_RING_LENGTH_M = 40
_RESTING = Pen(GREY, 1.6, "dotted")


@explorer(
    Choice("tank_at", N_("The tank joins"), _TANK_PLACES, value="suction"),
    Slider("pump_kpa", N_("Pump pressure"), "Δp", "kPa", low=0, high=80, step=1, value=40),
    Slider("height_m", N_("Height of the system"), "H", "m", low=6, high=24, step=1, value=15),
    Slider("tank_above_m", N_("Tank level above the main"), "", "m", low=0.5, high=5, step=0.1, value=1.5),
)
def ring_pressure(*, tank_at: str, pump_kpa: float, height_m: float, tank_above_m: float) -> Picture:
    """Gauge pressure at rest and with the pump running, in a 95/70 °C ring 40 m wide."""
    ring = heating_ring.ring_pressures(
        height_m=height_m,
        length_m=_RING_LENGTH_M,
        pump_pa=1000 * pump_kpa,
        tank_at=tank_at,
        tank_above_m=tank_above_m,
    )
    running, distance = ring.running_pa / 1000, ring.distance_m
    picture = Picture(height_px=360)
    _draw_ring(picture.sheet(280, 330, share=0.5), tank_at)
    plot = picture.plot(
        Axis(_("Distance from the pump"), "m", -4, 134), Axis(_("Gauge pressure"), "kPa", -75, 375)
    )
    plot.area([-4, 134], -75, 0, tint(ORANGE), label=_("Below atmospheric"))
    plot.line(distance, ring.resting_pa / 1000, _RESTING, label=_("At rest"), keepable=False)
    plot.line(distance[:4], running[:4], SUPPLY, label=_("Running, supply"))
    plot.line(distance[3:], running[3:], RETURN, label=_("Running, return"))
    plot.dots(distance[:6], running[:6], size=5)
    for point, side in enumerate(("above right", "above right", "above left", "left", "above left", "right")):
        plot.text(distance[point], running[point], str(point + 1), side, bold=True)  # type: ignore[arg-type]

    picture.result(_("Lowest pressure"), running.min(), "kPa", 1)
    picture.result(_("Highest pressure"), running.max(), "kPa", 0)
    picture.result(_("Margin against boiling"), ring.boiling_margin_pa / 1000, "kPa", 1)
    picture.result(_("Gravity pressure"), ring.gravity_pa / 1000, "kPa", 2)
    if ring.boiling_margin_pa < 0:
        picture.remark(_("The water boils in the top main, and circulation breaks down."), warning=True)
    elif running.min() < 0:
        picture.remark(_("The top main is under vacuum and draws in air."), warning=True)
    return picture


def _draw_ring(sheet: Plot, tank_at: str) -> None:
    _symbols.pipe(sheet, [(50, 80), (50, 250), (240, 250), (240, 140)], HOT, arrow=0.7)
    _symbols.pipe(sheet, [(240, 140), (240, 30), (50, 30), (50, 80)], COOLED, arrow=0.15)
    joint = {"suction": (160, 30), "discharge": (85, 30), "top": (50, 250)}[tank_at]
    sheet.path([joint, (joint[0], 290)], THIN)
    _symbols.junction(sheet, joint, size=7)
    _symbols.tank(sheet, (joint[0], 300), size=38)
    _symbols.heat_exchanger(sheet, (50, 72), "up", size=46)
    _symbols.pump(sheet, (122, 30), "left", size=28)
    _symbols.radiator(sheet, (240, 140), size=46)
    places = ((85, 13), (36, 250), (254, 250), (204, 140), (254, 30), (160, 13))
    for point, place in enumerate(places, 1):
        sheet.text(*place, str(point), bold=True)


_SLOW = np.geomspace(300, friction.TURBULENT_FROM, 12)
_FAST = np.geomspace(friction.TURBULENT_FROM, 3e5, 40)


@cache
def _family() -> tuple[Any, Any]:
    """Colebrook's curves for a few relative roughnesses, as one broken line."""
    factors = friction.colebrook_friction_factor(
        reynolds=_FAST, relative_roughness=np.c_[[0, 0.002, 0.01, 0.05]]
    )
    return np.tile(np.append(_FAST, np.nan), 4), np.pad(factors, ((0, 0), (0, 1)), constant_values=np.nan)


@explorer(
    Slider("flow_kg_h", N_("Flow"), "G", "kg/h", low=25, high=3000, value=260, log=True),
    Slider("diameter_mm", N_("Bore"), "d", "mm", low=12.5, high=53, step=0.1, value=21.2),
    Slider("roughness_mm", N_("Roughness"), "k", "mm", low=0.005, high=1, value=0.2, log=True),
)
def friction_chart(*, flow_kg_h: float, diameter_mm: float, roughness_mm: float) -> Picture:
    """The friction factor against the Reynolds number, for water at 80 °C."""
    pipe = friction.water_flow(
        flow_kg_s=flow_kg_h / 3600, diameter_mm=diameter_mm, temperature_c=80, roughness_mm=roughness_mm
    )
    rough = {"relative_roughness": roughness_mm / diameter_mm}
    picture = Picture()
    ticks = tuple((value, number(value)) for value in (0.015, 0.02, 0.03, 0.05, 0.07, 0.1, 0.2))
    plot = picture.plot(
        Axis(_("Reynolds number"), "", 300, 3e5, log=True),
        Axis(_("Friction factor λ"), "", 0.013, 0.3, log=True, ticks=ticks),
    )
    plot.line(*_family(), Pen(LIGHT_GREY, 1.6), label=_("k/d = 0, 0.002, 0.01, 0.05"), keepable=False)
    plot.vline(friction.TURBULENT_FROM, LIMIT)
    plot.text(friction.TURBULENT_FROM, 0.25, _("laminar"), "left", color=GREY)
    plot.text(friction.TURBULENT_FROM, 0.25, _("turbulent"), "right", color=GREY)
    smooth = friction.laminar_friction_factor(reynolds=_SLOW)
    plot.line(_SLOW, smooth, SERIES[3], label=_("Poiseuille"), keepable=False)
    plot.line(
        _SLOW, friction.laminar_friction_factor(reynolds=_SLOW, **rough), SERIES[2], label=_("Laminar, rough")
    )
    plot.line(
        _FAST, friction.colebrook_friction_factor(reynolds=_FAST, **rough), SERIES[0], label=_("Colebrook")
    )
    plot.line(_FAST, friction.altshul_friction_factor(reynolds=_FAST, **rough), SERIES[1], label=_("Altshul"))
    plot.dots(pipe.reynolds, pipe.friction_factor, RED, size=9)
    plot.label(
        pipe.reynolds, pipe.friction_factor, quantity(pipe.friction_pa_m, "Pa/m"), "above right", color=RED
    )

    picture.result(_("Velocity"), pipe.velocity_m_s, "m/s", 3)
    picture.result(_("Reynolds number"), round(pipe.reynolds, -1), decimals=0)
    picture.result(_("Friction factor λ"), pipe.friction_factor, decimals=4)
    picture.result(_("Specific loss R"), pipe.friction_pa_m, "Pa/m")
    return picture
