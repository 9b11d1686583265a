"""Friction and local losses of a liquid or a vapour in a full round pipe."""

import math
from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, checked, chosen, plain
from heatlab.i18n import N_
from heatlab.physics import water

FRICTION_LAWS = ("colebrook", "altshul")
# Between these two the friction factor is bridged: across a jump, a loop may have no solution at all.
LAMINAR_UP_TO = 2000.0
TURBULENT_FROM = 2300.0
MAX_RELATIVE_ROUGHNESS = 0.2

NETWORK_ROUGHNESS_MM = 0.5
STEAM_ROUGHNESS_MM = 0.2
ZETA = {"gland_compensator": 0.2, "welded_bend": 0.68, "gate_valve": 0.5, "tee_branch": 3.0}

_TWO_LG_E = 2 / math.log(10)


def _checked_roughness(relative_roughness: Values) -> Values:
    return checked("relative_roughness", relative_roughness, at_least=0, at_most=MAX_RELATIVE_ROUGHNESS)


def laminar_friction_factor(*, reynolds: Values, relative_roughness: Values = 0) -> Values:
    """λ = (64/Re)·(1 + 4·(k/d)^0.8) for Re up to 2300; a smooth pipe gives Poiseuille's 64/Re.

    >>> round(laminar_friction_factor(reynolds=1000, relative_roughness=0.2 / 20), 3)
    0.07
    """
    reynolds = checked("reynolds", reynolds, above=0, at_most=TURBULENT_FROM)
    return 64 / reynolds * (1 + 4 * _checked_roughness(relative_roughness) ** 0.8)


def altshul_friction_factor(*, reynolds: Values, relative_roughness: Values) -> Values:
    """λ = 0.11·(k/d + 68/Re)^0.25, for Re from 2300.

    >>> round(altshul_friction_factor(reynolds=1e5, relative_roughness=0.005), 4)
    0.0302
    """
    reynolds = checked("reynolds", reynolds, at_least=TURBULENT_FROM)
    return plain(_altshul(reynolds, _checked_roughness(relative_roughness))[0])


def colebrook_friction_factor(*, reynolds: Values, relative_roughness: Values) -> Values:
    """λ from 1/√λ = −2·lg(2.51/(Re·√λ) + k/(3.7·d)), for Re from 2300.

    >>> round(colebrook_friction_factor(reynolds=1e5, relative_roughness=0.005), 4)
    0.0313
    """
    reynolds = checked("reynolds", reynolds, at_least=TURBULENT_FROM)
    return plain(_colebrook(reynolds, _checked_roughness(relative_roughness))[0])


def friction_factor(*, reynolds: Values, relative_roughness: Values, friction: str = "colebrook") -> Values:
    """Darcy's λ at any Re: 64/Re up to 2000, the named law from 2300, and a power law joining the two.

    >>> friction_factor(reynolds=1000, relative_roughness=0.01)
    0.064
    """
    reynolds = checked("reynolds", reynolds, above=0)
    law = chosen("friction", friction, FRICTION_LAWS)
    return plain(factor_and_exponent(reynolds, _checked_roughness(relative_roughness), law)[0])


def _altshul(reynolds: Values, roughness: Values) -> tuple[Values, Values]:
    viscous = 68 / reynolds
    both = roughness + viscous
    return 0.11 * np.sqrt(np.sqrt(both)), -0.25 * viscous / both


def _colebrook(reynolds: Values, roughness: Values) -> tuple[Values, Values]:
    # In y = ln(10)/(2√λ) the equation is y + ln(rough + viscous·y) = 0. Two Newton steps from this
    # start leave λ within 10⁻⁸ of the root.
    rough, viscous = roughness / 3.7, 2.51 * _TWO_LG_E / reynolds
    y = -np.log(rough + 6.5 * viscous)
    for _step in range(2):
        inner = rough + viscous * y
        pull = viscous / inner
        y = y - (y + np.log(inner)) / (1 + pull)
    return _TWO_LG_E**-2 / (y * y), -2 * pull / (1 + pull)


def factor_and_exponent(reynolds: Values, roughness: Values, friction: str) -> tuple[Values, Values]:
    """λ and d(ln λ)/d(ln Re), unchecked: the inner loop of the network solver."""
    law = _colebrook if friction == "colebrook" else _altshul
    slow = np.less(reynolds, TURBULENT_FROM)
    if not slow.any():
        return law(reynolds, roughness)
    factor, exponent = map(np.asarray, law(np.maximum(reynolds, TURBULENT_FROM), roughness))
    # Few pipes of a network are this slow, so only those are worked out again.
    slow = np.broadcast_to(slow, factor.shape)
    along = np.broadcast_to(reynolds, factor.shape)[slow] / LAMINAR_UP_TO
    last_laminar = 64 / LAMINAR_UP_TO
    rise = np.log(factor[slow] / last_laminar) / math.log(TURBULENT_FROM / LAMINAR_UP_TO)
    exponent[slow] = power = np.where(along <= 1, -1.0, rise)
    factor[slow] = last_laminar * along**power
    return factor, exponent


def bore_area_m2(*, diameter_mm: Values) -> Values:
    """The cross-section π·d²/4 of a bore.

    >>> round(bore_area_m2(diameter_mm=100), 5)
    0.00785
    """
    return math.pi / 4e6 * checked("diameter_mm", diameter_mm, above=0) ** 2


@dataclass(frozen=True)
class PipeFlow:
    """Flow in a pipe of one bore. With no flow the friction factor is infinite and every loss is zero."""

    diameter_mm: Values
    velocity_m_s: Values
    reynolds: Values
    friction_factor: Values
    dynamic_pressure_pa: Values
    friction_pa_m: Values

    def local_loss_pa(self, *, zeta: Values) -> Values:
        """Z = Σζ·ρw²/2."""
        return checked("zeta", zeta, at_least=0) * self.dynamic_pressure_pa

    def equivalent_length_m(self, *, zeta: Values) -> Values:
        """lₑ = Σζ·d/λ: the straight pipe that loses as much as the fittings."""
        return checked("zeta", zeta, at_least=0) * self.diameter_mm / 1000 / self.friction_factor

    def pressure_drop_pa(self, *, length_m: Values, zeta: Values = 0) -> Values:
        """Δp = R·l + Z."""
        return self.friction_pa_m * checked("length_m", length_m, at_least=0) + self.local_loss_pa(zeta=zeta)


def fluid_flow(
    *,
    flow_kg_s: Values,
    diameter_mm: Values,
    density_kg_m3: Values,
    viscosity_pa_s: Values,
    roughness_mm: Values,
    friction: str = "colebrook",
) -> PipeFlow:
    """Darcy–Weisbach for any fluid of steady density: w = G/(ρF), Re = ρwd/μ, R = (λ/d)·ρw²/2."""
    flow = checked("flow_kg_s", flow_kg_s, at_least=0)
    diameter_mm = checked("diameter_mm", diameter_mm, above=0)
    density = checked("density_kg_m3", density_kg_m3, above=0)
    viscosity = checked("viscosity_pa_s", viscosity_pa_s, above=0)
    roughness_mm = checked(
        "roughness_mm",
        roughness_mm,
        at_least=0,
        at_most=MAX_RELATIVE_ROUGHNESS * diameter_mm,
        why=N_("Both the roughness and the bore are in millimetres."),
    )
    law = chosen("friction", friction, FRICTION_LAWS)
    velocity = flow / (density * bore_area_m2(diameter_mm=diameter_mm))
    reynolds = density * velocity * diameter_mm / 1000 / viscosity
    factor = factor_and_exponent(np.maximum(reynolds, 1e-30), roughness_mm / diameter_mm, law)[0]
    dynamic = density * velocity**2 / 2
    return PipeFlow(
        diameter_mm=diameter_mm,
        velocity_m_s=velocity,
        reynolds=reynolds,
        friction_factor=plain(np.where(reynolds > 0, factor, np.inf)),
        dynamic_pressure_pa=dynamic,
        friction_pa_m=plain(factor * 1000 / diameter_mm * dynamic),
    )


def water_flow(
    *,
    flow_kg_s: Values,
    diameter_mm: Values,
    temperature_c: Values,
    roughness_mm: Values = NETWORK_ROUGHNESS_MM,
    friction: str = "colebrook",
) -> PipeFlow:
    """:func:`fluid_flow` for liquid water at a temperature. The diameter is the bore.

    >>> pipe = water_flow(flow_kg_s=2.749, diameter_mm=82, temperature_c=150)
    >>> round(pipe.friction_pa_m, 1), round(pipe.pressure_drop_pa(length_m=1000, zeta=9.3), -1)
    (58.8, 60180.0)
    """
    return fluid_flow(
        flow_kg_s=flow_kg_s,
        diameter_mm=diameter_mm,
        density_kg_m3=water.density_kg_m3(temperature_c=temperature_c),
        viscosity_pa_s=water.viscosity_pa_s(temperature_c=temperature_c),
        roughness_mm=roughness_mm,
        friction=friction,
    )


def rough_equivalent_length_m(
    *, zeta: Values, diameter_mm: Values, roughness_mm: Values = NETWORK_ROUGHNESS_MM
) -> Values:
    """lₑ = Σζ·d/λ in fully rough flow, where λ = 0.11·(k/d)^0.25: about 60.7·Σζ·d^1.25 for k = 0.5 mm.

    >>> round(rough_equivalent_length_m(zeta=8.4, diameter_mm=51), 1)
    12.4
    """
    diameter_mm = checked("diameter_mm", diameter_mm, above=0)
    roughness = checked("roughness_mm", roughness_mm, above=0) / diameter_mm
    return plain(checked("zeta", zeta, at_least=0) * diameter_mm / 1000 / _altshul(math.inf, roughness)[0])
