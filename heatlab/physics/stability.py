"""Hydraulic stability: how well a consumer without a flow regulator keeps its flow when others change."""

from heatlab._checks import Values, checked
from heatlab.i18n import N_


def hydraulic_stability(*, available_head_m: Values, pump_head_m: Values) -> Values:
    """Y = √(ΔH/H_pump): a consumer's design flow over the greatest that it can get.

    >>> hydraulic_stability(available_head_m=15, pump_head_m=60)
    0.5
    """
    pump_m = checked("pump_head_m", pump_head_m, above=0)
    why = N_("A consumer gets only a part of the pump's head.")
    return (checked("available_head_m", available_head_m, above=0, at_most=pump_m, why=why) / pump_m) ** 0.5


def flow_after_shutoff(*, stability: Values, open_share: Values) -> Values:
    """g = 1/√(Y² + (1 − Y²)·n²): the relative flow of equal consumers at a main's end, a share n still open.

    The pump's head stays at design.

    >>> flow_after_shutoff(stability=0.5, open_share=0)
    2.0
    """
    own = checked("stability", stability, above=0, at_most=1) ** 2
    return (own + (1 - own) * checked("open_share", open_share, at_least=0, at_most=1) ** 2) ** -0.5
