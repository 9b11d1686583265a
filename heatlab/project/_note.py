"""The explanatory note: title page, task, the seven sections and the findings, as a Word file."""

import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from heatlab.course._steps import Step
from heatlab.course._working import Working
from heatlab.errors import InputError
from heatlab.files._writing import replace_file
from heatlab.i18n import _, number
from heatlab.physics.loads import BUILDINGS
from heatlab.project import _pages
from heatlab.project._calculation import Block, Calculation, Finding, own_title, with_unit
from heatlab.project.task._keys import PARTS
from heatlab.reports._blocks import Figure, Formula, Heading, Paragraph, Table

if TYPE_CHECKING:
    from heatlab.reports._word import WordDocument

_DPI = 200


def write_report(work: Calculation, path: Path) -> None:
    """Write the note whole or not at all. A file of that name is replaced."""
    if path.suffix.lower() != ".docx":
        raise InputError(
            _("The report is a Word file, so its name must end in .docx: {path}").format(path=path)
        )
    from heatlab.reports._word import WordDocument

    given = work.task.given
    title = given.get("report_title") or _("Heat supply of a district")
    document = WordDocument(title=title, author=given.get("report_student", ""))
    _title_page(document, title, given)
    document.contents()
    workings = _pages.workings_of(work)
    _chapter(document, _("Task"), "", _task(work), workings)
    for place, chapter in enumerate(work.chapters, 1):
        _chapter(document, f"{place} {chapter.title}", f"{place}.", chapter.blocks, workings)
    findings = _pages.findings_of(work)
    verdict = (
        _("These parts of the design need to change.") if findings else _("The design passes every check.")
    )
    closing: list[Block] = [_pages.results_table(work), Paragraph(verdict), *findings]
    last = len(work.chapters) + 1
    _chapter(document, f"{last} {_('Results and findings')}", f"{last}.", closing, workings)
    replace_file(path, document.content())


def _title_page(document: "WordDocument", title: str, given: Mapping[str, str]) -> None:
    blank = "_" * 24
    for key in ("university", "department"):
        document.paragraph(given.get(f"report_{key}", ""), "Title Page")
    document.paragraph(title, "Title")
    document.paragraph(_("Explanatory note to the course project"), "Title Page")
    for index, key in enumerate(("student", "group", "supervisor")):
        line = f"{_(PARTS['report'].by_name[key].label)}: {given.get(f'report_{key}', blank)}"
        document.paragraph(line, "Title Page", before_pt=0 if index else 130, right=True)
    closing = " ".join(given[key] for key in ("report_place", "report_year") if key in given)
    document.paragraph(closing, "Title Page", before_pt=150)


def _task(work: Calculation) -> Iterator[Block]:
    yield Paragraph(
        _(
            "Work out the heat supply of the consumers below from a steam boiler house: their loads, the "
            "scheme and flows of the network, its hydraulics and heat losses, its regulation, and the "
            "boiler house itself. The tables hold every input, with the usual values where the task gives "
            "none."
        )
    )
    is_milder = any(sheet.v.ventilation_frost == "milder" for sheet in work.consumers.values())
    idle = () if is_milder else ("ventilation_outdoor_c",)
    for table, part in PARTS.items():
        if table == "consumer":
            for sheet in work.consumers.values():
                caption = _("Consumer {number}: {name}").format(number=sheet.index, name=sheet.subject)
                unused = {"name"} if sheet.v.ventilation_w_m3k else {"name", "ventilation_frost"}
                if not sheet.v.people:
                    unused |= {"people", "litres_per_day", "hot_c", "peak_factor"}
                yield _inputs(
                    work, caption, [sheet.prefix + key for key in part.by_name if key not in unused]
                )
        elif table == "section":
            keys = [key for key in part.keys if any(sheet.has(key.name) for sheet in work.sections.values())]
            rows = [
                [str(n), *(_bare_text(work, f"section{n}_{key.name}") for key in keys)]
                for n in work.task.sections
            ]
            yield Table(_(part.title), ["№", *(with_unit(_(key.label), key.unit) for key in keys)], rows)
        elif table != "report":
            inputs = _inputs(
                work, _(part.title), [part.prefix + key for key in part.by_name if key not in idle]
            )
            if inputs.rows:
                yield inputs


def _bare_text(work: Calculation, name: str) -> str:
    value = work.task.given.get(name, "—")
    return value if isinstance(value, str) else number(value, significant=6)


def _inputs(work: Calculation, caption: str, names: Iterable[str]) -> Table:
    rows: list[list[str | Formula]] = []
    for item in (work.quantities[name] for name in names if name in work.task.given):
        value = work.values[item.name]
        text = _(BUILDINGS[value]) if item.name.endswith("_building") else item.text(value)
        rows.append([own_title(item), Formula(item.symbol) if item.symbol else "", text])
    return Table(caption, [_("Quantity"), _("Symbol"), _("Value")], rows)


def _unbroken(text: str) -> str:
    """No line may end between a number and its unit."""
    return re.sub(r"(?<=\d) (?=[^\W\d]|[%°])", "\xa0", text)


def _chapter(
    document: "WordDocument",
    title: str,
    prefix: str,
    blocks: Iterable[Block],
    workings: Mapping[str, Working],
) -> None:
    from heatlab.reports._equations import equation_lines

    document.chapter(title)
    counts: Counter[type] = Counter()
    subject = ""
    for block in blocks:
        counts[type(block)] += 1
        mark = f"{prefix}{counts[type(block)]}"
        match block:
            case Heading():
                document.paragraph(f"{mark} {block.text}", "Heading 2")
                subject = block.subject
            case Paragraph():
                document.paragraph(_unbroken(block.text))
            case Finding():
                document.paragraph(_unbroken(str(block)), lead=_("Finding."))
            case Step():
                working = workings[block.name]
                name = own_title(block) if block.about.get("subject") == subject else block.title
                document.paragraph(f"{name}:", "Step")
                document.equation(equation_lines(working.parts), mark)
                if working.note:
                    document.paragraph(_unbroken(working.note), "Note")
            case Table():
                if prefix:
                    document.paragraph(_("The results are gathered in table {number}.").format(number=mark))
                caption = _("Table {number} – {caption}").format(number=mark, caption=block.caption)
                document.table(caption, block.header, block.rows)
            case Figure():
                document.paragraph(_("The drawing is given in figure {number}.").format(number=mark))
                block.draw().figure(caption=False).savefig(png := io.BytesIO(), format="png", dpi=_DPI)
                document.figure(
                    _("Figure {number} – {caption}").format(number=mark, caption=block.caption),
                    png.getvalue(),
                )
