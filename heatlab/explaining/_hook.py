"""Listens to a notebook's kernel, and does nothing until a cell of the workbook goes wrong.

``import heatlab`` installs it; so does ``heatlab start``, as an IPython extension, for errors that come
before that import. It adds a card after the error and changes neither the code nor the error itself.
"""

from contextlib import suppress
from typing import Any

from heatlab.explaining._runs import RUNS, Run


def load_ipython_extension(shell: Any) -> None:
    if not hasattr(shell, "kernel") or hasattr(shell, "heatlab_watcher"):
        return
    shell.heatlab_watcher = watcher = _Watcher(shell)
    shell.events.register("post_run_cell", watcher.after_cell)
    # ipykernel has no event for a cell that it skips. Without this method, only the note is lost.
    if abort := getattr(shell.kernel, "_send_abort_reply", None):

        def skip(stream: Any, request: dict[str, Any], *rest: Any, **options: Any) -> Any:
            watcher.on_skipped(request)
            return abort(stream, request, *rest, **options)

        shell.kernel._send_abort_reply = skip


class _Watcher:
    """A fault of its own must never hide the student's error, so it gives up in silence."""

    def __init__(self, shell: Any) -> None:
        self._shell = shell
        self._stop: Any = None

    def after_cell(self, result: Any) -> None:
        with suppress(Exception):
            source, self._stop = result.info.raw_cell, None
            key = result.info.cell_id or source
            RUNS.pop(key, None)
            RUNS[key] = Run(source, result.success)
            if not result.success or "^" in source or "," in source:
                from heatlab.explaining._cards import after_cell

                self._stop = after_cell(self._shell, result)

    def on_skipped(self, request: dict[str, Any]) -> None:
        with suppress(Exception):
            if self._stop:
                self._stop.tell_skipped(self._shell.kernel, request)
