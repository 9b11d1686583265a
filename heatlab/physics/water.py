"""Properties of water and steam by IAPWS-IF97. Pressures are absolute."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import seuif97

from heatlab._checks import Values, checked, plain
from heatlab.errors import InputError
from heatlab.i18n import N_, _
from heatlab.physics.constants import ATMOSPHERE_PA, PA_PER_M_HEAD

# seuif97 selects a property by number.
_PRESSURE, _TEMPERATURE, _DENSITY, _VOLUME, _ENTHALPY, _HEAT_CAPACITY, _VISCOSITY = 0, 1, 2, 3, 4, 8, 24
# Its error codes (−1000, −2100, …) lie far below any property.
_ERROR_CODES_BELOW = -900

MAX_WATER_C = 350.0
MAX_STEAM_C = 800.0
MIN_PRESSURE_MPA = 0.001
MAX_PRESSURE_MPA = 16.5


def _lookup(table: Callable[[float, float, int], float], first: Values, second: Values, what: int) -> Values:
    values: Values
    if isinstance(first, float) and isinstance(second, float):
        values = lowest = table(first, second, what)
    else:
        values = np.vectorize(table, otypes=[float])(first, second, what)
        lowest = values.min(initial=0)
    if not lowest > _ERROR_CODES_BELOW:
        raise InputError(
            _("This state of water lies outside the steam tables. Check its pressure and units.")
        )
    return values


def _liquid(temperature_c: Values, what: int) -> Values:
    # Taken on the boiling line: network pressures change these properties by under 0.2 %.
    temperature_c = checked("temperature_c", temperature_c, at_least=0, at_most=MAX_WATER_C)
    return _lookup(seuif97.tx, temperature_c, 0.0, what)


def _checked_pressure(pressure_abs_mpa: Values) -> Values:
    return checked("pressure_abs_mpa", pressure_abs_mpa, at_least=MIN_PRESSURE_MPA, at_most=MAX_PRESSURE_MPA)


def density_kg_m3(*, temperature_c: Values) -> Values:
    """Density of liquid water, 0 to 350 °C.

    >>> round(density_kg_m3(temperature_c=150), 1)
    917.0
    """
    return _liquid(temperature_c, _DENSITY)


def viscosity_pa_s(*, temperature_c: Values) -> Values:
    """Dynamic viscosity of liquid water, 0 to 350 °C."""
    return _liquid(temperature_c, _VISCOSITY)


def heat_capacity_kj_kgk(*, temperature_c: Values) -> Values:
    """Isobaric heat capacity of liquid water, 0 to 350 °C."""
    return _liquid(temperature_c, _HEAT_CAPACITY)


def enthalpy_kj_kg(*, temperature_c: Values) -> Values:
    """Enthalpy of liquid water, 0 to 350 °C."""
    return _liquid(temperature_c, _ENTHALPY)


def boiling_pressure_abs_mpa(*, temperature_c: Values) -> Values:
    """The pressure below which water boils, 0 to 350 °C."""
    return _liquid(temperature_c, _PRESSURE)


def boiling_head_m(*, temperature_c: Values) -> Values:
    """The gauge head below which water boils; negative under 100 °C.

    >>> round(boiling_head_m(temperature_c=150), 1)
    38.2
    """
    return (boiling_pressure_abs_mpa(temperature_c=temperature_c) * 1e6 - ATMOSPHERE_PA) / PA_PER_M_HEAD


@dataclass(frozen=True)
class Saturation:
    """Boiling water (h′) and dry saturated steam (h″) at one pressure."""

    temperature_c: Values
    water_kj_kg: Values
    steam_kj_kg: Values

    @property
    def latent_kj_kg(self) -> Values:
        return self.steam_kj_kg - self.water_kj_kg


def saturation(*, pressure_abs_mpa: Values) -> Saturation:
    """The boiling point and both enthalpies, 0.001 to 16.5 MPa.

    >>> round(saturation(pressure_abs_mpa=1.0).water_kj_kg, 1)
    762.7
    """
    pressure = _checked_pressure(pressure_abs_mpa)
    return Saturation(
        temperature_c=_lookup(seuif97.px, pressure, 0.0, _TEMPERATURE),
        water_kj_kg=_lookup(seuif97.px, pressure, 0.0, _ENTHALPY),
        steam_kj_kg=_lookup(seuif97.px, pressure, 1.0, _ENTHALPY),
    )


def steam_enthalpy_kj_kg(*, pressure_abs_mpa: Values, temperature_c: Values) -> Values:
    """Enthalpy of dry steam, from the boiling point up to 800 °C.

    >>> round(steam_enthalpy_kj_kg(pressure_abs_mpa=0.79, temperature_c=300))
    3057
    """
    pressure = _checked_pressure(pressure_abs_mpa)
    boiling = saturation(pressure_abs_mpa=pressure)
    temperature_c = checked(
        "temperature_c",
        temperature_c,
        at_least=boiling.temperature_c,
        at_most=MAX_STEAM_C,
        why=N_("Below its boiling point at this pressure, steam is water."),
    )
    # A hair above the boiling line, where the tables would otherwise answer for the liquid.
    return _lookup(seuif97.pt, pressure, temperature_c + 1e-7, _ENTHALPY)


@dataclass(frozen=True)
class SteamState:
    """Wet or superheated steam. Dryness is 1 when superheated; viscosity is that of the vapour."""

    temperature_c: Values
    dryness: Values
    density_kg_m3: Values
    viscosity_pa_s: Values


def steam_state(*, pressure_abs_mpa: Values, enthalpy_kj_kg: Values) -> SteamState:
    """The state of steam from its pressure and enthalpy, from boiling water up to 4000 kJ/kg.

    >>> round(steam_state(pressure_abs_mpa=1.0, enthalpy_kj_kg=2500).dryness, 3)
    0.862
    """
    pressure = _checked_pressure(pressure_abs_mpa)
    boiling = saturation(pressure_abs_mpa=pressure)
    enthalpy = checked("enthalpy_kj_kg", enthalpy_kj_kg, at_least=boiling.water_kj_kg, at_most=4000)
    vapour_enthalpy = plain(np.maximum(enthalpy, boiling.steam_kj_kg + 0.1))
    return SteamState(
        temperature_c=_lookup(seuif97.ph, pressure, enthalpy, _TEMPERATURE),
        dryness=plain(np.minimum((enthalpy - boiling.water_kj_kg) / boiling.latent_kj_kg, 1.0)),
        # By way of the volume: for wet steam seuif97 averages the two densities, which is far too high.
        density_kg_m3=1 / _lookup(seuif97.ph, pressure, enthalpy, _VOLUME),
        viscosity_pa_s=_lookup(seuif97.ph, pressure, vapour_enthalpy, _VISCOSITY),
    )
