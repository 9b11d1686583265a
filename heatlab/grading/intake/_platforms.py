"""What a learning platform writes into the names of the files that it hands over."""

import re
import time
from contextlib import suppress
from typing import Literal, NamedTuple

from heatlab.course._variants import name_words

# A group with no number is Moodle's default group.
_MOODLE = re.compile(r"(?:^|/)(?P<name>[^/]+?)(?:_(?P<id>\d+))?_assignsubmission_")
_CANVAS = re.compile(
    r"(?:^|/)(?P<name>(?:[^\W\d_][^\s_/]*)?)_(?P<late>(?:LATE|late)_)?(?P<id>\d+)_(?P<file>\d+)_(?=[^/])"
)
_BLACKBOARD = re.compile(r"(?:^|/)[^/]*_(?P<id>[^_/]+)_attempt_(?P<date>\d{4}(?:-\d\d){5})")
_ANONYMOUS = ("participant", "участник", "учасник")
_LAB_WORD = re.compile(r"(?i)(lab|lr|work|report|project|untitled|лаб|лр|работа|отч[её]т|проект)\w?\d*")
TEAM_WORDS = frozenset(
    ("team", "group", "pair", "бригада", "группа", "подгруппа", "команда", "звено", "пара", "група")
)


class Sender(NamedTuple):
    """The account that handed a file in. ``download`` is the part of the file's path before its name."""

    platform: Literal["Moodle", "Canvas", "Blackboard"]
    download: str
    id: str
    name: str = ""
    handed_in: float = 0

    @property
    def is_anonymous(self) -> bool:
        """Whether the platform tells people apart without saying who they are."""
        return self.platform == "Blackboard" or self.name.strip().casefold() in ("", *_ANONYMOUS)

    @property
    def account(self) -> str:
        """As an instructor sees it on the platform, such as "Participant 11"."""
        return f"{self.name} {self.id}".strip()

    @property
    def sounds_like_a_team(self) -> bool:
        """Moodle's name of a person has two words or more, and may follow their group's after a dash."""
        if self.platform == "Canvas":
            return re.sub(r"\d+$", "", self.name.casefold()) in TEAM_WORDS
        words = [word for word in name_words(self.name) if word.isalpha()]
        member = [word for word in name_words(self.name.partition("-")[2]) if word.isalpha()]
        is_called_a_team = TEAM_WORDS.intersection(words) and len(member) < 2
        return not self.is_anonymous and bool(len(words) < 2 or is_called_a_team)


def sender_of(label: str) -> Sender | None:
    """Who a platform says handed in the file with this path.

    >>> sender_of("in/twostudent_LATE_12_902_lab2.ipynb")[:4], sender_of("lab2_2026_1005_final.ipynb")
    (('Canvas', 'in', '12', 'twostudent'), None)
    """
    if found := _MOODLE.search(label):
        return Sender("Moodle", label[: found.start()], found["id"] or "", found["name"])
    if found := _BLACKBOARD.search(label):
        with suppress(ValueError, OverflowError):
            handed_in = time.mktime(time.strptime(found["date"], "%Y-%m-%d-%H-%M-%S"))
            return Sender("Blackboard", label[: found.start()], found["id"], handed_in=handed_in)
    found = _CANVAS.search(label)
    # A student's own "name_05_10_lab" has a date where Canvas has the longer number of a file.
    if found and (found["late"] or len(found["file"]) > 2) and not _LAB_WORD.fullmatch(found["name"]):
        return Sender("Canvas", label[: found.start()], found["id"], found["name"])
    return None
