"""Mixing network water with a building's return water, and the elevator (water-jet pump) that does it."""

from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, checked, chosen, plain
from heatlab.i18n import N_
from heatlab.physics.carrier import network_flow_kg_s
from heatlab.physics.constants import T_H_PER_KG_S

THROATS_MM = (15, 20, 25, 30, 35, 47, 59)  # standard elevators No. 1 to 7
SMALLEST_NOZZLE_MM = 3.0  # narrower ones clog
THROTTLED_FROM = 2.0  # times the needed head
SYSTEM_LOSS_M = 1.0  # assumed: heating systems behind an elevator lose 1 to 1.5 m


def mixing_ratio(*, supply_c: Values, mixed_c: Values, return_c: Values) -> Values:
    """Kilograms of return water for each kilogram from the network: u = (τ₁ − τ₃)/(τ₃ − τ₂).

    >>> mixing_ratio(supply_c=150, mixed_c=95, return_c=70)
    2.2
    """
    why = N_("A mixture is warmer than the return water and no warmer than the supply.")
    back = checked("return_c", return_c, at_least=0)
    supply = checked("supply_c", supply_c, above=back, at_most=200)
    mixed = checked("mixed_c", mixed_c, above=back, at_most=supply, why=why)
    return (supply - mixed) / (mixed - back)


def mixed_temperature_c(*, supply_c: Values, return_c: Values, ratio: Values) -> Values:
    """What a mixing ratio makes of the two streams: τ₃ = (τ₁ + u·τ₂)/(1 + u).

    >>> mixed_temperature_c(supply_c=150, return_c=70, ratio=1)
    110.0
    """
    ratio = checked("ratio", ratio, at_least=0)
    return (checked("supply_c", supply_c) + ratio * checked("return_c", return_c)) / (1 + ratio)


@dataclass(frozen=True)
class Mixing:
    """The three flows that meet at a mixing point, whether a jet or a pump drives them."""

    ratio: Values
    network_t_h: Values
    bypass_t_h: Values
    system_t_h: Values


def mixing(*, load_kw: Values, supply_c: Values, mixed_c: Values, return_c: Values) -> Mixing:
    """G = 3.6·Q/(c·(τ₁ − τ₂)) from the network, u·G through the bypass, (1 + u)·G through the radiators.

    >>> round(mixing(load_kw=300, supply_c=150, mixed_c=95, return_c=70).system_t_h, 2)
    10.31
    """
    ratio = mixing_ratio(supply_c=supply_c, mixed_c=mixed_c, return_c=return_c)
    load = checked("load_kw", load_kw, above=0)
    network = T_H_PER_KG_S * network_flow_kg_s(load_kw=load, supply_c=supply_c, return_c=return_c)
    return Mixing(ratio, network, ratio * network, (1 + ratio) * network)


def needed_head_m(*, ratio: Values, system_loss_m: Values) -> Values:
    """The available head that an elevator needs: ΔH = 1.4·h·(1 + u)².

    >>> round(needed_head_m(ratio=2.2, system_loss_m=1), 1)
    14.3
    """
    loss = checked("system_loss_m", system_loss_m, above=0)
    return 1.4 * loss * (1 + checked("ratio", ratio, at_least=0)) ** 2


def reachable_ratio(*, available_head_m: Values, system_loss_m: Values) -> Values:
    """The mixing ratio that a head can drive against a loss: the inverse of :func:`needed_head_m`, or 0.

    >>> round(reachable_ratio(available_head_m=5.6, system_loss_m=1), 2)
    1.0
    """
    head = checked("available_head_m", available_head_m, at_least=0)
    return plain(np.maximum((head / needed_head_m(ratio=0, system_loss_m=system_loss_m)) ** 0.5 - 1, 0))


@dataclass(frozen=True)
class Elevator:
    """A sized elevator. ``number`` is its standard size, or 0 if all are too small.

    ``throttled_head_m`` is what an orifice or a valve takes up before the nozzle.
    """

    flows: Mixing
    needed_head_m: Values
    throat_mm: Values
    number: Values
    nozzle_mm: Values
    efficiency: Values
    throttled_head_m: Values = 0.0


def size_elevator(
    *,
    load_kw: Values,
    supply_c: Values = 150.0,
    mixed_c: Values = 95.0,
    return_c: Values = 70.0,
    system_loss_m: Values = SYSTEM_LOSS_M,
    available_head_m: Values = None,
    standard: str = "smaller",
    throttle: bool = True,
) -> Elevator:
    """Throat 8.5·√(G·(1 + u)/√h) and nozzle 9.6·√(G/√ΔH), in mm, with G in t/h and heads in m.

    ``available_head_m`` is by default just the head needed; with less the elevator cannot reach the mixing
    ratio, so it is refused. By SP 41-101-95 the standard throat is the nearest smaller one, and the nozzle
    takes up the whole head unless that is twice the need or more, or would make it narrower than 3 mm:
    then the excess is throttled. ``standard="nearest"`` and ``throttle=False`` are the simplifications.
    The efficiency is the work given to the return water over the work taken from the jet, u·h/(ΔH − h).

    >>> sized = size_elevator(load_kw=300)
    >>> round(sized.throat_mm, 1), sized.number, round(sized.nozzle_mm, 1)
    (27.3, 3, 8.9)
    """
    flows = mixing(load_kw=load_kw, supply_c=supply_c, mixed_c=mixed_c, return_c=return_c)
    loss = checked("system_loss_m", system_loss_m, above=0)
    needed = needed_head_m(ratio=flows.ratio, system_loss_m=loss)
    head = checked(
        "available_head_m",
        needed if available_head_m is None else available_head_m,
        at_least=needed,
        why=N_("With less head the jet cannot draw in enough return water: add a pump."),
    )

    def nozzle_mm(head_m: Values) -> Values:
        return 9.6 * (flows.network_t_h / head_m**0.5) ** 0.5

    is_excessive = (head >= THROTTLED_FROM * needed) | (nozzle_mm(head) < SMALLEST_NOZZLE_MM)
    at_nozzle = plain(np.where(is_excessive & throttle, needed, head))
    throat = 8.5 * (flows.system_t_h / loss**0.5) ** 0.5
    return Elevator(
        flows=flows,
        needed_head_m=needed,
        throat_mm=throat,
        number=_standard_number(throat, chosen("standard", standard, ("smaller", "nearest"))),
        nozzle_mm=nozzle_mm(at_nozzle),
        efficiency=flows.ratio * loss / (at_nozzle - loss),
        throttled_head_m=head - at_nozzle,
    )


def _standard_number(throat_mm: Values, standard: str) -> Values:
    # No. 7 serves up to where a No. 8 would stand, and No. 1 also below its own throat.
    sizes = np.array([*THROATS_MM, 2 * THROATS_MM[-1] - THROATS_MM[-2]])
    limits = sizes[1:] if standard == "smaller" else (sizes[:-1] + sizes[1:]) / 2
    index = np.searchsorted(limits, np.round(throat_mm, 9), side="right")
    return plain(np.where(index < len(THROATS_MM), index + 1, 0))
