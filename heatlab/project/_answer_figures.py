"""Figures of the course project drawn from a student's answers alone, right or wrong, as they come."""

from collections.abc import Iterator, Mapping
from functools import partial
from itertools import accumulate, takewhile
from typing import Any

import numpy as np

from heatlab.course._steps import Step
from heatlab.drawing import Axis, Picture, round_up
from heatlab.drawing._style import ORANGE, RETURN, SUPPLY
from heatlab.i18n import N_, _, number
from heatlab.project._own_calculation import OwnCalculation
from heatlab.reports._blocks import Figure

_BARS = {"loads": ("kW", N_("Heat loads found so far")), "flows": ("kg/s", N_("Flows found so far"))}
_ABSURD = 1e9


def answer_figures(work: OwnCalculation, key: str, answers: Mapping[str, Any]) -> Iterator[Figure]:
    answers = {name: value for name, value in answers.items() if 0 <= value < _ABSURD}
    if key in _BARS:
        unit, caption = _BARS[key]
        steps = [block for block in work.chapter(key).blocks if isinstance(block, Step)]
        bars = {
            step.title: answers[step.name] for step in steps if step.name in answers and step.unit == unit
        }
        if bars:
            yield Figure(_(caption), partial(_bars, _(caption), unit, bars))
    elif key == "hydraulics" and "section1_head_loss_m" in answers:
        yield Figure(_("Heads along the main, as found so far"), partial(_heads, work.task.given, answers))


def _bars(title: str, unit: str, bars: Mapping[str, float]) -> Picture:
    picture = Picture(height_px=80 + 36 * len(bars))
    plot = picture.plot(
        Axis(title, unit, 0, round_up(1.15 * max(bars.values()))),
        Axis("", "", 0.4 - len(bars), 0.6, ticks=tuple((-row, name) for row, name in enumerate(bars))),
    )
    plot.bars(-np.arange(len(bars)), list(bars.values()), ORANGE, horizontal=True)
    for row, value in enumerate(bars.values()):
        plot.label(value, -row, number(value), "right")
    return picture


def _heads(given: Mapping[str, Any], answers: Mapping[str, float]) -> Picture:
    """The return line grows with each section's loss; the supply line needs the pump as well."""
    sections = list(takewhile(lambda n: f"section{n}_head_loss_m" in answers, (1, 2)))
    distances_m = [0, *accumulate(given[f"section{n}_length_m"] for n in sections)]
    lost_m = np.array([0, *accumulate(answers[f"section{n}_head_loss_m"] for n in sections)])
    lines = [(_("Return"), RETURN, given["return_head_m"] + lost_m)]
    if "pump_head_m" in answers:
        outlet_m = given["return_head_m"] + answers["pump_head_m"] - given["source_loss_m"]
        lines.append((_("Supply"), SUPPLY, outlet_m - lost_m))
    heads_m = np.concatenate([line[2] for line in lines])
    picture = Picture(height_px=320)
    plot = picture.plot(
        Axis(_("Distance"), "m", 0, 1.05 * (given["section1_length_m"] + given["section2_length_m"])),
        Axis(_("Head"), "m", min(0, heads_m.min()), round_up(1.15 * heads_m.max())),
    )
    for label, pen, line_m in lines:
        plot.line(distances_m, line_m, pen, label=label)
        for distance_m, head_m in zip(distances_m, line_m, strict=True):
            plot.label(distance_m, head_m, number(head_m, 1))
    return picture
