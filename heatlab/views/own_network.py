"""The panel for a network of one's own: an upload button, the live graph and map, and the tables."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from heatlab.drawing import Picture
from heatlab.errors import InputError
from heatlab.files._writing import xlsx_bytes
from heatlab.i18n import N_, _
from heatlab.network import _export
from heatlab.network._model import Network
from heatlab.network._named_regimes import REGIMES, in_regime, system_for
from heatlab.network._solution import Solution, solve_network
from heatlab.network.reading._reader import NetworkFile, read_network_file
from heatlab.panels import Choice, Explorer, Slider
from heatlab.panels._controls import Control
from heatlab.panels._desk import Desk
from heatlab.views.network_map import draw_network_map
from heatlab.views.network_tables import table_html
from heatlab.views.piezometric import piezometric_graph

_MOST_CHOICES = 500  # a browser's list is of no use beyond this; Python and the command take any name
_NO_FAILURE = -1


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
        Choice(
            "view",
            N_("Picture"),
            {"graph": N_("Piezometric graph"), "map": N_("Map of the flows")},
            value="graph",
        ),
    ]


class NetworkDesk(Desk):
    """What :func:`open_network` shows. ``network`` and ``solution`` follow the uploads and the controls."""

    def __init__(self, source: str | Path, sheet: str | None, settings: dict[str, Any]) -> None:
        self._file: NetworkFile | None = None
        self._solution: Solution | None = None
        self._regime = "heating"
        super().__init__(source, sheet, settings, css_class="heatlab-network", tab_count=6)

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
            raise InputError(self._complaint)
        return self._solution

    def _read(self, source: str | Path | bytes, name: str, sheet: str | None) -> tuple[str, Explorer]:
        self._file = None
        self._file = read_network_file(source, name=name, sheet=sheet)
        controls = _controls(self._file.network, self._settings.get("hot_water_share", 0))
        return self._file.place, Explorer(self._picture, controls)

    def _picture(self, *, to: str, regime: str, failed: int, view: str, **numbers: float) -> Picture:
        settings: dict[str, Any] = {"system": system_for(regime), **self._settings, **numbers}
        design = solve_network(self.network, **settings)
        solution = in_regime(design, regime, failed=[] if failed == _NO_FAILURE else [failed])
        picture = piezometric_graph(solution, to or None, height_px=440)
        if view == "map":  # a laptop has no room for both
            picture.rows = Picture(height_px=380).rows
            draw_network_map(picture, solution)
        self._regime, self._solution = regime, solution
        self._refresh()
        return picture

    def _drop_results(self) -> None:
        self._solution = None

    def _has_results(self) -> bool:
        return self._solution is not None

    def _doubts(self) -> list[str]:
        of_file = self._file.warnings if self._file else ()
        return [*of_file, *(self._solution.warnings[:10] if self._solution else ())]

    def _tables(self) -> list[tuple[str, Callable[[], str]]]:
        assert self._file
        summary = _export.summary_table(self.solution, _(REGIMES[self._regime]))
        tables = [summary, *_export.result_tables(self.solution), self._file.account()]
        return [(table.title, partial(table_html, table)) for table in tables]

    def _workbook(self) -> tuple[str, bytes]:
        assert self._file
        regime = _(REGIMES[self._regime])
        sheets = _export.workbook_sheets(self.solution, regime, self._file.account(), self._file.warnings)
        return "network_results.xlsx", xlsx_bytes(sheets)

    def __repr__(self) -> str:
        return f"<NetworkDesk: {self._file.place if self._file else ''}>"


def open_network(source: str | Path, *, sheet: str | None = None, **settings: Any) -> NetworkDesk:
    """Show the panel, starting on the file ``source``. ``settings`` are those of ``solve_network``."""
    desk = NetworkDesk(source, sheet, settings)
    desk._display()
    return desk
