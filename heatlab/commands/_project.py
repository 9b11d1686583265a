"""``heatlab project``: from a task file to its results, findings and Word report."""

import argparse
import json
import sys
from functools import partial
from pathlib import Path

from heatlab.i18n import _
from heatlab.project._note import check_report_name, write_report
from heatlab.project._solution import Project, calculate
from heatlab.project.task._task_file import read_task

_PROGRESS_FROM_SECTIONS = 40


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help=_("the task, a TOML file"))
    parser.add_argument("--json", action="store_true", help=_("print every step's value as JSON"))
    parser.add_argument("--report", type=Path, metavar="FILE.docx", help=_("write the explanatory note"))


def run(arguments: argparse.Namespace) -> None:
    if arguments.report:
        check_report_name(arguments.report)
    task = read_task(arguments.file)
    for warning in task.warnings:
        print(warning, file=sys.stderr)

    def progress(stage: str, part: str) -> None:
        if len(task.sections) >= _PROGRESS_FROM_SECTIONS:
            print(stage.format(part=part), file=sys.stderr, flush=True)

    work = calculate(task, progress=partial(progress, _("Working out: {part}...")))
    project = Project(work)
    if arguments.report:
        write_report(work, arguments.report, progress=partial(progress, _("Writing: {part}...")))
        print(_("The report is in {path}.").format(path=arguments.report), file=sys.stderr)
    if arguments.json:
        print(json.dumps(project.values, indent=2, allow_nan=False))
        for finding in project.findings:
            print(finding, file=sys.stderr)
    else:
        print(project.summary())
