import numpy as np
import pytest

from heatlab.errors import InputError
from heatlab.physics.connection import SCHEMES, choose_connection

HOUSE = {"supply_head_m": 55, "return_head_m": 30, "building_height_m": 15}


@pytest.mark.parametrize(
    ("changes", "scheme", "words"),
    [
        ({}, "elevator", "25 m of head is available and an elevator needs 14.3 m"),
        ({"supply_c": 95}, "direct", "95 °C"),
        ({"supply_c": 80}, "direct", "80 °C"),
        ({"supply_head_m": 44}, "pump_elevator", "14 m"),
        ({"supply_head_m": 35}, "pump_bypass", "too little for a jet"),
        ({"load_kw": 801}, "pump_bypass", "801 kW"),
        ({"return_head_m": 20}, "elevator", "35 m"),
        ({"return_head_m": 19}, "pump_bypass", "must hold 20 m"),
        ({"elevation_m": 40}, "pump_supply", "supply stands at 15 m"),
        ({"supply_head_m": 30.5}, "pump_supply", "0.5 m"),
        ({"supply_head_m": 70, "return_head_m": 65}, "pump_return", "65 m"),
        ({"elevation_m": -30}, "elevator", "25 m"),
        ({"elevation_m": -31}, "independent", "61 m on the radiators"),
        ({"static_head_m": 61}, "independent", "pumps stopped"),
        ({"static_head_m": 10}, "elevator", "check valve"),
        ({"building_height_m": 36}, "pump_bypass", "must hold 41 m"),
        ({"building_height_m": 39}, "independent", "12 storeys"),
        ({"building_height_m": 39, "return_head_m": 45, "supply_head_m": 70}, "elevator", "25 m"),
        ({"building_height_m": 57}, "independent", "zones by height"),
        ({"must_isolate": True}, "independent", "of its own"),
        ({"must_isolate": True, "supply_head_m": 30}, "independent", "booster"),
        # Water at 150 °C boils below 38.2 m, which must hold at the top of a workshop too.
        ({"mixed_c": 150}, "direct", "must hold 53.2 m"),
        ({"mixed_c": 150, "building_height_m": 24}, "independent", "62.2 m"),
    ],
)
def test_each_rule_gives_its_scheme_and_says_why(changes, scheme, words):
    chosen = choose_connection(**HOUSE | changes)
    assert chosen.scheme == scheme
    assert words in " ".join(chosen.reasons)


def test_no_passive_scheme_is_offered_where_it_would_burst_or_stall():
    seen = set()
    for back, available, ground, height, supply_c in np.random.default_rng(5).uniform(
        [0, -2, -20, 0, 80], [80, 40, 20, 60, 150], (2000, 5)
    ):
        chosen = choose_connection(
            supply_head_m=back + available,
            return_head_m=back,
            elevation_m=ground,
            building_height_m=height,
            supply_c=supply_c,
        )
        seen.add(chosen.scheme)
        assert chosen.title and chosen.reasons
        if chosen.scheme in ("direct", "elevator"):
            assert back - ground <= 60 and available >= 1 and back + available > ground + height
        assert chosen.scheme != "direct" or supply_c <= 95
    assert seen == set(SCHEMES)


def test_a_head_that_is_no_number_is_refused():
    with pytest.raises(InputError, match="return_head_m"):
        choose_connection(supply_head_m=50, return_head_m=float("nan"))
