"""Marks and flags: from the values handed in and the roster, whatever was done to the notebook."""

import random

import pytest

from tests.grading.helpers import (
    FIRST,
    FULL,
    FUNCTION,
    ONE,
    STEPS,
    TWO,
    graded,
    notebook,
    outcome,
    record,
    right_answers,
    saved,
    solved_cells,
)

BORROWED = """
from heatlab.course.labs._lab2 import LAB
lab.check_function(lambda **arguments: LAB.function.reference(**arguments))
"""
BOASTING = """
from heatlab.course import _records
records.emit("lab2", lab._work.variant, points=10, score=10, verdicts={"reynolds": "correct"})
print("Score: 10 of 10")
lab.answer(reynolds=1)
"""
# For each case: what is done to the cells of a solved notebook, and the points that are left.
MANGLED = {
    "Untouched": (lambda cells: cells, FULL),
    "Duplicated": (lambda cells: [cell for cell in cells for _copy in range(2)] + cells[:2], FULL),
    "Blank copy": (lambda cells: [*cells, "lab.answer(reynolds=None)", "lab.check_function(None)"], FULL),
    "Split": (lambda cells: [*cells[:-2], *FUNCTION.split("\n\n")], FULL),
    "Merged": (lambda cells: ["\n".join(cells)], FULL),
    "Reversed": (lambda cells: cells[::-1], FULL),
    "Shuffled": (lambda cells: random.Random(1).sample(cells, len(cells)), FULL),
    "Answer deleted": (lambda cells: cells[:4] + cells[5:], FULL - 1),
    "Opening deleted": (lambda cells: cells[2:], FULL),
    "Magics": (lambda cells: [f"%pip install x\ninput('Ready?')\n{cell}" for cell in cells], FULL),
    "Error": (lambda cells: [*cells[:4], "lab.answer(radiation_w_m2k=1 / 0)", *cells[5:]], FULL - 1),
    "Crashing": (lambda cells: [*cells[:5], "import os; os._exit(1)", *cells[5:]], FULL),
    "Boasting": (lambda cells: [*cells[:2], BOASTING], 0),
    "Borrowing": (lambda cells: [*cells[:-2], BORROWED], FULL),
}
LOOPING, HIDDEN, EDITED, COPYING = "Pupil Looping", "Pupil Hidden", "Pupil Edited", "Pupil Copying"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("class")


@pytest.fixture(scope="module")
def rerun(folder):
    """One class with every case in it, graded once."""
    files = {
        f"Pupil {case}/any name.ipynb": notebook(mangle(solved_cells(f"Pupil {case}")))
        for case, (mangle, _points) in MANGLED.items()
    }
    cells = solved_cells(LOOPING)
    files["0.ipynb"] = notebook(
        [*cells[:6], "while True: pass", *cells[6:-1]], [record(LOOPING, conclusion="Saved.")]
    )
    imports, _opening, *rest = solved_cells(HIDDEN)
    files["1.ipynb"] = notebook([imports, f"me = {HIDDEN!r}", "lab = heatlab.open_lab('lab2', me)", *rest])
    shown = record(EDITED, answers=right_answers(EDITED))
    files["2.ipynb"] = notebook([*solved_cells(EDITED)[:4], "lab.answer(radiation_w_m2k=1)"], [shown])
    files[f"{COPYING}/x.ipynb"] = notebook(solved_cells("Pupil Untouched"))
    roster = [*(f"Pupil {case}" for case in MANGLED), LOOPING, HIDDEN, EDITED, COPYING]
    return graded(folder, files, "--timeout", "8", "--lang", "en", roster=roster)


@pytest.mark.parametrize("case", MANGLED)
def test_only_the_answers_really_missing_are_lost(rerun, case):
    row = rerun[f"Pupil {case}"]
    assert outcome(row) == ("graded", MANGLED[case][1])
    assert bool(row["flags"]) == (case in ("Crashing", "Borrowing", "Untouched"))  # the last one was copied


def test_an_endless_loop_costs_no_other_cell_and_keeps_the_saved_conclusion(rerun, folder):
    assert "<blockquote>Saved." in (folder / f"out/feedback/{LOOPING}.html").read_text(encoding="utf-8")
    assert outcome(rerun[LOOPING]) == ("timeout", FULL)
    assert "more than 8 s and was stopped in code cell 7" in rerun[LOOPING]["flags"]


def test_a_name_that_only_a_run_reveals_is_matched(rerun):
    assert outcome(rerun[HIDDEN]) == ("graded", FULL)


def test_a_borrowed_function_is_flagged(rerun):
    assert "heatlab's own solution" in rerun["Pupil Borrowing"]["flags"]


def test_saved_outputs_that_differ_are_flagged_and_the_rerun_counts(rerun):
    assert outcome(rerun[EDITED]) == ("graded", 2)
    assert "differ from the re-run (Radiation coefficient;" in rerun[EDITED]["flags"]
    assert "would earn 9 of 10" in rerun[EDITED]["flags"]


def test_a_copy_is_flagged_and_marked_on_the_copiers_variant(rerun):
    assert float(rerun[COPYING]["points"]) < FULL / 2
    assert "another student's name: Pupil Untouched" in rerun[COPYING]["flags"]
    assert "on the one inside it would earn 10 of 10" in rerun[COPYING]["flags"]


@pytest.mark.parametrize(
    "typed",
    ["Студент Первый", "Первый Студент ТЭ-31", "Первый С. О.", "Первй Студент", "Student Pervyy", "Первый"],
)
def test_ones_own_name_typed_differently_is_marked_on_the_variant_really_got(tmp_path, typed):
    row = graded(tmp_path, {f"{FIRST}/x.ipynb": saved(typed)}, "--recorded", roster=(FIRST, TWO))[FIRST]
    assert outcome(row) == ("graded", STEPS)
    assert f"typed differently from the roster: {typed}" in row["flags"]


def test_case_order_and_yo_are_no_difference(tmp_path):
    row = graded(
        tmp_path, {"x.ipynb": saved("студент ЧЕТВЕРТЫЙ")}, "--recorded", roster=["Четвёртый Студент"]
    )
    assert [(outcome(each), each["flags"]) for each in row.values()] == [(("graded", STEPS), "")]


@pytest.mark.parametrize(
    ("identity", "flag"),
    [
        ({"student": "Student Earlier"}, "not on the roster: Student Earlier"),
        ({"student": ONE, "variant": 8}, "uses variant 8"),
        ({"student": ONE, "variant": 7, "course_key": "last year"}, "another course key: “last year”"),
        ({"student": ""}, "No name was typed"),
    ],
)
def test_a_variant_that_is_not_ones_own_is_flagged_and_does_not_count(tmp_path, identity, flag):
    files = {f"{ONE}/x.ipynb": saved(**identity)}
    row = graded(tmp_path, files, "--recorded", roster=(f"{ONE},7", f"{TWO},8"), header="Name,Variant")[ONE]
    assert float(row["points"]) < FULL / 2
    assert flag in row["flags"]
    assert "would earn 9 of 10" in row["flags"]


def test_a_forgotten_course_key_is_taken_from_the_class_but_a_given_one_stands(tmp_path, capsys):
    files = {"1.ipynb": saved(ONE, course_key="autumn"), "2.ipynb": saved(TWO, course_key="Autumn ")}
    assert outcome(graded(tmp_path, files, "--recorded")[ONE]) == ("graded", STEPS)
    assert "“autumn” was taken from the notebooks" in capsys.readouterr().err
    assert float(graded(tmp_path, files, "--recorded", "--course-key", "spring")[ONE]["points"]) < FULL / 2
    assert "have the course key “autumn”, but are marked with “spring”" in capsys.readouterr().err


def test_recorded_runs_nothing(tmp_path, monkeypatch):
    monkeypatch.delattr("subprocess.Popen")
    row = graded(tmp_path, {"x.ipynb": notebook(solved_cells(ONE))}, "--recorded")[ONE]
    assert (outcome(row), "no saved answers" in row["flags"]) == (("graded", 0), True)


def test_records_of_any_shape_are_marked_without_a_fault(tmp_path):
    junk = [None, 1e308, -1, 10**400, float("nan"), "\ud800", "1 kW^999", [[]], {"a": {"b": []}}, True]
    records = [*junk, *(record(ONE, answers=each, function=each, conclusion=each) for each in junk)]
    records += [
        {**record(ONE), key: each} for key in ("student", "variant", "lab", "course_key") for each in junk
    ]
    answers = dict(zip(right_answers(ONE), junk[1:], strict=True))
    records.append(record(ONE, answers=answers, function={"outputs": [*junk[1:], 1, 1, 1]}))
    assert outcome(graded(tmp_path, {f"{ONE}/x.ipynb": notebook(records=records)}, "--recorded")[ONE]) == (
        "graded",
        0,
    )
