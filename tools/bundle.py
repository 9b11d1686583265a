"""Builds the zip for Windows x64: conda-forge's Python, heatlab with its libraries, and a launcher."""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from collections.abc import Iterable
from importlib.metadata import Distribution, distributions
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PYTHON_VERSION = "3.12"
SITE_PACKAGES = "Lib/site-packages"
# Windows allows 259 characters, so this leaves 78 for the folder that the zip is unpacked into.
LONGEST_PATH = 180
UNUSED = (
    # Test suites
    *("Lib/test", "Lib/**/tests", f"{SITE_PACKAGES}/*/test", f"{SITE_PACKAGES}/jupyterlab/galata"),
    # What compilers and debuggers read
    *("include", "libs", "Tools", "Library/include", "Library/lib", "**/*.pdb", "**/*.js.map"),
    # Tk and the programs written with it
    *("Lib/idlelib", "Lib/tkinter", "Lib/turtledemo", "DLLs/_tkinter.pyd"),
    *("Library/bin/tcl*", "Library/bin/tk*", "Library/bin/wish*"),
    # What names the building machine's folders, or was made for its system
    *("Scripts", "bin", "etc/conda", "lib/python3*", "Library/bin/c_rehash.pl", "**/__pycache__"),
    f"{SITE_PACKAGES}/*.dist-info/direct_url.json",
)
LICENCE_WORDS = ("licen", "copying", "copyright", "notice")


def default_zip() -> Path:
    version = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["version"]
    return ROOT / "dist" / f"heatlab-{version}-windows-x64.zip"


def call(*command: str | Path) -> None:
    if subprocess.run(command, check=False).returncode:
        sys.exit(f"This command failed; the reason is above:\n{' '.join(map(str, command))}")


def remove(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


def install_python(python: Path) -> None:
    micromamba = shutil.which(os.environ.get("MAMBA_EXE") or "micromamba")
    if micromamba is None:
        sys.exit(
            "The bundle takes its Python from conda-forge by means of micromamba, which is not installed.\n"
            "Install micromamba, put it on the PATH or name it in MAMBA_EXE, and run this again."
        )
    source = ["--platform", "win-64", "--override-channels", "--channel", "conda-forge"]
    call(micromamba, "create", "--quiet", "--yes", "--prefix", python, *source, f"python={PYTHON_VERSION}")


def install_wheels(python: Path, *requirements: str | Path) -> None:
    """With uv, since pip would choose the dependencies of the system that it runs on."""
    site = python / SITE_PACKAGES
    target = ["--python-platform", "x86_64-pc-windows-msvc", "--python-version", PYTHON_VERSION]
    options = ["--quiet", "--only-binary", ":all:", "--python", sys.executable, "--target", site]
    call(sys.executable, "-m", "uv", "pip", "install", *target, *options, *requirements)
    for name in ("share", "etc"):  # Jupyter looks for its pages and extensions beside python.exe
        if (site / name).is_dir():
            shutil.copytree(site / name, python / name, dirs_exist_ok=True)
    for name in ("share", "etc", "bin", "Scripts", "include", ".lock"):
        remove(site / name)


def install_heatlab(python: Path, *options: str) -> None:
    """The checkout as a wheel, which brings the dependencies that pyproject.toml names."""
    from hatchling.builders.wheel import WheelBuilder

    with tempfile.TemporaryDirectory() as folder:
        (wheel,) = WheelBuilder(str(ROOT)).build(directory=folder, versions=["standard"])
        install_wheels(python, *options, wheel)


def _licence_of(library: Distribution) -> str:
    about = library.metadata
    classified = [line.split(" :: ")[-1] for line in about.get_all("Classifier", []) if "License ::" in line]
    stated = about.get("License-Expression") or ", ".join(classified) or about.get("License")
    return (stated or "see its files").strip().splitlines()[0]


def gather_licences(python: Path, licences: Path) -> None:
    """Copy each part's licence texts into a folder of its name, and list the parts."""
    licences.mkdir()
    rows = []
    for record in python.glob("conda-meta/*.json"):
        package = json.loads(record.read_text(encoding="utf-8"))
        if package["files"] and not any((python / name).exists() for name in package["files"]):
            continue  # pruned
        texts = Path(package["extracted_package_dir"], "info", "licenses")
        if texts.is_dir():
            shutil.copytree(texts, licences / package["name"])
        rows.append(f"{package['name']} {package['version']}: {package['license']}")
    for library in distributions(path=[str(python / SITE_PACKAGES)]):
        for file in library.files or []:
            is_text = file.suffix not in (".py", ".pyc", ".pyi", ".js")
            if is_text and file.name.lower().startswith(LICENCE_WORDS) and file.locate().is_file():
                copy = licences / library.name / Path(*file.parts[1:] or file.parts)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file.locate(), copy)
        rows.append(f"{library.name} {library.version}: {_licence_of(library)}")
    shutil.copyfile(ROOT / "tools/windows/GPL-2.txt", licences / "GPL-2.txt")
    preface = (ROOT / "tools/windows/licences.txt").read_text(encoding="utf-8")
    write_for_windows(licences / "README.txt", "\n".join([preface, *sorted(set(rows), key=str.lower), ""]))


def write_for_windows(path: Path, text: str) -> None:
    """cmd misreads labels without CRLF, and a batch file with a byte-order mark; Notepad wants both."""
    path.write_text(text, encoding="utf-8" if path.suffix == ".bat" else "utf-8-sig", newline="\r\n")


def add_launcher(bundle: Path) -> None:
    for name in ("heatlab.bat", "README.txt"):
        write_for_windows(bundle / name, (ROOT / "tools/windows" / name).read_text(encoding="utf-8"))


def prune(python: Path) -> None:
    for pattern in UNUSED:
        for path in list(python.glob(pattern)):
            remove(path)


def check_paths(names: Iterable[str]) -> None:
    """Stop at what Windows could not unpack."""
    seen: dict[str, str] = {}
    for name in names:
        if len(name) > LONGEST_PATH:
            sys.exit(f"A path is longer than {LONGEST_PATH} characters: {name}")
        if (twin := seen.setdefault(name.lower(), name)) != name:
            sys.exit(f"Windows takes these for one file: {twin} and {name}")


def pack(bundle: Path, archive: Path) -> list[str]:
    """Write the zip, whole or not at all, and return the paths in it."""
    files = [path for path in sorted(bundle.rglob("*")) if path.is_file()]
    names = [path.relative_to(bundle.parent).as_posix() for path in files]
    check_paths(names)
    archive.parent.mkdir(parents=True, exist_ok=True)
    partial = archive.with_suffix(".partial")
    with zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as packed:
        for path, name in zip(files, names, strict=True):
            packed.write(path, name)
    partial.replace(archive)
    return names


def build(archive: Path) -> None:
    with tempfile.TemporaryDirectory(prefix="heatlab-bundle-") as folder:
        bundle = Path(folder, "heatlab")
        python = bundle / "python"
        print("Fetching Python and the libraries for Windows.", flush=True)
        install_python(python)
        install_heatlab(python)
        prune(python)
        gather_licences(python, bundle / "licences")
        remove(python / "conda-meta")
        add_launcher(bundle)
        print("Packing.", flush=True)
        names = pack(bundle, archive)
        unpacked = sum((bundle.parent / name).stat().st_size for name in names)
    print(f"{archive}: {archive.stat().st_size / 1e6:.0f} MB")
    print(f"Unpacked: {unpacked / 1e6:.0f} MB in {len(names)} files.", end=" ")
    print(f"The longest path has {max(map(len, names))} characters.", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python run.py bundle", description=__doc__)
    parser.add_argument(
        "--out", metavar="FILE.zip", type=Path, default=default_zip(), help="default: in dist/"
    )
    build(parser.parse_args().out)
