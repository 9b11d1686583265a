"""Problems for lecture 9."""

import math

from heatlab.course._steps import Slip, Step
from heatlab.course.problems import _givens as g
from heatlab.course.problems._problem import Drawn, calls, following, problem
from heatlab.i18n import N_
from heatlab.physics import boiler_count, boiler_house, design_flows, thermoelectric, water
from heatlab.physics.constants import T_H_PER_KG_S

_HEATER_STEAM = Drawn("heater_steam_kg_s", N_("Steam for the network heater"), N_("D_heater"), "kg/s").within(
    1.5, 5, 0.1
)
_FACE = (
    Drawn("hot_c", N_("Temperature of the hot side"), "t_1", "°C").within(90, 200, 5),
    Drawn("cold_c", N_("Temperature of the cold side"), "t_2", "°C").within(30, 60, 5),
)


def _enthalpy(name: str, label: str, symbol: str, field: str, pressure: str) -> Step:
    return Step(
        name,
        label,
        symbol,
        "kJ/kg",
        compute=calls(water.saturation, field, pressure_abs_mpa=pressure),
        points=0,
    )


PROBLEMS = (
    problem(
        N_("Steam for the network heater"),
        N_(
            "A surface heater condenses steam to warm the network's water. The load includes the "
            "network's losses."
        ),
        N_(
            "A kilogram gives up its enthalpy less that of its condensate, and only a share of "
            "that reaches the water."
        ),
        [
            g.LOAD.within(1000, 9000, 100),
            g.STEAM,
            g.CONDENSATE,
            Drawn("efficiency", N_("Efficiency of the heater"), r"\eta").within(0.94, 0.98, 0.01),
            g.HEAT_CAPACITY,
        ],
        Step(
            "steam_kg_s",
            _HEATER_STEAM.label,
            _HEATER_STEAM.symbol,
            "kg/s",
            r"\frac{<load_kw>}{(<steam_kj_kg> - <heat_capacity_kj_kgk> \cdot <condensate_c>)"
            r" \cdot <efficiency>}",
            compute=calls(boiler_house.heater_steam_kg_s),
            slips=[
                Slip(
                    "no_condensate",
                    N_("The heat that the condensate takes back is left out."),
                    scaled={"condensate_c": 0},
                ),
                Slip(
                    "no_efficiency",
                    N_("The heater's efficiency is left out."),
                    compute=calls(boiler_house.heater_steam_kg_s, efficiency=1),
                ),
            ],
        ),
    ),
    problem(
        N_("How many boilers"),
        N_(
            "Own needs add 5 % to the peak. With one boiler out, the rest, overloaded by 10 %, "
            "must give all the process steam and 75 % of the heater's."
        ),
        N_("Find the number for the peak and the number for the failure. Take the larger, rounded up."),
        [
            _HEATER_STEAM,
            Drawn("process_steam_kg_s", N_("Steam for the process"), N_("D_process"), "kg/s").within(
                0.5, 3, 0.1
            ),
            Drawn("unit_steam_kg_s", N_("Output of one boiler"), "D_1", "kg/s").one_of(1.11, 1.81, 2.78),
        ],
        Step(
            "peak_kg_s",
            N_("Peak steam output"),
            "D",
            "kg/s",
            r"1.05 \cdot (<heater_steam_kg_s> + <process_steam_kg_s>)",
            compute=calls(boiler_count.rough_steam_kg_s),
        ),
        Step(
            "count",
            N_("Number of boilers"),
            "n",
            "",
            r"\left\lceil \max\left(\frac{<peak_kg_s>}{<unit_steam_kg_s>};\ 1"
            r" + \frac{<process_steam_kg_s> + 0.75 \cdot <heater_steam_kg_s>}{1.1"
            r" \cdot <unit_steam_kg_s>}\right) \right\rceil",
            compute=calls(boiler_count.boiler_count),
            tolerance=0,
            slips=[
                Slip(
                    "no_reserve",
                    N_("These cover the peak, but not the failure of one boiler."),
                    compute=lambda v: math.ceil(v.peak_kg_s / v.unit_steam_kg_s),
                )
            ],
        ),
        # Away from the edge, where rounding would decide.
        sensible=lambda v: (
            v.count <= 5
            and all(
                abs(calls(boiler_count.reserve_margin_kg_s, count=count)(v)) > 0.05
                for count in (v.count - 1, v.count)
            )
        ),
    ),
    problem(
        N_("The blowdown separator"),
        N_(
            "Boiling water from the drum enters a separator at a lower pressure. Of the heat that"
            " it brings, 2 % is lost."
        ),
        N_("The heat above that of boiling water in the separator goes to evaporate a part of the flow."),
        [
            Drawn("blowdown_kg_s", N_("Blowdown flow"), N_("G_blow"), "kg/s").within(0.1, 0.6, 0.01),
            Drawn("drum_abs_mpa", "").within(0.9, 1.4, 0.1).hidden,
            Drawn("separator_abs_mpa", "").within(0.12, 0.2, 0.02).hidden,
        ],
        _enthalpy(
            "drum_kj_kg",
            N_("Enthalpy of the water in the drum"),
            N_("h'_drum"),
            "water_kj_kg",
            "drum_abs_mpa",
        ),
        _enthalpy(
            "water_kj_kg",
            N_("Enthalpy of the water in the separator"),
            N_("h'_sep"),
            "water_kj_kg",
            "separator_abs_mpa",
        ),
        _enthalpy(
            "steam_kj_kg",
            N_("Enthalpy of the steam in the separator"),
            N_("h''_sep"),
            "steam_kj_kg",
            "separator_abs_mpa",
        ),
        Step(
            "flash_kg_s",
            N_("Flash steam"),
            N_("D_sep"),
            "kg/s",
            r"<blowdown_kg_s> \cdot \frac{0.98 \cdot <drum_kj_kg> - <water_kj_kg>}{<steam_kj_kg>"
            r" - <water_kj_kg>}",
            compute=calls(boiler_house.flash_steam_kg_s),
        ),
    ),
    problem(
        N_("Make-up and raw water"),
        N_(
            "The network's make-up must give 0.75 % of its volume an hour; take a cubic metre as "
            "a tonne. Treatment needs 10 % more water than it delivers."
        ),
        N_(
            "Turn tonnes an hour into kilograms a second. The raw water covers both make-ups and "
            "the treatment's own needs."
        ),
        [
            Drawn("volume_m3", N_("Water in the network and its buildings"), "V", "m³").within(150, 700, 10),
            Drawn("boiler_makeup_kg_s", N_("Make-up of the boilers"), N_("G_boilers"), "kg/s").within(
                0.4, 1.6, 0.05
            ),
        ],
        Step(
            "network_makeup_kg_s",
            N_("Make-up of the network"),
            N_("G_makeup"),
            "kg/s",
            r"\frac{0.0075 \cdot <volume_m3>}{3.6}",
            compute=lambda v: calls(design_flows.makeup_flow_m3_h)(v) / T_H_PER_KG_S,
        ),
        Step(
            "raw_kg_s",
            N_("Raw water flow"),
            N_("G_raw"),
            "kg/s",
            r"1.1 \cdot (<boiler_makeup_kg_s> + <network_makeup_kg_s>)",
            compute=calls(boiler_house.raw_water_kg_s),
        ),
    ),
    problem(
        N_("A thermoelectric generator"),
        N_(
            "A generator on a boiler's wall works at its best electrical load. Compare it with an"
            " ideal heat engine."
        ),
        N_(
            "Work in kelvins. The generator reaches a share of Carnot's efficiency that depends "
            "on the root of 1 + ZT."
        ),
        [*_FACE, Drawn("figure_of_merit", N_("Figure of merit"), "ZT").within(0.6, 1.2, 0.05)],
        Step(
            "carnot_percent",
            N_("Carnot efficiency"),
            r"\eta_0",
            "%",
            r"100 \cdot \frac{<hot_c> - <cold_c>}{<hot_c> + 273.15}",
            compute=lambda v: 100 * calls(thermoelectric.carnot_efficiency)(v),
            slips=[
                Slip(
                    "celsius",
                    N_("The temperature below the line must be in kelvins."),
                    compute=lambda v: 100 * (1 - v.cold_c / v.hot_c),
                )
            ],
        ),
        Step(
            "efficiency_percent",
            N_("Efficiency of the generator"),
            r"\eta",
            "%",
            r"<carnot_percent> \cdot \frac{\sqrt{1 + <figure_of_merit>} - 1}{\sqrt{1"
            r" + <figure_of_merit>} + \frac{<cold_c> + 273.15}{<hot_c> + 273.15}}",
            compute=following(
                calls(thermoelectric.generator_efficiency),
                carnot_percent=calls(thermoelectric.carnot_efficiency),
            ),
        ),
    ),
)
