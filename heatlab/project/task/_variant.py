"""The personal variants of the project: the worked example's scheme with other numbers.

Everything here is frozen, like the variants of the labs.
"""

from collections.abc import Mapping
from typing import Any

from heatlab.course._variants import Dice
from heatlab.i18n import _
from heatlab.physics.climate import city
from heatlab.project.task._keys import PARTS
from heatlab.project.task._task_file import Task

# Not read from the example's task file, which its owner may edit.
# fmt: off
EXAMPLE: dict[str, Any] = {
    "city": "Magnitogorsk", "design_outdoor_c": -34, "ventilation_outdoor_c": -22, "season_hours": 5250,
    "season_mean_c": -7.9, "coldest_c": -40, "wind_m_s": 5, "ground_c": 2,
    "consumer1_volume_m3": 12000, "consumer1_indoor_c": 16,
    "consumer1_heating_w_m3k": 0.3, "consumer1_ventilation_w_m3k": 1.2, "consumer1_correction": 1,
    "consumer1_storeys": 3,
    "consumer2_volume_m3": 8000, "consumer2_indoor_c": 18,
    "consumer2_heating_w_m3k": 0.34, "consumer2_ventilation_w_m3k": 0.12, "consumer2_correction": 1,
    "consumer2_people": 250, "consumer2_litres_per_day": 20, "consumer2_hot_c": 65, "consumer2_storeys": 3,
    "steam_heat_gj_t": 0.71, "steam_output_t_month": 2000, "steam_consumer_abs_mpa": 0.79,
    "steam_consumer_c": 300, "steam_condensate_share": 0.5, "steam_condensate_c": 80, "steam_length_m": 1000,
    "steam_inlet_c": 340, "steam_dn": 80, "steam_insulation_mm": 70, "steam_conductivity_w_mk": 0.053,
    "supply_c": 150, "return_c": 70, "mixed_c": 95, "graph_indoor_c": 18, "head_budget_m": 16,
    "consumer_head_m": 15, "source_loss_m": 12, "return_head_m": 20, "static_head_m": 60, "roughness_mm": 0.5,
    "section1_length_m": 1000, "section1_insulation_mm": 70, "section1_depth_m": 2.2,
    "section2_length_m": 800,
    "section3_length_m": 500, "section3_dn": 50, "section3_insulation_mm": 50, "section3_depth_m": 2.0,
    "insulation_conductivity_w_mk": 0.04, "insulation_fittings_share": 0.3,
    "channel_wall_w_mk": 1.3, "channel_soil_w_mk": 1.3,
    "boilers_steam_t_h": 1.6, "boilers_heating_steam_abs_mpa": 0.6, "boilers_heating_steam_c": 190,
    "boilers_heater_condensate_c": 80,
}
# The printed example's simplifications, which release 0.1 applied to every variant.
SIMPLIFICATIONS = {
    "consumer1_ventilation_frost": "milder", "consumer2_ventilation_frost": "milder",
    "hot_water_rule": "design_graph", "summer_rule": "design_flow", "boilers_network_losses": "allowance",
}
# The district project draws from these too.
CITIES = (
    "Arkhangelsk", "Barnaul", "Chelyabinsk", "Irkutsk", "Kazan", "Khabarovsk", "Krasnoyarsk", "Moscow",
    "Murmansk", "Novosibirsk", "Omsk", "Orenburg", "Perm", "Samara", "Tyumen", "Ufa", "Voronezh",
    "Yekaterinburg",
)
# fmt: on
# Least, greatest, step.
_RANGES: dict[str, tuple[float, float, float]] = {
    "consumer1_volume_m3": (10_000, 30_000, 500),
    "consumer1_indoor_c": (14, 18, 1),
    "consumer1_heating_w_m3k": (0.25, 0.4, 0.01),
    "consumer1_ventilation_w_m3k": (0.8, 1.4, 0.05),
    "consumer2_volume_m3": (5000, 11_000, 250),
    "consumer2_heating_w_m3k": (0.32, 0.44, 0.01),
    "consumer2_ventilation_w_m3k": (0.08, 0.16, 0.01),
    "consumer2_people": (150, 500, 10),
    "consumer2_litres_per_day": (15, 40, 5),
    "steam_output_t_month": (1500, 3000, 100),
    "steam_consumer_abs_mpa": (0.5, 0.8, 0.1),
    "steam_consumer_c": (200, 300, 10),
    "steam_condensate_share": (0.3, 0.8, 0.1),
    "steam_length_m": (200, 900, 100),
    "steam_inlet_c": (310, 380, 10),
    "steam_insulation_mm": (60, 120, 10),
    "supply_c": (130, 150, 10),
    "head_budget_m": (8, 20, 1),
    "consumer_head_m": (15, 20, 1),
    "source_loss_m": (8, 15, 1),
    "section1_length_m": (400, 1400, 100),
    "section2_length_m": (600, 1000, 100),
    "section3_length_m": (200, 500, 100),
    "section1_insulation_mm": (50, 100, 10),
    "section1_depth_m": (1.4, 2.6, 0.2),
    "insulation_conductivity_w_mk": (0.035, 0.06, 0.005),
    "channel_soil_w_mk": (1.0, 2.4, 0.1),
}


def climate_given(town: str) -> dict[str, Any]:
    """A city's four figures, the whole ones as ints."""
    figures = {key: value for key, value in vars(city(town)).items() if key != "name"}
    return {key: int(value) if value.is_integer() else value for key, value in figures.items()}


def draw(dice: Dice) -> dict[str, Any]:
    name = dice.pick("city", CITIES)
    climate = climate_given(name)
    return {
        **EXAMPLE,
        **climate,
        **{key: dice.between(key, low, high, step=step) for key, (low, high, step) in _RANGES.items()},
        "city": name,
        "coldest_c": climate["design_outdoor_c"] - dice.between("coldest_c", 4, 9),
        "boilers_steam_t_h": dice.pick("boilers_steam_t_h", (1.6, 2.5)),
    }


def variant_task(given: Mapping[str, Any]) -> Task:
    """The whole task of a variant, from the ``given`` of its lab; save it to write the report from."""
    given = {
        "consumer1_name": "T1",
        "consumer1_description": _("Foundry"),
        "steam_name": _("Process"),
        "consumer2_name": "T2",
        "consumer2_description": _("Offices and staff rooms"),
        "section1_from": _("Boiler house"),
        "section1_to": "A",
        "section2_from": "A",
        "section2_to": "T1",
        "section3_from": "A",
        "section3_to": "T2",
        "report_title": _("Heat supply of a works"),
        **given,
    }
    tables: dict[str, Any] = {
        table: part.entry(given)
        for table, part in PARTS.items()
        if not part.repeats and (part.entry(given) or not part.optional)
    }
    tables["consumer"] = [PARTS["consumer"].entry(given, number) for number in (1, 2)]
    tables["section"] = [PARTS["section"].entry(given, number) for number in (1, 2, 3)]
    return Task(tables)
