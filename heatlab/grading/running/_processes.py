"""Watching a notebook's process with all that it starts, and ending them, on any operating system."""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil

# On Windows a question about a process that is just ending can fail with a bare OSError.
_GONE = (psutil.Error, OSError)


class ProcessFamily:
    """A process and its descendants. Those once seen are remembered, in case their parent ends first."""

    def __init__(self, process: "subprocess.Popen[bytes]") -> None:
        self._process = process
        self._members: set[psutil.Process] = set()
        with suppress(*_GONE):
            self._members.add(psutil.Process(process.pid))
        self._head = next(iter(self._members), None)

    def has_head(self) -> bool:
        """Whether the first process is still running."""
        return self._process.poll() is None

    def members(self) -> set[psutil.Process]:
        with suppress(*_GONE):
            self._members.update(self._head.children(recursive=True) if self._head else ())
        self._members = set(filter(_may_be_running, self._members))
        return self._members

    def memory_bytes(self) -> int:
        """What the members found by the last :meth:`members` hold in memory."""
        total = 0
        for member in self._members:
            with suppress(*_GONE):
                total += member.memory_info().rss
        return total

    def end(self) -> None:
        members = self.members()
        if sys.platform != "win32":
            with suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
        for member in members:
            with suppress(*_GONE):
                member.kill()
        with suppress(OSError):  # psutil kills nothing if its question about the process fails
            self._process.kill()
        self._process.wait()
        if sys.platform == "win32":  # its folder cannot be removed while a process stands in it
            with suppress(*_GONE):
                psutil.wait_procs(members, timeout=2)


def _may_be_running(process: psutil.Process) -> bool:
    try:
        return process.is_running()
    except OSError:  # kept among the members, so that it is still ended
        return True


def folder_bytes(folder: Path) -> int:
    """The room that a folder's files take, with a disk block counted for each."""
    total = 0
    for parent, folders, files in os.walk(folder):
        for name in (*folders, *files):
            with suppress(OSError):
                total += 4096 + Path(parent, name).lstat().st_size
    return total
