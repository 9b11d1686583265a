"""The record's entries as sentences: what was handed in, marked and decided, and when."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from heatlab.grading._dates import date_text
from heatlab.grading._results import STATUS_LABELS
from heatlab.grading.record._attempts import NO_ATTEMPT
from heatlab.grading.record._log import SEMESTER, Entry, Record
from heatlab.grading.record._rules import LabRules, SemesterRules
from heatlab.i18n import _, number


class Event(NamedTuple):
    date: str
    lab: str
    student: str
    sentence: str


def history(record: Record, lab: str | None = None, student: int | None = None) -> Iterator[Event]:
    """Oldest first, for one lab or student or for all."""
    for entry in record.entries:
        if lab in (None, entry.lab) and student in (None, entry.student) and (text := _told(record, entry)):
            name = record.get(SEMESTER, "student", entry.student)[0] if entry.student else ""
            source = f" ({entry.source})" if entry.source and entry.kind != "decision" else ""
            yield Event(date_text(entry.at), entry.lab, name, text + source)


def _told(record: Record, entry: Entry) -> str:
    value = entry.value
    match entry.kind:
        case "submission":
            earned = sum(
                mark[1] for mark in value.get("marks", ()) if mark[2] in ("correct", "follow_through")
            )
            text = _("Submission {file}: {status}, automatic points: {points}")
            return text.format(
                file=value["file"], status=_(STATUS_LABELS[value["status"]]), points=number(earned)
            )
        case "conclusion":
            return f"{_('Conclusion')}: {_points(value)}"
        case "adjustment":
            return f"{_('Adjustment')}: {_points(value and value['points'])}"
        case "comment":
            return f"{_('Comment')}: {value or '—'}"
        case "decision":
            words = {"accepted": _("Accepted"), "dismissed": _("Left as marked"), None: _("Reopened")}
            return f"{words[value]}: {entry.source}"
        case "pin" if value not in (None, NO_ATTEMPT):
            file = record.get(entry.lab, "submission", entry.student, value)["file"]
            return _("Chosen to count: {file}").format(file=file)
        case "pin":
            return _("No submission counts") if value else _("The rule chooses the submission")
        case "rules":
            return SemesterRules(**value).text() if entry.lab == SEMESTER else _lab_rules(LabRules(**value))
    return ""


def _points(value: Any) -> str:
    return "—" if value is None else number(value)


def _lab_rules(rules: LabRules) -> str:
    return f"{_('Weight')}: {number(rules.weight)}. {rules.text()}"
