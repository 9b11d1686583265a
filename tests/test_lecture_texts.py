"""What the two editions of the lectures and of the start page tell their readers."""

import gettext
import re
from importlib.resources import files

import nbformat
import pytest

from heatlab import i18n
from heatlab._resources import NOTEBOOKS

NAMES = ["00_start.ipynb", *sorted(f"lectures/{path.name}" for path in NOTEBOOKS.glob("lectures/*.ipynb"))]


def numbers(text):
    """The numbers of a text in either language. A comma between digits is a decimal one."""
    text = re.sub(r"(?<=\d)(?:[ \u00a0\u202f]|\\,)(?=\d{3}(?!\d))", "", text)
    text = re.sub(r"(?<=\d)(?:,|\{,\})(?=\d)", ".", text)
    return set(re.findall(r"−?\d+(?:\.\d+)?", text))


def prose(path):
    """The texts and the self-check questions, by cell number."""
    cells = enumerate(nbformat.read(path, as_version=4).cells, start=1)
    return {
        number: cell.source
        for number, cell in cells
        if cell.cell_type == "markdown" or cell.source.startswith("heatlab.ask(")
    }


def test_numbers_are_read_in_both_notations():
    assert numbers("12 000 м³ при −7,9 °C и $q^{0{,}8}$") == {"12000", "−7.9", "0.8"}
    assert numbers("12 000 m³ at −7.9 °C and $q^{0.8}$") == {"12000", "−7.9", "0.8"}


@pytest.mark.parametrize("name", NAMES)
def test_both_editions_quote_the_same_numbers(name):
    english, russian = prose(NOTEBOOKS / name), prose(NOTEBOOKS / "ru" / name)
    odd = {cell: numbers(text) ^ numbers(russian[cell]) for cell, text in english.items()}
    assert {cell: found for cell, found in odd.items() if found} == {}


def test_the_run_menu_is_named_as_russian_jupyterlab_shows_it():
    pack = files("jupyterlab_language_pack_ru_RU") / "locale/ru_RU/LC_MESSAGES/jupyterlab.mo"
    with pack.open("rb") as file:
        jupyterlab = gettext.GNUTranslations(file)
    command = f"{jupyterlab.pgettext('menu', 'Run')} → {jupyterlab.gettext('Run All Cells')}"
    assert any(command in text for text in prose(NOTEBOOKS / "ru" / NAMES[0]).values())
    with i18n.using_language("ru"):
        advice = i18n._(
            'Type your full name between the quotes of student="", then choose Run → Run All Cells.'
        )
    assert command in advice
