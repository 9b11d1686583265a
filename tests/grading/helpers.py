"""Notebooks, zips and classes for the grading tests."""

import csv
import json
import os
import re
import zipfile

import heatlab
from heatlab.commands._cli import main
from heatlab.course._records import MIME_TYPE

ONE, TWO, THREE = "Student One", "Student Two", "Student Three"
FIRST, SECOND = "Первый Студент Отчествович", "Второй Студент Отчествович"
# Lab 2 has nine steps and a function, at a point each.
STEPS, FULL = 9, 10

FUNCTION = """
def water_temperature_c(length_m, diameter_mm, total_w_m2k, flow_t_h, water_c, air_c):
    exponent = total_w_m2k * math.pi * diameter_mm / 1000 * length_m / (4190 * flow_t_h / 3.6)
    return air_c + (water_c - air_c) * math.exp(-exponent)

lab.check_function(water_temperature_c)
"""


def right_answers(student="", **identity):
    """Lab 2's answers from the physics and plain arithmetic, without the lab's steps or its marking."""
    given = heatlab.open_lab("lab2", student, **identity).given
    days = given.pop("days")
    pipe = heatlab.bare_pipe_loss(**given)
    total = pipe.convection_w_m2k + pipe.radiation_w_m2k
    surface_m2 = 3.14159 * given["diameter_mm"] / 1000 * given["length_m"]
    answers = {
        "reynolds": pipe.reynolds,
        "convection_w_m2k": pipe.convection_w_m2k,
        "radiation_w_m2k": pipe.radiation_w_m2k,
        "total_w_m2k": total,
        "linear_loss_kw": total * surface_m2 * (given["water_c"] - given["air_c"]) / 1000,
        "temperature_drop_c": given["water_c"] - pipe.outlet_c,
        "loss_kw": pipe.loss_kw,
        "period_loss_gcal": pipe.loss_kw * 24 * days / 1163,
        "critical_length_m": pipe.critical_length_m,
    }
    return {name: float(f"{value:.4g}") for name, value in answers.items()}


def solved_cells(student, **identity):
    """Imports, the opening, nine answers, the function and a conclusion: thirteen cells."""
    more = "".join(f", {name}={value!r}" for name, value in identity.items())
    return [
        "import math\nimport heatlab",
        f'lab = heatlab.open_lab("lab2", student={student!r}{more})',
        *(f"lab.answer({name}={value})" for name, value in right_answers(student, **identity).items()),
        FUNCTION,
        'lab.conclude("The water cools.")',
    ]


def record(student, *, lab="lab2", variant=None, course_key="", **content):
    return {
        "version": 1,
        "lab": lab,
        "student": student,
        "variant": variant,
        "course_key": course_key,
        **content,
    }


def notebook(cells=(), records=()):
    """A notebook without any metadata, whose last cell has ``records`` in its saved outputs."""
    code = [{"cell_type": "code", "source": source, "outputs": []} for source in cells]
    outputs = [{"output_type": "display_data", "data": {MIME_TYPE: each}} for each in records]
    return json.dumps({"cells": [*code, {"cell_type": "code", "source": "", "outputs": outputs}]}).encode()


def saved(student, count=STEPS, *, conclusion="", **identity):
    """A notebook for ``--recorded``, with the first ``count`` answers right."""
    answers = dict(list(right_answers(student, **identity).items())[:count])
    return notebook(records=[record(student, answers=answers, conclusion=conclusion, **identity)])


def write_files(folder, files):
    """Write the files, each a minute later than the one before."""
    for minute, (name, content) in enumerate(files.items()):
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        os.utime(path, (1.7e9 + 60 * minute,) * 2)
    return folder


def write_zip(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name, (2026, 3, 1, 12, 0, 0)), content, zipfile.ZIP_DEFLATED)
    return path


def write_roster(folder, *rows, header="Name"):
    path = folder / "roster.csv"
    path.write_text("\n".join([header, *rows]) + "\n", encoding="utf-8")
    return path


def grade(folder, *options, source="in"):
    """Run ``heatlab grade`` on the class in ``folder``, and return its exit status."""
    places = [str(folder / source), "--roster", str(folder / "roster.csv"), "--out", str(folder / "out")]
    return main(["grade", *places, *map(str, options)])


def read_grades(folder, delimiter=","):
    with (folder / "out" / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def graded(folder, files, *options, roster=(ONE, TWO), header="Name"):
    """The rows of grades.csv by student, for these submissions."""
    write_roster(folder, *roster, header=header)
    write_files(folder / "in", files)
    assert grade(folder, *options) == 0
    return {row["student"]: row for row in read_grades(folder)}


def outcome(row):
    return row["status"], float(row["points"])


def page_text(path):
    return " ".join(
        re.sub(r"<style>.*</style>|<[^>]+>", " ", path.read_text("utf-8"), flags=re.DOTALL).split()
    )
