"""The formula sheet and the table of symbols."""

import re

import nbformat

from heatlab._resources import NOTEBOOKS
from heatlab.course.problems import formula_sheet, symbol_table
from heatlab.i18n import using_language


def entry(title):
    return re.search(rf"\*\*{title}.*?\n\n(.*?)\n\n", formula_sheet().markdown, re.DOTALL)[1]


def test_the_sheet_has_every_lecture_and_lab():
    titles = re.findall(r"<summary><b>(\w+ \d+)", formula_sheet().markdown)
    assert titles == [*(f"Lecture {n}" for n in range(1, 12)), *(f"Lab {n}" for n in range(1, 6))]


def test_a_formula_names_the_unit_in_which_each_value_goes_in():
    assert r"u = \frac{\tau_1 - \tau_3}{\tau_3 - \tau_2}" in entry("Mixing ratio")
    # The problem states this bore in millimetres.
    assert "$d$ — Bore of the pipe, m." in entry("Velocity, m/s")


def test_a_symbol_is_listed_with_its_unit_and_lectures():
    assert "| $u$ | Mixing ratio | — | 3, 4 |" in symbol_table().markdown
    with using_language("ru"):
        assert "| $V$ | Наружный объём здания | м³ | 2 |" in symbol_table().markdown


def test_both_editions_pair_the_same_terms():
    def rows(folder):
        cell = nbformat.read(NOTEBOOKS / folder / "study/reference.ipynb", as_version=4).cells[2]
        return re.findall(r"^\| \*\*(.+?)\*\* \| \*?(.+?)\*? \| .+ \| (\d+) \|$", cell.source, re.MULTILINE)

    assert set(rows("")) == {(english, russian, lecture) for russian, english, lecture in rows("ru")}
    assert {int(lecture) for *_terms, lecture in rows("")} == set(range(1, 12))
