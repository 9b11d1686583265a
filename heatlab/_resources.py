"""Where the notebooks and data lie: beside the package in a checkout, inside it in a wheel."""

import csv
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
IN_CHECKOUT = (PACKAGE.parent / "pyproject.toml").is_file() and (PACKAGE.parent / "notebooks").is_dir()
_ROOT = PACKAGE.parent if IN_CHECKOUT else PACKAGE / "_bundled"

DATA = _ROOT / "data"
NOTEBOOKS = _ROOT / "notebooks"


def data_path(name: str) -> Path:
    """The path of a file shipped with heatlab, such as ``"networks/radial.csv"``."""
    return DATA / name


def reference_table(name: str) -> list[dict[str, str]]:
    """The rows of ``data/reference/<name>.csv``, less the ``#`` lines that state its origin."""
    lines = data_path(f"reference/{name}.csv").read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))
