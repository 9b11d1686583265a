"""Which module may import which, what is public, and what stays unloaded."""

import ast
import graphlib
import re
import subprocess
import sys

import pytest

from heatlab._moves import MOVES
from heatlab._resources import PACKAGE
from tools import interface

ROOT = PACKAGE.parent
LAYERS = [
    *("explaining", "files", "physics", "network", "drawing", "panels", "views", "reports"),
    *("course", "project", "grading", "commands", "__main__"),
]
# The grader stands in for a notebook's front end, and has a panel of its own.
HOMES_OF_LIBRARIES = {
    "matplotlib": {"drawing", "grading"},
    "ipywidgets": {"panels", "grading"},
    "docx": {"reports"},
}
KNOW_NO_TOPIC = {"explaining", "drawing", "panels", "reports"}
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
}


def imports(path):
    """Wherever they stand: inside a function or under TYPE_CHECKING too."""
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = [*package[: len(package) - node.level + 1]] if node.level else []
            yield from (".".join(filter(None, [*base, node.module, alias.name])) for alias in node.names)


def own_imports(path):
    names = (name for name in imports(path) if name.split(".")[0] == "heatlab")
    return {name if name in MODULES else name.rpartition(".")[0] for name in names}


def layer(module):
    return [*module.split("."), ""][1]


def rank(module):
    """Modules outside the layers, such as i18n, lie below them all."""
    return LAYERS.index(layer(module)) if layer(module) in LAYERS else -1


GRAPH = {module: own_imports(path) for module, path in MODULES.items()}
EDGES = [(module, used) for module, uses in GRAPH.items() for used in uses]


def test_the_packages_are_the_layers():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(LAYERS[:-1])


def test_imports_run_one_way():
    assert [(module, used) for module, used in EDGES if rank(used) > rank(module)] == []


def test_there_is_no_circle():
    assert set(graphlib.TopologicalSorter(GRAPH).static_order()) == set(MODULES)


def test_the_mechanisms_know_no_topic():
    topics = {"physics", "network", "views"}
    assert [edge for edge in EDGES if layer(edge[0]) in KNOW_NO_TOPIC and layer(edge[1]) in topics] == []


@pytest.mark.parametrize("library", HOMES_OF_LIBRARIES)
def test_a_library_stays_in_its_package(library):
    users = {
        layer(module)
        for module, path in MODULES.items()
        if any(name.split(".")[0] == library for name in imports(path))
    }
    assert users <= HOMES_OF_LIBRARIES[library]


def test_the_project_itself_uses_no_old_path():
    paths = "|".join(map(re.escape, MOVES))
    spelt_out = re.compile(rf"\bheatlab\.(?:{paths})\b")
    folders = ("heatlab", "tests", "tools", "benchmarks", "notebooks", "docs")
    faults = []
    for path in (path for folder in folders for path in (ROOT / folder).rglob("*")):
        if path.suffix in (".py", ".ipynb", ".md") and not {"released", ".ipynb_checkpoints"} & {*path.parts}:
            text = path.read_text(encoding="utf-8")
            for package, names in re.findall(r"from (heatlab[\w.]*) import ([\w, ]+)", text):
                text += "".join(f" {package}.{name.split()[0]}" for name in names.split(",") if name.strip())
            faults += [f"{path.relative_to(ROOT)}: {found}" for found in spelt_out.findall(text)]
    assert faults == []


def test_the_page_of_public_names_is_current():
    assert interface.PAGE.read_text(encoding="utf-8") == interface.page(), "run: python run.py interface"
    assert re.findall(r"`(\w+)` \|  \|", interface.page()) == [], "these need a docstring"


@pytest.mark.parametrize(
    ("code", "unloaded"),
    [
        ("", "matplotlib ipywidgets pandas scipy pint numpy"),
        ("heatlab.open_lab('lab2', variant=1)", "matplotlib ipywidgets pandas scipy pint docx"),
        ("heatlab.open_lab('project', variant=1)", "matplotlib ipywidgets pandas pint docx"),
        ("import heatlab.grading.running._worker", "matplotlib ipywidgets pandas scipy pint docx"),
        (
            "heatlab.solve_network(heatlab.read_network(heatlab.data_path('networks/ring.csv')))",
            "matplotlib ipywidgets pandas",
        ),
    ],
)
def test_nothing_heavy_is_loaded_before_it_is_needed(code, unloaded):
    script = f"import sys, heatlab\n{code}\nprint(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-X", "utf8", "-c", script], capture_output=True, encoding="utf-8", check=True
    ).stdout.split()
    assert "heatlab" in loaded
    assert not set(unloaded.split()) & set(loaded)
