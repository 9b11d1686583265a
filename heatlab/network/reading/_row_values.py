"""The values in one row of a network table, in the model's units."""

import math
import re

from heatlab.errors import InputError
from heatlab.files._cells import StoredNumber, plain, spoilt
from heatlab.files._numerals import parse_number
from heatlab.files._tables import Row
from heatlab.i18n import _, number, quantity, unit_text
from heatlab.network._model import MAX_STATION_HEAD_M
from heatlab.network.reading._layout import UNITS_TO_STATE, Column, Layout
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
    "independent": ("", 1.0, 0, 1),
    "booster_m": ("m", 1.0, 0, MAX_STATION_HEAD_M),
    "return_booster_m": ("m", 1.0, 0, MAX_STATION_HEAD_M),
    "hold_return_m": ("m", 1.0, 0, MAX_STATION_HEAD_M),
    "zone_static_m": ("m", 1.0, 0, MAX_STATION_HEAD_M),
    "source_kg_s": ("kg/s", 1.0, 0, 1e5),
    "source_c": ("°C", 1.0, 0, 200),
    "hot_water_kg_s": ("kg/s", 1.0, 0, 1e5),
}
_MAY_BE_NEGATIVE = ("load_kw", "flow_kg_s")  # against the row, if they turn out to pass through
_ZERO_IS_NONE = ("hold_return_m", "zone_static_m", "source_c")
_YES = re.compile(r"1|\+|y(es)?|true|да|истина|x|х|independent|indirect|независим\w*")
_NO = re.compile(r"0|no?|false|нет|ложь|dependent|direct|зависим\w*|элеватор\w*")
# Most cells are like these, and need none of the care that 1,250 or "5 km" does.
_SIMPLE = re.compile(r"[0-9]{1,9}(?:[.,][0-9]{1,2}|[.,][0-9]{4,20})?|0[.,][0-9]{3}")
_WITH_UNIT = re.compile(r"(.*?\d) ?([^\W\d_]\D*)")
# Drawings write "2Ø108х4" for the supply and the return, and "108х4/180" with the casing of the insulation.
_PAIR = re.compile(r"^2 ?[xXхХ×*]? ?(?=[øØ⌀∅ФфDdДд])")
_DIAMETER_SIGN = re.compile(r"^[øØ⌀∅ФфDdДд][ =]*(?=\d)")
_SIZE = re.compile(r"(?:[DdДд][нn][ =]*)?([\d.,]+) ?[xXхХ×*] ?([\d.,]+)(?: ?/ ?\d+)?(?: ?(?:mm|мм))?")
_OUTER = re.compile(r"(?:od|[dд]н)[ =-]?(\d+)(?: ?(?:mm|мм))?", re.IGNORECASE)
_NOMINAL = re.compile(r"(?:dn|[dд][уy])[ =-]?(\d+)(?: ?(?:mm|мм))?", re.IGNORECASE)
_OLD_DN = {70: 65}  # older drawings call the 76 mm pipe DN 70


def model_unit(field: str) -> str:
    """The unit that a field's values are converted to."""
    return _FIELDS[field][0]


class CellReader:
    """Reads rows, recording each bad cell as a fault of the layout."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.plain_diameters: set[float] = set()
        self._unitless: set[int] = set()
        # Each column with the values of the texts met so far, of which a long table has few.
        self._columns: list[tuple[Column, dict[str, float | None]]] = [
            (column, {}) for name in _FIELDS if name != "wall_mm" for column in layout.columns.get(name, [])
        ]

    def values(self, row: Row) -> dict[str, float]:
        """The fields that the row fills. A bad cell gives NaN, so that it is not also reported as empty."""
        values: dict[str, float] = {}
        for column, known in self._columns:
            cell = row.cells[column.index]
            if not cell:
                continue
            value = known.get(cell) if type(cell) is str else None
            if value is None:
                if not cell.strip("-–—−"):
                    continue
                if column.field == "diameter_mm" and plain(cell) == "0" and not values.get("length_m"):
                    continue  # the row of a source, filled up with zeros
                value = self._read(row, column)
                if value == 0 and column.field in _ZERO_IS_NONE:
                    continue
                if value == value and type(cell) is str and column.variety != "outer":
                    known[cell] = value
            values[column.field] = values[column.field] + value if column.field in values else value
        return values

    def _read(self, row: Row, column: Column) -> float:
        try:
            if column.field == "independent":
                return _yes_or_no(row.cells[column.index])
            return self._bore(row, column) if column.field == "diameter_mm" else self._value(row, column)
        except InputError as error:
            self.layout.fault(row.number, column.index, str(error))
            return math.nan

    def _value(self, row: Row, column: Column, text: str = "") -> float:
        text, unit = text or row.cells[column.index], column.unit
        if isinstance(text, StoredNumber):
            value = float(text.plain)
        elif _SIMPLE.fullmatch(text):
            value = float(text.replace(",", "."))
        else:
            if (split := _WITH_UNIT.fullmatch(text)) and _suits(own := unit_of(split[2]), column):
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
        if not lowest <= (abs(value) if column.field in _MAY_BE_NEGATIVE else value) <= highest:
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
        if complaint := spoilt(text):
            raise InputError(complaint)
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


def _yes_or_no(text: str) -> float:
    answer = plain(text).casefold()
    if not (_YES.fullmatch(answer) or _NO.fullmatch(answer)):
        raise InputError(spoilt(text) or _("Write yes or no here, or leave the cell empty."))
    return float(bool(_YES.fullmatch(answer)))


def _suits(unit: Unit | None, column: Column) -> bool:
    wanted = unit_of(model_unit(column.field) or "pcs")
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
