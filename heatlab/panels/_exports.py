"""The workbook of an explorer's curves, settings and results."""

from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from heatlab.drawing import Picture
from heatlab.drawing._series import Chart, chart, counts_things
from heatlab.files._writing import xlsx_bytes
from heatlab.i18n import _, unit_text


def _header(name: str, unit: str) -> str:
    return ", ".join(filter(None, (" ".join(name.split()), unit_text(unit))))


def _rows(data: Chart) -> list[Sequence[object]]:
    """The points as they were computed. Series with the same positions share a column of them."""
    names = dict(data.along.ticks or ()) if counts_things(data.along) else {}
    groups: dict[bytes, list[list[object]]] = {}
    for series in data.series:
        at = series.at.round(12) if series.kind == "bars" else series.at
        positions = [names.get(position, position) for position in at.tolist()]
        columns = groups.setdefault(at.tobytes(), [[_header(data.along.title, data.along.unit), *positions]])
        parts = {series.name: series.values}
        if series.base is not None and not np.isin(series.base, (0, data.across.start)).all():
            parts = {
                series.name: series.values - series.base,
                _("{name}: from").format(name=series.name): series.base,
                _("{name}: to").format(name=series.name): series.values,
            }
        columns += [[_header(name, data.across.unit), *values.tolist()] for name, values in parts.items()]
    return list(zip_longest(*(column for columns in groups.values() for column in columns)))


def curves_file(picture: Picture, kept: Picture | None, settings: Sequence[Sequence[object]]) -> bytes:
    """A workbook with a sheet for each plot, and one of the settings (name, value, unit) and the results."""
    charts = [data for index in range(len(picture.plots)) if (data := chart(picture, index, kept)).series]
    sheets = {
        f"{place}. {data.across.title or data.along.title}": _rows(data)
        for place, data in enumerate(charts, 1)
    }
    results = [
        (
            each.label,
            each.text if each.value is None or each.value in (np.inf, -np.inf) else each.value,
            unit_text(each.unit),
        )
        for each in picture.results
    ]
    remarks = [(remark.text,) for remark in picture.remarks]
    header = (_("Quantity"), _("Value"), _("Unit"))
    return xlsx_bytes({**sheets, _("Settings and results"): [header, *settings, (), *results, *remarks]})
