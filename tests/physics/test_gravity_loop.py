import math

import numpy as np
import pytest
from fluids.friction import Colebrook
from iapws import IAPWS97
from scipy.integrate import solve_ivp

from heatlab.errors import RangeError
from heatlab.physics.gravity_loop import gravity_loop


def liquid(temperature_c):
    return IAPWS97(T=temperature_c + 273.15, x=0)


def seeded_cases():
    random = np.random.default_rng(32)
    ranges = {
        "supply_c": (35, 100),
        "height_m": (0.1, 12),
        "diameter_mm": (15, 55),
        "length_m": (15, 80),
        "zeta": (5, 40),
        "radiator_m2": (3, 25),
        "main_w_k": (0, 20),
    }
    return [{name: random.uniform(*limits) for name, limits in ranges.items()} for _case in range(40)]


@pytest.mark.parametrize("case", seeded_cases())
def test_energy_and_pressure_close_by_other_means(case):
    loop = gravity_loop(**case)
    supply, flow = case["supply_c"], loop.flow_kg_h / 3600
    assert loop.radiator_w + loop.main_w == pytest.approx(flow * 4190 * (supply - loop.return_c))
    assert loop.inlet_c == pytest.approx(18 + (supply - 18) * math.exp(-case["main_w_k"] / (flow * 4190)))
    along_radiator = solve_ivp(
        lambda _area, t: -650 * ((t - 18) / 70) ** 1.25 / (flow * 4190),
        (0, case["radiator_m2"]),
        [loop.inlet_c],
        rtol=1e-9,
    )
    assert loop.return_c == pytest.approx(along_radiator.y[0, -1], abs=1e-4)

    height = case["height_m"]
    falling = 2.2 * liquid(loop.inlet_c).rho + height * liquid(loop.return_c).rho
    assert loop.pressure_pa == pytest.approx(
        9.80665 * (falling - (height + 2.2) * liquid(supply).rho), rel=1e-3
    )

    mean, bore = liquid((supply + loop.return_c) / 2), case["diameter_mm"] / 1000
    velocity = flow / (mean.rho * math.pi * bore**2 / 4)
    reynolds = velocity * bore / mean.nu
    laminar, turbulent = 64 / reynolds, Colebrook(reynolds, 0.0002 / bore)
    spent = (loop.pressure_pa / (mean.rho * velocity**2 / 2) - case["zeta"]) * bore / case["length_m"]
    if 2000 < reynolds < 2300:
        assert laminar < spent < turbulent
    else:
        assert spent == pytest.approx(laminar if reynolds <= 2000 else turbulent, rel=2e-3)


def test_flow_rises_with_height_and_by_itself_with_temperature():
    by_height = gravity_loop(supply_c=80, height_m=np.linspace(0.2, 12, 30), diameter_mm=27)
    by_temperature = gravity_loop(supply_c=np.linspace(25, 100, 30), height_m=3, diameter_mm=27)
    assert np.all(np.diff(by_height.flow_kg_h) > 0)
    assert np.all(np.diff(by_temperature.flow_kg_h) > 0)
    assert by_height.flow_kg_h[-1] == pytest.approx(
        gravity_loop(supply_c=80, height_m=12, diameter_mm=27).flow_kg_h
    )


@pytest.mark.parametrize("height_m", [0, -0.4])
def test_a_radiator_no_higher_than_the_boiler_works_only_under_a_bare_main(height_m):
    insulated = gravity_loop(supply_c=90, height_m=height_m, diameter_mm=36)
    bare = gravity_loop(supply_c=90, height_m=height_m, diameter_mm=36, main_w_k=12)
    assert (insulated.flow_kg_h, insulated.radiator_w, insulated.return_c) == (0, 0, 18)
    assert bare.radiator_w > 100


def test_boiling_water_is_refused():
    with pytest.raises(RangeError, match=r"supply_c is 105.*open tank"):
        gravity_loop(supply_c=105, height_m=3, diameter_mm=27)
