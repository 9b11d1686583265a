import json
from pathlib import Path

import nbformat
import pytest

from heatlab.commands._cli import main
from heatlab.course._registry import LAB_NAMES, load_lab
from heatlab.course._variants import Variant
from heatlab.grading.intake._notebook import Claim, read_notebook
from heatlab.i18n import number
from tests.grading.helpers import FIRST, ONE, TWO, right_answers, write_roster


def assign(folder, *options, lab="lab2"):
    return main(["assign", str(folder / "roster.csv"), "--lab", lab, "--out", str(folder / "in"), *options])


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def claim(path):
    return read_notebook(path.read_bytes()).claim()


@pytest.mark.parametrize("lab", LAB_NAMES)
def test_each_student_gets_a_notebook_in_their_name_with_no_stale_outputs(tmp_path, lab):
    write_roster(tmp_path, f"{FIRST},", f"{TWO},17", header="Name,Variant")
    assert assign(tmp_path, "--course-key", "осень", lab=lab) == 0
    for student, variant in ((FIRST, None), (TWO, 17)):
        path = tmp_path / "in" / student / f"{lab}.ipynb"
        assert claim(path) == Claim(lab, Variant(student, variant, "осень"))
        document = json.loads(path.read_bytes())
        nbformat.validate(document)
        assert not any(cell.get("outputs") for cell in document["cells"])
    assert len(contents(tmp_path / "in")) == 3
    assert (tmp_path / f"in/{lab}-key.html").read_text(encoding="utf-8").count("<li>") == 4


def test_the_key_has_each_students_answers_and_questions(tmp_path):
    write_roster(tmp_path, ONE, TWO)
    assign(tmp_path, "--course-key", "k")
    sections = (tmp_path / "in/lab2-key.html").read_text(encoding="utf-8").split("<section")[1:]
    for student, section in zip((ONE, TWO), sections, strict=True):
        assert f"{number(right_answers(student, course_key='k')['convection_w_m2k'])} W/" in section
        for each in load_lab("lab2").oral_questions(Variant(student, None, "k")):
            assert each.question in section


def test_an_awkward_name_stays_text_and_inside_the_folder(tmp_path):
    name = '../Student "One") \\ <i>'
    write_roster(tmp_path, name)
    assert assign(tmp_path) == 0
    [path] = tmp_path.rglob("*.ipynb")
    assert (path.parents[1], claim(path).variant.student) == (tmp_path / "in", name)
    assert "<i>" not in (tmp_path / "in/lab2-key.html").read_text(encoding="utf-8")


def test_nothing_is_overwritten_and_a_late_student_is_added(tmp_path, capsys):
    write_roster(tmp_path, ONE)
    assign(tmp_path)
    (tmp_path / "in" / ONE / "lab2.ipynb").write_bytes(b"hours of work")
    before = contents(tmp_path / "in")
    assert (assign(tmp_path), contents(tmp_path / "in")) == (0, before)
    assert "left as they are: 1" in capsys.readouterr().err

    write_roster(tmp_path, ONE, TWO)
    assign(tmp_path)
    added = dict(contents(tmp_path / "in").items() - before.items())
    assert set(added) == {Path(TWO, "lab2.ipynb"), Path("lab2-key-2.html")}


def test_another_course_key_is_refused_where_the_key_would_not_fit_the_notebooks(tmp_path, capsys):
    write_roster(tmp_path, ONE)
    assign(tmp_path, "--course-key", "a")
    before = contents(tmp_path / "in")
    assert (assign(tmp_path, "--course-key", "b"), contents(tmp_path / "in")) == (2, before)
    assert "same --course-key" in capsys.readouterr().err


def test_an_unknown_lab_writes_nothing(tmp_path, capsys):
    write_roster(tmp_path, ONE)
    assert (assign(tmp_path, lab="lab9"), (tmp_path / "in").exists()) == (2, False)
    assert "lab1, lab2" in capsys.readouterr().err
