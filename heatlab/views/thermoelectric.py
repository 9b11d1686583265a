"""Figures of thermoelectric generators: by themselves, and on a boiler's wall."""

import numpy as np

from heatlab.drawing import Axis, Pen, Picture, round_up
from heatlab.drawing._style import BLUE, GREEN, GREY, RED
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Slider, explorer
from heatlab.physics.thermoelectric import carnot_efficiency, generator_efficiency, wall_generator

_ROOM_C, _INSIDE_C = 25, 350
_HOTTEST_C = 250  # what tiles of bismuth telluride stand
_POWER = Pen(GREEN, 2.4)
_MERIT = Slider("figure_of_merit", N_("Figure of merit"), "ZT", "", low=0.2, high=2, step=0.05, value=1)
_AREA = Slider("area_m2", N_("Area covered"), "F", "m²", low=200, high=3000, step=10, value=2000)


@explorer(
    Slider("difference_k", N_("Temperature difference"), "ΔT", "K", low=5, high=200, step=1, value=50),
    _MERIT,
    _AREA,
)
def generator_output(*, difference_k: float, figure_of_merit: float, area_m2: float) -> Picture:
    """Generators of 0.2 m²·K/W whose cold side is held at 50 °C."""
    cold_c, layer_m2k_w = 50, 0.2
    differences = np.append(np.linspace(0, 200, 41), difference_k)
    sides = {"hot_c": cold_c + differences, "cold_c": cold_c}
    efficiency = generator_efficiency(**sides, figure_of_merit=figure_of_merit)
    heat_kw = differences / layer_m2k_w * area_m2 / 1000
    power_kw = efficiency * heat_kw

    picture = Picture(height_px=330)
    across = Axis(_("Temperature difference"), "K", 0, 200)
    left = picture.plot(across, Axis(_("Efficiency"), "%", 0, 40))
    right = picture.plot(across, Axis(_("Electric power"), "kW", 0, round_up(power_kw[-2], (1, 2, 4))))
    carnot = carnot_efficiency(**sides)
    left.line(
        differences[:-1],
        100 * carnot[:-1],
        Pen(GREY, 1.6, "dashed"),
        label=_("Carnot's limit"),
        keepable=False,
    )
    for plot, values, unit in ((left, 100 * efficiency, "%"), (right, power_kw, "kW")):
        plot.line(differences[:-1], values[:-1], _POWER, label=_("Generator"))
        plot.dots(difference_k, values[-1], GREEN)
        plot.label(
            difference_k, values[-1], quantity(values[-1], unit, 1), "above left", color=GREEN, bold=True
        )
    picture.result(_("Heat passing through"), heat_kw[-1], "kW", 0)
    picture.result(_("Efficiency"), 100 * efficiency[-1], "%", 2)
    picture.result(_("Electric power"), power_kw[-1], "kW", 1)
    return picture


@explorer(
    Slider(
        "generator_m2k_w",
        N_("Resistance of the layer"),
        "R",
        "m²·K/W",
        low=0.01,
        high=2,
        step=0.01,
        value=0.2,
    ),
    Slider("wall_c", N_("Uncovered wall"), "", "°C", low=40, high=80, step=1, value=55),
    _MERIT,
    _AREA,
)
def covered_wall(*, generator_m2k_w: float, wall_c: float, figure_of_merit: float, area_m2: float) -> Picture:
    """A boiler's wall under generators, with 350 °C behind the lining and 25 °C in the room."""
    layers = np.append(np.linspace(0, 2, 61), generator_m2k_w)
    wall = wall_generator(
        area_m2=area_m2,
        inside_c=_INSIDE_C,
        wall_c=wall_c,
        room_c=_ROOM_C,
        generator_m2k_w=layers,
        figure_of_merit=figure_of_merit,
    )
    picture = Picture(height_px=330)
    across = Axis(_("Resistance of the layer"), "m²·K/W", 0, 2)
    left = picture.plot(across, Axis(_("Temperature"), "°C", 0, 350))
    right = picture.plot(across, Axis(_("Electric power"), "kW", 0, round_up(wall.power_kw.max(), (1, 2, 4))))
    for plot, values, pen, name, unit in (
        (left, wall.hot_c, Pen(RED, 2.4), _("Under the layer"), "°C"),
        (left, wall.cold_c, Pen(BLUE, 2.4, "dashed"), _("Surface facing the room"), "°C"),
        (right, wall.power_kw, _POWER, _("Electric power"), "kW"),
    ):
        plot.line(layers[:-1], values[:-1], pen, label=name)
        plot.dots(generator_m2k_w, values[-1], pen.color)
        plot.label(
            generator_m2k_w,
            values[-1],
            quantity(values[-1], unit, 1),
            "below right",
            color=pen.color,
            bold=True,
        )
    picture.result(_("Electric power"), wall.power_kw[-1], "kW", 1)
    picture.result(_("Efficiency"), 100 * wall.efficiency[-1], "%", 1)
    picture.result(_("Heat kept in the boiler"), wall.uncovered_heat_kw - wall.heat_kw[-1], "kW", 0)
    picture.result(_("Surface cooler by"), wall_c - wall.cold_c[-1], "K", 1)
    if wall.hot_c[-1] > _HOTTEST_C:
        message = _("The hot face is above the {limit} that bismuth telluride stands.")
        picture.remark(message.format(limit=quantity(_HOTTEST_C, "°C")), warning=True)
    return picture
