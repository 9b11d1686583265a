"""Findings on the steam line. A size, a thickness or a temperature is advised only once it has been tried."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from heatlab.errors import InputError
from heatlab.i18n import _, number
from heatlab.physics import water
from heatlab.physics.pipes import steel_pipes
from heatlab.physics.steam_line import SteamLine
from heatlab.project._calculation import Finding
from heatlab.project._design_rules import setting

STEAM_SHORTFALL_K = 1.0
_DRAINABLE_WATER = 0.03
_THICKEST_MM = 300
_HOTTEST_STEAM_C = 450


def _wider(code: str, text: str, v: Any, follow: Callable[..., SteamLine]) -> Finding:
    for pipe in steel_pipes():
        with suppress(InputError):
            if pipe.bore_mm > v.bore_mm and follow(dn=pipe.dn).outlet_abs_mpa >= v.consumer_abs_mpa:
                return Finding(code, text, setting(changes := {"steam_dn": pipe.dn}), changes)
    return Finding(code, text, _("No wider pipe helps: shorten the line, or raise its inlet_abs_mpa."))


def of_failure(v: Any, follow: Callable[..., SteamLine], failure: InputError) -> Finding:
    finding = _wider("steam_line_fails", _("The steam line does not work."), v, follow)
    return finding if finding.changes else Finding(finding.code, finding.text, str(failure))


def of_steam_line(v: Any, follow: Callable[..., SteamLine]) -> Iterator[Finding]:
    """``follow`` gives the line again with some of the steam sheet's values changed."""
    line = follow()
    if line.outlet_abs_mpa < v.consumer_abs_mpa:
        text = _("The steam arrives at {pressure} MPa, below the {needed} MPa that the process needs.")
        yield _wider(
            "steam_pressure_low",
            text.format(pressure=number(line.outlet_abs_mpa, 3), needed=number(v.consumer_abs_mpa)),
            v,
            follow,
        )

    takes_saturated = v.consumer_c <= boiling_c(v.consumer_abs_mpa) + STEAM_SHORTFALL_K

    def is_hot(trial: SteamLine) -> bool:
        # Any line of saturated steam condenses a little of it, and has traps for that.
        if takes_saturated:
            return trial.outlet_dryness >= 1 - _DRAINABLE_WATER
        return not trial.arrives_wet and trial.outlet_c >= v.consumer_c - STEAM_SHORTFALL_K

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
        "steam_wet" if line.arrives_wet else "steam_too_cold", text, *_steam_remedy(v, follow, is_hot)
    )


def boiling_c(pressure_abs_mpa: float) -> float:
    return water.saturation(pressure_abs_mpa=pressure_abs_mpa).temperature_c


def _steam_remedy(
    v: Any, follow: Callable[..., SteamLine], is_hot: Callable[[SteamLine], bool]
) -> tuple[str, dict[str, Any]]:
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
        return _("Raise the line's insulation_mm to {thickness}.").format(thickness=thickness), {
            "steam_insulation_mm": thickness
        }
    thickest = max(v.insulation_mm, _THICKEST_MM)
    if inlet := least("inlet_c", v.inlet_c, _HOTTEST_STEAM_C, is_hot, insulation_mm=thickest):
        message = _("Insulation alone is not enough. Set insulation_mm = {thickness} and inlet_c = {inlet}.")
        return message.format(thickness=number(thickest), inlet=inlet), {
            "steam_insulation_mm": thickest,
            "steam_inlet_c": inlet,
        }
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
    return " ".join(advice), {}
