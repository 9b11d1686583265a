"""Figures of thermal expansion: a loop that bends, a right-angle turn, and the load on a fixed support."""

from typing import Any

import numpy as np

from heatlab.drawing import Axis, Pen, Picture, Plot, round_up
from heatlab.drawing._style import (
    BLUE,
    GREEN,
    GREY,
    LIGHT_GREY,
    LIMIT,
    MAIN,
    ORANGE,
    RED,
    SERIES,
    TEAL,
    THIN,
    blend,
    tint,
)
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Choice, Slider, Toggle, explorer
from heatlab.physics import expansion, supports
from heatlab.physics.pipes import steel_pipe

_WATER_C, _INSTALLATION_C = 150, -34
_ARM_M, _MAGNIFIED, _PIECES = 3.0, 8, 8
_BELLOWS_KN_MM, _BELLOWS_TO_PIPE = 0.1, 1.15  # an example's stiffness, and its mean diameter over the pipe's
_DN = Choice("dn", N_("Pipe size"), {dn: str(dn) for dn in (50, 100, 150, 200, 300, 400)}, value=200)
_SPACING = Slider("length_m", N_("Between fixed supports"), "l", "m", low=20, high=140, step=5, value=100)
_ALLOWED = Slider("allowed_mpa", N_("Allowed stress"), "σ", "MPa", low=60, high=140, step=5, value=110)


def _size(dn: int) -> dict[str, float]:
    size = steel_pipe(dn=dn)
    return {"diameter_mm": size.outer_mm, "wall_mm": size.wall_mm}


def _bent(height_m: float, width_m: float, loop: expansion.ULoop, travel_m: float) -> tuple[Any, Any, Any]:
    """Points of a loop as complex numbers, their displacements, and each piece's share of the top moment."""
    corners = np.cumsum([-_ARM_M - width_m / 2, _ARM_M, 1j * height_m, width_m, -1j * height_m, _ARM_M])
    points = np.interp(np.arange(5 * _PIECES + 1) / _PIECES, np.arange(6), corners)
    pieces, lever = np.diff(points), (points[1:] + points[:-1]).imag / 2 - loop.centre_m
    # The curvature M/(E·I) is the travel times the lever over I_x; summed twice, it gives the shape.
    turns = -travel_m * lever / loop.line_inertia_m3 * abs(pieces)
    moved = travel_m / 2 + np.append(0, np.cumsum(1j * (np.cumsum(turns) - turns / 2) * pieces))
    return points, moved, abs(lever) / max(loop.centre_m, height_m - loop.centre_m)


def _stress_verdict(picture: Picture, stress_mpa: float, allowed_mpa: float) -> None:
    picture.result(_("Largest stress"), stress_mpa, "MPa", 0)
    if stress_mpa > allowed_mpa:
        picture.remark(_("The stress is above the allowed one."), warning=True)


def _mark(plot: Plot, x: float, stress_mpa: float, allowed_mpa: float) -> None:
    color = RED if stress_mpa > allowed_mpa else GREEN
    plot.hline(allowed_mpa, LIMIT, label=_("Allowed stress"))
    plot.dots(x, min(stress_mpa, plot.y.end), color)
    plot.label(
        x, min(stress_mpa, plot.y.end), quantity(stress_mpa, "MPa", 0), "above right", color=color, bold=True
    )


@explorer(
    Slider("height_m", N_("Loop's reach"), "H", "m", low=2, high=9, step=0.1, value=4),
    Slider("width_m", N_("Loop's back"), "B", "m", low=2.5, high=6, step=0.1, value=3),
    _SPACING,
    _DN,
    _ALLOWED,
    Toggle("cold_sprung", N_("Cold springing by half")),
)
def bending_loop(
    *, height_m: float, width_m: float, length_m: float, dn: int, allowed_mpa: float, cold_sprung: bool
) -> Picture:
    """A U-loop in a main that warms from −34 to 150 °C: its bent shape, and its stress against its reach."""
    grown_mm = expansion.elongation_mm(length_m=length_m, water_c=_WATER_C, installation_c=_INSTALLATION_C)
    spring = 0.5 * cold_sprung
    given = {
        "width_m": width_m,
        "arm_m": _ARM_M,
        "elongation_mm": grown_mm,
        "cold_spring": spring,
        **_size(dn),
    }
    loop, heights = expansion.u_loop(height_m=height_m, **given), np.linspace(2, 9, 71)
    points, moved, shares = _bent(height_m, width_m, loop, grown_mm / 1000 * (1 - spring))

    picture = Picture(height_px=360)
    sheet, origin = picture.sheet(13, 11, title=_("Movement drawn 8 times larger")), 6.5 + 1.2j
    free, hot = points + origin, points + origin + _MAGNIFIED * moved
    sheet.line(free.real, free.imag, Pen(GREY, 1.2, "dashed"), label=_("Unloaded"))
    for start, end, share in zip(hot, hot[1:], shares * loop.stress_mpa / allowed_mpa, strict=False):
        color = RED if share > 1 else blend(BLUE, ORANGE, round(share, 1))
        sheet.path([(start.real, start.imag), (end.real, end.imag)], Pen(color, 6 if share > 1 else 3.5))
    sheet.dots(origin.real, origin.imag + loop.centre_m, marker="X", label=_("Elastic centre"))
    for end, side in ((hot[0].real, 1), (hot[-1].real, -1)):
        sheet.arrow((end, 0.5), (end + 1.5 * side, 0.5))
        sheet.text(end + 1.9 * side, 0.5, "P")
    plot = picture.plot(Axis(_("Loop's reach"), "m", 2, 9), Axis(_("Stress"), "MPa", 0, 400))
    plot.line(
        heights, expansion.u_loop(height_m=heights, **given).stress_mpa, MAIN, label=_("Largest stress")
    )
    _mark(plot, height_m, loop.stress_mpa, allowed_mpa)
    picture.result(_("Elongation"), grown_mm, "mm", 0)
    picture.result(_("Loop's force"), loop.force_kn, "kN", 1)
    _stress_verdict(picture, loop.stress_mpa, allowed_mpa)
    return picture


@explorer(
    Slider("short_m", N_("Short arm"), "l₂", "m", low=3, high=20, step=0.5, value=8),
    Slider("long_m", N_("Long arm"), "l₁", "m", low=20, high=60, step=1, value=25),
    _DN,
    _ALLOWED,
)
def right_angle_turn(*, short_m: float, long_m: float, dn: int, allowed_mpa: float) -> Picture:
    """Self-compensation: the stresses of a right-angle turn that warms from −34 to 150 °C."""
    given = {"first_arm_m": long_m, "water_c": _WATER_C, "installation_c": _INSTALLATION_C, **_size(dn)}
    arms = np.linspace(3, 20, 69)
    curves, bend = (
        expansion.l_bend(second_arm_m=arms, **given),
        expansion.l_bend(second_arm_m=short_m, **given),
    )
    picture = Picture(height_px=330)
    sheet = picture.sheet(76, 44, title=_("The turn in plan"))
    ends = {"A": (66 - long_m, 32), "B": (66, 32), "C": (66, 32 - short_m)}
    sheet.path(list(ends.values()), Pen(RED, 3))
    sheet.dots([66 - long_m, 66], [32, 32 - short_m], marker="X", size=11, label=_("Fixed support"))
    for (letter, (x, y)), (dx, dy) in zip(ends.items(), ((0, 4), (3, 4), (4, -1)), strict=True):
        sheet.text(x + dx, y + dy, letter, bold=True)
    plot = picture.plot(Axis(_("Short arm"), "m", 3, 20), Axis(_("Stress"), "MPa", 0, 300))
    stresses = curves.first_support_mpa, curves.corner_mpa, curves.second_support_mpa
    for letter, stress, pen in zip(ends, stresses, (SERIES[0], SERIES[2], MAIN), strict=True):
        plot.line(arms, stress, pen, label=_("At {point}").format(point=letter))
    _mark(plot, short_m, bend.stress_mpa, allowed_mpa)
    picture.result(_("Force along the long arm"), bend.first_force_kn, "kN", 1)
    _stress_verdict(picture, bend.stress_mpa, allowed_mpa)
    return picture


@explorer(
    _DN,
    _SPACING,
    Slider("pressure_mpa", N_("Gauge pressure"), "p", "MPa", low=0.2, high=1.6, step=0.1, value=1),
    Slider("friction", N_("Friction of the supports"), "μ", "", low=0.1, high=0.6, step=0.05, value=0.3),
    Toggle("at_the_end", N_("Support at the line's end")),
)
def fixed_support(
    *, dn: int, length_m: float, pressure_mpa: float, friction: float, at_the_end: bool
) -> Picture:
    """The load on a fixed support, with a U-loop or a bellows in the middle of each neighbouring stretch."""
    size = _size(dn)
    grown_mm = expansion.elongation_mm(length_m=length_m, water_c=_WATER_C, installation_c=_INSTALLATION_C)
    weight = supports.pipe_weight_n_m(thickness_mm=48, **size)
    drag = supports.friction_force_kn(weight_n_m=weight, length_m=length_m / 2, friction=friction)
    loop = expansion.u_loop(
        height_m=6, width_m=3, arm_m=_ARM_M, elongation_mm=grown_mm, cold_spring=0.5, **size
    )
    thrust = supports.pressure_force_kn(
        pressure_gauge_mpa=pressure_mpa, diameter_mm=_BELLOWS_TO_PIPE * size["diameter_mm"]
    )
    springs, unbalanced = (
        np.array([loop.force_kn, _BELLOWS_KN_MM * grown_mm / 2]),
        np.array([0, thrust * at_the_end]),
    )
    side = drag + springs
    total = supports.fixed_support_kn(
        one_side_kn=side, other_side_kn=side * (not at_the_end), pressure_kn=unbalanced
    )
    left = (total - unbalanced) / side

    names = (_("U-loop"), _("Bellows"))
    picture = Picture(height_px=300)
    plot = picture.plot(
        Axis(_("Load on the support"), "kN", 0, round_up(1.2 * total.max(), (1, 3))),
        Axis("", "", 1.6, -0.6, ticks=tuple(enumerate(names))),
    )
    base = np.zeros(2)
    for part, fill, hatch, name in (
        (left * drag, LIGHT_GREY, "", _("Sliding friction")),
        (left * springs, tint(TEAL, 0.5), "//", _("Compensator's force")),
        (unbalanced, tint(RED, 0.6), "xx", _("Unbalanced pressure")),
    ):
        plot.bars([0, 1], part, fill, base=base, horizontal=True, outline=THIN, hatch=hatch, label=name)
        base = base + part
    for place, name in enumerate(names):
        plot.label(total[place], place, quantity(total[place], "kN", 1), "right", bold=True)
        picture.result(name, total[place], "kN", 1)
    return picture
