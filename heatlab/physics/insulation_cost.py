"""What insulation costs and saves in a year, and the thickness at which the sum is least."""

from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, checked
from heatlab.physics.constants import KW_PER_GCAL_H
from heatlab.physics.insulation import insulated_diameter_mm


@dataclass(frozen=True)
class YearlyCost:
    """What a metre of pipe costs in a year, in the currency of the prices."""

    heat: Values
    insulation: Values

    @property
    def total(self) -> Values:
        return self.heat + self.insulation


def yearly_cost(
    *,
    diameter_mm: Values,
    thickness_mm: Values,
    loss_w_m: Values,
    hours: Values,
    heat_price_per_gcal: Values,
    insulation_price_per_m3: Values,
    yearly_share: Values = 0.15,
) -> YearlyCost:
    """The heat lost, q·n·price, and the year's share of what the insulation cost, E·price·π·δ·(d + δ).

    ``loss_w_m`` is the mean over the ``hours`` of work; ``yearly_share`` E covers interest and wear.

    >>> cost = yearly_cost(
    ...     diameter_mm=100, thickness_mm=50, loss_w_m=23.26, hours=5000,
    ...     heat_price_per_gcal=2000, insulation_price_per_m3=20_000,
    ... )
    >>> round(cost.heat), round(cost.insulation)
    (200, 71)
    """
    hours = checked("hours", hours, above=0, at_most=8784)
    gcal = checked("loss_w_m", loss_w_m) / 1000 / KW_PER_GCAL_H * hours
    outer_mm = insulated_diameter_mm(diameter_mm=diameter_mm, thickness_mm=thickness_mm)
    volume_m3 = np.pi / 4 * (outer_mm**2 - checked("diameter_mm", diameter_mm) ** 2) / 1e6
    outlay = volume_m3 * checked("insulation_price_per_m3", insulation_price_per_m3, above=0)
    return YearlyCost(
        heat=gcal * checked("heat_price_per_gcal", heat_price_per_gcal, at_least=0),
        insulation=outlay * checked("yearly_share", yearly_share, above=0, at_most=1),
    )


def economic_thickness_mm(*, thickness_mm: Values, cost: YearlyCost) -> float:
    """The cheapest of the thicknesses for which ``cost`` was worked out."""
    return float(np.ravel(thickness_mm)[np.argmin(cost.total)])
