import re

import pytest

from heatlab import data_path
from heatlab.commands._cli import main
from heatlab.drawing import Picture
from heatlab.project import read_task, solve_project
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


def test_it_has_a_title_page_the_task_numbered_sections_figures_and_findings(note):
    assert styled(note, "Title") == ["Теплоснабжение чугунолитейного цеха"]
    assert "Студент: Студент Первый" in styled(note, "Title Page")
    chapters = styled(note, "Heading 1")
    assert [title.split()[0] for title in chapters] == ["Задание", *"12345678"]
    assert [entry.strip() for entry in styled(note, "toc 1") if entry] == chapters
    figures = [caption.split()[1] for caption in styled(note, "Caption") if caption.startswith("Рисунок")]
    assert figures == ["1.1", "2.1", "4.1", "5.1", "6.1", "7.1"] and len(note.inline_shapes) == 6
    findings = [text for text in styled(note, "Body Text") if text.startswith("Замечание.")]
    # Once in its section, and once at the end.
    assert len(findings) == 2 * len(solved(MAGNITOGORSK).findings)


def test_every_step_is_an_editable_equation_with_russian_numbers_and_units(note):
    found = equations(note)
    assert len(found) == len(solved(MAGNITOGORSK).values)
    assert re.fullmatch(r"Qо,1=.*=0,3⋅12\s000⋅.*=180\sкВт", found["(1.1)"])
    assert re.search(r"=2,749\sкг/с$", found["(3.6)"])
    assert not [text for text in found.values() if re.search(r"\d\.\d|\\|kW|kg|Pa", text)]


def test_no_english_is_left_in_the_russian_note(note):
    prose = " ".join(piece.text or "" for piece in note.element.body.iter(docx.oxml.ns.qn("w:t")))
    # Findings name keys of the task file, in brackets.
    assert re.findall(r"[A-Za-z]{3,}", re.sub(r"\([a-z_]+\)", "", prose)) == []


def test_no_word_of_a_tables_heading_is_wider_than_its_column():
    from heatlab.reports._word import _column_widths_mm

    header = ["Потребитель", "Подающая линия, м", "Обратная линия, м", "Располагаемый напор, м"]
    row = ["Жилые дома", "18,3", "3,3", "15,0", "1 × 17,9", "Насос на перемычке"]
    # In Times New Roman 12 pt «Подающая» takes 19.4 mm, and a cell's margins 3.8 mm.
    assert _column_widths_mm([*header, "Диафрагмы, мм", "Схема"], [row])[1] > 19.4 + 3.8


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
    assert f"1.5 Consumer 5: {ODD} (bell here)" in styled(document, "Heading 2")
    assert len(equations(document)) == len(project.values)
    assert "bold" not in texts(document.element.body, "m:t")
