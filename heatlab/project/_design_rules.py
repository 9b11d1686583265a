"""The rule behind each finding's code, and the words that tell how to change a task file."""

from collections.abc import Mapping
from typing import Any

from heatlab.i18n import N_, _
from heatlab.project.task._checking import as_toml, heading
from heatlab.project.task._keys import place_of

_PUMP_ENOUGH = N_("A pump must give the design flow and head.")
_PUMP_NOT_WASTEFUL = N_("A pump should give no more than 3 times the flow and 1.6 times the head needed.")
_STEAM = N_("The process must get steam at the pressure and temperature that it needs.")
_RATING = N_("A boiler must work within the output, pressure and temperature of its designation.")

RULES = {
    "pipe_too_narrow": N_("A pipe must keep within the allowed specific loss and 3.5 m/s."),
    "pressure_vacuum": N_("The pressure must nowhere fall below the atmosphere's."),
    "pressure_boiling": N_("The supply water must nowhere boil."),
    "pressure_suction": N_("A booster's inlet must stay 5 m above boiling and above the atmosphere."),
    "pressure_low_return": N_("The return must stand at least 5 m above the ground."),
    "pressure_filling": N_("The return must stand 5 m above every directly connected building."),
    "pressure_radiators": N_("The return must put no more than 60 m on radiators."),
    "pressure_strength": N_("The head must stay within what the pipes bear."),
    "pressure_available_head": N_("Every consumer must get the available head that it needs."),
    "pressure_static_filling": N_("With the pumps stopped, the pipes and buildings must stay full."),
    "pressure_static_radiators": N_("With the pumps stopped, radiators must bear no more than 60 m."),
    "booster_too_large": N_("Boosters must not give more head than the route beyond the source loses."),
    "network_pump_too_small": _PUMP_ENOUGH,
    "makeup_pump_too_small": _PUMP_ENOUGH,
    "network_pump_too_large": _PUMP_NOT_WASTEFUL,
    "makeup_pump_too_large": _PUMP_NOT_WASTEFUL,
    "steam_line_fails": _STEAM,
    "steam_pressure_low": _STEAM,
    "steam_wet": _STEAM,
    "steam_too_cold": _STEAM,
    "network_losses_high": N_("The network's heat loss must stay within the acceptable share of its load."),
    "supply_cools": N_("The supply must cool by no more than 10 K on its way to a consumer."),
    "cover_too_thin": N_("A channel needs 0.5 m of soil above it, and a buried pipe 0.7 m."),
    "hot_water_too_cool": N_("The supply must always be 5 K warmer than the hot water."),
    "tap_temperature": N_("Hot water must reach a tap at 60 to 75 °C."),
    "open_system": N_("New consumers must be connected to a closed system."),
    "reserve_fails": N_(
        "With one boiler out, the rest must carry any process and three quarters of the network."
    ),
    "boilers_overloaded": N_("The boilers must cover the design load with the losses and own needs."),
    "too_many_boilers": N_("A boiler house should have two to six boilers."),
    "boilers_too_large": N_("The design load must be at least a quarter of one boiler's output."),
    "boilers_idle": N_("No more than one boiler should stand beyond those that load and reserve call for."),
    "boiler_output_exceeded": _RATING,
    "boiler_pressure_exceeded": _RATING,
    "boiler_too_cool": _RATING,
    "heating_steam_too_cool": N_("The heating steam must condense at least 5 K above the design supply."),
    "superheater_assumed": N_("Steam hotter than the drum's needs a superheater."),
    "loop_overstressed": N_("The bending stress in a loop must not exceed the allowed one."),
    "loop_too_large": N_("A loop should reach out no more than 1.5 times as far as it must, or 1 m farther."),
}


def setting(changes: Mapping[str, Any]) -> str:
    """Changes, named as ``Task.changed`` takes them, as the lines to write in a task file.

    >>> setting({"section3_dn": 65, "section3_diameter_mm": None, "return_head_m": 30})
    'Under [[section]] 3: dn = 65, delete diameter_mm. Under [network]: return_head_m = 30.'
    """
    lines: dict[str, list[str]] = {}
    for name, value in changes.items():
        table, entry, key = place_of(name)
        value = int(value) if isinstance(value, float) and value.is_integer() else value
        line = _("delete {key}").format(key=key) if value is None else as_toml(key, value)
        lines.setdefault(f"{heading(table)} {entry or ''}".strip(), []).append(line)
    sentence = _("Under {table}: {lines}.")
    return " ".join(sentence.format(table=table, lines=", ".join(own)) for table, own in lines.items())
