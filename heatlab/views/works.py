"""The foundry and offices in Magnitogorsk that the lectures follow from their loads to their boiler house."""

from heatlab.i18n import _
from heatlab.network._model import Network, Node, Pipe
from heatlab.physics import design_flows, loads
from heatlab.physics.climate import city
from heatlab.physics.district import Consumer, loads_kw
from heatlab.physics.pipes import steel_pipe

CLIMATE = city("Magnitogorsk")
FOUNDRY = Consumer(volume_m3=12_000, heating_w_m3k=0.3, ventilation_w_m3k=1.2, indoor_c=16)
OFFICES = Consumer(
    volume_m3=8000,
    heating_w_m3k=0.34,
    ventilation_w_m3k=0.12,
    people=250,
    litres_per_day=loads.STAFF_LITRES_PER_DAY,
)
DESIGN_LOADS_KW = loads_kw(consumers=[FOUNDRY, OFFICES], climate=CLIMATE)
DESIGN_FLOW = design_flows.design_flow(
    heating_kw=DESIGN_LOADS_KW.heating,
    ventilation_kw=DESIGN_LOADS_KW.ventilation,
    hot_water_kw=DESIGN_LOADS_KW.hot_water,
)
NETWORK_LOSS_KW = 146.0  # as lecture 6 works it out


def network(*, rise_m: float = 0, storeys: int = 3, foundry_dn: int = 80) -> Network:
    """The water network as lecture 5 sizes it. The foundry stands ``rise_m`` above the rest."""
    source, junction, foundry, offices = _("Boiler house"), _("Junction"), _("Foundry"), _("Offices")

    def pipe(start: str, end: str, length_m: float, dn: int, zeta: float) -> Pipe:
        return Pipe(start, end, length_m=length_m, diameter_mm=steel_pipe(dn=dn).bore_mm, zeta=zeta)

    def building(name: str, consumer: Consumer, elevation_m: float, storeys: int) -> Node:
        kw = loads_kw(consumers=[consumer], climate=CLIMATE)
        return Node(
            name,
            load_kw=kw.heating + kw.ventilation,
            hot_water_kg_s=design_flows.parallel_flow_kg_s(load_kw=kw.hot_water),
            elevation_m=elevation_m,
            storeys=storeys,
        )

    return Network(
        [
            pipe(source, junction, 1000, 100, zeta=9.3),
            pipe(junction, foundry, 800, foundry_dn, zeta=8.04),
            pipe(junction, offices, 500, 50, zeta=8.4),
        ],
        [
            Node(source, elevation_m=0),
            building(foundry, FOUNDRY, rise_m, storeys),
            building(offices, OFFICES, 0, 3),
        ],
    )
