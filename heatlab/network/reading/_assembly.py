"""The model of a network from its settled rows, with the faults that only the whole can show."""

import math
from typing import Any

from heatlab.errors import InputError
from heatlab.i18n import _, quantity
from heatlab.network._model import SMALLEST_CHOSEN_BORE_MM, CutOffError, Network, Node, Pipe, Source
from heatlab.network.reading._layout import NODE_FIELDS, SOURCE_FIELDS, Layout, Link
from heatlab.network.reading._row_values import model_unit
from heatlab.physics.connection import STOREY_M
from heatlab.physics.friction import MAX_RELATIVE_ROUGHNESS

_PIPE_FIELDS = {
    *("length_m", "diameter_mm", "roughness_mm", "zeta", "loss_w_mk"),
    *("booster_m", "return_booster_m", "hold_return_m", "zone_static_m"),
}


def assemble(layout: Layout, links: list[Link]) -> Network | None:
    """The network, unless there are no pipes or the layout has gathered faults by the end."""
    piped = [link for link in links if link.start]
    if not piped:
        return None
    for link in piped:
        _check_pipe(layout, link)
    nodes, sources = _nodes(layout, links) if layout.is_settled else ([], [])
    if layout.faults or not layout.is_settled:
        if not layout.has_lost_rows:
            _check_connected(layout, piped)
        return None
    fields = _PIPE_FIELDS | {"flow_kg_s"} if layout.has_section_flows else _PIPE_FIELDS
    pipes = []
    for link in piped:
        values: dict[str, Any] = {name: value for name, value in link.values.items() if name in fields}
        pipes.append(Pipe(link.start, link.end, name=link.name, **values))
    try:
        network = Network(pipes, nodes, sources=sources)
    except InputError as error:
        layout.faults.append((0, f"{layout.table.place()}: {error}"))
        return None
    _warn_of_guessed_ground(layout, network)
    return network


def _check_pipe(layout: Layout, link: Link) -> None:
    values = link.values
    if link.start == link.end:
        complaint = _("The pipe ends at “{name}”, where it starts. Mend one of its ends.")
        layout.fault(link.row, layout.index("to"), complaint.format(name=link.end))
    if not values.get("length_m") and "length_m" in layout.columns:
        layout.fault(
            link.row, layout.index("length_m"), _("The length is missing or zero. Give one above 0.")
        )
    roughest = MAX_RELATIVE_ROUGHNESS * values.get("diameter_mm", SMALLEST_CHOSEN_BORE_MM)
    if values.get("roughness_mm", 0) > roughest:
        complaint = _("The roughness is over the {limit} that this pipe can have. Check it and its unit.")
        layout.fault(link.row, layout.index("roughness_mm"), complaint.format(limit=quantity(roughest, "mm")))


def _given(layout: Layout, links: list[Link]) -> dict[str, dict[str, tuple[float, Link]]]:
    """By node and field: the value and the row that gives it."""
    given = {name: dict(amounts) for name, amounts in layout.own_amounts.items()}
    of_nodes = (*NODE_FIELDS, *SOURCE_FIELDS, "start_elevation_m")
    # The row of a source may repeat the total that leaves it, which is not its own draw.
    of_rows = [name for name in of_nodes if name in layout.columns and not layout.columns[name][0].through]
    ground_is_of_ends = layout.ground_is_of_ends
    for link in links:
        for column in of_nodes if link.origin else of_rows:
            value = link.values.get(column)
            if value is None or value != value:
                continue
            name, field = link.start if link.describes_start else link.end, column
            if column == "start_elevation_m":
                name, field = link.start, "elevation_m"
            elif column == "elevation_m" and ground_is_of_ends:
                name = link.end
            earlier, giver = given.setdefault(name, {}).setdefault(field, (value, link))
            if name and giver is not link and not math.isclose(earlier, value):
                own = link.origin or layout
                complaint = _(
                    "Row {row} gives “{name}” another value: {value}. "
                    "Keep one, and leave the other cell empty."
                )
                row = (
                    giver.row
                    if giver.origin is link.origin
                    else f"{giver.row} ({(giver.origin or layout).table.place()})"
                )
                words = complaint.format(row=row, name=name, value=quantity(earlier, model_unit(field)))
                own.fault(link.row, own.index(column), words)
                if link.start and giver.start and link.start != giver.start and not layout.choices.values_at:
                    layout.hints.append(
                        _("If rows run toward the source, --values-at says whose values they give.")
                    )
    given.pop("", None)
    return given


def _nodes(layout: Layout, links: list[Link]) -> tuple[list[Node], list[Source]]:
    def fault(link: Link, field: str, complaint: str) -> None:
        own = link.origin or layout
        own.fault(link.row, own.index(field), complaint.format(name=name))

    nodes, sources = [], {name: Source(name) for name in layout.sources}
    for name, givers in _given(layout, links).items():
        values: dict[str, Any] = {field: value for field, (value, _link) in givers.items()}
        if values.get("load_kw") and values.get("flow_kg_s"):
            complaint = _(
                "“{name}” has both a load and a flow. Empty one of the cells, or remove one column."
            )
            fault(givers["flow_kg_s"][1], "flow_kg_s", complaint)
        output, supply_c = values.pop("source_kg_s", None), values.pop("source_c", None)
        if name in sources:
            sources[name] = Source(name, flow_kg_s=output, supply_c=supply_c)
        elif output or supply_c:
            field = "source_kg_s" if output else "source_c"
            complaint = _("“{name}” is not a source. Give it a row with no start, or name it with --source.")
            fault(givers[field][1], field, complaint)
        if "height_m" in values:
            values.setdefault("storeys", values.pop("height_m") / STOREY_M)
        if "independent" in values:
            values["independent"] = bool(values["independent"])
        nodes.append(Node(name, draw_kg_s=values.pop("flow_kg_s", None), **values))
    return nodes, list(sources.values())


def _check_connected(layout: Layout, piped: list[Link]) -> None:
    """Checked on the bare scheme, so that a cut-off part is listed together with the faults in cells."""
    scheme = [Pipe(link.start, link.end, length_m=1) for link in piped if link.start != link.end]
    try:
        if any(layout.sources[0] in (pipe.start, pipe.end) for pipe in scheme):
            Network(scheme, sources=layout.sources[0])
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
    if not is_given and network.elevation_m.any():
        words = _("The source “{name}” has no elevation, so the nearest one was taken: {value}.")
        mend = (
            _("To give its own, add a row that has no start and ends at the source.")
            if layout.form == "nodes"
            else _("To give its own, list it in a table of nodes (--nodes).")
        )
        words = words.format(name=source, value=quantity(network.elevation_m[0], "m"))
        layout.guess(f"{words} {mend}", is_doubtful=layout.form == "nodes")


def warn_of_copies(layout: Layout, links: list[Link]) -> None:
    seen: dict[tuple[str, str], Link] = {}
    for link in links:
        earlier = seen.get((link.end, link.start)) or seen.setdefault((link.start, link.end), link)
        if earlier is not link and link.start and earlier.values == link.values:
            remark = _("The row repeats row {row}, and was taken for a parallel pipe.")
            layout.warn(link.row, None, remark.format(row=earlier.row))
            layout.hints.append(layout.warnings[-1])
