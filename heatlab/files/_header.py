"""Finding the header of a table, which may stand under titles and take several rows."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import islice, zip_longest
from typing import NamedTuple, TypeAlias

from heatlab.files._cells import plain

NumberedRow: TypeAlias = tuple[int, list[str]]
Recognise: TypeAlias = Callable[[str], object]

WORD = re.compile(r"[^\W\d_]{2}")
_WITHIN_ROWS = 60
_MOST_ROWS = 5
_FIGURE = re.compile(r"[-\d., ]*\d[\d., ]*")


class Header(NamedTuple):
    """``rows`` are those that the header was put together from, which a long table may repeat."""

    known: int
    last_row: int
    cells: list[str]
    rows: list[list[str]]


def find_header(rows: Iterable[NumberedRow], meaning: Recognise, *, has_units: bool) -> Header:
    """The row, or run of rows, with the most known cells and then the most different ones."""

    def merit(header: Header) -> tuple[int, int, int]:
        known = [cell for cell in header.cells if meaning(cell)]
        return len(known), len({repr(meaning(cell)) for cell in known}), sum(map(len, known))

    best = Header(0, 0, [], [])
    above: list[list[str]] = []
    for number, cells in islice(rows, _WITHIN_ROWS):
        if best.known and 2 * sum(bool(_FIGURE.fullmatch(cell)) for cell in cells) >= sum(map(bool, cells)):
            above = [cells]
            continue  # a row of data, whose every cell would be slow to look up
        blocks = [[cells]]
        if not _has_figure(cells):
            for depth in range(1, len(above) + 1):
                if sum(map(bool, above[-depth])) > 1:  # a title has one cell
                    blocks.append([*above[-depth:], cells])
        stacks = ((_stacked(block, meaning, has_units), block) for block in blocks)
        found = max((Header(0, number, *stack) for stack in stacks), key=merit)
        if merit(found)[:2] > merit(best)[:2]:
            best = found._replace(known=merit(found)[0])
        above = [cells] if _has_figure(cells) else [*above, cells][1 - _MOST_ROWS :]
    return best


def completed(
    header: Header, below: Sequence[list[str]], meaning: Recognise, is_unit: Recognise | None
) -> Header:
    """The header with the rows under it that are no data: units, further words and column numbers."""
    cells, taken = header.cells, 0
    while is_unit and taken < min(len(below), _MOST_ROWS):
        longer = _continued(cells, below[taken], meaning, is_unit)
        if longer is None:
            break
        cells, taken = longer, taken + 1
    if len(below) > taken + 1 and _numbers_the_columns(below[taken], below[taken + 1]):
        taken += 1
    return header._replace(cells=cells, rows=[*header.rows, *below[:taken]])


def _has_figure(cells: list[str]) -> bool:
    return any(_FIGURE.fullmatch(plain(cell)) for cell in cells)


def _stacked(block: list[list[str]], meaning: Recognise, has_units: bool) -> list[str]:
    """One text for each column. A merged cell has its text in its first column only."""
    cells: list[str] = []
    left = [""] * len(block)
    for column in map(list, zip_longest(*block, fillvalue="")):
        first = next((depth for depth, text in enumerate(column) if text), 0)
        left = column = left[:first] + column[first:]
        text = ""
        for upper in filter(None, reversed(column)):
            joined = f"{upper} {text}" if text else upper
            readings = [joined, text]
            title, comma, unit = upper.rpartition(",")
            if has_units and comma and unit and text:  # the unit of "Length, km" holds for "on the plan"
                readings = [joined, f"{title} {text},{unit}", f"{text},{unit}"]
            text = next(filter(meaning, readings), joined)
        cells.append(text)
    return cells


def _continued(
    headers: list[str], row: list[str], meaning: Recognise, is_unit: Recognise
) -> list[str] | None:
    """The headers with this row's words and units added, or None if it is not a part of them."""
    words = [cell.strip("-–—") for cell in row]
    units = sum(bool(word and is_unit(word)) for word in words)
    if _has_figure(row) or (not units and sum(map(bool, words)) < 2):
        return None
    is_of_units = 2 * units > sum(map(bool, words))
    cells, still_known, group = [], [], ""
    for header, word in zip_longest(headers, words, fillvalue=""):
        group = header or (group if word and is_of_units else "")
        sign = ", " if is_of_units or is_unit(word) else " "
        cells.append(f"{group.rstrip(',')}{sign}{word}" if group and word else group)
        if word and meaning(group):
            still_known.append(bool(meaning(cells[-1])))
    return cells if all(still_known) or (units and any(still_known)) or (is_of_units and units > 1) else None


def _numbers_the_columns(cells: list[str], next_cells: list[str]) -> bool:
    """Whether a row is the "1 2 3 4" that formal tables have under their header."""
    filled = [plain(cell) for cell in cells if cell]
    if len(filled) < 2 or filled != [str(count + 1) for count in range(len(filled))]:
        return False
    # "1 2 3" may be a pipe from 1 to 2, but not above a row with a word in its third cell.
    return len(filled) > 3 or any(map(WORD.search, next_cells[2 if len(filled) == 3 else 0 :]))
