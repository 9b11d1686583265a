"""An explorer for a function that a student wrote."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from heatlab._checks import checked
from heatlab.drawing import Axis, Picture, round_up
from heatlab.drawing._style import SERIES
from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.panels._controls import Choice, Control, Slider, Toggle
from heatlab.panels._explorer import Explorer

_POINTS = 101


def _control(name: str, given: Any, default: Any) -> Control:
    if isinstance(given, Control):
        return given
    if isinstance(given, bool):
        return Toggle(name, name, given)
    if isinstance(given, list) and given:
        return Choice(
            name, name, {option: str(option) for option in given}, default if default in given else given[0]
        )
    if not (isinstance(given, tuple) and len(given) in (2, 3)):
        message = _("Give {name} a range in round brackets, such as {name}=(0, 10), or a list of options.")
        raise InputError(message.format(name=name))
    low = checked(name, given[0])
    high = checked(name, given[1], above=low)
    step = checked(name, given[2], above=0) if len(given) == 3 else 0
    start = default if isinstance(default, int | float) and low <= default <= high else (low + high) / 2
    return Slider(name, name, "", "", low=low, high=high, step=step, value=start)


def _named_numbers(result: Any, name: str) -> dict[str, float]:
    try:
        if isinstance(result, Mapping):
            return {str(key): float(value) for key, value in result.items()}
        return {name: float(result)}
    except (TypeError, ValueError):
        message = _("The function gave {result!r}. Make it return a number, or a dictionary of numbers.")
        raise InputError(message.format(result=result)) from None


def _curves(function: Callable[..., Any], name: str, along: Slider, settings: dict[str, Any]) -> Picture:
    """The function's results against one slider. It is called point by point, so it need not know NumPy."""
    result = function(**settings)
    if isinstance(result, Picture):
        return result
    here = _named_numbers(result, name)
    if not np.isfinite(list(here.values())).all():
        raise InputError(_("The function gives no finite number at these settings."))
    x = (
        np.geomspace(along.low, along.high, _POINTS)
        if along.log
        else np.linspace(along.low, along.high, _POINTS)
    )
    x = np.unique(x.round()).astype(int) if along.whole else x
    y = np.full((len(x), len(here)), np.nan)
    for row, value in enumerate(x.tolist()):
        try:
            there = _named_numbers(function(**{**settings, along.name: value}), name)
        except (ArithmeticError, ValueError):
            continue  # a gap where the function is undefined, as 1/x is at 0
        y[row] = [there.get(key, np.nan) for key in here]
    seen = [*y[np.isfinite(y)], *here.values()]
    low = -round_up(-min(seen)) if min(seen) < 0 else 0
    high = round_up(max(seen)) if max(seen) > 0 or not low else 0
    picture = Picture(height_px=340)
    plot = picture.plot(
        Axis(_(along.label), along.unit, along.low, along.high, log=along.log), Axis(name, "", low, high)
    )
    for column, (key, value) in enumerate(here.items()):
        pen = SERIES[column % len(SERIES)]
        plot.line(x, y[:, column], pen, label=key if len(here) > 1 else "")
        plot.dots(settings[along.name], value, pen.color)
        picture.result(key, value)
    return picture


def explorer_for(function: Callable[..., Any], /, **ranges: Any) -> Explorer:
    """The explorer that :func:`explore` shows."""
    if not callable(function):
        raise InputError(_("Give explore the function itself: its name, without brackets after it."))
    name = getattr(function, "__name__", "f").strip("<>")
    signature = inspect.signature(function)
    try:
        signature.bind(**ranges)
    except TypeError:
        message = _("Give a range for each argument of {name}, and for nothing else. It takes: {arguments}.")
        raise InputError(message.format(name=name, arguments=", ".join(signature.parameters))) from None
    defaults = {parameter.name: parameter.default for parameter in signature.parameters.values()}
    fixed = {key: given for key, given in ranges.items() if type(given) in (int, float, str)}
    controls = [_control(key, given, defaults.get(key)) for key, given in ranges.items() if key not in fixed]
    along = next((control for control in controls if isinstance(control, Slider)), None)
    if along is None:
        raise InputError(_("Give at least one argument a range in round brackets, such as x=(0, 10)."))

    def figure(**settings: Any) -> Picture:
        return _curves(function, name, along, {**fixed, **settings})

    figure.__name__ = name
    return Explorer(figure, controls)


def explore(function: Callable[..., Any], /, **ranges: Any) -> None:
    """Put sliders on a function and plot it against the first of them.

    Give each argument ``(low, high)`` or ``(low, high, step)`` for a slider, a list for a choice,
    ``True`` or ``False`` for a box to tick, or a number to hold it fixed. The function returns a number,
    a dictionary of numbers (one curve each) or a Picture.
    """
    explorer_for(function, **ranges).show()
