"""Re-running a notebook in a process and a folder of its own, within limits."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import IO, Any, Literal, TypeAlias

from heatlab.errors import InputError
from heatlab.files._decoding import MEGABYTE
from heatlab.grading.intake._notebook import Cell
from heatlab.grading.running import _sandbox
from heatlab.grading.running._processes import ProcessFamily, folder_bytes
from heatlab.i18n import _

_WATCH_EVERY_S = 0.25
_START_WITHIN_S = 120
_MOST_ERRORS_KEPT = 20
_PLOTS = re.compile(r"matplotlib|pylab|seaborn|\.plot[.(]")
_MAGICS = re.compile(r"(?m)^[ \t]*[%!]|IPython")
# Some installers leave libraries uncompiled, and a confined process cannot store what it compiles. So when a
# notebook first shows a need for one of these, our own line is run unconfined, once.
_SLOW_IMPORTS = {_PLOTS: "import matplotlib.pyplot as plt; plt.plot()", _MAGICS: "get_ipython()"}

Ending: TypeAlias = Literal["finished", "time", "memory", "output", "processes", "crash"]


@dataclass(frozen=True)
class Limits:
    """What one notebook may use, with all the processes that it starts."""

    timeout_s: float = 60
    memory_mb: int = 2048
    files_mb: int = 100
    answers_mb: int = 5
    processes: int = 32


@dataclass
class Run:
    """What a re-run gave. Cells are numbered among the code cells, from 1."""

    ending: Ending = "crash"
    last_cell: int = 0
    records: list[Any] = field(default_factory=list)
    errors: list[tuple[int, str]] = field(default_factory=list)


class _StartError(InputError):
    """Python did not start, which is no fault of the notebook's and must never become a mark."""


class Runner:
    """Runs notebooks, from any number of threads, confined if bubblewrap works on this machine.

    ``private`` paths stay hidden even if they lie among the libraries. ``companions`` are files that each
    notebook finds beside itself.
    """

    def __init__(
        self, limits: Limits, *, private: Iterable[Path] = (), companions: Sequence[Path] = ()
    ) -> None:
        self.limits = limits
        self._companions = companions
        self._python = _sandbox.python_command()
        self._stopping = threading.Event()
        self._warmed: set[re.Pattern[str]] = set()
        bubblewrap = shutil.which("bwrap") if sys.platform == "linux" else None
        self._walls = [bubblewrap, *_sandbox.walls(private=private)] if bubblewrap else []
        with ThreadPoolExecutor(1) as helper:
            # The unconfined trial also compiles the modules that every notebook needs.
            unconfined = helper.submit(self._run, [], {}, [])
            try:
                if self._walls:
                    self._run([], {}, self._walls)
            except (_StartError, OSError):
                self._walls = []
            unconfined.result()

    @property
    def is_confined(self) -> bool:
        return bool(self._walls)

    def run(self, cells: Sequence[Cell], set_up: Mapping[str, str] | None = None) -> Run:
        """Run the cells. ``set_up`` has the code that defines a name, should the notebook have lost it."""
        for sign, source in _SLOW_IMPORTS.items():
            if self._walls and sign not in self._warmed and _shows(sign, cells):
                self._warmed.add(sign)
                self._run([Cell(source)], {}, [])
        return self._run(cells, set_up or {}, self._walls)

    def stop(self) -> None:
        """End every run that is going on; each raises CancelledError."""
        self._stopping.set()

    def _run(self, cells: Sequence[Cell], set_up: Mapping[str, str], walls: list[str]) -> Run:
        job = {
            "cells": cells,
            "set_up": set_up,
            "timeout_s": self.limits.timeout_s,
            "memory_bytes": self.limits.memory_mb * MEGABYTE,
            "file_bytes": self.limits.files_mb * MEGABYTE,
        }
        with tempfile.TemporaryDirectory(prefix="heatlab-", ignore_cleanup_errors=True) as name:
            home = Path(name).resolve()
            folder = home / "work"
            folder.mkdir()
            for companion in self._companions:
                shutil.copy(companion, folder)
            for font_list in _font_lists() if _shows(_PLOTS, cells) else ():
                shutil.copy(font_list, home)
            process = subprocess.Popen(
                [*walls, *_sandbox.room(home, folder), *self._python] if walls else self._python,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                cwd=folder,
                env=_sandbox.clean_environment(home),
                # Ctrl+C must reach the grader alone, or it would pass for an error in a student's cell.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
            family = ProcessFamily(process)
            listener = _Listener(process, json.dumps(job).encode("ascii"), self.limits.answers_mb * MEGABYTE)
            try:
                listener.start()
                breach = self._watch(listener, family, home)
            finally:
                family.end()
            listener.join(timeout=2)
        return listener.outcome(breach)

    def _watch(self, listener: "_Listener", family: ProcessFamily, home: Path) -> Ending | None:
        """Wait for the end of a run, or for the first limit that it breaks."""
        start_by = time.monotonic() + _START_WITHIN_S
        while not listener.is_over.wait(_WATCH_EVERY_S):
            if self._stopping.is_set():
                raise CancelledError
            started = listener.started_at
            if time.monotonic() > (start_by if started is None else started + self.limits.timeout_s):
                return "time"
            if not family.has_head():
                return None
            if len(family.members()) > self.limits.processes:
                return "processes"
            if family.memory_bytes() > self.limits.memory_mb * MEGABYTE:
                return "memory"
            if folder_bytes(home) > self.limits.files_mb * MEGABYTE:
                return "output"
        return None


class _Listener(threading.Thread):
    """Hands the worker its job and takes in its messages as they come, so that none is lost to a kill."""

    def __init__(self, process: "subprocess.Popen[bytes]", job: bytes, most_bytes: int) -> None:
        super().__init__(daemon=True)
        self.is_over = threading.Event()
        self.started_at: float | None = None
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
            raise _StartError(message.format(reason=self._complaint.decode("utf-8", "replace").strip()))
        run = self._result
        run.ending = breach or run.ending
        # A cell that had to wait still counts from where it stands.
        run.records = [record for _cell, record in sorted(self._records, key=lambda pair: pair[0])]
        run.errors.sort()
        return run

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
            self.started_at = time.monotonic()
        elif "finished" in message:
            run.ending = "finished"
        elif "record" in message:
            self._records.append((run.last_cell, message["record"]))
        elif isinstance(cell, int) and "error" not in message:
            run.last_cell = cell
        elif isinstance(cell, int) and len(run.errors) < _MOST_ERRORS_KEPT:
            run.errors.append((cell, str(message["error"])[:300]))


def _shows(sign: re.Pattern[str], cells: Sequence[Cell]) -> bool:
    return any(sign.search(cell.source) for cell in cells)


@cache
def _font_lists() -> list[Path]:
    """Matplotlib's lists of this machine's fonts, which would take each notebook seconds to make anew."""
    import matplotlib.font_manager

    return list(Path(matplotlib.get_cachedir()).glob("fontlist*.json"))
