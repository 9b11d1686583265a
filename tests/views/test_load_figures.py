import pytest

from heatlab.drawing._placement import lay_out
from heatlab.drawing._ruler import read_off
from heatlab.errors import InputError
from heatlab.i18n import using_language
from heatlab.physics.climate import Climate, city, city_names
from heatlab.physics.district import Consumer
from heatlab.views import heat_sources, load_curves
from heatlab.views.load_graph import load_graph
from heatlab.views.load_norms import characteristics_table, correction_table, dwellings_table

WORKS = [
    Consumer(volume_m3=12_000, heating_w_m3k=0.3, ventilation_w_m3k=1.2, indoor_c=16, process_kw=547.8),
    Consumer(volume_m3=8000, heating_w_m3k=0.34, ventilation_w_m3k=0.12, people=250, litres_per_day=20),
]


def test_the_load_graph_of_the_worked_example():
    summary = load_graph(consumers=WORKS, climate=city("Magnitogorsk"), outdoor_c=8).summary()
    assert "Design load: 1654 kW" in summary  # 321.44 + 769.92 + 14.55 + 547.8
    assert "Hours as cold or colder: 5250 h" in summary


def test_the_load_graph_takes_a_climate_with_no_summer(tmp_path):
    polar = Climate(design_outdoor_c=-45, ventilation_outdoor_c=-45, season_hours=8760, season_mean_c=-12)
    picture = load_graph(consumers=[Consumer(process_kw=100)], climate=polar)
    assert "Heat in a year: 3154 GJ" in picture.summary()
    picture.save(tmp_path / "graph.png")


def test_the_load_graph_refuses_summer_weather():
    with pytest.raises(InputError, match="outdoor_c"):
        load_graph(consumers=WORKS, climate=city("Omsk"), outdoor_c=15)


def test_a_building_is_shown_by_the_norm():
    summary = load_curves.building_load(building="offices", volume_m3=8000, city="Magnitogorsk").summary()
    assert "norm: 176.5 kW" in summary  # 0.96 · 0.38 · 1.163 · 8 · 52
    summary = load_curves.building_load(building="dwellings", volume_m3=8000).summary()
    assert "norm: 190.4 kW" in summary  # 0.96 · 0.41 · 1.163 · 8 · 52


def test_the_look_up_tables_hold_the_published_rows():
    dwellings = characteristics_table("printed").loc["Dwellings and hotels"]
    assert " ".join(dwellings) == "0.37 0.33 0.29 0.27 0.25 0.24 0.24 0.23"
    assert list(dwellings_table()["10"]) == ["0.384", "0.454"]  # 0.33 and 0.39 kcal/(h·m³·K)
    assert characteristics_table("norm").loc["Baths", "≤ 5"] == "0.326 / 1.163"  # 0.28 and 1.0 kcal/(h·m³·K)
    assert " ".join(correction_table().iloc[0, :9]) == "1.45 1.29 1.17 1.08 1.00 0.95 0.90 0.85 0.82"


def test_the_names_of_cities_buildings_and_fuels_follow_the_language():
    with using_language("ru"):
        building, _volume, town = (
            control.describe(control.value) for control in load_curves.building_load.controls
        )
        fuel = heat_sources.cost_of_heat.controls[-1].describe("oil")
        assert characteristics_table("printed").loc["Бани", "≤ 10"] == "0,22"
    assert (building, town) == ("Здание: Административные здания", "Город: Магнитогорск")
    assert fuel == "Топливо: Мазут"


@pytest.mark.parametrize("name", city_names())
def test_a_base_source_as_large_as_the_peak_leaves_it_nothing(name):
    summary = load_curves.base_and_peak(city=name, base_percent=100).summary()
    assert "heat: 100.0 %" in summary and "runs for: 0 h" in summary


def test_the_ruler_gives_the_peak_boiler_only_what_the_base_source_leaves():
    picture = load_curves.base_and_peak(base_percent=50)
    layout = lay_out(picture)

    def sizes_kw(hours):
        reading = read_off(picture, layout, *layout.places[0].pixel(hours, 100))
        return {value.name: float(value.text.split()[0]) for value in reading.values}

    frost, summer = sizes_kw(0), sizes_kw(7000)
    assert frost["Peak boiler"] == frost["Base source"] == pytest.approx(frost["Load"] / 2, abs=1)
    assert summer == {"Base source": 509, "Load": 509}  # 2000 · 105 · 4.19 · 50 / 86 400


def test_a_tank_flattens_a_summer_day():
    peak, mean = load_curves.daily_load(outdoor_c=20, tank=True).results[:2]
    assert peak.text == mean.text == "509 kW"  # 2000 · 105 · 4.19 · 50 / 86 400


def test_central_and_local_supply_tie_at_the_break_even_loss():
    central, local, _combined, limit = heat_sources.central_or_local(
        loss_percent=20, central_percent=90, local_percent=72
    ).results
    assert (central.text, local.text, limit.text) == ("198 kg/Gcal", "198 kg/Gcal", "20.0 %")
