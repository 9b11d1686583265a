"""The definition of a lab: given values, how variants are drawn, steps, a function task and questions."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from heatlab._resources import NOTEBOOKS
from heatlab.course._function_task import FunctionTask
from heatlab.course._steps import Given, Known, Step, solve
from heatlab.course._submission import Submission
from heatlab.course._variants import Dice, Variant
from heatlab.errors import InputError
from heatlab.i18n import N_, _, number

MAX_DRAWS = 1000
ORAL_QUESTIONS_EACH = 2


@dataclass(frozen=True)
class WhatIf:
    """A question for the oral defence: ``change`` returns new given values, and ``step`` shows the effect."""

    question: str
    change: Callable[[Known], Mapping[str, Any]]
    step: str
    why: str


@dataclass(frozen=True)
class OralQuestion:
    """A question and its answer on one student's numbers, in the current language."""

    question: str
    answer: str


@dataclass(frozen=True, kw_only=True)
class Lab:
    """A graded piece of work.

    ``draw`` returns a variant's given values, and is asked again until ``sensible`` accepts them. Once
    students have their numbers, neither these two nor ``name`` may change. ``example`` holds the given values
    of the worked example. ``notebook`` is a path under ``notebooks/``; a lab without one gets a notebook
    made from ``introduction`` (Markdown) and its steps. ``source`` is set for a lab loaded from a file.
    ``former_steps`` are the same steps by a method that the lab once taught: their answers keep their marks.
    ``report`` makes the content of a .docx file, for a work whose report is not the usual one of a lab.
    """

    name: str
    title: str
    givens: Sequence[Given]
    draw: Callable[[Dice], Mapping[str, Any]]
    steps: Sequence[Step]
    example: Mapping[str, Any]
    sensible: Callable[[Known], bool] = lambda _given: True
    function: FunctionTask | None = None
    what_ifs: Sequence[WhatIf] = ()
    conclusion: str = N_("What do your results show? Answer in a few sentences, with your own numbers.")
    conclusion_points: float = 2
    introduction: str = ""
    notebook: str = ""
    source: Path | None = None
    former_steps: Sequence[Step] = ()
    report: Callable[[Submission], bytes] | None = None

    def __post_init__(self) -> None:
        names = Counter(item.name for item in (*self.givens, *self.steps))
        if unfit := [name for name, count in names.items() if count > 1 or not name.isidentifier()]:
            raise InputError(
                _(
                    "Each given value and step needs a name of its own, made of letters, digits and "
                    "underscores. Rename: {names}."
                ).format(names=", ".join(unfit))
            )
        if unknown := {what_if.step for what_if in self.what_ifs} - {step.name for step in self.steps}:
            raise InputError(
                _("A “what if” question names a step that the lab does not have: {names}.").format(
                    names=", ".join(sorted(unknown))
                )
            )

    @property
    def asked(self) -> dict[str, Step]:
        """The steps that a student answers, by name."""
        return {step.name: step for step in self.steps if step.points}

    @property
    def max_points(self) -> float:
        """The marks for the steps and the function. The conclusion is the instructor's to mark."""
        return sum(step.points for step in self.steps) + (self.function.points if self.function else 0)

    def dice(self, variant: Variant, purpose: str) -> Dice:
        return Dice(f"{self.name}\n{variant.seed}\n{purpose}")

    def given(self, variant: Variant) -> dict[str, Any]:
        """The given values of a variant."""
        for attempt in range(MAX_DRAWS):
            given = dict(self.draw(self.dice(variant, f"given {attempt}")))
            if given != self.example and self.sensible(Known(given)):
                return given
        raise InputError(
            _("The lab {lab} drew {count} variants and found none sensible. Widen its ranges.").format(
                lab=self.name, count=MAX_DRAWS
            )
        )

    def solution(self, variant: Variant) -> dict[str, Any]:
        """The given values and the right result of every step."""
        return solve(self.steps, self.given(variant))

    def probes(self, variant: Variant) -> list[dict[str, float]]:
        """The arguments on which this variant's function is checked."""
        return self.function.probes(self.dice(variant, "probes")) if self.function else []

    def oral_questions(self, variant: Variant) -> list[OralQuestion]:
        """Two "what if" questions for this variant, with their answers."""
        given = self.given(variant)
        before = solve(self.steps, given)
        questions = []
        for what_if in self.dice(variant, "oral").shuffled("order", self.what_ifs)[:ORAL_QUESTIONS_EACH]:
            step = next(step for step in self.steps if step.name == what_if.step)
            after = solve(self.steps, {**given, **what_if.change(Known(before))})
            effect = _effect(step, before[step.name], after[step.name])
            questions.append(OralQuestion(_(what_if.question), f"{effect} {_(what_if.why)}"))
        return questions

    def notebook_path(self, language: str = "en") -> Path | None:
        """The shipped notebook, in English if it has no edition in ``language``."""
        if not self.notebook:
            return None
        translated = NOTEBOOKS / language / self.notebook
        return translated if translated.is_file() else NOTEBOOKS / self.notebook


def _effect(step: Step, before: Any, after: Any) -> str:
    effect = f"{step.title}: {step.text(before)} → {step.text(after)}"
    # A percentage of a Celsius temperature means nothing.
    if isinstance(before, int | float) and before > 0 and step.unit != "°C":
        effect += f" ({'+' if after > before else ''}{number(100 * (after / before - 1), 0)} %)"
    return f"{effect}."
