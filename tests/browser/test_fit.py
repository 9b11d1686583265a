"""Every explorer, in both languages, in the window of a laptop with the file list open."""

import pytest

from heatlab._resources import PACKAGE
from heatlab.i18n import LANGUAGES
from tools.explorers import find_explorers

START = (
    f"import sys; sys.path.insert(0, {str(PACKAGE.parent)!r}); from tests.browser import tour; tour.start()"
)
# Typing would scroll up to the field and back for each explorer.
TURN = """turn => {
    const field = document.querySelector("input[placeholder=explorer]");
    field.value = turn;
    field.dispatchEvent(new Event("change", {bubbles: true}));
}"""
# Gives nothing until the explorer's frame is on the screen.
MEASURE = """turn => {
    const facts = JSON.parse(document.querySelector(".report").textContent.trim() || "{}");
    const panel = document.querySelector(".heatlab-explorer");
    const image = panel?.querySelector("img");
    if (facts.of !== turn || !image?.complete) return null;
    if (`${[image.naturalWidth, image.naturalHeight]}` !== `${facts.screen_size}`) return null;
    panel.scrollIntoView({block: "start"});
    const pane = panel.closest(".jp-WindowedPanel-outer").getBoundingClientRect();
    const frame = panel.getBoundingClientRect();
    const parts = [...panel.querySelectorAll("img, .heatlab-control, button, .heatlab-results div")];
    const hidden = parts.filter(part => {
        const box = part.getBoundingClientRect();
        return !box.width || [pane, frame].some(room =>
            box.top < room.top - 1 || box.bottom > room.bottom + 1
            || box.left < room.left - 1 || box.right > room.right + 1);
    });
    const width = image.getBoundingClientRect().width;
    return {
        ...facts,
        pane: [pane.width, pane.height],
        hidden: hidden.map(part => part.textContent || part.tagName),
        least_text_px: facts.least_text_of_width * width,
        blur_px: Math.abs(image.naturalWidth - width * devicePixelRatio),
        share_of_pane: width * image.height / pane.width / pane.height,
    };
}"""


def start_tour(workbook, **screen):
    page = workbook.open_cells(START, **screen)
    workbook.run_all(page)
    return page


def measure(page, language, name):
    page.evaluate(TURN, f"{language} {name}")
    return page.wait_for_function(MEASURE, arg=f"{language} {name}", polling=40).json_value()


def faults_of(facts):
    return [
        *facts["faults"],
        *(f"out of sight: {part}" for part in facts["hidden"]),
        *([f"text of {facts['least_text_px']:.1f} px"] if facts["least_text_px"] < 11 else []),
        *(["blurred"] if facts["blur_px"] > 0.1 else []),
    ]


@pytest.fixture(scope="module")
def laptop(workbook):
    page = start_tour(workbook, window=(1366, 625))
    yield page
    page.close()


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_explorer_is_seen_whole_and_can_be_read(laptop, language):
    measured = {name: measure(laptop, language, name) for name in find_explorers()}
    assert all(facts["pane"][0] < 1100 and facts["pane"][1] < 520 for facts in measured.values())
    assert {name: faults for name, facts in measured.items() if (faults := faults_of(facts))} == {}


def test_other_windows_on_a_dense_screen(workbook):
    page = start_tour(workbook, window=(1920, 1080), density=2)
    large = measure(page, "ru", "hydraulics.pressure_rules")
    assert faults_of(large) == []
    assert large["least_text_px"] > 15
    assert large["share_of_pane"] > 0.5

    page.set_viewport_size({"width": 800, "height": 1000})
    narrow = measure(page, "ru", "bare_pipe.pipe_cooling")
    assert narrow["pane"][0] < 500
    assert narrow["least_text_px"] >= 11
    assert narrow["blur_px"] < 0.1
    assert set(narrow["hidden"]) <= {part for part in narrow["hidden"] if ":" in part} | {"IMG"}, "a control"
    page.close()
