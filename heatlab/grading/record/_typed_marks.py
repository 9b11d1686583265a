"""``manual_marks.csv`` as an input to the record: a cell counts at the moment when it is seen to change."""

import hashlib
from contextlib import suppress

from heatlab.grading._manual_marks import FILE_NAME, ManualMarks, files_in
from heatlab.grading._results import ManualMark
from heatlab.grading.intake._roster import Roster, Student
from heatlab.grading.record._enrolment import students_of
from heatlab.grading.record._filing import give_mark
from heatlab.grading.record._log import SEMESTER, Record
from heatlab.grading.record._packing import digest_of
from heatlab.grading.record._standing import ANY_TEXT, LabStandings, graded_labs, outlined

_KINDS = ("conclusion", "adjustment", "comment")


def take_typed_marks(record: Record, new_labs: frozenset[str] = frozenset()) -> None:
    """Enter what was typed since the last look. It is about the old files, so it goes before new ones."""
    students, state = students_of(record), _state(record)
    if record.get(SEMESTER, "typed_state") == state:
        return
    rows = _read(record, students).rows
    for lab in graded_labs(record):
        standings = None
        for place, student in students.items():
            typed, seen = (
                rows.get((student, lab), ManualMark()),
                record.get(lab, "typed", place) or ManualMark(),
            )
            record.put(lab, "typed", None if typed == ManualMark() else typed, place)
            for kind, value, earlier in zip(_KINDS, typed, seen, strict=True):
                if value == earlier or (student, lab) not in rows:  # a lost row loses no mark
                    continue
                standings = standings or LabStandings(record, outlined(record, lab))
                standing = standings.of[place]
                subject = standing.text_key if kind == "conclusion" else ""
                entries = record.all(lab, kind)
                last = entries.get((place, subject)) or entries.get((place, ANY_TEXT))
                is_foreign = value in (None, "") and not (last and last.source == FILE_NAME)
                if is_foreign or value == standing.result.manual[_KINDS.index(kind)]:
                    continue
                if kind == "conclusion" and lab in new_labs:
                    record.put(lab, kind, value, place, ANY_TEXT, source=FILE_NAME)
                else:
                    give_mark(record, lab, standing, kind, value, source=FILE_NAME)
    record.put(SEMESTER, "typed_state", state)


def update_typed_marks(record: Record, rewritten: set[tuple[int, str]]) -> None:
    """Give the file its missing rows, and empty the marks of the ``rewritten`` conclusions.

    A file that is open in Excel is left for the next time: the record does not depend on it.
    """
    students, labs = students_of(record), graded_labs(record)
    stale = {
        (students[place], lab)
        for place, lab in rewritten
        if (record.get(lab, "typed", place) or ManualMark())[0] is not None
    }
    is_whole = record.get(SEMESTER, "typed_rows") == _state(record)
    if not labs or (is_whole and not stale) or record.get(SEMESTER, "typed_state") != _state(record):
        return
    with suppress(OSError):
        typed = _read(record, students)
        typed.empty_conclusions(stale)
        lacking = [lab for lab in labs if any((each, lab) not in typed.rows for each in students.values())]
        results = ((lab, LabStandings(record, outlined(record, lab)).graded.results) for lab in lacking)
        typed.add_rows({(each.student, lab): each.manual for lab, some in results for each in some})
        take_typed_marks(record)
        record.put(SEMESTER, "typed_rows", _state(record))


def _read(record: Record, students: dict[int, Student]) -> ManualMarks:
    labs = [outlined(record, name) for name in graded_labs(record)]
    return ManualMarks(record.folder, Roster(students.values()), labs)


def _state(record: Record) -> str:
    """Differs whenever the files could read differently."""
    contents = [hashlib.sha256(path.read_bytes()).hexdigest() for path in files_in(record.folder)]
    return digest_of(contents, graded_labs(record), [each.name for each in students_of(record).values()])
