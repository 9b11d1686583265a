"""``heatlab assign``: a personal notebook for each student of a roster, and the instructor's key."""

import argparse
import sys
from pathlib import Path

from heatlab.course._registry import LAB_NAMES, load_lab
from heatlab.grading._assignment import assign
from heatlab.grading.intake._names import typed_text
from heatlab.grading.intake._roster_file import read_roster
from heatlab.i18n import _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("roster", metavar="ROSTER", type=Path, help=_("the class list, in CSV or Excel"))
    labs = _("one of {labs}, or your own lab's .py file").format(labs=", ".join(LAB_NAMES))
    parser.add_argument("--lab", required=True, help=labs)
    parser.add_argument("--out", metavar="DIR", type=Path, required=True, help=_("the folder to write to"))
    parser.add_argument(
        "--course-key",
        metavar="TEXT",
        type=typed_text,
        default="",
        help=_("any text; another key gives everyone other numbers"),
    )


def run(arguments: argparse.Namespace) -> None:
    roster = read_roster(arguments.roster)
    lab = load_lab(arguments.lab)
    print(*roster.notes, sep="\n", file=sys.stderr)
    handout = assign(roster, lab, arguments.out, course_key=arguments.course_key)
    if handout.kept:
        kept = _("Notebooks that were already there, and are left as they are: {count}.")
        print(kept.format(count=len(handout.kept)), file=sys.stderr)
    print(
        _("Notebooks written to {folder}: {count}.").format(folder=arguments.out, count=len(handout.written))
    )
    print(_("Your key, not for students: {path}").format(path=handout.key))
