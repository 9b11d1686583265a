"""Finds room on a crowded map for as many names as will fit."""

from collections.abc import Iterable, Iterator

import numpy as np

from heatlab.drawing._lettering import line_height_px, width_px
from heatlab.network._tree import Floats

_PADDING_PX = 6  # a text's own margins, and a gap to the next
_STEP_PX = 2
_TURNS = np.array([(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)])


class Room:
    """A sheet, a cell to the pixel. A name may cover no dot and no other name, and covers the least pipe."""

    def __init__(self, size: Floats, dots: Floats, dot_px: float, ends: tuple[Floats, Floats]) -> None:
        self._size, self._reach = size, dot_px * 0.7 + 1
        self._taken = np.zeros(size.astype(int), dtype=bool)
        self._piped = np.zeros_like(self._taken)
        for dot in np.unique(dots.round(), axis=0):
            self._taken[self._cells(dot, np.full(2, dot_px * 0.7))] = True
        start, end = ends
        counts = (np.hypot(*(end - start).T) / _STEP_PX).astype(int) + 1
        pipe = np.repeat(np.arange(len(counts)), counts)
        shares = (np.arange(len(pipe)) - (np.cumsum(counts) - counts)[pipe]) / counts[pipe]
        x, y = (start[pipe] + (end - start)[pipe] * shares[:, None]).astype(int).T
        self._piped[x, y] = True

    def _cells(self, middle: Floats, half: Floats) -> tuple[slice, slice]:
        (left, bottom), (right, top) = (middle - half).tolist(), (middle + half).tolist()
        return slice(max(round(left), 0), round(right)), slice(max(round(bottom), 0), round(top))

    def take(self, point: Floats, half: Floats, *, must: bool = False) -> Floats | None:
        """The middle of a box beside the point, or None where there is no room and no need."""
        middles = point + _TURNS * (half + self._reach)
        inside = ((middles >= half) & (middles <= self._size - half)).all(axis=1)
        boxes = [(middle, self._cells(middle, half)) for middle in middles[inside]]
        boxes = [box for box in boxes if not self._taken[box[1]].any()] or (boxes if must else [])
        if not boxes:
            return None
        middle, cells = min(boxes, key=lambda box: (self._taken[box[1]].sum(), self._piped[box[1]].sum()))
        self._taken[cells] = True
        return np.asarray(middle)


def placed_names(
    room: Room, names: Iterable[tuple[Floats, str, bool]], *, size: float, scale: float
) -> Iterator[tuple[str, bool, Floats, Floats]]:
    """Each (point, words, is_bold) that finds room, with its box's middle and half sizes. Bold ones all do.

    ``scale`` is the pixels to a unit of the sheet.
    """
    for point, words, is_bold in names:
        box_px = (
            width_px(words, size, is_bold) + _PADDING_PX,
            line_height_px(size) * (words.count("\n") + 1) + 2,
        )
        half = np.array(box_px) / scale / 2
        if (middle := room.take(point, half, must=is_bold)) is not None:
            yield words, is_bold, middle, half
