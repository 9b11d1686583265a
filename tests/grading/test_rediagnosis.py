import heatlab
from heatlab.grading._assessment import _rediagnosed
from tests.grading.helpers import ONE, TWO


def test_a_step_without_points_never_says_that_it_earned_them():
    def total_mark(student, **answers):
        lab = heatlab.open_lab("lab2", student)
        lab.answer(**answers)
        return lab.score().marks["total_w_m2k"]

    inside = total_mark(ONE, convection_w_m2k=50, radiation_w_m2k=20, total_w_m2k=70)
    own = total_mark(TWO, total_w_m2k=70)
    assert (inside.verdict, own.verdict) == ("follow_through", "wrong") and inside.hint
    shown = _rediagnosed(own, inside)
    assert (shown.verdict, shown.hint) == ("wrong", "")
