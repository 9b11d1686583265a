"""The judge: a real ipykernel, to which each cell goes as an execute request.

The kernel has the worker's main thread, and its client another, so the walls and limits of the fast runner
hold for both.
"""

import ast
import builtins
import os
import sys
import threading
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import zmq
from ipykernel.ipkernel import IPythonKernel
from ipykernel.kernelapp import IPKernelApp
from ipykernel.zmqshell import ZMQInteractiveShell
from jupyter_client.session import Session
from traitlets import Type
from traitlets.config import Config

from heatlab.grading.running._cells import CellRunner, RunningCell
from heatlab.grading.running._magics import NotebookShell, idle_installers
from heatlab.grading.running._statements import split_imports

_MARKER = "__heatlab_statement__"


class _Shell(NotebookShell, ZMQInteractiveShell):
    heatlab_watcher = None  # taken, so that importing heatlab adds none to explain errors to nobody

    def ask_exit(self) -> None:
        """A student who restarts the kernel goes on with the next cell, and so does the re-run."""

    def showtraceback(self, *arguments: Any, **options: Any) -> None:
        """Nobody reads it, and it takes longer to lay out than a notebook takes to run."""


class _Kernel(IPythonKernel):
    shell_class = Type(_Shell)

    def do_shutdown(self, restart: bool) -> Any:
        return {"status": "ok", "restart": restart}


class KernelRunner(CellRunner):
    """Runs cells in a kernel, by the rules of the fast runner."""

    def __init__(self, report: Callable[..., None], cuts: Mapping[int, int] | None = None) -> None:
        config = Config()
        config.HistoryManager.enabled = False
        config.IPKernelApp.capture_fd_output = False
        config.IPKernelApp.kernel_class = _Kernel
        self._app = IPKernelApp.instance(config=config)
        self._app.initialize([])
        self._app.kernel.raw_input = self._input
        self._app.kernel.getpass = lambda prompt="", stream=None: ""
        self._is_new_request = False
        self._error: BaseException | None = None
        super().__init__(report, cuts)

    def serve(self, client: Callable[[], None]) -> None:
        """Give this thread to the kernel, and another to ``client``, which runs the cells."""

        def drive() -> None:
            try:
                client()
            finally:
                os._exit(1)  # or the kernel would wait out the time limit

        threading.Thread(target=drive, daemon=True).start()
        self._app.start()

    def visit(self, tree: ast.Module) -> ast.Module:
        """As the shell's transformer: keep the statements still to run, and have each announce itself."""
        if not self._is_new_request:  # code that a magic runs
            return tree
        self._is_new_request = False
        cell, body = self._current, []
        for index, statement in list(enumerate(split_imports(tree.body)))[cell.at : cell.end]:
            body += [ast.parse(f"{_MARKER}({index})").body[0], statement]
        return ast.Module(body, [])

    def _open_namespace(self) -> dict[str, Any]:
        idle_installers(self._shell)
        self._shell.ast_transformers.append(self)
        self._shell.events.register("post_run_cell", self._keep_error)
        vars(builtins)[_MARKER] = self._enter
        return self._shell.user_ns

    @cached_property
    def _shell(self) -> Any:
        return self._app.shell

    @cached_property
    def _client(self) -> tuple[Session, Any]:
        socket = zmq.Context().socket(zmq.DEALER)
        socket.connect(f"tcp://{self._app.ip}:{self._app.shell_port}")
        return Session(key=self._app.session.key), socket

    def _keep_error(self, result: Any) -> None:
        self._error = result and (result.error_before_exec or result.error_in_exec)

    def _execute(self, cell: RunningCell) -> None:
        session, socket = self._client
        self._is_new_request, self._error = True, None
        # Out[7] and _7 mean the cell that had this number on the student's screen.
        self._shell.execution_count = cell.count or self._shell.execution_count
        request = {"code": cell.source, "silent": False, "allow_stdin": True, "stop_on_error": False}
        session.send(socket, "execute_request", request)
        socket.recv_multipart()
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            pyplot.close("all")
        if self._error is not None:
            raise self._error
