import csv
import io
import os
import zipfile

import openpyxl
from playwright.sync_api import expect

from tests.grading.helpers import ONE, TWO, notebook, solved_cells, write_roster, write_zip
from tests.grading.semester import HEADER, moodle

MARKUP = '<img src=x onerror="window.hacked=1"> costs $5 or $6'


def test_flagged_work_fits_a_laptops_screen_in_russian(start_workbook):
    workbook = start_workbook("ru")
    page = workbook.open("teaching/gradebook.ipynb", window=(1366, 625))
    workbook.run_all(page)
    book = page.locator(".heatlab-gradebook")
    book.get_by_role("button", name="Замечания:").click()
    for student in ("Второй", "Третий", "Четвёртый", "Пятый"):
        expect(book.locator("p b", has_text="Баллы:")).to_contain_text(student)
        assert book.bounding_box()["height"] <= 504
        book.get_by_role("button", name="▶").click()
    page.close()


def test_a_semester_from_the_roster_to_the_export(workbook, tmp_path):
    page = workbook.open("teaching/gradebook.ipynb")
    workbook.run_all(page)
    book = page.locator(".heatlab-gradebook")
    expect(book).to_contain_text("Conclusions to mark: 5")

    def press(name):
        book.get_by_role("button", name=name, exact=name[0].isdigit() or name == "Grade").click()

    def go_to(tab):
        book.locator(".lm-TabBar-tab", has_text=tab).click()

    def upload(name, path):
        with page.expect_file_chooser() as chooser:
            press(name)
        chooser.value.set_files(path)

    def download(name):
        with page.expect_download() as downloading:
            book.get_by_text(f"Download {name}").click()
        return io.BytesIO(downloading.value.path().read_bytes())

    book.get_by_label("Semester folder").fill("осень")
    press("Open the folder")
    expect(book).to_contain_text("The marks are kept in")
    upload("Load a roster", write_roster(tmp_path, f"{ONE},A", f"{TWO},A", header="Name,Group"))
    expect(book).to_contain_text("Students in the gradebook: 2")
    book.locator("select").first.select_option(index=1)
    book.get_by_label("Course key").fill("k")
    press("Hand out the lab")
    assert 'course_key=\\"k\\"' in zipfile.ZipFile(download("lab2.zip")).read(f"{ONE}/lab2.ipynb").decode()

    # Student Two has forgotten the key. The zip is over the 10 MB that Jupyter takes by default.
    files = {
        moodle(ONE, 11): notebook([*solved_cells(ONE, course_key="k"), f"lab.conclude({MARKUP!r})"]),
        moodle(TWO, 12): notebook(solved_cells(TWO)),
        moodle(TWO, 12, "photo.jpg"): os.urandom(11 * 2**20),
    }
    go_to("Grading")
    upload("Upload submissions", write_zip(tmp_path / "all.zip", files))
    expect(book).to_contain_text("Uploaded: all.zip")
    press("Grade")
    expect(book).to_contain_text("graded: 2")

    go_to("Conclusions and flags")
    expect(book.locator("blockquote")).to_have_text(MARKUP)
    press("1.5")
    expect(book.locator("blockquote")).to_have_text("The water cools.")
    book.get_by_placeholder("or press a digit").press("1")
    expect(book).to_contain_text("Conclusions to mark: 0")
    press("Accept that variant: 10 of 10")
    expect(book).to_contain_text(f"{TWO} now has 11 of 12")
    book.get_by_label("Adjustment").fill("-2")
    book.get_by_label("Adjustment").press("Enter")
    expect(book).to_contain_text(f"{TWO} now has 9 of 12")

    go_to("Semester sheet")
    expect(book.get_by_role("row", name=ONE)).to_contain_text("95.8")
    go_to("Export")
    sheet = openpyxl.load_workbook(download("semester.xlsx"))["A"]
    assert [row[1:6] for row in sheet.values][1:] == [(ONE, 11.5, 95.8, "pass", 5), (TWO, 9, 75, "pass", 4)]
    (tmp_path / "sheet.csv").write_text(f"{HEADER}\nParticipant 12,{TWO},,,100.00,-,-\n", encoding="utf-8")
    upload("Fill in Moodle's worksheet", tmp_path / "sheet.csv")
    assert next(csv.DictReader(io.TextIOWrapper(download("moodle.csv"), "utf-8")))["Grade"] == "75.00"
    assert b"Student Two,lab2,9,12" in (workbook.folder / "teaching/осень/grades.csv").read_bytes()
    assert page.evaluate("window.hacked") is None
