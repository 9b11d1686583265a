"""Which sheet or file holds a network's pipes, and which its nodes."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from heatlab.errors import InputError
from heatlab.files._decoding import read_bytes
from heatlab.files._sheets import Sheet, parse_sheets
from heatlab.files._tables import NoHeaderError, Table, best_table
from heatlab.i18n import _
from heatlab.network.reading._layout import AMOUNTS, Layout
from heatlab.network.reading._node_table import node_layout, node_table
from heatlab.network.reading._vocabulary import heading_of, unit_of

NO_NODES = "none"
_ROWS_OF_A_GLANCE = 200


def pipe_table(sheets: list[Sheet], name: str, *, skip_hidden: bool) -> Table:
    read = partial(best_table, name=name, is_heading=heading_of, min_headings=2, is_unit=unit_of)
    # A list of consumers may have more known columns than the pipes have.
    of_pipes = [sheet for sheet in sheets if len(sheets) > 1 and _has_lengths(sheet, name)]
    try:
        return read(of_pipes or sheets, skip_hidden=skip_hidden)
    except NoHeaderError as error:
        complaint = str(error)
    # Excel opens a CSV file with another country's separator as one column, and saves it so.
    for sheet in sheets:
        if not any(any(row[1:]) for row in sheet.rows):
            with suppress(InputError):
                (split,) = parse_sheets("\n".join("".join(row) for row in sheet.rows).encode(), name)
                return read([replace(split, hidden_rows=sheet.hidden_rows)], skip_hidden=skip_hidden)
    mend = _("Name the columns “from”, “to” and “length_m”, or “section”, “previous” and “length_m”.")
    raise InputError(f"{complaint} {mend}")


def _has_lengths(sheet: Sheet, name: str) -> bool:
    with suppress(InputError):
        top = replace(sheet, rows=sheet.rows[:_ROWS_OF_A_GLANCE])
        table = best_table([top], name, is_heading=heading_of, min_headings=2, is_unit=unit_of)
        return any(heading.field == "length_m" for heading in filter(None, map(heading_of, table.headers)))
    return False


def node_layouts(
    layout: Layout,
    sheets: list[Sheet],
    wanted: str | Path | bytes | None,
    nodes: Collection[str],
    filled: set[str],
) -> Iterator[Layout]:
    """The table of nodes that was asked for, or else the sheets that give what the pipes' rows do not."""
    name, skip_hidden = layout.table.name, layout.choices.hidden == "skip"
    if wanted is None:
        yield from _found_beside(layout, sheets, nodes, filled)
    elif wanted != NO_NODES:
        title = wanted.casefold() if isinstance(wanted, str) else None
        if named := [sheet for sheet in sheets if sheet.name and title == sheet.name.casefold()]:
            sheets = named
        else:
            content, name = read_bytes(wanted)
            sheets = parse_sheets(content, name)
            sheets = [sheet for sheet in sheets if not _has_lengths(sheet, name)] or sheets
        try:
            yield node_layout(node_table(sheets, name, skip_hidden=skip_hidden), nodes)[0]
        except NoHeaderError as error:
            mend = _("A table of nodes needs the column “node”, and one such as “load_kw” or “elevation_m”.")
            raise InputError(f"{error} {mend}") from None


def _found_beside(
    layout: Layout, sheets: list[Sheet], nodes: Collection[str], filled: set[str]
) -> Iterator[Layout]:
    def kinds(fields: Collection[str]) -> set[str]:
        alike = {"flow_kg_s": "load_kw", "height_m": "storeys", "start_elevation_m": "elevation_m"}
        return {alike.get(field, field) for field in fields}

    name = layout.table.name
    for sheet in sheets:
        if sheet.name == layout.table.sheet.name or _has_lengths(sheet, name):
            continue
        try:
            found, share = node_layout(
                node_table([sheet], name, skip_hidden=layout.choices.hidden == "skip"), nodes
            )
        except InputError:  # a title page, or notes
            continue
        fields = kinds(found.columns) - {"to"}
        if not fields or not (share or (fields & set(AMOUNTS)) - kinds(filled)):
            continue
        if share < 0.5 or fields & kinds(filled):
            words = (
                _("Sheet “{sheet}” was not read: few of its names are nodes. To read it, use {flag}.")
                if share < 0.5
                else _("Sheet “{sheet}” was not read: such values are given already. To read it, use {flag}.")
            )
            layout.guess(words.format(sheet=sheet.name, flag=f'--nodes "{sheet.name}"'), is_doubtful=True)
        else:
            words = _("Sheet “{sheet}” was read as a table of nodes. To leave it out, use --nodes none.")
            layout.guess(words.format(sheet=sheet.name), is_doubtful=False)
            filled = filled | fields
            yield found
