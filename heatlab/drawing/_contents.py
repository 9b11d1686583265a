"""What a picture holds: rows of plots, key results and remarks. The renderers need no more of it."""

from dataclasses import dataclass

from heatlab.drawing._plot import Plot

WIDTH_PX = 900


@dataclass(frozen=True)
class Result:
    """``text`` is what is shown. The rest is what it was made from, with the unit in English."""

    label: str
    text: str
    value: float | str | None = None
    unit: str = ""
    decimals: int | None = None


@dataclass(frozen=True)
class Remark:
    text: str
    is_warning: bool


@dataclass
class Row:
    """Plots side by side, each taking its share of the width."""

    height_px: int
    plots: list[Plot]
    shares: list[float]


class Contents:
    def __init__(self, *, height_px: int = 380) -> None:
        self.rows = [Row(height_px, [], [])]
        self.results: list[Result] = []
        self.remarks: list[Remark] = []

    @property
    def plots(self) -> list[Plot]:
        return [plot for row in self.rows for plot in row.plots]
