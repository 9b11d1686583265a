r"""The step: one definition for the worked example, the self-check, the marks, the key and the report.

>>> area = Step("area_m2", "Surface", "F", "m²", r"\pi \cdot <diameter_mm/1000> \cdot <length_m>",
...             compute=lambda v: math.pi * v.diameter_mm / 1000 * v.length_m)
>>> round(solve([area], {"diameter_mm": 325, "length_m": 600})["area_m2"], 1)
612.6

Labels, notes and hints are marked with ``N_`` and translated when shown.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, TypeAlias

from heatlab.i18n import _, number, quantity, unit_text


class Known:
    """The given values and earlier results, as a step sees them: ``v.length_m`` or ``v["length_m"]``."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values = values
        # Marking learns from this which earlier answers a step builds on.
        self.names_read: set[str] = set()

    def __getitem__(self, name: str) -> Any:
        if name not in self._values:
            raise KeyError(f"{name} is neither a given value nor an earlier step")
        self.names_read.add(name)
        return self._values[name]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._values:
            raise AttributeError(f"{name} is neither a given value nor an earlier step")
        return self[name]

    def peek(self, name: str) -> Any:
        """A value, or None if it is not there, without the step counting as built on it."""
        return self._values.get(name)

    def pick(self, *names: str) -> dict[str, Any]:
        """Several values as keyword arguments: ``function(**v.pick("length_m", "air_c"))``."""
        return {name: self[name] for name in names}


Compute: TypeAlias = Callable[[Known], Any]
# A fixed text, or one that depends on the case at hand.
Wording: TypeAlias = str | Callable[[Known], str]


@dataclass(frozen=True)
class Quantity:
    """What a given value and a step have in common. ``symbol`` is LaTeX; ``unit`` is plain English.

    The unit ``°C`` is a temperature and ``K`` a difference of temperatures. ``options`` maps each
    possible text value to its label. ``about`` fills the ``{fields}`` of the label after translation.
    """

    name: str
    label: str
    symbol: str = ""
    unit: str = ""
    _: KW_ONLY
    options: Mapping[str, str] = field(default_factory=dict)
    about: Mapping[str, Any] = field(default_factory=dict)
    decimals: int | None = None

    @property
    def title(self) -> str:
        """The label in the current language."""
        return _(self.label).format(**self.about) if self.about else _(self.label)

    def text(self, value: Any) -> str:
        """A value of this quantity in plain text, with its unit."""
        if isinstance(value, str):
            return _(self.options[value]) if value in self.options else value
        if isinstance(value, Mapping):
            return "; ".join(f"{_(self.options.get(part, part))}: {number(n)}" for part, n in value.items())
        return quantity(value, self.unit, self.decimals)


@dataclass(frozen=True, kw_only=True)
class Given(Quantity):
    """An input. One that is not ``shown`` stays out of the table of the task."""

    shown: bool = True

    def text(self, value: Any) -> str:
        if isinstance(value, str | Mapping):
            return super().text(value)
        return f"{number(value, self.decimals, significant=6)} {unit_text(self.unit)}".rstrip()


@dataclass(frozen=True)
class Slip:
    """A usual mistake, and the hint that names it without giving the answer away.

    Say what it does in one of three ways: the result comes out ``factor`` times the right one; inputs are
    put in ``scaled``, as in ``{"diameter_mm": 1000}``; or ``compute`` gives the mistaken result.
    """

    name: str
    hint: str
    _: KW_ONLY
    factor: float = 1.0
    scaled: Mapping[str, float] = field(default_factory=dict)
    compute: Compute | None = None

    def result(self, method: Compute, values: Mapping[str, Any]) -> Any:
        """What a student gets who makes this slip in ``method``."""
        if self.scaled:
            values = {**values, **{name: values[name] * scale for name, scale in self.scaled.items()}}
        result = (self.compute or method)(Known(values))
        return result if self.factor == 1 else result * self.factor


@dataclass(frozen=True)
class Step(Quantity):
    """A number to work out from the given values and earlier steps.

    ``formula`` is the LaTeX of the right-hand side. ``<name>`` in it stands for a given value or an earlier
    step, first as its symbol and then as its number; ``<name/1000>`` and ``<name*1000>`` put the number
    in another unit. Write every product with ``\\cdot``, and decimals with a point.

    An answer is right within ``tolerance`` (a share of the value) or ``margin`` (in the step's unit) of
    ``compute`` or of any method in ``also``. ``note`` is a sentence for the worked example; ``hint`` is
    shown for a wrong answer that no slip explains. A step with no ``points`` is shown but not asked, such
    as a value read from a table.
    """

    formula: Wording = ""
    _: KW_ONLY
    compute: Compute
    also: Sequence[Compute] = ()
    tolerance: float = 0.015
    margin: float = 0.0
    slips: Sequence[Slip] = ()
    note: Wording = ""
    hint: str = ""
    points: float = 1

    def agrees(self, answer: Any, value: Any) -> bool:
        """Whether an answer is as good as ``value``."""
        if not math.isfinite(value):
            return False
        return abs(answer - value) <= max((self.tolerance + 1e-9) * abs(value), self.margin)


@dataclass(frozen=True, kw_only=True)
class ChoiceStep(Step):
    """A choice among ``options``; ``compute`` returns the key of the right one."""

    def agrees(self, answer: Any, value: Any) -> bool:
        return bool(answer == value)


@dataclass(frozen=True, kw_only=True)
class LabelStep(ChoiceStep):
    """The parts in ``options`` to find on a scheme; ``compute`` returns each part's number on it."""


@dataclass(frozen=True, kw_only=True)
class DesignStep(ChoiceStep):
    """A choice with many right answers, on which later steps are worked. ``compute`` returns a good one.

    ``read`` makes a choice of a plain value, or raises InputError. ``broken`` names the rules that the
    choice among the values breaks, and ``worded`` puts a choice in words.
    """

    read: Callable[[Any], Any]
    broken: Callable[[Known], Sequence[str]]
    worded: Callable[[Any], str] | None = None

    def text(self, value: Any) -> str:
        return self.worded(value) if self.worded else super().text(value)


def solve(steps: Iterable[Step], given: Mapping[str, Any]) -> dict[str, Any]:
    """The given values and the result of every step, by name. A design choice in ``given`` stands."""
    values = dict(given)
    known = Known(values)
    for step in steps:
        if not (isinstance(step, DesignStep) and step.name in given):
            values[step.name] = step.compute(known)
    return values
