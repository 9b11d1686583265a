"""Numbers with units as people type them, in English or Russian: ``1,06 Гкал/ч``."""

import math
import re
import unicodedata
from collections import Counter
from functools import cache
from typing import Any

from heatlab._letters import AS_CYRILLIC
from heatlab.errors import InputError
from heatlab.i18n import _, unit_text
from heatlab.physics.constants import PA_PER_M_HEAD, ZERO_C_IN_K

_NUMBER = re.compile(
    r"""(?:[^\W\d]\w{0,20}\s*[=≈]|[=≈~]|(?P<nominal>dn|ду))?\s*
        (?P<digits>[+-]?\s*(?:\d{1,3}(?:[ _']\d{3})+(?:[.,]\d*)?|\d[\d.,]*|[.,]\d+))
        (?:\s*[eе](?P<e>[+-]?\d{1,3})|\s*[·*x×х]\s*10\s*\^\s*\(?(?P<power>[+-]?\d{1,3})\)?)?
        \s*(?P<unit>.*)""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_WORD = re.compile(r"(?P<word>°?[^\W\d]+|%)\.?(?:\^?(?P<power>-?\d))?|(?P<slash>/)|[\s·*×⋅.()]|(?P<other>.)")
_WATER_COLUMN = re.compile(r"\.?\s*(?:вод\.?\s*ст\.?|в\.\s*ст\.?|_?[hн]2[oо]|w\.?c\.?(?!\w))", re.IGNORECASE)
_CUBIC_METRE = re.compile(r"куб\.?\s*м\b|м\.?\s*куб\b", re.IGNORECASE)
# Latin letters that pass for Cyrillic ones, and slip into a Russian unit between two keyboard layouts.
_LATIN_IN_RUSSIAN = re.compile(r"(?<![A-Za-z])[A-Za-z](?![A-Za-z])")
_LOOK_ALIKES = AS_CYRILLIC | {ord("k"): ord("к")}  # the prefix, as in "kВт"

# pint's name, then the spellings in lower case. The trade's calorie is the international one, 4.1868 J.
_SPELLINGS = """
    W w вт | kW kw квт | MW mw мвт | J j дж | kJ kj кдж | MJ mj мдж | GJ gj гдж | kWh kwh квтч | MWh mwh мвтч
    | cal_it cal кал | kcal_it kcal ккал | Mcal_it mcal мкал | Gcal_it gcal гкал
    | m m м метр метра метров | mm mm мм | cm cm см | km km км | liter l л
    | g g г | kg kg кг | tonne t т тонн тонна тонны | kgf kgf кгс
    | s s sec с сек | min min мин | hour h hr ч час | day d day days сут дн | year year yr год
    | Pa pa па | kPa kpa кпа | MPa mpa мпа | bar bar бар | atm atm атм | at at ат
    | mH2O m_water м_water | mmH2O mm_water мм_water
    | K k к | degC °c °с ос c degc град градус градуса градусов
    | A a а ампер ампера | kA ka ка | V v в | kV kv кв | ohm ohm ω ом
    | N n н | kN kn кн | rub rub руб
    | percent % | turn rev об | rpm rpm | count pcs шт
"""
_PINT_NAMES = {word: names[0] for names in map(str.split, _SPELLINGS.split("|")) for word in names[1:]}


def read_number(text: str, unit: str) -> float:
    """The number that a text states, in ``unit``. A comma is a decimal sign.

    >>> round(read_number("1,06 Гкал/ч", "kW")), read_number("9.89·10^4", "")
    (1233, 98900.0)
    """
    match = _NUMBER.fullmatch(_tidied(text))
    value = _as_float(match) if match else math.nan
    if match and (typed := match["unit"]) and math.isfinite(value):
        if re.match(r"[-+*/^·×]\s*[\d(]", typed):
            raise InputError(
                _("This is a formula in quotes. Remove the quotes, and Python will work it out.")
            )
        is_second_number = re.match(r"(?!1/)\d", typed)
        # A nominal size is a pure number, but it is often written in millimetres.
        value = (
            math.nan
            if is_second_number
            else _converted(value, typed, unit or ("mm" if match["nominal"] else ""))
        )
    if not math.isfinite(value):
        raise InputError(_('This text is not a number. Write a number, or one with a unit, like "1,5 MW".'))
    return value


def _tidied(text: str) -> str:
    # Marked first, because NFKC turns a superscript into an ordinary digit.
    text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^\g<0>", text.replace("º", "°").replace("**", "^"))
    text = re.sub("[−–—]", "-", unicodedata.normalize("NFKC", text))
    return re.sub(r"°\s+", "°", text).strip()


def _as_float(match: re.Match[str]) -> float:
    digits = re.sub(r"[\s_']", "", match["digits"])
    if re.fullmatch(r"[+-]?\d{1,3}((,\d{3})+\.\d*|(,\d{3}){2,})", digits):
        digits = digits.replace(",", "")
    try:
        return float(f"{digits.replace(',', '.')}e{match['e'] or match['power'] or 0}")
    except ValueError:
        return math.nan


def _factors(unit: str) -> dict[str, int]:
    """Each unit with its power. As in the trade's ``ккал/ч·м²·°С``, all that follows a slash divides."""
    powers: Counter[str] = Counter()
    sign = 1
    spelt = _tidied(unit)
    if re.search("[а-яА-Я]", spelt):
        spelt = _LATIN_IN_RUSSIAN.sub(lambda letter: letter[0].translate(_LOOK_ALIKES), spelt)
    spelt = _CUBIC_METRE.sub("м3", _WATER_COLUMN.sub("_water", spelt))
    for token in _WORD.finditer(spelt.removeprefix("1") if spelt.startswith("1/") else spelt):
        if token["slash"]:
            sign = -1
        elif word := token["word"] or token["other"]:
            # A capital Cyrillic С is Celsius without its degree sign; a small one is a second.
            name = "degC" if word == "С" else _PINT_NAMES.get(word.casefold(), word)
            powers[name] += sign * int(token["power"] or 1)
    if len(powers) > 1 and "degC" in powers:
        powers["K"] += powers.pop("degC")
    # Revolutions a minute have one name, whichever way they are written.
    return {"rpm": 1} if powers == {"turn": 1, "min": -1} else dict(powers)


def _converted(value: float, typed: str, wanted: str) -> float:
    source, target = _factors(typed), _factors(wanted)
    if source == target or (source, target) == ({"degC": 1}, {"K": 1}):
        return value
    if (source, target) == ({"K": 1}, {"degC": 1}):
        return value - ZERO_C_IN_K
    registry = _registry()
    try:
        if not all(word.isalpha() or word in _PINT_NAMES.values() for word in source):
            raise ValueError(typed)
        amount = registry.Quantity(value, _pint_unit(source))
        if target == {"m": 1} and amount.check("[pressure]"):
            return float(amount.m_as("Pa")) / PA_PER_M_HEAD
        return float(amount.m_as(_pint_unit(target)))
    # pint's errors derive from these.
    except (AttributeError, TypeError, ValueError, ArithmeticError) as fault:
        if not wanted:
            raise InputError(_("This is a pure number: write it without a unit.")) from fault
        raise InputError(
            _(
                "The unit “{typed}” cannot be turned into {unit}. Check it, or give the number in {unit}."
            ).format(typed=typed, unit=unit_text(wanted))
        ) from fault


def _pint_unit(factors: dict[str, int]) -> Any:
    return math.prod(
        (_registry().Unit(word) ** power for word, power in factors.items()), start=_registry().dimensionless
    )


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
