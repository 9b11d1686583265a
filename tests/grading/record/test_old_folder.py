"""Results folders that release 0.1 itself wrote, in results-0.1.zip, each beside its roster and submissions.

"en" was re-run and "ru" marked with --recorded; "own" is an instructor's own lab. Student One has 1.5 for the
conclusion, an adjustment of -1 and a comment; Student Two has 0 for the conclusion.
"""

import shutil
import zipfile
from pathlib import Path

import pytest

from heatlab.commands._cli import main
from tests.grading.helpers import ONE, THREE, TWO, notebook, page_text, read_grades, record, saved
from tests.grading.semester import Semester, moodle


def unpacked(tmp_path, name):
    (tmp_path / name).mkdir()
    semester = Semester(tmp_path / name)
    with zipfile.ZipFile(Path(__file__).with_name("results-0.1.zip")) as archive:
        archive.extractall(tmp_path)
    return semester


@pytest.mark.parametrize(("name", "language"), [("en", "en"), ("ru", "ru"), ("own", "ru")])
def test_a_folder_opens_whole(tmp_path, name, language):
    semester = unpacked(tmp_path, name)
    before, pages = semester.reports(), {each: semester.feedback(each) for each in (ONE, TWO)}
    after = semester.gradebook("--lang", language).reports()
    for path in (path for path in before if path.suffix == ".csv"):
        assert after[path] == before[path]
    for student, page in pages.items():
        assert set(page.split()) <= set(semester.feedback(student).split())
    assert ("Pupil Unlisted" in page_text(semester.out / "class.html")) == (name != "own")
    kept = semester.out / "backups/reports-before-the-record"
    assert {path: (kept / path).read_bytes() for path in before} == before


def test_a_late_file_and_another_lab_go_into_it(tmp_path):
    semester = unpacked(tmp_path, "en").grade({moodle(THREE, 13): saved(THREE, course_key="k")})
    semester.grade({"x.ipynb": notebook(records=[record(ONE, lab="lab3")])})
    assert semester.points() == [9.5, 1, 9, 0]
    assert [line.split(",")[3] for line in (semester.out / "moodle.csv").read_text().splitlines()[1:]] == [
        "95.00",
        "10.00",
        "90.00",
    ]


@pytest.mark.parametrize("name", ["en", "ru"])
def test_its_marks_stay_with_the_same_texts_and_leave_a_rewritten_one(tmp_path, name):
    semester = unpacked(tmp_path, name)
    words = [semester.folder / "in.zip", "--roster", semester.roster, "--out", semester.out, "--recorded"]
    assert main(["grade", *map(str, words)]) == 0
    assert (semester.points(), semester.rows()[ONE]["flags"]) == ([9.5, 1, 0, 0], "")
    assert "several submissions" not in semester.feedback(ONE)
    row = semester.grade({moodle(TWO, 12): saved(TWO, conclusion="Anew.", course_key="k")}).rows()[TWO]
    assert (row["points"], row["conclusion_points"], "changed since" in row["flags"]) == ("9", "", True)


@pytest.mark.parametrize(
    "gone",
    [["feedback"], ["feedback", "class.html"], ["feedback", "class.html", "grades.xlsx", "manual_marks.csv"]],
)
def test_the_points_need_only_grades_csv(tmp_path, gone):
    semester = unpacked(tmp_path, "ru")
    for path in (semester.out / name for name in gone):
        shutil.rmtree(path) if path.is_dir() else path.unlink()
    assert semester.gradebook().gradebook().points() == [9.5, 1, 0, 0]
    assert ("freezes." in semester.feedback(ONE)) == ("class.html" not in gone)
    assert ("Radiation" in semester.feedback(ONE)) == ("grades.xlsx" not in gone)


def test_grades_that_excel_saved_are_read_and_an_edit_in_them_is_flagged(tmp_path):
    semester = unpacked(tmp_path, "ru")
    path = semester.out / "grades.csv"
    path.write_bytes(path.read_text("utf-8-sig").replace("lab2;9,5", "lab2;11").encode("cp1251"))
    assert semester.gradebook().points() == [9.5, 1, 0, 0]
    assert "had 11 points" in read_grades(semester.folder)[0]["flags"]


@pytest.mark.parametrize(
    ("old", "new", "is_its_own"), [("95.00", "1.00", True), ("t 1", "t 9", True), ("t 1", "t 9", False)]
)
def test_a_worksheet_left_from_another_lab_is_not_filled(tmp_path, old, new, is_its_own):
    semester = unpacked(tmp_path, "en")
    path = semester.out / "moodle.csv"
    text = path.read_text().replace(old, new)
    path.write_text(text if is_its_own else text.replace("95.00", "1.00"))
    semester.gradebook()
    assert "95.00" in path.read_text() if is_its_own else not path.exists()


def test_somebody_elses_grades_csv_is_not_overwritten(tmp_path, capsys):
    semester = Semester(tmp_path)
    semester.out.mkdir()
    (semester.out / "grades.csv").write_text("Name,Mark\nStudent One,5\n")
    semester.grade({"x.ipynb": saved(ONE)}, status=2)
    assert "cannot be taken over" in capsys.readouterr().err
    assert (semester.out / "grades.csv").read_text() == "Name,Mark\nStudent One,5\n"
