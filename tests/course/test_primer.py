import math

import pytest

from heatlab.course.primer import open_primer


def test_the_exercises_pass_on_a_calculators_answers():
    lab = open_primer()
    lab.answer(heat_kw=366.6, flow_kg_s=3.58, reynolds=406_800, mean_difference_k=43.28, area_m2=0.01767)
    lab.check_function(lambda load_kw, supply_c, return_c: load_kw / (4.19 * (supply_c - return_c)))
    assert lab.score().points == lab.score().max_points == 6


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ({"heat_kw": 3.5 * 4.19 * 95 - 70}, "difference in brackets"),
        ({"flow_kg_s": 1200 / 4.19 * (150 - 70)}, "whole denominator"),
        ({"reynolds": 1.2 * 0.1 / 0.295 * 10**-6}, "whole denominator"),
        ({"reynolds": 1.2 * 0.1 / (0.295 * 10e-6)}, "ten times"),
        ({"mean_difference_k": 60 / math.log10(4)}, "natural logarithm"),
    ],
)
def test_the_slip_that_an_exercise_is_about_is_named(capsys, answer, words):
    open_primer().answer(**answer)
    assert words in capsys.readouterr().out
