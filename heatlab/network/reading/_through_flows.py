"""Loads and flows that pass through the sections: saying that they do, and what the nodes then draw."""

import numpy as np

from heatlab.i18n import _
from heatlab.network._model import listed
from heatlab.network._tree import Flags
from heatlab.network.reading._layout import Layout, Link
from heatlab.network.reading._scheme import Rooted
from heatlab.network.reading._weighing import Reading

_EXACTLY = 1 + 1e-6
_SURE_MARGIN = 3.0
_FORKS_OF_A_HABIT = 2
_MOST_TOLD = 100


def ways_to_settle(field: str) -> str:
    if field == "load_kw":
        return _(
            "Use --loads own or head the column “consumer load” if they are the consumers' own; "
            "use --loads through or “section load” if they pass through."
        )
    return _(
        "Use --loads own or head the column “draw” if they are the consumers' own; "
        "use --loads through or “section flow” if they pass through."
    )


def tell_meaning(layout: Layout, best: Reading, readings: list[Reading]) -> None:
    """Say how the figures were taken where the header leaves it open, or where they belie it."""
    scheme, balance = best.rooted.scheme, best.rooted.balance
    if not scheme.field or layout.choices.loads:
        return
    column = layout.index(scheme.field)
    if scheme.stated_through is None:
        margin = next((each.cost - best.cost for each in readings if each.through != best.through), np.inf)
        if best.through:
            words = _("These were taken to pass through the sections.")
        elif best.values_at == "to":
            words = _("These were taken to be drawn at the end nodes.")
        else:
            words = _("These were taken to be the consumers' own.")
        is_doubtful = best.through or (margin < _SURE_MARGIN and not balance.is_blank.any())
        layout.guess(f"{words} {ways_to_settle(scheme.field)}", column, is_doubtful=is_doubtful)
    elif (
        not best.through
        and balance.adds_up[balance.is_inner].all()
        and (balance.branches[balance.is_inner] > 1).any()
    ):
        words = _(
            "Each figure is the sum of those beyond it, yet the header makes them the consumers' own. "
            "If they pass through the sections, use --loads through."
        )
        layout.guess(words, column, is_doubtful=True)


def apply_meaning(layout: Layout, rooted: Rooted, *, through: bool) -> None:
    """Leave in the links either the flows of a radial network's sections, or the nodes' own amounts."""
    scheme, field = rooted.scheme, rooted.scheme.field
    for name in ("flow_kg_s", "load_kw"):
        for column in layout.columns.get(name, []):
            column.through = through if name == field else column.scope == "section" and not field
        if name in scheme.values and not (through and name == field):
            complaint = _("A consumer's own load or flow cannot be negative. Check the sign.")
            for link in _links(rooted, scheme.values[name] < 0):
                layout.fault(link.row, layout.index(name), complaint)
    if not through:
        return
    for link in _links(rooted, rooted.wrong_minus):
        complaint = _(
            "The minus would have the water run toward the source. Check the sign and the row's ends."
        )
        layout.fault(link.row, layout.index(field), complaint)
    if field == "flow_kg_s" and "load_kw" in layout.columns:
        del layout.columns["load_kw"]
        for link in scheme.links:
            link.values.pop("load_kw", None)
    if field == "flow_kg_s" and (
        np.nan_to_num(scheme.values.get("load_kw", 0)).any() or scheme.listed_draws.any()
    ):
        layout.warn(None, None, _("The sections' flows are given, and take the place of the loads."))
    if not layout.faults:
        (_check_rings if rooted.on_loop.any() else _check_forks)(layout, rooted)
    if field == "flow_kg_s" and not rooted.on_loop.any():
        layout.has_section_flows = True
        for link in _links(rooted, scheme.figure < 0):
            link.values[field] *= -1
    else:
        _keep_own_amounts(layout, rooted)


def _links(rooted: Rooted, marked: Flags) -> list[Link]:
    return [rooted.scheme.links[index] for index in np.flatnonzero(marked)]


def _check_rings(layout: Layout, rooted: Rooted) -> None:
    scheme, balance = rooted.scheme, rooted.balance
    column = layout.index(scheme.field)
    if faulty := _links(rooted, np.isnan(scheme.figure) & (rooted.on_loop | balance.is_inner[rooted.far])):
        complaint = _("With a ring or several sources, every section needs its figure. Fill it in.")
    else:
        is_overdrawn = balance.is_short | balance.is_blank
        faulty = _links(rooted, is_overdrawn[rooted.far] | is_overdrawn[rooted.near])
        complaint = _("More leaves a node of this section than arrives. Check the figures and their signs.")
    for link in faulty:
        layout.fault(link.row, column, complaint)
    words = _("The sections' figures gave each node's draw, and the flows on the rings are calculated anew.")
    layout.guess(words, column, is_doubtful=True)


def _check_forks(layout: Layout, rooted: Rooted) -> None:
    scheme, balance = rooted.scheme, rooted.balance
    column, is_load = layout.index(scheme.field), scheme.field == "load_kw"
    is_given = ~np.isnan(scheme.figure)
    for link in _links(rooted, ~is_given & balance.is_inner[rooted.far] & is_load):
        complaint = _("The load is missing, though the sections beyond carry one. Fill it in.")
        layout.fault(link.row, column, complaint)
    # Of flows the solution warns too, but a span's row is easier found by its own name.
    exceeded = balance.brought * _EXACTLY < balance.taken_on if is_load else balance.is_short
    is_told = exceeded[rooted.far] & is_given & (is_load or layout.form == "spans")
    for index in np.flatnonzero(is_told)[:_MOST_TOLD]:
        beyond = _links(rooted, rooted.near == rooted.far[index])
        names = listed([each.name or f"{each.start}-{each.end}" for each in beyond])
        remark = _("The sections beyond carry more than this one: {names}.").format(names=names)
        if is_load:
            remark += " " + _("Their sum was used for it.")
        layout.warn(scheme.links[index].row, column, remark)
    is_fork = balance.branches > 1
    odd = _links(rooted, (balance.has_surplus & is_fork)[rooted.far])
    if len(odd) == 1 and (balance.adds_up & is_fork).sum() >= _FORKS_OF_A_HABIT:
        remark = _("At every other fork the figures add up. What is left here was taken for a consumer's.")
        layout.warn(odd[0].row, column, remark)


def _keep_own_amounts(layout: Layout, rooted: Rooted) -> None:
    """A node's own amount is what arrives at it, less what goes on. One of its rows is left to give it."""
    scheme, balance = rooted.scheme, rooted.balance
    left = np.where(
        balance.brought > balance.taken_on * _EXACTLY, balance.brought - balance.taken_on, 0
    ).tolist()
    for link, node in zip(scheme.links, rooted.far.tolist(), strict=True):
        is_given = link.values.pop(scheme.field, None) is not None
        if is_given and not rooted.is_source[node]:
            layout.own_amounts[scheme.names[node]] = {scheme.field: (left[node], link)}
