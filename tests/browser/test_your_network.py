import openpyxl
import pytest
from playwright.sync_api import expect

GOOD = "Начало;Конец;Длина, м;Dвн, мм;КМС;Расход, кг/с\nКотельная;ТК-1;1000;82;9,3;\n" + (
    "ТК-1;<b>$Цех$</b>;800;70;8,04;2,169\nТК-1;АБК;500;51;8,4;0,58\n"
)


def upload(page, desk, path, text):
    path.write_bytes(text.encode("cp1251"))
    with page.expect_file_chooser() as chooser:
        desk.get_by_role("button", name="Upload a table").click()
    chooser.value.set_files(path)


def test_a_faulty_upload_is_mended_solved_and_downloaded(workbook, tmp_path):
    page = workbook.open("project/your_network.ipynb")
    workbook.run_all(page)
    page.locator(".jp-CodeCell", has_text="desk = open_network").scroll_into_view_if_needed()
    desk = page.locator(".heatlab-network")
    expect(desk).to_contain_text("Hilltop flats")

    path = tmp_path / "моя сеть.csv"
    upload(page, desk, path, GOOD.replace("800", "много"))
    expect(desk).to_contain_text("моя сеть.csv, row 3, column C")
    expect(desk.locator("img")).to_have_count(0)

    upload(page, desk, path, GOOD)
    expect(desk).to_contain_text("Pump head: 52.7 m")
    desk.locator(".lm-TabBar-tab", has_text="Consumers").click()
    expect(desk.get_by_role("cell", name="<b>$Цех$</b>", exact=True)).to_be_visible()

    field = desk.locator(".heatlab-explorer input[type=text]").nth(3)
    field.fill("20")
    field.press("Enter")
    expect(desk).to_contain_text("Pump head: 57.7 m")

    desk.get_by_role("button", name="Make a workbook").click()
    with page.expect_download() as download:
        desk.get_by_text("Download network_results.xlsx").click()
    download.value.save_as(tmp_path / "results.xlsx")
    consumers = openpyxl.load_workbook(tmp_path / "results.xlsx")["Consumers"]
    assert consumers["A2"].value == "<b>$Цех$</b>"
    assert consumers["E2"].value == pytest.approx(20)
