"""The two nodes that each row of a network table joins, whichever way the table says it."""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from operator import attrgetter

from heatlab._letters import CYRILLIC_TWINS, LATIN_TWINS
from heatlab.files._tables import Row
from heatlab.i18n import _
from heatlab.network.reading._columns import Layout
from heatlab.network.reading._row_values import CellReader

_LOOK_ALIKES = str.maketrans(CYRILLIC_TWINS + "Ёё–—−", LATIN_TWINS + "Ee---")
# A merged cell of these would be counted twice if every row took it.
_NOT_SHARED = ("section", "length_m", "zeta", "load_kw", "flow_kg_s", "hot_water_kg_s")
# From the surest to the loosest, since a name such as TK-1 has a dash of its own.
_SPAN_SEPARATORS = (r"\s*(?:→|->)\s*", r"\s[-–—]\s", r"[–—]", r"-(?=\D)", r"-")


@dataclass(slots=True)
class Link:
    """A row's pipe and the values in the row. A row that only describes the source has no ``start``."""

    row: int
    start: str
    end: str
    name: str
    values: dict[str, float]


class _Names:
    """One spelling for each node: "ТК-1" in Cyrillic and "tk 1" in Latin letters are the same chamber."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._by_text: dict[str, str] = {}
        self._by_key: dict[str, str] = {}

    def spelling(self, text: str, row: int) -> str:
        if text not in self._by_text:
            name = re.sub(r"^(\d+)[.,]00?$", r"\1", text) if text.strip("-–—−") else ""
            key = unicodedata.normalize("NFKC", name).rstrip(".")
            key = key.upper() if len(key) > 1 else key  # schemes do use both A and a
            key = re.sub(r"(?<=[^\W\d_])[ -]+(?=\d)", "", key.translate(_LOOK_ALIKES))
            self._by_text[text] = first = self._by_key.setdefault(key, name)
            if first != name:
                remark = _("“{name}” was taken for “{first}”. If they are two nodes, rename one.")
                self._layout.warn(row, None, remark.format(name=name, first=first))
        return self._by_text[text]


def read_links(layout: Layout) -> list[Link]:
    """The table's rows in order, less its captions. Rows that cannot be placed are recorded as faults."""
    _share_merged_cells(layout)
    cells, names = CellReader(layout), _Names(layout)
    first, second = (layout.columns[name][0].index for name in layout.end_fields)
    label = None if layout.form == "spans" else layout.index("section")
    read = sorted({column.index for columns in layout.columns.values() for column in columns})
    footer = _footer(layout.table.rows, read, (first, second))
    pairs = ((row.cells[first], row.cells[second]) for row in layout.table.rows if row.number not in footer)
    nodes = {name for pair in pairs if all(pair) and first != second for name in pair}
    links, captions = [], 0
    for row in layout.table.rows:
        if row.spills:
            complaint = _(
                "The row has more cells than the header. Write decimals with a point, "
                "and put quotation marks round a name that has a comma."
            )
            layout.fault(row.number, None, complaint)
        elif _is_not_a_pipe(row, read, (first, second), nodes, footer):
            captions += 1
            words = " ".join(filter(None, row.cells))[:60]
            layout.warn(row.number, None, _("“{text}” is not a pipe, and was left out.").format(text=words))
        else:
            texts = (
                _span(layout, row, first) if layout.form == "spans" else (row.cells[first], row.cells[second])
            )
            start, end = (names.spelling(text, row.number) for text in texts)
            values = cells.values(row)
            if end:
                name = end if layout.form == "sections" else "" if label is None else row.cells[label]
                links.append(Link(row.number, start, end, name, values))
            elif layout.form != "spans":
                layout.fault(row.number, second, _("The name is missing. Fill it in, or remove the row."))
    layout.has_lost_rows = len(links) + captions < len(layout.table.rows)
    cells.warn_of_outer_diameters()
    if layout.form == "sections":
        _join_roots(layout, links)
    return links


def _share_merged_cells(layout: Layout) -> None:
    """Give the text of a cell that spans several rows to each of them."""
    table = layout.table
    fields = {column.index: column.field for columns in layout.columns.values() for column in columns}
    for (number, column), first_row in table.copies.items():
        if fields.get(column) in _NOT_SHARED:
            remark = _("The cell spans several rows, and its value was given to the first of them only.")
            layout.warn(first_row, column, remark)
            index = bisect_left(table.rows, number, key=attrgetter("number"))
            cells = table.rows[index].cells
            table.rows[index] = table.rows[index]._replace(cells=(*cells[:column], "", *cells[column + 1 :]))


def _has_figure(row: Row, columns: Iterable[int]) -> bool:
    return any(row.cells[index][:1].isdigit() for index in columns)


def _footer(rows: list[Row], read: list[int], ends: tuple[int, int]) -> range:
    """The numbers of the last rows, which hold no figures but for one row of sums without a name."""
    sums = 0
    for row in reversed(rows):
        if _has_figure(row, read):
            sums += 1
            if sums > 1 or any(row.cells[index] for index in ends):
                return range(row.number + 1, rows[-1].number + 1)
    return range(0)


def _is_not_a_pipe(row: Row, read: list[int], ends: tuple[int, int], nodes: set[str], footer: range) -> bool:
    """A caption such as "Branch 1", a numbered blank row, or the bare sums and signatures under the table."""
    if row.number in footer and not any(row.cells[index] in nodes for index in ends):
        return True
    if not any(row.cells[index] for index in ends):
        return not _has_figure(row, read)
    filled = [index for index in read if row.cells[index]]
    if len(filled) > 1:
        return False
    return row.cells[filled[0]] not in nodes


def _span(layout: Layout, row: Row, column: int) -> tuple[str, str]:
    for separator in _SPAN_SEPARATORS:
        ends = [end.strip() for end in re.split(separator, row.cells[column])]
        if len(ends) == 2 and all(ends):
            return ends[0], ends[1]
    complaint = _("“{text}” does not name two ends. Write them with a spaced dash, as in “TK-1 - TK-2”.")
    layout.fault(row.number, column, complaint.format(text=row.cells[column]))
    return "", ""


def _join_roots(layout: Layout, links: list[Link]) -> None:
    """Give the sections that have no previous one their common start, the source."""
    rows: dict[str, int] = {}
    for link in links:
        if rows.setdefault(link.end, link.row) != link.row:
            complaint = _("Section “{name}” is in row {row} too. Give each section a number of its own.")
            layout.fault(
                link.row, layout.index("section"), complaint.format(name=link.end, row=rows[link.end])
            )
    roots = [link for link in links if link.start == link.end or link.start not in rows]
    if not roots:
        if links and not layout.has_lost_rows:
            complaint = _(
                "The sections have no first one. Leave this cell empty in the row that starts at the source."
            )
            layout.fault(links[0].row, layout.index("previous"), complaint)
        return
    origins = ["" if link.start in ("0", link.end) else link.start for link in roots]
    if len(roots) == 1 < len(links) and not roots[0].values.get("length_m") and not origins[0]:
        roots[0].start = ""  # a first section without a length stands for the source itself
        return
    # Named in the table's language, not the user's, so that one file always gives the same names.
    is_russian = re.search("[А-я]", layout.table.headers[layout.columns["section"][0].index])
    source = origins[0] or ("Источник" if is_russian else "Source")
    source += "′" * (source in rows)
    for link, origin in zip(roots, origins, strict=True):
        if origin != origins[0]:
            complaint = _(
                "The section before this one is not in the table, and the network already starts "
                "in row {row}. Give the number of the previous section."
            )
            layout.fault(link.row, layout.index("previous"), complaint.format(row=roots[0].row))
        elif not origin and link is not roots[0]:
            remark = _("This section has no previous one either, so it was taken to start at the source.")
            layout.warn(link.row, layout.index("previous"), remark)
        link.start = source
