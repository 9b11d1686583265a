"""What a header of a network table means, in English or Russian, spelt out or abbreviated."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from heatlab._letters import AS_CYRILLIC
from heatlab.network.reading._header_words import FIELDS, FILLER, PARTS, SCOPES, START
from heatlab.physics.constants import KW_PER_GCAL_H, T_H_PER_KG_S


class Unit(NamedTuple):
    """``size`` is in metres, kW or kg/s. Units of the kind "foreign" are known only to be refused."""

    text: str
    kind: str
    size: float = 1.0


class Heading(NamedTuple):
    """A header's field, its unit if it states one, and what its other words add.

    ``variety`` is the kind of diameter, or the part of a load. ``scope`` is "node" or "section" where the
    header says whether a flow is drawn at the node or passes through the section.
    """

    field: str
    unit: Unit | None = None
    variety: str = ""
    scope: str = ""


_HOUR = "(h|hr|hour|ч|час)"
# Spellings without their spaces and punctuation.
_UNITS = {
    "m|met(er|re)s?|masl|м|пм|мп|метр(ы|ов|ах)?": Unit("m", "length"),
    "мводст|мвс|mwc|mh2o": Unit("m", "length"),
    "c|с|degc|градс": Unit("°C", "temperature"),
    "mm|millimet(er|re)s?|мм": Unit("mm", "length", 1e-3),
    "cm|см": Unit("cm", "length", 1e-2),
    "km|км": Unit("km", "length", 1e3),
    "w|вт": Unit("W", "power", 1e-3),
    "kw|квт": Unit("kW", "power"),
    "mw|мвт": Unit("MW", "power", 1e3),
    f"(gcal|гкал){_HOUR}": Unit("Gcal/h", "power", KW_PER_GCAL_H),
    f"(mcal|мкал){_HOUR}": Unit("Mcal/h", "power", KW_PER_GCAL_H / 1e3),
    f"(kcal|ккал){_HOUR}": Unit("kcal/h", "power", KW_PER_GCAL_H / 1e6),
    f"(gj|гдж){_HOUR}": Unit("GJ/h", "power", 1e6 / 3600),
    "(kg|кг)(s|sec|c|с|сек)": Unit("kg/s", "flow"),
    f"(t|tonnes?|т|тонн){_HOUR}|tph": Unit("t/h", "flow", 1 / T_H_PER_KG_S),
    f"(kg|кг){_HOUR}": Unit("kg/h", "flow", 1 / 3600),
    "(w|вт)[mм][kкcс]": Unit("W/(m·K)", "loss"),
    "эт|шт|ед|pcs": Unit("", "count"),
    f"ft|feet|фут\\w*|in|inch(es)?|дюйм\\w*|yd|mi|miles?|[mм]3({_HOUR}|s|с)|(кубм|мкуб){_HOUR}|ls|лс|gpm"
    f"|k?btu{_HOUR}?|gcal|гкал|kwh|mwh|квтч|[km]pa|[км]па|bar|бар": Unit("", "foreign"),
}

_LONGEST_HEADER = 90
# The documented headers are known without the patterns, which take longer to compile than a table to read.
PLAIN_HEADINGS = {
    **{name: Heading(name) for name in ("from", "to", "zeta", "storeys")},
    **{name: Heading(name, Unit("m", "length")) for name in ("length_m", "elevation_m")},
    **{name: Heading(name, Unit("mm", "length", 1e-3)) for name in ("diameter_mm", "roughness_mm")},
    "loss_w_mk": Heading("loss_w_mk", Unit("W/(m·K)", "loss")),
    "load_kw": Heading("load_kw", Unit("kW", "power")),
    "draw_kg_s": Heading("flow_kg_s", Unit("kg/s", "flow"), scope="node"),
}


def _in_one_alphabet(word: re.Match[str]) -> str:
    """Exported and scanned headers have a Latin p or c in a Russian word; "Dвн" is mixed on purpose."""
    russian = word[0].translate(AS_CYRILLIC)
    return word[0] if word[0].isascii() or re.search("[A-Za-z]", russian) else russian


def _words(text: str) -> list[str]:
    text = re.sub(r"(?<=[а-яa-z]{2})- (?=[а-яa-z])", "", text)  # a word broken over two lines
    text = re.sub(r"[A-Za-zА-яЁё]{4,}", _in_one_alphabet, text)
    text = re.sub(r"[№#]", " номер ", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text))
    text = text.replace("×", " x ").replace("*", " ").replace("∑", "σ")
    text = unicodedata.normalize("NFKC", text).casefold().replace("ё", "е")
    text = re.sub(r"\b([lgdф])(мм|м|mm|т)\b", r"\1 \2", text)  # Lм, Gт/ч
    return re.findall(r"[⌀∅]|[^\W_]+", text)


@cache
def _whole(key: str, beside: str) -> re.Pattern[str]:
    """A header made of the key word and the others. These are slow to compile, and a table needs few."""
    other = "|".join(filter(None, (beside, FILLER)))
    return re.compile(f"(({other}) ?){{0,4}}({key})( ?({key}|{other})){{0,5}}")


@lru_cache(maxsize=4096)
def unit_of(text: str) -> Unit | None:
    """The unit that a text spells, if any.

    >>> unit_of("(Гкал/час)").text
    'Gcal/h'
    """
    letters = "".join(word for word in _words(text) if word not in ("per", "в"))
    return next((unit for spelling, unit in _UNITS.items() if re.fullmatch(spelling, letters)), None)


@lru_cache(maxsize=4096)
def heading_of(text: str) -> Heading | None:
    """What a header means, or None if any word of it is unknown: "Equivalent length" is not a length.

    >>> heading_of("К экв., мм")[:2]
    ('roughness_mm', Unit(text='mm', kind='length', size=0.001))
    """
    if text in PLAIN_HEADINGS:
        return PLAIN_HEADINGS[text]
    words = _words(text) if len(text) <= _LONGEST_HEADER else []
    # A row of units may repeat the header's own, and "length_m, m" is not in millimetres.
    stated, comma, again = text.rpartition(",")
    if words and comma and (first := heading_of(stated)) and first.unit:
        if unit_of(again) == first.unit or _words(stated)[-1:] == _words(again):
            return first
        return first._replace(unit=Unit("", "foreign")) if unit_of(again) else None
    for count in range(max(len(words) - 4, 1), len(words) + 1):
        unit = unit_of(" ".join(words[count:]))
        if (unit or count == len(words)) and (heading := _heading(" ".join(words[:count]), unit)):
            return heading
    return None


def _heading(name: str, unit: Unit | None) -> Heading | None:
    if name == "id" and unit and unit.kind == "length":
        return Heading("diameter_mm", unit, "bore")
    if name in ("heat", "тепло", "теплота") and unit and unit.kind == "power":
        return Heading("load_kw", unit)
    # "At the end" of what the row above says.
    if not unit and re.fullmatch(r"(at( the)?|в|на) (?!узел)\w+", name):
        return None
    for field, variety, kinds, key, beside in FIELDS:
        if unit is None:
            # A bare "loss" is as often of head, and a bare "source" is where a pipe starts.
            fits = field not in ("loss_w_mk", "source_kg_s", "source_c")
        else:
            fits = unit.kind in kinds or (unit.kind == "foreign" and kinds.startswith(("length", "power")))
        if fits and re.search(key, name) and _whole(key, beside).fullmatch(name):
            if field == "elevation_m" and re.search(START, name):
                return Heading("start_elevation_m", unit)
            return _amount(name, unit) if field == "amount" else Heading(field, unit, variety)
    return None


def _amount(name: str, unit: Unit | None) -> Heading:
    """A load or a flow. The unit tells which, since Q and "расход" are used for both."""
    if unit and unit.kind != "foreign":
        is_flow = unit.kind == "flow"
    else:
        is_flow = bool(re.search(r"^g|flow|draw|расход(?! тепл[аоы]\b)|отбор", name))
    parts = [part for part, words in PARTS.items() if re.search(words, name)]
    part = parts[0] if len(parts) == 1 else ""
    scope = next((scope for scope, words in SCOPES.items() if re.search(words, name)), "")
    if is_flow and part == "hot_water":
        return Heading("hot_water_kg_s", unit)
    return Heading("flow_kg_s" if is_flow else "load_kw", unit, part, scope)
