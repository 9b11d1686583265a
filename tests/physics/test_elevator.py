import numpy as np
import pytest

from heatlab.errors import InputError
from heatlab.physics.elevator import mixing_ratio, size_elevator


def test_an_elevator_worked_by_hand():
    # 465.6 kW at 150/70 is 5 t/h; u = 2.2, so 16 t/h pass the throat.
    sized = size_elevator(load_kw=5 / 3.6 * 4.19 * 80, system_loss_m=1, available_head_m=25)
    assert (sized.flows.network_t_h, sized.flows.bypass_t_h) == pytest.approx((5, 11))
    assert (sized.needed_head_m, sized.throat_mm, sized.nozzle_mm) == pytest.approx((14.336, 34, 9.6))
    assert sized.number == 4
    assert sized.efficiency == pytest.approx(2.2 / 24)


def test_mass_and_energy_close_at_the_mixing_point():
    random = np.random.default_rng(3)
    load, back = random.uniform(10, 2000, 500), random.uniform(30, 70, 500)
    mixed = back + random.uniform(5, 35, 500)
    supply = mixed + random.uniform(0, 60, 500)
    sized = size_elevator(load_kw=load, supply_c=supply, mixed_c=mixed, return_c=back)
    flows = sized.flows
    assert flows.network_t_h + flows.bypass_t_h == pytest.approx(flows.system_t_h)
    assert flows.network_t_h * supply + flows.bypass_t_h * back == pytest.approx(flows.system_t_h * mixed)
    assert flows.system_t_h / 3.6 * 4.19 * (mixed - back) == pytest.approx(load)
    assert np.all((sized.efficiency >= 0) & (sized.efficiency < 0.3))


def test_the_nozzle_passes_the_flow_as_an_orifice_would():
    sized = size_elevator(load_kw=300, available_head_m=25)
    jet_m_s = 0.95 * np.sqrt(2 * 9.81 * 25 * 1000 / 917)
    flow_t_h = 3.6 * 917 * jet_m_s * np.pi / 4 * (sized.nozzle_mm / 1000) ** 2
    assert flow_t_h == pytest.approx(sized.flows.network_t_h, rel=0.06)


def test_the_nearest_smaller_standard_throat_is_taken():
    throats_mm = np.array([8, 17.6, 20, 24.9, 42, 66, 72])
    load_kw = (throats_mm / 8.5) ** 2 / 3.6 * 4.19 * 25
    assert size_elevator(load_kw=load_kw).number.tolist() == [1, 1, 2, 2, 5, 7, 0]
    assert size_elevator(load_kw=load_kw, standard="nearest").number.tolist() == [1, 2, 2, 3, 6, 0, 0]


def test_the_excess_is_throttled_from_twice_the_needed_head_or_under_a_3_mm_nozzle():
    # 5 t/h, and 0.43 t/h, whose nozzle would be 2.8 mm at 25 m. Both need 14.336 m.
    sized = size_elevator(load_kw=[465.56, 465.56, 40], available_head_m=[28, 29, 25])
    assert sized.throttled_head_m == pytest.approx([0, 14.664, 10.664])
    assert sized.nozzle_mm == pytest.approx([9.33, 11.03, 3.23], abs=0.01)
    assert size_elevator(load_kw=465.56, available_head_m=36, throttle=False).nozzle_mm == pytest.approx(
        8.76, abs=0.01
    )


def test_too_little_head_is_refused():
    with pytest.raises(InputError, match=r"available_head_m is 10, but must be at least 14\.336"):
        size_elevator(load_kw=300, available_head_m=10)


@pytest.mark.parametrize("mixed_c", [70, 151])
def test_an_impossible_mixture_is_refused(mixed_c):
    with pytest.raises(InputError, match="mixed_c"):
        mixing_ratio(supply_c=150, mixed_c=mixed_c, return_c=70)
