"""What a lab shows in a notebook. Each card is a MIME bundle whose plain text holds all its numbers."""

import re
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any, TypeAlias

from heatlab.course.marking import VERDICT_LABELS, Mark, Score, Verdict
from heatlab.course.steps import Given
from heatlab.course.working import Working, latex_symbol
from heatlab.i18n import _, number

Card: TypeAlias = dict[str, Any]

# Only borders and see-through fills are coloured, so the text suits both the light and the dark theme.
_LOOKS: dict[Verdict, tuple[str, str]] = {
    "correct": ("✓", "46, 160, 90"),
    "follow_through": ("↪", "60, 140, 220"),
    "wrong": ("✗", "220, 70, 50"),
    "missing": ("○", "140, 140, 140"),
}
_WARNING = "225, 140, 20"


class Page:
    """Markdown with formulas, which shows itself at the end of a cell."""

    def __init__(self, markdown: str, text: str) -> None:
        self.markdown, self.text = markdown, text

    def _repr_markdown_(self) -> str:
        return self.markdown

    def __repr__(self) -> str:
        return self.text


def _html(text: str) -> str:
    # A dollar alone in its element cannot open a formula.
    return escape(text, quote=False).replace("$", "<span>$</span>")


def markdown_text(text: str) -> str:
    return re.sub(r"[\\`*_\[\]|~#]", r"\\\g<0>", _html(" ".join(text.split())))


def _box(color: str, headline: str, details: Iterable[str] = ()) -> str:
    lines = "".join(f'<div style="margin-top: 3px">{_html(line)}</div>' for line in details if line)
    return (
        f'<div style="border-left: 4px solid rgb({color}); background-color: rgba({color}, 0.12); '
        f'padding: 6px 12px; margin: 3px 0; max-width: 860px">{headline}{lines}</div>'
    )


def notice_card(headline: str, *details: str, warning: bool = False) -> Card:
    """A sentence in bold, with more under it."""
    color = _WARNING if warning else _LOOKS["missing"][1]
    return {
        "text/plain": "\n".join(filter(None, (headline, *details))),
        "text/html": _box(color, f"<b>{_html(headline)}</b>", details),
    }


def _verdict_text(mark: Mark) -> str:
    return _(VERDICT_LABELS[mark.verdict])


def mark_card(mark: Mark, *remarks: str) -> Card:
    """The verdict on one answer, with its hint."""
    sign, color = _LOOKS[mark.verdict]
    if mark.verdict == "missing" and mark.hint:
        color = _WARNING
    subject = f"{mark.step.title}: {mark.answer}" if mark.answer else mark.step.title
    details = [line for line in (mark.hint, *remarks) if line]
    return {
        "text/plain": "\n  ".join([f"{sign} {subject} — {_verdict_text(mark)}", *details]),
        "text/html": _box(color, f"{sign} {_html(subject)} — <b>{_html(_verdict_text(mark))}</b>", details),
    }


def joined(cards: Sequence[Card]) -> Card:
    return {kind: "\n".join(card[kind] for card in cards) for kind in ("text/plain", "text/html")}


def score_card(score: Score) -> Card:
    """Every verdict in one table, under the total."""
    total = _("Score: {points} of {max_points}").format(
        points=number(score.points), max_points=number(score.max_points)
    )
    conclusion = (
        _("The conclusion is written; your instructor marks it.")
        if score.conclusion
        else _("The conclusion is not written yet.")
    )
    lines, rows = [], []
    for mark in score.all_marks:
        sign, color = _LOOKS[mark.verdict]
        points = f"{number(mark.points)} / {number(mark.step.points)}"
        lines.append(f"{sign} {mark.step.title} — {_verdict_text(mark)} ({points})")
        cells = "".join(
            f'<td style="text-align: left">{_html(cell)}</td>'
            for cell in (f"{sign} {mark.step.title}", _verdict_text(mark), points)
        )
        rows.append(f'<tr style="background-color: rgba({color}, 0.12)">{cells}</tr>')
    is_full = score.points == score.max_points
    heading = _box(_LOOKS["correct" if is_full else "missing"][1], f"<b>{_html(total)}</b>", [conclusion])
    return {
        "text/plain": "\n".join([total, *lines, conclusion]),
        "text/html": f'{heading}<table style="margin-left: 0; font-size: 100%">{"".join(rows)}</table>',
    }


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
