"""Finished runs kept on disk, so that a second grading goes on from where the first one stopped.

Only raw answers are kept. Marks are worked out anew each time.
"""

import hashlib
import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from heatlab._replacing import replace_file
from heatlab._resources import PACKAGE
from heatlab.errors import InputError
from heatlab.grading.intake._notebook import Cell
from heatlab.grading.running._listener import Fault, Run
from heatlab.grading.running._runner import Runner

_VERSION = 2


class RunStore:
    """A runner that runs the same code only once, until heatlab, the lab's file or the limits change."""

    def __init__(self, runner: Runner, folder: Path, companions: Sequence[Path] = ()) -> None:
        self.runner = runner
        self._folder = folder
        self._circumstances = hashlib.sha256(f"{_VERSION} {runner.limits}".encode())
        for path in (*sorted(PACKAGE.rglob("*.py")), *companions):
            self._circumstances.update(path.read_bytes())

    def run(
        self, owner: str, cells: Sequence[Cell], set_up: Mapping[str, str], *, saved: Sequence[Any] = ()
    ) -> tuple[Run, bool]:
        """The run of these cells, and whether it was kept from an earlier grading."""
        digest = self._circumstances.copy()
        digest.update(json.dumps([owner, cells, set_up, saved]).encode("ascii"))
        path = self._folder / f"{digest.hexdigest()[:32]}.json"
        with suppress(OSError, ValueError, TypeError):
            kept = Run(**json.loads(path.read_bytes()))
            kept.faults = [Fault(*fault) for fault in kept.faults]
            return kept, True
        run = self.runner.run(cells, set_up, saved=saved)
        if run.kernel != "failed":
            with suppress(OSError, InputError):  # a run that cannot be kept is only run again
                replace_file(path, json.dumps(vars(run)).encode("ascii"))
        return run, False
