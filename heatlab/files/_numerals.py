"""Numbers as people type them: decimal commas, spaced thousands, a typographic minus."""

import math
import re
import unicodedata
from collections.abc import Iterable

from heatlab.errors import InputError
from heatlab.files._cells import StoredNumber, spoilt, typed_date
from heatlab.i18n import _

_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_SPACED = re.compile(r"[+-]?\d{1,3}([ '’]\d{3})+([.,]\d*)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?P<group>[.,])\d{3}((?P=group)\d{3})*((?!(?P=group))[.,]\d+)?")
# 1,250 is a little over one in Russia and over a thousand in Britain.
_TWO_WAYS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_MINUS_SIGNS = str.maketrans("−–—", "---")


def decimal_signs(cells: Iterable[str]) -> str:
    """The decimal signs that these cells use beyond doubt: ``""``, ``","``, ``"."`` or ``",."``."""
    signs = set()
    for cell in {cell for cell in cells if not isinstance(cell, StoredNumber)}:
        if "," in cell or "." in cell:
            found = re.fullmatch(r"[+-]?[\d ,.]*([.,])\d+([eE][+-]?\d+)?", cell)
            if found and cell.count(found[1]) == 1 and not _TWO_WAYS.fullmatch(cell):
                signs.add(found[1])
    return "".join(sorted(signs))


def parse_number(text: str, *, signs: str = ",.") -> float:
    """The finite number in a text, or an InputError that says what is wrong with it.

    ``signs`` are those that may be taken as decimal in a number like ``1,250``, which reads two ways.

    >>> parse_number("1 234,5"), parse_number("−0.5"), parse_number("1,234.5")
    (1234.5, -0.5, 1234.5)
    """
    if isinstance(text, StoredNumber):
        return float(text.plain)
    typed = text.strip()
    if not typed.isascii() and not re.search("[²³¹⁰-⁹]", typed):
        typed = unicodedata.normalize("NFKC", typed).translate(_MINUS_SIGNS)
    if (doubt := _TWO_WAYS.fullmatch(typed)) and doubt[1] not in signs:
        message = _("“{text}” can be read in two ways. Write {whole} or {fraction}.")
        fraction = typed.replace(doubt[1], signs[0]) if signs else typed + "0"
        raise InputError(message.format(text=text, whole=typed.replace(doubt[1], ""), fraction=fraction))
    if _SPACED.fullmatch(typed):
        typed = re.sub("[ '’]", "", typed)
    elif not doubt and (grouped := _GROUPED.fullmatch(typed)):
        typed = typed.replace(grouped["group"], "")
    if typed.isascii() and _PLAIN.fullmatch(typed) and math.isfinite(value := float(typed.replace(",", "."))):
        return value
    if complaint := spoilt(text):
        raise InputError(complaint)
    if typed.startswith("="):
        message = _("The formula “{text}” has no saved result. Open the file in Excel and save it again.")
    elif typed_date(typed) or re.fullmatch(r"\d\d?\.\d\d\.\d\d", typed):
        message = _("“{text}” is a date. Set the cell's format to Number and type the value again.")
    else:
        message = _("“{text}” is not a number. Type the number alone.")
    raise InputError(message.format(text=text if len(text) <= 40 else text[:40] + "…"))
