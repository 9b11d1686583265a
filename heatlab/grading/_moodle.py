"""Moodle's grading worksheet, with its Grade column filled in and every other character left as it was."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path

from heatlab.errors import InputError
from heatlab.files._decoding import decode_text, read_bytes
from heatlab.files._tables import NoHeaderError, Row, raise_faults, read_table
from heatlab.files._writing import replace_file
from heatlab.grading._results import LabResults, Result
from heatlab.grading.intake._headers import find_columns, heading_of
from heatlab.grading.intake._roster import Roster
from heatlab.i18n import _

_HEADINGS = {
    "identifier": "identifier|идентификатор",
    "name": "full ?name|полное имя|ф ?и ?о",
    "grade": "grade|оценка",
    "maximum": "maximum ?grade|максимальная оценка",
    "changeable": "grade can be changed|оценка может быть изменена",
}


class Worksheet:
    """A worksheet, checked when it is opened so that a wrong file is refused before any notebook runs."""

    def __init__(self, path: Path) -> None:
        self._content, name = read_bytes(path)
        advice = _(
            "Give the CSV file from Moodle's “Download grading worksheet”, for an assignment graded in "
            "points. It has the columns Full name, Grade and Maximum Grade."
        )
        try:
            table = read_table(self._content, name=name, is_heading=lambda text: heading_of(text, _HEADINGS))
        except NoHeaderError as error:
            raise InputError(f"{error} {advice}") from None
        self._table, self._columns = table, find_columns(table, _HEADINGS)
        kinds = set(self._columns)
        if not (table.sheet.delimiter and {"grade", "maximum"} <= kinds and {"identifier", "name"} & kinds):
            raise InputError(f"{table.place()}: {advice}")
        faults: list[str] = []
        self._maxima = {row.number: self._maximum(row, faults) for row in table.rows}
        raise_faults(faults)

    def fill(self, graded: LabResults, roster: Roster, path: Path) -> list[str]:
        """Write the filled worksheet to ``path``, and return a warning for each mark that is not in it."""
        warnings, grades, entered = [], {}, set()
        for row, result in self._matched(graded, roster):
            if self._cell(row, "changeable").casefold() in ("no", "нет"):
                warnings.append(_("Moodle: the grade of {name} is locked.").format(name=result.student.name))
            elif _has_mark(result):
                grade = f"{self._maxima[row.number] * graded.points(result) / graded.max_points:.2f}"
                has_comma = re.search(r",\d\d?$", self._cell(row, "maximum"))
                grades[row.number] = grade.replace(".", ",") if has_comma else grade
            entered.add(result.student)
        for result in graded.results:
            if _has_mark(result) and result.student not in entered:
                message = _("Moodle: no single row of the worksheet fits {name}. Enter this grade by hand.")
                warnings.append(message.format(name=result.student.name))
        text, encoding = decode_text(self._content, self._table.name)
        filled = _with_cells(text, self._table.sheet.delimiter, self._columns["grade"], grades)
        replace_file(path, filled.encode(encoding))
        return warnings

    def _cell(self, row: Row, kind: str) -> str:
        return row.cells[self._columns[kind]] if kind in self._columns else ""

    def _maximum(self, row: Row, faults: list[str]) -> float:
        try:
            maximum = self._table.number(row, self._columns["maximum"]) or 0
        except InputError:
            maximum = 0
        if maximum <= 0 or row.spills:
            message = _("{place}: the maximum grade cannot be read. Download the worksheet again.")
            faults.append(message.format(place=self._table.place(row, self._columns["maximum"])))
        return maximum

    def _matched(self, graded: LabResults, roster: Roster) -> Iterator[tuple[Row, Result]]:
        """A row is known by the number in its student's folder name, or by a name that fits no other."""
        by_student = {result.student: result for result in graded.results}
        by_number = {result.moodle_id: result for result in graded.results if result.moodle_id}
        numbered = {}
        for row in self._table.rows:
            if result := by_number.get(re.sub(r"\D", "", self._cell(row, "identifier"))):
                # The numbers differ from one assignment to the next, so the name must not say otherwise.
                fitting = roster.find(self._cell(row, "name"), may_lack_patronymic=True)
                if not fitting or result.student in fitting:
                    numbered[row] = result
        yield from numbered.items()
        taken = {result.student for result in numbered.values()}
        named = {
            row: set(roster.find(self._cell(row, "name"), may_lack_patronymic=True)) - taken
            for row in self._table.rows
            if row not in numbered
        }
        counts = Counter(student for students in named.values() for student in students)
        for row, students in named.items():
            if len(students) == 1 and counts[student := students.pop()] == 1:
                yield row, by_student[student]


def _has_mark(result: Result) -> bool:
    """Work that is missing or unreadable gets no zero from the program: that is the instructor's to give."""
    return bool(result.score) or any(value is not None for value in result.manual[:2])


def _with_cells(text: str, delimiter: str, column: int, values: Mapping[int, str]) -> str:
    """CSV text with one column's cells replaced in the rows numbered, from 1. The rest keeps its quoting.

    >>> _with_cells('a,b\\r\\n"x,\\ny",\\r\\n', ",", 1, {2: "1,5"})
    'a,b\\r\\n"x,\\ny","1,5"\\r\\n'
    """
    sign = re.escape(delimiter)
    cells = re.finditer(rf'(?P<cell>(?: *"(?:[^"]|"")*")?[^{sign}\r\n]*)(?P<end>{sign}|\r\n?|\n|\Z)', text)
    parts, row, at = [], 1, 0
    for cell in cells:
        value = values.get(row) if at == column else None
        parts += [
            cell["cell"] if value is None else f'"{value}"' if delimiter in value else value,
            cell["end"],
        ]
        row, at = (row, at + 1) if cell["end"] == delimiter else (row + 1, 0)
    return "".join(parts)
