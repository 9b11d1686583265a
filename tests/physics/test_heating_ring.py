import numpy as np
import pytest

from heatlab.errors import RangeError
from heatlab.physics import heating_ring as ring


def test_bores_are_those_of_the_standard():
    bores = [ring.building_pipe(dn=dn).bore_mm for dn in (10, 15, 20, 25, 32, 40, 50, 65)]
    assert bores == pytest.approx([12.6, 15.7, 21.2, 27.1, 35.9, 41.0, 53.0, 67.5])
    with pytest.raises(RangeError, match="10, 15, 20"):
        ring.building_pipe(dn=18)


def test_unit_dynamic_pressure_is_the_corrected_printed_formula():
    unit = ring.unit_dynamic_pressure(diameter_mm=15.7, density_kg_m3=970)
    assert unit == pytest.approx(6.25 / (1e8 * 970 * 0.0157**4), rel=1e-3)
    # The handbooks' table has 10.6·10⁻⁴ Pa/(kg/h)² for DN 15.
    assert unit == pytest.approx(10.6e-4, rel=0.005)


def test_both_methods_give_one_loss():
    random = np.random.default_rng(34)
    flow, bore = random.uniform(20, 3000, 100), random.uniform(12, 60, 100)
    length, zeta = random.uniform(1, 50, 100), random.uniform(0, 30, 100)
    pipe = ring.section_flow(flow_kg_h=flow, diameter_mm=bore, temperature_c=80)
    characteristic = ring.characteristic(
        diameter_mm=bore,
        length_m=length,
        zeta=zeta,
        friction_factor=pipe.friction_factor,
        density_kg_m3=971.78,
    )
    assert characteristic * flow**2 == pytest.approx(
        pipe.pressure_drop_pa(length_m=length, zeta=zeta), rel=1e-4
    )


def test_every_ring_of_a_dead_end_system_loses_the_same_and_mass_and_energy_close():
    random = np.random.default_rng(35)
    for count in range(1, 12):
        loads, risers = random.uniform(4000, 12_000, count), random.uniform(0.02, 0.2, count)
        mains = random.uniform(0, 0.002, count)
        system = ring.dead_end_system(riser_loads_w=loads, risers_pa_h2_kg2=risers, mains_pa_h2_kg2=mains)
        flow = system.flow_kg_h
        in_mains = np.array([flow[index:].sum() for index in range(count)])
        assert np.cumsum(mains * in_mains**2) + risers * flow**2 == pytest.approx(system.pressure_pa)
        assert flow.sum() == pytest.approx(3.6 * loads.sum() / (4.19 * 25))
        assert flow * 4.19 / 3.6 * system.drop_k == pytest.approx(loads)
        assert np.average(system.outlet_c, weights=flow) == pytest.approx(70)


@pytest.mark.parametrize(
    ("far_main", "return_c", "acceptable"),
    [(1.25, 70, [True, True]), (3, 70, [True, False]), (1.25, 64, [True, False])],
)
def test_a_riser_must_keep_within_seven_kelvins_and_above_sixty(far_main, return_c, acceptable):
    # The far riser gets 0.4 of the flow in the first and last case (6.25 K over), a third in the second.
    system = ring.dead_end_system(
        riser_loads_w=[5000, 5000],
        risers_pa_h2_kg2=[1, 1],
        mains_pa_h2_kg2=[0, far_main],
        supply_c=return_c + 25,
        return_c=return_c,
    )
    assert system.is_acceptable.tolist() == acceptable


@pytest.mark.parametrize(("tank_at", "joint"), [("discharge", 0), ("top", 1), ("suction", 5)])
def test_pressure_closes_round_the_ring_and_stays_put_at_the_tank(tank_at, joint):
    result = ring.ring_pressures(height_m=20, length_m=30, pump_pa=15_000, tank_at=tank_at)
    assert result.running_pa[-1] == pytest.approx(result.running_pa[0])
    assert result.running_pa[joint] == pytest.approx(
        977.75 * 9.80665 * (21.5 - result.height_m[joint]), rel=1e-4
    )
    assert result.gravity_pa == pytest.approx(9.80665 * 10 * (977.75 - 961.89), rel=1e-3)
    # The top main is 30 m of a ring of 100 m.
    assert result.running_pa[1] - result.running_pa[2] == pytest.approx(0.3 * (15_000 + result.gravity_pa))


def test_a_tank_after_the_pump_can_let_the_top_main_boil():
    system = {"height_m": 15, "length_m": 60, "pump_pa": 70_000}
    assert ring.ring_pressures(**system, tank_at="suction").boiling_margin_pa > 0
    after = ring.ring_pressures(**system, tank_at="discharge")
    # Water at 95 °C boils at 84.61 kPa absolute.
    assert after.boiling_margin_pa == pytest.approx(after.running_pa[2] + 101_325 - 84_609, abs=5)
    assert after.boiling_margin_pa < 0
