"""The gradebook's panel, driven through its widgets. tests/browser has the round trip in Chromium."""

import datetime
import html
import re

import ipywidgets as widgets
import pytest

from heatlab.grading.panel._frame import GradebookPanel
from tests.commands.test_grade import OWN_LAB
from tests.grading.helpers import ONE, THREE, TWO, notebook, record, right_answers, saved, solved_cells
from tests.grading.semester import Semester, moodle


class Instructor:
    def __init__(self, folder):
        self.panel = GradebookPanel(folder)

    def shown(self, kind, widget=None):
        widget = widget or self.panel.box
        if widget.layout.display == "none":
            return
        if isinstance(widget, kind):
            yield widget
        children = getattr(widget, "children", ())
        for child in [children[widget.selected_index]] if isinstance(widget, widgets.Tab) else children:
            yield from self.shown(kind, child)

    def find(self, kind, label):
        return next(each for each in self.shown(kind) if each.description.startswith(label))

    def press(self, label):
        self.find(widgets.Button, label).click()
        return self

    def type(self, label, text):
        self.find(widgets.Text, label).value = text
        return self

    def key(self, text):
        next(each for each in self.shown(widgets.Text) if "digit" in each.placeholder).value = text
        return self

    def choose(self, text):
        menus = (
            each for each in self.shown(widgets.Dropdown) for label in each._options_labels if text in label
        )
        menu = next(menus)
        menu.label = next(label for label in menu._options_labels if text in label)
        return self

    def upload(self, label, name, content):
        file = {"name": name, "content": memoryview(content), "type": "", "size": len(content)}
        self.find(widgets.FileUpload, label).value = [
            file | {"last_modified": datetime.datetime.now(datetime.UTC)}
        ]
        return self

    def go_to(self, title):
        tabs = next(self.shown(widgets.Tab))
        tabs.selected_index = tabs.titles.index(title)
        return self

    @property
    def text(self):
        markup = " ".join(each.value for each in self.shown(widgets.HTML))
        return " ".join(html.unescape(re.sub("<style>.*?</style>|<[^>]+>", " ", markup)).split())


@pytest.fixture(autouse=True)
def beside_the_notebook(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def semester(tmp_path):
    files = {
        moodle(ONE, 11): saved(ONE, conclusion="First."),
        moodle(TWO, 12): saved(TWO, 5, conclusion="Second."),
    }
    return Semester(tmp_path).grade(files)


def test_the_example_has_the_cases_that_its_notebook_promises_and_leaves_nothing_behind(tmp_path):
    instructor = Instructor(None).press("Flags: 4")
    assert "Student Two now has 8 of 10" in instructor.press("Accept that variant").text
    assert "Days late: 2" in instructor.text
    assert "Student Three now has 7 of 10" in instructor.press("Waive the penalty").text
    assert "have the same numbers" in instructor.text
    assert instructor.go_to("Grading").find(widgets.Dropdown, "Submissions").label == "lab3.zip"
    assert list(tmp_path.iterdir()) == []


def test_marks_by_key_and_click_reach_the_reports_and_a_slip_can_be_gone_back_to(semester):
    instructor = Instructor("out")
    assert "from 0 to 2" in instructor.key("7").text
    assert "one digit at a time" in instructor.key("12").text
    assert "Second." in instructor.key("2").text
    instructor.press("◀").press("0.5")
    assert semester.points() == [9.5, 5, 0]
    instructor.press("◀").press("No mark")
    assert semester.rows()[ONE]["conclusion_points"] == ""


def test_a_mark_goes_to_the_text_on_the_screen_even_if_another_has_come_in(semester):
    instructor = Instructor("out")
    semester.grade({moodle(ONE, 11): saved(ONE, conclusion="Rewritten.")}, day=2)
    instructor.press("2")
    assert (semester.rows()[ONE]["conclusion_points"], "changed since" in semester.rows()[ONE]["flags"]) == (
        "",
        True,
    )


def test_a_tab_that_is_turned_to_while_the_kernel_is_busy_offers_nothing_stale(semester):
    instructor = Instructor("out")
    tabs = next(instructor.shown(widgets.Tab))
    assert "First." in instructor.text
    for title in tabs.titles:
        instructor.go_to(title)
        assert "Please wait" not in instructor.text
        for other in set(tabs.children) - {tabs.children[tabs.selected_index]}:
            [shown] = instructor.shown(widgets.ValueWidget | widgets.Button, other)
            assert "Please wait" in shown.value


def test_the_panel_and_the_file_of_marks_take_turns(semester):
    semester.type_marks(f"{ONE},lab2,,1,", f"{TWO},lab2,,,")
    Instructor("out").press("2").press("1").press("◀").type("Adjustment", "-0,5")
    assert semester.gradebook().points() == [10.5, 6, 0]
    assert semester.type_marks(f"{ONE},lab2,0,1,", f"{TWO},lab2,,,").gradebook().points() == [8.5, 6, 0]


def test_work_on_paper_and_a_chosen_submission(semester):
    semester.grade({moodle(ONE, 11): saved(ONE, 2)}, day=2)
    instructor = Instructor("out").press("Everyone").choose("· 9 ·").choose(THREE)
    assert "is not a number" in instructor.type("Adjustment", "seven").text
    instructor.type("Adjustment", "7").type("Comment", "On paper").choose(TWO).choose("No submission counts")
    assert (semester.points(), "On paper" in semester.feedback(THREE)) == ([9, 0, 7], True)


def test_saved_outputs_are_accepted_and_the_decision_is_taken_back(semester):
    work = notebook(solved_cells(THREE)[:4], [record(THREE, answers=right_answers(THREE))])
    instructor = (
        Instructor("out")
        .go_to("Grading")
        .upload("Upload submissions", "../my lab.ipynb", work)
        .press("Grade")
    )
    assert semester.points() == [9, 5, 2]
    instructor.go_to("Conclusions and flags").press("Flags").press("Accept the saved outputs: 9 of 10")
    assert (semester.points()[2], semester.rows()[THREE]["flags"]) == (9, "")
    instructor.press("Reopen").press("Leave as marked")
    assert (semester.points()[2], semester.rows()[THREE]["flags"]) == (2, "")
    assert re.search("Accepted: The saved.*Reopened.*Left as marked", instructor.text)


def test_a_file_with_no_owner_is_given_to_a_student(semester):
    semester.grade({moodle("Maiden Name", 13): saved(THREE)})
    instructor = Instructor("out").go_to("Grading")
    instructor.find(widgets.Checkbox, "Mark the saved").value = True
    assert "Choose the student" in instructor.press("Grade it as").text
    assert "match nobody" not in instructor.choose(THREE).press("Grade it as").text
    assert semester.points() == [9, 5, 9]


def test_a_lab_of_ones_own_is_chosen_by_its_file_once(semester):
    (semester.folder / "mine.py").write_text(OWN_LAB.replace("3, 90", "3, 3"), encoding="utf-8")
    instructor = Instructor("out").choose("mine.py").go_to("Grading")
    instructor.find(widgets.Checkbox, "Mark the saved").value = True
    for student in (ONE, TWO):
        work = notebook(records=[record(student, lab="square", answers={"area_m2": 9})])
        instructor.upload("Upload submissions", "a.ipynb", work).press("Grade")
    assert semester.points("square") == [1, 1, 0]


def test_a_beginners_mistakes_get_plain_words(tmp_path):
    instructor = Instructor("new")
    assert "Load the roster first" in instructor.press("Hand out").text
    assert "cannot be read as a table" in instructor.upload("Load a roster", "list.csv", b"%PDF-1.4").text
    instructor.upload("Load a roster", "list.csv", f"Name\n{ONE}\n".encode())
    assert "Upload the submissions first" in instructor.go_to("Grading").press("Grade").text
    assert "is not a zip" in instructor.upload("Upload submissions", "a.zip", b"Rar!").press("Grade").text
    assert "Download grading worksheet" in instructor.upload("Add Moodle", "a.csv", b"a,b\n").text
    for tab in ("Conclusions and flags", "Semester sheet", "Export"):
        assert "graded yet" in instructor.go_to(tab).text
    assert (
        "not a date"
        in instructor.go_to("Rules").type("Weight", "2").type("Deadline", "soon").press("Save").text
    )
    instructor.type("Deadline", "5.10.2026").press("Save")
    assert Instructor("new").go_to("Rules").find(widgets.Text, "Weight").value == "2"


def test_a_damaged_record_is_named(semester):
    (semester.out / "gradebook.sqlite").write_bytes(b"spoilt")
    assert "gradebook.sqlite is damaged" in Instructor("out").text
