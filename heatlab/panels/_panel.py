"""The live panel of an explorer: controls, picture, results, and their life in the notebook."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from html import escape
from typing import Any

import ipywidgets as widgets
from IPython.display import display

from heatlab.drawing import Picture
from heatlab.drawing._contents import WIDTH_PX
from heatlab.drawing._live import LiveCanvas
from heatlab.drawing._marks import Line
from heatlab.drawing._style import RED, tint
from heatlab.errors import InputError, RangeError
from heatlab.i18n import _, get_language, using_language
from heatlab.panels._cell_widgets import close_on_rerun, close_tree
from heatlab.panels._controls import Control
from heatlab.panels._inputs import Input
from heatlab.saved_notebooks import WIDGET_VIEW

_NOTICE = f"border-left:4px solid {RED};padding:4px 10px;margin-top:4px;line-height:1.35"


def _add_kept_curves(picture: Picture, kept: Picture) -> None:
    """Lay pale copies of the kept curves just under the present ones, on axes that mean the same."""
    for plot, old in zip(picture.plots, kept.plots, strict=False):
        if any(
            (now.title, now.unit) != (then.title, then.unit)
            for now, then in ((plot.x, old.x), (plot.y, old.y))
        ):
            continue
        pale = [
            Line(line.points, replace(line.pen, color=tint(line.pen.color, 0.35)))
            for line in old.strokes
            if isinstance(line, Line) and line.keepable
        ]
        curves = (
            index for index, line in enumerate(plot.strokes) if isinstance(line, Line) and line.keepable
        )
        first = next(curves, len(plot.strokes))
        plot.strokes[first:first] = pale


def _results_html(picture: Picture, kept: Picture | None) -> str:
    before = {result.label: result.text for result in kept.results} if kept else {}
    cells = []
    for result in picture.results:
        old = before.get(result.label, result.text)
        was = "" if old == result.text else escape(_("(kept: {value})").format(value=old))
        now = f'{escape(result.label)}: <b style="display:inline-block">{escape(result.text)}</b>'
        cells.append(f'<div>{now} <span style="opacity:.65">{was}</span></div>')
    remarks = (
        f'<div style="{_NOTICE if remark.is_warning else "margin-top:4px"}">{escape(remark.text)}</div>'
        for remark in picture.remarks
    )
    grid = "display:grid;grid-template-columns:repeat(auto-fill,minmax(280px,1fr));gap:2px 16px"
    return f'<div style="line-height:1.4"><div style="{grid}">{"".join(cells)}</div>{"".join(remarks)}</div>'


class Panel:
    """Redraws within each slider's callback.

    The browser holds back a widget's next value until the kernel is done with the last, and then sends only
    the newest, so frames cannot queue up.
    """

    def __init__(
        self, function: Callable[..., Picture], controls: Sequence[Control], settings: Mapping[str, Any]
    ) -> None:
        self._function = function
        self._start = dict(settings)
        self._language = get_language()
        self._canvas = LiveCanvas()
        self._kept: dict[str, Any] | None = None
        self._kept_picture: Picture | None = None
        self.problem = ""

        self.inputs = {
            control.name: Input(control, settings[control.name], self.refresh) for control in controls
        }
        self.keep_button = widgets.Button(description=_("Keep this curve"), layout={"width": "auto"})
        self.keep_button.on_click(lambda _button: self.keep())
        self.reset_button = widgets.Button(description=_("Reset"), layout={"width": "auto"})
        self.reset_button.on_click(lambda _button: self.reset())
        # The notice takes the picture's place, so the page does not jump under the pointer.
        self.image = widgets.Image(layout={"grid_area": "1 / 1", "max_width": "100%", "margin": "0"})
        self.notice = widgets.HTML(layout={"grid_area": "1 / 1"})
        self.results = widgets.HTML().add_class("heatlab-results")
        self.comparison = widgets.HTML()
        self.reply = widgets.HTML()
        self._need_a_picture = [self.keep_button]
        self._buttons = buttons = widgets.HBox(
            [self.keep_button, self.reset_button, self.reply], layout={"flex_flow": "row wrap"}
        )
        self.box = widgets.VBox(
            [
                widgets.GridBox(
                    [*(entry.box for entry in self.inputs.values()), buttons],
                    layout={"grid_template_columns": "repeat(auto-fit, minmax(min(400px, 100%), 1fr))"},
                ),
                widgets.GridBox([self.image, self.notice], layout={"grid_template_columns": "100%"}),
                self.results,
                self.comparison,
            ],
            layout={"max_width": f"{WIDTH_PX}px"},
        ).add_class("heatlab-explorer")
        self.refresh()

    def _settings(self) -> dict[str, Any]:
        return {name: entry.control.accept(entry.value) for name, entry in self.inputs.items()}

    def _describe(self, settings: Mapping[str, Any]) -> str:
        return "; ".join(self.inputs[name].control.describe(value) for name, value in settings.items())

    def _explain(self, error: Exception) -> str:
        if isinstance(error, RangeError) and error.argument in self.inputs:
            label = _(self.inputs[error.argument].control.label)
            return _("“{label}” {complaint}").format(label=label, complaint=error.complaint)
        if isinstance(error, InputError):
            return str(error)
        message = _("The function cannot work with these settings ({kind}: {reason}).")
        return message.format(kind=type(error).__name__, reason=error)

    def refresh(self) -> None:
        """Draw the present settings, or say why they are impossible."""
        with using_language(self._language):
            try:
                settings = self._settings()
                picture = self._function(**settings)
                if self._kept_picture:
                    _add_kept_curves(picture, self._kept_picture)
                self.image.value = self._canvas.png(picture)
            except Exception as error:  # a student's own function may raise anything
                self.problem, self.results.value, self.comparison.value = self._explain(error), "", ""
            else:
                self.problem, self.results.value = "", _results_html(picture, self._kept_picture)
                self.comparison.value = self._comparison_html(settings)
        self.notice.value = (
            self.problem and f'<div role="alert" style="{_NOTICE}">{escape(self.problem)}</div>'
        )
        self.image.layout.visibility = "hidden" if self.problem else "visible"
        self.reply.value = ""
        for button in self._need_a_picture:
            button.disabled = bool(self.problem)

    def add_button(self, label: str, on_press: Callable[[dict[str, Any], Picture], str]) -> Any:
        """Add a button that hands over the present settings and picture, and shows the reply beside it."""

        def press(_button: object) -> None:
            if not self.problem:
                with using_language(self._language):
                    settings = self._settings()
                    self.reply.value = escape(on_press(settings, self._function(**settings)))

        button = widgets.Button(description=label, disabled=bool(self.problem), layout={"width": "auto"})
        button.on_click(press)
        self._need_a_picture.append(button)
        self._buttons.children = [*self._buttons.children[:-1], button, self.reply]
        return button

    def _comparison_html(self, settings: Mapping[str, Any]) -> str:
        if self._kept is None:
            return ""
        differences = {name: value for name, value in self._kept.items() if value != settings[name]}
        if differences:
            text = _("Kept for comparison — {settings}.").format(settings=self._describe(differences))
        else:
            text = _("Kept. Now change a setting to compare.")
        return f'<div style="opacity:.65;line-height:1.4">{escape(text)}</div>'

    def keep(self) -> None:
        """Remember the present curves and results for comparison."""
        if not self.problem:
            self._kept = self._settings()
            with using_language(self._language):
                self._kept_picture = self._function(**self._kept)
            self.refresh()

    def reset(self) -> None:
        """Go back to the starting settings and forget the kept curves."""
        self._kept = self._kept_picture = None
        with using_language(self._language):
            for name, entry in self.inputs.items():
                entry.set(self._start[name])
        self.refresh()

    def display(self, name: str) -> None:
        """Show the panel, with a still picture and text beside it for viewers that have no kernel."""
        close_on_rerun(name, self.close)
        bundle: dict[str, Any] = {"text/plain": self.problem}
        if not self.problem:
            still = self._function(**self._start)
            if self._start:
                still.remark(f"{self._describe(self._start)}.")
            bundle = still._repr_mimebundle_()
        view = {"version_major": 2, "version_minor": 0, "model_id": self.box.model_id}
        display({**bundle, WIDGET_VIEW: view}, raw=True)

    def close(self) -> None:
        """Release the widgets, their callbacks and the cached figures."""
        close_tree(self.box)
        self._canvas = LiveCanvas()
