"""How the pressure drop of every link of a network depends on its flow."""

from dataclasses import dataclass

import numpy as np

from heatlab.network._tree import Floats, Indices
from heatlab.physics import water
from heatlab.physics.friction import bore_area_m2, factor_and_exponent

# Keeps λ finite in still water, where the drop is laminar and so vanishes with the flow.
_LEAST_FLOW_KG_S = 1e-12


@dataclass(frozen=True)
class Resistances:
    """Δp = (λ·straight + local)·G·|G| in Pa, with λ taken at Re = reynolds_per_flow·|G|."""

    straight: Floats
    local: Floats
    reynolds_per_flow: Floats
    relative_roughness: Floats
    friction: str

    @classmethod
    def of_pipes(
        cls,
        *,
        length_m: Floats,
        diameter_mm: Floats,
        roughness_mm: Floats,
        zeta: Floats,
        temperature_c: float,
        friction: str,
    ) -> "Resistances":
        area_m2 = bore_area_m2(diameter_mm=diameter_mm)
        dynamic = 0.5 / water.density_kg_m3(temperature_c=temperature_c) / area_m2**2
        return cls(
            straight=dynamic * 1000 * length_m / diameter_mm,
            local=dynamic * zeta,
            reynolds_per_flow=diameter_mm
            / area_m2
            / (1000 * water.viscosity_pa_s(temperature_c=temperature_c)),
            relative_roughness=roughness_mm / diameter_mm,
            friction=friction,
        )

    @classmethod
    def fixed(cls, pa_s2_kg2: Floats, friction: str) -> "Resistances":
        """Links with Δp = S·G·|G| at any flow, such as consumers."""
        nothing = np.zeros(len(pa_s2_kg2))
        return cls(nothing, pa_s2_kg2, nothing + 1e6, nothing, friction)

    @classmethod
    def joined(cls, *parts: "Resistances") -> "Resistances":
        columns = zip(*(part._columns for part in parts), strict=True)
        straight, local, reynolds, roughness = map(np.concatenate, columns)
        return cls(straight, local, reynolds, roughness, parts[0].friction)

    @property
    def _columns(self) -> tuple[Floats, Floats, Floats, Floats]:
        return self.straight, self.local, self.reynolds_per_flow, self.relative_roughness

    def take(self, links: Indices) -> "Resistances":
        straight, local, reynolds, roughness = (column[links] for column in self._columns)
        return Resistances(straight, local, reynolds, roughness, self.friction)

    def drops_pa(self, flows: Floats) -> Floats:
        """Each link's drop, signed like its flow."""
        return self.drops_and_slopes(flows)[0]

    def drops_and_slopes(self, flows: Floats) -> tuple[Floats, Floats]:
        """Each link's drop, and its derivative by the flow."""
        size = np.maximum(np.abs(flows), _LEAST_FLOW_KG_S)
        factor, exponent = factor_and_exponent(
            self.reynolds_per_flow * size, self.relative_roughness, self.friction
        )
        friction = factor * self.straight
        whole = friction + self.local
        return whole * size * flows, (2 * whole + exponent * friction) * size
