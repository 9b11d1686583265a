"""What a bare pipe does as its flow is turned down, until it freezes."""

from typing import Any

import numpy as np

from heatlab.drawing import Axis, Picture
from heatlab.drawing._style import BLUE, GUIDE, RED, SUPPLY
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Choice, Slider, explorer
from heatlab.physics.bare_pipe import bare_pipe_loss

TERRAINS = {"open": N_("Open country"), "rough": N_("Woods and low buildings"), "urban": N_("Tall buildings")}

_LEAST_T_H, _MOST_T_H = 0.2, 500


@explorer(
    Slider("flow_t_h", N_("Water flow"), "G", "t/h", low=_LEAST_T_H, high=_MOST_T_H, value=100, log=True),
    Slider("length_m", N_("Length"), "L", "m", low=200, high=2000, step=50, value=600),
    Slider("diameter_mm", N_("Outer diameter"), "D", "mm", low=57, high=325, step=1, value=325),
    Slider("water_c", N_("Water at the inlet"), "t", "°C", low=60, high=150, step=1, value=90),
    Slider("air_c", N_("Air temperature"), "tₐ", "°C", low=-40, high=-1, step=1, value=-20),
    Slider("wind_m_s", N_("Wind"), "U", "m/s", low=0, high=20, step=0.5, value=5),
    Choice("terrain", N_("Terrain"), TERRAINS, value="rough"),
)
def slow_flow(*, flow_t_h: float, **pipe: Any) -> Picture:
    """The water at the outlet, and the share of the linear estimate that is really lost, against the flow."""
    here = bare_pipe_loss(flow_t_h=flow_t_h, **pipe)
    # The freezing length is proportional to the flow.
    freezing_t_h = flow_t_h * pipe["length_m"] / here.critical_length_m
    flows = np.geomspace(max(freezing_t_h * (1 + 1e-9), _LEAST_T_H), _MOST_T_H, 80)
    curve = bare_pipe_loss(flow_t_h=flows, **pipe)

    picture = Picture(height_px=340)
    across = Axis(_("Water flow"), "t/h", _LEAST_T_H, _MOST_T_H, log=True)
    share = 100 / here.linear_loss_kw
    for title, unit, top, values, value in (
        (_("Water at the outlet"), "°C", 160, curve.outlet_c, here.outlet_c),
        (_("Loss against the linear estimate"), "%", 110, share * curve.loss_kw, share * here.loss_kw),
    ):
        plot = picture.plot(across, Axis(title, unit, 0, top))
        plot.area([_LEAST_T_H, flows[0]], 0, top, BLUE, opacity=0.13, label=_("Ice"))
        plot.line(flows, values, SUPPLY)
        plot.vline(flow_t_h, GUIDE)
        if not here.freezes:
            plot.dots(flow_t_h, value, RED)
            plot.label(flow_t_h, value, quantity(value, unit, 0), "below right", color=RED, bold=True)

    picture.result(_("Freezes below a flow of"), freezing_t_h, "t/h", 2)
    if here.freezes:
        picture.remark(
            _("The pipe freezes before its end, so it has no loss or outlet temperature."), warning=True
        )
    else:
        picture.result(_("Heat loss"), here.loss_kw, "kW", 0)
        picture.result(_("Water at the outlet"), here.outlet_c, "°C", 1)
        picture.result(_("Loss against the linear estimate"), share * here.loss_kw, "%", 1)
    return picture
