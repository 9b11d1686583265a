"""Whose each file is, and which of a student's files is marked. What is in doubt is listed, never guessed.

A folder or file named after a student says who handed it in, and outweighs the name typed inside, which
may be a friend's. With no such name, the one inside decides.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from heatlab.course._variants import Variant
from heatlab.grading.intake._roster import Roster, Student
from heatlab.grading.intake._uploads import Upload
from heatlab.i18n import _

_MOODLE_PREFIX = re.compile(r"(?:^|/)(?P<name>[^/]+?)_(?P<id>\d+)_assignsubmission_")
_BLIND_MARKING = ("participant", "участник")
_ENDING = re.compile(r"(\.(ipynb|json|txt|html?|py|pdf|docx?|zip|rar|7z))+$", re.IGNORECASE)
# Files that were packed or copied together differ by the moments that this took, not by their age.
_SAME_DATE_S = 10


@dataclass(frozen=True)
class Paper:
    """A file after a first look: the lab and variant that it claims, or the ``fault`` that hides them."""

    upload: Upload
    is_notebook: bool = True
    lab: str = ""
    variant: Variant | None = None
    saved_answers: int = 0
    fault: str = ""

    @property
    def label(self) -> str:
        return self.upload.label

    @property
    def is_nameless(self) -> bool:
        """Whether it is open on the demonstration variant, as the workbook's blank labs are."""
        return self.variant is not None and self.variant.is_demonstration

    @property
    def folder(self) -> str:
        return self.label.rpartition("/")[0]

    @property
    def moodle_id(self) -> str:
        prefix = _MOODLE_PREFIX.search(self.label)
        return prefix["id"] if prefix else ""


class Unmatched(NamedTuple):
    label: str
    reason: str


@dataclass
class Matches:
    papers: dict[Student, list[Paper]] = field(default_factory=lambda: defaultdict(list))
    unmatched: list[Unmatched] = field(default_factory=list)


def match(papers: Iterable[Paper], roster: Roster) -> Matches:
    """Give each paper to its student. Files that are no notebooks and name nobody are passed over."""
    matches = Matches()
    for paper in papers:
        placed, inside = named_by_place(paper, roster), _named_inside(paper, roster)
        owners = inside if placed is None else placed
        if placed and len(placed) > 1:
            owners = [student for student in placed if student in inside] or placed
        if len(owners) == 1:
            matches.papers[owners[0]].append(paper)
        elif paper.is_notebook or paper.moodle_id:
            matches.unmatched.append(Unmatched(paper.label, _reason(paper, owners, placed is not None)))
    for student, own in matches.papers.items():
        for paper in _of_strangers(own, student, roster):
            own.remove(paper)
            reason = _("It may be {student}'s, but so may a file in another folder.").format(
                student=student.name
            )
            matches.unmatched.append(Unmatched(paper.label, reason))
    return matches


def named_by_place(paper: Paper, roster: Roster) -> list[Student] | None:
    """Those whom the file's path can name; None if it names no person."""

    def named_in(path: str) -> list[Student]:
        names = (_ENDING.sub("", name) for name in path.split("/"))
        return next(filter(None, map(roster.find, names)), [])

    prefix = _MOODLE_PREFIX.search(paper.label)
    if prefix and prefix["name"].strip().casefold() not in _BLIND_MARKING:
        # An outer folder is the instructor's way to say whose a file is when Moodle's name fits nobody.
        return roster.find(prefix["name"], may_lack_patronymic=True) or named_in(
            paper.label[: prefix.start()]
        )
    return named_in(paper.label) or None


def choose(papers: list[Paper], lab: str, graded_labs: Collection[str]) -> tuple[Paper | None, list[str]]:
    """The one of a student's files to mark for a lab, and the flags that say what was left aside."""

    def latest_first(fits: Callable[[Paper], object]) -> list[Paper]:
        return sorted(filter(fits, papers), key=lambda paper: paper.upload.modified, reverse=True)

    readable = latest_first(lambda paper: paper.lab == lab) or latest_first(
        lambda paper: paper.is_notebook and not paper.lab and not paper.fault
    )
    damaged = latest_first(lambda paper: paper.fault)
    if not readable:
        if damaged:
            return damaged[0], []
        if strays := latest_first(lambda paper: paper.lab and paper.lab not in graded_labs):
            flag = _("{file} is a notebook of another lab, {lab}.")
            return None, [flag.format(file=strays[0].label, lab=strays[0].lab)]
        has_notebook = any(paper.is_notebook for paper in papers)
        return (None if has_notebook else next(iter(latest_first(bool)), None)), []

    latest = [each for each in readable if readable[0].upload.modified - each.upload.modified < _SAME_DATE_S]
    chosen = max(latest, key=_signs_of_being_later)
    flags = []
    if others := [paper for paper in (*readable, *damaged) if paper is not chosen]:
        if len(latest) > 1:
            flag = _("Several files of the same date: the fullest, {file}, was marked, and not {others}.")
        elif damaged:
            flag = _("Several files: the latest readable one, {file}, was marked, and not {others}.")
        else:
            flag = _("Several files: the latest, {file}, was marked, and not {others}.")
        flags.append(flag.format(file=chosen.label, others=", ".join(paper.label for paper in others[:5])))
    return chosen, flags


def _signs_of_being_later(paper: Paper) -> tuple[int, bool, int, int, str]:
    """Among files of one date: more answers, a name typed in, a later second, a longer label, as "x (2)"."""
    second = int(paper.upload.modified)
    return paper.saved_answers, not paper.is_nameless, second, len(paper.label), paper.label


def _named_inside(paper: Paper, roster: Roster) -> list[Student]:
    if paper.variant is None:
        return []
    typed, number = paper.variant.student, paper.variant.number
    named = roster.find(typed) if typed.strip() else roster.students
    numbered = [student for student in named if number is not None and student.number == number]
    return numbered or (named if typed.strip() else [])


def _of_strangers(papers: list[Paper], student: Student, roster: Roster) -> list[Paper]:
    """Those of a student's papers that may come from someone who is not on the roster."""
    doubted = set()
    moodle_ids = {paper.moodle_id for paper in papers} - {""}
    if len(moodle_ids) > 1:  # namesakes in Moodle, of whom the roster has one
        doubted = moodle_ids - {
            paper.moodle_id for paper in papers if student in _named_inside(paper, roster)
        }
    placed = [paper for paper in papers if paper.is_notebook and named_by_place(paper, roster)]
    folders = {"", *(paper.folder for paper in placed)}
    return [
        paper
        for paper in papers
        if paper.moodle_id in doubted or (placed and paper.is_notebook and paper.folder not in folders)
    ]


def _reason(paper: Paper, candidates: list[Student], is_placed: bool) -> str:
    if candidates:
        names = "; ".join(student.name for student in candidates[:5])
        return _("It fits several students: {names}.").format(names=names)
    typed = paper.variant.student.strip()[:100] if paper.variant else ""
    inside = _("The name inside is “{name}”.").format(name=typed) if typed else ""
    if is_placed:
        reason = _("The name from Moodle is not on the roster; a column “Moodle name” there can supply it.")
        return f"{reason} {inside}".strip()
    if typed:
        return _("The name inside, “{name}”, is not on the roster.").format(name=typed)
    return paper.fault or _("Neither its folder nor its content names a student on the roster.")
