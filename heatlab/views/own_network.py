"""The panel for a network of one's own: an upload button, the live graph and map, and the tables."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from heatlab.drawing import Picture
from heatlab.errors import InputError
from heatlab.files._writing import xlsx_bytes
from heatlab.i18n import N_, _, using_language
from heatlab.network import _export
from heatlab.network._model import Network
from heatlab.network._named_regimes import REGIMES, in_regime, system_for
from heatlab.network._solution import Solution, solve_network
from heatlab.network.reading._choices import ANSWERS, Choices
from heatlab.network.reading._reader import NetworkFile, read_network_file
from heatlab.panels import Choice, Explorer, Slider
from heatlab.panels._controls import Control
from heatlab.panels._desk import Desk
from heatlab.panels._form import Form
from heatlab.views.network_map import draw_network_map
from heatlab.views.network_tables import table_html
from heatlab.views.piezometric import piezometric_graph

_MOST_CHOICES = 500  # a browser's list is of no use beyond this; Python and the command take any name
_NO_FAILURE = -1
# Messages name a guess by its flag, so the form does too.
_QUESTIONS = {
    "values_at": N_("A row's load and ground belong to (--values-at)"),
    "loads": N_("Loads and flows are (--loads)"),
    "same_name": N_("One name that ends several loaded rows is (--same-name)"),
    "hidden": N_("Hidden rows (--hidden)"),
}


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


def _reading_form(on_change: Callable[[str, Any], None]) -> Form:
    form = Form(_("How to read the table"), on_change)
    form.add_text("sources", _("Sources, with “;” between them (--source)"), _("from the table"))
    for name, answers in ANSWERS.items():
        options = {answer: f"{answer}: {_(words)}" for answer, words in answers.items()}
        form.add_choice(name, _(_QUESTIONS[name]), {"": _("from the table")} | options)
    form.add_text("nodes", _("Sheet or file with the nodes, or none (--nodes)"), _("from the table"))
    form.add_upload("nodes_file", _("Or a file with the nodes from your computer"))
    return form


class NetworkDesk(Desk):
    """What :func:`open_network` shows. ``network`` and ``solution`` follow the uploads and the controls."""

    def __init__(
        self,
        source: str | Path,
        sheet: str | None,
        settings: dict[str, Any],
        *,
        reading: dict[str, str] | None = None,
    ) -> None:
        self._file: NetworkFile | None = None
        self._solution: Solution | None = None
        self._regime = "heating"
        self._last: tuple[str | Path | bytes, str, str | None] = (source, "", sheet)
        self._uploaded_nodes: dict[str, bytes] = {}
        self._form = _reading_form(self._settle)
        self._form.show(reading or {})
        super().__init__(source, sheet, settings, css_class="heatlab-network", tab_count=6)
        parts = list(self._box.children)
        parts.insert(parts.index(self._messages) + 1, self._form.box)
        self._box.children = parts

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
        if name != self._last[1]:  # answers hold for a file that was mended, and not for another
            self._form.show(dict.fromkeys(("sources", "nodes", *ANSWERS), ""))
        self._last = (source, name, sheet)
        fields = self._form.fields
        sources = tuple(filter(None, map(str.strip, fields["sources"].value.split(";"))))
        choices = Choices(sources, **{name: fields[name].value or None for name in ANSWERS})
        nodes = self._uploaded_nodes.get(fields["nodes"].value, fields["nodes"].value.strip() or None)
        try:
            self._file = read_network_file(source, name=name, sheet=sheet, nodes=nodes, choices=choices)
        except InputError as error:
            if " --" in str(error):
                self._form.unfold()
            raise
        if set(self._file.guesses) & set(self._file.warnings):
            self._form.unfold()
        controls = _controls(self._file.network, self._settings.get("hot_water_share", 0))
        return self._file.place, Explorer(self._picture, controls)

    def _settle(self, name: str, value: Any) -> None:
        if name == "nodes_file":
            self._uploaded_nodes = dict([value])
            self._form.show({"nodes": value[0]})
        source, file_name, sheet = self._last
        with using_language(self._language):
            self._load(source, name=file_name, sheet=sheet)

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
        solution = self.solution
        summary = _export.summary_table(solution, _(REGIMES[self._regime]), guesses=self._file.guesses)
        *results, broken = _export.result_tables(solution)

        def with_more(first: _export.ResultTable, more: Iterable[_export.ResultTable]) -> str:
            return table_html(first) + "".join(
                f"<p><b>{each.title}</b></p>{table_html(each)}" for each in more if len(each)
            )

        return [
            (summary.title, lambda: with_more(summary, _export.plant_tables(solution))),
            *((table.title, partial(table_html, table)) for table in results),
            (broken.title, lambda: with_more(broken, [_export.advice_table(solution)])),
            (_("Columns"), partial(table_html, self._file.account())),
        ]

    def _workbook(self) -> tuple[str, bytes]:
        assert self._file
        regime = _(REGIMES[self._regime])
        sheets = _export.workbook_sheets(
            self.solution, regime, self._file.account(), self._file.warnings, guesses=self._file.guesses
        )
        return "network_results.xlsx", xlsx_bytes(sheets)

    def __repr__(self) -> str:
        return f"<NetworkDesk: {self._file.place if self._file else ''}>"


def open_network(
    source: str | Path,
    *,
    sheet: str | None = None,
    nodes: str | Path | None = None,
    sources: str | Iterable[str] = (),
    **settings: Any,
) -> NetworkDesk:
    """Show the panel, starting on the file ``source``.

    The arguments are those of ``read_network`` and ``solve_network``.
    """
    answers = {name: settings.pop(name, None) for name in ANSWERS}
    choices = Choices((sources,) if isinstance(sources, str) else tuple(map(str, sources)), **answers)
    reading = {"sources": "; ".join(choices.sources), "nodes": nodes, **answers}
    desk = NetworkDesk(
        source, sheet, settings, reading={name: str(text or "") for name, text in reading.items()}
    )
    desk._display()
    return desk
