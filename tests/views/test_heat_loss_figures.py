import numpy as np
import pytest

from heatlab.drawing._marks import Line, unpack
from heatlab.views.bare_pipe import pipe_cooling, surface_transfer
from heatlab.views.insulation import channel_section, economic_thickness, insulated_section
from heatlab.views.steam_line import steam_along_pipe


def results(picture):
    return {result.label: result.text for result in picture.results}


def curve(plot, label):
    return next(
        unpack(line.points) for line in plot.strokes if isinstance(line, Line) and line.label == label
    )


def test_the_cooling_curve_ends_at_zero_where_the_ice_begins():
    temperatures, losses = (curve(plot, "Exponential law") for plot in pipe_cooling().plots)
    assert temperatures[-1] == pytest.approx((519, 0), rel=0.003, abs=1e-4)
    assert losses[-1, 1] == pytest.approx(2 / 3.6 * 4.19 * 70)


def test_the_linear_estimate_passes_through_the_hand_calculation():
    temperatures, losses = (curve(plot, "Linear estimate") for plot in pipe_cooling().plots)
    assert np.interp(400, *losses.T) == pytest.approx(215.7, rel=0.003)
    assert np.interp(400, *temperatures.T) == pytest.approx(70 - 215.7 / (2 / 3.6 * 4.19), abs=0.2)


def test_a_frozen_pipe_shows_a_warning_and_no_loss():
    picture = pipe_cooling(length_m=600)
    assert set(results(picture)) == {"Exponent A·L", "Freezing length"}
    assert picture.remarks[0].is_warning
    assert results(pipe_cooling(air_c=0))["Freezing length"] == "none without frost"


def test_a_calm_is_pointed_out():
    assert surface_transfer(wind_m_s=0.2).remarks
    assert not surface_transfer(wind_m_s=4).remarks


def test_the_temperature_profile_runs_from_the_steam_down_to_the_air():
    picture = insulated_section()
    radius_mm, celsius = curve(picture.plots[1], "").T
    assert (celsius[0], celsius[-1]) == (300, -34)
    # Temperature falls with the logarithm of the radius, so it is halfway at the geometric mean.
    assert np.interp((44.5 * 114.5) ** 0.5, radius_mm, celsius) == pytest.approx((300 - 27.6) / 2, abs=0.2)
    assert results(picture)["Loss per metre"] == "115.4 W/m"


def test_only_the_ratio_of_the_prices_moves_the_economic_thickness():
    def best(**prices):
        return float(results(economic_thickness(**prices))["Economic thickness"].split()[0])

    assert best(heat_price_per_gcal=4000, insulation_price_per_m3=50_000) == best()
    assert best(heat_price_per_gcal=4000) > best()
    assert economic_thickness(
        heat_price_per_gcal=5000, insulation_price_per_m3=10_000, conductivity_w_mk=0.2
    ).remarks


def test_each_pipe_in_the_channel_carries_its_own_loss():
    left, right = (text for text in channel_section().plots[0].texts if "W/m" in text.lettering.words)
    assert (left.lettering.words, right.lettering.words) == ("34.2 W/m", "13.5 W/m")
    assert left.x < right.x


@pytest.mark.parametrize(
    ("settings", "warnings"), [({"length_m": 100}, 0), ({}, 1), ({"flow_kg_s": 0.48}, 2)]
)
def test_the_steam_line_warns_of_each_wish_that_it_misses(settings, warnings):
    assert len(steam_along_pipe(**settings).remarks) == warnings
