"""Confinement, tried only on files and a loopback server that these tests make."""

import os
import shutil
import socket
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from heatlab._resources import DATA, NOTEBOOKS, PACKAGE
from heatlab.grading.intake._notebook import Cell
from heatlab.grading.running._runner import Limits, Runner
from tests.grading.helpers import ONE, TWO, graded, notebook, outcome, solved_cells, write_files, write_roster


def bubblewrap_works():
    trial = ["bwrap", "--unshare-all", "--ro-bind", "/", "/", "--proc", "/proc", "true"]
    return shutil.which("bwrap") and subprocess.run(trial, capture_output=True, check=False).returncode == 0


needs_bubblewrap = pytest.mark.skipif(not bubblewrap_works(), reason="bubblewrap does not work here")


def reach(runner, statements):
    """Which of the statements succeed in a notebook, with the fast runner and the kernel alike."""
    cells = [Cell(statement) for statement in statements]
    result, in_kernel = (runner.run_once(cells, in_kernel=each) for each in (False, True))
    assert (result.ending, in_kernel.ending, result.errors) == ("finished", "finished", in_kernel.errors)
    failed = {cell for cell, _error in result.errors}
    return [number not in failed for number in range(1, len(statements) + 1)]


@needs_bubblewrap
def test_a_notebook_reaches_neither_files_nor_the_network(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(write_files(tmp_path / "home", {"key.html": b"key"})))
    with socket.create_server(("127.0.0.1", 0)) as server:
        statements = [
            f"open({str(tmp_path / 'home' / 'key.html')!r}).read()",
            f"open({str(tmp_path / 'planted')!r}, 'w')",
            f"import socket; socket.create_connection({server.getsockname()}, 5)",
            "open('own.txt', 'w')",
        ]
        confined = Runner(Limits())
        assert confined.is_confined
        assert reach(confined, statements) == [False, False, False, True]
        assert not (tmp_path / "planted").exists()

        monkeypatch.setattr(shutil, "which", lambda name: None)
        assert reach(Runner(Limits()), statements) == [True] * 4


@needs_bubblewrap
def test_private_files_among_the_libraries_are_hidden_too(tmp_path, monkeypatch):
    names = ("mine.py", "roster.csv", "in/other.ipynb")
    library = write_files(tmp_path / "site-packages", dict.fromkeys(names, b"1"))
    monkeypatch.syspath_prepend(library)
    runner = Runner(Limits(), private=[library / "roster.csv", library / "in"])
    statements = [f"assert open({str(library / name)!r}).read()" for name in names]
    statements.append(f"open({str(library / 'mine.py')!r}, 'a')")
    assert reach(runner, statements) == [True, False, False, False]


@needs_bubblewrap
def test_a_checkout_in_the_home_folder_runs_without_showing_what_lies_in_it(tmp_path):
    home = tmp_path / "Домашняя папка"
    checkout = home / "heatlab"
    shutil.copytree(PACKAGE, checkout / "heatlab")
    shutil.copytree(DATA, checkout / "data")
    shutil.copytree(NOTEBOOKS / "labs", checkout / "notebooks/labs")
    secrets = {"handout/lab2-key.html": b"key", "data/class.csv": b"names", "../letter.txt": b"letter"}
    write_files(checkout, {"pyproject.toml": b"", "notebooks/solved.ipynb": b"solved", **secrets})
    venv.create(checkout / ".venv", symlinks=True)
    packages = next((checkout / ".venv").glob("lib/*/site-packages"))
    (packages / "editable.pth").write_text(
        f"../../../..\n{sysconfig.get_path('purelib')}\n", encoding="utf-8"
    )

    hidden = [*secrets, "notebooks/solved.ipynb", "roster.csv", f"in/{TWO}/lab2.ipynb"]
    paths = [os.path.normpath(checkout / name) for name in hidden]
    guard = f"import os\nassert heatlab.__file__.startswith({str(checkout)!r})\n"
    guard += f"assert not any(map(os.path.exists, {paths}))\n"
    cells = solved_cells(ONE)
    cells[2] = guard + cells[2]
    write_files(checkout / "in", {f"{ONE}/lab2.ipynb": notebook(cells), f"{TWO}/lab2.ipynb": b""})
    write_roster(checkout, ONE, TWO)
    assert all(Path(path).exists() for path in paths)

    command = [
        checkout / ".venv/bin/python",
        "-m",
        "heatlab",
        "grade",
        "in",
        "--roster",
        "roster.csv",
        "--out",
        "out",
    ]
    environment = {**os.environ, "HOME": str(home)}
    done = subprocess.run(command, cwd=checkout, env=environment, capture_output=True, check=True)
    assert b"unconfined" not in done.stderr
    assert f"{ONE},lab2,10,10,graded" in (checkout / "out/grades.csv").read_text(encoding="utf-8")


@pytest.mark.skipif(sys.platform != "linux", reason="bubblewrap is looked for on Linux only")
def test_where_bubblewrap_fails_one_line_says_so_and_grading_goes_on(tmp_path, monkeypatch, capsys):
    failing = shutil.which("false")
    monkeypatch.setattr(shutil, "which", lambda name: failing)
    rows = graded(tmp_path, {"a.ipynb": notebook(solved_cells(ONE))})
    assert outcome(rows[ONE]) == ("graded", 10)
    assert capsys.readouterr().err.count("unconfined") == 1
