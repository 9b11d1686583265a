"""What a header of a network table means, in English or Russian, spelt out or abbreviated."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from heatlab._letters import AS_CYRILLIC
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
    f"|k?btu{_HOUR}?|gcal|гкал|kwh|mwh|квтч": Unit("", "foreign"),
}

_FILLER = (
    r"of|the|at|in|в|на|по|номер|no|nr|number|pipes?|pipeline|design|supply|труб\w*|тр|да|подающ\w*|под"
    r"|теплосети|сети|расч(етн\w*)?|рас"
)
_SECTION = r"section|segment|sect?|уч|участ(ок|к\w*)|к[ае]"
_START = r"from|start|begin(ning)?|нач(ал\w*)?"
_NODE = r"nodes?|point|junction|name|id|уз(ел|л\w*)|точк\w*|камер\w*|наименование|название|имя"
_BUILDINGS = r"buildings?|зд|здани\w*|дом\w*|застройки|абонент\w*|потребител\w*"
_PREVIOUS = r"prev(ious)?|parent|preceding|upstream|пред(ыд\w*|ш\w*)?|родител\w*"
_DIAMETER = r"diamet(er|re)|diam?|size|d|д|диам(етр)?|(типо)?размер|сортамент|ф|ø|⌀|∅|φ"
_HEIGHT = "height|высота|выс|h|н"
_AMOUNT = (
    r"load|demand|power|q|g|flow(rate)?|draw|consumption|нагр(узк\w*)?|мощность|расход|отбор|потребление"
    r"|тепловой поток|mdot"
    r"|heating|ventilation|hot ?water|dhw|отопление|вентиляция|гвс"
)
_PARTS = {
    "heating": r"heating|\bот(оп\w*)?\b|[qg] ?(о|o|от)\b",
    "ventilation": r"vent|вент|[qg] ?[вv]\b",
    "hot_water": r"hot ?water|dhw|гвс?\b|горяч",
}
_SCOPES = {
    "node": r"draw|consum|node|building|отбор|потреб|абонент|здани|узл",
    "section": r"section|segment|through|pipe|уч\b|участ|труб|транзит",
}
# Field, variety, the kinds of unit that it takes, the key word, and words that may stand beside it.
_FIELDS = (
    ("from", "", "", f"{_START}|source|от|откуда|из", f"{_NODE}|{_SECTION}"),
    ("from", "", "", f"({_PREVIOUS}) ?(node|узел|узла)|(node|узел) ?1", ""),
    (
        "to",
        "",
        "",
        "to|end|target|destination|downstream|кон(ец|ц\\w*|ечн\\w*)?|до|куда",
        f"{_NODE}|{_SECTION}",
    ),
    ("to", "", "", "node|узел|узла|к узлу|(node|узел) ?2", "name|наименование"),
    ("previous", "", "", _PREVIOUS, f"{_SECTION}|n|id"),
    ("section", "", "", f"{_SECTION}|рас(ч|четн\\w*)?", "n|id|name|наименование|обозначение"),
    ("section", "counter", "", "номер|no|n|id|name|pipe", "п|пп|id|name"),
    (
        "length_m",
        "",
        "length",
        "length|len|l|дл(ина)?|протяж\\w*",
        f"{_SECTION}|факт\\w*|план\\w*|(тепло)?трассы|двухтрубном|исчислении",
    ),
    (
        "diameter_mm",
        "bore",
        "length",
        "bore|inner|internal|inside|int|вн|внутр\\w*|[dд] ?(в|i|in)",
        f"{_DIAMETER}|{_SECTION}",
    ),
    (
        "diameter_mm",
        "outer",
        "length",
        "outer|outside|external|od|нар(ужн\\w*)?|внешн\\w*|[dд] ?(н|o|out)|[dд] ?[нn]? ?[xх] ?[sδ]",
        f"{_DIAMETER}|{_SECTION}|[xх]|и|s|δ|толщина|стенки|wall|thickness",
    ),
    (
        "diameter_mm",
        "nominal",
        "length",
        "dn|[dд] ?[уy]|nominal|усл(овн\\w*)?|номинальн\\w*",
        f"{_DIAMETER}|{_SECTION}|проход|bore",
    ),
    ("diameter_mm", "", "length", _DIAMETER, _SECTION),
    ("wall_mm", "", "length", "wall|стенк\\w*", "thickness|толщ(ина)?|s|δ"),
    (
        "roughness_mm",
        "",
        "length",
        "rough(ness)?|шерох\\w*|шер|[kк]|[kкδ] ?(э|экв|e|eq|s|ш)",
        "equivalent|absolute|wall|экв(ив\\w*)?|абс\\w*|коэф\\w*",
    ),
    (
        "zeta",
        "",
        "count",
        "zeta|xi|[ζξ]|кмс|к м с|дзета|(local|minor) (resistances?|loss(es)?)|loss coefficients?"
        "|мест\\w* сопр\\w*",
        f"σ|sum|total|coefficients?|сум\\w*|коэф\\w*|{_SECTION}",
    ),
    (
        "loss_w_mk",
        "",
        "loss",
        "loss(es)?|u|q|[kк]|(тепло)?потер\\w*|теплопередачи",
        "heat|specific|linear|value|coefficient|тепл\\w*|уд(ельн\\w*)?|линейн\\w*|коэф\\w*",
    ),
    (
        "elevation_m",
        "",
        "length",
        "elev(ation)?|altitude|ground|level|z|отм(етк\\w*)?|гео(д|дез\\w*)?|рельеф\\w*",
        f"geodetic|end|земли|местности|поверхности|высот\\w*|абс\\w*|кон(ц\\w*)?|{_START}|{_NODE}|{_SECTION}",
    ),
    ("height_m", "", "length", f"({_HEIGHT}) ?({_BUILDINGS})|({_BUILDINGS}) ({_HEIGHT})", ""),
    (
        "storeys",
        "",
        "count",
        "store?ys|stories|floors|эт(аж\\w*)?",
        f"{_BUILDINGS}|{_HEIGHT}|число|кол\\w*|во|n|count",
    ),
    ("storeys", "buildings", "count", "buildings?|здани[яйе]", ""),
    ("height_m", "", "length", "buildings?|здани[яйе]", ""),
    (
        "amount",
        "",
        "power flow",
        _AMOUNT,
        "heat|thermal|mass|water|rate|total|consumer|through|vent|mean|тепл\\w*|воды|сетев\\w*|массов\\w*|сум\\w*"
        "|connected|присоед\\w*|подключ\\w*|договорн\\w*|часов\\w*"
        "|общ\\w*|всего|σ|от(оп\\w*)?|вент\\w*|гв|горяч\\w*|водоснабжение|ср(едн\\w*)?|макс\\w*|max|peak|через|транзит\\w*"
        f"|(?<=[qg])[оoвvр]|(?<=[qg] )[оoвvр]|{_BUILDINGS}|{_NODE}|{_SECTION}",
    ),
)
_LONGEST_HEADER = 90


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
def _patterns() -> list[tuple[re.Pattern[str], re.Pattern[str]]]:
    """For each field: a word made of its key and other words glued together, and its key as a whole word."""
    patterns = []
    for *_meaning, key, beside in _FIELDS:
        other = "|".join(filter(None, (beside, _FILLER)))
        whole = f"(({other}) ?){{0,4}}({key})( ?({key}|{other})){{0,5}}"
        patterns.append((re.compile(key), re.compile(whole)))
    return patterns


def unit_of(text: str) -> Unit | None:
    """The unit that a text spells, if any.

    >>> unit_of("(Гкал/час)").text
    'Gcal/h'
    """
    letters = "".join(word for word in _words(text) if word not in ("per", "в"))
    return next((unit for spelling, unit in _UNITS.items() if re.fullmatch(spelling, letters)), None)


def heading_of(text: str) -> Heading | None:
    """What a header means, or None if any word of it is unknown: "Equivalent length" is not a length.

    >>> heading_of("К экв., мм")[:2]
    ('roughness_mm', Unit(text='mm', kind='length', size=0.001))
    """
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
    for (field, variety, kinds, *_words_of_it), (key, whole) in zip(_FIELDS, _patterns(), strict=True):
        if unit is None:
            fits = field != "loss_w_mk"  # a bare "loss" is as often of head
        else:
            fits = unit.kind in kinds or (unit.kind == "foreign" and kinds.startswith(("length", "power")))
        if fits and key.search(name) and whole.fullmatch(name):
            if field == "elevation_m" and re.search(_START, name):
                return Heading("start_elevation_m", unit)
            return _amount(name, unit) if field == "amount" else Heading(field, unit, variety)
    return None


def _amount(name: str, unit: Unit | None) -> Heading:
    """A load or a flow. The unit tells which, since Q and "расход" are used for both."""
    if unit and unit.kind != "foreign":
        is_flow = unit.kind == "flow"
    else:
        is_flow = bool(re.search(r"^g|flow|draw|расход(?! тепл[аоы]\b)|отбор", name))
    parts = [part for part, words in _PARTS.items() if re.search(words, name)]
    part = parts[0] if len(parts) == 1 else ""
    scope = next((scope for scope, words in _SCOPES.items() if re.search(words, name)), "")
    if is_flow and part == "hot_water":
        return Heading("hot_water_kg_s", unit)
    return Heading("flow_kg_s" if is_flow else "load_kw", unit, part, scope)
