"""A step written out as an engineer writes it: formula, numbers put in, result, unit.

The LaTeX keeps to what both MathJax and pandoc read.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from heatlab.course._steps import Given, Known, Quantity, Step, Wording
from heatlab.i18n import _, get_language, number, unit_text

PLACEHOLDER = re.compile(r"<(?P<name>[A-Za-z_]\w*)(?:(?P<operator>[*/])(?P<scale>[\d.e+-]+))?>")
_WORD_SUBSCRIPT = re.compile(r"_(?![A-Za-z\d]$)(\w[\w.]*)$")
_FROM_SUPERSCRIPT = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_SUPERSCRIPTS = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")


@dataclass(frozen=True)
class Working:
    """One solved step in the current language.

    ``parts`` are the LaTeX members of its equation: symbol, formula, numbers, result. A choice has none.
    ``text`` is the result in plain text.
    """

    step: Step
    value: Any
    title: str
    parts: tuple[str, ...]
    text: str
    note: str

    @property
    def equation(self) -> str:
        return " = ".join(self.parts)


def work_out(steps: Sequence[Step], givens: Iterable[Given], values: Mapping[str, Any]) -> list[Working]:
    r"""Write out ``steps``. ``values`` come from :func:`~heatlab.course._steps.solve`.

    A quantity that has no value there stays a symbol.

    >>> step = Step("drop", "Drop", r"\Delta t", "K", "<water> - <air>", compute=lambda v: v.water - v.air)
    >>> givens = [Given("water", "Water", "t_w", "°C"), Given("air", "Air", "t_a", "°C")]
    >>> print(work_out([step], givens, {"water": 90, "air": -20, "drop": 110})[0].equation)
    \Delta t = t_w - t_a = 90 - (-20) = 110\ \text{K}
    """
    quantities: dict[str, Quantity] = {item.name: item for item in (*givens, *steps)}
    return [_working(step, quantities, values) for step in steps]


def _working(step: Step, quantities: Mapping[str, Quantity], values: Mapping[str, Any]) -> Working:
    def worded(wording: Wording) -> str:
        return _(wording if isinstance(wording, str) else wording(Known(values)))

    def as_symbol(place: re.Match[str]) -> str:
        if place["name"] not in quantities:
            raise KeyError(f"{place['name']} is neither a given value nor an earlier step")
        symbol = latex_symbol(quantities[place["name"]])
        # Braces keep a power off a symbol that has a prime or a superscript of its own.
        return f"{{{symbol}}}" if _has_power(place) or re.search(r"\\[A-Za-z]+$", _before(place)) else symbol

    def as_number(place: re.Match[str]) -> str:
        if place["name"] in quantities and place["name"] not in values:
            return as_symbol(place)
        item, value = quantities[place["name"]], values[place["name"]]
        if place["scale"]:
            value = (
                value * float(place["scale"]) if place["operator"] == "*" else value / float(place["scale"])
            )
        decimals = None if place["scale"] else item.decimals
        digits = latex_number(value, decimals, significant=6 if isinstance(item, Given) else 4)
        opens_term = not _before(place).strip() or _before(place).rstrip()[-1] in "({["
        if digits.startswith("-") and (_has_power(place) or not opens_term):
            return f"({digits})"
        is_product = "^" in digits
        needs_brackets = _has_power(place) or _before(place).rstrip().endswith("/")
        return f"({digits})" if is_product and needs_brackets else digits

    value = values[step.name]
    parts: list[str] = []
    if not isinstance(value, str | Mapping):
        formula = worded(step.formula)
        digits = latex_number(value, step.decimals)
        members = [
            latex_symbol(step),
            *(_localised(PLACEHOLDER.sub(f, formula)) for f in (as_symbol, as_number)),
        ]
        parts = [member for member in dict.fromkeys(members) if member and member != digits]
        parts.append(rf"{digits}\ {latex_unit(step.unit)}" if step.unit else digits)
    return Working(step, value, step.title, tuple(parts), step.text(value), worded(step.note))


def _before(place: re.Match[str]) -> str:
    return place.string[: place.start()]


def _after(place: re.Match[str]) -> str:
    return place.string[place.end() :]


def _has_power(place: re.Match[str]) -> bool:
    return _after(place).startswith("^")


def _localised(latex: str) -> str:
    return re.sub(r"(?<=\d)\.(?=\d)", "{,}", latex) if get_language() == "ru" else latex


def _powers(text: str) -> str:
    return _SUPERSCRIPTS.sub(lambda power: f"^{{{power[0].translate(_FROM_SUPERSCRIPT)}}}", text)


def latex_symbol(item: Quantity) -> str:
    r"""The symbol in the current language. A subscript that is a word or is Cyrillic is set upright.

    >>> print(*(latex_symbol(Given("t", "", symbol)) for symbol in ("t_w", "t_air", "t_н", r"t_{\max}")))
    t_w t_{\text{air}} t_{\text{н}} t_{\max}
    """
    return _WORD_SUBSCRIPT.sub(r"_{\\text{\1}}", _(item.symbol))


def latex_number(value: float, decimals: int | None = None, *, significant: int = 4) -> str:
    r"""A number in LaTeX, with the current language's decimal sign.

    >>> print(latex_number(98971.3), latex_number(1.161e-5))
    98\,971 1.161 \cdot 10^{-5}
    """
    if 0 < abs(value) < 1e-3 and decimals is None:
        mantissa, exponent = f"{value:.{significant - 1}e}".split("e")
        return rf"{latex_number(float(mantissa), significant=significant)} \cdot 10^{{{int(exponent)}}}"
    signs = {",": "{,}", "\u202f": r"\,", "−": "-", "·": r" \cdot ", "∞": r"\infty"}
    return _powers(number(value, decimals, significant=significant).translate(str.maketrans(signs)))


def latex_unit(unit: str) -> str:
    r"""A unit in LaTeX, upright and in the current language.

    >>> print(latex_unit("W/(m²·K)"))
    \text{W}/(\text{m}^{2}{\cdot}\text{K})
    """
    upright = re.sub(r"[^1/()·%⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda word: rf"\text{{{word[0]}}}", unit_text(unit))
    return _powers(upright).replace("·", r"{\cdot}").replace("%", r"\%")
