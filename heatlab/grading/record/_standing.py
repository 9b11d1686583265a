"""Where each student stands in one lab: the file that counts, the instructor's marks and the open flags."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from heatlab.course._definition import Lab
from heatlab.course._registry import LAB_NAMES, load_lab
from heatlab.grading._dates import date_text
from heatlab.grading._results import OTHER_VARIANT, Flag, LabResults, ManualMark, Result, kind_of
from heatlab.grading.intake._matching import Unmatched
from heatlab.grading.record._attempts import Attempt, anonymous_number, attempts_of, counted
from heatlab.grading.record._enrolment import students_of
from heatlab.grading.record._log import SEMESTER, Record
from heatlab.grading.record._packing import digest_of, stand_in, text_key
from heatlab.grading.record._rules import lab_rules
from heatlab.i18n import _, number

# The subject of a conclusion's mark that came before any text was known. The first text takes it.
ANY_TEXT = ""
LATE = "late"


class Case(NamedTuple):
    """A flag, and the decision on it: "" while it is open, "accepted" or "dismissed"."""

    key: str
    flag: Flag
    decision: str


@dataclass
class Standing:
    number: int
    result: Result
    attempts: list[Attempt]
    counted: Attempt | None
    pin: str | None
    cases: list[Case] = field(default_factory=list)

    @property
    def text_key(self) -> str:
        return ANY_TEXT if self.result.evidence.get("text_is_lost") else text_key(self.result)


def graded_labs(record: Record) -> list[str]:
    """The course's labs in their order, and then the instructor's own."""
    names = [subject for _nobody, subject in record.all(SEMESTER, "lab")]
    return sorted(names, key=lambda name: [*LAB_NAMES, name].index(name))


def outlined(record: Record, name: str) -> Lab:
    """Enough of a lab for its points, with nothing to import."""
    return stand_in(name, record.get(SEMESTER, "lab", subject=name))


def lab_of(record: Record, name: str) -> Lab:
    """The lab as the pages show it. An instructor's own file is not run for that."""
    return load_lab(name) if name in LAB_NAMES else outlined(record, name)


def course_keys(record: Record) -> dict[str, str]:
    return {name: entry.value for (_nobody, name), entry in record.all(SEMESTER, "course_key").items()}


def unmatched_files(record: Record) -> list[Unmatched]:
    entries = record.all(SEMESTER, "unmatched").items()
    return [Unmatched(label, entry.value["reason"]) for (_nobody, label), entry in entries if entry.value]


class LabStandings:
    """The whole class in one lab, in the roster's order."""

    def __init__(self, record: Record, lab: Lab) -> None:
        self._record, self.lab, self.rules = record, lab, lab_rules(record, lab.name)
        students, key = students_of(record), course_keys(record).get(lab.name, "")
        attempts = attempts_of(record, lab, students)
        self.of: dict[int, Standing] = {}
        for place, student in students.items():
            pin = record.get(lab.name, "pin", place)
            chosen = counted(attempts[place], self.rules, pin)
            result = replace(chosen.result) if chosen else Result(student, student.variant(key))
            self.of[place] = Standing(place, result, attempts[place], chosen, pin)
        self._marks = self._by_student("conclusion")
        self._likenesses = self._by_student("likeness")
        for standing in self.of.values():
            self._add_manual_marks(standing)
            self._add_cases(standing)
        self.graded = LabResults(lab, [standing.result for standing in self.of.values()], key)

    def undated_remark(self) -> str:
        """A sentence if the deadline cannot be held against some of the work."""
        count = sum(
            bool(each.counted and each.result.score and not each.counted.handed_in)
            for each in self.of.values()
        )
        remark = _(
            "Submissions with no trustworthy date, and so with no penalty: {count}. "
            "Moodle's grading worksheet has the dates."
        )
        return remark.format(count=count) if count and self.rules.deadline else ""

    def _by_student(self, kind: str) -> Mapping[int, dict[str, Any]]:
        values: dict[int, dict[str, Any]] = defaultdict(dict)
        for entry in sorted(self._record.all(self.lab.name, kind).values()):
            if (value := entry.value) is not None:
                values[entry.student][entry.subject] = value
        return values

    def _add_manual_marks(self, standing: Standing) -> None:
        def given(kind: str) -> Any:
            return self._record.get(self.lab.name, kind, standing.number)

        marks = self._marks[standing.number]
        points = marks.get(standing.text_key, marks.get(ANY_TEXT))
        adjustment = given("adjustment")
        standing.result.manual = ManualMark(
            points, adjustment and adjustment["points"], given("comment") or ""
        )
        was_cleared = (standing.number, standing.text_key) in self._record.all(self.lab.name, "conclusion")
        if points is None and marks and not was_cleared:
            standing.result.earlier_mark = [*marks.values()][-1]

    def _add_cases(self, standing: Standing) -> None:
        result, attempt = standing.result, standing.counted
        flags = dict(self._flags(standing, attempt)) if attempt else {}
        if result.status == "missing" and result.manual.conclusion_points:
            text = _("The conclusion has a mark, but the record holds no notebook.")
            flags["no_notebook"] = Flag(text, "no_notebook")
        for key, flag in flags.items():
            decision = self._record.get(self.lab.name, "decision", standing.number, key) or ""
            standing.cases.append(Case(key, flag, decision))
        result.flags = [case.flag for case in standing.cases if not case.decision]
        if attempt:
            kept = [notice for notice in result.notices if kind_of(notice) != attempt.accepted]
            result.notices = [*kept, *self._notices(standing, attempt)]
            numbers = {anonymous_number(each.result) for each in standing.attempts} - {""}
            known = (each.result.moodle_id for each in (attempt, *reversed(standing.attempts)))
            result.moodle_id = "" if len(numbers) > 1 and not standing.pin else next(filter(None, known), "")

    def _flags(self, standing: Standing, attempt: Attempt) -> Iterator[tuple[str, Flag]]:
        seen = set()
        for flag in (*attempt.result.flags, *self._later_flags(standing, attempt)):
            kind = kind_of(flag)
            is_told_by_text = kind == "note" or kind in seen or kind.endswith("_file")
            seen.add(kind)
            yield attempt.case_key(f"{kind} {digest_of(flag)}" if is_told_by_text else kind), Flag(flag, kind)
        for key, likeness in self._likenesses[standing.number].items():
            other = self.of.get(likeness["student"])
            if (
                likeness["own"] == attempt.key
                and other
                and other.counted
                and other.counted.key == likeness["other"]
            ):
                yield key, Flag(likeness["text"], likeness["kind"])

    def _later_flags(self, standing: Standing, attempt: Attempt) -> Iterator[Flag]:
        """What no single grading could see."""
        result = standing.result
        if result.earlier_mark is not None:
            text = _("The conclusion has changed since it was marked {points}, and is to be marked again.")
            yield Flag(text.format(points=number(result.earlier_mark)), "rewritten")
        adjustment = self._record.get(self.lab.name, "adjustment", standing.number)
        if adjustment and adjustment["points"] and adjustment["attempt"] not in (None, attempt.key):
            text = _("The adjustment of {points} was made for another submission, and still counts.")
            yield Flag(text.format(points=number(adjustment["points"])), "earlier_adjustment")
        if attempt.is_draft:
            yield Flag(_("In Moodle this is a draft, which the student has not submitted."), "draft")
        if attempt.is_outdated:
            text = _("Moodle has a later submission than the one marked. Download it and grade it.")
            yield Flag(text, "outdated")
        if attempt.days_late:
            yield Flag(_lateness(attempt), LATE)
        if not standing.pin:
            yield from _of_other_files(standing.attempts, attempt, is_by_date=self.rules.counts == "latest")

    def _notices(self, standing: Standing, attempt: Attempt) -> Iterator[str]:
        if attempt.accepted == OTHER_VARIANT:
            yield _("The instructor has accepted the variant on which the notebook was solved.")
        elif attempt.accepted:
            yield _("The instructor has accepted the saved outputs of the notebook.")
        if attempt.result.penalty:
            yield _lateness(attempt)
        if len(standing.attempts) > 1 and not standing.pin:
            yield self.rules.which_counts()
            if standing.attempts[-1].result.status == "unreadable" and attempt.result.score:
                yield _("Your last file could not be read, so an earlier one counts.")


def _lateness(attempt: Attempt) -> str:
    text = _("Handed in on {date}. Days late: {days}.")
    cost = _("The penalty is {percent} % of the points.") if attempt.result.penalty else ""
    return f"{text} {cost}".strip().format(
        date=date_text(attempt.handed_in),
        days=attempt.days_late,
        percent=number(100 * attempt.result.penalty),
    )


def _of_other_files(attempts: list[Attempt], chosen: Attempt, *, is_by_date: bool) -> Iterator[Flag]:
    numbers = sorted({anonymous_number(each.result) for each in attempts} - {""})
    if len(numbers) > 1:
        text = _(
            "Moodle's participants {numbers} have each handed in a notebook with this name. "
            "The first is marked, and none of them gets a grade in Moodle."
        )
        yield Flag(text.format(numbers=", ".join(numbers)), "participants_file")
        return
    last, best = attempts[-1], max(attempts, key=lambda each: each.worth)
    if last is not chosen and last.result.status == "unreadable":
        text = _("A later file, {file}, cannot be read. The earlier one still counts.")
        yield Flag(text.format(file=last.result.file), "unreadable_file")
    elif last is not chosen and last.result.score and is_by_date:
        text = _("{file} was graded later, but has an earlier date, and does not count.")
        yield Flag(text.format(file=last.result.file), "older_file")
    if best.worth > chosen.worth:
        text = _("The submission that counts earns {points}; another one earned {more}.")
        yield Flag(text.format(points=number(chosen.worth), more=number(best.worth)), "lower")
