"""The function that a student writes, and how it is tried on inputs they have not seen."""

import inspect
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from types import FrameType
from typing import Any

from heatlab.course._plain import plain_value
from heatlab.course._steps import Slip, Step
from heatlab.course._variants import Dice
from heatlab.errors import InputError
from heatlab.i18n import N_
from heatlab.panels import Slider

PROBE_COUNT = 12
# Calls into these are a student's fair use of tables, not a borrowed solution.
_TABLES = frozenset(f"heatlab.physics.{module}" for module in ("water", "air", "pipes"))


@dataclass(frozen=True)
class FunctionTask:
    """A function named ``name`` that must return what ``reference`` does, in ``unit``.

    ``arguments`` give the keyword arguments with the ranges they are probed over and plotted in; the first
    is the plot's horizontal axis. A probe that ``reference`` refuses with an InputError is left out.
    """

    name: str
    label: str
    unit: str
    _: KW_ONLY
    arguments: Sequence[Slider]
    reference: Callable[..., Any]
    tolerance: float = 0.01
    margin: float = 0.0
    slips: Sequence[Slip] = ()
    hint: str = ""
    points: float = 1

    @property
    def as_step(self) -> Step:
        """The task as a step whose given values are its arguments."""
        return Step(
            self.name,
            N_("Function {name}"),
            unit=self.unit,
            about={"name": self.name},
            compute=lambda v: self.reference(**{slider.name: v[slider.name] for slider in self.arguments}),
            tolerance=self.tolerance,
            margin=self.margin,
            slips=self.slips,
            hint=self.hint,
            points=self.points,
        )

    def probes(self, dice: Dice) -> list[dict[str, float]]:
        """Arguments that fall once into every twelfth of each range, so that each branch is tried."""
        columns = {slider.name: _spread(slider, dice) for slider in self.arguments}
        probes = [{name: column[row] for name, column in columns.items()} for row in range(PROBE_COUNT)]
        return [probe for probe in probes if self._accepts(probe)]

    def _accepts(self, probe: Mapping[str, float]) -> bool:
        try:
            self.reference(**probe)
        except InputError:
            return False
        return True

    def trial(
        self,
        function: Any,
        probes: Sequence[Mapping[str, float]],
        on_error: Callable[[BaseException], None] = lambda _error: None,
    ) -> dict[str, Any]:
        """Run a student's function. The result is plain JSON, for :func:`~heatlab.course._marking.mark`.

        It holds ``outputs``, ``error`` (the exception's text, or "") and ``borrowed``: whether the function
        called heatlab's own solution.
        """
        borrowed = False
        reference_code = getattr(self.reference, "__code__", None)

        def watch(frame: FrameType, event: str, _argument: Any) -> None:
            nonlocal borrowed
            if event == "call":
                module = str(frame.f_globals.get("__name__"))
                is_solution = module.startswith(
                    ("heatlab.physics.", "heatlab.network.", "heatlab.course.labs.")
                )
                calculates = frame.f_code.co_name != "<module>" and module not in _TABLES
                borrowed |= (is_solution and calculates) or frame.f_code is reference_code

        outputs, error = [], ""
        previous = sys.getprofile()
        for probe in probes if function is not None else ():
            sys.setprofile(watch)
            try:
                output = call(function, probe)
            except (Exception, SystemExit) as fault:
                error = f"{type(fault).__name__}: {fault}"
                on_error(fault)
                break
            finally:
                sys.setprofile(previous if callable(previous) else None)
            outputs.append(plain_value(output))
        return {"outputs": outputs, "error": plain_value(error), "borrowed": borrowed}


def call(function: Callable[..., Any], arguments: Mapping[str, float]) -> Any:
    """Call a student's function by keyword or, if they have renamed its arguments, in order."""
    try:
        inspect.signature(function).bind(**arguments)
    except (TypeError, ValueError):
        return function(*arguments.values())
    return function(**arguments)


def _spread(slider: Slider, dice: Dice) -> list[float]:
    values: list[float] = []
    for part in dice.shuffled(slider.name, range(PROBE_COUNT)):
        share = (part + dice.between(f"{slider.name} {part}", 0.05, 0.95, step=0.001)) / PROBE_COUNT
        low, high = slider.low, slider.high
        value = low * (high / low) ** share if slider.log else low + (high - low) * share
        values.append(round(value) if slider.whole else float(f"{value:.4g}"))
    return values
