"""The names of nodes: one spelling for each, and what a name says of its node."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Iterable

from heatlab._letters import CYRILLIC_TWINS, LATIN_TWINS
from heatlab.files._cells import StoredNumber, TypedDate, typed_date
from heatlab.i18n import _
from heatlab.network.reading._layout import Layout

SURELY_A_PLANT, PERHAPS_A_PLANT = 2, 1

_LOOK_ALIKES = str.maketrans(CYRILLIC_TWINS + "Ёё–—−,", LATIN_TWINS + "Ee---.")
_WHOLE_NUMBER = re.compile(r"(\d+)[.,]00?")
_GAP_BEFORE_NUMBER = re.compile(r"(?<=[^\W\d_])[ -]+(?=\d)")
_PLANT = re.compile(
    r"котельная|котельня|\b(кот\.|(тэц|грэс|тэс|ртс|ктс|бмк|chpp?|source)(?![^\W\d]))|источник\b|boiler"
    r"|(heat(ing)?|power|thermal) ?(plant|station)|energy cent|^plant\W*\d*$"
)
# A cement plant is a consumer, and a central substation is either.
_PERHAPS_PLANT = re.compile(r"plant|котельн|цтп|теплостанц|^(s|src|0|и|ист\.?|кот)$")
_PLANT_HINT = re.compile(r"кот|тэ|грэс|[рк]тс|бмк|цтп|chp|s(?:ou)?rc|ист|boiler|plant|stat|energ|станц|^.$")
_LABEL = re.compile(r"узел|камер|колод|точка|тройник|node|chamber|junction|joint|point|manhole|fork|tee\b")


class Names:
    """One spelling for each node: "ТК-1" in Cyrillic and "tk 1" in Latin letters are the same chamber."""

    def __init__(self) -> None:
        self._by_text: dict[str, str] = {}
        self._by_key: dict[str, str] = {}

    def spelling(self, text: str, layout: Layout, row: int) -> str:
        name = self._by_text.get(text)
        if name is None:
            own = _without_zeros(text) if text.strip("-–—−") else ""
            name = self._by_text[text] = self._by_key.setdefault(_key(own), own)
            if name != own:
                remark = _("“{name}” was taken for “{first}”. If they are two nodes, rename one.")
                layout.warn(row, None, remark.format(name=own, first=name))
        return name


class NameFinder:
    """Finds the node that a name given outside the table of pipes stands for."""

    def __init__(self, names: Collection[str]) -> None:
        self._names = names
        self._by_key: dict[str, str] = {}

    def find(self, text: str) -> str | None:
        if text in self._names:
            return str(text)
        self._by_key = self._by_key or {_key(name): name for name in self._names}
        date = typed_date(text)
        spellings = (text, *([text.plain] if isinstance(text, StoredNumber) else []))
        keys = (_key(_without_zeros(" ".join(each.split()))) for each in (*spellings, as_typed(date)))
        return next(filter(None, map(self._by_key.get, keys)), None)

    def complaint(self, text: str) -> str:
        message = _("No pipe starts or ends at “{name}”. Check the spelling.").format(name=text)
        near = difflib.get_close_matches(text, self._names, 1) if len(self._names) < 2000 else []
        return f"{message} {_('Is it “{name}”?').format(name=near[0])}" if near else message


def as_typed(date: TypedDate | None) -> str:
    return f"{date.first}-{date.second}" if date else ""


def plant_likeness(names: Iterable[str]) -> dict[str, int]:
    """The names that sound like a heat source, and how surely.

    >>> plant_likeness(["Котельная №2", "Cement plant", "School"])
    {'Котельная №2': 2, 'Cement plant': 1}
    """
    found = {}
    for name in names:
        if _PLANT_HINT.search(words := name.lower()):  # spares most names the slower patterns
            if _PLANT.search(words):
                found[name] = SURELY_A_PLANT
            elif _PERHAPS_PLANT.search(words):
                found[name] = PERHAPS_A_PLANT
    return found


def is_label(name: str) -> bool:
    """Whether a name was coined for one node, like TK-5, and is no common noun, like "House"."""
    letters = re.sub(r"[\W\d_]", "", name)
    is_code = len(letters) < 3 and not re.fullmatch(r"ж\W?д\W*", name.lower())
    return is_code or bool(_LABEL.search(name.lower()))


def _without_zeros(text: str) -> str:
    whole = _WHOLE_NUMBER.fullmatch(text) if text[-1:] == "0" else None
    return whole[1] if whole else str(text)


def _key(name: str) -> str:
    if name.isascii() and name.isalnum() and len(name) > 1:
        return name.upper()
    key = unicodedata.normalize("NFKC", name).rstrip(".")
    key = (key.upper() if len(key) > 1 else key).translate(_LOOK_ALIKES)  # schemes do use both A and a
    return _GAP_BEFORE_NUMBER.sub("", key) if " " in key or "-" in key else key
