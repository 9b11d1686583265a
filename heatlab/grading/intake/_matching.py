"""Whose each file is. What is in doubt is listed, never guessed.

A platform's prefix, or a folder or file named after a student, says who handed it in. That outweighs the
name typed inside, which may be a friend's. With no such name, the one inside decides.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from heatlab.grading.intake._paper import Paper
from heatlab.grading.intake._platforms import Sender
from heatlab.grading.intake._roster import Roster, Student
from heatlab.grading.intake._teams import teams_of
from heatlab.i18n import _

_MOST_DASHES = 6
_ENDING = re.compile(r"(\.(ipynb|json|txt|html?|py|pdf|docx?|zip|rar|7z))+$", re.IGNORECASE)


class Unmatched(NamedTuple):
    label: str
    reason: str


@dataclass
class Matches:
    papers: dict[Student, list[Paper]] = field(default_factory=lambda: defaultdict(list))
    unmatched: list[Unmatched] = field(default_factory=list)


def match(
    papers: Iterable[Paper], roster: Roster, groups: Mapping[str, Sequence[Student]] | None = None
) -> Matches:
    """Give each paper to its student or team. Files that are no notebooks and name nobody are passed over.

    ``groups`` has the members of Moodle's groups, if its worksheet is at hand.
    """
    places = {paper: named_by_place(paper, roster) for paper in papers}
    teams = teams_of(places, roster, groups or {})
    matches = Matches()
    vouched: set[tuple[Student, str]] = set()  # by more than the name inside
    for paper, placed in places.items():
        team = teams.get(paper)
        owners = list(team.owners) if team else _owners(paper, placed, roster)
        if team:
            shared = replace(paper, team=team.members, is_shared=not placed, is_team_listed=team.is_listed)
            for owner in owners:
                matches.papers[owner].append(shared)
                vouched |= {(owner, paper.label)} if team.is_listed else set()
        elif len(owners) == 1:
            matches.papers[owners[0]].append(paper)
            if placed and not _is_only_a_file_name(paper, roster):
                vouched.add((owners[0], paper.label))
        elif paper.is_notebook or paper.moodle_id:
            matches.unmatched.append(Unmatched(paper.label, _reason(paper, owners, placed is not None)))
    _part_with_mixed_accounts(matches, vouched)
    for student, own in matches.papers.items():
        for paper, reason in dict(_of_strangers(own, student, roster, vouched)).items():
            own.remove(paper)
            matches.unmatched.append(Unmatched(paper.label, reason))
    matches.unmatched = list(dict.fromkeys(matches.unmatched))
    return matches


def named_by_place(paper: Paper, roster: Roster) -> list[Student] | None:
    """Those whom the file's path can name; None if it names no person."""
    sender = paper.sender
    if sender is None:
        return _named_in(paper.label, roster) or None
    named = _of_account(sender, roster)
    return named or (_named_in(paper.label, roster) or None if sender.is_anonymous else [])


def _named_in(path: str, roster: Roster) -> list[Student]:
    names = (_ENDING.sub("", name) for name in path.split("/"))
    return next(filter(None, map(roster.find, names)), [])


def _of_account(sender: Sender, roster: Roster) -> list[Student]:
    named = roster.with_account(sender.account)
    if not (named or sender.is_anonymous):
        is_canvas = sender.platform == "Canvas"
        named = roster.find_joined(sender.name) if is_canvas else []
        # Older Moodle puts a group's name and a dash before each member's.
        parts = sender.name.split("-")
        for name in ("-".join(parts[start:]) for start in range(min(len(parts), _MOST_DASHES))):
            named = named or roster.find(name, may_lack_patronymic=True)
    # An outer folder is the instructor's way to say whose a file is when the platform's name fits nobody.
    return named or _named_in(sender.download, roster)


def _is_only_a_file_name(paper: Paper, roster: Roster) -> bool:
    """Under anonymous marking a student chose the file's name, as they did the name inside."""
    return paper.sender is not None and not _of_account(paper.sender, roster)


def _owners(paper: Paper, placed: list[Student] | None, roster: Roster) -> list[Student]:
    inside = roster.named_by(paper.variant)
    if placed is None:
        return inside
    return [student for student in placed if student in inside] or placed


def _part_with_mixed_accounts(matches: Matches, vouched: set[tuple[Student, str]]) -> None:
    """An anonymous account is one person, so its notebooks must agree on who that is."""
    named: dict[Sender, dict[Student, list[Paper]]] = defaultdict(lambda: defaultdict(list))
    for student, own in matches.papers.items():
        for paper in own:
            if paper.sender and not paper.team and (student, paper.label) not in vouched:
                named[paper.sender][student].append(paper)
    for students in (students for students in named.values() if len(students) > 1):
        reason = _("The notebooks of this one account name several students: {names}.")
        reason = f"{reason.format(names='; '.join(each.name for each in students))} {_account_advice()}"
        for student, own in students.items():
            for paper in own:
                matches.papers[student].remove(paper)
                matches.unmatched.append(Unmatched(paper.label, reason))


def _of_strangers(
    papers: list[Paper], student: Student, roster: Roster, vouched: set[tuple[Student, str]]
) -> Iterator[tuple[Paper, str]]:
    """Those of a student's papers that may come from someone else, each with the reason."""
    placed = [paper for paper in papers if paper.is_notebook and (student, paper.label) in vouched]
    folders = {"", *(paper.folder for paper in placed)}
    for paper in papers:
        if placed and paper.is_notebook and not paper.sender and paper.folder not in folders:
            reason = _("It may be {student}'s, but so may a file in another folder.")
            yield paper, reason.format(student=student.name)

    # A platform numbers people anew for each assignment, so only one lab of one download can clash.
    rivals: dict[tuple[str, str], dict[str, tuple[bool, bool]]] = defaultdict(dict)
    for paper in papers:
        if paper.sender and paper.lab:
            claims = rivals[paper.sender.download, paper.lab]
            claim = ((student, paper.label) in vouched, student in roster.named_by(paper.variant))
            claims[paper.sender.account] = max(claim, claims.get(paper.sender.account, claim))
    for (download, lab), claims in rivals.items():
        best = [account for account, claim in claims.items() if claim == max(claims.values())]
        doubted = set(claims) - set(best if len(best) == 1 else ())
        reason = _("Several accounts handed in work as {student}: {accounts}. Each is a different person.")
        reason = f"{reason.format(student=student.name, accounts='; '.join(claims))} {_account_advice()}"
        for paper in papers:
            sender = paper.sender
            if (
                sender
                and sender.download == download
                and sender.account in doubted
                and paper.lab in ("", lab)
            ):
                yield paper, reason


def _account_advice() -> str:
    return _("Type each student's account in a column “Moodle name” of the roster.")


def _reason(paper: Paper, candidates: list[Student], is_placed: bool) -> str:
    if candidates:
        names = "; ".join(student.name for student in candidates[:5])
        return _("It fits several students: {names}.").format(names=names)
    typed = paper.variant.student.strip()[:100] if paper.variant else ""
    inside = _("The name inside is “{name}”.").format(name=typed) if typed else ""
    if is_placed and paper.sender:
        reason = _(
            "The name from {platform} is not on the roster; a column “Moodle name” there can supply it, "
            "or a column “Team” if it is a group's."
        )
        return f"{reason.format(platform=paper.sender.platform)} {inside}".strip()
    if typed:
        return _("The name inside, “{name}”, is not on the roster.").format(name=typed)
    return paper.fault or _("Neither its folder nor its content names a student on the roster.")
