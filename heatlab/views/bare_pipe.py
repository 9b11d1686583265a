"""Figures of a bare pipe: what takes the heat from its surface, and how the water cools along it."""

from typing import Any

import numpy as np

from heatlab.drawing import Axis, Pen, Picture, round_up
from heatlab.drawing._marks import Side
from heatlab.drawing._style import BLUE, GREY, GUIDE, MAIN, ORANGE, RED, SUPPLY, TEAL, tint
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Choice, Slider, explorer
from heatlab.physics import bare_pipe

_LONGEST_M = 1000
_LINEAR = Pen(GREY, 1.8, "dashed")
_WINDS_M_S = np.linspace(0, 12, 121)

_SURROUNDINGS = (
    Slider("wind_m_s", N_("Wind"), "U", "m/s", low=0, high=12, step=0.1, value=4),
    Slider("diameter_mm", N_("Outer diameter"), "D", "mm", low=32, high=530, step=1, value=57),
    Slider("water_c", N_("Water at the inlet"), "t", "°C", low=40, high=150, step=1, value=70),
    Slider("air_c", N_("Air temperature"), N_("tₐ"), "°C", low=-40, high=20, step=1, value=-30),
    Choice(
        "terrain",
        N_("Terrain"),
        {"open": N_("Open country"), "rough": N_("Woods and low buildings"), "urban": N_("Tall buildings")},
        value="open",
    ),
)


@explorer(*_SURROUNDINGS)
def surface_transfer(*, wind_m_s: float, **pipe: Any) -> Picture:
    """Convection and radiation from a bare pipe, against the wind."""
    metre = bare_pipe.bare_pipe_loss(wind_m_s=np.append(_WINDS_M_S, wind_m_s), length_m=1, flow_t_h=1, **pipe)
    total, convection = metre.total_w_m2k, metre.convection_w_m2k
    picture = Picture(height_px=340)
    plot = picture.plot(Axis(_("Wind"), "m/s", 0, 12), Axis(_("Coefficient α"), "W/(m²·K)", 0, 80))
    plot.area(_WINDS_M_S, 0, metre.radiation_w_m2k, tint(ORANGE, 0.5), label=_("Radiation"))
    plot.area(_WINDS_M_S, metre.radiation_w_m2k, total[:-1], tint(TEAL, 0.25), label=_("Convection"))
    plot.line(_WINDS_M_S, total[:-1], MAIN, label=_("Both together"))
    plot.dots(wind_m_s, total[-1])
    plot.label(wind_m_s, total[-1], quantity(total[-1], "W/(m²·K)", 1), "above left", bold=True)
    picture.result(_("Reynolds number"), float(f"{metre.reynolds[-1]:.3g}"), decimals=0)
    picture.result(_("Convection"), convection[-1], "W/(m²·K)", 1)
    picture.result(_("Radiation"), metre.radiation_w_m2k, "W/(m²·K)", 1)
    picture.result(_("Loss per metre"), 1000 * metre.linear_loss_kw[-1], "W/m", 0)
    if convection[-1] == convection[0]:
        picture.remark(_("The wind is too light to count: the pipe's own rising air takes more heat."))
    return picture


@explorer(
    Slider("length_m", N_("Length"), "L", "m", low=10, high=_LONGEST_M, step=10, value=400),
    # Ten doublings, so that the opening 2 t/h and its double are stops of the slider.
    Slider("flow_t_h", N_("Water flow"), "G", "t/h", low=0.5, high=512, value=2, log=True),
    *_SURROUNDINGS,
)
def pipe_cooling(*, length_m: float, **given: Any) -> Picture:
    """Water temperature and heat lost along a bare pipe: the linear estimate against the exponential law."""
    whole = bare_pipe.bare_pipe_loss(length_m=length_m, **given)
    liquid_m = min(_LONGEST_M, whole.critical_length_m * (1 - 1e-9))
    distance_m = np.linspace(0, liquid_m, 60)
    along = bare_pipe.bare_pipe_loss(length_m=distance_m, **given)
    ends_m = np.array([0, _LONGEST_M])
    water_c, air_c = given["water_c"], given["air_c"]
    linear_c = water_c - (water_c - air_c) * whole.exponent * ends_m / length_m
    linear_kw = whole.linear_loss_kw * ends_m / length_m

    picture = Picture(height_px=350)
    across = Axis(_("Distance from the inlet"), "m", 0, _LONGEST_M)
    left = picture.plot(across, Axis(_("Temperature"), "°C", -40, 160))
    right = picture.plot(
        across, Axis(_("Heat lost so far"), "kW", 0, round_up(1.5 * along.loss_kw[-1], (1, 3)))
    )
    left.hline(0, GUIDE)
    left.hline(air_c, Pen(TEAL, 1.6, "dashdot"), label=_("Air"))
    for plot, linear, exact, end, unit in (
        (left, linear_c, along.outlet_c, whole.outlet_c, "°C"),
        (right, linear_kw, along.loss_kw, whole.loss_kw, "kW"),
    ):
        plot.area([liquid_m, _LONGEST_M], plot.y.start, plot.y.end, BLUE, opacity=0.13, label=_("Ice"))
        plot.line(ends_m, linear, _LINEAR, label=_("Linear estimate"), keepable=False)
        plot.line(distance_m, exact, SUPPLY, label=_("Exponential law"))
        plot.vline(length_m)
        if not whole.freezes:
            plot.dots(length_m, end, RED)
            side: Side = "above right" if plot is left else "below right"
            plot.label(length_m, end, quantity(end, unit, 1), side, color=RED, bold=True)

    picture.result(_("Exponent A·L"), whole.exponent, decimals=3)
    if whole.freezes:
        picture.remark(
            _("The pipe freezes before its end, so it has no loss or outlet temperature."), warning=True
        )
    else:
        picture.result(_("Linear estimate"), whole.linear_loss_kw, "kW", 1)
        picture.result(_("Heat loss"), whole.loss_kw, "kW", 1)
        picture.result(_("Water at the outlet"), whole.outlet_c, "°C", 1)
    freezing = whole.critical_length_m if air_c < 0 else _("none without frost")
    picture.result(_("Freezing length"), freezing, "m", 0)
    return picture
