"""Follows docs/adding-a-lab.md."""

import csv
import json
import math
import re
import shlex
import shutil
from pathlib import Path

import nbformat
import pytest

import heatlab
from heatlab.commands import _cli
from heatlab.course._blank_notebook import blank_notebook
from heatlab.course._registry import load_lab

PAGE = (Path(__file__).parents[2] / "docs" / "adding-a-lab.md").read_text(encoding="utf-8")
LAB_FILE, TRYING = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
ASSIGN, GRADE = (
    shlex.split(line)[1:] for line in re.findall(r"^heatlab (?:assign|grade) .*", PAGE, re.MULTILINE)
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    folder = tmp_path / "Мои работы"
    folder.mkdir()
    (folder / "heater_lab.py").write_text(LAB_FILE, encoding="utf-8")
    monkeypatch.chdir(folder)
    return folder


def by_hand(g):
    load = g["flow_t_h"] * (g["hot_c"] - g["cold_c"]) * 1.163
    ends = g["supply_c"] - g["hot_c"], g["return_c"] - g["cold_c"]
    difference = (ends[0] - ends[1]) / math.log(ends[0] / ends[1])
    area = 1000 * load / g["k_w_m2k"] / difference
    return {
        "load_kw": load,
        "difference_k": difference,
        "area_m2": area,
        "fits": "yes" if area <= 20 else "no",
    }


def test_the_lab_opens_and_checks():
    namespace = {}
    exec(TRYING, namespace)
    lab = namespace["lab"]
    assert "Heat load: 115.2 kW" in repr(lab.example())
    answers = by_hand(lab.given)
    lab.answer(**answers)
    lab.check_function(lambda a, b: (a - b) / math.log(a / b))
    assert (lab.score().points, lab.score().max_points) == (5, 5)
    lab.answer(load_kw=3.6 * answers["load_kw"], area_m2=3.6 * answers["area_m2"])
    assert lab.score().marks["load_kw"].hint == "The flow must go in as kg/s."
    assert lab.score().verdicts["area_m2"] == "follow_through"


def test_its_blank_notebook_runs(monkeypatch):
    monkeypatch.setenv("HEATLAB_NO_DRAWING", "1")
    notebook = blank_notebook(load_lab("heater_lab.py"))
    nbformat.validate(notebook)
    namespace = {}
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), namespace)
    assert set(namespace["lab"].score().verdicts.values()) == {"missing"}


def test_it_is_assigned_and_graded(folder):
    (folder / "roster.csv").write_text("student\nStudent One\n", encoding="utf-8")
    assert _cli.main(ASSIGN) == 0
    (handout,) = (folder / "handouts").rglob("*.ipynb")
    assert (handout.parent / "heater_lab.py").is_file()
    text = handout.read_text(encoding="utf-8")
    for name, value in by_hand(heatlab.open_lab("heater_lab.py", "Student One").given).items():
        text = text.replace(f"{name} = None", f"{name} = {value!r}")
    text = text.replace("return None", "return (first_k - second_k) / math.log(first_k / second_k)")
    json.loads(text)
    handout.write_text(text, encoding="utf-8")
    (folder / "submissions").mkdir()
    shutil.copy(handout, folder / "submissions" / "Student One.ipynb")

    assert _cli.main(GRADE) == 0
    table = (folder / "results" / "grades.csv").read_text(encoding="utf-8-sig").splitlines()
    (row,) = csv.DictReader(table, delimiter=";" if ";" in table[0] else ",")
    assert (row["status"], float(row["points"]), float(row["max_points"])) == ("graded", 5, 5)


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("4.19 * v.flow_t_h", "4.19 * v.flow", r"heater_lab.py:\d+: AttributeError: flow is neither"),
        ("<k_w_m2k>", "<k>", "k is neither a given value nor an earlier step"),
        ('v.flow_t_h},\n            "area_m2"', 'v.flow_t_h}, "area"', "area"),
        ('"difference_k",', '"load_kw",', "Rename: load_kw"),
        ('name="heater"', 'name="lab2"', "belongs to a lab of the course"),
        ("LAB = Lab(", "lab = Lab(", "defines no lab"),
        ("def draw(dice):", "def draw(dice)", "SyntaxError.*line 7"),
        ("> 2 * (", "> 200 * (", "Widen its ranges"),
    ],
)
def test_a_fault_in_the_file_is_named(folder, old, new, complaint):
    assert old in LAB_FILE
    (folder / "heater_lab.py").write_text(LAB_FILE.replace(old, new), encoding="utf-8")
    with pytest.raises(heatlab.InputError, match=complaint):
        load_lab("heater_lab.py")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_the_file_reads_however_notepad_saved_it(folder, encoding):
    source = LAB_FILE.replace("Sizing a hot-water heater", "Расчёт подогревателя")
    source = source.encode("cp1251", "ignore").decode("cp1251")
    (folder / "heater_lab.py").write_text(source, encoding=encoding, newline="\r\n")
    assert load_lab("heater_lab.py").title == "Расчёт подогревателя"
