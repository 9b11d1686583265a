"""The XML of an .xlsx workbook, written directly: the libraries take ten times as long over a large table."""

import io
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from itertools import chain, islice, repeat, zip_longest
from numbers import Integral, Real
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import orjson

from heatlab.files._cells import column_letters

FORMULA_STARTS = ("=", "+", "-", "@")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# In texts joined by NUL: a sign that XML escapes or lacks, or the start of a formula.
_NEEDS_CARE = re.compile("[&<>\x01-\x1f\ud800-\udfff\ufffe\uffff]|\x00[=+@-]")
_MAX_CELL_LENGTH = 32_767
_MAX_TITLE_LENGTH = 31
_MAX_COLUMN_WIDTH = 60
_ROWS_MEASURED = 1000
_ROWS_AT_ONCE = 2000
_LINE_PT, _MAX_ROW_PT = 16, 409

_PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TEXT = ' t="inlineStr"><is><t xml:space="preserve">'
# A cell's style is the sum of these. Without the quote, Excel makes a formula of "=…" once it is edited.
_QUOTED, _WRAPPED, _BOLD = 1, 2, 4


def xlsx_bytes(sheets: Mapping[str, Iterable[Sequence[object]]]) -> bytes:
    """The workbook that ``write_xlsx`` writes, for a download."""
    titles = _titles(sheets or ["Sheet"])
    parts = [("worksheet", f"worksheets/sheet{place}.xml") for place in range(1, len(titles) + 1)]
    parts.append(("styles", "styles.xml"))
    content = io.BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED, compresslevel=1) as book:
        for path, pieces in {
            "[Content_Types].xml": [_content_types([("sheet.main", "workbook.xml"), *parts])],
            "_rels/.rels": [_relations([("officeDocument", "xl/workbook.xml")])],
            "xl/workbook.xml": [_workbook(titles)],
            "xl/_rels/workbook.xml.rels": [_relations(parts)],
            "xl/styles.xml": [_styles()],
            **{
                f"xl/{path}": _sheet(iter(rows))
                for (_kind, path), rows in zip(parts, sheets.values() or [()], strict=False)
            },
        }.items():
            with book.open(path, "w") as part:
                for piece in chain([_PROLOGUE], pieces):
                    part.write(piece.encode())
    return content.getvalue()


def plain_cell(value: object) -> str | float | None:
    """A number, a text that XML can hold, or None for an empty cell."""
    if value is None or type(value) is int:
        return value
    if type(value) is not str:
        if isinstance(value, float) or (isinstance(value, Real) and not isinstance(value, Integral)):
            return float(value) if math.isfinite(value) else None
        if isinstance(value, Integral):
            return int(value)
    return _NOT_IN_XML.sub("", str(value))


def _titles(wanted: Iterable[str]) -> list[str]:
    """Titles that Excel takes: short, without its reserved signs, and different in more than case."""
    titles: dict[str, str] = {}
    for given in wanted:
        stem = (
            re.sub(r"[\\/*?:\[\]]", " ", _NOT_IN_XML.sub("", given))[:_MAX_TITLE_LENGTH].strip("'") or "Sheet"
        )
        title, copy = stem, 0
        while title.casefold() in titles:
            copy += 1
            title = stem[: _MAX_TITLE_LENGTH - len(str(copy))] + str(copy)
        titles[title.casefold()] = title
    return list(titles.values())


def _content_types(parts: list[tuple[str, str]]) -> str:
    prefix = "application/vnd.openxmlformats-"
    overrides = "".join(
        f'<Override PartName="/xl/{path}" ContentType="{prefix}officedocument.spreadsheetml.{kind}+xml"/>'
        for kind, path in parts
    )
    return (
        f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{prefix}package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{overrides}</Types>'
    )


def _relations(parts: list[tuple[str, str]]) -> str:
    links = "".join(
        f'<Relationship Id="rId{place}" Type="{_RELATIONS}/{kind}" Target="{path}"/>'
        for place, (kind, path) in enumerate(parts, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'


def _workbook(titles: list[str]) -> str:
    sheets = "".join(
        f'<sheet name="{escape(title)}" sheetId="{place}" r:id="rId{place}"/>'
        for place, title in enumerate(titles, 1)
    )
    return (
        f'<workbook {_MAIN} xmlns:r="{_RELATIONS}"><bookViews><workbookView/></bookViews>'
        f"<sheets>{sheets}</sheets></workbook>"
    )


def _styles() -> str:
    font = '<font>{}<sz val="11"/><name val="Calibri"/></font>'
    styles = "".join(
        f'<xf numFmtId="0" fontId="{int(style >= _BOLD)}" fillId="0" borderId="0" xfId="0" '
        f'quotePrefix="{style & _QUOTED}" applyFont="1" applyAlignment="1">'
        + ('<alignment vertical="top" wrapText="1"/></xf>' if style & _WRAPPED else "</xf>")
        for style in range(8)
    )
    return (
        f'<styleSheet {_MAIN}><fonts count="2">{font.format("")}{font.format("<b/>")}</fonts>'
        '<fills count="2"><fill><patternFill patternType="none"/></fill>'
        '<fill><patternFill patternType="gray125"/></fill></fills>'
        '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
        '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>'
        f'<cellXfs count="8">{styles}</cellXfs>'
        '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
    )


def _sheet(rows: Iterator[Sequence[object]]) -> Iterator[str]:
    first = list(islice(rows, _ROWS_MEASURED))
    widths = _widths(first)
    columns = "".join(
        f'<col min="{place}" max="{place}" width="{min(width + 3, _MAX_COLUMN_WIDTH)}" customWidth="1"/>'
        for place, width in enumerate(widths, 1)
    )
    yield (
        f'<worksheet {_MAIN}><sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
        f"{f'<cols>{columns}</cols>' if columns else ''}<sheetData>"
    )
    heights = {place: _height(row, widths, is_header=place == 1) for place, row in enumerate(first, 1)}
    yield _rows(first[:1], 1, heights, style=_BOLD | _WRAPPED)
    yield _rows(first[1:], 2, heights)
    done = len(first)
    while more := list(islice(rows, _ROWS_AT_ONCE)):
        yield _rows(more, done + 1, heights)
        done += len(more)
    yield "</sheetData></worksheet>"


def _widths(rows: Sequence[Sequence[object]]) -> list[int]:
    widths = []
    for header, *body in zip_longest(*rows):
        # A header wraps, so it needs room for its longest word, or for half of itself.
        words = "" if header is None else str(header)
        texts = (*words.split(), *map(str, set(body)))
        widths.append(max(8, len(words) // 2 + 2, *map(len, texts)))
    return widths


def _height(row: Sequence[object], widths: list[int], *, is_header: bool) -> str:
    """Not every program makes room for wrapped text."""
    lines = [
        _line_count(value, min(width, _MAX_COLUMN_WIDTH - 3))
        for value, width in zip(row, widths, strict=False)
        if isinstance(value, str) and (is_header or len(value) > _MAX_COLUMN_WIDTH)
    ]
    return f' ht="{min(_LINE_PT * max(*lines, 1), _MAX_ROW_PT)}" customHeight="1"' if lines else ""


def _line_count(text: str, width: int) -> int:
    lines, used = 0, width
    for length in map(len, text.split()):
        used += 1 + length
        if used > width:
            lines, used = lines + math.ceil(length / width), (length - 1) % width + 1
    return lines


def _rows(rows: Sequence[Sequence[object]], start: int, heights: dict[int, str], *, style: int = 0) -> str:
    places = range(start, start + len(rows))
    numbers = list(map(str, places))
    pieces: list[Iterable[str]] = [[f'<row r="{place}"{heights.get(place, "")}>' for place in places]]
    for column, values in enumerate(zip_longest(*rows)):
        pieces += _cells(column_letters(column), numbers, values, style)
    return "".join(chain.from_iterable(zip(*pieces, repeat("</row>"), strict=False)))


def _cells(letters: str, numbers: list[str], values: Sequence[Any], style: int) -> list[Iterable[str]]:
    """The pieces of one column's cells. Plain numbers and plain texts need no look at each."""
    kinds, opening = set(map(type, values)), repeat(f'<c r="{letters}')
    if not style and kinds == {float} and math.isfinite(sum(values)):
        digits = orjson.dumps(values).decode()[1:-1].split(",")  # five times as fast as str()
        return [opening, numbers, repeat('"><v>'), digits, repeat("</v></c>")]
    if not style and kinds == {str} and all(values) and max(map(len, values)) <= _MAX_COLUMN_WIDTH:
        joined = "\0" + "\0".join(values)
        if joined.count("\0") == len(values) and not _NEEDS_CARE.search(joined):
            return [opening, numbers, repeat(f'"{_TEXT}'), values, repeat("</t></is></c>")]
    if not style and kinds <= {int, float, type(None)} and math.isfinite(sum(filter(None, values))):
        pairs = zip(numbers, values, strict=True)
        return [["" if each is None else f'<c r="{letters}{row}"><v>{each}</v></c>' for row, each in pairs]]
    contents = (_content(value, style) for value in values)
    cells = zip(numbers, contents, strict=True)
    return [[f'<c r="{letters}{number}"{content}</c>' if content else "" for number, content in cells]]


def _content(given: object, style: int) -> str:
    value = plain_cell(given)
    if value is None or value == "":
        return ""
    if not isinstance(value, str):
        return f"><v>{value}</v>"
    style |= _QUOTED * value.startswith(FORMULA_STARTS) | _WRAPPED * (len(value) > _MAX_COLUMN_WIDTH)
    text = escape(value[:_MAX_CELL_LENGTH], quote=False)
    return f' s="{style}"{_TEXT}{text}</t></is>'
