import math

import fluids
import numpy as np
import pytest
from iapws import IAPWS97
from scipy.integrate import solve_ivp

from heatlab.errors import InputError
from heatlab.physics.insulation import insulated_pipe_loss
from heatlab.physics.steam_line import follow_steam_line, size_steam_line

COVER = {"diameter_mm": 89, "thickness_mm": 70, "conductivity_w_mk": 0.053, "air_c": -34, "wind_m_s": 5}
INLET = {"flow_kg_s": 0.24, "length_m": 1000, "inlet_abs_mpa": 1.0, "inlet_c": 340}
WORKED = COVER | INLET | {"bore_mm": 82, "equivalent_length_m": 89.4}


def test_the_worked_line_arrives_wet():
    line = follow_steam_line(**WORKED)
    assert line.wet_from_m == pytest.approx(680, rel=0.02)
    assert line.outlet_c == pytest.approx(176, abs=1)
    assert line.arrives_wet


def test_the_worked_sizing():
    size = size_steam_line(**INLET, outlet_abs_mpa=0.79)
    assert size.allowed_pa_m == pytest.approx(192.7, rel=0.01)  # with z·√G = 0.098 cut to 0.09
    assert (size.mean_abs_mpa, size.mean_c) == pytest.approx((0.895, 330))
    assert size.mean_density_kg_m3 == pytest.approx(3.29, rel=0.01)
    # The handbook's 0.414 is 1.6 % below the 0.0106^(1/5.25) of its own formula for the friction.
    assert size.required_bore_mm == pytest.approx(414 * 0.24**0.38 / (192.7 * 3.29) ** 0.19, rel=0.02)
    assert size.required_bore_mm == pytest.approx(
        1000 * (0.0106 * 0.24**2 / (191.3 * 3.27)) ** (1 / 5.25), rel=0.002
    )
    assert size.pipe.bore_mm == 82


@pytest.mark.parametrize("flow_kg_s", [0.08, 0.24, 0.5])
def test_agrees_with_a_fine_integration_on_other_libraries(flow_kg_s):
    flux = flow_kg_s / (math.pi / 4 * 0.082**2)

    def slopes(_distance, state):
        steam = IAPWS97(P=state[0], h=state[1])
        viscosity = steam.mu if steam.x == 1 else steam.Vapor.mu
        factor = fluids.friction.Alshul_1952(flux * 0.082 / viscosity, 0.2 / 82)
        loss_w_m = insulated_pipe_loss(**COVER, fluid_c=steam.T - 273.15).loss_w_m
        return [-1.0894 * factor / 0.082 * flux**2 * steam.v / 2e6, -1.3 * loss_w_m / 1000 / flow_kg_s]

    inlet_kj_kg = IAPWS97(P=1, T=613.15).h
    pressure, enthalpy = solve_ivp(slopes, (0, 1000), [1, inlet_kj_kg], rtol=1e-6, max_step=100).y[:, -1]
    line = follow_steam_line(**WORKED | {"flow_kg_s": flow_kg_s})
    assert 1 - line.outlet_abs_mpa == pytest.approx(1 - pressure, rel=0.003)
    assert line.loss_kw == pytest.approx(flow_kg_s * (inlet_kj_kg - enthalpy), rel=0.002)
    assert line.velocity_m_s[-1] == pytest.approx(flux * IAPWS97(P=pressure, h=enthalpy).v, rel=0.005)


def test_energy_closes_and_more_insulation_loses_less():
    random = np.random.default_rng(5)
    ranges = {
        "flow_kg_s": (0.1, 0.5),
        "length_m": (50, 1200),
        "inlet_c": (185, 450),
        "thickness_mm": (40, 150),
    }
    for _case in range(25):
        given = WORKED | {name: random.uniform(*ends) for name, ends in ranges.items()}
        line = follow_steam_line(**given)
        cover = COVER | {"thickness_mm": given["thickness_mm"]}
        loss_w_m = insulated_pipe_loss(**cover, fluid_c=line.temperature_c).loss_w_m
        assert line.loss_kw == pytest.approx(1.3 * np.trapezoid(loss_w_m, line.distance_m) / 1000, rel=0.003)
        assert (np.diff(line.pressure_abs_mpa) < 0).all()
        assert line.distance_m[-1] == given["length_m"]
        assert (
            follow_steam_line(**given | {"thickness_mm": given["thickness_mm"] + 10}).loss_kw < line.loss_kw
        )


def test_a_short_line_stays_dry():
    line = follow_steam_line(**WORKED | {"length_m": 100})
    assert (line.wet_from_m, line.arrives_wet, line.condensate_kg_s) == (math.inf, False, 0)


def test_saturated_steam_is_wet_from_the_start_unless_throttling_dries_it():
    assert follow_steam_line(**WORKED | {"inlet_c": None}).wet_from_m == 0
    throttled = follow_steam_line(
        **WORKED | {"inlet_c": None, "flow_kg_s": 2.5, "length_m": 20, "equivalent_length_m": 20}
    )
    assert throttled.wet_from_m == math.inf


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"flow_kg_s": 1.5}, "too narrow"),
        ({"thickness_mm": 0}, "has condensed"),
        ({"flow_kg_s": 1e-6}, "has condensed"),
        ({"inlet_c": 150}, "inlet_c is 150"),
        ({"bore_mm": 100}, "bore_mm is 100"),
    ],
)
def test_an_impossible_line_is_explained(change, words):
    with pytest.raises(InputError, match=words):
        follow_steam_line(**WORKED | change)


def test_sizing_refuses_what_cannot_be_built():
    with pytest.raises(InputError, match="outlet_abs_mpa"):
        size_steam_line(**INLET, outlet_abs_mpa=1.2)
    with pytest.raises(InputError, match="No standard pipe"):
        size_steam_line(**INLET | {"flow_kg_s": 2000}, outlet_abs_mpa=0.99)
