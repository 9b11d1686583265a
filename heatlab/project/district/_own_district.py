"""A student's district as far as they have got: the calculation on their own work, and its note."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from heatlab.course._submission import Submission
from heatlab.drawing import Picture
from heatlab.i18n import _, number
from heatlab.project._calculation import Block, Calculation
from heatlab.project._note import student_note
from heatlab.project._own_calculation import OwnCalculation
from heatlab.project._own_work import own_calculation
from heatlab.project.district._choices import COSTED
from heatlab.project.district._cost import cost_picture, work_out_cost
from heatlab.project.district._design import CHOICES, good_design, task_of, worked
from heatlab.project.district._plan import plan_picture
from heatlab.project.district._site import sections_of
from heatlab.reports._blocks import Figure, Paragraph

# The calculation's own way of sizing pipes, which the student's choice replaces.
_SIZING = ("_route_m", "_route_head_m", "_local_share", "_allowed_pa_m", "_required_bore_mm")


def choices_of(submission: Submission) -> dict[str, Any]:
    return {name: submission.answers[name] for name in CHOICES if name in submission.answers}


def unsized(submission: Submission) -> list[int]:
    """The sections that have no diameter yet."""
    chosen = submission.answers.get("diameters", {})
    return [n for n in sections_of(submission.given) if str(n) not in chosen]


def _withheld(submission: Submission) -> Iterator[str]:
    """The values that the calculation fills in for itself where the student has not chosen."""
    yield from (f"section{n}_bore_mm" for n in unsized(submission))
    stands_for = {
        "booster": ["pump_head_m"],
        "return_head_m": ["return_head_m"],
        "static_head_m": ["static_head_m"],
        "network_pump": ["pipe_m", "paid_head_m"],
        "makeup_pump": ["pipe_m"],
        "insulation_mm": [
            "insulation_thickness_mm",
            *(f"section{n}_insulation_mm" for n in sections_of(submission.given)),
        ],
        "loop_height_m": ["section1_loop_m"],
        "boilers": ["boilers_output_mw"],
    }
    for choice, names in stands_for.items():
        yield from () if choice in submission.answers else names
    # These would tell what to choose.
    for choice, name in (("loop_height_m", "section1_least_loop_m"), ("boilers", "boilers_needed")):
        yield from () if submission.score.marks[choice].points else [name]


def own_district(submission: Submission) -> OwnCalculation:
    given, choices = submission.given, choices_of(submission)
    work = own_calculation(task_of(given, choices), submission, set(_withheld(submission)), rules_only=True)
    work_out_cost(work)
    if has_cost(submission):
        work.add(Figure(_("Yearly cost beside that of a good design"), partial(own_cost, submission)))
    scheme = work.chapter("scheme").blocks
    plan = Figure(_("Plan of the district"), partial(plan_picture, given, choices))
    scheme[:] = [plan if isinstance(block, Figure) else block for block in scheme]
    _as_chosen(work)
    return work


def _as_chosen(work: Calculation) -> None:
    method = _(
        "The diameters are chosen so that the specific loss is at most {main} Pa/m in the main and "
        "{branch} Pa/m in a branch. A metre of head is 9807 Pa."
    )
    limits = {kind: number(work.task.given[f"{kind}_limit_pa_m"]) for kind in ("main", "branch")}
    blocks = work.chapter("hydraulics").blocks
    kept: list[Block] = [block for block in blocks[1:] if not getattr(block, "name", "").endswith(_SIZING)]
    blocks[:] = [Paragraph(method.format(**limits)), *kept]


def has_cost(submission: Submission) -> bool:
    return all(name in submission.answers for name in COSTED) and not unsized(submission)


def own_cost(submission: Submission) -> Picture:
    """On the true values, as the mark for it is."""
    return cost_picture(worked(submission.given, choices_of(submission)), good_design(submission.given))


def district_note(submission: Submission) -> bytes:
    return student_note(own_district(submission), submission)
