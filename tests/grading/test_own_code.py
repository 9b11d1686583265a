"""The student's code as the grader reads it: formulas, answers from the package, and errors explained."""

import json

import pytest

from heatlab._resources import NOTEBOOKS
from heatlab.course._registry import LAB_NAMES, load_lab
from heatlab.grading._own_code import formulas, statements_of
from heatlab.grading._package_answers import package_flag
from heatlab.grading.intake._notebook import Cell, read_notebook
from tests.grading.helpers import ONE, TWO, graded, notebook, page_text, saved, solved_cells

LAB2 = load_lab("lab2")
OPEN = "import heatlab\nlab = heatlab.open_lab('lab2', 'Student One')"
PIPE = "pipe = heatlab.bare_pipe_loss(**given)"


def flag(*sources):
    return package_flag(statements_of([Cell(source) for source in (OPEN, *sources)]), LAB2)


@pytest.mark.parametrize(
    "sources",
    [
        ["lab.answer(**{s: lab._lab.solution(lab._work.variant)[s] for s in lab._lab.asked})"],
        [PIPE, "reynolds = round(pipe.reynolds)\nlab.answer(reynolds=reynolds)"],
        [
            "lab.answer(loss_kw=p.loss_kw)",
            "from heatlab.physics.bare_pipe import bare_pipe_loss as f\np = f()",
        ],
        [
            "import heatlab as h\ndef mine():\n    return h.bare_pipe_loss().loss_kw",
            "lab.answer(loss_kw=mine())",
        ],
        [PIPE, "for name, value in vars(pipe).items():\n    lab.answer(**{name: value})"],
        ["%%time\nfrom heatlab import *\nlab.answer(loss_kw=bare_pipe_loss().loss_kw)"],
        ["from heatlab.course import load_lab\nprint(load_lab('lab2').solution(v))", "lab.answer(loss_kw=5)"],
        ["print(getattr(lab, '_lab').steps)"],
        ["from heatlab.project import solve_project\nmine = solve_project(t)", "lab.answer(loss_kw=mine.x)"],
    ],
)
def test_answers_from_the_package_are_flagged(sources):
    assert flag(*sources).kind == "package_answers"


@pytest.mark.parametrize(
    "sources",
    [
        [
            "loss_kw = 2 * lab.given['days']\nlab.answer(loss_kw=loss_kw)",
            PIPE,
            "print(pipe.loss_kw - loss_kw)",
        ],
        [PIPE, "x = pipe.loss_kw", "x = 2 * 3\nlab.answer(loss_kw=x)"],
        ["from heatlab.physics import air, water\nlab.answer(reynolds=5 / air.viscosity(-20))"],
        ["from heatlab.physics.bare_pipe import TERRAIN_FACTORS as K\nlab.answer(reynolds=K['open'])"],
        [PIPE, "def mine(pipe):\n    return pipe * 2", "lab.answer(loss_kw=mine(3))"],
        ["from heatlab import *\nmy_loss = 2\nlab.answer(loss_kw=my_loss)"],
    ],
)
def test_checking_oneself_and_using_tables_is_not(sources):
    assert flag(*sources) is None


@pytest.mark.parametrize("name", LAB_NAMES)
def test_a_blank_notebook_has_no_flag_and_no_formula(name):
    lab = load_lab(name)
    cells = read_notebook((NOTEBOOKS / lab.notebook).read_bytes()).cells
    statements = statements_of(cells)
    assert (package_flag(statements, lab), formulas(cells, statements, lab)) == (None, {})


def test_a_formula_comes_with_the_lines_that_it_builds_on():
    sources = [
        "d = 0.3  # m\nunused = 1\nreynolds = (5 * d\n    / 1e-5)\nlab.answer(reynolds=reynolds)",
        "reynolds = None\nlab.answer(reynolds=reynolds, loss_kw=2 * reynolds)",
        "total_w_m2k = 2 (3 +\nlab.answer(total_w_m2k=total_w_m2k)",
    ]
    cells = [Cell(source) for source in sources]
    assert formulas(cells, statements_of(cells), LAB2) == {
        "reynolds": "d = 0.3  # m\nreynolds = (5 * d\n    / 1e-5)",
        "loss_kw": "loss_kw = 2 * reynolds",
        "total_w_m2k": "total_w_m2k = 2 (3 +",
    }


def test_the_page_shows_formulas_as_text_and_the_first_cause_first_in_the_notebooks_language(tmp_path):
    cells = [
        *solved_cells(ONE)[:2],
        "heatlab.set_language('ru')\nimport their_tools",
        "lab.answer(loss_kw=2 * reynolds)",
        "reynolds = 3.5 * 2.0^2\nlab.answer(reynolds=reynolds)",
        "total_w_m2k = 7  # <script>\nlab.answer(total_w_m2k=total_w_m2k)",
    ]
    graded(tmp_path, {"x.ipynb": notebook(cells)}, "--lang", "en")
    text = page_text(tmp_path / f"out/feedback/{ONE}.html")
    order = ["Code cell 5", "2.0**2", "следствие ошибки в ячейке кода 5", "была пропущена", "7 # &lt;script"]
    assert sorted(order, key=text.index) == order


def test_an_error_of_a_newer_python_names_the_version(tmp_path):
    document = json.loads(notebook([*solved_cells(ONE)[:2], "lab.answer(reynolds=math.newer(1))"]))
    document["metadata"] = {"language_info": {"version": "3.99.1"}}
    assert "Python 3.99" in graded(tmp_path, {"x.ipynb": json.dumps(document).encode()})[ONE]["flags"]


def test_a_forgotten_key_is_named_as_the_cause_and_no_slip_is(tmp_path):
    files = {"1.ipynb": saved(ONE), "2.ipynb": saved(TWO, course_key="autumn")}
    graded(tmp_path, files, "--recorded", "--course-key", "autumn")
    text = page_text(tmp_path / f"out/feedback/{ONE}.html")
    assert "it needs course_key=&quot;autumn&quot;" in text
    assert text.count("not right") == text.count("not right Right for the numbers that your notebook") > 0
