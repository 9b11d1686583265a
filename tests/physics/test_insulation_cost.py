import math

import numpy as np
import pytest

from heatlab.physics.insulation_cost import economic_thickness_mm, yearly_cost


def test_economic_thickness_of_a_nearly_flat_wall():
    # For a flat wall the optimum is √(λ·Δt·n·price of heat/(E·price of insulation)).
    thickness_mm = np.arange(10, 300, 0.5)
    loss_w_m = 0.05 * 100 / (thickness_mm / 1000) * np.pi * 1000
    prices = {"heat_price_per_gcal": 2000, "insulation_price_per_m3": 30_000, "yearly_share": 0.15}
    cost = yearly_cost(diameter_mm=1e6, thickness_mm=thickness_mm, loss_w_m=loss_w_m, hours=5000, **prices)
    expected_mm = 1000 * math.sqrt(0.05 * 100 * 5000 * 2000 / 1.163e6 / (0.15 * 30_000))
    assert economic_thickness_mm(thickness_mm=thickness_mm, cost=cost) == pytest.approx(expected_mm, abs=0.5)
