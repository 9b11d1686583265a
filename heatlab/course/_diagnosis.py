"""Naming the slip that explains a wrong answer."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, partial
from typing import Any

from heatlab.course._steps import ChoiceStep, Known, Slip, Step
from heatlab.i18n import N_, _
from heatlab.physics.constants import T_H_PER_KG_S, W_PER_KCAL_H

KCAL_FOR_W = Slip(
    "kcal_for_w",
    N_("This looks like a value in kilocalories an hour. Convert it, or type its unit after it, in quotes."),
    factor=1 / W_PER_KCAL_H,
)
_FLOW_UNITS = N_(
    "Tonnes an hour and kilograms a second are mixed up. Check which of them this step asks for."
)
_OFF_BY_POWER_OF_TEN = N_("The digits are right, but the answer is off by a power of ten.")
_POWER_OF_TEN = N_("Check the prefix of every unit, and every exponent: 10⁻⁶ is 1e-6, not 10e-6.")
_POWERS = [power for power in range(-15, 16) if power]

_ANY_STEP = (
    Slip("sign", N_("The size is right, but the sign is not. Check what is taken from what."), factor=-1),
    *(Slip("power_of_ten", _POWER_OF_TEN, factor=10.0**power) for power in _POWERS),
)
_BY_UNIT = {
    "t/h": (Slip("kg_s_for_t_h", _FLOW_UNITS, factor=1 / T_H_PER_KG_S),),
    "kg/s": (Slip("t_h_for_kg_s", _FLOW_UNITS, factor=T_H_PER_KG_S),),
}


def attempt(calculation: Callable[[], Any]) -> Any:
    """The result, or None where a student's own numbers take a formula out of its range."""
    try:
        result = calculation()
    except (ValueError, ArithmeticError, LookupError, TypeError):
        return None
    is_unusable = isinstance(result, complex) or (isinstance(result, float) and not math.isfinite(result))
    return None if is_unusable else result


def explains(slip: Slip, step: Step, answer: Any, values: Mapping[str, Any]) -> bool:
    """Whether the slip, made on ``values``, gives this answer."""
    return _misfits([slip], step, answer, values)[0] < math.inf


def diagnose(step: Step, answer: Any, bases: Iterable[Mapping[str, Any]]) -> Slip | None:
    """The slip that fits best, on the first set of earlier values where any does. A step's own come first."""
    bases = list(bases)
    for slips in (step.slips, common_slips(step)):
        for values in bases:
            misfits = _misfits(slips, step, answer, values)
            if min(misfits, default=math.inf) < math.inf:
                return slips[misfits.index(min(misfits))]
    return None


def hint_for(slip: Slip, step: Step, answer: Any, expected: Any) -> str:
    """The slip's hint. If it shifts the decimal point, that is said first."""
    is_shifted = slip.name == "power_of_ten" or (
        not isinstance(step, ChoiceStep)
        and any(abs(answer * 10.0**power - expected) < step.tolerance * abs(expected) for power in _POWERS)
    )
    return f"{_(_OFF_BY_POWER_OF_TEN)} {_(slip.hint)}" if is_shifted else _(slip.hint)


def common_slips(step: Step) -> tuple[Slip, ...]:
    """The slips that any step with this unit invites."""
    if isinstance(step, ChoiceStep):
        return ()
    is_heat_flow = step.unit.partition("/")[0] in ("W", "kW", "MW")
    return (*((KCAL_FOR_W,) if is_heat_flow else _BY_UNIT.get(step.unit, ())), *_ANY_STEP)


def _misfits(slips: Sequence[Slip], step: Step, answer: Any, values: Mapping[str, Any]) -> list[float]:
    methods = (step.compute, *step.also)
    # Most slips only multiply the result, so it is worked out once for all of them.
    unslipped = cache(lambda: [attempt(partial(method, Known(values))) for method in methods])

    def results(slip: Slip) -> list[Any]:
        if slip.scaled or slip.compute or isinstance(step, ChoiceStep):
            return [attempt(partial(slip.result, method, values)) for method in methods]
        return [result * slip.factor for result in unslipped() if result is not None]

    return [_misfit(slip, step, answer, results(slip)) for slip in slips]


def _misfit(slip: Slip, step: Step, answer: Any, results: list[Any]) -> float:
    misfits = [math.inf]
    for result in results:
        # The margin is in the step's unit: it would let a shrunken result explain any answer near zero.
        if result is None or not step.agrees(answer, result):
            continue
        if isinstance(step, ChoiceStep):
            misfits.append(0)
        elif slip.factor == 1 or abs(answer - result) <= max(step.tolerance, 0.02) * abs(result):
            misfits.append(abs(answer - result))
    return min(misfits)
