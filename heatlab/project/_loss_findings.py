"""Findings on the water network's heat losses and on the depth of its pipes."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

from heatlab.errors import InputError
from heatlab.i18n import _, number
from heatlab.network._model import listed
from heatlab.physics.boiler_house import NETWORK_EFFICIENCY
from heatlab.project._calculation import Calculation, Finding
from heatlab.project._design_rules import setting

_COOLED_TOO_FAR_K = 10.0
_THICKNESSES_MM = range(20, 301, 10)
_COVER_M = {"channel": 0.5, "buried": 0.7}

# The changes after which a test of the values holds; none if no thickness will do.
_Thicken = Callable[[Callable[[Mapping[str, Any]], bool]], dict[str, Any]]


def of_insulation(work: Calculation) -> Iterator[Finding]:
    arriving_c = {work.sections[n].v.to: work.sections[n].v.outlet_c for n in work.task.layout.consumer_at}
    return of_heat_losses(work.values, arriving_c, partial(_thicken, work) if work.advises else None)


def of_heat_losses(
    v: Mapping[str, Any], arriving_c: Mapping[str, float], thicken: _Thicken | None = None
) -> Iterator[Finding]:
    def finding(code: str, text: str, holds: Callable[[Mapping[str, Any]], bool], **more: str) -> Finding:
        if not thicken:
            return Finding(code, text, _("Take thicker insulation or shorter routes."))
        changes = thicken(holds)
        hopeless = _("Even 300 mm of insulation is not enough: shorten the routes, or connect more load.")
        words = [setting(changes | more)] * bool(changes or more) + [hopeless] * (not changes)
        return Finding(code, text, " ".join(words), changes | more)

    most_percent, least_c = v["insulation_allowed_loss_percent"], v["supply_c"] - _COOLED_TOO_FAR_K
    if v["network_loss_percent"] > most_percent:
        text = _("The water network loses {share} % of its load, where up to {allowed} % is acceptable.")
        allowed, more = most_percent, {}
        if v["boilers_network_losses"] == "allowance":
            text = _(
                "The water network loses {share} % of its load, while the boiler house allows for "
                "{allowed} %."
            )
            allowed, more = round(100 / NETWORK_EFFICIENCY - 100), {"boilers_network_losses": "calculated"}
        text = text.format(share=number(v["network_loss_percent"], 1), allowed=number(allowed))
        yield finding(
            "network_losses_high", text, lambda trial: trial["network_loss_percent"] <= most_percent, **more
        )
    if cold := [name for name, arrives_c in arriving_c.items() if arrives_c < least_c]:
        text = _("The supply cools by more than 10 K on its way to {names}, down to {coldest} °C.")
        text = text.format(names=listed(cold), coldest=number(min(arriving_c.values()), 1))
        yield finding("supply_cools", text, lambda trial: trial["coldest_supply_c"] >= least_c)


def _thicken(work: Calculation, holds: Callable[[Mapping[str, Any]], bool]) -> dict[str, Any]:
    names = [sheet.prefix + "insulation_mm" for sheet in work.sections.values()]
    outlets = [f"section{n}_outlet_c" for n in work.task.layout.consumer_at]

    def at_least(thickness_mm: int) -> dict[str, Any]:
        return {
            name: thickness_mm
            for name in ("insulation_thickness_mm", *names)
            if work.values[name] < thickness_mm
        }

    def suffices(thickness_mm: int) -> bool | None:
        """None where so thick a pipe no longer fits its channel or its depth."""
        try:
            trial = work.again(at_least(thickness_mm), "network_loss_percent", *outlets)
        except InputError:
            return None
        return holds(trial | {"coldest_supply_c": min(trial[name] for name in outlets)})

    place = bisect_left(_THICKNESSES_MM, True, key=lambda thickness_mm: suffices(thickness_mm) is not False)
    if place == len(_THICKNESSES_MM) or not suffices(_THICKNESSES_MM[place]):
        return {}
    changes = at_least(_THICKNESSES_MM[place])
    return {name: mm for name, mm in changes.items() if name in work.task.written or name not in names}


def of_cover(work: Calculation, heights_mm: Mapping[int, float]) -> Iterator[Finding]:
    """``heights_mm`` are those of the underground sections' channels or insulated pipes."""
    least_m = {n: _COVER_M[work.task.laying(n)] + height_mm / 2000 for n, height_mm in heights_mm.items()}
    if shallow := tuple(n for n in least_m if work.sections[n].v.depth_m < least_m[n] - 1e-9):
        changes = {f"section{n}_depth_m": math.ceil(round(10 * least_m[n], 6)) / 10 for n in shallow}
        text = _("The sections to {names} lie too near the surface.")
        names = listed([work.sections[n].v.to for n in shallow])
        yield Finding("cover_too_thin", text.format(names=names), setting(changes), changes, shallow)
