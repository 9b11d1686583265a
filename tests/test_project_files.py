"""Rules that hold for the repository as a whole."""

import re
import sys
import tomllib
from importlib import metadata

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import heatlab
from heatlab._resources import PACKAGE
from tests.test_layout import imports

ROOT = PACKAGE.parent


@pytest.mark.parametrize("name", heatlab.__all__)
def test_public_names_resolve(name):
    assert getattr(heatlab, name).__name__ == name


def test_environment_yml_agrees_with_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))["dependencies"]
    expected = {*project["dependencies"], f"python{project['requires-python']}", "pip", "."}
    conda = [line.replace("python-isal", "isal") for line in conda]  # its name on PyPI
    assert {*conda, *pip["pip"]} == expected


def test_a_student_gets_every_library_that_the_package_imports():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted, installed = list(project["dependencies"]), set()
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
    pages += (ROOT / "notebooks").rglob("*.md")
    broken = [
        f"{page.relative_to(ROOT)}: {target}"
        for page in pages
        if ".ipynb_checkpoints" not in page.parts
        for target in re.findall(r"\]\(([\w./-]+\.\w+)[)#]", page.read_text(encoding="utf-8"))
        if not (page.parent / target).exists()
    ]
    assert not broken
