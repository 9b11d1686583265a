"""What the two editions of the lectures, the start page and the reference tell their readers."""

import gettext
import re
from importlib.resources import files

import nbformat
import pytest
from babel.messages.mofile import read_mo

from heatlab import i18n
from heatlab._resources import NOTEBOOKS
from tools.record import every_notebook

LECTURES = sorted(f"lectures/{path.name}" for path in NOTEBOOKS.glob("lectures/*.ipynb"))
REFERENCE = "study/reference.ipynb"
NAMES = ["00_start.ipynb", *LECTURES, REFERENCE]
HEADINGS = {
    "": ("What to notice", "Norms", "Further reading"),
    "ru": ("На что обратить внимание", "Нормативные документы", "Что почитать"),
}
PRINTED_TEXTS = r"\bprint(ed)?\b|\bmanual's|the manual\b|worked example|печатн|пособи[еия]|пример\w* расчёта"
LAY_RUSSIAN = (
    r"коэффициент\w* трения(?! сколь)|худш\w+ потребител|\bгол(ая|ой|ую|ые|ых) |плит(к|ок)|перегру\w+ приборы"
    r"|приборы перегружены|перегрузка приборов|след\w+ за погодой|потери к "
)

each_lecture = pytest.mark.parametrize("name", LECTURES)
each_edition = pytest.mark.parametrize("edition", HEADINGS)


def numbers(text):
    """The numbers of a text in either language. A comma between digits is a decimal one."""
    text = re.sub(r"(?<=\d)(?:[ \u00a0\u202f]|\\,)(?=\d{3}(?!\d))", "", text)
    text = re.sub(r"(?<=\d)(?:,|\{,\})(?=\d)", ".", text)
    return set(re.findall(r"−?\d+(?:\.\d+)?", text))


def prose(path):
    """The texts and the self-check questions, by cell number."""
    cells = enumerate(nbformat.read(path, as_version=4).cells, start=1)
    return {
        number: cell.source
        for number, cell in cells
        if cell.cell_type == "markdown" or cell.source.startswith("heatlab.ask(")
    }


def test_numbers_are_read_in_both_notations():
    assert numbers("12 000 м³ при −7,9 °C и $q^{0{,}8}$") == {"12000", "−7.9", "0.8"}
    assert numbers("12 000 m³ at −7.9 °C and $q^{0.8}$") == {"12000", "−7.9", "0.8"}


@pytest.mark.parametrize("name", NAMES)
def test_both_editions_quote_the_same_numbers(name):
    english, russian = prose(NOTEBOOKS / name), prose(NOTEBOOKS / "ru" / name)
    odd = {cell: numbers(text) ^ numbers(russian[cell]) for cell, text in english.items()}
    assert {cell: found for cell, found in odd.items() if found} == {}


def whole_text(path):
    return "\n\n".join(prose(path).values())


@each_edition
@each_lecture
def test_what_to_notice_is_folded(edition, name):
    text, title = whole_text(NOTEBOOKS / edition / name), HEADINGS[edition][0]
    folds = re.findall(
        rf"<details>\n<summary><b>{title}</b></summary>\n\n\S.*?\n\n</details>", text, re.DOTALL
    )
    assert len(folds) == text.count(title) >= 2


@each_edition
@each_lecture
def test_a_lecture_ends_with_norms_and_books_that_the_reference_lists(edition, name):
    _notice, norms, reading = HEADINGS[edition]
    last = list(prose(NOTEBOOKS / edition / name).values())[-1]
    sections = re.search(rf"## {norms}\n([^#]+)## {reading}\n([^#]+)\Z", last).groups()
    reference = whole_text(NOTEBOOKS / edition / REFERENCE)
    for section in sections:
        sources = re.findall(r"^- (\*\*.+?\*\*)", section, re.MULTILINE)
        assert sources
        assert [source for source in sources if source not in reference] == []
        assert not re.search(r"§|\b(clause|table|p\.|п\.|с\.|табл\.|пункт) ?\d", section)


@each_edition
@each_lecture
def test_the_printed_texts_get_one_pointer_at_most(edition, name):
    lines = whole_text(NOTEBOOKS / edition / name).splitlines()
    mentions = [line for line in lines if re.search(PRINTED_TEXTS, line, re.IGNORECASE)]
    assert len(mentions) <= 1, mentions
    assert all(REFERENCE in line for line in mentions), mentions


@each_lecture
def test_visible_code_formats_nothing(name):
    for cell in nbformat.read(NOTEBOOKS / name, as_version=4).cells:
        if cell.cell_type == "code":
            assert not re.search(r'\b(print|quantity|number)\(|\.format\(|\bf"', cell.source), cell.source


@pytest.mark.parametrize("path", [*(NOTEBOOKS / "ru" / name for name in LECTURES), i18n.LOCALE / "ru.po"])
def test_the_russian_uses_the_trades_terms(path):
    text = whole_text(path) if path.suffix == ".ipynb" else path.read_text(encoding="utf-8")
    assert not re.search(LAY_RUSSIAN, " ".join(text.split()), re.IGNORECASE)


@pytest.fixture(scope="module")
def russian_menus():
    """Each title in JupyterLab's menu bar, and every text that an item under it may have."""
    pack = files("jupyterlab_language_pack_ru_RU") / "locale/ru_RU/LC_MESSAGES/jupyterlab.mo"
    with pack.open("rb") as file:
        items = {message.string for message in read_mo(file) if not message.pluralizable}
    with pack.open("rb") as file:
        jupyterlab = gettext.GNUTranslations(file)
    # The menus join this item from two commands. The pack's one-piece text shows only in the palette.
    restart, run_all, both = map(jupyterlab.gettext, ("Restart Kernel", "Run All Cells", "%1 and %2"))
    items.remove(jupyterlab.gettext("Restart Kernel and Run All Cells…"))
    items.add(both.replace("%1", restart).replace("%2", run_all) + "…")
    bar = ("File", "Edit", "View", "Run", "Kernel", "Tabs", "Settings", "Help")
    return {jupyterlab.pgettext("menu", title) for title in bar}, items


def misquoted_menus(text, titles, items):
    """Menu paths, in bold or in quotation marks, that Russian JupyterLab does not have."""
    paths = re.findall(r"(?:\*\*|«)([А-ЯA-Z]\w+) → ([^*«»]+)(?:\*\*|»)", " ".join(text.split()))
    return [
        (title, rest)
        for title, rest in paths
        if (title in titles or rest in items or title in {"Run", "Kernel", "File"})
        and not (title in titles and set(rest.split(" → ")) <= items)
    ]


def test_a_menu_item_counts_only_with_its_ellipsis_and_under_a_real_title(russian_menus):
    restart = "Ядро → Перезапустить ядро и Запустить все ячейки"
    assert not misquoted_menus(f"**{restart}…**, «Выполнить → Запустить все ячейки»", *russian_menus)
    for wrong in (
        restart,
        restart.replace("Запустить", "выполнить") + "…",
        "Запуск → Запустить все ячейки",
        "Run → Run All Cells",
    ):
        assert misquoted_menus(f"Выберите **{wrong}**.", *russian_menus)


@pytest.mark.parametrize(
    "path",
    [*(path for path in every_notebook() if NOTEBOOKS / "ru" in path.parents), i18n.LOCALE / "ru.po"],
    ids=lambda path: path.name,
)
def test_menu_items_are_quoted_as_russian_jupyterlab_shows_them(path, russian_menus):
    text = whole_text(path) if path.suffix == ".ipynb" else path.read_text(encoding="utf-8")
    assert misquoted_menus(text, *russian_menus) == []
