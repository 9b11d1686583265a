"""Rules that hold for the repository as a whole."""

import ast
import re
import subprocess
import sys
import tomllib
from importlib import metadata

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import heatlab
from heatlab.resources import PACKAGE

ROOT = PACKAGE.parent
LAYERS = ["physics", "network", "views", "course", "grading", "commands", "cli", "__main__"]
HEAVY = {"matplotlib", "ipywidgets", "pandas", "scipy", "pint", "numpy"}


def imports(path):
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = [*package[: len(package) - node.level + 1]] if node.level else []
            yield from (".".join(filter(None, [*base, node.module, alias.name])) for alias in node.names)


def rank(part):
    """Modules outside the layers, such as i18n and tables, lie below them all."""
    return LAYERS.index(part) if part in LAYERS else -1


def test_imports_run_one_way():
    faults = []
    for path in PACKAGE.rglob("*.py"):
        layer = rank(path.relative_to(PACKAGE).parts[0].removesuffix(".py"))
        for name in imports(path):
            top, second, *_ = [*name.split("."), ""]
            upward = top == "heatlab" and rank(second) > layer
            draws = top in ("matplotlib", "ipywidgets") and layer < rank("views")
            if upward or draws:
                faults.append(f"{path.relative_to(ROOT)} imports {name}")
    assert not faults


def test_importing_heatlab_loads_nothing_heavy():
    code = "import sys, heatlab; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "heatlab" in loaded
    assert not HEAVY & set(loaded)


@pytest.mark.parametrize("name", heatlab.__all__)
def test_public_names_resolve(name):
    assert getattr(heatlab, name).__name__ == name


def test_environment_yml_agrees_with_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))["dependencies"]
    expected = {*project["dependencies"], f"python{project['requires-python']}", "pip", "."}
    assert {*conda, *pip["pip"]} == expected


def test_a_student_gets_every_library_that_the_package_imports():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted, installed = [*project["dependencies"], *project["optional-dependencies"]["report"]], set()
    while wanted:
        requirement = Requirement(wanted.pop())
        name = canonicalize_name(requirement.name)
        if name not in installed and (not requirement.marker or requirement.marker.evaluate({"extra": ""})):
            installed.add(name)
            wanted += metadata.requires(name) or []
    imported = {name.partition(".")[0] for path in PACKAGE.rglob("*.py") for name in imports(path)}
    providers = metadata.packages_distributions()
    for library in imported - {"heatlab", *sys.stdlib_module_names}:
        assert installed & set(map(canonicalize_name, providers[library])), library


def test_links_in_the_docs_and_notebooks_lead_somewhere():
    pages = [*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md"), *(ROOT / "notebooks").rglob("*.ipynb")]
    broken = [
        f"{page.relative_to(ROOT)}: {target}"
        for page in pages
        if ".ipynb_checkpoints" not in page.parts
        for target in re.findall(r"\]\(([\w./-]+\.\w+)[)#]", page.read_text(encoding="utf-8"))
        if not (page.parent / target).exists()
    ]
    assert not broken
