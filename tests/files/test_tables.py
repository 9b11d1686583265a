import datetime
import io
import zipfile

import pytest

from heatlab.errors import InputError
from heatlab.files import _decoding, _sheets
from heatlab.files._numerals import parse_number
from heatlab.files._tables import NoHeaderError, raise_faults, read_sheets, read_table, read_text
from tests.files.workbooks import xls, xlsx

ROWS = [["Имя", "Балл"], ["Студент Первый", 4.5], ["Студент Второй", 3]]
CLEAN = "Имя;Балл\nСтудент Первый;4,5\nСтудент Второй;3\n"
EXPECTED = [("Студент Первый", 4.5), ("Студент Второй", 3.0)]


def read(content, **options):
    content = content.encode() if isinstance(content, str) else content
    return read_table(
        content, name="marks", is_heading=lambda text: text.startswith(("Имя", "Балл")), **options
    )


def marks(table):
    return [(row.cells[0], table.number(row, 1)) for row in table.rows]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251", "cp866"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_encoding_and_line_end_reads_alike(encoding, line_end):
    content = CLEAN.replace("\n", line_end).encode(encoding)
    assert marks(read(content)) == EXPECTED
    assert read_text(content) == CLEAN


def test_western_accents_do_not_turn_into_cyrillic():
    assert read_text("Café;108×4".encode("cp1252")) == "Café;108×4"


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(";", "\t"),
        CLEAN.replace("4,5", '"4,5"').replace(";", ","),
        CLEAN.replace("4,5", "4.5").replace(";", ", "),
        CLEAN.replace("4,5", "4.5").replace(";", ",").replace("\n", ",\n").replace("Балл,", "Балл"),
        CLEAN.replace(";", " ; ").replace("т П", "т\xa0\u200bП"),
        CLEAN.replace("й", "и\u0306"),
        'Имя,Балл,Ответ\nСтудент Первый,4.5,"а;б"\nСтудент Второй,3,"в;\nг;"\n',
        "sep=;\n" + CLEAN,
        "Группа 1, поток 2, осень\n\n;\n" + CLEAN + ";\n;\n",
        CLEAN + "Итого:;7,5\n",
        CLEAN + "2;Итого\n",
        CLEAN + "Всего студентов: 2\n",
        CLEAN.replace("Балл\n", "Балл\n1;2\n"),
        CLEAN.replace("4,5\n", "4,5\n \nИмя;Балл\n"),
        "Имя;Оценка\n;Балл" + CLEAN[8:],
    ],
)
def test_untidy_text_reads_like_clean_text(text):
    table = read(text)
    assert marks(table) == EXPECTED
    assert not any(row.spills for row in table.rows)


@pytest.mark.parametrize("workbook", [xlsx, xls])
def test_workbook_is_searched_for_its_table(workbook):
    table = read(workbook(Notes=[["Nothing here"]], Marks=[["Title"], [], *ROWS]))
    assert marks(table) == EXPECTED
    assert table.rows[1].cells[1] == "3"
    assert table.place(table.rows[1], 1) == "marks, sheet “Marks”, row 5, column B “Балл”"


def test_second_table_is_mentioned_and_can_be_chosen():
    content = xlsx(First=ROWS, Second=ROWS[:2])
    assert "Second" in read(content).notes[0]
    assert marks(read(content, sheet="second")) == EXPECTED[:1]
    with pytest.raises(InputError, match=r"no sheet “Third”.*First, Second"):
        read(content, sheet="Third")


def test_row_of_units_joins_the_header():
    table = read(CLEAN.replace("Балл\n", "Балл\n-;%\n"), is_unit=lambda text: text == "%")
    assert table.headers == ("Имя", "Балл, %")
    assert marks(table) == EXPECTED


def test_row_with_an_unquoted_decimal_comma_is_marked():
    assert [row.spills for row in read(CLEAN.replace(";", ",")).rows] == [True, False]


def test_untouched_cells_keep_what_is_needed_to_write_the_file_back():
    (sheet,) = read_sheets("Имя;Балл\nА  Б ;1\n".encode("cp1251"))
    assert (sheet.rows[1], sheet.delimiter, sheet.encoding) == (["А  Б ", "1"], ";", "cp1251")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 234,5", 1234.5),
        ("1\xa0234\u202f567", 1234567),
        ("1.234,5", 1234.5),
        ("1,234,567", 1234567),
        ("0,169", 0.169),
        ("−5", -5),
        (",5", 0.5),
        ("9,3E+00", 9.3),
        ("１２", 12),
    ],
)
def test_numbers_as_people_type_them(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize("text", ["nan", "inf", "1e999", "1_000", "12 34", "1,2,3", "10²", "5-6"])
def test_other_texts_are_not_numbers(text):
    with pytest.raises(InputError, match="is not a number"):
        parse_number(text)


@pytest.mark.parametrize(
    "text", ['Имя,Балл\nА,"1,250"\n', "Имя;Балл\nА;1.250\nБ;0,5\n", "Имя;Балл\nА;1,250\nБ;0.5\n"]
)
def test_number_that_reads_two_ways_is_refused(text):
    with pytest.raises(InputError, match=r"two ways\. Write 1250 or 1[.,]250"):
        marks(read(text))


def test_such_a_number_held_as_text_in_a_workbook_is_refused():
    with pytest.raises(InputError, match="Write 1250 or 1,2500"):
        marks(read(xlsx(A=[ROWS[0], ["А", "1,250"], ["Б", 0.5]])))


@pytest.mark.parametrize(
    "content",
    ["Имя;Балл\nА;1,250\n", "Имя\tБалл\nА\t1,250\nБ\t0,5\n", xlsx(A=[ROWS[0], ["А", 1.25], ["Б", "0,5"]])],
    ids=["semicolons", "other rows show the sign", "stored as a number"],
)
def test_three_decimals_are_read_where_the_file_shows_its_sign(content):
    assert marks(read(content))[0] == ("А", 1.25)


@pytest.mark.parametrize(
    ("value", "complaint"), [("=2+2", "no saved result"), (datetime.datetime(2024, 5, 4), "is a date")]
)
def test_cell_that_excel_spoilt_is_explained(value, complaint):
    with pytest.raises(InputError, match=complaint):
        marks(read(xlsx(A=[ROWS[0], ["А", value]])))


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (b"", "is empty"),
        ("Имя;Балл\n".encode(), "no rows under the header"),
        ('Имя;Балл\n"А;1\nБ;2\n'.encode(), "row 2: a quotation mark"),
        (CLEAN.encode() + b"Caf\xe9;1", "line 4: a character is damaged"),
        (xlsx(A=ROWS)[:300], "save it as .xlsx or CSV"),
        (xls(A=ROWS)[:600], "save it as .xlsx or CSV"),
        (b"<html><table>", "save it as .xlsx or CSV"),
        (bytes(range(256)) * 4, "marks"),
    ],
    ids=range(8),
)
def test_bad_file_is_explained(content, complaint):
    with pytest.raises(InputError, match=complaint):
        read(content)


def test_missing_header_shows_how_the_file_starts():
    with pytest.raises(NoHeaderError, match=r"starts with “a \| b”"):
        read("a,b\n1,2\n")


def test_missing_file_and_folder_are_explained(tmp_path):
    with pytest.raises(InputError, match="no file"):
        read_text(tmp_path / "нет.csv")
    with pytest.raises(InputError, match="is a folder"):
        read_text(tmp_path)


def test_oversized_files_are_refused(tmp_path, monkeypatch):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(_decoding.MAX_MEGABYTES * 2**20 + 1)
    with pytest.raises(InputError, match="50 MB"):
        read_text(tmp_path / "big.csv")
    with pytest.raises(InputError, match=r"200\s000 rows"):
        read("Имя;Балл\n" + "a;1\n" * 201_000)

    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("xl/worksheets/sheet1.xml", "<row><c><v>1</v></c></row>" * 201_000)
    with pytest.raises(InputError, match=r"200\s000 rows"):
        read(packed.getvalue())
    monkeypatch.setattr(_sheets, "_MAX_UNPACKED_BYTES", 2**20)
    with pytest.raises(InputError, match="unpacks to more than 1 MB"):
        read(packed.getvalue())


def test_faults_come_in_one_message():
    raise_faults([])
    with pytest.raises(InputError, match=r"(?s)130\.\n- fault 0\n.*- fault 99\nNot shown: 30"):
        raise_faults([f"fault {count}" for count in range(130)])


def test_a_cell_may_hold_an_essay():
    table = read('Имя;Балл;Ответ\nА;1;"' + "слово\n" * 50_000 + '"\nБ;2;\n')
    assert marks(table) == [("А", 1), ("Б", 2)]
