"""What the district project's notebook shows. While grading nobody looks, so nothing is worked out."""

from heatlab._checks import chosen
from heatlab.course._cards import notice_card
from heatlab.course._session import Session
from heatlab.course._showing import show
from heatlab.course._submission import Submission
from heatlab.drawing._picture import drawing_is_off
from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.project._calculation import Calculation
from heatlab.project._own_work import show_blocks, show_chapter, show_object, submission_of
from heatlab.project.district._choices import COSTED
from heatlab.project.district._cost import cost_picture, prices
from heatlab.project.district._design import good_design
from heatlab.project.district._lab import EXAMPLE, EXAMPLE_CHOICES, LAB, example_design
from heatlab.project.district._own_district import choices_of, has_cost, own_cost, own_district, unsized
from heatlab.project.district._plan import plan_picture, site_tables
from heatlab.reports._blocks import Table

_SECTIONS = (
    *("loads", "regulation", "flows", "losses", "hydraulics", "substation"),
    *("thermal", "compensators", "profile", "boilers", "schedule"),
)


def _submission(lab: Session) -> Submission:
    if not isinstance(lab, Session) or lab._lab.name != LAB.name:
        raise InputError(_('This needs the lab that heatlab.open_lab("district") returns.'))
    return submission_of(lab)


def plan(lab: Session | None = None) -> None:
    """Draw the district, with the diameters and the booster once they are chosen."""
    if drawing_is_off():
        return
    if lab is None:
        show_object(plan_picture(EXAMPLE, EXAMPLE_CHOICES))
    else:
        work = _submission(lab)
        show_object(plan_picture(work.given, choices_of(work)))


def site(lab: Session | None = None) -> None:
    """Show the task's tables of quarters and sections."""
    if not drawing_is_off():
        show_blocks(site_tables(EXAMPLE if lab is None else _submission(lab).given))


def results(section: str, lab: Session | None = None) -> None:
    """Show a section's tables and figures, worked out on the student's answers once those earn their marks.

    The sections are "loads", "regulation", "flows", "losses" (of head), "hydraulics", "substation",
    "thermal", "compensators", "profile", "boilers" and "schedule".
    """
    chosen("section", section, _SECTIONS)
    if drawing_is_off():
        return
    if lab is None:
        example = example_design()
        show_blocks([_losses(example)] if section == "losses" else example.chapter(section).blocks)
    elif section == "losses":
        _own_losses(_submission(lab))
    else:
        show_chapter(own_district(_submission(lab)), section)


def _losses(work: Calculation) -> Table:
    return next(block for block in work.chapter("hydraulics").blocks if isinstance(block, Table))


def _own_losses(submission: Submission) -> None:
    """The heads are chosen from this table, so it opens before the rest of its chapter."""
    work, marks = own_district(submission), submission.score.marks
    awaited = [mark.step.title for mark in work.awaited(work.chapter("flows"))]
    awaited += [marks["diameters"].step.title] if unsized(submission) else []
    awaited += [
        marks[name].step.title
        for name in ("section1_friction_pa_m", "section1_head_loss_m")
        if not marks[name].points
    ]
    if awaited or not work.is_open(work.chapter("flows")):
        _wait_for(awaited or [mark.step.title for mark in work.awaited(work.chapter("loads"))])
    else:
        show_blocks([_losses(work)])


def cost(lab: Session | None = None) -> None:
    """Draw the design's yearly cost beside that of a good design, and state the prices."""
    if drawing_is_off():
        return
    if lab is None:
        show_object(cost_picture(example_design(), good_design(EXAMPLE)))
    elif has_cost(work := _submission(lab)):
        show_object(own_cost(work))
    else:
        lacking = (
            name for name in COSTED if name not in work.answers or (name == "diameters" and unsized(work))
        )
        _wait_for([work.score.marks[name].step.title for name in lacking])
    show(notice_card(_("Prices"), prices()))


def _wait_for(titles: list[str]) -> None:
    awaited = _("It waits for: {steps}.").format(steps="; ".join(titles))
    show(notice_card(_("The rest of this section opens with your answers."), awaited))
