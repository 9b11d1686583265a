"""A draft set as a Word file, in the habits of GOST 7.32."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from datetime import date
from typing import Any

from heatlab.course._steps import Step
from heatlab.course._working import PLACEHOLDER, latex_symbol, work_out
from heatlab.drawing._still import printable_png
from heatlab.i18n import _, pgettext
from heatlab.project._calculation import Block, own_title, with_unit
from heatlab.project.note import _framing
from heatlab.project.note._draft import Draft, general_name, method_of, without_repeats
from heatlab.project.note._sources import Sources
from heatlab.project.note._task_tables import task_tables
from heatlab.reports._blocks import Figure, Formula, Heading, Paragraph, Table
from heatlab.reports._equations import equation_lines
from heatlab.reports._word import WordDocument

_BLANK = "_" * 12
# The unit in which a formula takes a value, by the value's own unit and what it is divided by.
_SCALED_UNITS = {("mm", "/1000"): "m", ("mm", "/10"): "cm"}


def _unbroken(text: str) -> str:
    """No line may end between a number and its unit, or begin with a dash or a reference."""
    return re.sub(r"(?<=\d) (?=[^\W\d]|[%°])| (?=[–—\[]|[\d.]+\.$)", "\xa0", text)


class NoteWriter:
    """``progress`` hears the title of each part as it is begun."""

    def __init__(self, draft: Draft, progress: Callable[[str], None] | None = None) -> None:
        self._draft, self._progress = draft, progress
        self._title = draft.title_page.get("title") or _("Heat supply of a district")
        self._document = WordDocument(title=self._title, author=draft.title_page.get("student", ""))
        self._sources = Sources()
        self._explained: set[Any] = set()
        # Parts that have no number of their own share one count of tables.
        self._counts: Counter[tuple[str, type]] = Counter()

    def content(self) -> bytes:
        draft = self._draft
        self._title_page()
        self._document.contents()
        self._begin(_("Task"), new_page=True)
        tables = list(task_tables(draft))
        self._text(_framing.statement(draft, len(tables)))
        self._blocks(tables, "", are_cited=True)
        self._begin(_("Introduction"))
        for text in _framing.introduction(draft, self._sources):
            self._document.paragraph(_unbroken(text))
        for place, chapter in enumerate(draft.chapters, 1):
            self._begin(f"{place} {chapter.title}", centred=False)
            if opening := self._sources.opening(chapter.key):
                self._text(opening)
            self._blocks(without_repeats(draft, chapter), f"{place}.")
        self._begin(pgettext("note", "Conclusion"))
        self._blocks(_framing.conclusion(draft), "")
        findings = [self._sources.cited(finding.text) for finding in draft.findings]
        self._begin(_("List of sources used"))
        for source in self._sources.listed():
            self._document.paragraph(_unbroken(source))
        if findings:
            self._begin(_("Appendix A\nFindings on the design"))
        for place, text in enumerate(findings, 1):
            self._document.paragraph(_unbroken(text), lead=_("A.{number}").format(number=place))
        return self._document.content()

    def _begin(self, title: str, *, centred: bool = True, new_page: bool = False) -> None:
        if self._progress:
            self._progress(" ".join(title.split()))
        self._document.chapter(title, centred=centred, new_page=new_page)

    def _text(self, text: str, style: str = "Body Text") -> Any:
        return self._document.paragraph(_unbroken(self._sources.cited(text)), style)

    def _title_page(self) -> None:
        document, page = self._document, self._draft.title_page
        for key, label in (("university", _("University")), ("department", _("Department"))):
            document.paragraph(page.get(key) or f"{label} {_BLANK * 3}", "Title Page")
        document.paragraph(_("Explanatory note to the course project"), "Title Page", before_pt=100)
        document.paragraph(_("in the subject “Heat supply”, on the topic"), "Title Page")
        document.paragraph(self._title, "Title", before_pt=12)
        document.paragraph(page.get("variant", ""), "Title Page")
        document.paragraph("", "Title Page", before_pt=26)
        document.signatures(
            [
                (
                    _("Student, {group}").format(group=page.get("group") or _BLANK[:8]),
                    page.get("student", ""),
                ),
                (_("Supervisor"), page.get("supervisor", "")),
                (_("Standards check"), ""),
            ]
        )
        document.paragraph(
            _("Defended with the mark {blank}").format(blank=_BLANK * 2), "Normal", before_pt=18
        )
        closing = f"{page.get('place', '')} {page.get('year') or date.today().year}"
        document.paragraph(closing.strip(), "Title Page", before_pt=110)

    def _blocks(self, blocks: Iterable[Block], prefix: str, *, are_cited: bool = False) -> None:
        document, subject = self._document, ""

        def mark(kind: type) -> str:
            self._counts[prefix, kind] += 1
            return f"{prefix}{self._counts[prefix, kind]}"

        for block in blocks:
            match block:
                case Heading():
                    document.paragraph(f"{mark(Heading)} {block.text}", "Heading 2")
                    subject = block.subject
                case Paragraph():
                    self._text(block.text)
                case Step():
                    name = own_title(block) if block.about.get("subject") == subject else block.title
                    self._step(block, name, lambda: mark(Step))
                case Table():
                    words = {"number": mark(Table), "caption": block.caption}
                    if not are_cited:
                        self._text(_("The results are gathered in table {number}.").format(**words))
                    document.table(_("Table {number} – {caption}").format(**words), block.header, block.rows)
                case Figure():
                    words = {"number": mark(Figure), "caption": block.caption}
                    self._text(_("{caption}: see figure {number}.").format(**words))
                    png = printable_png(block.draw(), caption=False)
                    document.figure(_("Figure {number} – {caption}").format(**words), png)

    def _step(self, step: Step, name: str, next_number: Callable[[], str]) -> None:
        draft, document = self._draft, self._document
        places = list(PLACEHOLDER.finditer(str(step.formula)))
        used: Any = [draft.work.quantities[place["name"]] for place in places]
        (working,) = work_out([step], used, draft.values)
        note = _unbroken(self._sources.cited(working.note))
        if not step.formula:
            result = Formula(working.equation) if working.parts else working.text
            document.mixed([f"{name}: ", result, f". {note}".rstrip()], "Note")
            return
        document.paragraph(f"{name}:", "Step")
        terms = [(place["name"], (place["operator"] or "") + (place["scale"] or "")) for place in places]
        if str(step.formula).startswith(r"\sum") and not terms:
            terms = [(term, "") for term in sorted(draft.work.reads[step.name])]
        is_new = bool(terms) and method_of(step) not in self._explained
        document.equation(equation_lines(working.parts), next_number(), has_legend=is_new)
        if is_new:
            self._explained.add(method_of(step))
            self._legend(terms)
        if note:
            document.paragraph(note, "Note")

    def _legend(self, terms: Iterable[tuple[str, str]]) -> None:
        """Each term is a name and its scaling. The terms of a sum over consumers or sections share a line."""
        work = self._draft.work
        alike: dict[str, dict[str, str]] = {}
        for name, scaling in terms:
            alike.setdefault(general_name(name), {}).setdefault(name, scaling)
        for line, same in enumerate(alike.values(), 1):
            name, scaling = next(iter(same.items()))
            item = work.quantities[name]
            symbol = latex_symbol(item) if len(same) == 1 else work.any_symbol(name)
            unit = _SCALED_UNITS.get((item.unit, scaling), "") if scaling else item.unit
            meaning = with_unit(_framing.lower_first(own_title(item)), unit)
            opening = _("where") if line == 1 else ""
            ending = "." if line == len(alike) else ";"
            self._document.mixed([f"{opening}\t", Formula(symbol), f" – {meaning}{ending}"], "Legend")
