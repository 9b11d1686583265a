"""Personal variants: the same numbers for the same person, on every machine and in every release.

Everything here is frozen. A change to how a name is reduced or hashed gives students other numbers
than the ones they have already worked with.
"""

import hashlib
import json
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import TypeVar

from heatlab.course._plain import MAX_TEXT, plain_text
from heatlab.errors import InputError
from heatlab.i18n import _

T = TypeVar("T")

MAX_VARIANT_NUMBER = 10**9
# The Latin ë is a common stand-in for ё; apostrophes come in many shapes.
_SAME_LETTERS = str.maketrans("ёë", "ее", "'’ʼ`")


def name_words(name: str) -> tuple[str, ...]:
    """The words of a name, free of letter case, spacing, punctuation, word order and ё.

    >>> name_words("  ЁЛКИН   Студент ") == name_words("студент елкин")
    True
    """
    folded = unicodedata.normalize("NFKC", name).casefold().translate(_SAME_LETTERS)
    # Stress marks and the invisible characters that come with pasted text.
    visible = "".join(letter for letter in folded if unicodedata.category(letter) not in ("Mn", "Cf"))
    return tuple(sorted(re.findall(r"[^\W_]+", visible)))


@dataclass(frozen=True)
class Variant:
    """Whose work it is. A ``number``, if there is one, decides the numbers; otherwise the name does."""

    student: str = ""
    number: int | None = None
    course_key: str = ""

    def __post_init__(self) -> None:
        for argument in ("student", "course_key"):
            if not isinstance(getattr(self, argument), str):
                raise InputError(
                    _('Write {argument} as text in quotes, like {argument}="…".').format(argument=argument)
                )
        if self.number is not None and not (
            type(self.number) is int and 0 <= self.number <= MAX_VARIANT_NUMBER
        ):
            raise InputError(
                _("The variant is {value!r}, but must be a whole number such as 17.").format(
                    value=self.number
                )
            )

    @property
    def is_demonstration(self) -> bool:
        """Whether it belongs to nobody."""
        return self.number is None and not name_words(self.student)

    def description(self) -> str:
        """Whose variant it is, in a sentence."""
        student = plain_text(" ".join(self.student.split()), MAX_TEXT)
        if self.is_demonstration:
            return _("This is a demonstration variant, which earns no marks.")
        if self.number is None:
            return _("Personal variant of {student}.").format(student=student)
        if not student:
            return _("Variant {number}.").format(number=self.number)
        return _("Variant {number}, {student}.").format(number=self.number, student=student)

    @cached_property
    def seed(self) -> str:
        """Equal for two variants exactly when they stand for the same numbers."""
        key = "".join(unicodedata.normalize("NFKC", self.course_key).casefold().split())
        return json.dumps([key, name_words(self.student) if self.number is None else self.number])


@lru_cache(maxsize=1024)
def _ladder(low: float, high: float, step: float) -> tuple[Decimal, Decimal, int]:
    """The first value, the step and the count of values, in decimals so that each stays round."""
    start, end, stride = (Decimal(str(value)) for value in (low, high, step))
    return start, stride, int((end - start) / stride) + 1


class Dice:
    """Choices that follow from a seed by SHA-256.

    Each choice has a name and depends on that name alone, so a new one does not disturb the others.

    >>> Dice("a seed").between("length_m", 200, 900, step=50)
    350
    """

    def __init__(self, seed: str) -> None:
        self._seed = seed

    def _below(self, name: str, count: int) -> int:
        digest = hashlib.sha256(f"{self._seed}\n{name}".encode()).digest()
        return int.from_bytes(digest, "big") % count

    def pick(self, name: str, options: Sequence[T]) -> T:
        """One of the options."""
        return options[self._below(name, len(options))]

    def between(self, name: str, low: float, high: float, *, step: float = 1) -> float:
        """A round number from ``low`` to ``high`` inclusive; an int if ``low`` and ``step`` are ints."""
        start, stride, count = _ladder(low, high, step)
        value = start + stride * self._below(name, count)
        return int(value) if isinstance(low, int) and isinstance(step, int) else float(value)

    def shuffled(self, name: str, items: Sequence[T]) -> list[T]:
        """The items in an order of the dice's choosing."""
        order = sorted(range(len(items)), key=lambda index: self._below(f"{name}\n{index}", 2**64))
        return [items[index] for index in order]
