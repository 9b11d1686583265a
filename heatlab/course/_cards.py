"""What a lab shows in a notebook. Each card is a MIME bundle whose plain text holds all its numbers."""

import re
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any, TypeAlias

from heatlab.course._steps import Given
from heatlab.course._working import Working, latex_symbol
from heatlab.i18n import _

Card: TypeAlias = dict[str, Any]

# Only borders and see-through fills are coloured, so the text suits both the light and the dark theme.
NEUTRAL, WARNING = "140, 140, 140", "225, 140, 20"


class Page:
    """Markdown with formulas, which shows itself at the end of a cell."""

    def __init__(self, markdown: str, text: str) -> None:
        self.markdown, self.text = markdown, text

    def _repr_markdown_(self) -> str:
        return self.markdown

    def __repr__(self) -> str:
        return self.text


def html_text(text: str) -> str:
    # A dollar alone in its element cannot open a formula.
    return escape(text, quote=False).replace("$", "<span>$</span>")


def markdown_text(text: str) -> str:
    return re.sub(r"[\\`*_\[\]|~#]", r"\\\g<0>", html_text(" ".join(text.split())))


def box(color: str, headline: str, details: Iterable[str] = ()) -> str:
    lines = "".join(f'<div style="margin-top: 3px">{html_text(line)}</div>' for line in details if line)
    return (
        f'<div style="border-left: 4px solid rgb({color}); background-color: rgba({color}, 0.12); '
        f'padding: 6px 12px; margin: 3px 0; max-width: 860px">{headline}{lines}</div>'
    )


def notice_card(headline: str, *details: str, warning: bool = False) -> Card:
    """A sentence in bold, with more under it."""
    color = WARNING if warning else NEUTRAL
    return {
        "text/plain": "\n".join(filter(None, (headline, *details))),
        "text/html": box(color, f"<b>{html_text(headline)}</b>", details),
    }


def joined(cards: Sequence[Card]) -> Card:
    return {kind: "\n".join(card[kind] for card in cards) for kind in ("text/plain", "text/html")}


def givens_page(givens: Iterable[Given], values: Mapping[str, Any]) -> Page:
    """The table of given values, with the names they have in Python."""
    shown = [given for given in givens if given.shown]
    rows = [
        f"| {_('Given')} | {_('Symbol')} | {_('Value')} | {_('Name in Python')} |",
        "| :-- | :-- | :-- | :-- |",
    ]
    for given in shown:
        symbol = f"${latex_symbol(given)}$" if given.symbol else ""
        value = markdown_text(given.text(values[given.name]))
        rows.append(f"| {markdown_text(given.title)} | {symbol} | **{value}** | `{given.name}` |")
    return Page("\n".join(rows), "\n".join(f"{g.title}: {g.text(values[g.name])}" for g in shown))


def working_page(workings: Iterable[Working], *, numbers: Mapping[str, int] | None = None) -> Page:
    """Steps written out. Those named in ``numbers`` are headed by their number."""
    blocks, lines = [], []
    for working in workings:
        position = (numbers or {}).get(working.step.name)
        title = f"{position}. {working.title}" if position else working.title
        # One formula for each member, so that a long equation wraps at its equals signs.
        members = [" = ".join(working.parts[:2]), *(f"{{}} = {part}" for part in working.parts[2:])]
        equation = " ".join(rf"$\displaystyle {member}$" for member in members)
        body = equation if working.parts else markdown_text(working.text)
        blocks.append(f"**{markdown_text(title)}.** {markdown_text(working.note)}\n\n> {body}")
        lines.append(f"{title}: {working.text}")
    return Page("\n\n".join(blocks), "\n".join(lines))
