"""The elevator in section, sized for the sliders."""

import numpy as np

from heatlab.drawing import Axis, Pen, Picture, Plot
from heatlab.drawing._plot import Point
from heatlab.drawing._style import BLUE, GREY, LIMIT, MAIN, PURPLE, RED, THIN, tint
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Slider, explorer
from heatlab.physics import elevator

_AXIS_Y = 27
_UNITS_PER_MM = 0.11  # of a radius; lengths are not to scale
_RATIOS = np.linspace(0, 4, 41)


def _mirrored(upper: list[Point]) -> list[Point]:
    """The outline of a round part from its radius at each place along the axis."""
    return [(x, _AXIS_Y + r) for x, r in upper] + [(x, _AXIS_Y - r) for x, r in reversed(upper)]


def _draw_section(sheet: Plot, sized: elevator.Elevator) -> None:
    throat, nozzle = _UNITS_PER_MM * sized.throat_mm / 2, _UNITS_PER_MM * sized.nozzle_mm / 2
    outlet: list[Point] = [(36, throat), (50, throat), (72, throat + 3), (78, throat + 3)]
    body, cone = _mirrored([(12, 8), (28, 8), *outlet]), _mirrored([(1, 3.5), (18, 3.5), (31, nozzle)])
    suction = [(24, _AXIS_Y - 8), (24, 9), (17, 9), (17, _AXIS_Y - 8)]
    sheet.polygon([*body[:-1], *suction, body[-1]], tint(BLUE, 0.25))
    sheet.polygon(_mirrored(outlet), tint(PURPLE, 0.3))
    sheet.polygon(_mirrored([(1, 3.5), (18, 3.5), (31, nozzle), (44, throat * 0.8)]), tint(RED, 0.4))
    # Wall by wall, so that the three inlets and outlets and the nozzle's mouth stay open.
    for wall in (
        [(12, _AXIS_Y + 3.5), *body[:6]],
        [*body[6:-1], *suction[:2]],
        [*suction[2:], body[-1], (12, _AXIS_Y - 3.5)],
        cone[:3],
        cone[3:],
    ):
        sheet.path(wall, MAIN)
    sheet.arrow((3, _AXIS_Y), (12, _AXIS_Y), Pen(RED))
    sheet.arrow((20.5, 11), (20.5, 19), Pen(BLUE))
    sheet.arrow((64, _AXIS_Y), (75, _AXIS_Y), Pen(PURPLE))
    for x, radius, name, size_mm in (
        (30, nozzle, _("Nozzle"), sized.nozzle_mm),
        (47, throat, _("Throat"), sized.throat_mm),
    ):
        sheet.path([(x, _AXIS_Y + radius), (x, 39)], THIN)
        sheet.text(x, 39, f"{name}\n{quantity(size_mm, 'mm', 1)}", "above", bold=True)
    sheet.text(66, 39, _("Diffuser"), "above", color=GREY)
    sheet.path([(66, _AXIS_Y + throat + 2.2), (66, 39)], Pen(GREY, 1))
    sheet.text(26, 15, _("Suction chamber"), "right", color=GREY)
    flows = sized.flows
    sheet.text(11.5, 22.5, quantity(flows.network_t_h, "t/h", 1), "below left", color=RED, bold=True)
    sheet.text(20.5, 8, quantity(flows.bypass_t_h, "t/h", 1), "below", color=BLUE, bold=True)
    sheet.text(
        78, _AXIS_Y - throat - 4, quantity(flows.system_t_h, "t/h", 1), "below left", color=PURPLE, bold=True
    )


@explorer(
    Slider("load_kw", N_("Design load"), "Q′", "kW", low=30, high=800, step=10, value=300),
    Slider("supply_c", N_("Design supply temperature"), "τ₁′", "°C", low=110, high=150, step=5, value=150),
    Slider("mixed_c", N_("Water to the radiators"), "τ₃′", "°C", low=87, high=105, step=1, value=95),
    Slider("system_loss_m", N_("Head lost in the building"), "h", "m", low=0.5, high=2, step=0.1, value=1),
    Slider("available_head_m", N_("Available head"), "ΔH", "m", low=5, high=60, step=1, value=20),
)
def elevator_sizing(
    *, load_kw: float, supply_c: float, mixed_c: float, system_loss_m: float, available_head_m: float
) -> Picture:
    """The mixing ratio, the head that it needs, and the throat and nozzle that give it."""
    ratio = elevator.mixing_ratio(supply_c=supply_c, mixed_c=mixed_c, return_c=70)
    needed_m = elevator.needed_head_m(ratio=ratio, system_loss_m=system_loss_m)
    sized = elevator.size_elevator(
        load_kw=load_kw,
        supply_c=supply_c,
        mixed_c=mixed_c,
        system_loss_m=system_loss_m,
        available_head_m=max(available_head_m, needed_m),
    )
    picture = Picture(height_px=340)
    heads = picture.plot(Axis(_("Mixing ratio u"), "", 0, 4), Axis(_("Head"), "m", 0, 65))
    heads.line(
        _RATIOS, elevator.needed_head_m(ratio=_RATIOS, system_loss_m=system_loss_m), label=_("Head needed")
    )
    heads.hline(available_head_m, LIMIT, label=_("Available head"))
    heads.dots(ratio, needed_m)
    _draw_section(picture.sheet(80, 48, share=1.7), sized)

    picture.result(_("Mixing ratio u"), ratio, "", 2)
    picture.result(_("Head needed"), needed_m, "m", 1)
    standard = _("No. {number}, throat {throat}").format(
        number=sized.number, throat=quantity(elevator.THROATS_MM[sized.number - 1], "mm")
    )
    picture.result(_("Standard elevator"), standard if sized.number else _("none is large enough"))
    picture.result(_("Nozzle"), sized.nozzle_mm, "mm", 1)
    picture.result(_("Head to throttle"), sized.throttled_head_m, "m", 1)
    picture.result(_("Efficiency"), 100 * sized.efficiency, "%", 0)
    if available_head_m < needed_m:
        picture.remark(
            _("Too little head: add a pump. The nozzle and efficiency are for the head needed."), warning=True
        )
    elif sized.nozzle_mm < elevator.SMALLEST_NOZZLE_MM:
        picture.remark(
            _("Even on the least head the nozzle is under 3 mm and would clog: use a mixing pump."),
            warning=True,
        )
    return picture
