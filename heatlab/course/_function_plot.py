"""A student's function plotted against the reference."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from heatlab._notebook_file import running_shell
from heatlab.course._answers import read_answer
from heatlab.course._function_task import FunctionTask, call
from heatlab.drawing import Axis, Pen, Picture, round_up
from heatlab.drawing._style import SERIES, TEAL, tint
from heatlab.errors import InputError
from heatlab.explaining._notebook import Notebook
from heatlab.i18n import _, quantity
from heatlab.panels import Explorer

_POINTS = 25
# Wide and pale, so that a right function shows as a line inside it.
_REFERENCE = Pen(tint(TEAL, 0.4), 6)
_OWN = SERIES[1]


def function_explorer(task: FunctionTask, function: Callable[..., Any] | None) -> Explorer:
    """Both functions against the task's first argument, with a slider for each of the others."""
    along, *others = task.arguments
    x = (np.geomspace if along.log else np.linspace)(along.low, along.high, _POINTS)

    def figure(**settings: float) -> Picture:
        points = [{along.name: value, **settings} for value in x.tolist()]
        reference = _curve(task, task.reference, points)[0]
        if np.isnan(reference).all():
            raise InputError(_("The formula does not hold at these settings."))
        own, fault = _curve(task, function, points) if function else (np.full(_POINTS, np.nan), "")

        least, most = np.nanmin(reference), np.nanmax(reference)
        y_axis = Axis(_(task.label), task.unit, -round_up(-least) if least < 0 else 0, round_up(most))
        picture = Picture(height_px=340)
        plot = picture.plot(Axis(_(along.label), along.unit, along.low, along.high, log=along.log), y_axis)
        plot.line(x, reference, _REFERENCE, label=_("Reference"))
        plot.line(x, own, _OWN, label=_("Your function"))

        last = np.flatnonzero(~np.isnan(reference))[-1]
        at_end = _("Reference at {place}").format(place=quantity(x[last], along.unit))
        picture.result(at_end, reference[last], task.unit)
        gaps = abs(own - reference)
        if np.isnan(gaps).all():
            picture.remark(fault or _("Your function returns no number yet."), warning=bool(fault))
            return picture
        gap_unit = "K" if task.unit == "°C" else task.unit
        picture.result(_("Largest gap"), round(np.nanmax(gaps), 4), gap_unit)
        if fault:
            picture.remark(fault, warning=True)
        elif not np.any((own >= y_axis.start) & (own <= y_axis.end)):
            picture.remark(_("Your curve lies outside the plot. Check the units."), warning=True)
        return picture

    figure.__name__ = task.name
    return Explorer(figure, others)


def _curve(
    task: FunctionTask, function: Callable[..., Any], points: list[dict[str, float]]
) -> tuple[NDArray[np.float64], str]:
    """The values, NaN where there is none, and a sentence on the first fault."""
    values, fault, step = np.full(len(points), np.nan), "", task.as_step
    for index, point in enumerate(points):
        try:
            output = call(function, point)
            if output is not None and output is not Ellipsis:
                values[index] = read_answer(step, output)
        except Exception as error:
            fault = fault or _("Your function stopped with an error. {error}").format(error=_cause(error))
    return values, fault


def _cause(error: Exception) -> str:
    if shell := running_shell():
        return " ".join(Notebook(shell).explain(error).sentences).replace("`", "")
    return f"{type(error).__name__}: {error}"
