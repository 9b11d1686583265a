"""The connection schemes of a heating system, in the trade's symbols, each on a sheet of one size."""

from collections.abc import Callable
from functools import partial

from heatlab.drawing import Pen, Picture, Plot, _symbols
from heatlab.drawing._marks import Side
from heatlab.drawing._style import BLUE, GREY, MIXED, PURPLE, RED, RETURN, SUPPLY, WHITE
from heatlab.i18n import N_, _

SUPPLY_Y, RETURN_Y, MIDDLE_Y = 34, 10, 22
BYPASS_X, PUMP_BEFORE_X, PUMP_AFTER_X = 50, 38, 74
_RADIATOR_X = 112
_SYMBOL = 4.4
_MAKE_UP = Pen(GREY, 1.3, "dotted")


class _Drawing:
    """A sheet with the parts that schemes share. A small sheet has no room to be ``named``."""

    def __init__(self, sheet: Plot, named: bool) -> None:
        self.sheet, self._named = sheet, named

    def part(
        self,
        symbol: Callable[..., None],
        x: float,
        y: float,
        direction: _symbols.Direction,
        name: str = "",
        side: Side | None = None,
    ) -> None:
        symbol(self.sheet, (x, y), direction, size=_SYMBOL)
        self.name(
            x, y, name, side or ("right" if direction == "up" else "above" if y == SUPPLY_Y else "below")
        )

    def name(self, x: float, y: float, name: str, side: Side) -> None:
        if name and self._named:
            dx, dy = {"above": (0, 3.6), "below": (0, -3.6), "left": (-3.6, 0), "right": (2.4, 0)}[side]
            self.sheet.text(x + dx, y + dy, _(name), side, color=GREY, size=9)

    def mains(self, *, mixed_from_x: float | None = BYPASS_X) -> None:
        """Supply and return from the network to the radiators and back."""
        turn_x = mixed_from_x or 80
        _symbols.pipe(self.sheet, [(0, SUPPLY_Y), (turn_x, SUPPLY_Y)], SUPPLY, arrow=14 / turn_x)
        onward = [(turn_x, SUPPLY_Y), (_RADIATOR_X, SUPPLY_Y), (_RADIATOR_X, MIDDLE_Y)]
        _symbols.pipe(self.sheet, onward, MIXED if mixed_from_x else SUPPLY, arrow=0.8)
        _symbols.pipe(
            self.sheet, [(_RADIATOR_X, MIDDLE_Y), (_RADIATOR_X, RETURN_Y), (0, RETURN_Y)], RETURN, arrow=0.1
        )

    def bypass(
        self, x: float, *, top: float = SUPPLY_Y, color: str = PURPLE, arrow: float | None = None
    ) -> None:
        _symbols.pipe(self.sheet, [(x, RETURN_Y), (x, top)], RETURN, arrow=arrow)
        _symbols.junction(self.sheet, (x, RETURN_Y), color=BLUE)
        _symbols.junction(self.sheet, (x, top), color=color)

    def pumped_bypass(self, x: float) -> None:
        self.bypass(x)
        self.part(_symbols.pump, x, 15.5, "up")
        self.part(_symbols.check_valve, x, 28, "up")

    def elevator(self, x: float = BYPASS_X, y: float = SUPPLY_Y, *, name: str = N_("Elevator")) -> None:
        self.bypass(x, top=y, arrow=0.5)
        _symbols.elevator(self.sheet, (x + 5, y), size=15)
        self.name(x + 5, y, name, "above")

    def back_pressure_regulator(self) -> None:
        self.part(_symbols.control_valve, 38, RETURN_Y, "left", N_("Back-pressure\nregulator"))

    def meter(self, x: float, y: float) -> None:
        self.sheet.rectangle((x - 2, y - 1.2), 4, 2.4, WHITE)
        self.sheet.polygon([(x - 2, y - 1.2), (x + 2, y - 1.2), (x + 2, y + 1.2)], GREY)

    def ends(self) -> None:
        for y in (SUPPLY_Y, RETURN_Y):
            self.part(_symbols.gate_valve, 6, y, "right")
        self.meter(18, RETURN_Y)
        self.name(18, RETURN_Y - 2, N_("Heat meter"), "above")
        _symbols.radiator(self.sheet, (_RADIATOR_X, MIDDLE_Y), size=11)


def _direct(drawing: _Drawing) -> None:
    drawing.mains(mixed_from_x=None)
    drawing.part(_symbols.control_valve, 36, SUPPLY_Y, "right", N_("Flow\nregulator"))


def _elevator(drawing: _Drawing, name: str = N_("Elevator")) -> None:
    drawing.mains()
    drawing.elevator(name=name)
    drawing.back_pressure_regulator()


def _pump_bypass(drawing: _Drawing) -> None:
    drawing.mains()
    drawing.pumped_bypass(BYPASS_X)
    drawing.name(BYPASS_X, 15.5, N_("Mixing pump"), "right")
    drawing.name(BYPASS_X, 28, N_("Check valve"), "right")
    drawing.part(_symbols.control_valve, 36, SUPPLY_Y, "right", N_("Temperature\nregulator"))
    drawing.back_pressure_regulator()


def _pump_in_line(drawing: _Drawing, *, on_supply: bool) -> None:
    drawing.mains()
    drawing.bypass(BYPASS_X, arrow=0.8)
    drawing.part(_symbols.control_valve, BYPASS_X, 16, "up", N_("Throttle valve"))
    drawing.back_pressure_regulator()
    if on_supply:
        drawing.part(_symbols.check_valve, 36, SUPPLY_Y, "right", N_("Check valve"))
        drawing.part(_symbols.pump, 66, SUPPLY_Y, "right", N_("Pump"))
    else:
        drawing.part(_symbols.control_valve, 36, SUPPLY_Y, "right", N_("Pressure\nregulator"))
        drawing.part(_symbols.pump, 66, RETURN_Y, "left", N_("Pump"))


def _pump_in_suction(drawing: _Drawing) -> None:
    _elevator(drawing)
    drawing.part(_symbols.pump, BYPASS_X, 15.5, "up", N_("Pump"))


def _pump_after_elevator(drawing: _Drawing) -> None:
    _elevator(drawing)
    drawing.pumped_bypass(PUMP_AFTER_X)


def _pump_before_nozzle(drawing: _Drawing) -> None:
    drawing.mains(mixed_from_x=PUMP_BEFORE_X)
    drawing.elevator()
    drawing.pumped_bypass(PUMP_BEFORE_X)
    drawing.part(_symbols.gate_valve, 31, SUPPLY_Y, "right", N_("Valve 1"))


def _two_elevators(drawing: _Drawing, *, closed: bool) -> None:
    drawing.mains()
    _symbols.pipe(drawing.sheet, [(32, SUPPLY_Y), (32, 24), (60, 24)], SUPPLY, arrow=None)
    _symbols.pipe(drawing.sheet, [(60, 24), (84, 24), (84, SUPPLY_Y)], MIXED, arrow=None)
    _symbols.junction(drawing.sheet, (32, SUPPLY_Y), color=RED)
    _symbols.junction(drawing.sheet, (84, SUPPLY_Y), color=PURPLE)
    drawing.elevator()
    drawing.elevator(60, 24, name="")
    for x in (41, 77):
        drawing.part(partial(_symbols.gate_valve, closed=closed), x, 24, "right")


def _throttled_elevator(drawing: _Drawing) -> None:
    _elevator(drawing)
    drawing.part(_symbols.control_valve, 36, SUPPLY_Y, "right")


def _needle(drawing: _Drawing) -> None:
    _elevator(drawing, N_("Elevator with a needle"))
    drawing.sheet.arrow((45, 29), (55, 38.5))


def _independent(drawing: _Drawing) -> None:
    sheet = drawing.sheet
    _symbols.pipe(sheet, [(0, SUPPLY_Y), (50, SUPPLY_Y), (50, MIDDLE_Y)], SUPPLY, arrow=0.28)
    _symbols.pipe(sheet, [(50, MIDDLE_Y), (50, RETURN_Y), (0, RETURN_Y)], RETURN, arrow=0.4)
    heated = [(50, 27), (60, 27), (60, SUPPLY_Y), (_RADIATOR_X, SUPPLY_Y), (_RADIATOR_X, MIDDLE_Y)]
    cooled = [(_RADIATOR_X, MIDDLE_Y), (_RADIATOR_X, RETURN_Y), (60, RETURN_Y), (60, 17), (50, 17)]
    _symbols.pipe(sheet, heated, MIXED, arrow=0.8)
    _symbols.pipe(sheet, cooled, RETURN, arrow=0.2)
    _symbols.heat_exchanger(sheet, (50, MIDDLE_Y), "down", size=16)
    drawing.name(48.5, MIDDLE_Y, N_("Heat exchanger"), "left")
    drawing.part(_symbols.control_valve, 36, SUPPLY_Y, "right", N_("Temperature\nregulator"))
    drawing.part(_symbols.pump, 68, RETURN_Y, "left")
    _symbols.pipe(sheet, [(44, RETURN_Y), (44, 3), (80, 3), (80, 18)], _MAKE_UP, arrow=None)
    _symbols.expansion_vessel(sheet, (80, 21), size=7)
    drawing.name(80, 21, N_("Expansion vessel"), "above")
    for x in (44, 80):
        _symbols.junction(sheet, (x, RETURN_Y), color=BLUE)
    drawing.meter(49, 3)
    sheet.arrow((60.5, 3), (60.5, 0))
    for symbol, x in ((_symbols.gate_valve, 56), (_symbols.gate_valve, 65), (_symbols.check_valve, 73)):
        drawing.part(symbol, x, 3, "right")
    drawing.name(47, 3, N_("Make-up"), "left")


_LAYOUTS: dict[str, Callable[[_Drawing], None]] = {
    "direct": _direct,
    "elevator": _elevator,
    "pump_bypass": _pump_bypass,
    "pump_supply": partial(_pump_in_line, on_supply=True),
    "pump_return": partial(_pump_in_line, on_supply=False),
    "pump_elevator": _pump_in_suction,
    "pump_after_elevator": _pump_after_elevator,
    "pump_before_nozzle": _pump_before_nozzle,
    "two_elevators": partial(_two_elevators, closed=False),
    "one_of_two_elevators": partial(_two_elevators, closed=True),
    "throttled_elevator": _throttled_elevator,
    "needle": _needle,
    "independent": _independent,
}


def draw_substation(picture: Picture, layout: str, *, named: bool = True, share: float = 1) -> Plot:
    """Add a sheet with a scheme: the network comes from the left, the radiators stand on the right."""
    drawing = _Drawing(picture.sheet(120, 46, share=share), named)
    _LAYOUTS[layout](drawing)
    drawing.ends()
    return drawing.sheet
