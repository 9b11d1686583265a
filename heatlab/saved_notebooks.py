"""What ``heatlab start`` does to a notebook as it is saved.

A saved widget view reopens as "Error displaying widget: model not found". Without it, the picture and the
numbers stored beside it show instead. A lab's observations cannot be had again by running the notebook, so
they move to its metadata if its outputs are cleared.
"""

from pathlib import Path
from typing import Any

from heatlab._notebook_file import KEPT_RECORDS, objects, read_json, shown_records

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def strip_widgets(notebook: dict[str, Any]) -> None:
    """Remove widget views and widget state, in place."""
    notebook.get("metadata", {}).pop("widgets", None)
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)


def kept_records(notebook: dict[str, Any]) -> list[dict[str, Any]]:
    """The lab records with observations that a notebook with cleared outputs holds in its metadata."""
    metadata = notebook.get("metadata")
    return objects(metadata.get(KEPT_RECORDS)) if isinstance(metadata, dict) else []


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
    if shown_records(notebook):
        # Opening a lab puts its observations back into the outputs.
        metadata.pop(KEPT_RECORDS, None)
        return
    earlier = read_json(file)
    records = [*kept_records(earlier), *shown_records(earlier)]
    if observed := [record for record in records if "observations" in record]:
        metadata[KEPT_RECORDS] = observed
