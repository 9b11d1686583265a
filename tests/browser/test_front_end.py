"""The panel's own front end: the ruler, the files, the lecture hall, the dark theme and a lost kernel."""

import io

import numpy as np
import openpyxl
import pytest
from PIL import Image
from playwright.sync_api import expect

CELL = """
from heatlab.drawing import Axis, Picture
from heatlab.panels import Choice, Slider, explorer

@explorer(
    Slider("slope", "Slope", "k", "", low=0, high=10, step=1, value=2),
    Choice("start", "Start", {0: "low", 50: "high"}, value=0),
)
def ramp(*, slope, start):
    picture = Picture()
    plot = picture.plot(Axis("Distance", "m", 0, 10), Axis("Head", "m", 0, 200))
    plot.line([0, 10], [start, start + 10 * slope], label="<b>Supply</b>")
    picture.result("End", start + 10 * slope, "m")
    return picture

ramp.show()
"""


@pytest.fixture(scope="module")
def page(workbook):
    page = workbook.open_cells(CELL, window=(1366, 625))
    workbook.run_all(page)
    return page


@pytest.fixture
def panel(page):
    panel = page.locator(".heatlab-explorer")
    panel.get_by_role("button", name="Reset").click()
    expect(panel).to_contain_text("End: 20 m")
    expect(panel.locator("img")).to_be_visible()
    return panel


def menu(page, index, command):
    page.locator(".lm-MenuBar-item").nth(index).click()
    page.locator(f'.lm-Menu-item[data-command="{command}"]').click()


def test_the_ruler_reads_the_curve_under_the_pointer(page, panel):
    panel.locator("img").hover()
    card = panel.locator(".heatlab-reading")
    expect(card).to_contain_text("<b>Supply</b>")
    distance = float(card.locator(".heatlab-heading").text_content().split()[1])
    assert 4 < distance < 5.1
    expect(card.locator("b")).to_have_text(f"{2 * distance:.1f} m")
    panel.locator(".noUi-handle").press("ArrowRight")
    expect(card.locator("b")).to_have_text(f"{3 * distance:.1f} m")
    page.mouse.move(0, 0)
    expect(card).to_have_count(0)


def test_the_picture_and_the_curves_are_saved(page, panel):
    def saved(button):
        with page.expect_download() as download:
            panel.get_by_role("button", name=button).click()
        return download.value.suggested_filename, io.BytesIO(download.value.path().read_bytes())

    name, content = saved("Save the picture")
    assert (name, Image.open(content).width) == ("ramp.png", 1800)
    name, content = saved("Save the curves")
    rows = list(openpyxl.load_workbook(content).worksheets[0].values)
    assert (name, rows) == ("ramp.xlsx", [("Distance, m", "<b>Supply</b>, m"), (0, 0), (10, 20)])


def test_full_screen_is_larger_and_is_driven_from_the_keyboard(page, panel):
    def text_px():
        return panel.evaluate("panel => parseFloat(getComputedStyle(panel).fontSize)")

    usual = text_px()
    panel.get_by_role("button", name="Full screen").click()
    expect(panel.locator(".noUi-handle")).to_be_focused()
    page.wait_for_function("document.querySelector('.heatlab-explorer img').naturalWidth > 950")
    assert text_px() >= 1.15 * usual
    for keys, text in [
        (["ArrowRight"], "End: 30 m"),
        (["PageDown"], "End: 40 m"),
        (["k"], "Kept."),
        (["ArrowDown", "ArrowRight"], "End: 90 m (kept: 40 m)"),
        (["r"], "End: 20 m"),
    ]:
        for key in keys:
            page.keyboard.press(key)
        expect(panel).to_contain_text(text)
    panel.locator("img").click()
    for key in "bdd":  # in the notebook these add a cell and delete one
        page.keyboard.press(key)
    page.keyboard.press("Escape")
    page.wait_for_function("!document.fullscreenElement")
    expect(panel.locator("img")).to_be_in_viewport(ratio=0.99)
    expect(page.locator(".jp-CodeCell").first).to_contain_text("ramp.show()")


def test_the_code_folds_away_and_comes_back(page, panel):
    code = page.locator(".jp-CodeCell .jp-InputArea").first
    panel.get_by_role("button", name="Hide the notebook's code").click()
    expect(code).to_be_hidden()
    panel.get_by_role("button", name="Show the notebook's code").click()
    expect(code).to_be_visible()


def test_the_picture_is_light_on_dark_in_the_dark_theme(page, panel):
    page.evaluate("document.body.dataset.jpThemeLight = 'false'")
    grey = np.asarray(Image.open(io.BytesIO(panel.locator("img").screenshot())).convert("L"))
    page.evaluate("document.body.dataset.jpThemeLight = 'true'")
    assert np.median(grey) < 30
    assert (grey > 180).sum() > 500


def test_a_panel_says_so_when_its_kernel_is_gone(workbook, page, panel):
    notice = panel.get_by_text("Run All Cells brings the sliders back")
    expect(notice).to_be_hidden()
    menu(page, 4, "kernelmenu:restart")
    page.locator(".jp-Dialog button.jp-mod-accept").click()
    expect(notice).to_be_visible()
    page.locator(".jp-Notebook-ExecutionIndicator[data-status=idle]").wait_for()
    workbook.run_all(page)
    expect(panel.locator("img")).to_be_visible()
    expect(notice).to_be_hidden()
    menu(page, 4, "kernelmenu:shutdown")
    expect(notice).to_be_visible()
