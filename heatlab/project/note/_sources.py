"""The list of sources, numbered in the order in which the text cites them."""

import re

from heatlab.i18n import N_, _

_SOURCES = {
    "networks": N_("SNiP 2.04.07-86. Heat networks: building norms and rules."),
    "climate": N_("SP 131.13330. Building climatology: code of practice."),
    "ventilation": N_("SP 60.13330. Heating, ventilation and air conditioning: code of practice."),
    "substations": N_("SP 41-101-95. Design of heat substations: code of practice."),
    "textbook": N_(
        "Sokolov E. Ya. Cogeneration and heat networks: a textbook. – 7th ed. – Moscow: MPEI Publishing "
        "House, 2001. – In Russian."
    ),
    "friction": N_("Altshul A. D. Hydraulic resistances. – 2nd ed. – Moscow: Nedra, 1982. – In Russian."),
    "water": N_(
        "IAPWS R7-97(2012). Revised Release on the IAPWS Industrial Formulation 1997 for the Thermodynamic "
        "Properties of Water and Steam."
    ),
}
_NORMS = {
    "2.04.07-86": "networks",
    "131.13330": "climate",
    "60.13330": "ventilation",
    "41-101-95": "substations",
}
_NORM = re.compile(rf"(?:SNiP|SP|СНиП|СП)\s({'|'.join(map(re.escape, _NORMS))})\*?\)?")
# The sentence that opens a chapter, by the chapter's key.
_OPENINGS = {
    "hydraulics": N_(
        "The method of hydraulic calculation is described in {textbook}. The friction factor is taken from "
        "{friction}, and the properties of water and steam from {water}."
    ),
    "thermal": N_("Heat losses are found by the method of thermal resistances {textbook}."),
    "regulation": N_("The equations of central regulation are those of {textbook}."),
    "substation": N_("The design of substations is treated in {substations}."),
}


class Sources:
    """Only what the text has cited is listed."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}

    def __getitem__(self, key: str) -> str:
        return f"[{self._numbers.setdefault(key, len(self._numbers) + 1)}]"

    def opening(self, chapter: str) -> str:
        return _(_OPENINGS[chapter]).format_map(self) if chapter in _OPENINGS else ""

    def cited(self, text: str) -> str:
        """The text with a reference after each norm that it names."""
        return _NORM.sub(lambda norm: f"{norm[0]}\xa0{self[_NORMS[norm[1]]]}", text)

    def listed(self) -> list[str]:
        return [f"{place} {_(_SOURCES[key])}" for key, place in self._numbers.items()]
