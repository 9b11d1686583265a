"""The balance of water that carries heat, Q = G·c·(τ₁ − τ₂), with the trade's c = 4.19 kJ/(kg·K)."""

from heatlab._checks import Values, checked
from heatlab.i18n import N_
from heatlab.physics.constants import WATER_HEAT_CAPACITY_KJ_KGK


def network_flow_kg_s(*, load_kw: Values, supply_c: Values, return_c: Values) -> Values:
    """The flow that carries a load: G = Q/(c·(τ₁ − τ₂)).

    >>> round(network_flow_kg_s(load_kw=727.2, supply_c=150, return_c=70), 3)
    2.169
    """
    back = checked("return_c", return_c)
    supply = checked("supply_c", supply_c, above=back, why=N_("Water gives heat only by cooling."))
    return checked("load_kw", load_kw, at_least=0) / (WATER_HEAT_CAPACITY_KJ_KGK * (supply - back))


def supply_for_load_c(*, load_kw: Values, flow_kg_s: Values, return_c: Values) -> Values:
    """The supply temperature at which a flow carries a load: τ₁ = τ₂ + Q/(c·G).

    >>> round(supply_for_load_c(load_kw=12, flow_kg_s=2.73, return_c=70), 1)
    71.0
    """
    capacity_kw_k = WATER_HEAT_CAPACITY_KJ_KGK * checked("flow_kg_s", flow_kg_s, above=0)
    return checked("return_c", return_c) + checked("load_kw", load_kw, at_least=0) / capacity_kw_k
