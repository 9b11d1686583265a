"""What does not work in a design, and what to change. Remedies name the keys of the task file."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from heatlab.course.project.calculation import Finding
from heatlab.errors import InputError
from heatlab.i18n import N_, _, number, quantity
from heatlab.network.model import listed
from heatlab.network.rules import Violation
from heatlab.network.solution import Solution
from heatlab.physics import water
from heatlab.physics.boiler_house import NETWORK_EFFICIENCY
from heatlab.physics.steam_line import SteamLine

_PUMP_MARGIN = 1.1
_FAR_TOO_MUCH_FLOW = 3.0
_FAR_TOO_MUCH_HEAD = 1.6
_SMALLEST_PUMP_M3_H = 1.0
_HIGH_LOSS_PERCENT = 10.0
_COOLED_TOO_FAR_K = 10.0
_STEAM_SHORTFALL_K = 1.0
_HEATER_APPROACH_K = 5.0
_MOST_BOILERS = 6
_THICKEST_MM = 300
_HOTTEST_STEAM_C = 450

_RAISE_RETURN = N_(
    "Raise return_head_m to at least {head} m. If that overloads the lowest buildings, connect the "
    "highest ones independently instead."
)
_REMEDIES = {
    "vacuum": _RAISE_RETURN,
    "low_return": _RAISE_RETURN,
    "filling": _RAISE_RETURN,
    "boiling": N_("Raise return_head_m to at least {head} m, or lower supply_c."),
    "radiators": N_("Lower return_head_m or head_budget_m, or connect these buildings independently."),
    "strength": N_("Lower head_budget_m or return_head_m, or split the network with a pumping station."),
    "static_filling": N_("Raise static_head_m, or connect these buildings independently."),
    "static_radiators": N_("Connect these buildings independently, or split the network into static zones."),
}


def of_pressures(solution: Solution) -> list[Finding]:
    """One finding for each broken rule, at its worst place."""
    by_rule: dict[str, list[Violation]] = {}
    for violation in solution.violations:
        by_rule.setdefault(violation.rule, []).append(violation)
    # One head that mends all the rules which a higher return can mend.
    lack_m = max(
        (-broken[0].margin_m for rule, broken in by_rule.items() if "{head}" in _REMEDIES[rule]), default=0
    )
    head = math.ceil(solution.conditions.return_head_m + lack_m)
    found = []
    for rule, (worst, *others) in by_rule.items():
        text = worst.message
        if others:
            also = _("The same rule is broken at {names}.")
            text += " " + also.format(names=listed([other.place for other in others]))
        found.append(Finding(f"pressure_{rule}", text, _(_REMEDIES[rule]).format(head=head)))
    return found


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
            flow=number(_PUMP_MARGIN * flow, significant=2), head=math.ceil(_PUMP_MARGIN * head)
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
    """``follow`` gives the line again with some of its arguments changed."""
    line = follow()
    if line.outlet_abs_mpa < v.consumer_abs_mpa:
        text = _("The steam arrives at {pressure} MPa, below the {needed} MPa that the process needs.")
        yield Finding(
            "steam_pressure_low",
            text.format(pressure=number(line.outlet_abs_mpa, 3), needed=number(v.consumer_abs_mpa)),
            _("Give the steam line a larger dn, or raise inlet_abs_mpa."),
        )

    def is_hot(trial: SteamLine) -> bool:
        return not trial.arrives_wet and trial.outlet_c >= v.consumer_c - _STEAM_SHORTFALL_K

    if is_hot(line):
        return
    figures = {"outlet": number(line.outlet_c, 0), "needed": number(v.consumer_c, 0)}
    if line.arrives_wet:
        text = _(
            "The steam turns wet after {distance} m and arrives at {outlet} °C with {water} % of water in "
            "it; the process needs dry steam at {needed} °C."
        ).format(
            distance=number(line.wet_from_m, 0), water=number(100 * (1 - line.outlet_dryness), 1), **figures
        )
    else:
        text = _("The steam arrives at {outlet} °C; the process needs {needed} °C.").format(**figures)
    yield Finding(
        "steam_wet" if line.arrives_wet else "steam_too_cold", text, _steam_remedy(v, follow, is_hot)
    )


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

    if thickness := least("thickness_mm", v.insulation_mm, _THICKEST_MM, is_hot):
        return _("Raise the line's insulation_mm to {thickness}.").format(thickness=thickness)
    thickest = max(v.insulation_mm, _THICKEST_MM)
    if inlet := least("inlet_c", v.inlet_c, _HOTTEST_STEAM_C, is_hot, thickness_mm=thickest):
        message = _("Insulation alone is not enough. Set insulation_mm = {thickness} and inlet_c = {inlet}.")
        return message.format(thickness=number(thickest), inlet=inlet)
    line, advice = follow(), []
    if line.arrives_wet and (
        thickness := least("thickness_mm", v.insulation_mm, _THICKEST_MM, lambda trial: not trial.arrives_wet)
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
    if v["network_loss_percent"] > _HIGH_LOSS_PERCENT:
        text = _(
            "The water network loses {share} % of its load, while the boiler house allows for {allowed} %."
        )
        yield Finding(
            "network_losses_high",
            text.format(
                share=number(v["network_loss_percent"], 1), allowed=number(100 / NETWORK_EFFICIENCY - 100, 0)
            ),
            _("Take thicker insulation or shorter routes, or allow for these losses in the boilers' output."),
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


def of_boilers(v: Mapping[str, Any]) -> Iterator[Finding]:
    enough = max(v["boilers_needed"], math.ceil(v["boiler_steam_kg_s"] / v["unit_steam_kg_s"]))
    install = _("Set count = {count}, or choose a larger type.").format(count=enough)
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
        yield Finding("too_many_boilers", text, _("Choose a larger type."))

    condensing_c = water.saturation(pressure_abs_mpa=v["boilers_heating_steam_abs_mpa"]).temperature_c
    if condensing_c < v["supply_c"] + _HEATER_APPROACH_K:
        text = _("The heating steam condenses at {steam} °C, too cool to bring the supply to {supply} °C.")
        needed_mpa = water.boiling_pressure_abs_mpa(temperature_c=v["supply_c"] + _HEATER_APPROACH_K)
        yield Finding(
            "heating_steam_too_cool",
            text.format(steam=number(condensing_c, 0), supply=number(v["supply_c"])),
            _("Raise heating_steam_abs_mpa to {pressure}.").format(
                pressure=number(math.ceil(100 * needed_mpa) / 100)
            ),
        )
    drum_c = water.saturation(pressure_abs_mpa=v["boilers_drum_abs_mpa"]).temperature_c
    hottest_c = max(v["boilers_heating_steam_c"], v.get("steam_inlet_c", 0))
    if hottest_c > drum_c + _STEAM_SHORTFALL_K:
        text = _("The drum gives saturated steam at {drum} °C, but the task asks for steam at {hottest} °C.")
        yield Finding(
            "superheater_assumed",
            text.format(drum=number(drum_c, 0), hottest=number(hottest_c, 0)),
            _("The calculation assumes a superheater: order the boilers with one."),
        )
