"""The words round the calculation: the task's statement, the introduction and the conclusion."""

from collections import Counter
from collections.abc import Iterator

from heatlab.i18n import _, number, quantity
from heatlab.physics.pipes import nearest_steel_pipe
from heatlab.project._pages import results_table
from heatlab.project.note._draft import Draft
from heatlab.project.note._sources import Sources
from heatlab.project.note._task_tables import text_of
from heatlab.reports._blocks import Paragraph, Table


def lower_first(words: str) -> str:
    """For the middle of a sentence. An abbreviation or a surname keeps its capital."""
    keeps = not words[1:2].islower() or words.startswith(("Reynolds", "Altshul"))
    return words if keeps else words[:1].lower() + words[1:]


def _source(draft: Draft) -> str:
    is_water = draft.work.task.has_water_boilers
    return _("a hot-water boiler house") if is_water else _("a steam boiler house")


def statement(draft: Draft, tables: int) -> str:
    return _(
        "The subject of the project is a system of heat supply whose source is {source}. Tables 1 to {last} "
        "give the initial data, with the usual values where none were set."
    ).format(source=_source(draft), last=tables)


def introduction(draft: Draft, sources: Sources) -> Iterator[str]:
    work, given = draft.work, draft.work.task.given
    yield _(
        "A heat supply system must bring every consumer its heat in the design frost, keep its pressures "
        "within what pipes and radiators bear, and lose little on the way. The aim of the project is to "
        "choose the pipes, pumps and boilers of such a system and to check that they work together. The "
        "general rules for heat networks are taken from {networks}."
    ).format_map(sources)
    site = (
        _("The site is in the city of {city}.").format(city=text_of(draft, "city")) if "city" in given else ""
    )
    weather = _("The design outdoor temperature is {frost}, and the heating season lasts {hours}.").format(
        frost=text_of(draft, "design_outdoor_c"), hours=text_of(draft, "season_hours")
    )
    if site:
        weather += " " + _("The climate of cities is described in {climate}.").format_map(sources)
    network = _(
        "The number of consumers is {count}. The route of the water network is {length} long, and its "
        "temperature graph is {supply}/{back}."
    ).format(
        count=len(work.consumers),
        length=quantity(sum(sheet.v.length_m for sheet in work.sections.values()), "m"),
        supply=number(given["supply_c"]),
        back=quantity(given["return_c"], "°C"),
    )
    steam = _("A separate line supplies the process with steam.") if work.task.has_steam else ""
    yield " ".join(filter(None, (site, weather, network, steam)))
    parts = "; ".join(lower_first(chapter.title) for chapter in draft.chapters)
    yield _(
        "The note has these sections: {parts}. A calculation that repeats is written out once, and its "
        "other results are tabulated."
    ).format(parts=parts)


def conclusion(draft: Draft) -> Iterator[Paragraph | Table]:
    if adopted := " ".join(_adopted(draft)):
        yield Paragraph(adopted)
    if (results := results_table(draft.work, draft.values)).rows:
        yield results
    if not draft.is_finished:
        yield Paragraph(_("The calculation is not finished, so the design is not checked in full."))
    if draft.findings:
        yield Paragraph(_("The design does not meet every requirement: the findings are in appendix A."))
    elif draft.is_finished:
        yield Paragraph(_("The design passes every check."))
    yield from map(Paragraph, draft.conclusion)


def _adopted(draft: Draft) -> Iterator[str]:
    """A sentence for each part of the design that is settled."""
    work, values = draft.work, draft.values

    def texts(**names: str) -> dict[str, str]:
        """Empty unless all are known."""
        is_known = all(name in values for name in names.values())
        return {field: text_of(draft, name) for field, name in names.items()} if is_known else {}

    if found := texts(load="network_load_kw", flow="network_flow_kg_s"):
        yield _(
            "A radial two-pipe water network is adopted, for a load of {load} and a flow of {flow}."
        ).format(**found)
    sheets = work.sections.values()
    if all(f"{sheet.prefix}bore_mm" in values for sheet in sheets):
        lengths: Counter[int] = Counter()
        for sheet in sheets:
            lengths[nearest_steel_pipe(bore_mm=sheet.v.bore_mm).dn] += sheet.v.length_m
        sizes = (
            _("DN\xa0{dn} for {length}").format(dn=dn, length=quantity(lengths[dn], "m"))
            for dn in sorted(lengths, reverse=True)
        )
        yield _("The route is laid in steel pipes: {sizes}.").format(sizes="; ".join(sizes))
    for pump, sentence in (
        ("network", _("The network pump gives {flow} at a head of {head}.")),
        ("makeup", _("The make-up pump gives {flow} at a head of {head}.")),
    ):
        duty = "pump" if pump == "network" else pump
        rated = texts(flow=f"pumps_{pump}_flow_m3_h", head=f"pumps_{pump}_head_m")
        if found := rated or texts(flow=f"{duty}_flow_m3_h", head=f"{duty}_head_m"):
            yield sentence.format(**found)
    if found := texts(back="return_head_m", static="static_head_m"):
        yield _("At the source the return head is {back} and the static head is {static}.").format(**found)
    if found := texts(loss="network_loss_kw", share="network_loss_percent"):
        yield _("The network loses {loss} of heat, or {share}.").format(**found)
    output = "boilers_output_mw" if work.task.has_water_boilers else "boilers_steam_t_h"
    if found := texts(count="boiler_count", output=output):
        kind = f" {values['boilers_type']}" if "boilers_type" in values else ""
        yield _("The source is {source}. It has {count} × {output} in boilers{kind}.").format(
            source=_source(draft), kind=kind, **found
        )
