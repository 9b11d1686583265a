"""The two nodes that each row of a network table joins, whichever way the table says it."""

import re
from collections import defaultdict
from collections.abc import Iterable

from heatlab.files._cells import StoredNumber, spoilt
from heatlab.files._tables import Row
from heatlab.i18n import _
from heatlab.network.reading._ends import end_texts
from heatlab.network.reading._layout import AMOUNTS, Layout, Link
from heatlab.network.reading._names import Names
from heatlab.network.reading._row_values import CellReader

# A merged cell of these may be meant once for all its rows, or for each of them.
_ADD_UP = (*AMOUNTS, "length_m", "zeta", "booster_m", "return_booster_m")


def read_links(layout: Layout) -> list[Link]:
    """The table's rows in order, less its captions. Rows that cannot be placed are recorded as faults."""
    unshare_merged_cells(layout)
    cells, names = CellReader(layout), Names()
    rows = _rows_of_pipes(layout, cells)
    label = None if layout.form == "spans" else layout.index("section")
    links = []
    for row, (first, second) in zip(rows, end_texts(layout, rows), strict=True):
        start, end = names.spelling(first, layout, row.number), names.spelling(second, layout, row.number)
        values = cells.values(row)
        if end:
            name = end if layout.form == "sections" else "" if label is None else str(row.cells[label])
            links.append(Link(row.number, start, end, name, values))
        else:
            layout.has_lost_rows = True
            if layout.form != "spans":
                complaint = _("The name is missing. Fill it in, or remove the row.")
                layout.fault(row.number, layout.index(layout.end_fields[1]), complaint)
    cells.warn_of_outer_diameters()
    if layout.form == "sections":
        _join_roots(layout, links)
    return links


def unshare_merged_cells(layout: Layout) -> None:
    """A merged cell holds for all its rows; but a consumer's load counts once, and so does a whole pipe."""
    table = layout.table
    if not table.copies:
        return
    read = {column.index: column for columns in layout.columns.values() for column in columns}
    own_place = [layout.index(name) for name in (*layout.end_fields, "length_m") if name in layout.columns]
    copied: dict[int, list[int]] = defaultdict(list)
    for number, index in table.copies:
        copied[number] += [index] if index in read else []
    rows = []
    for row in table.rows:
        if layout.form != "list" and all(index in copied[row.number] for index in own_place):
            if any(row.cells[index] for index in read if index not in copied[row.number]):
                remark = _("The row shares its ends and length with the one above, and was left out.")
                layout.warn(row.number, None, remark)
            continue
        cells = list(row.cells)
        for index in copied[row.number]:
            column, first_row = read[index], table.copies[row.number, index]
            if column.field in AMOUNTS and not (column.through or column.scope == "section"):
                cells[index] = ""
                remark = _("The cell spans several rows, and its value was given to the first of them only.")
                layout.warn(first_row, index, remark)
            elif column.field in _ADD_UP:
                layout.warn(
                    first_row, index, _("The cell spans several rows, and its value was given to each.")
                )
        rows.append(row._replace(cells=tuple(cells)))
    table.rows[:] = rows


def _rows_of_pipes(layout: Layout, cells: CellReader) -> list[Row]:
    first, second = ends = tuple(layout.columns[name][0].index for name in layout.end_fields)
    read = sorted({column.index for columns in layout.columns.values() for column in columns})
    naming = sorted({*ends, *(column.index for column in layout.columns.get("section", []))})
    footer = _footer(layout.table.rows, read, ends)
    joining = [
        row.cells
        for row in layout.table.rows
        if row.cells[first] and row.cells[second] and row.number not in footer
    ]
    nodes = {each[index] for index in ends if first != second for each in joining}
    texts = {row.cells[index] for index in naming for row in layout.table.rows}
    errors = {text: complaint for text in texts if not text.isalnum() and (complaint := spoilt(text))}
    rows = []
    for row in layout.table.rows:
        if row.spills:
            layout.fault_of_spill(row.number)
            layout.has_lost_rows = True
        elif errors and (bad := [index for index in naming if row.cells[index] in errors]):
            for index in bad:
                layout.fault(row.number, index, errors[row.cells[index]])
            cells.values(row)
            layout.has_lost_rows = True
        elif _is_not_a_pipe(row, read, ends, nodes, footer):
            words = " ".join(filter(None, row.cells))[:60]
            layout.warn(row.number, None, _("“{text}” is not a pipe, and was left out.").format(text=words))
        else:
            rows.append(row)
    return rows


def _has_figure(row: Row, columns: Iterable[int]) -> bool:
    return any(
        row.cells[index][:1].isdigit() or isinstance(row.cells[index], StoredNumber) for index in columns
    )


def _footer(rows: list[Row], read: list[int], ends: tuple[int, ...]) -> range:
    """The numbers of the last rows, which hold no figures but for one row of sums without a name."""
    sums = 0
    for row in reversed(rows):
        if _has_figure(row, read):
            sums += 1
            if sums > 1 or any(row.cells[index] for index in ends):
                return range(row.number + 1, rows[-1].number + 1)
    return range(0)


def _is_not_a_pipe(row: Row, read: list[int], ends: tuple[int, ...], nodes: set[str], footer: range) -> bool:
    """A caption such as "Branch 1", a numbered blank row, or the bare sums and signatures under the table."""
    if row.number in footer and not any(row.cells[index] in nodes for index in ends):
        return True
    if ends[0] != ends[1] and row.cells[ends[0]] and row.cells[ends[1]]:
        return False
    if not any(row.cells[index] for index in ends):
        return not _has_figure(row, read)
    filled = [index for index in read if row.cells[index]]
    if len(filled) > 1:
        return False
    return row.cells[filled[0]] not in nodes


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
                "The section before this one, “{name}”, is not in the table, and the network already starts "
                "in row {row}. Give the number of the previous section."
            )
            layout.fault(
                link.row, layout.index("previous"), complaint.format(name=origin or "—", row=roots[0].row)
            )
        elif not origin and link is not roots[0]:
            remark = _("This section has no previous one either, so it was taken to start at the source.")
            layout.warn(link.row, layout.index("previous"), remark)
        link.start = source
