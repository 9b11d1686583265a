"""The district project as a student and an instructor meet it."""

import io
import re

import docx
import nbformat
import pytest

import heatlab
from heatlab.course._registry import load_lab
from heatlab.course._variants import Variant
from heatlab.errors import InputError
from heatlab.i18n import using_language
from heatlab.project import district
from heatlab.project._own_work import submission_of
from heatlab.project.district._design import good_choices
from heatlab.project.district._plan import plan_picture
from heatlab.project.district._showing import _SECTIONS
from tests.commands.test_assign import assign
from tests.grading.helpers import ONE, TWO, grade, outcome, read_grades, write_roster
from tests.project.district.by_hand import FUNCTION, Student

LAB = load_lab("district")


@pytest.fixture
def lab():
    return heatlab.open_lab("district", variant=3)


def shown(capsys, lab, *sections):
    capsys.readouterr()
    for section in sections:
        district.results(section, lab)
    return capsys.readouterr().out


def note_text(lab):
    document = docx.Document(io.BytesIO(LAB.report(submission_of(lab))))
    return " ".join(element.text or "" for element in document.element.iter() if element.tag.endswith("}t"))


def test_with_no_answer_nothing_of_the_variant_is_shown(lab, capsys):
    assert not re.search(r"\d\d", shown(capsys, lab, *_SECTIONS))
    district.cost(lab)
    assert "It waits for: Diameters" in capsys.readouterr().out
    text, key = note_text(lab).replace("\u202f", ""), LAB.solution(Variant(number=3))
    assert "DN " not in text
    for name in ("consumer1_heating_kw", "network_load_kw", "house_load_kw"):
        assert f"{key[name]:.0f}" not in text


def test_the_table_of_losses_opens_before_the_heads_and_hides_them(lab, capsys):
    answers = Student(lab.given).answers
    early = list(LAB.asked)[: list(LAB.asked).index("booster")]
    lab.answer(**{name: answers[name] for name in early} | {"diameters": {1: answers["diameters"][1]}})
    assert "It waits for: Diameters" in shown(capsys, lab, "losses")
    lab.answer(diameters=answers["diameters"])
    assert "ΣH" in shown(capsys, lab, "losses")
    assert "Pump head" not in shown(capsys, lab, "hydraulics")


def test_figures_and_note_hold_the_students_own_answers_and_choices(lab, capsys):
    answers = Student(lab.given, wider=1, insulation_mm=120).answers
    answers["section1_loss_kw"] = own_kw = round(1.01 * answers["section1_loss_kw"], 2)
    lab.answer(**answers)
    lab.conclude("My pipes are too wide.")
    text = shown(capsys, lab, *_SECTIONS)
    assert "opens with your answers" not in text
    assert "Broken rules in the network: 0" in text
    assert f"{own_kw:.1f}" in text or f"{own_kw:.2f}" in text
    district.cost(lab)
    assert re.search(r"A good design: .*\nDearer by: \d\d", capsys.readouterr().out)
    note = note_text(lab)
    for words in (
        "My pipes are too wide.",
        f"1: DN {answers['diameters'][1]};",
        "Plan of the district",
        "120 mm",
    ):
        assert words in note
    assert "not finished" not in note and "Bore required" not in note


def test_a_wrong_loop_or_boiler_is_not_shown_the_right_one(lab, capsys):
    wrong = {"boilers": {"output_mw": 4.65, "count": 2}, "loop_height_m": 20}
    lab.answer(**Student(lab.given).answers | wrong)
    note = note_text(lab)
    assert "Least number of boilers" not in note and "Least reach" not in note


def test_another_lab_or_section_is_refused(lab):
    with pytest.raises(InputError, match="open_lab"):
        district.plan(heatlab.open_lab("lab2", variant=1))
    with pytest.raises(InputError, match="thermal"):
        district.results("insulation", lab)


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_plan_names_every_quarter_and_section_and_gains_the_diameters(language):
    given = LAB.given(Variant(number=3))
    with using_language(language):
        blank, designed = (repr(plan_picture(given, choices)) for choices in ({}, good_choices(given)))
    assert len(re.findall(r"(Q|Кв\.)\d+", blank)) == given["quarters"]
    assert (blank.count("⌀"), designed.count("⌀")) == (0, given["quarters"] + given["chambers"])


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_notebook_asks_every_step_under_its_number(language):
    cells = nbformat.read(LAB.notebook_path(language), 4).cells
    asked = re.findall(
        r"^# (\d+)\..*\n(?:#.*\n)?(\w+) = None", "\n".join(cell.source for cell in cells), re.M
    )
    assert asked == [(str(number), name) for number, name in enumerate(LAB.asked, 1)]


def test_assigned_worked_by_hand_and_graded(tmp_path):
    write_roster(tmp_path, ONE, TWO)
    assert assign(tmp_path, "--course-key", "k", "--lang", "ru", lab="district") == 0
    for student, design in ((ONE, {}), (TWO, {"wider": 2, "insulation_mm": 100})):
        path = tmp_path / "in" / student / "district.ipynb"
        document = nbformat.read(path, 4)
        answers = Student(LAB.given(Variant(student, course_key="k")), **design).answers
        for cell in document.cells:
            for name, value in answers.items():
                cell.source = cell.source.replace(f"\n{name} = None", f"\n{name} = {value!r}")
            if cell.source.startswith("def friction_pa_m"):
                cell.source = f"{FUNCTION}\nlab.check_function(friction_pa_m)"
        nbformat.write(document, path)

    assert grade(tmp_path, "--course-key", "k", "--lang", "en") == 0
    rows = read_grades(tmp_path)
    assert [(*outcome(row), row["flags"]) for row in rows] == [("graded", 43, ""), ("graded", 39, "")]
    feedback = (tmp_path / f"out/feedback/{TWO}.html").read_text(encoding="utf-8")
    assert "at most 6 % more in a year" in feedback and "Errors when" not in feedback
