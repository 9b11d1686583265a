import pytest

from heatlab.errors import InputError
from heatlab.physics import floor_loads


@pytest.mark.parametrize(
    ("storeys", "built", "right"),
    [(2, None, 178.5), (3, 1985, 102), (4, 1984, 139), (5, 1960, 93), (16, None, 87)],
)
def test_the_indicator_goes_by_height_and_age_between_the_tabled_frosts(storeys, built, right):
    assert floor_loads.heating_w_m2(design_outdoor_c=-32.5, storeys=storeys, built=built) == right


def test_a_frost_beyond_the_table_is_refused():
    with pytest.raises(InputError, match="design_outdoor_c"):
        floor_loads.heating_w_m2(design_outdoor_c=-60, storeys=5)
