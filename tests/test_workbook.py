import re
import socket

import pytest

from heatlab._resources import NOTEBOOKS
from heatlab.commands import _start
from heatlab.commands._cli import main


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "Мои документы" / "тепло 1"


def test_start_copies_notebooks_and_examples(folder):
    assert main(["start", str(folder), "--copy-only"]) == 0
    assert (folder / "00_start.ipynb").read_bytes() == (NOTEBOOKS / "00_start.ipynb").read_bytes()
    assert (folder / "lectures" / "04_temperature_graph.ipynb").is_file()
    assert any((folder / "data" / "networks").iterdir())
    assert [path.name for path in folder.rglob(".*")] == [".heatlab-workbook.json"]


@pytest.mark.parametrize(("language", "title"), [("en", "guide"), ("ru", "Руководство")])
@pytest.mark.parametrize("guide", ["guides/student.md", "guides/instructor.md"])
def test_the_guides_come_along_and_link_only_to_what_the_folder_has(folder, language, title, guide):
    main(["start", str(folder), "--copy-only", "--lang", language])
    assert f"]({guide})" in (folder / "00_start.ipynb").read_text(encoding="utf-8")
    text = (folder / guide).read_text(encoding="utf-8")
    assert title in text.splitlines()[0]
    targets = [(folder / "guides" / target).resolve() for target in re.findall(r"\]\((.*?)\)", text)]
    assert targets
    assert [path for path in targets if not (path.is_file() and path.is_relative_to(folder.resolve()))] == []


def test_a_second_start_keeps_the_students_work_and_restores_what_is_missing(folder, capsys):
    main(["start", str(folder), "--copy-only"])
    (folder / "00_start.ipynb").write_bytes(b"mine")
    (folder / "lectures" / "04_temperature_graph.ipynb").unlink()
    main(["start", str(folder), "--copy-only"])
    assert (folder / "00_start.ipynb").read_bytes() == b"mine"
    assert (folder / "lectures" / "04_temperature_graph.ipynb").is_file()
    assert "Files copied: 1." in capsys.readouterr().out


def test_in_a_checkout_it_opens_the_notebooks_folder(monkeypatch, tmp_path):
    opened = []
    monkeypatch.setenv("JUPYTER_RUNTIME_DIR", str(tmp_path))
    monkeypatch.setattr(_start, "IN_CHECKOUT", True)
    monkeypatch.setattr(_start, "open_jupyterlab", lambda root, page, **_: opened.append((root, page)))
    assert main(["start"]) == 0
    assert opened == [(NOTEBOOKS, NOTEBOOKS / "00_start.ipynb")]


def test_a_file_in_place_of_the_folder_is_bad_input(tmp_path, capsys):
    (tmp_path / "notes").touch()
    assert main(["start", str(tmp_path / "notes"), "--copy-only"]) == 2
    assert "is a file" in capsys.readouterr().err


def test_a_busy_port_is_bad_input(folder, capsys):
    with socket.create_server(("127.0.0.1", 0)) as server:
        assert main(["start", str(folder), "--port", str(server.getsockname()[1])]) == 2
    assert "Choose a free one" in capsys.readouterr().err
