"""The district's variants, and the marks for its calculations and choices."""

import hashlib
import json
from functools import cache

import pytest

from heatlab.course._marking import mark, mark_steps
from heatlab.course._registry import load_lab
from heatlab.course._steps import Known, solve
from heatlab.course._variants import Variant
from heatlab.i18n import using_language
from heatlab.project.district._design import good_choices, return_window, worked
from heatlab.project.district._lab import EXAMPLE, EXAMPLE_CHOICES, example_design
from tests.project.district.by_hand import Student, friction_pa_m

LAB = load_lab("district")


@cache
def givens():
    return [LAB.given(Variant(number=number)) for number in range(1, 301)]


def lost(given, answers):
    marks = mark_steps(LAB.steps, given, answers)
    return {name: each for name, each in marks.items() if not each.points}


def on_the_example(name, choice):
    """The mark for one choice that differs from the worked example's."""
    return mark_steps(LAB.steps, EXAMPLE, EXAMPLE_CHOICES | {"adopt": "yes", name: choice})[name]


def test_the_variants_never_change():
    assert (
        hashlib.sha256(json.dumps(givens(), sort_keys=True).encode()).hexdigest()[:16] == "bce881d7b5cc0879"
    )


def test_every_plan_is_a_district_of_its_own_on_uneven_ground():
    assert {given["quarters"] for given in givens()} == set(range(6, 13))
    assert len({json.dumps(given) for given in givens()}) == len(givens())
    for given in givens():
        assert given["city"] != EXAMPLE["city"]
        level_m = given["source_elevation_m"]
        for n in range(1, given["main_sections"] + 1):
            rise_m, level_m = given[f"section{n}_elevation_m"] - level_m, given[f"section{n}_elevation_m"]
            assert 0.002 < abs(rise_m) / given[f"section{n}_length_m"] < 0.03


@pytest.mark.parametrize("number", range(1, 9))
def test_a_variant_has_a_design_that_passes_and_oversizing_does_not(number):
    """tools/districts.py looks for the passing design in a thousand."""
    variant = Variant(number=number)
    given, key = LAB.given(variant), LAB.solution(variant)
    work = worked(given, good_choices(given))
    assert work.findings == []
    assert work.task.layout.routes[0] == list(range(1, given["main_sections"] + 1))
    assert lost(given, {name: key[name] for name in LAB.asked}) == {}
    oversized = Student(given, wider=1, insulation_mm=120, spare=1.3).answers
    assert "at most 6 % more" in mark_steps(LAB.steps, given, oversized)["adopt"].hint


@pytest.mark.parametrize("index", range(6))
def test_a_design_made_by_hand_from_the_notebook_earns_every_mark(index):
    given = givens()[index]
    answers = Student(given).answers
    assert {each.verdict for each in mark_steps(LAB.steps, given, answers).values()} == {"correct"}
    assert answers["loop_height_m"] != good_choices(given)["loop_height_m"] or (
        answers["static_head_m"] != good_choices(given)["static_head_m"]
    )


def test_oversizing_breaks_no_rule_but_that_of_cost():
    given = givens()[0]
    assert list(lost(given, Student(given, wider=2, insulation_mm=100).answers)) == ["adopt"]


def test_one_slip_carried_through_costs_one_calculation():
    given = givens()[0]
    marks = mark_steps(LAB.steps, given, Student(given, public=1).answers)
    assert marks["consumer1_heating_kw"].slip == "no_public"
    for name in ("network_load_kw", "section1_flow_kg_s", "section1_friction_pa_m", "recirculation_kg_s"):
        assert marks[name].verdict == "follow_through", name


def test_the_function_is_marked():
    variant = Variant(number=1)
    for function, verdict in (
        (friction_pa_m, "correct"),
        (lambda **given: 1.05 * friction_pa_m(**given), "wrong"),
    ):
        assert (
            mark(LAB, variant, {}, LAB.function.trial(function, LAB.probes(variant))).function.verdict
            == verdict
        )


def test_the_example_passes_and_needs_its_booster_as_the_notebook_says():
    assert example_design().findings == []
    assert on_the_example("adopt", "yes").verdict == "correct"
    work = worked(EXAMPLE, EXAMPLE_CHOICES | {"booster": "none"})
    assert [round(head_m) for head_m in return_window(work.task, work.values)[:2]] == [29, 27]


def sizes(**changes):
    return EXAMPLE_CHOICES["diameters"] | {name[1:]: dn for name, dn in changes.items()}


@pytest.mark.parametrize(
    ("name", "choice", "words"),
    [
        (
            "diameters",
            sizes(s2=200, s9=50),
            "allowed specific loss and 3.5 m/s. Where: “section 2”, “section 9”",
        ),
        ("diameters", sizes(s7=None, s13=100), "each needs a size. Where: “section 7”, “section 13”"),
        ("booster", "none", "no return head meets both of these rules. The return must stand 5 m above"),
        ("booster", {"section": 40, "return_m": 6}, "no section 40"),
        ("booster", {"section": 1, "supply_m": 100, "return_m": 100}, "Boosters must not give more head"),
        ("return_head_m", 25, "5 m above every directly connected building. Where: “Q"),
        ("return_head_m", 40, "no more than 60 m on radiators"),
        ("static_head_m", 25, "must stay full"),
        ("static_head_m", 55, "radiators must bear no more than 60 m"),
        ("network_pump", {"flow_m3_h": 500, "head_m": 63}, "must give the design flow and head"),
        ("network_pump", {"flow_m3_h": 533, "head_m": 100}, "1.6 times the head"),
        ("makeup_pump", {"flow_m3_h": 20, "head_m": 33}, "must give the design flow and head"),
        ("insulation_mm", 20, "heat loss must stay within"),
        ("loop_height_m", 5, "bending stress"),
        ("loop_height_m", 9, "no more than 1.5 times as far"),
        ("boilers", {"output_mw": 23.26, "count": 2}, "With one boiler out"),
        ("boilers", {"output_mw": 4.65, "count": 9}, "two to six"),
        ("boilers", {"output_mw": 35, "count": 5}, "No more than one boiler"),
    ],
)
def test_a_choice_that_breaks_a_rule_is_told_which(name, choice, words):
    verdict = on_the_example(name, choice)
    assert verdict.verdict == "wrong"
    assert words in verdict.hint


@pytest.mark.parametrize(
    ("name", "choice"),
    [
        ("diameters", sizes(s1="DN 400", s12="Ду175")),
        ("booster", {"section": 3, "return_m": "8 м", "supply_m": 0}),
        ("return_head_m", "30,5"),
        ("static_head_m", 40),
        ("network_pump", {"flow_m3_h": 630, "head_m": 70}),
        ("insulation_mm", "8 cm"),
        ("loop_height_m", 7),
        ("boilers", {"output_mw": "20 Гкал/ч", "count": 3}),
        ("adopt", "Да"),
    ],
)
def test_another_choice_within_the_rules_is_as_right(name, choice):
    assert on_the_example(name, choice).verdict == "correct"


@pytest.mark.parametrize(
    ("name", "typed", "mend"),
    [
        ("diameters", [350, 300], "curly brackets"),
        ("diameters", {350, 300}, "curly brackets"),
        ("diameters", 300, "curly brackets"),
        ("diameters", {"Q1": 300}, "curly brackets"),
        ("diameters", {1: 359}, "The sizes are: 32, 40"),
        ("booster", 6, '"none"'),
        ("booster", {"return_m": 6}, "curly brackets"),
        ("return_head_m", 195, "from 1 to 150 m"),
        ("network_pump", {"flow": 533, "head": 63}, '"flow_m3_h"'),
        ("insulation_mm", 0.05, "from 10 to 300 mm"),
        ("boilers", {"output_mw": 11630, "count": 4}, "to 250 MW"),
        ("boilers", {"output_mw": 11.63, "count": 3.4}, "whole number"),
        ("adopt", "no", '"yes"'),
    ],
)
def test_a_choice_that_cannot_be_read_gets_the_mend(name, typed, mend):
    verdict = on_the_example(name, typed)
    assert verdict.verdict == "missing"
    assert mend in verdict.hint


@pytest.mark.parametrize("dn", [32, 800])
@pytest.mark.parametrize("end", [0, 1])
def test_choices_at_the_ends_of_their_ranges_spoil_no_other_mark(dn, end):
    given = givens()[0]
    ends = {
        "booster": ("нет", {"section": 2, "supply_m": 100, "return_m": 100}),
        "return_head_m": (1, 150),
        "static_head_m": (150, 1),
        "insulation_mm": (10, 300),
        "loop_height_m": (0.5, 30),
        "boilers": ({"output_mw": 0.1, "count": 1}, {"output_mw": 250, "count": 100}),
    }
    answers = Student(given).answers | {name: both[end] for name, both in ends.items()}
    answers["diameters"] = dict.fromkeys(answers["diameters"], dn)
    marks = lost(given, answers)
    assert {"adopt", "boilers", "static_head_m"} <= marks.keys()
    assert marks.keys().isdisjoint(["network_load_kw", "section1_flow_kg_s", "substation_first_kw"])


def test_pipes_that_are_cheap_because_too_narrow_earn_nothing_for_economy():
    answers = EXAMPLE_CHOICES | {"diameters": sizes(s1=300), "adopt": "yes"}
    assert "A cost counts only if" in lost(EXAMPLE, answers)["adopt"].hint


def test_a_calculation_is_checked_on_the_students_pipe_and_waits_for_it():
    answer = {"section1_friction_pa_m": 57.77}  # the example's DN 350
    assert "until you have chosen: Diameters" in lost(EXAMPLE, answer)["section1_friction_pa_m"].hint
    assert "until you have chosen: Diameters" in lost(EXAMPLE, {"booster": "none"})["booster"].hint
    assert "section1_friction_pa_m" not in lost(EXAMPLE, answer | {"diameters": sizes()})
    assert lost(EXAMPLE, answer | {"diameters": sizes(s1=400)})["section1_friction_pa_m"].verdict == "wrong"


def test_a_broken_rule_is_named_in_russian_too():
    with using_language("ru"):
        hint = on_the_example("return_head_m", 25).hint
    assert hint.startswith("Нарушено правило.") and "Кв." in hint


def test_every_question_for_the_defence_keeps_the_design_and_moves_its_step():
    before = solve(LAB.steps, EXAMPLE | EXAMPLE_CHOICES)
    ratios = [
        solve(LAB.steps, EXAMPLE | each.change(Known(before)))[each.step] / before[each.step]
        for each in LAB.what_ifs
    ]
    assert 1.3 < ratios[0] < 2 and 1 < ratios[1] < 1.3 and ratios[2] < 0.25
    assert ratios[3] == pytest.approx((1 / 3500 + 2e-4) / (1 / 3500 + 1e-4))
