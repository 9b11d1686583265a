"""Writing the results: grades.csv, the workbook with marks by step, and the pages."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from heatlab.files._writing import replace_file, write_csv, write_xlsx
from heatlab.grading._results import STATUS_LABELS, Grading, LabResults
from heatlab.grading.pages._class_page import class_page
from heatlab.grading.pages._feedback_page import feedback_page, feedback_path
from heatlab.i18n import _

GRADES = "grades.csv"
WORKBOOK = "grades.xlsx"
CLASS_PAGE = "class.html"
MOODLE = "moodle.csv"

# The same in every language, for programs that read the file.
_COLUMNS = (
    *("student", "lab", "points", "max_points", "status", "flags"),
    *("group", "automatic_points", "conclusion_points", "adjustment", "file"),
)
_BETWEEN_FLAGS = " | "


def write(grading: Grading, out: Path) -> None:
    write_csv(out / GRADES, [_COLUMNS, *(row for graded in grading.labs for row in _grade_rows(graded))])
    write_xlsx(out / WORKBOOK, {graded.lab.name: _step_rows(graded) for graded in grading.labs})
    replace_file(out / CLASS_PAGE, class_page(grading))
    for results in zip(*(graded.results for graded in grading.labs), strict=True):
        replace_file(out / feedback_path(results[0].student), feedback_page(grading.labs, results))


def _grade_rows(graded: LabResults) -> Iterator[Sequence[object]]:
    for result in graded.results:
        student, manual = result.student, result.manual
        yield (
            *(student.name, graded.lab.name, graded.points(result), graded.max_points),
            *(result.status, _BETWEEN_FLAGS.join(result.flags), student.group, result.automatic_points),
            *(manual.conclusion_points, manual.adjustment, result.file),
        )


def _step_rows(graded: LabResults) -> Iterator[Sequence[object]]:
    steps = graded.steps
    yield (
        *(_("Student"), _("Group"), _("Points"), _("Maximum"), _("Status")),
        *(step.title for step in steps),
        *(_("Conclusion"), _("Adjustment"), _("Flags")),
    )
    for result in graded.results:
        marks = [mark.points for mark in result.score.all_marks] if result.score else [None] * len(steps)
        yield (
            *(result.student.name, result.student.group, graded.points(result), graded.max_points),
            _(STATUS_LABELS[result.status]),
            *marks,
            *(result.manual.conclusion_points, result.manual.adjustment, _BETWEEN_FLAGS.join(result.flags)),
        )
