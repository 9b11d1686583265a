"""How the load of an electrode boiler rises as its water warms."""

import numpy as np

from heatlab.drawing import Axis, Picture
from heatlab.drawing._style import GREY, GUIDE, LIMIT, ORANGE, RED, SUPPLY, tint
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Choice, Slider, explorer
from heatlab.physics.electrode_boiler import TRIP_OVERLOAD, actual_power_kw, line_current_a, power_at_kw

_WATER_C = np.array([0.0, 120.0])  # the load is a straight line in the temperature
_TOP_PERCENT = 200


@explorer(
    Slider("water_c", N_("Mean water temperature"), "t", "°C", low=5, high=115, step=0.5, value=82.5),
    Slider("resistivity_ohm_m", N_("Water's resistivity"), "ρ", "Ω·m", low=5, high=200, step=1, value=30),
    Slider("design_ohm_m", N_("Design resistivity"), N_("ρ₀"), "Ω·m", low=10, high=200, step=1, value=30),
    Slider("open_percent", N_("Electrodes uncovered"), "", "%", low=25, high=100, step=1, value=100),
    Slider("rated_kw", N_("Rated power"), N_("N₀"), "kW", low=40, high=10_000, value=630, log=True),
    Choice("voltage_kv", N_("Voltage"), {0.4: N_("0.4 kV"), 6: N_("6 kV"), 10: N_("10 kV")}, value=0.4),
)
def boiler_load(
    *,
    water_c: float,
    resistivity_ohm_m: float,
    design_ohm_m: float,
    open_percent: float,
    rated_kw: float,
    voltage_kv: float,
) -> Picture:
    """The current as a share of the rated one, against the water's temperature, with the overload trip."""
    full_kw = actual_power_kw(
        rated_kw=rated_kw, design_ohm_m=design_ohm_m, resistivity_ohm_m=resistivity_ohm_m
    )
    actual_kw = full_kw * open_percent / 100
    line_percent = 100 * power_at_kw(actual_kw=actual_kw, water_c=_WATER_C) / rated_kw
    power_kw = power_at_kw(actual_kw=actual_kw, water_c=water_c)
    percent, trip_percent = 100 * power_kw / rated_kw, 100 * (1 + TRIP_OVERLOAD)

    picture = Picture(height_px=360)
    plot = picture.plot(
        Axis(_("Mean water temperature"), "°C", *_WATER_C),
        Axis(_("Share of the rated current"), "%", 0, _TOP_PERCENT),
    )
    plot.area(_WATER_C, trip_percent, _TOP_PERCENT, tint(ORANGE, 0.1))
    plot.hline(100, GUIDE)
    plot.hline(trip_percent, LIMIT)
    plot.label(1, 100, _("Rated current"), "below right", color=GREY)
    plot.label(1, trip_percent, _("The protection trips"), "above right", color=ORANGE)
    plot.line(_WATER_C, line_percent, SUPPLY)
    plot.dots(water_c, percent, RED)
    plot.label(
        water_c, min(percent, _TOP_PERCENT), quantity(percent, "%", 0), "below right", color=RED, bold=True
    )

    picture.result(_("Power"), power_kw, "kW", 0)
    picture.result(_("Line current"), line_current_a(power_kw=power_kw, voltage_kv=voltage_kv), "A", 1)
    trip_at = _("Trips at a water temperature of")
    if trip_percent < line_percent[0]:
        picture.result(trip_at, _("any"))
    elif trip_percent > line_percent[1]:
        picture.result(trip_at, _("over {limit}").format(limit=quantity(_WATER_C[1], "°C")))
    else:
        picture.result(trip_at, float(np.interp(trip_percent, line_percent, _WATER_C)), "°C", 0)
    if percent > trip_percent:
        picture.remark(_("Overload: the boiler is switched off. Cover more of the electrodes."), warning=True)
    return picture
