import os
import re
import sys
import zipfile
from dataclasses import replace

import docx
import pytest
from docx.oxml.ns import qn

import heatlab
from heatlab.course import Session
from heatlab.course._own_working import own_workings
from heatlab.course._registry import load_lab
from heatlab.course._steps import ChoiceStep
from heatlab.course._variants import Variant
from heatlab.course._working import latex_number
from heatlab.i18n import using_language
from tests.course.labs.test_lab2 import by_hand, water_temperature_c
from tests.course.test_experiment import observe

LABS = [f"lab{number}" for number in range(1, 6)]
ODD = r"<b>**bold** $x^2$ \frac{a} & {name}"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def lab():
    return heatlab.open_lab("lab2", student="Student One")


@pytest.fixture
def quick():
    """A lab whose report is a bare document, for the tests of saving."""

    def build(work):
        document = docx.Document()
        document.add_paragraph(f"{work.variant.student} {work.answers}")
        document.save("draft")
        with open("draft", "rb") as file:  # noqa: PTH123
            return file.read()

    return Session(replace(load_lab("lab2"), report=build), Variant("Student One"))


def text_of(path):
    return "\n".join(piece.text or "" for piece in docx.Document(path).element.body.iter(qn("w:t")))


def equations_of(path):
    found = docx.Document(path).element.body.iter(qn("m:oMath"))
    return [re.sub(r"\s", "", "".join(piece.text for piece in each.iter(qn("m:t")))) for each in found]


def test_it_holds_every_part_in_the_students_own_numbers(lab, monkeypatch):
    lab.answer(convection_w_m2k=21.5, radiation_w_m2k="7,25", total_w_m2k=28.75, loss_kw="2 Гкал/ч")
    lab.check_function(water_temperature_c)
    lab.conclude(f"{ODD}\x07.\nA line\nbroken in two.")
    with using_language("ru"):
        observe(lab, monkeypatch, 400, 100)
        path = lab.report(group=ODD, instructor="Instructor One")
    assert path.name == "lab2_Student_One.docx"
    text, equations = text_of(path), equations_of(path)
    for part in (
        *("Студент: Student One", f"Группа: {ODD}", "Преподаватель: Instructor One", "Рассчитать по"),
        *("Наружный диаметр", "def water_temperature_c(", f"\n{ODD}.\nA line broken in two."),
        *("1. Число Рейнольдса для воздуха: нет ответа", "Самопроверка: неверно", "Расход воды, т/ч"),
    ):
        assert part in text
    assert any("21,5+7,25=28,75" in equation for equation in equations)
    assert any("=2326" in equation for equation in equations)
    assert not any("bold" in equation for equation in equations)
    assert len(docx.Document(path).inline_shapes) == 2


def test_an_untouched_lab_gives_a_report_with_no_answer(lab):
    path = lab.report("blank")
    text = text_of(path)
    assert text.count("not answered") == 9 and "No observations" in text and "function is not written" in text
    assert not any("=" in equation for equation in equations_of(path))


@pytest.mark.parametrize("name", LABS)
def test_no_working_shows_a_right_answer_that_the_student_has_not_found(name):
    definition, variant, handed = load_lab(name), Variant("Student One"), []
    right = definition.solution(variant)
    spy = replace(definition, report=lambda work: handed.append(work) or 1 / 0)
    numbers = [step for step in definition.asked.values() if not isinstance(step, ChoiceStep)]
    # Only a figure of four digits cannot turn up by chance.
    secrets = {step.name: latex_number(right[step.name]) for step in numbers}
    secrets = {key: text for key, text in secrets.items() if len(re.sub(r"\D", "", text).strip("0")) > 3}
    assert len(secrets) > 3
    for found in ({}, *({step.name} for step in numbers[:: len(numbers) // 4])):
        for others in (None, 1.37):
            session = Session(spy, variant)
            session.answer(**{s.name: others and others * right[s.name] for s in numbers})
            session.answer(**{key: right[key] for key in found})
            with pytest.raises(ZeroDivisionError):
                session.report()
            written = " ".join(w.equation for w in own_workings(definition, handed.pop()).values())
            own = {secrets.get(key) for key in found}
            shown = [t for t in secrets.values() if re.search(rf"(?<![\d.]){re.escape(t)}(?![\d.])", written)]
            assert set(shown) == own - {None}


def test_a_right_answer_comes_with_the_table_values_that_it_rests_on(lab):
    lab.answer(reynolds=by_hand(lab.given)["reynolds"])
    reynolds = next(each for each in equations_of(lab.report()) if each.startswith("Re="))
    assert not re.search("[A-Za-zβν]", reynolds.split("=")[2])


def test_an_unedited_report_is_replaced_and_an_edited_one_is_not(quick, capsys):
    path = quick.report("отчёт.docx")
    quick.answer(reynolds=5)
    assert quick.report(path) == path and "5.0" in text_of(path)
    document = docx.Document(path)
    document.add_paragraph("My own words")
    document.save(path)
    edited = path.read_bytes()
    assert [quick.report(path).name for _again in range(2)] == ["отчёт (2).docx"] * 2
    assert path.read_bytes() == edited and "has been edited" in capsys.readouterr().out


def test_a_file_that_is_no_report_of_ours_is_left_alone(quick, tmp_path):
    (tmp_path / "a.docx").write_bytes(b"mine")
    zipfile.ZipFile(tmp_path / "a (2).docx", "w").close()
    assert quick.report("a.docx").name == "a (3).docx"
    assert (tmp_path / "a.docx").read_bytes() == b"mine"


@pytest.mark.parametrize("marker", ["~$b2_Student_One.docx", ".~lock.lab2_Student_One.docx#", None])
def test_a_file_open_in_word_gets_a_plain_message(quick, tmp_path, monkeypatch, capsys, marker):
    before = (path := quick.report()).read_bytes()

    def locked(*_paths):
        raise PermissionError(13, "Access is denied")

    if marker:
        (tmp_path / marker).touch()
    else:
        monkeypatch.setattr(type(path), "replace", locked)
    quick.answer(reynolds=5)
    assert quick.report() is None
    assert "is open in Word" in capsys.readouterr().out and path.read_bytes() == before


@pytest.mark.parametrize(("path", "words"), [(5, "in quotes"), ("draft/report.docx", "cannot be written")])
def test_a_bad_path_gets_a_sentence(quick, capsys, path, words):
    assert quick.report(path) is None and words in capsys.readouterr().out


def test_nothing_is_written_or_loaded_while_grading_or_without_a_name(lab, monkeypatch):
    monkeypatch.setitem(sys.modules, "heatlab.course._report_file", None)
    heatlab.open_lab("lab2").report()
    monkeypatch.setenv("HEATLAB_NO_DRAWING", "1")
    lab.report("report.docx")
    assert os.listdir() == []  # noqa: PTH208
