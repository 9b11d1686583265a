"""The traps that raise no error, and the list of what is still missing."""

import pytest

import heatlab
from heatlab.course._registry import LAB_NAMES, load_lab
from heatlab.course._steps import ChoiceStep
from heatlab.course._units import read_number
from heatlab.course._variants import Variant
from heatlab.i18n import using_language
from tests.course.labs.test_lab2 import by_hand, water_temperature_c
from tests.course.test_experiment import observe

OPEN = 'lab = heatlab.open_lab("lab2", student="{}", course_key="{}")'


def notebook(*cells):
    names = {"heatlab": heatlab}
    for cell in cells:
        exec(cell, names)
    return names


@pytest.mark.parametrize("givens", ["globals().update(lab.given)", "given = lab.given"])
@pytest.mark.parametrize("key", ["", "autumn"])
def test_the_demonstrations_numbers_left_in_the_given_cell(capsys, givens, key):
    names = notebook(OPEN.format("", ""), givens, OPEN.format("Student One", key))
    lab, stale = names["lab"], by_hand(heatlab.open_lab("lab2").given)
    # With a slip of its own on top, which would otherwise get the hint.
    lab.answer(reynolds=1000 * stale["reynolds"])
    assert capsys.readouterr().out.count("still holds the demonstration's numbers") == 1
    assert "demonstration's numbers" in lab.score().marks["reynolds"].hint
    assert "demonstration's numbers" in repr(lab.score())

    exec(givens, names)
    lab.answer(reynolds=1000 * by_hand(lab.given)["reynolds"])
    assert "demonstration" not in capsys.readouterr().out + repr(lab.score())


def test_a_given_value_that_the_student_converted_is_not_stale(capsys):
    names = notebook(OPEN.format("Student One", ""), "globals().update(lab.given)", "diameter_mm /= 1000")
    names["lab"].answer(reynolds=1)
    assert "demonstration" not in capsys.readouterr().out


def test_an_answer_worked_by_hand_from_the_demonstrations_table():
    lab = heatlab.open_lab("lab2", "Student One")
    lab.answer(reynolds=float(f"{by_hand(heatlab.open_lab('lab2').given)['reynolds']:.3g}"))
    assert lab.score().marks["reynolds"].hint.startswith("This is the answer for the demonstration's")


@pytest.mark.parametrize("factor", [1e-12, 1e-6, 1e-3, 0.1, 10, 1000, 1e12])
@pytest.mark.parametrize("step", ["reynolds", "loss_kw", "critical_length_m"])
def test_an_answer_off_by_a_power_of_ten_says_so(step, factor):
    lab = heatlab.open_lab("lab2", "Student One")
    lab.answer(**{step: factor * by_hand(lab.given)[step]})
    assert "off by a power of ten" in lab.score().marks[step].hint


def test_a_score_with_no_name_will_not_count():
    assert "will not count" in repr(heatlab.open_lab("lab2").score())
    assert "will not count" not in repr(heatlab.open_lab("lab2", "Student One").score())
    assert "your name" in heatlab.open_lab("lab2", variant=17).score().lacking


def test_the_list_of_what_is_missing_shrinks_to_nothing(monkeypatch):
    lab = heatlab.open_lab("lab2", "Student One")
    right = by_hand(lab.given)
    observe(lab, monkeypatch)
    lab.answer(**{**right, "reynolds": None, "total_w_m2k": None, "critical_length_m": 1})
    assert lab.score().lacking == (
        "answers to steps: 1, 4",
        "right answers to steps: 9",
        "your function",
        "the experiment: press “Record” on its panel",
        "the conclusion",
    )
    lab.answer(**right)
    lab.check_function(water_temperature_c)
    observe(lab, monkeypatch, 50)
    lab.conclude("It cools.")
    assert "Nothing is missing" in repr(lab.score())


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("name", LAB_NAMES)
def test_every_result_as_heatlab_prints_it_can_be_pasted_between_quotes(name, language):
    lab = load_lab(name)
    right = lab.solution(Variant("Student One"))
    for step in (step for step in lab.asked.values() if not isinstance(step, ChoiceStep)):
        for value in (right[step.name], -98971, 1.161e-7):
            with using_language(language):
                text = step.text(value)
            rounding = 0 if step.decimals is None else 0.5 * 10**-step.decimals
            assert read_number(text, step.unit) == pytest.approx(value, rel=6e-4, abs=rounding), text
