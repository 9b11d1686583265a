"""One try at a problem: its numbers, the check, the hint and the worked solution."""

import secrets
from collections.abc import Mapping
from typing import Any

from heatlab.course import _cards
from heatlab.course._cards import Page, markdown_text
from heatlab.course._definition import Lab
from heatlab.course._marking import mark_steps
from heatlab.course._plain import plain_value
from heatlab.course._score import Mark, mark_card
from heatlab.course._showing import show
from heatlab.course._steps import Quantity, solve
from heatlab.course._variants import MAX_VARIANT_NUMBER, Variant
from heatlab.course._working import Working, latex_symbol, work_out
from heatlab.course.problems._catalogue import find_problem
from heatlab.i18n import _, unit_text


def fresh_variant() -> Variant:
    return Variant(number=secrets.randbelow(MAX_VARIANT_NUMBER))


def open_problem(name: str, *, variant: int | None = None) -> "Attempt":
    """Open a problem such as ``"4.2"`` on fresh numbers, or on the same ones for the same ``variant``.

    >>> open_problem("4.1", variant=1).given == open_problem("4.1", variant=1).given
    True
    """
    return Attempt(Case(find_problem(name), fresh_variant() if variant is None else Variant(number=variant)))


def with_unit(item: Quantity) -> str:
    return f"{item.title}, {unit_text(item.unit)}" if item.unit else item.title


class Case:
    """A problem with its numbers drawn and solved."""

    def __init__(self, lab: Lab, variant: Variant) -> None:
        self.lab = lab
        self._drawn = lab.given(variant)
        self.values = solve(lab.steps, self._drawn)

    @property
    def heading(self) -> str:
        return f"{self.lab.name}. {_(self.lab.title)}"

    @property
    def stated(self) -> list[Quantity]:
        """A step with no points is a value that the student would have looked up."""
        lab = self.lab
        return [
            *(item for item in lab.givens if item.shown),
            *(step for step in lab.steps if not step.points),
        ]

    def statement(self, heading: str, *, names: bool = False) -> str:
        rows = []
        for item in self.stated:
            value = markdown_text(item.text(self.values[item.name])).replace(" ", "\u00a0")
            name = f" (`{item.name}`)" if names else ""
            rows.append(
                f"- {markdown_text(item.title)}{name}: ${latex_symbol(item)}$\u00a0=\u00a0**{value}**"
            )
        return "\n".join(
            [f"**{markdown_text(heading)}.** {markdown_text(_(self.lab.introduction))}\n", *rows]
        )

    def marks(self, answers: Mapping[str, Any]) -> dict[str, Mark]:
        return mark_steps(self.lab.steps, self._drawn, answers)

    def workings(self) -> list[Working]:
        workings = work_out(self.lab.steps, self.lab.givens, self.values)
        return [working for working in workings if working.step.points]


class Attempt:
    """A problem on one set of numbers. At the end of a cell it shows its statement."""

    def __init__(self, case: Case) -> None:
        self._case = case

    @property
    def given(self) -> dict[str, Any]:
        """The stated values, by name."""
        return {item.name: self._case.values[item.name] for item in self._case.stated}

    def answer(self, /, *unnamed: Any, **answers: Any) -> None:
        """Show the verdicts on answers given by step name, as a lab does."""
        values = {name: plain_value(value) for name, value in answers.items()}
        marks = self._case.marks(values)
        cards = [mark_card(marks[name]) for name in marks if name in answers]
        if unnamed or not answers or answers.keys() - marks.keys():
            advice = _("Name each answer as the problem does: {names}.")
            names = ", ".join(f"{name}=…" for name in marks)
            cards.append(_cards.notice_card(advice.format(names=names), warning=True))
        show(_cards.joined(cards))

    def hint(self, *, formulas: bool = False) -> Page:
        """Where to start and, on request, the formulas with no numbers in them."""
        text = _(self._case.lab.steps[-1].hint)
        lines = [f"${' = '.join(working.parts[:2])}$" for working in self._case.workings() if formulas]
        shown = [rf"> $\displaystyle {line[1:]}" for line in lines]
        return Page("\n\n".join([markdown_text(text), *shown]), "\n".join([text, *lines]))

    def solution(self) -> Page:
        """Each step written out: formula, numbers, result."""
        return _cards.working_page(self._case.workings())

    def _repr_markdown_(self) -> str:
        asked = (
            f"{markdown_text(with_unit(step))} (`{name}`)" for name, step in self._case.lab.asked.items()
        )
        return (
            f"{self._case.statement(self._case.heading, names=True)}\n\n**{_('Find:')}** {'; '.join(asked)}."
        )

    def __repr__(self) -> str:
        stated = (f"{item.title}: {item.text(self._case.values[item.name])}" for item in self._case.stated)
        asked = "; ".join(map(with_unit, self._case.lab.asked.values()))
        return "\n".join(
            [self._case.heading, _(self._case.lab.introduction), *stated, f"{_('Find:')} {asked}."]
        )
