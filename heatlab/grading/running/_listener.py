"""What a run gave, and the thread that hears it from the worker."""

import json
import subprocess
import threading
import time
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from typing import IO, Any, Literal, NamedTuple, TypeAlias

from heatlab.errors import InputError
from heatlab.i18n import _

_MOST_ERRORS_KEPT = 20

Ending: TypeAlias = Literal["finished", "time", "memory", "output", "processes", "crash"]


class Fault(NamedTuple):
    """An error in a cell. If its statement ``is_passed_over``, the rest of the cell was run."""

    cell: int
    error: str
    line: int = 0
    is_passed_over: bool = False


@dataclass
class Run:
    """What a re-run gave. Cells are numbered among the code cells, from 1.

    ``stops`` are the cells that broke a limit or ended Python; ``ending`` and ``last_cell`` tell of the
    first. ``is_cut_short`` says that the cells after the last of them were not reached. ``faults`` are the
    ``errors`` in full, and ``kernel`` says whether a real kernel was asked.
    """

    ending: Ending = "crash"
    last_cell: int = 0
    records: list[Any] = field(default_factory=list)
    errors: list[tuple[int, str]] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    stops: list[tuple[int, Ending]] = field(default_factory=list)
    is_cut_short: bool = False
    kernel: Literal["not needed", "judged", "failed"] = "not needed"


class StartError(InputError):
    """Python did not start, which is no fault of the notebook's and must never become a mark."""


class Listener(threading.Thread):
    """Hands the worker its job and takes in its messages as they come, so that none is lost to a kill."""

    def __init__(self, process: "subprocess.Popen[bytes]", job: bytes, most_bytes: int) -> None:
        super().__init__(daemon=True)
        self.is_over = threading.Event()
        self.started_at: float | None = None
        self.entered_at = 0.0
        self._statement = (0, 0)
        self._seconds: dict[tuple[int, int], float] = defaultdict(float)
        self._pipes = process.stdin, process.stdout
        self._job, self._most_bytes = job, most_bytes
        self._result = Run()
        self._records: list[tuple[int, Any]] = []
        self._complaint = b""

    def run(self) -> None:
        to_worker, from_worker = self._pipes
        assert to_worker and from_worker
        try:
            with suppress(OSError), to_worker:
                to_worker.write(self._job)
            with from_worker:
                self._listen(from_worker)
        finally:
            self.is_over.set()

    def outcome(self, breach: Ending | None) -> Run:
        if self.started_at is None:
            message = _(
                "Python could not be started to run the notebooks: {reason}. "
                "Reinstall heatlab, or mark the saved outputs with --recorded."
            )
            raise StartError(message.format(reason=self._complaint.decode("utf-8", "replace").strip()))
        run = self._result
        run.ending = breach or run.ending
        # A cell that had to wait still counts from where it stands.
        run.records = [record for _cell, record in sorted(self._records, key=lambda pair: pair[0])]
        run.faults.sort()
        run.errors = sorted((fault.cell, fault.error) for fault in run.faults)
        return run

    def culprit(self) -> tuple[int, int]:
        """The cell that stopped the run, and the statement at which it must end next time."""
        if self._result.ending == "time":  # the clock may run out in a quick statement after a slow one
            self._enter(self._statement)
            return max(self._seconds, key=self._seconds.__getitem__)
        # What piles up is noticed a moment later, so its statement is not known.
        return self._statement if self._result.ending == "crash" else (self._statement[0], 0)

    def _enter(self, statement: tuple[int, int]) -> None:
        now = time.monotonic()
        self._seconds[self._statement] += now - self.entered_at
        self._statement, self.entered_at = statement, now

    def _listen(self, stream: IO[bytes]) -> None:
        room = self._most_bytes
        while self._result.ending == "crash" and (line := stream.readline(room)):
            room -= len(line)
            if room <= 0:
                self._result.ending = "output"
            try:
                message = json.loads(line)
            except (ValueError, RecursionError):
                self._complaint = line[:500]
            else:
                self._take(message if isinstance(message, dict) else {})

    def _take(self, message: dict[str, Any]) -> None:
        run, cell = self._result, message.get("cell")
        if "started" in message and self.started_at is None:
            self.started_at = self.entered_at = time.monotonic()
        elif "finished" in message:
            run.ending = "finished"
        elif "record" in message:
            self._records.append((run.last_cell, message["record"]))
        elif isinstance(cell, int) and isinstance(statement := message.get("statement"), int):
            run.last_cell = cell
            self._enter((cell, statement))
        elif isinstance(cell, int) and "error" in message and len(run.faults) < _MOST_ERRORS_KEPT:
            line, is_passed_over = message.get("line"), message.get("is_passed_over") is True
            error = str(message["error"])[:300]
            run.faults.append(Fault(cell, error, line if isinstance(line, int) else 0, is_passed_over))
