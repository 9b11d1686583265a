import math
from functools import partial

import numpy as np
import pytest

import heatlab
from heatlab.course._registry import load_lab
from heatlab.course._steps import solve
from heatlab.course._variants import Variant
from heatlab.views.slow_flow import slow_flow
from tests.course import helpers
from tests.course.helpers import three_figures as r

LAB = load_lab("lab2")
TERRAIN = {"open": 0.866, "rough": 0.707, "urban": 0.632}
# A handbook's table of air, not the one that heatlab ships.
AIR_C = [-40, -30, -20, -10, 0]
VISCOSITY = [10.04, 10.80, 11.61, 12.43, 13.28]
CONDUCTIVITY = [0.0212, 0.0220, 0.0228, 0.0236, 0.0244]


def by_hand(g, constant=5.78):
    d, length, water, air = g["diameter_mm"] / 1000, g["length_m"], g["water_c"], g["air_c"]
    reynolds = r(g["wind_m_s"] * TERRAIN[g["terrain"]] * d / r(np.interp(air, AIR_C, VISCOSITY)) * 1e6)
    convection = r(0.216 * 0.821 * r(reynolds**0.6) * r(np.interp(air, AIR_C, CONDUCTIVITY)) / d)
    radiation = r(0.9 * constant * (((water + 273) / 100) ** 4 - ((air + 273) / 100) ** 4) / (water - air))
    total = r(convection + radiation)
    rate = r(total * 3.14 * d / (4190 * r(g["flow_t_h"] / 3.6)))
    drop = r((water - air) * (1 - math.exp(-r(rate * length))))
    loss = r(4.19 * r(g["flow_t_h"] / 3.6) * drop)
    return {
        "reynolds": reynolds,
        "convection_w_m2k": convection,
        "radiation_w_m2k": radiation,
        "total_w_m2k": total,
        "linear_loss_kw": r(total * r(3.14 * d * length) * (water - air) / 1000),
        "temperature_drop_c": drop,
        "loss_kw": loss,
        "period_loss_gcal": r(r(loss / 1163) * 24 * g["days"]),
        "critical_length_m": r(r(math.log((water - air) / -air)) / rate),
    }


def by_the_printed_method(g):
    """In kilocalories throughout, with e = 2.71, typed as a Russian student would."""
    d_mm, length, water, air, flow = (
        g[k] for k in ("diameter_mm", "length_m", "water_c", "air_c", "flow_t_h")
    )
    reynolds = 1000 * g["wind_m_s"] * TERRAIN[g["terrain"]] * d_mm / np.interp(air, AIR_C, VISCOSITY)
    convection = 2.16 * 0.821 * reynolds**0.6 * (100 * np.interp(air, AIR_C, CONDUCTIVITY) / 1.163) / d_mm
    radiation = 4.97 * 0.9 * (((water + 273) / 100) ** 4 - ((air + 273) / 100) ** 4) / (water - air)
    total = convection + radiation
    exponent = total * 3.141 * d_mm * length / (1e6 * flow)
    drop = (water - air) * (1 - 2.71**-exponent)
    typed = {
        "reynolds": f"{reynolds:.3g}",
        "convection_w_m2k": f"{convection:.3g} ккал/(час м2 °С)",
        "radiation_w_m2k": f"{radiation:.3g} ккал/ч·м²·°С",
        "total_w_m2k": f"{total:.3g} ккал/(ч·м²·К)",
        "linear_loss_kw": f"{total * 3.141 * d_mm * length * (water - air) / 1000:.0f} ккал/час",
        "temperature_drop_c": f"{drop:.3g} °С",
        "loss_kw": f"{flow * drop / 1000:.3g} Гкал/ч",
        "period_loss_gcal": f"{24 * 1000 * flow * drop * g['days'] / 1e6:.4g} Гкал",
        "critical_length_m": f"{-math.log(1 - water / (water - air)) / exponent * length / 1000:.3g} км",
    }
    return {name: text.replace(".", ",") for name, text in typed.items()}


def water_temperature_c(length_m, diameter_mm, total_w_m2k, flow_t_h, water_c, air_c):
    rate = total_w_m2k * 3.14 * diameter_mm / 1000 / (4200 * flow_t_h / 3.6)
    return air_c + (water_c - air_c) * math.exp(-rate * length_m)


@pytest.mark.parametrize("method", [by_hand, partial(by_hand, constant=5.67), by_the_printed_method])
def test_honest_hand_work_passes(method):
    helpers.assert_hand_work_is_correct("lab2", method)


def test_a_student_reaches_full_marks():
    lab = heatlab.open_lab("lab2", student="Student One")
    lab.answer(**by_hand(lab.given))
    assert lab.score().verdicts == dict.fromkeys(by_hand(lab.given), "correct")
    lab.check_function(water_temperature_c)
    assert (lab.score().points, lab.score().max_points, lab.score().borrowed) == (10, 10, False)


def test_the_example_gives_the_check_values():
    values = solve(LAB.steps, LAB.example)
    expected = {"reynolds": 98_970, "convection_w_m2k": 12.37, "radiation_w_m2k": 6.27, "loss_kw": 1236}
    assert {name: values[name] for name in expected} == pytest.approx(expected, rel=0.003)
    assert values["critical_length_m"] == pytest.approx(31_250, rel=0.003)


@pytest.mark.parametrize("terrain", TERRAIN)
def test_every_variant_is_a_real_pipe_in_a_real_wind(terrain):
    cases = [values for values in helpers.solutions("lab2") if values["terrain"] == terrain]
    names = ("diameter_mm", "length_m", "water_c", "air_c", "wind_m_s", "flow_t_h")
    column = {name: np.array([values[name] for values in cases]) for name in (*names, "loss_kw")}
    pipe = heatlab.bare_pipe_loss(terrain=terrain, **{name: column[name] for name in names})
    # Equal only where forced convection outweighs free.
    assert column["loss_kw"] == pytest.approx(pipe.loss_kw)
    assert pipe.reynolds.min() > 1000 and pipe.outlet_c.min() > 15
    assert (pipe.linear_loss_kw / pipe.loss_kw).min() > 1.04
    velocity = column["flow_t_h"] / 3600 / (math.pi / 4 * (column["diameter_mm"] / 1000 - 0.008) ** 2)
    assert velocity.min() > 0.3 and velocity.max() < 2


def test_the_explorer_can_be_set_to_every_variant():
    helpers.assert_sliders_reach(slow_flow, helpers.givens("lab2"))


def excess(g):
    return g["water_c"] - g["air_c"]


def exponent(g, a):
    return a["total_w_m2k"] * math.pi * g["diameter_mm"] / 1000 * g["length_m"] / (1164 * g["flow_t_h"])


SLIPS = [
    ("reynolds", "mm_for_m", lambda g, a: 1000 * a["reynolds"]),
    ("reynolds", "no_terrain_factor", lambda g, a: a["reynolds"] / TERRAIN[g["terrain"]]),
    ("convection_w_m2k", "no_angle_factor", lambda g, a: a["convection_w_m2k"] / 0.821),
    ("convection_w_m2k", "kcal_for_w", lambda g, a: a["convection_w_m2k"] / 1.163),
    (
        "radiation_w_m2k",
        "celsius_for_kelvin",
        lambda g, a: 0.9 * 5.67 * ((g["water_c"] / 100) ** 4 - (g["air_c"] / 100) ** 4) / excess(g),
    ),
    ("radiation_w_m2k", "no_emissivity", lambda g, a: a["radiation_w_m2k"] / 0.9),
    (
        "linear_loss_kw",
        "air_sign",
        lambda g, a: a["linear_loss_kw"] / excess(g) * (g["water_c"] + g["air_c"]),
    ),
    ("temperature_drop_c", "linear", lambda g, a: excess(g) * exponent(g, a)),
    ("temperature_drop_c", "t_h_for_kg_s", lambda g, a: excess(g) * (1 - math.exp(-exponent(g, a) / 3.6))),
    ("loss_kw", "t_h_for_kg_s", lambda g, a: 4.19 * g["flow_t_h"] * a["temperature_drop_c"]),
    ("loss_kw", "linear", lambda g, a: a["linear_loss_kw"]),
    ("period_loss_gcal", "days_for_hours", lambda g, a: a["loss_kw"] / 1163 * g["days"]),
    ("critical_length_m", "log10_for_ln", lambda g, a: a["critical_length_m"] / 2.303),
]


@pytest.mark.parametrize(("step", "slip", "slipped"), SLIPS)
def test_a_wrong_method_fails_and_is_named(step, slip, slipped):
    helpers.assert_slip_is_named("lab2", by_hand, step, slip, slipped)


def test_a_slip_in_the_function_is_named():
    def in_tonnes(flow_t_h, **others):
        return water_temperature_c(flow_t_h=3.6 * flow_t_h, **others)

    assert helpers.function_mark("lab2", in_tonnes).slip == "t_h_for_kg_s"


def test_variants_are_frozen():
    assert LAB.given(Variant("Студент Первый")) == {
        "diameter_mm": 108,
        "length_m": 1500,
        "water_c": 140,
        "air_c": -20,
        "wind_m_s": 7.5,
        "flow_t_h": 30,
        "terrain": "urban",
        "days": 23,
    }
    assert LAB.given(Variant(number=17, course_key="осень 2026")) == {
        "diameter_mm": 159,
        "length_m": 1800,
        "water_c": 100,
        "air_c": -7,
        "wind_m_s": 9.0,
        "flow_t_h": 55,
        "terrain": "urban",
        "days": 21,
    }
    assert helpers.fingerprint("lab2") == "a38b3c0df053a9c2"
