"""Gradings add up: late files, other labs, resubmissions, changed rosters and the instructor's marks."""

import base64
import io

import openpyxl
import pytest
from PIL import Image

from heatlab.commands._cli import main
from tests.commands.test_grade import OWN_LAB
from tests.grading.helpers import (
    ONE,
    THREE,
    TWO,
    notebook,
    page_text,
    record,
    right_answers,
    saved,
    write_roster,
)
from tests.grading.semester import Semester, moodle

LONG = (
    "The wind matters most for my pipe, since convection carries off far more heat than radiation does here."
)


@pytest.fixture
def semester(tmp_path):
    return Semester(tmp_path).grade({moodle(ONE, 11): saved(ONE, 6, conclusion="Nothing yet.")})


def other_lab(student, **content):
    return notebook(records=[record(student, lab="lab3", **content)])


def test_a_late_file_and_another_lab_erase_nothing(semester):
    semester.grade({"late.ipynb": saved(TWO)}).grade({"x.ipynb": other_lab(THREE, conclusion="Pumps.")})
    assert semester.points() == [6, 9, 0]
    assert [row["status"] for row in semester.rows("lab3").values()] == ["missing", "missing", "graded"]
    assert openpyxl.load_workbook(semester.out / "grades.xlsx").sheetnames == ["lab2", "lab3"]
    assert "Points: 6 of 10" in semester.feedback(ONE)
    assert "Lab 3" in semester.feedback(ONE)


def test_reports_kept_up_step_by_step_equal_those_written_afresh(semester):
    semester.grade({"x.ipynb": other_lab(TWO)}).type_marks(f"{ONE},lab2,1,-1,See me")
    semester.grade({"late.ipynb": saved(TWO, conclusion=LONG)}).grade(
        {"x.ipynb": saved(THREE, conclusion=LONG)}
    )
    semester.grade({moodle(ONE, 11): saved(ONE, conclusion="Anew.")}, day=2)
    kept_up = semester.reports()
    for name in kept_up:
        (semester.out / name).unlink()
    assert semester.gradebook().reports() == kept_up


def test_a_late_file_is_marked_with_the_key_of_the_class(tmp_path):
    semester = Semester(tmp_path).grade({"a.ipynb": saved(ONE, course_key="k")}, "--course-key", "k")
    assert semester.grade({"b.ipynb": saved(TWO, course_key="k")}).points() == [9, 9, 0]


def test_a_first_file_alone_does_not_fix_the_lack_of_a_key(tmp_path):
    files = {f"{each}.ipynb": saved(each, course_key="k") for each in (ONE, TWO)}
    assert Semester(tmp_path).grade(dict([*files.items()][:1])).grade(files).points() == [9, 9, 0]


def test_a_rewritten_conclusion_returns_to_the_list_and_can_get_the_same_mark(semester, capsys):
    semester.type_marks(f"{ONE},lab2,1,,")
    rewritten = {moodle(ONE, 11): saved(ONE, 6, conclusion="A full conclusion.")}
    for _again in range(2):
        capsys.readouterr()
        row = semester.grade(rewritten, day=2).rows()[ONE]
        assert (row["conclusion_points"], row["max_points"]) == ("", "12")
        assert "changed since it was marked 1" in row["flags"]
        assert "Conclusions to mark: 1" in capsys.readouterr().out
    assert f"{ONE},lab2,,," in (semester.out / "manual_marks.csv").read_text("utf-8-sig")
    row = semester.type_marks(f"{ONE},lab2,1,,").gradebook().rows()[ONE]
    assert (row["points"], row["flags"]) == ("7", "")


def test_the_same_conclusion_keeps_its_mark_through_a_resubmission(semester):
    semester.type_marks(f"{ONE},lab2,2,,").grade({"x.ipynb": saved(ONE, conclusion="Nothing\n yet. ")}, day=2)
    assert (semester.points()[0], semester.rows()[ONE]["flags"]) == (11, "")


def test_a_zero_for_missing_work_does_not_stick_to_a_conclusion_that_comes_later(semester):
    semester.type_marks(f"{TWO},lab2,0,-1,").grade({"x.ipynb": saved(TWO, conclusion="It cools.")})
    assert (semester.rows()[TWO]["conclusion_points"], semester.rows()[TWO]["adjustment"]) == ("", "-1")


def test_marks_typed_before_the_first_grading_wait_for_their_notebooks(tmp_path):
    semester = Semester(tmp_path).type_marks(f"{ONE},lab2,2,,", f"{TWO},lab2,1,,")
    semester.grade({"a.ipynb": saved(ONE, conclusion="A.")}).grade({"b.ipynb": saved(TWO, conclusion="B.")})
    assert semester.points() == [11, 10, 0]
    assert semester.grade({"b.ipynb": saved(TWO, conclusion="C.")}).points() == [11, 9, 0]


def test_a_lost_file_of_marks_loses_none_and_an_emptied_cell_takes_one_back(semester):
    semester.type_marks(f"{ONE},lab2,1.5,-1,=Late").gradebook()
    (semester.out / "manual_marks.csv").unlink()
    assert semester.gradebook().gradebook().points()[0] == 6.5
    assert f"{ONE},lab2,1.5,2,-1,'=Late" in (semester.out / "manual_marks.csv").read_text("utf-8-sig")
    assert "comment =Late" in semester.feedback(ONE)
    assert semester.type_marks(f"{TWO},lab2,,,").gradebook().points()[0] == 6.5
    assert semester.type_marks(f"{ONE},lab2,,-1,").gradebook().points()[0] == 5


def test_the_latest_counts_unless_the_rule_is_the_best(semester):
    semester.grade({moodle(ONE, 11): saved(ONE, 4)}, day=2)
    assert (semester.points()[0], "another one earned 6" in semester.rows()[ONE]["flags"]) == (4, True)
    assert "the latest counts" in semester.feedback(ONE)
    assert semester.gradebook("--count", "best").points()[0] == 6
    assert semester.grade({moodle(ONE, 11): saved(ONE, 8)}, day=3).points()[0] == 8


def test_an_old_zip_graded_again_or_late_does_not_undo_a_resubmission(semester):
    semester.grade({moodle(ONE, 11): saved(ONE)}, day=20)
    assert semester.grade({moodle(ONE, 11): saved(ONE, 6, conclusion="Nothing yet.")}).points()[0] == 9
    assert semester.grade({moodle(ONE, 11): saved(ONE, 2)}, day=10).points()[0] == 9
    assert "has an earlier date" in semester.rows()[ONE]["flags"]


def test_a_damaged_resubmission_does_not_replace_a_marked_one(semester):
    row = semester.grade({moodle(ONE, 11): b"{"}, "--lab", "lab2", day=2).rows()[ONE]
    assert (row["status"], row["points"], "cannot be read" in row["flags"]) == ("graded", "6", True)


def test_an_adjustment_outlives_its_submission_with_a_flag(semester):
    semester.type_marks(f"{ONE},lab2,,2,").grade({moodle(ONE, 11): saved(ONE, 7)}, day=2)
    assert (semester.points()[0], "another submission" in semester.rows()[ONE]["flags"]) == (9, True)


def test_the_other_variant_can_be_accepted_and_stays_so(tmp_path, capsys):
    semester = Semester(tmp_path).grade({moodle(ONE, 11): saved(ONE, 8)}, "--course-key", "autumn")
    assert semester.points()[0] < 5
    semester.gradebook("--accept-saved", ONE, status=2).gradebook("--accept-variant", "one student")
    assert (semester.points()[0], semester.rows()[ONE]["flags"]) == (8, "")
    assert "has accepted the variant" in semester.feedback(ONE)
    assert semester.grade({moodle(ONE, 11): saved(ONE)}, day=2).points()[0] == 9
    capsys.readouterr()
    semester.gradebook("--history")
    events = [
        line.split("\t")[3].partition(":")[0].split()[0] for line in capsys.readouterr().out.splitlines()
    ]
    assert events == ["Submission", "Accepted", "Submission"]


def test_a_copy_is_flagged_across_gradings_for_as_long_as_both_files_count(semester):
    semester.grade({"a.ipynb": saved(TWO, conclusion=LONG)}).grade({"b.ipynb": saved(THREE, conclusion=LONG)})
    assert (THREE in semester.rows()[TWO]["flags"], TWO in semester.rows()[THREE]["flags"]) == (True, True)
    semester.grade({"b.ipynb": saved(THREE, conclusion="My own words.")})
    assert [row["flags"] for row in semester.rows().values()] == ["", "", ""]


@pytest.mark.parametrize(
    ("roster", "expected"),
    [
        ([f"{TWO},A", "One Student Middle,A", f"{THREE},A"], {TWO: 0, "One Student Middle": 6, THREE: 0}),
        (["Studant One,A", f"{TWO},A", f"{THREE},A"], {"Studant One": 6, TWO: 0, THREE: 0}),
        ([f"{TWO},A", f"{THREE},A"], {TWO: 0, THREE: 0, ONE: 6}),
        ([f"{ONE},A", f"{TWO},A"], {ONE: 6, TWO: 0}),
        ([f"{TWO},A"], {ONE: 6, TWO: 0, THREE: 0}),
        ([f"{ONE},B", f"{TWO},A", f"{THREE},A"], {ONE: 6, TWO: 0, THREE: 0}),
        ([f"{ONE},B", "Pupil Four,B"], {ONE: 6, TWO: 0, THREE: 0, f"{ONE} (B)": 0, "Pupil Four": 0}),
        ([f"{ONE},B", f"{ONE},A", f"{TWO},A"], {f"{ONE} (B)": 0, f"{ONE} (A)": 6, TWO: 0}),
    ],
    ids=["patronymic", "typo", "left", "left with no work", "part", "moved", "other group", "namesake joins"],
)
def test_marks_follow_their_student_through_a_changed_roster(tmp_path, roster, expected):
    semester = Semester(tmp_path, [f"{each},A" for each in (ONE, TWO, THREE)], "Name,Group")
    semester.grade({"x.ipynb": saved(ONE, 6)})
    write_roster(tmp_path, *roster, header="Name,Group")
    for _again in range(2):
        semester.grade({"x.ipynb": saved("Nobody Known")})
        assert [(name, float(row["points"])) for name, row in semester.rows().items()] == [*expected.items()]
    assert {path.stem for path in semester.out.glob("feedback/*")} == set(expected)


def test_a_file_with_no_owner_stays_listed_until_it_has_one(semester):
    semester.grade({"x.ipynb": saved("Nobody Known")}, name="a.zip").grade({"y.ipynb": saved(TWO)})
    assert "Nobody Known" in page_text(semester.out / "class.html")
    semester.grade({f"{THREE}/x.ipynb": saved("Nobody Known")})
    assert "match nobody" not in page_text(semester.out / "class.html")


def test_an_instructors_own_lab_needs_its_file_only_for_grading(semester):
    path = semester.folder / "mine.py"
    path.write_text(OWN_LAB.replace("3, 90", "3, 3"), encoding="utf-8")
    semester.grade(
        {"x.ipynb": notebook(records=[record(TWO, lab="square", answers={"area_m2": 9})])}, "--lab", path
    )
    path.unlink()
    assert semester.gradebook().points("square") == [0, 1, 0]
    assert "Side 3 m" in semester.feedback(TWO)


def test_observations_reach_the_class_page_and_their_pictures_stay_out_of_the_record(semester):
    picture = io.BytesIO()
    Image.new("RGB", (3, 3)).save(picture, "PNG")
    text = base64.b64encode(picture.getvalue()).decode()
    table = {"name": "a", "columns": ["<i>Flow"], "settings": 0, "rows": [[123.5]], "picture": text}
    work = record(TWO, answers=right_answers(TWO), observations={"stamp": 1, "tables": [table]})
    page = (semester.grade({"x.ipynb": notebook(records=[work])}).out / "class.html").read_text("utf-8")
    [kept] = semester.out.glob("pictures/*")
    assert kept.read_bytes() == picture.getvalue()
    assert all(part in page for part in ("&lt;i&gt;Flow", "123.5", f'src="pictures/{kept.name}"'))
    assert text.encode() not in (semester.out / "gradebook.sqlite").read_bytes()


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        (["--lab", "lab5"], "It has: lab2"),
        (["--deadline", "05/10/2026"], "not a date"),
        (["--weight", "nan"], "Weight"),
        (["--weight", "2", "--late-penalty", "101"], "from 0 to 100"),
        (["--scale", "70", "60", "90"], "must rise"),
        (["--accept-variant", "Nobody Known"], "not one student"),
    ],
)
def test_bad_options_change_nothing(semester, capsys, options, complaint):
    before = (semester.out / "gradebook.sqlite").read_bytes()
    semester.gradebook(*options, status=2)
    assert complaint in capsys.readouterr().err
    assert (semester.out / "gradebook.sqlite").read_bytes() == before


def test_a_folder_with_no_marks_is_named_and_not_made(tmp_path, capsys):
    assert main(["gradebook", str(tmp_path / "none")]) == 2
    assert ("holds no marks" in capsys.readouterr().err, (tmp_path / "none").exists()) == (True, False)


def test_the_sheet_weighs_the_labs_and_gives_marks_by_group(tmp_path):
    semester = Semester(tmp_path, (f"{ONE},A", f"{TWO},B", f"{THREE},A"), "Name,Group")
    semester.grade({"a.ipynb": saved(ONE), "b.ipynb": saved(TWO, 7), "c.ipynb": saved(THREE, 6)})
    most = float(semester.grade({"a.ipynb": other_lab(ONE)}).rows("lab3")[ONE]["max_points"])
    semester.type_marks(f"{ONE},lab3,,{most * 0.7},", f"{TWO},lab3,,{most * 0.7},")

    def sheet(*options):
        book = openpyxl.load_workbook(semester.gradebook(*options).out / "semester.xlsx")
        return {title: [(row[1], *row[4:8]) for row in [*book[title].values][1:]] for title in "AB"}

    assert sheet("--lab", "lab2", "--weight", "3") == {
        "A": [(ONE, 85, "pass", 5, "excellent"), (THREE, 45, "fail", 2, "unsatisfactory")],
        "B": [(TWO, 70, "pass", 4, "good")],
    }
    assert sheet("--scale", "45", "75", "90", "--lang", "ru")["A"][1] == (
        THREE,
        45,
        "зачтено",
        3,
        "удовлетворительно",
    )
    assert sheet("--each-lab", "10")["A"][1][2] == "fail"
