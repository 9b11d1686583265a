"""A Word document in the usual academic style: A4, Times New Roman 14 pt, numbered tables and figures."""

import copy
import io
import re
from collections.abc import Sequence
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from heatlab.i18n import _, get_language
from heatlab.reports._blocks import Formula
from heatlab.reports._equations import word_equations

_FONT, _CODE_FONT = "Times New Roman", "Courier New"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_TEXT_MM, _INDENT_MM, _NUMBER_MM = 165, 12.5, 17
_TALLEST_FIGURE_MM = 215
# Name: size, alignment, first-line indent, line spacing, points before, points after.
_STYLES = {
    "Normal": (14, Align.LEFT, 0, 1.0, 0, 0),
    "Body Text": (14, Align.JUSTIFY, _INDENT_MM, 1.5, 0, 0),
    "Step": (14, Align.JUSTIFY, _INDENT_MM, 1.15, 4, 0),
    "Note": (14, Align.JUSTIFY, _INDENT_MM, 1.15, 0, 2),
    "Title": (18, Align.CENTER, 0, 1.5, 130, 12),
    "Title Page": (14, Align.CENTER, 0, 1.5, 0, 0),
    "Heading 1": (14, Align.LEFT, _INDENT_MM, 1.5, 0, 10),
    "Heading 2": (14, Align.LEFT, _INDENT_MM, 1.5, 12, 4),
    "TOC Heading": (14, Align.CENTER, 0, 1.5, 0, 10),
    "toc 1": (14, Align.LEFT, 0, 1.5, 0, 0),
    "Caption": (14, Align.LEFT, 0, 1.0, 10, 6),
    "Equation": (12, Align.CENTER, 0, 1.0, 3, 3),
    "Table Text": (12, Align.CENTER, 0, 1.0, 1, 1),
    "Code": (10, Align.LEFT, 0, 1.0, 3, 6),
    "Footer": (12, Align.CENTER, 0, 1.0, 0, 0),
}


def _text(text: str) -> str:
    return _NOT_IN_XML.sub("", text)


def _element(tag: str, **attributes: str) -> Any:
    return OxmlElement(
        tag, {qn(f"{tag.partition(':')[0]}:{name}"): value for name, value in attributes.items()}
    )


def _field_mark(paragraph: Any, kind: str) -> None:
    paragraph.add_run()._r.append(_element("w:fldChar", fldCharType=kind))


def _field(paragraph: Any, instruction: str) -> None:
    _field_mark(paragraph, "begin")
    code = _element("w:instrText")
    code.set(qn("xml:space"), "preserve")
    code.text = f" {instruction} "
    paragraph.add_run()._r.append(code)
    _field_mark(paragraph, "separate")
    _field_mark(paragraph, "end")


class WordDocument:
    """Text goes in as text, whatever it holds. Equations are converted together when the file is made."""

    def __init__(self, *, title: str, author: str) -> None:
        self._document = document = docx.Document()
        self._formulas: list[tuple[Any, str]] = []
        self._chapters: list[str] = []
        properties = document.core_properties
        properties.title, properties.author, properties.comments = _text(title)[:255], _text(author)[:255], ""
        page = document.sections[0]
        page.page_width, page.page_height = Mm(210), Mm(297)
        page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = (
            Mm(30),
            Mm(15),
            Mm(20),
            Mm(20),
        )
        page.different_first_page_header_footer = True
        self._style_ids = {name: self._define_style(name, *look) for name, look in _STYLES.items()}
        _field(page.footer.paragraphs[0], "PAGE")
        for language in document.styles.element.iter(qn("w:lang")):
            language.set(qn("w:val"), {"en": "en-GB", "ru": "ru-RU"}[get_language()])

    def _define_style(
        self, name: str, size: int, align: Any, indent_mm: float, spacing: float, before: int, after: int
    ) -> str:
        styles = self._document.styles
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        for inherited in style.element.xpath("w:rPr | w:pPr/w:pBdr"):
            inherited.getparent().remove(inherited)
        is_heading = "Heading" in name
        style.font.name = _CODE_FONT if name == "Code" else _FONT
        style.font.size, style.font.color.rgb = Pt(size), RGBColor(0, 0, 0)
        style.font.bold = is_heading or name == "Title"
        form = style.paragraph_format
        form.alignment, form.first_line_indent, form.line_spacing = align, Mm(indent_mm), spacing
        form.space_before, form.space_after = Pt(before), Pt(after)
        form.keep_with_next = is_heading or name == "Step"
        form.page_break_before = name in ("Heading 1", "TOC Heading")
        if name == "toc 1":
            form.tab_stops.add_tab_stop(Mm(_TEXT_MM), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
        return str(style.style_id)

    def _styled(self, paragraph: Any, style: str) -> Any:
        # By its id: python-docx searches all styles for a name, which is most of the time in a long report.
        paragraph._p.style = self._style_ids[style]
        return paragraph

    def paragraph(
        self, text: str, style: str = "Body Text", *, lead: str = "", before_pt: int = 0, right: bool = False
    ) -> Any:
        """``lead`` opens the paragraph in bold."""
        paragraph = self._styled(self._document.add_paragraph(), style)
        if lead:
            paragraph.add_run(f"{lead} ").bold = True
        paragraph.add_run(_text(text))
        if before_pt:
            paragraph.paragraph_format.space_before = Pt(before_pt)
        if right:
            paragraph.alignment = Align.RIGHT
        return paragraph

    def contents(self) -> None:
        """The place for the list of the chapters that follow."""
        self.paragraph(_("Contents"), "TOC Heading")
        self._contents_end = self.paragraph("", "toc 1")
        # Word then offers to fill in the page numbers.
        settings = self._document.settings.element
        settings.find(qn("w:compat")).addprevious(_element("w:updateFields", val="true"))

    def chapter(self, title: str) -> None:
        mark = str(len(self._chapters))
        heading = self.paragraph(title, "Heading 1")._p
        heading.insert(1, _element("w:bookmarkStart", id=mark, name=f"chapter{mark}"))
        heading.append(_element("w:bookmarkEnd", id=mark))
        self._chapters.append(title)

    def _table(self, rows: int, widths_mm: Sequence[float]) -> Any:
        table = self._document.add_table(rows, len(widths_mm))
        table.autofit = False
        for column, width in zip(table.columns, widths_mm, strict=True):
            column.width = Mm(width)
        for row in table.rows:
            row._tr.get_or_add_trPr().append(_element("w:cantSplit"))
            for cell, width in zip(row.cells, widths_mm, strict=True):
                cell.width, cell.vertical_alignment = Mm(width), WD_CELL_VERTICAL_ALIGNMENT.CENTER
        return table

    def equation(self, lines: Sequence[str], number: str) -> None:
        """A centred equation with its number on the right, in a table without borders."""
        body, margin = self._table(1, (_TEXT_MM - _NUMBER_MM, _NUMBER_MM)).rows[0].cells
        for index, line in enumerate(lines):
            paragraph = self._styled(body.add_paragraph() if index else body.paragraphs[0], "Equation")
            paragraph._p.append(display := _element("m:oMathPara"))
            self._formulas.append((display, line))
        label = self._styled(margin.paragraphs[0], "Equation")
        label.alignment = Align.RIGHT
        label.add_run(f"({number})")

    def table(self, caption: str, header: Sequence[str], rows: Sequence[Sequence[str | Formula]]) -> None:
        self.paragraph(caption, "Caption").paragraph_format.keep_with_next = True
        widths_mm = _column_widths_mm(header, rows)
        table = self._table(len(rows) + 1, widths_mm)
        table.style = "Table Grid"
        table.rows[0]._tr.trPr.append(_element("w:tblHeader"))
        for index, (row, cells) in enumerate(zip(table.rows, (header, *rows), strict=True)):
            for column, (cell, content) in enumerate(zip(row.cells, cells, strict=True)):
                paragraph = self._styled(cell.paragraphs[0], "Table Text")
                # A short table stays on one page, and a long one never leaves its header alone.
                paragraph.paragraph_format.keep_with_next = index < (len(rows) if len(rows) < 16 else 2)
                if isinstance(content, Formula):
                    self._formulas.append((paragraph._p, content.latex))
                    continue
                paragraph.add_run(_text(content))
                if index and not column and widths_mm[0] > 50:
                    paragraph.alignment = Align.LEFT
        self.paragraph("", "Table Text")

    def figure(self, caption: str, png: bytes) -> None:
        holder = self.paragraph("", "Equation", before_pt=8)
        holder.paragraph_format.keep_with_next = True
        image = holder.add_run().add_picture(io.BytesIO(png), width=Mm(_TEXT_MM))
        scale = min(Mm(_TALLEST_FIGURE_MM) / image.height, 1)
        image.width, image.height = int(image.width * scale), int(image.height * scale)
        image._inline.docPr.set("descr", caption)
        self.paragraph(caption, "Caption").alignment = Align.CENTER

    def content(self) -> bytes:
        """Finish the document and return the .docx file."""
        for mark, title in enumerate(self._chapters):
            entry = self._styled(self._contents_end.insert_paragraph_before(), "toc 1")
            entry.add_run(f"{title}\t")
            _field(entry, rf"PAGEREF chapter{mark} \h")
        equations = word_equations([latex for _place, latex in self._formulas])
        for place, latex in self._formulas:
            place.append(copy.deepcopy(equations[latex]))
        self._document.save(file := io.BytesIO())
        return file.getvalue()


def _word_mm(word: str) -> float:
    """Roughly, in the tables' 12 pt."""
    return sum(3.0 if letter.isupper() or letter in "mwжмфшщыю" else 2.1 for letter in word)


def _column_widths_mm(header: Sequence[str], rows: Sequence[Sequence[str | Formula]]) -> list[float]:
    """Every column gets room for its longest word; what is left goes to those with long texts."""
    least, wanted = [], []
    for heading, *cells in zip(header, *rows, strict=True):
        texts = [cell for cell in cells if isinstance(cell, str)]
        least.append(5 + max(_word_mm(word[:16]) for text in (heading, *texts) for word in text.split(" ")))
        wanted.append(min(max(map(len, texts), default=0), 45) + 1)
    spare = _TEXT_MM - sum(least)
    shares = wanted if spare > 0 else least
    return [width + spare * share / sum(shares) for width, share in zip(least, shares, strict=True)]
