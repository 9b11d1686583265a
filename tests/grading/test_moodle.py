"""Moodle's worksheet over a semester: what is filled, what is left, and what its dates and statuses mean."""

import csv
import io
from datetime import datetime

import pytest

from heatlab.grading._dates import read_date
from tests.grading.helpers import ONE, THREE, TWO, notebook, record, saved
from tests.grading.semester import HEADER, Semester, moodle

ON_TIME, LATE = '"Monday, 6 October 2025, 6:00 PM"', '"Tuesday, 7 October 2025, 6:01 PM"'


def row(number, name, *, status="Submitted for grading", grade="", most="100.00", date=ON_TIME):
    return f"Participant {number},{name},{status},{grade},{most},{date},-"


def grades(semester, name="moodle.csv"):
    return [cells[3] for cells in csv.reader(io.StringIO((semester.out / name).read_text("utf-8")))][1:]


@pytest.fixture
def semester(tmp_path):
    return Semester(tmp_path)


def both():
    return {moodle(ONE, 11): saved(ONE), moodle(TWO, 12): saved(TWO, 5)}


@pytest.mark.parametrize("marks", ["2,", ",-1"])
def test_a_grade_earned_elsewhere_is_not_replaced_by_a_manual_mark_alone(semester, capsys, marks):
    sheet = semester.worksheet(row(11, ONE, grade="91.67"), row(12, TWO))
    semester.type_marks(f"{ONE},lab2,{marks},", f"{TWO},lab2,1,,").grade(
        {moodle(TWO, 12): saved(TWO)}, "--moodle", sheet
    )
    assert grades(semester) == ["91.67", "83.33"]
    assert f"{ONE} has your mark but no marked notebook" in capsys.readouterr().err


def test_work_done_on_paper_gets_its_adjustment(semester):
    semester.grade(both()).type_marks(f"{THREE},lab2,,7,")
    assert grades(semester.gradebook("--moodle", semester.worksheet(row(13, THREE)))) == ["70.00"]


@pytest.mark.parametrize(
    ("most", "grade"),
    [
        ('"100,000"', "100,00"),
        ("100.000", "100.00"),
        ('"5,00000"', "5,00"),
        ("10", "10.00"),
        ("7.126", "7.12"),
    ],
)
def test_the_maximum_has_any_number_of_decimals(semester, most, grade):
    semester.type_marks(f"{ONE},lab2,,1,").grade(
        both(), "--moodle", semester.worksheet(row(11, ONE, most=most))
    )
    assert grades(semester) == [grade]


def test_the_filled_worksheet_follows_the_gradebook_and_names_the_box_to_tick(semester, capsys):
    sheet = semester.worksheet(row(11, ONE), row(12, TWO))
    semester.grade(both(), "--moodle", sheet)
    sheet.unlink()
    capsys.readouterr()
    assert grades(semester.type_marks(f"{ONE},lab2,,-2,").grade(both())) == ["70.00", "50.00"]
    assert "Allow updating records that have been modified more recently" in capsys.readouterr().err


def test_each_lab_keeps_its_own_worksheet(semester):
    semester.grade(both(), "--moodle", semester.worksheet(row(11, ONE)))
    semester.grade({moodle(ONE, 31): notebook(records=[record(ONE, lab="lab3")])})
    sheet = semester.worksheet(row(31, ONE))
    semester.gradebook("--moodle", sheet, status=2).gradebook("--moodle", sheet, "--lab", "lab3")
    assert [grades(semester, f"moodle{each}.csv") for each in ("-lab2", "-lab3", "")] == [
        ["90.00"],
        ["0.00"],
        ["0.00"],
    ]


@pytest.mark.parametrize("draft", ["Draft (not submitted) - Graded", "Черновик (не отправлен на проверку)"])
def test_a_draft_is_flagged_until_it_is_submitted(semester, draft):
    semester.grade(both(), "--moodle", semester.worksheet(row(11, ONE), row(12, TWO, status=draft)))
    assert ["draft" in each["flags"] for each in semester.grade(both()).rows().values()] == [
        False,
        True,
        False,
    ]
    assert semester.gradebook("--moodle", semester.worksheet(row(12, TWO))).rows()[TWO]["flags"] == ""


@pytest.mark.parametrize(
    "text", ['"' + 'a;b;c;""d""\n' * 100_000 + '"', "x" * 500_000], ids=["quoted", "bare"]
)
def test_a_very_long_online_text_is_passed_through(semester, text):
    sheet = semester.worksheet(f"{row(11, ONE)},{text}", f"{row(12, TWO)},", header=f"{HEADER},Online text")
    semester.grade(both(), "--moodle", sheet)
    expected = sheet.read_bytes().replace(b",,100", b",90.00,100", 1).replace(b",,100", b",50.00,100", 1)
    assert (semester.out / "moodle.csv").read_bytes() == expected


@pytest.mark.parametrize("batches", ["12", "1 2", "1 12"])
def test_two_anonymous_participants_with_one_name_inside_both_stay_empty(semester, capsys, batches):
    sheet = semester.worksheet(row(11, ""), row(12, ""), row(13, ""))
    first = {moodle("Participant", 11): saved(ONE), moodle("Participant", 13): saved(TWO)}
    second = {moodle("Participant", 12): saved(ONE)}
    for batch in batches.split():
        semester.grade({"1": first, "2": second, "12": first | second}[batch], "--moodle", sheet)
    assert grades(semester) == ["", "", "90.00"]
    assert "12" in "".join(line for line in capsys.readouterr().err.splitlines() if "articipant" in line)


def test_a_groups_number_is_not_taken_for_a_participants(semester):
    sheet = semester.worksheet(row(7, "Pupil Unlisted"), row(11, ONE))
    assert grades(semester.grade({moodle("Team 1", 7): saved(ONE)}, "--moodle", sheet)) == ["", "90.00"]


def test_every_member_of_a_group_in_the_worksheet_gets_its_grade(semester):
    rows = (f"{row(11, ONE)},Team 1", f"{row(12, TWO)},Team 1", f"{row(7, THREE)},Team 2")
    sheet = semester.worksheet(*rows, header=f"{HEADER},Group")
    assert grades(semester.grade({moodle("Team 1", 7): saved(ONE)}, "--moodle", sheet)) == [
        "90.00",
        "90.00",
        "",
    ]


def test_lateness_costs_by_the_day_and_only_on_a_trustworthy_date(semester, capsys):
    sheet = semester.worksheet(row(11, ONE), row(12, TWO, date=LATE))
    semester.grade(both() | {"three.ipynb": saved(THREE)}, "--moodle", sheet, day=30)
    assert semester.gradebook("--deadline", "6.10.2025 18:00", "--late-penalty", "10").points() == [9, 4, 9]
    assert "no trustworthy date, and so with no penalty: 1" in capsys.readouterr().err
    assert "Days late: 2. The penalty is 20 %" in semester.feedback(TWO)
    assert semester.gradebook("--file-dates", "--late-limit", "50").points() == [9, 4, 4.5]
    extended = row(
        12, TWO, date=LATE, status='"Submitted - Extension granted until: Tuesday, 7 October 2025, 11:00 PM"'
    )
    assert semester.gradebook("--moodle", semester.worksheet(extended)).points() == [9, 5, 4.5]
    assert semester.gradebook("--deadline", "").points() == [9, 5, 9]


def test_a_later_date_in_moodle_is_not_held_against_the_file_that_was_on_time(semester):
    semester.grade(both(), "--moodle", semester.worksheet(row(11, ONE)))
    sheet = semester.worksheet(row(11, ONE, date=LATE))
    semester.gradebook("--moodle", sheet, "--deadline", "2025-10-06", "--late-penalty", "50")
    assert (semester.points()[0], "has a later submission" in semester.rows()[ONE]["flags"]) == (9, True)
    assert semester.grade({moodle(ONE, 11): saved(ONE, 8)}, "--moodle", sheet, day=8).points()[0] == 4
    assert semester.gradebook("--count", "best").points()[0] == 9


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Monday, 5 October 2026, 12:07 PM", (2026, 10, 5, 12, 7)),
        ("Monday, October 5, 2026, 1:07\u202fPM", (2026, 10, 5, 13, 7)),
        ("понедельник, 5 октября 2026, 13:07", (2026, 10, 5, 13, 7)),
        ("Среда, 6 Май 2026, 00:00", (2026, 5, 6, 0, 0)),
        ("5 марта 2026 г., 9:05", (2026, 3, 5, 9, 5)),
        ("2026-10-05T18:00:00", (2026, 10, 5, 18, 0)),
        *((text, None) for text in ("-", "31.02.2026", "5 Oktober 2026", "10/5/2026", "2026-10-05 25:00")),
    ],
)
def test_dates(text, expected):
    assert read_date(text) == (expected and datetime(*expected))
