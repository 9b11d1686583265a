"""Marks as a pure function of the lab, the variant and the submitted plain values."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from heatlab.course._answers import is_blank, read_answer
from heatlab.course._definition import Lab
from heatlab.course._diagnosis import attempt, common_slips, diagnose, explains, hint_for
from heatlab.course._function_task import FunctionTask
from heatlab.course._plain import plain_value
from heatlab.course._score import Mark, Score
from heatlab.course._steps import ChoiceStep, DesignStep, Known, LabelStep, Step, solve
from heatlab.course._variants import Variant
from heatlab.errors import InputError
from heatlab.i18n import _

# An unexplained answer further off than this many times is taken as invented, and nothing follows from it.
PLAUSIBLE_FACTOR = 100
NEAR_MISS_TOLERANCES = 3


def mark(
    lab: Lab,
    variant: Variant,
    answers: Mapping[str, Any],
    trial: Mapping[str, Any] | None = None,
    conclusion: str = "",
) -> Score:
    """Mark ``answers`` (step name to plain value) and the ``trial`` of the function, whatever they hold."""
    marks = mark_steps(lab.steps, lab.given(variant), answers, lab.former_steps)
    if lab.function is None:
        return Score(marks, conclusion=conclusion)
    trial = trial or {}
    function = _mark_function(lab.function, lab.probes(variant), trial)
    return Score(marks, function, trial.get("borrowed") is True, conclusion)


def mark_steps(
    steps: Sequence[Step], given: Mapping[str, Any], answers: Mapping[str, Any], former: Sequence[Step] = ()
) -> dict[str, Mark]:
    """Mark each step against the right values, and again on the student's own earlier answers.

    A step that does better by the ``former`` method takes that mark, so that a correction costs nobody one.
    """
    marker = _Marker(steps, {**given, **design_choices(steps, answers)})
    marks = [
        marker.take(step, plain_value(answers.get(step.name)) if step.points else None) for step in steps
    ]
    asked = {mark.step.name: mark for mark in marks if mark.step.points}
    if former and any(mark.verdict in ("wrong", "follow_through") for mark in asked.values()):
        for name, earlier in mark_steps(former, given, answers).items():
            asked[name] = _better(asked[name], earlier)
    return asked


def design_choices(steps: Sequence[Step], answers: Mapping[str, Any]) -> dict[str, Any]:
    """Those of the answers that are design choices and can be read."""
    choices = {}
    for step in steps:
        if isinstance(step, DesignStep) and not is_blank(value := plain_value(answers.get(step.name))):
            with suppress(InputError):
                choices[step.name] = step.read(value)
    return choices


def _better(today: Mark, earlier: Mark) -> Mark:
    if earlier.points > today.points:
        hint = _(
            "This follows the method that the lab used to teach, and earns its marks. "
            "Today's rule gives another number: see the worked example."
        )
        return replace(earlier, step=today.step, hint=hint)
    is_no_slip = (today.verdict, earlier.verdict) == ("follow_through", "correct")
    return replace(earlier, step=today.step) if is_no_slip else today


class _Marker:
    """Walks down the steps, keeping the student's own chain of values beside the right one."""

    def __init__(self, steps: Sequence[Step], given: Mapping[str, Any]) -> None:
        self.right = solve(steps, given)
        self.own = dict(given)
        # For each value in the student's chain that is off: the titles of the wrong steps it comes from.
        self.origins: dict[str, list[str]] = {}
        self.invented: dict[str, str] = {}
        designs = (step for step in steps if isinstance(step, DesignStep))
        self.unchosen = {step.name: step.title for step in designs if step.name not in given}

    def take(self, step: Step, value: Any) -> Mark:
        if isinstance(step, DesignStep):
            return self._judge(step, value)
        known = Known(self.own)
        followed = attempt(partial(step.compute, known))
        read = [name for name in self.own if name in known.names_read]
        inherited = list(dict.fromkeys(title for name in read for title in self.origins.get(name, ())))
        self.own[step.name] = self.right[step.name] if followed is None else followed
        self.origins[step.name] = inherited
        if is_blank(value):
            return Mark(step, "missing")
        try:
            answer = read_answer(step, value)
        except InputError as complaint:
            return Mark(step, "missing", hint=str(complaint))
        if waiting := self._waiting(step, known):
            return waiting

        is_right = _fits(step, answer, self.right)
        if not (is_right or _fits(step, answer, self.own)):
            return self._wrong(step, answer, [self.invented[name] for name in read if name in self.invented])
        self.own[step.name] = answer
        # Drift from rounded but accepted answers is nobody's slip.
        if is_right or not inherited:
            # An answer may pass by luck and still carry an earlier slip on to the next step.
            self.origins[step.name] = (
                inherited if followed is not None and step.agrees(answer, followed) else []
            )
            return Mark(step, "correct", step.text(answer))
        hint = _("This step earns its marks. Its number will change when you mend: {steps}.")
        return Mark(step, "follow_through", step.text(answer), hint.format(steps="; ".join(inherited)))

    def _judge(self, step: DesignStep, value: Any) -> Mark:
        """A design meets its rules or does not, whatever the student has worked out for it."""
        self.own[step.name] = self.right[step.name]
        if is_blank(value):
            return Mark(step, "missing")
        try:
            choice = step.read(value)
        except InputError as complaint:
            return Mark(step, "missing", hint=str(complaint))
        rules = step.broken(known := Known(self.right))
        verdict = Mark(step, "wrong" if rules else "correct", step.text(choice), " ".join(rules))
        return self._waiting(step, known) or verdict

    def _waiting(self, step: Step, known: Known) -> Mark | None:
        """No verdict on a step that builds on a choice not yet made: it would be one on another's design."""
        titles = "; ".join(title for name, title in self.unchosen.items() if name in known.names_read)
        hint = _("This cannot be checked until you have chosen: {steps}.").format(steps=titles)
        return Mark(step, "missing", hint=hint) if titles else None

    def _wrong(self, step: Step, answer: Any, invented: list[str]) -> Mark:
        expected = self.own[step.name]
        slip = diagnose(step, answer, (self.own, self.right))
        if slip or _is_plausible(step, answer, expected):
            self.own[step.name] = answer
            self.origins[step.name] = [step.title]
        else:
            self.invented[step.name] = step.title
        if slip:
            return Mark(step, "wrong", step.text(answer), hint_for(slip, step, answer, expected), slip.name)
        if invented:
            hint = _("This step builds on an answer too far off to follow. First mend: {steps}.")
            return Mark(step, "wrong", step.text(answer), hint.format(steps="; ".join(invented)))
        return Mark(step, "wrong", step.text(answer), _general_hint(step, answer, expected))


def _fits(step: Step, answer: Any, values: Mapping[str, Any]) -> bool:
    results = (attempt(partial(method, Known(values))) for method in (step.compute, *step.also))
    return any(result is not None and step.agrees(answer, result) for result in results)


def _is_plausible(step: Step, answer: Any, expected: Any) -> bool:
    if isinstance(step, ChoiceStep):
        return True
    # Zero would sail through every product that follows it.
    if answer == 0:
        return False
    if step.margin and abs(answer - expected) <= PLAUSIBLE_FACTOR * step.margin:
        return True
    return bool(expected) and 1 / PLAUSIBLE_FACTOR <= answer / expected <= PLAUSIBLE_FACTOR


def _general_hint(step: Step, answer: Any, expected: Any) -> str:
    if isinstance(step, LabelStep):
        parts = [_(label) for part, label in step.options.items() if answer[part] != expected[part]]
        return f"{_('Look again for: {parts}.').format(parts='; '.join(parts))} {_(step.hint)}".rstrip()
    if isinstance(step, ChoiceStep):
        return _(step.hint) or _("Go through the worked example once more.")
    hint = _(step.hint) or _("Compare your working with the worked example, unit by unit.")
    near = NEAR_MISS_TOLERANCES * max(step.tolerance * abs(expected), step.margin)
    if math.isfinite(expected) and abs(answer - expected) <= near:
        return f"{_('This is close. Keep at least three significant figures all the way.')} {hint}"
    return hint


def _mark_function(
    task: FunctionTask, probes: Sequence[Mapping[str, float]], trial: Mapping[str, Any]
) -> Mark:
    step, outputs = task.as_step, trial.get("outputs")
    if error := trial.get("error"):
        hint = _("Your function stopped with an error. {error}").format(error=plain_value(str(error)))
        return Mark(step, "wrong", hint=hint)
    if not isinstance(outputs, list) or all(output is None for output in outputs):
        return Mark(
            step, "missing", hint=_("The function must end with return and a number.") if outputs else ""
        )
    if len(outputs) != len(probes) or None in outputs:
        return Mark(
            step, "wrong", hint=_("For some inputs your function returns nothing. Check every branch.")
        )
    try:
        cases = [(read_answer(step, output), probe) for output, probe in zip(outputs, probes, strict=True)]
    except InputError as complaint:
        return Mark(step, "wrong", hint=str(complaint))

    failed = [(output, probe) for output, probe in cases if not _fits(step, output, probe)]
    tally = _("right on {passed} of {count} inputs").format(passed=len(cases) - len(failed), count=len(cases))
    if not failed:
        return Mark(step, "correct", tally)
    for slip in (*step.slips, *common_slips(step)):
        if all(explains(slip, step, output, probe) for output, probe in failed):
            output, probe = failed[0]
            hint = hint_for(slip, step, output, step.compute(Known(probe)))
            return Mark(step, "wrong", tally, hint, slip.name)
    return Mark(
        step, "wrong", tally, _(step.hint) or _("Plot it against the reference to see where they part.")
    )
