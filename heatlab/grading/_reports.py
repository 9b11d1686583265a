"""The reports as views of the record. A lab that has not changed is not worked out again."""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, Self

from heatlab._replacing import replace_file
from heatlab._resources import PACKAGE
from heatlab.files._writing import csv_bytes, xlsx_bytes
from heatlab.grading import _gradebook
from heatlab.grading._results import LabResults, Result
from heatlab.grading.intake._names import file_name
from heatlab.grading.intake._roster import Roster
from heatlab.grading.pages._class_page import class_page_of, class_part, status_counts
from heatlab.grading.pages._feedback_page import feedback_path, lab_part, student_page
from heatlab.grading.pages._markup import Html, joined, tag
from heatlab.grading.pages._semester_sheet import Column, SemesterSheet
from heatlab.grading.record._enrolment import students_of
from heatlab.grading.record._filing import stored_worksheet
from heatlab.grading.record._log import SEMESTER, Record
from heatlab.grading.record._packing import digest_of
from heatlab.grading.record._rules import semester_rules
from heatlab.grading.record._standing import LabStandings, Standing, graded_labs, lab_of, unmatched_files
from heatlab.i18n import _, get_language

VIEWS = ".views"

_BETWEEN_PARTS = b"\xff"  # never in UTF-8


@dataclass
class LabView:
    """All that the reports show of one lab. Its lists follow the order of the students.

    ``parts`` has each student's part of their page, and ``part_keys`` a key that changes whenever it does.
    ``moodle`` is the filled worksheet, a character for a byte.
    """

    key: str = ""
    column: list[Any] = field(default_factory=list)
    summary: str = ""
    grades: list[Any] = field(default_factory=list)
    steps: list[Any] = field(default_factory=list)
    page: str = ""
    part_keys: list[str] = field(default_factory=list)
    parts: list[bytes] = field(default_factory=list)
    moodle: str = ""
    moodle_warnings: list[str] = field(default_factory=list)
    rewritten: list[int] = field(default_factory=list)

    def as_bytes(self) -> bytes:
        """The parts are most of it and are seldom needed, so they follow the JSON undecoded."""
        return _BETWEEN_PARTS.join([json.dumps({**vars(self), "parts": []}).encode(), *self.parts, b""])

    @classmethod
    def from_bytes(cls, content: bytes) -> Self:
        head, *parts, _end = content.split(_BETWEEN_PARTS)
        view = cls(**{**json.loads(head), "parts": parts})
        return view if len(parts) == len(view.part_keys) else cls()


class Reports:
    """The reports of a record. ``afresh`` takes nothing from the views kept on disk."""

    def __init__(self, record: Record, *, afresh: bool = False) -> None:
        self.record, self.students, self._afresh = record, students_of(record), afresh
        self._setting = [_code_stamp(), get_language()]
        self._listed = digest_of([[place, repr(each)] for place, each in self.students.items()])
        self._unmatched = unmatched_files(record)
        self._standings: dict[str, LabStandings] = {}
        self._unsaved: list[str] = []
        self.views = {name: self._view(name) for name in graded_labs(record)}
        columns = [Column(*view.column) for view in self.views.values()]
        self.sheet = SemesterSheet(list(self.students.values()), columns, semester_rules(record))

    def standings(self, lab: str) -> LabStandings:
        if lab not in self._standings:
            self._standings[lab] = LabStandings(self.record, lab_of(self.record, lab))
        return self._standings[lab]

    def worksheets(self) -> dict[str, str]:
        """The name of each lab's filled worksheet."""
        labs = [name for name, view in self.views.items() if view.moodle]
        return {lab: f"moodle-{file_name(lab)}.csv" if labs[1:] else _gradebook.MOODLE for lab in labs}

    def class_files(self) -> Iterator[tuple[str, bytes]]:
        """The name and content of every report but the students' pages."""
        views = self.views
        yield (
            _gradebook.GRADES,
            csv_bytes([_gradebook.COLUMNS, *(row for view in views.values() for row in view.grades)]),
        )
        yield _gradebook.WORKBOOK, xlsx_bytes({name: view.steps for name, view in views.items()})
        yield _gradebook.SEMESTER_SHEET, xlsx_bytes(self.sheet.sheets())
        links = [[tag("a", each.heading, href=f"#{each.name}"), " · "] for each in self.sheet.columns]
        contents = tag("p", links, tag("a", _("Semester sheet"), href="#semester"))
        semester = [tag("h2", _("Semester sheet"), id="semester"), self.sheet.html()]
        parts = [contents, [Html(view.page) for view in views.values()], semester]
        yield _gradebook.CLASS_PAGE, class_page_of(self._unmatched, parts)
        last = self.record.get(SEMESTER, "last_worksheet")
        names = {name: lab for lab, name in self.worksheets().items()}
        for name, lab in (names | ({_gradebook.MOODLE: last} if last else {})).items():
            yield name, views[lab].moodle.encode("latin-1")

    def page_keys(self) -> dict[str, str]:
        """The path of each student's page, in their order, and a key that changes whenever the page does."""
        return {
            feedback_path(student): digest_of(*(view.part_keys[place] for view in self.views.values()))
            for place, student in enumerate(self.students.values())
        }

    def pages(self, paths: set[str]) -> Iterator[tuple[str, bytes]]:
        for place, student in enumerate(self.students.values()):
            if (path := feedback_path(student)) in paths:
                yield (
                    path,
                    student_page(student, [Html(view.parts[place].decode()) for view in self.views.values()]),
                )

    def keep_views(self) -> None:
        """They only save time, so one that cannot be written is no fault."""
        with suppress(OSError):
            while self._unsaved:
                name = self._unsaved.pop()
                replace_file(self._path(name), self.views[name].as_bytes())

    def _path(self, lab: str) -> Path:
        return self.record.folder / VIEWS / f"{digest_of(lab)}.view"

    def _view(self, name: str) -> LabView:
        record, kept = self.record, LabView()
        has_worksheet = bool(record.all(name, "worksheet"))
        key = digest_of(self._setting, self._listed, record.stamp(name), has_worksheet and self._unmatched)
        with suppress(OSError, ValueError, TypeError):
            kept = kept if self._afresh else LabView.from_bytes(self._path(name).read_bytes())
        if kept.key == key:
            return kept
        standings = self.standings(name)
        graded, parts = standings.graded, dict(zip(kept.part_keys, kept.parts, strict=True))
        points = [graded.points(each) if _has_points(each) else None for each in graded.results]
        awaiting = [each.awaits_mark for each in graded.results]
        view = LabView(
            key,
            column=[name, _(graded.lab.title), standings.rules.weight, graded.max_points, points, awaiting],
            summary=status_counts(graded),
            grades=list(_gradebook.grade_rows(graded)),
            steps=list(_gradebook.step_rows(graded)),
            page=joined(class_part(graded, standings.rules.text())),
            rewritten=[place for place, each in standings.of.items() if each.result.earlier_mark is not None],
        )
        for standing in standings.of.values():
            part_key = self._part_key(graded, standing)
            part = parts.get(part_key) or joined(lab_part(graded, standing.result)).encode("utf-8", "replace")
            view.part_keys.append(part_key)
            view.parts.append(part)
        if worksheet := stored_worksheet(record, name):
            content, view.moodle_warnings = worksheet.filled(
                graded, Roster(self.students.values()), self._unmatched
            )
            view.moodle = content.decode("latin-1")
        self._unsaved.append(name)
        return view

    def _part_key(self, graded: LabResults, standing: Standing) -> str:
        result, attempt = standing.result, standing.counted
        marked = attempt and (attempt.entry[:2], attempt.accepted)
        lab = (graded.lab.name, graded.lab.title, graded.lab.conclusion_points, graded.max_points)
        return digest_of(
            self._setting, lab, repr(result.student), marked, result.manual, result.notices, result.penalty
        )


def _has_points(result: Result) -> bool:
    return result.status != "missing" or result.manual[:2] != (None, None)


@cache
def _code_stamp() -> float:
    """Changes when heatlab is updated."""
    return max(
        path.stat().st_mtime for path in (*PACKAGE.glob("grading/**/*.py"), *PACKAGE.glob("locale/*.mo"))
    )
