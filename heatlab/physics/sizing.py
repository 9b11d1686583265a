"""Choosing a pipe for a flow, and an orifice for the head that is left over."""

import numpy as np

from heatlab._checks import Values, checked, plain
from heatlab.errors import InputError
from heatlab.i18n import _, quantity
from heatlab.physics.constants import PA_PER_M_HEAD, T_H_PER_KG_S
from heatlab.physics.friction import NETWORK_ROUGHNESS_MM, water_flow
from heatlab.physics.pipes import MIN_NETWORK_DN, SteelPipe, steel_pipes

MAIN_LIMIT_PA_M = 80.0
BRANCH_LIMIT_PA_M = 300.0
MIN_ORIFICE_MM = 3.0  # a smaller hole clogs


def local_loss_share(*, flow_kg_s: Values, z: Values = 0.03) -> Values:
    """α = z·√G: local losses as a share of friction, before the fittings are known.

    z is 0.02 to 0.05 for water and 0.2 to 0.5 for steam.

    >>> round(local_loss_share(flow_kg_s=2.749, z=0.05), 3)
    0.083
    """
    return checked("z", z, at_least=0) * checked("flow_kg_s", flow_kg_s, at_least=0) ** 0.5


def allowed_friction_pa_m(*, head_loss_m: Values, length_m: Values, local_share: Values) -> Values:
    """R = ΔH·ρg/(l·(1 + α)): the specific loss that spends a head over a length, ρg being 9806.65 Pa/m.

    >>> round(allowed_friction_pa_m(head_loss_m=18, length_m=1000, local_share=0.083))
    163
    """
    head_loss_m = checked("head_loss_m", head_loss_m, above=0)
    length_m = checked("length_m", length_m, above=0)
    return head_loss_m * PA_PER_M_HEAD / (length_m * (1 + checked("local_share", local_share, at_least=0)))


def required_bore_mm(
    *,
    flow_kg_s: Values,
    friction_pa_m: Values,
    density_kg_m3: Values,
    roughness_mm: Values = NETWORK_ROUGHNESS_MM,
) -> Values:
    """The preliminary bore d = (0.88·k^0.25·G²/(π²·ρ·R))^(1/5.25) of water or steam in fully rough flow.

    Handbooks round it to d = A·G^0.38/(ρR)^0.19, with A = 0.414 for k = 0.2 mm.

    >>> round(required_bore_mm(flow_kg_s=2.749, friction_pa_m=80, density_kg_m3=951))
    76
    """
    flow = checked("flow_kg_s", flow_kg_s, above=0)
    friction = checked("friction_pa_m", friction_pa_m, above=0)
    density = checked("density_kg_m3", density_kg_m3, above=0)
    roughness_m = checked("roughness_mm", roughness_mm, above=0) / 1000
    return 1000 * (0.88 * roughness_m**0.25 * flow**2 / (np.pi**2 * density * friction)) ** (1 / 5.25)


def choose_pipe(
    *,
    flow_kg_s: float,
    temperature_c: float,
    limit_pa_m: float = MAIN_LIMIT_PA_M,
    roughness_mm: float = NETWORK_ROUGHNESS_MM,
    friction: str = "colebrook",
    min_dn: int = MIN_NETWORK_DN,
) -> SteelPipe:
    """The smallest standard pipe that carries the water within a limit on the specific loss.

    >>> choose_pipe(flow_kg_s=2.749, temperature_c=150).dn
    80
    """
    limit_pa_m = checked("limit_pa_m", limit_pa_m, above=0)
    sizes = steel_pipes(min_dn=min_dn)
    losses = water_flow(
        flow_kg_s=flow_kg_s,
        diameter_mm=[size.bore_mm for size in sizes],
        temperature_c=temperature_c,
        roughness_mm=roughness_mm,
        friction=friction,
    ).friction_pa_m
    if losses[-1] > limit_pa_m:
        raise InputError(
            _("No standard pipe carries {flow} within {limit}. Check the unit, or lay two pipes.").format(
                flow=quantity(flow_kg_s, "kg/s"), limit=quantity(limit_pa_m, "Pa/m")
            )
        )
    return sizes[np.argmax(losses <= limit_pa_m)]


def orifice_mm(*, flow_kg_s: Values, head_m: Values) -> Values:
    """d = 10·(G²/ΔH)^0.25, G in t/h: the thin orifice that takes up a head, in a much wider pipe.

    >>> round(orifice_mm(flow_kg_s=0.58, head_m=10.4), 1)
    8.0
    """
    flow_t_h = checked("flow_kg_s", flow_kg_s, above=0) * T_H_PER_KG_S
    return 10 * (flow_t_h**2 / checked("head_m", head_m, above=0)) ** 0.25


def orifice_count(*, flow_kg_s: Values, head_m: Values) -> Values:
    """How many equal orifices in series share the head, so that none is under 3 mm.

    >>> orifice_count(flow_kg_s=0.1, head_m=30)
    2
    """
    return plain(np.ceil((MIN_ORIFICE_MM / orifice_mm(flow_kg_s=flow_kg_s, head_m=head_m)) ** 4).astype(int))
