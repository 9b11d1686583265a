"""Findings on pumps and hot water. A finding's text is prose, and its remedy names the task file's keys."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from heatlab.i18n import _, number, quantity
from heatlab.network._model import listed
from heatlab.physics.hot_water import MAX_TAP_C, MIN_TAP_C
from heatlab.project._calculation import Finding
from heatlab.project._design_rules import setting
from heatlab.project.task._keys import PARTS

HEATER_APPROACH_K = 5.0
_PUMP_MARGIN = 1.1
_FAR_TOO_MUCH_FLOW = 3.0
_FAR_TOO_MUCH_HEAD = 1.6
_SMALLEST_PUMP_M3_H = 1.0
_LEAST_ADVISED_M3_H = 0.1


def _pump_for(pump: str, flow_m3_h: float, head_m: float) -> dict[str, float]:
    """A pump with a margin, or none if the task file could not hold it."""
    flow_key, head_key = (PARTS["pumps"].by_name[f"{pump}_{name}"] for name in ("flow_m3_h", "head_m"))
    changes = {}
    for key, needed, advised in (
        (flow_key, flow_m3_h, float(f"{max(_PUMP_MARGIN * flow_m3_h, _LEAST_ADVISED_M3_H):.2g}")),
        (head_key, head_m, max(math.ceil(_PUMP_MARGIN * head_m), 1)),
    ):
        most = (key.span or (0, math.inf))[1]
        if needed > most:
            return {}
        changes[f"pumps_{key.name}"] = min(advised, most)
    return changes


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
        changes = _pump_for(pump, flow, head)
        remedy = setting(changes) or _("No single pump gives so much: mend the other findings first.")
        for key, unit, needed, most in (
            ("flow_m3_h", "m³/h", flow, max(_FAR_TOO_MUCH_FLOW * flow, _SMALLEST_PUMP_M3_H)),
            ("head_m", "m", head, max(_FAR_TOO_MUCH_HEAD * head, math.ceil(_PUMP_MARGIN * head), 1)),
        ):
            rated = v.get(f"pumps_{pump}_{key}", needed)
            figures = {"rated": quantity(rated, unit), "needed": quantity(float(f"{needed:.3g}"), unit)}
            if rated < needed:
                yield Finding(f"{pump}_pump_too_small", too_small.format(**figures), remedy, changes)
            elif rated > most:
                yield Finding(f"{pump}_pump_too_large", too_large.format(**figures), remedy, changes)


def of_hot_water(v: Mapping[str, Any], hot_c: float) -> Iterator[Finding]:
    needed_c = hot_c + HEATER_APPROACH_K
    if v["min_supply_c"] < needed_c:
        text = _(
            "In mild weather the supply is at {supply} °C, but hot water at {hot} °C needs 5 K above its own."
        ).format(supply=number(v["min_supply_c"]), hot=number(hot_c))
        changes = {name: needed_c for name in ("supply_c", "min_supply_c") if v[name] < needed_c}
        yield Finding("hot_water_too_cool", text, f"{setting(changes)} {_('Or lower hot_c.')}", changes)


def of_taps(v: Mapping[str, Any], users: Iterable[int]) -> Iterator[Finding]:
    if off := [n for n in users if not MIN_TAP_C["closed"] <= v[f"consumer{n}_hot_c"] <= MAX_TAP_C]:
        text = _("The hot water of {names} is outside the 60 to 75 °C that SanPiN asks for at a tap.")
        text = text.format(names=listed([v[f"consumer{n}_name"] for n in off]))
        changes = {f"consumer{n}_hot_c": 65 for n in off}
        yield Finding("tap_temperature", text, _("Set their hot_c to 65."), changes)


def of_system(v: Mapping[str, Any]) -> Iterator[Finding]:
    if v["system"] == "open":
        yield Finding(
            "open_system",
            _("In Russia no new consumer may be connected to an open system since 2013."),
            _('Unless this renews an existing one, set system = "parallel" or "two_stage".'),
            {"system": "parallel"},
        )
