"""The course project of one student, as far as their answers take it."""

from typing import Any

from heatlab._checks import checked
from heatlab.course._cards import notice_card
from heatlab.course._session import Session
from heatlab.course._showing import show
from heatlab.course._submission import Submission
from heatlab.drawing._picture import drawing_is_off
from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.project._answer_figures import answer_figures
from heatlab.project._own_calculation import OwnCalculation
from heatlab.project._own_work import own_calculation, show_chapter, show_object, submission_of
from heatlab.project._solution import SECTION_COUNT, solve_project
from heatlab.project.task._variant import variant_task


def own_variant(submission: Submission) -> OwnCalculation:
    """Until a section opens, a figure of the answers so far stands in for its own."""
    work = own_calculation(variant_task(submission.given), submission)
    for chapter in work.chapters:
        if not work.is_open(chapter):
            work.sketches[chapter.title] = list(answer_figures(work, chapter.key, submission.answers))
    return work


class OwnProject:
    """Your variant of the course project, worked out on the answers that ``lab`` holds at each call."""

    def __init__(self, lab: Session) -> None:
        if not isinstance(lab, Session) or lab._lab.name != "project":
            raise InputError(_('OwnProject takes the lab of the course project: open_lab("project").'))
        self._lab = lab

    def section(self, number: int) -> None:
        """Show a section's figures. Its tables and findings come once all its steps earn their marks."""
        place = int(checked("section", number, at_least=1, at_most=SECTION_COUNT)) - 1
        if not drawing_is_off():
            work = own_variant(submission_of(self._lab))
            show_chapter(work, work.chapters[place].key)

    def review(self, **changes: Any) -> None:
        """Show the findings on your finished design, with any values of its task changed.

        For example ``review(steam_length_m=100)``. The marked variant stays as it is.
        """
        if drawing_is_off():
            return
        submission = submission_of(self._lab)
        work = own_variant(submission)
        if closed := [str(n) for n, chapter in enumerate(work.chapters, 1) if not work.is_open(chapter)]:
            waiting = _("Sections that are not finished: {numbers}.").format(numbers=", ".join(closed))
            show(notice_card(_("The review of your design opens with your answers."), waiting))
        else:
            show_object(solve_project(work.task.changed(**changes)).review())
