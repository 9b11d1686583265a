"""``heatlab grade``: from a folder or zip of notebooks to a gradebook and feedback pages."""

import argparse
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from heatlab.course._registry import load_lab
from heatlab.errors import InputError
from heatlab.grading import _gradebook, _manual_marks
from heatlab.grading._grader import Settings, grade
from heatlab.grading._results import Grading
from heatlab.grading.intake._names import typed_text
from heatlab.grading.intake._roster_file import read_roster
from heatlab.grading.pages._class_page import status_counts, unmatched_advice
from heatlab.grading.running._runner import Limits
from heatlab.i18n import _

_MOST_SECONDS = 86_400
_MOST_JOBS = 256


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("submissions", metavar="SUBMISSIONS", type=Path, help=_("a folder or a zip, such as Moodle's"))
    add("--roster", type=Path, required=True, help=_("the class list, in CSV or Excel"))
    add("--out", metavar="DIR", type=Path, required=True, help=_("the folder to write to"))
    add("--lab", help=_("the lab's name or .py file (default: what the notebooks say)"))
    add(
        "--course-key",
        metavar="TEXT",
        type=typed_text,
        help=_("the key given to assign (default: the one most notebooks have)"),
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
        _warn(note)
    try:
        grading = grade(arguments.submissions, roster, arguments.out, settings, tell=_warn, track=_with_bar)
    except KeyboardInterrupt:
        _warn(_("Interrupted. Give the same command again to go on from here."))
        raise
    _report(grading, arguments.out, has_worksheet=bool(arguments.moodle))


def _warn(sentence: str) -> None:
    # Students' text must not steer the terminal.
    print(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", sentence), file=sys.stderr)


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


def _report(grading: Grading, out: Path, *, has_worksheet: bool) -> None:
    for graded in grading.labs:
        for result in graded.results:
            for flag in result.flags:
                _warn(f"{result.student.name}: {flag}")
    if grading.unmatched:
        _warn(unmatched_advice())
    for label, reason in grading.unmatched:
        _warn(f"- {label}: {reason}")
    for graded in grading.labs:
        print(f"{_(graded.lab.title)} ({status_counts(graded)})")
        if count := graded.unmarked_conclusions():
            advice = _("Conclusions to mark: {count}. Type the marks in {path} and grade again.")
            print(advice.format(count=count, path=out / _manual_marks.FILE_NAME))
    print(_("Gradebook: {path}").format(path=out / _gradebook.GRADES))
    print(_("Class page: {path}").format(path=out / _gradebook.CLASS_PAGE))
    if has_worksheet:
        print(_("Worksheet to upload to Moodle: {path}").format(path=out / _gradebook.MOODLE))
