import io

import numpy as np
import openpyxl
import pytest

from heatlab.drawing import Axis, Pen, Picture
from heatlab.drawing._fitting import Room, fit
from heatlab.drawing._ruler import read_off
from heatlab.drawing._series import add_kept_curves
from heatlab.i18n import using_language
from heatlab.panels._exports import curves_file

X, Y = Axis("Outdoors", "°C", 10, -40), Axis("Water", "°C", 0, 150)


def drawn(draw, x=X, y=Y):
    picture = Picture()
    draw(picture.plot(x, y))
    return picture


def read(picture, x, y, kept=None, plot=0):
    layout = fit(picture, Room(750, 450, density=2))
    reading = read_off(picture, layout, *layout.places[plot].pixel(x, y), kept)
    return reading and (reading.heading, {value.name: value.text for value in reading.values})


def table(picture, kept=None):
    book = openpyxl.load_workbook(io.BytesIO(curves_file(picture, kept, [("=Slope", 2, "m")])))
    return [list(sheet.values) for sheet in book]


def test_a_falling_axis_is_read_at_the_round_value_shown_and_guides_are_passed_over():
    def draw(plot):
        plot.line([10, -40], [50, 150], label="Supply")
        plot.hline(70)
        plot.vline(-15, label="Now")

    assert read(drawn(draw), -15.04, 20) == ("Outdoors: −15 °C", {"Supply": "100.0 °C"})
    with using_language("ru"):
        assert read(drawn(draw), -0.4, 20) == ("Outdoors: −0,4 °C", {"Supply": "70,8 °C"})
    assert read(drawn(draw), 12, 20) is None


def test_a_power_law_is_read_exactly_on_logarithmic_axes():
    flow, loss = Axis("Flow", "kg/s", 1, 100, log=True), Axis("Loss", "Pa/m", 1, 1e4, log=True)
    picture = drawn(lambda plot: plot.line([1, 100], [1, 1e4]), flow, loss)
    assert read(picture, 20, 5) == ("Flow: 20 kg/s", {"Loss": "400 Pa/m"})


@pytest.mark.parametrize(("at", "values"), [(5, {"Water": "15.0; 95.0 °C"}), (-20, {})])
def test_a_broken_line_gives_each_of_its_parts_and_nothing_beyond_them(at, values):
    picture = drawn(lambda plot: plot.line([10, 0, np.nan, 10, 0], [10, 20, np.nan, 90, 100]))
    assert read(picture, at, 50)[1] == values


def test_stacked_bars_give_their_own_sizes_by_the_name_of_the_month():
    def draw(plot):
        plot.bars([0, 1], [10, 20], "#000000", label="Taps")
        plot.bars([0, 1], [50, 70], "#ff0000", base=[10, 20], label="Heating")

    picture = drawn(
        draw, Axis("Month", "", -0.5, 1.5, ticks=((0, "Jan"), (1, "Feb"))), Axis("Heat", "GJ", 0, 500)
    )
    assert read(picture, 0.6, 400) == ("Month: Feb", {"Taps": "20 GJ", "Heating": "70 (20…90) GJ"})
    assert table(picture)[0][1:] == [("Jan", 10, 50, 10, 60), ("Feb", 20, 70, 20, 90)]


def test_bars_side_by_side_are_read_and_saved_under_the_name_between_them():
    def draw(plot):
        plot.bars([-0.2, 0.8], [90, 60], "#ff0000", width=0.38, label="Supply")
        plot.bars([0.2, 1.2], [50, 20], "#0000ff", width=0.38, label="Return")

    layings = Axis("", "", -0.6, 1.6, ticks=((0, "Overhead"), (1, "Buried")))
    picture = drawn(draw, layings, Axis("Loss", "W/m", 0, 500))
    assert read(picture, 0.8, 30) == ("Buried", {"Supply": "60 W/m", "Return": "20 W/m"})
    assert table(picture)[0][1:] == [("Overhead", 90, 50), ("Buried", 60, 20)]


def test_a_profile_by_floors_is_read_across():
    floors = Axis("Floor", "", 0, 3, ticks=((1, "1"), (2, "2")))
    picture = drawn(lambda plot: plot.line([70, 90], [1, 2]), Y, floors)
    assert read(picture, 20, 1.8) == ("Floor: 2", {"Water": "90.0 °C"})


def test_the_ground_gives_its_height_and_a_shaded_zone_nothing():
    def draw(plot):
        plot.area([10, -40], 100, [110, 160], "#000000", label="Ground")
        plot.area([10, -40], 100, 200, "#eeeeee", label="Frost")

    assert read(drawn(draw, y=Axis("Head", "m", 100, 200)), 0, 150)[1] == {"Ground": "120.0 m"}


def test_a_curve_takes_its_name_from_the_shared_legend():
    picture = drawn(lambda plot: plot.line([10, -40], 50, Pen("#ff0000"), label="Supply"))
    picture.plot(X, Y).line([10, -40], 80, Pen("#ff0000"))
    assert read(picture, 0, 10, plot=1)[1] == {"Supply": "80.0 °C"}


def test_kept_curves_are_read_and_saved_beside_the_present_ones():
    kept, picture = (drawn(lambda plot, y=y: plot.line([10, -40], y, label="Supply")) for y in (50, 80))
    picture.result("Loss", 1.2345, "kW", 1)
    add_kept_curves(picture, kept)
    assert read(picture, 0, 10, kept)[1] == {"Supply": "80.0 °C", "Supply (kept)": "50.0 °C"}
    curves, rest = table(picture, kept)
    assert curves == [("Outdoors, °C", "Supply, °C", "Supply (kept), °C"), (10, 80, 50), (-40, 80, 50)]
    assert {("=Slope", 2, "m"), ("Loss", 1.2345, "kW")} <= set(rest)
