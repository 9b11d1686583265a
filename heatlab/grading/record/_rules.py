"""The instructor's rules: which submission counts, what lateness costs, and how labs make a final mark."""

import math
from dataclasses import asdict, dataclass, replace
from datetime import datetime, timedelta
from typing import Any

from heatlab.errors import InputError
from heatlab.grading._dates import date_text, read_date
from heatlab.grading.record._log import SEMESTER, Record
from heatlab.i18n import N_, _, number

COUNTS = {"latest": N_("the latest submission"), "best": N_("the best submission")}
_MOST_WEIGHT = 1000


@dataclass(frozen=True)
class LabRules:
    """``late_percent`` is lost for each day begun after the ``deadline``, up to ``late_most`` in all."""

    weight: float = 1
    counts: str = "latest"
    deadline: str = ""
    late_percent: float = 0
    late_most: float = 100
    trusts_files: bool = False

    def __post_init__(self) -> None:
        check_range(_("Weight"), self.weight, 0, _MOST_WEIGHT)
        check_range(_("Penalty for each day late, %"), self.late_percent, 0, 100)
        check_range(_("Largest penalty, %"), self.late_most, 0, 100)

    def lateness(self, handed_in: str, extension: str) -> tuple[int, float]:
        """The days late, and the share of the points that they cost."""
        if not (self.deadline and handed_in):
            return 0, 0
        delay = datetime.fromisoformat(handed_in) - datetime.fromisoformat(max(self.deadline, extension))
        days = max(0, math.ceil(delay / timedelta(days=1)))
        return days, min(days * self.late_percent, self.late_most) / 100

    def which_counts(self) -> str:
        if self.counts == "best":
            return _("Of several submissions, the best counts.")
        return _("Of several submissions, the latest counts.")

    def text(self) -> str:
        sentences = [self.which_counts()]
        if self.deadline:
            sentences.append(_("Deadline: {date}.").format(date=date_text(self.deadline)))
        if self.deadline and self.late_percent:
            penalty = _("Each day late costs {percent} % of the points, up to {most} %.")
            sentences.append(penalty.format(percent=number(self.late_percent), most=number(self.late_most)))
        return " ".join(sentences)


@dataclass(frozen=True)
class SemesterRules:
    """The least total, in per cent, for the marks 3, 4 and 5, and the least of ``each_lab`` for a pass."""

    three: float = 50
    four: float = 70
    five: float = 85
    each_lab: float = 0

    def __post_init__(self) -> None:
        check_range(_("Least in each lab, %"), self.each_lab, 0, 100)
        if not 0 <= self.three <= self.four <= self.five <= 100:
            raise InputError(_("The totals for the marks 3, 4 and 5 must rise, and lie from 0 to 100 %."))

    def text(self) -> str:
        scale = _(
            "The total is the weighted mean of the labs. "
            "A pass and a 3 need {three} %, a 4 {four} %, a 5 {five} %."
        )
        each = _("A pass also needs {each_lab} % in each lab.") if self.each_lab else ""
        return f"{scale} {each}".strip().format(
            **{name: number(value) for name, value in asdict(self).items()}
        )


def lab_rules(record: Record, lab: str) -> LabRules:
    return LabRules(**record.get(lab, "rules") or {})


def semester_rules(record: Record) -> SemesterRules:
    return SemesterRules(**record.get(SEMESTER, "rules") or {})


def set_rules(record: Record, lab: str, **changes: Any) -> None:
    """Change some rules of a lab or of the semester. A deadline is taken as it was typed."""
    if typed := changes.get("deadline", "").strip():
        if not (deadline := read_date(typed)):
            message = _("“{text}” is not a date. Type the deadline as 2026-10-05 18:00 or 05.10.2026.")
            raise InputError(message.format(text=typed))
        changes["deadline"] = deadline.isoformat()
    elif "deadline" in changes:
        changes["deadline"] = ""
    rules = semester_rules(record) if lab == SEMESTER else lab_rules(record, lab)
    if (changed := replace(rules, **changes)) != rules:
        record.put(lab, "rules", asdict(changed))


def check_range(title: str, value: float | None, low: float, high: float) -> None:
    if value is not None and not low <= value <= high:
        message = _("{value} is out of range. Type a number from {low} to {high}.")
        raise InputError(
            f"{title}: {message.format(value=number(value), low=number(low), high=number(high))}"
        )
