"""A task's consumers and sections from the spreadsheet that ``heatlab network`` reads."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.network._conditions import Conditions
from heatlab.network._demand import Demand
from heatlab.network._model import Network, Pipe, listed
from heatlab.network._remedies import STATIONS
from heatlab.network._solution import solve_network
from heatlab.network.reading._choices import ANSWERS, Choices
from heatlab.network.reading._reader import read_network_file
from heatlab.physics.carrier import network_flow_kg_s
from heatlab.physics.friction import NETWORK_ROUGHNESS_MM
from heatlab.project.task._checking import Values, as_toml, closest

SPREADSHEET_KEYS = ("file", "sheet", "nodes", "source", *ANSWERS)
_WORDS = "|".join(["none", *(answer for answers in ANSWERS.values() for answer in answers)])
_FLAG = re.compile(
    rf"--(?P<name>{'|'.join(SPREADSHEET_KEYS).replace('_', '-')})\b"
    rf'(?: "(?P<quoted>[^"]*)"| (?P<word>{_WORDS})\b)?'
)
# What a table of the task may write in place of a figure of the spreadsheet.
_REPLACED_BY = {
    "heating_kw": {"volume_m3", "floor_area_m2"},
    "hot_water_kw": {"people"},
    "diameter_mm": {"dn"},
}


def take_in_spreadsheet(tables: dict[str, Any], settings: Values, folder: Path) -> list[str]:
    """Write the spreadsheet into ``tables``, whose own entries add to it, and return the doubts about it.

    ``settings`` are the checked values of the network's table.
    """
    nodes = settings.get("nodes")
    if nodes and (beside := _path(folder, nodes)).is_file():
        nodes = beside
    source = (settings["source"],) if "source" in settings else ()
    choices = Choices(source, **{key: settings.get(key) for key in ANSWERS})
    try:
        path = _path(folder, settings["file"])
        file = read_network_file(path, sheet=settings.get("sheet"), nodes=nodes, choices=choices)
    except InputError as fault:
        raise InputError(_in_keys(str(fault))) from None
    doubts = list(map(_in_keys, file.warnings))
    try:
        network = _radial(file.network)
        demand, conditions = _demand(network, settings, doubts)
        consumers = _consumers(network, demand, conditions)
        for entry in tables.get("consumer", []):
            _merge(consumers, entry, "name", network.node_names[1:])
        sections = dict(_sections(network, consumers, doubts))
        for entry in tables.get("section", []):
            _merge(sections, entry, "to", tuple(sections))
    except InputError as fault:
        raise InputError(f"{file.place}: {fault}") from None
    if network.loss_w_mk.any():
        doubts.append(
            _("The table's heat losses are not used: the project works them out from the insulation.")
        )
    if not consumers:
        raise InputError(f"{file.place}: {_('No node has a load. Add a column of loads.')}")
    tables["consumer"], tables["section"] = list(consumers.values()), list(sections.values())
    own = {key: value for key, value in tables["network"].items() if key not in SPREADSHEET_KEYS}
    level_m = float(network.elevation_m[0])
    if not network.elevation_m.any():  # no levels in the table, so all is level with the source
        for section in sections.values():
            if section["elevation_m"] == 0:
                del section["elevation_m"]
    tables["network"] = {"source_elevation_m": level_m} | own
    return doubts


def _in_keys(message: str) -> str:
    """The reader's advice, with the task's keys in place of the flags of ``heatlab network``."""

    def as_key(flag: re.Match[str]) -> str:
        key, value = flag["name"].replace("-", "_"), flag["quoted"] or flag["word"]
        return as_toml(key, value) if value else key

    if message.count('--source "') > 1:
        return f"{message} {_('That is for heatlab network: a project has one source.')}"
    return _FLAG.sub(as_key, message)


def _path(folder: Path, name: str) -> Path:
    return folder / name.replace("\\", "/")


def _radial(network: Network) -> Network:
    if network.closed.any():
        pipes = [pipe for pipe in network.pipes if not pipe.closed]
        network = Network(pipes, network.nodes, sources=network.sources)
    if network.loop_count or len(network.sources) > 1:
        raise InputError(
            _(
                "The project's network is radial and has one source. Mark a section of each ring as closed, "
                "or solve this table with heatlab network."
            )
        )
    return network


def _demand(network: Network, settings: Values, doubts: list[str]) -> tuple[Demand, Conditions]:
    solution = solve_network(
        network,
        supply_c=settings["supply_c"],
        return_c=settings["return_c"],
        system="open" if settings["system"] == "open" else "closed",
    )
    demand = solution.demand
    if names := [network.node_names[node] for node in np.flatnonzero(demand.heating_kg_s < 0)]:
        message = _("In the table more water leaves {names} than arrives. The branches' flows are used.")
        doubts.append(message.format(names=listed(names)))
    if demand.design_kg_s[0] > 0:
        raise InputError(_("The source has a load of its own. Give that load a node and a short section."))
    return demand, solution.conditions


def _consumers(network: Network, demand: Demand, conditions: Conditions) -> dict[str, Values]:
    kg_s_per_kw = network_flow_kg_s(load_kw=1, supply_c=conditions.supply_c, return_c=conditions.return_c)
    consumers = {}
    for node in np.flatnonzero((demand.heating_kg_s > 0) | (demand.hot_water_kw > 0)):
        figures = {
            "heating_kw": _tidy(max(demand.heating_kg_s[node], 0) / kg_s_per_kw),
            "hot_water_kw": _tidy(demand.hot_water_kw[node]),
            "storeys": int(np.ceil(network.storeys[node])),
            "connection": "independent" * bool(network.independent[node]),
        }
        name = network.node_names[node]
        consumers[name] = {"name": name} | {key: value for key, value in figures.items() if value}
    return consumers


def _tidy(value: float) -> float:
    return float(f"{value:.9g}")


def _sections(
    network: Network, consumers: dict[str, Values], doubts: list[str]
) -> Iterator[tuple[str, Values]]:
    """Each section by its end, in the table's order and turned to run from the source."""
    tree, names = network.tree, network.node_names
    is_used = np.array([name in consumers for name in names])
    for node in tree.children[::-1]:
        is_used[tree.parent[node]] |= is_used[node]
    if idle := [names[node] for node in tree.children if not is_used[node]]:
        doubts.append(_("The sections to {names} feed no load, and are left out.").format(names=listed(idle)))
    for link, node in sorted(zip(tree.links.tolist(), tree.children.tolist(), strict=True)):
        if is_used[node]:
            section = _section(network.pipes[link], names[tree.parent[node]], names[node])
            yield names[node], section | {"elevation_m": _tidy(network.elevation_m[node])}


def _section(pipe: Pipe, start: str, end: str) -> Values:
    figures = {
        key: value for key in ("length_m", "diameter_mm", "zeta", *STATIONS) if (value := getattr(pipe, key))
    }
    if pipe.roughness_mm != NETWORK_ROUGHNESS_MM:
        figures["roughness_mm"] = pipe.roughness_mm
    if pipe.start != start and figures.keys() & STATIONS.keys():
        message = _("Section {names} has a station, so write it from the source outward.")
        raise InputError(message.format(names=listed([pipe.label])))
    return {"from": start, "to": end} | {key: _tidy(value) for key, value in figures.items()}


def _merge(entries: dict[str, Values], own: Values, key: str, known: tuple[str, ...]) -> None:
    name = " ".join(str(own.get(key, "")).split())
    if name not in known:
        message = _("The task has {key} = “{name}”, but no section of the table ends there.")
        close = closest(name, known)
        advice = _("Did you mean “{name}”?").format(name=close) if close else ""
        raise InputError(f"{message.format(key=key, name=name)} {advice}".strip())
    kept = {
        figure: value
        for figure, value in entries.get(name, {}).items()
        if _REPLACED_BY.get(figure, set()).isdisjoint(own)
    }
    entries[name] = kept | own
