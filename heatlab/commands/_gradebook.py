"""``heatlab gradebook``: rewrite a results folder's reports from its record, and set its rules."""

import argparse
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from heatlab.errors import InputError
from heatlab.grading import _gradebook, _manual_marks
from heatlab.grading._book import Book
from heatlab.grading._moodle import Worksheet, upload_advice
from heatlab.grading._reports import Reports
from heatlab.grading._results import OTHER_VARIANT, SAVED_OUTPUTS
from heatlab.grading.intake._names import typed_text
from heatlab.grading.intake._roster import Roster
from heatlab.grading.pages._class_page import unmatched_advice
from heatlab.grading.record._enrolment import students_of
from heatlab.grading.record._filing import decide, file_worksheet
from heatlab.grading.record._history import history
from heatlab.grading.record._log import SEMESTER, Record
from heatlab.grading.record._rules import COUNTS, set_rules
from heatlab.grading.record._standing import LabStandings, graded_labs, outlined, unmatched_files
from heatlab.grading.record._typed_marks import take_typed_marks
from heatlab.i18n import _

_LAB_RULES = ("weight", "counts", "deadline", "late_percent", "late_most", "trusts_files")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    def decimal(text: str) -> float:
        return float(text.replace(",", "."))

    add = parser.add_argument
    add("folder", metavar="DIR", type=Path, help=_("the semester's results folder"))
    add("--lab", help=_("the lab that the other options are for"))
    add("--moodle", metavar="WORKSHEET.csv", type=Path, help=_("Moodle's grading worksheet, to fill in"))
    names: dict[str, Any] = {"metavar": "NAME", "action": "append", "default": [], "type": typed_text}
    add("--accept-variant", help=_("mark this student on the variant inside the notebook"), **names)
    add("--accept-saved", help=_("mark this student's saved outputs"), **names)
    add("--history", action="store_true", help=_("print every submission, mark and decision"))
    add = parser.add_argument_group(_("rules of one lab, or without --lab of every lab so far")).add_argument
    add("--weight", type=decimal, help=_("its weight in the total (default: 1)"))
    add("--count", dest="counts", choices=list(COUNTS), help=_("which submission counts (default: latest)"))
    add("--deadline", metavar="DATE", help=_('such as "2026-10-05 18:00"; "" for none'))
    add(
        "--late-penalty",
        dest="late_percent",
        metavar="P",
        type=decimal,
        help=_("per cent lost for each day late"),
    )
    add(
        "--late-limit",
        dest="late_most",
        metavar="P",
        type=decimal,
        help=_("the largest penalty, in per cent"),
    )
    add(
        "--file-dates",
        dest="trusts_files",
        action=argparse.BooleanOptionalAction,
        help=_("trust a file's own date where Moodle gives none"),
    )
    add = parser.add_argument_group(_("rules of the semester")).add_argument
    add(
        "--scale",
        nargs=3,
        metavar="P",
        type=decimal,
        help=_("least totals for a 3, a 4 and a 5 (default: 50 70 85)"),
    )
    add(
        "--each-lab", metavar="P", type=decimal, help=_("per cent needed in each lab for a pass (default: 0)")
    )


def run(arguments: argparse.Namespace) -> None:
    book = Book(arguments.folder, warn)
    no_marks = _("{path} holds no marks. Name the folder that you gave to heatlab grade as --out.")
    if not book.exists():
        raise InputError(no_marks.format(path=arguments.folder))
    worksheet = Worksheet(arguments.moodle) if arguments.moodle else None
    with book.changing(afresh=True) as record:
        if not graded_labs(record):
            raise InputError(no_marks.format(path=arguments.folder))
        labs = _chosen(record, arguments.lab)
        if labs[1:] and (
            worksheet or arguments.accept_variant or arguments.accept_saved or arguments.deadline
        ):
            raise InputError(_("Say with --lab which lab is meant: {labs}.").format(labs=", ".join(labs)))
        take_typed_marks(record)
        _change_rules(record, labs, arguments)
        for kind, names in (
            (OTHER_VARIANT, arguments.accept_variant),
            (SAVED_OUTPUTS, arguments.accept_saved),
        ):
            for name in names:
                _accept(record, labs[0], name, kind)
        if worksheet:
            file_worksheet(record, labs[0], worksheet, {})
    for lab in labs:
        for warning in book.reports.views[lab].moodle_warnings:
            warn(warning)
    if arguments.history:
        for event in history(record, labs[0] if arguments.lab else None):
            print("\t".join(map(_harmless, event)))
    else:
        report(book.reports, labs)


def _chosen(record: Record, typed: str | None) -> list[str]:
    labs = graded_labs(record)
    fitting = [lab for lab in labs if typed is None or "".join(typed.split()).casefold() == lab.casefold()]
    if not fitting:
        message = _("No lab “{name}” has been graded in this folder. It has: {labs}.")
        raise InputError(message.format(name=typed, labs=", ".join(labs)))
    return fitting


def _change_rules(record: Record, labs: list[str], arguments: argparse.Namespace) -> None:
    given = {name: value for name, value in vars(arguments).items() if value is not None}
    for lab in labs:
        set_rules(record, lab, **{name: given[name] for name in _LAB_RULES if name in given})
    scale = dict(zip(("three", "four", "five"), given.get("scale", ()), strict=False))
    set_rules(record, SEMESTER, **scale, **{name: given[name] for name in ["each_lab"] if name in given})


def _accept(record: Record, lab: str, name: str, kind: str) -> None:
    found = Roster(students_of(record).values()).find(name)
    if len(found) != 1:
        message = _("“{name}” is not one student of the roster. Type the name as grades.csv has it.")
        raise InputError(message.format(name=name))
    standings = LabStandings(record, outlined(record, lab)).of.values()
    standing = next(each for each in standings if each.result.student == found[0])
    cases = [case for case in standing.cases if case.flag.kind == kind]
    if not (cases and kind in standing.result.alternatives):
        raise InputError(_("The work of {name} has no such flag to accept.").format(name=found[0].name))
    decide(record, lab, standing, cases[0], "accepted")


def _harmless(text: str) -> str:
    """Students' text must not steer the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def warn(sentence: str) -> None:
    print(_harmless(sentence), file=sys.stderr)


def report(reports: Reports, labs: Iterable[str]) -> None:
    """Print what is left to do in these labs, and where the reports are."""
    out, standings = reports.record.folder, [reports.standings(lab) for lab in labs]
    for each in standings:
        for result in each.graded.results:
            for flag in result.flags:
                warn(f"{result.student.name}: {flag}")
        if remark := each.undated_remark():
            warn(remark)
    if unmatched := unmatched_files(reports.record):
        warn(unmatched_advice())
    for label, reason in unmatched:
        warn(f"- {label}: {reason}")
    for each in standings:
        print(f"{_(each.lab.title)} ({reports.views[each.lab.name].summary})")
        if count := each.graded.unmarked_conclusions():
            advice = _("Conclusions to mark: {count}. Type the marks in {path} and run heatlab gradebook.")
            print(advice.format(count=count, path=out / _manual_marks.FILE_NAME))
    print(_("Gradebook: {path}").format(path=out / _gradebook.GRADES))
    print(_("Semester sheet: {path}").format(path=out / _gradebook.SEMESTER_SHEET))
    print(_("Class page: {path}").format(path=out / _gradebook.CLASS_PAGE))
    worksheets = [reports.worksheets().get(each.lab.name) for each in standings]
    for name in filter(None, worksheets):
        print(_("Worksheet to upload to Moodle: {path}").format(path=out / name))
    if any(worksheets):
        warn(upload_advice())
