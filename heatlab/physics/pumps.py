"""A centrifugal pump on a network: their curves, the operating point, and two ways to lower the flow.

Flows are in m³/h and heads in metres of cold water, so a resistance s is in m/(m³/h)² = m·h²/m⁶.
``speed_ratio`` is the speed over the rated speed.
"""

from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, checked, plain
from heatlab.i18n import N_
from heatlab.physics.constants import PA_PER_M_HEAD

# The least that an ordinary variable-speed drive allows; slower, its motor overheats.
MIN_SPEED_RATIO = 0.5


def circuit_head_m(*, source_loss_m: Values, pipes_loss_m: Values, consumer_head_m: Values) -> Values:
    """The head of a network pump: what is lost in the source, in both pipes and at the worst consumer."""
    return source_loss_m + pipes_loss_m + consumer_head_m


def network_head_m(*, flow_m3_h: Values, network_m_h2_m6: Values, static_head_m: Values = 0) -> Values:
    """The head a network needs to pass a flow: H = H₀ + s·Q².

    >>> network_head_m(flow_m3_h=4, network_m_h2_m6=0.25, static_head_m=2)
    6.0
    """
    flow = checked("flow_m3_h", flow_m3_h, at_least=0)
    resistance = checked("network_m_h2_m6", network_m_h2_m6, at_least=0)
    return checked("static_head_m", static_head_m, at_least=0) + resistance * flow**2


def pump_head_m(
    *, flow_m3_h: Values, shutoff_head_m: Values, pump_m_h2_m6: Values, speed_ratio: Values = 1
) -> Values:
    """The head a pump gives: H = D²·H_x − s·Q². It is negative beyond the pump's greatest flow.

    >>> pump_head_m(flow_m3_h=4, shutoff_head_m=8, pump_m_h2_m6=0.125)
    6.0
    """
    flow = checked("flow_m3_h", flow_m3_h, at_least=0)
    speed = checked("speed_ratio", speed_ratio, at_least=0)
    shutoff = checked("shutoff_head_m", shutoff_head_m, above=0)
    return speed**2 * shutoff - checked("pump_m_h2_m6", pump_m_h2_m6, above=0) * flow**2


@dataclass(frozen=True)
class OperatingPoint:
    flow_m3_h: Values
    head_m: Values


def operating_point(
    *,
    shutoff_head_m: Values,
    pump_m_h2_m6: Values,
    network_m_h2_m6: Values,
    static_head_m: Values = 0,
    speed_ratio: Values = 1,
) -> OperatingPoint:
    """Where the curves cross: Q = √((D²·H_x − H₀)/(s_pump + s_network)).

    A pump too slow to overcome the static head gives no flow.

    >>> operating_point(shutoff_head_m=8, pump_m_h2_m6=0.125, network_m_h2_m6=0.25, static_head_m=2)
    OperatingPoint(flow_m3_h=4.0, head_m=6.0)
    """
    pump = {"shutoff_head_m": shutoff_head_m, "pump_m_h2_m6": pump_m_h2_m6, "speed_ratio": speed_ratio}
    spare_head = pump_head_m(flow_m3_h=0, **pump) - network_head_m(
        flow_m3_h=0, network_m_h2_m6=network_m_h2_m6, static_head_m=static_head_m
    )
    flow = plain(np.sqrt(np.maximum(spare_head, 0) / np.add(pump_m_h2_m6, network_m_h2_m6)))
    return OperatingPoint(flow, pump_head_m(flow_m3_h=flow, **pump))


def speed_ratio_for(
    *, flow_m3_h: Values, head_m: Values, shutoff_head_m: Values, pump_m_h2_m6: Values
) -> Values:
    """The speed at which a pump's curve passes through a duty: D = √((H + s·Q²)/H_x).

    >>> speed_ratio_for(flow_m3_h=2, head_m=1.5, shutoff_head_m=8, pump_m_h2_m6=0.125)
    0.5
    """
    rated_head = pump_head_m(flow_m3_h=flow_m3_h, shutoff_head_m=shutoff_head_m, pump_m_h2_m6=pump_m_h2_m6)
    return plain(np.sqrt(1 + (checked("head_m", head_m, at_least=0) - rated_head) / shutoff_head_m))


def shaft_power_w(*, flow_m3_h: Values, head_m: Values, efficiency: Values) -> Values:
    """The power on a pump's shaft: N = ρ·g·Q·H/η, with ρ = 1000 kg/m³ as in every head of the course.

    >>> round(shaft_power_w(flow_m3_h=3.6, head_m=10, efficiency=0.5), 1)
    196.1
    """
    flow_m3_s = checked("flow_m3_h", flow_m3_h, at_least=0) / 3600
    pressure_pa = checked("head_m", head_m, at_least=0) * PA_PER_M_HEAD
    return flow_m3_s * pressure_pa / checked("efficiency", efficiency, above=0, at_most=1)


@dataclass(frozen=True)
class Affinity:
    """Each quantity over its value at the rated speed."""

    flow: Values
    head: Values
    torque: Values
    power: Values


def affinity(*, speed_ratio: Values) -> Affinity:
    """The affinity laws, for two duties on one parabola through the origin: Q ∝ n, H and M ∝ n², N ∝ n³.

    >>> affinity(speed_ratio=0.5)
    Affinity(flow=0.5, head=0.25, torque=0.25, power=0.125)
    """
    speed = checked("speed_ratio", speed_ratio, at_least=0)
    return Affinity(flow=speed, head=speed**2, torque=speed**2, power=speed**3)


@dataclass(frozen=True)
class FlowControl:
    """One lowered flow, reached by closing a valve and by slowing the pump."""

    design: OperatingPoint
    design_w: Values
    flow_m3_h: Values
    throttled_head_m: Values
    throttled_w: Values
    slowed_head_m: Values
    slowed_w: Values
    speed_ratio: Values


def flow_control(
    *,
    flow_share: Values,
    shutoff_head_m: Values,
    pump_m_h2_m6: Values,
    network_m_h2_m6: Values,
    static_head_m: Values = 0,
    best_efficiency: Values = 0.5,
) -> FlowControl:
    """Throttling against speed control, for a share (0 to 1) of the flow at the rated speed.

    The pump is taken to be at its best at the design point, and its efficiency to fall off as
    η = η_best·x·(2 − x), where x = Q/(D·Q_design).

    >>> half = flow_control(flow_share=0.5, shutoff_head_m=8, pump_m_h2_m6=0.125, network_m_h2_m6=0.375)
    >>> round(half.throttled_w / half.design_w, 3), round(half.slowed_w / half.design_w, 3)
    (0.833, 0.125)
    """
    share = checked("flow_share", flow_share, above=0, at_most=1)
    best = checked("best_efficiency", best_efficiency, above=0, at_most=1)
    checked("network_m_h2_m6", network_m_h2_m6, above=0)
    checked(
        "static_head_m",
        static_head_m,
        below=checked("shutoff_head_m", shutoff_head_m, above=0),
        why=N_("The pump cannot overcome a static head above its shut-off head."),
    )
    pump = {"shutoff_head_m": shutoff_head_m, "pump_m_h2_m6": pump_m_h2_m6}
    network = {"network_m_h2_m6": network_m_h2_m6, "static_head_m": static_head_m}
    design = operating_point(**pump, **network)
    flow = share * design.flow_m3_h
    throttled_head = pump_head_m(flow_m3_h=flow, **pump)
    slowed_head = network_head_m(flow_m3_h=flow, **network)
    speed = speed_ratio_for(flow_m3_h=flow, head_m=slowed_head, **pump)

    def power_w(head_m: Values, x: Values) -> Values:
        return shaft_power_w(flow_m3_h=flow, head_m=head_m, efficiency=best * (1 - (1 - x) ** 2))

    return FlowControl(
        design=design,
        design_w=shaft_power_w(flow_m3_h=design.flow_m3_h, head_m=design.head_m, efficiency=best),
        flow_m3_h=flow,
        throttled_head_m=throttled_head,
        throttled_w=power_w(throttled_head, share),
        slowed_head_m=slowed_head,
        slowed_w=power_w(slowed_head, share / speed),
        speed_ratio=speed,
    )
