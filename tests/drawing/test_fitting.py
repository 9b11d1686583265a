import io

import pytest
from PIL import Image

from heatlab.drawing import Axis, Picture
from heatlab.drawing._fitting import Room, fit
from heatlab.drawing._labels import place_texts
from heatlab.drawing._live import LiveCanvas

AXIS = Axis("x", "m", 0, 10)


def two_plots():
    picture = Picture(height_px=480)
    for _plot in range(2):
        picture.plot(AXIS, AXIS).text(5, 5, "small print", size=6)
    return picture


@pytest.mark.parametrize("density", [1, 1.25, 2])
@pytest.mark.parametrize(("width", "height"), [(750, 350), (990, 490), (1500, 800)])
def test_a_frame_fills_the_room_in_the_screens_own_pixels(width, height, density):
    picture = two_plots()
    layout = fit(picture, Room(width, height, density, zoom=1.25))
    size = Image.open(io.BytesIO(LiveCanvas().png(picture, layout))).size
    assert size == pytest.approx((width * density - 2, height * density - 2), abs=2)
    assert all(text.size * 100 / 72 * layout.zoom >= 11 for text, _box in place_texts(picture, layout))


def test_plots_stand_one_under_the_other_in_a_narrow_room():
    first, second = fit(two_plots(), Room(440, 300)).places
    assert first.box.bottom < second.box.top


def test_the_tallest_row_gives_way_and_a_key_under_it_does_not():
    picture = Picture(height_px=500)
    picture.sheet(9, 5)
    picture.new_row(height_px=150)
    picture.sheet(9, 1.5)
    layout = fit(picture, Room(756, 420))
    assert layout.screen_size[1] <= 420
    assert layout.places[1].box.bottom - layout.places[1].box.top == pytest.approx(136)


def test_ticks_that_would_run_together_are_left_out():
    picture = Picture()
    picture.plot(Axis("", "m", 0, 10, ticks=tuple((at, f"Chamber {at}") for at in range(11))), AXIS)
    ticks = [at for at, _text in fit(picture, Room(440, 300)).places[0].x.ticks]
    assert ticks[0] == 0 and ticks[-1] == 10 and 3 <= len(ticks) <= 6
