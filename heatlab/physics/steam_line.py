"""A steam line above ground: its size, and the steam's state followed from end to end.

Pressures are absolute. Condensate is taken to travel on with the steam, as one mixture.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from heatlab._checks import checked
from heatlab.errors import InputError
from heatlab.i18n import N_, _, quantity
from heatlab.physics import sizing, water
from heatlab.physics.constants import PA_PER_M_HEAD
from heatlab.physics.friction import STEAM_ROUGHNESS_MM, bore_area_m2, fluid_flow
from heatlab.physics.insulation import FITTINGS_SHARE, insulated_pipe_loss, section_loss_kw
from heatlab.physics.pipes import SteelPipe, steel_pipes

# The model leaves out the steam's acceleration, which is no longer small above this speed.
MAX_VELOCITY_M_S = 150.0
_MIN_PRESSURE_MPA = 0.1
_MIN_DRYNESS = 0.02

# One step is at most this share of the line, of the pressure, and of the steam's excess over the air.
_LENGTH_STEP, _PRESSURE_STEP, _COOLING_STEP = 1 / 10, 0.05, 0.06
_STEAM_KJ_KGK = 2.0  # only to size the steps
# Wet steam holds its temperature, so its steps may be long, but must take only a part of the latent heat.
_WET_STEP_KJ_KG = 400.0
_VISCOSITIES_PA_S = np.geomspace(1e-5, 4.5e-5, 12)


@dataclass(frozen=True)
class SteamSizing:
    """The preliminary calculation of a steam line."""

    local_share: float
    allowed_pa_m: float
    mean_abs_mpa: float
    mean_c: float
    mean_density_kg_m3: float
    required_bore_mm: float
    pipe: SteelPipe


def size_steam_line(
    *,
    flow_kg_s: float,
    length_m: float,
    inlet_abs_mpa: float,
    outlet_abs_mpa: float,
    inlet_c: float,
    z: float = 0.2,
    cooling_c_per_100_m: float = 2.0,
    roughness_mm: float = STEAM_ROUGHNESS_MM,
) -> SteamSizing:
    """The smallest standard pipe within R = Δp/(l·(1 + z·√G)), for steam at a guessed mean state.

    >>> size = size_steam_line(
    ...     flow_kg_s=0.24, length_m=1000, inlet_abs_mpa=1.0, outlet_abs_mpa=0.79, inlet_c=340
    ... )
    >>> round(size.mean_density_kg_m3, 1), round(size.required_bore_mm), str(size.pipe)
    (3.3, 72, '89×3.5')
    """
    _inlet_enthalpy_kj_kg(inlet_abs_mpa, inlet_c)
    outlet_abs_mpa = checked(
        "outlet_abs_mpa",
        outlet_abs_mpa,
        at_least=_MIN_PRESSURE_MPA,
        below=inlet_abs_mpa,
        why=N_("Steam flows from the higher pressure to the lower."),
    )
    length_m = checked("length_m", length_m, above=0)
    local_share = sizing.local_loss_share(flow_kg_s=flow_kg_s, z=z)
    allowed_pa_m = sizing.allowed_friction_pa_m(
        head_loss_m=(inlet_abs_mpa - outlet_abs_mpa) * 1e6 / PA_PER_M_HEAD,
        length_m=length_m,
        local_share=local_share,
    )
    mean_mpa = (inlet_abs_mpa + outlet_abs_mpa) / 2
    cooling_c = checked("cooling_c_per_100_m", cooling_c_per_100_m, at_least=0) * length_m / 100
    mean_c = max(inlet_c - cooling_c / 2, water.saturation(pressure_abs_mpa=mean_mpa).temperature_c)
    enthalpy = water.steam_enthalpy_kj_kg(pressure_abs_mpa=mean_mpa, temperature_c=mean_c)
    density = water.steam_state(pressure_abs_mpa=mean_mpa, enthalpy_kj_kg=enthalpy).density_kg_m3
    bore_mm = sizing.required_bore_mm(
        flow_kg_s=flow_kg_s, friction_pa_m=allowed_pa_m, density_kg_m3=density, roughness_mm=roughness_mm
    )
    wide_enough = [pipe for pipe in steel_pipes() if pipe.bore_mm >= bore_mm]
    if not wide_enough:
        raise InputError(
            _(
                "No standard pipe has a bore of {bore}. Allow a larger pressure drop, or lay two lines."
            ).format(bore=quantity(bore_mm, "mm", 0))
        )
    return SteamSizing(local_share, allowed_pa_m, mean_mpa, mean_c, density, bore_mm, wide_enough[0])


def _inlet_enthalpy_kj_kg(inlet_abs_mpa: float, inlet_c: float | None) -> float:
    pressure = checked("inlet_abs_mpa", inlet_abs_mpa, above=_MIN_PRESSURE_MPA, at_most=10)
    boiling = water.saturation(pressure_abs_mpa=pressure)
    if inlet_c is None:
        return boiling.steam_kj_kg
    why = N_("Below its boiling point at this pressure, steam is water.")
    inlet_c = checked(
        "inlet_c", checked("inlet_c", inlet_c, at_most=700), at_least=boiling.temperature_c, why=why
    )
    return water.steam_enthalpy_kj_kg(pressure_abs_mpa=pressure, temperature_c=inlet_c)


@dataclass(frozen=True)
class SteamLine:
    """The state at uneven steps from inlet to outlet. ``wet_from_m`` is infinite if the steam stays dry."""

    flow_kg_s: float
    distance_m: NDArray[np.float64]
    pressure_abs_mpa: NDArray[np.float64]
    enthalpy_kj_kg: NDArray[np.float64]
    temperature_c: NDArray[np.float64]
    dryness: NDArray[np.float64]
    velocity_m_s: NDArray[np.float64]
    wet_from_m: float

    @property
    def outlet_abs_mpa(self) -> float:
        return float(self.pressure_abs_mpa[-1])

    @property
    def outlet_c(self) -> float:
        return float(self.temperature_c[-1])

    @property
    def outlet_dryness(self) -> float:
        return float(self.dryness[-1])

    @property
    def arrives_wet(self) -> bool:
        return self.outlet_dryness < 1

    @property
    def condensate_kg_s(self) -> float:
        return self.flow_kg_s * (1 - self.outlet_dryness)

    @property
    def loss_kw(self) -> float:
        return self.flow_kg_s * float(self.enthalpy_kj_kg[0] - self.enthalpy_kj_kg[-1])


def follow_steam_line(
    *,
    flow_kg_s: float,
    length_m: float,
    bore_mm: float,
    diameter_mm: float,
    inlet_abs_mpa: float,
    inlet_c: float | None,
    thickness_mm: float,
    conductivity_w_mk: float,
    air_c: float,
    wind_m_s: float,
    equivalent_length_m: float = 0.0,
    fittings_share: float = FITTINGS_SHARE,
    roughness_mm: float = STEAM_ROUGHNESS_MM,
    friction: str = "altshul",
) -> SteamLine:
    """Integrate dp/dx = −R·(1 + lₑ/l) and dh/dx = −q·(1 + β)/G along one pipe. Takes numbers, not arrays.

    ``diameter_mm`` is the steel's outer diameter; ``inlet_c=None`` means dry saturated steam. A line that
    cannot pass the flow, or that condenses all of it, is an InputError.

    >>> line = follow_steam_line(
    ...     flow_kg_s=0.24, length_m=1000, bore_mm=82, diameter_mm=89, inlet_abs_mpa=1.0, inlet_c=340,
    ...     thickness_mm=70, conductivity_w_mk=0.053, air_c=-34, wind_m_s=5, equivalent_length_m=89.4,
    ... )
    >>> round(line.wet_from_m), round(line.outlet_c)
    (685, 176)
    """
    flow_kg_s, length_m = checked("flow_kg_s", flow_kg_s, above=0), checked("length_m", length_m, above=0)
    bore_mm = checked("bore_mm", bore_mm, above=0, below=checked("diameter_mm", diameter_mm, above=0))
    inlet_kj_kg = _inlet_enthalpy_kj_kg(inlet_abs_mpa, inlet_c)
    stretch = 1 + checked("equivalent_length_m", equivalent_length_m, at_least=0) / length_m

    # The steam's state enters both laws through one property each, so each is tabulated once.
    hottest_c = water.steam_state(pressure_abs_mpa=inlet_abs_mpa, enthalpy_kj_kg=inlet_kj_kg).temperature_c
    temperatures_c = np.linspace(99, hottest_c + 1, 40)
    pipe = insulated_pipe_loss(
        diameter_mm=diameter_mm,
        thickness_mm=thickness_mm,
        conductivity_w_mk=conductivity_w_mk,
        fluid_c=temperatures_c,
        air_c=air_c,
        wind_m_s=wind_m_s,
    )
    kj_kg_m = section_loss_kw(loss_w_m=pipe.loss_w_m, length_m=1, fittings_share=fittings_share) / flow_kg_s
    friction_times_density = fluid_flow(
        flow_kg_s=flow_kg_s,
        diameter_mm=bore_mm,
        density_kg_m3=1,
        viscosity_pa_s=_VISCOSITIES_PA_S,
        roughness_mm=roughness_mm,
        friction=friction,
    ).friction_pa_m

    def losses_per_metre(state: water.SteamState) -> tuple[float, float]:
        pa_m = (
            np.interp(state.viscosity_pa_s, _VISCOSITIES_PA_S, friction_times_density) / state.density_kg_m3
        )
        return float(pa_m) * stretch / 1e6, float(np.interp(state.temperature_c, temperatures_c, kj_kg_m))

    flux_kg_m2s = flow_kg_s / bore_area_m2(diameter_mm=bore_mm)
    points, wet_from_m = _march(
        float(inlet_abs_mpa), inlet_kj_kg, length_m, flux_kg_m2s, air_c, losses_per_metre
    )
    distance, pressure, enthalpy, temperature, dryness, velocity = np.array(points).T
    if wet_from_m == 0 and dryness.min() == 1:  # saturated at the inlet, but dried by the falling pressure
        wet_from_m = math.inf
    return SteamLine(flow_kg_s, distance, pressure, enthalpy, temperature, dryness, velocity, wet_from_m)


def _march(
    mpa: float,
    kj_kg: float,
    length_m: float,
    flux_kg_m2s: float,
    air_c: float,
    losses_per_metre: Callable[[water.SteamState], tuple[float, float]],
) -> tuple[list[tuple[float, ...]], float]:
    """Midpoint steps, one of which ends where the steam turns wet, since the temperature has a kink there."""
    points: list[tuple[float, ...]] = []
    at_m = 0.0
    wet_from_m = math.inf if _superheat_kj_kg(mpa, kj_kg) > 0 else 0.0
    while True:
        state = water.steam_state(pressure_abs_mpa=mpa, enthalpy_kj_kg=kj_kg)
        velocity_m_s = flux_kg_m2s / state.density_kg_m3
        _refuse_a_failed_line(at_m, mpa, velocity_m_s, state.dryness)
        points.append((at_m, mpa, kj_kg, state.temperature_c, state.dryness, velocity_m_s))
        if at_m >= length_m:
            return points, wet_from_m

        mpa_m, kj_kg_m = losses_per_metre(state)
        most_kj_kg = _COOLING_STEP * _STEAM_KJ_KGK * (state.temperature_c - air_c)
        if state.dryness < 1:
            most_kj_kg = max(most_kj_kg, _WET_STEP_KJ_KG * state.dryness)
        step_m = min(_LENGTH_STEP * length_m, _PRESSURE_STEP * mpa / mpa_m, most_kj_kg / kj_kg_m)
        step_m = min(step_m, length_m - at_m)
        midway = water.steam_state(
            pressure_abs_mpa=mpa - mpa_m * step_m / 2, enthalpy_kj_kg=kj_kg - kj_kg_m * step_m / 2
        )
        mpa_m, kj_kg_m = losses_per_metre(midway)
        if math.isinf(wet_from_m):
            after = _superheat_kj_kg(mpa - mpa_m * step_m, kj_kg - kj_kg_m * step_m)
            if after < 0:
                before = _superheat_kj_kg(mpa, kj_kg)
                step_m *= before / (before - after)
                wet_from_m = at_m + step_m
        mpa, kj_kg = mpa - mpa_m * step_m, kj_kg - kj_kg_m * step_m
        at_m = length_m if at_m + step_m > length_m * (1 - 1e-9) else at_m + step_m


def _superheat_kj_kg(mpa: float, kj_kg: float) -> float:
    return kj_kg - water.saturation(pressure_abs_mpa=mpa).steam_kj_kg


def _refuse_a_failed_line(at_m: float, mpa: float, velocity_m_s: float, dryness: float) -> None:
    if mpa < _MIN_PRESSURE_MPA or velocity_m_s > MAX_VELOCITY_M_S:
        message = _(
            "The pipe is too narrow for this flow: after {distance} the steam has no pressure to spare. "
            "Take a wider pipe, less steam or a higher pressure."
        )
    elif dryness < _MIN_DRYNESS:
        message = _(
            "All the steam has condensed after about {distance}. "
            "Take thicker insulation, more steam or a shorter line."
        )
    else:
        return
    raise InputError(message.format(distance=quantity(at_m, "m", 0)))
