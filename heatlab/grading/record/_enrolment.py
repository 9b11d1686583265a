"""The students of a semester, who keep their numbers in the record while the roster changes."""

from collections import Counter
from collections.abc import Callable
from dataclasses import astuple, replace

from heatlab.course._variants import name_words
from heatlab.grading.intake._names import resembles, shortened
from heatlab.grading.intake._roster import Roster, Student
from heatlab.grading.record._log import SEMESTER, Record
from heatlab.i18n import _

_WORK = ("submission", "conclusion", "adjustment", "comment")


def students_of(record: Record) -> dict[int, Student]:
    """Everyone in the gradebook, by number, in the order of the rosters."""
    listed = record.all(SEMESTER, "student")
    return {number: Student(*listed[number, ""].value) for number in record.get(SEMESTER, "order") or ()}


def enrol(record: Record, roster: Roster, tell: Callable[[str], None]) -> dict[Student, int]:
    """Take in a roster, and return each of its students' numbers. Nobody who has work is ever dropped."""
    known = students_of(record)
    numbers, revised = _recognised(known, roster)
    absent = {number: each for number, each in known.items() if number not in numbers.values()}
    if struck_off := [number for number, each in absent.items() if each.group in revised]:
        working = {entry.student for entry in record.entries if entry.kind in _WORK}
        if kept := [absent[number].name for number in struck_off if number in working]:
            message = _("No longer on the roster, but kept in the gradebook with their marks: {names}.")
            tell(message.format(names="; ".join(kept)))
        absent = {each: absent[each] for each in absent if each in working or each not in struck_off}
    taken = {name_words(each.name) for each in absent.values()}
    for student in roster.students:
        number = numbers.setdefault(student, len(record.all(SEMESTER, "student")) + 1)
        if number in known and known[number].words != student.words:
            message = _("“{old}” is now “{new}” on the roster, and keeps the marks.")
            tell(message.format(old=known[number].name, new=student.name))
        if name_words(student.name) in taken:  # a namesake from another group's roster
            student = replace(
                student, name=f"{student.name} ({student.group or number})", listed_name=student.name
            )
        record.put(SEMESTER, "student", astuple(student), number)
    listed = [numbers[student] for student in roster.students]
    is_whole = len(absent) < len(known) - len(absent)
    staying = [number for number in known if number in absent or number in numbers.values()]
    order = dict.fromkeys([*listed, *absent] if is_whole else [*staying, *listed])
    record.put(SEMESTER, "order", list(order))
    return numbers


def _recognised(known: dict[int, Student], roster: Roster) -> tuple[dict[Student, int], set[str]]:
    """Who is who, and the groups of which the roster is a new version rather than a part."""
    numbers: dict[Student, int] = {}

    def pair_by(key: Callable[[Student], object]) -> None:
        olds, news = left(), [student for student in roster.students if student not in numbers]
        old_keys, new_keys = Counter(key(known[old]) for old in olds), Counter(map(key, news))
        by_key = {key(known[old]): old for old in olds}
        numbers.update(
            {new: by_key[key(new)] for new in news if old_keys[key(new)] == new_keys[key(new)] == 1}
        )

    def left() -> list[int]:
        found = set(numbers.values())
        return [number for number in known if number not in found]

    def pair_if(fits: Callable[[Student, Student], bool]) -> None:
        olds, news = left(), [student for student in roster.students if student not in numbers]
        pairs = [(new, old) for new in news for old in olds if fits(known[old], new)]
        counts = Counter(side for each in pairs for side in each)
        numbers.update({new: old for new, old in pairs if counts[new] == counts[old] == 1})

    def revised() -> set[str]:
        sizes = Counter(each.group for each in known.values())
        found = Counter(known[number].group for number in numbers.values())
        return {group for group, size in sizes.items() if 2 * found[group] >= size}

    pair_by(lambda each: (each.name, each.group))
    pair_by(lambda each: (each.words, each.group))
    # In another group, one name is one person only if the roster is otherwise the same class.
    names = {each.words for each in known.values()}
    is_same_class = 2 * sum(each.words in names for each in roster.students) > len(roster.students)
    pair_if(
        lambda old, new: old.words == new.words and (is_same_class or not (old.group and new.group)),
    )
    groups = revised()

    def is_respelt(old: Student, new: Student) -> bool:
        if (old.group, old.number) != (new.group, new.number):
            return False
        is_mended = (
            old.group in groups and len(old.words) == len(new.words) and resembles(old.words, new.words)
        )
        return is_mended or shortened(old.words, new.words)

    pair_if(is_respelt)
    return numbers, revised()
