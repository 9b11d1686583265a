"""Which column of a network table gives which field."""

import difflib
import re
from collections import defaultdict
from collections.abc import Sequence

from heatlab.files._cells import plain, typed_date
from heatlab.files._tables import Table
from heatlab.i18n import _, pgettext, unit_text
from heatlab.network.reading._choices import Choices
from heatlab.network.reading._layout import MEANINGS, UNITS_TO_STATE, Column, Layout, is_filled
from heatlab.network.reading._vocabulary import Heading, heading_of, unit_of

_PLAIN_HEADERS = (
    "length_m",
    "diameter_mm",
    "roughness_mm",
    "zeta",
    "loss_w_mk",
    "elevation_m",
    "storeys",
    "load_kw",
    "draw_kg_s",
    "booster_m",
    "return_booster_m",
    "hold_return_m",
    "zone_static_m",
)
_USUAL_UNITS = {
    "length_m": "m",
    "diameter_mm": "mm",
    "wall_mm": "mm",
    "roughness_mm": "mm",
    "elevation_m": "m",
    "start_elevation_m": "m",
    "height_m": "m",
    "booster_m": "m",
    "return_booster_m": "m",
    "hold_return_m": "m",
    "zone_static_m": "m",
}
_ROWS_OF_A_SAMPLE = 1000
# A column without a unit whose values all lie below these cannot be in millimetres.
_METRES_BELOW = {"diameter_mm": 2.0, "roughness_mm": 0.0051, "wall_mm": 0.05}
# Of several columns for one field, the variety listed first is read.
_PREFERENCE = (
    "bore",
    "",
    "loose",
    "outer",
    "nominal",
    "counter",
    "buildings",
    "heating",
    "ventilation",
    "hot_water",
)


def _advised_header(name: str) -> str:
    """What to advise as the header of a required column, in the user's language."""
    return {
        "from": pgettext("header", "from"),
        "to": pgettext("header", "to"),
        "section": pgettext("header", "section"),
        "previous": pgettext("header", "previous"),
        "length_m": pgettext("header", "length_m"),
    }[name]


def understand(
    table: Table, *, choices: Choices | None = None, headings_of_nodes: Sequence[Heading | None] = ()
) -> Layout:
    """Choose a column for each field. Missing and ambiguous ones are recorded as faults."""
    layout = Layout(table, warnings=list(table.notes), choices=choices or Choices())
    headings = headings_of_nodes or [
        Heading("diameter_mm") if _holds_pipe_sizes(table, index) else heading_of(header)
        for index, header in enumerate(table.headers)
    ]
    candidates: dict[str, list[Column]] = defaultdict(list)
    for index, heading in enumerate(headings):
        if heading and not _names_buildings(table, index, heading):
            candidates[heading.field].append(Column(index, *heading))
    layout.form = "list" if headings_of_nodes else _form(table, candidates)
    unused = {"nodes": ["previous"], "sections": ["from", "to"], "spans": ["from", "to"], "list": []}[
        layout.form
    ]
    for name, columns in candidates.items():
        if name not in unused and (best := _best(layout, columns)):
            layout.columns[name] = best
    _drop_superseded(layout)
    for columns in layout.columns.values():
        for column in columns:
            _settle_unit(layout, column)
    _require(layout)
    _mention_ignored(layout)
    return layout


def _holds_pipe_sizes(table: Table, index: int) -> bool:
    """A column headed "Pipe" numbers the pipes, unless it holds sizes such as 108x4."""
    if not re.fullmatch(r"(pipes?|труб[аы]|трубопровод)\W*(mm|мм)?\W*", table.headers[index].casefold()):
        return False
    if any((other := heading_of(header)) and other.field == "diameter_mm" for header in table.headers):
        return False
    return any(re.search(r"\d\d ?[xXхХ×*] ?\d", row.cells[index]) for row in table.rows)


def _names_buildings(table: Table, index: int, heading: Heading) -> bool:
    """A column headed "Buildings" gives their storeys, unless it holds their names."""
    if heading.variety != "buildings":
        return False
    cells = [row.cells[index] for row in table.rows if row.cells[index].strip("-–—")]
    return 2 * sum(not cell[0].isdigit() for cell in cells) > len(cells)


def _form(table: Table, candidates: dict[str, list[Column]]) -> str:
    # A column such as "Consumer" names an end only in a table that has no surer way to join its rows.
    sure = {name for name, columns in candidates.items() if any(each.variety != "loose" for each in columns)}
    if {"from", "to"} <= sure:
        return "nodes"
    if "previous" in candidates:
        if "section" not in candidates and "to" in candidates:
            candidates["section"] = [
                Column(each.index, "section", None, each.variety, "") for each in candidates["to"]
            ]
        return "sections"
    if sure & {"from", "to"}:
        return "nodes"
    for column in candidates.get("section", []):
        cells = [row.cells[column.index] for row in table.rows[:_ROWS_OF_A_SAMPLE]]
        spans = sum(bool(re.search(r"\w.*[-–—→].*\w", cell) or typed_date(cell)) for cell in cells)
        days = sum(bool(re.fullmatch(r"4\d{4}", cell)) for cell in cells)  # dates that lost their format
        if spans and 2 * (spans + days) > len(cells):
            candidates["section"] = [column]
            column.variety = ""
            return "spans"
    is_numbered = any(column.variety != "counter" for column in candidates.get("section", []))
    return "sections" if is_numbered and not {"from", "to"} <= set(candidates) else "nodes"


def _best(layout: Layout, columns: list[Column]) -> list[Column]:
    def rank(column: Column) -> tuple[bool, bool, int]:
        is_foreign = column.unit is not None and column.unit.kind == "foreign"
        return not is_filled(layout.table, column.index), is_foreign, _PREFERENCE.index(column.variety)

    first = min(columns, key=rank)
    if layout.form == "nodes" and first.field == "section":  # only a label there, and worth no error
        return [] if first.variety == "counter" else [first]
    parts = _PREFERENCE[_PREFERENCE.index("heating") :]
    best = [
        column
        for column in columns
        if rank(column) == rank(first) or (first.variety in parts and rank(column)[:2] == rank(first)[:2])
    ]
    varieties = [column.variety for column in best]
    rivals = [column for column in best if varieties.count(column.variety) > 1]
    if rivals and not rank(first)[0]:
        names = ", ".join(layout.table.column_name(column.index) for column in rivals)
        message = _(
            "Columns {columns} each seem to give the {meaning}. Keep one, and rename or remove the rest."
        )
        layout.fault(
            layout.table.header_row, None, message.format(columns=names, meaning=_(MEANINGS[first.field]))
        )
        return [first]
    return best


def _drop_superseded(layout: Layout) -> None:
    columns = layout.columns
    if "diameter_mm" not in columns or columns["diameter_mm"][0].variety in ("bore", "nominal"):
        columns.pop("wall_mm", None)
    elif "wall_mm" in columns and is_filled(layout.table, columns["wall_mm"][0].index):
        columns["diameter_mm"][0].variety = "outer"
    if "storeys" in columns and is_filled(layout.table, columns["storeys"][0].index):
        columns.pop("height_m", None)
    for column in columns.get("flow_kg_s", []):
        says_through = column.scope == "section" or (layout.form == "sections" and not column.scope)
        wish = layout.choices.loads
        column.through = layout.form != "list" and (wish == "through" if wish else says_through)
        if column.through and is_filled(layout.table, column.index):
            columns.pop("load_kw", None)


def _settle_unit(layout: Layout, column: Column) -> None:
    table = layout.table
    if column.unit and column.unit.kind == "foreign":
        message = _("This unit is not read. Convert the column to one of these: {units}.")
        layout.fault(
            table.header_row,
            column.index,
            message.format(units=unit_text(UNITS_TO_STATE.get(column.field, "m, mm"))),
        )
    elif column.unit is None and column.field in _USUAL_UNITS:
        rows = table.rows if column.field in _METRES_BELOW else []
        cells = {plain(row.cells[column.index]).replace(",", ".") for row in rows}
        sizes = [found[0] for cell in cells if (found := re.search(r"\d+\.?\d*([eE]-\d+)?", cell))]
        in_metres = 0 < max(map(float, sizes), default=0) < _METRES_BELOW.get(column.field, 0)
        column.unit = unit_of("m" if in_metres else _USUAL_UNITS[column.field])
        column.unit_is_assumed = True
    elif column.unit is None and column.field == "flow_kg_s" and layout.form == "sections":
        column.unit, column.unit_is_assumed = unit_of("t/h"), True
        remark = _("No unit is stated, so t/h was taken. If the flows are in kg/s, add that to the header.")
        layout.warn(None, column.index, remark)


def _require(layout: Layout) -> None:
    for name in ["to"] if layout.form == "list" else dict.fromkeys((*layout.end_fields, "length_m")):
        if name not in layout.columns and layout.form == "list":
            layout.fault(layout.table.header_row, None, _("No column names the nodes. Head yours “node”."))
        elif name not in layout.columns:
            message = _("No column gives the {meaning}. Add one, or rename yours to “{header}”.")
            layout.fault(
                layout.table.header_row,
                None,
                message.format(meaning=_(MEANINGS[name]), header=_advised_header(name)),
            )


def _mention_ignored(layout: Layout) -> None:
    table = layout.table
    read = {column.index for columns in layout.columns.values() for column in columns}
    ignored = [index for index in range(len(table.headers)) if index not in read and is_filled(table, index)]
    if ignored:
        names = ", ".join(map(table.column_name, ignored))
        layout.warn(None, None, _("These columns were ignored: {columns}.").format(columns=names))
    for index in ignored:
        for header in difflib.get_close_matches(table.headers[index].casefold(), _PLAIN_HEADERS, 1, 0.75):
            if header.replace("draw", "flow") not in layout.columns:
                remark = _("If this is meant to be “{header}”, rename it so.").format(header=header)
                layout.warn(None, index, remark)
