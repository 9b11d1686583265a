"""The sources that the user or the table names outright."""

from heatlab.i18n import _
from heatlab.network._model import listed
from heatlab.network.reading._layout import AMOUNTS, SOURCE_FIELDS, Layout, Link
from heatlab.network.reading._names import NameFinder
from heatlab.network.reading._scheme import Scheme


def stated_sources(layout: Layout, links: list[Link], scheme: Scheme) -> list[str]:
    """Those of ``--source``, else those with a row of their own, else the root of a table by sections."""
    in_table = _with_own_rows(layout, [link for link in links if not link.start and not link.origin], scheme)
    if layout.form == "sections" and not in_table:
        ends = {link.end for link in scheme.links}
        in_table = [next((link.start for link in scheme.links if link.start not in ends), scheme.names[0])]
    finder, chosen = NameFinder(scheme.numbers), []
    for text in layout.choices.sources:
        if name := finder.find(text):
            chosen.append(name)
        else:
            layout.faults.append((0, f"{layout.table.place()}, --source: {finder.complaint(text)}"))
    if chosen and (dropped := [name for name in in_table if name not in chosen]):
        remark = _("{names}: a source in the table, but not named by --source, so it gives no heat.")
        layout.warn(None, None, remark.format(names=listed(dropped)))
    return list(dict.fromkeys(chosen or in_table))


def _with_own_rows(layout: Layout, links: list[Link], scheme: Scheme) -> list[str]:
    names: list[str] = []
    for link in links:
        if link.values.get("length_m") or (names and any(map(link.values.get, (*AMOUNTS, "diameter_mm")))):
            complaint = _("The start is missing. Fill it in: only a source's row has no start and no length.")
            layout.fault(link.row, layout.index("from"), complaint)
            layout.has_lost_rows = True
        elif link.end not in scheme.numbers:
            complaint = _("No pipe starts or ends at the source “{name}”. Check the spelling.")
            layout.fault(link.row, layout.index("to"), complaint.format(name=link.end))
        else:
            node = scheme.numbers[link.end]
            is_plain = node in scheme.plants or node in scheme.never_entered
            if names and not is_plain and not any(name in link.values for name in SOURCE_FIELDS):
                remark = _("The row has no start, so “{name}” is a source too. If it is not, remove the row.")
                layout.warn(link.row, None, remark.format(name=link.end))
            names.append(link.end)
    return names
