"""The cards in a real kernel, as any front end gets them."""

import json

import nbformat
import pytest
from nbclient import NotebookClient

from heatlab._resources import NOTEBOOKS

LAB = nbformat.read(NOTEBOOKS / "ru/labs/2_bare_pipe_losses.ipynb", as_version=4)
IMPORTS, OPEN = [cell.source for cell in LAB.cells if cell.cell_type == "code"][:2]
CELLS = {
    "foreign": "import heatlab\n2.5^2",
    "foreign and silent": "x = 10^6",
    "imports": IMPORTS,
    "open": OPEN,
    "caret": "\n\nd = 0.3\narea = d^2",
    "unchanged": "print('area' in globals())",
    "syntax": "x = 98 900",
    "silent": "x = 10^6",
    "not run": "x = diameter_mm",
    "define": "def f(x):\n    return ln(x)",
    "inside": "f(2)",
    "checked": "def water_temperature_c(**a):\n    return exp(1)\nlab.check_function(water_temperature_c)",
    "plotted": "lab.plot_function(water_temperature_c)",
    "markup": "x = «<img src=x>»",
}


@pytest.fixture(scope="module")
def outputs(tmp_path_factory):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in CELLS.values()])
    folder = {"metadata": {"path": str(tmp_path_factory.mktemp("kernel"))}}
    NotebookClient(notebook, allow_errors=True, startup_timeout=300, resources=folder).execute()
    return {name: cell.outputs for name, cell in zip(CELLS, notebook.cells, strict=True)}


def test_a_notebook_that_only_uses_the_library_is_left_alone(outputs):
    assert [output.output_type for output in outputs["foreign"]] == ["error"]
    assert outputs["foreign and silent"] == []


def test_the_cell_still_fails_with_its_own_error(outputs):
    error, card = outputs["caret"]
    assert (error.ename, bool(error.traceback)) == ("TypeError", True)
    assert "<details" in card.data["text/html"] and error.evalue in card.data["text/html"]
    assert outputs["unchanged"][0].text == "False\n"


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("caret", "Строка 4."),
        ("caret", "Должно быть: area = d**2"),
        ("syntax", "Должно быть: x = 98900"),
        ("silent", "Должно быть: x = 10**6"),
        ("not run", "под заголовком «Ваш вариант»"),
        ("inside", "Строка 2. Ошибка — в функции `f`"),
        ("checked", "Должно быть:     return math.exp(1)"),
        ("plotted", "Функции и постоянные берут из модуля math"),
    ],
)
def test_the_card_speaks_the_editions_language(outputs, cell, words):
    assert words in outputs[cell][-1].data["text/plain"]


def test_code_on_a_card_stays_text(outputs):
    assert "<img" not in json.dumps(outputs["markup"][-1].data["text/html"])
