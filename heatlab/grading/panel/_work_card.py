"""One student's results as the instructor reads them beside the conclusion."""

from contextlib import suppress

from heatlab.course._score import VERDICT_LABELS, Mark
from heatlab.grading._results import STATUS_LABELS, LabResults, Result, out_of
from heatlab.grading.pages._class_page import observations
from heatlab.grading.pages._key_page import marked_givens, step_title
from heatlab.grading.pages._markup import Content, Html, table, tag
from heatlab.grading.panel._parts import data_address
from heatlab.grading.record._history import history
from heatlab.grading.record._log import Record
from heatlab.grading.record._standing import Standing
from heatlab.i18n import _

_SIGNS = {"correct": "✓", "follow_through": "↪", "wrong": "✗", "missing": "○"}


def heading(graded: LabResults, result: Result) -> Html:
    points = _("Points: {points}").format(points=out_of(graded.points(result), graded.max_points))
    details = filter(None, (result.student.details(), _(STATUS_LABELS[result.status])))
    return tag(
        "p", tag("b", f"{result.student.name}. {points}"), " ", tag("span", "; ".join(details), css="hint")
    )


def work_card(record: Record, graded: LabResults, standing: Standing) -> Html:
    lab, result = graded.lab, standing.result

    def line(mark: Mark) -> list[Content]:
        sign = tag("b", _SIGNS[mark.verdict], css=mark.verdict, title=_(VERDICT_LABELS[mark.verdict]))
        formula = result.formulas.get(mark.step.name, "")
        why = tag("div", mark.hint, css="hint") if mark.verdict == "wrong" else None
        return [[sign, " ", step_title(lab, mark.step), why], tag("span", mark.answer, title=formula)]

    def picture(path: str) -> str:
        with suppress(OSError):
            return data_address((record.folder / path).read_bytes(), "image/png")
        return ""

    def folded(title: str, content: Content) -> Html | None:
        return tag("details", tag("summary", title), content) if content else None

    events = history(record, lab.name, standing.number)
    parts = [
        table((_("Step"), _("Answer")), map(line, result.score.all_marks)) if result.score else None,
        observations(result, picture),
        folded(_("The variant that was marked"), marked_givens(lab, result) if result.score else None),
        folded(_("Errors when the notebook was run again"), [tag("p", error) for error in result.errors]),
        folded(
            _("History"),
            [tag("p", tag("span", each.date, css="hint"), " ", each.sentence) for each in events],
        ),
    ]
    return tag("div", parts, css="scroll")
