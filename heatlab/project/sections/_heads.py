"""Section 4, heads: the piezometric graph and its rules."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

from heatlab.i18n import N_, _, number
from heatlab.network._model import Network, Node, Pipe
from heatlab.network._remedies import STATIONS
from heatlab.network._solution import Solution, solve_network
from heatlab.physics.connection import Connection, choose_connection
from heatlab.physics.pumps import circuit_head_m
from heatlab.project._calculation import Calculation, Finding, Sheet, field_of, with_unit
from heatlab.project._pressure_findings import of_idle_pump, of_pressures
from heatlab.project.sections._pumps import BOOSTERS, work_out_pumps
from heatlab.project.task._task_file import Task
from heatlab.reports._blocks import Figure, Heading, Paragraph, Table
from heatlab.views.piezometric import piezometric_graph

_CONDITIONS = (
    *("supply_c", "return_c", "mixed_c", "return_head_m"),
    *("consumer_head_m", "source_loss_m", "max_pipe_head_m"),
)


def network_solution(task: Task, v: Any) -> Solution:
    """The sized network in the general solver, which takes each pipe at its own temperature."""
    pipes, nodes = [], [Node(task.layout.source, elevation_m=v["source_elevation_m"])]
    for n in task.sections:
        start, end, length_m, bore_mm, zeta, level_m = (
            v[f"section{n}_{name}"] for name in ("from", "to", "length_m", "bore_mm", "zeta", "elevation_m")
        )
        figures = {
            "length_m": length_m,
            "diameter_mm": bore_mm,
            "zeta": zeta,
            "roughness_mm": v["roughness_mm"],
        }
        figures |= {
            key: v[f"section{n}_{key}"]
            for key in ("roughness_mm", *STATIONS)
            if f"section{n}_{key}" in task.given
        }
        pipes.append(Pipe(start, end, **figures))
        building = {}
        if consumer := task.layout.consumer_at.get(n):
            building = {
                "storeys": v[f"consumer{consumer}_storeys"],
                "draw_kg_s": v[f"consumer{consumer}_flow_kg_s"],
                "independent": task.given[f"consumer{consumer}_connection"] == "independent",
            }
        nodes.append(Node(end, elevation_m=level_m, **building))
    static_m = v["static_head_m"] if "static_head_m" in task.given else None
    return _solved(
        tuple(pipes), tuple(nodes), static_head_m=static_m, **{name: v[name] for name in _CONDITIONS}
    )


@lru_cache(maxsize=4)
def _solved(pipes: tuple[Pipe, ...], nodes: tuple[Node, ...], **conditions: Any) -> Solution:
    return solve_network(Network(pipes, nodes, sources=nodes[0].name), friction="altshul", **conditions)


def work_out_heads(work: Calculation) -> None:
    work.add(Heading(_("Piezometric graph")))
    _summary(work)
    _heads(work)
    work_out_pumps(work, partial(network_solution, work.task))


def _summary(work: Calculation) -> None:
    columns = {
        "flow_kg_s": "G",
        "length_m": "l",
        "bore_mm": "d",
        "velocity_m_s": "w",
        "friction_pa_m": "R",
        "equivalent_length_m": _("lₑ"),
        "head_loss_m": "ΔH",
        "lost_head_m": "ΣH",
    }
    work.tabulate(
        _("Hydraulic calculation of the water network"), _("Section"), list(work.sections.values()), columns
    )


def _pump_head(work: Calculation) -> None:
    layout, given = work.task.layout, work.task.given
    boosters: dict[int, list[str]] = {0: []}
    for n in layout.outward:
        own = [name for key in BOOSTERS if given.get(name := f"section{n}_{key}")]
        boosters[n] = boosters[layout.parent[n]] + own

    def pipes_loss_m(v: Any, n: int) -> float:
        return 2 * v[f"section{n}_lost_head_m"] - sum(v[name] for name in boosters[n])

    has_boosters = any(boosters.values())
    ends = list(layout.consumer_at) if has_boosters else [route[-1] for route in layout.routes]
    worst = max(ends, key=partial(pipes_loss_m, work.values))
    formula = rf"<source_loss_m> + 2 \cdot <section{worst}_lost_head_m> + <consumer_head_m>"
    formula += "".join(f" - <{name}>" for name in boosters[worst])
    note = _("It covers the boiler house, both pipes of the hardest route, and the consumer.")

    def head_m(v: Any) -> float:
        return circuit_head_m(
            source_loss_m=v.source_loss_m,
            pipes_loss_m=max(-v.consumer_head_m, *(pipes_loss_m(v, n) for n in ends)),
            consumer_head_m=v.consumer_head_m,
        )

    compute: Callable[[Any], float] = head_m
    if any(sheet.has("hold_return_m") for sheet in work.sections.values()):
        formula, compute = "", field_of(partial(network_solution, work.task), "pump_head_m")
        note += " " + _("The full network calculation adds what the valve on the return throttles.")
    elif (spare_m := -pipes_loss_m(work.values, worst) - given["consumer_head_m"]) > 0:
        formula = "<source_loss_m>"
        work.add(of_idle_pump(work.values, boosters[worst], spare_m))
    work.whole.step("pump_head_m", _("Head of the network pump"), "H", "m", formula, compute, note)


def _heads(work: Calculation) -> None:
    task, whole = work.task, work.whole
    _pump_head(work)
    whole.step(
        "checked_pump_head_m",
        _("The same head by the full network calculation"),
        N_("H[check]"),
        "m",
        "",
        lambda v: network_solution(task, v).pump_head_m,
        _("This check takes supply and return each at its own temperature, and gives the graph."),
    )
    if not whole.has("static_head_m"):
        whole.step(
            "static_head_m",
            _("Static head at the source"),
            N_("H[st]"),
            "m",
            "",
            lambda v: network_solution(task, v).static_head_m - v.source_elevation_m,
            _("The lowest that stands 5 m above every roof."),
        )
    solution = network_solution(task, work.values)
    consumers = {sheet.v.name: sheet for sheet in work.consumers.values()}
    rows = []
    for name in solution.consumers.name:
        node, inlet = solution.nodes.row(name), solution.consumers.row(name)
        heads = (
            number(node[kind], 1) for kind in ("supply_pressure_m", "return_pressure_m", "available_head_m")
        )
        orifice = (
            f"{inlet['orifice_count']} × {number(inlet['orifice_mm'], 1)}" if inlet["orifice_count"] else "—"
        )
        rows.append([name, *heads, orifice, connection_of(solution, consumers[name]).title])
    header = [with_unit(kind, "m") for kind in (_("Supply"), _("Return"), _("Available"))]
    main_end = work.sections[task.layout.routes[0][-1]].v.to
    if task.has("profile") and main_end != solution.worst_consumer:
        work.add(Figure(_("Piezometric graph of the main"), lambda: piezometric_graph(solution, to=main_end)))
    work.add(
        Figure(_("Piezometric graph to the worst consumer"), lambda: piezometric_graph(solution)),
        Table(
            _("Heads above the ground at the consumers, and their connection"),
            [_("Consumer"), *header, with_unit(_("Orifices"), "mm"), _("Scheme")],
            rows,
        ),
        *_pressure_findings(work, solution),
    )
    if not solution.violations:
        work.add(Paragraph(_("Every pressure rule holds at every node.")))


def _pressure_findings(work: Calculation, solution: Solution) -> list[Finding]:
    def solve(**head: float) -> Solution:
        return network_solution(work.task, work.values | head)

    if not any(finding.code == "pipe_too_narrow" and finding.changes for finding in work.findings):
        return of_pressures(solution, work.values, solve, advise=work.advises)
    first = _("Widen the narrow sections first: that changes the heads.")
    return [replace(each, remedy=first) for each in of_pressures(solution, work.values, solve, advise=False)]


def connection_of(solution: Solution, consumer: Sheet) -> Connection:
    # The solver knows only the consumer's flow, part of which is for hot water and passes no elevator.
    node, nodes = solution.network.node_index(consumer.v.name), solution.nodes
    return choose_connection(
        **{
            name: getattr(nodes, name)[node]
            for name in ("supply_head_m", "return_head_m", "elevation_m", "building_height_m")
        },
        **{name: getattr(solution.conditions, name) for name in ("supply_c", "return_c", "mixed_c")},
        static_head_m=solution.static_heads_m[node],
        load_kw=consumer.v.heating_kw,
        must_isolate=consumer.v.connection == "independent",
    )
