"""Re-running a notebook in a process and a folder of its own, within limits.

The fast runner goes first. Wherever its result could cost the student something, a real kernel decides.
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import CancelledError
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from heatlab.course._records import Work, collect
from heatlab.files._decoding import MEGABYTE
from heatlab.grading.intake._notebook import Cell, agree, outputs_of
from heatlab.grading.running import _sandbox
from heatlab.grading.running._listener import Ending, Listener, Run, StartError
from heatlab.grading.running._processes import ProcessFamily, folder_bytes

_WATCH_EVERY_S = 0.25
_START_WITHIN_S = 120
_MOST_STOPS = 12
# After this many stops for time, one statement gets only a share of the limit.
_PATIENT_STOPS, _IMPATIENT_SHARE, _LEAST_PATIENCE_S = 2, 0.25, 5
_PLOTS = re.compile(r"matplotlib|pylab|seaborn|\.plot[.(]")
_MAGICS = re.compile(r"(?m)^[ \t]*[%!]|IPython")
# Earlier results, as in "x = _" or "Out[3]", and the kernel's own magics: the fast runner would only fail.
_KERNELS_OWN = re.compile(r"(?m)[=(*/+-] *_{1,3}\d* *($|[)*/+-])|\b(Out|In)\[|^%(autosave|history|store)\b")
# Some installers leave libraries uncompiled, and a confined process cannot store what it compiles. So when a
# notebook first shows a need for one of these, our own line is run unconfined, once.
_SLOW_IMPORTS = {
    "matplotlib": "import matplotlib.pyplot as plt; plt.plot()",
    "IPython": "get_ipython()",
    "ipykernel": "import heatlab.grading.running._kernel",
}


@dataclass(frozen=True)
class Limits:
    """What one notebook may use, with all the processes that it starts."""

    timeout_s: float = 60
    memory_mb: int = 2048
    files_mb: int = 100
    answers_mb: int = 5
    processes: int = 32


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
        self._warmed: set[str] = set()
        bubblewrap = shutil.which("bwrap") if sys.platform == "linux" else None
        self._walls = [bubblewrap, *_sandbox.walls(private=private)] if bubblewrap else []
        try:
            if self._walls:
                self._start({}, self._walls)
        except (StartError, OSError):
            self._walls = []
        if not (self._walls and _is_compiled("heatlab.grading.running._worker")):
            self._start({}, [])  # which also compiles the modules that every notebook needs

    @property
    def is_confined(self) -> bool:
        return bool(self._walls)

    def run(
        self, cells: Sequence[Cell], set_up: Mapping[str, str] | None = None, *, saved: Sequence[Any] = ()
    ) -> Run:
        """Run the cells. ``set_up`` has the code that defines a name, should the notebook have lost it.

        ``saved`` are the records in the notebook's outputs. The kernel is asked if any is not borne out.
        """
        job: dict[str, Any] = {"cells": cells, "set_up": set_up or {}, "cuts": []}
        run, culprit = Run("finished"), (0, 0)
        if not _shows(_KERNELS_OWN, cells):
            run, culprit = self._attempt(job)
            if run.ending == "finished" and not run.errors and _bears_out(run.records, saved):
                return run
        job["in_kernel"] = True
        stops: list[tuple[int, Ending]] = []
        earlier: list[Any] = []
        while True:
            if run.ending != "finished":
                # Python's state is gone, so the next attempt starts from the top and leaves the culprit out.
                stops.append((culprit[0], run.ending))
                job["cuts"].append(culprit)
                earlier = max(earlier, run.records, key=len)
            if len(stops) > _MOST_STOPS:
                break
            if sum(ending == "time" for _cell, ending in stops) >= _PATIENT_STOPS:
                job["statement_s"] = max(self.limits.timeout_s * _IMPATIENT_SHARE, _LEAST_PATIENCE_S)
            try:
                run, culprit = self._attempt(job)
            except StartError:
                job["in_kernel"] = False
                run, culprit = self._attempt(job)
            if run.ending == "finished":
                break
        run.kernel = "judged" if job["in_kernel"] else "failed"
        run.is_cut_short, run.stops = run.ending != "finished", list(dict(stops).items())
        if stops:
            (run.last_cell, run.ending), run.records = stops[0], earlier + run.records
        return run

    def run_once(self, cells: Sequence[Cell], *, in_kernel: bool) -> Run:
        """What the fast runner alone gives, or the kernel alone."""
        return self._attempt({"cells": cells, "in_kernel": in_kernel})[0]

    def stop(self) -> None:
        """End every run that is going on; each raises CancelledError."""
        self._stopping.set()

    def _attempt(self, job: Mapping[str, Any]) -> tuple[Run, tuple[int, int]]:
        cells = job["cells"]
        needs = (_shows(_PLOTS, cells), _shows(_MAGICS, cells), job.get("in_kernel"))
        for (library, source), is_needed in zip(_SLOW_IMPORTS.items(), needs, strict=True):
            if self._walls and is_needed and library not in self._warmed and not _is_compiled(library):
                self._warmed.add(library)
                self._start({"cells": [Cell(source)]}, [])
        return self._start(job, self._walls)

    def _start(self, task: Mapping[str, Any], walls: list[str]) -> tuple[Run, tuple[int, int]]:
        """One process, and where it stopped."""
        job: dict[str, Any] = {
            "cells": [],
            "set_up": {},
            "timeout_s": self.limits.timeout_s,
            "statement_s": self.limits.timeout_s,
            "memory_bytes": self.limits.memory_mb * MEGABYTE,
            "file_bytes": self.limits.files_mb * MEGABYTE,
            **task,
        }
        with tempfile.TemporaryDirectory(prefix="heatlab-", ignore_cleanup_errors=True) as name:
            home = Path(name).resolve()
            folder = home / "work"
            folder.mkdir()
            for companion in self._companions:
                shutil.copy(companion, folder)
            for font_list in _font_lists() if _shows(_PLOTS, job["cells"]) else ():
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
            listener = Listener(process, json.dumps(job).encode("ascii"), self.limits.answers_mb * MEGABYTE)
            try:
                listener.start()
                breach = self._watch(listener, family, home, job["statement_s"])
            finally:
                family.end()
            listener.join(timeout=2)
        return listener.outcome(breach), listener.culprit()

    def _watch(
        self, listener: Listener, family: ProcessFamily, home: Path, statement_s: float
    ) -> Ending | None:
        """Wait for the end of a run, or for the first limit that it breaks."""
        start_by = time.monotonic() + _START_WITHIN_S
        while not listener.is_over.wait(_WATCH_EVERY_S):
            if self._stopping.is_set():
                raise CancelledError
            started = listener.started_at
            if time.monotonic() > (start_by if started is None else started + self.limits.timeout_s):
                return "time"
            if started is not None and time.monotonic() > listener.entered_at + statement_s:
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


def _bears_out(rerun: list[Any], saved: Sequence[Any]) -> bool:
    """Whether the re-run gave all that the saved outputs hold, and so cannot score below them."""
    again = {(work.lab, work.variant.seed): work for work in collect(rerun)}
    for work in collect(saved):
        same = again.get((work.lab, work.variant.seed), Work(work.lab, work.variant))
        if not all(agree(value, same.answers.get(name)) for name, value in work.answers.items()):
            return False
        if (outputs := outputs_of(work)) and not agree(outputs, outputs_of(same)):
            return False
    return True


def _is_compiled(library: str) -> bool:
    spec = find_spec(library)
    if not (spec and spec.origin and spec.cached and Path(spec.cached).exists()):
        return False
    return Path(spec.cached).stat().st_mtime >= Path(spec.origin).stat().st_mtime


def _shows(sign: re.Pattern[str], cells: Sequence[Cell]) -> bool:
    return any(sign.search(cell.source) for cell in cells)


@cache
def _font_lists() -> list[Path]:
    """Matplotlib's lists of this machine's fonts, which would take each notebook seconds to make anew."""
    import matplotlib.font_manager

    return list(Path(matplotlib.get_cachedir()).glob("fontlist*.json"))
