"""Regimes and sections by the names that a person types or picks from a list."""

import re
from collections.abc import Sequence

from heatlab._checks import chosen
from heatlab.errors import InputError
from heatlab.i18n import N_, _
from heatlab.network import regimes
from heatlab.network._model import Network
from heatlab.network._solution import Solution

REGIMES = {
    "heating": N_("Heating"),
    "summer": N_("Summer"),
    "draw-supply": N_("Open system, greatest draw from the supply"),
    "draw-return": N_("Open system, greatest draw from the return"),
}


def system_for(regime: str) -> str:
    """The kind of system to design for, unless its owner says: only an open one has a draw."""
    return "open" if regime.startswith("draw") else "closed"


def in_regime(
    design: Solution, regime: str, *, failed: Sequence[int] = (), regulators: bool = False
) -> Solution:
    """The design in one of ``REGIMES``, or in the heating regime with the ``failed`` sections shut."""
    if chosen("regime", regime, REGIMES) == "heating":
        return regimes.section_failure(design, *failed, regulators=regulators) if failed else design
    if failed:
        raise InputError(_("A failure is worked out for the heating regime only. Choose one of the two."))
    if not design.demand.hot_water_kg_s.any():
        raise InputError(
            _("This regime needs hot-water flows. Add a column “hot_water_kg_s”, or set a hot-water share.")
        )
    if regime == "summer":
        return regimes.summer(design)
    return regimes.greatest_draw(design, drawn_from=regime.removeprefix("draw-"))


def find_section(network: Network, text: str) -> int:
    """A section's index from its name, its two ends (``A-B``) or its place among the pipes (``#3``)."""
    named = [index for index, pipe in enumerate(network.pipes) if pipe.name == text]
    splits = [
        (text[: sign.start()].strip(), text[sign.end() :].strip()) for sign in re.finditer("[-–—,:]", text)
    ]
    found = named or [
        index
        for index, pipe in enumerate(network.pipes)
        if (pipe.start, pipe.end) in splits or (pipe.end, pipe.start) in splits
    ]
    if len(found) > 1:
        message = _("Several sections answer to “{text}”. Name one by its place among the pipes: {places}.")
        raise InputError(message.format(text=text, places=", ".join(f"#{index + 1}" for index in found)))
    if not found and re.fullmatch("#[0-9]+", text) and 1 <= int(text[1:]) <= len(network.pipes):
        return int(text[1:]) - 1
    return found[0] if found else network.pipe_index(text)
