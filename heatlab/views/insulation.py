"""Figures of insulated pipes: the layer itself, its best thickness, and a pair of pipes in a channel."""

from typing import Any

import numpy as np

from heatlab.drawing import Axis, Pen, Picture, Plot, round_up
from heatlab.drawing._plot import Point
from heatlab.drawing._style import (
    BLUE,
    BROWN,
    GREEN,
    GREY,
    INK,
    LIGHT_GREY,
    MAIN,
    RED,
    RETURN,
    SUPPLY,
    TEAL,
    WHITE,
    tint,
)
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Slider, explorer
from heatlab.physics import insulation
from heatlab.physics.channel import KL_120_60, ChannelLoss, channel_loss
from heatlab.physics.insulation_cost import economic_thickness_mm, yearly_cost

_WOOL = "#f3e3a6"
_FLUID = tint(RED, 0.35)
_THICKNESSES_MM = np.arange(0.0, 201)
_DIAMETER = Slider("diameter_mm", N_("Outer diameter"), "d", "mm", low=32, high=273, step=1, value=89)
_THICKNESS = Slider("thickness_mm", N_("Insulation thickness"), "δ", "mm", low=0, high=150, step=1, value=70)


def _conductivity(value: float) -> Slider:
    label = N_("Insulation conductivity")
    return Slider("conductivity_w_mk", label, "λ", "W/(m·K)", low=0.02, high=0.2, step=0.001, value=value)


def _draw_pipe(sheet: Plot, at: Point, diameter_mm: float, outer_mm: float, color: str) -> None:
    sheet.circle(at, outer_mm / 2, _WOOL, label=_("Insulation"))
    sheet.circle(at, diameter_mm / 2, color)


@explorer(
    _THICKNESS,
    _conductivity(0.053),
    Slider("wind_m_s", N_("Wind"), "w", "m/s", low=0, high=12, step=0.5, value=5),
    _DIAMETER,
    Slider("fluid_c", N_("Water or steam"), "τ", "°C", low=50, high=350, step=5, value=300),
    Slider("air_c", N_("Air temperature"), N_("tₐ"), "°C", low=-40, high=25, step=1, value=-34),
)
def insulated_section(*, thickness_mm: float, **given: float) -> Picture:
    """A cut across an insulated pipe, beside the temperature from its axis out to the air."""
    pipes = insulation.insulated_pipe_loss(thickness_mm=np.array([0, thickness_mm]), **given)
    (bare_w_m, loss_w_m), surface_c = pipes.loss_w_m, pipes.surface_c[1]
    diameter_mm, outer_mm = pipes.outer_diameter_mm
    radii_mm = np.linspace(diameter_mm, outer_mm, 30) / 2
    inside_c = given["fluid_c"] - loss_w_m * insulation.layer_resistance_mk_w(
        inner_mm=radii_mm[0], outer_mm=radii_mm, conductivity_w_mk=given["conductivity_w_mk"]
    )
    picture = Picture(height_px=330)
    cut = picture.sheet(600, 660, share=0.55)
    _draw_pipe(cut, (300, 360), diameter_mm, outer_mm, _FLUID)
    under = 360 - outer_mm / 2 - 20
    cut.arrow((300 - outer_mm / 2, under), (300 + outer_mm / 2, under), both_ends=True)
    cut.text(300, under, quantity(outer_mm, "mm", 0), "below")
    plot = picture.plot(
        Axis(_("Distance from the axis"), "mm", 0, 320), Axis(_("Temperature"), "°C", -60, 380)
    )
    plot.area([0, radii_mm[0]], -60, 380, _FLUID, label=_("Water or steam"))
    plot.area([radii_mm[0], radii_mm[-1]], -60, 380, _WOOL)
    air_c = given["air_c"]
    plot.line([0, *radii_mm, radii_mm[-1], 320], [inside_c[0], *inside_c, air_c, air_c], MAIN)
    plot.dots(radii_mm[-1], surface_c)
    plot.label(radii_mm[-1], surface_c, quantity(surface_c, "°C", 1), "above right", bold=True)
    efficiency = insulation.insulation_efficiency(bare_loss=bare_w_m, insulated_loss=loss_w_m)
    picture.result(_("Loss per metre"), loss_w_m, "W/m", 1)
    picture.result(_("Resistance of the layer"), pipes.insulation_mk_w[1], "m·K/W", 3)
    picture.result(_("Resistance of the surface"), pipes.surface_mk_w[1], "m·K/W", 3)
    picture.result(_("Insulation efficiency"), 100 * efficiency, "%", 1)
    return picture


@explorer(
    Slider(
        "heat_price_per_gcal", N_("Price of heat"), "", "rub/Gcal", low=500, high=5000, step=50, value=2000
    ),
    Slider(
        "insulation_price_per_m3",
        N_("Insulation, fitted"),
        "",
        "rub/m³",
        low=10_000,
        high=60_000,
        step=500,
        value=25_000,
    ),
    Slider("hours", N_("Hours of work a year"), "n", "h", low=2000, high=8400, step=50, value=5250),
    _DIAMETER,
    _conductivity(0.04),
    Slider("fluid_c", N_("Mean water temperature"), "τ", "°C", low=40, high=150, step=1, value=90),
)
def economic_thickness(
    *, diameter_mm: float, conductivity_w_mk: float, fluid_c: float, **terms: float
) -> Picture:
    """Loss and yearly cost of a metre of pipe, in air at −7.9 °C and a wind of 5 m/s."""
    size: dict[str, Any] = {"diameter_mm": diameter_mm, "thickness_mm": _THICKNESSES_MM}
    loss_w_m = insulation.insulated_pipe_loss(
        **size, conductivity_w_mk=conductivity_w_mk, fluid_c=fluid_c, air_c=-7.9, wind_m_s=5
    ).loss_w_m
    cost = yearly_cost(**size, loss_w_m=loss_w_m, **terms)
    best_mm = economic_thickness_mm(thickness_mm=_THICKNESSES_MM, cost=cost)
    best_w_m, least = np.interp(best_mm, _THICKNESSES_MM, loss_w_m), cost.total.min()

    picture = Picture(height_px=340)
    across = Axis(_("Insulation thickness"), "mm", 0, 200)
    left = picture.plot(across, Axis(_("Loss per metre"), "W/m", 0, round_up(2 * best_w_m, (1.5, 4))))
    right = picture.plot(across, Axis(_("Yearly cost"), "rub/m", 0, round_up(1.7 * least, (1, 2.5, 5))))
    left.line(_THICKNESSES_MM, loss_w_m, SUPPLY)
    right.line(_THICKNESSES_MM, cost.heat, SUPPLY, label=_("Heat lost"), keepable=False)
    right.line(
        _THICKNESSES_MM, cost.insulation, Pen(TEAL, 2, "dashed"), label=_("Insulation"), keepable=False
    )
    right.line(_THICKNESSES_MM, cost.total, Pen(INK, 3), label=_("Both together"))
    for plot, value, words in (
        (left, best_w_m, quantity(best_w_m, "W/m", 1)),
        (right, least, quantity(best_mm, "mm", 0)),
    ):
        plot.vline(best_mm)
        plot.dots(best_mm, value, GREEN)
        plot.label(best_mm, value, words, "above right", color=GREEN, bold=True)
    efficiency = insulation.insulation_efficiency(bare_loss=loss_w_m[0], insulated_loss=best_w_m)
    picture.result(_("Economic thickness"), best_mm, "mm", 0)
    picture.result(_("Yearly cost"), least, "rub/m", 0)
    picture.result(_("Yearly cost if bare"), round(cost.total[0], -1), "rub/m", 0)
    picture.result(_("Insulation efficiency"), 100 * efficiency, "%", 1)
    if best_mm == _THICKNESSES_MM[-1]:
        picture.remark(_("The cost is still falling at 200 mm, the thickest layer tried."), warning=True)
    return picture


def _draw_channel(sheet: Plot, pair: ChannelLoss, diameter_mm: float, depth_m: float) -> None:
    """To scale, in millimetres; the soil above the channel is drawn shortened."""
    box, middle, axis, grass = KL_120_60, sheet.x.end / 2, 520, 1330
    sheet.rectangle((0, 0), sheet.x.end, grass, tint(BROWN, 0.3), None, label=_("Soil"))
    sheet.hline(grass, Pen(GREEN, 3))
    for width, height, fill, name in (
        (box.outer_width_mm, box.outer_height_mm, LIGHT_GREY, _("Concrete")),
        (box.width_mm, box.height_mm, WHITE, ""),
    ):
        sheet.rectangle((middle - width / 2, axis - height / 2), width, height, fill, label=name)
    sheet.arrow((110, axis), (110, grass), both_ends=True)
    sheet.path([(60, axis), (middle - box.outer_width_mm / 2, axis)], Pen(GREY, 0.8, "dashdot"))
    sheet.text(120, 1200, f"h = {quantity(depth_m, 'm', 1)}", "right")
    for x, color, loss_w_m in ((middle - 300, RED, pair.supply_w_m), (middle + 300, BLUE, pair.return_w_m)):
        _draw_pipe(sheet, (x, axis), diameter_mm, pair.outer_diameter_mm, color)
        sheet.text(
            x, axis + box.outer_height_mm / 2, quantity(loss_w_m, "W/m", 1), "above", color=color, bold=True
        )


@explorer(
    _THICKNESS,
    _conductivity(0.04),
    Slider("depth_m", N_("Depth of the axis"), "h", "m", low=0.8, high=4, step=0.1, value=2.2),
    Slider(
        "soil_w_mk", N_("Soil conductivity"), N_("λₛ"), "W/(m·K)", low=0.5, high=2.5, step=0.02, value=1.3
    ),
    _DIAMETER,
    Slider("supply_c", N_("Supply"), "τ₁", "°C", low=70, high=150, step=1, value=150),
    Slider("return_c", N_("Return"), "τ₂", "°C", low=30, high=70, step=1, value=70),
)
def channel_section(**given: Any) -> Picture:
    """Two pipes in a KL 120-60 channel in ground at 2 °C, and the temperatures on the heat's way out."""
    ground_c = 2
    pair = channel_loss(ground_c=ground_c, **given)
    picture = Picture(height_px=350)
    _draw_channel(picture.sheet(1900, 1380), pair, given["diameter_mm"], given["depth_m"])
    stations = (_("Water"), _("Cover"), _("Channel\nair"), _("Outer\nwall"), _("Soil"))
    plot = picture.plot(
        Axis("", "", -0.4, 4.4, ticks=tuple(enumerate(stations))), Axis(_("Temperature"), "°C", 0, 160)
    )
    shared_c = [pair.channel_c, ground_c + pair.loss_w_m * pair.soil_mk_w, ground_c]
    supply_c = [given["supply_c"], pair.supply_surface_c, pair.channel_c]
    return_c = [given["return_c"], pair.return_surface_c, pair.channel_c]
    for at, temperatures, pen, name in (
        ([0, 1, 2], supply_c, SUPPLY, _("Supply")),
        ([0, 1, 2], return_c, RETURN, _("Return")),
        ([2, 3, 4], shared_c, MAIN, _("Shared path")),
    ):
        plot.line(at, temperatures, pen, label=name)
        plot.dots(at, temperatures, pen.color, size=5)
    plot.label(2, pair.channel_c, quantity(pair.channel_c, "°C", 1), "above right", bold=True)
    picture.result(_("Air in the channel"), pair.channel_c, "°C", 1)
    picture.result(_("Loss of both pipes"), pair.loss_w_m, "W/m", 1)
    picture.result(_("From water to the channel's air"), pair.pipe_mk_w, "m·K/W", 2)
    picture.result(_("From the channel's air to the ground"), pair.ground_mk_w, "m·K/W", 3)
    if pair.return_w_m < 0:
        picture.remark(_("The channel is warmer than the return water, so the return pipe gains heat."))
    return picture
