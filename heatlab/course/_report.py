"""A lab's Word report: title page, aim, variant, steps, function, observations and conclusion."""

import base64
import math
import re
from collections import Counter
from datetime import date

from heatlab._notebook_file import cells_of
from heatlab.course._blank_notebook import blank_notebook
from heatlab.course._definition import Lab
from heatlab.course._observation_plot import observation_plot
from heatlab.course._observations import ObservationTable
from heatlab.course._own_working import own_workings
from heatlab.course._score import VERDICT_LABELS, Mark
from heatlab.course._submission import Submission
from heatlab.course._working import Working, latex_symbol
from heatlab.drawing._still import printable_png
from heatlab.i18n import _, get_language
from heatlab.reports._blocks import Formula
from heatlab.reports._equations import equation_lines
from heatlab.reports._word import WordDocument

_BLANK = "_" * 24
_AIM = re.compile(r"\*\*(?:Aim|Цель)\.\*\*(.+?)(?:\n\n|\Z)", re.DOTALL)
# More columns than this do not fit the page, so such a table is turned on its side.
_MOST_COLUMNS = 6


def lab_report(lab: Lab, work: Submission) -> bytes:
    """The .docx file."""
    return _Report(lab, work).content()


class _Report:
    def __init__(self, lab: Lab, work: Submission) -> None:
        self._lab, self._work = lab, work
        self._document = WordDocument(title=_(lab.title), author=work.variant.student)
        self._counts: Counter[str] = Counter()

    def content(self) -> bytes:
        self._title_page()
        self._heading(_("Aim"))
        self._document.paragraph(self._aim())
        self._variant()
        self._steps()
        self._function()
        self._observations()
        self._heading(_("Conclusion"))
        conclusion = self._work.score.conclusion or _("The conclusion is not written yet.")
        # A line that does not end a sentence was broken only to fit the notebook's cell.
        for paragraph in re.split(r"\n\s*\n|(?<=[.!?:;])\s*\n|\n(?=\s*(?:[-–•]|\d+[.)]) )", conclusion):
            self._document.paragraph(" ".join(paragraph.split()))
        return self._document.content()

    def _next(self, kind: str) -> int:
        self._counts[kind] += 1
        return self._counts[kind]

    def _heading(self, text: str) -> None:
        place = self._next("heading")
        heading = self._document.paragraph(f"{place} {text}", "Heading 2")
        heading.paragraph_format.page_break_before = place == 1

    def _title_page(self) -> None:
        document, variant, page = self._document, self._work.variant, self._work.title_page
        for key in ("university", "department"):
            document.paragraph(page[key], "Title Page")
        document.paragraph(_("Report on a laboratory work"), "Title")
        document.paragraph(_(self._lab.title), "Title Page")
        document.paragraph(variant.description(), "Title Page")
        lines = (
            (_("Student"), variant.student),
            (_("Group"), page["group"]),
            (_("Instructor"), page["instructor"]),
        )
        for index, (label, text) in enumerate(lines):
            line = f"{label}: {' '.join(text.split()) or _BLANK}"
            document.paragraph(line, "Title Page", before_pt=0 if index else 110, right=True)
        document.paragraph(str(date.today().year), "Title Page", before_pt=120)

    def _aim(self) -> str:
        """As the lab's notebook states it."""
        cells = cells_of(blank_notebook(self._lab, get_language()))
        stated = _AIM.search("\n\n".join(source for _id, kind, source in cells if kind == "markdown"))
        text = stated[1] if stated else _(self._lab.introduction).partition("\n\n")[0]
        return " ".join(re.sub("[*`$]", "", text).split()) or _(self._lab.title)

    def _table(self, caption: str, header: list[str], rows: list[list[str | Formula]]) -> None:
        caption = _("Table {number} – {caption}").format(number=self._next("table"), caption=caption)
        self._document.table(caption, header, rows)

    def _figure(self, caption: str, png: bytes) -> None:
        caption = _("Figure {number} – {caption}").format(number=self._next("figure"), caption=caption)
        self._document.figure(caption, png)

    def _variant(self) -> None:
        self._heading(_("The variant"))
        rows: list[list[str | Formula]] = [
            [
                given.title,
                Formula(latex_symbol(given)) if given.symbol else "",
                given.text(self._work.given[given.name]),
            ]
            for given in self._lab.givens
            if given.shown
        ]
        self._table(_("Given values"), [_("Quantity"), _("Symbol"), _("Value")], rows)

    def _steps(self) -> None:
        self._heading(_("Calculation"))
        workings = own_workings(self._lab, self._work)
        for step in self._lab.steps:
            working, mark = workings.get(step.name), self._work.score.marks.get(step.name)
            title = f"{self._next('step')}. {step.title}" if mark else step.title
            if working:
                self._working(title, working)
                if mark:
                    self._verdict(mark)
            elif mark:
                self._document.paragraph(f"{title}: {_('not answered')}.", "Note", before_pt=4)

    def _working(self, title: str, working: Working) -> None:
        if working.parts:
            self._document.paragraph(f"{title}:", "Step")
            self._document.equation(equation_lines(working.parts), str(self._next("equation")))
        else:
            self._document.paragraph(f"{title}: {working.text}.", "Note", before_pt=4)

    def _verdict(self, mark: Mark) -> None:
        """Without it, a wrong answer would stand after an equals sign as if it followed from the numbers."""
        if mark.verdict != "correct":
            verdict = _("Self-check: {verdict}.").format(verdict=_(VERDICT_LABELS[mark.verdict]))
            self._document.paragraph(verdict, "Note")

    def _function(self) -> None:
        mark = self._work.score.function
        if mark is None:
            return
        self._heading(_("The function"))
        if mark.verdict == "missing":
            self._document.paragraph(_("The function is not written yet."))
            return
        self._document.paragraph(self._work.function_source or mark.step.title, "Code")
        self._verdict(mark)

    def _observations(self) -> None:
        self._heading(_("Observations"))
        if not self._work.observations:
            self._document.paragraph(_("No observations are recorded."))
        for table in self._work.observations:
            self._observed(table)
            if plot := observation_plot(table):
                self._figure(_("Plot of the observations"), printable_png(plot, caption=False))
            if table.picture:
                self._figure(_("The explorer at the last observation"), base64.b64decode(table.picture))

    def _observed(self, table: ObservationTable) -> None:
        header, rows = table.grid()
        if len(header) <= _MOST_COLUMNS:
            self._table(_("Observations"), header, [[*row] for row in rows])
        else:
            each = math.ceil(len(rows) / math.ceil(len(rows) / _MOST_COLUMNS))
            for start in range(0, len(rows), each):
                top, *turned = zip(header, *rows[start : start + each], strict=True)
                self._table(_("Observations"), [*top], [[*row] for row in turned])
        if held := table.held():
            self._document.paragraph(held, "Note")
