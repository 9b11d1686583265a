"""What grading finds, before it is written to any file."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, Self, TypeAlias

from heatlab.course._definition import Lab
from heatlab.course._score import Score
from heatlab.course._steps import Step
from heatlab.course._variants import Variant
from heatlab.grading.intake._matching import Unmatched
from heatlab.grading.intake._roster import Student
from heatlab.i18n import N_, _, number

Status: TypeAlias = Literal["graded", "timeout", "unreadable", "missing"]

_MOST_NAMED = 5
STATUS_LABELS: dict[Status, str] = {
    "graded": N_("graded"),
    "timeout": N_("stopped at a limit"),
    "unreadable": N_("unreadable"),
    "missing": N_("not handed in"),
}


class ManualMark(NamedTuple):
    """What the instructor typed for one student and lab."""

    conclusion_points: float | None = None
    adjustment: float | None = None
    comment: str = ""


class Flag(str):
    """A sentence for the instructor, with a ``kind`` that is the same in every language and release.

    A flag whose kind is a key of the result's ``alternatives`` can be settled by accepting that one.

    >>> Flag("It is a draft.", "draft").kind
    'draft'
    """

    kind: str

    def __new__(cls, sentence: str, kind: str = "note") -> Self:
        flag = super().__new__(cls, sentence)
        flag.kind = kind
        return flag


def kind_of(sentence: str) -> str:
    """The kind of a flag or notice, which may be a plain text."""
    return sentence.kind if isinstance(sentence, Flag) else "note"


# The kinds of flag that come with an alternative.
OTHER_VARIANT = "other_variant"
SAVED_OUTPUTS = "saved_outputs"


class Alternative(NamedTuple):
    """Another way to mark the same file, which counts only if the instructor accepts it."""

    variant: Variant
    score: Score


@dataclass
class Result:
    """One student's work on one lab.

    ``variant`` is the one it was marked on. ``flags`` are for the instructor and may name other students;
    ``notices`` and ``errors`` are for the student. Accepting an alternative drops the notices of its kind.

    ``digest`` tells one file's content from another's. ``modified`` is the file's date, in seconds since
    1970 or 0, and ``is_dated`` says that a platform set it, and not a student's clock. ``formulas``
    holds the student's code by step name. ``evidence`` is plain JSON that the record keeps as it is, such as
    the raw ``"answers"`` and the ``"observations"``. ``penalty`` is the share of the points that lateness
    costs. ``earlier_mark`` was given to a conclusion that has since been rewritten.
    """

    student: Student
    variant: Variant
    status: Status = "missing"
    score: Score | None = None
    file: str = ""
    moodle_id: str = ""
    flags: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    manual: ManualMark = field(default_factory=ManualMark)
    alternatives: dict[str, Alternative] = field(default_factory=dict)
    digest: str = ""
    modified: float = 0
    is_dated: bool = False
    formulas: dict[str, str] = field(default_factory=dict)
    evidence: dict[str, Any] = field(default_factory=dict)
    penalty: float = 0
    earlier_mark: float | None = None

    @property
    def automatic_points(self) -> float:
        return self.score.points if self.score else 0

    @property
    def conclusion(self) -> str:
        return self.score.conclusion if self.score else ""

    @property
    def awaits_mark(self) -> bool:
        return bool(self.conclusion) and self.manual.conclusion_points is None

    def tell_both(self, sentence: str) -> None:
        """Flag something that the student is told as well."""
        self.flags.append(sentence)
        self.notices.append(sentence)


class Likeness(NamedTuple):
    """A ``flag`` on one result that holds for as long as the ``other`` one counts too."""

    result: Result
    other: Result
    flag: Flag


@dataclass
class LabResults:
    """A class's results for one lab, in the roster's order."""

    lab: Lab
    results: list[Result]
    course_key: str = ""

    def __post_init__(self) -> None:
        # The maximum is one for the whole class, and a class whose conclusions nobody marks can reach it.
        self.counts_conclusions = any(
            each.manual.conclusion_points is not None or each.earlier_mark is not None
            for each in self.results
        )
        self.max_points = self.lab.max_points + (self.lab.conclusion_points if self.counts_conclusions else 0)

    @property
    def steps(self) -> list[Step]:
        """What earns automatic marks, in the order of a score's marks."""
        return graded_steps(self.lab)

    def points(self, result: Result) -> float:
        """The total, with the instructor's marks."""
        earned = (result.automatic_points + (result.manual.conclusion_points or 0)) * (1 - result.penalty)
        return min(max(round(earned + (result.manual.adjustment or 0), 6), 0), self.max_points)

    def unmarked_conclusions(self) -> int:
        return sum(each.awaits_mark for each in self.results)


@dataclass
class Grading:
    """The results for each lab, and the files that could be given to nobody."""

    labs: list[LabResults]
    unmatched: list[Unmatched]


def graded_steps(lab: Lab) -> list[Step]:
    return [*lab.asked.values(), *([lab.function.as_step] if lab.function else [])]


def first_few(names: Sequence[str], separator: str = "; ") -> str:
    """The start of a list, for a sentence.

    >>> first_few(list("abcde")), first_few(list("abcdef"))
    ('a; b; c; d; e', 'a; b; c; d; e…')
    """
    return separator.join(names[:_MOST_NAMED]) + ("…" if names[_MOST_NAMED:] else "")


def out_of(points: float, most: float) -> str:
    """Points as they are said.

    >>> out_of(7.5, 10)
    '7.5 of 10'
    """
    return _("{points} of {most}").format(points=number(points), most=number(most))
