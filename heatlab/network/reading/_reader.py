"""A network from the spreadsheet that its owner already has."""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from heatlab.errors import InputError
from heatlab.files._decoding import read_bytes
from heatlab.files._sheets import parse_sheets
from heatlab.files._tables import chosen_sheets, raise_faults
from heatlab.i18n import _
from heatlab.network._export import ResultTable, text_table
from heatlab.network._model import Network
from heatlab.network.reading._assembly import assemble, warn_of_copies
from heatlab.network.reading._choices import Choices
from heatlab.network.reading._columns import understand
from heatlab.network.reading._layout import Layout
from heatlab.network.reading._links import read_links
from heatlab.network.reading._node_table import read_nodes
from heatlab.network.reading._settling import settle_amounts
from heatlab.network.reading._workbook import node_layouts, pipe_table

_MOST_WARNINGS, _MOST_HINTS = 30, 3


@dataclass(frozen=True)
class NetworkFile:
    """A network with the account of its reading: each column with what it was taken for, and any doubts.

    ``guesses`` say what was inferred and how to settle it. The doubtful ones are among the warnings too.
    """

    network: Network
    place: str
    columns: tuple[tuple[str, str], ...]
    warnings: tuple[str, ...]
    guesses: tuple[str, ...] = ()

    def account(self) -> ResultTable:
        return text_table(_("Columns"), (_("Column"), _("Understood as")), self.columns)


def read_network(
    source: str | Path | bytes,
    *,
    name: str = "",
    sheet: str | None = None,
    nodes: str | Path | bytes | None = None,
    sources: str | Iterable[str] = (),
    values_at: str | None = None,
    loads: str | None = None,
    same_name: str | None = None,
    hidden: str | None = None,
) -> Network:
    """The network in a CSV or Excel file, given as a path or as bytes with their ``name``.

    ``nodes`` is a file, or a sheet of this one, that lists loads and elevations by node. The rest settle
    what is otherwise inferred, like the flags of ``heatlab network``: ``sources`` names the heat sources;
    ``values_at`` is "to", "from" or "far"; ``loads`` is "own" or "through"; ``same_name`` is "one" or
    "separate"; ``hidden`` is "read" or "skip".

    What was ignored or is in doubt comes as a Python warning. An InputError lists every fault.

    >>> from heatlab import data_path
    >>> read_network(data_path("networks/radial.csv"))
    <Network: pipes 3, nodes 4, loops 0>
    """
    names = (sources,) if isinstance(sources, str) else tuple(map(str, sources))
    choices = Choices(names, values_at, loads, same_name, hidden)
    file = read_network_file(source, name=name, sheet=sheet, nodes=nodes, choices=choices)
    for doubt in file.warnings:
        warnings.warn(doubt, stacklevel=2)
    return file.network


def read_network_file(
    source: str | Path | bytes,
    *,
    name: str = "",
    sheet: str | None = None,
    nodes: str | Path | bytes | None = None,
    choices: Choices | None = None,
) -> NetworkFile:
    """Like :func:`read_network`, with how the columns were understood and the warnings as values."""
    choices = choices or Choices()
    content, name = read_bytes(source, name)
    sheets = parse_sheets(content, name)
    table = pipe_table(chosen_sheets(sheets, sheet, name), name, skip_hidden=choices.hidden == "skip")
    layout = understand(table, choices=choices)
    beside: list[Layout] = []
    network = None
    if layout.is_readable:
        links = read_links(layout)
        warn_of_copies(layout, links)
        if nodes is not None or len(sheets) > 1:
            piped = [link for link in links if link.start]
            names = dict.fromkeys(end for link in piped for end in (link.start, link.end))
            filled = {field for link in piped for field, value in link.values.items() if value}
            beside = list(node_layouts(layout, sheets, nodes, names, filled))
            links += [link for each in beside for link in read_nodes(each, names)]
        _tell_of_hidden_rows(layout, beside)
        settle_amounts(layout, links)
        network = assemble(layout, links)
    _raise_faults(layout, beside)
    if network is None:
        message = _("{place}: there are no pipes. Give each a row, with both its ends.")
        raise InputError(message.format(place=table.place()))
    place = table.place()
    if table.sheet.encoding.startswith("cp"):  # a code page is a guess, which the names will confirm or not
        place += f" ({table.sheet.encoding})"
    columns = layout.account()
    for each in beside:
        columns += [
            (f"{each.table.sheet.name or each.table.name}: {column}", use) for column, use in each.account()
        ]
    return NetworkFile(network, place, tuple(columns), _warnings(layout, beside), tuple(layout.guesses))


def _tell_of_hidden_rows(layout: Layout, beside: list[Layout]) -> None:
    tables = [each.table for each in (layout, *beside) if each.table.sheet.hidden_rows]
    has_hidden = any(row.number in table.sheet.hidden_rows for table in tables for row in table.rows)
    if has_hidden and not layout.choices.hidden:
        words = _("Hidden rows were counted. To leave them out, use --hidden skip.")
        layout.guess(words, is_doubtful=True, explains_faults=True)


def _raise_faults(layout: Layout, beside: list[Layout]) -> None:
    by_table = (sorted(each.faults, key=lambda fault: fault[0]) for each in (layout, *beside))
    try:
        raise_faults([message for faults in by_table for _row, message in faults])
    except InputError as error:
        raise InputError(" ".join([str(error), *list(dict.fromkeys(layout.hints))[:_MOST_HINTS]])) from None


def _warnings(layout: Layout, beside: list[Layout]) -> tuple[str, ...]:
    """The first few, and every doubtful guess however many come before it."""
    doubts = list(dict.fromkeys(doubt for each in (layout, *beside) for doubt in each.warnings))
    shown = [doubt for count, doubt in enumerate(doubts) if count < _MOST_WARNINGS or doubt in layout.guesses]
    if len(doubts) > len(shown):
        shown.append(_("Not shown: {count} more.").format(count=len(doubts) - len(shown)))
    return tuple(shown)
