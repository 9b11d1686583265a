"""Re-record notebooks: ``python run.py record [NOTEBOOK ...]``.

Each is run from the top and stored without ids, times or widgets that differ between runs, so an unchanged
notebook keeps its bytes.
"""

import argparse
import base64
import io
import sys
from collections.abc import Sequence
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from PIL import Image

from heatlab._resources import NOTEBOOKS
from heatlab.saved_notebooks import strip_widgets

METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}
HEAVY_BYTES = 600_000


def every_notebook() -> list[Path]:
    return sorted(path for path in NOTEBOOKS.rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts)


def lighten(notebook: nbformat.NotebookNode) -> None:
    """Store double-density pictures at the size at which they are shown. A run draws them sharp again."""
    for output in (output for cell in notebook.cells for output in cell.get("outputs", [])):
        if shown := output.get("metadata", {}).get("image/png", {}).get("width"):
            picture = Image.open(io.BytesIO(base64.b64decode(output.data["image/png"]))).convert("RGB")
            small = picture.reduce(max(picture.width // shown, 1))
            small = small.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
            small.save(file := io.BytesIO(), "png", optimize=True)
            output.data["image/png"] = base64.b64encode(file.getvalue()).decode("ascii")


def recorded(path: Path) -> bytes:
    """The notebook as it is stored after a fresh run."""
    notebook = nbformat.read(path, as_version=4)
    notebook.metadata = nbformat.from_dict(METADATA)
    NotebookClient(
        notebook,
        timeout=600,
        startup_timeout=300,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        extra_arguments=["--log-level=ERROR", "--HistoryManager.enabled=False"],
        resources={"metadata": {"path": str(path.parent)}},
    ).execute()
    strip_widgets(notebook)
    notebook.metadata = nbformat.from_dict(METADATA)
    notebook.nbformat_minor = 5
    for index, cell in enumerate(notebook.cells, start=1):
        cell.id = f"cell-{index}"
        cell.metadata = nbformat.from_dict({"tags": cell.metadata.tags} if cell.metadata.get("tags") else {})
        if cell.cell_type == "code" and cell.source.startswith("heatlab.ask("):
            cell.metadata["jupyter"] = {"source_hidden": True}  # the source gives the answer away
    if len(nbformat.writes(notebook).encode("utf-8")) >= HEAVY_BYTES:
        lighten(notebook)
    return (nbformat.writes(notebook) + "\n").encode("utf-8")


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: all")
    failed = False
    for path in parser.parse_args(argv).notebooks or every_notebook():
        try:
            content = recorded(path)
        except CellExecutionError as error:
            print(f"failed     {path}\n{error}", file=sys.stderr)
            failed = True
            continue
        if content == path.read_bytes():
            print(f"unchanged  {path}")
        else:
            path.write_bytes(content)
            print(f"recorded   {path} ({len(content) // 1000} kB)")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
