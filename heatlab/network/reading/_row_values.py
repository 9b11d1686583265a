"""The values in one row of a network table, in the model's units."""

import math
import re
from functools import lru_cache

from heatlab.errors import InputError
from heatlab.files._numerals import parse_number
from heatlab.files._sheets import StoredNumber
from heatlab.files._tables import Row
from heatlab.i18n import _, number, quantity, unit_text
from heatlab.network.reading._columns import UNITS_TO_STATE, Column, Layout
from heatlab.network.reading._vocabulary import Unit, unit_of
from heatlab.physics.pipes import SteelPipe, steel_pipes

# The model's unit, its size in the vocabulary's base unit, and the range outside which a value is a slip.
_FIELDS = {
    "length_m": ("m", 1.0, 0, 200_000),
    "diameter_mm": ("mm", 1e-3, 5, 3000),
    "wall_mm": ("mm", 1e-3, 0.1, 100),
    "roughness_mm": ("mm", 1e-3, 0, 50),
    "zeta": ("", 1.0, 0, 1e9),
    "loss_w_mk": ("W/(m·K)", 1.0, 0, 1000),
    "elevation_m": ("m", 1.0, -500, 9000),
    "start_elevation_m": ("m", 1.0, -500, 9000),
    "storeys": ("", 1.0, 0, 200),
    "height_m": ("m", 1.0, 0, 600),
    "load_kw": ("kW", 1.0, 0, 1e7),
    "flow_kg_s": ("kg/s", 1.0, 0, 1e5),
    "hot_water_kg_s": ("kg/s", 1.0, 0, 1e5),
}
_WITH_UNIT = re.compile(r"(.*?\d) ?([^\W\d_]\D*)")
# Drawings write "2Ø108х4" for the supply and the return, and "108х4/180" with the casing of the insulation.
_PAIR = re.compile(r"^2 ?[xXхХ×*]? ?(?=[øØ⌀∅ФфDdДд])")
_DIAMETER_SIGN = re.compile(r"^[øØ⌀∅ФфDdДд][ =]*(?=\d)")
_SIZE = re.compile(r"(?:[DdДд][нn][ =]*)?([\d.,]+) ?[xXхХ×*] ?([\d.,]+)(?: ?/ ?\d+)?(?: ?(?:mm|мм))?")
_OUTER = re.compile(r"(?:od|[dд]н)[ =-]?(\d+)(?: ?(?:mm|мм))?", re.IGNORECASE)
_NOMINAL = re.compile(r"(?:dn|[dд][уy])[ =-]?(\d+)(?: ?(?:mm|мм))?", re.IGNORECASE)
_OLD_DN = {70: 65}  # older drawings call the 76 mm pipe DN 70

_cell_unit = lru_cache(maxsize=64)(unit_of)


def model_unit(field: str) -> str:
    """The unit that a field's values are converted to."""
    return _FIELDS[field][0]


class CellReader:
    """Reads rows, recording each bad cell as a fault of the layout."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.plain_diameters: set[float] = set()
        self._columns = [column for name in _FIELDS for column in layout.columns.get(name, [])]
        self._unitless: set[int] = set()
        self._read: dict[tuple[int, str, type], float] = {}

    def values(self, row: Row) -> dict[str, float]:
        """The fields that the row fills. A bad cell gives NaN, so that it is not also reported as empty."""
        values: dict[str, float] = {}
        for column in self._columns:
            cell = row.cells[column.index]
            if not cell.strip("-–—−") or column.field == "wall_mm":
                continue
            if column.field == "diameter_mm" and cell == "0" and not values.get("length_m"):
                continue  # the row of a source, filled up with zeros
            try:
                value = self._bore(row, column) if column.field == "diameter_mm" else self._value(row, column)
            except InputError as error:
                self.layout.fault(row.number, column.index, str(error))
                value = math.nan
            values[column.field] = values.get(column.field, 0.0) + value
        return values

    def _value(self, row: Row, column: Column, text: str = "") -> float:
        text = text or row.cells[column.index]
        key = (column.index, text, type(text))
        if key not in self._read:  # a long table repeats few values
            self._read[key] = self._convert(text, column)
        return self._read[key]

    def _convert(self, text: str, column: Column) -> float:
        unit = column.unit
        if (split := _WITH_UNIT.fullmatch(text)) and _suits(own := _cell_unit(split[2]), column):
            text, unit = split[1], own
        value = parse_number(text, signs=self.layout.table.signs(column.index))
        if unit is None and column.field in UNITS_TO_STATE and value:
            self._ask_for_unit(column)
            return math.nan
        if unit and unit.kind == "foreign":
            return math.nan
        own_unit, size, lowest, highest = _FIELDS[column.field]
        if unit and unit.size != size:
            value = float(f"{value * unit.size / size:.12g}")  # so that 0.082 m is 82 mm exactly
        if not lowest <= value <= highest:
            message = _(
                "The value is {value}, but must be from {lowest} to {highest}. Check it and its unit."
            )
            if column.field == "diameter_mm" and value == 0:
                message = _("A diameter cannot be {value}. Leave the cell empty to have one chosen.")
            raise InputError(
                message.format(
                    value=quantity(value, own_unit),
                    lowest=number(lowest),
                    highest=quantity(highest, own_unit),
                )
            )
        return value

    def _ask_for_unit(self, column: Column) -> None:
        if column.index not in self._unitless:
            self._unitless.add(column.index)
            message = _("The unit is not stated. Add it to the header, after a comma: one of {units}.")
            units = unit_text(UNITS_TO_STATE[column.field])
            self.layout.fault(self.layout.table.header_row, column.index, message.format(units=units))

    def _bore(self, row: Row, column: Column) -> float:
        text = row.cells[column.index]
        if not isinstance(text, StoredNumber):
            text = _DIAMETER_SIGN.sub("", _PAIR.sub("", text))
        if size := _SIZE.fullmatch(text):
            return _bore_of(parse_number(size[1]), parse_number(size[2]))
        if nominal := _NOMINAL.fullmatch(text):
            return _nominal_bore(float(nominal[1]))
        if outer := _OUTER.fullmatch(text):
            return _standard_bore(float(outer[1]))
        diameter = self._value(row, column, text)
        if math.isnan(diameter):
            return diameter
        if column.variety == "nominal":
            return _nominal_bore(diameter)
        if column.variety == "outer":
            for wall in self.layout.columns.get("wall_mm", []):
                if row.cells[wall.index].strip("-–—−"):
                    return _bore_of(diameter, self._value(row, wall))
            return _standard_bore(diameter)
        if not column.variety:
            self.plain_diameters.add(diameter)
        return diameter

    def warn_of_outer_diameters(self) -> None:
        """A column of 108, 159 and 219 is read as bores, as it says, but hardly holds them."""
        outer = {size.outer_mm for size in steel_pipes()} - {size.dn for size in steel_pipes()}
        if self.plain_diameters and self.plain_diameters <= outer:
            remark = _(
                "These were read as bores, but all are outer diameters of standard pipes. "
                "If they are outer ones, head the column “outer diameter” or write sizes like 108x4."
            )
            self.layout.warn(None, self.layout.index("diameter_mm"), remark)


def _suits(unit: Unit | None, column: Column) -> bool:
    wanted = _cell_unit(model_unit(column.field) or "pcs")
    return unit is not None and wanted is not None and unit.kind == wanted.kind


def _bore_of(outer_mm: float, wall_mm: float) -> float:
    lowest, highest = _FIELDS["diameter_mm"][2:]
    if not (0 < wall_mm < outer_mm / 4 and lowest <= outer_mm - 2 * wall_mm <= highest):
        message = _(
            "{outer}×{wall} is no pipe size. Write the outer diameter and the wall in mm, as in 108x4."
        )
        raise InputError(message.format(outer=number(outer_mm), wall=number(wall_mm)))
    return outer_mm - 2 * wall_mm


def _nominal_bore(dn: float) -> float:
    if size := _steel_pipe("dn", _OLD_DN.get(round(dn), dn)):
        return size.bore_mm
    message = _("There is no standard steel pipe of DN {dn}. Write its size, as in 108x4.")
    raise InputError(message.format(dn=number(dn)))


def _standard_bore(outer_mm: float) -> float:
    if size := _steel_pipe("outer_mm", outer_mm):
        return size.bore_mm
    message = _("No standard steel pipe is {outer} mm outside. Write its wall too, as in 108x4.")
    raise InputError(message.format(outer=number(outer_mm)))


def _steel_pipe(dimension: str, value: float) -> SteelPipe | None:
    return next((size for size in steel_pipes() if getattr(size, dimension) == value), None)
