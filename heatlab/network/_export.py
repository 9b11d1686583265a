"""A solved network as tables for people, and as a workbook."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

import numpy as np

from heatlab.i18n import _, number, quantity, unit_text
from heatlab.network._conditions import NUMBERS
from heatlab.network._model import listed
from heatlab.network._remedies import Remedy
from heatlab.network._results import Pumps
from heatlab.network._solution import Solution
from heatlab.physics.connection import SCHEMES
from heatlab.physics.constants import KW_PER_GCAL_H, PA_PER_M_HEAD, T_H_PER_KG_S


class ResultColumn(NamedTuple):
    """``decimals`` is None for a column of texts."""

    title: str
    values: Any
    unit: str = ""
    decimals: int | None = None

    @property
    def header(self) -> str:
        return ", ".join(filter(None, (self.title, unit_text(self.unit))))

    def text(self, row: int) -> str:
        value = self.values[row]
        if self.decimals is None:
            return str(value)
        return number(value, self.decimals) if math.isfinite(value) else "—"


@dataclass(frozen=True)
class ResultTable:
    """A table in the current language."""

    title: str
    columns: list[ResultColumn]

    def __len__(self) -> int:
        return len(self.columns[0].values)

    def texts(self, most_rows: int) -> list[list[str]]:
        return [[column.text(row) for column in self.columns] for row in range(min(len(self), most_rows))]

    def cells(self) -> Iterator[Sequence[object]]:
        """The header, then the rows with numbers as numbers, two decimals finer than they are printed."""
        yield [column.header for column in self.columns]
        rounded = (
            column.values
            if column.decimals is None
            else np.round(column.values, column.decimals + 2).tolist()
            for column in self.columns
        )
        yield from zip(*rounded, strict=True)


def text_table(title: str, headers: Sequence[str], rows: Sequence[Sequence[str]]) -> ResultTable:
    return ResultTable(
        title, [ResultColumn(header, [row[index] for row in rows]) for index, header in enumerate(headers)]
    )


def chosen_pumps(solution: Solution) -> Pumps:
    """Nobody chooses pumps for a failure: it has those of the design."""
    has_failed = (solution.closed != solution.design.closed).any()
    return (solution.design if has_failed else solution).pumps


def summary_table(solution: Solution, regime: str = "", *, guesses: Sequence[str] = ()) -> ResultTable:
    """What the network was taken to be, its figures and its pumps; ``regime`` is a title."""
    given, pumps = solution.conditions, chosen_pumps(solution)
    flow, heat = solution.sources.flow_kg_s.sum(), solution.sources.heat_kw.sum()
    load_kw, sources = solution.total_load_kw, solution.sources.name
    rows = [
        (_("Source") if len(sources) == 1 else _("Sources"), ", ".join(sources)),
        (_("Consumers"), number(len(solution.consumers))),
        (_("Loops"), number(solution.network.loop_count)),
        (_("Total load"), f"{quantity(load_kw, 'kW', 1)} ({quantity(load_kw / KW_PER_GCAL_H, 'Gcal/h')})"),
        *((_("Guess"), guess) for guess in guesses),
        (_("Supply and return"), f"{number(given.supply_c)}/{quantity(given.return_c, '°C')}"),
        (_("Flow from the sources"), f"{quantity(flow, 'kg/s')} ({quantity(flow * T_H_PER_KG_S, 't/h')})"),
        (
            _("Heat from the sources"),
            f"{quantity(heat, 'kW', 1)} ({quantity(heat / KW_PER_GCAL_H, 'Gcal/h')})",
        ),
        (
            _("Heat lost by the pipes"),
            quantity(solution.heat_loss_kw, "kW", 1) if solution.network.loss_w_mk.any() else _("not given"),
        ),
        (_("Worst consumer"), solution.worst_consumer if flow > 0 else "—"),
        (_("Pump head"), quantity(solution.pump_head_m, "m", 1)),
        (_("Static line"), quantity(solution.static_head_m, "m", 1)),
    ]
    if shut := [solution.pipes.name[index] for index in np.flatnonzero(solution.closed)]:
        rows.insert(0, (_("Shut sections"), listed(shut)))
    if regime:
        rows.insert(0, (_("Regime"), regime))
    words = _("{flow} at {head}; working: {working}, in reserve: {reserve}")
    for title, group in ((_("Network pumps"), pumps.network), (_("Make-up pumps"), pumps.makeup)):
        duty = {"flow": quantity(group.flow_m3_h, "m³/h", 2), "head": quantity(group.head_m, "m", 1)}
        rows.append((title, words.format(**duty, working=group.working, reserve=group.reserve)))
    return text_table(_("Summary"), (_("Quantity"), _("Value")), rows)


def _pipe_table(solution: Solution) -> ResultTable:
    pipes = solution.pipes
    notes = np.select([pipes.closed, pipes.diameter_chosen], [_("closed"), _("bore chosen")], "").tolist()
    names = [pipe.name if pipe.name != pipe.end else "" for pipe in solution.network.pipes]
    differ = not np.allclose(pipes.return_flow_kg_s, pipes.flow_kg_s, rtol=0.02, atol=1e-3)
    columns = [
        any(names) and ResultColumn(_("Section"), names),
        ResultColumn(_("From"), pipes.start),
        ResultColumn(_("To"), pipes.end),
        ResultColumn(_("Length"), pipes.length_m, "m", 0),
        ResultColumn(_("Bore"), pipes.diameter_mm, "mm", 0),
        ResultColumn(_("Flow"), pipes.flow_kg_s, "kg/s", 3),
        differ and ResultColumn(_("Return flow"), pipes.return_flow_kg_s, "kg/s", 3),
        ResultColumn(_("Velocity"), pipes.velocity_m_s, "m/s", 2),
        ResultColumn(_("Friction"), pipes.friction_pa_m, "Pa/m", 1),
        ResultColumn(_("Supply drop"), pipes.pressure_drop_pa, "Pa", 0),
        ResultColumn(_("Supply drop"), pipes.pressure_drop_pa / PA_PER_M_HEAD, "m", 2),
        ResultColumn(_("Return drop"), pipes.return_drop_pa / PA_PER_M_HEAD, "m", 2),
        bool(pipes.heat_loss_kw.any()) and ResultColumn(_("Heat loss"), pipes.heat_loss_kw, "kW", 1),
        any(notes) and ResultColumn(_("Note"), notes),
    ]
    return ResultTable(_("Pipes"), [column for column in columns if isinstance(column, ResultColumn)])


def _node_table(solution: Solution) -> ResultTable:
    nodes = solution.nodes
    columns = [
        ResultColumn(_("Node"), nodes.name),
        ResultColumn(_("Ground level"), nodes.elevation_m, "m", 1),
        ResultColumn(_("Supply head"), nodes.supply_head_m, "m", 1),
        ResultColumn(_("Return head"), nodes.return_head_m, "m", 1),
        ResultColumn(_("Available head"), nodes.available_head_m, "m", 1),
        ResultColumn(_("Supply above ground"), nodes.supply_pressure_m, "m", 1),
        ResultColumn(_("Return above ground"), nodes.return_pressure_m, "m", 1),
        ResultColumn(_("Supply temperature"), nodes.supply_c, "°C", 1),
        ResultColumn(_("Return temperature"), nodes.return_c, "°C", 1),
    ]
    if np.ptp(solution.static_heads_m):
        columns.insert(5, ResultColumn(_("Static line"), solution.static_heads_m, "m", 1))
    return ResultTable(_("Nodes"), columns)


def _consumer_table(solution: Solution) -> ResultTable:
    consumers = solution.consumers
    titles = {scheme: _(title) for scheme, title in SCHEMES.items()}
    columns = [
        ResultColumn(_("Consumer"), consumers.name),
        ResultColumn(_("Flow"), consumers.flow_kg_s, "kg/s", 3),
        ResultColumn(_("Share of design"), 100 * consumers.share, "%", 0),
        ResultColumn(_("Heat"), consumers.heat_kw, "kW", 1),
        ResultColumn(_("Available head"), consumers.available_head_m, "m", 1),
        ResultColumn(_("Excess head"), consumers.excess_head_m, "m", 1),
        ResultColumn(_("Orifice"), consumers.orifice_mm, "mm", 1),
        ResultColumn(_("Orifices in series"), consumers.orifice_count, "", 0),
        ResultColumn(_("Connection"), [titles.get(scheme, "") for scheme in consumers.scheme]),
    ]
    return ResultTable(_("Consumers"), columns)


def _violation_table(solution: Solution) -> ResultTable:
    violations = solution.violations
    columns = [
        ResultColumn(_("Rule"), [violation.title for violation in violations]),
        ResultColumn(_("Node"), [violation.place for violation in violations]),
        ResultColumn(_("Margin"), [violation.margin_m for violation in violations], "m", 1),
        ResultColumn(_("What is wrong"), [violation.message for violation in violations]),
    ]
    return ResultTable(_("Broken rules"), columns)


def result_tables(solution: Solution) -> list[ResultTable]:
    """Pipes, nodes, consumers and broken rules."""
    return [table(solution) for table in (_pipe_table, _node_table, _consumer_table, _violation_table)]


def plant_tables(solution: Solution) -> list[ResultTable]:
    """The sources, if there are several, and the pumping stations, if there are any."""
    sources, stations = solution.sources, solution.stations
    ground = solution.network.elevation_m[solution.network.start[stations.pipe]]
    supply_inlet = np.where(stations.booster_m > 0, stations.inner_supply_head_m - ground, np.nan)
    return_inlet = np.where(stations.return_booster_m > 0, stations.outer_return_head_m - ground, np.nan)
    of_sources = [
        ResultColumn(_("Source"), sources.name),
        ResultColumn(_("Flow"), sources.flow_kg_s, "kg/s", 3),
        ResultColumn(_("Pump head"), sources.pump_head_m, "m", 1),
        ResultColumn(_("Heat"), sources.heat_kw, "kW", 1),
    ]
    of_stations = [
        ResultColumn(_("Section"), stations.name),
        ResultColumn(_("Node"), stations.place),
        ResultColumn(_("Flow"), stations.flow_kg_s, "kg/s", 3),
        ResultColumn(_("Supply booster"), stations.booster_m, "m", 1),
        ResultColumn(_("Supply suction"), supply_inlet, "m", 1),
        ResultColumn(_("Return booster"), stations.return_booster_m, "m", 1),
        ResultColumn(_("Return suction"), return_inlet, "m", 1),
        ResultColumn(_("Lost in the valve"), stations.valve_loss_m, "m", 1),
        ResultColumn(_("Static line beyond"), stations.outer_static_head_m, "m", 1),
    ]
    tables = (
        (ResultTable(_("Sources"), of_sources), len(sources) > 1),
        (ResultTable(_("Pumping stations"), of_stations), len(stations) > 0),
    )
    return [table for table, is_needed in tables if is_needed]


def advice_table(solution: Solution) -> ResultTable:
    """What would mend the broken rules, with the flag or the cell for each step; empty if none is broken."""

    def entry(step: Remedy) -> str:
        value = "" if step.value is None else f"{step.value:.10g}"
        return (
            f"--{step.field.replace('_', '-')} {value}"
            if step.field in NUMBERS
            else f"{step.field} = {value}"
        )

    advice = solution.advice
    rows = [(step.message, entry(step)) for step in advice.steps]
    if solution.violations:
        rows.append((advice.outcome, ""))
    return text_table(_("Advice"), (_("What would mend it"), _("Flag or column")), rows)


def workbook_sheets(
    solution: Solution,
    regime: str,
    account: ResultTable,
    doubts: Sequence[str],
    *,
    guesses: Sequence[str] = (),
) -> dict[str, Iterator[Sequence[object]]]:
    """The sheets for ``write_xlsx``, with how the file was read and the settings."""
    warnings = ResultTable(_("Warnings"), [ResultColumn(_("Warning"), [*doubts, *solution.warnings])])
    tables = [summary_table(solution, regime, guesses=guesses), *result_tables(solution)]
    tables += [*filter(len, [advice_table(solution)]), *plant_tables(solution), warnings, account]
    settings = [
        (name, value, _(NUMBERS.get(name, "")))
        for name, value in asdict(solution.design.conditions).items()
        if value is not None
    ]
    sheets = {table.title: table.cells() for table in tables}
    return sheets | {_("Settings"): iter([(_("Setting"), _("Value"), _("Note")), *settings])}
