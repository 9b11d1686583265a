import re
import runpy
from itertools import islice
from pathlib import Path
from unittest.mock import Mock

import pytest

from heatlab import data_path
from heatlab.commands._cli import main
from heatlab.drawing import Picture
from heatlab.project import example_path, read_task, solve_project
from heatlab.reports._blocks import Figure
from tests.project.tasks import MAGNITOGORSK, VLADIVOSTOK, solved

docx = pytest.importorskip("docx")
pytest.importorskip("pypandoc")

ODD = r"$x^2$ **bold** <b>&amp; \input{a} {0} [a](b) | =1+1"


def texts(element, tag="w:t"):
    return "".join(piece.text or "" for piece in element.iter(docx.oxml.ns.qn(tag)))


def equations(document):
    """The text of each numbered equation, by its number."""
    rows = [table.rows[0].cells for table in document.tables if len(table.rows) == 1]
    return {number.text: texts(body._tc, "m:t") for body, number in rows}


def styled(document, style):
    style_id = document.styles[style].style_id
    return [paragraph.text for paragraph in document.paragraphs if paragraph._p.style == style_id]


@pytest.fixture(scope="module")
def note(tmp_path_factory):
    """The Russian note of the worked example, written by the command."""
    path = tmp_path_factory.mktemp("note") / "моя записка.docx"
    assert (
        main(
            [
                "project",
                str(data_path("projects/ru/magnitogorsk.toml")),
                "--report",
                str(path),
                "--lang",
                "ru",
            ]
        )
        == 0
    )
    return docx.Document(path)


def test_the_page_is_a4_in_the_academic_style(note):
    page, body = note.sections[0], note.styles["Body Text"]
    sizes = (page.page_width, page.page_height, page.left_margin, page.right_margin)
    assert [round(size.mm) for size in sizes] == [210, 297, 30, 15]
    assert (body.font.name, body.font.size.pt, body.paragraph_format.line_spacing) == (
        "Times New Roman",
        14,
        1.5,
    )


def test_it_has_the_parts_of_a_note_in_order(note):
    assert styled(note, "Title") == ["Теплоснабжение чугунолитейного цеха"]
    signatures = texts(note.tables[0]._tbl)
    assert "Студент Первый" in signatures and signatures.count("подпись, дата") == 3
    chapters = styled(note, "Heading 1")
    firsts = ["Задание", "Введение", *"1234567", "Заключение", "Список", "Приложение"]
    assert [title.split()[0] for title in chapters] == firsts
    assert [entry.split() for entry in styled(note, "toc 1") if entry] == [
        title.split() for title in chapters
    ]
    figures = [caption.split()[1] for caption in styled(note, "Caption") if caption.startswith("Рисунок")]
    assert figures == ["1.1", "2.1", "4.1", "5.1", "6.1", "7.1"] and len(note.inline_shapes) == 6
    findings = [text for text in styled(note, "Body Text") if re.match(r"А\.\d", text)]
    assert len(findings) == len(solved(MAGNITOGORSK).findings) > 0


def test_steps_are_editable_equations_with_russian_numbers_and_units(note):
    found = equations(note)
    assert re.fullmatch(r"Qо,1=.*=0,3⋅12\s000⋅.*=180\sкВт", found["(1.1)"])
    assert any(re.search(r"=2,749\sкг/с$", text) for text in found.values())
    assert not [text for text in found.values() if re.search(r"\d\.\d|\\|kW|kg|Pa", text)]


def test_a_repeated_formula_is_worked_once_with_its_legend(note):
    (reynolds,) = (t for t in note.tables if len(t.rows) == 1 and texts(t._tbl, "m:t").startswith("Re"))
    legend = [texts(paragraph) for paragraph in islice(reynolds._tbl.itersiblings(), 4)]
    assert legend[0].startswith("где") and legend[3].endswith("Па·с.")
    # The formula takes the bore in metres, though the step that finds it is in millimetres.
    assert legend[2].endswith("диаметр трубы, м;")


def test_every_source_is_cited_and_numbered_as_the_text_reaches_it(note):
    body = styled(note, "Body Text")
    cited = list(dict.fromkeys(re.findall(r"\[(\d+)\]", " ".join(body))))
    listed = [found[1] for text in body if (found := re.match(r"(\d+)\s[А-ЯA-Z]", text))]
    assert cited == listed == [str(n) for n in range(1, len(listed) + 1)] and len(listed) >= 4


def test_the_russian_note_has_no_english_no_code_names_and_no_idle_digits(note):
    prose = " ".join(piece.text or "" for piece in note.element.body.iter(docx.oxml.ns.qn("w:t")))
    assert re.findall(r"[A-Za-z]{3,}|[a-z]_[a-z]", prose) == ["IAPWS"]
    assert not re.search(r",\d\d+\s°C", prose + texts(note.element.body, "m:t"))


@pytest.fixture
def blank_figures(monkeypatch):
    """The figures are drawn in the tests above, and take most of the time."""
    blank = property(lambda _self: lambda: Picture(height_px=20), lambda _self, _draw: None)
    monkeypatch.setattr(Figure, "draw", blank, raising=False)


def test_a_design_without_findings_has_no_appendix(tmp_path, blank_figures):
    solve_project(example_path("district")).write_report(tmp_path / "note.docx")
    document = docx.Document(tmp_path / "note.docx")
    assert styled(document, "Heading 1")[-1] == "List of sources used"
    assert "4 × 4.65\xa0MW in boilers KV-GM-4.65-150." in " ".join(styled(document, "Body Text"))


def test_a_large_task_shows_progress_and_has_hardly_more_equations(tmp_path, blank_figures, capsys):
    task_text = runpy.run_path(str(Path(__file__).parents[2] / "benchmarks/note.py"))["task_text"]
    counts = []
    for consumers in (5, 40):
        (task := tmp_path / "task.toml").write_text(task_text(consumers), encoding="utf-8")
        assert main(["project", str(task), "--report", str(tmp_path / "note.docx"), "--lang", "en"]) == 0
        assert ("Writing: Introduction..." in capsys.readouterr().err) == (consumers == 40)
        counts.append(len(equations(docx.Document(tmp_path / "note.docx"))))
    assert counts[1] < 1.1 * counts[0]


def test_text_from_the_task_stays_text(tmp_path, monkeypatch):
    names = dict.fromkeys(("consumer5_name", "section3_to", "report_title", "report_student"), ODD)
    project = solve_project(read_task(VLADIVOSTOK).changed(**names, consumer5_description="bell\x07 here"))
    scheme = project.figures(2)[0].figure()
    assert [text for text in scheme.texts if "$x^2$" in text.get_text() and not text.get_parse_math()]
    page = project.section(1).markdown + project.review().markdown
    assert "<b>" not in page and "**bold**" not in page and "$x" not in page

    # The figures are drawn in the tests above, and take most of the time.
    monkeypatch.setattr(Figure, "draw", property(lambda _self: lambda: Picture(height_px=20)), raising=False)
    project.write_report(tmp_path / "note.docx")
    document = docx.Document(tmp_path / "note.docx")
    assert styled(document, "Title") == [ODD]
    cells = {cell.text for table in document.tables for row in table.rows for cell in row.cells}
    assert {ODD, "bell here"} <= cells
    assert "bold" not in texts(document.element.body, "m:t")


@pytest.mark.parametrize(
    ("error", "reason"),
    [
        (OSError(22, "This program is blocked by group policy."), "This program is blocked by group policy"),
        (OSError("No pandoc was found.\nInstall it."), "No pandoc was found"),
    ],
)
def test_a_pandoc_that_does_not_start_is_named(tmp_path, blank_figures, monkeypatch, capsys, error, reason):
    monkeypatch.setattr("pypandoc.convert_text", Mock(side_effect=error))
    task = str(data_path("projects/ru/magnitogorsk.toml"))
    assert main(["project", task, "--report", str(tmp_path / "note.docx"), "--lang", "en"]) == 2
    assert f"sets its equations, did not start ({reason}). Try again" in capsys.readouterr().err
    assert not any(tmp_path.iterdir())
