import math

import pytest

import heatlab
from heatlab.course._marking import mark_steps
from heatlab.course._registry import load_lab
from heatlab.course._variants import Variant
from heatlab.physics.regulation import break_point_c
from heatlab.views.district_main import district_main
from tests.course import helpers
from tests.course.helpers import three_figures as r

LAB = load_lab("lab3")
BORES = {125: 125, 150: 150, 175: 184, 200: 207, 250: 259, 300: 309, 350: 359, 400: 412, 450: 466, 500: 514}
BORES |= {600: 614, 700: 702, 800: 800}
BOILING_MPA = {130: 0.270, 140: 0.362, 150: 0.476}


def friction_pa_m(flow_t_h, bore_mm, rounded=r):
    d = bore_mm / 1000
    velocity = 4 * flow_t_h / 3.6 / (958 * math.pi * d**2)
    factor = rounded(0.11 * (0.0005 / d + 68 * 0.294e-6 / (velocity * d)) ** 0.25)
    return rounded(factor / d * 958 * rounded(velocity) ** 2 / 2)


def size(flow_t_h, limit):
    least_mm = r(1000 * (1.39e-5 * (flow_t_h / 3.6) ** 2 / limit) ** (1 / 5.25))
    return next(dn for dn, bore in BORES.items() if bore >= least_mm)


def by_hand(g):
    is_open, hot = g["system"] == "open", 3600 * g["hot_water_mw"] / 4.19
    total_mw = g["heating_mw"] + g["ventilation_mw"] + g["hot_water_mw"]
    a = {
        "heating_flow_t_h": r(3600 * (g["heating_mw"] + g["ventilation_mw"]) / 4.19 / (g["supply_c"] - 70)),
        "open_flow_t_h": r(hot / 55),
        "parallel_flow_t_h": r(hot / 40),
        "two_stage_flow_t_h": r(
            r(hot / (70 - g["break_return_c"])) * ((60 - g["break_return_c"]) / 50 + 0.2)
        ),
        "k3": ((0.8, 0.6) if is_open else (1.2, 1.0))[total_mw >= 100],
        "summer_flow_t_h": r(0.8 * 2.4 * hot / (45 if is_open else 40)),
    }
    a["design_flow_t_h"] = flow = r(a["heating_flow_t_h"] + a["k3"] * a[g["system"] + "_flow_t_h"])
    a["peak_return_flow_t_h"] = r(a["heating_flow_t_h"] - 1.8 * a["open_flow_t_h"])
    pascals = 0
    for section, carried in ((1, flow), (2, r(flow * g["far_share"]))):
        a[f"dn_{section}"] = size(carried, g["limit_pa_m"])
        a[f"friction_{section}_pa_m"] = friction_pa_m(carried, BORES[a[f"dn_{section}"]])
        pascals += a[f"friction_{section}_pa_m"] * g[f"length_{section}_m"]
    a["line_loss_m"] = loss = r(pascals * (1 + g["local_share"]) / 9810)
    a["pump_head_m"] = r(g["source_loss_m"] + 2 * loss + g["consumer_head_m"])
    a["static_head_m"] = max(g[f"elevation_{at}_m"] + 3 * g[f"storeys_{at}"] for at in "ab") + 5
    a["far_return_m"] = r(a["static_head_m"] + loss - g["elevation_b_m"])
    boiling_m = r((BOILING_MPA[g["supply_c"]] - 0.1) * 1e6 / 9810)
    a["boiling_margin_m"] = r(a["far_return_m"] + g["consumer_head_m"] - boiling_m)
    a["pump_flow_m3_h"] = r((a["heating_flow_t_h"] + 1.4 * a["open_flow_t_h"] if is_open else flow) / 0.978)
    a["pump_count"] = math.ceil(a["pump_flow_m3_h"] / g["pump_m3_h"]) + 1
    a["makeup_flow_m3_h"] = r(
        0.0075 * (70 if is_open else 65) * total_mw + is_open * 2.4 * a["open_flow_t_h"]
    )
    a["makeup_count"] = 3 if is_open else 2
    return a


def head_loss_m(flow_t_h, bore_mm, length_m, local_share):
    return friction_pa_m(flow_t_h, bore_mm, rounded=float) * length_m * (1 + local_share) / 9807


def test_honest_hand_work_passes():
    helpers.assert_hand_work_is_correct("lab3", by_hand)


def test_a_student_reaches_full_marks():
    lab = heatlab.open_lab("lab3", student="Студент Первый", course_key="осень")
    lab.answer(**by_hand(lab.given))
    lab.check_function(head_loss_m)
    assert lab.score().points == lab.score().max_points == 36


def test_every_variant_is_a_design_that_works():
    for v in helpers.solutions("lab3"):
        assert v["total_mw"] > 10 and 2.4 * v["hot_water_mw"] < v["heating_mw"]
        assert v["summer_flow_t_h"] < v["pump_flow_m3_h"] and v["peak_return_flow_t_h"] > 0
        assert 0.5 < v["velocity_2_m_s"] < 3 and 0.5 < v["velocity_1_m_s"] < 3
        assert v["dn_1"] >= v["dn_2"] >= 150
        assert 3 * v["storeys_b"] + 5 <= v["far_return_m"] <= 60 and v["boiling_margin_m"] > 0
        assert v["static_head_m"] + v["pump_head_m"] < 160 and 2 <= v["pump_count"] <= 5
    assert {(v["system"] == "open", v["k3"]) for v in helpers.solutions("lab3")} == {
        (True, 0.6),
        (True, 0.8),
        (False, 1.0),
        (False, 1.2),
    }


def test_the_network_solver_agrees_with_the_hand_method_and_finds_no_broken_rule():
    for v in helpers.solutions("lab3")[:150]:
        graph = district_main(v)(
            flow_t_h=v["design_flow_t_h"], dn_1=v["dn_1"], dn_2=v["dn_2"], static_head_m=v["static_head_m"]
        )
        assert not graph.remarks, v
        # The solver takes each pipe at its own temperature.
        assert float(graph.results[0].text.split()[0]) == pytest.approx(v["pump_head_m"], rel=0.012)


@pytest.mark.parametrize("flow", ["design_flow_t_h", "summer_flow_t_h"])
def test_the_explorer_can_be_set_to_every_variant(flow):
    cases = [{**v, "flow_t_h": v[flow]} for v in helpers.solutions("lab3")]
    helpers.assert_sliders_reach(district_main(LAB.example), cases)


@pytest.mark.parametrize(("count", "verdict"), [(4, "wrong"), (5, "follow_through"), (6, "follow_through")])
def test_five_working_pumps_pass_with_or_without_a_standby(count, verdict):
    answers = {"pump_flow_m3_h": 4.5 * LAB.example["pump_m3_h"], "pump_count": count}
    assert mark_steps(LAB.steps, LAB.example, answers)["pump_count"].verdict == verdict


def test_the_return_at_the_break_point_lies_on_the_temperature_graph():
    for supply_c, given_c in {(g["supply_c"], g["break_return_c"]) for g in helpers.givens("lab3")}:
        design = {"design_outdoor_c": -30, "supply_c": supply_c}
        outdoor_c = break_point_c(held_supply_c=70, **design)
        assert round(heatlab.temperature_graph(outdoor_c=outdoor_c, **design).return_c) == given_c


SLIPS = [
    ("heating_flow_t_h", "kg_s_for_t_h", lambda g, a: a["heating_flow_t_h"] / 3.6),
    (
        "heating_flow_t_h",
        "mw_as_gcal",
        lambda g, a: 1000 * (g["heating_mw"] + g["ventilation_mw"]) / (g["supply_c"] - 70),
    ),
    ("parallel_flow_t_h", "design_temperatures", lambda g, a: 859 * g["hot_water_mw"] / (g["supply_c"] - 70)),
    ("summer_flow_t_h", "mean_for_peak", lambda g, a: a["summer_flow_t_h"] / 2.4),
    ("peak_return_flow_t_h", "k4_sign", lambda g, a: a["heating_flow_t_h"] + 1.8 * a["open_flow_t_h"]),
    (
        "friction_1_pa_m",
        "t_h_for_kg_s",
        lambda g, a: friction_pa_m(3.6 * a["design_flow_t_h"], BORES[a["dn_1"]]),
    ),
    ("line_loss_m", "no_fittings", lambda g, a: a["line_loss_m"] / (1 + g["local_share"])),
    ("line_loss_m", "two_pipes_for_one", lambda g, a: 2 * a["line_loss_m"]),
    ("pump_head_m", "one_pipe_for_two", lambda g, a: a["pump_head_m"] - a["line_loss_m"]),
    ("far_return_m", "return_falls", lambda g, a: a["far_return_m"] - 2 * a["line_loss_m"]),
    ("boiling_margin_m", "absolute_for_gauge", lambda g, a: a["boiling_margin_m"] - 10.2),
]


@pytest.mark.parametrize(("step", "slip", "slipped"), SLIPS)
def test_a_wrong_method_fails_and_is_named(step, slip, slipped):
    helpers.assert_slip_is_named("lab3", by_hand, step, slip, slipped)


def test_an_open_systems_make_up_must_cover_the_taps():
    def leaks_only(g, a):
        return 0.525 * (g["heating_mw"] + g["ventilation_mw"] + g["hot_water_mw"])

    helpers.assert_slip_is_named(
        "lab3", by_hand, "makeup_flow_m3_h", "no_draw", leaks_only, applies=lambda g: g["system"] == "open"
    )


def test_a_slip_in_the_function_is_named():
    assert (
        helpers.function_mark("lab3", lambda **a: head_loss_m(**{**a, "local_share": 0})).slip
        == "no_fittings"
    )


def test_variants_are_frozen():
    assert list(LAB.given(Variant("Студент Первый")).values()) == [
        "parallel",
        58,
        5.0,
        8.0,
        140,
        70,
        43,
        0.65,
        1450,
        350,
        80,
        0.3,
        -4,
        9,
        4,
        6,
        23,
        17,
        500,
    ]
    assert helpers.fingerprint("lab3") == "92f006500ed80689"
