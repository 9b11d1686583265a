"""What a note is written from, and the cutting of its repeated calculations."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from heatlab.course._steps import Step
from heatlab.course._working import PLACEHOLDER
from heatlab.i18n import N_, _, number
from heatlab.project._calculation import Block, Calculation, Chapter, Finding, own_title, with_unit
from heatlab.reports._blocks import Heading, Paragraph, Table

_MOST_COLUMNS = 4
_ENTRY_NUMBER = re.compile(r"(?:(?<=^consumer)|(?<=^section))\d+")
# What a table's first column is called, a heading for the rest, and what is said of them.
_KINDS = {
    "consumer": (
        N_("Consumer"),
        N_("The other consumers"),
        N_("The other consumers are worked out in the same way."),
    ),
    "section": (
        N_("Section"),
        N_("The other sections"),
        N_("The other sections are worked out in the same way."),
    ),
}


@dataclass(frozen=True)
class Draft:
    """``chapters`` and ``values`` hold all that may be shown of ``work``, which may be less than it has.

    The ``answered`` steps are written out even where they repeat a formula. ``choices`` and ``conclusion``
    are a student's own.
    """

    work: Calculation
    chapters: Sequence[Chapter]
    values: Mapping[str, Any]
    title_page: Mapping[str, str]
    answered: Collection[str] = ()
    is_finished: bool = True
    choices: Table | None = None
    conclusion: Sequence[str] = ()

    @property
    def findings(self) -> list[Finding]:
        return [block for chapter in self.chapters for block in chapter.blocks if isinstance(block, Finding)]


def general_name(name: str) -> str:
    """The same for every consumer or section."""
    return _ENTRY_NUMBER.sub("", name, count=1)


def method_of(step: Step) -> tuple[str, frozenset[str]]:
    """The same for steps that put the same quantities into a formula."""
    places = PLACEHOLDER.finditer(str(step.formula))
    return general_name(step.name), frozenset(general_name(place["name"]) for place in places)


def without_repeats(draft: Draft, chapter: Chapter) -> Iterator[Block]:
    """A chapter with one worked instance of each calculation, and a table for the rest."""
    work = draft.work
    seen, left_out = set(), set()
    by_kind: dict[str, list[Step]] = {}
    for step in (block for block in chapter.blocks if isinstance(block, Step)):
        kind = work.sheet_of(step.name).kind
        by_kind.setdefault(kind, []).append(step)
        method = method_of(step)
        if kind and method in seen and step.name not in draft.answered:
            left_out.add(step.name)
        seen.add(method)
    last_of = {
        steps[-1].name: kind
        for kind, steps in by_kind.items()
        if any(step.name in left_out for step in steps)
    }
    tabulated = {block.header[0] for block in chapter.blocks if isinstance(block, Table)}
    kind_of = {work.sheet_of(step.name).subject: kind for kind in _KINDS for step in by_kind.get(kind, ())}
    headed: list[str] = []
    for place, block in enumerate(chapter.blocks):
        if isinstance(block, Heading) and (kind := kind_of.get(block.subject, "")) in last_of.values():
            headed.append(kind)
            if headed.count(kind) == 1:
                yield block
            elif headed.count(kind) == 2 and _has_more(chapter.blocks[place:], by_kind[kind], left_out):
                yield Heading(_(_KINDS[kind][1]))
        elif isinstance(block, Step):
            if block.name not in left_out and not _is_idle(draft, block):
                yield block
            if kind := last_of.get(block.name, ""):
                yield Paragraph(_(_KINDS[kind][2]))
                if _(_KINDS[kind][0]) not in tabulated:
                    yield _table(draft, kind, by_kind[kind])
        elif not isinstance(block, Finding):
            yield block


def _has_more(blocks: Sequence[Block], steps: Sequence[Step], left_out: Collection[str]) -> bool:
    written = {step.name for step in steps if step.name not in left_out}
    return any(isinstance(block, Step) and block.name in written for block in blocks)


def _is_idle(draft: Draft, step: Step) -> bool:
    """A sum of nothing, such as the process load of a district that has no process."""
    is_nothing = not step.formula and draft.values[step.name] == 0 and step.unit in ("kW", "kg/s", "GJ")
    return is_nothing and step.name not in draft.answered


def _table(draft: Draft, kind: str, steps: Sequence[Step]) -> Table:
    columns = list({general_name(step.name): step for step in steps}.items())[-_MOST_COLUMNS:]
    sheets = sorted({draft.work.sheet_of(step.name) for step in steps}, key=lambda sheet: sheet.index)
    rows = []
    for sheet in sheets:
        found = (draft.values.get(name.replace(f"{kind}_", sheet.prefix, 1)) for name, _step in columns)
        cells = ["—" if value is None else number(value) for value in found]
        rows.append([str(sheet.index) if kind == "section" else sheet.subject, *cells])
    header = [_(_KINDS[kind][0]), *(with_unit(own_title(step), step.unit) for _name, step in columns)]
    caption = _("Results by section") if kind == "section" else _("Results by consumer")
    return Table(own_title(columns[0][1]) if len(columns) == 1 else caption, header, rows)
