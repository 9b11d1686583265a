"""The load and duration graph of any list of consumers in any climate."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from heatlab._checks import Values, checked
from heatlab.drawing import Axis, Pen, Picture, Plot, round_up
from heatlab.drawing._style import BLUE, GREEN, GREY, INK, MAIN, RED, tint
from heatlab.i18n import N_, _, quantity
from heatlab.physics.climate import SEASON_LIMIT_C, YEAR_HOURS, Climate
from heatlab.physics.district import Consumer, Loads, annual_heat_gj, duration_curve, loads_kw

# From the bottom up: what runs all year lies under what follows the weather.
_LAYERS = (
    ("process", N_("Process"), tint(GREY, 0.35)),
    ("hot_water", N_("Hot water"), tint(BLUE, 0.75)),
    ("heating", N_("Heating"), tint(RED, 0.5)),
    ("ventilation", N_("Ventilation"), tint(GREEN, 0.25)),
)
_READING = Pen(INK, 1.1, "dashed")


def stacked(loads: Loads) -> Iterator[tuple[Values, Values, str, str]]:
    """The bottom, size, fill and name of each kind of load, in the order that every figure stacks them."""
    bottom = 0 * loads.total
    for kind, name, fill in _LAYERS:
        yield bottom, getattr(loads, kind), fill, _(name)
        bottom = bottom + getattr(loads, kind)


def duration_axis() -> Axis:
    """The axis of a duration curve: the hours for which a load is exceeded."""
    return Axis(_("Hours a year with this load or more"), "h", 0, YEAR_HOURS)


def _draw_stack(plot: Plot, x: Values, loads: Loads, *, legend: bool) -> None:
    for bottom, size, fill, name in stacked(loads):
        plot.area(x, bottom, bottom + size, fill, label=name if legend else "")
    plot.line(x, loads.total, MAIN, label=_("Total") if legend else "")


def load_graph(*, consumers: Sequence[Consumer], climate: Climate, outdoor_c: float | None = None) -> Picture:
    """Load against outdoor temperature, beside its duration curve.

    With ``outdoor_c``, dashes show how that temperature is carried from one graph to the other.
    """
    curve = duration_curve(consumers=consumers, climate=climate)
    design_kw = curve.loads_kw.total[0]
    load_axis = Axis(_("Load"), "kW", 0, round_up(design_kw * 1.05, (1, 1.5, 2, 3, 4, 5, 7.5)))
    coldest_c = 5 * math.ceil(climate.design_outdoor_c / 5) - 5

    picture = Picture(height_px=400)
    weather = picture.plot(
        Axis(_("Outdoor temperature"), "°C", 10, coldest_c), load_axis, title=_("Load and weather")
    )
    year = picture.plot(duration_axis(), load_axis, title=_("Duration (model climate)"), share=1.3)
    season = ~np.isnan(curve.outdoor_c)
    season_kw = Loads(*(kind[season] for kind in vars(curve.loads_kw).values()))
    _draw_stack(weather, curve.outdoor_c[season], season_kw, legend=True)
    _draw_stack(year, curve.hours, curve.loads_kw, legend=False)
    weather.label(climate.design_outdoor_c, design_kw, quantity(design_kw, "kW", 0), "above left", bold=True)

    picture.result(_("Design load"), design_kw, "kW", 0)
    picture.result(_("Heat in a year"), annual_heat_gj(consumers=consumers, climate=climate).total, "GJ", 0)
    if outdoor_c is not None:
        if checked("outdoor_c", outdoor_c, at_most=SEASON_LIMIT_C) < climate.design_outdoor_c:
            outdoor_c = climate.design_outdoor_c
            picture.remark(_("That is colder than the design frost here, so the design point is shown."))
        load_kw = loads_kw(consumers=consumers, climate=climate, outdoor_c=outdoor_c).total
        hours = climate.hours_below(outdoor_c=outdoor_c)
        weather.path([(outdoor_c, 0), (outdoor_c, load_kw), (coldest_c, load_kw)], _READING)
        year.path([(0, load_kw), (hours, load_kw), (hours, 0)], _READING)
        weather.dots(outdoor_c, load_kw)
        year.dots(hours, load_kw)
        year.label(hours, load_kw, quantity(hours, "h", 0), "above right", bold=True)
        picture.result(_("Load in this weather"), load_kw, "kW", 0)
        picture.result(_("Hours as cold or colder"), hours, "h", 0)
    return picture
