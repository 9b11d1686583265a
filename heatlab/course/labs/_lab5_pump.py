"""Lab 5, the circulation pump."""

from heatlab.course._steps import Known, Slip, Step
from heatlab.i18n import N_
from heatlab.physics import hot_water, pumps


def _speed_rpm(v: Known) -> float:
    return v.rated_rpm * pumps.speed_ratio_for(
        flow_m3_h=v.flow_m3_h, head_m=v.head_m, shutoff_head_m=v.shutoff_head_m, pump_m_h2_m6=v.pump_m_h2_m6
    )


PUMP_STEPS = (
    Step(
        "flow_m3_h",
        N_("Volume flow"),
        "Q_V",
        "m³/h",
        r"\frac{3600 \cdot <flow_kg_s>}{985}",
        compute=lambda v: hot_water.volume_flow_m3_h(flow_kg_s=v.flow_kg_s),
        points=0,
    ),
    Step(
        "head_m",
        N_("Head that the network needs"),
        "H",
        "m",
        r"<static_head_m> + <network_m_h2_m6> \cdot <flow_m3_h>^2",
        compute=lambda v: pumps.network_head_m(
            flow_m3_h=v.flow_m3_h, network_m_h2_m6=v.network_m_h2_m6, static_head_m=v.static_head_m
        ),
        slips=(
            Slip("no_static_head", N_("The static head is missing."), scaled={"static_head_m": 0}),
            Slip(
                "kg_s_for_m3_h",
                N_("The flow went in as kg/s. The resistance is given for a flow in m³/h."),
                scaled={"flow_m3_h": hot_water.DENSITY_KG_M3 / 3600},
            ),
        ),
    ),
    Step(
        "speed_rpm",
        N_("Speed of the pump"),
        "n",
        "rpm",
        r"<rated_rpm> \cdot \sqrt{\frac{<head_m> + <pump_m_h2_m6> \cdot <flow_m3_h>^2}{<shutoff_head_m>}}",
        compute=_speed_rpm,
        tolerance=0.01,
        note=N_("The speed at which the pump's curve passes through this flow and head."),
        slips=(
            Slip(
                "no_root",
                N_("The square root is missing: a pump's head goes as the square of its speed."),
                compute=lambda v: _speed_rpm(v) ** 2 / v.rated_rpm,
            ),
            Slip(
                "no_pump_resistance",
                N_("The head lost inside the pump is missing: its curve falls as the flow grows."),
                scaled={"flow_m3_h": 0},
            ),
        ),
    ),
    Step(
        "power_w",
        N_("Power on the pump's shaft"),
        "N",
        "W",
        r"\frac{1000 \cdot 9.81 \cdot <flow_m3_h> \cdot <head_m>}{3600 \cdot <efficiency>}",
        compute=lambda v: pumps.shaft_power_w(
            flow_m3_h=v.flow_m3_h, head_m=v.head_m, efficiency=v.efficiency
        ),
        tolerance=0.025,
        note=N_("Heads are metres of cold water, hence 1000 kg/m³; 985 is accepted too."),
        slips=(
            Slip("m3_h_for_m3_s", N_("The flow went in as m³/h. This formula needs m³/s."), factor=3600),
            Slip(
                "no_efficiency",
                N_("This is the power that the water receives. The shaft needs more than that."),
                compute=lambda v: pumps.shaft_power_w(flow_m3_h=v.flow_m3_h, head_m=v.head_m, efficiency=1),
            ),
        ),
    ),
)
