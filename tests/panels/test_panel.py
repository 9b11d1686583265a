import base64
import gc
import io
import re
from types import SimpleNamespace

import numpy as np
import pytest
from ipywidgets.widgets import widget as widget_registry
from matplotlib.figure import Figure
from PIL import Image

from heatlab.drawing import Axis, Picture
from heatlab.drawing._fitting import Room
from heatlab.drawing._live import LiveCanvas
from heatlab.drawing._picture import NO_DRAWING_VARIABLE
from heatlab.drawing._style import BLUE, ORANGE, SUPPLY, tint
from heatlab.errors import InputError
from heatlab.panels import Choice, Slider, Toggle, _cell_widgets, explorer
from heatlab.panels import _panel as panel_module
from heatlab.saved_notebooks import WIDGET_VIEW
from heatlab.views.temperature_graphs import heating_graph


@explorer(
    Slider("slope", "Slope", "k", "m", low=0, high=10, step=0.1, value=2),
    Slider("count", "Count", "n", "", low=1, high=5, step=1, value=1),
    Choice("sign", "Sign", {1: "plus", -1: "minus"}, value=1),
    Toggle("broken", "Broken"),
)
def ramp(*, slope: float, count: int, sign: int, broken: bool):
    picture = Picture(height_px=200)
    plot = picture.plot(Axis("x", "m", 0, 10), Axis("y", "m", -100, 100))
    plot.area([0, 10], -50, -20, tint(BLUE))
    plot.line([0, 10], [0, sign * slope * 10], SUPPLY)
    plot.hline(15)
    plot.label(5, 60, f"$k$ <b> {slope}")
    picture.result("End <i>", sign * slope * 10 * len(range(count)) / (not broken), "m", 1)
    return picture


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB")).astype(int)


@pytest.fixture
def panel():
    panel = ramp.panel()
    yield panel
    panel.close()


@pytest.fixture
def displayed(monkeypatch):
    bundles = []
    monkeypatch.setattr(panel_module, "display", lambda bundle, raw: bundles.append(bundle))
    return bundles


def test_a_drag_updates_field_and_results_without_float_noise(panel):
    panel.inputs["slope"].widget.value = 0.1 + 0.2
    assert panel.inputs["slope"].field.value == "0.3"
    assert "End &lt;i&gt;: 3.0 m" in re.sub("<.*?>", "", panel.results.value)


def test_a_typed_value_may_lie_between_the_steps(panel):
    panel.inputs["slope"].field.value = " 3,14 "
    assert panel.inputs["slope"].widget.value == 3.14
    assert "31.4 m" in panel.results.value


@pytest.mark.parametrize(
    ("name", "text", "sentence"),
    [
        ("slope", "11", "“Slope” is 11, but must be at least 0 and at most 10."),
        ("slope", "steep", "must be a number"),
        ("slope", "", "must be a number"),
        ("slope", "nan", "must be a number"),
        ("count", "2,5", "“Count” must be a whole number."),
    ],
)
def test_a_bad_typed_value_hides_the_picture_until_it_is_mended(panel, name, text, sentence):
    panel.inputs[name].field.value = text
    assert sentence in panel.notice.value
    assert (panel.image.layout.visibility, panel.results.value) == ("hidden", "")
    panel.inputs[name].field.value = "3"
    assert (panel.image.layout.visibility, panel.notice.value) == ("visible", "")


def test_an_exception_in_the_function_becomes_a_sentence(panel):
    panel.inputs["broken"].widget.value = True
    assert "cannot work with these settings (ZeroDivisionError" in panel.notice.value


def test_a_kept_curve_stays_until_reset(panel):
    start = bytes(panel.image.value)
    pale = list(bytes.fromhex(tint(SUPPLY.color, 0.35)[1:]))
    panel.keep_button.click()
    panel.inputs["sign"].widget.value = -1
    assert (pixels(panel.image.value) == pale).all(axis=2).sum() > 500
    assert "(kept: 20.0 m)" in panel.results.value
    assert "Sign: plus" in panel.comparison.value
    panel.reset_button.click()
    assert bytes(panel.image.value) == start
    assert panel.inputs["sign"].widget.value == 1


def test_an_added_button_hands_over_what_is_shown(panel):
    taken = []
    button = panel.add_button("Record", lambda *shown: taken.append(shown) or "Row <1>")
    panel.inputs["slope"].widget.value = 3
    button.click()
    ((settings, picture),) = taken
    assert settings == {"slope": 3, "count": 1, "sign": 1, "broken": False}
    assert (picture.results[0].value, picture.results[0].unit) == (30, "m")
    assert panel.reply.value == "Row &lt;1&gt;"
    panel.inputs["slope"].field.value = "steep"
    button.click()
    assert (button.disabled, panel.reply.value, len(taken)) == (True, "", 1)


def test_a_frame_drawn_ahead_is_the_one_that_its_key_brings():
    panel = heating_graph.panel()
    panel.image.room = Room(750, 440)
    panel.keep()
    slider = next(iter(panel.inputs.values())).widget
    start, shown = slider.value, panel.image.value
    ahead = panel.image._foresee(0)
    assert panel.image.value == shown
    for key, steps in (("ArrowLeft", -1), ("ArrowRight", 1)):
        slider.value = start + steps * slider.step
        assert panel.image.value == ahead[key] != shown
    slider.value = slider.max
    assert list(panel.image._foresee(0)) == ["ArrowLeft"]
    panel.close()


def test_a_users_function_is_never_called_ahead(panel):
    panel.image.room = Room(750, 440)
    panel.refresh()
    assert panel.image._foresee(0) == {}


def test_a_frame_does_not_depend_on_the_frames_before_it():
    canvas = LiveCanvas()
    for slope in (1, 1, 2, 3, 3, 3, 9, 1):
        assert canvas.png(ramp(slope=slope)) == LiveCanvas().png(ramp(slope=slope))


def test_live_and_still_pictures_agree(tmp_path):
    ramp().save(tmp_path / "still.png", caption=False)
    difference = abs(pixels((tmp_path / "still.png").read_bytes()) - pixels(LiveCanvas().png(ramp())))
    assert (difference.max(axis=2) > 40).mean() < 0.005  # the label is set by another typesetter


def test_the_output_carries_picture_and_numbers_for_viewers_without_a_kernel(displayed):
    ramp.show(slope=3)
    assert displayed[0]["text/plain"] == "End <i>: 30.0 m\nSlope: 3 m; Count: 1; Sign: plus; Broken: no."
    assert pixels(base64.b64decode(displayed[0]["image/png"])).shape[0] > 200


def test_only_the_picture_that_stands_for_a_panel_carries_the_notice(displayed):
    def top_corner(bundle):
        return tuple(pixels(base64.b64decode(bundle["image/png"]))[0, 0])

    ramp.show()
    alone, metadata = ramp()._repr_mimebundle_()
    assert top_corner(displayed[0]) == pytest.approx(tuple(bytes.fromhex(tint(ORANGE, 0.3)[1:])), abs=4)
    assert top_corner(alone) == (255, 255, 255)
    assert pixels(base64.b64decode(alone["image/png"])).shape[1] == 2 * metadata["image/png"]["width"]


def test_a_picture_that_cannot_be_drawn_becomes_a_sentence(displayed):
    def unbounded():
        picture = Picture()
        picture.plot(Axis("x", "", 0, 1), Axis("y", "", 0, np.inf))
        return picture

    explorer()(unbounded).show()
    assert "cannot work with these settings" in displayed[0]["text/plain"]


def test_running_a_cell_again_leaks_no_widgets_or_figures(displayed, monkeypatch):
    def run_cell(cell, run):
        request = {"metadata": {"cellId": cell}, "header": {"msg_id": run}}
        monkeypatch.setattr(_cell_widgets, "get_ipython", lambda: SimpleNamespace(parent_header=request))
        ramp.show()
        ramp.show(slope=5)
        gc.collect()
        return len(widget_registry._instances), sum(type(item) is Figure for item in gc.get_objects())

    first = run_cell("a", "1")
    assert run_cell("a", "2") == first
    assert all(bundle[WIDGET_VIEW]["model_id"] in widget_registry._instances for bundle in displayed[2:])
    assert run_cell("b", "3") > first


def test_nothing_is_drawn_while_grading(displayed, monkeypatch):
    monkeypatch.setenv(NO_DRAWING_VARIABLE, "1")
    ramp.show()
    assert not displayed
    assert list(ramp()._repr_mimebundle_()) == ["text/plain"]


def test_a_misspelt_setting_lists_the_real_ones():
    with pytest.raises(InputError, match=r"'slop'.*slope, count, sign, broken"):
        ramp(slop=1)
