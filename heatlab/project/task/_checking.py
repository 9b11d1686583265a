"""Checking the tables of a task file against its keys, and filling in what they leave out."""

import difflib
import json
import re
import unicodedata
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from typing import Any

from heatlab._checks import checked, chosen
from heatlab.errors import InputError, RangeError
from heatlab.i18n import _, number
from heatlab.physics import climate, water
from heatlab.physics.pipes import steel_pipe
from heatlab.project.task._buildings import building_figures, load_faults, needed_keys
from heatlab.project.task._designations import Rating, rating_of
from heatlab.project.task._keys import PARTS, Key

Values = dict[str, Any]

_STEAM_HOUSE_KEYS = (
    *("steam_t_h", "superheater_c", "drum_abs_mpa", "heating_steam_abs_mpa", "heating_steam_c"),
    *("heater_condensate_c", "separator_abs_mpa", "deaerator_c", "blowdown_share", "makeup_rule"),
)
_WATER_HOUSE_OWN_NEEDS = 0.025
_RUSSIAN_OPTIONS = {
    "channel": r"канальн\w+|в канал\w+",
    "buried": r"бесканальн\w+",
    "overhead": r"надземн\w+|воздушн\w+",
    "open": r"открыт\w+",
    "parallel": r"параллельн\w+",
    "two_stage": r"дву[хс]\w*тупенчат\w+|two[ -]stage",
    "dependent": r"зависим\w+",
    "independent": r"независим\w+",
}
# What XML, and so a Word file, cannot hold.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def as_toml(name: str, value: Any) -> str:
    """The line of a task file that gives a value."""
    return f"{name} = {json.dumps(value, ensure_ascii=False)}"


def closest(word: str, known: Iterable[str]) -> str:
    """The likeliest spelling of a word among the known ones, or nothing."""
    lowered = {name.casefold(): name for name in known}
    close = difflib.get_close_matches(word.casefold(), lowered, n=1, cutoff=0.6)
    return lowered[close[0]] if close else ""


def read_entry(table: str, entry: Mapping[str, Any], complain: Callable[[str], None]) -> Values:
    """The checked values of one table, defaults included. Each fault goes to ``complain``."""
    part, faults = PARTS[table], []
    values: Values = {}
    for name, value in entry.items():
        if name not in part.by_name:
            faults.append(_unknown_key(table, name))
            continue
        try:
            values[name] = _accepted(part.by_name[name], value)
        except RangeError as fault:
            faults.append(_with_example(str(fault), part.by_name[name]))
    try:
        values = _looked_up(table, values, entry) | values
    except InputError as fault:
        faults.append(str(fault))
    if not faults:
        faults += _incomplete(table, values, entry)
    values = {key.name: key.usual for key in part.keys if key.need == "default"} | values
    if table == "boilers":
        idle = _STEAM_HOUSE_KEYS if "output_mw" in values else ()
        values = {name: value for name, value in values.items() if name not in idle}
    if not faults:
        faults += filter(None, (_out_of_order(key, values) for key in part.keys))
    for complaint in faults:
        complain(complaint)
    return {name: value for name, value in values.items() if value != ""}


def _incomplete(table: str, values: Values, written: Container[str]) -> Iterator[str]:
    part = PARTS[table]
    needed = [key.name for key in part.keys if key.need == "required"]
    if table == "consumer":
        needed += needed_keys(values)
        yield from load_faults(values, written)
    elif table == "boilers" and "output_mw" not in values:
        needed.append("steam_t_h")
    elif table == "section" and "dn" in values and "diameter_mm" in values:
        yield _("dn and diameter_mm both give the size. Keep one of them.")
    yield from (_missing(table, part.by_name[name]) for name in needed if name not in values)


def _accepted(key: Key, value: Any) -> Any:
    if key.span is None:
        if type(value) not in (str, int):
            raise RangeError(key.name, _("must be text in quotes."))
        text = " ".join(_UNPRINTABLE.sub(" ", str(value)).split())
        if key.name not in ("file", "nodes"):  # a file's name must stay as the disk has it
            text = unicodedata.normalize("NFC", text)
        if not text and key.need == "required":
            raise RangeError(key.name, _("is empty."))
        if not key.options:
            return text
        meant = (each for each in key.options if re.fullmatch(_RUSSIAN_OPTIONS.get(each, each), text.lower()))
        return chosen(key.name, next(meant, text.lower()), key.options)
    if type(value) not in (int, float):
        shown = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, default=str)
        complaint = _("is {value!r}, but must be a number, written without quotes and with a decimal point.")
        raise RangeError(key.name, complaint.format(value=shown))
    checked(key.name, min(max(value, -1e300), 1e300), at_least=key.span[0], at_most=key.span[1])
    if key.whole and value != int(value):
        raise RangeError(key.name, _("must be a whole number."))
    if key.name == "dn":
        steel_pipe(dn=value)
    return int(value) if key.whole else value


def _with_example(complaint: str, key: Key) -> str:
    return f"{complaint} {_('For example: {line}').format(line=as_toml(key.name, key.usual))}"


def misplaced(name: str) -> str:
    """Where a key belongs, or nothing if no table has it."""
    homes = [heading(table) for table, part in PARTS.items() if name in part.by_name]
    message = _("{key} does not belong here. Move it under {table}.")
    return message.format(key=name, table=" / ".join(homes)) if homes else ""


def _unknown_key(table: str, name: str) -> str:
    known = PARTS[table].by_name
    if elsewhere := misplaced(name):
        return elsewhere
    if close := closest(name, known):
        return _("There is no key {key}. Did you mean {suggestion}?").format(key=name, suggestion=close)
    return _("There is no key {key}. The keys here are: {known}.").format(key=name, known=", ".join(known))


def heading(table: str) -> str:
    """A table's name as the file writes it."""
    return f"[[{table}]]" if PARTS[table].repeats else f"[{table}]"


def _missing(table: str, key: Key) -> str:
    line = as_toml(key.name, key.usual)
    others = {"heating_w_m3k": "building", "volume_m3": "heating_kw", "steam_t_h": "type"}
    other = others.get(key.name, "city" * (table == "climate"))
    if not other:
        return _("{key} is missing. Add a line like: {line}").format(key=key.name, line=line)
    return _("{key} is missing. Add a line like {line}, or one like {other}").format(
        key=key.name, line=line, other=as_toml(other, PARTS[table].by_name[other].usual)
    )


def _out_of_order(key: Key, values: Values) -> str:
    value = values.get(key.name)
    if value is not None and key.above and value <= values[key.above]:
        complaint, other = _("{key} is {value}, but must be above {other}, which is {limit}."), key.above
    elif value is not None and key.up_to and value > values[key.up_to]:
        complaint, other = _("{key} is {value}, but must not exceed {other}, which is {limit}."), key.up_to
    else:
        return ""
    figures = {"value": number(value), "limit": number(values[other])}
    return f"{complaint.format(key=key.name, other=other, **figures)} {_('Change one of the two.')}"


def _city_figures(values: Values, written: Container[str]) -> Values:
    if not values.get("city"):
        return {}
    try:
        figures = vars(climate.city(values["city"])).copy()
    except RangeError as fault:
        # With all four figures given, the city is only a name for the report.
        own = [key.name for key in PARTS["climate"].keys if key.need == "required"]
        if not (lacking := [name for name in own if name not in written]):
            return {}
        advice = _("For a climate of your own, add: {keys}.").format(keys=", ".join(lacking))
        raise InputError(f"{fault} {advice}") from None
    values["city"] = figures.pop("name")
    return figures


def _boiler_figures(values: Values) -> Values:
    rating, keys = rating_of(values.get("type", "")), PARTS["boilers"].by_name
    if "steam_t_h" in values and rating.output_mw and "output_mw" not in values:
        # Release 0.1 asked for this line beside any type that it did not know.
        rating = Rating()
    if "output_mw" in values or rating.output_mw:
        if rating.steam_t_h:
            raise InputError(_("output_mw is for hot-water boilers, but type names a steam one. Delete one."))
        if steam_keys := [key for key in _STEAM_HOUSE_KEYS if key in values]:
            message = _("These keys are for steam boilers, and the house has hot-water ones: {keys}.")
            raise InputError(f"{message.format(keys=', '.join(steam_keys))} {_('Delete them.')}")
        output_mw = _accepted(keys["output_mw"], values.get("output_mw", rating.output_mw))
        return {"output_mw": output_mw, "own_needs_share": _WATER_HOUSE_OWN_NEEDS}
    if values.get("type") and "steam_t_h" not in values and not rating.steam_t_h:
        raise InputError(
            _(
                "type is {value!r}, which does not tell the output. Write it like E-1.6-9, DE-4-14, "
                "DKVR-6.5-13 or KV-GM-4-150, or add a line like steam_t_h = 1.6 for steam boilers or "
                "output_mw = 4.65 for hot-water ones."
            ).format(value=values["type"])
        )
    figures: Values = {}
    if rating.steam_t_h:
        figures["steam_t_h"] = _accepted(keys["steam_t_h"], values.get("steam_t_h", rating.steam_t_h))
    if rating.hottest_c:
        figures["superheater_c"] = rating.hottest_c
    if rating.drum_abs_mpa:
        # A task that asks for up to release 0.1's drum pressure still opens, and gets a finding.
        asked_mpa = min(values.get("heating_steam_abs_mpa", 0), keys["drum_abs_mpa"].usual)
        least_mpa, most_mpa = keys["drum_abs_mpa"].span or (0, 0)
        figures["drum_abs_mpa"] = min(max(rating.drum_abs_mpa, asked_mpa, least_mpa), most_mpa)
        drum_mpa = (figures | values)["drum_abs_mpa"]
        figures["heating_steam_abs_mpa"] = min(keys["heating_steam_abs_mpa"].usual, drum_mpa)
    return figures


def _looked_up(table: str, values: Values, written: Container[str]) -> Values:
    """The figures that a city, a kind of building or a boiler's type stands for."""
    if table == "climate":
        return _city_figures(values, written)
    if table == "consumer":
        return building_figures(values)
    return _boiler_figures(values) if table == "boilers" else {}


def settle_steam(values: Values, complain: Callable[[str, str], None]) -> None:
    """Check the steam's pressures against the drum's; steam with no temperature is dry saturated."""
    if "boilers_output_mw" in values:
        if "steam_length_m" in values:
            message = _("Hot-water boilers make no steam. Delete this table, or choose a type like DE-4-14.")
            complain("steam", message)
        return
    states = [("boilers", "heating_steam_abs_mpa", "heating_steam_c")]
    if "steam_length_m" in values:
        drum, needed = values["boilers_drum_abs_mpa"], values["steam_consumer_abs_mpa"]
        values.setdefault("steam_inlet_abs_mpa", drum)
        inlet = values["steam_inlet_abs_mpa"]
        if not needed < inlet <= drum:
            message = _(
                "inlet_abs_mpa is {inlet}, but must be above consumer_abs_mpa ({needed}) and no higher than "
                "the boilers' drum_abs_mpa ({drum}). Raise the drum's pressure or lower the consumer's."
            )
            complain("steam", message.format(inlet=number(inlet), needed=number(needed), drum=number(drum)))
        states += [("steam", "consumer_abs_mpa", "consumer_c"), ("steam", "inlet_abs_mpa", "inlet_c")]
    for table, pressure, temperature in states:
        boiling_c = water.saturation(pressure_abs_mpa=values[f"{table}_{pressure}"]).temperature_c
        given_c = float(values.get(f"{table}_{temperature}") or boiling_c)
        # A boiling point rounded down from a steam table still means saturated steam.
        values[f"{table}_{temperature}"] = max(given_c, boiling_c)
        if given_c < boiling_c - 1:
            message = _(
                "{key} is {value}, but at {pressure} water boils only at {limit} °C. "
                "Raise it, or leave it out for saturated steam."
            )
            figures = {"value": number(given_c), "limit": number(boiling_c, 1)}
            complain(table, message.format(key=temperature, pressure=pressure, **figures))
