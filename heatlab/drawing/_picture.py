"""A picture: plots, key results and remarks. Building one is cheap and does not load matplotlib."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from heatlab.drawing._contents import WIDTH_PX, Contents, Remark, Result, Row
from heatlab.drawing._plot import Axis, Plot
from heatlab.i18n import quantity

if TYPE_CHECKING:
    from matplotlib.figure import Figure

NO_DRAWING_VARIABLE = "HEATLAB_NO_DRAWING"


def drawing_is_off() -> bool:
    """Whether nobody will look at the output, as while grading."""
    return bool(os.environ.get(NO_DRAWING_VARIABLE))


class Picture(Contents):
    """What a figure function returns. It shows itself at the end of a cell, 900 px wide.

    Plots stand side by side until :meth:`new_row`. Texts are given already translated; units are
    given in English and translated here.
    """

    def new_row(self, *, height_px: int = 260) -> None:
        self.rows.append(Row(height_px, [], []))

    def plot(self, x: Axis, y: Axis, *, title: str = "", share: float = 1) -> Plot:
        """Add a pair of axes."""
        return self._add(Plot(x, y, title=title, is_sheet=False), share)

    def sheet(self, width: float, height: float, *, title: str = "", share: float = 1) -> Plot:
        """Add a drawing without axes, from (0, 0) to (width, height), scaled evenly to fit its place."""
        return self._add(
            Plot(Axis("", "", 0, width), Axis("", "", 0, height), title=title, is_sheet=True), share
        )

    def _add(self, plot: Plot, share: float) -> Plot:
        self.rows[-1].plots.append(plot)
        self.rows[-1].shares.append(share)
        return plot

    def result(self, label: str, value: float | str, unit: str = "", decimals: int | None = None) -> None:
        """Add a key number, or a few words, to those under the picture. nbval compares these."""
        if isinstance(value, str):
            self.results.append(Result(label, value, value))
        else:
            self.results.append(Result(label, quantity(value, unit, decimals), float(value), unit, decimals))

    def remark(self, text: str, *, warning: bool = False) -> None:
        """Add a sentence under the results."""
        self.remarks.append(Remark(text, warning))

    def summary(self) -> str:
        """The results and remarks as plain text."""
        lines = [f"{result.label}: {result.text}" for result in self.results]
        return "\n".join(lines + [remark.text for remark in self.remarks])

    def figure(self, *, caption: bool = True) -> "Figure":
        """The picture as a matplotlib figure, with or without the results under it."""
        from heatlab.drawing._still import still_figure

        return still_figure(self, caption=caption)

    def save(self, path: str | Path, *, caption: bool = True, dpi: int = 100) -> None:
        """Write the picture in the format that the file's ending names: .png, .svg, .pdf and so on."""
        self.figure(caption=caption).savefig(path, dpi=dpi)

    def _repr_mimebundle_(self, **_options: Any) -> dict[str, Any] | tuple[dict[str, Any], dict[str, Any]]:
        if drawing_is_off():
            return {"text/plain": repr(self)}
        from heatlab.drawing._still import still_png

        # The notebook may be opened on any screen, so the picture is fine enough for a dense one.
        bundle = {"text/plain": repr(self), "image/png": still_png(self, density=2)}
        return bundle, {"image/png": {"width": WIDTH_PX}}

    def __repr__(self) -> str:
        # Without results, the words on the picture stand for it, so that nbval still sees its numbers.
        words = (" ".join(text.lettering.words.split()) for plot in self.plots for text in plot.texts)
        return self.summary() or "; ".join(words) or "<Picture>"
