import numpy as np
import pytest
from iapws import IAPWS97

import heatlab
from heatlab.course._registry import load_lab
from heatlab.course._variants import Variant
from heatlab.views import electrode_schemes
from heatlab.views.electrode_boiler import boiler_load
from tests.course import helpers
from tests.course.helpers import three_figures as r

LAB = load_lab("lab1")
# A printed steam table.
PRESSURE_MPA = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8]
BOILING_C = [99.6, 120.2, 133.5, 143.6, 151.8, 158.8, 165.0, 170.4]
STEAM_KJ_KG = [2675, 2706, 2725, 2738, 2748, 2756, 2763, 2768]


def rating(designation):
    return [float(part) for part in designation.split("-")[1].split("/")]


def by_hand(g):
    rated, voltage = rating(g["water_boiler"])
    actual = r(rated * r(g["design_ohm_m"] / g["resistivity_ohm_m"]))
    working = r(actual * r((20 + (g["inlet_c"] + g["outlet_c"]) / 2) / 102.5))
    rated_current, current = r(rated / (1.73 * voltage)), r(working / (1.73 * voltage))
    pressure = g["pressure_gauge_mpa"] + 0.1
    steam_heat = r(np.interp(pressure, PRESSURE_MPA, STEAM_KJ_KG) - 4.19 * g["cold_c"])
    return {
        "water_parts": g["water_scheme"],
        "steam_parts": g["steam_scheme"],
        "rated_kw": rated,
        "actual_kw": actual,
        "cold_kw": r(actual * r((20 + g["cold_c"]) / 102.5)),
        "working_kw": working,
        "rated_current_a": rated_current,
        "current_a": current,
        "trips": "yes" if current > 1.15 * rated_current else "no",
        "least_resistivity_ohm_m": r(g["resistivity_ohm_m"] * current / r(1.15 * rated_current)),
        "water_flow_t_h": r(
            3.6 * g["efficiency"] * min(working, rated) / 4.19 / (g["outlet_c"] - g["inlet_c"])
        ),
        "steam_c": r(np.interp(pressure, PRESSURE_MPA, BOILING_C)),
        "steam_kg_h": r(3600 * g["efficiency"] * rating(g["steam_boiler"])[0] / steam_heat),
    }


def line_current_a(water_c, resistivity_ohm_m, design_ohm_m, rated_kw, voltage_kv):
    return rated_kw * design_ohm_m / resistivity_ohm_m * (20 + water_c) / 102.5 / (1.73 * voltage_kv)


def test_honest_hand_work_passes():
    helpers.assert_hand_work_is_correct("lab1", by_hand)


def test_a_student_reaches_full_marks():
    lab = heatlab.open_lab("lab1", variant=17)
    lab.answer(**by_hand(lab.given))
    lab.check_function(line_current_a)
    assert lab.score().points == lab.score().max_points == 21


def test_every_variant_is_sensible_and_both_outcomes_are_common():
    cases = helpers.solutions("lab1")
    for v in cases:
        assert v["cold_kw"] < v["rated_kw"] and 0.5 < v["working_kw"] / v["rated_kw"] < 2
        assert abs(v["current_a"] / v["rated_current_a"] - 1.15) > 0.04
        assert (v["resistivity_ohm_m"] < v["least_resistivity_ohm_m"]) == (v["trips"] == "yes")
        assert v["pressure_gauge_mpa"] <= 0.6 and 1.2 < v["steam_kg_h"] / v["steam_rated_kw"] < 1.35
    assert 0.35 < np.mean([v["trips"] == "yes" for v in cases]) < 0.65


def test_the_explorer_can_be_set_to_every_variant():
    helpers.assert_sliders_reach(
        boiler_load, [{**v, "water_c": v["cold_c"]} for v in helpers.solutions("lab1")]
    )


def from_the_table(g, column):
    return np.interp(g["pressure_gauge_mpa"] + 0.1, PRESSURE_MPA, column)


SLIPS = [
    ("rated_kw", "voltage_for_power", lambda g, a: rating(g["water_boiler"])[1]),
    ("actual_kw", "inverted", lambda g, a: a["rated_kw"] * g["resistivity_ohm_m"] / g["design_ohm_m"]),
    ("cold_kw", "from_twenty", lambda g, a: a["actual_kw"] * (1 + 0.025 * (g["cold_c"] - 20))),
    ("working_kw", "outlet_for_mean", lambda g, a: a["actual_kw"] * (20 + g["outlet_c"]) / 102.5),
    ("current_a", "no_root_three", lambda g, a: a["working_kw"] / rating(g["water_boiler"])[1]),
    ("current_a", "power_of_ten", lambda g, a: a["current_a"] / 1000),
    ("least_resistivity_ohm_m", "no_allowance", lambda g, a: a["least_resistivity_ohm_m"] * 1.15),
    ("water_flow_t_h", "kg_s_for_t_h", lambda g, a: a["water_flow_t_h"] / 3.6),
    ("steam_c", "gauge_for_absolute", lambda g, a: IAPWS97(P=g["pressure_gauge_mpa"], x=0).T - 273.15),
    ("steam_kg_h", "no_efficiency", lambda g, a: a["steam_kg_h"] / g["efficiency"]),
    (
        "steam_kg_h",
        "latent_heat_only",
        lambda g, a: (
            3600
            * g["efficiency"]
            * rating(g["steam_boiler"])[0]
            / (from_the_table(g, STEAM_KJ_KG) - 4.22 * from_the_table(g, BOILING_C))
        ),
    ),
]


@pytest.mark.parametrize(("step", "slip", "slipped"), SLIPS)
def test_a_wrong_method_fails_and_is_named(step, slip, slipped):
    helpers.assert_slip_is_named("lab1", by_hand, step, slip, slipped)


def test_swapped_labels_are_named_without_their_numbers():
    lab = heatlab.open_lab("lab1", variant=17)
    parts = lab.given["water_scheme"]
    lab.answer(water_parts={**parts, "filter": parts["bypass"], "bypass": parts["filter"]})
    found = lab.score().marks["water_parts"]
    assert found.verdict == "wrong" and "Look again for: Filter; Bypass." in found.hint


@pytest.mark.parametrize(
    ("scheme", "name", "left", "right"),
    [
        (electrode_schemes.water_boiler_scheme, "water_scheme", "filter", "safety_valve"),
        (electrode_schemes.steam_boiler_scheme, "steam_scheme", "level_regulator", "level_gauge"),
    ],
)
def test_the_scheme_carries_the_students_numbers_and_no_key(scheme, name, left, right):
    numbers = LAB.given(Variant(number=3))[name]
    picture = scheme(numbers)
    places = {int(t.lettering.words): t.x for t in picture.plots[0].texts if t.lettering.words.isdigit()}
    assert sorted(places) == sorted(numbers.values())
    assert (places[numbers[left]], places[numbers[right]]) == (min(places.values()), max(places.values()))
    assert not picture.remarks and scheme().remarks


def test_a_slip_in_the_function_is_named():
    assert helpers.function_mark("lab1", lambda **a: 1.73 * line_current_a(**a)).slip == "no_root_three"
    assert (
        helpers.function_mark("lab1", lambda **a: line_current_a(**{**a, "water_c": 82.5})).slip
        == "no_warming"
    )


def test_variants_are_frozen():
    given = LAB.given(Variant("Студент Первый"))
    assert [given[item.name] for item in LAB.givens if item.shown] == [
        "KEV-6000/10",
        110,
        90,
        15,
        70,
        115,
        "KEPR-250/0.4",
        0.5,
        0.94,
    ]
    assert helpers.fingerprint("lab1") == "0580a7ee1933b278"
