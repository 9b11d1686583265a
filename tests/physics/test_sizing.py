import pytest

from heatlab.errors import InputError
from heatlab.physics import sizing
from heatlab.physics.friction import water_flow
from heatlab.physics.pipes import steel_pipe, steel_pipes


def test_assortment_rises_and_holds_the_bores_of_the_worked_example():
    bores = [size.bore_mm for size in steel_pipes()]
    assert bores == sorted(set(bores))
    assert [steel_pipe(dn=dn).bore_mm for dn in (50, 65, 80, 100, 200)] == [51, 70, 82, 100, 207]
    with pytest.raises(InputError, match="65, 80"):
        steel_pipe(dn=70)


def test_preliminary_steam_bore_of_the_worked_example():
    bore = sizing.required_bore_mm(flow_kg_s=0.24, friction_pa_m=198.1, density_kg_m3=3.29, roughness_mm=0.2)
    # The handbook's R = 10.6·10⁻³·G²/(ρ·d^5.25) for this roughness.
    assert 10.6e-3 * 0.24**2 / (3.29 * (bore / 1000) ** 5.25) == pytest.approx(198.1, rel=0.002)


@pytest.mark.parametrize("flow", [0.7, 2.749, 31, 400, 3000])
@pytest.mark.parametrize("limit", [80, 300])
def test_chosen_pipe_is_the_first_within_the_limit(flow, limit):
    sizes = steel_pipes()
    place = sizes.index(sizing.choose_pipe(flow_kg_s=flow, temperature_c=150, limit_pa_m=limit))
    bores = [sizes[place - 1].bore_mm, sizes[place].bore_mm]
    smaller, chosen = water_flow(flow_kg_s=flow, diameter_mm=bores, temperature_c=150).friction_pa_m
    assert chosen <= limit < smaller


def test_ends_of_the_assortment():
    assert sizing.choose_pipe(flow_kg_s=0.001, temperature_c=150).dn == 32
    with pytest.raises(InputError, match="No standard pipe"):
        sizing.choose_pipe(flow_kg_s=50_000, temperature_c=150)


def test_orifice_passes_its_flow_with_a_usual_discharge_coefficient():
    area_m2 = 3.1416 / 4 * (sizing.orifice_mm(flow_kg_s=2, head_m=20) / 1000) ** 2
    assert 0.6 < 0.002 / (area_m2 * (2 * 9.81 * 20) ** 0.5) < 0.82
    assert sizing.orifice_mm(flow_kg_s=10 / 3.6, head_m=6.25) == pytest.approx(20)
