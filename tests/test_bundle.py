"""The bundle's own steps. `python run.py test-windows` builds and uses a real one."""

import json
import zipfile

import pytest

from tools import bundle


def make(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


def test_without_micromamba_it_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("MAMBA_EXE", raising=False)
    with pytest.raises(SystemExit, match="Install micromamba"):
        bundle.build(tmp_path / "heatlab.zip")


def test_paths_that_windows_could_not_unpack_stop_the_build():
    bundle.check_paths(["a" * 180])
    with pytest.raises(SystemExit, match="longer than 180"):
        bundle.check_paths(["a" * 181])
    with pytest.raises(SystemExit, match="for one file"):
        bundle.check_paths(["Lib/a.py", "lib/a.py"])


def test_test_suites_go_and_what_libraries_import_stays(tmp_path):
    gone = ["Lib/test/a.py", "Lib/site-packages/scipy/linalg/tests/a.py", "python.pdb"]
    kept = ["Lib/unittest/mock.py", "Lib/site-packages/numpy/testing/a.py", "python.exe"]
    make(tmp_path, dict.fromkeys(gone + kept, ""))
    bundle.prune(tmp_path)
    assert [name for name in gone + kept if (tmp_path / name).exists()] == kept


def test_licences_of_both_kinds_of_package_are_gathered(tmp_path):
    conda = {"name": "zlib", "version": "1", "license": "Zlib", "files": ["zlib.dll"]}
    wheel = "python/Lib/site-packages/pint-2.dist-info"
    files = {
        "python/zlib.dll": "",
        "python/conda-meta/zlib.json": json.dumps(
            {**conda, "extracted_package_dir": str(tmp_path / "cache")}
        ),
        "cache/info/licenses/LICENSE": "of zlib",
        f"{wheel}/METADATA": "Name: pint\nVersion: 2\nLicense: BSD\n",
        f"{wheel}/RECORD": "pint-2.dist-info/licenses/LICENSE,,\n",
        f"{wheel}/licenses/LICENSE": "of pint",
    }
    make(tmp_path, files)
    licences = tmp_path / "licences"
    bundle.gather_licences(tmp_path / "python", licences)
    assert sorted(path.read_text() for path in licences.rglob("LICENSE")) == ["of pint", "of zlib"]
    assert (licences / "README.txt").read_text(encoding="utf-8-sig").endswith("pint 2: BSD\nzlib 1: Zlib\n")


def test_the_zip_holds_a_launcher_that_cmd_can_read(tmp_path):
    (tmp_path / "heatlab").mkdir()
    bundle.add_launcher(tmp_path / "heatlab")
    bundle.pack(tmp_path / "heatlab", tmp_path / "out" / "a.zip")
    with zipfile.ZipFile(tmp_path / "out" / "a.zip") as archive:
        launcher = archive.read("heatlab/heatlab.bat")
    assert launcher.startswith(b"@echo off\r\n")
    assert launcher.count(b"\n") == launcher.count(b"\r\n")
