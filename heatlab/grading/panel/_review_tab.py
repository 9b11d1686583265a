"""The third tab: one student at a time, to mark the conclusion, settle the flags and adjust."""

import math
from functools import partial
from typing import Any

import ipywidgets as widgets

from heatlab.errors import InputError
from heatlab.grading._dates import date_text
from heatlab.grading._results import OTHER_VARIANT, out_of
from heatlab.grading.pages._markup import joined, tag
from heatlab.grading.panel._parts import button, field, row, typed_number
from heatlab.grading.panel._session import Session
from heatlab.grading.panel._work_card import heading, work_card
from heatlab.grading.record._attempts import NO_ATTEMPT
from heatlab.grading.record._filing import decide, give_mark
from heatlab.grading.record._standing import LATE, Case, LabStandings, Standing
from heatlab.i18n import N_, _, number
from heatlab.panels._cell_widgets import close_tree

_QUEUES = {
    N_("Conclusions to mark"): lambda each: each.result.awaits_mark,
    N_("Flags"): lambda each: bool(each.result.flags),
    N_("Everyone"): lambda _each: True,
}
_MOST_MARK_BUTTONS = 11


class ReviewTab:
    def __init__(self, session: Session) -> None:
        self._session, self.title = session, _("Conclusions and flags")
        act = session.action
        # Those who have been dealt with stay in the line, so that a slip can be gone back to.
        self._line: list[int] = []
        self._place, self._queue = 0, next(iter(_QUEUES))
        self._drawn: dict[widgets.Box, object] = {}
        self._queues = {name: button("", act(partial(self._choose_queue, name))) for name in _QUEUES}
        self._students = widgets.Dropdown(layout={"width": "280px"})
        session.on_change(self._students, lambda: setattr(self, "_place", self._students.index))
        steps = [
            button(sign, act(partial(self._step, by)), width="36px") for sign, by in (("◀", -1), ("▶", 1))
        ]
        self._empty, self._heading, self._card, self._conclusion = (widgets.HTML() for _each in range(4))
        self._cases, self._marks = widgets.VBox(layout={"max_height": "130px"}), row()
        self._key = widgets.Text(placeholder=_("or press a digit"), layout={"width": "160px"})
        session.on_change(self._key, self._take_key)
        self._adjustment, self._comment = field(_("Adjustment"), "140px"), field(_("Comment"), "auto")
        self._comment.layout.flex = "1"
        session.on_change(self._adjustment, lambda: self._give("adjustment", typed_number(self._adjustment)))
        session.on_change(self._comment, lambda: self._give("comment", self._comment.value.strip()))
        self._files = widgets.Dropdown(tooltip=_("What counts"), layout={"width": "auto"})
        session.on_change(self._files, self._pin)
        # However many flags there are, the conclusion and its marks stay within a laptop's screen.
        reading = widgets.VBox([self._cases, self._conclusion], layout={"max_height": "250px"})
        self._cases.layout.flex = self._conclusion.layout.flex = "none"
        right = [self._heading, reading, row(self._marks, self._key), row(self._adjustment, self._comment)]
        self._work = widgets.HBox(
            [
                widgets.VBox([self._card, self._files], layout={"width": "42%"}),
                widgets.VBox(right, layout={"width": "58%", "padding": "0 0 0 10px"}),
            ]
        )
        self.box = widgets.VBox(
            [row(*self._queues.values(), steps[0], self._students, steps[1]), self._empty, self._work]
        )

    def start_over(self) -> None:
        self._line, self._place = [], 0

    def show(self) -> None:
        standings = self._session.standings()
        everyone = standings.of if standings else {}
        for name, switch in self._queues.items():
            switch.description = f"{_(name)}: {sum(map(_QUEUES[name], everyone.values()))}"
            switch.button_style = "info" if name == self._queue else ""
        is_due = _QUEUES[self._queue]
        line = dict.fromkeys([*self._line, *(place for place, each in everyone.items() if is_due(each))])
        self._line = [place for place in line if place in everyone]
        self._students.options = [
            (("" if is_due(everyone[place]) else "✓ ") + everyone[place].result.student.name, place)
            for place in self._line
        ]
        self._work.layout.display = None if self._line else "none"
        nothing = _("Nothing is waiting here.") if standings else _("This lab has not been graded yet.")
        self._empty.value = "" if self._line else tag("p", nothing)
        if standings and self._line:
            self._students.index = self._place = min(self._place, len(self._line) - 1)
            self._show_work(standings, everyone[self._line[self._place]])

    def _show_work(self, standings: LabStandings, standing: Standing) -> None:
        self._shown, result, lab = standing, standing.result, standings.lab
        self._heading.value = heading(standings.graded, result)
        self._card.value = work_card(self._session.record, standings.graded, standing)
        text = (
            tag("blockquote", result.conclusion)
            if result.conclusion
            else tag("p", _("No conclusion was written."))
        )
        self._conclusion.value = joined(tag("p", _(lab.conclusion), css="hint"), text)
        work = (self._session.book.folder, lab.name, standing.number)
        cases = (work, standing.cases, result.penalty)
        self._fill(self._cases, cases, lambda: [self._case_row(standings, case) for case in standing.cases])
        marks = _marks_up_to(lab.conclusion_points)
        # Buttons of each student's own, or a double click would mark the next one too.
        self._fill(self._marks, (work, marks), lambda: [self._mark_button(each) for each in marks])
        for points, switch in zip(marks, self._marks.children, strict=True):
            switch.button_style = (
                "success" if points is not None and points == result.manual.conclusion_points else ""
            )
        adjustment = result.manual.adjustment
        self._adjustment.value = "" if adjustment is None else number(adjustment)
        self._comment.value, self._key.value = result.manual.comment, ""
        files = [
            (
                f"{date_text(each.handed_in or each.entry.at)} · {number(each.worth)} · {each.result.file}",
                each.key,
            )
            for each in standing.attempts
        ]
        self._files.options = [
            (standings.rules.which_counts(), ""),
            *files,
            (_("No submission counts"), NO_ATTEMPT),
        ]
        self._files.value = standing.pin or ""
        self._files.layout.display = None if standing.attempts else "none"

    def _fill(self, box: widgets.Box, state: object, make: Any) -> None:
        """Made anew only when they would differ: a click on a widget that is being replaced is lost."""
        if self._drawn.get(box) != state:
            self._drawn[box], old, box.children = state, box.children, make()
            for child in old:
                close_tree(child)

    def _mark_button(self, points: float | None) -> widgets.Button:
        action = self._session.action(lambda _button: self._mark(points))
        return (
            button(_("No mark"), action) if points is None else button(number(points), action, width="44px")
        )

    def _case_row(self, standings: LabStandings, case: Case) -> widgets.VBox:
        result, kind = self._shown.result, case.flag.kind
        choices: dict[str, str | None] = {}
        if case.decision:
            outcome = _("Accepted") if case.decision == "accepted" else _("Left as marked")
            text = tag("div", tag("b", outcome), ": ", case.flag, css="done")
            choices[_("Reopen")] = None
        else:
            text = tag("div", case.flag, css="notice")
            if other := result.alternatives.get(kind):
                label = (
                    _("Accept that variant: {points}")
                    if kind == OTHER_VARIANT
                    else _("Accept the saved outputs: {points}")
                )
                choices[label.format(points=out_of(other.score.points, standings.lab.max_points))] = (
                    "accepted"
                )
            elif kind == LATE and result.penalty:
                choices[_("Waive the penalty")] = "accepted"
            choices[_("Leave as marked")] = "dismissed"
        act = self._session.action
        buttons = [
            button(label, act(partial(self._decide, case, decision))) for label, decision in choices.items()
        ]
        return row(widgets.HTML(text, layout={"flex": "1 1 300px"}), widgets.HBox(buttons), flex="none")

    def _choose_queue(self, name: str, _button: object) -> None:
        self._queue = name
        self.start_over()

    def _step(self, by: int, _button: object) -> None:
        self._place = (self._place + by) % max(len(self._line), 1)

    def _take_key(self) -> None:
        # The field is emptied only with the next conclusion, so a second key cannot mark that one unseen.
        typed = self._key.value
        if len(typed) != 1 or typed not in "0123456789":
            raise InputError(_("Press one digit at a time. For a half, use the buttons."))
        self._mark(int(typed))

    def _mark(self, points: float | None) -> None:
        self._give("conclusion", points)
        if points is not None:
            self._move_on()

    def _give(self, kind: str, value: object) -> None:
        with self._session.changing() as record:
            give_mark(record, self._session.lab, self._shown, kind, value)
        self._confirm()

    def _decide(self, case: Case, decision: str | None, _button: object) -> None:
        with self._session.changing() as record:
            decide(record, self._session.lab, self._shown, case, decision)
        self._confirm()
        if self._queue == "Flags" and not self._standings().of[self._shown.number].result.flags:
            self._move_on()

    def _pin(self) -> None:
        with self._session.changing() as record:
            record.put(self._session.lab, "pin", self._files.value or None, self._shown.number)
        self._confirm()

    def _standings(self) -> LabStandings:
        return self._session.reports.standings(self._session.lab)

    def _confirm(self) -> None:
        graded, result = self._standings().graded, self._standings().of[self._shown.number].result
        points = out_of(graded.points(result), graded.max_points)
        self._session.say(
            _("Saved. {name} now has {points}.").format(name=result.student.name, points=points)
        )

    def _move_on(self) -> None:
        everyone, count = self._standings().of, len(self._line)
        ahead = ((self._place + by) % count for by in range(1, count))
        due = (
            at
            for at in ahead
            if self._line[at] in everyone and _QUEUES[self._queue](everyone[self._line[at]])
        )
        self._place = next(due, self._place)


def _marks_up_to(most: float) -> list[float | None]:
    """In halves if they are few enough, and last None, for no mark."""
    step = 0.5 if 2 * most < _MOST_MARK_BUTTONS else math.ceil(most / (_MOST_MARK_BUTTONS - 1))
    return [*(step * count for count in range(math.ceil(most / step))), most, None]
