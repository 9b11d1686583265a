"""An instructor's set of tickets and its key, as two Word files."""

import hashlib
import os
import secrets
from collections.abc import Sequence
from pathlib import Path

from heatlab.course._cards import notice_card
from heatlab.course._showing import in_notebook, show
from heatlab.course._steps import Step
from heatlab.course._variants import Variant
from heatlab.course.problems._attempt import Case, with_unit
from heatlab.course.problems._problem import MARGIN_K
from heatlab.course.problems._tickets import PROBLEM_POINTS, QUESTION_POINTS, Item, draw_ticket
from heatlab.errors import InputError
from heatlab.i18n import _, number, pgettext
from heatlab.panels._questions import Question
from heatlab.reports._equations import equation_lines
from heatlab.reports._saving import save_report
from heatlab.reports._word import WordDocument

MOST_TICKETS = 200


def write_tickets(
    count: int | None, *, folder: str | os.PathLike[str] = ".", series: str = ""
) -> tuple[Path, Path] | None:
    """Write ``count`` tickets to one Word file and their key to another. ``None`` only says what to enter.

    The same ``series`` gives the same tickets. Without one the set is new, and its key states the series.
    Outside a notebook this returns the two files.
    """
    if count is None:
        show(notice_card(_("Put the number of tickets in place of None, and run the cell.")))
        return None
    if type(count) is not int or not 1 <= count <= MOST_TICKETS:
        message = _("The number of tickets is {count!r}, but must be a whole number from 1 to {most}.")
        raise InputError(message.format(count=count, most=MOST_TICKETS))
    series = str(series).strip() or secrets.token_hex(4)
    variants = [Variant(number=place, course_key=series) for place in range(1, count + 1)]
    tickets = [draw_ticket(variant) for variant in variants]
    # The label pairs tickets with their key, and keeps a new set off an old one's files. It hides the series.
    label = hashlib.sha256(variants[0].seed.encode()).hexdigest()[:6].upper()
    place = Path(folder).expanduser()
    names = (_("tickets_{label}"), _("tickets_{label}_key"))
    paper_path, key_path = (place / f"{name.format(label=label)}.docx" for name in names)
    # The key goes first: tickets are of no use without it.
    key = save_report(key_path, _key(tickets, label, series))
    paper = save_report(paper_path, _paper(tickets, label))
    show(
        notice_card(
            _("The tickets are in {tickets}, and their key is in {key}.").format(
                tickets=paper.name, key=key.name
            ),
            _("Folder: {folder}").format(folder=paper.resolve().parent),
        )
    )
    return None if in_notebook() else (paper, key)


def _document(title: str) -> WordDocument:
    return WordDocument(title=title, author="")


def _line(
    document: WordDocument, text: str, *, lead: str = "", before_pt: int = 0, keep: bool = False
) -> None:
    """In the tables' small type, so that a ticket fits on one sheet."""
    paragraph = document.paragraph(text, "Table Text", lead=lead, before_pt=before_pt)
    paragraph.alignment, paragraph.paragraph_format.keep_with_next = 0, keep


def _title(place: int, label: str) -> str:
    return _("Heat supply. Ticket {number}, set {label}").format(number=place, label=label)


def _letter(index: int) -> str:
    return pgettext("letters of options", "abcdefgh")[index]


def _scoring() -> str:
    return _(
        "Points: {problem} for a problem, shared equally among its answers, and {question} for a question."
    ).format(problem=PROBLEM_POINTS, question=QUESTION_POINTS)


def _listed(texts: Sequence[str]) -> str:
    return "; ".join(text[0].lower() + text[1:] if text[1:2].islower() else text for text in texts) + "."


def _paper(tickets: Sequence[Sequence[Item]], label: str) -> bytes:
    document = _document(_("Exam tickets"))
    for place, items in enumerate(tickets, 1):
        document.paragraph(_title(place, label), "Heading 1")
        _line(document, f"{_('Student')}: {'_' * 40}   {_('Group')}: {'_' * 12}")
        _line(document, _scoring(), before_pt=4)
        for position, item in enumerate(items, 1):
            task = item.task
            if isinstance(task, Case):
                _line(
                    document,
                    _(task.lab.introduction),
                    lead=f"{position}. {_(task.lab.title)}.",
                    before_pt=8,
                    keep=True,
                )
                stated = [
                    f"{each.title}: " + each.text(task.values[each.name]).replace(" ", "\u00a0")
                    for each in task.stated
                ]
                _line(document, _listed(stated), lead=_("Given:"), keep=True)
                _line(
                    document, _listed([with_unit(step) for step in task.lab.asked.values()]), lead=_("Find:")
                )
                continue
            _line(document, task.text, lead=f"{position}.", before_pt=8, keep=True)
            for index, option in enumerate(task.options):
                _line(document, f"{_letter(index)}) {option.answer}", keep=index < len(task.options) - 1)
    return document.content()


def _key(tickets: Sequence[Sequence[Item]], label: str, series: str) -> bytes:
    title = _("Key to the tickets of set {label}").format(label=label)
    document = _document(title)
    document.paragraph(title, "Heading 2")
    again = _("Series: {series}. It writes this set again, so keep it from students.")
    limits = _(
        "The workbook accepts a number within {share} %, a temperature within {margin} K, and"
        " a right method on an earlier wrong answer."
    )
    _line(document, again.format(series=series))
    _line(
        document, f"{_scoring()} {limits.format(share=number(100 * Step.tolerance), margin=number(MARGIN_K))}"
    )
    for place, items in enumerate(tickets, 1):
        document.paragraph(_title(place, label), "Heading 2").paragraph_format.page_break_before = place > 1
        letters = [
            f"{position} – {_letter([option.is_right for option in item.task.options].index(True))}"
            for position, item in enumerate(items, 1)
            if isinstance(item.task, Question)
        ]
        _line(document, f"{'; '.join(letters)}.", lead=_("Questions:"))
        for position, item in enumerate(items, 1):
            if isinstance(item.task, Case):
                _line(document, _(item.task.lab.title), lead=f"{position}.", before_pt=8, keep=True)
                for index, working in enumerate(item.task.workings(), 1):
                    _line(document, f"{working.title}: {working.text}", keep=True)
                    document.equation(equation_lines(working.parts), f"{position}.{index}")
    return document.content()
