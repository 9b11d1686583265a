"""One late file graded into a semester of 300 students and 6 labs, beside the same into an empty folder.

    python benchmarks/gradebook.py

The semester is graded from saved outputs, and every conclusion in it is marked. The late file is a notebook
of the second lab. The time is that of the whole ``heatlab grade`` command from a cold start, with the same
roster on both sides, taken in turns; each turn starts from a fresh copy of the folder. The best turn counts.
"""

import argparse
import csv
import json
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from heatlab.course._definition import Lab
from heatlab.course._records import MIME_TYPE, VERSION
from heatlab.course._registry import LAB_NAMES, load_lab
from heatlab.course._variants import Variant
from heatlab.grading._batch import Settings
from heatlab.grading._book import Book
from heatlab.grading._grader import grade
from heatlab.grading.intake._roster_file import read_roster
from heatlab.grading.record._typed_marks import take_typed_marks

WORDS = "water pipe flow heat loss wind head pump cools rises falls because more less with the of my is"


def notebook(lab: Lab, student: str) -> str:
    solution = lab.solution(Variant(student))
    answers: dict[str, Any] = json.loads(
        json.dumps({name: solution[name] for name in lab.asked}, default=float)
    )
    answers = {
        name: float(f"{each:.4g}") if isinstance(each, float) else each for name, each in answers.items()
    }
    conclusion = " ".join(random.Random(student + lab.name).choices(WORDS.split(), k=60))
    sources = [
        f"import heatlab\nlab = heatlab.open_lab({lab.name!r}, student={student!r})",
        *(f"{name} = {value!r}\nlab.answer({name}={name})" for name, value in answers.items()),
        f"lab.conclude({conclusion!r})",
    ]
    record = {"version": VERSION, "lab": lab.name, "student": student, "variant": None, "course_key": ""}
    output = {
        "output_type": "display_data",
        "data": {MIME_TYPE: record | {"answers": answers, "conclusion": conclusion}},
    }
    cells: list[dict[str, Any]] = [
        {"cell_type": "code", "source": source, "outputs": []} for source in sources
    ]
    cells[-1]["outputs"] = [output]
    return json.dumps({"cells": cells})


def make_semester(folder: Path, count: int) -> None:
    students = [f"Student{index:03} Placeholder" for index in range(count)]
    rows = (f"{student},TE-{index // 25}" for index, student in enumerate(students))
    (folder / "roster.csv").write_text("\n".join(["Name,Group", *rows]), encoding="utf-8")
    marks = ["student,lab,conclusion_points"]
    for place, lab in enumerate(map(load_lab, LAB_NAMES[:6])):
        (folder / lab.name).mkdir()
        for student in students:
            is_late = place == 1 and student == students[0]
            path = folder / "late.ipynb" if is_late else folder / lab.name / f"{student}.ipynb"
            path.write_text(notebook(lab, student), encoding="utf-8")
            marks.append(f"{student},{lab.name},{'' if is_late else 2}")
        grade(
            folder / lab.name,
            read_roster(folder / "roster.csv"),
            folder / "semester",
            Settings(recorded=True),
        )
    (folder / "semester/manual_marks.csv").write_text("\n".join(marks), encoding="utf-8")
    with Book(folder / "semester").changing() as record:
        take_typed_marks(record)


def timed(folder: Path, options: list[str], *, start: Path | None, expected: int) -> float:
    out = folder / "out"
    shutil.rmtree(out, ignore_errors=True)
    if start:
        shutil.copytree(start, out)
    words = ["grade", "late.ipynb", "--roster", "roster.csv", "--out", "out", "--lang", "en", *options]
    began = time.perf_counter()
    subprocess.run([sys.executable, "-m", "heatlab", *words], cwd=folder, check=True, capture_output=True)
    seconds = time.perf_counter() - began
    with (out / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        marked = sum(float(row["automatic_points"]) > 0 for row in csv.DictReader(file))
    if marked != expected:
        raise SystemExit(f"{marked} rows have points, and not {expected}")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--turns", type=int, default=5)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        make_semester(folder, arguments.students)
        print("| The late file is | Empty folder, s | Semester, s | Ratio |\n| --- | --- | --- | --- |")
        for title, options in (("run", []), ("read with `--recorded`", ["--recorded"])):
            turns = [
                (
                    timed(folder, options, start=None, expected=1),
                    timed(folder, options, start=folder / "semester", expected=6 * arguments.students),
                )
                for _turn in range(arguments.turns)
            ]
            empty, full = map(min, zip(*turns, strict=True))
            print(f"| {title} | {empty:.2f} | {full:.2f} | {full / empty:.2f} |")


if __name__ == "__main__":
    main()
