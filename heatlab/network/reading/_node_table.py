"""A table of nodes or consumers, for those who keep loads and elevations apart from the pipes."""

import re
from collections.abc import Collection

from heatlab.files._cells import spoilt
from heatlab.files._sheets import Sheet
from heatlab.files._tables import Table, best_table
from heatlab.i18n import _
from heatlab.network.reading._columns import understand
from heatlab.network.reading._layout import AMOUNTS, NODE_FIELDS, SOURCE_FIELDS, Layout, Link
from heatlab.network.reading._links import unshare_merged_cells
from heatlab.network.reading._names import NameFinder
from heatlab.network.reading._row_values import CellReader
from heatlab.network.reading._vocabulary import Heading, heading_of, unit_of

_NAME = re.compile(
    r"((name|id|no|number|of|the|наименование|название|имя|номер|обозначение|адрес|n|№|#|п|пп|address"
    r"|nodes?|junction|point|consumer|customer|building|substation|уз(ел|ла|лы)|точк[аи]|камер[аы]"
    r"|потребител[ьяи]|абонент[аы]?|здани[ея]|объекта?)[\W_]*){1,4}"
)


def node_table(sheets: list[Sheet], name: str, *, skip_hidden: bool) -> Table:
    return best_table(
        sheets, name, is_heading=_heading_of, min_headings=2, is_unit=unit_of, skip_hidden=skip_hidden
    )


def _heading_of(text: str) -> Heading | None:
    if _NAME.fullmatch(text.casefold()):
        return Heading("to")
    heading = heading_of(text)
    return heading if heading and heading.field in (*NODE_FIELDS, *SOURCE_FIELDS, "to", "section") else None


def node_layout(table: Table, nodes: Collection[str]) -> tuple[Layout, float]:
    """The columns, and the share of rows that name a node. Of several names, the pipes' own is read."""
    finder = NameFinder(nodes)
    headings = [_heading_of(header) for header in table.headers]

    def matches(index: int) -> int:
        return sum(bool(finder.find(row.cells[index])) for row in table.rows)

    naming = [
        index for index, heading in enumerate(headings) if heading and heading.field in ("to", "section")
    ]
    # A column that only counts the rows matches numbered nodes by chance.
    counters = [
        index
        for index in naming
        if re.fullmatch(r"(№|#|no|n)\W*(п\W*п\W*)?", table.headers[index].casefold())
    ]
    found = {index: matches(index) for index in naming}
    chosen = max(
        naming, key=lambda index: (found[index] > 0 and index not in counters, found[index]), default=None
    )
    for index in naming:
        headings[index] = Heading("to") if index == chosen else None
    return understand(table, headings_of_nodes=headings), (
        0 if chosen is None else found[chosen] / len(table.rows)
    )


def read_nodes(layout: Layout, nodes: Collection[str]) -> list[Link]:
    """A link with no start for each row. A load that no pipe reaches is a fault."""
    if not layout.is_readable:
        return []
    unshare_merged_cells(layout)
    cells, finder, column = CellReader(layout), NameFinder(nodes), layout.columns["to"][0].index
    links: list[Link] = []
    loaded: dict[str, int] = {}
    for row in layout.table.rows:
        text, values = row.cells[column], cells.values(row)
        has_load = any(map(values.get, AMOUNTS))
        name = finder.find(text)
        if row.spills:
            layout.fault_of_spill(row.number)
        elif complaint := spoilt(text):
            layout.fault(row.number, column, complaint)
        elif not text and row is layout.table.rows[-1]:
            layout.warn(row.number, None, _("The last row has no name, and was taken for the totals."))
        elif not name:
            complaint = (
                finder.complaint(text) if text else _("The name is missing. Fill it in, or remove the row.")
            )
            (layout.fault if has_load else layout.warn)(row.number, column, complaint)
        elif negative := [field for field in AMOUNTS if values.get(field, 0) < 0]:
            complaint = _("A consumer's own load or flow cannot be negative. Check the sign.")
            layout.fault(row.number, layout.index(negative[0]), complaint)
        elif has_load and loaded.setdefault(name, row.number) != row.number:
            complaint = _(
                "Row {row} gives “{name}” a load too. Add the two up in one row, or give each its own node."
            )
            layout.fault(row.number, column, complaint.format(row=loaded[name], name=name))
        else:
            links.append(Link(row.number, "", name, "", values, origin=layout))
    return links
