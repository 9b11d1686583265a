"""The page that a student gets back. It gives no right answer away, and names no other student."""

from collections.abc import Iterator, Sequence

from heatlab.course._definition import Lab
from heatlab.course._score import VERDICT_LABELS, Mark
from heatlab.course._steps import ChoiceStep
from heatlab.grading._results import LabResults, Result, out_of
from heatlab.grading.intake._names import file_name
from heatlab.grading.intake._roster import Student
from heatlab.grading.pages._key_page import givens_table, step_title
from heatlab.grading.pages._markup import Content, page, table, tag
from heatlab.i18n import _, number


def feedback_path(student: Student) -> str:
    """Where a student's page lies, from the class page."""
    return f"feedback/{file_name(student.name)}.html"


def feedback_page(labs: Sequence[LabResults], results: Sequence[Result]) -> bytes:
    """One student's page, from their result in each lab."""
    student = results[0].student
    return page(student.name, tag("div", student.details(), css="quiet"), map(_lab_part, labs, results))


def _lab_part(graded: LabResults, result: Result) -> Iterator[Content]:
    manual = result.manual
    yield tag("h2", _(graded.lab.title))
    yield tag(
        "p",
        _("Points: {points}").format(points=out_of(graded.points(result), graded.max_points)),
        css="total",
    )
    if result.status == "missing":
        yield tag("p", _("No notebook of this lab was found among the submissions."), css="notice")
    yield [tag("p", notice, css="notice") for notice in dict.fromkeys(result.notices)]
    if result.score:
        headers = (_("Step"), _("Your answer"), _("Verdict"), _("Points"))
        yield table(headers, (_mark_row(graded.lab, mark) for mark in result.score.all_marks), numbers=[3])
    if result.score or manual.conclusion_points is not None:
        yield tag("h3", _("Conclusion"))
        yield tag("blockquote", result.conclusion) if result.conclusion else None
        yield tag("p", conclusion_mark(graded, result))
    if manual.adjustment:
        signed = f"{'+' if manual.adjustment > 0 else ''}{number(manual.adjustment)}"
        yield tag("p", _("The instructor's adjustment: {points}.").format(points=signed))
    if manual.comment:
        yield [tag("h3", _("The instructor's comment")), tag("blockquote", manual.comment)]
    if result.errors:
        yield tag("h3", _("Errors when the notebook was run again"))
        yield tag("ul", (tag("li", error) for error in result.errors))
    if result.score:
        yield [tag("h3", _("The variant that was marked")), givens_table(graded.lab, result.variant)]


def conclusion_mark(graded: LabResults, result: Result) -> str:
    points = result.manual.conclusion_points
    if points is not None:
        return _("Marked {points}.").format(points=out_of(points, graded.lab.conclusion_points))
    return _("Not marked yet.") if result.conclusion else _("No conclusion was written.")


def _mark_row(lab: Lab, mark: Mark) -> Sequence[Content]:
    label = _("not answered") if mark.verdict == "missing" else _(VERDICT_LABELS[mark.verdict])
    verdict = [tag("b", label, css=mark.verdict), tag("div", mark.hint, css="hint") if mark.hint else None]
    answer = mark.answer if isinstance(mark.step, ChoiceStep) else tag("span", mark.answer, css="whole")
    return step_title(lab, mark.step), answer, verdict, out_of(mark.points, mark.step.points)
