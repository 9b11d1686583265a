"""``start --update``. The zip is a folder that release 0.1 made in both languages, less its outputs."""

import json
import shutil
import zipfile
from pathlib import Path

import pytest

from heatlab import _workbook
from heatlab._notebook_file import KEPT_RECORDS, RECORD_TYPE
from heatlab._resources import DATA, NOTEBOOKS
from heatlab.commands._cli import main

LECTURE = "lectures/04_temperature_graph.ipynb"
LAB = "labs/2_bare_pipe_losses.ipynb"
NEW_LAB = "labs/2_bare_pipe_losses_new.ipynb"
TASK = "projects/magnitogorsk.toml"


@pytest.fixture
def old(tmp_path):
    with zipfile.ZipFile(Path(__file__).parent / "released" / "workbook-0.1.zip") as archive:
        archive.extractall(tmp_path / "тепло 1")
    return tmp_path / "тепло 1"


@pytest.fixture
def start(capsys):
    def start(folder, *options):
        assert main(["start", str(folder), "--copy-only", *options]) == 0
        printed = capsys.readouterr()
        return printed.out + printed.err

    return start


@pytest.fixture
def shipped(tmp_path, monkeypatch):
    """The package's notebooks, for a test to make a later release of."""
    root = tmp_path / "package"
    for name in ("00_start.ipynb", LECTURE, LAB):
        (root / "notebooks" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(NOTEBOOKS / name, root / "notebooks" / name)
    monkeypatch.setattr(_workbook, "NOTEBOOKS", root / "notebooks")
    monkeypatch.setattr(_workbook, "DATA", root / "data")
    return root / "notebooks"


def change(path, edit):
    notebook = json.loads(path.read_bytes())
    edit(notebook)
    path.write_text(json.dumps(notebook), encoding="utf-8")
    return path.read_bytes()


def code_cells(notebook):
    return [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]


def run_through(notebook):
    for number, cell in enumerate(code_cells(notebook)):
        cell.update(execution_count=number, id=f"run{number}", source="".join(cell["source"]))
        cell.update(
            outputs=[{"output_type": "stream", "name": "stdout", "text": "1"}], metadata={"scrolled": True}
        )
    notebook["metadata"]["language_info"] = {"name": "python", "version": "3.13.1"}
    notebook["cells"].append({"cell_type": "code", "source": [], "outputs": [], "metadata": {}})


def answer(notebook):
    code_cells(notebook)[-1]["source"] += ["\nreynolds = 98900"]


def write_a_note(notebook):
    notebook["cells"].append({"cell_type": "markdown", "source": "Спросить", "metadata": {}})


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


def test_without_the_flag_it_tells_and_changes_nothing(old, start):
    before = contents(old)
    assert "--update" in start(old)
    assert before.items() <= contents(old).items()
    assert "--update" in start(old)


@pytest.mark.parametrize("language", ["en", "ru"])
def test_an_unedited_folder_of_0_1_becomes_todays_in_both_editions(old, start, language):
    change(old / LECTURE, run_through)
    (old / LAB).write_bytes((old / LAB).read_bytes().replace(b"\n", b"\r\n"))
    start(old, "--update", "--lang", language)
    for notebook in NOTEBOOKS.rglob("[!.]*.ipynb"):
        if ".ipynb_checkpoints" not in notebook.parts:
            assert (old / notebook.relative_to(NOTEBOOKS)).read_bytes() == notebook.read_bytes(), notebook
    assert (old / "data" / TASK).read_bytes() == (DATA / TASK).read_bytes()
    assert not list(old.rglob("*_new*"))
    assert "--update" not in start(old)


def test_a_russian_folder_stays_russian_without_its_start_page(old, start):
    russian = old / "ru"
    (russian / "00_start.ipynb").unlink()
    start(russian, "--update", "--lang", "en")
    assert (russian / LECTURE).read_bytes() == (NOTEBOOKS / "ru" / LECTURE).read_bytes()
    assert (russian / "en" / LECTURE).read_bytes() == (NOTEBOOKS / LECTURE).read_bytes()


@pytest.mark.parametrize("edit", [answer, write_a_note, lambda notebook: notebook["cells"].pop(1)])
def test_an_edited_notebook_stays_and_gets_the_new_one_beside_it_once(old, start, edit):
    mine = change(old / LAB, edit)
    assert Path(NEW_LAB).name in start(old, "--update")
    assert (old / LAB).read_bytes() == mine
    assert (old / NEW_LAB).read_bytes() == (NOTEBOOKS / LAB).read_bytes()
    (old / NEW_LAB).unlink()
    before = contents(old)
    assert "--update" not in start(old)
    start(old, "--update")
    assert contents(old) == before


def test_damaged_files_edited_examples_and_namesakes_are_kept(old, start):
    mine = {
        LAB: b'{"cells": [',
        NEW_LAB: b"mine",
        f"data/{TASK}": b"format = 1",
        "study/reference.ipynb": b"",
    }
    (old / "study").mkdir()
    for name, content in mine.items():
        (old / name).write_bytes(content)
    (old / ".heatlab-workbook.json").write_text(json.dumps({LECTURE: 5}), encoding="ascii")
    start(old, "--update")
    assert mine.items() <= contents(old).items()
    assert (old / "labs/2_bare_pipe_losses_new2.ipynb").read_bytes() == (NOTEBOOKS / LAB).read_bytes()
    assert (old / "data/projects/magnitogorsk_new.toml").read_bytes() == (DATA / TASK).read_bytes()
    assert (old / LECTURE).read_bytes() == (NOTEBOOKS / LECTURE).read_bytes()


def test_a_file_that_cannot_be_replaced_does_not_stop_the_rest(old, start, monkeypatch):
    replace, before = Path.replace, (old / LAB).read_bytes()

    def held_open(path, target):
        if target == old / LAB:
            raise PermissionError(13, "Access is denied")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", held_open)
    assert "was not updated: Access is denied" in start(old, "--update")
    assert (old / LAB).read_bytes() == before
    assert not list(old.rglob("*.part"))
    assert "newer version: 1." in start(old)


def test_work_in_todays_notebook_is_no_reason_to_update(tmp_path, start):
    start(tmp_path)
    change(tmp_path / LAB, answer)
    change(tmp_path / LECTURE, run_through)
    before = contents(tmp_path)
    assert "--update" not in start(tmp_path)
    start(tmp_path, "--update")
    assert contents(tmp_path) == before


def test_later_releases_replace_their_own_copies_only(tmp_path, start, shipped):
    folder = tmp_path / "work"
    start(folder)
    mine = change(folder / LAB, answer)
    for _release in range(2):
        lecture, lab = change(shipped / LECTURE, write_a_note), change(shipped / LAB, write_a_note)
        assert "newer version: 2." in start(folder)
        start(folder, "--update")
        assert [(folder / name).read_bytes() for name in (LECTURE, LAB, NEW_LAB)] == [lecture, mine, lab]
    redone = change(folder / NEW_LAB, answer)
    change(shipped / LAB, write_a_note)
    start(folder, "--update")
    assert (folder / NEW_LAB).read_bytes() == redone
    assert len(list((folder / "labs").iterdir())) == 3


def test_corrected_outputs_reach_an_unedited_notebook(tmp_path, start, shipped):
    folder = tmp_path / "work"
    start(folder)
    change(folder / LAB, answer)
    lecture, _lab = change(shipped / LECTURE, run_through), change(shipped / LAB, run_through)
    start(folder, "--update")
    assert (folder / LECTURE).read_bytes() == lecture
    assert not (folder / NEW_LAB).exists()


@pytest.mark.parametrize("outputs_cleared", [False, True])
def test_recorded_observations_are_work(tmp_path, start, shipped, outputs_cleared):
    record = {"lab": "lab2", "observations": {"stamp": 1, "tables": []}}

    def observe(notebook):
        if outputs_cleared:
            notebook["metadata"][KEPT_RECORDS] = [record]
        else:
            code_cells(notebook)[0]["outputs"] = [
                {"output_type": "display_data", "data": {RECORD_TYPE: record}}
            ]

    folder = tmp_path / "work"
    start(folder)
    mine, lab = change(folder / LAB, observe), change(shipped / LAB, write_a_note)
    start(folder, "--update")
    assert [(folder / name).read_bytes() for name in (LAB, NEW_LAB)] == [mine, lab]
