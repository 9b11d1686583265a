"""The steps written out on a student's own answers, with nothing that they have not found."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from heatlab.course._definition import Lab
from heatlab.course._diagnosis import attempt
from heatlab.course._steps import Known, Step
from heatlab.course._submission import Submission
from heatlab.course._working import PLACEHOLDER, Working, work_out


def own_workings(lab: Lab, work: Submission) -> dict[str, Working]:
    """The working of each answered step, and of each helping step that a mark-earning answer rests on.

    A value that the student has not found stays a symbol in the formulas that use it.
    """
    values, needs = dict(work.given), {}
    for step in lab.steps:
        known = Known(values)
        result = _result(step, known)
        needs[step.name] = known.names_read | _named_in(step, values)
        found = work.answers.get(step.name) if step.points else result
        if found is not None:
            values[step.name] = found

    earned = {name for name, mark in work.score.marks.items() if mark.points}
    helpers = {step.name for step in lab.steps if not step.points}
    for step in reversed(lab.steps):
        if step.name in earned:
            earned |= needs[step.name] & helpers
    values = {name: value for name, value in values.items() if name not in helpers - earned}

    # A note may give a result away, and the usual decimals may round a wrong answer to nothing.
    steps = [
        replace(
            step, note="", formula=_formula(step, values), decimals=None if step.points else step.decimals
        )
        for step in lab.steps
    ]
    found_steps = [step for step in steps if step.name in values]
    quantities: Any = [*lab.givens, *steps]
    return {working.step.name: working for working in work_out(found_steps, quantities, values)}


def _result(step: Step, known: Known) -> Any:
    # Known raises AttributeError for a value that is not there.
    with suppress(AttributeError):
        return attempt(partial(step.compute, known))
    return None


def _formula(step: Step, values: dict[str, Any]) -> str:
    if isinstance(step.formula, str):
        return step.formula
    with suppress(AttributeError):
        return attempt(partial(step.formula, Known(values))) or ""
    return ""


def _named_in(step: Step, values: dict[str, Any]) -> set[str]:
    return {place["name"] for place in PLACEHOLDER.finditer(_formula(step, values))}
