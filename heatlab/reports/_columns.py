"""Fitting a table to the page, so that no word breaks inside a cell."""

from collections.abc import Sequence
from functools import lru_cache

from heatlab.reports._blocks import Formula

TEXT_MM = 165
CELL_MARGIN_MM = 1.2
Row = Sequence[str | Formula]

_SIZES_PT = (12, 11, 10)
_MM_PER_PT = 25.4 / 72
_PADDING_MM = 2 * CELL_MARGIN_MM + 0.8
_FORMULA_EM = 3.5
# A word wider than this has to break, or it would leave its neighbours no room.
_WIDEST_WORD_EM = 22
# Times New Roman, rounded up. Other letters are taken as wide as the widest.
_LETTERS_BY_EM = {
    0.25: "., \u202f\xa0",
    0.35: "ijlt:;/³²frI()-·'",
    0.45: "sJз°acezагеёстэ",
    0.5: "bdghknopquvxy0123456789вклорухья",
    0.55: "бдийнпцчъЗ",
    0.65: "FPSБГРЬ−×ΣELTZмфЕЁТЧΔ",
    0.8: "BCRжыВДКЛСЭЯwADGHKNOQUVXYюАИЙНОПУХЦЪmшщФ",
}
_EM = {letter: em for em, letters in _LETTERS_BY_EM.items() for letter in letters}


@lru_cache(maxsize=4096)
def _em(text: str) -> float:
    return sum(_EM.get(letter, 1.05) for letter in text)


def _longest_word_em(cell: str | Formula) -> float:
    if isinstance(cell, Formula):
        return _FORMULA_EM
    return min(max(map(_em, cell.replace("\n", " ").split(" "))), _WIDEST_WORD_EM)


def _least_mm(header: Sequence[str], rows: Sequence[Row], size_pt: int) -> list[float]:
    return [
        _PADDING_MM + size_pt * _MM_PER_PT * max(map(_longest_word_em, column))
        for column in zip(header, *rows, strict=True)
    ]


def fitted(header: Sequence[str], rows: Sequence[Row]) -> tuple[int, list[float]]:
    """The largest type in which every word is whole, and the columns' widths in millimetres.

    Every column gets room for its longest word; what is left goes to those with long texts.
    """
    for size_pt in _SIZES_PT:
        least = _least_mm(header, rows, size_pt)
        if sum(least) <= TEXT_MM:
            break
    spare = TEXT_MM - sum(least)
    shares = least
    if spare > 0:
        shares = []
        for width, (heading, *cells) in zip(least, zip(header, *rows, strict=True), strict=True):
            line_em = max([_em(heading) / 2.5, *(_em(cell) for cell in cells if isinstance(cell, str))])
            shares.append(3 + max(min(line_em, 35) * size_pt * _MM_PER_PT + _PADDING_MM - width, 0))
    return size_pt, [width + spare * share / sum(shares) for width, share in zip(least, shares, strict=True)]


def parts_that_fit(header: Sequence[str], rows: Sequence[Row]) -> list[list[int]]:
    """The columns of each part of a table that is too wide for one. Every part repeats the first column."""
    least = _least_mm(header, rows, _SIZES_PT[-1])
    others = range(1, len(header))
    for count in others:
        parts = [
            [0, *others[len(others) * n // count : len(others) * (n + 1) // count]] for n in range(count)
        ]
        if all(sum(least[column] for column in part) <= TEXT_MM for part in parts):
            return parts
    return [list(range(len(header)))]
