"""The gradebook, the pages, the instructor's own marks and Moodle's worksheet."""

import re

import openpyxl
import pytest

from heatlab.files._writing import write_xlsx
from tests.grading.helpers import (
    FIRST,
    ONE,
    THREE,
    TWO,
    grade,
    graded,
    notebook,
    page_text,
    read_grades,
    record,
    right_answers,
    saved,
    write_files,
    write_roster,
)

MOODLE_ENGLISH = (
    '\ufeffIdentifier,"Full name",Status,Grade,"Maximum Grade","Grade can be changed","Feedback comments"\n'
    '"Participant 11","One Student","Submitted, late",{},100.00,Yes,"Two ""short""\nlines"\n'
    '"Participant 12","Two Student",Submitted,{},100.00,Yes,=kept\n'
    '"Participant 13","Three Student","No submission",,100.00,Yes,\n'
    '"Participant 14","Pupil Unlisted",Submitted,55.00,100.00,Yes,\n'
)
MOODLE_RUSSIAN = (
    'Идентификатор,"Полное имя",Оценка,"Максимальная оценка","Последнее изменение (оценка)"\r\n'
    'Участник11,"One Student",{},"5,00",-\r\nУчастник99,"Two Student",{},"5,00",-'
)


@pytest.fixture
def course(tmp_path):
    """Student One has 9 points and a conclusion, Two has 1 and a slip, Three handed nothing in."""
    right = right_answers(TWO)
    slipped = {"reynolds": right["reynolds"] * 1000, "radiation_w_m2k": right["radiation_w_m2k"]}
    files = {
        f"{ONE}_11_assignsubmission_file/x.ipynb": saved(ONE, conclusion="The water cools."),
        f"{TWO}_12_assignsubmission_file/x.ipynb": notebook(records=[record(TWO, answers=slipped)]),
    }
    graded(tmp_path, files, "--recorded", roster=(ONE, TWO, THREE))
    return tmp_path


def totals(folder):
    assert grade(folder, "--recorded") == 0
    return [(row["points"], row["max_points"]) for row in read_grades(folder)]


def type_marks(folder, *rows):
    content = "\n".join(["student,lab,conclusion_points,adjustment,comment", *rows])
    (folder / "out/manual_marks.csv").write_text(content, encoding="utf-8")


def test_the_gradebook(course):
    content = (course / "out/grades.csv").read_bytes()
    assert content.startswith(b"\xef\xbb\xbfstudent,lab,points,max_points,status,flags,")
    assert b"Student Three,lab2,0,10,missing," in content
    header, *rows = openpyxl.load_workbook(course / "out/grades.xlsx")["lab2"].values
    second = dict(zip(header, rows[1], strict=True))
    assert [second[key] for key in ("Points", "Reynolds number of the wind", "Radiation coefficient")] == [
        1,
        0,
        1,
    ]


def test_the_russian_gradebook_has_the_semicolons_and_commas_of_russian_excel(course):
    type_marks(course, f"{ONE},lab2,0.5,,")
    grade(course, "--recorded", "--lang", "ru")
    assert read_grades(course, ";")[0]["points"] == "9,5"
    assert '<html lang="ru">' in (course / f"out/feedback/{ONE}.html").read_text(encoding="utf-8")


def test_the_class_page(course):
    page = page_text(course / "out/class.html")
    assert "Mean 5.0, median 5" in page
    assert re.search(r"Hardest steps .*? Correct Function water_temperature_c 100 %", page)
    assert re.search(
        r" 3\. Radiation[a-z ]* 0 % 0 0 0 2 Commonest slips Step Slip Students 1\. Reynolds", page
    )
    assert "The diameter went in as millimetres. This formula needs metres. 1" in page
    assert "Not marked yet. The water cools." in page


def test_feedback_explains_without_giving_the_answer_or_another_name_away(course):
    page = page_text(course / f"out/feedback/{TWO}.html")
    assert "Points: 1 of 10" in page
    assert "The diameter went in as millimetres" in page
    assert f"{right_answers(TWO)['total_w_m2k']:.4g}" not in page
    write_files(course / "in", {f"{THREE}/x.ipynb": saved(ONE)})
    grade(course, "--recorded")
    assert ONE not in page_text(course / f"out/feedback/{THREE}.html")


def test_students_text_stays_text(tmp_path):
    name, markup = "=SUM(A1) <b>Student", '<script src="x">alert(1)</script>'
    work = record(name, answers={"reynolds": markup}, conclusion=markup, function={"error": markup})
    rows = graded(
        tmp_path, {"@<i>.ipynb".replace("<i>", "&lt"): notebook(records=[work])}, "--recorded", roster=[name]
    )
    assert rows[f"'{name}"]["file"] == "'@&lt.ipynb"
    cell = openpyxl.load_workbook(tmp_path / "out/grades.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == (name, "s")
    pages = [path.read_text(encoding="utf-8") for path in (tmp_path / "out").rglob("*.html")]
    assert len(pages) == 2
    for page in pages:
        assert "&lt;script" in page
        assert not re.search("<script|<b>Student|<link|<img|https?:", page)


def test_manual_marks_are_added_and_survive(course):
    path = course / "out/manual_marks.csv"
    assert totals(course) == [("9", "10"), ("1", "10"), ("0", "10")]
    typed = (
        path.read_text("utf-8-sig")
        .replace(",", ";")
        .replace(f"{ONE};lab2;;2;;", f"{ONE};lab2;1,5;2;-1;Опоздание")
    )
    path.write_bytes(typed.encode("cp1251"))
    for _again in range(2):
        assert totals(course) == [("9.5", "12"), ("1", "12"), ("0", "12")]
    assert path.read_bytes() == typed.encode("cp1251")
    assert (
        "Marked 1.5 of 2. The instructor's adjustment: −1. The instructor's comment Опоздание"
        in page_text(course / f"out/feedback/{ONE}.html").replace("&#x27;", "'")
    )

    write_roster(course, ONE, TWO, THREE, FIRST)
    assert totals(course)[0] == ("9.5", "12")
    assert path.read_text("utf-8-sig") == f"{typed}{FIRST};lab2;;2;;\n"


def test_the_russian_file_of_marks_is_read_back_in_either_language(course):
    path = course / "out/manual_marks.csv"
    path.unlink()
    grade(course, "--recorded", "--lang", "ru")
    content = path.read_text("utf-8-sig")
    assert content.startswith("Студент;Работа;Баллы за вывод;Максимум за вывод;")
    path.write_text(content.replace(f"{ONE};lab2;;", f"{ONE};lab2;0,5;"), "utf-8-sig")
    assert totals(course)[0] == ("9.5", "12")


def test_manual_marks_saved_as_a_workbook_count_too(course):
    write_xlsx(
        course / "out/manual_marks.xlsx", {"a": [("student", "lab", "conclusion_points"), (ONE, "lab2", 2)]}
    )
    assert totals(course)[0] == ("11", "12")


def test_marks_of_another_lab_are_kept_apart(course):
    type_marks(course, f"{ONE},lab1,2,,", f"{TWO},lab2,,-5,", f"{ONE},lab2,,5,")
    assert totals(course)[:2] == [("10", "10"), ("0", "10")]


def test_faulty_manual_marks_are_all_named_and_nothing_is_lost(course, capsys):
    before = (course / "out/grades.csv").read_bytes()
    rows = (
        f"{ONE},lab2,3,,",
        f"{TWO},lab2,good,,",
        f"{THREE},lab2,1,5,,",
        "Pupil Gone,lab2,1,,",
        f"{ONE},,1,,",
    )
    type_marks(course, *rows, f"{TWO},lab2,1,,", f"{TWO},lab2,2,,")
    assert grade(course, "--recorded") == 2
    message = capsys.readouterr().err
    assert re.findall(r"manual_marks.csv, row (\d)", message) == list("234568")
    assert (course / "out/grades.csv").read_bytes() == before


@pytest.mark.parametrize(
    ("worksheet", "encoding", "grades"),
    [(MOODLE_ENGLISH, "utf-8", ("90.00", "10.00")), (MOODLE_RUSSIAN, "cp1251", ('"4,50"', '"0,50"'))],
    ids=["English", "Russian"],
)
def test_moodle_gets_scaled_grades_and_nothing_else_changes(course, worksheet, encoding, grades):
    blank = worksheet.format("", "7").encode(encoding)
    (course / "sheet.csv").write_bytes(blank)
    assert grade(course, "--recorded", "--moodle", course / "sheet.csv") == 0
    assert (course / "out/moodle.csv").read_bytes() == worksheet.format(*grades).encode(encoding)
    assert (course / "sheet.csv").read_bytes() == blank


def test_moodle_rows_in_doubt_or_locked_are_left_and_reported(course, capsys):
    worksheet = "Identifier,Full name,Grade,Maximum Grade,Grade can be changed\n"
    worksheet += f"P 11,{ONE},,10,No\nP 1,{TWO},,10,Yes\nP 2,{TWO},,10,Yes\n"
    (course / "sheet.csv").write_text(worksheet, encoding="utf-8")
    grade(course, "--recorded", "--moodle", course / "sheet.csv")
    assert (course / "out/moodle.csv").read_text(encoding="utf-8") == worksheet
    assert re.search(f"{ONE} is locked.*fits {TWO}", capsys.readouterr().err, re.DOTALL)


@pytest.mark.parametrize(
    "content", ["Full name,Grade,Scale\na b,,x\n", "Full name,Grade,Maximum Grade\na b,,x\n", "a,b\n"]
)
def test_a_file_that_is_no_worksheet_is_refused(course, capsys, content):
    (course / "sheet.csv").write_text(content, encoding="utf-8")
    assert grade(course, "--recorded", "--moodle", course / "sheet.csv") == 2
    assert "Download" in capsys.readouterr().err
