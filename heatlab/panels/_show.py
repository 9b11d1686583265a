"""Named results of a cell, shown with their units, so that the cell itself holds nothing but physics."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np

from heatlab.errors import InputError
from heatlab.i18n import _, unit_text

_SIGNIFICANT = 4


@dataclass(frozen=True)
class _Row:
    name: str
    values: tuple[str, ...]
    unit: str


@dataclass(frozen=True)
class _Results:
    rows: tuple[_Row, ...]

    def __repr__(self) -> str:
        return "\n".join(f"{row.name}: {'; '.join(row.values)} {row.unit}".rstrip() for row in self.rows)

    def _repr_html_(self) -> str:
        widest = max(len(row.values) for row in self.rows)

        def line(row: _Row) -> str:
            span = widest if len(row.values) == 1 else 1
            values = "".join(f'<td colspan="{span}"><b>{escape(value)}</b></td>' for value in row.values)
            name, unit = (f'<td style="text-align:left">{escape(text)}</td>' for text in (row.name, row.unit))
            return f"<tr>{name}{values}{unit}</tr>"

        return f'<table style="font-size:1em">{"".join(map(line, self.rows))}</table>'


def _texts(values: Sequence[Any]) -> tuple[str, ...]:
    """Numbers as Python reads them, all to the decimals that give the largest its significant figures."""
    if any(value is None or isinstance(value, str | bool) for value in values):
        return tuple(map(str, values))
    largest = max((abs(value) for value in values if math.isfinite(value)), default=0)
    decimals = max(0, _SIGNIFICANT - 1 - math.floor(math.log10(largest or 1)))
    while decimals and all(f"{value:.{decimals}f}".endswith("0") for value in values):
        decimals -= 1
    return tuple(f"{value:z.{decimals}f}" for value in values)


def _row(given: Any) -> _Row:
    advice = _('Give each result in brackets of its own, like this: show(("Flow", flow, "kg/s")).')
    if not (isinstance(given, tuple | list) and len(given) in (2, 3)):
        raise InputError(advice)
    name, value, unit = (*given, "")[:3]
    if not (isinstance(name, str) and isinstance(unit, str)):
        raise InputError(advice)
    try:
        return _Row(name, _texts(np.ravel(value).tolist()), unit_text(unit))
    except (TypeError, ValueError):
        raise InputError(
            _("“{name}” is not a number, a text or a list of them, so it cannot be shown.").format(name=name)
        ) from None


def show(*results: tuple[Any, ...]) -> None:
    """Show results, each as ``(name, value)`` or ``(name, value, unit)``. Lists of values make a table.

    The unit is written in English and shown in the current language. Numbers keep four significant figures.
    In either language they have a decimal point, a plain minus and no spaces, so that they can be pasted into
    code or into a lab's answer.

    >>> show(("Flow", 2.74940, "kg/s"), ("Outdoors", [8, -15], "°C"), ("Mixing ratio", 2.2))
    Flow: 2.749 kg/s
    Outdoors: 8; -15 °C
    Mixing ratio: 2.2
    """
    from IPython.display import display

    display(_Results(tuple(map(_row, results or [None]))))
