"""The controls under a table of observations: which columns to plot, and which row to delete."""

from collections.abc import Callable, Mapping

import ipywidgets as widgets
from IPython.display import display

from heatlab.drawing._contents import WIDTH_PX
from heatlab.i18n import pgettext
from heatlab.panels._cell_widgets import view_until_rerun


class TableTools:
    def __init__(
        self, choose_axes: Callable[[int | None, int | None], None], delete: Callable[[int], None]
    ) -> None:
        self._choose_axes, self._is_offering = choose_axes, False
        self.y, self.x, self.row = (
            widgets.Dropdown(description=text, style={"description_width": "auto"}, layout={"width": width})
            for text, width in (
                (pgettext("observations", "Plot"), "330px"),
                (pgettext("observations", "against"), "310px"),
                (pgettext("observations", "Row"), "125px"),
            )
        )
        self.delete_button = widgets.Button(
            description=pgettext("observations", "Delete"), layout={"width": "auto"}
        )
        self.delete_button.on_click(lambda _button: delete(self.row.index))
        self.x.observe(lambda _change: self._chosen(self.x.value, self.y.value), "value")
        self.y.observe(lambda _change: self._chosen(self.x.value, self.y.value), "value")
        self.box = widgets.HBox(
            [self.y, self.x, self.row, self.delete_button],
            layout={"flex_flow": "row wrap", "max_width": f"{WIDTH_PX}px"},
        ).add_class("heatlab-table-tools")

    def _chosen(self, x: int | None, y: int | None) -> None:
        if not self._is_offering:
            self._choose_axes(x, y)

    def offer(self, columns: Mapping[int, str], x: int | None, y: int | None, *, rows: int) -> None:
        """Follow the table. With no rows there is nothing to control."""
        self._is_offering = True
        options = tuple((title, column) for column, title in columns.items())
        for menu, column in ((self.x, x), (self.y, y)):
            if menu.options != options:
                menu.options = options
            menu.value = column
        self.row.options = range(1, rows + 1)
        self.row.value = rows or None
        self.box.layout.display = None if rows else "none"
        self._is_offering = False

    def display(self, name: str) -> None:
        display({"text/plain": "", **view_until_rerun(name, self.box)}, raw=True)
