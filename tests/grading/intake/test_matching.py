"""Whose each file is, through ``heatlab grade --recorded``."""

import os

import pytest

from tests.grading.helpers import (
    FIRST,
    ONE,
    SECOND,
    STEPS,
    THREE,
    TWO,
    grade,
    graded,
    notebook,
    outcome,
    read_grades,
    record,
    saved,
    write_files,
    write_roster,
    write_zip,
)


def recorded(folder, files, **options):
    return graded(folder, files, "--recorded", **options)


@pytest.mark.parametrize(
    "path",
    [
        "Студент Первый_101_assignsubmission_file/x.ipynb",
        "Студент Первый_101_assignsubmission_file_/x.ipynb",
        "Студент Первый_101_assignsubmission_file_x_2.ipynb",
        "ТЭ-31-Студент Первый_101_assignsubmission_file_/x.ipynb",
        "Первый Студент/Pupil Premier_101_assignsubmission_file_x.ipynb",
        "Первый Студент ЛР2.ipynb",
        "course/Первый Студент Отчествович/inner/x.ipynb",
        "Первый_С_О.ipynb",
    ],
)
def test_the_place_names_the_student_even_of_a_corrupt_file(tmp_path, path):
    write_roster(tmp_path, FIRST, SECOND)
    write_zip(tmp_path / "in.zip", {path: b'{"cells": [', "Untitled (3).ipynb": saved(SECOND)})
    assert grade(tmp_path, "--recorded", source="in.zip") == 0
    assert [outcome(row) for row in read_grades(tmp_path)] == [("unreadable", 0), ("graded", STEPS)]


def test_zip_entries_are_never_unpacked(tmp_path):
    folder = tmp_path / "deep"
    folder.mkdir()
    write_roster(folder, ONE, TWO)
    write_zip(
        folder / "in.zip", {"../left.ipynb": saved(ONE), f"{tmp_path.as_posix()}/root.ipynb": saved(TWO)}
    )
    assert grade(folder, "--recorded", source="in.zip") == 0
    assert [outcome(row) for row in read_grades(folder)] == [("graded", STEPS)] * 2
    assert not list(tmp_path.rglob("*.ipynb"))


def test_what_cannot_be_matched_is_listed_and_costs_nobody(tmp_path, capsys):
    strays = {
        f"{THREE}_7_assignsubmission_file/copy.ipynb": saved(ONE, 1),
        f"{THREE}/copy.ipynb": saved(ONE, 1),
        f"{ONE}_8_assignsubmission_file/namesake.ipynb": saved(THREE),
        "stranger.ipynb": saved(THREE),
        "both.ipynb": saved("Студент Отчествович"),
        "broken.ipynb": b"{",
    }
    files = {f"{ONE}_1_assignsubmission_file/x.ipynb": saved(ONE), **strays, "readme.txt": b"text"}
    rows = recorded(tmp_path, files, roster=(ONE, FIRST, SECOND))
    assert [outcome(row) for row in rows.values()] == [("graded", STEPS), ("missing", 0), ("missing", 0)]
    for listing in (capsys.readouterr().err, (tmp_path / "out/class.html").read_text(encoding="utf-8")):
        assert all(label in listing for label in strays)
        assert f"{FIRST}; {SECOND}" in listing
        assert "readme" not in listing


def test_namesakes_are_matched_by_the_name_inside(tmp_path):
    files = {
        f"{ONE}_1_assignsubmission_file/x.ipynb": saved(f"{ONE} (B)", 2),
        f"{ONE}_2_assignsubmission_file/x.ipynb": saved(f"{ONE} (A)", 3),
    }
    rows = recorded(tmp_path, files, roster=(f"{ONE},A", f"{ONE},B"), header="Name,Group")
    assert [(*outcome(row), row["flags"]) for row in rows.values()] == [("graded", 3, ""), ("graded", 2, "")]


def test_the_roster_can_give_the_name_that_moodle_uses(tmp_path):
    files = {"Pupil Premier_1_assignsubmission_file/x.ipynb": saved(FIRST)}
    rows = recorded(tmp_path, files, roster=(f"{FIRST},Pupil Premier",), header="Name,Moodle name")
    assert outcome(rows[FIRST]) == ("graded", STEPS)


def test_a_variant_number_alone_names_its_student(tmp_path):
    rows = recorded(
        tmp_path, {"x.ipynb": saved("", variant=8)}, roster=(f"{ONE},7", f"{TWO},8"), header="Name,Variant"
    )
    assert [outcome(row) for row in rows.values()] == [("missing", 0), ("graded", STEPS)]


def test_the_latest_of_several_files_is_marked_and_said_so(tmp_path):
    files = {
        f"{ONE}/z.ipynb": saved(ONE),
        f"{ONE}/a.ipynb": saved(ONE, 4),
        f"{ONE}/lecture.ipynb": notebook(["1"]),
    }
    row = recorded(tmp_path, files)[ONE]
    assert outcome(row) == ("graded", 4)
    assert row["flags"] == f"Several files: the latest, {ONE}/a.ipynb, was marked, and not {ONE}/z.ipynb."


def test_of_files_with_one_date_the_best_is_marked(tmp_path):
    write_roster(tmp_path, ONE)
    write_zip(
        tmp_path / "in.zip", {"a.ipynb": saved(ONE, 2), "b.ipynb": saved(ONE, 5), "c.ipynb": saved(ONE, 3)}
    )
    grade(tmp_path, "--recorded", source="in.zip")
    [row] = read_grades(tmp_path)
    assert (outcome(row), "same date" in row["flags"]) == (("graded", 5), True)


def test_files_copied_one_after_another_have_one_date(tmp_path):
    write_files(tmp_path / "in", {"a.ipynb": saved(ONE, 5), "b.ipynb": saved(ONE, 2)})
    os.utime(tmp_path / "in/b.ipynb", ((tmp_path / "in/a.ipynb").stat().st_mtime + 2,) * 2)
    assert outcome(recorded(tmp_path, {})[ONE]) == ("graded", 5)


def test_of_equally_full_files_seconds_apart_the_later_is_marked(tmp_path):
    write_files(tmp_path / "in", {"first try.ipynb": saved(ONE), "b.ipynb": saved(ONE)})
    os.utime(tmp_path / "in/b.ipynb", ((tmp_path / "in/first try.ipynb").stat().st_mtime + 4,) * 2)
    assert recorded(tmp_path, {})[ONE]["file"] == "b.ipynb"


def test_blank_labs_handed_in_with_the_work_choose_neither_the_lab_nor_the_key(tmp_path):
    blanks = {f"blank {lab}.ipynb": notebook(records=[record("", lab=lab)]) for lab in ("lab1", "lab2")}
    files = {
        f"{name}/{file}": content
        for name in (ONE, TWO)
        for file, content in {**blanks, "mine.ipynb": saved(name, course_key="autumn")}.items()
    }
    recorded(tmp_path, files)
    assert [(row["lab"], *outcome(row)) for row in read_grades(tmp_path)] == [("lab2", "graded", STEPS)] * 2


def test_an_archive_that_is_no_zip_and_a_stray_lab_are_not_passed_over_in_silence(tmp_path, capsys):
    files = {f"{ONE}.rar": b"Rar!", "work.7z": b"7z", "x.ipynb": notebook(records=[record(TWO, lab="lab1")])}
    rows = recorded(tmp_path, {**files, **{f"{copy}.ipynb": saved(TWO) for copy in "abc"}})
    assert (rows[ONE]["status"], "unpacked first" in rows[ONE]["flags"]) == ("unreadable", True)
    told = capsys.readouterr().err
    assert "work.7z: Only zip" in told
    assert "are not marked: lab1" in told


def test_a_wrong_kind_of_file_and_a_wrong_lab_are_explained(tmp_path):
    files = {
        f"{ONE}/lab2.pdf": b"%PDF",
        f"{TWO}/x.ipynb": notebook(records=[record(TWO, lab="lab1")]),
        f"{THREE}/x.ipynb": saved(THREE),
    }
    rows = graded(tmp_path, files, "--recorded", "--lab", "lab2", roster=(ONE, TWO, THREE))
    assert (rows[ONE]["status"], ".ipynb file is needed" in rows[ONE]["flags"]) == ("unreadable", True)
    assert (rows[TWO]["status"], "another lab, lab1" in rows[TWO]["flags"]) == ("missing", True)
