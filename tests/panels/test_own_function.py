import math

import numpy as np
import pytest

from heatlab.drawing._marks import unpack
from heatlab.errors import InputError
from heatlab.panels._own_function import explorer_for


def test_a_scalar_function_is_plotted_against_its_first_slider():
    def root(x, scale=3, offset=0):
        return scale * math.sqrt(x) + offset

    picture = explorer_for(root, x=(-8, 16), scale=(1, 5), offset=1)()
    assert picture.summary() == "root: 7"
    x, y = unpack(picture.plots[0].strokes[0].points).T
    assert np.isnan(y[x < 0]).all()
    assert y[-1] == 13


def test_a_dictionary_gives_one_curve_each_and_a_list_gives_a_choice():
    explorer = explorer_for(lambda x, up: {"a": x, "b": x if up == "yes" else -x}, x=(0, 4), up=["no", "yes"])
    assert explorer().summary() == "a: 2\nb: −2"
    assert explorer(up="yes").summary() == "a: 2\nb: 2"


@pytest.mark.parametrize(
    ("function", "ranges", "mend"),
    [
        (3.0, {"x": (0, 1)}, "without brackets"),
        (lambda x, y: x, {"x": (0, 1)}, "It takes: x, y"),
        (lambda x: x, {"x": (1, 0)}, "must be above 1"),
        (lambda x: x, {"x": None}, "round brackets"),
        (lambda x: x, {"x": 1}, "at least one argument"),
        (lambda x: None, {"x": (0, 1)}, "Make it return a number"),
        (lambda x: math.nan, {"x": (0, 1)}, "no finite number"),
    ],
)
def test_a_beginners_mistake_is_named(function, ranges, mend):
    with pytest.raises(InputError, match=mend):
        explorer_for(function, **ranges)()
