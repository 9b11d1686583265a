"""Grading a class: mark a batch of submissions, and write the reports."""

from collections.abc import Callable, Sequence
from pathlib import Path

from heatlab.course._definition import Lab
from heatlab.errors import InputError
from heatlab.grading import _gradebook
from heatlab.grading._batch import Settings, Track, mark_batch
from heatlab.grading._manual_marks import ManualMarks
from heatlab.grading._moodle import Worksheet
from heatlab.grading._results import Grading
from heatlab.grading.intake._roster import Roster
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
    """Mark ``submissions``, a folder or a zip, and write the gradebook and the pages to ``out``.

    ``tell`` gets each warning. ``track`` is given the steps of the work and their count, to show progress.
    """
    if out.resolve() == submissions.resolve():
        raise InputError(_("The submissions are never changed. Give --out a folder of its own."))
    worksheet = Worksheet(settings.moodle) if settings.moodle else None

    def check(labs: Sequence[Lab]) -> None:
        if worksheet and len(labs) > 1:
            message = _("A Moodle worksheet is for one lab. Choose one with --lab: {labs}.")
            raise InputError(message.format(labs=", ".join(lab.name for lab in labs)))
        ManualMarks(out, roster, labs)

    grading = mark_batch(
        submissions, roster, out, settings, course_keys={}, check=check, tell=tell, track=track
    )
    manual = ManualMarks(out, roster, [graded.lab for graded in grading.labs])
    for graded in grading.labs:
        for result in graded.results:
            result.manual = manual.of(result.student, graded.lab)
        graded.__post_init__()
    _gradebook.write(grading, out)
    manual.add_rows()
    for warning in worksheet.fill(grading.labs[0], roster, out / _gradebook.MOODLE) if worksheet else ():
        tell(warning)
    return grading
