"""A lab as a beginner meets it: in Russian, in a small window."""

import re
import shutil
import time

import nbformat
import pytest
from playwright.sync_api import expect

from heatlab._notebook_file import read_json, shown_records
from heatlab.course._observations import tables_in
from heatlab.course._records import collect

LAB = "labs/2_bare_pipe_losses.ipynb"


@pytest.fixture(scope="module")
def workbook(start_workbook):
    return start_workbook("ru")


def opened(workbook, name, change, *, without):
    """Lab 2 with one change, and without the cells that would only take time."""
    notebook = nbformat.read(workbook.folder / LAB, as_version=4)
    notebook.cells = [cell for cell in notebook.cells if not re.search(without, cell.source)]
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.source, cell.outputs = cell.source.replace(*change), []
    nbformat.write(notebook, workbook.folder / name)
    return page_of(workbook, name)


def page_of(workbook, name):
    page = workbook.open(name)
    page.set_viewport_size({"width": 1366, "height": 625})
    return page


def run_cell(page, text):
    cell = page.locator(".jp-CodeCell", has=page.locator(".jp-InputArea", has_text=text)).first
    cell.scroll_into_view_if_needed()
    cell.locator(".jp-InputPrompt").click()
    page.keyboard.press("Control+Enter")
    return cell


def test_errors_are_explained_from_the_first_cell_and_seen_after_run_all(workbook):
    slip = ("reynolds = None", "reynolds = wind_m_s * 0.5^2")
    page = opened(workbook, "labs/slip.ipynb", slip, without=r"\$\$|lab\.example")
    cell = run_cell(page, "open_lab")
    expect(cell.get_by_role("alert")).to_contain_text(re.compile("имени heatlab.*import math.*Запустить все"))

    workbook.run_all(page)
    card = page.locator(".heatlab-error")
    expect(card).to_contain_text("reynolds = wind_m_s * 0.5**2")
    expect(card).to_be_in_viewport()
    traceback = page.locator(".jp-OutputArea-output[data-mime-type]", has_text="-----")
    expect(traceback).to_be_attached()
    expect(traceback).to_be_hidden()
    card.locator("summary").click()
    expect(card.get_by_text("TypeError: unsupported operand")).to_be_visible()
    score = page.locator(".jp-CodeCell").last
    score.scroll_into_view_if_needed()
    expect(score).to_contain_text("под заголовком «1. Число Рейнольдса")
    page.close()


def saved_table(page, path, rows):
    deadline = time.monotonic() + 60
    while time.monotonic() < deadline:
        page.keyboard.press("Control+s")
        page.wait_for_timeout(500)
        tables = [t for work in collect(shown_records(read_json(path))) for t in tables_in(work.observations)]
        if tables and len(tables[0].rows) == rows:
            return tables[0]
    pytest.fail(f"{path.name} was not saved with {rows} rows")


def record(page, flow, row):
    panel = page.locator(".heatlab-explorer", has=page.get_by_role("button", name="Записать"))
    box = panel.locator("input[type=number], input[type=text]").first
    box.fill(str(flow))
    box.press("Enter")
    panel.get_by_role("button", name="Записать").click()
    expect(panel).to_contain_text(f"Строка {row} записана")


def test_observations_survive_a_restart_and_travel_in_the_one_file(workbook):
    path = workbook.folder / "labs/mine.ipynb"
    name = ('student=""', 'student="Студент Первый"')
    page = opened(workbook, "labs/mine.ipynb", name, without=r"[А-я]|lab\.(answer|example|task|plot|report)")
    workbook.run_all(page)
    for row, flow in enumerate((400, 100, 20), 1):
        record(page, flow, row)

    # Nothing has been saved yet.
    page.locator('[data-command="notebook:restart-run-all"]').first.click()
    page.locator(".jp-Dialog button.jp-mod-accept").click()
    expect(page.locator(".jp-CodeCell").last).to_contain_text(re.compile("^(?!.*опыта).*не хватает", re.S))
    table = saved_table(page, path, 3)
    assert [row[0] for row in table.rows] == [400, 100, 20] and table.picture and table.plot
    page.close()

    # The file alone, as on another computer.
    (workbook.folder / "elsewhere").mkdir()
    path = workbook.folder / "elsewhere" / "copy.ipynb"
    shutil.copyfile(workbook.folder / "labs/mine.ipynb", path)
    page = page_of(workbook, "elsewhere/copy.ipynb")
    cell = page.locator(".jp-CodeCell", has_text="lab.experiment")
    cell.scroll_into_view_if_needed()
    expect(cell.locator("table tr")).to_have_count(4)
    expect(cell.locator(".jp-RenderedImage img")).to_have_count(3)
    workbook.run_all(page)
    record(page, 10, 4)
    assert [row[0] for row in saved_table(page, path, 4).rows] == [400, 100, 20, 10]
    page.close()
