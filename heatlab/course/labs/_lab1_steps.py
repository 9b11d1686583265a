"""Lab 1's schemes and water boiler. A calculation of its own is worth two points, a reading one."""

import math

from heatlab.course._steps import ChoiceStep, Known, LabelStep, Slip, Step
from heatlab.i18n import N_
from heatlab.physics import electrode_boiler
from heatlab.physics.constants import T_H_PER_KG_S
from heatlab.physics.electrode_boiler import (
    RATED_MEAN_C,
    TRIP_OVERLOAD,
    boiler_type,
    line_current_a,
    power_at_kw,
)
from heatlab.views.electrode_schemes import STEAM_BOILER_PARTS, WATER_BOILER_PARTS

INVERTED = N_("The resistivities have changed places. Water that resists more passes less current.")
NO_ROOT_THREE = Slip(
    "no_root_three", N_("√3 is missing: the power is shared among three phases."), factor=math.sqrt(3)
)
_CURRENT_SLIPS = (
    NO_ROOT_THREE,
    Slip(
        "three_for_root_three",
        N_("3 goes with the phase voltage. The designation gives the line voltage, which takes √3."),
        factor=1 / math.sqrt(3),
    ),
)
_CURRENT_HINT = N_("Take the voltage from the designation. Kilowatts over kilovolts give amperes.")
_FROM_TWENTY = N_("The power was scaled from 20 °C. The rating holds for a mean of 82.5 °C.")
NO_EFFICIENCY = N_("The efficiency is missing: the shell loses a little of the power to the room.")


def _trips(current_a: float, limit_a: float) -> str:
    return "yes" if current_a > limit_a else "no"


def _least_resistivity(v: Known) -> float:
    limit_a = electrode_boiler.trip_current_a(rated_current_a=v.rated_current_a)
    return v.resistivity_ohm_m * v.current_a / limit_a


def _water_t_h(v: Known, power_kw: float, efficiency: float) -> float:
    return T_H_PER_KG_S * electrode_boiler.hot_water_kg_s(
        power_kw=power_kw, efficiency=efficiency, inlet_c=v.inlet_c, outlet_c=v.outlet_c
    )


STEPS = (
    LabelStep(
        "water_parts",
        N_("Parts of the water boiler"),
        options=WATER_BOILER_PARTS,
        compute=lambda v: v.water_scheme,
        hint=N_("Follow the water from the mains to the outlet, with the description beside you."),
    ),
    LabelStep(
        "steam_parts",
        N_("Parts of the steam boiler"),
        options=STEAM_BOILER_PARTS,
        compute=lambda v: v.steam_scheme,
        hint=N_("Find the electrodes first: the chamber round them is the one that makes the steam."),
    ),
    Step(
        "rated_kw",
        N_("Rated power of the water boiler"),
        N_("N_0"),
        "kW",
        compute=lambda v: boiler_type(designation=v.water_boiler).rated_kw,
        tolerance=0.001,
        note=N_("The number before the slash in the designation."),
        hint=N_("Read it from the designation of the water boiler."),
        slips=(
            Slip(
                "voltage_for_power",
                N_("This is the voltage. The power stands before the slash."),
                compute=lambda v: boiler_type(designation=v.water_boiler).voltage_kv,
            ),
        ),
    ),
    Step(
        "voltage_kv",
        N_("Line voltage"),
        "U",
        "kV",
        compute=lambda v: boiler_type(designation=v.water_boiler).voltage_kv,
        note=N_("The number after the slash."),
        points=0,
    ),
    Step(
        "actual_kw",
        N_("Power on the local water"),
        N_("N_a"),
        "kW",
        r"<rated_kw> \cdot \frac{<design_ohm_m>}{<resistivity_ohm_m>}",
        compute=lambda v: electrode_boiler.actual_power_kw(
            **v.pick("rated_kw", "design_ohm_m", "resistivity_ohm_m")
        ),
        note=N_("At the rated temperatures, with the electrodes fully uncovered."),
        hint=N_("Scale the rated power by the ratio of the two resistivities."),
        slips=(
            Slip("inverted", INVERTED, compute=lambda v: v.rated_kw * v.resistivity_ohm_m / v.design_ohm_m),
        ),
        points=2,
    ),
    Step(
        "cold_kw",
        N_("Power on a cold start"),
        N_("N_cold"),
        "kW",
        r"<actual_kw> \cdot \frac{20 + <cold_c>}{20 + 82.5}",
        compute=lambda v: power_at_kw(actual_kw=v.actual_kw, water_c=v.cold_c),
        note=N_("The boiler has just been filled from the mains."),
        hint=N_("Start from the power on the local water, and keep the temperatures in °C."),
        slips=(
            Slip(
                "from_twenty",
                _FROM_TWENTY,
                compute=lambda v: power_at_kw(actual_kw=v.actual_kw, water_c=v.cold_c, rated_mean_c=20),
            ),
            Slip(
                "warming_inverted",
                N_("The fraction is upside down. Cold water conducts worse, so it takes less power."),
                compute=lambda v: power_at_kw(
                    actual_kw=v.actual_kw, water_c=RATED_MEAN_C, rated_mean_c=v.cold_c
                ),
            ),
        ),
        points=2,
    ),
    Step(
        "mean_c",
        N_("Mean water temperature"),
        N_("t_mean"),
        "°C",
        r"\frac{<inlet_c> + <outlet_c>}{2}",
        compute=lambda v: (v.inlet_c + v.outlet_c) / 2,
        points=0,
    ),
    Step(
        "working_kw",
        N_("Power at the working temperature"),
        "N",
        "kW",
        r"<actual_kw> \cdot \frac{20 + <mean_c>}{20 + 82.5}",
        compute=lambda v: power_at_kw(actual_kw=v.actual_kw, water_c=v.mean_c),
        hint=N_("Correct the power on the local water to the mean of the inlet and outlet temperatures."),
        slips=(
            Slip(
                "outlet_for_mean",
                N_("This used the outlet temperature. The electrodes stand in water at the mean."),
                compute=lambda v: power_at_kw(actual_kw=v.actual_kw, water_c=v.outlet_c),
            ),
            Slip(
                "from_twenty",
                _FROM_TWENTY,
                compute=lambda v: power_at_kw(actual_kw=v.actual_kw, water_c=v.mean_c, rated_mean_c=20),
            ),
        ),
        points=2,
    ),
    Step(
        "rated_current_a",
        N_("Rated current"),
        N_("I_0"),
        "A",
        r"\frac{<rated_kw>}{\sqrt{3} \cdot <voltage_kv>}",
        compute=lambda v: line_current_a(power_kw=v.rated_kw, voltage_kv=v.voltage_kv),
        note=N_("Kilowatts over kilovolts give amperes."),
        hint=_CURRENT_HINT,
        slips=_CURRENT_SLIPS,
    ),
    Step(
        "current_a",
        N_("Current at the working temperature"),
        "I",
        "A",
        r"\frac{<working_kw>}{\sqrt{3} \cdot <voltage_kv>}",
        compute=lambda v: line_current_a(power_kw=v.working_kw, voltage_kv=v.voltage_kv),
        hint=_CURRENT_HINT,
        slips=_CURRENT_SLIPS,
    ),
    Step(
        "trip_current_a",
        N_("Current at which the protection trips"),
        r"I_{\max}",
        "A",
        r"1.15 \cdot <rated_current_a>",
        compute=lambda v: electrode_boiler.trip_current_a(rated_current_a=v.rated_current_a),
        points=0,
    ),
    ChoiceStep(
        "trips",
        N_("Tripping at the working temperature"),
        options={"yes": N_("The protection trips"), "no": N_("The boiler keeps running")},
        compute=lambda v: _trips(v.current_a, v.trip_current_a),
        note=N_("Compare the working current with the one at which the protection trips."),
        hint=N_("Compare the current at the working temperature with the rated one plus 15 %."),
        slips=(
            Slip(
                "no_allowance",
                N_("A current above the rated one is not yet a trip: the protection allows 15 % more."),
                compute=lambda v: _trips(v.current_a, v.rated_current_a),
            ),
        ),
    ),
    Step(
        "least_resistivity_ohm_m",
        N_("Least resistivity that does not trip it"),
        r"\rho_{\min}",
        "Ω·m",
        r"<resistivity_ohm_m> \cdot \frac{<current_a>}{<trip_current_a>}",
        compute=_least_resistivity,
        note=N_("The current is inversely proportional to the resistivity, again taken at 20 °C."),
        hint=N_("Scale the local resistivity by the working current over the tripping current."),
        slips=(
            Slip(
                "no_allowance",
                N_("This gives the rated current. The protection allows 15 % more."),
                factor=1 + TRIP_OVERLOAD,
            ),
        ),
        points=2,
    ),
    Step(
        "water_flow_t_h",
        N_("Flow of hot water"),
        "G",
        "t/h",
        r"\frac{3.6 \cdot <efficiency> \cdot \min(<working_kw>;\ <rated_kw>)}"
        r"{4.19 \cdot (<outlet_c> - <inlet_c>)}",
        compute=lambda v: _water_t_h(v, min(v.working_kw, v.rated_kw), v.efficiency),
        note=N_("If the boiler would take more than its rated power, the handwheel turns it down to that."),
        hint=N_("Take the smaller of the working and the rated power."),
        slips=(
            Slip(
                "no_efficiency",
                NO_EFFICIENCY,
                compute=lambda v: _water_t_h(v, min(v.working_kw, v.rated_kw), 1),
            ),
            Slip(
                "wrong_power",
                N_(
                    "The boiler runs at the smaller of its working and its rated power. This used the larger."
                ),
                compute=lambda v: _water_t_h(v, max(v.working_kw, v.rated_kw), v.efficiency),
            ),
        ),
        points=2,
    ),
)
