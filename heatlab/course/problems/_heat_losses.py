"""Problems for lecture 6."""

from heatlab.course._steps import Slip, Step
from heatlab.course.problems import _givens as g
from heatlab.course.problems._problem import Drawn, calls, problem
from heatlab.i18n import N_
from heatlab.physics import bare_pipe, channel, insulation

_TRANSFER = Drawn(
    "total_w_m2k", N_("Heat transfer coefficient of the surface"), r"\alpha", "W/(m²·K)"
).within(16, 30, 0.5)
_WATER = Drawn("water_c", N_("Water temperature"), "t", "°C").within(60, 95)
_AIR = Drawn("air_c", g.OUTDOOR.label, N_("t_air"), "°C").within(-30, -8)
_LOSS = N_("Heat loss")
_LINEAR_LOSS = N_("Heat loss of a metre")

PROBLEMS = (
    problem(
        N_("A stripped stretch of main"),
        N_("A short stretch of an overhead main has lost its insulation. The water hardly cools in it."),
        N_(
            "The loss is the coefficient times the surface times the temperature difference. A "
            "gigacalorie is 1163 kWh."
        ),
        [
            g.OUTER,
            g.LENGTH.within(10, 60),
            _TRANSFER,
            _WATER,
            _AIR,
            Drawn("days", N_("Days until the repair"), "n").within(5, 30),
        ],
        Step(
            "loss_kw",
            _LOSS,
            "Q",
            "kW",
            r"\frac{<total_w_m2k> \cdot \pi \cdot <diameter_mm/1000> \cdot <length_m> \cdot (<water_c>"
            r" - <air_c>)}{1000}",
            compute=calls(bare_pipe.linear_loss_kw),
            slips=[g.lost_minus("air_c")],
        ),
        Step(
            "period_gcal",
            N_("Heat lost until the repair"),
            "Q_n",
            "Gcal",
            r"\frac{24 \cdot <days> \cdot <loss_kw>}{1163}",
            compute=calls(bare_pipe.period_loss_gcal),
            slips=[
                Slip("days_for_hours", N_("The time went in as days. It must be in hours."), factor=1 / 24)
            ],
        ),
    ),
    problem(
        N_("The freezing length"),
        N_("A small flow runs through a bare pipe in a frost. Find how far it gets before it cools to 0 °C."),
        N_(
            "The water's excess over the air decays exponentially along the pipe. At 0 °C that "
            "excess equals the frost."
        ),
        [
            g.OUTER.one_of(57, 76, 89, 108),
            Drawn("flow_t_h", g.FLOW.label, "G", "t/h").within(1.5, 6, 0.5),
            _TRANSFER,
            _WATER,
            _AIR,
            g.HEAT_CAPACITY,
        ],
        Step(
            "critical_length_m",
            N_("Freezing length"),
            N_("L_cr"),
            "m",
            r"\frac{1000 \cdot <heat_capacity_kj_kgk> \cdot <flow_t_h>}{3.6 \cdot <total_w_m2k>"
            r" \cdot \pi \cdot <diameter_mm/1000>} \cdot \ln\frac{<water_c> - <air_c>}{0 - <air_c>}",
            compute=calls(bare_pipe.critical_length_m),
            slips=[
                Slip("t_h", N_("The flow went in as t/h. Turn it into kg/s."), factor=3.6),
                g.COMMON_LOGARITHM,
            ],
        ),
    ),
    problem(
        N_("An insulated pipe in the air"),
        N_("Heat passes the insulation and then leaves its surface. The steel resists too little to count."),
        N_("The insulation adds twice its thickness to the diameter. The two resistances stand in series."),
        [g.OUTER, g.THICKNESS, g.CONDUCTIVITY, _TRANSFER, _WATER, _AIR],
        Step(
            "outer_mm",
            N_("Diameter over the insulation"),
            N_("d_ins"),
            "mm",
            r"<diameter_mm> + 2 \cdot <thickness_mm>",
            compute=calls(insulation.insulated_diameter_mm),
            slips=[
                Slip(
                    "one_thickness",
                    N_("The insulation lies on both sides of the pipe."),
                    scaled={"thickness_mm": 0.5},
                )
            ],
        ),
        Step(
            "layer_mk_w",
            N_("Resistance of the insulation"),
            N_("R_ins"),
            "m·K/W",
            r"\frac{\ln(<outer_mm> / <diameter_mm>)}{2 \cdot \pi \cdot <conductivity_w_mk>}",
            compute=calls(insulation.layer_resistance_mk_w, inner_mm="diameter_mm"),
            slips=[g.COMMON_LOGARITHM],
        ),
        Step(
            "surface_mk_w",
            N_("Resistance of the surface"),
            N_("R_surf"),
            "m·K/W",
            r"\frac{1}{\pi \cdot <outer_mm/1000> \cdot <total_w_m2k>}",
            compute=calls(
                insulation.surface_resistance_mk_w, diameter_mm="outer_mm", transfer_w_m2k="total_w_m2k"
            ),
            slips=[
                Slip(
                    "steel_surface",
                    N_(
                        "The air touches the insulation, not the steel: take the outer diameter of the "
                        "insulation."
                    ),
                    compute=calls(insulation.surface_resistance_mk_w, transfer_w_m2k="total_w_m2k"),
                )
            ],
        ),
        Step(
            "loss_w_m",
            _LINEAR_LOSS,
            "q",
            "W/m",
            r"\frac{<water_c> - <air_c>}{<layer_mk_w> + <surface_mk_w>}",
            compute=lambda v: (v.water_c - v.air_c) / (v.layer_mk_w + v.surface_mk_w),
            slips=[g.lost_minus("air_c")],
        ),
    ),
    problem(
        N_("Two pipes in a channel"),
        N_(
            "Equal supply and return pipes warm the air of a buried channel, which passes their "
            "heat on to the ground."
        ),
        N_(
            "The air settles at the mean of the three temperatures, each weighted by one over its resistance."
        ),
        [
            g.SUPPLY.within(85, 110),
            g.RETURN.within(48, 58),
            g.GROUND,
            Drawn("pipe_mk_w", N_("Resistance from a pipe to the channel's air"), "R", "m·K/W").within(
                1.2, 2.6, 0.05
            ),
            Drawn(
                "ground_mk_w", N_("Resistance from the channel's air to the ground"), "R_0", "m·K/W"
            ).within(0.22, 0.38, 0.01),
        ],
        Step(
            "channel_c",
            N_("Air temperature in the channel"),
            N_("t_channel"),
            "°C",
            r"\frac{(<supply_c> + <return_c>) / <pipe_mk_w> + <ground_c> / <ground_mk_w>}"
            r"{2 / <pipe_mk_w> + 1 / <ground_mk_w>}",
            compute=calls(channel.channel_air_c),
        ),
        Step(
            "supply_w_m",
            g.SUPPLY_LOSS,
            "q_1",
            "W/m",
            r"\frac{<supply_c> - <channel_c>}{<pipe_mk_w>}",
            compute=lambda v: (v.supply_c - v.channel_c) / v.pipe_mk_w,
        ),
    ),
    problem(
        N_("Cooling along a main"),
        N_("A supply pipe loses heat through its insulation, its supports and its valves."),
        N_("Add the allowance to the loss of the whole length. That heat comes out of the flowing water."),
        [
            Drawn("loss_w_m", _LINEAR_LOSS, "q", "W/m").within(35, 80),
            g.LENGTH.within(600, 2000, 50),
            g.FITTINGS,
            g.FLOW.within(5, 20, 0.5),
            g.HEAT_CAPACITY,
        ],
        Step(
            "loss_kw",
            _LOSS,
            "Q",
            "kW",
            r"\frac{<loss_w_m> \cdot <length_m> \cdot (1 + <fittings_share>)}{1000}",
            compute=calls(insulation.section_loss_kw),
            slips=[g.NO_FITTINGS],
        ),
        Step(
            "cooling_k",
            N_("Cooling of the water"),
            r"\Delta\tau",
            "K",
            r"\frac{<loss_kw>}{<heat_capacity_kj_kgk> \cdot <flow_kg_s>}",
            compute=calls(insulation.water_cooling_c),
        ),
    ),
)
