import numpy as np
import pytest

from heatlab.errors import InputError
from heatlab.i18n import using_language
from heatlab.physics.climate import Climate, city, city_names

FIGURES = {"design_outdoor_c": -34, "ventilation_outdoor_c": -22, "season_hours": 5250, "season_mean_c": -7.9}


def test_magnitogorsk_is_the_worked_example():
    assert city("Magnitogorsk") == Climate(name="Magnitogorsk", **FIGURES)
    assert city("Magnitogorsk").season_days == 218


@pytest.mark.parametrize(
    "name", ["Saint Petersburg", "St. Petersburg", " санкт петербург ", "г. Санкт-Петербург", "СПб"]
)
def test_a_city_is_found_however_it_is_written(name):
    found = city(name)
    assert (found.design_outdoor_c, found.season_days, found.season_mean_c) == (-24, 211, -1.2)


def test_names_follow_the_language():
    with using_language("ru"):
        assert city("Moscow").name == "Москва"
        assert list(city_names().items())[-1] == ("Yakutsk", "Якутск")
    assert city("Москва").name == "Moscow"


@pytest.mark.parametrize(
    ("typed", "advice"),
    [("Magnitagorsk", "mean Magnitogorsk"), ("Оринбург", "mean Оренбург"), ("Paris", "one of: Arkhangelsk")],
)
def test_an_unknown_city_gets_advice(typed, advice):
    with pytest.raises(InputError, match=advice):
        city(typed)


@pytest.mark.parametrize(
    ("key", "value"),
    [("design_outdoor_c", 34), ("ventilation_outdoor_c", -40), ("season_hours", 218), ("season_mean_c", 9)],
)
def test_an_impossible_climate_names_its_key(key, value):
    with pytest.raises(InputError, match=key):
        Climate(**FIGURES | {key: value})


@pytest.mark.parametrize("name", city_names())
def test_both_models_reproduce_the_season(name):
    climate = city(name)
    hours = (np.arange(20_000) + 0.5) / 20_000 * climate.season_hours
    sorted_c = climate.outdoor_c(hours=hours)
    assert sorted_c.mean() == pytest.approx(climate.season_mean_c, abs=0.01)
    assert climate.hours_below(outdoor_c=sorted_c) == pytest.approx(hours)
    assert climate.hours_below(outdoor_c=[-70, 8, 30]) == pytest.approx([0, *[climate.season_hours] * 2])

    year_c = climate.daily_mean_c(day=(np.arange(8760) + 0.5) / 24)
    assert (year_c <= 8).sum() == pytest.approx(climate.season_hours, abs=2)
    assert year_c[year_c <= 8].mean() == pytest.approx(climate.season_mean_c, abs=0.02)
