"""The kernel's half of the two scripts in ``web/``: the stage that shows the picture, and the toolbar."""

from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from heatlab.drawing import Picture
from heatlab.drawing._fitting import Room, fit, natural_size
from heatlab.drawing._live import LiveCanvas
from heatlab.drawing._placement import Layout, lay_out
from heatlab.drawing._ruler import read_off
from heatlab.i18n import _, get_language, using_language


@cache
def _source(name: str) -> str:
    return (Path(__file__).parent / "web" / name).read_text(encoding="utf-8")


class Stage(anywidget.AnyWidget):
    """Draws a picture for the room that the browser reports, and reads its curves under the pointer."""

    _esm = _source("stage.js")
    # Not anywidget's _css, which has the whole page restyled for every panel.
    styles = traitlets.Unicode(_source("panel.css")).tag(sync=True)
    words = traitlets.Dict().tag(sync=True)
    natural_size = traitlets.Tuple((900, 400)).tag(sync=True)
    frame = traitlets.Dict().tag(sync=True)

    def __init__(self, redraw: Callable[[], None], neighbours: Callable[[int], dict[str, Picture]]) -> None:
        asleep = _(
            "The kernel has been restarted or stopped. Run → Run All Cells brings the sliders back to life."
        )
        super().__init__(words={"asleep": asleep}, _dom_classes=["heatlab-stage"])
        self.room: Room | None = None
        self.placed: Layout | None = None
        self._redraw, self._neighbours = redraw, neighbours
        self._language = get_language()
        self._canvas = LiveCanvas()
        self._picture: Picture | None = None
        self._kept: Picture | None = None
        self.on_msg(self._receive)

    @property
    def value(self) -> bytes:
        """The PNG on show."""
        if not self.frame:
            self._draw()
        return bytes(self.frame.get("png", b""))

    def show(self, picture: Picture, kept: Picture | None) -> None:
        """The first picture waits for the browser to tell its room, so that it is drawn only once."""
        is_first = self._picture is None and self.room is None
        self._picture, self._kept = picture, kept
        self.natural_size = natural_size(picture)
        if not is_first:
            self._draw()

    def _draw(self) -> None:
        if self._picture is None:
            return
        with using_language(self._language):
            layout = fit(self._picture, self.room) if self.room else lay_out(self._picture)
            png = self._canvas.png(self._picture, layout)
        self.placed = layout
        # The screen's pixels over its density, unrounded, or the browser would resample the picture.
        width, height = (side * layout.zoom / layout.scale for side in layout.screen_size)
        self.frame = {"png": png, "width": width, "height": height}

    def _receive(self, _widget: object, message: dict[str, Any], _buffers: object) -> None:
        if "room" in message:
            room = Room(**message["room"])
            if room != self.room:
                self.room, self._canvas = room, LiveCanvas()
                self._redraw()
        elif "foresee" in message:
            frames = self._foresee(message["foresee"])
            self.send({"foreseen": list(frames), "turn": message["turn"]}, list(frames.values()))
        elif "pointer" in message:
            self.send({"reading": self._reading(*message["pointer"])})

    def _foresee(self, control: int) -> dict[str, bytes]:
        """The frame that each arrow key would bring, unless it needs new axes, which are slow."""
        with using_language(self._language):
            return {
                key: self._canvas.png(picture, self.placed)
                for key, picture in self._neighbours(control).items()
                if self.room and fit(picture, self.room) == self.placed
            }

    def _reading(self, right: float, down: float) -> dict[str, Any] | None:
        """Places come and go as shares of the picture's width and height."""
        if self._picture is None or self.placed is None:
            return None
        width, height = self.placed.width_px, self.placed.height_px
        with using_language(self._language):
            reading = read_off(self._picture, self.placed, right * width, down * height, self._kept)
        if reading is None:
            return None

        def shares(points: Any) -> list[tuple[float, float]]:
            return [(x / width, y / height) for x, y in points]

        values = [{**value._asdict(), "points": shares(value.points)} for value in reading.values]
        return {"heading": reading.heading, "ruler": shares(reading.ruler), "values": values}

    def refit(self) -> None:
        """Have the browser measure the room afresh."""
        self.send({"refit": True})

    def close(self) -> None:
        self.on_msg(self._receive, remove=True)
        self._canvas, self._picture, self._kept = LiveCanvas(), None, None
        super().close()


class Toolbar(anywidget.AnyWidget):
    """Full screen, folding the code, and saving. ``files`` makes a name and content for each ending."""

    _esm = _source("toolbar.js")
    words = traitlets.Dict().tag(sync=True)
    disabled = traitlets.Bool(False).tag(sync=True)

    def __init__(self, files: Mapping[str, Callable[[], tuple[str, bytes]]]) -> None:
        words = {
            "enter": _("Full screen"),
            "leave": _("Leave full screen"),
            "png": _("Save the picture"),
            "xlsx": _("Save the curves as a table"),
            "fold": _("Hide the notebook's code"),
            "unfold": _("Show the notebook's code"),
            "keys": _("↑ ↓ choose · ← → change · K keep · R reset · Esc leave"),
        }
        super().__init__(words=words, _dom_classes=["heatlab-toolbar"])
        self._files = files
        self.on_msg(self._receive)

    def _receive(self, _widget: object, message: dict[str, Any], _buffers: object) -> None:
        if message.get("save") in self._files and not self.disabled:
            name, content = self._files[message["save"]]()
            self.send({"name": name, "view": message.get("view")}, [content])

    def close(self) -> None:
        self.on_msg(self._receive, remove=True)
        super().close()
