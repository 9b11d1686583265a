"""The audit exercise: find the slips in a hand calculation, and see what each does further on."""

from dataclasses import replace
from typing import Any

from heatlab._checks import checked
from heatlab.course import _cards
from heatlab.course._answers import is_blank, read_answer
from heatlab.course._plain import plain_value
from heatlab.course._steps import Step
from heatlab.course._working import work_out
from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.project._downstream import NOTICEABLE, shifts
from heatlab.project._hand_calculation import LINES, Line
from heatlab.project._pages import block_page, joined
from heatlab.project._solution import simplified_example
from heatlab.reports._blocks import Paragraph

_AGREEMENT = ("ok", "ок", "right", "верно", "да", "yes", "+")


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
        self._lines = {f"line{position}": line for position, line in enumerate(LINES, 1)}
        self._steps = {f"line{position}": _step(position, line) for position, line in enumerate(LINES, 1)}
        self._settled: set[str] = set()

    def lines(self, first: int = 1, last: int = len(LINES)) -> _cards.Page:
        """The lines from ``first`` to ``last``, as their author wrote them."""
        start = int(checked("first", first, at_least=1, at_most=len(LINES)))
        end = int(checked("last", last, at_least=start, at_most=len(LINES)))
        written = {name: line.written for name, line in self._lines.items()}
        steps = [
            replace(step, decimals=len(str(written[step.name]).partition(".")[2]))
            for step in list(self._steps.values())[start - 1 : end]
        ]
        numbers = {name: position for position, name in enumerate(self._steps, 1)}
        return _cards.working_page(work_out(steps, [], written), numbers=numbers)

    def check(self, **verdicts: Any) -> _cards.Page:
        """Judge lines, as in ``check(line1="ok", line2=12.5)``: "ok", or the right value."""
        replies = [self._reply(name, plain_value(verdict)) for name, verdict in verdicts.items()]
        return joined(block_page(Paragraph(reply)) for reply in replies or [self._no_such_line()])

    def score(self) -> _cards.Page:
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
        return " ".join(filter(None, (f"✓ {subject}: {found}", _(line.cause), _downstream(line))))


def _downstream(line: Line) -> str:
    if not line.into:
        return ""
    work = simplified_example()
    changes = (
        {line.into: work.values[line.into] * line.written / line.right()}
        if isinstance(line.into, str)
        else line.into
    )
    effects = [
        f"{item.title}: {item.text(work.values[name])} → {item.text(work.values[name] * (1 + shift))}"
        for name, shift in shifts(changes).items()
        if abs(shift) > NOTICEABLE and (item := work.quantities[name])
    ]
    if not effects:
        return _("No main result of the project moves.")
    return _("Alone in a right project, this slip would change: {effects}.").format(
        effects="; ".join(effects)
    )
