"""Pumping stations on the piezometric graph: the steps in its lines, and their marks."""

from typing import NamedTuple

import numpy as np

from heatlab.drawing import Pen, Plot
from heatlab.drawing._marks import Side
from heatlab.drawing._style import BLUE, INK, RED
from heatlab.i18n import _, quantity
from heatlab.network._results import Route
from heatlab.network._solution import Solution
from heatlab.network._tree import Floats

_MOST_LABELLED = 6


class Profile(NamedTuple):
    """The lines along a route. A station's node comes twice, once for each side of it."""

    distance_m: Floats
    supply_m: Floats
    return_m: Floats
    static_m: Floats


def _on_route(solution: Solution, route: Route) -> list[tuple[int, int, int]]:
    """Each station's row in its table, the step of the route that is its section, and that of its node."""
    rows = {pipe: row for row, pipe in enumerate(solution.stations.pipe.tolist())}
    return [
        (rows[pipe], step, step + int(solution.network.start[pipe] != route.nodes[step]))
        for step, pipe in enumerate(route.pipes.tolist())
        if pipe in rows
    ]


def profile_along(solution: Solution, route: Route) -> Profile:
    nodes, table, on = solution.nodes, solution.stations, route.nodes
    levels = (nodes.supply_head_m, nodes.return_head_m, solution.static_heads_m)
    points = np.column_stack([route.distance_m, *(column[on] for column in levels)])
    inner = np.column_stack([table.inner_supply_head_m, table.inner_return_head_m, table.inner_static_head_m])
    outer = np.column_stack([table.outer_supply_head_m, table.outer_return_head_m, table.outer_static_head_m])
    for row, step, at in reversed(_on_route(solution, route)):
        pipe_side = outer if solution.layout.stations.outward[row] > 0 else inner
        points = np.insert(points, step + 1, [route.distance_m[at], *pipe_side[row]], axis=0)
    return Profile(*points.T)


def draw_stations(plot: Plot, solution: Solution, route: Route) -> None:
    """An arrow up each pump's step, and the sign of a valve on its own."""
    table, met = solution.stations, _on_route(solution, route)
    for row, _step, at in met:
        x = route.distance_m[at]
        side: Side = "right" if x < 0.3 * route.distance_m[-1] else "left"
        discharge_m = table.outer_return_head_m[row] + table.return_booster_m[row]
        marks = (
            (_("Booster {head}"), table.inner_supply_head_m[row], table.outer_supply_head_m[row], RED),
            (_("Booster {head}"), table.outer_return_head_m[row], discharge_m, BLUE),
            (_("Valve {head}"), discharge_m, table.inner_return_head_m[row], BLUE),
        )
        for words, inlet_m, outlet_m, color in marks:
            if abs(outlet_m - inlet_m) < 1e-3:
                continue
            middle_m = (inlet_m + outlet_m) / 2
            if outlet_m > inlet_m:
                plot.arrow((x, inlet_m), (x, outlet_m), Pen(INK, 1.6))
            else:
                plot.dots(x, middle_m, INK, marker="v", size=9)
            if len(met) <= _MOST_LABELLED:
                head = quantity(round(abs(outlet_m - inlet_m), 1), "m")
                plot.label(x, middle_m, words.format(head=head), side, color=color, size=9.5)
