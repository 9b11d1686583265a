"""The longitudinal profile of the main: the levels and slopes of its pipes, its vents and its drains."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from heatlab.drawing import Axis, Picture
from heatlab.drawing._style import BLUE, BROWN, GREEN, GUIDE, SUPPLY, Pen, tint
from heatlab.i18n import N_, _, number
from heatlab.physics.route_profile import RouteProfile, route_profile
from heatlab.project._calculation import Calculation, Sheet, with_unit
from heatlab.project.sections._hydraulics import section_heading
from heatlab.project.task._task_file import Task
from heatlab.reports._blocks import Figure, Heading, Paragraph, Table

_LONGEST_LEVEL_RUN_M = 250
_MASTS_M = 2.5
_MOST_NAMES = 12


class Main(NamedTuple):
    """The main's line, and the stations at which its sections begin and end."""

    line: RouteProfile
    nodes: tuple[int, ...]


def main_of(task: Task, v: Any) -> Main:
    sections = tuple(
        (
            v[f"section{n}_length_m"],
            v[f"section{n}_elevation_m"],
            -_MASTS_M if task.laying(n) == "overhead" else v[f"section{n}_depth_m"],
        )
        for n in task.layout.routes[0]
    )
    return _laid(v["source_elevation_m"], sections, v["profile_min_slope"])


@lru_cache(maxsize=4)
def _laid(source_m: float, sections: tuple[tuple[float, float, float], ...], min_slope: float) -> Main:
    """Each section is its length, the ground at its end and its depth. Level ground gets a saw-tooth."""
    distance, ground, guide, depth, nodes = [0.0], [source_m], [source_m], [sections[0][2]], [0]
    for length_m, end_m, depth_m in sections:
        start_m, from_m = ground[-1], distance[-1]
        depth[-1] = max(depth[-1], depth_m)
        is_level = abs(end_m - start_m) < min_slope * length_m
        runs = 2 * math.ceil(length_m / (2 * _LONGEST_LEVEL_RUN_M)) if is_level else 1
        for run in range(1, runs + 1):
            distance.append(from_m + length_m * run / runs)
            ground.append(start_m + (end_m - start_m) * run / runs)
            # A span slopes as its ground does, so a dip in the guide makes every other station a low point.
            is_dip = is_level and run % 2
            guide.append(ground[-1] - is_dip * (abs(end_m - start_m) / runs + 1e-6))
            depth.append(depth_m)
        nodes.append(len(distance) - 1)
    # Depths must be positive, so all is laid under a ground raised above the masts.
    lift_m = 2 * _MASTS_M
    line = route_profile(
        distance_m=distance,
        ground_m=np.add(guide, lift_m),
        depth_m=np.add(depth, lift_m),
        min_slope=min_slope,
    )
    return Main(replace(line, ground_m=np.array(ground)), tuple(nodes))


def work_out_profile(work: Calculation) -> None:
    task = work.task
    work.begin(_("Longitudinal profile"), "profile")
    method = _(
        "The main follows the ground at no less than its design depth, and slopes by at least {slope}, so "
        "that air rises to the vents and water runs to the drains. On level ground it falls and rises in "
        "turn, in runs of up to 250 m."
    ).format(slope=number(work.values["profile_min_slope"]))
    if any(task.laying(n) == "overhead" for n in task.layout.routes[0]):
        method += " " + _("Overhead pipes stand on supports of up to 2.5 m.")
    work.add(Paragraph(method))
    for place, n in enumerate(task.layout.routes[0]):
        work.add(section_heading(work.sections[n]))
        _levels(task, work.sections[n], place)
    work.add(Heading(_("The whole main")))
    step = work.whole.step
    step(
        "vent_count",
        _("High points, with air vents"),
        N_("n[air]"),
        "",
        "",
        lambda v: len(main_of(task, v).line.vents),
    )
    step(
        "drain_count",
        _("Low points, with drains"),
        N_("n[dr]"),
        "",
        "",
        lambda v: len(main_of(task, v).line.drains),
    )
    main = main_of(task, work.values)
    names = dict(
        zip(
            main.nodes,
            [task.layout.source, *(work.sections[n].v.to for n in task.layout.routes[0])],
            strict=True,
        )
    )
    work.add(
        _stations(main.line, names),
        Figure(_("Longitudinal profile of the main"), lambda: profile_picture(main.line, names)),
    )


def _levels(task: Task, sheet: Sheet, place: int) -> None:
    def axis_m(v: Any, node: int) -> float:
        line, nodes = main_of(task, v)
        return float(line.axis_m[nodes[node]])

    def slope(v: Any) -> float:
        line, nodes = main_of(task, v)
        return float(np.abs(line.slopes[nodes[place] : nodes[place + 1]]).min())

    sheet.step(
        "start_axis_m", _("Level of the axis at the start"), "z[1]", "m", "", lambda v: axis_m(v, place)
    )
    sheet.step(
        "end_axis_m", _("Level of the axis at the end"), "z[2]", "m", "", lambda v: axis_m(v, place + 1)
    )
    nodes = main_of(task, sheet.v).nodes
    high, low = ("start", "end") if sheet.v.start_axis_m > sheet.v.end_axis_m else ("end", "start")
    is_straight = nodes[place + 1] - nodes[place] == 1
    formula = rf"\frac{{<{high}_axis_m> - <{low}_axis_m>}}{{<length_m>}}" * is_straight
    note = "" if is_straight else _("The ground is nearly level, and this is the least slope of the runs.")
    sheet.step("slope", _("Slope of the pipes"), "i", "", formula, slope, note)


def _stations(line: RouteProfile, names: dict[int, str]) -> Table:
    fittings = dict.fromkeys(line.vents, _("Air vent")) | dict.fromkeys(line.drains, _("Drain valve"))
    slopes = ["—", *(number(slope, 4) for slope in line.slopes)]
    rows = [
        [
            names.get(station, "—"),
            number(line.distance_m[station], 0),
            *(number(level[station], 2) for level in (line.ground_m, line.axis_m, line.depth_m)),
            slopes[station],
            fittings.get(station, "—"),
        ]
        for station in range(len(slopes))
    ]
    levels = (_("Distance"), _("Ground"), _("Pipes' axis"), _("Depth"))
    header = [_("Node"), *(with_unit(title, "m") for title in levels), _("Slope of the pipes"), _("Fitting")]
    return Table(_("Levels of the main, with the slope up to each point"), header, rows)


def profile_picture(line: RouteProfile, names: dict[int, str]) -> Picture:
    levels, length_m = np.append(line.ground_m, line.axis_m), float(line.distance_m[-1])
    margin_m = max(1, 0.15 * np.ptp(levels))
    low_m, high_m = math.floor(levels.min() - margin_m), math.ceil(levels.max() + margin_m)
    picture = Picture(height_px=400)
    plot = picture.plot(
        Axis(_("Distance from the source"), "m", -0.06 * length_m, 1.06 * length_m),
        Axis(_("Level"), "m", low_m, high_m),
    )
    plot.area(line.distance_m, np.full(len(line.ground_m), low_m), line.ground_m, tint(BROWN, 0.15))
    plot.line(line.distance_m, line.ground_m, Pen(BROWN, 1.6), label=_("Ground"))
    plot.line(line.distance_m, line.axis_m, SUPPLY, label=_("Pipes' axis"))
    for stations, color, marker, label in (
        (line.vents, GREEN, "^", _("Air vent")),
        (line.drains, BLUE, "v", _("Drain valve")),
    ):
        plot.dots(
            line.distance_m[list(stations)],
            line.axis_m[list(stations)],
            color,
            marker=marker,
            size=10,
            label=label,
        )
    for station, name in list(names.items())[:: math.ceil(len(names) / _MOST_NAMES)]:
        at_m, top_m = line.distance_m[station], max(line.ground_m[station], line.axis_m[station])
        plot.path([(at_m, low_m), (at_m, top_m)], GUIDE)
        plot.label(at_m, top_m, name, "above")
    return picture
