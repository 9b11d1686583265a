"""The explorer of hydraulic stability."""

import numpy as np

from heatlab.drawing import Axis, Pen, Picture
from heatlab.drawing._style import GREY, LIMIT, MAIN, RETURN, SUPPLY
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Slider, explorer
from heatlab.physics.regulation import building_response, temperature_graph
from heatlab.physics.stability import flow_after_shutoff, hydraulic_stability

_OPEN_PERCENT = np.linspace(0, 100, 51)


@explorer(
    Slider("open_percent", N_("Consumers still open"), "n", "%", low=5, high=100, step=5, value=100),
    Slider("consumer_m", N_("Design head of a consumer"), "ΔH", "m", low=10, high=60, step=5, value=15),
    Slider("network_m", N_("Design loss in the network"), "", "m", low=5, high=75, step=5, value=45),
)
def neighbours_shut_off(*, open_percent: float, consumer_m: float, network_m: float) -> Picture:
    """Equal buildings without regulators at a main's end, at −15 °C, when some of them shut off."""
    pump_m = consumer_m + network_m
    stability = hydraulic_stability(available_head_m=consumer_m, pump_head_m=pump_m)
    flow = flow_after_shutoff(stability=stability, open_share=open_percent / 100)
    head_m = consumer_m * flow**2
    supply_c = temperature_graph(outdoor_c=-15, design_outdoor_c=-34).supply_c
    building = building_response(
        outdoor_c=-15, actual_supply_c=supply_c, relative_flow=flow, design_outdoor_c=-34
    )

    picture = Picture(height_px=340)
    ends = ((0.0, _("Source")), (1.0, _("Consumers")))
    heads = picture.plot(
        Axis("", "", -0.15, 1.3, ticks=ends), Axis(_("Head above the pump's inlet"), "m", 0, 140)
    )
    design = [(0, pump_m), (1, pump_m - network_m / 2), (1, network_m / 2), (0, 0)]
    heads.path(design, Pen(GREY, 1.4, "dotted"), label=_("All consumers open"))
    line_m = (pump_m - head_m) / 2
    heads.line([0, 1], [pump_m, pump_m - line_m], SUPPLY, label=_("Supply"))
    heads.line([0, 1], [0, line_m], RETURN, label=_("Return"))
    heads.arrow((1, line_m), (1, pump_m - line_m), both_ends=True)
    heads.label(1.02, pump_m / 2, quantity(head_m, "m", 0), "right", bold=True)

    flows = picture.plot(Axis(_("Consumers still open"), "%", 100, 0), Axis(_("Relative flow"), "", 0.8, 3))
    flows.hline(1 / stability, LIMIT, label="1/Y")
    curve = flow_after_shutoff(stability=stability, open_share=_OPEN_PERCENT / 100)
    flows.line(_OPEN_PERCENT, curve, MAIN, label=_("Relative flow"))
    flows.dots(open_percent, flow)
    picture.result(_("Stability Y"), stability, "", 2)
    picture.result(_("Pump head"), pump_m, "m", 0)
    picture.result(_("Relative flow"), flow, "", 2)
    picture.result(_("Room temperature"), building.room_c, "°C", 1)
    return picture
