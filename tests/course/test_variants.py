import hashlib
import unicodedata
from collections import Counter

import pytest

import heatlab
from heatlab.course._variants import Dice, Variant


@pytest.mark.parametrize(
    "spelling",
    [
        "четвертый-второй студент",
        "СТУДЕНТ\u00a0 ЧЕТВЁРТЫЙ - ВТОРОЙ\t",
        "\ufeffСтуде\u0301нт Четвëртый–Второй\u200b",
        unicodedata.normalize("NFD", "Студент Четвёртый-Второй"),
    ],
)
def test_spellings_of_one_name(spelling):
    assert Variant(spelling).seed == Variant("Студент Четвёртый-Второй").seed


def test_what_does_make_another_variant():
    variants = [Variant("Student One"), Variant("Student One Junior"), Variant("Student One", course_key="a")]
    variants += [Variant("17"), Variant(number=17), Variant(number=0), Variant()]
    assert len({variant.seed for variant in variants}) == len(variants)


def test_a_number_decides_over_the_name_and_the_key_forgives_case_and_spaces():
    assert Variant("Student One", 17, "Осень 26").seed == Variant("", 17, " осень26").seed
    assert (
        heatlab.open_lab("lab2", variant=" 17").given
        == heatlab.open_lab("Lab 2", "Student Two", variant=17).given
    )


@pytest.mark.parametrize(
    "arguments", [{"variant": -1}, {"variant": 1.5}, {"variant": "x"}, {"variant": True}, {"student": 17}]
)
def test_a_bad_identity_is_refused(arguments):
    with pytest.raises(heatlab.InputError, match=r"whole number|as text"):
        heatlab.open_lab("lab2", **arguments)


def test_a_choice_is_plain_sha256():
    expected = int(hashlib.sha256(b"seed\nname").hexdigest(), 16) % 1000
    assert Dice("seed").pick("name", range(1000)) == expected


def test_numbers_are_round_even_and_reach_both_ends():
    counts = Counter(Dice(str(seed)).between("x", 0.1, 0.7, step=0.1) for seed in range(3500))
    assert sorted(counts) == [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]
    assert min(counts.values()) > 430
