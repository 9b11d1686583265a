"""Reading the class list as a dean's office keeps it."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from heatlab.course._variants import MAX_VARIANT_NUMBER, name_words
from heatlab.errors import InputError
from heatlab.files._decoding import read_bytes
from heatlab.files._sheets import Sheet
from heatlab.files._tables import NoHeaderError, Row, Table, raise_faults, read_sheets, read_table
from heatlab.grading.intake._footers import footer_rows
from heatlab.grading.intake._headers import find_columns, heading_of
from heatlab.grading.intake._names import file_name
from heatlab.grading.intake._roster import Roster, Student
from heatlab.i18n import _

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
    "team": "((no|n|номер) )?(бригад[аы]|команд[аы]|звен[оа]|team)( (no|number|name|номер))?",
}
_PARTS = ("surname", "first", "patronymic")
_NAMING = {"full", "name", "surname", "first"}
# The words before "group" are listed, or a name with a group after it would pass for a title.
_GROUP_TITLE = re.compile(
    rf"((список|состав|учебн(ая|ой)|академическ(ая|ой)|{_PERSON}|list|of|students|in|the|study) )*"
    r"(групп[аы]|group)\b\W*(?P<group>.*?\d.*?)( (на|за|for) .*)?",
    re.IGNORECASE,
)
_LIST_NUMBER = re.compile(r"^\d+[.)]\s+")
_MAX_NAME = 150


class _Entry(NamedTuple):
    table: Table
    row: Row
    student: Student


def read_roster(source: str | Path | bytes, *, name: str = "") -> Roster:
    """Read a roster with one name column or three, and optional group and variant columns.

    A workbook may have a sheet for each group. One that mostly repeats earlier names is left out.
    """
    faults: list[str] = []
    notes: list[str] = []
    sheets: list[list[_Entry]] = []
    tables = _tables(*read_bytes(source, name))
    for table in tables:
        own_faults: list[str] = []
        columns = _columns(table)
        entries = list(_listed(table, columns, own_faults))
        known = {entry.student.words for sheet in sheets for entry in sheet}
        if 2 * sum(entry.student.words in known for entry in entries) > len(entries):
            notes.append(_("{place} repeats earlier names and was left out.").format(place=table.place()))
            continue
        sheets.append(entries)
        faults += own_faults
        notes += _notes(table, columns)
    listed = [_in_group_of_sheet(entry) if len(sheets) > 1 else entry for sheet in sheets for entry in sheet]
    students = _told_apart(listed, faults)
    if not students and not faults:
        faults.append(_("{place}: there are no names under the header.").format(place=tables[0].place()))
    raise_faults(faults)
    if len(sheets) > 1:
        titles = ", ".join(sheet[0].table.sheet.name for sheet in sheets if sheet)
        notes.append(_("Roster: sheets read: {sheets}.").format(sheets=titles))
    if namesakes := [student.name for student in students if student.listed_name]:
        notes.append(_("Namesakes are told apart as: {names}.").format(names="; ".join(namesakes)))
    return Roster(students, dict.fromkeys(notes))


def _tables(content: bytes, name: str) -> list[Table]:
    """The table of each sheet that has a column of names."""

    def read(sheet: str | None) -> Table:
        read_by = partial(read_table, content, name=name, sheet=sheet)
        table = read_by(is_heading=lambda text: heading_of(text, _HEADINGS))
        if not _has_names(table):  # a title in two cells, "Group" and its name, looks like a header
            with suppress(NoHeaderError):
                return read_by(is_heading=lambda text: heading_of(text, _HEADINGS) in _NAMING)
        return table

    sheets, tables = read_sheets(content, name=name), []
    for sheet in sheets if len(sheets) > 1 else ():
        with suppress(InputError):  # a title page, a timetable, an empty sheet
            table = read(sheet.name)
            tables += [table] if _has_names(table) else []
    try:
        return tables or [read(None)]
    except NoHeaderError as error:
        return [_bare_list(sheets[0], name, error)]


def _has_names(table: Table) -> bool:
    return any(heading_of(header, _HEADINGS) in _NAMING for header in table.headers)


def _columns(table: Table) -> dict[str, int]:
    """The columns to read. The name is in ``full`` or in its parts, never in both."""
    columns = find_columns(table, _HEADINGS)
    if not set(columns) & _NAMING:
        raise InputError(f"{table.place(table.header_row)}: {_name_advice()}")
    if "name" in columns:  # beside a surname it is the first name, alone it is the whole
        columns.setdefault("first" if "surname" in columns else "full", columns.pop("name"))
    is_whole = "full" in columns and not {"surname", "first"} <= set(columns)
    unused = _PARTS if is_whole else ("full",)
    return {kind: column for kind, column in columns.items() if kind not in unused}


def _notes(table: Table, columns: dict[str, int]) -> Iterator[str]:
    used = sorted(columns.values())
    yield _("Roster: columns read: {columns}.").format(columns=", ".join(map(table.column_name, used)))
    if ignored := [at for at, header in enumerate(table.headers) if header and at not in used]:
        yield _("Roster: columns ignored: {columns}.").format(
            columns=", ".join(map(table.column_name, ignored))
        )
    yield from table.notes


def _in_group_of_sheet(entry: _Entry) -> _Entry:
    return entry._replace(student=replace(entry.student, group=entry.student.group or entry.table.sheet.name))


def _name_advice() -> str:
    return _("Head the column of names “Name”, or use three: “Surname”, “First name”, “Patronymic”.")


def _bare_list(sheet: Sheet, name: str, error: NoHeaderError) -> Table:
    """A file of nothing but names, one a line, needs no header."""
    lines = {number: [cell for cell in cells if cell.strip()] for number, cells in enumerate(sheet.rows, 1)}
    rows = [Row(number, (" ".join(cells[0].split()),)) for number, cells in lines.items() if cells]
    is_name = re.compile(r"(\d+[.)] )?(\w[\w.'’-]* ){1,4}\w[\w.'’-]*").fullmatch
    if max(map(len, lines.values()), default=0) != 1 or not all(is_name(row.cells[0]) for row in rows):
        raise InputError(f"{error} {_name_advice()}") from None
    note = _("The roster has no header, so every line was read as a name, from “{first}” on.")
    return Table(name, sheet, 0, ("Name",), rows, [note.format(first=rows[0].cells[0])])


def _listed(table: Table, columns: dict[str, int], faults: list[str]) -> Iterator[_Entry]:
    parts = [kind for kind in ("full", *_PARTS) if kind in columns]
    above = (" ".join(" ".join(cells).split()) for cells in table.sheet.rows[: max(table.header_row - 1, 0)])
    titled_group = next((title["group"] for title in map(_GROUP_TITLE.fullmatch, above) if title), "")
    cells = {
        row: {kind: row.cells[at] if row.cells[at].strip("-–—") else "" for kind, at in columns.items()}
        for row in table.rows
        # A name merged over several rows is one student.
        if not all((row.number, columns[part]) in table.copies for part in parts)
    }
    names = {
        row: _LIST_NUMBER.sub("", " ".join(cell[part] for part in parts if cell[part]))
        for row, cell in cells.items()
    }
    detailed = {row for row, cell in cells.items() if cell.get("variant") or cell.get("group")}
    footers = set(footer_rows(table, names, detailed))
    for row, cell in cells.items():
        filled = [text for text in row.cells if text]
        is_title = len(filled) == 1 or (len(filled) == 2 and heading_of(filled[0], _HEADINGS) == "group")
        if is_title and (title := _GROUP_TITLE.fullmatch(" ".join(filled))):
            titled_group = title["group"]
            continue
        name = names[row]
        if row in footers and name:
            message = _("{place}: “{text}” is not a student's name, and was left out.")
            table.notes.append(message.format(place=table.place(row), text=name[:_MAX_NAME]))
        elif spoilt := replace(table, rows=[row]).spoilt_cells(columns.values()):
            faults += spoilt
        elif row.spills:
            message = _("{place}: the row has more cells than the header. Put a name with a comma in quotes.")
            faults.append(message.format(place=table.place(row)))
        elif not name and (row not in detailed or _is_merged_into(table, row, columns)):
            if any(map(str.isalpha, "".join(filled))):
                table.notes.append(_("{place} has no name and was left out.").format(place=table.place(row)))
        elif not any(map(str.isalpha, name)) or len(name) > _MAX_NAME:
            message = _("{place}: this is not a name. Type the student's name, or remove the row.")
            faults.append(message.format(place=table.place(row, columns[parts[0]])))
        else:
            number = _variant_number(table, row, columns["variant"], faults) if cell.get("variant") else None
            group = cell.get("group") or titled_group
            student = Student(name, group, number, cell.get("moodle", ""), team=cell.get("team", ""))
            yield _Entry(table, row, student)


def _is_merged_into(table: Table, row: Row, columns: dict[str, int]) -> bool:
    """Whether all that a row holds has come down from a merged cell above it."""
    return all((row.number, at) in table.copies for at in columns.values() if row.cells[at])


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


def _told_apart(listed: list[_Entry], faults: list[str]) -> list[Student]:
    namesakes = defaultdict(list)
    for _table, _row, student in listed:
        namesakes[student.words].append(student)
    students = []
    first_rows: dict[object, Row] = {}
    for table, row, student in listed:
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
