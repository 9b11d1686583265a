"""Which files are the work of a group, and who is in it."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from heatlab.course._variants import name_words
from heatlab.grading.intake._paper import Paper
from heatlab.grading.intake._platforms import TEAM_WORDS
from heatlab.grading.intake._roster import Roster, Student

_BETWEEN_NAMES = re.compile(r"[,;&+/\n]|\s(?:and|и|та)\s")


class Team(NamedTuple):
    """``owners`` get the file, which may be on the variant of any of the ``members``.

    ``is_listed`` says that they are known from more than the names inside the notebook.
    """

    owners: tuple[Student, ...]
    members: tuple[Student, ...]
    is_listed: bool


def teams_of(
    places: Mapping[Paper, list[Student] | None], roster: Roster, groups: Mapping[str, Sequence[Student]]
) -> dict[Paper, Team]:
    """The team of each paper that has one. ``places`` has those whom each paper's path names."""
    listed = _listed_teams(roster, groups)
    teams = dict(_copies_for_each_member(places))
    for paper, placed in places.items():
        sender = paper.sender
        if placed:
            # One of a team may hand its work in alone, which gives the others nothing.
            if len(placed) == 1 and placed[0].team:
                mates = tuple(listed[_joined(placed[0].team)])
                teams.setdefault(paper, Team((placed[0],), mates, True))
            continue
        names = [sender.name] if sender else [paper.label.removesuffix(".ipynb"), *paper.label.split("/")]
        keys = (_joined(name) for name in names if any(map(str.isalpha, name)))
        if members := next((listed[key] for key in keys if key in listed), None):
            if sender or members[0].team:  # a folder named after a study group holds each student's own
                teams[paper] = Team(tuple(members), tuple(members), True)
        elif sender and sender.sounds_like_a_team:
            same = [each for each in places if each.sender == sender and each.variant]
            inside = tuple(dict.fromkeys(one for each in same for one in _named_inside(each, roster)))
            teams.update({paper: Team(inside, inside, False)} if inside else {})
        elif not sender and paper.variant and len(both := listed_in(paper.variant.student, roster)) > 1:
            teams[paper] = Team(tuple(both), tuple(both), False)
    return teams


def listed_in(typed: str, roster: Roster) -> list[Student]:
    """The students in a text such as "Student One, Student Two"."""
    found = (roster.find(name) for name in _BETWEEN_NAMES.split(typed[:1000]))
    return list(dict.fromkeys(students[0] for students in found if len(students) == 1))


def _named_inside(paper: Paper, roster: Roster) -> list[Student]:
    typed = paper.variant.student if paper.variant else ""
    named = roster.named_by(paper.variant)
    return listed_in(typed, roster) or (named if len(named) == 1 or not typed.strip() else [])


def _joined(team: str) -> str:
    """A team's name as platforms and rosters agree on it: "Team 1", "team1" and "1" are one."""
    text = "".join(word for part in team.split() for word in name_words(part))
    return re.sub(f"^({'|'.join(sorted(TEAM_WORDS))})(no)?(?=.)", "", text)


def _listed_teams(roster: Roster, groups: Mapping[str, Sequence[Student]]) -> dict[str, Sequence[Student]]:
    by_group, by_team = defaultdict(list), defaultdict(list)
    for student in roster.students:
        by_team[_joined(student.team)].append(student)
        if any(map(str.isalpha, student.group)):  # group "1" is not "Team 1"
            by_group[_joined(student.group)].append(student)
    listed = {**by_group, **{_joined(name): members for name, members in groups.items()}, **by_team}
    return {name: members for name, members in listed.items() if name and members}


def _copies_for_each_member(places: Mapping[Paper, list[Student] | None]) -> Iterator[tuple[Paper, Team]]:
    """Older Moodle hands over a group's files once for each member, as "Group-Member"."""
    copies = defaultdict(list)
    for paper, placed in places.items():
        if paper.moodle_id and paper.sender and placed and len(placed) == 1:
            group, name = paper.sender.name, ""
            while "-" in group and len(set(name_words(name)) & set(placed[0].words)) < 2:
                group, _dash, last = group.rpartition("-")
                name = f"{last} {name}"
            if name and not set(name_words(group)) <= set(placed[0].words):
                file = paper.label.rpartition("_assignsubmission_")[2]
                copies[paper.sender.download, group, file, paper.upload.size].append((paper, placed[0]))
    for same in copies.values():
        members = tuple(dict.fromkeys(student for _paper, student in same))
        if len(members) > 1:
            yield from ((paper, Team((student,), members, True)) for paper, student in same)
