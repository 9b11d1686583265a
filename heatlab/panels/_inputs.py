"""The widgets of one control: its label, its slider, list or box to tick, and a field for a typed value."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from html import escape
from typing import Any

import ipywidgets as widgets
import traitlets

from heatlab.i18n import _, number, unit_text
from heatlab.panels._controls import Choice, Control, Slider

_LOG_STEPS = 100


def _typed_number(text: str) -> float | str:
    """The number in a field, with a decimal comma or point; the text itself if it is none."""
    try:
        value = float("".join(text.split()).replace(",", ".").replace("−", "-"))
    except ValueError:
        return text
    return value if math.isfinite(value) else text


@dataclass(frozen=True)
class Look:
    """A layout and styles for many widgets to share. Each is a widget itself, and costs as much to open."""

    layout: Any = field(default_factory=widgets.Layout)
    slider: Any = field(default_factory=widgets.SliderStyle)
    typed: Any = field(default_factory=widgets.widget_string.TextStyle)
    words: Any = field(default_factory=widgets.widget_string.HTMLStyle)

    def html(self, css_class: str, value: str = "") -> Any:
        return widgets.HTML(value, layout=self.layout, style=self.words, _dom_classes=[css_class])

    def box(self, css_class: str, *children: Any) -> Any:
        return widgets.Box(children, layout=self.layout, _dom_classes=[css_class])

    def close(self) -> None:
        for part in vars(self).values():
            part.close()


# The kernel echoes each value for the sake of other windows, and that message would hold up the frame.
class _Slider(widgets.FloatSlider):
    value = traitlets.CFloat(0.0).tag(sync=True, echo_update=False)


class _LogSlider(widgets.FloatLogSlider):
    value = traitlets.CFloat(1.0).tag(sync=True, echo_update=False)


def _slider(control: Slider, value: float, look: Look) -> Any:
    options = {"readout": False, "layout": look.layout, "style": look.slider}
    if control.log:
        low, high = math.log10(control.low), math.log10(control.high)
        return _LogSlider(value, min=low, max=high, step=(high - low) / _LOG_STEPS, **options)
    step = control.step or (control.high - control.low) / 100
    return _Slider(value, min=control.low, max=control.high, step=step, **options)


def _symbol_html(symbol: str) -> str:
    """Unicode has no Cyrillic subscripts, so the letters that follow a Latin or Greek one are lowered."""
    return re.sub(r"(?<=[A-Za-zΑ-ω′])_?([а-я][а-я.]*)", r"<sub>\1</sub>", escape(symbol))


class Input:
    """Holds what the user last gave, valid or not, and calls ``changed`` once for each change of theirs."""

    def __init__(
        self, control: Control, value: Any, changed: Callable[[], None], look: Look | None = None
    ) -> None:
        self.control = control
        self.field: Any = None
        self._changed = changed
        self._setting = False
        look = look or Look()
        label = escape(_(control.label))
        if isinstance(control, Slider):
            label += f"&nbsp;<i>{_symbol_html(_(control.symbol))}</i>" if control.symbol else ""
            label += (
                f',&nbsp;<span class="heatlab-unit">{escape(unit_text(control.unit))}</span>'
                if control.unit
                else ""
            )
            self.widget = _slider(control, value, look)
            self.field = widgets.Text(
                number(value, significant=6),
                continuous_update=False,
                tooltip=_("Type a value and press Enter"),
                layout=look.layout,
                style=look.typed,
            )
            self.field.observe(lambda change: self._take(_typed_number(change.new)), "value")
            parts = [look.html("heatlab-caption", label), self.widget, self.field]
        elif isinstance(control, Choice):
            options = [(text, option) for option, text in control.labels().items()]
            self.widget = widgets.Dropdown(options=options, layout=look.layout)
            parts = [look.html("heatlab-caption", label), self.widget]
        else:
            self.widget = widgets.Checkbox(description=_(control.label), indent=False, layout=look.layout)
            parts = [self.widget]
        self.box = look.box("heatlab-control", *parts)
        self.set(value)
        self.widget.observe(lambda change: self._moved(change.new), "value")

    def neighbours(self) -> dict[str, float]:
        """The value that each arrow key would give, where that is certain: on the grid of an even slider."""
        control = self.control
        if not isinstance(control, Slider) or control.log or isinstance(self.value, str):
            return {}
        step = self.widget.step
        if abs(math.remainder(self.value - control.low, step)) > 1e-6 * step:
            return {}
        values = {
            "ArrowLeft": self._rounded(self.value - step),
            "ArrowRight": self._rounded(self.value + step),
        }
        return {key: value for key, value in values.items() if value != self.value}

    def _moved(self, position: Any) -> None:
        if not self._is_snap(position):
            self._take(self._rounded(position))

    def _is_snap(self, position: Any) -> bool:
        """Whether the browser merely moved the handle from the value to the nearest point of its grid."""
        control = self.control
        if not isinstance(control, Slider) or isinstance(self.value, str):
            return False
        value = min(max(self.value, control.low), control.high)
        shift = math.log10(position / value) if control.log else position - value
        return bool(abs(shift) <= self.widget.step / 2 * 1.001)

    def _rounded(self, value: Any) -> Any:
        """A dragged value without float noise such as 0.30000000000000004."""
        control = self.control
        if not isinstance(control, Slider):
            return value
        value = float(f"{value:.3g}") if control.log else round(value, 10)
        return min(max(round(value) if control.whole else value, control.low), control.high)

    def _take(self, value: Any) -> None:
        if not self._setting:
            self._show(value, move_widget=value != self._rounded(self.widget.value))
            self._changed()

    def set(self, value: Any) -> None:
        """Show a value without reporting a change."""
        self._show(value, move_widget=True)

    def _show(self, value: Any, *, move_widget: bool) -> None:
        self.value = value
        if self.field is not None and isinstance(value, str):
            return
        self._setting = True
        try:
            if move_widget:
                self.widget.value = value
            if self.field is not None:
                self.field.value = number(value, significant=6)
        finally:
            self._setting = False
