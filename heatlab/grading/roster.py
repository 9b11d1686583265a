"""The class list, read as a dean's office keeps it, and finding people in it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from heatlab.course.variants import MAX_VARIANT_NUMBER, Variant, name_words
from heatlab.errors import InputError
from heatlab.grading.columns import find_columns, heading_of
from heatlab.grading.names import Words, abbreviated, file_name, shortened
from heatlab.i18n import _
from heatlab.tables import NoHeaderError, Row, Table, raise_faults, read_sheets, read_table

_PERSON = "(студента|студентов|обучающегося|обучающихся|учащегося|слушателя)"
_HEADINGS = {
    "full": "ф ?и ?о|п ?і ?б|фамилия (имя( отчество)?|и о|инициалы|и (имя|инициалы))|полное имя|студенты?"
    f"|обучающийся|слушатель|students?|full ?name|student ?name|name of student"
    f"|(ф ?и ?о|фамилия имя.*) {_PERSON}"
    "|ф ?и ?о полностью|фамилия имя отчество (полностью|при наличии)",
    "surname": f"фамилия( {_PERSON})?|прізвище|surname|last ?name|family name",
    "first": f"имя( {_PERSON})?|ім я|first ?name|given names?|forename",
    "name": "name",
    "patronymic": "отчество( при наличии)?|по батькові|patronymic|middle ?name",
    "group": "((no|n|номер|шифр|учебная) )?(групп[аы]|група|гр)|(study )?group( (no|number|name))?",
    "variant": "((no|n|номер) )?(варианта?|варіант|вар)( (no|номер))?|variant( (no|number))?",
    "moodle": "(name in |имя в |фио в )?moodle( name)?",
}
_GROUP_TITLE = re.compile(r"(группа|group)\b\W*(?P<group>.*\d.*)", re.IGNORECASE)
_LIST_NUMBER = re.compile(r"^\d+[.)]\s+")
_MAX_NAME = 150


@dataclass(frozen=True)
class Student:
    """A person on the roster. ``name`` is unique: a namesake's has the group or the variant after it."""

    name: str
    group: str = ""
    number: int | None = None
    moodle_name: str = ""
    listed_name: str = ""

    @cached_property
    def words(self) -> Words:
        """The words of the name as the roster has it."""
        return name_words(self.listed_name or self.name)

    def variant(self, course_key: str) -> Variant:
        return Variant(self.name, self.number, course_key)

    def details(self) -> str:
        """The group and the variant number, as far as there are any."""
        number = "" if self.number is None else _("variant {number}").format(number=self.number)
        return ", ".join(filter(None, (self.group, number)))


class Roster:
    """The students in the order listed, with ``notes`` on how the file was understood."""

    def __init__(self, students: Iterable[Student], notes: Iterable[str] = ()) -> None:
        self.students = list(students)
        self.notes = list(notes)
        self._by_name: dict[Words, list[Student]] = defaultdict(list)
        self._by_word: dict[str, list[Student]] = defaultdict(list)
        for student in self.students:
            for words in {student.words, name_words(student.name), name_words(student.moodle_name)} - {()}:
                self._by_name[words].append(student)
            for word in set(student.words):
                self._by_word[word].append(student)

    def find(self, name: str, *, may_lack_patronymic: bool = False) -> list[Student]:
        """Everyone whose name this can be. An exact match shuts out the rest, unless it may be cut short."""
        words = name_words(name)
        exact = self._by_name.get(words, [])
        if exact and not may_lack_patronymic:
            return list(exact)
        sharers = dict.fromkeys(student for word in words for student in self._by_word.get(word, ()))
        whole = [*exact, *(each for each in sharers if each not in exact and shortened(words, each.words))]
        return whole or [each for each in sharers if abbreviated(words, each.words)]


def read_roster(source: str | Path | bytes, *, name: str = "") -> Roster:
    """Read a roster with one name column or three, and optional group and variant columns."""
    try:
        table = read_table(source, name=name, is_heading=lambda text: heading_of(text, _HEADINGS))
    except NoHeaderError as error:
        table = _bare_list(source, name, error)
    columns = find_columns(table, _HEADINGS)
    if "name" in columns:  # beside a surname it is the first name, alone it is the whole
        columns.setdefault("first" if "surname" in columns else "full", columns.pop("name"))
    parts: list[str] = [kind for kind in ("surname", "first", "patronymic") if kind in columns]
    if "full" in columns and not {"surname", "first"} <= set(parts):
        parts = ["full"]
    if not set(parts) - {"patronymic"}:
        raise InputError(f"{table.place(table.header_row)}: {_name_advice()}")

    faults: list[str] = []
    listed = list(_listed(table, columns, parts, faults))
    students = _told_apart(table, listed, faults)
    if not students and not faults:
        faults.append(_("{place}: there are no names under the header.").format(place=table.place()))
    raise_faults(faults)
    used = {columns[kind] for kind in (*parts, "group", "variant", "moodle") if kind in columns}
    notes = [
        _("Roster: columns read: {columns}.").format(columns=", ".join(map(table.column_name, sorted(used))))
    ]
    if ignored := [
        table.column_name(at) for at, header in enumerate(table.headers) if header and at not in used
    ]:
        notes.append(_("Roster: columns ignored: {columns}.").format(columns=", ".join(ignored)))
    if namesakes := [student.name for student in students if student.listed_name]:
        notes.append(_("Namesakes are told apart as: {names}.").format(names="; ".join(namesakes)))
    return Roster(students, [*notes, *table.notes])


def _name_advice() -> str:
    return _("Head the column of names “Name”, or use three: “Surname”, “First name”, “Patronymic”.")


def _bare_list(source: str | Path | bytes, name: str, error: NoHeaderError) -> Table:
    """A file of nothing but names, one a line, needs no header."""
    sheet = read_sheets(source, name=name)[0]
    lines = {number: [cell for cell in cells if cell.strip()] for number, cells in enumerate(sheet.rows, 1)}
    rows = [Row(number, (" ".join(cells[0].split()),)) for number, cells in lines.items() if cells]
    is_name = re.compile(r"(\d+[.)] )?(\w[\w.'’-]* ){1,4}\w[\w.'’-]*").fullmatch
    if max(map(len, lines.values()), default=0) != 1 or not all(is_name(row.cells[0]) for row in rows):
        raise InputError(f"{error} {_name_advice()}") from None
    note = _("The roster has no header, so every line was read as a name, from “{first}” on.")
    name = name or ("" if isinstance(source, bytes) else Path(source).name)
    return Table(name, sheet, 0, ("Name",), rows, [note.format(first=rows[0].cells[0])])


def _listed(
    table: Table, columns: dict[str, int], parts: list[str], faults: list[str]
) -> Iterator[tuple[Row, Student]]:
    above = (" ".join(cells).strip() for cells in table.sheet.rows[: max(table.header_row - 1, 0)])
    titled_group = next((title["group"] for title in map(_GROUP_TITLE.fullmatch, above) if title), "")
    for row in table.rows:
        cell = {
            kind: row.cells[column] if row.cells[column].strip("-–—") else ""
            for kind, column in columns.items()
        }
        filled = [text for text in row.cells if text]
        if len(filled) == 1 and (title := _GROUP_TITLE.fullmatch(filled[0])):
            titled_group = title["group"]
            continue
        name = _LIST_NUMBER.sub("", " ".join(cell[part] for part in parts if cell[part]))
        if row.spills:
            message = _("{place}: the row has more cells than the header. Put a name with a comma in quotes.")
            faults.append(message.format(place=table.place(row)))
        elif not name and not (cell.get("variant") or cell.get("group")):
            if any(map(str.isalpha, "".join(filled))):
                table.notes.append(_("{place} has no name and was left out.").format(place=table.place(row)))
        elif not any(map(str.isalpha, name)) or len(name) > _MAX_NAME:
            message = _("{place}: this is not a name. Type the student's name, or remove the row.")
            faults.append(message.format(place=table.place(row, columns[parts[0]])))
        else:
            number = _variant_number(table, row, columns["variant"], faults) if cell.get("variant") else None
            yield row, Student(name, cell.get("group") or titled_group, number, cell.get("moodle", ""))


def _variant_number(table: Table, row: Row, column: int, faults: list[str]) -> int | None:
    try:
        value = table.number(row, column)
    except InputError:
        value = None
    if value is not None and value.is_integer() and 0 <= value <= MAX_VARIANT_NUMBER:
        return int(value)
    message = _("{place}: “{text}” is not a variant number. Type a whole number, or leave the cell empty.")
    faults.append(message.format(place=table.place(row, column), text=row.cells[column]))
    return None


def _told_apart(table: Table, listed: list[tuple[Row, Student]], faults: list[str]) -> list[Student]:
    namesakes = defaultdict(list)
    for _row, student in listed:
        namesakes[student.words].append(student)
    students = []
    first_rows: dict[object, Row] = {}
    for row, student in listed:
        if len(same := namesakes[student.words]) > 1:
            shares_group = sum(name_words(each.group) == name_words(student.group) for each in same) > 1
            number = f"#{student.number}" if shares_group and student.number is not None else ""
            mark = " ".join(filter(None, (student.group, number)))
            student = replace(
                student, name=f"{student.name} ({mark})" if mark else student.name, listed_name=student.name
            )
        keys = (name_words(student.name), file_name(student.name).casefold())
        if earlier := next((first_rows[key] for key in keys if key in first_rows), None):
            message = _(
                "{place}: {name} is also in row {row}. Remove the repeat or, for namesakes, "
                "give them different groups or variant numbers."
            )
            faults.append(message.format(place=table.place(row), name=student.name, row=earlier.number))
        first_rows.update(dict.fromkeys(keys, row))
        students.append(student)
    return students
