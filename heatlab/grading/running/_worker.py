"""The process in which one notebook runs: a job comes in as JSON, and messages go out one a line.

The student's code shares this process, so the grader trusts nothing that it says beyond raw answers.
"""

import faulthandler
import gc
import json
import os
import re
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from heatlab.course import _records
from heatlab.grading.running import _machine
from heatlab.grading.running._cells import CellRunner

_PR_SET_CHILD_SUBREAPER = 36
_GRACE_S = 20
_LACKED_NAME = re.compile(r"NameError: name '(\w+)' is not defined")


def main() -> None:
    job = json.loads(sys.stdin.buffer.read())
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "wb")

    def send(**message: Any) -> None:
        channel.write(json.dumps(message).encode("ascii") + b"\n")
        channel.flush()

    def hand_in(record: _records.Record) -> None:
        send(record=record)
        # The student's function may need an import or a constant from further down.
        if lacked := _LACKED_NAME.match(record.get("function", {}).get("error", "")):
            runner.repeat_with(lacked[1])

    def run_cells() -> None:
        gc.freeze()
        gc.enable()
        send(started=True)
        for number, cell in enumerate(job["cells"], 1):
            runner.run(number, *cell)
        set_up = job["set_up"]
        while lacked := next((name for name in set_up if name in runner.lacked_names()), None):
            runner.run(0, set_up.pop(lacked))
        runner.finish()
        send(finished=True)
        time.sleep(_GRACE_S)  # its descendants can be found, and ended, only while it lives
        os._exit(0)

    # What the notebook prints is thrown away, so no amount of it takes up room.
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in (sys.stdout, sys.stderr):
        os.dup2(nowhere, stream.fileno())
    sys.argv[1:] = []
    cuts = dict(job.get("cuts", ()))
    kernel = _start_kernel(send, cuts) if job.get("in_kernel") else None
    runner = kernel or CellRunner(send, cuts)
    _limit(job["memory_bytes"], job["file_bytes"])
    # The grader ends this process; should the grader itself be killed, this does.
    faulthandler.dump_traceback_later(job["timeout_s"] + _GRACE_S, exit=True, file=nowhere)
    _records.set_hook(hand_in)
    _machine.stand_in()
    sys.path.append("")
    if kernel:
        kernel.serve(run_cells)
    else:
        run_cells()


def _start_kernel(send: Callable[..., None], cuts: dict[int, int]) -> Any:
    # Nobody debugs or completes code here, and these two are slow to load.
    sys.modules.update(dict.fromkeys(("debugpy", "jedi")))  # type: ignore[arg-type]
    from heatlab.grading.running._kernel import KernelRunner

    return KernelRunner(send, cuts)


def _limit(memory_bytes: int, file_bytes: int) -> None:
    """Set the limits that the system can keep at once. The grader watches the same ones from outside."""
    if sys.platform == "win32":
        return
    import resource

    wanted = {resource.RLIMIT_DATA: memory_bytes, resource.RLIMIT_FSIZE: file_bytes, resource.RLIMIT_CORE: 0}
    for kind, limit in wanted.items():
        with suppress(ValueError, OSError):
            resource.setrlimit(kind, (limit, limit))
    if sys.platform == "linux":
        import ctypes

        # Orphaned descendants become children of this process, where the grader finds them.
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
