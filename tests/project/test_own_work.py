"""A student is shown, and their note holds, only what they have found."""

import re

import docx
import pytest

import heatlab
from heatlab.course._registry import load_lab
from heatlab.course._variants import Variant
from heatlab.errors import InputError
from heatlab.i18n import number
from heatlab.project import OwnProject, variant_task
from heatlab.project._own_project import own_variant
from heatlab.project._own_work import own_calculation, submission_of
from heatlab.reports._blocks import Figure, Table

STUDENT = "Student One"
LAB = load_lab("project")


@pytest.fixture(scope="module")
def right():
    solution = LAB.solution(Variant(STUDENT))
    return {name: solution[name] for name in LAB.asked}


def session(answers):
    lab = heatlab.open_lab("project", STUDENT)
    lab.answer(**answers)
    return lab


def work_of(answers):
    return own_variant(submission_of(session(answers)))


def open_chapters(work):
    return [chapter.key for chapter in work.chapters if work.is_open(chapter)]


def note_text(lab, folder, **title_page):
    body = docx.Document(lab.report(folder / "note.docx", **title_page)).element.body
    paragraphs = body.iter(docx.oxml.ns.qn("w:p"))
    return "\n".join("".join(e.text or "" for e in p.iter() if e.tag.endswith("}t")) for p in paragraphs)


def test_with_no_answers_neither_the_notebook_nor_the_note_has_a_result(tmp_path, right, capsys):
    lab = session({})
    mine = OwnProject(lab)
    for section in range(1, 8):
        mine.section(section)
    mine.review()
    assert "Sections that are not finished: 1, 2, 3, 4, 5, 6, 7." in (shown := capsys.readouterr().out)
    text = note_text(lab, tmp_path)
    assert text.count(": not answered.") == 28 and "passes every check" not in text
    telling = [number(value, 1) for value in right.values() if value > 20 and value % 1]
    assert len(telling) > 10 and not [digits for digits in telling if digits in text + shown]
    work = work_of({})
    assert set(work.shown_values()) == set(work.task.given)


def test_each_unanswered_step_closes_its_section_and_stays_unknown(right):
    for name in ("consumer1_heating_gj", "section2_flow_kg_s", "pump_head_m", "boilers_needed"):
        work = work_of({key: value for key, value in right.items() if key != name})
        (chapter,) = (c for c in work.chapters if work.quantities[name] in c.blocks)
        assert not any(isinstance(block, Table) for block in work.shown(chapter))
        twins = [
            key for key, value in work.shown_values().items() if value == pytest.approx(right[name], 2e-3)
        ]
        # A right answer further on may rest on a twin, but none is shown for the pump or the boilers.
        assert name not in twins and not {"checked_pump_head_m", "boiler_count"} & set(twins)


def test_a_skipped_step_closes_only_what_builds_on_it(right):
    but = {name: value for name, value in right.items() if name != "consumer1_heating_gj"}
    assert open_chapters(work_of(but)) == [
        "scheme",
        "flows",
        "hydraulics",
        "thermal",
        "regulation",
        "boilers",
    ]
    assert open_chapters(work_of({"section1_zeta": right["section1_zeta"]})) == ["scheme"]


def test_a_wrong_answer_is_drawn_and_carried_on_and_the_right_one_is_not_shown(tmp_path, right):
    answers = right | {"consumer1_heating_kw": 777.7}
    work = work_of(answers)
    assert work.values["heating_kw"] == pytest.approx(777.7 + right["consumer2_heating_kw"])
    (figure,) = (block for block in work.shown(work.chapter("loads")) if isinstance(block, Figure))
    assert "777.7" in repr(figure.draw())
    text = note_text(session(answers), tmp_path)
    assert re.search(r"=777\.7\skW\n\(1\.1\)\n(.*\n){1,6}Self-check: not right\.", text)
    assert number(right["consumer1_heating_kw"], 1) not in text


@pytest.mark.parametrize("nonsense", [-5, 1e300])
def test_answers_that_make_no_sense_still_give_a_note(tmp_path, right, nonsense):
    text = note_text(session(dict.fromkeys(right, nonsense)), tmp_path)
    assert text.count("Self-check: not right.") == 28


def test_a_finished_project_gives_the_whole_note_with_the_students_own_words(tmp_path, right, capsys):
    lab = session(right | {"pump_head_m": (head_m := round(right["pump_head_m"] * 1.01, 2))})
    lab.conclude("The steam line is <too> long,\nso it cools.")
    text = note_text(lab, tmp_path, group="G-7", instructor="Instructor One")
    for words in (STUDENT, "Student, G-7", "Instructor One", "The steam line is <too> long, so it cools."):
        assert words in text
    assert f"at a head of {number(head_m)}\xa0m" in text
    assert len(re.findall(r"^Figure \d", text, re.MULTILINE)) == 6 and "not finished" not in text
    capsys.readouterr()
    OwnProject(lab).review(steam_length_m=5000)
    assert "All the steam has condensed" in capsys.readouterr().out


def test_a_withheld_choice_hides_itself_and_what_reads_it(right):
    submission = submission_of(session(right))
    work = own_calculation(variant_task(submission.given), submission, ["return_head_m"], rules_only=True)
    assert "return_head_m" not in work.shown_values()
    assert "hydraulics" not in open_chapters(work) and "loads" in open_chapters(work)


def test_another_lab_is_refused():
    with pytest.raises(InputError, match="course project"):
        OwnProject(heatlab.open_lab("lab2", STUDENT))
