"""The notebook that this kernel runs, as it was last saved. Nothing here trusts the file's form."""

import json
import os
import sys
from pathlib import Path
from typing import Any

RECORD_TYPE = "application/vnd.heatlab.record+json"
KEPT_RECORDS = "heatlab_records"


def running_shell() -> Any:
    """IPython's shell, or None. IPython is not loaded for the asking."""
    ipython = sys.modules.get("IPython")
    return ipython.get_ipython() if hasattr(ipython, "get_ipython") and ipython else None


def running_notebook() -> Path | None:
    """The file, if the front end names it, as JupyterLab and VS Code do."""
    shell = running_shell()
    name = shell and (shell.user_ns.get("__vsc_ipynb_file__") or os.environ.get("JPY_SESSION_NAME"))
    if not (isinstance(name, str) and name.endswith(".ipynb")):
        return None
    # Older servers give a path from their own root; the kernel starts in the notebook's folder.
    return next((path for path in (Path(name), Path(Path(name).name)) if path.is_file()), None)


def read_json(file: Path) -> dict[str, Any]:
    """The object in a file; an empty one if the file is missing or damaged."""
    try:
        content = json.loads(file.read_bytes())
    except (OSError, ValueError, RecursionError):
        return {}
    return content if isinstance(content, dict) else {}


def cells_of(notebook: dict[str, Any]) -> list[tuple[str, str, str]]:
    """The id, type and source of each cell."""
    return [
        (str(cell.get("id", "")), str(cell.get("cell_type")), _text(cell.get("source")))
        for cell in objects(notebook.get("cells"))
    ]


def shown_records(notebook: dict[str, Any]) -> list[dict[str, Any]]:
    """The lab records in the outputs."""
    outputs = (output for cell in objects(notebook.get("cells")) for output in objects(cell.get("outputs")))
    return objects([data.get(RECORD_TYPE) for data in objects([output.get("data") for output in outputs])])


def objects(field: object) -> list[dict[str, Any]]:
    return [item for item in field if isinstance(item, dict)] if isinstance(field, list) else []


def _text(field: object) -> str:
    return "".join(part for part in (field if isinstance(field, list) else [field]) if isinstance(part, str))
