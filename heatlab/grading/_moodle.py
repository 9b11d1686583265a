"""Moodle's grading worksheet, with its Grade column filled in and every other character left as it was."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from heatlab._replacing import replace_file
from heatlab.errors import InputError
from heatlab.files._decoding import decode_text, read_bytes
from heatlab.files._tables import NoHeaderError, Row, raise_faults, read_table
from heatlab.grading._csv_cells import QUOTED, with_cells
from heatlab.grading._dates import read_date
from heatlab.grading._results import LabResults, Result
from heatlab.grading.intake._headers import find_columns, heading_of
from heatlab.grading.intake._matching import Unmatched
from heatlab.grading.intake._roster import Roster, Student
from heatlab.i18n import _

_HEADINGS = {
    "identifier": "identifier|идентификатор",
    "name": "full ?name|полное имя|ф ?и ?о",
    "team": "group|групп[аы]",
    "status": "status|статус|состояние",
    "grade": "grade|оценка",
    "maximum": "maximum ?grade|максимальная оценка",
    "changeable": "grade can be changed|оценка может быть изменена",
    "handed_in": "last modified submission|последнее изменение ответ",
}
_LONGEST_CELL_READ = 500
_DRAFT = re.compile("draft|черновик", re.IGNORECASE)
_EXTENSION = re.compile(r"(?:extension granted until|продлено до):(.*?)(?: - |$)", re.IGNORECASE)


class Handing(NamedTuple):
    """What Moodle knows of a submission. The dates are in ISO form, or ""."""

    date: str
    is_draft: bool
    extension: str


def upload_advice() -> str:
    """Moodle takes a grade's date that it cannot parse, such as a Russian one, for an old one."""
    return _(
        "When you upload it, tick “Allow updating records that have been modified more recently in Moodle "
        "than in the spreadsheet”, or Moodle may skip students who already have a grade. If you have changed "
        "anything in Moodle itself, download a new worksheet first."
    )


class Worksheet:
    """A worksheet, checked when it is opened so that a wrong file is refused before any notebook runs."""

    def __init__(self, path: Path | bytes, name: str = "") -> None:
        self.content, name = read_bytes(path, name)
        advice = _(
            "Give the CSV file from Moodle's “Download grading worksheet”, for an assignment graded in "
            "points. It has the columns Full name, Grade and Maximum Grade."
        )
        try:
            self._text, self._encoding = decode_text(self.content, name)
        except InputError as error:
            raise InputError(f"{error} {advice}") from None
        short = _without_long_cells(self._text).encode()
        try:
            table = read_table(short, name=name, is_heading=lambda text: heading_of(text, _HEADINGS))
        except NoHeaderError as error:
            raise InputError(f"{error} {advice}") from None
        self._table, self._columns = table, find_columns(table, _HEADINGS)
        kinds = set(self._columns)
        if not (table.sheet.delimiter and {"grade", "maximum"} <= kinds and {"identifier", "name"} & kinds):
            raise InputError(f"{table.place()}: {advice}")
        message = _("{place}: the maximum grade cannot be read. Download the worksheet again.")
        unread = (row for row in table.rows if row.spills or not self._number(row, "maximum"))
        raise_faults([message.format(place=table.place(row, self._columns["maximum"])) for row in unread])

    def fill(self, graded: LabResults, roster: Roster, path: Path) -> list[str]:
        """Write the filled worksheet to ``path``, and return a warning for each mark that is not in it."""
        content, warnings = self.filled(graded, roster)
        replace_file(path, content)
        return warnings

    def filled(
        self, graded: LabResults, roster: Roster, unmatched: Sequence[Unmatched] = ()
    ) -> tuple[bytes, list[str]]:
        """The filled worksheet, and the warnings."""
        warnings, grades, lowered = [], {}, []
        doubts = {
            found[1]: reason
            for label, reason in unmatched
            if (found := re.search(r"_(\d+)_assignsubmission_", label))
        }
        matched = {
            row: result
            for row, result in self._matched(graded, roster)
            if self._cell(row, "name") or self._participant(row) not in doubts
        }
        for row, result in matched.items():
            name, present = result.student.name, self._number(row, "grade")
            grade = _scaled(graded.points(result) / graded.max_points, self._number(row, "maximum"))
            is_lower = grade < round(present, 2)
            if not _has_mark(result):
                continue
            if self._cell(row, "changeable").casefold() in ("no", "нет"):
                warnings.append(_("Moodle: the grade of {name} is locked.").format(name=name))
            elif not result.score and (is_lower or _lacks_its_work(result)):
                message = _(
                    "Moodle: {name} has your mark but no marked notebook here, so the row is left as it is."
                )
                warnings.append(message.format(name=name))
            else:
                sign = "," if "," in self._cell(row, "maximum") else "."
                grades[row.number] = f"{grade:.2f}".replace(".", sign)
                lowered += [name] * is_lower
        if lowered:
            message = _("Moodle: the new grade is lower than the one in the worksheet for {names}.")
            warnings.append(message.format(names="; ".join(lowered)))
        entered = {result.student for result in matched.values()}
        for result in graded.results:
            if _has_mark(result) and result.student not in entered:
                message = _("Moodle: no single row of the worksheet fits {name}. Enter this grade by hand.")
                warnings.append(message.format(name=result.student.name))
        for row in self._table.rows:
            if row not in matched and (reason := doubts.get(self._participant(row))):
                message = _("Moodle: the row of {participant} is left as it is. {reason}")
                warnings.append(message.format(participant=self._cell(row, "identifier"), reason=reason))
        text = with_cells(self._text, self._table.sheet.delimiter, self._columns["grade"], grades)
        return text.encode(self._encoding), warnings

    def handings(self, graded: LabResults, roster: Roster) -> dict[Student, Handing]:
        """For each student who has a row, what it says of the submission."""

        def date(text: str) -> str:
            moment = read_date(text)
            return moment.isoformat() if moment else ""

        said = {}
        for row, result in self._matched(graded, roster):
            status = self._cell(row, "status")
            extension = date(found[1]) if (found := _EXTENSION.search(status)) else ""
            handed_in = date(self._cell(row, "handed_in"))
            said[result.student] = Handing(handed_in, bool(_DRAFT.match(status)), extension)
        return said

    def participants(self) -> set[str]:
        return set(map(self._participant, self._table.rows))

    def teams(self, roster: Roster) -> dict[str, list[Student]]:
        """The members of each of Moodle's groups, as far as their names are beyond doubt."""
        members: dict[str, list[Student]] = defaultdict(list)
        for row in self._table.rows:
            found = roster.find(self._cell(row, "name"), may_lack_patronymic=True)
            if len(found) == 1 and (team := self._cell(row, "team")):
                members[team] += found
        return dict(members)

    def _cell(self, row: Row, kind: str) -> str:
        return row.cells[self._columns[kind]] if kind in self._columns else ""

    def _participant(self, row: Row) -> str:
        return re.sub(r"\D", "", self._cell(row, "identifier"))

    def _number(self, row: Row, kind: str) -> float:
        """Moodle writes up to five decimals and never groups thousands, so 100,000 is a hundred."""
        found = re.fullmatch(r"\d{1,9}([.,]\d+)?", self._cell(row, kind))
        return float(found[0].replace(",", ".")) if found else 0

    def _matched(self, graded: LabResults, roster: Roster) -> Iterator[tuple[Row, Result]]:
        """A row is known by the number in its student's folder name, or by a name that fits no other."""
        by_student = {result.student: result for result in graded.results}
        sharers = Counter(result.moodle_id for result in graded.results if result.moodle_id)
        by_number = {result.moodle_id: result for result in graded.results if sharers[result.moodle_id] == 1}
        numbered = {}
        for row in self._table.rows:
            if result := by_number.get(self._participant(row)):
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


def _lacks_its_work(result: Result) -> bool:
    """A mark for a conclusion alone: the notebook that it belongs to was graded somewhere else."""
    return result.status == "missing" and result.manual.adjustment is None


def _scaled(share: float, maximum: float) -> float:
    """To two decimals. Moodle skips a grade that rounding has put above the maximum."""
    return min(round(maximum * share, 2), math.floor(round(100 * maximum, 6)) / 100)


def _without_long_cells(text: str) -> str:
    """An online text can be megabytes of anything, and none of it is needed."""
    cells = rf'{QUOTED}|[^",;\t\r\n]++'
    return re.sub(cells, lambda cell: cell[0] if len(cell[0]) <= _LONGEST_CELL_READ else "…", text)
