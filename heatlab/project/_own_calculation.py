"""A project worked out on a student's own answers, and how much of it they may be shown."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from heatlab.course._score import VERDICT_LABELS, Mark
from heatlab.course._steps import Step
from heatlab.course._submission import Submission
from heatlab.course._working import PLACEHOLDER
from heatlab.i18n import _
from heatlab.project._calculation import Block, Calculation, Chapter, Finding, Sheet, rounded
from heatlab.project.task._task_file import Task
from heatlab.reports._blocks import Figure, Heading, Paragraph

# What a formula or a drawing may raise on a number that makes no sense.
FAULTS = (ValueError, ArithmeticError, LookupError)


class _WatchedValues(dict[str, Any]):
    """Tables and figures are not steps, so this is the only way to learn what they were made from."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        super().__init__(values)
        self.read: set[str] = set()

    def __getitem__(self, name: str) -> Any:
        self.read.add(name)
        return super().__getitem__(name)


class OwnCalculation(Calculation):
    """The ``carried`` answers stand in for the results of their steps, and all that follows builds on them.

    A chapter is open once each of its asked steps earns its mark and it reads nothing that hangs on an
    unanswered step or a ``withheld`` name. A table, a figure or a check by another method would give an
    answer away, so a closed chapter shows only what the student found. With ``rules_only`` a finding states
    the broken rule, and not the value that would meet it.
    """

    _store = _WatchedValues
    values: _WatchedValues

    def __init__(
        self,
        task: Task,
        submission: Submission,
        carried: Collection[str],
        withheld: Collection[str] = (),
        *,
        rules_only: bool = False,
    ) -> None:
        super().__init__(task, advises=False)
        self.marks: dict[str, Mark] = {}
        # Figures of the answers alone, for closed chapters, by the chapter's title.
        self.sketches: dict[str, list[Figure]] = {}
        self._submission, self._carried, self._rules_only = submission, carried, rules_only
        self._unknown = set(withheld)
        self._read_by: dict[str, set[str]] = {}

    def begin(self, title: str, key: str = "") -> None:
        self.values.read = self._read_by[title] = set()
        super().begin(title, key)

    def record(self, sheet: Sheet, step: Step, names_read: set[str]) -> None:
        name = step.name
        if mark := self._submission.score.marks.get(name):
            self.marks[name] = mark
        if mark and name in self._carried:
            answer = self._submission.answers[name]
            is_count = isinstance(self.values.get(name), int) and float(answer).is_integer()
            self.values[name] = int(answer) if is_count else answer
        elif mark or names_read & self._unknown:
            self._unknown.add(name)
        super().record(sheet, step, names_read)

    def awaited(self, chapter: Chapter) -> list[Mark]:
        """The chapter's asked steps that earn no mark yet."""
        marks = (self.marks.get(step.name) for step in _steps(chapter))
        return [mark for mark in marks if mark and not mark.points]

    def is_open(self, chapter: Chapter) -> bool:
        self.values.read = set()  # the sections are finished, and later reading is none of theirs
        names = self._read_by[chapter.title] | {step.name for step in _steps(chapter)}
        return not (self.awaited(chapter) or names & self._unknown)

    def shown_values(self) -> dict[str, Any]:
        """The inputs, the answers, and the results that are open or that a right answer rests on."""
        found = set(self.task.given)
        for chapter in filter(self.is_open, self.chapters):
            found |= {step.name for step in _steps(chapter)}
        beneath = {name for name, mark in self.marks.items() if mark.points}
        for step in reversed(self.steps):
            if step.name in beneath:
                written = {place["name"] for place in PLACEHOLDER.finditer(str(step.formula))}
                beneath |= (self.reads[step.name] | written) - self.marks.keys()
        names = (found | beneath) - self._unknown
        values = {
            name: rounded(item, self.values[name]) for name, item in self.quantities.items() if name in names
        }
        return values | {
            name: value for name, value in self._submission.answers.items() if name in self.marks
        }

    def shown(self, chapter: Chapter) -> list[Block]:
        """The blocks of a chapter that give nothing away."""
        is_open, values = self.is_open(chapter), self.shown_values()
        blocks: list[Block] = []
        is_preamble = bool(_steps(chapter))
        for block in chapter.blocks:
            if isinstance(block, Step):
                is_preamble = False
                blocks += self._step(block, values, is_open=is_open)
            elif isinstance(block, Heading):
                if blocks and isinstance(blocks[-1], Heading):
                    blocks.pop()
                blocks.append(block)
            elif isinstance(block, Figure) and (is_open or is_preamble):
                blocks += self._figure(block)
            elif isinstance(block, Finding) and is_open and self._rules_only:
                blocks += [rule for rule in [Finding(block.code, block.rule, "")] if rule not in blocks]
            elif is_open or (is_preamble and isinstance(block, Paragraph)):
                blocks.append(block)
        if blocks and isinstance(blocks[-1], Heading):
            blocks.pop()
        if is_open:
            return blocks
        return [*blocks, *self.sketches.get(chapter.title, ()), Paragraph(_("This section is not finished."))]

    def _step(self, step: Step, values: Mapping[str, Any], *, is_open: bool) -> Iterator[Block]:
        mark = self.marks.get(step.name)
        if step.name in values:
            yield step if is_open else replace(step, note="")
        if mark and step.name not in values:
            yield Paragraph(f"{step.title}: {_('not answered')}.")
        elif mark and mark.verdict != "correct":
            # Or a wrong answer would stand after an equals sign as if it followed from the numbers.
            yield Paragraph(_("Self-check: {verdict}.").format(verdict=_(VERDICT_LABELS[mark.verdict])))

    def _figure(self, figure: Figure) -> Iterator[Figure]:
        read = self.values.read = set()
        with suppress(*FAULTS):
            picture = figure.draw()
            if not read & self._unknown:
                yield Figure(figure.caption, lambda: picture)


def _steps(chapter: Chapter) -> list[Step]:
    return [block for block in chapter.blocks if isinstance(block, Step)]
