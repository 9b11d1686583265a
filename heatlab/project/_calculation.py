"""A project as it is being worked out: its steps, their values, and the text that they stand in."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from heatlab.course._steps import Given, Known, Quantity, Step
from heatlab.course._working import PLACEHOLDER
from heatlab.errors import InputError
from heatlab.i18n import N_, _, number, unit_text
from heatlab.project._design_rules import RULES
from heatlab.project.task._keys import PARTS
from heatlab.project.task._task_file import Task
from heatlab.reports._blocks import Figure, Heading, Paragraph, Table

_OF_A_SUBJECT = N_("{quantity} ({subject})")
MOST_TERMS = 12  # a longer sum is written with Σ
_ALWAYS_USED = ("city", "system", "laying", "supply_c", "return_c", "main_limit_pa_m", "branch_limit_pa_m")


@dataclass(frozen=True)
class Finding:
    """Something in the design that does not work, and what to change. ``code`` names its kind.

    ``text`` is plain engineering prose, while ``remedy`` speaks in the keys of the task file.
    ``task.changed(**finding.changes)`` follows the remedy. ``sections`` are those at fault, if any.
    """

    code: str
    text: str
    remedy: str
    changes: Mapping[str, Any] = field(default_factory=dict, hash=False)
    sections: tuple[int, ...] = ()

    @property
    def rule(self) -> str:
        """The design rule that is broken, as a sentence."""
        return _(RULES[self.code]) if self.code in RULES else ""

    def __str__(self) -> str:
        return f"{self.text} {self.remedy}".rstrip()


Block: TypeAlias = Heading | Paragraph | Step | Table | Figure | Finding


@dataclass
class Chapter:
    title: str
    blocks: list[Block] = field(default_factory=list)
    key: str = ""


class Calculation:
    """Steps are solved as they are added, since what comes next depends on their results.

    Its texts and symbols are in the language that is current while it is built. Unless it ``advises``,
    findings whose remedies take a search have none. ``progress`` hears each chapter's title.
    """

    _store: type[dict[str, Any]] = dict

    def __init__(
        self, task: Task, *, advises: bool = True, progress: Callable[[str], None] | None = None
    ) -> None:
        self.task, self.advises, self._progress = task, advises, progress
        self._sheets: dict[str, Sheet] = {}
        self._read: set[str] = set()
        self.values = self._store(task.given)
        self.quantities: dict[str, Quantity] = {}
        self.reads: dict[str, set[str]] = {}
        self.chapters: list[Chapter] = []
        self.whole = Sheet(self)
        self.steam = Sheet(self, "steam_", subject=_("steam line"))
        self.substation = Sheet(self, "substation_")
        self.consumers = {
            n: Sheet(self, f"consumer{n}_", n, task.given[f"consumer{n}_name"]) for n in task.consumers
        }
        self.sections = {
            n: Sheet(self, f"section{n}_", n, _("section {number}").format(number=n)) for n in task.sections
        }
        owners = {
            "steam": [self.steam],
            "consumer": self.consumers.values(),
            "section": self.sections.values(),
        }
        for table, part in PARTS.items():
            for sheet in owners.get(table, [Sheet(self, part.prefix)]):
                for key in part.keys:
                    if sheet.prefix + key.name in task.given:
                        given = sheet.describe(
                            Given, key.name, _(key.label), key.symbol, key.unit, options=key.options
                        )
                        self.quantities[given.name] = given
                        self._sheets[given.name] = sheet

    @property
    def steps(self) -> list[Step]:
        return [item for item in self.quantities.values() if isinstance(item, Step)]

    @property
    def findings(self) -> list[Finding]:
        return [block for chapter in self.chapters for block in chapter.blocks if isinstance(block, Finding)]

    def chapter(self, key: str) -> Chapter:
        return {chapter.key: chapter for chapter in self.chapters}[key]

    def sheet_of(self, name: str) -> "Sheet":
        """The sheet that a step or a given value belongs to."""
        return self._sheets[name]

    def is_used(self, name: str) -> bool:
        """Whether an input bears on this project, or was at least written in its task."""
        return name in self.task.written or name in self._read or name in _ALWAYS_USED

    def record(self, sheet: "Sheet", step: Step, names_read: set[str]) -> None:
        self.quantities[step.name], self.reads[step.name], self._sheets[step.name] = step, names_read, sheet
        self._read |= names_read
        self.add(step)

    def again(self, changes: Mapping[str, Any], *wanted: str) -> dict[str, Any]:
        """The values with some of them replaced. Only what the ``wanted`` need is brought up to date."""
        needed = set(wanted)
        for name in reversed(self.reads):
            if name in needed:
                needed |= self.reads[name]
        values, stale = {**self.values, **changes}, set(changes)
        for step in self.steps:
            if step.name in needed and step.name not in changes and stale & self.reads[step.name]:
                values[step.name] = step.compute(Known(values))
                stale.add(step.name)
        return values

    def any_symbol(self, name: str) -> str:
        """The symbol of a consumer's or a section's quantity, with i in place of its number."""
        return re.sub(r"\d+}$", "i}", self.quantities[name].symbol)

    def begin(self, title: str, key: str = "") -> None:
        self.chapters.append(Chapter(title, key=key))
        if self._progress:
            self._progress(title)

    def add(self, *blocks: Block) -> None:
        self.chapters[-1].blocks += blocks

    def tabulate(
        self, caption: str, first: str, sheets: Sequence["Sheet"], columns: Mapping[str, str]
    ) -> None:
        """A table with a row for each sheet. ``columns`` maps a step's name to its heading.

        A column that no sheet has is left out.
        """
        columns = {name: title for name, title in columns.items() if any(sheet.has(name) for sheet in sheets)}

        def header(name: str) -> str:
            unit = next(
                (self.quantities[sheet.prefix + name].unit for sheet in sheets if sheet.has(name)), ""
            )
            return with_unit(columns[name], unit)

        def cell(sheet: Sheet, name: str) -> str:
            value = sheet.v[name] if sheet.has(name) else "—"
            if isinstance(value, str):
                return value
            return number(rounded(self.quantities[sheet.prefix + name], value))

        rows = [
            [str(sheet.index) if sheet.kind == "section" else sheet.subject]
            + [cell(sheet, name) for name in columns]
            for sheet in sheets
        ]
        self.add(Table(caption, [first, *map(header, columns)], rows))


def rounded(item: Quantity, value: Any) -> Any:
    """A result without the digits that mean nothing to an engineer. An input stays as it was given."""
    if isinstance(item, Given) or not isinstance(value, float):
        return value
    if item.unit in ("°C", "K") or (item.unit in ("%", "mm", "kW", "W/m", "Pa/m", "MPa") and value >= 10):
        return round(value, 1)
    if abs(value) < 1:
        return float(f"{value:.3g}")
    return round(value, 2) if item.unit in ("%", "kW", "m", "m²", "m³", "m³/h", "kN", "t") else value


def with_unit(heading: str, unit: str) -> str:
    return f"{heading}, {unit_text(unit)}" if unit else heading


def own_title(item: Quantity) -> str:
    """A title without its consumer or section, for use under a heading that names it."""
    return str(item.about.get("quantity") or item.title)


class Sheet:
    """The steps of one consumer, one section, the steam line or the whole system.

    A name in its formulas is its own if it has one such, and otherwise the whole project's.
    """

    def __init__(self, calculation: Calculation, prefix: str = "", index: int = 0, subject: str = "") -> None:
        self._calculation = calculation
        self.prefix, self.index, self.subject = prefix, index, subject
        self.kind = prefix.rstrip("0123456789_") if index else ""
        self.v = self.scoped(calculation.values)

    def scoped(self, values: Mapping[str, Any] | Known) -> "_Scoped":
        """The values under this sheet's short names."""
        return _Scoped(values, self._full_name)

    def has(self, name: str) -> bool:
        return self.prefix + name in self._calculation.quantities

    def _full_name(self, name: str) -> str:
        return self.prefix + name if self.has(name) else name

    def describe(
        self, kind: Callable[..., Any], name: str, label: str, symbol: str, unit: str, **more: Any
    ) -> Any:
        """A Given or a Step of this sheet. A ``symbol`` such as ``Q[h]`` has a plain subscript."""
        letter, _mark, subscript = _(symbol).removesuffix("]").partition("[")
        lower = [rf"\text{{{subscript}}}"] * bool(subscript) + [str(self.index)] * bool(self.index)
        symbol = f"{letter}_{{{','.join(lower)}}}" if letter and lower else letter
        if self.subject:
            label, more["about"] = _OF_A_SUBJECT, {"quantity": label, "subject": self.subject}
        return kind(self.prefix + name, label, symbol, unit, **more)

    def step(
        self,
        name: str,
        label: str,
        symbol: str,
        unit: str,
        formula: str,
        compute: Callable[[Any], Any],
        note: str = "",
    ) -> Any:
        """Add a step and return its value."""
        calculation = self._calculation

        def in_full(place: re.Match[str]) -> str:
            return place[0].replace(place["name"], self._full_name(place["name"]), 1)

        step = self.describe(
            Step,
            name,
            label,
            symbol,
            unit,
            formula=PLACEHOLDER.sub(in_full, formula),
            compute=lambda known: compute(self.scoped(known)),
            note=note,
        )
        try:
            calculation.values[step.name] = step.compute(known := Known(calculation.values))
        except InputError as fault:
            raise InputError(
                ": ".join(filter(None, (calculation.task.name, step.title, str(fault))))
            ) from None
        calculation.record(self, step, known.names_read)
        return calculation.values[step.name]

    def total(
        self, name: str, label: str, symbol: str, unit: str, terms: Sequence[str], note: str = ""
    ) -> Any:
        """Add a step that sums those of the named values that exist."""
        present = [term for term in map(self._full_name, terms) if term in self._calculation.quantities]
        formula = " + ".join(f"<{term}>" for term in present)
        if len(present) > MOST_TERMS:
            formula = rf"\sum {self._calculation.any_symbol(present[0])}"
        return self.step(
            name, label, symbol, unit, formula, lambda v: sum((v[term] for term in present), 0.0), note
        )


class _Scoped:
    def __init__(self, values: Mapping[str, Any] | Known, full_name: Callable[[str], str]) -> None:
        self._values, self._full_name = values, full_name

    def __getitem__(self, name: str) -> Any:
        return self._values[self._full_name(name)]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return self[name]


def calls(function: Callable[..., Any], *same: str, **renamed: str | float) -> Callable[[Any], Any]:
    """A step's arithmetic: ``function`` of the values named ``same`` and ``argument="value's name"``."""

    def compute(v: Any) -> Any:
        others = {argument: v[name] if isinstance(name, str) else name for argument, name in renamed.items()}
        return function(**{name: v[name] for name in same}, **others)

    return compute


def field_of(compute: Callable[[Any], Any], name: str) -> Callable[[Any], Any]:
    """One field of a result that has several."""
    return lambda v: getattr(compute(v), name)
