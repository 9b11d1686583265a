"""What was written against release 0.1 keeps working. The files beside this one come from that release."""

import inspect
import json
import math
import os
import pickle
import re
import subprocess
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

import heatlab
from heatlab._moves import MOVES, homes_of
from heatlab.panels import Explorer

HERE = Path(__file__).parent
NOTEBOOKS = json.loads((HERE / "notebook-code-0.1.json").read_text(encoding="utf-8"))


def released_names():
    modules = {}
    for line in (HERE / "names-0.1.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith("heatlab"):
            names = modules[line] = {}
        elif found := re.fullmatch(r" +([\w.]+)(?:\((.*)\))?", line):
            names[found[1]] = None if found[2] is None else [word for word in found[2].split(", ") if word]
    return modules


RELEASED = released_names()


def python(code, folder=None, **variables):
    done = subprocess.run(
        [sys.executable, "-X", "utf8", "-W", "error", "-"],
        input=code,
        capture_output=True,
        encoding="utf-8",
        cwd=folder,
        env={**os.environ, **variables},
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def check_arguments(thing, words):
    if isinstance(thing, Explorer):
        assert {word.rstrip("=") for word in words[1:]} <= {control.name for control in thing.controls}
        return
    signature = inspect.signature(thing)
    if "/" in words:
        signature = signature.replace(parameters=[*signature.parameters.values()][words.index("/") :])
        words = words[words.index("/") + 1 :]
    end = next((place for place, word in enumerate(words) if word.startswith("*")), len(words))
    positional = [word.rstrip("=") for word in words[:end]]
    assert list(signature.parameters)[: len(positional)] == positional
    keywords = [word for word in words[end:] if not word.startswith("*")]
    signature.bind(*positional, **{word.rstrip("="): None for word in keywords})
    signature.bind(**{word: None for word in words if word.isidentifier()})


@pytest.mark.parametrize("path", RELEASED)
def test_every_name_is_there_and_takes_its_arguments(path):
    module = import_module(path)
    for name, arguments in RELEASED[path].items():
        thing = reduce(getattr, name.split("."), module)
        if arguments is not None:
            check_arguments(thing, arguments)


@pytest.mark.parametrize("path", [f"heatlab.{old}" for old in MOVES])
def test_a_moved_name_is_the_very_same_object(path):
    old, homes = import_module(path), [import_module(home) for home in homes_of(path)]
    for name in (name for name in RELEASED[path] if "." not in name):
        held = [getattr(home, name) for home in homes if hasattr(home, name)]
        assert held, name
        assert all(thing is getattr(old, name) for thing in held), name


@pytest.mark.parametrize(
    "code",
    [
        "import heatlab.course.project.task as old; thing = old.Task",
        "import heatlab.course.project.task; thing = heatlab.course.project.task.Task",
        "from heatlab.course.project import task; thing = task.Task",
        "from heatlab.course.project import *; thing = Task",
        "import heatlab; thing = heatlab.course.project.task.Task",
        "import pickle; thing = pickle.loads(b'cheatlab.course.project.task\\nTask\\n.')",
    ],
)
def test_every_way_of_importing_works_in_a_fresh_python(code):
    checks = "import heatlab.project.task as new\nprint(thing is heatlab.project.Task, new.__name__)"
    assert python(f"{code}\nimport heatlab\n{checks}") == "True heatlab.project.task\n"


def test_objects_from_an_old_path_can_be_stored():
    from heatlab.views.plot import Axis

    assert pickle.loads(pickle.dumps(Axis("x", "m", 0, 1))) == Axis("x", "m", 0, 1)


def test_a_path_that_never_was_is_still_an_error():
    with pytest.raises(ModuleNotFoundError):
        import_module("heatlab.course.project.nothing")
    assert not hasattr(heatlab.views, "nothing")


def test_jupyter_takes_the_hook_by_its_released_name():
    from jupyter_server.services.contents.manager import ContentsManager

    model = {"type": "notebook", "content": {"metadata": {"widgets": {}}, "cells": []}}
    ContentsManager(pre_save_hook="heatlab.saved_notebooks.before_save").run_pre_save_hooks(model, "a.ipynb")
    assert model["content"]["metadata"] == {}


def test_a_lab_written_from_the_released_manual_marks(tmp_path):
    path = tmp_path / "heater_lab.py"
    path.write_bytes((HERE / "heater-lab-0.1.txt").read_bytes())
    lab = heatlab.open_lab(path, variant=1)
    given = lab.given
    first, second = given["supply_c"] - given["hot_c"], given["return_c"] - given["cold_c"]
    lab.answer(load_kw=1, difference_k=(first - second) / math.log(first / second))
    verdicts = lab.score().verdicts
    assert (verdicts["load_kw"], verdicts["difference_k"]) == ("wrong", "correct")


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_released_notebook_runs_as_it_was_with_no_warning(tmp_path, name):
    assert python("\n".join([*NOTEBOOKS[name], "print('end')"]), tmp_path, HEATLAB_NO_DRAWING="1").endswith(
        "end\n"
    )
