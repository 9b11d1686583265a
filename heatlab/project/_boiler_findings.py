"""Findings on a boiler house, steam or hot-water: its number of boilers, their size and their rating."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from heatlab.i18n import _, number, quantity
from heatlab.physics import water
from heatlab.physics.constants import T_H_PER_KG_S
from heatlab.project._calculation import Finding
from heatlab.project._design_rules import setting
from heatlab.project._findings import HEATER_APPROACH_K
from heatlab.project._steam_findings import STEAM_SHORTFALL_K, boiling_c
from heatlab.project.task._designations import rating_of
from heatlab.project.task._keys import PARTS

_MOST_BOILERS = 6
_LEAST_LOAD_SHARE = 0.25  # of one boiler: its burner turns down no further
_SET_BY_TYPE = ("steam_t_h", "output_mw", "drum_abs_mpa", "superheater_c")


def of_boilers(v: Mapping[str, Any]) -> Iterator[Finding]:
    beyond_rating = list(_of_rating(v))
    yield from beyond_rating
    # There is no counting boilers by an output that they do not have.
    if not any(finding.code == "boiler_output_exceeded" for finding in beyond_rating):
        yield from _of_count(v)
    if "boilers_output_mw" not in v:
        yield from _of_steam_temperatures(v)


def _mended(code: str, text: str, changes: dict[str, Any]) -> Finding:
    return Finding(code, text, setting(changes), changes)


def _other_type(v: Mapping[str, Any], **values: Any) -> dict[str, Any]:
    """The changes for boilers of these figures, which keep all else that the task's type stood for."""
    changes = {f"boilers_{key}": value for key, value in values.items()}
    if "boilers_type" in v:
        kept = (name for key in _SET_BY_TYPE if (name := f"boilers_{key}") in v and name not in changes)
        changes |= {name: v[name] for name in kept} | {"boilers_type": None}
        if v.get("boilers_drum_abs_mpa", math.inf) < PARTS["boilers"].by_name["heating_steam_abs_mpa"].usual:
            changes["boilers_heating_steam_abs_mpa"] = v["boilers_heating_steam_abs_mpa"]
    return changes


def _rounded_up(value: float) -> float:
    step = 10.0 ** (math.floor(math.log10(value)) - 1)
    return float(f"{math.ceil(value / step) * step:.2g}")


def _of_count(v: Mapping[str, Any]) -> Iterator[Finding]:
    is_steam = "boilers_output_mw" not in v
    key = PARTS["boilers"].by_name["steam_t_h" if is_steam else "output_mw"]
    smallest, largest = key.span or (0, math.inf)
    unit, count = v[f"boilers_{key.name}"], v["boiler_count"]
    load = v["boiler_steam_kg_s"] * T_H_PER_KG_S if is_steam else v["house_load_kw"] / 1000
    enough = max(v["boilers_needed"], math.ceil(load / unit))
    is_too_large = load < _LEAST_LOAD_SHARE * unit and unit > smallest
    changes: dict[str, Any] = {"boilers_count": enough}
    if is_too_large or enough > _MOST_BOILERS:
        # Those that carry the whole output leave one in reserve.
        working = 1 if is_too_large else 3 if load <= 3 * largest else _MOST_BOILERS - 1
        size = max(_rounded_up(1.01 * load / working), smallest)
        changes = _other_type(v, **{key.name: size, "count": working + 1}) if size <= largest else {}
    remedy = setting(changes) or _("No boilers are large enough: share the load between two sources.")

    def finding(code: str, text: str) -> Finding:
        return Finding(code, text, remedy, changes)

    lack = -v["reserve_margin_kg_s" if is_steam else "reserve_margin_kw"]
    if lack > 1e-9:
        text = _("The boilers fail the reserve condition: with one of them out, {lack} is lacking.")
        lacking = quantity(lack, "kg/s", 3) if is_steam else quantity(lack, "kW", 0)
        yield finding("reserve_fails", text.format(lack=lacking))
    if v["boiler_load_percent"] > 100:
        text = _("The design load is {load} % of what the boilers make.")
        yield finding("boilers_overloaded", text.format(load=number(v["boiler_load_percent"], 1)))
    if count > _MOST_BOILERS:
        text = _("The house has {count} boilers, where two to six are usual.")
        yield finding("too_many_boilers", text.format(count=count))
    elif count > enough + 1:
        text = _("The number of boilers is {count}, where load and reserve call for {enough}.")
        yield finding("boilers_idle", text.format(count=count, enough=enough))
    if is_too_large:
        text = _("The boilers are far too large: the design load is only {load} % of one boiler's output.")
        yield finding("boilers_too_large", text.format(load=number(100 * load / unit, 1)))


def _of_rating(v: Mapping[str, Any]) -> Iterator[Finding]:
    rating = rating_of(designation := v.get("boilers_type", ""))
    exceeds = _("The boiler {type} is built for {rated}, but the design takes {taken}.")

    def exceeded(code: str, unit: str, rated: float, taken: float, changes: dict[str, Any]) -> Finding:
        text = exceeds.format(type=designation, rated=quantity(rated, unit), taken=quantity(taken, unit))
        if unit == "MPa":
            text += " " + _("Both pressures are absolute.")
        if "boilers_type" not in changes:
            return _mended(code, text, changes)
        return Finding(code, text, f"{_('Order boilers of another type.')} {setting(changes)}", changes)

    for key, unit in (("steam_t_h", "t/h"), ("output_mw", "MW")):
        rated, name = getattr(rating, key), f"boilers_{key}"
        if rated and v.get(name, 0) > 1.01 * rated:
            smallest = (PARTS["boilers"].by_name[key].span or (0, 0))[0]
            changes = {name: rated} if rated >= smallest else _other_type(v)
            yield exceeded("boiler_output_exceeded", unit, rated, v[name], changes)
    if (rated := rating.drum_abs_mpa) and v["boilers_drum_abs_mpa"] > 1.01 * rated:
        needed_mpa = max(v["boilers_heating_steam_abs_mpa"], v.get("steam_inlet_abs_mpa", 0), 0.3)
        changes = {"boilers_drum_abs_mpa": rated} if needed_mpa <= rated else _other_type(v)
        yield exceeded("boiler_pressure_exceeded", "MPa", rated, v["boilers_drum_abs_mpa"], changes)
    if rating.output_mw and rating.hottest_c and v["supply_c"] > rating.hottest_c:
        yield exceeded("boiler_too_cool", "°C", rating.hottest_c, v["supply_c"], _other_type(v))


def _of_steam_temperatures(v: Mapping[str, Any]) -> Iterator[Finding]:
    condensing_c = boiling_c(v["boilers_heating_steam_abs_mpa"])
    if condensing_c < v["supply_c"] + HEATER_APPROACH_K:
        text = _("The heating steam condenses at {steam} °C, too cool to bring the supply to {supply} °C.")
        text = text.format(steam=number(condensing_c, 0), supply=number(v["supply_c"]))
        yield _mended("heating_steam_too_cool", text, _hotter_heating_steam(v))
    drum_c = boiling_c(v["boilers_drum_abs_mpa"])
    hottest_c = max(v["boilers_heating_steam_c"], v.get("steam_inlet_c", 0))
    if hottest_c > (made_c := max(drum_c, v.get("boilers_superheater_c", 0))) + STEAM_SHORTFALL_K:
        text = _(
            "The boilers give steam at {made} °C, but the design needs it at {hottest} °C, so a superheater "
            "for that is assumed."
        ).format(made=number(made_c, 0), hottest=number(hottest_c, 0))
        changes = {"boilers_superheater_c": math.ceil(hottest_c)}
        remedy = f"{_('Order the boilers with one.')} {setting(changes)}"
        yield Finding("superheater_assumed", text, remedy, changes)


def _hotter_heating_steam(v: Mapping[str, Any]) -> dict[str, Any]:
    least_mpa = water.boiling_pressure_abs_mpa(temperature_c=v["supply_c"] + HEATER_APPROACH_K)
    needed_mpa = math.ceil(100 * least_mpa) / 100
    changes: dict[str, Any] = {"boilers_heating_steam_abs_mpa": needed_mpa}
    if needed_mpa > v["boilers_drum_abs_mpa"]:
        changes["boilers_drum_abs_mpa"] = needed_mpa
    if v["boilers_heating_steam_c"] < boiling_c(needed_mpa):
        changes["boilers_heating_steam_c"] = math.ceil(10 * boiling_c(needed_mpa)) / 10
    return changes
