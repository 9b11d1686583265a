"""A problem is a lab in small: given values with their ranges, a few steps and a hint."""

import inspect
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from heatlab.course._definition import Lab
from heatlab.course._diagnosis import attempt
from heatlab.course._steps import Compute, Given, Known, Step, solve
from heatlab.course._variants import Dice

# A share of a Celsius temperature means nothing, so temperatures are marked to this many kelvins.
MARGIN_K = 0.3


@dataclass(frozen=True, kw_only=True)
class Drawn(Given):
    """A given value that is drawn from a ``ladder`` of lowest, highest and step, or ``among`` a few."""

    ladder: tuple[float, float, float] = (0, 0, 1)
    among: Sequence[float] = ()

    def within(self, low: float, high: float, step: float = 1) -> "Drawn":
        return replace(self, ladder=(low, high, step), among=())

    def one_of(self, *values: float) -> "Drawn":
        return replace(self, among=values)

    @property
    def hidden(self) -> "Drawn":
        """For a value that only feeds the steps with no points, which the problem states in its place."""
        return replace(self, shown=False)

    def draw(self, dice: Dice) -> float:
        low, high, step = self.ladder
        return (
            dice.pick(self.name, self.among) if self.among else dice.between(self.name, low, high, step=step)
        )


def calls(function: Callable[..., Any], field: str = "", /, **others: Any) -> Compute:
    """A step's arithmetic: ``function`` of the values named like its arguments, or a ``field`` of its result.

    ``others`` give an argument a number, or the name of the value that stands for it.
    """
    arguments = [name for name in inspect.signature(function).parameters if name not in others]

    def compute(v: Known) -> Any:
        namesakes = {name: v[name] for name in arguments if hasattr(v, name)}
        named = {name: v[other] if isinstance(other, str) else other for name, other in others.items()}
        result = function(**namesakes, **named)
        return getattr(result, field) if field else result

    return compute


def following(compute: Compute, **earlier: Compute) -> Compute:
    """A result that is in proportion to earlier steps, on the student's own answers to them.

    For a function that works those steps out by itself; ``earlier`` gives the right value of each.
    """
    return lambda v: compute(v) * math.prod(v[name] / right(v) for name, right in earlier.items())


def problem(
    title: str,
    statement: str,
    hint: str,
    givens: Sequence[Drawn],
    *steps: Step,
    sensible: Callable[[Known], bool] = lambda _values: True,
) -> Lab:
    """``sensible`` sees the results too. The catalogue names the problem by its place, such as "4.2"."""
    marked = [
        replace(step, hint=hint, tolerance=0, margin=MARGIN_K)
        if step.unit == "°C"
        else replace(step, hint=hint)
        for step in steps
    ]

    def is_fit(given: Known) -> bool:
        values = attempt(partial(solve, marked, given.pick(*(item.name for item in givens))))
        return values is not None and sensible(Known(values)) and not _lets_a_slip_pass(marked, values)

    return Lab(
        name="",
        title=title,
        introduction=statement,
        givens=givens,
        draw=lambda dice: {item.name: item.draw(dice) for item in givens},
        steps=marked,
        example={},
        sensible=is_fit,
    )


def _lets_a_slip_pass(steps: Sequence[Step], values: dict[str, Any]) -> bool:
    """Numbers on which a wrong method gives the right answer would teach that method."""
    for step in steps:
        for slip in step.slips:
            slipped = attempt(partial(slip.result, step.compute, values))
            if slipped is not None and step.agrees(slipped, values[step.name]):
                return True
    return False
