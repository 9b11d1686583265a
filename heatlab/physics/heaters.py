"""Counterflow water heaters: sized by the mean temperature difference, run off design by effectiveness."""

from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, checked, plain
from heatlab.i18n import N_
from heatlab.physics.constants import WATER_HEAT_CAPACITY_KJ_KGK


def _growth(x: Values) -> Values:
    """(eˣ − 1)/x, which is 1 at 0: equal flows and equal end differences are no special case."""
    safe = np.where(x == 0, 1.0, x)
    return np.where(x == 0, 1.0, np.expm1(safe) / safe)


def mean_difference_k(
    *, hot_in_c: Values, hot_out_c: Values, cold_in_c: Values, cold_out_c: Values
) -> Values:
    """The logarithmic mean of the two ends' differences: Δt = (Δt₁ − Δt₂)/ln(Δt₁/Δt₂).

    >>> round(mean_difference_k(hot_in_c=70, hot_out_c=30, cold_in_c=5, cold_out_c=60), 2)
    16.37
    """
    why = N_("The heating water must be the warmer one at both ends.")
    hot_in, cold_in = checked("hot_in_c", hot_in_c), checked("cold_in_c", cold_in_c)
    first = hot_in - checked("cold_out_c", cold_out_c, at_least=cold_in, below=hot_in, why=why)
    second = checked("hot_out_c", hot_out_c, above=cold_in, at_most=hot_in, why=why) - cold_in
    return plain(second * _growth(np.log(first / second)))


def fouled_transfer_w_m2k(*, clean_w_m2k: Values, scale_mm: Values, scale_w_mk: Values = 2.0) -> Values:
    """The heat transfer coefficient under a layer of scale: 1/k = 1/k_clean + δ/λ."""
    layer = checked("scale_mm", scale_mm, at_least=0) / 1000 / checked("scale_w_mk", scale_w_mk, above=0)
    return 1 / (1 / checked("clean_w_m2k", clean_w_m2k, above=0) + layer)


def heater_area_m2(*, load_kw: Values, transfer_w_m2k: Values, difference_k: Values) -> Values:
    """The heating surface F = Q/(k·Δt)."""
    flux_w_m2 = checked("transfer_w_m2k", transfer_w_m2k, above=0) * checked(
        "difference_k", difference_k, above=0
    )
    return 1000 * checked("load_kw", load_kw, at_least=0) / flux_w_m2


def effectiveness(*, ntu: Values, flow_ratio: Values) -> Values:
    """The share of the greatest possible heat: ε = (1 − e^(−N(1−r)))/(1 − r·e^(−N(1−r))).

    N = k·F/(c·G_smaller), and r is the smaller flow over the larger. With equal flows, ε = N/(1 + N).
    """
    ntu, ratio = checked("ntu", ntu, at_least=0), checked("flow_ratio", flow_ratio, at_least=0, at_most=1)
    passed = ntu * _growth(-ntu * (1 - ratio))
    return plain(passed / (1 + ratio * passed))


@dataclass(frozen=True)
class HeaterResponse:
    """What a given heater does with given flows."""

    ntu: Values
    effectiveness: Values
    load_kw: Values
    hot_out_c: Values
    cold_out_c: Values


def heater_response(
    *,
    area_m2: Values,
    transfer_w_m2k: Values,
    hot_kg_s: Values,
    cold_kg_s: Values,
    hot_in_c: Values,
    cold_in_c: Values,
) -> HeaterResponse:
    """The load Q = ε·c·G_smaller·(τ_in − t_in) and both outlet temperatures, with k held as given."""
    hot = WATER_HEAT_CAPACITY_KJ_KGK * checked("hot_kg_s", hot_kg_s, above=0)
    cold = WATER_HEAT_CAPACITY_KJ_KGK * checked("cold_kg_s", cold_kg_s, above=0)
    cold_in = checked("cold_in_c", cold_in_c, at_least=0)
    hot_in = checked("hot_in_c", hot_in_c, at_least=cold_in, at_most=350)
    smaller = np.minimum(hot, cold)
    conductance = checked("transfer_w_m2k", transfer_w_m2k, above=0) * checked("area_m2", area_m2, at_least=0)
    ntu = plain(conductance / 1000 / smaller)
    share = effectiveness(ntu=ntu, flow_ratio=smaller / np.maximum(hot, cold))
    load = plain(share * smaller * (hot_in - cold_in))
    return HeaterResponse(ntu, share, load, hot_in - load / hot, cold_in + load / cold)


def temperatures_along_c(
    *, along: Values, hot_in_c: float, hot_out_c: float, cold_in_c: float, cold_out_c: float
) -> tuple[Values, Values]:
    """The heating and the heated water, the share ``along`` of the surface from the heating water's inlet.

    The difference between them changes by the same factor over each equal piece of the surface.
    """
    along = checked("along", along, at_least=0, at_most=1)
    mean_k = mean_difference_k(
        hot_in_c=hot_in_c, hot_out_c=hot_out_c, cold_in_c=cold_in_c, cold_out_c=cold_out_c
    )
    first_k = hot_in_c - cold_out_c
    passed = plain(along * first_k * _growth(along * np.log((hot_out_c - cold_in_c) / first_k)) / mean_k)
    return hot_in_c - passed * (hot_in_c - hot_out_c), cold_out_c - passed * (cold_out_c - cold_in_c)
