"""The browser snaps a slider to its grid and reports that as a move. The value must not follow."""

from playwright.sync_api import expect

CELL = """
import heatlab
from heatlab.panels import Slider

heatlab.explore(
    lambda x, y: {"first": x, "second": y},
    x=Slider("x", "x", "", "", low=0.1, high=100, value=2.75, log=True),
    y=Slider("y", "y", "", "", low=0, high=100, value=33, step=10),
)
"""


def test_starting_and_typed_values_off_the_grid_stay_as_they_are(workbook):
    page = workbook.open_cells(CELL)
    workbook.run_all(page)
    panel = page.locator(".heatlab-explorer")
    fields = panel.locator("input")

    def settled_values():
        page.wait_for_timeout(1500)  # an echo shows in nothing but the change that it must not make
        return [field.input_value() for field in fields.all()]

    expect(panel).to_contain_text("second")
    assert settled_values() == ["2.75", "33"]
    for index, text in enumerate(["40", "57"]):
        fields.nth(index).fill(text)
        fields.nth(index).press("Enter")
    expect(panel).to_contain_text("second: 57")
    assert settled_values() == ["40", "57"]
    panel.locator(".noUi-handle").first.press("ArrowRight")
    expect(fields.first).not_to_have_value("40")
