import random

import ht
import pytest
from pytest import approx

from heatlab.errors import InputError
from heatlab.physics import design_flows
from heatlab.physics.hot_water_schemes import SCHEMES, hot_water_scheme

C = 4.19
QUARTER = {"outdoor_c": 0, "design_outdoor_c": -34, "heating_kw": 2000, "hot_water_kw": 400}


@pytest.mark.parametrize("scheme", SCHEMES)
def test_mass_and_energy_close_and_heat_runs_downhill(scheme):
    rng = random.Random(scheme)
    for _ in range(100):
        design_kw, frost_c, hot_c = rng.uniform(100, 20_000), rng.uniform(-45, -15), rng.uniform(55, 65)
        mean_kw, factor = design_kw * rng.uniform(0.02, 0.25), rng.choice([0, 2.4, rng.uniform(0, 2.4)])
        s = hot_water_scheme(
            scheme=scheme,
            outdoor_c=rng.uniform(frost_c, 8),
            design_outdoor_c=frost_c,
            heating_kw=design_kw,
            hot_water_kw=mean_kw,
            draw_factor=factor,
            raised=rng.random() < 0.5,
            hot_c=hot_c,
        )
        taps_kw = s.tap_kg_s * C * (hot_c - 5)
        assert taps_kw == approx(factor * mean_kw) == s.first_stage_kw + s.second_stage_kw
        assert s.first_stage_kw == approx(s.tap_kg_s * C * (s.between_stages_c - 5))
        assert s.network_kg_s == approx(design_kw / (C * 80) + s.hot_water_kg_s)
        assert s.network_kg_s * C * (s.supply_c - s.return_c) == approx(s.heating_kw + taps_kw)
        assert s.heating_kg_s * C * (s.heating_supply_c - s.heating_return_c) == approx(s.heating_kw)
        radiators_c = s.heating_return_c + 12.5 * s.heating_kw / design_kw
        assert design_kw * ((radiators_c - 18) / 64.5) ** 1.25 == approx(s.heating_kw)
        assert 5 <= s.between_stages_c <= min(s.heating_return_c, hot_c + 1e-9)
        assert s.return_c > 5
        assert s.second_stage_kw >= 0


@pytest.mark.parametrize(
    ("scheme", "system", "within"), [("parallel", "parallel", 1e-9), ("mixed", "two_stage", 0.03)]
)
def test_the_peak_flow_at_the_break_point_is_the_design_flow(scheme, system, within):
    norm = design_flows.design_flow(heating_kw=2000, hot_water_kw=400, system=system)
    state = hot_water_scheme(scheme=scheme, draw_factor=2.4, **QUARTER)
    assert state.network_kg_s == approx(norm.total_kg_s, rel=within)


def test_the_norms_mean_flow_is_the_mixed_schemes_at_55_degrees_with_circulation():
    state = hot_water_scheme(scheme="mixed", draw_factor=1.2, hot_c=55, **QUARTER)
    circulation_kg_s = 0.2 * 480 / (C * (70 - state.heating_return_c))
    norm = design_flows.two_stage_flow_kg_s(load_kw=480, break_return_c=state.heating_return_c)
    assert state.hot_water_kg_s + circulation_kg_s == approx(norm)


@pytest.mark.parametrize("outdoor_c", [-34, -30, -20, -8, 0])
def test_on_the_raised_graph_the_balance_load_leaves_the_heating_whole(outdoor_c):
    quarter = QUARTER | {"outdoor_c": outdoor_c}
    state = hot_water_scheme(scheme="series", draw_factor=1.2, raised=True, **quarter)
    assert state.heating_share == approx(1)


@pytest.mark.parametrize("scheme", ["mixed", "series"])
def test_the_first_stage_keeps_its_surface_as_ht_works_it_out(scheme):
    def conductance(**changes):
        s = hot_water_scheme(scheme=scheme, **QUARTER | changes)
        return s.first_stage_kw / ht.LMTD(s.heating_return_c, s.return_c, 5, s.between_stages_c)

    assert conductance(draw_factor=2.4, outdoor_c=-15) == approx(conductance(draw_factor=0.7))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"scheme": "serial"}, "series"),
        ({"hot_water_kw": 1500}, "too small"),
        ({"draw_factor": 9}, "too small"),
        ({"draw_factor": -1}, "draw_factor"),
        ({"hot_c": 75}, "hot_c"),
    ],
)
def test_the_impossible_is_refused_in_words(changes, words):
    with pytest.raises(InputError, match=words):
        hot_water_scheme(**{"scheme": "series"} | QUARTER | changes)
