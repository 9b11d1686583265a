"""Problems for lecture 10."""

from functools import partial

from heatlab.course._steps import Known, Slip, Step
from heatlab.course.problems import _givens as g
from heatlab.course.problems._problem import Drawn, calls, following, problem
from heatlab.i18n import N_
from heatlab.physics import design_flows, heaters, raised_graph, stability

_TRANSFER = Drawn("transfer_w_m2k", N_("Overall heat transfer coefficient"), "k", "W/(m²·K)").within(
    1500, 4500, 100
)
_HOT_IN = Drawn("hot_in_c", N_("Heating water at the inlet"), r"\tau_1", "°C").within(70, 80)
_COLD_IN = Drawn("cold_in_c", N_("Heated water at the inlet"), "t_1", "°C").within(5, 10)
_BREAK_RETURN = N_("Return temperature at the break point")
_MEAN_LOAD = Drawn("hot_water_kw", N_("Mean hot-water load"), N_("Q_hw"), "kW").within(300, 700, 10)

# In mild weather the graph is held at its break point, in any climate.
_at_break = partial(calls, raised_graph.raised_graph, outdoor_c=8, design_outdoor_c=-30)


def _both_stages_k(v: Known) -> float:
    graph = _at_break()(v)
    return graph.supply_rise_k + graph.return_fall_k


PROBLEMS = (
    problem(
        N_("Sizing a heater"),
        N_("A counterflow heater warms tap water with network water."),
        N_(
            "In counterflow each inlet faces the other water's outlet. Take the logarithmic mean "
            "of the differences at the two ends."
        ),
        [
            g.LOAD,
            _HOT_IN,
            Drawn("hot_out_c", N_("Heating water at the outlet"), r"\tau_2", "°C").within(28, 38),
            _COLD_IN,
            Drawn("cold_out_c", N_("Heated water at the outlet"), "t_2", "°C").within(60, 63),
            _TRANSFER,
        ],
        Step(
            "difference_k",
            N_("Mean temperature difference"),
            r"\Delta t",
            "K",
            r"\frac{(<hot_out_c> - <cold_in_c>) - (<hot_in_c> - <cold_out_c>)}{\ln\frac{<hot_out_c>"
            r" - <cold_in_c>}{<hot_in_c> - <cold_out_c>}}",
            compute=calls(heaters.mean_difference_k),
            slips=[
                Slip(
                    "arithmetic_mean",
                    N_("This is the arithmetic mean. A heater needs the logarithmic one."),
                    compute=lambda v: (v.hot_out_c - v.cold_in_c + v.hot_in_c - v.cold_out_c) / 2,
                )
            ],
        ),
        Step(
            "area_m2",
            g.SURFACE,
            "F",
            "m²",
            r"\frac{<load_kw*1000>}{<transfer_w_m2k> \cdot <difference_k>}",
            compute=calls(heaters.heater_area_m2),
        ),
    ),
    problem(
        N_("Scale in a heater"),
        N_("A layer of scale has grown on the plates of a heater."),
        N_(
            "Resistances add, not coefficients. The layer's is its thickness in metres over its conductivity."
        ),
        [
            Drawn("clean_w_m2k", N_("Coefficient of the clean heater"), "k_0", "W/(m²·K)").within(
                3000, 5500, 100
            ),
            Drawn("scale_mm", N_("Thickness of the scale"), r"\delta", "mm").within(0.1, 0.8, 0.05),
            Drawn("scale_w_mk", N_("Conductivity of the scale"), r"\lambda", "W/(m·K)").within(1.2, 2.3, 0.1),
        ],
        Step(
            "transfer_w_m2k",
            _TRANSFER.label,
            "k",
            "W/(m²·K)",
            r"\frac{1}{\frac{1}{<clean_w_m2k>} + \frac{<scale_mm/1000>}{<scale_w_mk>}}",
            compute=calls(heaters.fouled_transfer_w_m2k),
            slips=[
                Slip(
                    "mm_for_m",
                    N_("The thickness went in as millimetres. This formula needs metres."),
                    scaled={"scale_mm": 1000},
                )
            ],
        ),
    ),
    problem(
        N_("A heater off design"),
        N_("The flows and the inlet temperatures of a counterflow heater are known, but not its outlets."),
        N_("Both the number of transfer units and the greatest possible heat go by the smaller flow."),
        [
            Drawn("area_m2", g.SURFACE, "F", "m²").within(4, 10, 0.5),
            _TRANSFER.within(2000, 3500, 100),
            Drawn("hot_kg_s", N_("Flow of the heating water"), "G_1", "kg/s").within(3.5, 5, 0.1),
            Drawn("cold_kg_s", N_("Flow of the heated water"), "G_2", "kg/s").within(1.5, 2.8, 0.1),
            _HOT_IN,
            _COLD_IN,
            g.HEAT_CAPACITY,
        ],
        Step(
            "ntu",
            N_("Number of transfer units"),
            "N",
            "",
            r"\frac{<transfer_w_m2k> \cdot <area_m2>}{1000 \cdot <heat_capacity_kj_kgk>"
            r" \cdot <cold_kg_s>}",
            compute=calls(heaters.heater_response, "ntu"),
            slips=[
                Slip(
                    "larger_flow",
                    N_("This goes by the larger flow. Take the smaller."),
                    compute=calls(heaters.heater_response, "ntu", cold_kg_s="hot_kg_s"),
                )
            ],
        ),
        Step(
            "effectiveness",
            N_("Effectiveness"),
            r"\varepsilon",
            "",
            r"\frac{1 - \exp(-<ntu> \cdot (1 - <cold_kg_s> / <hot_kg_s>))}{1 - \frac{<cold_kg_s>}"
            r"{<hot_kg_s>} \cdot \exp(-<ntu> \cdot (1 - <cold_kg_s> / <hot_kg_s>))}",
            compute=lambda v: heaters.effectiveness(ntu=v.ntu, flow_ratio=v.cold_kg_s / v.hot_kg_s),
        ),
        Step(
            "load_kw",
            g.LOAD.label,
            "Q",
            "kW",
            r"<effectiveness> \cdot <heat_capacity_kj_kgk> \cdot <cold_kg_s> \cdot (<hot_in_c>"
            r" - <cold_in_c>)",
            compute=following(
                calls(heaters.heater_response, "load_kw"),
                effectiveness=calls(heaters.heater_response, "effectiveness"),
            ),
        ),
    ),
    problem(
        N_("The raised graph"),
        N_(
            "Two-stage series heaters take the balance load, 1.2 times the mean, from the "
            "heating's own flow. At the break point the first stage leaves the tap water 5 K "
            "below the return."
        ),
        N_(
            "The extra drop is to the design drop as the balance load is to heating. The supply "
            "must bring the share that the first stage does not give."
        ),
        [
            Drawn("heating_kw", N_("Design heating load"), N_("Q'_h"), "kW").within(2000, 3500, 50),
            _MEAN_LOAD,
            g.DESIGN_SUPPLY,
            g.DESIGN_RETURN,
            g.HOT,
            g.COLD,
        ],
        Step(
            "break_return_c",
            _BREAK_RETURN,
            r"\tau_2",
            "°C",
            compute=calls(design_flows.break_point_return_c),
            points=0,
        ),
        Step(
            "both_k",
            N_("Cooling in both stages"),
            r"\delta",
            "K",
            r"(<supply_c> - <return_c>) \cdot \frac{1.2 \cdot <hot_water_kw>}{<heating_kw>}",
            compute=_both_stages_k,
            slips=[
                Slip(
                    "mean_for_balance",
                    N_("This takes the mean load. The graph is built for the balance load."),
                    factor=1 / raised_graph.BALANCE_FACTOR,
                )
            ],
        ),
        Step(
            "rise_k",
            N_("Rise of the supply at the break point"),
            r"\delta_1",
            "K",
            r"<both_k> \cdot \left(1 - \frac{<break_return_c> - 5 - <cold_c>}{<hot_c> - <cold_c>}\right)",
            compute=following(_at_break("supply_rise_k"), both_k=_both_stages_k),
            slips=[
                Slip(
                    "first_stage",
                    N_("This is the first stage's part, by which the return falls."),
                    compute=following(_at_break("return_fall_k"), both_k=_both_stages_k),
                )
            ],
        ),
    ),
    problem(
        N_("Hydraulic stability"),
        N_(
            "A consumer has no flow regulator. Find its flow when all the others shut off and the"
            " pump's head stays the same."
        ),
        N_(
            "With the others off, the network loses next to nothing and the consumer gets the "
            "pump's whole head. Flow goes with the root of the head."
        ),
        [
            Drawn("available_head_m", N_("Design head of the consumer"), r"\Delta H", "m").within(12, 30),
            Drawn("pump_head_m", N_("Head of the pump"), N_("H_pump"), "m").within(50, 100, 2),
            Drawn("design_kg_s", N_("Design flow of the consumer"), "G'", "kg/s").within(1, 5, 0.1),
        ],
        Step(
            "stability",
            N_("Hydraulic stability"),
            "Y",
            "",
            r"\sqrt{\frac{<available_head_m>}{<pump_head_m>}}",
            compute=calls(stability.hydraulic_stability),
            slips=[
                Slip(
                    "no_root",
                    N_("This is the ratio of the heads. Take its root."),
                    compute=lambda v: v.available_head_m / v.pump_head_m,
                )
            ],
        ),
        Step(
            "flow_kg_s",
            N_("Greatest flow of the consumer"),
            "G",
            "kg/s",
            r"\frac{<design_kg_s>}{<stability>}",
            compute=lambda v: v.design_kg_s * calls(stability.flow_after_shutoff, open_share=0)(v),
        ),
    ),
)
