"""``heatlab grade`` beside ``nbgrader autograde`` or, with ``--growth``, on 30 submissions and on 300.

    python -m venv .venv-grading
    .venv-grading/bin/pip install -r benchmarks/requirements-grading.txt
    .venv-grading/bin/python benchmarks/grading.py

Both commands run from one environment, one after the other, on the same files: lab 2 as it is handed out,
solved with formulas for each student, with saved outputs. For nbgrader the answer cells are marked as
solutions and the last cell is its one test. The time is that of the whole command, from a cold start with
no kept runs, after an untimed round on one student. Each must give everyone full marks.

Drawing is off on both sides. Every tenth student takes a result from ``_``, which only a real kernel has,
so heatlab starts one for it. nbgrader grades one notebook at a time, so heatlab is also timed with one
job. nbgrader's time leaves out its feedback pages and export; heatlab's has them. Each is timed once, but
heatlab's short time is the median of three.
"""

import argparse
import contextlib
import csv
import io
import json
import os
import platform
import re
import sqlite3
import statistics
import sys
import tempfile
import time
from importlib.metadata import version
from pathlib import Path

import psutil

from heatlab.course import _records
from heatlab.course._blank_notebook import blank_notebook
from heatlab.course._registry import load_lab
from heatlab.course._variants import Variant
from heatlab.drawing._picture import NO_DRAWING_VARIABLE
from heatlab.grading._personal import Blank

LAB = load_lab("lab2")
RATE = "total_w_m2k * math.pi * diameter_mm / 1000 / (4190 * flow_t_h / 3.6)"
FORMULAS = {
    "reynolds": "wind_m_s * {terrain_factor} * diameter_mm / 1000 / {viscosity_m2_s:.4g}",
    "convection_w_m2k": "0.216 * 0.821 * reynolds**0.6 * {conductivity_w_mk:.4g} / (diameter_mm / 1000)",
    "radiation_w_m2k": "5.2e-8 * ((water_c + 273.15) ** 4 - (air_c + 273.15) ** 4) / (water_c - air_c)",
    "total_w_m2k": "convection_w_m2k + radiation_w_m2k",
    "linear_loss_kw": "total_w_m2k * math.pi * diameter_mm * length_m * (water_c - air_c) / 1e6",
    "temperature_drop_c": f"(water_c - air_c) * (1 - math.exp(-{RATE} * length_m))",
    "loss_kw": "4.19 * flow_t_h / 3.6 * temperature_drop_c",
    "period_loss_gcal": "24 * days * loss_kw / 1163",
    "critical_length_m": f"math.log((water_c - air_c) / -air_c) / ({RATE})",
}
TEST = "score = lab.score()\nassert score.points == score.max_points\nscore"


def solved_notebook(student, *, needs_kernel=False):
    variant = Variant(student)
    tables = LAB.solution(variant)
    document, names = json.loads(Blank(LAB, "en").notebook(variant)), {}
    for index, (cell, recorded) in enumerate(
        zip(document["cells"], blank_notebook(LAB)["cells"], strict=True)
    ):
        if cell["cell_type"] != "code":
            continue
        blank = source = "".join(cell["source"])
        for name, formula in FORMULAS.items():
            source = re.sub(f"^{name} = None", f"{name} = {formula.format(**tables)}", source)
        source = source.replace(
            "return None", f"return air_c + (water_c - air_c) * math.exp(-{RATE} * length_m)"
        )
        conclusion = f"The water cools by {tables['temperature_drop_c']:.3g} K."
        source = source.replace('"""\n\n"""', f'"""\n{conclusion}\n"""')
        is_test = source == "lab.score()"
        cell["source"] = TEST if is_test else source
        cell["outputs"] = saved_outputs(source, names) or recorded["outputs"]
        if is_test or source != blank or "open_lab" in source:
            marks = {"grade": is_test, "solution": not is_test, "locked": is_test, "task": False}
            marks |= {"points": LAB.max_points} if is_test else {}
            cell["metadata"]["nbgrader"] = {"schema_version": 3, "grade_id": f"cell{index}", **marks}
    if needs_kernel:
        cells = document["cells"]
        at = next(at for at, cell in enumerate(cells) if "".join(cell["source"]).startswith("loss_kw ="))
        cells[at]["source"] = cells[at]["source"].replace(FORMULAS["loss_kw"], "_")
        # nbgrader keeps a cell that the student adds.
        added = {"id": "added", "metadata": {}, "outputs": [], "source": FORMULAS["loss_kw"]}
        cells.insert(at, {**cells[at], **added})
    return json.dumps(document, indent=1)


def saved_outputs(source, names):
    """What running a cell would save of its answers. Other cells keep the shipped outputs, pictures too."""
    made = []
    _records.set_hook(made.append)
    with contextlib.redirect_stdout(io.StringIO()) as shown:
        exec(source, names)
    bundles = [{"text/plain": shown.getvalue(), _records.MIME_TYPE: record} for record in made]
    return [{"output_type": "display_data", "metadata": {}, "data": bundle} for bundle in bundles]


def make_course(folder, count):
    """A course laid out for nbgrader. heatlab reads the same folder of submissions."""
    students = [f"Student{index:03} Placeholder" for index in range(count)]
    paths = {student: folder / "submitted" / student / "lab2" / "lab2.ipynb" for student in students}
    for student, path in {**paths, "Instructor": folder / "source" / "lab2" / "lab2.ipynb"}.items():
        path.parent.mkdir(parents=True)
        path.write_text(solved_notebook(student, needs_kernel=student in students[::10]), encoding="utf-8")
    (folder / "roster.csv").write_text("\n".join(["Name", *students]), encoding="utf-8")
    return folder


def timed(folder, *arguments, watch_memory=False):
    """The seconds that a command takes, and the most megabytes that it held alone and with its children."""
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}
    environment[NO_DRAWING_VARIABLE] = "1"
    environment["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{environment['PATH']}"
    alone = together = 0
    with (folder / "log.txt").open("wb") as log:
        start = time.perf_counter()
        process = psutil.Popen(
            [sys.executable, "-m", *arguments], cwd=folder, env=environment, stdout=log, stderr=log
        )
        while watch_memory and process.poll() is None:
            with contextlib.suppress(psutil.Error):
                sizes = [each.memory_info().rss for each in (process, *process.children(recursive=True))]
                alone, together = max(alone, sizes[0]), max(together, sum(sizes))
            time.sleep(0.05)
        status = process.wait()
        seconds = time.perf_counter() - start
    if status:
        sys.exit((folder / "log.txt").read_text(encoding="utf-8"))
    return seconds, alone / 2**20, together / 2**20


def time_heatlab(folder, count, *options, watch_memory=False):
    out = Path(tempfile.mkdtemp(dir=folder))
    command = ["heatlab", "grade", "submitted", "--roster", "roster.csv", "--out", str(out), "--lang", "en"]
    measured = timed(folder, *command, *options, watch_memory=watch_memory)
    with (out / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        marks = [(float(row["points"]), row["flags"]) for row in csv.DictReader(file)]
    assert marks == [(LAB.max_points, "")] * count, marks
    kernels = sum(json.loads(run.read_bytes())["kernel"] == "judged" for run in (out / ".runs").iterdir())
    assert kernels == len(range(0, count, 10)), kernels
    return measured


def time_nbgrader(folder, count):
    (folder / "gradebook.db").unlink(missing_ok=True)
    timed(folder, "nbgrader", "generate_assignment", "lab2", "--force", "--ClearSolutions.enabled=False")
    seconds = timed(folder, "nbgrader", "autograde", "lab2", "--force")[0]
    with contextlib.closing(sqlite3.connect(folder / "gradebook.db")) as database:
        marks = [mark for (mark,) in database.execute("SELECT auto_score FROM grade")]
    assert marks == [LAB.max_points] * count, marks
    return seconds


def compare(folder, count):
    default = statistics.median(time_heatlab(folder, count)[0] for _round in range(3))
    one_job = time_heatlab(folder, count, "--jobs", "1")[0]
    is_confined = "unconfined" not in (folder / "log.txt").read_text(encoding="utf-8")
    print(f"\n{count} notebooks; heatlab ran them {'under bubblewrap' if is_confined else 'unconfined'}.\n")
    print("| Command | Seconds | Times heatlab's | Times heatlab's with one job |\n| --- | --- | --- | --- |")
    print(
        f"| heatlab grade | {default:.1f} | | |\n| heatlab grade --jobs 1 | {one_job:.1f} | | |", flush=True
    )
    seconds = time_nbgrader(folder, count)
    print(f"| nbgrader autograde | {seconds:.1f} | {seconds / default:.1f} | {seconds / one_job:.1f} |")


def grow(courses):
    print("\n| Submissions | Seconds | Grader, MB | With its notebooks, MB |\n| --- | --- | --- | --- |")
    for count, folder in courses.items():
        seconds, alone, together = time_heatlab(folder, count, watch_memory=True)
        print(f"| {count} | {seconds:.1f} | {alone:.0f} | {together:.0f} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--count", type=int, default=30, help="notebooks in the comparison (default: 30)")
    parser.add_argument("--growth", action="store_true", help="time heatlab alone, on ten times as many too")
    arguments = parser.parse_args()
    count = arguments.count
    os.environ[NO_DRAWING_VARIABLE] = "1"
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}, ", end="")
    print(f"nbgrader {version('nbgrader')}")
    with tempfile.TemporaryDirectory() as name:
        warm_up = make_course(Path(name, "warm-up"), 1)
        time_heatlab(warm_up, 1)
        if arguments.growth:
            grow({size: make_course(Path(name, str(size)), size) for size in (count, 10 * count)})
        else:
            time_nbgrader(warm_up, 1)
            compare(make_course(Path(name, "class"), count), count)


if __name__ == "__main__":
    main()
