"""The JupyterLab that ``heatlab start`` opens: one for a folder, serving this computer only."""

import hashlib
import json
import os
import socket
import sqlite3
import tempfile
import time
import webbrowser
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any
from urllib.parse import quote

from heatlab._notebook_file import read_json
from heatlab.errors import InputError
from heatlab.i18n import _

_LOOPBACK = "127.0.0.1"
_LARGEST_UPLOAD_BYTES = 500 * 2**20
_JUPYTER_LOCALES = {"en": "en", "ru": "ru_RU"}
_START_PATIENCE_S = 300
# Jupyter hides its token from other users' process lists by opening a file that redirects. Windows does not
# show them one's command lines, and there the file may open in an editor.
_BY_REDIRECT_FILE = os.name != "nt"


def _runtime_folder() -> Path:
    from jupyter_core.paths import jupyter_runtime_dir

    folder = Path(jupyter_runtime_dir())
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def _is_listening(server: dict[str, Any]) -> bool:
    with suppress(OSError), socket.create_connection((_LOOPBACK, server["port"]), timeout=2):
        return True
    return False


@contextmanager
def sole_server(root: Path) -> Iterator[dict[str, Any] | None]:
    """Holds the folder for this process and gives None, or gives the facts of the server that holds it.

    A server that is still starting is waited for: that is when people double-click again.
    """
    runtime = _runtime_folder()
    name = f"heatlab-{hashlib.sha256(os.fsencode(os.path.normcase(root))).hexdigest()[:16]}"
    holder = runtime / f"{name}.json"
    deadline = time.monotonic() + _START_PATIENCE_S
    # SQLite's lock works on every system, and ends with its process even if that is killed.
    with closing(sqlite3.connect(runtime / f"{name}.lock", timeout=0.3)) as lock:
        while not _acquire(lock):
            server = read_json(runtime / f"jpserver-{read_json(holder).get('pid')}.json")
            if server and _is_listening(server):
                yield server
                return
            if time.monotonic() > deadline:
                message = _(
                    "The workbook is open in another window, which does not answer. Close it and start again."
                )
                raise InputError(message)
        holder.write_text(json.dumps({"pid": os.getpid()}), encoding="ascii")
        yield None


def _acquire(lock: sqlite3.Connection) -> bool:
    try:
        lock.execute("BEGIN IMMEDIATE")
    except sqlite3.Error as error:
        # A disk that cannot lock is no reason to refuse a start.
        return error.sqlite_errorcode != sqlite3.SQLITE_BUSY
    return True


def return_to(server: dict[str, Any], root: Path, page: Path, *, browser: bool) -> None:
    """Show ``page`` of a server that is already running."""
    address = f"{server['url']}lab/tree/{quote(page.relative_to(root).as_posix())}?token={server['token']}"
    print(_("The workbook is already running: {address}").format(address=address), flush=True)
    if browser:
        redirect = _runtime_folder() / f"jpserver-{server['pid']}-open.html"
        webbrowser.open(redirect.as_uri() if _BY_REDIRECT_FILE and redirect.is_file() else address)


def _check_port(port: int) -> None:
    with socket.socket() as probe:
        if os.name == "posix":  # lets a port be used again at once; on Windows it would hide a busy one
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((_LOOPBACK, port))
        except (OSError, OverflowError):
            message = _(
                "Port {port} cannot be used. Choose a free one from 1024 to 65535, or leave --port out."
            )
            raise InputError(message.format(port=port)) from None


def open_jupyterlab(root: Path, page: Path, *, language: str, port: int | None, browser: bool) -> None:
    """Serve ``root`` to this computer only, open on ``page``, until the user stops it."""
    options = [
        f"--ServerApp.root_dir={root}",
        f"--ServerApp.ip={_LOOPBACK}",
        f"--LabApp.default_url=/lab/tree/{page.relative_to(root).as_posix()}",
        "--ContentsManager.pre_save_hook=heatlab.saved_notebooks.before_save",
        "--ServerApp.kernel_spec_manager_class=heatlab._kernels.ExplainingKernels",
        "--ServerApp.allow_root=True",  # as in a container; an ordinary user is not affected
        "--LabApp.extension_manager=readonly",
        f"--ServerApp.use_redirect_file={_BY_REDIRECT_FILE}",
    ]
    if port is not None:
        _check_port(port)
        options += [f"--ServerApp.port={port}", "--ServerApp.port_retries=0"]
    if not browser:
        options.append("--no-browser")
    overrides = {
        "@jupyterlab/translation-extension:plugin": {"locale": _JUPYTER_LOCALES[language]},
        "@jupyterlab/apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": False},
        # The guides are for reading.
        "@jupyterlab/docmanager-extension:plugin": {"defaultViewers": {"markdown": "Markdown Preview"}},
    }
    # Another Python's kernel, registered for the whole user, would not have heatlab.
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    from jupyterlab.labapp import LabApp

    # A file given to an upload button travels as one message, and a class's zip is over the usual 10 MB.
    limit = {"websocket_max_message_size": _LARGEST_UPLOAD_BYTES}
    LabApp.serverapp_config = {**LabApp.serverapp_config, "tornado_settings": limit}
    with tempfile.TemporaryDirectory(prefix="heatlab-") as settings:
        Path(settings, "overrides.json").write_text(json.dumps(overrides), encoding="utf-8")
        LabApp.launch_instance([*options, f"--LabApp.app_settings_dir={settings}"])
