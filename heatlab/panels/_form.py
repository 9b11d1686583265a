"""A folded form beside an upload, in which a person says how the file is to be read."""

from collections.abc import Callable, Mapping
from html import escape
from typing import Any

import ipywidgets as widgets

from heatlab.i18n import _

TABLE_ENDINGS = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls"
_LABEL_WIDTH, _FIELD_WIDTH = "400px", "290px"


class Form:
    """Rows of a label and a field. ``on_change`` gets a field's name and its new value."""

    def __init__(self, title: str, on_change: Callable[[str, Any], None]) -> None:
        self.fields: dict[str, Any] = {}
        self._on_change, self._is_quiet = on_change, False
        self._rows = widgets.VBox()
        self.box = widgets.Accordion([self._rows], titles=[title])

    def add_text(self, name: str, label: str, placeholder: str) -> None:
        self._add(name, label, widgets.Text(placeholder=placeholder, continuous_update=False))

    def add_choice(self, name: str, label: str, options: Mapping[str, str]) -> None:
        self._add(name, label, widgets.Dropdown(options=[(text, value) for value, text in options.items()]))

    def add_upload(self, name: str, label: str) -> None:
        """Its value is the file's name and content."""
        self._add(name, label, widgets.FileUpload(accept=TABLE_ENDINGS, description=_("Upload a table")))

    def show(self, values: Mapping[str, str]) -> None:
        """Set fields without calling ``on_change``."""
        self._is_quiet = True
        for name, value in values.items():
            self.fields[name].value = value
        self._is_quiet = False

    def unfold(self) -> None:
        self.box.selected_index = 0

    def _add(self, name: str, label: str, field: Any) -> None:
        def changed(change: Any) -> None:
            if not isinstance(field, widgets.FileUpload):
                if not self._is_quiet:
                    self._on_change(name, change.new)
            elif change.new:
                self._on_change(name, (change.new[0]["name"], bytes(change.new[0]["content"])))
                field.value = ()  # or the same file, once mended, could not be chosen again

        field.layout.width = _FIELD_WIDTH
        field.observe(changed, "value")
        self.fields[name] = field
        row = widgets.HBox([widgets.HTML(escape(label), layout={"width": _LABEL_WIDTH}), field])
        row.layout.flex_flow = "row wrap"
        self._rows.children = [*self._rows.children, row]
