"""Pump and network curves: lowering the flow with a valve, or with the pump's speed."""

import numpy as np

from heatlab.drawing import Axis, Pen, Picture
from heatlab.drawing._style import GREY, INK, MAIN, ORANGE, TEAL
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Slider, explorer
from heatlab.physics import pumps

_DESIGN_M3_H, _DESIGN_HEAD_M = 4.0, 6.0
_FLOWS = np.linspace(0, 6, 41)
_SHARES = np.linspace(0.2, 1, 33)
_THROTTLED, _SLOWED = Pen(ORANGE, 2, "dashed"), Pen(TEAL, 2.2)


@explorer(
    Slider("flow_percent", N_("Flow needed"), "Q/Q₀", "%", low=20, high=100, step=1, value=60),
    Slider("static_head_m", N_("Static head"), "H₀", "m", low=0, high=5.5, step=0.1, value=0),
    Slider("shutoff_head_m", N_("Shut-off head"), "Hₓ", "m", low=6.5, high=10, step=0.1, value=8),
)
def pump_control(*, flow_percent: float, static_head_m: float, shutoff_head_m: float) -> Picture:
    """A pump and a network whose curves cross at 4 m³/h and 6 m, where the pump's efficiency is 0.5."""
    pump = {
        "shutoff_head_m": shutoff_head_m,
        "pump_m_h2_m6": (shutoff_head_m - _DESIGN_HEAD_M) / _DESIGN_M3_H**2,
    }
    network = {
        "static_head_m": static_head_m,
        "network_m_h2_m6": (_DESIGN_HEAD_M - static_head_m) / _DESIGN_M3_H**2,
    }
    control = pumps.flow_control(flow_share=np.append(_SHARES, flow_percent / 100), **pump, **network)
    flow, speed = control.flow_m3_h[-1], control.speed_ratio[-1]
    throttled_m, slowed_m = control.throttled_head_m[-1], control.slowed_head_m[-1]
    cube_w = control.design_w * pumps.affinity(speed_ratio=control.flow_m3_h / _DESIGN_M3_H).power

    picture = Picture(height_px=360)
    heads = picture.plot(
        Axis(_("Flow"), "m³/h", 0, 6), Axis(_("Head"), "m", 0, 11), title=_("Pump and network")
    )
    heads.line(_FLOWS, pumps.pump_head_m(flow_m3_h=_FLOWS, **pump), MAIN, label=_("Pump at full speed"))
    heads.line(
        _FLOWS,
        pumps.network_head_m(flow_m3_h=_FLOWS, **network),
        Pen(INK, 1.4, "dashdot"),
        label=_("Network"),
    )
    with_valve = {**network, "network_m_h2_m6": (throttled_m - static_head_m) / flow**2}
    heads.line(
        _FLOWS, pumps.network_head_m(flow_m3_h=_FLOWS, **with_valve), _THROTTLED, label=_("Throttling")
    )
    heads.line(
        _FLOWS,
        pumps.pump_head_m(flow_m3_h=_FLOWS, speed_ratio=speed, **pump),
        _SLOWED,
        label=_("Speed control"),
    )
    heads.dots(_DESIGN_M3_H, _DESIGN_HEAD_M, size=6)

    power = picture.plot(
        Axis(_("Flow needed"), "%", 20, 100), Axis(_("Shaft power"), "W", 0, 150), title=_("Power")
    )
    power.line(100 * _SHARES, cube_w[:-1], Pen(GREY, 1.6, "dotted"), label=_("Cube law"), keepable=False)
    for pen, head_m, watts in (
        (_THROTTLED, throttled_m, control.throttled_w),
        (_SLOWED, slowed_m, control.slowed_w),
    ):
        heads.dots(flow, head_m, pen.color)
        heads.label(flow, head_m, quantity(head_m, "m", 1), "above right", color=pen.color, bold=True)
        power.line(100 * _SHARES, watts[:-1], pen)
        power.dots(flow_percent, watts[-1], pen.color)

    picture.result(_("Power, throttled"), control.throttled_w[-1], "W", 0)
    picture.result(_("Power, slowed"), control.slowed_w[-1], "W", 0)
    picture.result(_("By the cube law"), cube_w[-1], "W", 0)
    picture.result(_("Speed ratio D"), speed, decimals=2)
    if round(speed, 2) < pumps.MIN_SPEED_RATIO:
        picture.remark(
            _("Below half its speed an ordinary drive overheats: throttle the rest."), warning=True
        )
    return picture
