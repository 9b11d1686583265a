import fluids
import numpy as np
import pytest
from iapws import IAPWS97

from heatlab.errors import InputError
from heatlab.physics import friction

REYNOLDS = np.geomspace(2300, 1e8, 25)


@pytest.mark.parametrize("roughness", [0, 1e-5, 1e-3, 0.015, 0.2])
@pytest.mark.parametrize(
    ("law", "named", "oracle"),
    [
        ("colebrook", friction.colebrook_friction_factor, fluids.friction.Clamond),
        ("altshul", friction.altshul_friction_factor, fluids.friction.Alshul_1952),
    ],
)
def test_turbulent_laws_agree_with_fluids(law, named, oracle, roughness):
    expected = pytest.approx([oracle(reynolds, roughness) for reynolds in REYNOLDS], rel=1e-8)
    assert named(reynolds=REYNOLDS, relative_roughness=roughness) == expected
    assert friction.friction_factor(reynolds=REYNOLDS, relative_roughness=roughness, friction=law) == expected


def test_laminar_flow_agrees_with_fluids():
    for reynolds in (1, 500, 2000):
        expected = pytest.approx(fluids.friction_laminar(reynolds))
        assert friction.friction_factor(reynolds=reynolds, relative_roughness=0.01) == expected
        assert friction.laminar_friction_factor(reynolds=reynolds) == expected


@pytest.mark.parametrize("law", friction.FRICTION_LAWS)
def test_loss_rises_without_a_jump_through_the_laminar_limit(law):
    reynolds = np.geomspace(1500, 3000, 3000)
    factor, exponent = friction.factor_and_exponent(reynolds, 0.01, law)
    steps = np.diff(np.log(factor * reynolds**2))
    assert 0 < steps.min() <= steps.max() < 0.002
    slopes = np.diff(np.log(factor)) / np.diff(np.log(reynolds))
    assert np.sum(np.abs(slopes - exponent[1:]) > 1e-3) <= 2  # the two corners


def test_pressure_drop_agrees_with_fluids_and_iapws():
    state = IAPWS97(T=423.15, x=0)
    expected = fluids.one_phase_dP(m=2.749, rho=state.rho, mu=state.mu, D=0.082, roughness=5e-4, L=1000)
    pipe = friction.water_flow(flow_kg_s=2.749, diameter_mm=82, temperature_c=150)
    assert pipe.pressure_drop_pa(length_m=1000) == pytest.approx(expected, rel=1e-5)
    assert pipe.local_loss_pa(zeta=9.3) == pytest.approx(fluids.dP_from_K(9.3, state.rho, pipe.velocity_m_s))
    longer = 1000 + pipe.equivalent_length_m(zeta=9.3)
    assert pipe.pressure_drop_pa(length_m=longer) == pytest.approx(
        pipe.pressure_drop_pa(length_m=1000, zeta=9.3)
    )


def test_sections_of_the_worked_example():
    pipes = friction.water_flow(
        flow_kg_s=[2.73, 2.16, 0.57], diameter_mm=[82, 70, 51], temperature_c=110, friction="altshul"
    )
    assert pipes.friction_pa_m == pytest.approx([53.5, 76.8, 28.6], abs=0.06)


def test_rough_equivalent_length_is_the_handbook_formula():
    expected = 60.7 * 9.3 * 0.082**1.25
    assert friction.rough_equivalent_length_m(zeta=9.3, diameter_mm=82) == pytest.approx(expected, rel=2e-3)


def test_no_flow_loses_nothing():
    pipe = friction.water_flow(flow_kg_s=0, diameter_mm=82, temperature_c=70)
    assert pipe.pressure_drop_pa(length_m=100, zeta=5) == pipe.equivalent_length_m(zeta=5) == 0


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"flow_kg_s": -1}, "flow_kg_s"),
        ({"diameter_mm": 0.082}, "millimetres"),
        ({"friction": "x"}, "altshul"),
    ],
)
def test_bad_arguments_are_named(changes, named):
    with pytest.raises(InputError, match=named):
        friction.water_flow(**{"flow_kg_s": 1, "diameter_mm": 82, "temperature_c": 70} | changes)


def test_each_law_refuses_the_other_regime():
    with pytest.raises(InputError, match="at least 2300"):
        friction.colebrook_friction_factor(reynolds=1000, relative_roughness=0.01)
    with pytest.raises(InputError, match="at most 2300"):
        friction.laminar_friction_factor(reynolds=5000)
