"""The instructor's key: every student's given values, right answers and questions for the oral defence."""

from collections.abc import Sequence

from heatlab.course._definition import Lab
from heatlab.course._steps import Step
from heatlab.course._variants import Variant
from heatlab.grading._results import Result
from heatlab.grading.intake._roster import Student
from heatlab.grading.pages._markup import Html, page, table, tag
from heatlab.i18n import _


def key_page(lab: Lab, students: Sequence[Student], course_key: str) -> bytes:
    warning = _("For the instructor only. Do not hand this file out with the notebooks.")
    key = _("Course key: {key}").format(key=course_key) if course_key else _("No course key.")
    links = [[" · " if at else "", tag("a", each.name, href=f"#s{at}")] for at, each in enumerate(students)]
    return page(
        _("Key: {lab}").format(lab=_(lab.title)),
        tag("p", f"{warning} {key}", css="notice"),
        tag("p", links),
        (_section(lab, student, course_key, f"s{at}") for at, student in enumerate(students)),
    )


def givens_table(lab: Lab, variant: Variant) -> Html:
    """The given values of a variant."""
    return table((_("Given"), _("Value")), given_rows(lab, variant))


def given_rows(lab: Lab, variant: Variant) -> list[tuple[str, str]]:
    values = lab.given(variant)
    return [(given.title, given.text(values[given.name])) for given in lab.givens if given.shown]


def marked_givens(lab: Lab, result: Result) -> Html | None:
    """The given values that a result was marked on. The record holds them where a lab cannot draw them."""
    stored = result.evidence.get("given", {})
    rows = stored[result.variant.seed] if result.variant.seed in stored else given_rows(lab, result.variant)
    return table((_("Given"), _("Value")), rows) if rows else None


def step_title(lab: Lab, step: Step) -> str:
    """A step's title, with the number that it has in the notebook. The function has none."""
    asked = list(lab.asked)
    return f"{asked.index(step.name) + 1}. {step.title}" if step.name in asked else step.title


def _section(lab: Lab, student: Student, course_key: str, anchor: str) -> Html:
    variant = student.variant(course_key)
    solution = lab.solution(variant)
    answers = [(step_title(lab, step), step.text(solution[name])) for name, step in lab.asked.items()]
    questions = [
        tag("li", tag("b", each.question), tag("div", each.answer)) for each in lab.oral_questions(variant)
    ]
    return tag(
        "section",
        tag("h2", student.name, " ", tag("span", student.details(), css="hint")),
        tag("div", givens_table(lab, variant), table((_("Step"), _("Right answer")), answers), css="pair"),
        [tag("h3", _("For the oral defence")), tag("ol", questions)] if questions else None,
        id=anchor,
    )
