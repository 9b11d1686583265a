"""Typesetting. It is the slowest part of a frame, so each text is set once and kept as a small image."""

import re
from functools import lru_cache
from pathlib import Path

import matplotlib
import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageColor, ImageDraw, ImageFont

from heatlab.drawing._marks import Lettering

DPI = 100
FONT = "DejaVu Sans"  # comes with matplotlib, so every machine sets the same letters
LINE_SPACING = 1.2
BACKING_OPACITY = 0.82
_PADDING_PX = 2
_SUBPIXELS = 3


def _em_px(size: float) -> float:
    return size * DPI / 72


@lru_cache(maxsize=64)
def _font(size: float, bold: bool) -> ImageFont.FreeTypeFont:
    path = Path(matplotlib.get_data_path(), "fonts", "ttf", f"DejaVuSans{'-Bold' if bold else ''}.ttf")
    # Opened here because FreeType cannot open a Cyrillic path on Windows.
    with path.open("rb") as file:
        return ImageFont.truetype(file, _em_px(size), layout_engine=ImageFont.Layout.BASIC)


@lru_cache(maxsize=4096)
def _advance_px(letter: str, size: float, bold: bool) -> float:
    # Taken from a large size, where hinting does not round it to a whole pixel.
    return _font(200, bold).getlength(letter) * size / 200


@lru_cache(maxsize=8192)
def _glyph(letter: str, size: float, bold: bool, phase: int) -> tuple[NDArray[np.uint8], int]:
    """A letter's coverage over the full line height, and its offset from the pen in whole pixels.

    It is drawn large, shifted by ``phase`` subpixels and shrunk, so letters space evenly.
    """
    font = _font(size * _SUBPIXELS, bold)
    left, _top, right, _bottom = (int(edge // _SUBPIXELS) for edge in font.getbbox(letter))
    cell = Image.new("L", ((right - left + 2) * _SUBPIXELS, line_height_px(size) * _SUBPIXELS))
    origin = (phase - left * _SUBPIXELS, round(0.95 * _em_px(size)) * _SUBPIXELS)
    ImageDraw.Draw(cell).text(origin, letter, fill=255, font=font, anchor="ls")
    return np.asarray(cell.reduce(_SUBPIXELS)), left


def line_height_px(size: float = 10) -> int:
    return round(LINE_SPACING * _em_px(size))


def width_px(words: str, size: float = 10, bold: bool = False) -> float:
    """The width of the longest line."""
    return max(sum(_advance_px(letter, size, bold) for letter in line) for line in words.split("\n"))


def wrap(words: str, room_px: float, size: float = 10, bold: bool = False) -> str:
    """Break lines at spaces so that they fit a width. A number stays with the unit after it."""
    lines = []
    for paragraph in words.split("\n"):
        line, *rest = re.split(r"(?<!\d) ", paragraph)
        for word in rest:
            if width_px(f"{line} {word}", size, bold) > room_px:
                lines.append(line)
                line = word
            else:
                line += f" {word}"
        lines.append(line)
    return "\n".join(lines)


def _coverage(lettering: Lettering) -> NDArray[np.uint8]:
    size, bold = lettering.size, lettering.bold
    lines, height = lettering.words.split("\n"), line_height_px(size)
    width = width_px(lettering.words, size, bold)
    overhang = height  # room for letters that lean out of their box; cut off below
    ink = np.zeros((height * len(lines), round(width) + 2 * overhang), np.uint8)
    indent = {"left": 0, "center": 0.5, "right": 1}[lettering.align]
    for row, line in enumerate(lines):
        pen = overhang + indent * (width - width_px(line, size, bold))
        for letter in line:
            pixel, phase = divmod(round(pen * _SUBPIXELS), _SUBPIXELS)
            cell, offset = _glyph(letter, size, bold, phase)
            left = max(pixel + offset, 0)
            place = ink[row * height : (row + 1) * height, left : left + cell.shape[1]]
            np.maximum(place, cell[:, : place.shape[1]], out=place)
            pen += _advance_px(letter, size, bold)
    return ink[:, overhang - _PADDING_PX : _PADDING_PX - overhang]


@lru_cache(maxsize=256)
def _palette(color: str, backed: bool) -> NDArray[np.uint8]:
    """The RGBA pixel for each coverage from 0 to 255."""
    ink = np.linspace(0, 1, 256)[:, None]
    backing = (1 - ink) * BACKING_OPACITY * backed
    opacity = ink + backing
    mixed = (np.array(ImageColor.getrgb(color)[:3]) * ink + 255 * backing) / np.maximum(opacity, 1e-9)
    return np.hstack([mixed, 255 * opacity]).round().astype(np.uint8)


@lru_cache(maxsize=2048)
def extent_px(lettering: Lettering) -> tuple[int, int]:
    """The width and height of the text's :func:`sprite`, found without setting it."""
    if lettering.rotation:
        height, width = sprite(lettering).shape[:2]
        return width, height
    width = round(width_px(lettering.words, lettering.size, lettering.bold)) + 2 * _PADDING_PX
    return width, (lettering.words.count("\n") + 1) * line_height_px(lettering.size)


@lru_cache(maxsize=512)
def sprite(lettering: Lettering) -> NDArray[np.uint8]:
    """The text as RGBA rows from the bottom up, as matplotlib's renderer takes them."""
    ink = _coverage(lettering)
    if lettering.rotation:
        ink = np.asarray(
            Image.fromarray(ink).rotate(lettering.rotation, Image.Resampling.BICUBIC, expand=True)
        )
    return _palette(lettering.color, lettering.backed).take(ink[::-1], axis=0)
