"""The students of a class, and finding them by a name however it is written."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import permutations

from heatlab.course._variants import Variant, name_words
from heatlab.grading.intake._names import Words, abbreviated, in_latin, shortened, without_labels
from heatlab.i18n import _

_MOST_WORDS_JOINED = 5


@dataclass(frozen=True)
class Student:
    """A person on the roster. ``name`` is unique: a namesake's has the group or the variant after it."""

    name: str
    group: str = ""
    number: int | None = None
    moodle_name: str = ""
    listed_name: str = ""
    team: str = field(default="", compare=False)

    @cached_property
    def words(self) -> Words:
        """The words of the name as the roster has it."""
        return name_words(self.listed_name or self.name)

    def variant(self, course_key: str) -> Variant:
        return Variant(self.name, self.number, course_key)

    def details(self) -> str:
        """The group and the variant number, as far as there are any."""
        number = "" if self.number is None else _("variant {number}").format(number=self.number)
        return ", ".join(filter(None, (self.group, number)))


class Roster:
    """The students in the order listed, with ``notes`` on how the file was understood."""

    def __init__(self, students: Iterable[Student], notes: Iterable[str] = ()) -> None:
        self.students = list(students)
        self.notes = list(notes)
        self._by_name: dict[Words, list[Student]] = defaultdict(list)
        self._by_word: dict[str, list[Student]] = defaultdict(list)
        for student in self.students:
            for words in {student.words, name_words(student.name), name_words(student.moodle_name)} - {()}:
                self._by_name[words].append(student)
            for word in set(student.words):
                self._by_word[word].append(student)

    def find(self, name: str, *, may_lack_patronymic: bool = False) -> list[Student]:
        """Everyone whose name this can be. An exact match shuts out the rest, unless it may be cut short."""
        spellings = (name_words(name), name_words(without_labels(name)))
        return next(filter(None, (self._find(words, may_lack_patronymic) for words in spellings)), [])

    def find_joined(self, name: str) -> list[Student]:
        """Those whose name this is with its words run together, as Canvas writes it."""
        return list(self._by_joined_words.get(in_latin("".join(re.findall(r"\w", name.casefold()))), ()))

    def with_account(self, account: str) -> list[Student]:
        """Those whose name on the platform is given as exactly this, such as "Participant 11"."""
        words = name_words(account)
        return [each for each in self._by_name.get(words, ()) if name_words(each.moodle_name) == words]

    def named_by(self, variant: Variant | None) -> list[Student]:
        """Those whom a notebook's name or, failing that, its variant number can mean."""
        if variant is None:
            return []
        typed, number = variant.student.strip(), variant.number
        named = self.find(typed) if typed else self.students
        numbered = [student for student in named if number is not None and student.number == number]
        return numbered or (named if typed else [])

    @cached_property
    def _by_joined_words(self) -> dict[str, dict[Student, None]]:
        index: dict[str, dict[Student, None]] = defaultdict(dict)
        for student in self.students:
            for words in (student.words[:_MOST_WORDS_JOINED], name_words(student.moodle_name)):
                for count in range(2, min(len(words), _MOST_WORDS_JOINED) + 1):
                    for order in permutations(words, count):
                        index[in_latin("".join(order))][student] = None
        return index

    def _find(self, words: Words, may_lack_patronymic: bool) -> list[Student]:
        exact = self._by_name.get(words, [])
        if exact and not may_lack_patronymic:
            return list(exact)
        sharers = dict.fromkeys(student for word in words for student in self._by_word.get(word, ()))
        whole = [*exact, *(each for each in sharers if each not in exact and shortened(words, each.words))]
        return whole or [each for each in sharers if abbreviated(words, each.words)]
