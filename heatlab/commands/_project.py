"""``heatlab project``: from a task file to its results, findings and Word report."""

import argparse
import json
import sys
from pathlib import Path

from heatlab.i18n import _
from heatlab.project._solution import solve_project


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help=_("the task, a TOML file"))
    parser.add_argument("--json", action="store_true", help=_("print every step's value as JSON"))
    parser.add_argument("--report", type=Path, metavar="FILE.docx", help=_("write the explanatory note"))


def run(arguments: argparse.Namespace) -> None:
    project = solve_project(arguments.file)
    if arguments.report:
        project.write_report(arguments.report)
        print(_("The report is in {path}.").format(path=arguments.report), file=sys.stderr)
    if arguments.json:
        print(json.dumps(project.values, indent=2, allow_nan=False))
        for finding in project.findings:
            print(finding, file=sys.stderr)
    else:
        print(project.summary())
