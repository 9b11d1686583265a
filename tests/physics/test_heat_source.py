import numpy as np
import pytest

from heatlab.errors import InputError
from heatlab.physics import heat_source

YEAR = {
    "standard_fuel_t": 8000,
    "generated_gcal": 49_000,
    "own_needs_gcal": 1470,
    "make_up_gcal": 490,
    "installed_gcal_h": 25,
    "design_load_gcal_h": 18,
}


def test_a_perfect_boiler_burns_the_textbook_142_86_kg():
    assert heat_source.standard_fuel_kg_gcal(efficiency=1) == pytest.approx(142.86, abs=0.005)
    assert heat_source.standard_fuel_kg_gcal(efficiency=0.8, loss_share=0.375) == pytest.approx(2000 / 7)


def test_an_efficiency_in_percent_is_refused():
    with pytest.raises(InputError, match="as a share"):
        heat_source.standard_fuel_kg_gcal(efficiency=90)


@pytest.mark.parametrize(("heat_mw", "fuel_mw"), [(0, 250), (100, 187.5 + 125), (200, 375), (290, 375 + 100)])
def test_combined_production_worked_by_hand(heat_mw, fuel_mw):
    fuel = heat_source.compare_production(
        electricity_mw=100, heat_mw=heat_mw, condensing_efficiency=0.4, combined_efficiency=0.8
    )
    assert fuel.combined_mw == pytest.approx(fuel_mw)
    assert fuel.separate_mw == pytest.approx(250 + heat_mw / 0.9)


def test_combined_production_saves_fuel_but_makes_no_energy():
    electricity, heat, ratio = np.random.default_rng(1).uniform([1, 1, 0.2], [500, 500, 1.2], (500, 3)).T
    fuel = heat_source.compare_production(electricity_mw=electricity, heat_mw=heat, power_to_heat=ratio)
    assert np.all((electricity + heat < fuel.combined_mw) & (fuel.combined_mw < fuel.separate_mw))


def test_cogenerated_heat_is_charged_only_the_extra_fuel():
    extra = 1.5 / 0.85 - 0.5 / 0.38
    assert heat_source.cogenerated_fuel_kg_gcal(loss_share=0.2) == pytest.approx(extra / 0.007 / 0.8)


def test_indicators_of_a_year():
    found = heat_source.source_indicators(**YEAR)
    expected = [0.875, 8000 / 49, 0.03, 0.01, 47_040, 0.72, 1960]
    assert list(vars(found).values()) == pytest.approx(expected)


def test_more_heat_than_fuel_is_refused():
    with pytest.raises(InputError, match="more heat than its fuel"):
        heat_source.source_indicators(**YEAR | {"generated_gcal": 57_000})


def test_carbon_dioxide_of_gas_is_near_that_of_burning_methane():
    methane_t = 29.3 / 50.0  # a tonne of standard fuel, by the two heating values in GJ/t
    gas = heat_source.emissions(fuel="gas", standard_fuel_t=1)
    assert gas.co2_t == pytest.approx(methane_t * 44 / 16, rel=0.03)
    assert heat_source.emissions(fuel="coal", standard_fuel_t=1).co2_t == pytest.approx(2.77, abs=0.005)


def test_cost_has_three_parts():
    cost = heat_source.heat_cost(
        sent_out_gcal=500,
        standard_fuel_t=80,
        fuel_price_per_t=5000,
        investment=4e6,
        life_years=20,
        operation_per_year=3e5,
    )
    assert (cost.fuel, cost.depreciation, cost.operation) == pytest.approx((800, 400, 600))
