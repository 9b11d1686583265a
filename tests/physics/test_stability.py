import pytest
from pytest import approx

from heatlab.errors import RangeError
from heatlab.physics.stability import flow_after_shutoff, hydraulic_stability


@pytest.mark.parametrize("open_share", [0, 0.3, 1])
def test_the_main_and_the_consumers_share_the_pumps_head(open_share):
    stability = hydraulic_stability(available_head_m=20, pump_head_m=70)
    flow = flow_after_shutoff(stability=stability, open_share=open_share)
    assert 50 * (open_share * flow) ** 2 + 20 * flow**2 == approx(70)


def test_a_consumer_cannot_have_more_head_than_the_pump():
    with pytest.raises(RangeError, match="available_head_m"):
        hydraulic_stability(available_head_m=80, pump_head_m=70)
