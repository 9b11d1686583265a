import re

import pytest

from heatlab.i18n import using_language
from heatlab.project._audit import Audit
from heatlab.project._downstream import shifts
from heatlab.project._hand_calculation import LINES
from tests.project.test_calculation import on_a_calculator

# Line: the value recomputed by hand, and a word of its cause.
SLIPS = {
    3: (56, "Arithmetic"),
    5: (0.190, "saturated"),
    7: (76.8, "nomogram"),
    9: (61_440, "digit"),
    10: (12.4, "Arithmetic"),
    11: (60.6, "supply's head"),
    12: (307.8, "not 90"),
    14: (3470.9, "wet"),
    16: (0.263, "conductivity"),
    17: (45.6, "1.3 times"),
    18: (2.86, "twice"),
    19: (14.55, "summer"),
    20: (0.405, "twice"),
    21: (762.7, "1.5 MPa"),
    23: (0.081, "Arithmetic"),
    24: (0.406, "Arithmetic"),
    25: (0.442, "wrong way"),
    26: (2.749, "raises the steam"),
    27: (1253, "multiplies"),
    28: (0.13, "more water"),
}
RIGHT_LINES = [1, 2, 4, 6, 8, 13, 15, 22]


def reply(position, verdict):
    return repr(Audit().check(**{f"line{position}": verdict}))


@pytest.mark.parametrize("position", SLIPS)
def test_a_slip_is_found_only_with_the_right_value_and_then_explained(position):
    right, cause = SLIPS[position]
    assert LINES[position - 1].right() == pytest.approx(right, rel=0.003)
    assert reply(position, right).startswith("✓") and cause in reply(position, right)
    for verdict in ("ok", LINES[position - 1].written, 1.1 * right):
        words = reply(position, verdict).partition(": ")[2]
        assert reply(position, verdict).startswith("✗") and not re.search(r"\d", words)


@pytest.mark.parametrize("position", RIGHT_LINES)
def test_a_right_line_is_right_on_a_calculator_and_cannot_be_called_a_slip(position):
    line = LINES[position - 1]
    assert on_a_calculator(line.formula) == pytest.approx(line.written, rel=0.003)
    assert "is right" in reply(position, " OK ") and "is right" in reply(position, "верно")
    assert reply(position, 2 * line.written).startswith("✗")


def test_a_slip_is_called_arithmetic_exactly_when_its_own_formula_gives_the_right_value():
    for position, (right, cause) in SLIPS.items():
        if formula := LINES[position - 1].formula:
            is_arithmetic = position in (3, 9, 10, 14, 17, 20, 23, 24)
            expected = right if is_arithmetic else LINES[position - 1].written
            assert on_a_calculator(formula) == pytest.approx(expected, rel=0.004), cause


def test_a_found_slip_shows_what_it_does_downstream():
    # Nine tenths of section 1's 5.673 m go missing from both pipes.
    assert f"51.27 m → {51.265 - 2 * 0.9 * 5.673:.2f} m" in reply(9, 61_440)
    assert "2.862 kg/s → 4.56 kg/s" in reply(18, "2,86")
    assert "No main result" in reply(10, 12.4)


def test_an_error_travels_only_where_it_is_used():
    moved = shifts({"consumer1_ventilation_kw": 1.3 * 547.2})
    assert moved["network_flow_kg_s"] == pytest.approx(0.3 * 547.2 / 921.59, rel=1e-4)
    assert moved["steam_wet_from_m"] == 0


@pytest.mark.parametrize(
    ("language", "total"), [("en", "Slips found: 20 of 20."), ("ru", "ошибок: 20 из 20.")]
)
def test_the_score_counts_the_lines_settled(language, total):
    with using_language(language):
        audit = Audit()
        audit.check(**{f"line{n}": "ok" for n in RIGHT_LINES}, **{f"line{n}": SLIPS[n][0] for n in SLIPS})
        assert repr(audit.score()).endswith(total)
        audit.check(line3="ok", line5=None)
        assert repr(audit.score()).endswith(": 3.")


@pytest.mark.parametrize(
    ("verdicts", "words"),
    [
        ({"line3": None}, "not answered yet"),
        ({"line3": (56, 0)}, "two numbers"),
        ({"line3": float("nan")}, "not a finite number"),
        ({"line3": "0,056 МВт"}, "found"),
        ({"line99": 1}, "line28"),
        ({}, "line28"),
    ],
)
def test_any_answer_gets_a_sentence(verdicts, words):
    assert words in repr(Audit().check(**verdicts))
