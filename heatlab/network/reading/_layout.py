"""What is known of a network table while it is read, and the account of that for the user."""

import re
from dataclasses import dataclass, field

from heatlab.files._tables import Table
from heatlab.i18n import N_, _, unit_text
from heatlab.network.reading._choices import Choices
from heatlab.network.reading._vocabulary import Unit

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
    "independent": N_("whether the end node is connected independently"),
    "booster_m": N_("head of a booster pump on the supply"),
    "return_booster_m": N_("head of a booster pump on the return"),
    "hold_return_m": N_("return head that a valve holds"),
    "zone_static_m": N_("static head of the zone beyond"),
    "source_kg_s": N_("flow that a source delivers"),
    "source_c": N_("supply temperature of a source"),
}
AMOUNTS = ("load_kw", "flow_kg_s", "hot_water_kg_s")
NODE_FIELDS = (*AMOUNTS, "elevation_m", "storeys", "height_m", "independent")
SOURCE_FIELDS = ("source_kg_s", "source_c")
# These have no usual unit to fall back on.
UNITS_TO_STATE = {
    "load_kw": "kW, MW, Gcal/h",
    "flow_kg_s": "t/h, kg/s",
    "hot_water_kg_s": "t/h, kg/s",
    "source_kg_s": "t/h, kg/s",
}
_THROUGH = {"load_kw": N_("heat load carried by the section"), "flow_kg_s": N_("flow through the section")}
# For a table of nodes, and for rows whose values are not always their end node's.
_AT_A_NODE = {
    "to": N_("node"),
    "elevation_m": N_("ground elevation"),
    "storeys": N_("storeys"),
    "height_m": N_("building height"),
    "load_kw": N_("consumer's heat load"),
    "flow_kg_s": N_("consumer's flow"),
    "hot_water_kg_s": N_("mean flow for hot water"),
    "independent": N_("independent connection"),
}
_DIAMETERS = {"outer": N_("outer diameter"), "nominal": N_("nominal diameter of a steel pipe")}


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


@dataclass(slots=True)
class Link:
    """A row's pipe and the values in the row. A row that only describes a node has no ``start``.

    ``origin`` is the table of nodes that the row came from, if it did.
    """

    row: int
    start: str
    end: str
    name: str
    values: dict[str, float]
    describes_start: bool = False
    origin: "Layout | None" = None


@dataclass
class Layout:
    """A table's columns by field, with the faults and warnings met while reading it.

    ``form`` is "nodes" (from, to), "sections" (section, previous), "spans" (sections named like 1–2) or
    "list" (of nodes, with no pipes).
    Only a load or a flow may have several columns: its parts, which are added.
    """

    table: Table
    form: str = "nodes"
    columns: dict[str, list[Column]] = field(default_factory=dict)
    faults: list[tuple[int, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    has_lost_rows: bool = False  # then whatever lies beyond them only seems cut off
    choices: Choices = field(default_factory=Choices)
    guesses: list[str] = field(default_factory=list)
    hints: list[str] = field(default_factory=list)  # told only together with faults, which they may explain
    # What the weighing of the readings settles.
    is_settled: bool = True
    sources: list[str] = field(default_factory=list)
    values_at: str = "to"
    has_section_flows: bool = False
    own_amounts: dict[str, dict[str, tuple[float, Link]]] = field(default_factory=dict)

    @property
    def end_fields(self) -> tuple[str, str]:
        """The fields that name a row's start and end."""
        forms = {
            "nodes": ("from", "to"),
            "sections": ("previous", "section"),
            "spans": ("section", "section"),
            "list": ("to", "to"),
        }
        return forms[self.form]

    @property
    def ground_is_of_ends(self) -> bool:
        """Whether the headers say at which end of a row its elevation is."""
        index = self.index("elevation_m")
        says_end = index is not None and re.search(
            r"\bend|кон", self.table.headers[index].casefold().replace("_", " ")
        )
        return bool(says_end) or "start_elevation_m" in self.columns

    @property
    def is_readable(self) -> bool:
        return all(name in self.columns for name in self.end_fields)

    def index(self, name: str) -> int | None:
        return self.columns[name][0].index if name in self.columns else None

    def fault(self, row: int, column: int | None, complaint: str) -> None:
        self.faults.append((row, f"{self.table.place(row, column)}: {complaint}"))

    def warn(self, row: int | None, column: int | None, remark: str) -> None:
        self.warnings.append(f"{self.table.place(row, column)}: {remark}")

    def guess(
        self, words: str, column: int | None = None, *, is_doubtful: bool, explains_faults: bool = False
    ) -> None:
        self.guesses.append(f"{self.table.place(None, column)}: {words}")
        if is_doubtful:
            self.warnings.append(self.guesses[-1])
        if explains_faults:
            self.hints.append(words)

    def fault_of_spill(self, row: int) -> None:
        complaint = _(
            "The row has more cells than the header. Write decimals with a point, "
            "and put quotation marks round a name that has a comma."
        )
        self.fault(row, None, complaint)

    def account(self) -> list[tuple[str, str]]:
        """Each column's letter and header, with what it was taken for."""
        read = {column.index: column for columns in self.columns.values() for column in columns}
        return [
            (self.table.column_name(index), self._meaning(read[index]) if index in read else _("ignored"))
            for index, header in enumerate(self.table.headers)
            if header or is_filled(self.table, index)
        ]

    def _meaning(self, column: Column) -> str:
        is_of_any_node = self.form == "list" or (self.values_at != "to" and column.field != "to")
        meanings = MEANINGS | _AT_A_NODE if is_of_any_node else MEANINGS
        meaning = _(_THROUGH[column.field] if column.through else meanings[column.field])
        meaning = _(_DIAMETERS.get(column.variety, "")) or meaning
        if len(self.columns[column.field]) > 1:
            meaning = _("part of the {meaning}").format(meaning=meaning)
        if not (column.unit and column.unit.text):
            return meaning
        words = _("{meaning}, {unit} (assumed)") if column.unit_is_assumed else "{meaning}, {unit}"
        return words.format(meaning=meaning, unit=unit_text(column.unit.text))


def is_filled(table: Table, index: int) -> bool:
    return any(row.cells[index] for row in table.rows)
