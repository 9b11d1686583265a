"""The instructor's page: what needs a decision, how the class did, and every written conclusion."""

import os
import statistics
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from urllib.parse import quote

from heatlab.course._definition import Lab
from heatlab.course._observations import observations_html
from heatlab.course._score import Mark
from heatlab.grading._manual_marks import FILE_NAME
from heatlab.grading._results import STATUS_LABELS, Grading, LabResults, Result, out_of
from heatlab.grading.intake._matching import Unmatched
from heatlab.grading.pages._feedback_page import conclusion_mark, feedback_path
from heatlab.grading.pages._key_page import step_title
from heatlab.grading.pages._markup import Content, Html, page, table, tag
from heatlab.i18n import _, number

_MOST_BINS = 16
_MOST_SLIPS = 10
_TALLEST_BAR_REM = 9


def class_page(grading: Grading) -> bytes:
    return class_page_of(grading.unmatched, map(class_part, grading.labs))


def class_page_of(unmatched: Sequence[Unmatched], parts: Content) -> bytes:
    listed = [
        tag("h2", _("Files that match nobody")),
        tag("p", unmatched_advice(), css="notice"),
        table((_("File"), _("Why")), unmatched),
    ]
    return page(_("Class results"), listed if unmatched else None, parts)


def unmatched_advice() -> str:
    return _(
        "These files are not marked. Put each in a folder named after its student, or mend the roster, "
        "and grade again."
    )


def status_counts(graded: LabResults) -> str:
    counts = Counter(result.status for result in graded.results)
    return "; ".join(
        f"{_(label)}: {counts[status]}" for status, label in STATUS_LABELS.items() if counts[status]
    )


def class_part(graded: LabResults, rules: str = "") -> Iterator[Content]:
    scored = [result for result in graded.results if result.score]
    by_step = defaultdict(list)
    for mark in (mark for result in scored if result.score for mark in result.score.all_marks):
        by_step[mark.step.name].append(mark)
    marks = list(by_step.values())
    yield tag("h2", _(graded.lab.title), id=graded.lab.name)
    yield tag("p", status_counts(graded), tag("div", rules), css="quiet")
    if flagged := [result for result in graded.results if result.flags]:
        rows = [(_link(each), [tag("div", flag) for flag in each.flags]) for each in flagged]
        yield [tag("h3", _("Flags for you to judge")), table((_("Student"), _("Flags")), rows)]
    if scored:
        yield [
            tag("h3", _("Score distribution")),
            _distribution([*map(graded.points, scored)], graded.max_points),
        ]
        yield [tag("h3", _("Hardest steps")), _hardest(graded.lab, marks)]
        yield [tag("h3", _("Commonest slips")), _slips(graded.lab, marks)]
    totals = [
        (
            _link(each),
            each.student.group,
            _(STATUS_LABELS[each.status]),
            out_of(graded.points(each), graded.max_points),
        )
        for each in graded.results
    ]
    yield tag("h3", _("Students"))
    yield table((_("Student"), _("Group"), _("Status"), _("Points")), totals, numbers=[3])
    yield _conclusions(graded)


def _link(result: Result) -> Html:
    return tag("a", result.student.name, href=quote(os.fsencode(feedback_path(result.student))))


def _distribution(points: Sequence[float], most: float) -> Content:
    width = int(most // _MOST_BINS) + 1
    counts = Counter(int(value // width) for value in points)

    def column(index: int) -> Html:
        low, high = index * width, min(index * width + width - 1, int(most))
        height = _TALLEST_BAR_REM * counts[index] / max(counts.values())
        bar = tag("div", css="bar", style=f"height: {height:.2f}rem")
        return tag(
            "div", tag("b", str(counts[index] or "")), bar, f"{low}–{high}" if high > low else str(low)
        )

    caption = _("Students by points, rounded down. Mean {mean}, median {median}, maximum {most}.").format(
        mean=number(statistics.fmean(points), 1), median=number(statistics.median(points)), most=number(most)
    )
    return tag("div", map(column, range(int(most // width) + 1)), css="columns"), tag(
        "p", caption, css="hint"
    )


def _hardest(lab: Lab, marks_by_step: Sequence[Sequence[Mark]]) -> Html:
    def share_lost(marks: Sequence[Mark]) -> float:
        return sum(not mark.points for mark in marks) / len(marks)

    def row(marks: Sequence[Mark]) -> Sequence[Content]:
        counts, percent = Counter(mark.verdict for mark in marks), 100 * share_lost(marks)
        bar = tag("div", tag("div", css="bar", style=f"width: {percent:.0f}%"), css="track")
        tallies = (counts["wrong"], counts["missing"], counts["follow_through"], counts["correct"])
        return step_title(lab, marks[0].step), f"{number(percent, 0)} %", bar, *map(str, tallies)

    headers = (
        _("Step"),
        _("Lost the mark"),
        "",
        _("Wrong"),
        _("Not answered"),
        _("Followed through"),
        _("Correct"),
    )
    return table(
        headers, map(row, sorted(marks_by_step, key=share_lost, reverse=True)), numbers=[1, 3, 4, 5, 6]
    )


def _slips(lab: Lab, marks_by_step: Sequence[Sequence[Mark]]) -> Html:
    slipped = (mark for marks in marks_by_step for mark in marks if mark.slip)
    counts = Counter((step_title(lab, mark.step), mark.hint) for mark in slipped)
    if not counts:
        return tag("p", _("No wrong answer is explained by one of the usual slips."))
    rows = [(step, hint, str(count)) for (step, hint), count in counts.most_common(_MOST_SLIPS)]
    return table((_("Step"), _("Slip"), _("Students")), rows, numbers=[2])


def _conclusions(graded: LabResults) -> Iterator[Content]:
    yield tag("h3", _("Written conclusions"))
    advice = _(
        "Mark each from 0 to {most} in the gradebook notebook, or type the marks in {file} "
        "and run heatlab gradebook."
    )
    advice = advice.format(most=number(graded.lab.conclusion_points), file=FILE_NAME)
    yield tag("p", tag("i", _(graded.lab.conclusion)), tag("div", advice, css="hint"))
    written = [each for each in graded.results if each.conclusion or each.evidence.get("observations")]
    for result in sorted(written, key=lambda each: not each.awaits_mark):
        heading = [_link(result), " ", tag("span", conclusion_mark(graded, result), css="hint")]
        text = tag("blockquote", result.conclusion) if result.conclusion else None
        yield tag("section", tag("div", heading), text, observations(result))
    if not written:
        yield tag("p", _("Nobody has written one."))


def observations(result: Result, address: Callable[[str], str] = str) -> Html | None:
    """The student's tables and pictures, folded. ``address`` turns a picture's path into its URL."""
    tables = observations_html(result.evidence.get("observations"))
    pictures = (tag("img", src=address(path), loading="lazy") for path in result.evidence.get("pictures", ()))
    return tag("details", tag("summary", _("Observations")), Html(tables), pictures) if tables else None
