"""Problems for lecture 8."""

from dataclasses import replace

from heatlab.course._steps import Known, Slip, Step
from heatlab.course.problems import _givens as g
from heatlab.course.problems._problem import Drawn, calls, problem
from heatlab.i18n import N_
from heatlab.physics import hot_water, insulation, pumps

_START = Drawn("start_c", N_("Water temperature at the start"), "t_1", "°C").within(62, 70)
_END = Drawn("end_c", N_("Water temperature at the end"), "t_2", "°C")
_AMBIENT = Drawn("ambient_c", N_("Temperature round the pipe"), N_("t_amb"), "°C").within(10, 23)
_RESISTANCE = Drawn("resistance_mk_w", N_("Thermal resistance of a metre of pipe"), "R", "m·K/W").within(
    1.5, 3.5, 0.1
)
_FITTINGS = replace(g.FITTINGS, symbol="k")
_CURVE = "m·h²/m⁶"
_PUMP_FLOW, _PUMP_HEAD, _POWER = N_("Flow of the pump"), N_("Head of the pump"), N_("Power on the shaft")


def _slowed(v: Known) -> pumps.Affinity:
    return pumps.affinity(speed_ratio=v.slow_rpm / v.rated_rpm)


PROBLEMS = (
    problem(
        N_("Standing water cools"),
        N_(
            "The circulation stops at night. The water's density is 985 kg/m³; leave out the heat"
            " held by the steel."
        ),
        N_(
            "The time constant is the heat capacity of a metre of water times the resistance. The"
            " excess over the surroundings then decays exponentially."
        ),
        [
            replace(g.BORE, name="bore_mm").one_of(21.2, 27.1, 35.9, 41),
            _RESISTANCE,
            _START,
            _END.within(40, 50, 5),
            _AMBIENT,
            g.HEAT_CAPACITY,
        ],
        Step(
            "time_constant_h",
            N_("Time constant"),
            "T",
            "h",
            r"\frac{<heat_capacity_kj_kgk> \cdot 985 \cdot \pi \cdot <bore_mm/1000>^2"
            r" \cdot <resistance_mk_w>}{4 \cdot 3.6}",
            compute=calls(hot_water.time_constant_h),
            slips=[Slip("seconds", N_("This is in seconds. Turn it into hours."), factor=3600)],
        ),
        Step(
            "time_h",
            N_("Time of cooling"),
            r"\tau",
            "h",
            r"<time_constant_h> \cdot \ln\frac{<start_c> - <ambient_c>}{<end_c> - <ambient_c>}",
            compute=calls(hot_water.standing_time_h),
            slips=[g.COMMON_LOGARITHM],
        ),
    ),
    problem(
        N_("The circulation flow"),
        N_(
            "With every tap shut, the circulation must keep the end of the supply pipes at the "
            "given temperature."
        ),
        N_(
            "Take the loss at the water's mean temperature. The flow brings that heat as it "
            "cools, and imbalance calls for more of it."
        ),
        [
            g.OUTER.one_of(33.5, 42.3, 48),
            g.LENGTH.within(80, 300, 10),
            Drawn("transfer_w_m2k", N_("Overall heat transfer coefficient"), "K", "W/(m²·K)").within(
                3, 6, 0.5
            ),
            _START.within(66, 70),
            _END.one_of(60),
            _AMBIENT,
            _FITTINGS,
            Drawn("imbalance", N_("Imbalance factor"), r"\beta").within(1.1, 1.3, 0.1),
            g.HEAT_CAPACITY,
        ],
        Step(
            "loss_w",
            N_("Heat loss"),
            "Q",
            "W",
            r"(1 + <fittings_share>) \cdot \pi \cdot <diameter_mm/1000> \cdot <length_m>"
            r" \cdot <transfer_w_m2k> \cdot \left(\frac{<start_c> + <end_c>}{2} - <ambient_c>\right)",
            compute=calls(hot_water.pipe_loss_w),
            slips=[g.NO_FITTINGS],
        ),
        Step(
            "flow_kg_s",
            N_("Circulation flow"),
            "G",
            "kg/s",
            r"\frac{<imbalance> \cdot <loss_w/1000>}{<heat_capacity_kj_kgk> \cdot (<start_c> - <end_c>)}",
            compute=lambda v: calls(hot_water.circulation_flow_kg_s, cooling_k=v.start_c - v.end_c)(v),
            slips=[
                Slip(
                    "no_imbalance",
                    N_("The imbalance factor is missing."),
                    compute=lambda v: hot_water.circulation_flow_kg_s(
                        loss_w=v.loss_w, cooling_k=v.start_c - v.end_c
                    ),
                )
            ],
        ),
    ),
    problem(
        N_("The farthest tap"),
        N_("Only the circulation flow runs through a supply pipe."),
        N_(
            "The excess over the surroundings decays exponentially. The exponent is a pure "
            "number, so the specific heat goes in as J/(kg·K)."
        ),
        [
            _START,
            _AMBIENT,
            g.LENGTH.within(60, 160, 5),
            _RESISTANCE,
            g.FLOW.within(0.04, 0.1, 0.005),
            _FITTINGS,
            g.HEAT_CAPACITY,
        ],
        Step(
            "end_c",
            _END.label,
            "t_2",
            "°C",
            r"<ambient_c> + (<start_c> - <ambient_c>) \cdot \exp\left(-\frac{(1"
            r" + <fittings_share>) \cdot <length_m>}{1000 \cdot <heat_capacity_kj_kgk>"
            r" \cdot <resistance_mk_w> \cdot <flow_kg_s>}\right)",
            compute=calls(insulation.water_outlet_c, inlet_c="start_c"),
            slips=[g.NO_FITTINGS],
        ),
        sensible=lambda v: v.end_c > 48,
    ),
    problem(
        N_("The operating point"),
        N_("A pump drives a closed loop with no static head. Both curves are parabolas."),
        N_(
            "Set the pump's head, which falls with the square of the flow, equal to the loop's "
            "loss, which grows with it."
        ),
        [
            Drawn("shutoff_head_m", N_("Head of the pump at no flow"), "H_x", "m").within(4, 10, 0.5),
            Drawn("pump_m_h2_m6", N_("Resistance of the pump"), N_("s_pump"), _CURVE).within(0.1, 0.4, 0.02),
            Drawn("network_m_h2_m6", N_("Resistance of the loop"), N_("s_net"), _CURVE).within(
                0.5, 1.5, 0.05
            ),
        ],
        Step(
            "flow_m3_h",
            _PUMP_FLOW,
            "Q",
            "m³/h",
            r"\sqrt{\frac{<shutoff_head_m>}{<pump_m_h2_m6> + <network_m_h2_m6>}}",
            compute=calls(pumps.operating_point, "flow_m3_h"),
        ),
        Step(
            "head_m",
            _PUMP_HEAD,
            "H",
            "m",
            r"<network_m_h2_m6> \cdot <flow_m3_h>^2",
            compute=calls(pumps.network_head_m),
        ),
    ),
    problem(
        N_("Slowing a pump"),
        N_("A pump in a loop with no static head is slowed. Its efficiency stays the same."),
        N_("The flow goes with the speed, the head with its square, and the power with its cube."),
        [
            Drawn("rated_rpm", N_("Rated speed"), "n_1", "rpm").one_of(2800, 2850, 2900),
            Drawn("slow_rpm", N_("Lowered speed"), "n_2", "rpm").within(1600, 2500, 50),
            Drawn("rated_m", N_("Head at the rated speed"), "H_1", "m").within(4, 9, 0.5),
            Drawn("rated_w", N_("Power at the rated speed"), "N_1", "W").within(120, 400, 10),
        ],
        Step(
            "head_m",
            _PUMP_HEAD,
            "H_2",
            "m",
            r"<rated_m> \cdot \left(\frac{<slow_rpm>}{<rated_rpm>}\right)^2",
            compute=lambda v: v.rated_m * _slowed(v).head,
        ),
        Step(
            "power_w",
            _POWER,
            "N_2",
            "W",
            r"<rated_w> \cdot \left(\frac{<slow_rpm>}{<rated_rpm>}\right)^3",
            compute=lambda v: v.rated_w * _slowed(v).power,
            slips=[
                Slip(
                    "square",
                    N_("The square gives the head. Power is head times flow."),
                    compute=lambda v: v.rated_w * _slowed(v).head,
                )
            ],
        ),
    ),
)
