import numpy as np
import pytest
from fluids.atmosphere import ATMOSPHERE_1976
from iapws.humidAir import Air

from heatlab.errors import RangeError
from heatlab.physics import air


def test_handbook_values():
    temperatures = [-40, -20, 0, 20]
    conductivity = air.conductivity_w_mk(temperature_c=temperatures)
    viscosity = air.kinematic_viscosity_m2_s(temperature_c=temperatures)
    assert conductivity == pytest.approx([0.02122, 0.02281, 0.02436, 0.02587], rel=1e-3)
    assert viscosity * 1e6 == pytest.approx([9.99, 11.61, 13.32, 15.11], rel=1e-3)


@pytest.mark.parametrize("celsius", [-65, -34, 7, 55, 130, 490])
def test_interpolation_between_rows_follows_the_equation_of_state(celsius):
    reference = Air(T=celsius + 273.15, P=0.101325)
    assert air.conductivity_w_mk(temperature_c=celsius) == pytest.approx(reference.k, rel=1e-3)
    assert air.kinematic_viscosity_m2_s(temperature_c=celsius) == pytest.approx(reference.nu, rel=1e-3)
    assert air.prandtl(temperature_c=celsius) == pytest.approx(reference.Prandt, rel=2e-3)


def test_agrees_with_the_standard_atmosphere_which_has_another_origin():
    for celsius in np.arange(-60, 61, 7):
        kelvin = celsius + 273.15
        viscosity = ATMOSPHERE_1976.viscosity(kelvin) / ATMOSPHERE_1976.density(kelvin, 101_325)
        conductivity = ATMOSPHERE_1976.thermal_conductivity(kelvin)
        assert air.kinematic_viscosity_m2_s(temperature_c=celsius) == pytest.approx(viscosity, rel=0.01)
        assert air.conductivity_w_mk(temperature_c=celsius) == pytest.approx(conductivity, rel=0.03)


@pytest.mark.parametrize("celsius", [-71, 501, float("nan")])
def test_no_extrapolation(celsius):
    with pytest.raises(RangeError, match="temperature_c"):
        air.conductivity_w_mk(temperature_c=celsius)
