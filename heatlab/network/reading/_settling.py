"""Taking the reading that clearly wins, and saying so; or else refusing with the choices."""

from collections import defaultdict

import numpy as np

from heatlab.i18n import _
from heatlab.network._model import listed
from heatlab.network.reading._choices import ANSWERS, source_flags
from heatlab.network.reading._layout import Layout, Link
from heatlab.network.reading._names import SURELY_A_PLANT, is_label
from heatlab.network.reading._scheme import Rooted, Scheme
from heatlab.network.reading._sources import stated_sources
from heatlab.network.reading._through_flows import apply_meaning, tell_meaning, ways_to_settle
from heatlab.network.reading._weighing import Reading, close_rivals, weigh

_MOST_CHOICES = 4


def settle_amounts(layout: Layout, links: list[Link]) -> None:
    """Settle the layout's sources, each link's owner, and whether its load or flow passes through."""
    if not any(link.start for link in links):
        return
    scheme = Scheme(layout, links)
    stated = stated_sources(layout, links, scheme)
    readings = weigh(layout, scheme, stated)
    best, rivals = readings[0], close_rivals(readings)
    layout.sources, layout.values_at = best.sources, best.values_at
    if not best.rooted.tree.reached.all():
        layout.is_settled = False  # the part that is cut off is the fault to mend first
        return
    if rivals and not best.is_literal:
        layout.is_settled = False
        if not layout.faults:
            _refuse(layout, [best, *rivals][:_MOST_CHOICES])
        return
    if not stated:
        _tell_source(layout, best, rivals)
    _tell_other_plants(layout, best)
    _tell_direction(layout, best)
    for link, at_start in zip(
        scheme.links, (best.rooted.owners(best.values_at) != scheme.end).tolist(), strict=True
    ):
        link.describes_start = at_start
    tell_meaning(layout, best, readings)
    rooted = best.rooted
    if _part_namesakes(layout, best):
        scheme = Scheme(layout, links)
        rooted = Rooted(scheme, [scheme.numbers[name] for name in layout.sources])
    apply_meaning(layout, rooted, through=best.through)


def _refuse(layout: Layout, readings: list[Reading]) -> None:
    differ = {
        name
        for name in ("sources", "values_at", "through")
        if len({str(getattr(each, name)) for each in readings}) > 1
    }
    field = readings[0].rooted.scheme.field
    if differ == {"through"}:
        complaint = _(
            "The figures may be the consumers' own or pass through, so the column can be read in two ways."
        )
        layout.fault(layout.table.header_row, layout.index(field), f"{complaint} {ways_to_settle(field)}")
        return
    choices = []
    for reading in readings:
        meaning = "through" if reading.through else "own"
        parts = {
            "sources": (
                _("the source is {names}").format(names=listed(reading.sources)),
                source_flags(*reading.sources),
            ),
            "values_at": (
                _("a row's values belong to {node}").format(node=_(ANSWERS["values_at"][reading.values_at])),
                f"--values-at {reading.values_at}",
            ),
            "through": (
                _("the loads are {meaning}").format(meaning=_(ANSWERS["loads"][meaning])),
                f"--loads {meaning}",
            ),
        }
        words, flags = zip(*(part for name, part in parts.items() if name in differ), strict=True)
        choices.append(f"  {' '.join(flags)} — {'; '.join(words)}")
    complaint = _("The table can be read in more than one way. Choose one:")
    layout.faults.append((0, "\n".join([f"{layout.table.place()}: {complaint}", *choices])))


def _tell_source(layout: Layout, best: Reading, rivals: list[Reading]) -> None:
    scheme, (name,) = best.rooted.scheme, best.sources
    first = scheme.links[0].start
    others = [rival.sources[0] for rival in rivals if rival.sources != best.sources]
    is_plain = best.rooted.runs_outward or best.rooted.sources[0] in scheme.plants
    if name != first:
        words = _(
            "The source was taken to be “{name}”, which fits the whole table better than the first row's "
            "“{other}”. If the source is “{other}”, use {flag}."
        ).format(name=name, other=first, flag=source_flags(first))
    elif others:
        words = _(
            "The source was taken to be “{name}”, where the first row starts. "
            "If the source is “{other}”, use {flag}."
        ).format(name=name, other=others[0], flag=source_flags(others[0]))
    else:
        words = _("The source was taken to be “{name}”, where the first row starts. --source names another.")
        words = words.format(name=name)
    layout.guess(words, is_doubtful=name != first or bool(others) or not is_plain)


def _tell_other_plants(layout: Layout, best: Reading) -> None:
    """Name a node that sounds like a plant, or that only feeds and draws nothing, yet is no source."""
    rooted, scheme = best.rooted, best.rooted.scheme
    served = rooted.far if best.through else rooted.owners(best.values_at)
    is_idle = (scheme.count(served, scheme.draws) == 0) & ~scheme.listed_draws
    feeds = scheme.never_left if rooted.runs_inward else scheme.never_entered
    nodes = [node for node, likeness in scheme.plants.items() if likeness == SURELY_A_PLANT]
    if not is_idle.all():
        nodes += [
            node
            for node in feeds[is_idle[feeds]].tolist()
            if scheme.degree[node] == 1 or node in scheme.plants
        ]
    names = [scheme.names[node] for node in dict.fromkeys(nodes) if not rooted.is_source[node]]
    if names and not layout.choices.sources:
        words = _("{names}: not taken for a source. If it is one too, name every source: {flags}.")
        layout.guess(
            words.format(names=listed(names), flags=source_flags(*best.sources, names[0])), is_doubtful=True
        )


def _tell_direction(layout: Layout, best: Reading) -> None:
    rooted, scheme = best.rooted, best.rooted.scheme
    if layout.choices.values_at:
        return
    said = scheme.has_node_values(through=best.through)
    rows = _row_numbers(scheme, rooted.is_reversed & said)
    if rooted.runs_inward and not said.any() and not (scheme.figure < 0).any():
        words = _("The rows run from the consumers toward the source, so the water flows against them.")
    elif best.values_at == "from":
        words = _(
            "The rows run from the consumers toward the source, "
            "so a row's values were given to its start node. "
            "If they belong to its end node, use --values-at to."
        )
    elif best.values_at == "far" and rows:
        words = _(
            "These rows run toward the source, "
            "and their values were given to the node farther from it: {rows}. "
            "If they belong to the row's end node, use --values-at to."
        )
    elif rows:
        words = _(
            "These rows run toward the source, and their values were given to the row's end node: {rows}. "
            "If they belong to the node farther from the source, use --values-at far."
        )
    elif rows := _row_numbers(scheme, rooted.is_reversed & (scheme.figure != 0) & ~np.isnan(scheme.figure)):
        words = _("These rows run toward the source, so the water flows against them: {rows}.")
    else:
        return
    layout.guess(
        words.format(rows=rows), is_doubtful=bool((rooted.is_reversed & (said | (scheme.figure > 0))).any())
    )


def _row_numbers(scheme: Scheme, marked: np.ndarray) -> str:
    links = [scheme.links[index] for index in np.flatnonzero(marked)[:11]]
    return ", ".join(f"{link.row} ({link.start} – {link.end})" for link in links[:10]) + ", …" * (
        len(links) > 10
    )


def _part_namesakes(layout: Layout, best: Reading) -> bool:
    """Give names of their own to consumers that share one. Returns whether there were any.

    Such a name ends several rows, each with a load, and nothing goes on from it. It could close a ring too.
    """
    rooted, scheme, wish = best.rooted, best.rooted.scheme, layout.choices.same_name
    served = rooted.far if best.through else rooted.owners(best.values_at)
    is_loaded = np.nan_to_num(scheme.figure) != 0
    shared = (scheme.degree > 1) & (scheme.count(served, is_loaded) == scheme.degree) & ~rooted.is_source
    groups = defaultdict(list)
    for index in np.flatnonzero(shared[served]) if wish != "one" else ():
        groups[scheme.names[served[index]]].append(scheme.links[index])
    parted, kept, taken = [], [], set(scheme.names)
    for name, group in groups.items():
        feeders = [link.start if link.end == name else link.end for link in group]
        disagree = not best.through and len({link.values[scheme.field] for link in group}) > 1
        is_doubled = (
            len({(feeder, link.values.get("length_m")) for feeder, link in zip(feeders, group, strict=True)})
            == 1
        )
        if not wish and disagree:
            layout.hints.append(
                _("If “{name}” stands for several consumers, use --same-name separate.").format(name=name)
            )
        elif not wish and (is_label(name) or is_doubled):
            kept.append(name)
        else:
            parted.append(name)
            for feeder, link in zip(feeders, group, strict=True):
                own = f"{name} ({feeder})" if feeders.count(feeder) == 1 else f"{name} ({link.row})"
                taken.add(own := own + "′" * (own in taken))
                link.start, link.end = (feeder, own) if link.end == name else (own, feeder)
    if parted and not wish:
        words = _(
            "{names}: several rows end there, each with a load, and were taken for separate consumers. "
            "If it is one consumer on a ring, use --same-name one, or give its load once."
        )
        layout.guess(words.format(names=listed(parted)), is_doubtful=True)
    if kept:
        words = _(
            "{names}: several rows end there, each with a load, and were taken for one consumer on a ring. "
            "If they are separate consumers, use --same-name separate, or give each its own name."
        )
        layout.guess(words.format(names=listed(kept)), is_doubtful=True)
    return bool(parted)
