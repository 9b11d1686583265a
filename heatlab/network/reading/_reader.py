"""A network from the spreadsheet that its owner already has."""

import math
import warnings
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from heatlab.errors import InputError
from heatlab.files._decoding import read_bytes
from heatlab.files._tables import NoHeaderError, Table, raise_faults, read_sheets, read_table
from heatlab.i18n import _, quantity
from heatlab.network._export import ResultTable, text_table
from heatlab.network._model import CutOffError, Network, Node, Pipe
from heatlab.network.reading._columns import Layout, understand
from heatlab.network.reading._links import Link, read_links
from heatlab.network.reading._row_values import model_unit
from heatlab.network.reading._through_flows import settle_amounts
from heatlab.network.reading._vocabulary import heading_of, unit_of
from heatlab.physics.connection import STOREY_M
from heatlab.physics.friction import MAX_RELATIVE_ROUGHNESS

_PIPE_FIELDS = ("length_m", "diameter_mm", "roughness_mm", "zeta", "loss_w_mk")
_NODE_FIELDS = ("elevation_m", "storeys", "height_m", "load_kw", "flow_kg_s", "hot_water_kg_s")
_MOST_WARNINGS = 30
_SMALLEST_CHOSEN_BORE_MM = 30


@dataclass(frozen=True)
class NetworkFile:
    """A network with the account of its reading: each column with what it was taken for, and any doubts."""

    network: Network
    place: str
    columns: tuple[tuple[str, str], ...]
    warnings: tuple[str, ...]
    guesses: tuple[str, ...] = ()

    def account(self) -> ResultTable:
        return text_table(_("Columns"), (_("Column"), _("Understood as")), self.columns)


def read_network(source: str | Path | bytes, *, name: str = "", sheet: str | None = None) -> Network:
    """The network in a CSV or Excel file, given as a path or as bytes with their ``name``.

    What was ignored or assumed comes as a Python warning. An InputError lists every fault.

    >>> from heatlab import data_path
    >>> read_network(data_path("networks/radial.csv"))
    <Network: pipes 3, nodes 4, loops 0>
    """
    file = read_network_file(source, name=name, sheet=sheet)
    for doubt in file.warnings:
        warnings.warn(doubt, stacklevel=2)
    return file.network


def read_network_file(source: str | Path | bytes, *, name: str = "", sheet: str | None = None) -> NetworkFile:
    """Like :func:`read_network`, with how the columns were understood and the warnings as values."""
    table = _table(*read_bytes(source, name), sheet)
    layout = understand(table)
    network = _network(layout) if layout.is_readable else None
    raise_faults([message for _row, message in sorted(layout.faults, key=lambda fault: fault[0])])
    if network is None:
        message = _("{place}: there are no pipes. Give each a row, with both its ends.")
        raise InputError(message.format(place=table.place()))
    doubts = layout.warnings[:_MOST_WARNINGS]
    if len(layout.warnings) > _MOST_WARNINGS:
        doubts.append(_("Not shown: {count} more.").format(count=len(layout.warnings) - _MOST_WARNINGS))
    place = table.place()
    if table.sheet.encoding.startswith("cp"):  # a code page is a guess, which the names will confirm or not
        place += f" ({table.sheet.encoding})"
    return NetworkFile(network, place, tuple(layout.account()), tuple(doubts))


def _table(content: bytes, name: str, sheet: str | None) -> Table:
    read = partial(read_table, name=name, is_heading=heading_of, min_headings=2, is_unit=unit_of)
    try:
        return read(content, sheet=sheet)
    except NoHeaderError as error:
        complaint = str(error)
    # Excel opens a CSV file with another country's separator as one column, and saves it so.
    for each in read_sheets(content, name=name):
        if sheet in (None, each.name) and not any(any(row[1:]) for row in each.rows):
            with suppress(InputError):
                return read("\n".join("".join(row) for row in each.rows).encode())
    mend = _("Name the columns “from”, “to” and “length_m”, or “section”, “previous” and “length_m”.")
    raise InputError(f"{complaint} {mend}")


def _network(layout: Layout) -> Network | None:
    """The network, unless the layout has gathered faults by the end."""
    links = read_links(layout)
    settle_amounts(layout, links)
    piped = [link for link in links if link.start]
    if not piped:
        return None
    source = _source(layout, links, piped)
    for link in piped:
        _check_pipe(layout, link)
    through = any(column.through for column in layout.columns.get("flow_kg_s", []))
    nodes = _nodes(layout, links, [name for name in _NODE_FIELDS if not (through and name == "flow_kg_s")])
    if layout.faults:
        if not layout.has_lost_rows:
            _check_connected(layout, piped, source)
        return None
    fields = (*_PIPE_FIELDS, "flow_kg_s") if through else _PIPE_FIELDS
    pipes = []
    for link in piped:
        values: dict[str, Any] = {name: link.values[name] for name in fields if name in link.values}
        pipes.append(Pipe(link.start, link.end, name=link.name, **values))
    _warn_of_copies(layout, piped)
    try:
        network = Network(pipes, nodes, sources=source)
    except CutOffError:
        _check_connected(layout, piped, source)
    except InputError as error:
        layout.faults.append((0, f"{layout.table.place()}: {error}"))
    else:
        _warn_of_guessed_ground(layout, network)
        return network
    return None


def _source(layout: Layout, links: list[Link], piped: list[Link]) -> str:
    starts, ends = dict.fromkeys(link.start for link in piped), {link.end for link in piped}
    heads = [name for name in starts if name not in ends]
    named: Link | None = None
    for link in links:
        if link.start:
            continue
        if link.values.get("length_m") or named:
            complaint = _(
                "The start is missing. Fill it in: only one row, the source's, has no start or length."
            )
            layout.fault(link.row, layout.index("from"), complaint)
            layout.has_lost_rows = True
        elif link.end not in starts and link.end not in ends:
            complaint = _("No pipe starts or ends at the source “{name}”. Check the spelling.")
            layout.fault(link.row, layout.index("to"), complaint.format(name=link.end))
        else:
            named = link
    if named:
        return named.end
    if layout.form == "sections":
        return (heads or list(starts))[0]
    if heads and piped[0].start in ends:
        remark = _(
            "The source is “{name}”, where the first pipe starts, though another pipe ends there. "
            "If the source is “{other}”, put its pipe first."
        )
        layout.warn(piped[0].row, None, remark.format(name=piped[0].start, other=heads[0]))
    return piped[0].start


def _check_pipe(layout: Layout, link: Link) -> None:
    if link.start == link.end:
        complaint = _("The pipe ends at “{name}”, where it starts. Mend one of its ends.")
        layout.fault(link.row, layout.index("to"), complaint.format(name=link.end))
    if not link.values.get("length_m") and "length_m" in layout.columns:
        layout.fault(
            link.row, layout.index("length_m"), _("The length is missing or zero. Give one above 0.")
        )
    roughest = MAX_RELATIVE_ROUGHNESS * link.values.get("diameter_mm", _SMALLEST_CHOSEN_BORE_MM)
    if link.values.get("roughness_mm", 0) > roughest:
        complaint = _("The roughness is over the {limit} that this pipe can have. Check it and its unit.")
        layout.fault(link.row, layout.index("roughness_mm"), complaint.format(limit=quantity(roughest, "mm")))


def _nodes(layout: Layout, links: list[Link], fields: list[str]) -> list[Node]:
    given: dict[str, dict[str, tuple[float, int]]] = {}  # by node and field: the value and its row
    for link in links:
        cells = [(link.end, field, field) for field in fields]
        for name, field, column in (*cells, (link.start, "elevation_m", "start_elevation_m")):
            if not name or math.isnan(value := link.values.get(column, math.nan)):
                continue
            earlier, row = given.setdefault(name, {}).setdefault(field, (value, link.row))
            if not math.isclose(earlier, value):
                complaint = _(
                    "Row {row} gives “{name}” another value: {value}. "
                    "Keep one, and leave the other cell empty."
                )
                words = complaint.format(row=row, name=name, value=quantity(earlier, model_unit(field)))
                layout.fault(link.row, layout.index(column), words)
    nodes = []
    for name, givers in given.items():
        values = {field: value for field, (value, _row) in givers.items()}
        if values.get("load_kw") and values.get("flow_kg_s"):
            complaint = _(
                "“{name}” has both a load and a flow. Empty one of the cells, or remove one column."
            )
            layout.fault(givers["flow_kg_s"][1], layout.index("flow_kg_s"), complaint.format(name=name))
        if "height_m" in values:
            values["storeys"] = values.pop("height_m") / STOREY_M
        nodes.append(Node(name, draw_kg_s=values.pop("flow_kg_s", None), **values))
    return nodes


def _check_connected(layout: Layout, piped: list[Link], source: str) -> None:
    """Checked on the bare scheme, so that a cut-off part is listed together with the faults in cells."""
    scheme = [Pipe(link.start, link.end, length_m=1) for link in piped if link.start != link.end]
    try:
        if any(source in (pipe.start, pipe.end) for pipe in scheme):
            Network(scheme, sources=source)
    except CutOffError as error:
        lost = set(error.nodes)
        adrift = [link for link in piped if link.start in lost]
        ends = {link.end for link in adrift}
        first = next((link for link in adrift if link.start not in ends), adrift[0])
        layout.fault(first.row, layout.index("previous" if layout.form == "sections" else "from"), str(error))


def _warn_of_guessed_ground(layout: Layout, network: Network) -> None:
    """Every pressure hangs on the source's ground. A table by sections has no row for it as a rule."""
    source = network.node_names[0]
    is_given = any(node.name == source and node.elevation_m is not None for node in network.nodes)
    if layout.form == "nodes" and not is_given and network.elevation_m.any():
        remark = _(
            "The source “{name}” has no elevation, so the nearest one was taken: {value}. "
            "To give its own, add a row that has no start and ends at the source."
        )
        layout.warn(None, None, remark.format(name=source, value=quantity(network.elevation_m[0], "m")))


def _warn_of_copies(layout: Layout, piped: list[Link]) -> None:
    seen: dict[tuple[str, str], Link] = {}
    for link in piped:
        earlier = seen.setdefault((link.start, link.end), link)
        if earlier is not link and earlier.values == link.values:
            remark = _("The row repeats row {row}, and was taken for a parallel pipe.").format(
                row=earlier.row
            )
            layout.warn(link.row, None, remark)
