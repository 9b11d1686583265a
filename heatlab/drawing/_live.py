"""Draws the frames of one explorer, redoing only what differs from the frame before."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from numpy.typing import NDArray

from heatlab.drawing._artists import DRAWING, empty_figure, stroke_artist
from heatlab.drawing._contents import Contents
from heatlab.drawing._labels import place_texts
from heatlab.drawing._lettering import sprite
from heatlab.drawing._marks import Stroke
from heatlab.drawing._placement import Layout, lay_out
from heatlab.drawing._png import encode_png

_REMEMBERED_LAYOUTS = 6
_REMEMBERED_PIXELS = 5_000_000  # each takes 12 bytes


def _common_start(first: list[Stroke], second: list[Stroke]) -> list[Stroke]:
    same = (index for index, (one, other) in enumerate(zip(first, second, strict=False)) if one != other)
    return first[: next(same, len(second))]


class _Board:
    """One layout, drawn once. The bottom strokes that stay the same are kept in its background too."""

    def __init__(self, layout: Layout) -> None:
        self._figure = empty_figure(layout)
        self._canvas = FigureCanvasAgg(self._figure)
        self._canvas.draw()
        self._renderer: Any = self._canvas.get_renderer()
        self._bare = self._background = self._canvas.copy_from_bbox(self._figure.bbox)
        self._in_background: list[list[Stroke]] = [[] for _place in layout.places]
        self._previous = self._in_background
        self._artists: dict[tuple[int, Stroke], Artist] = {}
        self._layout = layout

    def draw(self, picture: Contents) -> NDArray[np.uint8]:
        strokes = [plot.strokes for plot in picture.plots]
        steady = list(map(_common_start, strokes, self._previous))
        if steady == self._in_background:
            self._canvas.restore_region(self._background)
        else:
            self._canvas.restore_region(self._bare)
            self._draw_strokes(steady)
            self._background, self._in_background = self._canvas.copy_from_bbox(self._figure.bbox), steady
        self._draw_strokes([every[len(done) :] for every, done in zip(strokes, steady, strict=True)])
        self._previous = strokes
        if len(self._artists) > 4 * sum(map(len, strokes)):
            self._artists = {
                key: artist for key, artist in self._artists.items() if key[1] in strokes[key[0]]
            }

        context = self._renderer.new_gc()
        scale = self._layout.scale
        for lettering, box in place_texts(picture, self._layout):
            image = sprite(replace(lettering, size=lettering.size * scale))
            left = ((box.left + box.right) * scale - image.shape[1]) / 2
            bottom = ((box.top + box.bottom) * scale + image.shape[0]) / 2
            self._renderer.draw_image(context, round(left), self._renderer.height - round(bottom), image)
        return np.asarray(self._canvas.buffer_rgba())

    def _draw_strokes(self, strokes: list[list[Stroke]]) -> None:
        for index, axes in enumerate(self._figure.axes):
            for stroke in strokes[index]:
                artist = self._artists.get((index, stroke))
                if artist is None:
                    artist = self._artists[index, stroke] = stroke_artist(stroke, axes)
                    artist.set_figure(self._figure)
                artist.draw(self._renderer)


class LiveCanvas:
    """Turns a run of similar pictures into PNG frames."""

    def __init__(self) -> None:
        self._boards: dict[Layout, _Board] = {}  # the last used stands last

    def png(self, picture: Contents, layout: Layout | None = None) -> bytes:
        with DRAWING:
            layout = layout or lay_out(picture)
            board = self._boards.pop(layout) if layout in self._boards else _Board(layout)
            self._boards[layout] = board
            most = min(max(_REMEMBERED_PIXELS // math.prod(layout.screen_size), 2), _REMEMBERED_LAYOUTS)
            while len(self._boards) > most:
                del self._boards[next(iter(self._boards))]
            return encode_png(board.draw(picture))
