"""What does not work in a design, and what to change. Remedies name the keys of the task file."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from heatlab.errors import InputError
from heatlab.i18n import _, number, quantity
from heatlab.network._model import listed
from heatlab.physics import water
from heatlab.physics.boiler_house import NETWORK_EFFICIENCY
from heatlab.physics.constants import T_H_PER_KG_S
from heatlab.physics.hot_water import MAX_TAP_C, MIN_TAP_C
from heatlab.physics.steam_line import SteamLine
from heatlab.project._calculation import Finding

_PUMP_MARGIN = 1.1
_FAR_TOO_MUCH_FLOW = 3.0
_FAR_TOO_MUCH_HEAD = 1.6
_SMALLEST_PUMP_M3_H = 1.0
_LEAST_ADVISED_M3_H = 0.1
_HIGH_LOSS_PERCENT = 10.0
_COOLED_TOO_FAR_K = 10.0
_STEAM_SHORTFALL_K = 1.0
_DRAINABLE_WATER = 0.03
_HEATER_APPROACH_K = 5.0
_MOST_BOILERS = 6
_THICKEST_MM = 300
_HOTTEST_STEAM_C = 450


def of_pumps(v: Mapping[str, Any]) -> Iterator[Finding]:
    for pump, flow, head, too_small, too_large in (
        (
            "network",
            v["pump_flow_m3_h"],
            v["pump_head_m"],
            _("The network pump falls short: it gives {rated} where {needed} is needed."),
            _("The network pump is far too large: it gives {rated} where {needed} is needed."),
        ),
        (
            "makeup",
            v["makeup_flow_m3_h"],
            v["makeup_head_m"],
            _("The make-up pump falls short: it gives {rated} where {needed} is needed."),
            _("The make-up pump is far too large: it gives {rated} where {needed} is needed."),
        ),
    ):
        remedy = _("Choose one of about {flow} m³/h and {head} m.").format(
            flow=number(max(_PUMP_MARGIN * flow, _LEAST_ADVISED_M3_H), significant=2),
            head=math.ceil(_PUMP_MARGIN * head),
        )
        for key, unit, needed, most in (
            ("flow_m3_h", "m³/h", flow, max(_FAR_TOO_MUCH_FLOW * flow, _SMALLEST_PUMP_M3_H)),
            ("head_m", "m", head, _FAR_TOO_MUCH_HEAD * head),
        ):
            rated = v.get(f"pumps_{pump}_{key}", needed)
            figures = {"rated": quantity(rated, unit), "needed": quantity(float(f"{needed:.3g}"), unit)}
            if rated < needed:
                yield Finding(f"{pump}_pump_too_small", too_small.format(**figures), remedy)
            elif rated > most:
                yield Finding(f"{pump}_pump_too_large", too_large.format(**figures), remedy)


def of_steam_line(v: Any, follow: Callable[..., SteamLine]) -> Iterator[Finding]:
    """``follow`` gives the line again with some of the steam sheet's values changed."""
    line = follow()
    if line.outlet_abs_mpa < v.consumer_abs_mpa:
        text = _("The steam arrives at {pressure} MPa, below the {needed} MPa that the process needs.")
        yield Finding(
            "steam_pressure_low",
            text.format(pressure=number(line.outlet_abs_mpa, 3), needed=number(v.consumer_abs_mpa)),
            _("Give the steam line a larger dn, or raise inlet_abs_mpa."),
        )

    takes_saturated = v.consumer_c <= _boiling_c(v.consumer_abs_mpa) + _STEAM_SHORTFALL_K

    def is_hot(trial: SteamLine) -> bool:
        # Any line of saturated steam condenses a little of it, and has traps for that.
        if takes_saturated:
            return trial.outlet_dryness >= 1 - _DRAINABLE_WATER
        return not trial.arrives_wet and trial.outlet_c >= v.consumer_c - _STEAM_SHORTFALL_K

    if is_hot(line):
        return
    figures = {"outlet": number(line.outlet_c, 0), "needed": number(v.consumer_c, 0)}
    percent = number(100 * (1 - line.outlet_dryness), 1)
    if takes_saturated:
        text = _("The steam arrives with {water} % of water in it, where up to 3 % may be left to the traps.")
        text = text.format(water=percent)
    elif line.arrives_wet:
        text = _(
            "The steam turns wet after {distance} m and arrives at {outlet} °C with {water} % of water in "
            "it; the process needs dry steam at {needed} °C."
        ).format(distance=number(line.wet_from_m, 0), water=percent, **figures)
    else:
        text = _("The steam arrives at {outlet} °C; the process needs {needed} °C.").format(**figures)
    yield Finding(
        "steam_wet" if line.arrives_wet else "steam_too_cold", text, _steam_remedy(v, follow, is_hot)
    )


def _boiling_c(pressure_abs_mpa: float) -> float:
    return water.saturation(pressure_abs_mpa=pressure_abs_mpa).temperature_c


def _steam_remedy(v: Any, follow: Callable[..., SteamLine], is_hot: Callable[[SteamLine], bool]) -> str:
    def least(name: str, own: float, most: int, suffices: Callable[[SteamLine], bool], **more: float) -> int:
        """The first round value above the task's own that suffices, or 0."""
        for value in range(10 * int(own // 10 + 1), most + 1, 10):
            try:
                if suffices(follow(**{name: value}, **more)):
                    return value
            except InputError:  # hotter steam is lighter, and may choke a narrow pipe
                break
        return 0

    if thickness := least("insulation_mm", v.insulation_mm, _THICKEST_MM, is_hot):
        return _("Raise the line's insulation_mm to {thickness}.").format(thickness=thickness)
    thickest = max(v.insulation_mm, _THICKEST_MM)
    if inlet := least("inlet_c", v.inlet_c, _HOTTEST_STEAM_C, is_hot, insulation_mm=thickest):
        message = _("Insulation alone is not enough. Set insulation_mm = {thickness} and inlet_c = {inlet}.")
        return message.format(thickness=number(thickest), inlet=inlet)
    line, advice = follow(), []
    if line.arrives_wet and (
        thickness := least(
            "insulation_mm", v.insulation_mm, _THICKEST_MM, lambda trial: not trial.arrives_wet
        )
    ):
        message = _("With insulation_mm = {thickness} it would arrive dry, but still too cold.")
        advice.append(message.format(thickness=thickness))
    advice.append(
        _(
            "Even 300 mm of insulation and steam at 450 °C are not enough: shorten the line, or drain and "
            "reheat the steam at the process."
        )
    )
    if line.outlet_c < v.consumer_c < line.temperature_c[0]:
        reach_m = np.interp(-v.consumer_c, -line.temperature_c, line.distance_m)
        advice.append(
            _("As it is, the line delivers such steam for only {distance} m.").format(
                distance=number(reach_m, 0)
            )
        )
    return " ".join(advice)


def of_heat_losses(v: Mapping[str, Any], arriving_c: Mapping[str, float]) -> Iterator[Finding]:
    is_high = v["network_loss_percent"] > _HIGH_LOSS_PERCENT
    if is_high and v["boilers_network_losses"] == "calculated":
        text = _("The water network loses {share} % of its load, where up to 10 % is acceptable.")
        yield Finding(
            "network_losses_high",
            text.format(share=number(v["network_loss_percent"], 1)),
            _("Take thicker insulation or shorter routes."),
        )
    elif is_high:
        text = _(
            "The water network loses {share} % of its load, while the boiler house allows for {allowed} %."
        )
        yield Finding(
            "network_losses_high",
            text.format(
                share=number(v["network_loss_percent"], 1), allowed=number(100 / NETWORK_EFFICIENCY - 100, 0)
            ),
            _('Take thicker insulation or shorter routes, and set network_losses = "calculated".'),
        )
    if cold := [
        name for name, arrives_c in arriving_c.items() if arrives_c < v["supply_c"] - _COOLED_TOO_FAR_K
    ]:
        text = _("The supply cools by more than 10 K on its way to {names}, down to {coldest} °C.")
        yield Finding(
            "supply_cools",
            text.format(names=listed(cold), coldest=number(min(arriving_c.values()), 1)),
            _("Raise insulation_mm on the sections that lead there, or give these consumers more water."),
        )


def of_hot_water(v: Mapping[str, Any], hot_c: float) -> Iterator[Finding]:
    needed_c = hot_c + _HEATER_APPROACH_K
    if v["min_supply_c"] < needed_c:
        text = _(
            "In mild weather the supply is at {supply} °C, but hot water at {hot} °C needs 5 K above its own."
        )
        remedy = (
            _("Raise min_supply_c to {needed}, or lower hot_c.")
            if needed_c <= v["supply_c"]
            else _("Raise supply_c to {needed} and min_supply_c to {needed}, or lower hot_c.")
        )
        yield Finding(
            "hot_water_too_cool",
            text.format(supply=number(v["min_supply_c"]), hot=number(hot_c)),
            remedy.format(needed=number(needed_c)),
        )


def of_taps(v: Mapping[str, Any], consumers: Iterable[int]) -> Iterator[Finding]:
    least_c = MIN_TAP_C["closed"]
    users = (f"consumer{n}_" for n in consumers if v[f"consumer{n}_people"])
    if names := [v[f"{own}name"] for own in users if not least_c <= v[f"{own}hot_c"] <= MAX_TAP_C]:
        text = _("The hot water of {names} is outside the 60 to 75 °C that SanPiN asks for at a tap.")
        yield Finding("tap_temperature", text.format(names=listed(names)), _("Set their hot_c to 65."))


def of_system(v: Mapping[str, Any]) -> Iterator[Finding]:
    if v["system"] == "open":
        yield Finding(
            "open_system",
            _("In Russia no new consumer may be connected to an open system since 2013."),
            _('Unless this renews an existing one, set system = "parallel" or "two_stage".'),
        )


def of_boilers(v: Mapping[str, Any]) -> Iterator[Finding]:
    install = _boilers_remedy(v)
    if v["reserve_margin_kg_s"] < -1e-9:
        text = _("The boilers fail the reserve condition: with one of them out, {lack} of steam is lacking.")
        yield Finding(
            "reserve_fails", text.format(lack=quantity(-v["reserve_margin_kg_s"], "kg/s", 3)), install
        )
    if v["boiler_load_percent"] > 100:
        text = _("The scheme needs {load} % of the steam that the boilers make.")
        yield Finding("boilers_overloaded", text.format(load=number(v["boiler_load_percent"], 1)), install)
    if v["boiler_count"] > _MOST_BOILERS:
        text = _("The house has {count} boilers, where two to six are usual.").format(count=v["boiler_count"])
        yield Finding("too_many_boilers", text, install)

    condensing_c = _boiling_c(v["boilers_heating_steam_abs_mpa"])
    if condensing_c < v["supply_c"] + _HEATER_APPROACH_K:
        text = _("The heating steam condenses at {steam} °C, too cool to bring the supply to {supply} °C.")
        yield Finding(
            "heating_steam_too_cool",
            text.format(steam=number(condensing_c, 0), supply=number(v["supply_c"])),
            _heating_steam_remedy(v),
        )
    drum_c = _boiling_c(v["boilers_drum_abs_mpa"])
    hottest_c = max(v["boilers_heating_steam_c"], v.get("steam_inlet_c", 0))
    if hottest_c > drum_c + _STEAM_SHORTFALL_K:
        text = _("The drum gives saturated steam at {drum} °C, but the task asks for steam at {hottest} °C.")
        yield Finding(
            "superheater_assumed",
            text.format(drum=number(drum_c, 0), hottest=number(hottest_c, 0)),
            _("The calculation assumes a superheater: order the boilers with one."),
        )


def _boilers_remedy(v: Mapping[str, Any]) -> str:
    enough = max(v["boilers_needed"], math.ceil(v["boiler_steam_kg_s"] / v["unit_steam_kg_s"]))
    if enough <= _MOST_BOILERS:
        return _("Set count = {count}.").format(count=enough)
    # Three that carry the whole output leave the fourth in reserve.
    output_t_h = math.ceil(10 * v["boiler_steam_kg_s"] * T_H_PER_KG_S / 3) / 10
    return _("Choose a larger type: for example, steam_t_h = {output} with count = 4.").format(
        output=number(output_t_h)
    )


def _heating_steam_remedy(v: Mapping[str, Any]) -> str:
    least_mpa = water.boiling_pressure_abs_mpa(temperature_c=v["supply_c"] + _HEATER_APPROACH_K)
    needed_mpa = math.ceil(100 * least_mpa) / 100
    advice = [_("Raise heating_steam_abs_mpa to {pressure}.")]
    if needed_mpa > v["boilers_drum_abs_mpa"]:
        advice.append(_("Raise drum_abs_mpa to {pressure} as well."))
    if v["boilers_heating_steam_c"] < _boiling_c(needed_mpa):
        advice.append(_("If the task gives heating_steam_c, leave it out for saturated steam."))
    return " ".join(advice).format(pressure=number(needed_mpa))
