"""What this kernel has run."""

from typing import NamedTuple


class Run(NamedTuple):
    source: str
    succeeded: bool


# The last run of each cell, by the cell's id, or by its source where the front end sends none.
RUNS: dict[str, Run] = {}
