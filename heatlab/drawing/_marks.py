"""What a picture is made of. Marks are plain values, so two frames can be compared mark by mark."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from heatlab.drawing._style import Pen

Alignment = Literal["left", "center", "right"]
Side = Literal[
    "center", "above", "below", "left", "right", "above left", "above right", "below left", "below right"
]


def pack(x: ArrayLike, y: ArrayLike) -> bytes:
    """Coordinates as bytes, which hash and compare far faster than tuples of floats."""
    columns = np.broadcast_arrays(np.asarray(x, dtype=float).ravel(), np.asarray(y, dtype=float).ravel())
    return np.column_stack(columns).tobytes()


def unpack(points: bytes) -> NDArray[np.float64]:
    """The (n, 2) array that :func:`pack` was given."""
    return np.frombuffer(points).reshape(-1, 2)


@dataclass(frozen=True)
class Line:
    points: bytes
    pen: Pen
    label: str = ""
    keepable: bool = True


@dataclass(frozen=True)
class Shape:
    """Filled polygons, each ended by a NaN point. ``kind`` tells how to read data from the points."""

    points: bytes
    fill: str | None
    outline: Pen | None
    hatch: str = ""
    opacity: float = 1.0
    label: str = ""
    kind: Literal["", "band", "bars", "lying bars"] = ""


@dataclass(frozen=True)
class Dots:
    points: bytes
    color: str
    marker: str
    size: float
    label: str = ""


@dataclass(frozen=True)
class Arrow:
    points: bytes
    pen: Pen
    both_ends: bool


@dataclass(frozen=True)
class Lettering:
    """A text and its look, apart from its place: a label that only moves is not typeset again."""

    words: str
    color: str
    size: float
    bold: bool = False
    rotation: float = 0
    backed: bool = False
    align: Alignment = "center"


@dataclass(frozen=True)
class Text:
    x: float
    y: float
    lettering: Lettering
    side: Side
    movable: bool


Stroke: TypeAlias = Line | Shape | Dots | Arrow
