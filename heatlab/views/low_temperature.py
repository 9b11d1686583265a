"""The explorer of networks designed for lower temperatures."""

import numpy as np

from heatlab.drawing import Axis, Picture, round_up
from heatlab.drawing._style import LIMIT, TEAL
from heatlab.i18n import N_, _, number
from heatlab.panels import Slider, explorer
from heatlab.physics.low_temperature import compare_with_150_70


@explorer(
    Slider("supply_c", N_("Design supply temperature"), "τ₁", "°C", low=70, high=150, step=5, value=70),
    Slider("return_c", N_("Design return temperature"), "τ₂", "°C", low=30, high=70, step=5, value=40),
    Slider("outdoor_c", N_("Outdoor temperature"), N_("tₒ"), "°C", low=-34, high=8, step=1, value=-34),
)
def cooler_network(*, supply_c: float, return_c: float, outdoor_c: float) -> Picture:
    """A system designed for another graph, as multiples of one designed for 150/70."""
    other = compare_with_150_70(
        supply_c=supply_c, return_c=return_c, outdoor_c=outdoor_c, design_outdoor_c=-34
    )
    multiples = {
        _("Flow"): other.flow,
        _("Diameter"): other.diameter,
        _("Radiator area"): other.radiator_area,
        _("Loss, same pipes"): other.loss_same_pipes,
        _("Loss, resized pipes"): other.loss_wider_pipes,
    }
    sizes = list(multiples.values())
    picture = Picture(height_px=320)
    plot = picture.plot(
        Axis(_("Multiple of the value at 150/70"), "", 0, max(3, round_up(1.1 * max(sizes)))),
        Axis("", "", 4.6, -0.6, ticks=tuple(enumerate(multiples))),
    )
    plot.bars(np.arange(5), sizes, TEAL, horizontal=True, width=0.6)
    plot.vline(1, LIMIT, label="150/70")
    for place, (name, size) in enumerate(multiples.items()):
        plot.label(size, place, number(size, 2), "right", bold=True)
        picture.result(name, size, "", 2)
    return picture
