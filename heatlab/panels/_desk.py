"""A panel for a person's own table: an upload button, an explorer, tabs of results and a workbook of them."""

import base64
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from heatlab.drawing._style import ORANGE, RED
from heatlab.errors import InputError
from heatlab.i18n import _, get_language, using_language
from heatlab.panels._cell_widgets import close_on_rerun, close_tree
from heatlab.panels._explorer import Explorer
from heatlab.panels._form import TABLE_ENDINGS
from heatlab.panels._panel import Panel, display_live

_XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def _notice(lines: Sequence[str], color: str) -> str:
    look = f"border-left:4px solid {color};padding:4px 10px;line-height:1.35;white-space:pre-wrap"
    words = escape("\n".join(lines))
    return f'<div role="alert" style="{look}">{words}</div>' if lines else ""


class Desk(ABC):
    """A topic says how to read the file, and calls :meth:`_refresh` when its results change."""

    def __init__(
        self,
        source: str | Path,
        sheet: str | None,
        settings: dict[str, Any],
        *,
        css_class: str,
        tab_count: int,
    ) -> None:
        self._settings, self._language, self._css_class = settings, get_language(), css_class
        self._panel: Panel | None = None
        self._problem = ""

        wide = {"width": "auto"}
        self._upload = widgets.FileUpload(accept=TABLE_ENDINGS, description=_("Upload a table"), layout=wide)
        self._upload.observe(self._take_upload, "value")
        self._name, self._messages, self._link = widgets.HTML(), widgets.HTML(), widgets.HTML()
        self._save = widgets.Button(description=_("Make a workbook of the results"), layout=wide)
        self._save.on_click(self._offer_workbook)
        self._graph = widgets.VBox()
        self._tabs = widgets.Tab([widgets.HTML() for _tab in range(tab_count)])
        self._tabs.observe(lambda _change: self._fill_tab(), "selected_index")
        parts = [widgets.HBox([self._upload, self._name]), self._messages, self._graph, self._tabs]
        self._box = widgets.VBox([*parts, widgets.HBox([self._save, self._link])])
        self._box.add_class(css_class)
        self._load(source, sheet=sheet)

    @abstractmethod
    def _read(self, source: str | Path | bytes, name: str, sheet: str | None) -> tuple[str, Explorer]:
        """Forget the last file and read this one. Returns its name as shown, and its explorer."""

    @abstractmethod
    def _drop_results(self) -> None: ...

    @abstractmethod
    def _has_results(self) -> bool: ...

    @abstractmethod
    def _doubts(self) -> Sequence[str]: ...

    @abstractmethod
    def _tables(self) -> Sequence[tuple[str, Callable[[], str]]]:
        """Each tab's title, and what makes its HTML."""

    @abstractmethod
    def _workbook(self) -> tuple[str, bytes]:
        """A file name and the .xlsx file."""

    @property
    def _complaint(self) -> str:
        return self._panel.problem if self._panel else self._problem

    def _take_upload(self, change: Any) -> None:
        if change.new:
            with using_language(self._language):
                self._load(bytes(change.new[0]["content"]), name=change.new[0]["name"])
            self._upload.value = ()  # or the same file, once mended, could not be chosen again

    def _load(self, source: str | Path | bytes, *, name: str = "", sheet: str | None = None) -> None:
        if self._panel:
            self._panel.close()
        self._panel = None
        self._graph.children = []
        try:
            place, self.explorer = self._read(source, name, sheet)
        except (InputError, OSError) as error:
            self._clear()
            self._problem = str(error)
            self._name.value, self._messages.value = "", _notice([self._problem], RED)
            return
        self._name.value = f"<b>{escape(place)}</b>"
        self._clear()  # shows the file's warnings, even if it cannot be solved
        names = {control.name for control in self.explorer.controls}
        self._start = {name: value for name, value in self._settings.items() if name in names}
        self._panel = self.explorer.panel(**self._start)
        # An impossible setting must not leave the last tables standing.
        self._panel.notice.observe(lambda change: self._clear() if change.new else None, "value")
        self._graph.children = [self._panel.box]

    def _clear(self) -> None:
        self._drop_results()
        self._refresh()

    def _refresh(self) -> None:
        self._messages.value = _notice(self._doubts(), ORANGE)
        self._link.value, self._save.disabled = "", not self._has_results()
        self._tabs.layout.display = None if self._has_results() else "none"
        self._fill_tab()

    def _fill_tab(self) -> None:
        """Only the open tab is filled, to keep the sliders quick."""
        if not self._has_results():
            return
        with using_language(self._language):
            tables = self._tables()
            self._tabs.titles = [title for title, _html in tables]
            index = self._tabs.selected_index or 0
            self._tabs.children[index].value = tables[index][1]()

    def _offer_workbook(self, _button: object) -> None:
        if not self._has_results():
            return
        with using_language(self._language):
            name, content = self._workbook()
            words = escape(_("Download {file}").format(file=name))
        address = f"data:{_XLSX_TYPE};base64,{base64.b64encode(content).decode('ascii')}"
        self._link.value = f'<a download="{name}" href="{address}"><u>{words}</u></a>'

    def _display(self) -> None:
        close_on_rerun(self._css_class, lambda: close_tree(self._box))
        display_live(self._box, self.explorer(**self._start) if self._has_results() else self._complaint)
