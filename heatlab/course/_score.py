"""Verdicts and their total, and the cards on which a notebook shows them."""

from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from heatlab.course._cards import NEUTRAL, WARNING, Card, box, html_text
from heatlab.course._steps import Step
from heatlab.i18n import N_, _, number

Verdict: TypeAlias = Literal["correct", "follow_through", "wrong", "missing"]

VERDICT_LABELS: dict[Verdict, str] = {
    "correct": N_("correct"),
    "follow_through": N_("right method, from an earlier wrong answer"),
    "wrong": N_("not right"),
    "missing": N_("not answered yet"),
}
_LOOKS: dict[Verdict, tuple[str, str]] = {
    "correct": ("✓", "46, 160, 90"),
    "follow_through": ("↪", "60, 140, 220"),
    "wrong": ("✗", "220, 70, 50"),
    "missing": ("○", NEUTRAL),
}


@dataclass(frozen=True)
class Mark:
    """The verdict on one step or on the function. Its texts are in the language current at marking.

    ``answer`` is what was read, as text; ``slip`` is the name of the slip that explains it, if one does.
    """

    step: Step
    verdict: Verdict
    answer: str = ""
    hint: str = ""
    slip: str = ""

    @property
    def points(self) -> float:
        return self.step.points if self.verdict in ("correct", "follow_through") else 0


@dataclass(frozen=True, repr=False)
class Score:
    """The marks for the steps, by name, and for the function. ``borrowed``: it called heatlab's solution."""

    marks: dict[str, Mark]
    function: Mark | None = None
    borrowed: bool = False
    conclusion: str = ""

    @property
    def all_marks(self) -> list[Mark]:
        return [*self.marks.values(), *([self.function] if self.function else [])]

    @property
    def points(self) -> float:
        return sum(mark.points for mark in self.all_marks)

    @property
    def max_points(self) -> float:
        return sum(mark.step.points for mark in self.all_marks)

    @property
    def verdicts(self) -> dict[str, Verdict]:
        return {name: mark.verdict for name, mark in self.marks.items()}

    def _repr_mimebundle_(self, **_options: Any) -> dict[str, Any]:
        return score_card(self)

    def __repr__(self) -> str:
        return str(self._repr_mimebundle_()["text/plain"])


def _verdict_text(mark: Mark) -> str:
    return _(VERDICT_LABELS[mark.verdict])


def mark_card(mark: Mark, *remarks: str) -> Card:
    """The verdict on one answer, with its hint."""
    sign, color = _LOOKS[mark.verdict]
    if mark.verdict == "missing" and mark.hint:
        color = WARNING
    subject = f"{mark.step.title}: {mark.answer}" if mark.answer else mark.step.title
    details = [line for line in (mark.hint, *remarks) if line]
    return {
        "text/plain": "\n  ".join([f"{sign} {subject} — {_verdict_text(mark)}", *details]),
        "text/html": box(
            color, f"{sign} {html_text(subject)} — <b>{html_text(_verdict_text(mark))}</b>", details
        ),
    }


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
            f'<td style="text-align: left">{html_text(cell)}</td>'
            for cell in (f"{sign} {mark.step.title}", _verdict_text(mark), points)
        )
        rows.append(f'<tr style="background-color: rgba({color}, 0.12)">{cells}</tr>')
    is_full = score.points == score.max_points
    heading = box(_LOOKS["correct" if is_full else "missing"][1], f"<b>{html_text(total)}</b>", [conclusion])
    return {
        "text/plain": "\n".join([total, *lines, conclusion]),
        "text/html": f'{heading}<table style="margin-left: 0; font-size: 100%">{"".join(rows)}</table>',
    }
