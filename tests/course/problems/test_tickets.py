"""Tickets on the screen and in Word, and the panel of problems."""

import re
from pathlib import Path

import docx
import nbformat
import pytest

from heatlab import InputError
from heatlab._resources import NOTEBOOKS
from heatlab.course._variants import Variant
from heatlab.course.problems import _panels, practise, sit_exam, write_tickets
from heatlab.course.problems._attempt import Case
from heatlab.course.problems._catalogue import LECTURES, questions_of
from heatlab.course.problems._tickets import draw_ticket, outcome
from heatlab.i18n import using_language
from heatlab.panels._exercises import PaperPanel


def right_answers(items):
    return [
        item.task.values
        if isinstance(item.task, Case)
        else [o.is_right for o in item.task.options].index(True)
        for item in items
    ]


def markdown(area):
    return "".join(output["data"]["text/markdown"] for output in area.outputs)


def text_of(path):
    return "\n".join(paragraph.text for paragraph in docx.Document(path).paragraphs)


@pytest.mark.parametrize(("language", "folder"), [("en", ""), ("ru", "ru")])
@pytest.mark.parametrize("lecture", LECTURES, ids=lambda lecture: lecture.stem)
def test_the_catalogue_has_each_lectures_title_and_questions(lecture, language, folder):
    cells = nbformat.read(NOTEBOOKS / folder / "lectures" / f"{lecture.stem}.ipynb", as_version=4).cells
    shown = [cell.outputs[0].data["text/plain"] for cell in cells if "heatlab.ask(" in cell.source]
    with using_language(language):
        assert cells[0].source.splitlines()[0] == f"# {lecture.title}"
        assert [repr(question) for question in questions_of(lecture, language)] == shown != []


def test_tickets_each_cover_the_course_and_can_be_passed():
    problems, places = set(), []
    for number in range(150):
        items = draw_ticket(Variant(number=number))
        assert sorted(item.lecture.number for item in items) == list(range(1, 12))
        assert [isinstance(item.task, Case) for item in items] == [True] * 4 + [False] * 7
        answers = right_answers(items)
        assert "15 of 15.** Nothing to reread" in outcome(items, answers)
        problems |= {item.task.lab.name for item in items[:4]}
        places += answers[4:]
    assert len(problems) >= 55
    assert places.count(0) < 0.4 * len(places)


def test_a_ticket_names_just_the_lectures_of_its_misses(monkeypatch):
    monkeypatch.setattr(_panels, "fresh_variant", lambda: Variant(number=5))
    items, panel = draw_ticket(Variant(number=5)), PaperPanel(_panels.fresh_paper)
    answers = right_answers(items)
    for form, values in zip(panel.forms[1:4], answers[1:4], strict=True):
        for name, field in form.fields.items():
            field.value = f"{values[name]:.4f}".replace(".", ",")
    for form, index in zip(panel.forms[4:], [not answers[4], *answers[5:]], strict=True):
        form.choice.value = int(index)
    assert not any(form.verdicts.value for form in panel.forms)
    panel.done.click()
    assert "12 of 15" in markdown(panel.result)
    assert re.findall(r"lectures/(\w+)", markdown(panel.result)) == sorted(
        items[i].lecture.stem for i in (0, 4)
    )
    assert "The right answer" in panel.forms[4].verdicts.value
    panel.again.click()
    assert not markdown(panel.result)
    panel.done.click()
    assert "0 of 15" in markdown(panel.result)


def test_the_panel_checks_hints_and_draws_anew():
    panel = _panels.problem_panel(1)
    panel.group.index = 3
    load, supply, back, _c = map(float, re.findall(r"=\s\*\*([\d.]+)", panel.form.exercise.statement))
    flow = load / 4.19 / (supply - back)
    for typed, said in [
        (f'"{flow}"', "✓"),
        (f"{flow * 1000}", "power of ten"),
        ("900/4.19", "type its result"),
        ("<b>", "not a number"),
    ]:
        panel.form.fields["flow_kg_s"].value = typed
        assert said in panel.form.verdicts.value
    assert not markdown(panel.form.help)
    panel.form.buttons["Hint"].click()
    assert "Each kilogram" in markdown(panel.form.help)
    panel.form.buttons["Solution"].click()
    assert f"{flow:.4g}" in markdown(panel.form.help)
    statements = set()
    for _try in range(5):
        panel.again.click()
        statements.add(panel.form.exercise.statement)
    assert len(statements) > 1
    assert (panel.form.verdicts.value, markdown(panel.form.help)) == ("", "")


@pytest.mark.parametrize("panel", [practise, sit_exam])
def test_what_a_notebook_records_of_a_panel_never_changes(panel, capsys):
    panel()
    first = capsys.readouterr().out
    panel()
    assert capsys.readouterr().out == first != ""


def test_the_key_answers_the_tickets_as_printed(tmp_path):
    paper, key = map(text_of, write_tickets(3, folder=tmp_path, series="Winter exam"))
    assert "Winter exam" in key and "Winter" not in paper
    sheets, answers = (text.split("Heat supply. Ticket")[1:] for text in (paper, key))
    right = {
        question.text: next(option.answer for option in question.options if option.is_right)
        for lecture in LECTURES
        for question in questions_of(lecture, "en")
    }
    for number, (sheet, answer) in enumerate(zip(sheets, answers, strict=True), 1):
        letters = re.findall(r"(\d+) – (\w)", answer)
        assert len(letters) == 7
        for place, letter in letters:
            question, option = re.search(rf"(?ms)^{place}\. ([^\n]+).*?^{letter}\) ([^\n]+)", sheet).groups()
            assert right[question] == option
        for item in draw_ticket(Variant(number=number, course_key="Winter exam"))[:4]:
            for given in item.task.stated:
                assert given.text(item.task.values[given.name]) in sheet.replace("\u00a0", " ")
            for working in item.task.workings():
                assert f"{working.title}: {working.text}" in answer


def test_a_new_set_spares_the_old_one_and_its_series_repeats_it(tmp_path):
    with using_language("ru"):
        paper, key = write_tickets(1, folder=tmp_path / "новая папка")
        other, _key = write_tickets(1, folder=paper.parent)
        again, _key = write_tickets(1, folder=tmp_path, series=re.search(r"Серия: (\w+)", text_of(key))[1])
    assert len(list(paper.parent.iterdir())) == 4
    assert text_of(again) == text_of(paper) != text_of(other)


@pytest.mark.parametrize("count", [0, -1, 2.5, "ten", True, 201])
def test_a_bad_count_is_refused(count, tmp_path):
    with pytest.raises(InputError, match="whole number from 1 to 200"):
        write_tickets(count, folder=tmp_path)


def test_the_notebook_as_shipped_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert write_tickets(None) is None
    assert not list(Path().iterdir())
