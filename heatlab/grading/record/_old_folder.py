"""A results folder with no record, as release 0.1 left it: its reports are read back into one."""

import json
import re
import shutil
from collections import Counter, defaultdict
from contextlib import suppress
from html import unescape
from pathlib import Path
from typing import Any, cast

from heatlab.course._definition import Lab
from heatlab.course._records import collect
from heatlab.course._registry import LAB_NAMES, load_lab
from heatlab.course._score import Mark, Score, Verdict
from heatlab.errors import InputError
from heatlab.files._tables import Row, Table, read_sheets, read_table
from heatlab.grading import _gradebook
from heatlab.grading._manual_marks import FILE_NAME, files_in
from heatlab.grading._moodle import Worksheet
from heatlab.grading._results import STATUS_LABELS, Result, Status, graded_steps
from heatlab.grading.intake._roster import Roster, Student
from heatlab.grading.pages._feedback_page import feedback_path
from heatlab.grading.record._enrolment import enrol
from heatlab.grading.record._filing import FROM_REPORTS, file_outline, file_worksheet
from heatlab.grading.record._log import BACKUPS, SEMESTER, Record
from heatlab.grading.record._old_pages import (
    OldMark,
    marks_on,
    pairs_in,
    part_of,
    read_page,
    texts_in,
    under_heading,
    unmatched_on,
)
from heatlab.grading.record._packing import pack, stand_in, stand_in_step, text_key
from heatlab.grading.record._standing import ANY_TEXT, LabStandings, outlined
from heatlab.i18n import LANGUAGES, N_, _, using_language

KEPT_REPORTS = f"{BACKUPS}/reports-before-the-record"

_NEEDED = ("student", "lab", "points", "max_points", "status")
_FIRST_STEP_COLUMN, _COLUMNS_AFTER_STEPS = 5, 3


def has_old_reports(folder: Path) -> bool:
    return (folder / _gradebook.GRADES).exists()


def read_old_folder(record: Record) -> None:
    """Fill a new record from the folder's reports, and keep a copy of those."""
    folder = record.folder
    table = _grades(folder / _gradebook.GRADES)
    rows: dict[str, list[_GradeRow]] = defaultdict(list)
    for row in (_GradeRow(table, each) for each in table.rows):
        rows[row["lab"]].append(row)
    students = dict.fromkeys(row.student for some in rows.values() for row in some)
    numbers = enrol(record, Roster(students), lambda _sentence: None)
    class_page, keys = read_page(folder / _gradebook.CLASS_PAGE), _course_keys(folder)
    sections = class_page.partition('<h2 id="semester"')[0].split("<h2")[1:][-len(rows) :]
    for place, (name, some) in enumerate(rows.items()):
        pages = [part_of(read_page(folder / feedback_path(row.student)), place) for row in some]
        by_step = _workbook_marks(folder, name)
        marks = [_old_marks(row, page, by_step) for row, page in zip(some, pages, strict=True)]
        section = sections[place] if place < len(sections) else ""
        lab = load_lab(name) if name in LAB_NAMES else _own_lab(name, some, marks, section)
        file_outline(record, lab)
        if name in keys:
            record.put(SEMESTER, "course_key", keys[name], subject=name)
        for row, page, old_marks in zip(some, pages, marks, strict=True):
            result = _result(row, page, section, keys.get(name, ""))
            if old_marks:
                result.score = _score(lab, old_marks, result.evidence.pop("conclusion"))
            _file(record, lab, row, result, numbers[row.student])
    for label, reason in unmatched_on(class_page):
        record.put(SEMESTER, "unmatched", {"reason": reason, "source": "", "labs": [*rows]}, subject=label)
    _keep_reports(folder)
    if len(rows) == 1:
        with suppress(InputError):
            _take_worksheet(record, next(iter(rows)), Worksheet(folder / _gradebook.MOODLE))
    if not record.get(SEMESTER, "last_worksheet"):  # it could not follow the record, and a copy is kept
        (folder / _gradebook.MOODLE).unlink(missing_ok=True)


def _take_worksheet(record: Record, lab: str, worksheet: Worksheet) -> None:
    """It may be left over from a lab that was graded in the folder before this one."""
    graded = LabStandings(record, outlined(record, lab)).graded
    numbers = {each.moodle_id for each in graded.results} - {""}
    filled, _warnings = worksheet.filled(graded, Roster(each.student for each in graded.results))
    if 2 * len(numbers & worksheet.participants()) > len(numbers) or filled == worksheet.content:
        file_worksheet(record, lab, worksheet, {})


class _GradeRow:
    def __init__(self, table: Table, row: Row) -> None:
        self._table, self._row = table, row
        name = self["student"]
        namesake = re.fullmatch(r"(.+) \(.+\)", name)
        self.student = Student(name, self["group"], listed_name=namesake[1] if namesake else "")
        if self["status"] not in STATUS_LABELS or not (name and self["lab"]):
            raise _not_ours(table.place(row))

    def __getitem__(self, header: str) -> str:
        cells = dict(zip(self._table.headers, self._row.cells, strict=True))
        return re.sub(r"^'(?=[=+@-])", "", cells.get(header, ""))

    def number(self, header: str) -> float | None:
        try:
            return float(self[header].replace(",", ".")) if self[header] else None
        except ValueError:
            raise _not_ours(self._table.place(self._row, self._table.headers.index(header))) from None

    @property
    def automatic_points(self) -> float:
        return self.number("automatic_points" if self["automatic_points"] else "points") or 0


def _grades(path: Path) -> Table:
    try:
        return read_table(path, is_heading=lambda text: text in _NEEDED, min_headings=len(_NEEDED))
    except InputError:
        raise _not_ours(str(path)) from None


def _not_ours(place: str) -> InputError:
    message = _(
        "{place}: this is not as heatlab wrote it, so its marks cannot be taken over. "
        "Mend the file, or choose another folder."
    )
    return InputError(message.format(place=place))


def _workbook_marks(folder: Path, lab: str) -> dict[str, list[OldMark]]:
    """The points by step, for students whose feedback page has been taken away."""
    with suppress(InputError, OSError, ValueError, StopIteration):
        header, *rows = next(
            each for each in read_sheets(folder / _gradebook.WORKBOOK) if each.name == lab
        ).rows
        columns = range(_FIRST_STEP_COLUMN, len(header) - _COLUMNS_AFTER_STEPS)
        points = {
            row[0]: [
                float(cell or 0) for cell in [*row, *[""] * len(header)][_FIRST_STEP_COLUMN : columns.stop]
            ]
            for row in rows
        }
        most = [max(each) or 1 for each in zip(*points.values(), strict=True)]
        return {
            name: [
                (header[column], "", "correct" if earned else "wrong", "", top)
                for column, earned, top in zip(columns, some, most, strict=True)
            ]
            for name, some in points.items()
        }
    return {}


def _old_marks(row: _GradeRow, page: str, by_step: dict[str, list[OldMark]]) -> list[OldMark]:
    """The fullest account of the marks that adds up to the points in grades.csv."""
    if row["status"] not in ("graded", "timeout"):
        return []
    for marks in (marks_on(page), by_step.get(row.student.name, [])):
        earned = sum(mark[4] for mark in marks if mark[2] in ("correct", "follow_through"))
        if marks and abs(earned - row.automatic_points) < 1e-6:
            return marks
    return [(_("Points from the earlier gradebook"), "", "correct", "", row.automatic_points)]


def _score(lab: Lab, old_marks: list[OldMark], conclusion: str) -> Score:
    """Steps are known by their order or, where the lab has since got more or fewer, by their titles."""
    steps = graded_steps(lab)
    names: dict[str, str] = {}
    for language in LANGUAGES:
        with using_language(language):
            names |= {step.title: step.name for step in steps}
    marks = {}
    for place, (title, answer, verdict, hint, most) in enumerate(old_marks):
        name = steps[place].name if len(steps) == len(old_marks) > 1 else names.get(title, f"former_{place}")
        name = f"former_{place}" if name in marks else name
        marks[name] = Mark(stand_in_step(name, title, most), cast(Verdict, verdict), answer, hint)
    return Score(marks, conclusion=conclusion)


def _own_lab(name: str, rows: list[_GradeRow], marks: list[list[OldMark]], section: str) -> Lab:
    most = rows[0].number("max_points") or 0
    given = [points for row in rows if (points := row.number("conclusion_points")) is not None]
    stated = re.search(r'</i><div class="hint">\D*0\D+([\d.,]+) ', section)
    conclusion_points = float(stated[1].replace(",", ".")) if stated else max([Lab.conclusion_points, *given])
    fullest = max(marks, key=len)
    automatic = most - (conclusion_points if given else 0)
    steps = [[f"step_{place}", mark[0], mark[4]] for place, mark in enumerate(fullest)]
    if abs(sum(cast(float, step[2]) for step in steps) - automatic) > 1e-6:
        steps = [["step_0", _("Points from the earlier gradebook"), automatic]]
    outline = {
        "title": next(iter(texts_in(">(.*?)</h2>", section)), name),
        "steps": steps,
        "conclusion": next(iter(texts_in("<i>(.*?)</i>", section)), ""),
        "conclusion_points": conclusion_points,
    }
    return stand_in(name, outline)


def _result(row: _GradeRow, page: str, section: str, course_key: str) -> Result:
    result = Result(
        row.student, row.student.variant(course_key), cast(Status, row["status"]), file=row["file"]
    )
    result.flags = list(filter(None, row["flags"].split(_gradebook.BETWEEN_FLAGS)))
    result.notices = texts_in('<p class="notice">(.*?)</p>', page) if result.status != "missing" else []
    result.errors = texts_in("<li>(.*?)</li>", page)
    participant = re.search(r"_(\d+)_assignsubmission_", result.file)
    result.moodle_id = participant[1] if participant else ""
    written = re.findall(r"<section><div><a [^>]*>([^<]*)</a>.*?<blockquote>([^<]*)<", section, re.DOTALL)
    texts = [unescape(text) for name, text in written if unescape(name) == row.student.name]
    texts += texts_in("<blockquote>(.*?)</blockquote>", under_heading(N_("Conclusion"), page))
    given = pairs_in(page.rpartition("<h3>")[2])
    result.evidence = {"given": {result.variant.seed: given}, "conclusion": next(iter(texts), "")}
    result.evidence["text_is_lost"] = not (page or section)
    return result


def _file(record: Record, lab: Lab, row: _GradeRow, result: Result, place: int) -> None:
    points, adjustment = row.number("conclusion_points"), row.number("adjustment")
    total = min(
        max(result.automatic_points + (points or 0) + (adjustment or 0), 0), row.number("max_points") or 0
    )
    if abs(total - (row.number("points") or 0)) > 1e-6:
        flag = _("The earlier grades.csv had {points} points, which its other columns do not add up to.")
        result.flags.append(flag.format(points=row["points"]))
    if result.status != "missing" or result.flags:
        record.put(lab.name, "submission", pack(result), place, FROM_REPORTS)
    for mark in result.score.all_marks if result.score else ():
        record.put(lab.name, "title", mark.step.title, subject=mark.step.name)
    is_known = result.score and not result.evidence["text_is_lost"]
    record.put(
        lab.name, "conclusion", points, place, text_key(result) if is_known else ANY_TEXT, source=FILE_NAME
    )
    if adjustment is not None:
        value = {"points": adjustment, "attempt": FROM_REPORTS if result.score else None}
        record.put(lab.name, "adjustment", value, place, source=FILE_NAME)
    if (points, adjustment) != (None, None):
        record.put(lab.name, "typed", (points, adjustment, ""), place)


def _course_keys(folder: Path) -> dict[str, str]:
    """The reports do not state a lab's key, but most of its kept runs have it."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for path in folder.glob(".runs/*.json"):
        with suppress(OSError, ValueError, KeyError, TypeError):
            records: list[Any] = json.loads(path.read_bytes())["records"]
            for work in collect(records):
                counts[work.lab][work.variant.course_key] += not work.variant.is_demonstration
    usual = {lab: keys.most_common(1)[0] for lab, keys in counts.items()}
    return {lab: key for lab, (key, count) in usual.items() if count > 1 and 2 * count > counts[lab].total()}


def _keep_reports(folder: Path) -> None:
    names = (_gradebook.GRADES, _gradebook.WORKBOOK, _gradebook.CLASS_PAGE, _gradebook.MOODLE)
    for path in (*(folder / name for name in names), *files_in(folder), *folder.glob("feedback/*.html")):
        copy = folder / KEPT_REPORTS / path.relative_to(folder)
        if path.is_file():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
