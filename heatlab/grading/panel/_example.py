"""A made-up class, with the cases that an instructor meets, to try the gradebook on."""

import json
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from heatlab._replacing import replace_file
from heatlab.course._definition import Lab
from heatlab.course._records import MIME_TYPE, VERSION
from heatlab.course._registry import LAB_NAMES, load_lab
from heatlab.course._variants import Variant
from heatlab.files._writing import write_csv
from heatlab.grading._batch import Settings
from heatlab.grading._book import Book
from heatlab.grading._grader import grade
from heatlab.grading.intake._roster import Roster, Student
from heatlab.grading.panel._parts import zipped
from heatlab.grading.record._filing import give_mark
from heatlab.grading.record._rules import set_rules
from heatlab.grading.record._standing import LabStandings
from heatlab.i18n import N_, _

_KEY = "example"
_DEADLINE = datetime(2025, 10, 6, 18)
_NAMES = (
    *(N_("Student One"), N_("Student Two"), N_("Student Three")),
    *(N_("Student Four"), N_("Student Five"), N_("Student Six")),
)
_CONCLUSIONS = (
    N_(
        "My last result is “{step}”: {value}. I checked its order of magnitude against the worked example, "
        "and moved each slider in turn to see which input it follows most closely."
    ),
    N_("The work is done, and all the results were obtained."),
    N_("I got {value} at the end. The units gave the most trouble, so I converted everything first."),
    N_(
        "The calculation ends with {value}. A real installation would differ from this figure, because the "
        "method takes the properties of water as constant and leaves fouling out."
    ),
)
_FORGETS_KEY, _COPIES, _IS_LATE, _IS_ABSENT = 1, 4, 2, 5


def make_example(folder: Path) -> None:
    """Grade two labs into ``folder``, and leave the submissions of a third beside them."""
    groups = (_("TE-31"), _("TE-32"))
    roster = Roster(Student(_(name), groups[place // 3]) for place, name in enumerate(_NAMES))
    first, second, third = map(load_lab, LAB_NAMES[:3])
    for lab in (first, second):
        submissions = _submissions(folder, lab, roster, has_troubles=lab is second)
        settings = Settings(lab=lab, course_key=_KEY, recorded=True, moodle=_worksheet(folder, roster))
        grade(submissions, roster, folder, settings)
    _submissions(folder, third, roster, has_troubles=False)
    with Book(folder).changing() as record:
        for place, standing in LabStandings(record, first).of.items():
            give_mark(
                record,
                first.name,
                standing,
                "conclusion",
                first.conclusion_points * (0.5 if place % 4 == 2 else 1),
            )
        set_rules(record, second.name, deadline=str(_DEADLINE), late_percent=10)


def _submissions(folder: Path, lab: Lab, roster: Roster, *, has_troubles: bool) -> Path:
    files = {}
    for place, student in enumerate(roster.students):
        trouble = place if has_troubles else None
        variant = student.variant("" if trouble == _FORGETS_KEY else _KEY)
        author = roster.students[place - 1].variant(_KEY) if trouble == _COPIES else variant
        text = _CONCLUSIONS[place - 1 if trouble == _COPIES else place % 4 if place < 4 else 1]
        if trouble != _IS_ABSENT:
            name = f"{student.name}_{place + 11}_assignsubmission_file/{lab.name}.ipynb"
            files[name] = _notebook(lab, variant, author, text, slips=place % 3)
    path = folder / f"{lab.name}.zip"
    replace_file(path, zipped(files))
    return path


def _notebook(lab: Lab, variant: Variant, author: Variant, conclusion: str, *, slips: int) -> bytes:
    """The last ``slips`` steps are answered wrongly or not at all."""
    solution, steps = lab.solution(author), list(lab.asked.values())
    answers: dict[str, Any] = json.loads(
        json.dumps({step.name: solution[step.name] for step in steps}, default=float)
    )
    for place, step in enumerate(reversed(steps)):
        if isinstance(answers[step.name], float):
            answers[step.name] = float(f"{answers[step.name] * (1.5 if place < slips else 1):.4g}")
    last = [step for step in steps if isinstance(answers[step.name], float)][-1]
    text = _(conclusion).format(step=last.title, value=last.text(answers[last.name]))
    identity = {"student": variant.student, "variant": None, "course_key": variant.course_key}
    record = {"version": VERSION, "lab": lab.name, **identity, "answers": answers, "conclusion": text}
    whose = f"student={variant.student!r}, course_key={variant.course_key!r}"
    sources = [
        f"import heatlab\nlab = heatlab.open_lab({lab.name!r}, {whose})",
        *(f"lab.answer({name}={value!r})" for name, value in answers.items()),
        f"lab.conclude({text!r})",
    ]
    cells: list[dict[str, Any]] = [
        {"cell_type": "code", "metadata": {}, "execution_count": None, "source": source, "outputs": []}
        for source in sources
    ]
    cells[-1]["outputs"] = [{"output_type": "display_data", "metadata": {}, "data": {MIME_TYPE: record}}]
    return json.dumps({"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 4}).encode()


def _worksheet(folder: Path, roster: Roster) -> Path:
    rows = [
        [
            "Identifier",
            "Full name",
            "Grade",
            "Maximum Grade",
            "Last modified (submission)",
            "Last modified (grade)",
        ]
    ]
    for place, student in enumerate(roster.students):
        date = _DEADLINE + timedelta(hours=30 if place == _IS_LATE else -5 - place)
        rows.append([f"Participant {place + 11}", student.name, "", "100.00", str(date), ""])
    write_csv(folder / "worksheet.csv", rows, delimiter=",")
    return folder / "worksheet.csv"
