"""Whatever a student hands in, as plain JSON that can be stored and marked in another process."""

import math
from collections.abc import Mapping
from numbers import Real
from typing import Any

import numpy as np

MAX_TEXT = 300
MAX_PARTS = 50
# Stands for a value that JSON cannot hold, and says what kind it was.
KIND = "$kind"


def plain_value(value: Any, *, nested: bool = False) -> Any:
    """None, a finite number, a text, a flat dict of those, or ``{"$kind": ...}`` for anything else.

    >>> plain_value(np.float32(2.5)), plain_value(...), plain_value(float("nan")), plain_value((12, 37))
    (2.5, None, {'$kind': 'nan'}, {'$kind': 'pair'})
    """
    if isinstance(value, np.generic | np.ndarray) and value.size == 1:
        value = value.item()
    if value is None or value is Ellipsis:
        return None
    if isinstance(value, bool):
        return value
    if isinstance(value, str):
        return plain_text(value, MAX_TEXT)
    if isinstance(value, Mapping) and not nested and len(value) <= MAX_PARTS:
        return {plain_text(str(key), MAX_TEXT): plain_value(part, nested=True) for key, part in value.items()}
    # A decimal comma splits a number or a whole formula: 4,19 * 3,5 is (4, 57, 5).
    if isinstance(value, tuple) and len(value) > 1 and all(isinstance(part, Real) for part in value):
        return {KIND: "pair"}
    if hasattr(type(value), "magnitude") and hasattr(type(value), "units"):
        return plain_text(f"{value.magnitude} {value.units:~C}", MAX_TEXT)
    try:
        as_float = float(value)
    except OverflowError:
        as_float = math.inf
    except (TypeError, ValueError):
        return {KIND: type(value).__name__}
    if not math.isfinite(as_float):
        return {KIND: "nan"}
    return int(value) if isinstance(value, int) and abs(value) < 2**53 else as_float


def plain_text(text: str, limit: int) -> str:
    """The text cut to ``limit`` characters, without the half characters that UTF-8 cannot store."""
    return text[:limit].encode("utf-8", "replace").decode("utf-8")
