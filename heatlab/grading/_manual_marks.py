"""The file of typed marks. Grading only adds rows to it, and empties the marks of rewritten texts."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from functools import cache
from pathlib import Path

from heatlab._replacing import replace_file
from heatlab.course._definition import Lab
from heatlab.errors import InputError
from heatlab.files._tables import NoHeaderError, Row, Table, raise_faults, read_table, read_text
from heatlab.files._writing import write_csv
from heatlab.grading._csv_cells import with_cells
from heatlab.grading._results import ManualMark
from heatlab.grading.intake._headers import find_columns, heading_of
from heatlab.grading.intake._roster import Roster, Student
from heatlab.i18n import _, get_language, number

FILE_NAME = "manual_marks.csv"

_HEADINGS = {
    "student": "student|name|студент|ф ?и ?о",
    "lab": "lab|работа",
    "conclusion_points": "conclusion( ?points)?|(баллы? за )?вывод",
    "conclusion_max": "conclusion ?max|максимум за вывод",
    "adjustment": "adjustment|поправка",
    "comment": "comment|комментарий",
}
# They stand beside the patterns that must read them back, whatever the language of a later grading.
_HEADERS = {
    "en": tuple(_HEADINGS),
    "ru": ("Студент", "Работа", "Баллы за вывод", "Максимум за вывод", "Поправка", "Комментарий"),
}


def files_in(out: Path) -> list[Path]:
    return [path for path in (out / FILE_NAME, (out / FILE_NAME).with_suffix(".xlsx")) if path.exists()]


class ManualMarks:
    """The marks in ``out/manual_marks.csv``, and in the .xlsx of that name if it was saved as one."""

    def __init__(self, out: Path, roster: Roster, labs: Sequence[Lab]) -> None:
        self._path, self._roster = out / FILE_NAME, roster
        self._labs = {lab.name.casefold(): lab for lab in labs}
        self._marks: dict[tuple[Student, str], ManualMark] = {}
        self._faults: list[str] = []
        self._csv_rows: dict[tuple[Student, str], list[int]] = defaultdict(list)
        self._find = cache(roster.find)
        self._tables = {path: self._read(path) for path in files_in(out)}
        raise_faults(self._faults)

    def of(self, student: Student, lab: Lab) -> ManualMark:
        return self._marks.get((student, lab.name), ManualMark())

    @property
    def rows(self) -> Mapping[tuple[Student, str], ManualMark]:
        """What is typed, by student and lab's name, for each that has a row."""
        return self._marks

    def add_rows(self, marks: Mapping[tuple[Student, str], ManualMark] | None = None) -> None:
        """Make the file, or add to its end the rows that it lacks, with their ``marks``."""
        rows = [
            {"student": student.name, "lab": lab.name, "conclusion_max": lab.conclusion_points}
            | (marks or {}).get((student, lab.name), ManualMark())._asdict()
            for lab in self._labs.values()
            for student in self._roster.students
            if (student, lab.name) not in self._marks
        ]
        table = self._tables.get(self._path)
        if rows and table is None:
            cells = ([row.get(kind) for kind in _HEADINGS] for row in rows)
            write_csv(self._path, [_HEADERS[get_language()], *cells])
        elif rows and table and (delimiter := table.sheet.delimiter):
            kinds = [heading_of(header, _HEADINGS) or "" for header in table.headers]
            added = io.StringIO()
            writer = csv.writer(added, delimiter=delimiter, lineterminator="\n")
            writer.writerows([_cell_text(row.get(kind), delimiter) for kind in kinds] for row in rows)
            self._write(read_text(self._path).rstrip("\n") + "\n" + added.getvalue())

    def empty_conclusions(self, keys: Collection[tuple[Student, str]]) -> None:
        """Empty these marks in the CSV file, so that the same mark can be typed for the new text."""
        table = self._tables.get(self._path)
        cells = {row: "" for key in keys for row in self._csv_rows[key]}
        if cells and table and table.sheet.delimiter:
            column = find_columns(table, _HEADINGS)["conclusion_points"]
            self._write(with_cells(read_text(self._path), table.sheet.delimiter, column, cells))

    def _write(self, text: str) -> None:
        replace_file(self._path, text.replace("\n", "\r\n").encode("utf-8-sig"))

    def _read(self, path: Path) -> Table:
        advice = _("It needs the columns student, lab and conclusion_points. Delete it to get a new one.")
        try:
            table = read_table(path, is_heading=lambda text: heading_of(text, _HEADINGS), min_headings=2)
        except NoHeaderError as error:
            raise InputError(f"{error} {advice}") from None
        columns = find_columns(table, _HEADINGS)
        if not {"student", "lab", "conclusion_points"} <= set(columns):
            raise InputError(f"{table.place(table.header_row)}. {advice}")
        for row in table.rows:
            try:
                self._take(table, row, columns)
            except InputError as fault:
                self._faults.append(str(fault))
        return table

    def _take(self, table: Table, row: Row, columns: dict[str, int]) -> None:
        def fault(kind: str, complaint: str) -> InputError:
            return InputError(f"{table.place(row, columns.get(kind))}: {complaint}")

        def points(kind: str, low: float, high: float) -> float | None:
            try:
                value = table.number(row, columns[kind]) if kind in columns else None
            except InputError as error:
                raise fault(kind, str(error)) from None
            if value is not None and not low <= value <= high:
                message = _("{value} is out of range. Type a number from {low} to {high}.")
                raise fault(kind, message.format(value=number(value), low=number(low), high=number(high)))
            return value

        cell = {kind: row.cells[column] for kind, column in columns.items()}
        is_typed = any(cell.get(kind) for kind in ManualMark._fields)
        lab = self._labs.get(cell["lab"].replace(" ", "").casefold())
        if lab is None:
            if is_typed and not cell["lab"]:
                raise fault("lab", _("Type the lab's name, as in the other rows."))
            return  # a row of a lab that is not being graded now
        rows = table.sheet.rows
        if table.sheet.delimiter == "," and len(rows[row.number - 1]) > len(rows[table.header_row - 1]):
            message = _(
                "The row has more cells than the header. "
                "Write 1.5 with a point, and put a text with a comma in quotes."
            )
            raise fault("", message)
        students = self._find(cell["student"])
        if len(students) != 1:
            if is_typed:
                message = _("“{name}” is not one student of the roster. Type the name as grades.csv has it.")
                raise fault("student", message.format(name=cell["student"]))
            return
        most = lab.max_points + lab.conclusion_points
        mark = ManualMark(
            points("conclusion_points", 0, lab.conclusion_points),
            points("adjustment", -most, most),
            re.sub(r"^'(?=[=+@-])", "", cell.get("comment", "")),
        )
        earlier = self._marks.get((students[0], lab.name), ManualMark())
        if is_typed and earlier not in (mark, ManualMark()):
            message = _("{name} has other marks in an earlier row or in {file}. Keep one of them.")
            raise fault("student", message.format(name=students[0].name, file=FILE_NAME))
        self._marks[students[0], lab.name] = mark if is_typed else earlier
        if is_typed and table.name == FILE_NAME:
            self._csv_rows[students[0], lab.name].append(row.number)


def _cell_text(value: object, delimiter: str) -> str:
    if isinstance(value, str):
        return f"'{value}" if value.startswith(("=", "+", "-", "@")) else value  # or Excel would run it
    return "" if value is None else f"{value:g}".replace(".", "," if delimiter == ";" else ".")
