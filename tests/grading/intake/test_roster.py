import io

import openpyxl
import pytest

from heatlab import InputError, data_path
from heatlab.files._writing import xlsx_bytes
from heatlab.grading.intake._roster_file import read_roster
from tests.grading.helpers import FIRST, ONE, SECOND, TWO


def listed(content):
    content = content.encode() if isinstance(content, str) else content
    return [(each.name, each.group, each.number) for each in read_roster(content, name="list.csv").students]


def test_the_example_roster():
    assert listed(data_path("roster.csv").read_bytes())[0] == (ONE, "TE-31", None)


@pytest.mark.parametrize(
    "content",
    [
        f"Name,Group,Variant\n{FIRST},Т-1,7\n{SECOND},Т-2,\n",
        "Список\n\n№ п/п;Ф.И.О. студента;Учебная группа;№ варианта\n"
        f"1;{FIRST};Т-1;7\n\n2;{SECOND};Т-2;-\nИтого;2\n".encode("cp1251"),
        f"Фамилия, имя, отчество\tВариант\nГруппа Т-1\n1. {FIRST}\t7\nГруппа Т-2\n2. {SECOND}\n".encode(
            "utf-16"
        ),
        f"Группа: Т-1\nФИО;Вариант\n{FIRST};7,0\nГруппа Т-2\n  {SECOND.replace(' ', '  ')};\n",
        f"Список студентов группы Т-1 на 2026 год\n№;ФИО;Вариант\n1;{FIRST};7\n"
        f";Список студентов учебной группы Т-2\n№;ФИО;Вариант\n1;{SECOND};\n"
        ";Декан факультета ________;\n;Староста группы: Первый С.;\n",
        xlsx_bytes(
            {
                "Лист1": [
                    ["Отчество", "ИМЯ", "Фамилия", "Группа", "Вариант"],
                    ["Отчествович", "Студент", "Первый", "Т-1", 7.0],
                    ["Отчествович", "Студент", "Второй", "Т-2", None],
                ]
            }
        ),
    ],
    ids=[
        "plain",
        "dean's office",
        "groups as headings",
        "group in the title",
        "long titles and signatures",
        "three columns",
    ],
)
def test_every_form_gives_the_same_class(content):
    assert listed(content) == [(FIRST, "Т-1", 7), (SECOND, "Т-2", None)]


def test_a_title_in_two_cells_is_no_header():
    content = f"Группа:;Т-1\n№;ФИО\n1;{FIRST}\nГруппа:;Т-2\n1;{SECOND}\n"
    assert listed(content) == [(FIRST, "Т-1", None), (SECOND, "Т-2", None)]


def test_a_name_with_a_group_after_it_is_no_title():
    assert len(listed(f"ФИО\n{FIRST}\n{SECOND} из группы Т-2\n")) == 2


def test_a_sheet_for_each_group():
    sheets = {
        "Title": [["Autumn term"]],
        "Т-1": [["ФИО"], [FIRST], [ONE]],
        "Т-2": [["ФИО", "Вариант"], [SECOND, 4], [ONE, 5]],
        "Attendance": [["ФИО", "Week 1"], [FIRST, "+"], [SECOND, "+"]],
    }
    assert listed(xlsx_bytes(sheets)) == [
        *[(FIRST, "Т-1", None), (f"{ONE} (Т-1)", "Т-1", None)],
        *[(SECOND, "Т-2", 4), (f"{ONE} (Т-2)", "Т-2", 5)],
    ]
    assert "“Attendance” repeats earlier names" in " ".join(read_roster(xlsx_bytes(sheets)).notes)


def test_name_beside_a_surname_is_the_first_name():
    assert listed("Surname,Name,Patronymic\nOne,Student,-\n") == [("One Student", "", None)]


def test_a_bare_list_of_names_needs_no_header():
    assert [name for name, *_rest in listed(f"{FIRST}\n\n{ONE}\n")] == [FIRST, ONE]


def test_the_notes_say_how_the_file_was_read():
    notes = read_roster(f"Name,E-mail\n{ONE},x\n,the dean's signature\n".encode()).notes
    assert ["A “Name”" in notes[0], "B “E-mail”" in notes[1], "row 3 has no name" in notes[2]] == [True] * 3


def test_namesakes_are_told_apart_by_group_or_variant_and_get_other_numbers():
    roster = read_roster(f"Name,Group,Variant\n{ONE},A,\n{ONE},B,1\none STUDENT,B,2\n".encode())
    assert [each.name for each in roster.students] == [f"{ONE} (A)", f"{ONE} (B #1)", "one STUDENT (B #2)"]
    assert len({each.variant("").seed for each in roster.students}) == 3
    assert roster.find(ONE) == roster.students
    assert roster.find(f"{ONE} (A)") == roster.students[:1]


def test_all_faults_are_listed_at_once_with_their_places():
    with pytest.raises(InputError) as error:
        listed(f"Name,Variant\n{ONE},\nONE Student,\n{FIRST},1.5\n12345,3\n{SECOND},seven\n")
    for part in ("row 3: ONE Student is also in row 2", "row 4, column B", "row 5, column A", "“seven”"):
        assert part in str(error.value)


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        ("from,to\n1,2\n", "Head the column of names"),
        ("Group,Variant\nA,1\n", "Head the column of names"),
        ("Name,ФИО,Student\na b,c d,e f\n", "means the same as"),
        ("Name,Group\nOne, Student,A\nStudent Two,A\n", "in quotes"),
        ("Name\n", "no rows"),
    ],
)
def test_what_is_no_roster_is_refused(content, complaint):
    with pytest.raises(InputError, match=complaint):
        listed(content)


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        ("студент  ПЕРВЫЙ", [FIRST]),
        ("Первый С.О.", [FIRST]),
        ("Первый Студент, гр. зТЭб-21-1", [FIRST]),
        ("Student Middle One", [ONE]),
        ("Студент Отчествович", [FIRST, SECOND]),
        ("Первый Студент Другович", []),
        ("Первый", []),
        ("Student 1", []),
        ("S. O.", []),
    ],
)
def test_finding_people(typed, found):
    roster = read_roster(f"Name\n{FIRST}\n{SECOND}\n{ONE}\nStudent 12\n".encode())
    assert [each.name for each in roster.find(typed)] == found


@pytest.mark.parametrize(
    "text",
    [
        "№;ФИО;Отметка\n1;{0};\n2;{1};\n;;\n;Не явилось;\n;Директор института;\n"
        ";Зав. кафедрой;Примеров П. П.\n",
        "ФИО;Группа\n{0};А\n{1};А\nЗав. кафедрой;Примеров П. П.\nДата: 5 октября;\nОтлично;\n",
        "No,Name\n1,{0}\n2,{1}\n,\n,Head of Department\n,Marks entered by the office\n",
    ],
)
def test_the_lines_under_the_list_are_no_students(text):
    roster = read_roster(text.format(ONE, TWO).encode())
    assert [student.name for student in roster.students] == [ONE, TWO]
    assert any("is not a student's name" in note for note in roster.notes)


def test_a_student_added_below_the_list_stays_whatever_their_name():
    roster = read_roster(f"No,Name\n1,{ONE}\n,\n,Dean Placeholder\n,Директоров Студент\n".encode())
    assert len(roster.students) == 3


def test_an_error_value_is_refused_by_its_cell():
    with pytest.raises(InputError, match=r"(?s)row 3, column A.*#N/A.*row 4, column B.*#REF!"):
        read_roster(f"Name,Group\n{ONE},A\n#N/A,A\n{TWO},#REF!\n".encode())


def test_merged_cells_reach_every_student_and_a_merged_name_is_one():
    book = openpyxl.Workbook()
    for row in (("Name", "Group", "Variant"), (ONE, "A", 4), (TWO,), (None,)):
        book.active.append(row)
    for cells in ("A3:A4", "B2:B5", "C2:C4"):
        book.active.merge_cells(cells)
    book.save(content := io.BytesIO())
    students = read_roster(content.getvalue()).students
    assert [(each.name, each.group, each.number) for each in students] == [(ONE, "A", 4), (TWO, "A", 4)]
