"""The panel for a network of one's own: an upload button, the live graph and map, and the tables."""

import base64
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets
import numpy as np
from IPython.display import display

from heatlab.errors import InputError
from heatlab.i18n import N_, _, get_language, using_language
from heatlab.network import export
from heatlab.network.model import Network
from heatlab.network.named_regimes import REGIMES, in_regime, system_for
from heatlab.network.reader import NetworkFile, read_network_file
from heatlab.network.solution import Solution, solve_network
from heatlab.saved_notebooks import WIDGET_VIEW
from heatlab.spreadsheets import xlsx_bytes
from heatlab.views.cell_widgets import close_on_rerun, close_tree
from heatlab.views.controls import Choice, Control, Slider
from heatlab.views.explorer import Explorer
from heatlab.views.network_map import draw_network_map
from heatlab.views.network_tables import table_html
from heatlab.views.panel import Panel
from heatlab.views.picture import WIDTH_PX, Picture
from heatlab.views.piezometric import piezometric_graph
from heatlab.views.style import ORANGE, RED

_MOST_CHOICES = 500  # a browser's list is of no use beyond this; Python and the command take any name
_NO_FAILURE = -1
_XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def _notice(lines: Sequence[str], color: str) -> str:
    look = f"border-left:4px solid {color};padding:4px 10px;line-height:1.35;white-space:pre-wrap"
    words = escape("\n".join(lines))
    return f'<div role="alert" style="{look}">{words}</div>' if lines else ""


def _controls(network: Network, hot_water_share: float) -> list[Control]:
    has_taps = np.nansum(network.hot_water_kg_s) > 0 or hot_water_share > 0
    nodes = network.node_names[1 : _MOST_CHOICES + 1]
    sections = {index: pipe.label for index, pipe in enumerate(network.pipes[:_MOST_CHOICES])}
    return [
        Slider("supply_c", N_("Supply temperature"), "τ₁", "°C", low=60, high=180, step=5, value=150),
        Slider("return_c", N_("Return temperature"), "τ₂", "°C", low=30, high=90, step=5, value=70),
        Slider("return_head_m", N_("Head at the pumps' inlet"), "H₂", "m", low=0, high=120, step=1, value=20),
        Slider("consumer_head_m", N_("Head a consumer needs"), "ΔH", "m", low=2, high=40, step=1, value=15),
        Choice(
            "to", N_("Route to"), {"": N_("The worst consumer")} | {name: name for name in nodes}, value=""
        ),
        Choice(
            "regime", N_("Regime"), REGIMES if has_taps else {"heating": REGIMES["heating"]}, value="heating"
        ),
        Choice("failed", N_("Failed section"), {_NO_FAILURE: N_("No failure")} | sections, value=_NO_FAILURE),
    ]


class NetworkDesk:
    """What :func:`open_network` shows. ``network`` and ``solution`` follow the uploads and the controls."""

    def __init__(self, source: str | Path, sheet: str | None, settings: dict[str, Any]) -> None:
        self._settings, self._language = settings, get_language()
        self._file: NetworkFile | None = None
        self._solution: Solution | None = None
        self._panel: Panel | None = None
        self._regime, self._problem = "heating", ""

        wide = {"width": "auto"}
        self._upload = widgets.FileUpload(
            accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls", description=_("Upload a table"), layout=wide
        )
        self._upload.observe(self._take_upload, "value")
        self._name, self._messages, self._link = widgets.HTML(), widgets.HTML(), widgets.HTML()
        self._save = widgets.Button(description=_("Make a workbook of the results"), layout=wide)
        self._save.on_click(self._offer_workbook)
        self._graph = widgets.VBox()
        self._tabs = widgets.Tab([widgets.HTML() for _tab in range(6)])
        self._tabs.observe(lambda _change: self._fill_tab(), "selected_index")
        parts = [widgets.HBox([self._upload, self._name]), self._messages, self._graph, self._tabs]
        self._box = widgets.VBox(
            [*parts, widgets.HBox([self._save, self._link])], layout={"max_width": f"{WIDTH_PX}px"}
        )
        self._box.add_class("heatlab-network")
        self._load(source, sheet=sheet)

    @property
    def network(self) -> Network:
        """The network of the last file."""
        if self._file is None:
            raise InputError(self._problem)
        return self._file.network

    @property
    def solution(self) -> Solution:
        """The network solved for the present settings."""
        if self._solution is None:
            raise InputError(self._panel.problem if self._panel else self._problem)
        return self._solution

    def _take_upload(self, change: Any) -> None:
        if change.new:
            with using_language(self._language):
                self._load(bytes(change.new[0]["content"]), name=change.new[0]["name"])
            self._upload.value = ()  # or the same file, once mended, could not be chosen again

    def _load(self, source: str | Path | bytes, *, name: str = "", sheet: str | None = None) -> None:
        if self._panel:
            self._panel.close()
        self._file = self._panel = None
        self._graph.children = []
        self._show(None)
        try:
            self._file = read_network_file(source, name=name, sheet=sheet)
        except (InputError, OSError) as error:
            self._problem = str(error)
            self._name.value, self._messages.value = "", _notice([self._problem], RED)
            return
        self._name.value = f"<b>{escape(self._file.place)}</b>"
        self._show(None)  # the file's warnings, even if it cannot be solved
        controls = _controls(self._file.network, self._settings.get("hot_water_share", 0))
        self.explorer = Explorer(self._picture, controls)
        names = {control.name for control in controls}
        self._start = {name: value for name, value in self._settings.items() if name in names}
        self._panel = self.explorer.panel(**self._start)
        # An impossible setting must not leave the last tables standing.
        self._panel.notice.observe(lambda change: self._show(None) if change.new else None, "value")
        self._graph.children = [self._panel.box]

    def _picture(self, *, to: str, regime: str, failed: int, **numbers: float) -> Picture:
        settings: dict[str, Any] = {"system": system_for(regime), **self._settings, **numbers}
        design = solve_network(self.network, **settings)
        solution = in_regime(design, regime, failed=[] if failed == _NO_FAILURE else [failed])
        picture = piezometric_graph(solution, to or None, height_px=440)
        picture.new_row(height_px=340)
        draw_network_map(picture, solution)
        self._regime = regime
        self._show(solution)
        return picture

    def _show(self, solution: Solution | None) -> None:
        self._solution = solution
        doubts = [*(self._file.warnings if self._file else ()), *(solution.warnings[:10] if solution else ())]
        self._messages.value = _notice(doubts, ORANGE)
        self._link.value, self._save.disabled = "", solution is None
        self._tabs.layout.display = None if solution else "none"
        self._fill_tab()

    def _fill_tab(self) -> None:
        """Only the open tab is filled, to keep the sliders quick."""
        if not (self._solution and self._file):
            return
        with using_language(self._language):
            summary = export.summary_table(self._solution, _(REGIMES[self._regime]))
            tables = [summary, *export.result_tables(self._solution), self._file.account()]
            self._tabs.titles = [table.title for table in tables]
            index = self._tabs.selected_index or 0
            self._tabs.children[index].value = table_html(tables[index])

    def _offer_workbook(self, _button: object) -> None:
        if not (self._solution and self._file):
            return
        with using_language(self._language):
            regime = _(REGIMES[self._regime])
            sheets = export.workbook_sheets(self._solution, regime, self._file.account(), self._file.warnings)
            address = f"data:{_XLSX_TYPE};base64,{base64.b64encode(xlsx_bytes(sheets)).decode('ascii')}"
            name = "network_results.xlsx"
            words = escape(_("Download {file}").format(file=name))
        self._link.value = f'<a download="{name}" href="{address}"><u>{words}</u></a>'

    def _display(self) -> None:
        close_on_rerun("open_network", lambda: close_tree(self._box))
        bundle: dict[str, Any] = {"text/plain": self._panel.problem if self._panel else self._problem}
        if self._solution:
            bundle = self.explorer(**self._start)._repr_mimebundle_()
        view = {"version_major": 2, "version_minor": 0, "model_id": self._box.model_id}
        display({**bundle, WIDGET_VIEW: view}, raw=True)

    def __repr__(self) -> str:
        return f"<NetworkDesk: {self._file.place if self._file else ''}>"


def open_network(source: str | Path, *, sheet: str | None = None, **settings: Any) -> NetworkDesk:
    """Show the panel, starting on the file ``source``. ``settings`` are those of ``solve_network``."""
    desk = NetworkDesk(source, sheet, settings)
    desk._display()
    return desk
