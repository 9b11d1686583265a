"""What ``heatlab start`` does to a notebook as it is saved.

A saved widget view reopens as "Error displaying widget: model not found". Without it, the picture and the
numbers stored beside it show instead. A lab's observations cannot be had again by running the notebook, so
they move to its metadata if its outputs are cleared.
"""

import json
from pathlib import Path
from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_RECORD = "application/vnd.heatlab.record+json"
_KEPT = "heatlab_records"


def strip_widgets(notebook: dict[str, Any]) -> None:
    """Remove widget views and widget state, in place."""
    notebook.get("metadata", {}).pop("widgets", None)
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)


def kept_records(notebook: dict[str, Any]) -> list[dict[str, Any]]:
    """The lab records with observations that a notebook with cleared outputs holds in its metadata."""
    metadata = notebook.get("metadata")
    return _objects(metadata.get(_KEPT)) if isinstance(metadata, dict) else []


def before_save(
    model: dict[str, Any], *, path: str = "", contents_manager: Any = None, **_context: Any
) -> None:
    """The pre-save hook that ``heatlab start`` gives to JupyterLab."""
    if model.get("type") == "notebook" and isinstance(notebook := model.get("content"), dict):
        strip_widgets(notebook)
        if contents_manager is not None:
            _keep_observations(notebook, Path(contents_manager.root_dir, path.strip("/")))


def _keep_observations(notebook: dict[str, Any], file: Path) -> None:
    metadata = notebook.setdefault("metadata", {})
    if _shown_records(notebook):
        # Opening a lab puts its observations back into the outputs.
        metadata.pop(_KEPT, None)
    elif observed := [record for record in _all_records(_read(file)) if "observations" in record]:
        metadata[_KEPT] = observed


def _read(file: Path) -> dict[str, Any]:
    """A JSON object from a file; an empty one if the file is missing or damaged."""
    try:
        content = json.loads(file.read_bytes())
    except (OSError, ValueError, RecursionError):
        return {}
    return content if isinstance(content, dict) else {}


def _all_records(notebook: dict[str, Any]) -> list[dict[str, Any]]:
    return [*kept_records(notebook), *_shown_records(notebook)]


def _shown_records(notebook: dict[str, Any]) -> list[dict[str, Any]]:
    outputs = (output for cell in _objects(notebook.get("cells")) for output in _objects(cell.get("outputs")))
    return _objects([data.get(_RECORD) for data in _objects([output.get("data") for output in outputs])])


def _objects(field: object) -> list[dict[str, Any]]:
    return [item for item in field if isinstance(item, dict)] if isinstance(field, list) else []
