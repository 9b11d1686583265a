import numpy as np
import pytest

from heatlab import bare_pipe_loss, temperature_graph
from heatlab._checks import checked, chosen
from heatlab.errors import RangeError


@pytest.mark.parametrize("value", [float("nan"), float("inf"), None, "1,5", [1, "a"], 1j])
def test_what_is_no_finite_number_is_refused_by_name(value):
    with pytest.raises(RangeError, match=r"^length_m is"):
        checked("length_m", value)


def test_an_array_is_reported_at_its_first_fault_with_that_elements_bound():
    with pytest.raises(ValueError, match=r"return_c is 95, but must be below 90\."):
        checked("return_c", np.array([70, 95, 99]), below=np.array([150, 90, 80]))


def test_bounds_say_whether_they_include_their_ends():
    assert checked("share", 1, at_least=1, at_most=1) == 1
    with pytest.raises(RangeError, match="above 0 and below 1"):
        checked("share", 1, above=0, below=1)


def test_a_wrong_choice_lists_the_options():
    with pytest.raises(RangeError, match="terrain is 'city', but must be one of: open, urban"):
        chosen("terrain", "city", ["open", "urban"])


def test_arrays_that_do_not_match_are_named():
    with pytest.raises(RangeError, match=r"supply_c has the shape \(2,\), but must match outdoor_c"):
        temperature_graph(outdoor_c=[0, -5, -10], design_outdoor_c=-34, supply_c=[150, 130])
    pipe = {"diameter_mm": 57, "water_c": 70, "wind_m_s": 4, "flow_t_h": 20}
    with pytest.raises(RangeError, match=r"air_c has the shape \(2,\), but must match length_m"):
        bare_pipe_loss(length_m=[1, 2, 3], air_c=[0, 5], **pipe)
    assert bare_pipe_loss(length_m=[[1], [2], [3]], air_c=[0, 5], **pipe).loss_kw.shape == (3, 2)
