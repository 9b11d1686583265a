"""The widgets of one control: its label, its slider, list or box to tick, and a field for a typed value."""

import math
import re
from collections.abc import Callable
from html import escape
from typing import Any

import ipywidgets as widgets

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


def _slider(control: Slider) -> Any:
    options = {"readout": False, "layout": {"flex": "1 1 auto", "width": "auto", "min_width": "90px"}}
    if control.log:
        low, high = math.log10(control.low), math.log10(control.high)
        return widgets.FloatLogSlider(
            control.low, min=low, max=high, step=(high - low) / _LOG_STEPS, **options
        )
    step = control.step or (control.high - control.low) / 100
    return widgets.FloatSlider(control.low, min=control.low, max=control.high, step=step, **options)


def _symbol_html(symbol: str) -> str:
    """Unicode has no Cyrillic subscripts, so the letters that follow a Latin or Greek one are lowered."""
    return re.sub(r"(?<=[A-Za-zΑ-ω′])_?([а-я][а-я.]*)", r"<sub>\1</sub>", escape(symbol))


def _caption(html: str, width: str) -> Any:
    style = "line-height:1.15;min-height:28px;display:flex;align-items:center"
    return widgets.HTML(
        f'<div style="{style}"><span>{html}</span></div>', layout={"flex": "none", "width": width}
    )


class Input:
    """Holds what the user last gave, valid or not, and calls ``changed`` once for each change of theirs."""

    def __init__(self, control: Control, value: Any, changed: Callable[[], None]) -> None:
        self.control = control
        self.field: Any = None
        self._changed = changed
        self._setting = False
        label = escape(_(control.label))
        if isinstance(control, Slider):
            label += f" <i>{_symbol_html(_(control.symbol))}</i>"
            self.widget = _slider(control)
            self.field = widgets.Text(
                continuous_update=False,
                tooltip=_("Type a value and press Enter"),
                layout={"flex": "none", "width": "76px"},
            )
            self.field.observe(lambda change: self._take(_typed_number(change.new)), "value")
            parts = [self.widget, self.field, _caption(escape(unit_text(control.unit)), "64px")]
        elif isinstance(control, Choice):
            options = [(text, option) for option, text in control.labels().items()]
            self.widget = widgets.Dropdown(
                options=options, layout={"flex": "1 1 0", "min_width": "0", "margin": "2px 12px 2px 2px"}
            )
            parts = [self.widget]
        else:
            self.widget = widgets.Checkbox(indent=False, layout={"width": "auto"})
            parts = [self.widget]
        self.box = widgets.HBox([_caption(label, "34%"), *parts], layout={"align_items": "center"})
        self.set(value)
        self.widget.observe(lambda change: self._moved(change.new), "value")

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
