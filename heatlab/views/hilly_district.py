"""A district on a hill, to be rescued with a pumping station, a pressure zone and a heat exchanger."""

from heatlab.drawing import Picture
from heatlab.i18n import N_, _
from heatlab.network import examples
from heatlab.network._solution import solve_network
from heatlab.panels import Choice, Slider, Toggle, explorer
from heatlab.views.piezometric import piezometric_graph

PUMP_HEAD_M = 60  # the boiler house keeps the pumps that it has
_SITES = {3: N_("Hill foot"), 4: N_("Slope"), 5: N_("Terraces")}


@explorer(
    Slider("return_head_m", N_("Return head at the source"), "", "m", low=10, high=80, step=1, value=25),
    Choice("section", N_("Place of the station"), _SITES, value=3),
    Slider("hold_return_m", N_("Return held by the valve"), "", "m", low=0, high=90, step=1, value=0),
    Slider("booster_m", N_("Supply booster"), "", "m", low=0, high=70, step=1, value=0),
    Slider("zone_static_m", N_("Static head of the zone"), "", "m", low=0, high=90, step=1, value=0),
    Toggle("exchanger", N_("Heat exchanger in the tower"), value=False),
)
def rescue(
    *,
    return_head_m: float,
    section: int,
    hold_return_m: float,
    booster_m: float,
    zone_static_m: float,
    exchanger: bool,
) -> Picture:
    """The station's heads count from its own ground, and 0 means that it has no such thing."""
    network = examples.hilly_district().with_pipe(
        section, booster_m=booster_m, hold_return_m=hold_return_m or None, zone_static_m=zone_static_m or None
    )
    tower, hilltop = network.node_names[2], network.node_names[-1]
    network = network.with_node(tower, independent=exchanger)
    solution = solve_network(network, return_head_m=return_head_m, pump_head_m=PUMP_HEAD_M)
    picture = piezometric_graph(solution, hilltop, head_range_m=(80, 250), height_px=420)
    if not solution.violations:
        picture.remark(_("The district is rescued: no rule is broken."))
    return picture
