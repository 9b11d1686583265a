"""Noticing work done on the numbers of another variant, as when the name was typed in late."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

from heatlab.course._answers import read_answer
from heatlab.course._definition import Lab
from heatlab.course._plain import plain_value
from heatlab.course._score import Mark
from heatlab.course._showing import in_notebook
from heatlab.course._steps import ChoiceStep, solve
from heatlab.course._variants import Variant
from heatlab.drawing._picture import drawing_is_off
from heatlab.errors import InputError
from heatlab.i18n import _

# Three significant figures: what agrees less well than this may agree by chance.
_SAME = 0.005
_MOST_REMEMBERED = 4
# The variants that this kernel has opened, for each lab.
_OPENED: dict[str, dict[str, Variant]] = {}


class StaleNumbers:
    """``own`` are the variant's given values, and ``names`` the notebook's global names."""

    def __init__(self, lab: Lab, variant: Variant, own: Mapping[str, Any], names: Mapping[str, Any]) -> None:
        self._lab, self._own, self._names = lab, own, names
        self._others: dict[str, Variant] = {}
        # While grading, nobody reads a hint.
        if drawing_is_off():
            return
        earlier = _OPENED.get(lab.name, {}) if in_notebook() else {}
        others = (Variant(course_key=variant.course_key), Variant(), *earlier.values())
        self._others = {other.seed: other for other in others if other.seed != variant.seed}
        _OPENED[lab.name] = {each.seed: each for each in [*earlier.values(), variant][-_MOST_REMEMBERED:]}

    @cached_property
    def _givens(self) -> list[tuple[Variant, dict[str, Any]]]:
        return [(other, self._lab.given(other)) for other in self._others.values()]

    @cached_property
    def _solutions(self) -> list[tuple[Variant, dict[str, Any]]]:
        return [(other, solve(self._lab.steps, given)) for other, given in self._givens]

    def warning(self) -> str:
        """A sentence if the notebook's names hold another variant's given values, or else ""."""
        own = self._own
        # The project keeps them all in one dictionary.
        gathered = self._names.get("given")
        names = {**(gathered if isinstance(gathered, dict) else {}), **self._names}
        held = {name: plain_value(names[name]) for name in own if name in names}
        differing = [name for name, value in held.items() if value != plain_value(own[name])]
        for other, given in self._givens if differing else ():
            stale = sum(held[name] == plain_value(given.get(name)) for name in differing)
            fresh = sum(own[name] != given.get(name) for name in held if name not in differing)
            if stale > fresh:
                whose = (
                    _("The cell of given values still holds the demonstration's numbers, not yours.")
                    if other.is_demonstration
                    else _("The cell of given values still holds the numbers of the variant opened before.")
                )
                return f"{whose} {_('Choose Run → Run All Cells.')}"
        return ""

    def blamed(self, marks: Mapping[str, Mark], answers: Mapping[str, Any]) -> dict[str, Mark]:
        """The marks, with the true cause in place of a hint on the physics. No verdict changes."""
        result = dict(marks)
        wrong = [name for name, mark in marks.items() if mark.verdict == "wrong"]
        warning = self.warning() if wrong else ""
        for name in wrong:
            if hint := warning or self._from_another_table(marks[name], answers):
                result[name] = replace(marks[name], hint=hint, slip="stale_given")
        return result

    def _from_another_table(self, mark: Mark, answers: Mapping[str, Any]) -> str:
        """An answer worked out by hand, from the table that another variant left on the screen."""
        step = mark.step
        # A choice or a count is the same in many variants.
        if isinstance(step, ChoiceStep) or not step.tolerance:
            return ""
        answer = read_answer(step, answers[step.name])
        for other, theirs in self._solutions:
            if not step.agrees(answer, theirs[step.name]):
                continue
            is_same = abs(answer - theirs[step.name]) <= _SAME * abs(theirs[step.name])
            if is_same or self._agreeing(answers, theirs) > max(len(answers) / 2, 1):
                whose = (
                    _("This is the answer for the demonstration's numbers, not for yours.")
                    if other.is_demonstration
                    else _("This is the answer for the variant opened before, not for yours.")
                )
                return f"{whose} {_('Choose Run → Run All Cells, and take your numbers from the new table.')}"
        return ""

    def _agreeing(self, answers: Mapping[str, Any], solution: Mapping[str, Any]) -> int:
        count = 0
        for name, step in self._lab.asked.items():
            with suppress(InputError):
                count += step.agrees(read_answer(step, answers.get(name)), solution[name])
        return count
