"""A student's own calculation: making it from their notebook, and showing it there."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from typing import Any

from heatlab.course._cards import notice_card
from heatlab.course._report_file import submission as _submission
from heatlab.course._session import Session
from heatlab.course._showing import in_notebook, show
from heatlab.course._submission import Submission
from heatlab.i18n import _
from heatlab.project._calculation import Block, Finding
from heatlab.project._own_calculation import FAULTS, OwnCalculation
from heatlab.project._pages import block_page
from heatlab.project._solution import work_out_sections
from heatlab.project.task._task_file import Task
from heatlab.reports._blocks import Figure, Table


def submission_of(lab: Session) -> Submission:
    page = dict.fromkeys(("university", "department", "group", "instructor"), "")
    return _submission(lab._lab, lab._work, lab.score(), "", page)


def own_calculation(
    task: Task, submission: Submission, withheld: Collection[str] = (), *, rules_only: bool = False
) -> OwnCalculation:
    """If the later sections cannot be worked out on the wrong answers, those count as not given."""

    def carrying(*verdicts: str) -> OwnCalculation:
        carried = {name for name, mark in submission.score.marks.items() if mark.verdict in verdicts}
        work = OwnCalculation(task, submission, carried, withheld, rules_only=rules_only)
        work_out_sections(work)
        return work

    for verdicts in (("correct", "follow_through", "wrong"), ("correct", "follow_through"), ("correct",)):
        with suppress(*FAULTS):
            return carrying(*verdicts)
    return carrying()


def show_chapter(work: OwnCalculation, key: str) -> None:
    """A chapter's tables, figures and findings, or what it still waits for."""
    chapter = work.chapter(key)
    show_blocks(work.shown(chapter))
    if not work.is_open(chapter):
        awaited = "; ".join(mark.step.title for mark in work.awaited(chapter))
        reason = (
            _("It waits for: {steps}.") if awaited else _("It builds on earlier steps that have no answer.")
        )
        show(
            notice_card(_("The rest of this section opens with your answers."), reason.format(steps=awaited))
        )


def show_blocks(blocks: Iterable[Block]) -> None:
    for block in blocks:
        if isinstance(block, Figure):
            show_object(block.draw())
        elif isinstance(block, Table | Finding):
            show_object(block_page(block))


def show_object(shown: Any) -> None:
    if in_notebook():
        from IPython.display import display

        display(shown)
    else:
        show({"text/plain": repr(shown)})
