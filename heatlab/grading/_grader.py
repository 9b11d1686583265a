"""Grading a class: mark a batch of submissions, and add it to the record of the results folder."""

from collections.abc import Callable, Sequence
from pathlib import Path

from heatlab.course._definition import Lab
from heatlab.errors import InputError
from heatlab.grading._batch import Settings, Track, mark_batch
from heatlab.grading._book import Book
from heatlab.grading._moodle import Worksheet
from heatlab.grading._results import Grading
from heatlab.grading.intake._roster import Roster, Student
from heatlab.grading.record import _filing
from heatlab.grading.record._enrolment import enrol
from heatlab.grading.record._log import SEMESTER, Record
from heatlab.grading.record._standing import course_keys, graded_labs, unmatched_files
from heatlab.grading.record._typed_marks import take_typed_marks
from heatlab.i18n import _


def grade(
    submissions: Path,
    roster: Roster,
    out: Path,
    settings: Settings,
    *,
    tell: Callable[[str], None] = lambda _sentence: None,
    track: Track = lambda steps, _count: steps,
) -> Grading:
    """Mark ``submissions``, a folder or a zip, add them to the record in ``out`` and write the reports there.

    Returns how the whole class now stands in the labs that were graded. ``tell`` gets each warning.
    ``track`` is given the steps of the work and their count, to show progress.
    """
    return grade_into(Book(out, tell), submissions, roster, settings, track)


def grade_into(book: Book, submissions: Path, roster: Roster, settings: Settings, track: Track) -> Grading:
    if book.folder.resolve() == submissions.resolve():
        raise InputError(_("The submissions are never changed. Give --out a folder of its own."))
    worksheet = Worksheet(settings.moodle) if settings.moodle else None
    rehearsal = book.read()

    def check(labs: Sequence[Lab]) -> None:
        if worksheet and len(labs) > 1:
            message = _("A Moodle worksheet is for one lab. Choose one with --lab: {labs}.")
            raise InputError(message.format(labs=", ".join(lab.name for lab in labs)))
        _prepare(rehearsal, roster, labs, lambda _sentence: None)

    keys = course_keys(rehearsal)
    batch = mark_batch(
        submissions, roster, book.folder, settings, course_keys=keys, check=check, tell=book.tell, track=track
    )
    names = [graded.lab.name for graded in batch.labs]
    with book.changing(backup=True) as record:
        numbers = _prepare(record, roster, [graded.lab for graded in batch.labs], book.tell)
        for graded in batch.labs:
            attempts = _filing.file_lab(record, graded, numbers, book.tell)
            _filing.file_course_key(record, graded, is_given=settings.course_key is not None)
            if worksheet:
                _filing.file_worksheet(record, graded.lab.name, worksheet, attempts)
        _filing.file_unmatched(record, batch, str(submissions.resolve()))
        record.put(
            SEMESTER, "grading", {"from": submissions.name, "labs": names}, subject=str(len(record.entries))
        )
    for name in names:
        for warning in book.reports.views[name].moodle_warnings:
            book.tell(warning)
    return Grading([book.reports.standings(name).graded for name in names], unmatched_files(record))


def _prepare(
    record: Record, roster: Roster, labs: Sequence[Lab], tell: Callable[[str], None]
) -> dict[Student, int]:
    """All that comes before the new files, and may be refused: the roster and the typed marks."""
    numbers = enrol(record, roster, tell)
    new_labs = frozenset(lab.name for lab in labs) - set(graded_labs(record))
    for lab in labs:
        _filing.file_outline(record, lab)
    take_typed_marks(record, new_labs)
    return numbers
