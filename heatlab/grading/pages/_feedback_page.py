"""The page that a student gets back. It gives no right answer away, and names no other student."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from heatlab.course._definition import Lab
from heatlab.course._score import VERDICT_LABELS, Mark
from heatlab.course._steps import ChoiceStep
from heatlab.explaining._explain import silent_slip
from heatlab.grading._results import LabResults, Result, out_of
from heatlab.grading.intake._names import file_name
from heatlab.grading.intake._roster import Student
from heatlab.grading.pages._key_page import marked_givens, step_title
from heatlab.grading.pages._markup import Content, page, table, tag
from heatlab.i18n import _, number

_CODE_STYLE = (
    "font: .85rem/1.4 Consolas, monospace; white-space: pre-wrap; overflow-wrap: anywhere; "
    "background: #f4f6f9; margin: .25rem 0; padding: .25rem .5rem"
)


def feedback_path(student: Student) -> str:
    """Where a student's page lies, from the class page."""
    return f"feedback/{file_name(student.name)}.html"


def feedback_page(labs: Sequence[LabResults], results: Sequence[Result]) -> bytes:
    """One student's page, from their result in each lab."""
    return student_page(results[0].student, map(lab_part, labs, results))


def student_page(student: Student, parts: Iterable[Content]) -> bytes:
    """One student's page, from the :func:`lab_part` of each lab."""
    return page(student.name, tag("div", student.details(), css="quiet"), parts)


def lab_part(graded: LabResults, result: Result) -> Iterator[Content]:
    """What a student is told of one lab. Errors stand above the verdicts, which they often explain."""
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
    yield _errors(result)
    if result.score:
        headers = (_("Step"), _("Your answer"), _("Verdict"), _("Points"))
        marks = result.score.all_marks
        rows = (_mark_row(graded.lab, mark, result.formulas.get(mark.step.name, "")) for mark in marks)
        yield table(headers, rows, numbers=[3])
    if result.score or manual.conclusion_points is not None:
        yield tag("h3", _("Conclusion"))
        yield tag("blockquote", result.conclusion) if result.conclusion else None
        yield tag("p", conclusion_mark(graded, result))
    if manual.adjustment:
        signed = f"{'+' if manual.adjustment > 0 else ''}{number(manual.adjustment)}"
        yield tag("p", _("The instructor's adjustment: {points}.").format(points=signed))
    if manual.comment:
        yield [tag("h3", _("The instructor's comment")), tag("blockquote", manual.comment)]
    if result.score and (givens := marked_givens(graded.lab, result)):
        yield [tag("h3", _("The variant that was marked")), givens]


def conclusion_mark(graded: LabResults, result: Result) -> str:
    points = result.manual.conclusion_points
    if points is not None:
        return _("Marked {points}.").format(points=out_of(points, graded.lab.conclusion_points))
    return _("Not marked yet.") if result.conclusion else _("No conclusion was written.")


def _errors(result: Result) -> Content:
    items = [tag("li", _error(entry)) for entry in result.evidence.get("errors", ())]
    items = items or [tag("li", error) for error in result.errors]
    return [tag("h3", _("Errors when the notebook was run again")), tag("ol", items)] if items else None


def _error(entry: Mapping[str, Any]) -> Iterator[Content]:
    yield tag("b", _("Code cell {cell}.").format(cell=entry["cell"]))
    yield [" ", _with_code(entry["text"]), _code(entry["code"])]
    if entry["mended"]:
        yield [_("Try:"), _code(entry["mended"])]
    yield tag("div", entry["error"], css="hint")


def _mark_row(lab: Lab, mark: Mark, formula: str) -> Sequence[Content]:
    label = _("not answered") if mark.verdict == "missing" else _(VERDICT_LABELS[mark.verdict])
    slip = silent_slip(formula) if formula and mark.verdict == "wrong" else None
    hint = _with_code(" ".join(slip.sentences)) if slip else mark.hint
    verdict = [tag("b", label, css=mark.verdict), tag("div", hint, css="hint") if hint else None]
    answer = mark.answer if isinstance(mark.step, ChoiceStep) else tag("span", mark.answer, css="whole")
    return (
        [step_title(lab, mark.step), _code(formula)],
        answer,
        verdict,
        out_of(mark.points, mark.step.points),
    )


def _code(text: str) -> Content:
    return tag("pre", text, style=_CODE_STYLE) if text else None


def _with_code(text: str) -> Content:
    """A sentence in which code stands between backticks."""
    return [tag("code", part) if at % 2 else part for at, part in enumerate(text.split("`"))]
