"""The XML of a plain workbook, written directly: openpyxl takes several times as long as a large solution."""

import io
import math
import re
import textwrap
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from html import escape
from numbers import Integral, Real

FORMULA_STARTS = ("=", "+", "-", "@")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_MAX_CELL_LENGTH = 32_767
_MAX_TITLE_LENGTH = 31
_MAX_COLUMN_WIDTH = 60
_ROWS_MEASURED = 1000
_LINE_PT, _MAX_ROW_PT = 16, 409

_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATION = f"{_SCHEMAS}/officeDocument/2006/relationships"
_KIND = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_FONT = '<sz val="11"/><name val="Calibri"/></font>'
_WRAP = '<alignment vertical="top" wrapText="1"/>'
# A style's number is twice its look (plain, wrapped, header), plus one for a text that starts like a formula.
_STYLES = (
    f'<styleSheet {_MAIN}><fonts count="2"><font>{_FONT}<font><b/>{_FONT}</fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>'
    '<cellXfs count="6">'
    + "".join(
        f'<xf numFmtId="0" fontId="{font}" fillId="0" borderId="0" xfId="0" quotePrefix="{quoted}" '
        f'applyFont="1" applyAlignment="1">{alignment}</xf>'
        for font, alignment in ((0, ""), (0, _WRAP), (1, _WRAP))
        for quoted in (0, 1)
    )
    + '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
    "</styleSheet>"
)


def plain_value(value: object) -> str | float | None:
    """A number or a text that any spreadsheet can hold; None for an empty cell."""
    if not isinstance(value, str):
        if isinstance(value, Integral):
            return int(value)
        if isinstance(value, Real):
            return float(value) if math.isfinite(value) else None
    return None if value is None else _NOT_IN_XML.sub("", str(value))


@cache
def column_letters(column: int) -> str:
    """A for column 0, AA for column 26."""
    rest, letter = divmod(column, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + letter)


def packed(sheets: Mapping[str, list[Sequence[object]]]) -> bytes:
    """The .xlsx file. Each sheet's first row is a header that stays in view."""
    sheets = sheets or {"Sheet": []}
    paths = [f"worksheets/sheet{count}.xml" for count in range(1, len(sheets) + 1)]
    members = [*((path, "worksheet") for path in paths), ("styles.xml", "styles")]
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        '<Default Extension="xml" ContentType="application/xml"/>'
        + "".join(
            f'<Override PartName="/xl/{path}" ContentType="{_KIND}.{kind}+xml"/>'
            for path, kind in (("workbook.xml", "sheet.main"), *members)
        )
        + "</Types>",
        "_rels/.rels": _relations([("xl/workbook.xml", "officeDocument")]),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATION}">'
        "<bookViews><workbookView/></bookViews><sheets>"
        + "".join(
            f'<sheet name="{escape(title)}" sheetId="{count}" r:id="rId{count}"/>'
            for count, title in enumerate(_titles(list(sheets)), 1)
        )
        + "</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": _relations(members),
        "xl/styles.xml": _STYLES,
    }
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for path, xml in parts.items():
            archive.writestr(path, _HEAD + xml)
        for path, rows in zip(paths, sheets.values(), strict=True):
            with io.TextIOWrapper(archive.open(f"xl/{path}", "w"), encoding="utf-8", newline="") as member:
                member.writelines(_sheet(rows))
    return content.getvalue()


def _relations(members: list[tuple[str, str]]) -> str:
    links = "".join(
        f'<Relationship Id="rId{count}" Type="{_RELATION}/{kind}" Target="{path}"/>'
        for count, (path, kind) in enumerate(members, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'


def _titles(wanted: list[str]) -> list[str]:
    """Titles as Excel allows them: short, without some signs, and different in more than their case."""
    titles: dict[str, str] = {}
    for text in wanted:
        title = stem = re.sub(r"[\\/*?:\[\]]", " ", _NOT_IN_XML.sub("", text))[:_MAX_TITLE_LENGTH].strip("'")
        count = 0
        while not title or title.casefold() in titles:
            count += 1
            title = f"{stem[: _MAX_TITLE_LENGTH - len(str(count))]}{count}"
        titles[title.casefold()] = title
    return list(titles.values())


def _sizes(rows: list[Sequence[object]]) -> tuple[dict[int, int], dict[int, int]]:
    """Widths by column, and heights by row where text wraps: not every program makes room for it."""
    widths: dict[int, int] = {}
    wrapping = []
    for index, row in enumerate(rows[:_ROWS_MEASURED]):
        for column, value in enumerate(row):
            length = len(text := "" if value is None else str(value))
            if index == 0 or length > _MAX_COLUMN_WIDTH:
                wrapping.append((index, column, text))
            if index == 0:  # a header needs room for its longest word, or for half of itself
                length = max([length // 2 + 2, *map(len, text.split())])
            if length > widths.setdefault(column, 8):
                widths[column] = min(length, _MAX_COLUMN_WIDTH - 3)
    heights: dict[int, int] = {}
    for index, column, text in wrapping:
        height = min(_LINE_PT * len(textwrap.wrap(text[:2000], widths[column])), _MAX_ROW_PT)
        heights[index] = max(heights.get(index, _LINE_PT), height)
    return widths, heights


def _content(value: object, *, is_header: bool = False) -> str:
    """What follows a cell's address; nothing for an empty cell."""
    value = plain_value(value)
    if not isinstance(value, str):
        return "" if value is None else f"><v>{value!r}</v></c>"
    look = 2 if is_header else len(value) > _MAX_COLUMN_WIDTH
    style = 2 * look + value.startswith(FORMULA_STARTS)  # or Excel would run it once the cell is edited
    text = escape(value[:_MAX_CELL_LENGTH], quote=False)
    return value and f' s="{style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'


def _sheet(rows: list[Sequence[object]]) -> Iterator[str]:
    widths, heights = _sizes(rows)
    letters = [column_letters(column) for column in range(max([1, *map(len, rows)]))]
    yield (
        f'{_HEAD}<worksheet {_MAIN}><dimension ref="A1:{letters[-1]}{len(rows) or 1}"/>'
        '<sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
    )
    columns = "".join(
        f'<col min="{column + 1}" max="{column + 1}" width="{width + 3}" customWidth="1"/>'
        for column, width in widths.items()
    )
    yield f"<cols>{columns}</cols><sheetData>" if columns else "<sheetData>"
    of_text = cache(_content)
    for index, row in enumerate(rows):
        number = str(index + 1)
        height = f' ht="{heights[index]}" customHeight="1"' if index in heights else ""
        cells = [f'<row r="{number}"{height}>']
        for letter, value in zip(letters, row, strict=False):
            if type(value) is float and math.isfinite(value):
                cells.append(f'<c r="{letter}{number}"><v>{value!r}</v></c>')
            elif content := (
                of_text(value) if index and type(value) is str else _content(value, is_header=not index)
            ):
                cells.append(f'<c r="{letter}{number}"{content}')
        yield "".join(cells) + "</row>"
    yield "</sheetData></worksheet>"
