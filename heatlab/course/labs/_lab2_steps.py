"""The steps of lab 2."""

import math

from heatlab.course._steps import Known, Slip, Step
from heatlab.i18n import N_
from heatlab.physics import air, bare_pipe
from heatlab.physics.constants import T_H_PER_KG_S, W_PER_KCAL_H


def cooling_per_m(v: Known) -> float:
    return bare_pipe.cooling_exponent(length_m=1, **v.pick("total_w_m2k", "diameter_mm", "flow_t_h"))


def _radiation(v: Known, constant: float = bare_pipe.PRINTED_RADIATION_W_M2K4) -> float:
    return bare_pipe.radiation_w_m2k(surface_c=v.water_c, air_c=v.air_c, radiation_constant_w_m2k4=constant)


def _in_celsius(constant: float) -> Slip:
    def mistaken(v: Known) -> float:
        fourth_powers = (v.water_c / 100) ** 4 - (v.air_c / 100) ** 4
        return bare_pipe.EMISSIVITY * constant * fourth_powers / (v.water_c - v.air_c)

    hint = N_("The temperatures went in as degrees Celsius. Radiation needs kelvins.")
    return Slip("celsius_for_kelvin", hint, compute=mistaken)


def drop_c(v: Known, rate_per_m: float) -> float:
    return bare_pipe.temperature_drop_c(exponent=rate_per_m * v.length_m, water_c=v.water_c, air_c=v.air_c)


MM_FOR_M = N_("The diameter went in as millimetres. This formula needs metres.")
T_H_FOR_KG_S = N_("The flow went in as tonnes an hour. With c in joules or kilojoules it must be in kg/s.")
LINEAR = N_("This is the linear estimate. The water cools on its way, so the exponential law is needed.")
_FROST_ADDED = Slip(
    "air_sign",
    N_("The air is below zero, and taking away a negative temperature adds to the difference."),
    scaled={"air_c": -1},
)

STEPS = (
    Step(
        "viscosity_m2_s",
        N_("Kinematic viscosity of the air"),
        r"\nu",
        "m²/s",
        compute=lambda v: air.kinematic_viscosity_m2_s(temperature_c=v.air_c),
        note=N_("From the air table, at the air's temperature."),
        points=0,
    ),
    Step(
        "conductivity_w_mk",
        N_("Conductivity of the air"),
        r"\lambda",
        "W/(m·K)",
        compute=lambda v: air.conductivity_w_mk(temperature_c=v.air_c),
        note=N_("From the same row."),
        points=0,
    ),
    Step(
        "terrain_factor",
        N_("Wind correction for the terrain"),
        r"\beta_u",
        compute=lambda v: bare_pipe.terrain_factor(terrain=v.terrain),
        note=N_("From the terrain table."),
        points=0,
    ),
    Step(
        "reynolds",
        N_("Reynolds number of the wind"),
        r"\mathrm{Re}",
        "",
        r"\frac{<wind_m_s> \cdot <terrain_factor> \cdot <diameter_mm/1000>}{<viscosity_m2_s>}",
        compute=lambda v: bare_pipe.reynolds(**v.pick("diameter_mm", "air_c", "wind_m_s", "terrain")),
        note=N_("The diameter goes in as metres."),
        hint=N_("Read the viscosity at the air's temperature, and check the terrain's correction."),
        slips=(
            Slip("mm_for_m", MM_FOR_M, factor=1000),
            Slip(
                "no_terrain_factor",
                N_("The terrain's correction is missing: near the ground the wind is weaker than reported."),
                compute=lambda v: (
                    bare_pipe.reynolds(**v.pick("diameter_mm", "air_c", "wind_m_s", "terrain"))
                    / v.terrain_factor
                ),
            ),
        ),
    ),
    Step(
        "convection_w_m2k",
        N_("Convection coefficient"),
        N_(r"\alpha_c"),
        "W/(m²·K)",
        r"0.216 \cdot 0.821 \cdot <reynolds>^{0.6} \cdot \frac{<conductivity_w_mk>}{<diameter_mm/1000>}",
        compute=lambda v: bare_pipe.forced_convection_w_m2k(**v.pick("reynolds", "diameter_mm", "air_c")),
        note=N_("Re is above 1000. The wind may come from any side, so its angle factor is the mean, 0.821."),
        hint=N_("Check that Re is raised to the power 0.6, and that λ is read at the air's temperature."),
        slips=(
            Slip("mm_for_m", MM_FOR_M, factor=0.001),
            Slip(
                "no_angle_factor",
                N_("The correction for the wind's angle is missing: it seldom blows square to the pipe."),
                factor=1 / bare_pipe.MEAN_ANGLE_FACTOR,
            ),
        ),
    ),
    Step(
        "radiation_w_m2k",
        N_("Radiation coefficient"),
        N_(r"\alpha_r"),
        "W/(m²·K)",
        r"0.9 \cdot 5.78 \cdot \frac{\left(\frac{<water_c> + 273.15}{100}\right)^4"
        r" - \left(\frac{<air_c> + 273.15}{100}\right)^4}{<water_c> - <air_c>}",
        compute=_radiation,
        also=[lambda v: _radiation(v, bare_pipe.PHYSICAL_RADIATION_W_M2K4)],
        tolerance=0.01,
        note=N_("The emissivity is 0.9. The constant is the handbooks' 5.78; 5.67 is accepted too."),
        hint=N_("Raise each temperature to the fourth power first, and only then subtract."),
        slips=(
            _in_celsius(bare_pipe.PRINTED_RADIATION_W_M2K4),
            _in_celsius(bare_pipe.PHYSICAL_RADIATION_W_M2K4),
            Slip(
                "no_emissivity",
                N_("The emissivity is missing: rusty steel radiates less than a black body."),
                factor=1 / bare_pipe.EMISSIVITY,
            ),
        ),
    ),
    Step(
        "total_w_m2k",
        N_("Total heat transfer coefficient"),
        r"\alpha",
        "W/(m²·K)",
        "<convection_w_m2k> + <radiation_w_m2k>",
        compute=lambda v: v.convection_w_m2k + v.radiation_w_m2k,
        hint=N_("Convection and radiation work side by side, so their coefficients add up."),
    ),
    Step(
        "linear_loss_kw",
        N_("Heat loss by the linear estimate"),
        "Q_0",
        "kW",
        r"\frac{<total_w_m2k> \cdot \pi \cdot <diameter_mm/1000> \cdot <length_m>"
        r" \cdot (<water_c> - <air_c>)}{1000}",
        compute=lambda v: bare_pipe.linear_loss_kw(
            **v.pick("total_w_m2k", "diameter_mm", "length_m", "water_c", "air_c")
        ),
        note=N_("As if the water stayed at its inlet temperature all the way."),
        hint=N_("The surface of the pipe is π·D·L, with both lengths in metres."),
        slips=(
            Slip(
                "thousand_times",
                N_("Either the diameter went in as millimetres, or the result is still in watts."),
                factor=1000,
            ),
            _FROST_ADDED,
            Slip("no_pi", N_("π is missing from the surface of the pipe."), factor=1 / math.pi),
        ),
    ),
    Step(
        "cooling_per_m",
        N_("Cooling rate along the pipe"),
        "A",
        "1/m",
        r"\frac{<total_w_m2k> \cdot \pi \cdot <diameter_mm/1000>}{4190 \cdot <flow_t_h> / 3.6}",
        compute=cooling_per_m,
        note=N_("Water holds 4190 J/(kg·K), and dividing by 3.6 turns t/h into kg/s."),
        points=0,
    ),
    Step(
        "temperature_drop_c",
        N_("Temperature drop of the water"),
        r"\Delta t",
        "K",
        r"(<water_c> - <air_c>) \cdot \left(1 - e^{-<cooling_per_m> \cdot <length_m>}\right)",
        compute=lambda v: drop_c(v, v.cooling_per_m),
        note=N_("A difference of temperatures is the same number in K and in °C."),
        hint=N_("Check the exponent A·L first: it is a pure number, here below 1."),
        slips=(
            Slip("t_h_for_kg_s", T_H_FOR_KG_S, scaled={"cooling_per_m": 1 / T_H_PER_KG_S}),
            Slip("linear", LINEAR, compute=lambda v: (v.water_c - v.air_c) * v.cooling_per_m * v.length_m),
            Slip(
                "outlet_for_drop",
                N_("This is the temperature at the outlet. The step asks by how much the water has cooled."),
                compute=lambda v: v.water_c - drop_c(v, v.cooling_per_m),
            ),
            _FROST_ADDED,
        ),
    ),
    Step(
        "outlet_c",
        N_("Water temperature at the outlet"),
        "t_2",
        "°C",
        "<water_c> - <temperature_drop_c>",
        compute=lambda v: v.water_c - v.temperature_drop_c,
        note=N_("It is above 0 °C, so the pipe does not freeze and the method holds."),
        points=0,
    ),
    Step(
        "loss_kw",
        N_("Heat loss of the cooling water"),
        "Q",
        "kW",
        r"4.19 \cdot \frac{<flow_t_h>}{3.6} \cdot <temperature_drop_c>",
        compute=lambda v: bare_pipe.loss_from_drop_kw(**v.pick("temperature_drop_c", "flow_t_h")),
        hint=N_("The pipe loses just the heat that the water gives up."),
        slips=(
            Slip("t_h_for_kg_s", T_H_FOR_KG_S, factor=T_H_PER_KG_S),
            Slip("linear", LINEAR, compute=lambda v: v.linear_loss_kw),
        ),
    ),
    Step(
        "period_loss_gcal",
        N_("Heat lost over the period"),
        "Q_N",
        "Gcal",
        r"\frac{24 \cdot <days> \cdot <loss_kw>}{1163}",
        compute=lambda v: bare_pipe.period_loss_gcal(loss_kw=v.loss_kw, days=v.days),
        note=N_("1 Gcal/h is 1163 kW."),
        hint=N_("Turn the loss into Gcal/h, then multiply by the hours in the period."),
        slips=(
            Slip("days_for_hours", N_("The loss was multiplied by days instead of hours."), factor=1 / 24),
            Slip(
                "mwh_for_gcal", N_("This is in megawatt-hours. The step asks for Gcal."), factor=W_PER_KCAL_H
            ),
            Slip(
                "linear",
                N_("This comes from the linear estimate. Use the loss of the cooling water."),
                compute=lambda v: bare_pipe.period_loss_gcal(loss_kw=v.linear_loss_kw, days=v.days),
            ),
        ),
    ),
    Step(
        "critical_length_m",
        N_("Length at which the water freezes"),
        N_("L_cr"),
        "m",
        r"\frac{1}{<cooling_per_m>} \cdot \ln\left(\frac{<water_c> - <air_c>}{0 - <air_c>}\right)",
        compute=lambda v: bare_pipe.critical_length_m(
            **v.pick("total_w_m2k", "diameter_mm", "flow_t_h", "water_c", "air_c")
        ),
        note=N_("The exponential law, solved for the length at which the water reaches 0 °C."),
        hint=N_("Divide by A alone, not by A·L: the pipe's own length plays no part."),
        slips=(
            Slip("t_h_for_kg_s", T_H_FOR_KG_S, factor=T_H_PER_KG_S),
            Slip(
                "log10_for_ln",
                N_("This used the decimal logarithm. The formula needs the natural one."),
                factor=1 / math.log(10),
            ),
            Slip("linear", LINEAR, compute=lambda v: v.water_c / (v.water_c - v.air_c) / cooling_per_m(v)),
        ),
    ),
)
