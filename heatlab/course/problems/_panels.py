"""Problems and tickets in live panels.

Fresh numbers exist only in the widgets. What a saved notebook keeps of a panel is the same on every run.
"""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from heatlab.course._cards import joined, markdown_text
from heatlab.course._definition import Lab
from heatlab.course._score import mark_card
from heatlab.course._showing import show
from heatlab.course.problems._attempt import Attempt, Case, fresh_variant, with_unit
from heatlab.course.problems._catalogue import LECTURES, find_lecture, problems_of
from heatlab.course.problems._tickets import PROBLEMS_EACH, draw_ticket, outcome
from heatlab.i18n import _
from heatlab.panels._cell_widgets import view_until_rerun
from heatlab.panels._exercises import Exercise, ExercisePanel, Paper, PaperPanel

_EXPRESSION = re.compile(r"[\d)]\s*[-+*/^·×]+\s*[\d(]")


def practise(lecture: int = 1) -> None:
    """Show the panel of problems, open at a lecture. Each try has fresh numbers."""
    lines = [
        f"{each.title}: {'; '.join(f'{lab.name} {_(lab.title)}' for lab in problems_of(each))}."
        for each in LECTURES
    ]
    _show("problems", problem_panel(lecture), _("Run this cell to open the problems."), lines)


def sit_exam() -> None:
    """Show a fresh ticket. Once it is handed in, the panel marks it and names the lectures to reread."""
    contents = _("Problems in a ticket: {problems}. Questions: {questions}.")
    lines = [contents.format(problems=PROBLEMS_EACH, questions=len(LECTURES) - PROBLEMS_EACH)]
    _show("ticket", PaperPanel(fresh_paper), _("Run this cell to draw a ticket."), lines)


def _show(name: str, panel: ExercisePanel | PaperPanel, advice: str, lines: list[str]) -> None:
    markdown = "\n".join([f"**{advice}**\n", *(f"- {markdown_text(line)}" for line in lines)])
    view = view_until_rerun(name, panel.box)
    show({"text/plain": "\n".join([advice, *lines]), "text/markdown": markdown, **view})


def problem_panel(lecture: int) -> ExercisePanel:
    groups = {
        each.title: {
            f"{lab.name}. {_(lab.title)}": partial(_fresh_exercise, lab) for lab in problems_of(each)
        }
        for each in LECTURES
    }
    return ExercisePanel(groups, find_lecture(lecture).title)


def _fresh_exercise(lab: Lab) -> Exercise:
    case = Case(lab, fresh_variant())
    return _exercise(case, case.heading)


def fresh_paper() -> Paper:
    items = draw_ticket(fresh_variant())
    tasks = [
        _exercise(item.task, f"{place}. {_(item.task.lab.title)}")
        if isinstance(item.task, Case)
        else item.task
        for place, item in enumerate(items, 1)
    ]
    return Paper(tasks, partial(outcome, items))


def _exercise(case: Case, heading: str) -> Exercise:
    attempt = Attempt(case)
    return Exercise(
        statement=case.statement(heading),
        fields={name: with_unit(step) for name, step in case.lab.asked.items()},
        check=partial(_verdicts, case),
        hints={_("Hint"): attempt.hint().markdown, _("Formulas"): attempt.hint(formulas=True).markdown},
        solution=attempt.solution().markdown,
    )


def _verdicts(case: Case, answers: Mapping[str, str]) -> str:
    cards = []
    for name, mark in case.marks(answers).items():
        # The labs' advice for an expression is about Python's quotes, which a field does not have.
        if mark.verdict == "missing" and _EXPRESSION.search(answers[name]):
            mark = replace(mark, hint=_("Work the expression out, and type its result."))
        cards.append(mark_card(mark))
    return joined(cards)["text/html"]
