"""Shows a cell's widgets and closes them when the cell runs again; ipywidgets would keep them for good."""

from collections.abc import Callable
from typing import Any

from IPython import get_ipython

from heatlab.saved_notebooks import WIDGET_VIEW

# For each cell: the run that made its widgets, and what closes them.
_open: dict[str, tuple[object, list[Callable[[], None]]]] = {}


def close_on_rerun(name: str, close: Callable[[], None]) -> None:
    """Close what earlier runs of the current cell displayed, and remember ``close`` for its next run.

    ``name`` stands in for the cell where the front end does not say which one is running.
    """
    request = getattr(get_ipython(), "parent_header", None) or {}
    cell = request.get("metadata", {}).get("cellId") or name
    run = request.get("header", {}).get("msg_id") or object()
    earlier_run, closers = _open.get(cell, (run, []))
    if earlier_run != run:
        while closers:
            closers.pop()()
    _open[cell] = (run, [*closers, close])


def widget_view(box: Any) -> dict[str, Any]:
    """The part of a MIME bundle that shows ``box``."""
    return {WIDGET_VIEW: {"version_major": 2, "version_minor": 0, "model_id": box.model_id}}


def view_until_rerun(name: str, box: Any) -> dict[str, Any]:
    """The :func:`widget_view` of a box that is closed when its cell runs again."""
    close_on_rerun(name, lambda: close_tree(box))
    return widget_view(box)


def close_tree(widget: Any) -> None:
    """Close a widget with its children, layouts and styles, each of which is a widget of its own."""
    for part in (
        *getattr(widget, "children", ()),
        getattr(widget, "layout", None),
        getattr(widget, "style", None),
    ):
        if part is not None:
            close_tree(part)
    widget.unobserve_all()
    widget.close()
