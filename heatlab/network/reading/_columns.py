"""Which column of a network table gives which field, and the account of that for the user."""

import difflib
import re
from collections import defaultdict
from dataclasses import dataclass, field

from heatlab.files._tables import Table
from heatlab.i18n import N_, _, pgettext, unit_text
from heatlab.network.reading._vocabulary import Heading, Unit, heading_of, unit_of

MEANINGS = {
    "from": N_("start node"),
    "to": N_("end node"),
    "section": N_("section"),
    "previous": N_("previous section"),
    "length_m": N_("length"),
    "diameter_mm": N_("bore"),
    "wall_mm": N_("wall thickness"),
    "roughness_mm": N_("roughness"),
    "zeta": N_("sum of local resistances"),
    "loss_w_mk": N_("heat loss of one pipe"),
    "elevation_m": N_("ground elevation at the end node"),
    "start_elevation_m": N_("ground elevation at the start node"),
    "storeys": N_("storeys at the end node"),
    "height_m": N_("building height at the end node"),
    "load_kw": N_("heat load at the end node"),
    "flow_kg_s": N_("flow drawn at the end node"),
    "hot_water_kg_s": N_("mean flow for hot water at the end node"),
}
# These have no usual unit to fall back on.
UNITS_TO_STATE = {"load_kw": "kW, MW, Gcal/h", "flow_kg_s": "t/h, kg/s", "hot_water_kg_s": "t/h, kg/s"}
_THROUGH = {"load_kw": N_("heat load carried by the section"), "flow_kg_s": N_("flow through the section")}
_DIAMETERS = {"outer": N_("outer diameter"), "nominal": N_("nominal diameter of a steel pipe")}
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
)
_USUAL_UNITS = {
    "length_m": "m",
    "diameter_mm": "mm",
    "wall_mm": "mm",
    "roughness_mm": "mm",
    "elevation_m": "m",
    "start_elevation_m": "m",
    "height_m": "m",
}
# A column without a unit whose values all lie below these cannot be in millimetres.
_METRES_BELOW = {"diameter_mm": 2.0, "roughness_mm": 0.0051, "wall_mm": 0.05}
# Of several columns for one field, the variety listed first is read.
_PREFERENCE = ("bore", "", "outer", "nominal", "counter", "buildings", "heating", "ventilation", "hot_water")


@dataclass
class Column:
    """A column that is read. ``through`` marks a load or flow that passes through the row's section."""

    index: int
    field: str
    unit: Unit | None
    variety: str
    scope: str
    unit_is_assumed: bool = False
    through: bool = False


@dataclass
class Layout:
    """A table's columns by field, with the faults and warnings met while reading it.

    ``form`` is "nodes" (from, to), "sections" (section, previous) or "spans" (sections named like 1–2).
    Only a load or a flow may have several columns: its parts, which are added.
    """

    table: Table
    form: str = "nodes"
    columns: dict[str, list[Column]] = field(default_factory=dict)
    faults: list[tuple[int, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    has_lost_rows: bool = False  # then whatever lies beyond them only seems cut off

    @property
    def end_fields(self) -> tuple[str, str]:
        """The fields that name a row's start and end."""
        forms = {
            "nodes": ("from", "to"),
            "sections": ("previous", "section"),
            "spans": ("section", "section"),
        }
        return forms[self.form]

    @property
    def is_readable(self) -> bool:
        return all(name in self.columns for name in self.end_fields)

    def index(self, name: str) -> int | None:
        return self.columns[name][0].index if name in self.columns else None

    def fault(self, row: int, column: int | None, complaint: str) -> None:
        self.faults.append((row, f"{self.table.place(row, column)}: {complaint}"))

    def warn(self, row: int | None, column: int | None, remark: str) -> None:
        self.warnings.append(f"{self.table.place(row, column)}: {remark}")

    def account(self) -> list[tuple[str, str]]:
        """Each column's letter and header, with what it was taken for."""
        read = {column.index: column for columns in self.columns.values() for column in columns}
        return [
            (self.table.column_name(index), self._meaning(read[index]) if index in read else _("ignored"))
            for index, header in enumerate(self.table.headers)
            if header or _is_filled(self.table, index)
        ]

    def _meaning(self, column: Column) -> str:
        meaning = _(_THROUGH[column.field] if column.through else MEANINGS[column.field])
        meaning = _(_DIAMETERS.get(column.variety, "")) or meaning
        if len(self.columns[column.field]) > 1:
            meaning = _("part of the {meaning}").format(meaning=meaning)
        if not (column.unit and column.unit.text):
            return meaning
        words = _("{meaning}, {unit} (assumed)") if column.unit_is_assumed else "{meaning}, {unit}"
        return words.format(meaning=meaning, unit=unit_text(column.unit.text))


def _advised_header(name: str) -> str:
    """What to advise as the header of a required column, in the user's language."""
    return {
        "from": pgettext("header", "from"),
        "to": pgettext("header", "to"),
        "section": pgettext("header", "section"),
        "previous": pgettext("header", "previous"),
        "length_m": pgettext("header", "length_m"),
    }[name]


def understand(table: Table) -> Layout:
    """Choose a column for each field. Missing and ambiguous ones are recorded as faults."""
    layout = Layout(table, warnings=list(table.notes))
    candidates: dict[str, list[Column]] = defaultdict(list)
    for index, header in enumerate(table.headers):
        heading = Heading("diameter_mm") if _holds_pipe_sizes(table, index) else heading_of(header)
        if heading and not _names_buildings(table, index, heading):
            candidates[heading.field].append(Column(index, *heading))
    layout.form = _form(table, candidates)
    unused = {"nodes": ["previous"], "sections": ["from", "to"], "spans": []}[layout.form]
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


def _is_filled(table: Table, index: int) -> bool:
    return any(row.cells[index] for row in table.rows)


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
    if "from" in candidates and "to" in candidates:
        return "nodes"
    if "previous" in candidates:
        if "section" not in candidates and "to" in candidates:
            candidates["section"] = [Column(each.index, "section", None, "", "") for each in candidates["to"]]
        return "sections"
    if "from" in candidates or "to" in candidates:
        return "nodes"
    for column in candidates.get("section", []):
        if 2 * sum(bool(re.search(r"\w.*[-–—→].*\w", row.cells[column.index])) for row in table.rows) > len(
            table.rows
        ):
            candidates["section"] = [column]
            column.variety = ""
            return "spans"
    is_numbered = any(column.variety != "counter" for column in candidates.get("section", []))
    return "sections" if is_numbered else "nodes"


def _best(layout: Layout, columns: list[Column]) -> list[Column]:
    def rank(column: Column) -> tuple[bool, bool, int]:
        is_foreign = column.unit is not None and column.unit.kind == "foreign"
        return not _is_filled(layout.table, column.index), is_foreign, _PREFERENCE.index(column.variety)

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
    elif "wall_mm" in columns and _is_filled(layout.table, columns["wall_mm"][0].index):
        columns["diameter_mm"][0].variety = "outer"
    if "storeys" in columns and _is_filled(layout.table, columns["storeys"][0].index):
        columns.pop("height_m", None)
    for column in columns.get("flow_kg_s", []):
        column.through = column.scope == "section" or (layout.form == "sections" and not column.scope)
        if column.through and _is_filled(layout.table, column.index):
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
        cells = [row.cells[column.index].replace(",", ".") for row in table.rows]
        sizes = [found[0] for cell in cells if (found := re.search(r"\d+\.?\d*([eE]-\d+)?", cell))]
        in_metres = 0 < max(map(float, sizes), default=0) < _METRES_BELOW.get(column.field, 0)
        column.unit = unit_of("m" if in_metres else _USUAL_UNITS[column.field])
        column.unit_is_assumed = True
    elif column.unit is None and column.field == "flow_kg_s" and layout.form == "sections":
        column.unit, column.unit_is_assumed = unit_of("t/h"), True
        remark = _("No unit is stated, so t/h was taken. If the flows are in kg/s, add that to the header.")
        layout.warn(None, column.index, remark)


def _require(layout: Layout) -> None:
    for name in dict.fromkeys((*layout.end_fields, "length_m")):
        if name not in layout.columns:
            message = _("No column gives the {meaning}. Add one, or rename yours to “{header}”.")
            layout.fault(
                layout.table.header_row,
                None,
                message.format(meaning=_(MEANINGS[name]), header=_advised_header(name)),
            )


def _mention_ignored(layout: Layout) -> None:
    table = layout.table
    read = {column.index for columns in layout.columns.values() for column in columns}
    ignored = [index for index in range(len(table.headers)) if index not in read and _is_filled(table, index)]
    if ignored:
        names = ", ".join(map(table.column_name, ignored))
        layout.warn(None, None, _("These columns were ignored: {columns}.").format(columns=names))
    for index in ignored:
        for header in difflib.get_close_matches(table.headers[index].casefold(), _PLAIN_HEADERS, 1, 0.75):
            if header.replace("draw", "flow") not in layout.columns:
                remark = _("If this is meant to be “{header}”, rename it so.").format(header=header)
                layout.warn(None, index, remark)
