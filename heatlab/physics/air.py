"""Properties of dry air at atmospheric pressure, interpolated in a table from −70 to 500 °C."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from heatlab._checks import Values, checked, plain
from heatlab._resources import reference_table

MIN_AIR_C = -70.0
MAX_AIR_C = 500.0


@cache
def _column(name: str) -> NDArray[np.float64]:
    return np.array([float(row[name]) for row in reference_table("dry_air")])


def _interpolated(name: str, temperature_c: Values) -> Values:
    temperature_c = checked("temperature_c", temperature_c, at_least=MIN_AIR_C, at_most=MAX_AIR_C)
    return plain(np.interp(temperature_c, _column("temperature_c"), _column(name)))


def conductivity_w_mk(*, temperature_c: Values) -> Values:
    """Thermal conductivity λ.

    >>> conductivity_w_mk(temperature_c=-20)
    0.02281
    """
    return _interpolated("conductivity_w_mk", temperature_c)


def kinematic_viscosity_m2_s(*, temperature_c: Values) -> Values:
    """Kinematic viscosity ν.

    >>> round(kinematic_viscosity_m2_s(temperature_c=-20) * 1e6, 2)
    11.61
    """
    return _interpolated("viscosity_mm2_s", temperature_c) * 1e-6


def prandtl(*, temperature_c: Values) -> Values:
    """The Prandtl number, about 0.71 throughout."""
    return _interpolated("prandtl", temperature_c)
