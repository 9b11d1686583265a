"""The figure of a steam line: temperature, wetness and pressure from end to end."""

from typing import Any

from heatlab.drawing import Axis, Pen, Picture, round_up
from heatlab.drawing._style import BLUE, GREEN, GREY, ORANGE, STEAM
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Choice, Slider, explorer
from heatlab.physics import water
from heatlab.physics.pipes import steel_pipe
from heatlab.physics.steam_line import SteamLine, follow_steam_line

_WANTED = Pen(GREEN, 1.6, "dashdot")
_FITTINGS_M_PER_M = 0.0894  # the equivalent length of the foundry line's bends, loops and valves


def steam_line_profile(
    line: SteamLine, *, wanted_abs_mpa: float, wanted_c: float, longest_m: float | None = None
) -> Picture:
    """A followed line against what its consumer asks for. ``longest_m`` fixes the distance axis."""
    distance_m, length_m = line.distance_m, line.distance_m[-1]
    picture = Picture(height_px=350)
    across = Axis(_("Distance from the inlet"), "m", 0, longest_m or length_m)
    hottest_c = max(500, round_up(line.temperature_c[0] - 10))
    left = picture.plot(across, Axis(_("Temperature"), "°C", 100, hottest_c), share=1.3)
    highest_mpa = max(1.5, round_up(line.pressure_abs_mpa[0]))
    right = picture.plot(across, Axis(_("Pressure, absolute"), "MPa", 0, highest_mpa))
    left.hline(wanted_c, _WANTED, label=_("Wanted by the consumer"))
    right.hline(wanted_abs_mpa, _WANTED)

    wet_m = distance_m[line.dryness < 1]
    wet_span_m = [min(line.wet_from_m, length_m), wet_m[-1] if wet_m.size else length_m]
    left.area(wet_span_m, 100, hottest_c, BLUE, opacity=0.13, label=_("Wet steam"))
    boiling_c = water.saturation(pressure_abs_mpa=line.pressure_abs_mpa).temperature_c
    left.line(distance_m, boiling_c, Pen(GREY, 1.6, "dashed"), label=_("Boiling point"), keepable=False)
    for plot, values, unit, decimals in (
        (left, line.temperature_c, "°C", 0),
        (right, line.pressure_abs_mpa, "MPa", 3),
    ):
        plot.line(distance_m, values, STEAM, label=_("Steam"))
        plot.dots(length_m, values[-1], ORANGE)
        plot.label(length_m, values[-1], quantity(values[-1], unit, decimals), bold=True)

    picture.result(_("Steam at the outlet"), line.outlet_c, "°C", 0)
    picture.result(_("Pressure, absolute"), line.outlet_abs_mpa, "MPa", 3)
    picture.result(_("Wet from"), line.wet_from_m if wet_m.size else _("nowhere"), "m", 0)
    picture.result(_("Condensed"), 100 * (1 - line.outlet_dryness), "%", 1)
    picture.result(_("Heat loss"), line.loss_kw, "kW", 0)
    picture.result(_("Highest speed"), line.velocity_m_s.max(), "m/s", 1)
    if line.outlet_c < wanted_c:
        message = _("The steam arrives colder than the {wanted} that is wanted.")
        picture.remark(message.format(wanted=quantity(wanted_c, "°C", 0)), warning=True)
    if line.outlet_abs_mpa < wanted_abs_mpa:
        message = _("The steam arrives below the {wanted} that is wanted.")
        picture.remark(message.format(wanted=quantity(wanted_abs_mpa, "MPa")), warning=True)
    return picture


@explorer(
    Slider("flow_kg_s", N_("Steam flow"), "D", "kg/s", low=0.1, high=0.5, step=0.01, value=0.19),
    Slider("length_m", N_("Length"), "l", "m", low=50, high=1200, step=10, value=1000),
    Slider("thickness_mm", N_("Insulation thickness"), "δ", "mm", low=30, high=200, step=5, value=70),
    Slider("inlet_c", N_("Steam at the inlet"), "t₀", "°C", low=200, high=480, step=5, value=340),
    Slider(
        "inlet_abs_mpa", N_("Inlet pressure, absolute"), "p₀", "MPa", low=0.8, high=1.4, step=0.01, value=1
    ),
    Choice("dn", N_("Pipe"), {65: "DN 65", 80: "DN 80", 100: "DN 100", 125: "DN 125"}, value=80),
)
def steam_along_pipe(*, dn: int, length_m: float, **given: Any) -> Picture:
    """The Magnitogorsk steam line in mineral wool, at −34 °C in a wind of 5 m/s."""
    pipe = steel_pipe(dn=dn)
    line = follow_steam_line(
        length_m=length_m,
        bore_mm=pipe.bore_mm,
        diameter_mm=pipe.outer_mm,
        conductivity_w_mk=0.053,
        air_c=-34,
        wind_m_s=5,
        equivalent_length_m=_FITTINGS_M_PER_M * length_m,
        **given,
    )
    return steam_line_profile(line, wanted_abs_mpa=0.79, wanted_c=300, longest_m=1200)
