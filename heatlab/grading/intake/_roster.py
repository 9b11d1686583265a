"""The students of a class, and finding them by a name however it is written."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from heatlab.course._variants import Variant, name_words
from heatlab.grading.intake._names import Words, abbreviated, shortened, without_labels
from heatlab.i18n import _


@dataclass(frozen=True)
class Student:
    """A person on the roster. ``name`` is unique: a namesake's has the group or the variant after it."""

    name: str
    group: str = ""
    number: int | None = None
    moodle_name: str = ""
    listed_name: str = ""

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

    def _find(self, words: Words, may_lack_patronymic: bool) -> list[Student]:
        exact = self._by_name.get(words, [])
        if exact and not may_lack_patronymic:
            return list(exact)
        sharers = dict.fromkeys(student for word in words for student in self._by_word.get(word, ()))
        whole = [*exact, *(each for each in sharers if each not in exact and shortened(words, each.words))]
        return whole or [each for each in sharers if abbreviated(words, each.words)]
