"""Whether a table's loads and flows are its consumers' own, or those that pass through its sections."""

import math
from collections import defaultdict

from heatlab.i18n import _
from heatlab.network.reading._columns import Layout
from heatlab.network.reading._links import Link

_ROUNDED_SUM = 0.02


def settle_amounts(layout: Layout, links: list[Link]) -> None:
    """Decide from the figures where a header does not say; then leave only consumers' own loads."""
    beyond: dict[str, list[Link]] = defaultdict(list)
    for link in links:
        beyond[link.start].append(link)
    for field in ("flow_kg_s", "load_kw"):
        columns = layout.columns.get(field, [])
        if not columns:
            continue
        column = columns[0]
        forks = [
            (link, branches)
            for link in links
            if link.start
            and (branches := [each.values[field] for each in beyond[link.end] if each.values.get(field)])
        ]
        column.through |= column.scope == "section"
        is_stated = (
            column.scope
            or column.through
            or layout.table.headers[column.index].casefold() == field == "load_kw"
        )
        if forks and not is_stated:
            column.through = _passes_through(layout, field, forks)
        for part in columns:
            part.through = column.through
        if column.through and field == "load_kw":
            _keep_own_loads(layout, links, beyond)


def _passes_through(layout: Layout, field: str, forks: list[tuple[Link, list[float]]]) -> bool:
    pairs = [(link.values.get(field, 0.0), branches) for link, branches in forks]
    if not all(own >= max(branches) for own, branches in pairs):
        return False
    mend = (
        _(
            "Head the column “consumer load” if they are the consumers' own, "
            "or “section load” if they pass through."
        )
        if field == "load_kw"
        else _(
            "Head the column “draw” if they are the consumers' own, or “section flow” if they pass through."
        )
    )
    column = layout.index(field)
    if layout.form != "nodes":
        layout.warn(None, column, _("These were taken to pass through the sections.") + " " + mend)
        return True
    add_up = all(math.isclose(own, sum(branches), rel_tol=_ROUNDED_SUM) for own, branches in pairs)
    if add_up and any(len(branches) > 1 for _own, branches in pairs):
        complaint = _("Each figure is the sum of those beyond it, so the column can be read in two ways.")
        layout.fault(layout.table.header_row, column, complaint + " " + mend)
    else:
        layout.warn(None, column, _("These were taken to be drawn at the end nodes.") + " " + mend)
    return False


def _keep_own_loads(layout: Layout, links: list[Link], beyond: dict[str, list[Link]]) -> None:
    """A node's own load is what its section carries, less what the next sections carry on."""
    own = []
    for link in links:
        carried = link.values.get("load_kw")
        onward = sum(each.values.get("load_kw", 0.0) for each in beyond[link.end])
        if carried is None and onward:
            complaint = _("The load is missing, though the sections beyond carry one. Fill it in.")
            layout.fault(link.row, layout.index("load_kw"), complaint)
        elif carried is not None and onward > carried * (1 + 1e-6):
            remark = _("The sections beyond carry more than this one. Their sum was used for it.")
            layout.warn(link.row, layout.index("load_kw"), remark)
        own.append(carried - onward if carried and carried > onward * (1 + 1e-6) else 0.0)
    for link, load_kw in zip(links, own, strict=True):
        link.values["load_kw"] = load_kw
