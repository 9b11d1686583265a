"""Lab 5, the loop: one supply pipe out to the farthest tap, and one circulation pipe back."""

from heatlab.course._steps import Known, Slip, Step
from heatlab.i18n import N_
from heatlab.physics import hot_water, insulation

NO_FITTINGS = N_("The allowance for supports and valves is missing.")
_NO_FITTINGS = Slip("no_fittings", NO_FITTINGS, scaled={"fittings_share": 0})


def _loss_w(v: Known, diameter_mm: float, cooling_k: float) -> float:
    return hot_water.pipe_loss_w(
        diameter_mm=diameter_mm,
        length_m=v.length_m,
        transfer_w_m2k=v.transfer_w_m2k,
        start_c=v.supply_c,
        end_c=v.supply_c - cooling_k,
        ambient_c=v.ambient_c,
        fittings_share=v.fittings_share,
    )


def _outlet_c(v: Known, inlet_c: float, resistance_mk_w: float) -> float:
    return insulation.water_outlet_c(
        inlet_c=inlet_c,
        ambient_c=v.ambient_c,
        resistance_mk_w=resistance_mk_w,
        length_m=v.length_m,
        flow_kg_s=v.flow_kg_s,
        fittings_share=v.fittings_share,
    )


def _resistance(pipe: str, label: str, symbol: str) -> Step:
    return Step(
        f"{pipe}_mk_w",
        label,
        symbol,
        "m·K/W",
        rf"\frac{{1}}{{\pi \cdot <{pipe}_outer_mm/1000> \cdot <transfer_w_m2k>}}",
        compute=lambda v: insulation.surface_resistance_mk_w(
            diameter_mm=v[f"{pipe}_outer_mm"], transfer_w_m2k=v.transfer_w_m2k
        ),
        points=0,
    )


def _volume(pipe: str, label: str, symbol: str) -> Step:
    return Step(
        f"{pipe}_m3",
        label,
        symbol,
        "m³",
        rf"\frac{{\pi \cdot <{pipe}_bore_mm/1000>^2}}{{4}} \cdot <length_m>",
        compute=lambda v: hot_water.pipe_volume_m3(bore_mm=v[f"{pipe}_bore_mm"], length_m=v.length_m),
        points=0,
    )


def _cooling_formula(inlet: str, resistance: str) -> str:
    return (
        rf"<ambient_c> + (<{inlet}> - <ambient_c>) \cdot \exp\left("
        rf"-\frac{{(1 + <fittings_share>) \cdot <length_m>}}"
        rf"{{<{resistance}> \cdot <flow_kg_s> \cdot 4190}}\right)"
    )


_LOOP = (
    Step(
        "loss_w",
        N_("Heat loss of the supply pipe"),
        "Q",
        "W",
        r"(1 + <fittings_share>) \cdot \pi \cdot <supply_outer_mm/1000> \cdot <length_m>"
        r" \cdot <transfer_w_m2k> \cdot \left(<supply_c> - \frac{<cooling_k>}{2} - <ambient_c>\right)",
        compute=lambda v: _loss_w(v, v.supply_outer_mm, v.cooling_k),
        note=N_("The water's mean temperature lies half of the allowed cooling below the heater's."),
        slips=(
            _NO_FITTINGS,
            Slip(
                "mm_for_m", N_("The diameter went in as millimetres. This formula needs metres."), factor=1000
            ),
            Slip(
                "inlet_for_mean",
                N_("This takes the water at the heater's temperature all the way. Use its mean temperature."),
                scaled={"cooling_k": 0},
            ),
            Slip("two_pipes", N_("Only the supply pipe counts here, not both pipes."), factor=2),
        ),
    ),
    Step(
        "flow_kg_s",
        N_("Circulation flow"),
        "G",
        "kg/s",
        r"\frac{<imbalance> \cdot <loss_w>}{4190 \cdot <cooling_k>}",
        compute=lambda v: hot_water.circulation_flow_kg_s(
            loss_w=v.loss_w, cooling_k=v.cooling_k, imbalance=v.imbalance
        ),
        slips=(
            Slip(
                "imbalance_divides",
                N_("This divides by β. Imbalance calls for more water."),
                compute=lambda v: (
                    hot_water.circulation_flow_kg_s(loss_w=v.loss_w, cooling_k=v.cooling_k) / v.imbalance
                ),
            ),
            Slip(
                "no_imbalance",
                N_("The imbalance factor is missing."),
                compute=lambda v: hot_water.circulation_flow_kg_s(loss_w=v.loss_w, cooling_k=v.cooling_k),
            ),
            Slip("kj_for_j", N_("The loss is in watts, so c must be in J/(kg·K)."), factor=1000),
        ),
    ),
    _resistance("supply", N_("Thermal resistance of a metre of the supply pipe"), N_("R_sup")),
    Step(
        "tap_c",
        N_("Temperature at the farthest tap"),
        "t_2",
        "°C",
        _cooling_formula("supply_c", "supply_mk_w"),
        compute=lambda v: _outlet_c(v, v.supply_c, v.supply_mk_w),
        tolerance=0,
        margin=0.15,
        note=N_(
            "The whole flow, β included, passes through this one pipe, so it cools less than is allowed."
        ),
        hint=N_(
            "Check the exponent first: it is a pure number, here between 0.05 and 0.3. Give one decimal."
        ),
        slips=(
            _NO_FITTINGS,
            Slip(
                "allowed_for_actual",
                N_("This takes away the allowed cooling. The step asks for the real one, at your flow."),
                compute=lambda v: v.supply_c - v.cooling_k,
            ),
        ),
    ),
    _resistance("circulation", N_("Thermal resistance of a metre of the circulation pipe"), N_("R_circ")),
    Step(
        "return_c",
        N_("Temperature back at the heater"),
        "t_3",
        "°C",
        _cooling_formula("tap_c", "circulation_mk_w"),
        compute=lambda v: _outlet_c(v, v.tap_c, v.circulation_mk_w),
        tolerance=0,
        margin=0.15,
        slips=(
            Slip(
                "starts_at_heater",
                N_("The circulation pipe starts at the farthest tap, not at the heater's temperature."),
                compute=lambda v: _outlet_c(v, v.supply_c, v.circulation_mk_w),
            ),
            Slip(
                "supply_resistance",
                N_(
                    "This uses the supply pipe's resistance. The circulation pipe is thinner and has its own."
                ),
                compute=lambda v: _outlet_c(v, v.tap_c, v.supply_mk_w),
            ),
        ),
    ),
    Step(
        "velocity_m_s",
        N_("Velocity in the circulation pipe"),
        "w",
        "m/s",
        r"\frac{4 \cdot <flow_kg_s>}{\pi \cdot <circulation_bore_mm/1000>^2 \cdot 985}",
        compute=lambda v: hot_water.velocity_m_s(flow_kg_s=v.flow_kg_s, bore_mm=v.circulation_bore_mm),
        tolerance=0.02,
        note=N_("Hot tap water weighs 985 kg/m³."),
        slips=(
            Slip(
                "outer_for_bore",
                N_("This uses the outer diameter. Water flows through the bore."),
                compute=lambda v: hot_water.velocity_m_s(
                    flow_kg_s=v.flow_kg_s, bore_mm=v.circulation_outer_mm
                ),
            ),
        ),
    ),
    _volume("supply", N_("Water in the supply pipe"), N_("V_sup")),
    _volume("circulation", N_("Water in the circulation pipe"), N_("V_circ")),
    Step(
        "turnover_per_h",
        N_("Turnover of the loop"),
        "m",
        "h⁻¹",
        r"\frac{3600 \cdot <flow_kg_s>}{985 \cdot (<supply_m3> + <circulation_m3>)}",
        compute=lambda v: hot_water.turnover_per_h(
            flow_kg_s=v.flow_kg_s, volume_m3=v.supply_m3 + v.circulation_m3
        ),
        tolerance=0.02,
        slips=(
            Slip("one_pipe", N_("The loop holds the water of both pipes."), scaled={"circulation_m3": 0}),
            Slip("per_second", N_("This is per second. The step asks for changes an hour."), factor=1 / 3600),
        ),
    ),
)

_STOP = (
    Step(
        "time_constant_h",
        N_("Time constant of the supply pipe"),
        "T",
        "h",
        r"\frac{4190 \cdot 985 \cdot <supply_m3> \cdot <supply_mk_w>}{3600 \cdot <length_m>}",
        compute=lambda v: hot_water.time_constant_h(bore_mm=v.supply_bore_mm, resistance_mk_w=v.supply_mk_w),
        note=N_("For a plain metre of pipe, away from supports and valves."),
        points=0,
    ),
    Step(
        "cooled_c",
        N_("Water near the heater after the stop"),
        "t_0",
        "°C",
        r"<ambient_c> + (<supply_c> - <ambient_c>)"
        r" \cdot \exp\left(-\frac{<stop_h>}{<time_constant_h>}\right)",
        compute=lambda v: hot_water.standing_water_c(
            start_c=v.supply_c, ambient_c=v.ambient_c, time_h=v.stop_h, time_constant_h=v.time_constant_h
        ),
        tolerance=0,
        margin=0.3,
        slips=(
            Slip(
                "hours_for_seconds",
                N_("The time and the time constant are in different units: one in hours, one in seconds."),
                scaled={"stop_h": 1 / 3600},
            ),
            Slip(
                "towards_zero",
                N_("This water cools towards 0 °C. It is the excess over the air that dies away."),
                scaled={"ambient_c": 0},
            ),
        ),
    ),
    Step(
        "reheat_min",
        N_("Time to reheat the supply pipe's water"),
        N_(r"\tau_reheat"),
        "min",
        r"\frac{<supply_m3> \cdot 985 \cdot 4.19 \cdot (<supply_c> - <cooled_c>)}{60 \cdot <heater_kw>}",
        compute=lambda v: hot_water.reheat_time_min(
            volume_m3=v.supply_m3, cooled_c=v.cooled_c, hot_c=v.supply_c, heater_kw=v.heater_kw
        ),
        tolerance=0.02,
        note=N_("As if all of it had cooled to that temperature."),
        slips=(Slip("seconds_for_minutes", N_("This is in seconds. The step asks for minutes."), factor=60),),
    ),
)

LOOP_STEPS = (*_LOOP, *_STOP)
