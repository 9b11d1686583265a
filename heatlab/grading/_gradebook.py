"""The names of the reports, and the rows of grades.csv and of the workbook with marks by step."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from heatlab._replacing import replace_file
from heatlab.files._writing import write_csv, write_xlsx
from heatlab.grading._results import STATUS_LABELS, Grading, LabResults
from heatlab.grading.pages._class_page import class_page
from heatlab.grading.pages._feedback_page import feedback_page, feedback_path
from heatlab.i18n import _

GRADES = "grades.csv"
WORKBOOK = "grades.xlsx"
CLASS_PAGE = "class.html"
MOODLE = "moodle.csv"
SEMESTER_SHEET = "semester.xlsx"
FEEDBACK = "feedback"

# The same in every language, for programs that read the file.
COLUMNS = (
    *("student", "lab", "points", "max_points", "status", "flags"),
    *("group", "automatic_points", "conclusion_points", "adjustment", "file"),
)
BETWEEN_FLAGS = " | "


def write(grading: Grading, out: Path) -> None:
    """Write the reports of one grading alone, with no record behind them."""
    write_csv(out / GRADES, [COLUMNS, *(row for graded in grading.labs for row in grade_rows(graded))])
    write_xlsx(out / WORKBOOK, {graded.lab.name: step_rows(graded) for graded in grading.labs})
    replace_file(out / CLASS_PAGE, class_page(grading))
    for results in zip(*(graded.results for graded in grading.labs), strict=True):
        replace_file(out / feedback_path(results[0].student), feedback_page(grading.labs, results))


def grade_rows(graded: LabResults) -> Iterator[Sequence[object]]:
    for result in graded.results:
        student, manual = result.student, result.manual
        yield (
            *(student.name, graded.lab.name, graded.points(result), graded.max_points),
            *(result.status, BETWEEN_FLAGS.join(result.flags), student.group, result.automatic_points),
            *(manual.conclusion_points, manual.adjustment, result.file),
        )


def step_rows(graded: LabResults) -> Iterator[Sequence[object]]:
    steps = graded.steps
    yield (
        *(_("Student"), _("Group"), _("Points"), _("Maximum"), _("Status")),
        *(step.title for step in steps),
        *(_("Conclusion"), _("Adjustment"), _("Flags")),
    )
    for result in graded.results:
        marks = {mark.step.name: mark.points for mark in result.score.all_marks} if result.score else {}
        yield (
            *(result.student.name, result.student.group, graded.points(result), graded.max_points),
            _(STATUS_LABELS[result.status]),
            *(marks.get(step.name) for step in steps),
            *(result.manual.conclusion_points, result.manual.adjustment, BETWEEN_FLAGS.join(result.flags)),
        )
