import json
import math
from decimal import Decimal

import numpy as np
import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import heatlab
from heatlab.course import _records
from heatlab.course._function_plot import function_explorer
from heatlab.course._registry import load_lab
from heatlab.course._score import mark_card
from heatlab.course._variants import Variant
from heatlab.physics import air, bare_pipe
from tests.course.labs.test_lab2 import by_hand, water_temperature_c

LAB = load_lab("lab2")


@pytest.fixture
def lab():
    return heatlab.open_lab("lab2", student="Student One")


@pytest.fixture
def right(lab):
    return by_hand(lab.given)


@pytest.fixture
def emitted():
    found = []
    _records.set_hook(found.append)
    yield found
    _records.set_hook(None)


def test_a_blank_name_runs_as_a_demonstration(capsys):
    heatlab.open_lab("lab2", student="  ")
    assert "demonstration variant" in capsys.readouterr().out


def test_an_unknown_lab_lists_the_known_ones():
    with pytest.raises(heatlab.InputError, match="lab1, lab2"):
        heatlab.open_lab("lab9")


def test_changing_given_changes_nothing(lab, right):
    lab.given["diameter_mm"] = 1
    lab.answer(**right)
    assert lab.score().points == 9


@pytest.mark.parametrize(
    ("value", "sentence"),
    [
        (None, "not answered yet"),
        (..., "not answered yet"),
        ("", "not answered yet"),
        (math.nan, "not a finite number"),
        (-math.inf, "not a finite number"),
        (10**400, "not a finite number"),
        ((-8) ** 0.6, "complex number"),
        ((12, 37), "reads 12,5 as two numbers"),
        ((4, 19 * 3.5, 6), "reads 12,5 as two numbers"),
        ([1, 2], "type list"),
        (np.arange(3), "type ndarray"),
        (True, "type bool"),
        (math.sqrt, "type builtin_function"),
        ({"a": 1}, "type dict"),
        ("twelve", "not a number"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_bad_value_gets_a_sentence_and_loses_no_other_answer(lab, right, capsys, value, sentence):
    lab.answer(loss_kw=value, reynolds=right["reynolds"])
    assert sentence in capsys.readouterr().out
    assert (lab.score().verdicts["loss_kw"], lab.score().points) == ("missing", 1)


@pytest.mark.parametrize(
    "kind", [np.float32, np.atleast_1d, Decimal, str, lambda kw: pint.Quantity(kw / 1000, "MW")]
)
def test_any_kind_of_number_will_do(lab, right, kind):
    lab.answer(loss_kw=kind(right["loss_kw"]))
    assert lab.score().verdicts["loss_kw"] == "correct"


def test_a_misspelt_or_missing_step_name_gets_a_sentence(lab, capsys):
    lab.answer(Reynold=1, self=2)
    lab.answer(98_900)
    shown = capsys.readouterr().out
    assert (
        "Did you mean reynolds?" in shown and "The steps are: reynolds," in shown and "Name the step" in shown
    )


def test_a_cyrillic_letter_in_a_step_name_is_pointed_out(lab, capsys):
    lab.answer(**{"r\N{CYRILLIC SMALL LETTER IE}ynolds": 1})
    assert "Cyrillic letters" in capsys.readouterr().out


def test_the_last_answer_counts_but_a_blank_erases_nothing(lab, right, capsys):
    for value in (1, right["reynolds"], None):
        lab.answer(reynolds=value)
    assert lab.score().verdicts["reynolds"] == "correct"
    assert "your earlier one stands" in capsys.readouterr().out


def test_follow_through_reaches_across_skipped_steps_in_any_order(lab, right, capsys):
    lab.answer(total_w_m2k=right["convection_w_m2k"] * 2**0.6 + right["radiation_w_m2k"])
    assert lab.score().verdicts["total_w_m2k"] == "wrong"
    lab.answer(reynolds=2 * right["reynolds"])
    found = lab.score().marks["total_w_m2k"]
    assert found.verdict == "follow_through" and found.hint.endswith("mend: Reynolds number of the wind.")


def test_nothing_follows_from_an_absurd_answer(lab):
    lab.answer(convection_w_m2k=3e-7, radiation_w_m2k=4e-7, total_w_m2k=7e-7)
    assert lab.score().points == 0
    assert "too far off to follow" in lab.score().marks["total_w_m2k"].hint


def test_a_wrong_answers_hint_does_not_depend_on_the_variant_or_on_which_way_it_is_off():
    hints = set()
    for number, factor in ((1, 0.5), (2, 1.9)):
        lab = heatlab.open_lab("lab2", variant=number)
        lab.answer(reynolds=factor * by_hand(lab.given)["reynolds"])
        hints.add(lab.score().marks["reynolds"].hint)
    assert len(hints) == 1


def test_a_near_miss_is_told_so(lab, right):
    lab.answer(reynolds=1.035 * right["reynolds"])
    assert lab.score().marks["reynolds"].hint.startswith("This is close.")


@pytest.mark.parametrize(
    "answer", ["yes", " YES ", True, "the protection trips", "Да.", "защита срабатывает"]
)
def test_a_choice_by_key_or_label(answer):
    lab = heatlab.open_lab("lab1", variant=1)
    lab.answer(trips=answer)
    assert lab.score().marks["trips"].answer == "The protection trips"


def test_a_bad_choice_and_half_a_scheme_say_what_is_wanted(capsys):
    heatlab.open_lab("lab1", variant=1).answer(
        trips="maybe", water_parts={"filter": 3, "bypass": None}, steam_parts=4
    )
    shown = capsys.readouterr().out
    assert (
        '"yes" (The protection trips)' in shown
        and "no number yet: feed_pump" in shown
        and "its number" in shown
    )


def test_a_misspelt_part_of_a_scheme_is_named(capsys):
    lab = heatlab.open_lab("lab1", variant=1)
    lab.answer(water_parts={**lab.given["water_scheme"], "filtre": 3})
    assert "has no part “filtre”" in capsys.readouterr().out


def test_a_students_text_stays_text(lab):
    lab.answer(loss_kw="5 <b>$x$")
    html = mark_card(lab.score().marks["loss_kw"])["text/html"]
    assert "&lt;b&gt;<span>$</span>x" in html


def stops(**arguments):
    return 1 / 0


@pytest.mark.parametrize(
    ("function", "verdict", "hint"),
    [
        (None, "missing", ""),
        (lambda **a: None, "missing", "must end with return"),
        (stops, "wrong", "ZeroDivisionError"),
        (lambda length_m: 1, "wrong", "TypeError"),
        (lambda **a: math.nan, "wrong", "not a finite number"),
        (lambda **a: 86.5, "wrong", "Plot it"),
        (lambda **a: water_temperature_c(**a) if a["air_c"] < 0 else None, "wrong", "every branch"),
        (lambda a, b, c, d, e, f: water_temperature_c(a, b, c, d, e, f), "correct", ""),
    ],
)
def test_verdicts_on_a_function(lab, function, verdict, hint):
    lab.check_function(function)
    assert lab.score().function.verdict == verdict and hint in lab.score().function.hint


def test_a_function_that_calls_the_solution_is_noticed_but_one_that_reads_a_table_is_not(lab):
    def borrowing(water_c, air_c, **pipe):
        exponent = bare_pipe.cooling_exponent(**pipe)
        return water_c - bare_pipe.temperature_drop_c(exponent=exponent, water_c=water_c, air_c=air_c)

    lab.check_function(borrowing)
    assert lab.score().borrowed and lab.score().function.verdict == "correct"
    lab.check_function(lambda **a: water_temperature_c(**a) + 0 * air.prandtl(temperature_c=0))
    assert not lab.score().borrowed


def test_a_call_in_place_of_the_function_gets_a_sentence(lab, capsys):
    lab.check_function(86.5)
    lab.plot_function(86.5)
    assert capsys.readouterr().out.count("with no brackets") == 2


@pytest.mark.parametrize(
    ("function", "remark"),
    [(None, "no number yet"), (stops, "ZeroDivisionError"), (lambda **a: 1e6, "outside the plot")],
)
def test_the_plot_says_why_there_is_no_curve(function, remark):
    assert remark in function_explorer(LAB.function, function)().summary()


def test_records_hold_raw_values_and_give_the_same_score_elsewhere(emitted):
    lab = heatlab.open_lab("lab2", "Student One", course_key="autumn")
    lab.answer(reynolds=by_hand(lab.given)["reynolds"], loss_kw="1,06 Гкал/ч", total_w_m2k=math.nan)
    assert emitted[1]["answers"]["loss_kw"] == "1,06 Гкал/ч"
    lab.check_function(water_temperature_c)
    lab.conclude("  It cools.\n")
    # Duplicated blank cells, and another variant opened on the way.
    lab.check_function(lambda **a: None)
    lab.conclude("\n")
    heatlab.open_lab("lab2", variant=3).answer(reynolds=1)

    own, other = _records.collect(json.loads(json.dumps(emitted, allow_nan=False)))
    assert (own.variant, other.variant) == (Variant("Student One", None, "autumn"), Variant("", 3))
    assert own.score(LAB).marks == lab.score().marks
    assert (own.score(LAB).points, own.conclusion) == (2, "It cools.")


def test_a_record_of_the_first_version_opens_for_ever():
    stored = """{"version": 1, "lab": "lab2", "student": "Студент Первый", "variant": null, "course_key": "",
                 "answers": {"reynolds": 44100, "loss_kw": "1,75 Гкал/ч", "total_w_m2k": {"$kind": "nan"}}}"""
    (work,) = _records.collect([json.loads(stored)])
    assert work.score(LAB).points == 2


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=6),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["$kind", "filter"]), inner),
    max_leaves=4,
)


@pytest.mark.parametrize("name", ["lab1", "lab3"])
@settings(derandomize=True, deadline=None, max_examples=40)
@given(data=st.data())
def test_marking_survives_whatever_a_damaged_record_holds(name, data):
    lab = load_lab(name)
    content = {
        "answers": data.draw(st.dictionaries(st.sampled_from(list(lab.asked)), JSON) | JSON),
        "function": {"outputs": data.draw(JSON | JSON.map(lambda v: [v] * 12)), "error": data.draw(JSON)},
        "conclusion": data.draw(JSON),
    }
    (work,) = _records.collect(
        [data.draw(JSON), {"version": 1}, _records.emit(name, Variant("a"), **content)]
    )
    assert work.score(lab).points < lab.max_points / 4
