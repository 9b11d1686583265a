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
    """The marks for the steps, by name, and for the function. ``borrowed``: it called heatlab's solution.

    In a notebook, ``warnings`` are what makes the score void, and ``lacking`` is what is still to be done.
    """

    marks: dict[str, Mark]
    function: Mark | None = None
    borrowed: bool = False
    conclusion: str = ""
    warnings: tuple[str, ...] = ()
    lacking: tuple[str, ...] | None = None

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
    """Every verdict in one table, with the total under it, where Run All leaves the view."""
    total = _("Score: {points} of {max_points}").format(
        points=number(score.points), max_points=number(score.max_points)
    )
    conclusion = (
        _("The conclusion is written; your instructor marks it.")
        if score.conclusion
        else _("The conclusion is not written yet.")
    )
    details = [conclusion] if score.lacking is None else _before_handing_in(score.lacking)
    lines, rows = [], []
    for place, mark in enumerate(score.all_marks, 1):
        sign, color = _LOOKS[mark.verdict]
        points = f"{number(mark.points)} / {number(mark.step.points)}"
        title = f"{place}. {mark.step.title}" if place <= len(score.marks) else mark.step.title
        lines.append(f"{sign} {title} — {_verdict_text(mark)} ({points})")
        cells = "".join(
            f'<td style="text-align: left">{html_text(cell)}</td>'
            for cell in (f"{sign} {title}", _verdict_text(mark), points)
        )
        rows.append(f'<tr style="background-color: rgba({color}, 0.12)">{cells}</tr>')
    is_full = score.points == score.max_points
    heading = box(_LOOKS["correct" if is_full else "missing"][1], f"<b>{html_text(total)}</b>", details)
    warnings = "".join(box(WARNING, f"<b>{html_text(warning)}</b>") for warning in score.warnings)
    table = f'<table style="margin-left: 0; font-size: 100%">{"".join(rows)}</table>'
    return {
        "text/plain": "\n".join([total, *score.warnings, *lines, *details]),
        "text/html": table + heading + warnings,
    }


def _before_handing_in(lacking: tuple[str, ...]) -> list[str]:
    if not lacking:
        return [_("Nothing is missing. Save and hand in; your instructor marks the conclusion.")]
    return [_("Still missing before you hand in:"), *(f"• {item}" for item in lacking)]


def lacking_parts(score: Score, *, name: bool, experiment: bool) -> tuple[str, ...]:
    """What is still to be done. ``name`` and ``experiment`` say whether those are."""
    unanswered, wrong = (
        ", ".join(str(place) for place, mark in enumerate(score.marks.values(), 1) if mark.verdict == verdict)
        for verdict in ("missing", "wrong")
    )
    function = score.function.verdict if score.function else "correct"
    parts = (
        (name, _("your name")),
        (unanswered, _("answers to steps: {numbers}").format(numbers=unanswered)),
        (wrong, _("right answers to steps: {numbers}").format(numbers=wrong)),
        (function == "missing", _("your function")),
        (function == "wrong", _("a function that passes its check")),
        (experiment, _("the experiment: press “Record” on its panel")),
        (not score.conclusion, _("the conclusion")),
    )
    return tuple(text for is_lacking, text in parts if is_lacking)
