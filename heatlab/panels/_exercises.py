"""Panels for exercises with typed answers: one at a time with help, or a whole paper handed in at once."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from html import escape
from typing import Any

import ipywidgets as widgets

from heatlab.i18n import _
from heatlab.panels._cell_widgets import close_tree
from heatlab.panels._questions import Question


@dataclass(frozen=True)
class Exercise:
    """Texts are Markdown. ``check`` turns what is typed in the named ``fields`` into verdicts in HTML."""

    statement: str
    fields: Mapping[str, str]
    check: Callable[[Mapping[str, str]], str]
    hints: Mapping[str, str]
    solution: str


@dataclass(frozen=True)
class Paper:
    """``outcome`` gets each exercise's fields and the index of each chosen option, and returns Markdown."""

    tasks: Sequence[Exercise | Question]
    outcome: Callable[[Sequence[Any]], str]


def _write(area: Any, markdown: str = "") -> None:
    """An output area typesets formulas and follows links as a cell does."""
    output = {"output_type": "display_data", "data": {"text/markdown": markdown}, "metadata": {}}
    area.outputs = (output,) if markdown else ()


def _prose(html: str) -> str:
    return f'<div style="line-height: 1.35; padding: 4px 0">{html}</div>'


def _button(label: str, action: Callable[[], None], style: str = "") -> Any:
    button = widgets.Button(description=label, button_style=style, layout={"width": "auto"})
    button.on_click(lambda _button: action())
    return button


def _row(children: Iterable[Any]) -> Any:
    return widgets.HBox(list(children), layout={"flex_flow": "row wrap"})


def _refill(box: Any, children: Iterable[Any]) -> None:
    old, box.children = box.children, list(children)
    for child in old:
        close_tree(child)


class _ExerciseForm:
    """The statement, and beside it a field for each answer."""

    def __init__(self, exercise: Exercise, *, helped: bool) -> None:
        self.exercise = exercise
        self.verdicts, self.help, statement = widgets.HTML(), widgets.Output(), widgets.Output()
        _write(statement, exercise.statement)
        self.fields = {
            name: widgets.Text(continuous_update=False, layout={"width": "140px"}) for name in exercise.fields
        }
        rows = [
            widgets.HBox([widgets.HTML(_prose(escape(label)), layout={"flex": "1"}), self.fields[name]])
            for name, label in exercise.fields.items()
        ]
        self.buttons = {}
        if helped:
            self.buttons[_("Check")] = _button(_("Check"), self.check, "primary")
            for label, text in {**exercise.hints, _("Solution"): exercise.solution}.items():
                self.buttons[label] = _button(label, partial(_write, self.help, text))
            for field in self.fields.values():
                field.observe(lambda _change: self.check(), "value")
        halves = ([statement], [*rows, _row(self.buttons.values()), self.verdicts])
        columns = _row(widgets.VBox(half, layout={"flex": "1 1 360px"}) for half in halves)
        self.box = widgets.VBox([columns, self.help], layout={"margin": "8px 0"})

    @property
    def answer(self) -> dict[str, str]:
        return {name: field.value.strip(" \"'«»") for name, field in self.fields.items()}

    def check(self) -> None:
        self.verdicts.value = _prose(self.exercise.check(self.answer))

    def hand_in(self) -> None:
        for field in self.fields.values():
            field.disabled = True
        self.check()
        _write(
            self.help,
            f"<details>\n<summary>{_('Solution')}</summary>\n\n{self.exercise.solution}\n\n</details>",
        )


class _QuestionForm:
    def __init__(self, question: Question, place: int) -> None:
        self.question, self.verdicts = question, widgets.HTML()
        text = widgets.HTML(_prose(f"<b>{place}. {escape(question.text)}</b>"))
        options = [(option.answer, index) for index, option in enumerate(question.options)]
        self.choice = widgets.RadioButtons(options=options, value=None, layout={"width": "auto"})
        self.box = widgets.VBox([text, self.choice, self.verdicts])

    @property
    def answer(self) -> int | None:
        return self.choice.value

    def hand_in(self) -> None:
        self.choice.disabled = True
        chosen = [] if self.answer is None else [self.question.options[self.answer]]
        right = next(option for option in self.question.options if option.is_right)
        lines = [
            f"<b>{_('✓ Right.') if option.is_right else _('✗ Not so.')}</b> {escape(option.explanation)}"
            for option in chosen
        ]
        if right not in chosen:
            lead = _("The right answer:")
            lines.append(f"<b>{lead}</b> {escape(right.answer.rstrip('.'))}. {escape(right.explanation)}")
        self.verdicts.value = _prose("<br>".join(lines))


class ExercisePanel:
    """``groups`` holds, by group and by title, what makes each exercise anew."""

    def __init__(self, groups: Mapping[str, Mapping[str, Callable[[], Exercise]]], first: str) -> None:
        self._groups, self._body = groups, widgets.VBox()
        self.group = widgets.Dropdown(options=list(groups), value=first, layout={"flex": "1 1 280px"})
        self.title = widgets.Dropdown(layout={"flex": "1 1 280px"})
        self.again = _button(_("New numbers"), self._renew)
        self.box = widgets.VBox([_row([self.group, self.title, self.again]), self._body])
        self.title.observe(lambda change: self._renew() if change.new else None, "value")
        self.group.observe(lambda _change: self._list_titles(), "value")
        self._list_titles()

    def _list_titles(self) -> None:
        self.title.options = list(self._groups[self.group.value])
        self.title.index = 0

    def _renew(self) -> None:
        self.form = _ExerciseForm(self._groups[self.group.value][self.title.value](), helped=True)
        _refill(self._body, [self.form.box])


class PaperPanel:
    """Nothing is checked or hinted at until the whole paper is handed in."""

    def __init__(self, draw: Callable[[], Paper]) -> None:
        self._draw, self._body, self.result = draw, widgets.VBox(), widgets.Output()
        self.done = _button(_("Hand the ticket in"), self._hand_in, "primary")
        # Far from the other button, since it wipes the answers.
        self.again = _button(_("Another ticket"), self._renew)
        self.box = widgets.VBox([_row([self.again]), self._body, _row([self.done]), self.result])
        self._renew()

    def _renew(self) -> None:
        self._paper = self._draw()
        self.forms: list[_ExerciseForm | _QuestionForm] = [
            _QuestionForm(task, place) if isinstance(task, Question) else _ExerciseForm(task, helped=False)
            for place, task in enumerate(self._paper.tasks, 1)
        ]
        _refill(self._body, (form.box for form in self.forms))
        _write(self.result)
        self.done.disabled = False

    def _hand_in(self) -> None:
        self.done.disabled = True
        for form in self.forms:
            form.hand_in()
        _write(self.result, self._paper.outcome([form.answer for form in self.forms]))
