"""Copied numbers and conclusions are flagged on both sides, and honest work never is."""

import random

import pytest

from heatlab.course._registry import LAB_NAMES, load_lab
from heatlab.course._steps import ChoiceStep, Known
from heatlab.course._variants import Variant
from heatlab.grading._assessment import assess
from heatlab.grading._likeness import find_likenesses, flag_numbers_of_the_absent
from heatlab.grading._results import Result
from heatlab.grading.intake._roster import Roster, Student
from tests.grading.helpers import ONE, THREE, TWO, record, right_answers

LAB2 = load_lab("lab2")
TEXT = "The water cools along the pipe by 17.1 K, so the linear estimate of 4011 kW is too high."
RUSSIAN = "Вода остывает по длине трубы, поэтому линейная оценка потерь оказалась заметно завышенной."
OPENING = "In this laboratory work I have studied the heat losses of a bare pipe in the open air."


def result(name, answers=None, conclusion="", lab=LAB2):
    student = Student(name)
    marked = Result(student, student.variant(""))
    answers = right_answers(name) if answers is None else answers
    saved = [record(name, lab=lab.name, answers=answers, conclusion=conclusion)]
    assess(marked, lab, Roster([student]), saved=saved, rerun=None)
    return marked


def found(fresh, earlier=(), lab=LAB2):
    likenesses = list(find_likenesses(lab, fresh, earlier))
    assert all(each.student.name in flag for *pair, flag in likenesses for each in pair)
    return sorted((each.flag.kind, each.result.student.name) for each in likenesses)


@pytest.mark.parametrize("count", [9, 6])
@pytest.mark.parametrize("is_author_first", [True, False])
def test_a_classmates_numbers_are_found_even_rounded_or_in_another_grading(count, is_author_first):
    taken = {name: float(f"{value:.3g}") for name, value in list(right_answers(ONE).items())[:count]}
    pair = [result(ONE), result(TWO, {**right_answers(TWO), **taken})][:: 1 if is_author_first else -1]
    assert found(pair[1:], [pair[0], result(THREE)]) == [("same_numbers", ONE), ("same_numbers", TWO)]


def test_the_numbers_of_one_who_handed_in_nothing_are_known_too():
    copier = result(TWO, right_answers(ONE))
    flag_numbers_of_the_absent(
        LAB2, [copier, *(Result(Student(name), Variant(name)) for name in (THREE, ONE))]
    )
    assert copier.flags == [f"The numbers of {TWO} are those of the variant of {ONE}."]


@pytest.mark.parametrize(
    ("one", "other", "is_alike"),
    [
        (TEXT, TEXT.upper().replace("17.1", "9,5").replace("4011", "12 300"), True),
        (TEXT, TEXT.replace("too high", "overstated"), True),
        (RUSSIAN, RUSSIAN.replace("завышенной", "завышена").replace(",", ""), True),
        (
            f"{TEXT} {RUSSIAN}",
            f"{OPENING} {TEXT} {RUSSIAN} I would insulate it before next winter comes.",
            True,
        ),
        (*["The water cools along the pipe, so the linear estimate is too high."] * 2, True),
        ("The water cools.", "The water cools.", False),
        (
            TEXT,
            "Since the water cools along the pipe, less is lost than a constant temperature suggests.",
            False,
        ),
        (f"{LAB2.conclusion} Much is lost.", f"{LAB2.conclusion} It freezes.", False),
    ],
)
def test_conclusions(one, other, is_alike):
    flags = found([result(ONE, conclusion=one)], [result(TWO, conclusion=other)])
    assert flags == [("same_conclusion", ONE), ("same_conclusion", TWO)] * is_alike


def test_an_opening_that_the_class_shares_does_not_count_but_a_ring_of_copies_does():
    texts = [f"{OPENING} {TEXT}"] * 7 + [f"{OPENING} Mine is {'x' * n}." for n in range(13)]
    results = [result(f"Student N{n}", {}, text) for n, text in enumerate(texts)]
    assert {name for _kind, name in found(results)} == {f"Student N{n}" for n in range(7)}


def honest_answers(lab, name, chance):
    """Rounded answers; every second student makes one of the usual slips and carries it on."""
    values, answers = lab.given(Variant(name)), {}
    slips = [(step, slip) for step in lab.asked.values() for slip in step.slips]
    slipped, slip = chance.choice(slips) if chance.random() < 0.5 else (None, None)
    for step in lab.steps:
        try:
            value = slip.result(step.compute, values) if step is slipped else step.compute(Known(values))
            is_number = step.points and not isinstance(step, ChoiceStep)
            values[step.name] = answers[step.name] = float(f"{value:.4g}") if is_number else value
        except (ArithmeticError, ValueError, TypeError):
            break
    return {name: value for name, value in answers.items() if name in lab.asked}


@pytest.mark.parametrize("name", LAB_NAMES)
def test_honest_work_on_300_variants_raises_no_flag(name):
    """The projects are slow to solve, and have fewer."""
    lab, chance, results = load_lab(name), random.Random(1), []
    sentences = [
        OPENING,
        TEXT,
        RUSSIAN,
        lab.conclusion,
        "Insulation would pay for itself in one heating season.",
    ]
    count = {"project": 120, "district": 12}.get(name, 300)
    if count < 100:  # in so small a class, a sentence that a few share is a likeness
        sentences = [lab.conclusion] * 2
    for student in (Student(f"Student N{number}") for number in range(count)):
        answers = honest_answers(lab, student.name, chance)
        conclusion = f"{' '.join(chance.sample(sentences, 2))} I got {list(answers.values())[-3:]}."
        results.append(result(student.name, answers, conclusion, lab))
    assert sum(each.score.points < each.score.max_points - 1 for each in results) > min(20, count // 15)
    assert found(results, lab=lab) == []
