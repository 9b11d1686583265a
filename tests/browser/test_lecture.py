import json
import time

import pytest
from playwright.sync_api import expect

LECTURE = "lectures/04_temperature_graph.ipynb"


@pytest.fixture(scope="module")
def page(workbook):
    page = workbook.open(LECTURE)
    workbook.run_all(page)
    return page


@pytest.fixture
def panel(page):
    panel = page.locator(".heatlab-explorer").first
    panel.get_by_role("button", name="Reset").click()
    expect(panel).to_contain_text("Supply τ₁: 105.7 °C")
    return panel


def test_the_server_opens_on_the_start_page_with_its_recorded_picture(workbook):
    page = workbook.open()
    expect(page.locator(".jp-Notebook h1")).to_contain_text("Heat supply: a workbook")
    expect(page.locator(".jp-RenderedImage img")).to_have_count(1)
    page.close()


def test_picture_and_numbers_follow_a_slider_while_it_is_held(page, panel):
    before = panel.locator("img").screenshot()
    panel.locator(".noUi-handle").first.hover()
    track = panel.locator(".noUi-base").first.bounding_box()
    page.mouse.down()
    page.mouse.move(track["x"] + track["width"] + 30, track["y"], steps=40)
    expect(panel).to_contain_text("Supply τ₁: 48.2 °C")
    page.mouse.up()
    expect(panel.locator("input").first).to_have_value("8")
    assert panel.locator("img").screenshot() != before


def test_an_arrow_key_shows_its_frame_before_the_kernel_answers(page, panel):
    # Both listeners run within the key's own event, so no answer can come between them.
    page.evaluate("""() => {
        const picture = () => document.querySelector(".heatlab-explorer img").src;
        const handle = document.querySelector(".noUi-handle");
        let before;
        addEventListener("keydown", () => before = picture(), true);
        handle.addEventListener("keydown", () => window.early = picture() === before ? null : picture());
    }""")
    handle, field = panel.locator(".noUi-handle").first, panel.locator("input").first
    handle.focus()
    for attempt in range(20):
        page.wait_for_timeout(500 * (attempt + 1))
        value = field.input_value()
        page.keyboard.press("ArrowLeft" if attempt % 2 else "ArrowRight")
        expect(field).not_to_have_value(value)
        if early := page.evaluate("window.early"):
            break
    assert early
    page.wait_for_timeout(1000)
    assert panel.locator("img").get_attribute("src") == early


def test_a_typed_value_with_a_decimal_comma_and_a_kept_curve(panel):
    panel.get_by_role("button", name="Keep this curve").click()
    panel.locator("input").first.fill("-0,41")
    panel.locator("input").first.press("Enter")
    expect(panel).to_contain_text("Supply τ₁: 70.0 °C (kept: 105.7 °C)")


def test_an_impossible_setting_shows_a_sentence_and_no_picture(panel):
    for index, text in ((2, "95"), (3, "105")):
        panel.locator("input").nth(index).fill(text)
        panel.locator("input").nth(index).press("Enter")
    expect(panel.get_by_role("alert")).to_contain_text("“Design mixed water” is 105")
    expect(panel.locator("img")).to_be_hidden()


def test_a_question_explains_the_chosen_answer(page):
    option = page.locator("details", has_text="It doubles")
    expect(option.get_by_text("Right.")).to_be_hidden()
    option.locator("summary").click()
    expect(option.get_by_text("Right.")).to_be_visible()


def test_a_saved_notebook_keeps_pictures_and_no_widgets(workbook, page, panel):
    path = workbook.folder / LECTURE
    shipped = path.read_bytes()
    page.keyboard.press("Control+s")
    deadline = time.monotonic() + 60
    while path.read_bytes() in (shipped, b"") and time.monotonic() < deadline:
        page.wait_for_timeout(300)
    page.wait_for_timeout(500)
    saved = path.read_bytes()
    assert saved != shipped
    assert b"jupyter.widget" not in saved
    cell = next(
        cell for cell in json.loads(saved)["cells"] if "heating_graph.show" in "".join(cell["source"])
    )
    assert set(cell["outputs"][0]["data"]) == {"image/png", "text/plain"}
