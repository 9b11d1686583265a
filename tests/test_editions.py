"""The Russian notebooks are the English ones in other words."""

import ast
import re

import nbformat
import pytest

from heatlab._resources import NOTEBOOKS
from tools.record import every_notebook

RUSSIAN = NOTEBOOKS / "ru"
NAMES = [path.relative_to(NOTEBOOKS).as_posix() for path in every_notebook() if RUSSIAN not in path.parents]
LANGUAGE_LINE = 'heatlab.set_language("{}")'

each_notebook = pytest.mark.parametrize("name", NAMES)


def editions(name):
    return [nbformat.read(folder / name, as_version=4).cells for folder in (NOTEBOOKS, RUSSIAN)]


def is_russian(text):
    return bool(re.search("[а-я]", text, re.IGNORECASE))


def is_translation(english, russian):
    """A string may differ only by being shown in Russian: in Cyrillic, or with decimal commas."""
    if not (isinstance(english, str) and isinstance(russian, str)):
        return False
    return is_russian(russian) or english.replace(".", ",") == russian.replace(".", ",")


def differences(english, russian):
    """The places where two syntax trees differ by more than translated strings."""
    if isinstance(english, ast.AST) and type(english) is type(russian):
        for field, value in ast.iter_fields(english):
            yield from differences(value, getattr(russian, field))
    elif isinstance(english, list) and isinstance(russian, list) and len(english) == len(russian):
        for pair in zip(english, russian, strict=True):
            yield from differences(*pair)
    elif english != russian and not is_translation(english, russian):
        yield english, russian


def test_a_changed_number_or_key_is_a_difference_and_a_translation_is_not():
    def compare(english, russian):
        return list(differences(ast.parse(english), ast.parse(russian)))

    assert compare("f(5, 'open')", "f(6, 'urban')") == [(5, 6), ("open", "urban")]
    assert not compare("print('Loss', 5)  # note", "print('Потери', 5)  # примечание")


def test_both_editions_have_the_same_notebooks():
    russian = [path.relative_to(RUSSIAN).as_posix() for path in every_notebook() if RUSSIAN in path.parents]
    assert russian == NAMES
    assert "00_start.ipynb" in NAMES


@pytest.mark.parametrize("guide", ["student.md", "instructor.md"])
def test_a_guide_has_the_same_sections_rows_links_and_options_in_both_editions(guide):
    def outline(folder):
        text = (folder / "guides" / guide).read_text(encoding="utf-8")
        return re.findall(r"^#+ |^\| |\]\(.*?\)|--[a-z][a-z-]+", text, re.MULTILINE)

    assert outline(RUSSIAN) == outline(NOTEBOOKS)


@each_notebook
def test_the_code_is_the_same(name):
    english, russian = editions(name)
    assert [cell.cell_type for cell in english] == [cell.cell_type for cell in russian]
    assert any(LANGUAGE_LINE.format("ru") in cell.source for cell in russian)
    for one, other in zip(english, russian, strict=True):
        if one.cell_type == "code":
            source = one.source.replace(LANGUAGE_LINE.format("en"), LANGUAGE_LINE.format("ru"))
            assert not list(differences(ast.parse(source), ast.parse(other.source))), other.source


def texts(cell):
    """What a reader sees of a cell, apart from its code."""
    if cell.cell_type == "markdown":
        return [cell.source]
    outputs = [output.get("text") or output.get("data", {}).get("text/plain", "") for output in cell.outputs]
    return [*re.findall(r"(?:^|  )# (.*)", cell.source, re.MULTILINE), *outputs]


@each_notebook
def test_no_english_sentence_is_left(name):
    for cell in editions(name)[1]:
        for text in texts(cell):
            prose = re.sub(
                r"```.*?```|`.*?`|\$\$.*?\$\$|\$.*?\$|\]\(.*?\)|\*.*?\*", "·", text, flags=re.DOTALL
            )
            assert not re.findall(r"\b[A-Za-z]{2,} [a-z]{2,} [a-z]{2,}\b", prose), text
