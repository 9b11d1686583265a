"""The piezometric graph: a network's heads along a route, over the ground and its buildings."""

import math
import textwrap
from collections.abc import Sequence
from itertools import count

import numpy as np

from heatlab.drawing import Axis, Pen, Picture, Plot
from heatlab.drawing._contents import WIDTH_PX
from heatlab.drawing._marks import Side
from heatlab.drawing._style import BLUE, BROWN, GREEN, GREY, INK, LIMIT, RED, RETURN, SUPPLY, THIN, tint
from heatlab.i18n import _, number, quantity
from heatlab.network._results import Route
from heatlab.network._rules import MIN_RETURN_M, Violation
from heatlab.network._solution import Solution
from heatlab.network._tree import Floats, Indices
from heatlab.physics.connection import RADIATOR_LIMIT_M
from heatlab.physics.water import boiling_head_m
from heatlab.views._station_marks import Profile, draw_stations, profile_along

_MARGIN = 0.085  # of the route's length, on each side: room for the pumps and for the consumer's head
_ROUTE_PX = (WIDTH_PX - 100) / (1 + 2 * _MARGIN)
_LETTER_PX = 8.7
_MOST_MARKS = 60  # buildings or crosses along a route; more would merge into a smear
_MOST_BREACH_LABELS = 4
_MOST_REMARKS = 3


def piezometric_graph(
    solution: Solution,
    to: str | None = None,
    *,
    via: Sequence[str] = (),
    head_range_m: tuple[float, float] | None = None,
    height_px: int = 480,
) -> Picture:
    """The graph to a node, by default the worst consumer, with key results and the gravest broken rules.

    An explorer fixes ``head_range_m``, the ends of the vertical axis, so that it stays still.
    """
    route = solution.route(to, via=tuple(via))
    picture = Picture(height_px=height_px)
    draw_piezometric(picture, solution, route, head_range_m=head_range_m)
    picture.result(_("Pump head"), solution.pump_head_m, "m", 1)
    available = solution.nodes.available_head_m[route.nodes[-1]]
    picture.result(_("Available head at the end"), available, "m", 1)
    violations = solution.violations
    picture.result(_("Broken rules in the network"), len(violations), "", 0)
    worst_of_rule: dict[str, Violation] = {}
    for violation in violations:
        worst_of_rule.setdefault(violation.rule, violation)
    for violation in list(worst_of_rule.values())[:_MOST_REMARKS]:
        picture.remark(violation.message, warning=True)
    return picture


def draw_piezometric(
    picture: Picture,
    solution: Solution,
    route: Route | None = None,
    *,
    head_range_m: tuple[float, float] | None = None,
    title: str = "",
) -> Plot:
    """Add the graph alone to a picture, in a row of its own, and return its plot to draw more on."""
    route = route or solution.route()
    length = float(route.distance_m[-1]) or 1.0
    lines = profile_along(solution, route)
    low, high = head_range_m or _head_range(solution, route, lines)
    plot = picture.plot(
        Axis(
            _("Nodes and their distance from the source"),
            "m",
            -_MARGIN * length,
            (1 + _MARGIN) * length,
            ticks=_node_ticks(route, length),
        ),
        Axis(_("Head and elevation"), "m", low, high),
        title=title,
    )
    _draw_land(plot, solution, route, length)
    _draw_limits(plot, solution, route)
    _draw_static(plot, lines, length)
    _draw_heads(plot, solution, route, lines, length)
    draw_stations(plot, solution, route)
    _draw_breaches(plot, solution, route, length)
    return plot


def _pump_top_m(solution: Solution, route: Route) -> float:
    return float(solution.nodes.supply_head_m[route.nodes[0]] + solution.conditions.source_loss_m)


def _head_range(solution: Solution, route: Route, lines: Profile) -> tuple[float, float]:
    nodes, on = solution.nodes, route.nodes
    ground = nodes.elevation_m[on]
    levels = np.concatenate(
        [
            ground,
            ground + nodes.building_height_m[on],
            ground + max(RADIATOR_LIMIT_M, boiling_head_m(temperature_c=solution.conditions.supply_c)),
            lines.supply_m,
            lines.return_m,
            lines.static_m,
            [_pump_top_m(solution, route)],
        ]
    )
    room = 0.08 * np.ptp(levels)
    return 5 * math.floor((levels.min() - room) / 5), 10 * math.ceil((levels.max() + room) / 10)


def _node_ticks(route: Route, length: float) -> tuple[tuple[float, str], ...]:
    """Both ends, and as many nodes between them as have room for their names."""

    def tick(step: int) -> tuple[float, str, float]:
        lines = textwrap.wrap(route.names[step], 14, max_lines=2, placeholder="…")
        lines.insert(0, number(route.distance_m[step], 0))
        half_width = (max(map(len, lines)) * _LETTER_PX + 10) / 2 * length / _ROUTE_PX
        return float(route.distance_m[step]), "\n".join(lines), half_width

    last = tick(len(route.names) - 1)
    ticks = [tick(0)]
    for step in range(1, len(route.names) - 1, 1 + len(route.names) // 200):
        at, text, half_width = tick(step)
        if ticks[-1][0] + ticks[-1][2] <= at - half_width and at + half_width <= last[0] - last[2]:
            ticks.append((at, text, half_width))
    return tuple(dict.fromkeys((at, text) for at, text, _half_width in (*ticks, last)))


def _thinned(distance_m: Floats, weights: Floats, length: float) -> Indices:
    """The places of the weightiest mark in each short stretch of the route."""
    order = np.argsort(-weights, kind="stable")
    return order[np.unique((distance_m[order] / length * _MOST_MARKS).astype(int), return_index=True)[1]]


def _draw_land(plot: Plot, solution: Solution, route: Route, length: float) -> None:
    ground = solution.nodes.elevation_m[route.nodes]
    x = np.concatenate([[plot.x.start], route.distance_m, [plot.x.end]])
    surface = np.concatenate([ground[:1], ground, ground[-1:]])
    heights = solution.nodes.building_height_m[route.nodes]
    built = np.flatnonzero(heights > 0)
    built = built[_thinned(route.distance_m[built], heights[built], length)]
    if built.size:
        at = route.distance_m[built]
        width = np.clip(0.8 * np.diff(at).min(initial=length), 0.012 * length, 0.036 * length)
        # On a slope the walls reach down to the lower side.
        footing = np.minimum(*(np.interp(at + side * width / 2, x, surface) for side in (-1, 1)))
        sizes = ground[built] + heights[built] - footing
        walls = Pen(GREY, 1.0)
        plot.bars(at, sizes, tint(GREY, 0.3), base=footing, width=width, outline=walls, label=_("Buildings"))
    plot.area(x, plot.y.start, surface, tint(BROWN, 0.3), label=_("Ground"))
    plot.line(x, surface, Pen(BROWN, 1.6), keepable=False)


def _draw_limits(plot: Plot, solution: Solution, route: Route) -> None:
    x, ground = route.distance_m, solution.nodes.elevation_m[route.nodes]
    band = _("Limits of the return: {least} and {most} above the ground")
    plot.line(
        np.concatenate([x, [np.nan], x]),
        np.concatenate([ground + MIN_RETURN_M, [np.nan], ground + RADIATOR_LIMIT_M]),
        Pen(BLUE, 1.1, "dotted"),
        label=band.format(least=number(MIN_RETURN_M), most=quantity(RADIATOR_LIMIT_M, "m")),
        keepable=False,
    )
    strength = ground + solution.conditions.max_pipe_head_m
    if strength.min() < plot.y.end:
        plot.line(x, strength, Pen(RED, 1.1, "dotted"), label=_("Pipe strength"), keepable=False)
    boiling = boiling_head_m(temperature_c=solution.conditions.supply_c)
    plot.line(
        x, ground + (boiling if boiling > 0 else np.nan), LIMIT, label=_("Non-boiling line"), keepable=False
    )


def _draw_static(plot: Plot, lines: Profile, length: float) -> None:
    x, static = lines.distance_m, lines.static_m
    firsts = np.append(0, np.flatnonzero(np.diff(static)) + 1)
    edges = np.append(x[firsts], length)
    corners = np.column_stack([edges[:-1], edges[1:]]).ravel()
    plot.line(corners, np.repeat(static[firsts], 2), Pen(GREEN, 1.4), label=_("Static line"), keepable=False)
    for first, start, end in list(zip(firsts, edges, edges[1:], strict=False))[:_MOST_BREACH_LABELS]:
        at = start + 0.3 * (end - start)
        side: Side = "below" if 0 < np.interp(at, x, lines.return_m) - static[first] < 8 else "above"
        plot.label(at, static[first], number(static[first], 1), side, color=GREEN, size=9.5)


def _draw_heads(plot: Plot, solution: Solution, route: Route, lines: Profile, length: float) -> None:
    x, supply, back, _static = lines
    top, pump_x = _pump_top_m(solution, route), -0.3 * _MARGIN * length
    plot.path([(0, back[0]), (pump_x, back[0])], Pen(BLUE, 1.4))
    plot.path([(pump_x, top), (0, supply[0])], Pen(RED, 1.4))
    plot.arrow((pump_x, back[0]), (pump_x, top), Pen(INK, 1.6))
    plot.arrow((x[-1], back[-1]), (x[-1], supply[-1]), THIN, both_ends=True)
    plot.line(x, supply, SUPPLY, label=_("Supply"))
    plot.line(x, back, RETURN, label=_("Return"))
    if len(x) <= _MOST_MARKS:
        plot.dots(x, supply, RED, size=5.5)
        plot.dots(x, back, BLUE, size=5.5)

    pumps = _("Pumps {head}").format(head=quantity(solution.pump_head_m, "m", 1))
    plot.text(pump_x, (back[0] + top) / 2, pumps, "left", size=9.5, rotation=90)
    plot.label(0, supply[0], number(supply[0], 1), "above right", color=RED, size=9.5)
    plot.label(0, back[0], number(back[0], 1), "below right", color=BLUE, size=9.5)
    if len(x) > 1:
        plot.label(x[-1], supply[-1], number(supply[-1], 1), "above right", color=RED, size=9.5)
        plot.label(x[-1], back[-1], number(back[-1], 1), "below right", color=BLUE, size=9.5)
        available = quantity(supply[-1] - back[-1], "m", 1)
        plot.label(x[-1], (supply[-1] + back[-1]) / 2, available, "right", size=9.5)


def _draw_breaches(plot: Plot, solution: Solution, route: Route, length: float) -> None:
    """A cross on the line at fault, and a bar from it to where the line would have to be."""
    steps = {name: step for step, name in enumerate(route.names)}
    breaches = [violation for violation in solution.violations if violation.place in steps]
    nodes = solution.nodes
    at = np.array([steps[breach.place] for breach in breaches], dtype=np.intp)
    is_available_head = np.array([breach.rule == "available_head" for breach in breaches], dtype=bool)
    base = np.where(
        is_available_head, nodes.return_head_m[route.nodes[at]], nodes.elevation_m[route.nodes[at]]
    )
    x = route.distance_m[at]
    head = base + [breach.value_m for breach in breaches]
    limit = base + [breach.limit_m for breach in breaches]

    by_rule: dict[str, list[int]] = {}
    for index, breach in enumerate(breaches):
        by_rule.setdefault(breach.rule, []).append(index)
    shown = [
        group[index]
        for group in by_rule.values()
        for index in _thinned(x[group], abs(limit - head)[group], length)
    ]
    gaps = np.full(len(shown), np.nan)
    plot.line(
        np.column_stack([x[shown], x[shown], gaps]),
        np.column_stack([head[shown], limit[shown], gaps]),
        Pen(INK, 2.2),
        keepable=False,
    )
    plot.dots(x[shown], head[shown], INK, marker="X", size=11, label=_("Broken rule"))
    # The words stand along the top and the bottom, where they hide no line.
    row_m = 0.06 * (plot.y.end - plot.y.start)
    levels = {True: count(plot.y.end - 0.6 * row_m, -row_m), False: count(plot.y.start + 0.6 * row_m, row_m)}
    for worst, *_others in list(by_rule.values())[:_MOST_BREACH_LABELS]:
        breach = breaches[worst]
        y = next(levels[breach.line == "supply"])
        plot.path([(x[worst], head[worst]), (x[worst], y)], Pen(INK, 0.7))
        words = f"{breach.title}: {quantity(breach.margin_m, 'm', 1 if breach.margin_m < -0.1 else 3)}"
        side: Side = "left" if x[worst] > length / 2 else "right"
        plot.label(x[worst], y, words, side, size=9.5, bold=True)
