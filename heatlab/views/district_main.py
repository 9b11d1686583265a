"""A main that feeds two districts, with its piezometric graph drawn from a student's own flow and pipes."""

from collections.abc import Mapping
from typing import Any

from heatlab.drawing import Picture
from heatlab.i18n import N_, _
from heatlab.network._model import Network, Node, Pipe
from heatlab.network._solution import solve_network
from heatlab.panels import Choice, Explorer, Slider
from heatlab.physics.constants import T_H_PER_KG_S
from heatlab.physics.pipes import steel_pipe, steel_pipes
from heatlab.views.piezometric import piezometric_graph

_SIZES = range(125, 901)
_LOWEST_M, _HIGHEST_M = -15, 150


def district_network(town: Mapping[str, Any], *, flow_t_h: float, dn_1: int, dn_2: int) -> Network:
    """The main of a town that is described by lab 3's given values."""
    source, near, far = _("Source"), _("District A"), _("District B")
    flow_kg_s, share = flow_t_h / T_H_PER_KG_S, town["far_share"]
    pipes = [
        Pipe(source, near, length_m=town["length_1_m"], diameter_mm=steel_pipe(dn=dn_1).bore_mm),
        Pipe(near, far, length_m=town["length_2_m"], diameter_mm=steel_pipe(dn=dn_2).bore_mm),
    ]
    nodes = [
        Node(source, elevation_m=0),
        Node(
            near,
            elevation_m=town["elevation_a_m"],
            storeys=town["storeys_a"],
            draw_kg_s=(1 - share) * flow_kg_s,
        ),
        Node(far, elevation_m=town["elevation_b_m"], storeys=town["storeys_b"], draw_kg_s=share * flow_kg_s),
    ]
    return Network(pipes, nodes)


def district_main(town: Mapping[str, Any]) -> Explorer:
    """The explorer for one town. It starts from a guess, so it gives no answer away."""

    def district_graph(*, flow_t_h: float, dn_1: int, dn_2: int, static_head_m: float) -> Picture:
        solution = solve_network(
            district_network(town, flow_t_h=flow_t_h, dn_1=dn_1, dn_2=dn_2),
            return_head_m=static_head_m,
            static_head_m=static_head_m,
            friction="altshul",
            **{
                name: town[name]
                for name in ("supply_c", "return_c", "consumer_head_m", "source_loss_m", "local_share")
            },
        )
        return piezometric_graph(solution, head_range_m=(_LOWEST_M, _HIGHEST_M))

    sizes = {size.dn: f"DN {size.dn}" for size in steel_pipes() if size.dn in _SIZES}
    return Explorer(
        district_graph,
        [
            Slider("flow_t_h", N_("Design flow"), "G", "t/h", low=50, high=3000, step=1, value=700),
            Slider("static_head_m", N_("Static head"), N_("Hₛₜ"), "m", low=5, high=80, step=0.5, value=30),
            Choice("dn_1", N_("Section 1"), sizes, value=400),
            Choice("dn_2", N_("Section 2"), sizes, value=300),
        ],
    )
