"""The files that one student has handed in for one lab, and which of them counts."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import reduce

from heatlab.course._definition import Lab
from heatlab.grading._results import Result
from heatlab.grading.intake._roster import Student
from heatlab.grading.record._log import Entry, Record
from heatlab.grading.record._packing import Unpacker
from heatlab.grading.record._rules import LabRules, lab_rules

# A pin with this value sets all of a student's files aside.
NO_ATTEMPT = "none"

_ANONYMOUS = re.compile(r"(^|/)(participant|участник) ?_\d+_assignsubmission", re.IGNORECASE)
# A student's computer may be in any time zone.
_CLOCKS_DIFFER_S = 86_400
# Archivers put 1980 for an unknown date.
_YEAR_2000 = 946_684_800


@dataclass
class Attempt:
    """One file as last marked, with an ``accepted`` alternative and its lateness worked in.

    ``handed_in`` is an ISO date that can be trusted, or "". ``is_outdated``: Moodle has a later file.
    """

    entry: Entry
    result: Result
    handed_in: str = ""
    is_draft: bool = False
    is_outdated: bool = False
    days_late: int = 0
    accepted: str = ""

    @property
    def key(self) -> str:
        return self.entry.subject

    @property
    def worth(self) -> float:
        return round(self.result.automatic_points * (1 - self.result.penalty), 6)

    def case_key(self, kind: str) -> str:
        """What a decision on a flag is kept under. An accepted variant holds for a resubmission too."""
        other = self.result.alternatives.get(kind)
        return f"{kind} {other.variant.seed if other and 'variant' in kind else self.key}"


def anonymous_number(result: Result) -> str:
    """The participant's number, where Moodle hid the name and so cannot vouch for it."""
    return result.moodle_id if _ANONYMOUS.search(result.file) else ""


def attempts_of(record: Record, lab: Lab, students: dict[int, Student]) -> dict[int, list[Attempt]]:
    """Each student's attempts, in the order in which they were first graded."""
    titles = {subject: entry.value for (_nobody, subject), entry in record.all(lab.name, "title").items()}
    unpacker, rules = Unpacker(lab, titles), lab_rules(record, lab.name)
    attempts = defaultdict(list)
    for (number, _key), entry in record.all(lab.name, "submission").items():
        if number in students:
            attempt = Attempt(entry, unpacker.result(entry.value, students[number]))
            _accept(record, attempt)
            _date(record, attempt, rules)
            attempts[number].append(attempt)
    return attempts


def counted(attempts: Sequence[Attempt], rules: LabRules, pin: str | None) -> Attempt | None:
    """A file that could be marked goes before one that could not. Among equals the latest counts."""
    if pin:
        return next((each for each in attempts if each.key == pin), None)
    fit = [each for each in attempts if each.result.score]
    fit = fit or [each for each in attempts if each.result.status != "missing"] or list(attempts)
    # Another participant's file with this student's name inside is no resubmission.
    first = next(filter(None, (anonymous_number(each.result) for each in fit)), "")
    fit = [each for each in fit if anonymous_number(each.result) in ("", first)]
    if rules.counts == "best":
        fit = [each for each in fit if each.worth == max(other.worth for other in fit)]
    return latest(fit) if fit else None


def latest(attempts: Sequence[Attempt]) -> Attempt:
    """By their dates, as far as those can be compared, and else by the order of grading."""
    return reduce(lambda kept, later: kept if _is_older(later, kept) else later, attempts)


def _is_older(one: Attempt, other: Attempt) -> bool:
    if one.handed_in and other.handed_in:
        return one.handed_in < other.handed_in
    if one.result.is_dated != other.result.is_dated:
        return False
    slack = 0 if one.result.is_dated else _CLOCKS_DIFFER_S
    return _YEAR_2000 < one.result.modified < other.result.modified - slack


def _accept(record: Record, attempt: Attempt) -> None:
    result, decisions = attempt.result, record.all(attempt.entry.lab, "decision")
    made = {
        kind: decisions.get((attempt.entry.student, attempt.case_key(kind))) for kind in result.alternatives
    }
    accepted = [(entry.id, kind) for kind, entry in made.items() if entry and entry.value == "accepted"]
    if accepted:
        attempt.accepted = max(accepted)[1]
        result.variant, result.score = result.alternatives[attempt.accepted]
        result.status = "graded"


def _date(record: Record, attempt: Attempt, rules: LabRules) -> None:
    lab, number, result = attempt.entry.lab, attempt.entry.student, attempt.result
    first, result.modified, result.is_dated = record.get(lab, "dates", number, attempt.key) or (0, 0, False)
    moodle = record.get(lab, "moodle", number, attempt.key) or {}
    attempt.handed_in = moodle.get("date", "")
    attempt.is_draft, attempt.is_outdated = moodle.get("draft", False), moodle.get("outdated", False)
    if rules.trusts_files and not attempt.handed_in and first > _YEAR_2000:
        attempt.handed_in = datetime.fromtimestamp(first).replace(second=0, microsecond=0).isoformat()
    attempt.days_late, penalty = rules.lateness(attempt.handed_in, record.get(lab, "extension", number) or "")
    result.penalty = (
        0 if record.get(lab, "decision", number, attempt.case_key("late")) == "accepted" else penalty
    )
