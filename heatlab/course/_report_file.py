"""Where a student's report goes, and what the notebook says of it."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from heatlab.course._answers import read_answer
from heatlab.course._cards import Card, notice_card
from heatlab.course._definition import Lab
from heatlab.course._observations import tables_in
from heatlab.course._records import Work
from heatlab.course._report import lab_report
from heatlab.course._score import Score
from heatlab.course._submission import Submission
from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.reports._saving import save_report

_LONGEST_NAME = 60


def submission(
    lab: Lab, work: Work, score: Score, function_source: str, title_page: Mapping[str, Any]
) -> Submission:
    answers = {
        name: read_answer(mark.step, work.answers[name])
        for name, mark in score.marks.items()
        if mark.verdict != "missing"
    }
    page = {key: "" if text is None else str(text) for key, text in title_page.items()}
    tables = tables_in(work.observations)
    return Submission(work.variant, lab.given(work.variant), answers, score, function_source, tables, page)


def write_report(lab: Lab, work: Submission, path: str | os.PathLike[str] | None) -> tuple[Path | None, Card]:
    """The file, if one was written, and a card that says so or says why not."""
    if not isinstance(path, str | os.PathLike | None) or "\0" in str(path):
        advice = _('Give the file\'s name in quotes, like lab.report("report.docx"), or leave it out.')
        return None, notice_card(advice, warning=True)
    wanted = Path(path or "").expanduser()
    if os.path.isdir(wanted):  # noqa: PTH112 - Path.is_dir raises for a name that is too long
        variant = work.variant
        owner = variant.student.strip() or ("" if variant.number is None else str(variant.number))
        wanted /= "_".join(re.findall(r"[\w-]+", f"{lab.name} {owner}"))[:_LONGEST_NAME]
    if wanted.suffix.lower() != ".docx":
        wanted = wanted.with_name(f"{wanted.name}.docx")
    try:
        written = save_report(wanted, lab.report(work) if lab.report else lab_report(lab, work))
    except InputError as complaint:
        return None, notice_card(_("The report is not written."), str(complaint), warning=True)
    kept = _("{name} has been edited, so it is left as it is.").format(name=wanted.name)
    return written, notice_card(
        _("The report is written: {name}").format(name=written.name),
        kept if written != wanted else "",
        _("Open it in Word from the folder {folder}").format(folder=written.resolve().parent),
    )
