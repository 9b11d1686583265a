"""The semester's sheet: students by labs, with a total, pass or fail and a five-point mark, by group."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from heatlab.grading.intake._roster import Student
from heatlab.grading.pages._markup import Content, Html, table, tag
from heatlab.grading.record._rules import SemesterRules
from heatlab.i18n import _, number, pgettext


class Column(NamedTuple):
    """One lab. ``points`` is None for a student who has neither work nor a mark."""

    name: str
    title: str
    weight: float
    most: float
    points: Sequence[float | None]
    awaiting: Sequence[bool]

    @property
    def heading(self) -> str:
        """Such as "Lab 2", if the title begins so."""
        start = self.title.partition(". ")[0]
        return start if len(start) <= 30 else self.name


class Line(NamedTuple):
    student: Student
    points: list[float | None]
    total: float
    mark: int
    to_mark: int

    @property
    def outcome(self) -> str:
        return pgettext("semester", "pass") if self.mark > 2 else pgettext("semester", "fail")

    @property
    def mark_in_words(self) -> str:
        return {
            5: pgettext("semester", "excellent"),
            4: pgettext("semester", "good"),
            3: pgettext("semester", "satisfactory"),
            2: pgettext("semester", "unsatisfactory"),
        }[self.mark]


class SemesterSheet:
    def __init__(self, students: Sequence[Student], columns: Sequence[Column], rules: SemesterRules) -> None:
        self.columns, self.rules = columns, rules
        self.groups: dict[str, list[Line]] = defaultdict(list)
        for place, student in enumerate(students):
            self.groups[student.group].append(self._line(student, place))

    def _line(self, student: Student, place: int) -> Line:
        points, rules = [column.points[place] for column in self.columns], self.rules
        weighted = [
            (column.weight, 100 * (each or 0) / (column.most or 1))
            for column, each in zip(self.columns, points, strict=True)
            if column.weight
        ]
        # The mark follows from the total as it is shown.
        total = _rounded(
            sum(weight * share for weight, share in weighted)
            / (sum(weight for weight, _share in weighted) or 1)
        )
        has_each = all(_rounded(share) >= rules.each_lab for _weight, share in weighted)
        mark = 2 + has_each * sum(total >= least for least in (rules.three, rules.four, rules.five))
        return Line(student, points, total, mark, sum(column.awaiting[place] for column in self.columns))

    def _headers(self) -> list[str]:
        form = _("{lab} (out of {most}, weight {weight})")
        labs = (
            form.format(lab=each.heading, most=number(each.most), weight=number(each.weight))
            for each in self.columns
        )
        outcome, mark = pgettext("semester", "Result"), pgettext("semester", "Mark")
        return [_("Student"), *labs, _("Total, %"), outcome, mark, _("In words"), _("Conclusions to mark")]

    def sheets(self) -> dict[str, list[list[Any]]]:
        """A workbook's sheets: one for each group, and the rules."""
        sheets: dict[str, list[list[Any]]] = {}
        for group, lines in self.groups.items():
            rows = [
                [
                    place,
                    line.student.name,
                    *line.points,
                    line.total,
                    line.outcome,
                    line.mark,
                    line.mark_in_words,
                    line.to_mark or None,
                ]
                for place, line in enumerate(lines, 1)
            ]
            sheets[group or _("Students")] = [["№", *self._headers()], *rows]
        labs = [[column.title, column.most, column.weight] for column in self.columns]
        title = _("Rules") + " " * (_("Rules") in sheets)
        return sheets | {title: [[_("Lab"), _("Maximum"), _("Weight")], *labs, [self.rules.text()]]}

    def html(self) -> Iterator[Content]:
        yield tag("p", self.rules.text(), css="hint")
        headers = self._headers()
        del headers[-2]
        numbers = [*range(1, len(self.columns) + 2), len(headers) - 1]
        for group, lines in self.groups.items():
            yield tag("h3", group) if group else None
            yield tag("div", table(headers, map(_cells, lines), numbers=numbers), css="sheet")


def _cells(line: Line) -> list[Content]:
    points = ("—" if each is None else number(each) for each in line.points)
    outcome: Html = tag("b", line.outcome, css="correct" if line.mark > 2 else "wrong")
    return [
        line.student.name,
        *points,
        number(line.total, 1),
        outcome,
        str(line.mark),
        str(line.to_mark or ""),
    ]


def _rounded(percent: float) -> float:
    """To a tenth, with a half going up."""
    return round(percent + 1e-9, 1)
