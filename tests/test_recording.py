"""The recorder, and nbval as the README's test command runs it."""

import subprocess
import sys

import nbformat
import pytest

from heatlab._resources import NOTEBOOKS, PACKAGE
from tools import record

START_PAGE = NOTEBOOKS / "00_start.ipynb"


def nbval(path):
    command = ["-m", "pytest", "-q", "-p", "no:cacheprovider", "-c", PACKAGE.parent / "pyproject.toml", path]
    command += ["-p", "conftest"]  # pytest looks for it only above the notebook
    output = {"capture_output": True, "encoding": "utf-8", "errors": "replace"}
    return subprocess.run([sys.executable, *command], cwd=PACKAGE.parent, **output)


def test_a_changed_number_fails_nbval(tmp_path):
    text = START_PAGE.read_text(encoding="utf-8")
    printed, explored = "Heat carried: 1106 kW", "Supply τ₁: 105.7 °C"
    assert printed in text
    assert explored in text
    changed = text.replace(printed, "Heat carried: 1107 kW").replace(explored, "Supply τ₁: 105.8 °C")
    (tmp_path / "changed.ipynb").write_text(changed, encoding="utf-8")
    assert "2 failed, 1 passed" in nbval(tmp_path / "changed.ipynb").stdout


def test_recording_twice_gives_the_same_bytes(tmp_path):
    notebook = nbformat.read(START_PAGE, as_version=4)
    for cell in notebook.cells:
        cell.update({"outputs": []} if cell.cell_type == "code" else {}, id=f"other-{cell.id}")
    path = tmp_path / "start.ipynb"
    nbformat.write(notebook, path)
    assert record.main([str(path)]) == 0
    first = path.read_bytes()
    assert b"image/png" in first
    assert b"jupyter.widget" not in first
    assert record.recorded(path) == first


def test_a_notebook_that_fails_is_left_as_it_was(tmp_path):
    path = tmp_path / "broken.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("1 / 0")]), path)
    before = path.read_bytes()
    assert record.main([str(path)]) == 1
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    "path", record.every_notebook(), ids=lambda path: path.relative_to(NOTEBOOKS).as_posix()
)
def test_a_recorded_notebook_is_light_complete_and_strictly_checked(path):
    text = path.read_text(encoding="utf-8")
    assert path.stat().st_size < 600_000
    assert "jupyter.widget" not in text
    assert "nbval" not in text.lower(), "no cell may opt out of the comparison"
    cells = [cell for cell in nbformat.reads(text, as_version=4).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    assert not any(output.get("name") == "stderr" for cell in cells for output in cell.outputs)
    if path.parent.name == "lectures":
        explorers = [cell for cell in cells if ".show(" in cell.source]
        assert len(explorers) >= 2
        assert all("image/png" in cell.outputs[-1].data for cell in explorers)
        assert sum(cell.source.startswith("heatlab.ask(") for cell in cells) >= 5
