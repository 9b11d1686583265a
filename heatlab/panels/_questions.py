"""Self-check questions. They are plain HTML, so they answer at once and need no kernel."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

from heatlab.drawing._style import BLUE, GREEN, RED
from heatlab.errors import InputError
from heatlab.i18n import _


@dataclass(frozen=True)
class Option:
    answer: str
    explanation: str
    is_right: bool

    def html(self) -> str:
        color, verdict = (GREEN, _("✓ Right.")) if self.is_right else (RED, _("✗ Not so."))
        return (
            f'<details style="margin:4px 0"><summary style="cursor:pointer">{escape(self.answer)}</summary>'
            f'<div style="margin:4px 0 8px 16px;padding-left:10px;border-left:3px solid {color}">'
            f"<b>{escape(verdict)}</b> {escape(self.explanation)}</div></details>"
        )


@dataclass(frozen=True)
class Question:
    text: str
    options: tuple[Option, ...]

    def _repr_html_(self) -> str:
        options = "".join(option.html() for option in self.options)
        return (
            f'<div style="max-width:860px;padding:4px 12px;border-left:4px solid {BLUE}">'
            f"<b>{escape(self.text)}</b>{options}</div>"
        )

    def __repr__(self) -> str:
        return "\n".join([self.text, *(f"- {option.answer}" for option in self.options)])


def ask(question: str, *, right: tuple[str, str], wrong: Sequence[tuple[str, str]]) -> Question:
    """A question whose options, each an (answer, explanation) pair, open their verdict on a click."""
    if not wrong:
        raise InputError(_("A question needs at least one wrong answer to choose from."))
    options = [Option(*right, is_right=True), *(Option(*pair, is_right=False) for pair in wrong)]
    # Ordered by a hash: the right answer has no fixed place, yet every run shows the same order.
    options.sort(key=lambda option: hashlib.sha256((question + option.answer).encode()).digest())
    return Question(question, tuple(options))
