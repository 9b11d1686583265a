"""``heatlab grade``: from a folder or zip of notebooks to a gradebook and feedback pages."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from heatlab.commands._gradebook import report, warn
from heatlab.course._registry import load_lab
from heatlab.errors import InputError
from heatlab.grading._batch import Settings
from heatlab.grading._book import Book
from heatlab.grading._grader import grade_into
from heatlab.grading.intake._names import typed_text
from heatlab.grading.intake._roster_file import read_roster
from heatlab.grading.running._runner import Limits
from heatlab.i18n import _

_MOST_SECONDS = 86_400
_MOST_JOBS = 256


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("submissions", metavar="SUBMISSIONS", type=Path, help=_("a folder or a zip, such as Moodle's"))
    add("--roster", type=Path, required=True, help=_("the class list, in CSV or Excel"))
    add("--out", metavar="DIR", type=Path, required=True, help=_("the semester's results folder, to add to"))
    add("--lab", help=_("the lab's name or .py file (default: what the notebooks say)"))
    add(
        "--course-key",
        metavar="TEXT",
        type=typed_text,
        help=_("the key given to assign (default: the one used before, or the one most notebooks have)"),
    )
    add(
        "--timeout",
        metavar="S",
        type=float,
        default=Limits.timeout_s,
        help=_("seconds that one notebook may run (default: {seconds})").format(seconds=Limits.timeout_s),
    )
    add("--jobs", metavar="N", type=int, help=_("notebooks to run at once (default: one for each core)"))
    add("--recorded", action="store_true", help=_("mark the saved outputs and run nothing"))
    add("--moodle", metavar="WORKSHEET.csv", type=Path, help=_("Moodle's grading worksheet, to fill in"))


def run(arguments: argparse.Namespace) -> None:
    if not 0 < arguments.timeout <= _MOST_SECONDS:
        raise InputError(
            _("--timeout must be above 0 and at most {most} seconds.").format(most=_MOST_SECONDS)
        )
    if arguments.jobs is not None and not 1 <= arguments.jobs <= _MOST_JOBS:
        raise InputError(_("--jobs must be from 1 to {most}.").format(most=_MOST_JOBS))
    roster = read_roster(arguments.roster)
    settings = Settings(
        lab=load_lab(arguments.lab) if arguments.lab else None,
        course_key=arguments.course_key,
        recorded=arguments.recorded,
        jobs=arguments.jobs,
        limits=Limits(timeout_s=arguments.timeout),
        moodle=arguments.moodle,
        private=[arguments.roster],
    )
    for note in roster.notes:
        warn(note)
    book = Book(arguments.out, warn)
    try:
        grading = grade_into(book, arguments.submissions, roster, settings, _with_bar)
    except KeyboardInterrupt:
        warn(_("Interrupted. Give the same command again to go on from here."))
        raise
    report(book.reports, [graded.lab.name for graded in grading.labs])


def _with_bar(steps: Iterator[bool], count: int) -> Iterator[bool]:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = (
        _("Grading"),
        BarColumn(),
        MofNCompleteColumn(),
        TimeRemainingColumn(elapsed_when_finished=True),
    )
    with Progress(*columns, console=Console(stderr=True), refresh_per_second=4) as progress:
        yield from progress.track(steps, total=count)
