"""Builds the Windows bundle, unpacks it under Wine, starts it by its launcher and runs the tests in it.

Other arguments go to pytest under Wine. With any, such as tests/files or --lf, the launcher is not tried.
"""

import argparse
import os
import shutil
import sys
import tomllib
import zipfile
from pathlib import Path

from tools import bundle
from tools.bundle import ROOT
from tools.bundle_as_student import try_the_launcher
from tools.bundle_wine import Wine, keep_processes_apart

TESTS = (
    *("tests/grading", "tests/files", "tests/network/reading", "tests/commands", "tests/reports"),
    *("tests/course/test_report.py", "tests/course/test_handing_in.py", "tests/project/test_report.py"),
    *("tests/test_workbook.py", "tests/test_workbook_update.py", "tests/test_server.py", "notebooks"),
)
NOT_FOR_WINDOWS = ("deno", "mypy", "playwright", "ruff", "uv")


def unpack(archive: Path, home: Path) -> None:
    bundle.remove(home)
    with zipfile.ZipFile(archive) as packed:
        packed.extractall(home)


def suit_wine(python: Path) -> None:
    """Wine 8 lacks WMI, CopyFile2, and a DLL that newer Rust builds load. Call it after any installation."""
    (python / "DLLs" / "_wmi.pyd").unlink(missing_ok=True)
    without_it = "import _winapi; vars(_winapi).pop('CopyFile2', None)\n"  # shutil then copies by itself
    (python / bundle.SITE_PACKAGES / "wine.pth").write_text(without_it, encoding="ascii")
    bundle.install_wheels(python, "--no-deps", "rpds-py==0.18.0")


def add_test_libraries(python: Path) -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = project["optional-dependencies"]["dev"]
    bundle.install_wheels(python, *(line for line in wanted if not line.startswith(NOT_FOR_WINDOWS)))


def copy_tests(folder: Path) -> None:
    """All that the tests read except the package, so that they import the bundle's."""
    for name in ("tests", "notebooks", "docs", "benchmarks"):
        bundle.remove(folder / name)
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__", ".*"))
    shutil.copyfile(ROOT / "pyproject.toml", folder / "pyproject.toml")


def run_tests(wine: Wine, python: Path, words: list[str]) -> int:
    folder = wine.drive / "tests"
    add_test_libraries(python)
    suit_wine(python)
    copy_tests(folder)
    # As testpaths, they give way to any path among the words.
    chosen = ["-o", f"testpaths={' '.join(TESTS)}", *words]
    return wine.run(python / "python.exe", "-m", "pytest", *chosen, folder=folder)


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python run.py test-windows", description=__doc__, allow_abbrev=False
    )
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--zip", type=Path, help="test this bundle instead of building one")
    source.add_argument(
        "--reuse",
        action="store_true",
        help="keep the copy of the last run, with the checkout's heatlab put in",
    )
    parser.add_argument("--launcher-only", action="store_true", help="run no pytest")
    parser.add_argument(
        "--work",
        metavar="DIR",
        type=Path,
        default=Path.home() / ".cache" / "heatlab-test-windows",
        help="where Wine's drive is kept (default: %(default)s)",
    )
    arguments, words = parser.parse_known_args()
    if os.name == "nt" or not all(map(shutil.which, ("wine", "wineserver"))):
        sys.exit("This needs Wine, on Linux. On Debian: apt-get install wine wine64")
    if arguments.zip and not zipfile.is_zipfile(arguments.zip):
        sys.exit(f"{arguments.zip} is not a zip. Make one with: python run.py bundle")
    keep_processes_apart()
    with Wine(arguments.work.resolve()) as wine:
        home = wine.drive / "Теплоснабжение (2 курс)"
        python = home / "heatlab" / "python"
        if arguments.reuse and python.is_dir():
            bundle.install_heatlab(python, "--reinstall-package", "heatlab")
            bundle.add_launcher(python.parent)
        else:
            if not arguments.zip:
                bundle.build(bundle.default_zip())
            unpack(arguments.zip or bundle.default_zip(), home)
        if arguments.launcher_only or not words:  # before the tests' libraries can hide a missing one
            suit_wine(python)
            try_the_launcher(wine, python.parent)
        return 0 if arguments.launcher_only else run_tests(wine, python, words)


if __name__ == "__main__":
    sys.exit(main())
