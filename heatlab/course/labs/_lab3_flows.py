"""The first half of lab 3's steps: from the town's loads to its flows.

Throughout the lab, a step that takes in the variant's own numbers is worth more than one that only
restates earlier answers, which a neighbour's would pass.
"""

from heatlab.course._steps import Known, Slip, Step
from heatlab.i18n import N_
from heatlab.physics import design_flows
from heatlab.physics.carrier import network_flow_kg_s
from heatlab.physics.constants import T_H_PER_KG_S, W_PER_KCAL_H
from heatlab.physics.design_flows import PEAK_FACTOR

_MW_FOR_GCAL = Slip(
    "mw_as_gcal",
    N_("The load went in as if it were in Gcal/h, with c = 1 kcal/(kg·K). It is given in megawatts."),
    factor=W_PER_KCAL_H,
)
_PEAK_FOR_MEAN = Slip(
    "peak_for_mean", N_("This used the peak load. The step asks for the mean."), factor=PEAK_FACTOR
)


def _heating_t_h(v: Known, load_mw: float) -> float:
    return T_H_PER_KG_S * network_flow_kg_s(load_kw=1000 * load_mw, supply_c=v.supply_c, return_c=v.return_c)


def _open_t_h(load_mw: float, **temperatures: float) -> float:
    return T_H_PER_KG_S * design_flows.open_flow_kg_s(load_kw=1000 * load_mw, **temperatures)


def _own_hot_water_t_h(v: Known) -> float:
    return v[f"{v.system}_flow_t_h"]


def with_hot_water_t_h(v: Known, hot_water_t_h: float, factor: float) -> float:
    """The heating and ventilation flow, plus a multiple of a hot-water flow."""
    return T_H_PER_KG_S * design_flows.total_flow_kg_s(
        heating_kg_s=v.heating_flow_t_h / T_H_PER_KG_S,
        hot_water_kg_s=hot_water_t_h / T_H_PER_KG_S,
        factor=factor,
    )


def _summer_t_h(v: Known) -> float:
    peak_kw = 1000 * PEAK_FACTOR * v.hot_water_mw
    return T_H_PER_KG_S * design_flows.summer_flow_kg_s(system=v.system, peak_load_kw=peak_kw)


def _return_at_peak_t_h(v: Known, drawn_from: str = "return") -> float:
    return with_hot_water_t_h(v, v.open_flow_t_h, design_flows.k4(drawn_from=drawn_from, line="return"))


_PARALLEL_AT_DESIGN = Slip(
    "design_temperatures",
    N_("This used the winter design temperatures. Heaters need most water at the graph's break point."),
    compute=lambda v: _heating_t_h(v, v.hot_water_mw),
)

FLOW_STEPS = (
    Step(
        "heating_flow_t_h",
        N_("Flow for heating and ventilation"),
        N_("G_hv"),
        "t/h",
        r"\frac{3600 \cdot (<heating_mw> + <ventilation_mw>)}{4.19 \cdot (<supply_c> - <return_c>)}",
        compute=lambda v: _heating_t_h(v, v.heating_mw + v.ventilation_mw),
        note=N_("With the load in MW and c in kJ/(kg·K), the factor 3600 gives t/h."),
        hint=N_("Both loads are carried between the design supply and return temperatures."),
        slips=(
            _MW_FOR_GCAL,
            Slip(
                "no_ventilation",
                N_("The ventilation load is missing."),
                compute=lambda v: _heating_t_h(v, v.heating_mw),
            ),
        ),
        points=2,
    ),
    Step(
        "open_flow_t_h",
        N_("Mean hot-water flow, open system"),
        N_("G_open"),
        "t/h",
        r"\frac{3600 \cdot <hot_water_mw>}{4.19 \cdot (60 - 5)}",
        compute=lambda v: _open_t_h(v.hot_water_mw),
        note=N_("The taps draw water at 60 °C, and the source replaces it with water at 5 °C."),
        hint=N_("The water is heated from the cold main's temperature to the tap's."),
        slips=(
            _MW_FOR_GCAL,
            _PEAK_FOR_MEAN,
            Slip(
                "closed_tap",
                N_("This used the 55 °C of the two-stage formula. An open system's taps draw at 60 °C."),
                compute=lambda v: _open_t_h(v.hot_water_mw, hot_c=design_flows.CLOSED_TAP_C),
            ),
        ),
        points=2,
    ),
    Step(
        "parallel_flow_t_h",
        N_("Mean hot-water flow, parallel heaters"),
        N_("G_par"),
        "t/h",
        r"\frac{3600 \cdot <hot_water_mw>}{4.19 \cdot (70 - 30)}",
        compute=lambda v: T_H_PER_KG_S * design_flows.parallel_flow_kg_s(load_kw=1000 * v.hot_water_mw),
        note=N_("At the break point, network water enters the heater at 70 °C and leaves at 30 °C."),
        hint=N_("The network water cools to the heater's own outlet temperature, not to the heating return."),
        slips=(_MW_FOR_GCAL, _PEAK_FOR_MEAN, _PARALLEL_AT_DESIGN),
        points=2,
    ),
    Step(
        "two_stage_flow_t_h",
        N_("Mean hot-water flow, two-stage heaters"),
        N_("G_two"),
        "t/h",
        r"\frac{3600 \cdot <hot_water_mw>}{4.19 \cdot (70 - <break_return_c>)}"
        r" \cdot \left(\frac{55 - (<break_return_c> - 5)}{55 - 5} + 0.2\right)",
        compute=lambda v: (
            T_H_PER_KG_S
            * design_flows.two_stage_flow_kg_s(load_kw=1000 * v.hot_water_mw, break_return_c=v.break_return_c)
        ),
        note=N_("The first stage warms the tap water to 5 K below the return, and costs no flow."),
        hint=N_("Use the temperatures at the break point, and remember the 0.2 in the bracket."),
        slips=(_MW_FOR_GCAL, _PEAK_FOR_MEAN),
        points=2,
    ),
    Step(
        "total_mw",
        N_("Total load"),
        "Q",
        "MW",
        "<heating_mw> + <ventilation_mw> + <hot_water_mw>",
        compute=lambda v: v.heating_mw + v.ventilation_mw + v.hot_water_mw,
        points=0,
    ),
    Step(
        "k3",
        N_("Coefficient k₃"),
        "k_3",
        compute=lambda v: design_flows.k3(system=v.system, total_load_kw=1000 * v.total_mw),
        tolerance=0.001,
        note=N_("From the table, by the kind of system and the total load."),
        hint=N_("Choose the row by your own system, and the column by the sum of all three loads."),
    ),
    Step(
        "design_flow_t_h",
        N_("Design flow"),
        "G",
        "t/h",
        lambda v: rf"<heating_flow_t_h> + <k3> \cdot <{v.system}_flow_t_h>",
        compute=lambda v: with_hot_water_t_h(v, _own_hot_water_t_h(v), v.k3),
        tolerance=0.01,
        note=N_("Of the three hot-water flows, only that of the town's own system counts."),
        hint=N_("Take the hot-water flow of your own system, and multiply only that by k₃."),
        slips=(
            Slip(
                "no_k3",
                N_("k₃ is missing from the hot-water flow."),
                compute=lambda v: with_hot_water_t_h(v, _own_hot_water_t_h(v), 1),
            ),
        ),
    ),
    Step(
        "summer_flow_t_h",
        N_("Summer flow"),
        N_("G_summer"),
        "t/h",
        lambda v: (
            r"0.8 \cdot \frac{3600 \cdot 2.4 \cdot <hot_water_mw>}{4.19 \cdot "
            + ("(60 - 15)}" if v.system == "open" else "(70 - 30)}")
        ),
        compute=_summer_t_h,
        note=N_("The peak load is 2.4 times the mean, and in summer people use 0.8 of it."),
        hint=N_(
            "Open: cold water is at 15 °C in summer. Closed: use the parallel formula, whatever the heaters."
        ),
        slips=(
            Slip(
                "mean_for_peak",
                N_("This used the mean load. In summer the pipes must carry the peak."),
                factor=1 / PEAK_FACTOR,
            ),
            Slip(
                "no_summer_factor",
                N_("The summer factor β is missing."),
                factor=1 / design_flows.SUMMER_FACTOR,
            ),
        ),
        points=2,
    ),
    Step(
        "peak_return_flow_t_h",
        N_("Return flow of an open system at the greatest draw from the return"),
        N_("G_return"),
        "t/h",
        r"<heating_flow_t_h> - 1.8 \cdot <open_flow_t_h>",
        compute=_return_at_peak_t_h,
        tolerance=0.02,
        note=N_("As if the town's system were open. The table gives k₄ = −1.8."),
        hint=N_("Add k₄ times the open system's mean flow to the flow for heating and ventilation."),
        slips=(
            Slip(
                "k4_sign",
                N_("k₄ is negative here: what the taps take does not come back."),
                compute=lambda v: 2 * v.heating_flow_t_h - _return_at_peak_t_h(v),
            ),
            Slip(
                "k4_row",
                N_("This k₄ is for a draw from the supply pipe. The step asks for a draw from the return."),
                compute=lambda v: _return_at_peak_t_h(v, "supply"),
            ),
        ),
    ),
)
