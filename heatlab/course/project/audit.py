"""The audit exercise: find the slips in a hand calculation, and see what each does further on."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from heatlab.course import cards
from heatlab.course.answers import is_blank, read_answer
from heatlab.course.plain import plain_value
from heatlab.course.project.calculation import Paragraph
from heatlab.course.project.hand_calculation import LINES, Line
from heatlab.course.project.pages import block_page, joined
from heatlab.course.project.solution import calculate
from heatlab.course.project.variant import EXAMPLE, variant_task
from heatlab.course.steps import Step
from heatlab.course.working import work_out
from heatlab.errors import InputError
from heatlab.i18n import N_, _, number
from heatlab.physics.checks import checked
from heatlab.views.controls import Choice, Slider
from heatlab.views.explorer import Explorer
from heatlab.views.picture import Picture
from heatlab.views.plot import Axis
from heatlab.views.style import ORANGE, THIN

_WATCHED = (
    "network_flow_kg_s",
    "pump_head_m",
    "steam_wet_from_m",
    "network_loss_kw",
    "frost_flow_kg_s",
    "raw_water_kg_s",
    "flash_steam_kg_s",
    "steam_used_kg_s",
    "boiler_count",
)
_STARTS = (
    "consumer1_ventilation_kw",
    "consumer2_hot_water_kw",
    "process_steam_kg_s",
    "section2_friction_pa_m",
    "section3_friction_pa_m",
    "section1_soil_mk_w",
    "heater_steam_kg_s",
)
_AGREEMENT = ("ok", "ок", "right", "верно", "да", "yes", "+")
_NOTICEABLE = 0.002


def _step(position: int, line: Line) -> Step:
    return Step(
        f"line{position}",
        line.label,
        line.symbol,
        line.unit,
        line.formula,
        compute=lambda _v: line.right(),
        note=line.facts,
        tolerance=0.02,
    )


class Audit:
    """A student's verdicts on the lines of a hand calculation. It earns no marks.

    >>> audit = Audit()
    >>> print(audit.check(line1="ok"))
    ✓ 1. Heating load of the foundry: this line is right, as you say.
    """

    def __init__(self) -> None:
        self._work = calculate(variant_task(EXAMPLE))
        self._lines = {f"line{position}": line for position, line in enumerate(LINES, 1)}
        self._steps = {f"line{position}": _step(position, line) for position, line in enumerate(LINES, 1)}
        self._settled: set[str] = set()

    def lines(self, first: int = 1, last: int = len(LINES)) -> cards.Page:
        """The lines from ``first`` to ``last``, as their author wrote them."""
        start = int(checked("first", first, at_least=1, at_most=len(LINES)))
        end = int(checked("last", last, at_least=start, at_most=len(LINES)))
        written = {name: line.written for name, line in self._lines.items()}
        steps = [
            replace(step, decimals=len(str(written[step.name]).partition(".")[2]))
            for step in list(self._steps.values())[start - 1 : end]
        ]
        numbers = {name: position for position, name in enumerate(self._steps, 1)}
        return cards.working_page(work_out(steps, [], written), numbers=numbers)

    def check(self, **verdicts: Any) -> cards.Page:
        """Judge lines, as in ``check(line1="ok", line2=12.5)``: "ok", or the value that should stand there."""
        replies = [self._reply(name, plain_value(verdict)) for name, verdict in verdicts.items()]
        return joined(block_page(Paragraph(reply)) for reply in replies or [self._no_such_line()])

    def score(self) -> cards.Page:
        """How many lines are settled, and which are still open."""
        slips = sum(bool(self._lines[name].cause) for name in self._settled)
        text = _("Lines settled: {settled} of {count}. Slips found: {found} of {slips}.").format(
            settled=len(self._settled),
            count=len(LINES),
            found=slips,
            slips=sum(bool(line.cause) for line in LINES),
        )
        if still_open := [name.removeprefix("line") for name in self._lines if name not in self._settled]:
            text += " " + _("Still open: {lines}.").format(lines=", ".join(still_open))
        return block_page(Paragraph(text))

    def _no_such_line(self) -> str:
        return _('Name each line, from line1 to line{count}, like check(line1="ok").').format(
            count=len(LINES)
        )

    def _reply(self, name: str, verdict: Any) -> str:
        if name not in self._lines:
            return self._no_such_line()
        line, step = self._lines[name], self._steps[name]
        subject = f"{name.removeprefix('line')}. {step.title}"
        if is_blank(verdict):
            return f"○ {subject}: {_('not answered yet')}"
        try:
            agrees = isinstance(verdict, str) and verdict.strip().casefold() in _AGREEMENT
            value = line.written if agrees else read_answer(step, verdict)
        except InputError as complaint:
            return f"○ {subject}: {complaint}"
        if not step.agrees(value, line.right()):
            self._settled.discard(name)
            if step.agrees(value, line.written):
                advice = _(
                    "look again. Check the inputs against the facts, then the method, then the arithmetic."
                )
            else:
                advice = _("your value is not the right one. Work the line out once more.")
            return f"✗ {subject}: {advice}"
        self._settled.add(name)
        if not line.cause:
            return f"✓ {subject}: {_('this line is right, as you say.')}"
        found = _("found, it is {value}.").format(value=step.text(line.right()))
        return " ".join(filter(None, (f"✓ {subject}: {found}", _(line.cause), self._downstream(line))))

    def _downstream(self, line: Line) -> str:
        if not line.into:
            return ""
        before = self._work.values
        changes = (
            {line.into: before[line.into] * line.written / line.right()}
            if isinstance(line.into, str)
            else line.into
        )
        after = self._work.again(changes, *_WATCHED)
        effects = [
            f"{item.title}: {item.text(before[name])} → {item.text(after[name])}"
            for name, shift in self._shifts(after).items()
            if abs(shift) > _NOTICEABLE and (item := self._work.quantities[name])
        ]
        if not effects:
            return _("No main result of the project moves.")
        return _("Alone in a right project, this slip would change: {effects}.").format(
            effects="; ".join(effects)
        )

    def _shifts(self, after: Mapping[str, Any]) -> dict[str, float]:
        # Steam that no longer turns wet stays dry for the whole length of its line.
        capped = {**after, "steam_wet_from_m": min(after["steam_wet_from_m"], after["steam_length_m"])}
        return {name: capped[name] / self._work.values[name] - 1 for name in _WATCHED}

    def explorer(self) -> Explorer:
        """How far an error in one early value moves the project's main results."""
        work = self._work
        ticks = tuple((-row, work.quantities[name].title) for row, name in enumerate(_WATCHED))

        def error_downstream(*, start: str, error_percent: float) -> Picture:
            wrong = work.values[start] * (1 + error_percent / 100)
            percents = 100 * np.array(list(self._shifts(work.again({start: wrong}, *_WATCHED)).values()))
            picture = Picture(height_px=360)
            plot = picture.plot(
                Axis(_("Change of the result"), "%", -80, 120),
                Axis("", "", 0.4 - len(ticks), 0.6, ticks=ticks),
            )
            plot.vline(0, THIN)
            plot.bars(-np.arange(len(ticks)), percents, ORANGE, horizontal=True)
            for row, percent in enumerate(percents):
                if abs(percent) > 100 * _NOTICEABLE:
                    plot.label(percent, -row, number(percent, 1), "right" if percent > 0 else "left")
            picture.result(_("Results that move"), np.count_nonzero(abs(percents) > 100 * _NOTICEABLE), "", 0)
            picture.result(_("Largest change"), max(percents, key=abs), "%", 1)
            return picture

        return Explorer(
            error_downstream,
            [
                Choice(
                    "start",
                    N_("Wrong value"),
                    {name: work.quantities[name].title for name in _STARTS},
                    value=_STARTS[0],
                ),
                Slider("error_percent", N_("Error"), "δ", "%", low=-50, high=100, step=5, value=30),
            ],
        )
