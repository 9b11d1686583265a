"""A Word document in the usual academic style: A4, Times New Roman 14 pt, numbered tables and figures."""

import copy
import io
import re
from collections.abc import Sequence
from typing import Any
from xml.sax.saxutils import escape

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from heatlab.i18n import _, get_language
from heatlab.reports._blocks import Formula
from heatlab.reports._columns import CELL_MARGIN_MM, TEXT_MM, Row, fitted, parts_that_fit
from heatlab.reports._equations import word_equations

_FONT, _CODE_FONT = "Times New Roman", "Courier New"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_INDENT_MM, _NUMBER_MM = 12.5, 17
_TALLEST_FIGURE_MM = 200
_MOST_ROWS_KEPT_TOGETHER = 8
# Name: size, alignment, first-line indent, line spacing, points before, points after.
_STYLES = {
    "Normal": (14, Align.LEFT, 0, 1.0, 0, 0),
    "Body Text": (14, Align.JUSTIFY, _INDENT_MM, 1.5, 0, 0),
    "Step": (14, Align.JUSTIFY, _INDENT_MM, 1.15, 4, 0),
    "Note": (14, Align.JUSTIFY, _INDENT_MM, 1.15, 0, 2),
    "Legend": (12, Align.LEFT, 0, 1.0, 0, 0),
    "Title": (18, Align.CENTER, 0, 1.5, 130, 12),
    "Title Page": (14, Align.CENTER, 0, 1.5, 0, 0),
    "Heading 1": (14, Align.LEFT, _INDENT_MM, 1.5, 24, 8),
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
        # Each formula, with the empty run that holds its place.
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
        form.page_break_before = name == "TOC Heading"
        form.widow_control = True
        style.font.all_caps = name == "TOC Heading"
        if name == "Legend":
            form.left_indent, form.first_line_indent = Mm(_INDENT_MM), Mm(-_INDENT_MM)
            form.tab_stops.add_tab_stop(Mm(_INDENT_MM))
        if name == "toc 1":
            form.tab_stops.add_tab_stop(Mm(TEXT_MM), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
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

    def mixed(self, pieces: Sequence[str | Formula], style: str) -> Any:
        """A paragraph with formulas among its words."""
        paragraph = self._styled(self._document.add_paragraph(), style)
        for piece in pieces:
            run = paragraph.add_run("" if isinstance(piece, Formula) else _text(piece))
            if isinstance(piece, Formula):
                self._formulas.append((run._r, piece.latex))
        return paragraph

    def signatures(self, lines: Sequence[tuple[str, str]]) -> None:
        """For each role and name, a line to sign on."""
        rule = "_" * 16
        rows = [
            [role, f"{rule}\n{_('signature, date')}", f"{name or rule}\n{'' if name else _('name')}"]
            for role, name in lines
        ]

        def cell(text: str, column: int) -> str:
            first, _break, under = text.partition("\n") if column else (text, "", "")
            look = '<w:spacing w:before="240"/>' + '<w:jc w:val="center"/>' * bool(column)
            small = self._cell_text(under, "Table Text", size_pt=10) if column else ""
            return self._cell_text(first, "Normal", look) + small

        self._table((60, 50, 55), [[cell(text, n) for n, text in enumerate(row)] for row in rows], top=True)

    def contents(self) -> None:
        """The place for the list of the chapters that follow."""
        self.paragraph(_("Contents"), "TOC Heading")
        self._contents_end = self.paragraph("", "toc 1")
        # Word then offers to fill in the page numbers.
        settings = self._document.settings.element
        settings.find(qn("w:compat")).addprevious(_element("w:updateFields", val="true"))

    def chapter(self, title: str, *, centred: bool = False, new_page: bool = True) -> None:
        """A ``centred`` title, as of a part that has no number, is set in capitals."""
        mark = str(len(self._chapters))
        paragraph = self.paragraph(title, "Heading 1")
        paragraph.paragraph_format.page_break_before = new_page
        if centred:
            paragraph.alignment, paragraph.paragraph_format.first_line_indent = Align.CENTER, 0
            paragraph.runs[0].font.all_caps = True
        paragraph._p.insert(1, _element("w:bookmarkStart", id=mark, name=f"chapter{mark}"))
        paragraph._p.append(_element("w:bookmarkEnd", id=mark))
        self._chapters.append(" ".join(_text(title).split()))

    def _cell_text(self, text: str, style: str, look: str = "", *, size_pt: int = 0) -> str:
        size = f'<w:rPr><w:sz w:val="{2 * size_pt}"/></w:rPr>' if size_pt else ""
        lines = (f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in _text(text).split("\n"))
        return (
            f'<w:p><w:pPr><w:pStyle w:val="{self._style_ids[style]}"/>{look}</w:pPr>'
            f"<w:r>{size}{'<w:br/>'.join(lines)}</w:r></w:p>"
        )

    def _table(
        self,
        widths_mm: Sequence[float],
        rows: Sequence[Sequence[str]],
        *,
        ruled: bool = False,
        top: bool = False,
    ) -> Any:
        """Cells are given as XML: python-docx takes a millisecond for each, and a long note has thousands."""
        widths = [Mm(width).twips for width in widths_mm]
        margins = "".join(
            f'<w:{side} w:w="{Mm(CELL_MARGIN_MM).twips}" w:type="dxa"/>' for side in ("left", "right")
        )
        align = f'<w:vAlign w:val="{"top" if top else "center"}"/>'
        xml = [f"<w:tbl {nsdecls('w')}><w:tblPr>", '<w:tblStyle w:val="TableGrid"/>' * ruled]
        xml += [f'<w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>']
        xml += [f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr><w:tblGrid>"]
        xml += [*(f'<w:gridCol w:w="{width}"/>' for width in widths), "</w:tblGrid>"]
        for index, row in enumerate(rows):
            xml += ["<w:tr><w:trPr><w:cantSplit/>", "<w:tblHeader/>" * (ruled and not index), "</w:trPr>"]
            for width, cell in zip(widths, row, strict=True):
                xml.append(f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{align}</w:tcPr>{cell}</w:tc>')
            xml.append("</w:tr>")
        table = parse_xml("".join([*xml, "</w:tbl>"]))
        self._document.element.body.sectPr.addprevious(table)
        return table

    def equation(self, lines: Sequence[str], number: str, *, has_legend: bool = False) -> None:
        """A centred equation with its number on the right, in a table without borders."""
        body = self._cell_text("", "Equation", "<w:keepNext/>" * has_legend) * len(lines)
        label = self._cell_text(f"({number})", "Equation", '<w:jc w:val="right"/>')
        table = self._table((TEXT_MM - _NUMBER_MM, _NUMBER_MM), [[body, label]])
        for line, run in zip(lines, table.xpath(".//w:tc[1]//w:r"), strict=True):
            run.addprevious(display := _element("m:oMathPara"))
            display.append(run)
            self._formulas.append((run, line))

    def table(self, caption: str, header: Sequence[str], rows: Sequence[Row]) -> None:
        """One that is too wide even in small type is set in parts, each under the one before."""
        for place, part in enumerate(parts_that_fit(header, rows)):
            number = caption.partition(" – ")[0].rpartition(" ")[2]
            words = _("Table {number}, continued").format(number=number) if place else caption
            self.paragraph(words, "Caption").paragraph_format.keep_with_next = True
            self._grid([header[n] for n in part], [[row[n] for n in part] for row in rows])
        self.paragraph("", "Table Text")

    def _grid(self, header: Sequence[str], rows: Sequence[Row]) -> None:
        size_pt, widths_mm = fitted(header, rows)
        has_long_names = any(isinstance(row[0], str) and len(row[0]) > 20 for row in rows)
        is_short = len(rows) <= _MOST_ROWS_KEPT_TOGETHER

        def cell(content: str | Formula, row: int, column: int) -> str:
            # A long table leaves neither its header nor its last row alone on a page.
            is_kept = row < len(rows) and (is_short or row < 2 or row == len(rows) - 1)
            is_wordy = bool(row) and not column and has_long_names
            look = "<w:keepNext/>" * is_kept + '<w:jc w:val="left"/>' * is_wordy
            text = content if isinstance(content, str) else ""
            return self._cell_text(text, "Table Text", look, size_pt=size_pt)

        grid = [header, *rows]
        cells = [[cell(content, n, m) for m, content in enumerate(row)] for n, row in enumerate(grid)]
        runs = self._table(widths_mm, cells, ruled=True).iter(qn("w:r"))
        for run, content in zip(runs, (content for row in grid for content in row), strict=True):
            if isinstance(content, Formula):
                self._formulas.append((run, content.latex))

    def figure(self, caption: str, png: bytes) -> None:
        holder = self.paragraph("", "Equation", before_pt=8)
        holder.paragraph_format.keep_with_next = True
        image = holder.add_run().add_picture(io.BytesIO(png), width=Mm(TEXT_MM))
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
            place.getparent().replace(place, copy.deepcopy(equations[latex]))
        self._document.save(file := io.BytesIO())
        return file.getvalue()
