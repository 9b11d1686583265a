import ht
import numpy as np
import pytest

from heatlab.physics import heaters


@pytest.mark.parametrize("seed", range(20))
def test_a_heater_agrees_with_ht_and_with_its_own_sizing(seed):
    hot, cold, area = np.random.default_rng(seed).uniform(1, 9, 3)
    cold = hot if seed == 0 else cold
    ours = heaters.heater_response(
        area_m2=area, transfer_w_m2k=2500, hot_kg_s=hot, cold_kg_s=cold, hot_in_c=90, cold_in_c=5
    )
    theirs = ht.effectiveness_NTU_method(hot, cold, 4190, 4190, "counterflow", Thi=90, Tci=5, UA=2500 * area)
    assert (1000 * ours.load_kw, ours.hot_out_c, ours.cold_out_c) == pytest.approx(
        [theirs[key] for key in ("Q", "Tho", "Tco")]
    )
    mean = heaters.mean_difference_k(
        hot_in_c=90, hot_out_c=ours.hot_out_c, cold_in_c=5, cold_out_c=ours.cold_out_c
    )
    assert heaters.heater_area_m2(
        load_kw=ours.load_kw, transfer_w_m2k=2500, difference_k=mean
    ) == pytest.approx(area)


def test_the_mean_difference():
    mean = heaters.mean_difference_k(hot_in_c=[150, 90], hot_out_c=80, cold_in_c=70, cold_out_c=[95, 80])
    assert mean == pytest.approx([ht.LMTD(150, 80, 70, 95), 10])
    with pytest.raises(ValueError, match="cold_out_c is 75"):
        heaters.mean_difference_k(hot_in_c=70, hot_out_c=30, cold_in_c=5, cold_out_c=75)


def test_half_a_millimetre_of_scale_halves_a_plate_heater():
    assert heaters.fouled_transfer_w_m2k(clean_w_m2k=4000, scale_mm=0.5) == pytest.approx(2000)


@pytest.mark.parametrize("cold_out_c", [30, 44, 60])
def test_each_piece_of_the_surface_passes_heat_by_its_own_mean_difference(cold_out_c):
    ends = {"hot_in_c": 70, "hot_out_c": 30, "cold_in_c": 5, "cold_out_c": cold_out_c}
    hot, cold = heaters.temperatures_along_c(along=[0, 0.3, 1], **ends)
    assert (*hot[::2], *cold[::2]) == pytest.approx((70, 30, cold_out_c, 5))
    piece_k, whole_k = ht.LMTD(70, hot[1], cold[1], cold_out_c), ht.LMTD(70, 30, 5, cold_out_c)
    assert (70 - hot[1]) / 40 == pytest.approx(0.3 * piece_k / whole_k)
