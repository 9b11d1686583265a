"""The explanatory note as a Word file: of a task worked out in full, or of a student's own answers."""

import re
from collections.abc import Callable
from pathlib import Path

from heatlab._replacing import replace_file
from heatlab.course._score import VERDICT_LABELS
from heatlab.course._submission import Submission
from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.project._calculation import Calculation, Chapter
from heatlab.project._own_calculation import OwnCalculation
from heatlab.project._pages import rounded_values
from heatlab.project.note._draft import Draft
from heatlab.project.task._keys import PARTS
from heatlab.reports._blocks import Table

# A line that does not end a sentence was broken only to fit the notebook's cell.
_PARAGRAPH_END = re.compile(r"\n\s*\n|(?<=[.!?:;])\s*\n|\n(?=\s*(?:[-–•]|\d+[.)]) )")


def check_report_name(path: Path) -> None:
    if path.suffix.lower() != ".docx":
        raise InputError(
            _("The report is a Word file, so its name must end in .docx: {path}").format(path=path)
        )


def write_report(work: Calculation, path: Path, *, progress: Callable[[str], None] | None = None) -> None:
    """Write the note whole or not at all. A file of that name is replaced."""
    check_report_name(path)
    replace_file(
        path, _content(Draft(work, work.chapters, rounded_values(work), _title_page(work)), progress)
    )


def student_note(work: OwnCalculation, submission: Submission) -> bytes:
    """The .docx file of a student's answers, choices and conclusion, and of nothing unanswered."""
    chapters = [Chapter(chapter.title, work.shown(chapter), chapter.key) for chapter in work.chapters]
    page, variant = submission.title_page, submission.variant
    signed = {**page, "student": variant.student, "supervisor": page["instructor"]}
    if variant.number is not None:
        signed["variant"] = _("Variant {number}").format(number=variant.number)
    choices = [
        [mark.step.title, mark.answer or "—", _(VERDICT_LABELS[mark.verdict])]
        for name, mark in submission.score.marks.items()
        if name not in work.marks
    ]
    header = [_("Design choice"), _("Adopted"), _("Self-check")]
    conclusion = submission.score.conclusion or _("The conclusion is not written yet.")
    draft = Draft(
        work,
        chapters,
        work.shown_values(),
        _title_page(work) | {key: " ".join(text.split()) for key, text in signed.items() if text.strip()},
        answered=work.marks,
        is_finished=all(map(work.is_open, work.chapters)),
        choices=Table(_("Design choices"), header, choices) if choices else None,
        conclusion=[" ".join(text.split()) for text in _PARAGRAPH_END.split(conclusion) if text.strip()],
    )
    return _content(draft)


def _title_page(work: Calculation) -> dict[str, str]:
    return {key: work.task.given.get(f"report_{key}", "") for key in PARTS["report"].by_name}


def _content(draft: Draft, progress: Callable[[str], None] | None = None) -> bytes:
    from heatlab.project.note._writer import NoteWriter

    return NoteWriter(draft, progress).content()
