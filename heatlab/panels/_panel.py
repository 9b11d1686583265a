"""The live panel of an explorer: controls, picture, results, and their life in the notebook."""

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from html import escape
from typing import Any

import ipywidgets as widgets
from IPython.display import display

from heatlab.drawing import Picture
from heatlab.drawing._picture import drawing_is_off
from heatlab.drawing._series import add_kept_curves
from heatlab.drawing._still import printable_png, still_png
from heatlab.errors import InputError, RangeError
from heatlab.i18n import _, get_language, unit_text, using_language
from heatlab.panels._cell_widgets import close_on_rerun, close_tree, widget_view
from heatlab.panels._controls import Choice, Control, Slider
from heatlab.panels._exports import curves_file
from heatlab.panels._front_end import Stage, Toolbar
from heatlab.panels._inputs import Input, Look


def _results_html(picture: Picture, kept: Picture | None) -> str:
    before = {result.label: result.text for result in kept.results} if kept else {}
    cells = []
    for result in picture.results:
        old = before.get(result.label, result.text)
        was = "" if old == result.text else escape(_("(kept: {value})").format(value=old))
        cells.append(f"<div>{escape(result.label)}: <b>{escape(result.text)}</b> <span>{was}</span></div>")
    remarks = (
        f'<div class="heatlab-{"warning" if remark.is_warning else "remark"}">{escape(remark.text)}</div>'
        for remark in picture.remarks
    )
    return f'<div class="heatlab-numbers">{"".join(cells)}</div>{"".join(remarks)}'


def _row(control: Control, value: Any) -> tuple[str, object, str]:
    if isinstance(control, Slider):
        return _(control.label), value, unit_text(control.unit)
    if isinstance(control, Choice):
        return _(control.label), control.labels()[value], ""
    return _(control.label), _("yes") if value else _("no"), ""


def display_live(box: Any, still: Picture | str) -> None:
    """Display a widget, with the picture (or the reason for having none) that is saved in its place.

    The way to bring it to life is written on the picture itself. So it is seen exactly when the widget is
    not, in any viewer, trusted or not, and adds nothing for nbval to compare.
    """
    bundle = {"text/plain": str(still), **widget_view(box)}
    if isinstance(still, Picture) and not drawing_is_off():
        words = _("This is a still picture. To bring its sliders to life, choose Run → Run All Cells.")
        bundle["image/png"] = still_png(still, banner=words)
    display(bundle, raw=True)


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
        self._name = "explorer"
        self._kept: dict[str, Any] | None = None
        self._kept_picture: Picture | None = None
        self.problem = ""

        self._look = look = Look()
        self.inputs = {
            control.name: Input(control, settings[control.name], self.refresh, look) for control in controls
        }
        self.keep_button = self._button(_("Keep this curve"), self.keep, "heatlab-keep")
        self.reset_button = self._button(_("Reset"), self.reset, "heatlab-reset")
        self.toolbar = Toolbar({"png": self._picture_file, "xlsx": self._curves_file})
        self._need_a_picture = [self.keep_button, self.toolbar]
        self.reply = look.html("heatlab-reply")
        self._buttons = look.box(
            "heatlab-buttons", self.keep_button, self.reset_button, self.toolbar, self.reply
        )
        self.image = Stage(self._redraw, self._neighbours)
        self.notice = look.html("heatlab-notice")
        self.results = look.html("heatlab-results")
        self.comparison = look.html("heatlab-comparison")
        inputs = look.box("heatlab-controls", *(entry.box for entry in self.inputs.values()))
        self.box = look.box(
            "heatlab-explorer",
            look.box("heatlab-side", inputs, self._buttons),
            self.image,
            self.notice,
            look.box("heatlab-footer", self.results, self.comparison),
        )
        self.refresh()

    def _button(self, label: str, on_press: Callable[[], None], *css_classes: str) -> Any:
        button = widgets.Button(description=label, layout=self._look.layout, _dom_classes=css_classes)
        button.on_click(lambda _button: on_press())
        return button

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

    def _picture(self, settings: Mapping[str, Any]) -> Picture:
        picture = self._function(**settings)
        if self._kept_picture:
            add_kept_curves(picture, self._kept_picture)
        return picture

    def _neighbours(self, control: int) -> dict[str, Picture]:
        """The pictures one key press away. A user's function or a desk is never called unasked."""
        is_pure = inspect.isfunction(self._function) and self._function.__module__.startswith(
            "heatlab.views."
        )
        name, entry = list(self.inputs.items())[control]
        pictures = {}
        for key, value in entry.neighbours().items() if is_pure and not self.problem else ():
            with suppress(InputError):  # it is explained if the key is pressed
                pictures[key] = self._picture({**self._settings(), name: value})
        return pictures

    def refresh(self) -> None:
        """Draw the present settings, or say why they are impossible."""
        self.reply.value = ""
        self._redraw()

    def _redraw(self) -> None:
        with using_language(self._language):
            try:
                settings = self._settings()
                picture = self._picture(settings)
                # The texts go first: the browser sets them while the picture is drawn.
                self.results.value = _results_html(picture, self._kept_picture)
                self.comparison.value = escape(self._comparison(settings))
                self.image.show(picture, self._kept_picture)
            except Exception as error:  # a student's own function may raise anything
                self._report(self._explain(error))
            else:
                self._report("")

    def _report(self, problem: str) -> None:
        """The notice takes the picture's place, so the page does not jump under the pointer."""
        self.problem = problem
        if problem:
            self.results.value = self.comparison.value = ""
        self.notice.value = problem and f'<div role="alert" class="heatlab-warning">{escape(problem)}</div>'
        self.image.layout.visibility = "hidden" if problem else "visible"
        for button in self._need_a_picture:
            button.disabled = bool(problem)

    def add_button(self, label: str, on_press: Callable[[dict[str, Any], Picture], str]) -> Any:
        """Add a button that hands over the present settings and picture, and shows the reply beside it."""

        def press() -> None:
            if not self.problem:
                with using_language(self._language):
                    settings = self._settings()
                    self.reply.value = escape(on_press(settings, self._function(**settings)))

        button = self._button(label, press)
        button.disabled = bool(self.problem)
        self._need_a_picture.append(button)
        self._buttons.children = [*self._buttons.children[:-2], button, self.toolbar, self.reply]
        return button

    def _captioned(self, settings: Mapping[str, Any]) -> Picture:
        picture = self._picture(settings)
        if settings:
            picture.remark(f"{self._describe(settings)}.")
        return picture

    def _picture_file(self) -> tuple[str, bytes]:
        with using_language(self._language):
            settings = self._settings()
            picture = self._captioned(settings)
            if self._kept is not None and self._kept != settings:
                picture.remark(self._comparison(settings))
            return f"{self._name}.png", printable_png(picture)

    def _curves_file(self) -> tuple[str, bytes]:
        with using_language(self._language):
            settings = self._settings()
            rows: list[Sequence[object]] = [
                _row(self.inputs[name].control, value) for name, value in settings.items()
            ]
            if self._kept is not None and self._kept != settings:
                rows.append((self._comparison(settings),))
            return f"{self._name}.xlsx", curves_file(self._function(**settings), self._kept_picture, rows)

    def _comparison(self, settings: Mapping[str, Any]) -> str:
        if self._kept is None:
            return ""
        differences = {name: value for name, value in self._kept.items() if value != settings[name]}
        if not differences:
            return _("Kept. Now change a setting to compare.")
        return _("Kept for comparison — {settings}.").format(settings=self._describe(differences))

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
        self.image.refit()

    def display(self, name: str) -> None:
        """Show the panel, with a still picture and text beside it for viewers that have no kernel."""
        close_on_rerun(name, self.close)
        self._name = re.sub(r"\W+", "_", name)
        try:
            display_live(self.box, self.problem or self._captioned(self._start))
        except Exception as error:  # this is the picture's first drawing
            self._report(self._explain(error))
            display_live(self.box, self.problem)

    def close(self) -> None:
        """Release the widgets, their callbacks and the cached figures."""
        close_tree(self.box)
        self._look.close()
