"""Which scheme may connect a building's heating system to the network, and why."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from heatlab._checks import checked
from heatlab.i18n import N_, _, number
from heatlab.physics.elevator import SYSTEM_LOSS_M, mixing_ratio, needed_head_m
from heatlab.physics.water import boiling_head_m

SCHEMES = {
    "direct": N_("Direct"),
    "elevator": N_("Elevator"),
    "pump_bypass": N_("Pump on the bypass"),
    "pump_supply": N_("Pump on the supply"),
    "pump_return": N_("Pump on the return"),
    "pump_elevator": N_("Pump and elevator"),
    "independent": N_("Independent"),
}
RADIATOR_LIMIT_M = 60.0  # cast iron
FILL_MARGIN_M = 5.0
STOREY_M = 3.0
TALL_BUILDING_M = 12 * STOREY_M
LARGEST_ELEVATOR_KW = 800.0
LEAST_JET_HEAD_M = 5.0

# A reason is kept untranslated, with the numbers for its {0} and {1}: a large network shows few of them.
_Reason = tuple[str, *tuple[float, ...]]


@dataclass(frozen=True)
class Connection:
    """A key of ``SCHEMES``; ``title`` and ``reasons`` put it in the current language."""

    scheme: str
    _reasons: tuple[_Reason, ...]

    @property
    def title(self) -> str:
        return _(SCHEMES[self.scheme])

    @property
    def reasons(self) -> tuple[str, ...]:
        return tuple(
            _(sentence).format(*(number(round(figure, 1)) for figure in figures))
            for sentence, *figures in self._reasons
        )


class _Inlet(NamedTuple):
    """Heads in metres above the building's ground."""

    supply: float
    back: float
    static: float | None
    height: float
    filled: float  # keeps the top of the system full and, above 100 °C, from boiling
    loss: float


class _System(NamedTuple):
    """What the design temperatures ask of any building."""

    hottest_c: float
    ratio: float
    margin_m: float
    loss_m: float
    needed_m: float


def choose_connection(
    *,
    supply_head_m: float,
    return_head_m: float,
    elevation_m: float = 0.0,
    building_height_m: float = 0.0,
    static_head_m: float | None = None,
    supply_c: float = 150.0,
    return_c: float = 70.0,
    mixed_c: float = 95.0,
    load_kw: float = 0.0,
    system_loss_m: float = SYSTEM_LOSS_M,
    must_isolate: bool = False,
) -> Connection:
    """The simplest scheme that the heads and design temperatures at one building allow.

    Heads are levels on the piezometric graph, from the same datum as ``elevation_m``; without
    ``static_head_m`` the regime with stopped pumps is not checked. ``mixed_c`` is the hottest water the
    system may take: 95 °C in dwellings, up to 150 °C in workshops. ``must_isolate`` is for museums,
    archives, hospitals and premises closed to outside staff.

    >>> choose_connection(supply_head_m=55, return_head_m=30, building_height_m=15).scheme
    'elevator'
    """
    ground = checked("elevation_m", elevation_m)
    height = checked("building_height_m", building_height_m, at_least=0)
    load = checked("load_kw", load_kw, at_least=0)
    system = _system(supply_c, return_c, mixed_c, system_loss_m)
    inlet = _Inlet(
        supply=checked("supply_head_m", supply_head_m) - ground,
        back=checked("return_head_m", return_head_m) - ground,
        static=None if static_head_m is None else checked("static_head_m", static_head_m) - ground,
        height=height,
        filled=height + system.margin_m,
        loss=system.loss_m,
    )
    return _connection(inlet, system, load, must_isolate)


def _many_connections(
    buildings: Iterable[tuple[float, float, float, float, float, bool]],
    *,
    supply_c: float,
    return_c: float,
    mixed_c: float,
) -> Iterator[Connection]:
    """The same choice for a network's thousands of buildings, whose figures need no checking.

    Each is its supply, return and static heads above its ground, its height, its load and ``must_isolate``.
    """
    system = _system(supply_c, return_c, mixed_c, SYSTEM_LOSS_M)
    for supply, back, static, height, load_kw, must_isolate in buildings:
        inlet = _Inlet(supply, back, static, height, height + system.margin_m, system.loss_m)
        yield _connection(inlet, system, load_kw, must_isolate)


def _system(supply_c: float, return_c: float, mixed_c: float, system_loss_m: float) -> _System:
    system_c = min(checked("mixed_c", mixed_c), checked("supply_c", supply_c))
    ratio = mixing_ratio(supply_c=supply_c, mixed_c=system_c, return_c=return_c)
    margin = max(FILL_MARGIN_M, boiling_head_m(temperature_c=system_c)) if system_c > 100 else FILL_MARGIN_M
    loss = checked("system_loss_m", system_loss_m, above=0)
    needed = needed_head_m(ratio=ratio, system_loss_m=loss) if ratio else loss
    return _System(system_c, ratio, margin, loss, needed)


def _connection(inlet: _Inlet, system: _System, load: float, must_isolate: bool) -> Connection:
    system_c, ratio, needed = system.hottest_c, system.ratio, system.needed_m
    if reasons := _reasons_to_isolate(inlet, needed, must_isolate):
        if inlet.supply - inlet.back < inlet.loss:
            reasons += (
                (N_("Too little head is available to feed the heat exchanger: add a booster pump."),),
            )
        return Connection("independent", reasons)
    scheme, *why = _with_booster(inlet) or (
        _with_mixing(inlet, needed, load) if ratio else _without_mixing(system_c)
    )
    return Connection(scheme, (*why, *_safeguards(inlet)))


def _reasons_to_isolate(inlet: _Inlet, needed_m: float, must_isolate: bool) -> tuple[_Reason, ...]:
    reasons: list[_Reason] = []
    if must_isolate:
        reasons.append((N_("The building's use calls for a circuit of its own."),))
    if inlet.static is not None and inlet.static > RADIATOR_LIMIT_M:
        sentence = N_("With the pumps stopped the radiators would bear {0} m, above their limit of {1} m.")
        reasons.append((sentence, inlet.static, RADIATOR_LIMIT_M))
    # Where the available head is short too, a pump on the return mends both faults at once.
    if inlet.back > RADIATOR_LIMIT_M and inlet.supply - inlet.back >= needed_m:
        sentence = N_("The return would put {0} m on the radiators, above their limit of {1} m.")
        reasons.append((sentence, inlet.back, RADIATOR_LIMIT_M))
    if inlet.filled > RADIATOR_LIMIT_M:
        sentence = N_("Keeping the top of the system full takes {0} m, above the radiators' limit of {1} m.")
        reasons.append((sentence, inlet.filled, RADIATOR_LIMIT_M))
        reasons.append((N_("An exchanger does not lower that: use zones by height, or stronger radiators."),))
    elif inlet.height > TALL_BUILDING_M and (inlet.back < inlet.filled or _drains_at_rest(inlet)):
        sentence = N_(
            "The building has over 12 storeys, and the network cannot keep its {0} m full of water."
        )
        reasons.append((sentence, inlet.height))
    return tuple(reasons)


def _drains_at_rest(inlet: _Inlet) -> bool:
    return inlet.static is not None and inlet.static < inlet.height


def _with_booster(inlet: _Inlet) -> tuple[str, _Reason] | None:
    available = inlet.supply - inlet.back
    if inlet.back > RADIATOR_LIMIT_M:
        sentence = N_(
            "The return stands at {0} m, too high for radiators, and only {1} m of head is available."
        )
        return "pump_return", (sentence, inlet.back, available)
    if inlet.supply < inlet.filled + inlet.loss:
        sentence = N_("The supply stands at {0} m, and feeding the top of the system takes {1} m.")
        return "pump_supply", (sentence, inlet.supply, inlet.filled + inlet.loss)
    if available < inlet.loss:
        sentence = N_("The available head of {0} m is less than the {1} m that the heating system loses.")
        return "pump_supply", (sentence, available, inlet.loss)
    return None


def _without_mixing(system_c: float) -> tuple[str, _Reason]:
    return "direct", (N_("The system may take the network's {0} °C, so no mixing is needed."), system_c)


def _with_mixing(inlet: _Inlet, needed_m: float, load_kw: float) -> tuple[str, _Reason]:
    available = inlet.supply - inlet.back
    if load_kw > LARGEST_ELEVATOR_KW:
        sentence = N_("The load of {0} kW is beyond the {1} kW that elevators are made for.")
        return "pump_bypass", (sentence, load_kw, LARGEST_ELEVATOR_KW)
    if inlet.back < inlet.filled:
        sentence = N_(
            "The return stands at {0} m, and an elevator needs {1} m there to keep the system full."
        )
        return "pump_bypass", (sentence, inlet.back, inlet.filled)
    if available >= needed_m:
        sentence = N_("The water must be mixed down; {0} m of head is available and an elevator needs {1} m.")
        return "elevator", (sentence, available, needed_m)
    if available > LEAST_JET_HEAD_M:
        sentence = N_("The available head of {0} m drives a jet, but an elevator alone needs {1} m.")
        return "pump_elevator", (sentence, available, needed_m)
    sentence = N_("The available head of {0} m is too little for a jet, which takes over {1} m.")
    return "pump_bypass", (sentence, available, LEAST_JET_HEAD_M)


def _safeguards(inlet: _Inlet) -> list[_Reason]:
    safeguards: list[_Reason] = []
    if inlet.back < inlet.filled:
        safeguards.append((N_("A back-pressure regulator on the return must hold {0} m."), inlet.filled))
    if _drains_at_rest(inlet):
        sentence = N_(
            "A check valve and a back-pressure regulator must keep the water in when the pumps stop."
        )
        safeguards.append((sentence,))
    return safeguards
