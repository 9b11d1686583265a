"""The longitudinal profile of a buried route, with its slopes, vents and drains."""

import math

import numpy as np

from heatlab.drawing import Axis, Pen, Picture
from heatlab.drawing._style import BLUE, BROWN, GREEN, GREY, GUIDE, SUPPLY, tint
from heatlab.i18n import N_, _, number
from heatlab.panels import Slider, explorer
from heatlab.physics.route_profile import RouteProfile, route_profile

_DEEP_M = 3.0


def profile_picture(line: RouteProfile, *, levels_m: tuple[float, float] | None = None) -> Picture:
    """A route's profile with each span's slope in thousandths. ``levels_m`` fixes the vertical axis."""
    x, axis = line.distance_m, line.axis_m
    room = 1 + 0.1 * np.ptp(line.ground_m)
    low, high = levels_m or (math.floor(axis.min() - room), math.ceil(line.ground_m.max() + room / 2))
    margin = 0.02 * (x[-1] - x[0])
    picture = Picture(height_px=360)
    plot = picture.plot(
        Axis(_("Distance"), "m", x[0] - margin, x[-1] + margin), Axis(_("Level"), "m", low, high)
    )
    plot.area(x, low, line.ground_m, tint(BROWN, 0.15))
    for distance, ground in zip(x, line.ground_m, strict=True):
        plot.path([(distance, low), (distance, ground)], GUIDE)
    plot.line(x, line.ground_m, Pen(BROWN), label=_("Ground"))
    plot.line(x, axis, SUPPLY, label=_("Pipes' axis"))
    vents, drains = list(line.vents), list(line.drains)
    plot.dots(x[vents], axis[vents], GREEN, marker="^", size=11, label=_("Air vent"))
    plot.dots(x[drains], axis[drains], BLUE, marker="v", size=11, label=_("Drain valve"))
    for middle, span, slope in zip((x[1:] + x[:-1]) / 2, np.diff(x), line.slopes, strict=True):
        if span > 3 * margin:
            plot.label(middle, low, f"{number(1000 * abs(slope), 1)} ‰", color=GREY)
    picture.result(_("Air vents"), len(vents))
    picture.result(_("Drains"), len(drains))
    picture.result(_("Greatest depth"), line.depth_m.max(), "m", 2)
    return picture


@explorer(
    Slider("hill_m", N_("Height of the hill"), "", "m", low=0, high=5, step=0.1, value=3),
    Slider("hollow_m", N_("Depth of the hollow"), "", "m", low=0, high=4, step=0.1, value=2),
    Slider("depth_m", N_("Least depth of the axis"), "h", "m", low=0.8, high=2, step=0.1, value=1.2),
    Slider("slope_per_mille", N_("Least slope"), "i", "‰", low=1, high=5, step=0.5, value=2),
)
def route_over_ground(*, hill_m: float, hollow_m: float, depth_m: float, slope_per_mille: float) -> Picture:
    """A kilometre of buried main over a hill, a hollow and a level stretch."""
    line = route_profile(
        distance_m=[0, 150, 300, 450, 550, 700, 850, 1000],
        ground_m=350 + np.array([0, hill_m / 3, hill_m, 0, -hollow_m, 0, 0, 0]),
        depth_m=depth_m,
        min_slope=slope_per_mille / 1000,
    )
    picture = profile_picture(line, levels_m=(341, 356))
    if line.depth_m.max() > _DEEP_M:
        picture.remark(
            _("The trench is over 3 m deep. One more drain and vent would let the pipes rise again.")
        )
    return picture
