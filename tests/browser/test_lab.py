import json
import time

from playwright.sync_api import expect

from heatlab.course import _records
from heatlab.course._registry import load_lab

LAB = "labs/2_bare_pipe_losses.ipynb"


def saved_work(path):
    cells = json.loads(path.read_bytes() or b"{}").get("cells", [])
    outputs = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    return _records.collect(data.get(_records.MIME_TYPE) for data in outputs)


def test_a_worked_lab_shows_its_formulas_and_verdicts_and_saves_its_answers(workbook):
    path = workbook.folder / LAB
    text = path.read_text(encoding="utf-8").replace('student=\\"\\", c', 'student=\\"Студент Первый\\", c')
    text = text.replace("reynolds = None", "reynolds = 44.1e6").replace(
        '"loss_kw = None', "\"loss_kw = '1,75 Гкал/ч'"
    )
    path.write_text(text, encoding="utf-8")
    page = workbook.open(LAB)
    workbook.run_all(page)

    outputs = page.locator(".jp-OutputArea-output")
    expect(outputs.get_by_text("Score: 1 of 10")).to_be_attached()
    expect(outputs.get_by_text("The diameter went in as millimetres.")).to_be_attached()
    example = page.locator(".jp-OutputArea .jp-RenderedMarkdown").first
    example.scroll_into_view_if_needed()
    expect(example.locator("mjx-container").first).to_be_attached()
    expect(page.locator("mjx-merror")).to_have_count(0)

    page.keyboard.press("Control+s")
    deadline = time.monotonic() + 60
    while not any(work.answers for work in saved_work(path)) and time.monotonic() < deadline:
        page.wait_for_timeout(300)
    (work,) = saved_work(path)
    assert work.score(load_lab("lab2")).verdicts["loss_kw"] == "correct"
