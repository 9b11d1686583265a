"""How to mend a line of a task file that is not TOML."""

import re
import tomllib

from heatlab.i18n import _, unit_text
from heatlab.project.task._checking import as_toml, closest
from heatlab.project.task._keys import PARTS


def _spellings(unit: str) -> set[str]:
    return {text.removeprefix("°") for text in (unit, unit.replace("³", "3"), unit_text(unit))}


def line_advice(line: str) -> str:
    """The mend for a ``key = value`` line that TOML refuses."""
    pair = re.fullmatch(r"\s*([^\W\d]\w*)\s*=\s*(.*?)\s*", line)
    if not pair:
        return ""
    if not pair[1].isascii():
        close = closest(pair[1], (key for part in PARTS.values() for key in part.by_name))
        message = _("This key has a letter that is not Latin. Type it again: {key}")
        return message.format(key=close) if close else ""
    try:
        tomllib.loads(line)
    except (ValueError, RecursionError):
        key, value = pair[1], pair[2].split("#")[0].strip()
    else:
        return ""
    if key in ("file", "nodes") and "\\" in value:
        path = value.strip("\"'").replace("\\", "/")
        return _("A path takes forward slashes. Write: {line}").format(line=as_toml(key, path))
    if value.startswith(("[", "{", '"""', "'''")):
        return ""
    figure = re.match(r"[-+]?[\d.,]*\d", re.sub(r"(?<=\d) (?=\d)", "", re.sub("^[−–]", "-", value)))
    known = next((part.by_name[key] for part in PARTS.values() if key in part.by_name), None)
    is_number = known and known.span
    # Merely dropping the unit would turn 7 km into 7 m.
    unit = re.search(r"[^\W\d].*|%", value) if figure else None
    if known and unit and is_number and unit[0] not in _spellings(known.unit):
        message = (
            _("{key} is a number in {unit}, with no unit after it. For example: {line}")
            if known.unit
            else _("{key} is a plain number, with nothing after it. For example: {line}")
        )
        return message.format(key=key, unit=unit_text(known.unit), line=as_toml(key, known.usual))
    if figure and re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", figure[0]):
        message = _(
            "A number has no commas. Write {key} = {whole} or, if this is a fraction, use a decimal point."
        )
        return message.format(key=key, whole=figure[0].replace(",", ""))
    if figure and (is_number or "," in figure[0]):
        message = _("A number has a decimal point, and no comma, space or unit. Write: {key} = {number}")
        return message.format(key=key, number=figure[0].replace(",", "."))
    if is_number or not value:
        return _("Give {key} a value, or delete the line.").format(key=key)
    words = value[1:-1] if value[0] in "\"'«“„‘" and value[-1] in "\"'»”“’" else value.strip("\"'")
    return _("Text stands in straight quotes. Write: {line}").format(line=as_toml(key, words))
