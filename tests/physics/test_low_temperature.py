from pytest import approx

from heatlab.physics.low_temperature import compare_with_150_70


def test_the_usual_graph_is_its_own_measure():
    same = compare_with_150_70(supply_c=150, return_c=70, outdoor_c=-10, design_outdoor_c=-34)
    assert list(vars(same).values()) == approx([1] * 5)


def test_70_40_by_hand():
    low = compare_with_150_70(supply_c=70, return_c=40, outdoor_c=-34, design_outdoor_c=-34)
    assert low.flow == approx(80 / 30)
    assert low.flow**2 / low.diameter**5.25 == approx(1)
    assert low.radiator_area * 37**1.25 == approx(64.5**1.25)
    assert low.loss_same_pipes == approx((55 - 2) / (110 - 2))
    # The pair loses in proportion to 1/(R + R₀): 2.217 m·K/W at 219 mm, and 1.687 at 318 mm.
    assert low.loss_wider_pipes / low.loss_same_pipes == approx(2.217 / 1.687, rel=0.002)
