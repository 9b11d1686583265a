"""An explorer whose button records observations, with their table, plot and last picture under it."""

import math
import secrets
from collections.abc import Callable, Mapping
from typing import Any

from heatlab.course._cards import Card, notice_card
from heatlab.course._observation_log import ObservationLog
from heatlab.course._observation_plot import axes_of, number_columns, observation_plot
from heatlab.course._observations import MAX_ROWS, Cell, ObservationTable
from heatlab.course._records import Record
from heatlab.course._showing import show, show_again
from heatlab.drawing import Picture
from heatlab.drawing._contents import Result
from heatlab.drawing._still import still_png
from heatlab.i18n import _, get_language, pgettext, unit_text, using_language
from heatlab.panels import Choice, Explorer, Slider
from heatlab.panels._controls import Control
from heatlab.panels._table_tools import TableTools


class Experiment:
    """``announce`` makes the record of the observations as they now stand."""

    def __init__(
        self,
        explorer: Explorer,
        settings: Mapping[str, Any],
        log: ObservationLog,
        announce: Callable[[], Record | None],
    ) -> None:
        self._explorer, self._log, self._announce = explorer, log, announce
        self._language, self._place = get_language(), secrets.token_hex(8)
        self.panel = explorer.panel(**settings)
        self.button = self.panel.add_button(pgettext("observations", "Record"), self._record)
        self.tools = TableTools(self._choose_axes, self._delete)

    def display(self) -> None:
        name = self._explorer.name
        self.panel.display(name)
        self._present(self._log.table(name), show, between=lambda: self.tools.display(f"{name} table"))

    def _record(self, settings: dict[str, Any], picture: Picture) -> str:
        table = self._log.table(self._explorer.name)
        if len(table.rows) >= MAX_ROWS:
            return _("The table is full: delete a row.")
        chosen = dict(_setting(control, settings[control.name]) for control in self._explorer.controls)
        if not table.add(chosen, dict(map(_result, picture.results))):
            return _("The table has this row already.")
        table.picture = still_png(picture)
        self._change(table)
        return _("Row {number} is recorded.").format(number=len(table.rows))

    def _choose_axes(self, x: int | None, y: int | None) -> None:
        table = self._log.table(self._explorer.name)
        table.x, table.y = x, y
        self._change(table)

    def _delete(self, index: int) -> None:
        table = self._log.table(self._explorer.name)
        # The picture shows the last row.
        if index == len(table.rows) - 1:
            table.picture = ""
        del table.rows[index : index + 1]
        self._change(table)

    def _change(self, table: ObservationTable) -> None:
        with using_language(self._language):
            plot = observation_plot(table)
            table.plot = still_png(plot) if plot else ""
            self._log.put(table)
            self._present(table, show_again)

    def _present(
        self, table: ObservationTable, put: Callable[..., None], between: Callable[[], None] = lambda: None
    ) -> None:
        columns = {column: table.columns[column] for column in number_columns(table)}
        self.tools.offer(columns, *axes_of(table), rows=len(table.rows))
        put(_table_card(table), self._announce(), place=f"{self._place} table")
        between()
        # As outputs of their own, since JupyterLab drops pictures from the HTML of a notebook from elsewhere.
        for name, png in (("plot", table.plot), ("picture", table.picture if table.rows else "")):
            put({"text/plain": "", **({"image/png": png} if png else {})}, place=f"{self._place} {name}")


def _table_card(table: ObservationTable) -> Card:
    if not table.rows:
        advice = _("Set the sliders and press “Record”: the settings and results become a row of this table.")
        return notice_card(_("The table of observations is empty."), advice)
    header, rows = table.grid()
    return {
        "text/plain": "\n".join([*(" | ".join(row) for row in (header, *rows)), table.held()]),
        "text/html": table.html(),
    }


def _heading(label: str, unit: str) -> str:
    return f"{label}, {unit_text(unit)}" if unit else label


def _setting(control: Control, value: Any) -> tuple[str, Cell]:
    if isinstance(control, Slider):
        return _heading(_(control.label), control.unit), float(f"{value:.6g}")
    if isinstance(control, Choice):
        return _(control.label), control.labels()[value]
    return _(control.label), _("yes") if value else _("no")


def _result(result: Result) -> tuple[str, Cell]:
    """Rounded as on the screen, so that the table holds what the student saw."""
    heading, value = _heading(result.label, result.unit), result.value
    if value is None or isinstance(value, str) or not math.isfinite(value):
        return heading, result.text
    if result.decimals is not None or abs(value) >= 1000:
        return heading, round(float(value), result.decimals or 0)
    return heading, float(f"{value:.4g}")
