"""The language of everything a user sees: messages, units and the decimal sign."""

import gettext
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from heatlab._resources import PACKAGE
from heatlab.errors import InputError

LANGUAGES = ("en", "ru")
LOCALE = PACKAGE / "locale"
# The catalogue holds these under the context "unit".
UNIT_WORDS = (
    *("°C", "K", "mm", "cm", "m", "km", "l", "g", "kg", "t", "s", "min", "h", "day", "days", "year", "years"),
    *("W", "kW", "MW", "kWh", "MWh", "J", "kJ", "MJ", "GJ", "TJ", "kcal", "Mcal", "Gcal"),
    *("N", "kN", "Pa", "kPa", "MPa", "bar", "A", "V", "kV", "Ω", "rpm", "mln", "rub"),
)

_language = "en"


def get_language() -> str:
    """The code of the current language."""
    return _language


def set_language(language: str) -> None:
    """Show figures, hints and errors in ``"en"`` or ``"ru"`` from now on."""
    global _language
    if language not in LANGUAGES:
        raise InputError(
            _("There is no language {language!r}. Choose one of: {known}.").format(
                language=language, known=", ".join(LANGUAGES)
            )
        )
    _language = language


@contextmanager
def using_language(language: str) -> Iterator[None]:
    """Switch the language for the length of a ``with`` block."""
    previous = _language
    set_language(language)
    try:
        yield
    finally:
        set_language(previous)


@cache
def _translations(language: str) -> gettext.NullTranslations:
    if language == "en":
        return gettext.NullTranslations()
    with (LOCALE / f"{language}.mo").open("rb") as file:
        return gettext.GNUTranslations(file)


def _(message: str) -> str:
    """The message in the current language. Call it when the text is shown, never at import."""
    return _translations(_language).gettext(message) if message else message


def N_(message: str) -> str:
    """Mark a constant for the catalogue; whoever shows it passes it through :func:`_`."""
    return message


def pgettext(context: str, message: str) -> str:
    """Like :func:`_`, for a short text whose translation depends on where it stands."""
    return _translations(_language).pgettext(context, message)


def ngettext(singular: str, plural: str, count: int) -> str:
    """Like :func:`_`, in the grammatical form that fits ``count``."""
    return _translations(_language).ngettext(singular, plural, count)


def unit_text(unit: str) -> str:
    """A unit such as ``W/(m²·K)`` in the current language, translated word by word."""
    return re.sub(r"°?[A-Za-zΩ]+", lambda word: pgettext("unit", word[0]), unit)


def number(value: float, decimals: int | None = None, *, significant: int = 4) -> str:
    """A number as an engineer writes it, with the current language's decimal sign.

    Without ``decimals`` it keeps ``significant`` figures, but never rounds the whole part.

    >>> number(-0.4137, 2), number(86.4567), number(0.5), number(-0.001, 1)
    ('−0.41', '86.46', '0.5', '0.0')
    """
    value = float(value)
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if decimals is not None or math.isnan(value):
        text = f"{value:z,.{decimals or 0}f}"
    else:
        magnitude = math.floor(math.log10(abs(value))) if value else 0
        if not -6 <= magnitude < 15:
            mantissa, exponent = f"{value:.{significant - 1}e}".split("e")
            power = str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
            return f"{number(float(mantissa), significant=significant)}·10{power}"
        text = f"{value:z,.{max(0, significant - 1 - magnitude)}f}"
        text = text.rstrip("0").rstrip(".") if "." in text else text
    # Thousands are spaced, not commaed: a comma is the decimal sign for most readers of this course.
    text = text.replace(",", "\u202f" if abs(value) >= 10_000 else "").replace("-", "−")
    return text.replace(".", ",") if _language == "ru" else text


def quantity(value: float, unit: str, decimals: int | None = None) -> str:
    """A number with its unit, in the current language.

    >>> quantity(105.71, "°C", 1)
    '105.7 °C'
    """
    return f"{number(value, decimals)} {unit_text(unit)}".rstrip()
