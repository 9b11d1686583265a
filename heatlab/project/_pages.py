"""A project's summary and sections as pages for a notebook or a terminal."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from heatlab.course import _cards
from heatlab.course._cards import Page
from heatlab.course._steps import Given, Step
from heatlab.course._working import Working, work_out
from heatlab.i18n import _
from heatlab.project._calculation import Block, Calculation, Chapter, Finding, rounded
from heatlab.reports._blocks import Heading, Paragraph, Table

MAIN_RESULTS = (
    "heating_kw",
    "ventilation_kw",
    "hot_water_kw",
    "process_kw",
    "annual_gj",
    "network_flow_kg_s",
    "process_steam_kg_s",
    "pump_head_m",
    "pump_flow_m3_h",
    "makeup_head_m",
    "makeup_flow_m3_h",
    "steam_outlet_c",
    "network_loss_kw",
    "break_point_c",
    "boiler_steam_kg_s",
    "house_load_kw",
    "boiler_count",
)


def rounded_values(work: Calculation) -> dict[str, Any]:
    return {name: rounded(item, work.values[name]) for name, item in work.quantities.items()}


def workings_of(work: Calculation) -> dict[str, Working]:
    """Every step written out, by name."""
    givens = [item for item in work.quantities.values() if isinstance(item, Given)]
    return {working.step.name: working for working in work_out(work.steps, givens, rounded_values(work))}


def findings_of(work: Calculation) -> list[Finding]:
    return work.findings


def results_table(work: Calculation, values: Mapping[str, Any] | None = None) -> Table:
    """The main results that are among ``values``, or else all of them."""
    values = rounded_values(work) if values is None else values
    items = [work.quantities[name] for name in MAIN_RESULTS if values.get(name)]
    rows = [[item.title, item.text(values[item.name])] for item in items]
    return Table(_("Main results"), [_("Quantity"), _("Value")], rows)


def findings_page(work: Calculation) -> Page:
    findings: Sequence[Block] = findings_of(work) or [Paragraph(_("The design passes every check."))]
    return joined(map(block_page, [Heading(_("Findings")), *findings]))


def summary_page(work: Calculation) -> Page:
    return joined([block_page(results_table(work)), findings_page(work)])


def chapter_page(work: Calculation, chapter: Chapter, *, steps: bool) -> Page:
    workings = workings_of(work) if steps else {}
    shown = (Heading, Paragraph, Step, Table, Finding) if steps else (Table, Finding)
    return joined(
        _cards.working_page([workings[block.name]]) if isinstance(block, Step) else block_page(block)
        for block in chapter.blocks
        if isinstance(block, shown)
    )


def joined(pages: Iterable[Page]) -> Page:
    pages = list(pages)
    return Page("\n\n".join(page.markdown for page in pages), "\n".join(page.text for page in pages))


def block_page(block: Block) -> Page:
    """A heading, a paragraph, a finding or a table of plain cells."""
    escaped = _cards.markdown_text
    if isinstance(block, Heading):
        return Page(f"#### {escaped(block.text)}", f"\n{block.text}")
    if isinstance(block, Paragraph):
        return Page(escaped(block.text), block.text)
    if isinstance(block, Finding):
        return Page(f"- **{escaped(block.text)}** {escaped(block.remedy)}", f"- {block}")
    assert isinstance(block, Table)
    rows = [[str(cell) for cell in row] for row in (block.header, *block.rows)]
    lines = [f"| {' | '.join(map(escaped, row))} |" for row in rows]
    lines.insert(1, "| :-- " + "| --: " * (len(block.header) - 1) + "|")
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    plain = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return Page("\n".join([f"**{escaped(block.caption)}**\n", *lines]), "\n".join([block.caption, *plain]))
