"""What a student typed as a design choice, read or refused with the mend, and a choice put in words."""

from collections.abc import Callable, Mapping
from typing import Any

from heatlab.course._answers import is_blank, read_answer
from heatlab.course._plain import KIND
from heatlab.course._steps import Step
from heatlab.course._variants import name_words
from heatlab.errors import InputError
from heatlab.i18n import _, number, quantity
from heatlab.physics.pipes import MIN_NETWORK_DN, steel_pipes
from heatlab.project.district._design import NO_BOOSTER

LARGEST_DN = 800
_NO = {(word,) for word in (NO_BOOSTER, "no", "нет")} | {("не", "нужна")}
_YES = {("yes",), ("да",)}

Reader = Callable[[Any], Any]


def figure(name: str, unit: str, low: float, high: float, *, whole: bool = False) -> Reader:
    """A reader of one number, which may be a text with a unit."""
    as_step = Step(name, name, unit=unit, compute=lambda _v: 0)

    def read(value: Any) -> float:
        found = read_answer(as_step, value)
        if not low <= found <= high or (whole and not found.is_integer()):
            sentence = (
                _("{name} is {value}, but must be a whole number from {low} to {high}.")
                if whole
                else _("{name} is {value}, but must be from {low} to {high}.")
            )
            figures = {"value": quantity(found, unit), "low": number(low), "high": quantity(high, unit)}
            raise InputError(sentence.format(name=name, **figures))
        return int(found) if found.is_integer() else found

    return read


def _filled(value: Any, example: str) -> dict[str, Any]:
    if not isinstance(value, dict) or KIND in value:
        raise _misshapen(example)
    return {key.strip(): part for key, part in value.items() if not is_blank(part)}


def _misshapen(example: str) -> InputError:
    return InputError(_("Write it in curly brackets, like {example}.").format(example=example))


def parts(example: str, **readers: Reader) -> Reader:
    """A reader of a dictionary that has every one of these parts and no other."""

    def read(value: Any) -> dict[str, Any]:
        filled = _filled(value, example)
        if filled.keys() != readers.keys():
            raise _misshapen(example)
        return {key: reader(filled[key]) for key, reader in readers.items()}

    return read


def read_diameters(value: Any) -> dict[str, int]:
    example = "{1: 300, 2: 250, 3: 200}"
    sizes = [pipe.dn for pipe in steel_pipes(min_dn=MIN_NETWORK_DN) if pipe.dn <= LARGEST_DN]
    chosen = {}
    for section, typed in _filled(value, example).items():
        if not (section.isdecimal() and len(section) < 4 and int(section)):
            raise _misshapen(example)
        if isinstance(typed, str):
            typed = typed.upper().replace("DN", "").replace("ДУ", "")
        chosen[int(section)] = dn = figure("DN", "mm", 0, 1e6)(typed)
        if dn not in sizes:
            sentence = _("Section {number} has DN {dn}, which is not made. The sizes are: {sizes}.")
            raise InputError(sentence.format(number=section, dn=number(dn), sizes=", ".join(map(str, sizes))))
    return {str(section): int(dn) for section, dn in sorted(chosen.items())}


def read_booster(value: Any) -> Any:
    if value in (0, False) or (isinstance(value, str) and name_words(value) in _NO):
        return NO_BOOSTER
    example = '{"section": 3, "return_m": 12}'
    filled = value if isinstance(value, dict) else {}
    heads = {
        key: figure(key, "m", 0, 100) for key in ("supply_m", "return_m") if not is_blank(filled.get(key))
    }
    if not heads:
        sentence = _('Write "none" in quotes, or the section and the head, like {example}.')
        raise InputError(sentence.format(example=example))
    booster = parts(example, section=figure("section", "", 1, 99, whole=True), **heads)(value)
    booster = {key: part for key, part in booster.items() if part}
    return booster if len(booster) > 1 else NO_BOOSTER


def read_yes(value: Any) -> str:
    if value is True or (isinstance(value, str) and name_words(value) in _YES):
        return "yes"
    raise InputError(_('Write "yes" in quotes when your design is ready.'))


def worded_diameters(diameters: Mapping[str, int]) -> str:
    return "; ".join(f"{section}: DN {diameters[section]}" for section in sorted(diameters, key=int))


def worded_booster(booster: Any) -> str:
    if booster == NO_BOOSTER:
        return _("no booster")
    lines = {"supply_m": _("{head} on the supply"), "return_m": _("{head} on the return")}
    heads = (words.format(head=quantity(booster[key], "m")) for key, words in lines.items() if key in booster)
    return ", ".join([_("section {number}").format(number=booster["section"]), *heads])


def worded_pump(pump: Mapping[str, float]) -> str:
    return f"{quantity(pump['flow_m3_h'], 'm³/h')}; {quantity(pump['head_m'], 'm')}"


def worded_boilers(boilers: Mapping[str, float]) -> str:
    return f"{boilers['count']} × {quantity(boilers['output_mw'], 'MW')}"
