"""Argument checks, so that no formula is used silently outside its range."""

from collections.abc import Collection
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from heatlab.errors import RangeError
from heatlab.i18n import _, number

# A number or a NumPy array of them. Results mirror their arguments, which a union cannot express.
Values: TypeAlias = Any


def checked(
    argument: str,
    value: ArrayLike,
    *,
    at_least: Values = None,
    above: Values = None,
    at_most: Values = None,
    below: Values = None,
    why: str = "",
) -> Values:
    """Return ``value`` as a float or a float array, or raise a RangeError that names it.

    Bounds may be arrays. ``why`` is a sentence marked with ``N_`` that explains the bound.

    >>> checked("length_m", -5, above=0)
    Traceback (most recent call last):
    heatlab.errors.RangeError: length_m is −5, but must be above 0.
    """
    values = _as_floats(argument, value)
    valid = (
        (abs(values) < np.inf)
        & (at_least is None or values >= at_least)
        & (above is None or values > above)
        & (at_most is None or values <= at_most)
        & (below is None or values < below)
    )
    if valid is True or np.all(valid):
        return values

    def at_first_fault(numbers: Values) -> str:
        return number(np.broadcast_to(numbers, np.shape(valid)).flat[np.argmin(valid)], significant=6)

    bounds = [
        (_("at least {limit}"), at_least),
        (_("above {limit}"), above),
        (_("at most {limit}"), at_most),
        (_("below {limit}"), below),
    ]
    allowed = _(" and ").join(
        words.format(limit=at_first_fault(limit)) for words, limit in bounds if limit is not None
    )
    complaint = _("is {value}, but must be {allowed}.").format(
        value=at_first_fault(values), allowed=allowed or _("a finite number")
    )
    raise RangeError(argument, f"{complaint} {_(why)}".rstrip())


def _as_floats(argument: str, value: ArrayLike) -> Values:
    if isinstance(value, int | float):
        return float(value)
    try:
        values = np.asarray(value)
        if values.dtype.kind in "iufO" and value is not None:
            return plain(values.astype(float, copy=False))
    except (TypeError, ValueError):
        pass
    raise RangeError(
        argument,
        _("is {value!r}, but must be a number, written without quotes and with a decimal point.").format(
            value=value
        ),
    )


def check_shapes(**arguments: Values) -> None:
    """Raise a RangeError that names the first array which does not broadcast with those before it."""
    shapes: dict[str, tuple[int, ...]] = {}
    for argument, value in arguments.items():
        shape = () if value is None else np.shape(_as_floats(argument, value))
        for other, earlier in shapes.items():
            if any(1 != a != b != 1 for a, b in zip(shape[::-1], earlier[::-1], strict=False)):
                complaint = _("has the shape {shape}, but must match {other}, which has {other_shape}.")
                raise RangeError(argument, complaint.format(shape=shape, other=other, other_shape=earlier))
        if shape:
            shapes[argument] = shape


def chosen(argument: str, value: str, options: Collection[str]) -> str:
    """Return ``value`` if it is one of ``options``, or raise a RangeError that lists them."""
    if isinstance(value, str) and value in options:
        return value
    raise RangeError(
        argument,
        _("is {value!r}, but must be one of: {options}.").format(value=value, options=", ".join(options)),
    )


def plain(values: Values) -> Values:
    """A NumPy scalar as the Python number that prints plainly; an array as it is."""
    return values.item() if isinstance(values, np.generic | np.ndarray) and values.ndim == 0 else values
