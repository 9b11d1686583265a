"""What an explorer lets its user set. Labels are marked with ``N_`` and translated when shown."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, TypeAlias

from heatlab._checks import checked
from heatlab.errors import RangeError
from heatlab.i18n import _, quantity


@dataclass(frozen=True)
class Slider:
    """A number between ``low`` and ``high``. A ``log`` slider moves by ratios and ignores ``step``.

    An explorer makes it ``whole`` when its function annotates the argument as ``int``.
    """

    name: str
    label: str
    symbol: str
    unit: str
    _: KW_ONLY
    low: float
    high: float
    value: float
    step: float = 0
    log: bool = False
    whole: bool = False

    def accept(self, value: Any) -> float:
        if isinstance(value, str):
            raise RangeError(self.name, _("is {value!r}, but must be a number.").format(value=value))
        amount = float(checked(self.name, value, at_least=self.low, at_most=self.high))
        if self.whole and not amount.is_integer():
            raise RangeError(self.name, _("must be a whole number."))
        return int(amount) if self.whole else amount

    def describe(self, value: float) -> str:
        return f"{_(self.label)}: {quantity(value, self.unit)}"


@dataclass(frozen=True)
class Choice:
    """One of several values: ``options`` maps each to its label, or is a function that returns that map."""

    name: str
    label: str
    options: Mapping[Any, str] | Callable[[], Mapping[Any, str]]
    value: Any

    def labels(self) -> dict[Any, str]:
        options = self.options() if callable(self.options) else self.options
        return {value: _(label) for value, label in options.items()}

    def accept(self, value: Any) -> Any:
        if value not in self.labels():
            complaint = _("is {value!r}, but must be one of: {options}.")
            raise RangeError(
                self.name, complaint.format(value=value, options=", ".join(map(str, self.labels())))
            )
        return value

    def describe(self, value: Any) -> str:
        return f"{_(self.label)}: {self.labels()[value]}"


@dataclass(frozen=True)
class Toggle:
    """On or off."""

    name: str
    label: str
    value: bool = False

    def accept(self, value: Any) -> bool:
        return bool(value)

    def describe(self, value: bool) -> str:
        return f"{_(self.label)}: {_('yes') if value else _('no')}"


Control: TypeAlias = Slider | Choice | Toggle
