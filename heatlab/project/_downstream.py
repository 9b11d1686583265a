"""How far one wrong value moves the main results of the worked example."""

from collections.abc import Mapping

import numpy as np

from heatlab.drawing import Axis, Picture
from heatlab.drawing._style import ORANGE, THIN
from heatlab.i18n import N_, _, number
from heatlab.panels import Choice, Slider, explorer
from heatlab.project._calculation import own_title
from heatlab.project._solution import simplified_example

NOTICEABLE = 0.002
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


def shifts(changes: Mapping[str, float]) -> dict[str, float]:
    """The relative change of each main result when some values are replaced."""
    work = simplified_example()
    after = work.again(changes, *_WATCHED)
    # Steam that no longer turns wet stays dry for the whole length of its line.
    after["steam_wet_from_m"] = min(after["steam_wet_from_m"], after["steam_length_m"])
    return {name: after[name] / work.values[name] - 1 for name in _WATCHED}


def _starts() -> dict[str, str]:
    return {name: simplified_example().quantities[name].title for name in _STARTS}


@explorer(
    Choice("start", N_("Wrong value"), _starts, value=_STARTS[0]),
    Slider("error_percent", N_("Size of the error"), "δ", "%", low=-50, high=100, step=5, value=30),
)
def error_downstream(*, start: str, error_percent: float) -> Picture:
    """An error in one early value, carried through an otherwise right project."""
    work = simplified_example()
    percents = 100 * np.array([*shifts({start: work.values[start] * (1 + error_percent / 100)}).values()])
    moved = abs(percents) > 100 * NOTICEABLE
    ticks = tuple((-row, own_title(work.quantities[name])) for row, name in enumerate(_WATCHED))
    picture = Picture(height_px=360)
    plot = picture.plot(
        Axis(_("Change of the result"), "%", -80, 120), Axis("", "", 0.4 - len(ticks), 0.6, ticks=ticks)
    )
    plot.vline(0, THIN)
    plot.bars(-np.arange(len(ticks)), percents, ORANGE, horizontal=True)
    for row in np.flatnonzero(moved):
        plot.label(
            percents[row], -float(row), number(percents[row], 1), "right" if percents[row] > 0 else "left"
        )
    picture.result(_("Results that move"), int(moved.sum()), "", 0)
    picture.result(_("Largest change"), max(percents, key=abs), "%", 1)
    return picture
