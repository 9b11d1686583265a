"""A new user's first day, with heatlab installed away from the checkout.

The folder has Cyrillic and spaces in its name and the locale is not UTF-8. To need no network, the new
environment borrows the libraries of the one that runs the tests.
"""

import csv
import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

from heatlab._resources import PACKAGE
from run import link_in_ascii
from tests.grading.helpers import right_answers

ROOT = PACKAGE.parent
STUDENT = "Студент Первый"
NOT_UTF8 = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
OFFLINE = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation"]


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", **options)
    assert result.returncode == 0, result.stderr
    return result.stdout


def new_environment(folder):
    """An empty environment's folders, by sysconfig's names for them."""
    venv.create(folder, symlinks=os.name != "nt")
    return sysconfig.get_paths("venv", vars={"base": folder, "platbase": folder})


def install(source, folder):
    """Install into a new environment in ``folder``, and return a function that runs heatlab there."""
    environment = folder / "среда"
    places = new_environment(environment)
    Path(places["purelib"], "libraries.pth").write_text(sysconfig.get_path("purelib"), encoding="utf-8")
    python = shutil.which("python", path=places["scripts"])
    run(python, "-m", "pip", "install", *OFFLINE, "--ignore-installed", source)
    assert str(environment) in run(python, "-X", "utf8", "-c", "import heatlab; print(heatlab)", cwd=folder)
    program = shutil.which("heatlab", path=places["scripts"])
    return lambda *words: run(program, *words, cwd=folder, env={**os.environ, **NOT_UTF8})


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("home") / "Мои документы"


@pytest.fixture(scope="module")
def heatlab(folder):
    run(sys.executable, "-m", "pip", "wheel", *OFFLINE, "--wheel-dir", folder, ROOT)
    command = install(next(folder.glob("*.whl")), folder)
    command("start", "практикум", "--lang", "ru", "--copy-only")
    return command


@pytest.mark.usefixtures("heatlab")
def test_start_copies_the_whole_russian_edition(folder):
    notebooks = list((folder / "практикум").rglob("*.ipynb"))
    assert len(notebooks) == 25
    assert all(r"set_language(\"ru\")" in path.read_text(encoding="utf-8") for path in notebooks)


def test_a_lab_is_assigned_worked_and_graded(heatlab, folder):
    roster = "практикум/data/roster.csv"
    heatlab("assign", roster, "--lab", "lab2", "--out", "выдано", "--lang", "ru")
    text = (folder / "выдано" / STUDENT / "lab2.ipynb").read_text(encoding="utf-8")
    for name, value in right_answers(STUDENT).items():
        text = text.replace(f'"{name} = None', f'"{name} = {value}')
    (folder / "сдано").mkdir()
    (folder / "сдано" / "моя работа.ipynb").write_text(text, encoding="utf-8")
    heatlab("grade", "сдано", "--roster", roster, "--out", "оценки")
    with (folder / "оценки" / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        row = next(row for row in csv.DictReader(file) if row["student"] == STUDENT)
    assert (row["status"], float(row["points"])) == ("graded", 9)


def test_a_network_is_solved(heatlab, folder):
    printed = heatlab("network", "практикум/data/networks/radial.csv", "--json", "--plot", "график.png")
    assert json.loads(printed)["pump_head_m"] == pytest.approx(52.7, abs=0.1)
    assert (folder / "график.png").read_bytes().startswith(b"\x89PNG")


def test_a_report_is_written(heatlab, folder):
    heatlab(
        "project", "практикум/data/projects/magnitogorsk.toml", "--report", "записка.docx", "--lang", "ru"
    )
    with zipfile.ZipFile(folder / "записка.docx") as report:
        assert "Магнитогорск" in report.read("word/document.xml").decode()


def test_a_clone_in_a_cyrillic_folder_is_found_under_any_locale(tmp_path):
    clone, environment = tmp_path / "Исходники курса", tmp_path / "environment"
    clone.mkdir()
    (clone / "heatlab.py").write_text("print('found')", encoding="utf-8")
    places = new_environment(environment)
    Path(places["purelib"], "_editable_impl_heatlab.pth").write_text(str(clone), encoding="utf-8")
    link_in_ascii(environment, clone)
    python = shutil.which("python", path=places["scripts"])
    assert (
        run(python, "-c", "import heatlab", cwd=tmp_path, env={**os.environ, **NOT_UTF8}).strip() == "found"
    )


@pytest.mark.skipif(not (ROOT / ".git").exists() or not shutil.which("git"), reason="needs a git checkout")
def test_it_installs_from_a_git_url(tmp_path):
    install(f"git+{ROOT.as_uri()}", tmp_path)("start", "практикум", "--copy-only")
    assert (tmp_path / "практикум" / "lectures" / "04_temperature_graph.ipynb").is_file()
