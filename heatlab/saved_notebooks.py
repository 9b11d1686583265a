"""Keeps live widgets out of saved notebooks.

A saved widget view reopens as "Error displaying widget: model not found". Without it, the picture and the
numbers stored beside it show instead.
"""

from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def strip_widgets(notebook: dict[str, Any]) -> None:
    """Remove widget views and widget state, in place."""
    notebook.get("metadata", {}).pop("widgets", None)
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)


def before_save(model: dict[str, Any], **_context: Any) -> None:
    """The pre-save hook that ``heatlab start`` gives to JupyterLab."""
    if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
        strip_widgets(model["content"])
