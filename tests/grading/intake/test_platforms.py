"""What Moodle, Canvas and Blackboard say of a file's owner, groups, and the choice among several files."""

import errno
import io
import os
import zipfile
from pathlib import Path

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
    page_text,
    read_grades,
    record,
    right_answers,
    saved,
    solved_cells,
    write_roster,
)

MISSING, RIGHT = ("missing", 0), ("graded", STEPS)


def outcomes(folder, files, **options):
    return [outcome(row) for row in graded(folder, files, "--recorded", **options).values()]


def moodle(name, number):
    return f"{name}_{number}_assignsubmission_file/lab2.ipynb"


@pytest.mark.parametrize(
    ("own", "copy"),
    [
        ("onestudent_11_901_lab2.ipynb", "twostudent_LATE_12_902_lab2.ipynb"),
        ("studentone_11_901_lab2.ipynb", "studenttwo_12_902_Student One.ipynb"),
        (moodle(f"Team A-{ONE}", 1), moodle(f"Team B-{TWO}", 2)),
    ],
)
def test_the_platforms_prefix_outweighs_the_name_inside(tmp_path, own, copy):
    rows = graded(tmp_path, {own: saved(ONE), copy: saved(ONE, 8)}, "--recorded")
    assert (outcome(rows[ONE]), rows[ONE]["file"], rows[TWO]["file"]) == (RIGHT, own, copy)
    assert "another student's name" in rows[TWO]["flags"]


@pytest.mark.parametrize(
    "path",
    ["первыйстудент_11_901_x.ipynb", "pervyystudent_11_901_x.ipynb", moodle("Бригада А-Студент Первый", 4)],
)
def test_a_russian_name_is_known_in_a_prefix(tmp_path, path):
    assert outcomes(tmp_path, {path: b"{", "x.ipynb": saved(SECOND)}, roster=(FIRST, SECOND)) == [
        ("unreadable", 0),
        RIGHT,
    ]


@pytest.mark.parametrize(
    "path",
    ["strangersome_13_903_x.ipynb", moodle("TE-31 Some Stranger", 3), moodle("Team A-Some Stranger", 3)],
)
def test_a_stranger_on_the_platform_is_not_taken_for_the_name_inside(tmp_path, path):
    assert outcomes(tmp_path, {path: saved(ONE)}) == [MISSING, MISSING]


@pytest.mark.parametrize(
    "path",
    [
        moodle("Participant", "{}"),
        "Lab 2_login{}_attempt_2026-10-05-12-00-00_x.ipynb",
        "_{}_901_x.ipynb",
        moodle("Team", "{}"),
    ],
)
def test_two_accounts_that_claim_one_student_are_both_listed(tmp_path, capsys, path):
    files = {path.format(11): saved(ONE), path.format(12): saved(ONE), path.format(13): saved(TWO)}
    assert outcomes(tmp_path, files) == [MISSING, RIGHT]
    assert capsys.readouterr().err.count(f"Several accounts handed in work as {ONE}") == 2


def test_the_roster_settles_anonymous_accounts(tmp_path):
    files = {moodle("Participant", number): saved(ONE) for number in (11, 12)}
    rows = graded(tmp_path, files, "--recorded", roster=(f"{ONE},Participant 11",), header="Name,Moodle name")
    assert (outcome(rows[ONE]), rows[ONE]["file"]) == (RIGHT, moodle("Participant", 11))


def test_an_anonymous_account_is_one_person(tmp_path):
    files = {moodle("Participant", 11): saved(ONE), moodle("Participant", 11) + ".txt": saved(TWO)}
    assert outcomes(tmp_path, files) == [MISSING, MISSING]


@pytest.mark.parametrize(
    "path", [moodle("Team 1", 7), "team1_7_901_x.ipynb", "Team 1/x.ipynb", moodle("Бригада № 1", 7)]
)
def test_a_listed_team_shares_its_work_on_one_members_variant(tmp_path, path):
    files = {
        path: saved(TWO, conclusion="The water cools along the pipe, so the linear estimate is too high.")
    }
    roster = (f"{ONE},1", f"{TWO},1", f"{THREE},2")
    rows = graded(tmp_path, files, "--recorded", roster=roster, header="Name,Team").values()
    assert [(outcome(row), row["flags"]) for row in rows] == [(RIGHT, ""), (RIGHT, ""), (MISSING, "")]


@pytest.mark.parametrize(
    "path", [moodle("Team 1", 7), "Default group_assignsubmission_file/x.ipynb", "x.ipynb"]
)
def test_an_unlisted_team_is_those_named_inside(tmp_path, path):
    files = {path: saved(f"{ONE} and {TWO}")}
    assert outcomes(tmp_path, files, roster=(ONE, TWO, THREE)) == [RIGHT, RIGHT, MISSING]


def test_older_moodle_gives_each_member_a_copy(tmp_path):
    files = {
        moodle("Бригада А-Студент Первый", 1): saved(FIRST),
        moodle("Бригада А-Студент Второй", 2): saved(FIRST),
    }
    rows = graded(tmp_path, files, "--recorded", roster=(FIRST, SECOND)).values()
    assert [(outcome(row), row["flags"]) for row in rows] == [(RIGHT, "")] * 2


def zipped(entries):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, (hour, data) in entries.items():
            archive.writestr(zipfile.ZipInfo(name, (2026, 10, 5, hour, 0, 0)), data)
    return content.getvalue()


def marked_file(folder, entries, *options):
    write_roster(folder, ONE)
    (folder / "in.zip").write_bytes(zipped({f"{ONE}/{name}": entry for name, entry in entries.items()}))
    assert grade(folder, *options, source="in.zip") == 0
    return read_grades(folder)[0]["file"].removeprefix(f"{ONE}/")


def test_of_files_with_one_date_the_better_counts_and_the_student_is_told(tmp_path):
    wrong = notebook(records=[record(ONE, answers={name: 7 * x for name, x in right_answers(ONE).items()})])
    assert (
        marked_file(tmp_path, {"a.ipynb": (12, saved(ONE)), "a_old.ipynb": (12, wrong)}, "--recorded")
        == "a.ipynb"
    )
    assert "The one that was marked is a.ipynb" in page_text(tmp_path / f"out/feedback/{ONE}.html")


def test_files_without_outputs_are_compared_by_their_reruns(tmp_path):
    cells = solved_cells(ONE)
    entries = {"a.ipynb": (12, notebook(cells)), "a (2).ipynb": (13, notebook(cells[:2]))}
    assert marked_file(tmp_path, entries) == "a.ipynb"
    (later := tmp_path / "later").mkdir()
    assert marked_file(later, {**entries, "b.ipynb": (14, notebook(cells[:4]))}) == "b.ipynb"


def test_a_date_inside_a_zip_is_compared_only_with_its_neighbours(tmp_path):
    inner = zipped({"new.ipynb": (3, saved(ONE, 4)), "old.ipynb": (2, saved(ONE, 5))})
    entries = {"draft.ipynb": (12, saved(ONE, 6)), "final.zip": (13, inner)}
    assert marked_file(tmp_path, entries, "--recorded") == "final.zip/new.ipynb"


@pytest.mark.parametrize(("owner", "call"), [(os, "scandir"), (Path, "stat"), (Path, "open")])
def test_one_unreadable_path_costs_one_submission(tmp_path, monkeypatch, owner, call):
    real = getattr(owner, call)

    def refusing(path, *arguments, **options):
        if str(tmp_path / "in" / ONE) in str(path) and (tmp_path / "in" / TWO / "x.ipynb").exists():
            raise PermissionError(errno.EACCES, "denied", str(path))
        return real(path, *arguments, **options)

    monkeypatch.setattr(owner, call, refusing)
    files = {f"{ONE}/x.ipynb": saved(ONE), f"{TWO}/x.ipynb": saved(TWO)}
    assert outcomes(tmp_path, files) == [("unreadable", 0), RIGHT]
