"""Lines of a real hand calculation of the worked example, and four from manuals, most with a slip.

Each line is judged on its own inputs, and its right value comes from heatlab's physics.
"""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass

from heatlab.i18n import N_
from heatlab.physics import boiler_house, channel, friction, hot_water, insulation, loads, water
from heatlab.physics.carrier import network_flow_kg_s


@dataclass(frozen=True)
class Line:
    """``facts`` state what the author knew. A line with a ``cause`` has a slip.

    ``into`` is the project's step that the slip scales, or the inputs that it amounts to changing.
    """

    label: str
    symbol: str
    formula: str
    written: float
    unit: str
    right: Callable[[], float]
    _: KW_ONLY
    facts: str = ""
    cause: str = ""
    into: str | Mapping[str, float] = ""


def _heating_in_mild_weather_kw() -> float:
    each = loads.seasonal_load_kw(
        design_kw=[180, 141.4], indoor_c=[16, 18], design_outdoor_c=-34, outdoor_c=8
    )
    return float(each.sum())


def _process_steam_kg_s() -> float:
    enthalpy = water.steam_enthalpy_kj_kg(pressure_abs_mpa=0.79, temperature_c=300)
    return loads.process_steam_kg_s(
        load_kw=547.8, steam_kj_kg=enthalpy, condensate_share=0.5, condensate_c=80
    )


# fmt: off
LINES = (
    Line(N_("Heating load of the foundry"), "Q", r"\frac{0.3 \cdot 12000 \cdot (16 + 34)}{1000}", 180, "kW",
         lambda: loads.heating_kw(volume_m3=12000, heating_w_m3k=0.3, indoor_c=16, design_outdoor_c=-34)),
    Line(N_("Hot-water load in winter"), "Q",
         r"\frac{250 \cdot 20 \cdot 4.19 \cdot (65 - 5)}{24 \cdot 3600}", 14.55, "kW",
         lambda: loads.hot_water_kw(people=250, litres_per_day=20)),
    Line(N_("Heating of both buildings at +8 °C"), "Q",
         r"180 \cdot \frac{16 - 8}{16 + 34} + 141.4 \cdot \frac{18 - 8}{18 + 34}", 40, "kW",
         _heating_in_mild_weather_kw,
         cause=N_("Arithmetic. It drags down the mild end of the load graph, where most hours lie.")),
    Line(N_("Process load"), "Q", r"\frac{0.71 \cdot 10^6 \cdot 2000}{720 \cdot 3600}", 547.8, "kW",
         lambda: loads.process_heat_kw(heat_gj_t=0.71, output_t_month=2000)),
    Line(N_("Flow of process steam"), "D",
         r"\frac{547.8}{(2768 - 4.19 \cdot 80) - 0.5 \cdot 4.19 \cdot (80 - 5)}", 0.24, "kg/s",
         _process_steam_kg_s, into="process_steam_kg_s",
         facts=N_("Steam at 0.79 MPa and 300 °C; half returns at 80 °C; cold water is at 5 °C."),
         cause=N_("The enthalpy is that of saturated steam, and the first bracket has the condensate's "
                  "temperature where the cold water's belongs.")),
    Line(N_("Flow of network water"), "G", r"\frac{727.2 + 194.4}{4.19 \cdot (150 - 70)}", 2.75, "kg/s",
         lambda: network_flow_kg_s(load_kw=727.2 + 194.4, supply_c=150, return_c=70)),
    Line(N_("Specific friction loss of section 2"), "R", "", 120, "Pa/m",
         lambda: friction.water_flow(
             flow_kg_s=2.16, diameter_mm=70, temperature_c=110, friction="altshul").friction_pa_m,
         into="section2_friction_pa_m",
         facts=N_("Read from a nomogram for 2.16 kg/s at 110 °C, a bore of 70 mm and a roughness of 0.5 mm."),
         cause=N_("The nomogram was misread. Altshul's formula takes a minute and leaves no doubt.")),
    Line(N_("Equivalent length of section 1"), "l",
         r"60.7 \cdot (10 \cdot 0.2 + 10 \cdot 0.68 + 0.5) \cdot 0.082^{1.25}", 24.8, "m",
         lambda: friction.rough_equivalent_length_m(zeta=9.3, diameter_mm=82)),
    Line(N_("Pressure drop of section 1"), r"\Delta p", r"60 \cdot (1000 + 24)", 6144, "Pa",
         lambda: 60 * (1000 + 24), into="section1_pressure_drop_pa", cause=N_("A digit was lost.")),
    Line(N_("Equivalent length of section 3"), "l",
         r"60.7 \cdot (5 \cdot 0.2 + 5 \cdot 0.68 + 2 \cdot 0.5 + 3) \cdot 0.051^{1.25}", 9.3, "m",
         lambda: friction.rough_equivalent_length_m(zeta=8.4, diameter_mm=51),
         into="section3_equivalent_length_m",
         cause=N_("Arithmetic. The branch is not the hardest route, so only its orifice feels it.")),
    Line(N_("Head of the network pump"), "H", r"20 + 2 \cdot 16.8 + 15", 68.6, "m",
         lambda: 12 + 2 * 16.8 + 15, into="pump_head_m",
         facts=N_("The return stands at 20 m. One pipe of the main loses 16.8 m, the consumer takes 15 m "
                  "and the boiler house 12 m."),
         cause=N_("This is the supply's head at the source. The pump need not make the 20 m at its inlet, "
                  "but must cover the loss in the boiler house.")),
    Line(N_("Friction times density in the steam line"), r"R \cdot \rho",
         r"\frac{0.0106 \cdot 0.24^2}{0.09^{5.25}}", 188.8, "Pa·kg/m⁴",
         lambda: 0.0106 * 0.24**2 / 0.082**5.25,
         facts=N_("The pipe is 89×3.5 mm and carries 0.24 kg/s."),
         cause=N_("The bore is 82 mm, not 90. At the power 5.25 that hides two fifths of the loss.")),
    Line(N_("Resistance of the steam line's insulation"), "r",
         r"\frac{1}{2 \cdot \pi \cdot 0.053} \cdot \ln\left(\frac{229}{89}\right)", 2.84, "m·K/W",
         lambda: insulation.layer_resistance_mk_w(inner_mm=89, outer_mm=229, conductivity_w_mk=0.053)),
    Line(N_("Enthalpy needed at the steam line's inlet"), "h", r"2768 + \frac{168.7}{0.24}", 3170.9, "kJ/kg",
         lambda: 2768 + 168.7 / 0.24,
         facts=N_("The author wants 2768 kJ/kg at the outlet, after a loss of 168.7 kW."),
         cause=N_("Arithmetic, and it hides the main finding: this needs steam at about 500 °C. From 340 °C "
                  "the steam turns wet on the way.")),
    Line(N_("Resistance of the channel's surface"), "r", r"\frac{1}{12 \cdot \pi \cdot 0.8}", 0.0332, "m·K/W",
         lambda: insulation.surface_resistance_mk_w(diameter_mm=800, transfer_w_m2k=12)),
    Line(N_("Resistance of the soil"), "r",
         r"\frac{1}{2 \cdot \pi \cdot 1.74} \cdot \operatorname{arcosh}\left(\frac{2 \cdot 2.2}"
         r"{1.014}\right)",
         0.197, "m·K/W", lambda: channel.soil_resistance_mk_w(diameter_mm=1014, depth_m=2.2, soil_w_mk=1.3),
         into="section1_soil_mk_w",
         facts=N_("The channel is 1.014 m across and lies 2.2 m deep, in soil of 1.3 W/(m·K)."),
         cause=N_("The conductivity put in is not the one stated.")),
    Line(N_("Heat loss of the supply pipe of section 1"), "Q",
         r"\frac{35.06 \cdot 1000 \cdot (1 + 0.3)}{1000}", 38.6, "kW",
         lambda: insulation.section_loss_kw(loss_w_m=35.06, length_m=1000), into="section1_supply_w_m",
         cause=N_("Arithmetic: this is 1.1 times the pipe's own loss, not 1.3 times.")),
    Line(N_("Flow in a frost of −40 °C"), "G",
         r"\frac{201 + 585 + 157.8 + 585}{4.19 \cdot (150 - 70)}", 4.56, "kg/s",
         lambda: network_flow_kg_s(load_kw=201.6 + 157.8 + 585.6 + 14.55, supply_c=150, return_c=70),
         into="frost_flow_kg_s",
         facts=N_("Heating takes 201.6 and 157.8 kW, ventilation 547.2 and 38.4 kW, hot water 14.55 kW."),
         cause=N_("The ventilation of both buildings is counted twice, and hot water not at all.")),
    Line(N_("Hot-water load of the boiler house"), "Q", "14.55 + 12.12", 26.7, "kW",
         lambda: loads.hot_water_kw(people=250, litres_per_day=20), into="consumer2_hot_water_kw",
         facts=N_("Hot water takes 14.55 kW in winter and 12.12 kW in summer."),
         cause=N_("Winter and summer never come together.")),
    Line(N_("Steam for the network heater"), "D",
         r"\frac{921.6}{(2828 - 335.2) \cdot 0.95 \cdot 0.96}", 0.81, "kg/s",
         lambda: boiler_house.heater_steam_kg_s(load_kw=921.6, steam_kj_kg=2828, efficiency=0.95 * 0.96),
         into="heater_steam_kg_s", cause=N_("The result is twice what the formula gives.")),
    Line(N_("Enthalpy of boiling water in the drum"), "h'", "", 844.7, "kJ/kg",
         lambda: water.saturation(pressure_abs_mpa=1.0).water_kj_kg, into={"boilers_drum_abs_mpa": 1.5},
         facts=N_("Read from the steam tables for 1.0 MPa."), cause=N_("This is the row for 1.5 MPa.")),
    Line(N_("Feed water"), "G", r"1.33 + 0.05 \cdot 1.33", 1.396, "kg/s", lambda: 1.05 * 1.33,
         facts=N_("The boilers make 1.33 kg/s, and the blowdown is 5 % of that.")),
    Line(N_("Make-up for the network"), "G", r"0.02 \cdot 4.05", 0.195, "kg/s",
         lambda: boiler_house.NETWORK_MAKEUP_SHARE * 4.05, into="network_makeup_kg_s",
         cause=N_("Arithmetic.")),
    Line(N_("Raw water for treatment"), "G", r"1.1 \cdot (0.179 + 0.19)", 0.705, "kg/s",
         lambda: boiler_house.raw_water_kg_s(boiler_makeup_kg_s=0.179, network_makeup_kg_s=0.19),
         into="raw_water_kg_s", cause=N_("Arithmetic.")),
    Line(N_("Heating characteristic of the offices"), "q", r"\frac{0.38}{1.163}", 0.327, "W/(m³·K)",
         lambda: loads.specific_characteristics(building="offices", volume_m3=8000).heating_w_m3k,
         into="consumer2_heating_kw",
         facts=N_("The norm gives 0.38 kcal/(h·m³·K), and 1 kcal/h is 1.163 W."),
         cause=N_("The unit was converted the wrong way: there are more watts than kilocalories an hour.")),
    Line(N_("Water through the network heater"), "G",
         r"\frac{921.6}{4.19 \cdot (150 - 70) \cdot 0.95 \cdot 0.96}", 3.01, "kg/s",
         lambda: boiler_house.network_water_kg_s(load_kw=921.6),
         facts=N_("The heater has an efficiency of 0.95, and the network is taken at 0.96."),
         cause=N_("The heater passes the very water that the consumers take. "
                  "An efficiency raises the steam.")),
    Line(N_("Heat loss of a bare pipe"), "Q", r"\frac{612.6 \cdot (90 + 20)}{18.6 \cdot 1000}", 3.62, "kW",
         lambda: 18.6 * 612.6 * (90 + 20) / 1000,
         facts=N_("Its 612.6 m² are at 90 °C in air at −20 °C, with a coefficient of 18.6 W/(m²·K)."),
         cause=N_("The transfer coefficient multiplies. A check of the units shows it at once.")),
    Line(N_("Circulation flow"), "G", r"\frac{4190}{1.3 \cdot 4190 \cdot 10}", 0.0769, "kg/s",
         lambda: hot_water.circulation_flow_kg_s(loss_w=4190, cooling_k=10, imbalance=1.3),
         facts=N_("Hot-water pipes lose 4190 W, the water may cool by 10 K, "
                  "and the imbalance factor is 1.3."),
         cause=N_("This divides by β. Imbalance calls for more water.")),
)
# fmt: on
