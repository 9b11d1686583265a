"""An exam ticket: one item on each lecture, a problem or a question."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from heatlab.course._variants import Dice, Variant
from heatlab.course.problems._attempt import Case
from heatlab.course.problems._catalogue import LECTURES, Lecture, problems_of, questions_of
from heatlab.i18n import _, get_language, number
from heatlab.panels._questions import Question

PROBLEMS_EACH = 4
PROBLEM_POINTS, QUESTION_POINTS = 2, 1


@dataclass(frozen=True)
class Item:
    lecture: Lecture
    task: Case | Question

    @property
    def max_points(self) -> int:
        return PROBLEM_POINTS if isinstance(self.task, Case) else QUESTION_POINTS

    def points(self, answer: Mapping[str, Any] | int | None) -> float:
        """``answer`` holds a problem's values by step name, or is the index of a question's option."""
        if isinstance(self.task, Question):
            return QUESTION_POINTS * (isinstance(answer, int) and self.task.options[answer].is_right)
        marks = self.task.marks(answer if isinstance(answer, Mapping) else {})
        return PROBLEM_POINTS * sum(mark.points for mark in marks.values()) / self.task.lab.max_points


def draw_ticket(variant: Variant) -> list[Item]:
    """The problems, then the questions, each in the order of the course."""
    dice = Dice(f"ticket\n{variant.seed}")
    order = dice.shuffled("lectures", LECTURES)
    items = []
    for lecture in order[:PROBLEMS_EACH]:
        items.append(Item(lecture, Case(dice.pick(lecture.stem, problems_of(lecture)), variant)))
    for lecture in order[PROBLEMS_EACH:]:
        question = dice.pick(lecture.stem, questions_of(lecture, get_language()))
        options = tuple(dice.shuffled(f"options {lecture.stem}", question.options))
        items.append(Item(lecture, replace(question, options=options)))
    return sorted(items, key=lambda item: (isinstance(item.task, Question), item.lecture.number))


def outcome(items: Sequence[Item], answers: Sequence[Any]) -> str:
    """The score and the lectures to reread, in Markdown."""
    points = [item.points(answer) for item, answer in zip(items, answers, strict=True)]
    score = _("Points: {points} of {most}.").format(
        points=number(round(sum(points), 1)), most=sum(item.max_points for item in items)
    )
    weak = [item.lecture for item, earned in zip(items, points, strict=True) if earned < item.max_points]
    if not weak:
        return f"**{score}** {_('Nothing to reread. Try another ticket.')}"
    links = (f"- {lecture.link}" for lecture in LECTURES if lecture in weak)
    return "\n".join([f"**{score}** {_('Reread these lectures:')}\n", *links])
