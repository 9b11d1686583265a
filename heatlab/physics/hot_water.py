"""Hot-water circulation: losses, the flow that covers them, standing water, reheating and balancing."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from heatlab._checks import Values, checked, plain
from heatlab.errors import RangeError
from heatlab.i18n import N_, _
from heatlab.physics.bare_pipe import temperature_drop_c
from heatlab.physics.carrier import network_flow_kg_s
from heatlab.physics.constants import WATER_HEAT_CAPACITY_KJ_KGK
from heatlab.physics.friction import bore_area_m2
from heatlab.physics.insulation import section_loss_kw, surface_resistance_mk_w, water_outlet_c

MIN_TAP_C = {"closed": 60.0, "open": 60.0}  # SanPiN
OLDER_MIN_TAP_C = {"closed": 50.0, "open": 60.0}  # the Soviet rule, and Ukraine's today
MAX_TAP_C = 75.0
MIN_CIRCULATION_C = 40.0
DENSITY_KG_M3 = 985.0  # within 1 % from 40 to 75 °C
FITTINGS_SHARE = 0.2

_HEAT_CAPACITY_J_KGK = 1000 * WATER_HEAT_CAPACITY_KJ_KGK


def pipe_loss_w(
    *,
    diameter_mm: Values,
    length_m: Values,
    transfer_w_m2k: Values,
    start_c: Values,
    end_c: Values,
    ambient_c: Values,
    fittings_share: Values = FITTINGS_SHARE,
) -> Values:
    """Q = (1 + k)·π·d·l·K·((t_start + t_end)/2 − t_amb), with K referred to the outer diameter d.

    >>> pipe = {"diameter_mm": 48, "length_m": 200, "transfer_w_m2k": 3}
    >>> round(pipe_loss_w(**pipe, start_c=60, end_c=50, ambient_c=15))
    4343
    """
    resistance = surface_resistance_mk_w(diameter_mm=diameter_mm, transfer_w_m2k=transfer_w_m2k)
    excess = (checked("start_c", start_c) + checked("end_c", end_c)) / 2 - checked("ambient_c", ambient_c)
    return 1000 * section_loss_kw(
        loss_w_m=excess / resistance, length_m=length_m, fittings_share=fittings_share
    )


def circulation_flow_kg_s(*, loss_w: Values, cooling_k: Values, imbalance: Values = 1) -> Values:
    """G = β·Q/(c·Δt): the flow that the supply pipes' loss cools by no more than ``cooling_k``.

    β, 1 or more, allows for risers that take more than their share.

    >>> round(circulation_flow_kg_s(loss_w=4190, cooling_k=10, imbalance=1.3), 3)
    0.13
    """
    loss_kw, cooling = checked("loss_w", loss_w, at_least=0) / 1000, checked("cooling_k", cooling_k, above=0)
    needed = network_flow_kg_s(load_kw=loss_kw, supply_c=cooling, return_c=0)
    return checked("imbalance", imbalance, at_least=1) * needed


def volume_flow_m3_h(*, flow_kg_s: Values) -> Values:
    """3600·G/ρ, with ρ = 985 kg/m³."""
    return 3600 * checked("flow_kg_s", flow_kg_s, at_least=0) / DENSITY_KG_M3


def velocity_m_s(*, flow_kg_s: Values, bore_mm: Values) -> Values:
    """w = 4·G/(π·d²·ρ).

    >>> round(velocity_m_s(flow_kg_s=0.13, bore_mm=27.1), 2)
    0.23
    """
    return volume_flow_m3_h(flow_kg_s=flow_kg_s) / 3600 / _bore_m2(bore_mm)


def _bore_m2(bore_mm: Values) -> Values:
    return bore_area_m2(diameter_mm=checked("bore_mm", bore_mm, above=0))


def pipe_volume_m3(*, bore_mm: Values, length_m: Values) -> Values:
    """The water in a pipe: V = π·d²·l/4."""
    return _bore_m2(bore_mm) * checked("length_m", length_m, at_least=0)


def turnover_per_h(*, flow_kg_s: Values, volume_m3: Values) -> Values:
    """How many times an hour the loop's water is changed: 3600·G/(ρ·V).

    >>> round(turnover_per_h(flow_kg_s=0.197, volume_m3=0.36), 2)
    2.0
    """
    return volume_flow_m3_h(flow_kg_s=flow_kg_s) / checked("volume_m3", volume_m3, above=0)


def time_constant_h(*, bore_mm: Values, resistance_mk_w: Values) -> Values:
    """T = c·ρ·V/(α·F) = c·ρ·(π·d²/4)·R: standing water loses 63 % of its excess temperature in this time.

    The heat stored in the pipe's wall is left out, so a steel pipe in fact cools somewhat more slowly.

    >>> round(time_constant_h(bore_mm=27.1, resistance_mk_w=3), 2)
    1.98
    """
    capacity_j_mk = _HEAT_CAPACITY_J_KGK * DENSITY_KG_M3 * _bore_m2(bore_mm)
    return capacity_j_mk * checked("resistance_mk_w", resistance_mk_w, above=0) / 3600


def standing_water_c(
    *, start_c: Values, ambient_c: Values, time_h: Values, time_constant_h: Values
) -> Values:
    """t = t_amb + (t_start − t_amb)·exp(−τ/T). Each section cools by itself, whatever its length.

    >>> round(standing_water_c(start_c=60, ambient_c=20, time_h=2, time_constant_h=2), 1)
    34.7
    """
    start, ambient = checked("start_c", start_c, at_least=0), checked("ambient_c", ambient_c, at_least=0)
    exponent = checked("time_h", time_h, at_least=0) / checked("time_constant_h", time_constant_h, above=0)
    return start - temperature_drop_c(exponent=exponent, water_c=start, air_c=ambient)


def standing_time_h(*, start_c: Values, end_c: Values, ambient_c: Values, time_constant_h: Values) -> Values:
    """How long standing water takes to cool to ``end_c``: τ = T·ln((t_start − t_amb)/(t_end − t_amb)).

    >>> round(standing_time_h(start_c=60, end_c=40, ambient_c=20, time_constant_h=2), 2)
    1.39
    """
    ambient = checked("ambient_c", ambient_c, at_least=0)
    end = checked("end_c", end_c, above=ambient, why=N_("Water never cools below its surroundings."))
    ratio = (checked("start_c", start_c, at_least=end) - ambient) / (end - ambient)
    return plain(checked("time_constant_h", time_constant_h, above=0) * np.log(ratio))


def reheat_time_min(*, volume_m3: Values, cooled_c: Values, hot_c: Values, heater_kw: Values) -> Values:
    """τ = V·ρ·c·(t_hot − t_cooled)/Q, leaving out the losses meanwhile.

    >>> round(reheat_time_min(volume_m3=0.4, cooled_c=30, hot_c=60, heater_kw=25))
    33
    """
    cooled = checked("cooled_c", cooled_c, at_least=0)
    rise = checked("hot_c", hot_c, at_least=cooled) - cooled
    heat_kj = checked("volume_m3", volume_m3, above=0) * DENSITY_KG_M3 * WATER_HEAT_CAPACITY_KJ_KGK * rise
    return heat_kj / checked("heater_kw", heater_kw, above=0) / 60


def balanced_shares(*, risers: int, main_m: float, riser_m: float) -> Values:
    """The shares of the flow, nearest riser first, that thermostatic valves with one setting settle on.

    The water reaches every valve equally warm when Σl/G is the same along every route, so the shares
    depend on the lengths alone. The layout is that of :func:`hot_water_loop`.

    >>> balanced_shares(risers=2, main_m=20, riser_m=10).round(3).tolist()
    [0.333, 0.667]
    """
    count = round(checked("risers", risers, at_least=1, at_most=1000))
    ratio = checked("main_m", main_m, at_least=0) / (2 * checked("riser_m", riser_m, above=0))
    flows = [1.0]
    while len(flows) < count:
        flows.insert(0, 1 / (1 / flows[0] + ratio / sum(flows)))
    return np.divide(flows, sum(flows))


@dataclass(frozen=True)
class HotWaterLoop:
    """A loop with every tap shut. Arrays have one value a riser, nearest first.

    ``tap_c`` is at the top of a riser, ``valve_c`` at the foot of its circulation pipe, and ``return_c``
    back at the heater, which makes good ``loss_w``.
    """

    flow_kg_s: Values
    tap_c: Values
    valve_c: Values
    return_c: float
    loss_w: float


def hot_water_loop(
    *,
    riser_flows_kg_s: ArrayLike,
    main_m: float,
    riser_m: float,
    resistance_mk_w: float,
    supply_c: float = 60,
    ambient_c: float = 15,
    fittings_share: float = FITTINGS_SHARE,
) -> HotWaterLoop:
    """Temperatures round risers ``riser_m`` high that stand ``main_m`` apart on dead-end mains.

    Each riser has its own circulation pipe beside it, and every pipe has the same resistance a metre.

    >>> loop = hot_water_loop(riser_flows_kg_s=[0.03, 0.03], main_m=20, riser_m=15, resistance_mk_w=3)
    >>> loop.tap_c.round(1).tolist(), round(loop.return_c, 1), round(loop.loss_w)
    ([56.6, 54.0], 51.1, 2241)
    """
    flows = np.ravel(checked("riser_flows_kg_s", riser_flows_kg_s, above=0))
    if not flows.size:
        raise RangeError("riser_flows_kg_s", _("must hold one value for each riser."))
    main, rise = checked("main_m", main_m, at_least=0), checked("riser_m", riser_m, above=0)
    ambient = checked("ambient_c", ambient_c, at_least=1)
    supply = checked("supply_c", supply_c, above=ambient)

    def cooled_c(inlet_c: Values, length_m: Values, flow_kg_s: Values) -> Values:
        return water_outlet_c(
            inlet_c=inlet_c,
            ambient_c=ambient,
            resistance_mk_w=resistance_mk_w,
            length_m=length_m,
            flow_kg_s=flow_kg_s,
            fittings_share=fittings_share,
        )

    main_flows = np.cumsum(flows[::-1])[::-1]
    # Along a route the exponents l/G add up, so one pipe with a unit flow stands for the whole of it.
    foot = cooled_c(supply, np.cumsum(main / main_flows), 1)
    tap, valve = cooled_c(foot, [[rise], [2 * rise]], flows)
    returning = ambient
    for index in reversed(range(flows.size)):
        mixed = returning + (valve[index] - returning) * flows[index] / main_flows[index]
        returning = cooled_c(mixed, main, main_flows[index])
    loss = main_flows[0] * _HEAT_CAPACITY_J_KGK * (supply - returning)
    return HotWaterLoop(flows, tap, valve, returning, float(loss))
