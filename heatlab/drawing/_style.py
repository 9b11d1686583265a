"""The look shared by every figure."""

from dataclasses import dataclass
from typing import Literal

RED = "#c8321e"
BLUE = "#1f63b5"
PURPLE = "#8046a8"
GREEN = "#1e7f4f"
ORANGE = "#d97706"
BROWN = "#8a6a44"
TEAL = "#0f8492"
INK = "#22272e"
GREY = "#68707a"
LIGHT_GREY = "#dfe3e8"
WHITE = "#ffffff"

Dash = Literal["solid", "dashed", "dotted", "dashdot"]


@dataclass(frozen=True)
class Pen:
    """How a line is drawn. The width is in points."""

    color: str = INK
    width: float = 2.0
    dash: Dash = "solid"


# The dashes tell these apart in print and for colour-blind readers.
SUPPLY = Pen(RED, 2.4)
RETURN = Pen(BLUE, 2.4, "dashed")
MIXED = Pen(PURPLE, 2.0, "dashdot")
STEAM = Pen(ORANGE, 2.4)
MAIN = Pen(INK, 2.0)
THIN = Pen(INK, 1.1)
GUIDE = Pen(GREY, 1.0, "dotted")
LIMIT = Pen(ORANGE, 1.4, "dashdot")
# For curves that have no colour of their own in the trade.
SERIES = (
    Pen(TEAL),
    Pen(ORANGE, dash="dashed"),
    Pen(PURPLE, dash="dashdot"),
    Pen(GREEN, dash="dotted"),
    Pen(BROWN),
)


def tint(color: str, strength: float = 0.2) -> str:
    """A colour mixed with white, for fills.

    >>> tint("#000000", 0.5)
    '#808080'
    """
    return blend(WHITE, color, strength)


def blend(start: str, end: str, share: float) -> str:
    """The colour ``share`` of the way from ``start`` to ``end``, as from cold water to hot."""
    share = min(max(share, 0.0), 1.0)
    channels = zip(bytes.fromhex(start[1:]), bytes.fromhex(end[1:]), strict=True)
    return "#" + bytes(round(a + (b - a) * share) for a, b in channels).hex()
