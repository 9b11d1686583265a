"""Whether the variant that a notebook was opened on is its owner's, and what to say if it is not."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from heatlab.course._variants import Variant, name_words
from heatlab.grading.intake._names import resembles
from heatlab.grading.intake._roster import Roster, Student
from heatlab.grading.intake._teams import listed_in
from heatlab.i18n import _

_MOST_QUOTED = 100


def same_key(one: str, other: str) -> bool:
    """Whether two course keys give the same variants."""
    return Variant(course_key=one).seed == Variant(course_key=other).seed


@dataclass(frozen=True)
class Owner:
    """A student, the variant that the roster gives them, and the ``team`` whose variants serve as well."""

    student: Student
    assigned: Variant
    roster: Roster
    team: Sequence[Student] = ()

    def has(self, typed: Variant) -> bool:
        """Whether work on this variant is marked on it."""
        key = self.assigned.course_key
        if typed.seed in (self.assigned.seed, *(mate.variant(key).seed for mate in self.team)):
            return True
        return typed.number is None and same_key(typed.course_key, key) and self._is_called(typed.student)

    def findings(self, typed: Variant, *, has_work: bool) -> Iterator[str]:
        """For the instructor: each way in which the notebook's opening departs from the roster."""
        if self.team and self.has(typed):
            return
        name = " ".join(typed.student.split())[:_MOST_QUOTED]
        if name_words(name) not in ((), name_words(self.student.name)):
            if self._is_called(name):
                finding = _("The name is typed differently from the roster: {name}.")
            elif self.roster.find(name):
                finding = _("The notebook has another student's name: {name}.")
            else:
                finding = _("The notebook has another name, which is not on the roster: {name}.")
            yield finding.format(name=name)
        if typed.is_demonstration:
            yield from [_("No name was typed in the notebook.")] if has_work else []
            return
        if typed.number != self.assigned.number:
            finding = (
                _("The notebook does not use variant {assigned} from the roster.")
                if typed.number is None
                else _("The notebook uses variant {typed}, which is not this student's.")
            )
            yield finding.format(typed=typed.number, assigned=self.assigned.number)
        if not same_key(typed.course_key, self.assigned.course_key):
            key = typed.course_key[:_MOST_QUOTED]
            yield (
                _("The notebook has another course key: “{key}”.").format(key=key)
                if key.strip()
                else _("The notebook has no course key.")
            )

    def cause(self, typed: Variant) -> str:
        """For the student: why the notebook showed other numbers than theirs. It names nobody else."""
        key = self.assigned.course_key
        if typed.is_demonstration:
            return _("No name was typed in your notebook, so it showed the demonstration numbers.")
        if self.has(Variant(typed.student, typed.number, key)):
            cause = _('Your notebook was opened with the wrong course key: it needs course_key="{key}".')
            return cause.format(key=key)
        if typed.number != self.assigned.number is not None:
            cause = _("Your notebook was opened on the wrong variant: it needs variant={number}.")
            return cause.format(number=self.assigned.number)
        return _("The notebook was not opened on your variant.")

    def _is_called(self, typed: str) -> bool:
        if self.team:
            is_the_teams = self.student.team and name_words(typed) == name_words(self.student.team)
            if is_the_teams or set(listed_in(typed, self.roster)) & set(self.team):
                return True
        found = self.roster.find(typed)
        return self.student in found if found else resembles(name_words(typed), self.student.words)
