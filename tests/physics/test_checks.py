import numpy as np
import pytest

from heatlab.errors import RangeError
from heatlab.physics.checks import checked, chosen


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
