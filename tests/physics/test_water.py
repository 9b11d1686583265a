import numpy as np
import pytest
from iapws import IAPWS97

from heatlab.physics import water


@pytest.mark.parametrize("temperature_c", [0.01, 5, 70, 110, 150, 250, 340])
def test_liquid_against_iapws(temperature_c):
    reference = IAPWS97(T=temperature_c + 273.15, x=0)
    for function, expected in (
        (water.density_kg_m3, reference.rho),
        (water.viscosity_pa_s, reference.mu),
        (water.heat_capacity_kj_kgk, reference.cp),
        (water.enthalpy_kj_kg, reference.h),
        (water.boiling_pressure_abs_mpa, reference.P),
    ):
        assert function(temperature_c=temperature_c) == pytest.approx(expected, rel=1e-4, abs=1e-6)


@pytest.mark.parametrize(
    ("pressure", "enthalpy"), [(1, 3137), (0.79, 3057), (0.6, 2828), (1, 2500), (0.12, 900)]
)
def test_steam_against_iapws(pressure, enthalpy):
    reference = IAPWS97(P=pressure, h=enthalpy)
    state = water.steam_state(pressure_abs_mpa=pressure, enthalpy_kj_kg=enthalpy)
    assert state.temperature_c == pytest.approx(reference.T - 273.15, abs=0.03)
    assert (state.dryness, state.density_kg_m3) == pytest.approx((reference.x, reference.rho), rel=1e-4)
    assert state.viscosity_pa_s == pytest.approx(reference.Vapor.mu, rel=1e-3)


def test_steam_at_its_boiling_point_is_steam():
    pressures = np.geomspace(0.01, 16, 50)
    boiling_c = water.saturation(pressure_abs_mpa=pressures).temperature_c
    enthalpy = water.steam_enthalpy_kj_kg(pressure_abs_mpa=pressures, temperature_c=boiling_c)
    assert enthalpy == pytest.approx([IAPWS97(P=pressure, x=1).h for pressure in pressures], rel=1e-5)


def test_outside_the_tables_is_an_error_and_never_a_code():
    with pytest.raises(ValueError, match="temperature_c is −5"):
        water.density_kg_m3(temperature_c=[20, -5])
    with pytest.raises(ValueError, match="pressure_abs_mpa is 1000"):
        water.saturation(pressure_abs_mpa=1000)
    with pytest.raises(ValueError, match="steam is water"):
        water.steam_enthalpy_kj_kg(pressure_abs_mpa=1, temperature_c=150)
