"""A lab as a student works it: the variant, the answers so far, and the self-check."""

import copy
import difflib
import inspect
import secrets
import sys
import textwrap
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from heatlab._letters import AS_LATIN
from heatlab.course import _cards, _records
from heatlab.course._answers import is_blank
from heatlab.course._definition import Lab
from heatlab.course._marking import mark, mark_steps
from heatlab.course._observation_log import ObservationLog
from heatlab.course._plain import plain_text, plain_value
from heatlab.course._registry import load_lab
from heatlab.course._score import Score, lacking_parts, mark_card
from heatlab.course._showing import in_notebook, show, show_again
from heatlab.course._stale import StaleNumbers
from heatlab.course._steps import LabelStep, solve
from heatlab.course._variants import Variant, name_words
from heatlab.course._working import work_out
from heatlab.drawing._picture import drawing_is_off
from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.panels import Explorer


def open_lab(
    name: str | Path, student: str = "", *, variant: int | str | None = None, course_key: str = ""
) -> "Session":
    """Open ``"lab1"`` to ``"lab5"``, ``"project"``, ``"district"`` or a lab's .py file on a personal variant.

    The numbers follow from ``course_key`` and the student's name or, if it is given, the ``variant`` number.
    """
    number: Any = variant
    if isinstance(variant, str) and not variant.strip():
        number = None
    elif isinstance(variant, np.integer) or (isinstance(variant, str) and variant.strip().isdecimal()):
        number = int(variant)
    session = Session(load_lab(name), Variant(student, number, course_key), sys._getframe(1).f_globals)
    session._greet()
    return session


class Session:
    """One student's work on one lab. Nothing that is handed to it raises: it answers with a sentence.

    ``names`` are the notebook's global names, where given values of another variant may be left.
    """

    def __init__(self, lab: Lab, variant: Variant, names: Mapping[str, Any] | None = None) -> None:
        self._lab = lab
        self._work = _records.Work(lab.name, variant)
        self._given = lab.given(variant)
        self._function_source = ""
        self._place = secrets.token_hex(8)
        self._log = ObservationLog(self._work, stored=in_notebook() and not drawing_is_off())
        self._stale = StaleNumbers(lab, variant, self._given, names or {})

    @property
    def given(self) -> dict[str, Any]:
        """The given values of this variant, by name."""
        return copy.deepcopy(self._given)

    @property
    def example_given(self) -> dict[str, Any]:
        """The given values of the worked example, by name."""
        return copy.deepcopy(dict(self._lab.example))

    def task(self) -> _cards.Page:
        """The table of this variant's given values."""
        return _cards.givens_page(self._lab.givens, self._given)

    def example(self, first: str | None = None, last: str | None = None) -> _cards.Page:
        """The worked example, on numbers that no variant has: whole, or from step ``first`` to ``last``."""
        lab = self._lab
        # A labelling step has no working to show, only its answer.
        workings = [
            working
            for working in work_out(lab.steps, lab.givens, solve(lab.steps, lab.example))
            if not isinstance(working.step, LabelStep)
        ]
        names = [working.step.name for working in workings]
        for name in (first, last):
            if name is not None and name not in names:
                raise InputError(self._no_such_step(name))
        start, end = names.index(first or names[0]), names.index(last or first or names[-1])
        numbers = {name: position for position, name in enumerate(lab.asked, 1)}
        page = _cards.working_page(workings[start : end + 1], numbers=numbers)
        if start > 0:
            return page
        table = _cards.givens_page(lab.givens, lab.example)
        return _cards.Page(f"{table.markdown}\n\n{page.markdown}", f"{table.text}\n\n{page.text}")

    def answer(self, /, *unnamed: Any, **answers: Any) -> None:
        """Hand in answers by step name, as in ``lab.answer(reynolds=98_900)``, and show the verdicts.

        An answer is a number in the step's unit, or a text with another unit, such as ``"1,06 Гкал/ч"``.
        """
        asked = self._lab.asked
        values = {name: plain_value(value) for name, value in answers.items() if name in asked}
        record = self._record(answers=values)
        marks = mark_steps(self._lab.steps, self._given, self._work.answers, self._lab.former_steps)
        marks = self._stale.blamed({name: marks[name] for name in values}, self._work.answers)
        shown = []
        for name in answers:
            if name not in asked:
                shown.append(_cards.notice_card(self._no_such_step(name), warning=True))
            elif is_blank(values[name]) and name in self._work.answers:
                shown.append(mark_card(marks[name], _("This answer is blank, so your earlier one stands.")))
            else:
                shown.append(mark_card(marks[name]))
        warning = self._stale.warning()
        if warning and all(mark.hint != warning for mark in marks.values()):
            shown.append(_cards.notice_card(warning, warning=True))
        if unnamed or not answers:
            advice = _("Name the step that you answer, like lab.answer({step}=12.5).")
            shown.append(_cards.notice_card(advice.format(step=next(iter(asked))), warning=True))
        show(_cards.joined(shown), record)

    def check_function(self, function: Callable[..., Any] | None) -> None:
        """Try the function you wrote on inputs you have not seen, and show the verdict."""
        task, variant = self._lab.function, self._work.variant
        if task is None or not (function is None or callable(function)):
            show(self._no_function())
            return
        errors: list[BaseException] = []
        trial = task.trial(function, self._lab.probes(variant), errors.append)
        record = self._record(function=trial)
        if self._work.trial is trial and not drawing_is_off():
            self._function_source = _source_of(function)
        verdict = mark(self._lab, variant, {}, trial).function
        assert verdict is not None
        borrowed = _(
            "It calls heatlab's own solution, and your instructor will see that. Write the formula out."
        )
        cards = [mark_card(verdict, borrowed if trial["borrowed"] else "")]
        if errors and in_notebook() and not drawing_is_off():
            from heatlab.explaining._cards import caught_error_card

            cards = [mark_card(replace(verdict, hint="")), caught_error_card(errors[0])]
        show(_cards.joined(cards), record)

    def plot_function(self, function: Callable[..., Any] | None) -> Any:
        """Show your function against the reference, with a slider for each of its other arguments."""
        task = self._lab.function
        if task is None or not (function is None or callable(function)):
            return show(self._no_function())
        if drawing_is_off():
            return None
        from heatlab.course._function_plot import function_explorer

        return function_explorer(task, function).show()

    def experiment(self, explorer: Explorer, /, **settings: Any) -> None:
        """Open an explorer with a button that records its settings and results as a row of a table.

        The table, its plot and the last picture are saved with the notebook, and come back after a restart.
        """
        if not isinstance(explorer, Explorer):
            advice = _("Hand in the explorer itself: its name, with no .show() after it.")
            show(_cards.notice_card(advice, warning=True))
        elif not drawing_is_off():
            from heatlab.course._experiment import Experiment

            self._log.wanted.add(explorer.name)
            Experiment(explorer, settings, self._log, self._observed).display()

    def conclude(self, text: str | None) -> None:
        """Hand in the written conclusion, which the instructor marks."""
        if not (text is None or isinstance(text, str)):
            show(
                _cards.notice_card(
                    _("Write the conclusion as text, between the triple quotes."), warning=True
                )
            )
            return
        text = plain_text((text or "").strip(), _records.MAX_CONCLUSION)
        record = self._record(conclusion=text)
        if is_blank(text):
            card = _cards.notice_card(_("The conclusion is not written yet."), _(self._lab.conclusion))
        else:
            card = _cards.notice_card(
                _("The conclusion is written; your instructor marks it."), *text.split("\n")
            )
        show(card, record)

    def score(self) -> Score:
        """The marks so far: ``.points``, ``.max_points``, and ``.verdicts`` by step name."""
        score, variant = self._work.score(self._lab), self._work.variant
        if drawing_is_off():
            return score
        nameless = _("This score will not count: no name is entered in the cell with open_lab.")
        warnings = (nameless if variant.is_demonstration else "", self._stale.warning())
        lacking = lacking_parts(
            score, name=not name_words(variant.student), experiment=self._log.is_lacking(self._lab)
        )
        return replace(
            score,
            marks=self._stale.blamed(score.marks, self._work.answers),
            warnings=tuple(filter(None, warnings)),
            lacking=lacking,
        )

    def report(
        self,
        path: str | Path | None = None,
        *,
        university: str = "",
        department: str = "",
        group: str = "",
        instructor: str = "",
    ) -> Path | None:
        """Write the Word report of the work so far. The named arguments go on its title page.

        Without a ``path`` it is named after the lab and you. A report that has been edited is never replaced:
        the new one goes beside it. Outside a notebook this returns the file that was written.
        """
        if drawing_is_off():
            return None
        if path is None and self._work.variant.is_demonstration:
            show(_cards.notice_card(_("The report will be written once your name is entered.")))
            return None
        from heatlab.course._report_file import submission, write_report

        page = {"university": university, "department": department, "group": group, "instructor": instructor}
        work = submission(self._lab, self._work, self.score(), self._function_source, page)
        written, card = write_report(self._lab, work, path)
        show(card)
        return None if in_notebook() else written

    def __repr__(self) -> str:
        return f"{_(self._lab.title)}. {self._work.variant.description()}"

    def _record(self, **content: Any) -> _records.Record:
        record = _records.emit(self._lab.name, self._work.variant, **content)
        self._work.add(record)
        return record

    def _observed(self) -> _records.Record | None:
        """A record of the observations, which also go beside the greeting.

        That cell has always run, so they are in the saved file even if an error stops Run All further down.
        """
        observations = self._log.read()
        record = self._record(observations=observations) if observations else None
        if record:
            show_again(self._greeting(), record, place=self._place)
        return record

    def _greeting(self) -> _cards.Card:
        variant = self._work.variant
        advice = _('Type your full name between the quotes of student="", then choose Run → Run All Cells.')
        details = (variant.description(), advice if variant.is_demonstration else "")
        return _cards.notice_card(_(self._lab.title), *details, warning=variant.is_demonstration)

    def _greet(self) -> None:
        observations = self._work.observations
        record = self._record(observations=observations) if observations else self._record()
        if self._work.variant.is_demonstration or in_notebook():
            show(self._greeting(), record, place=self._place)

    def _no_such_step(self, name: str) -> str:
        asked = list(self._lab.asked)
        if (latin := str(name).translate(AS_LATIN)) in asked and latin != name:
            message = _("There is no step {name}: it has Cyrillic letters that look like those of {close}.")
            return message.format(name=name, close=latin)
        if close := difflib.get_close_matches(str(name).lower(), asked, n=1):
            return _("There is no step {name}. Did you mean {close}?").format(name=name, close=close[0])
        return _("There is no step {name}. The steps are: {steps}.").format(name=name, steps=", ".join(asked))

    def _no_function(self) -> _cards.Card:
        if self._lab.function is None:
            return _cards.notice_card(_("This lab has no function to write."), warning=True)
        advice = _("Hand in the function itself: its name {name}, with no brackets after it.")
        return _cards.notice_card(advice.format(name=self._lab.function.name), warning=True)


def _source_of(function: Any) -> str:
    try:
        return textwrap.dedent(inspect.getsource(function)).rstrip()
    except (OSError, TypeError):
        return ""
