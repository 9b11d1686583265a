"""What the text of a report is made of, whether it goes to Word or to a notebook."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from heatlab.drawing import Picture


@dataclass(frozen=True)
class Heading:
    """Under a heading with a ``subject``, that sheet's steps need not name it again."""

    text: str
    subject: str = ""


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Formula:
    """A table cell that holds LaTeX, where all others hold plain text."""

    latex: str


@dataclass(frozen=True)
class Table:
    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[str | Formula]]


@dataclass(frozen=True)
class Figure:
    caption: str
    draw: Callable[[], Picture]
