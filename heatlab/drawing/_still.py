"""A picture as an ordinary matplotlib figure: for saved notebooks, files and reports."""

import base64
import io
import math

import numpy as np
from matplotlib.figure import Figure
from PIL import Image

from heatlab.drawing._artists import DRAWING, empty_figure, stroke_artist
from heatlab.drawing._contents import WIDTH_PX, Contents
from heatlab.drawing._labels import place_texts
from heatlab.drawing._lettering import BACKING_OPACITY, DPI, FONT, line_height_px, sprite, width_px, wrap
from heatlab.drawing._marks import Lettering
from heatlab.drawing._placement import Box, lay_out
from heatlab.drawing._style import GREY, INK, ORANGE, RED, WHITE, tint

_MARGIN_PX = 16
_ROOM_PX = WIDTH_PX - 2 * _MARGIN_PX
_COLUMN_GAP_PX = 28
_PRINT_DPI = 200


def _caption(picture: Contents, top: float) -> list[tuple[Lettering, Box]]:
    """The results in as many columns as fit, then the remarks."""
    placed = []

    def put(words: str, left: float, top: float, color: str, *, bold: bool = False) -> float:
        words = wrap(words, WIDTH_PX - _MARGIN_PX - left, bold=bold)
        bottom = top + (words.count("\n") + 1) * line_height_px()
        box = Box(left, top, left + width_px(words, bold=bold), bottom)
        placed.append((Lettering(words, color, 10, bold, align="left"), box))
        return bottom + 4

    # matplotlib snaps letters to pixels, which can make a line a few per cent longer than measured.
    label_widths = [1.03 * width_px(f"{result.label}: ") + 2 for result in picture.results]
    widths = [
        label + width_px(r.text, bold=True) for label, r in zip(label_widths, picture.results, strict=True)
    ]
    columns = min(max(int((_ROOM_PX + _COLUMN_GAP_PX) / (max(widths, default=0) + _COLUMN_GAP_PX)), 1), 3)
    row_top = top
    for index, result in enumerate(picture.results):
        row_top = row_top if index % columns else top
        left = _MARGIN_PX + index % columns * (_ROOM_PX + _COLUMN_GAP_PX) / columns
        put(f"{result.label}:", left, row_top, INK)
        top = put(result.text, left + label_widths[index], row_top, INK, bold=True)
    for remark in picture.remarks:
        top = put(remark.text, _MARGIN_PX, top + 2, RED if remark.is_warning else GREY)
    return placed


def _write(figure: Figure, lettering: Lettering, box: Box) -> None:
    align = "center" if lettering.rotation else lettering.align
    x = {"left": box.left + 2, "center": (box.left + box.right) / 2, "right": box.right - 2}[align]
    y = (box.top + box.bottom) / 2
    lines = [lettering.words] if lettering.rotation else lettering.words.split("\n")
    pitch = line_height_px(lettering.size)
    backing = {"facecolor": WHITE, "alpha": BACKING_OPACITY, "linewidth": 0, "pad": 1}
    # Line by line on their baselines, which puts them just where the live picture has them.
    for row, line in enumerate(lines):
        figure.text(
            x / WIDTH_PX,
            1 - (y if lettering.rotation else box.top + (row + 0.79) * pitch) / figure.bbox.height,
            line,
            ha=align,
            va="center" if lettering.rotation else "baseline",
            color=lettering.color,
            family=FONT,
            fontsize=lettering.size,
            fontweight="bold" if lettering.bold else "normal",
            rotation=lettering.rotation,
            bbox=backing if lettering.backed else None,
            parse_math=False,
        )


def still_figure(picture: Contents, *, caption: bool = True) -> Figure:
    layout = lay_out(picture)
    below = _caption(picture, layout.height_px + 8) if caption else []
    bottom = max((box.bottom + 10 for _lettering, box in below), default=layout.height_px)
    figure = empty_figure(layout, extra_height_px=math.ceil(bottom) - layout.height_px)
    for axes, plot in zip(figure.axes, picture.plots, strict=True):
        for stroke in plot.strokes:
            axes.add_artist(stroke_artist(stroke, axes))
    for lettering, box in place_texts(picture, layout) + below:
        _write(figure, lettering, box)
    return figure


def printable_png(picture: Contents, *, caption: bool = True) -> bytes:
    """A PNG that is fine enough to print, with or without the results under the picture."""
    file = io.BytesIO()
    with DRAWING:
        still_figure(picture, caption=caption).savefig(file, format="png", dpi=_PRINT_DPI)
    return file.getvalue()


def _with_banner(pixels: Image.Image, words: str) -> Image.Image:
    lettering = Lettering(wrap(words, _ROOM_PX, bold=True), INK, 10, bold=True)
    text = Image.fromarray(sprite(lettering)[::-1])
    whole = Image.new("RGB", (pixels.width, pixels.height + text.height + 20), tint(ORANGE, 0.3))
    whole.paste(text, ((pixels.width - text.width) // 2, 10), text)
    whole.paste(pixels, (0, text.height + 20))
    return whole


def still_png(picture: Contents, *, density: int = 1, banner: str = "") -> str:
    """The picture with its results as a base64 PNG, in 256 colours to keep notebooks light."""
    with DRAWING:
        figure = still_figure(picture)
        figure.set_dpi(DPI * density)
        figure.canvas.draw()
    pixels = Image.fromarray(np.asarray(figure.canvas.buffer_rgba())).convert("RGB")  # type: ignore[attr-defined]
    pixels = _with_banner(pixels, banner) if banner else pixels
    file = io.BytesIO()
    pixels.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(file, "png")
    return base64.b64encode(file.getvalue()).decode("ascii")
