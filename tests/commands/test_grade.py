import ast
import json
import os
import re
import subprocess
import sys
import threading
from urllib.parse import quote

import nbclient
import nbformat
import pytest

from heatlab.course._registry import LAB_NAMES, load_lab
from heatlab.course._variants import Variant
from heatlab.grading import _entry
from heatlab.grading.running._runner import Runner
from tests.commands.test_assign import assign, contents
from tests.grading.helpers import (
    FIRST,
    FULL,
    FUNCTION,
    ONE,
    THREE,
    TWO,
    grade,
    graded,
    notebook,
    outcome,
    page_text,
    read_grades,
    right_answers,
    saved,
    solved_cells,
    write_files,
    write_roster,
)

OWN_LAB = """
from heatlab.course._definition import Lab
from heatlab.course._steps import Given, Step

LAB = Lab(
    name="square",
    title="A square",
    givens=[Given("side_m", "Side", "a", "m")],
    draw=lambda dice: {"side_m": dice.between("side_m", 3, 90)},
    steps=[Step("area_m2", "Area", "F", "m²", "<side_m>^2", compute=lambda v: v.side_m**2)],
    example={"side_m": 2},
)
"""


def add_cells(path, *sources):
    document = nbformat.read(path, 4)
    document.cells += map(nbformat.v4.new_code_cell, sources)
    nbformat.write(document, path)
    return document


def test_the_round_trip_through_a_real_kernel(tmp_path, monkeypatch):
    write_roster(tmp_path, FIRST, TWO)
    assign(tmp_path, "--course-key", "k")
    path = tmp_path / "in" / FIRST / "lab2.ipynb"
    answers = right_answers(FIRST, course_key="k")
    answers["loss_kw"] = f"{answers['loss_kw'] / 1163:.4g} Гкал/ч".replace(".", ",")
    document = add_cells(
        path, f"import math\nlab.answer(**{answers})", FUNCTION, "lab.conclude('Вода стынет.')"
    )
    monkeypatch.setenv("HEATLAB_NO_DRAWING", "1")
    nbformat.write(nbclient.execute(document, cwd=str(tmp_path)), path)
    before = contents(tmp_path / "in")

    for mode in ([], ["--recorded"]):
        assert grade(tmp_path, "--course-key", "k", *mode) == 0
        worked, blank = read_grades(tmp_path)
        assert (outcome(worked), worked["flags"], outcome(blank)) == (("graded", FULL), "", ("graded", 0))
        assert "Вода стынет." in (tmp_path / "out/class.html").read_text(encoding="utf-8")
    assert contents(tmp_path / "in") == before


@pytest.fixture(scope="module")
def both_editions(tmp_path_factory):
    """Every lab on one variant: One answers in the English notebooks and Two, alike, in the Russian ones."""
    folder = tmp_path_factory.mktemp("editions")
    for student, language in ((ONE, "en"), (TWO, "ru")):
        write_roster(folder, f"{student},7", header="Name,Variant")
        for lab in map(load_lab, LAB_NAMES):
            assert assign(folder, "--lang", language, lab=lab.name) == 0
            solution = lab.solution(Variant(number=7))
            answers = {name: solution[name] for name in list(lab.asked)[:-1]}
            text = json.dumps(answers, default=float)
            add_cells(folder / "in" / student / f"{lab.name}.ipynb", f"lab.answer(**{text})")
    write_roster(folder, f"{ONE},7", f"{TWO},7", header="Name,Variant")
    return folder


@pytest.mark.parametrize(("language", "delimiter"), [("en", ","), ("ru", ";")])
def test_every_lab_gets_the_same_marks_in_both_editions(both_editions, language, delimiter):
    assert grade(both_editions, "--lang", language) == 0
    rows = [(row["lab"], *outcome(row), row["flags"]) for row in read_grades(both_editions, delimiter)]
    assert rows == [
        (lab.name, "graded", sum(step.points for step in list(lab.asked.values())[:-1]), "")
        for lab in map(load_lab, LAB_NAMES)
        for _student in (ONE, TWO)
    ]
    for student in (ONE, TWO):  # a list on this page is the list of errors in the re-run
        assert "<ul>" not in (both_editions / f"out/feedback/{student}.html").read_text(encoding="utf-8")


def test_one_thread_parses_all_the_code(tmp_path, monkeypatch):
    parse, threads = ast.parse, set()

    def watched(*given, **named):
        threads.add(threading.current_thread())
        return parse(*given, **named)

    monkeypatch.setattr(ast, "parse", watched)
    graded(tmp_path, {f"{each}.ipynb": notebook(solved_cells(each)) for each in (ONE, TWO)}, "--jobs", "2")
    assert threads == {threading.current_thread()}


def test_lang_ru_gives_russian_notebooks_and_pages(both_editions, capsys):
    for lab in LAB_NAMES:
        title, imports = nbformat.read(both_editions / "in" / TWO / f"{lab}.ipynb", 4).cells[:2]
        assert re.match("# [А-Я]", title.source)
        assert 'set_language("ru")' in imports.source
    grade(both_editions, "--lang", "ru")
    assert "Ведомость: " in capsys.readouterr().out
    keys = list(both_editions.glob("in/*-key-2.html"))
    assert len(keys) == len(LAB_NAMES)
    for path in (*keys, *both_editions.glob("out/**/*.html")):
        words = re.sub(r"\w+_\w+(\.csv)?|Student (One|Two)", "", page_text(path))
        assert not re.findall(r"\b[a-z]{4,} [a-z]+|\d\.\d+ ", words.replace("return", "")), path.name


def test_cyrillic_names_and_keys_in_a_locale_without_them(tmp_path):
    def run(*words):
        ascii_only = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
        command = [sys.executable, "-m", "heatlab", *words, "--course-key", "осень"]
        subprocess.run(command, cwd=tmp_path, env=ascii_only, capture_output=True, check=True)

    write_roster(tmp_path, FIRST)
    run("assign", "roster.csv", "--lab", "lab2", "--out", "in")
    reynolds = right_answers(FIRST, course_key="осень")["reynolds"]
    add_cells(tmp_path / "in" / FIRST / "lab2.ipynb", f"lab.answer(reynolds={reynolds})")
    run("grade", "in", "--roster", "roster.csv", "--out", "out")
    [row] = read_grades(tmp_path)
    assert (outcome(row), row["flags"]) == (("graded", 1), "")
    assert (tmp_path / f"out/feedback/{FIRST}.html").is_file()
    assert quote(f"feedback/{FIRST}.html") in (tmp_path / "out/class.html").read_text(encoding="utf-8")


def test_a_conclusion_in_a_text_cell_reaches_the_instructor(tmp_path):
    write_roster(tmp_path, ONE, TWO)
    assign(tmp_path)
    path, text = tmp_path / "in" / ONE / "lab2.ipynb", "The pipe freezes below 40 t/h."
    document = nbformat.read(path, 4)
    document.cells[0].source += "\nA note to myself, far above the conclusion."
    document.cells[-2].source += f"\n\n{text}"
    nbformat.write(document, path)
    assert grade(tmp_path, "--recorded") == 0
    assert ["from a text cell" in row["flags"] for row in read_grades(tmp_path)] == [True, False]
    assert f"<blockquote>{text}</blockquote>" in (tmp_path / "out/class.html").read_text(encoding="utf-8")


def test_an_instructors_own_lab_is_marked_by_their_file_and_not_the_students_copy(tmp_path, capsys):
    (tmp_path / "mine.py").write_text(OWN_LAB, encoding="utf-8")
    write_roster(tmp_path, ONE, TWO)
    assert assign(tmp_path, lab=str(tmp_path / "mine.py")) == 0
    add_cells(tmp_path / "in" / ONE / "square.ipynb", "lab.answer(area_m2=side_m * side_m)")
    add_cells(tmp_path / "in" / TWO / "square.ipynb", "lab.answer(area_m2=1)")
    copy = tmp_path / "in" / TWO / "mine.py"
    copy.write_text(copy.read_text(encoding="utf-8").replace("v.side_m**2", "1"), encoding="utf-8")

    assert grade(tmp_path) == 2
    assert "--lab" in capsys.readouterr().err
    assert grade(tmp_path, "--lab", tmp_path / "mine.py") == 0
    assert [outcome(row) for row in read_grades(tmp_path)] == [("graded", 1), ("graded", 0)]


def test_after_an_interruption_only_what_is_left_or_changed_is_run(tmp_path, monkeypatch, capsys):
    students = (ONE, TWO, THREE)
    write_roster(tmp_path, *students)
    write_files(tmp_path / "in", {f"{each}.ipynb": notebook(solved_cells(each)) for each in students})

    def interrupt(*_arguments, **_options):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(_entry, "assess", interrupt)
        assert grade(tmp_path, "--jobs", 1) == 130
    assert "same command again" in capsys.readouterr().err

    openings, run = [], Runner.run

    def counted(runner, cells, set_up, **more):
        openings.append(cells[1].source)
        return run(runner, cells, set_up, **more)

    monkeypatch.setattr(Runner, "run", counted)
    assert grade(tmp_path) == 0
    assert [outcome(row) for row in read_grades(tmp_path)] == [("graded", FULL)] * 3
    assert (ONE in str(openings), THREE in str(openings)) == (False, True)

    openings.clear()
    write_files(tmp_path / "in", {f"{TWO}.ipynb": notebook(solved_cells(TWO)[:5])})
    grade(tmp_path)
    assert (len(openings), outcome(read_grades(tmp_path)[1])) == (1, ("graded", 3))


@pytest.mark.parametrize(
    ("source", "options", "complaint"),
    [
        ("nowhere", [], "no folder or file"),
        ("roster.csv", [], "not a zip"),
        ("out", [], "folder of its own"),
        ("in", ["--timeout", "nan"], "--timeout"),
        ("in", ["--jobs", "0"], "--jobs"),
        ("in", ["--lab", "lab9"], "no lab"),
    ],
)
def test_bad_input_is_a_message_and_status_2(tmp_path, capsys, source, options, complaint):
    graded(tmp_path, {"x.ipynb": saved(ONE)}, "--recorded")
    assert grade(tmp_path, "--recorded", *options, source=source) == 2
    assert complaint in capsys.readouterr().err
