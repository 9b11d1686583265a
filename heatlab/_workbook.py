"""A student's copy of the workbook, and the JupyterLab that opens it."""

import json
import os
import shutil
import socket
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from heatlab._resources import DATA, NOTEBOOKS
from heatlab.errors import InputError
from heatlab.i18n import LANGUAGES, _

START_PAGE = "00_start.ipynb"
DEFAULT_FOLDER = "heatlab-workbook"
_LOOPBACK = "127.0.0.1"
_LARGEST_UPLOAD_BYTES = 500 * 2**20
_JUPYTER_LOCALES = {"en": "en", "ru": "ru_RU"}


@dataclass(frozen=True)
class Copy:
    start_page: Path
    copied: int
    kept: int


def edition(language: str) -> Path:
    """The shipped notebooks in one language."""
    return NOTEBOOKS if language == "en" else NOTEBOOKS / language


def _files(root: Path, *, without: tuple[str, ...]) -> Iterator[Path]:
    for path in sorted(root.rglob("*")):
        parts = path.relative_to(root).parts
        if (
            path.is_file()
            and parts[0] not in without
            and not any(part.startswith((".", "__")) for part in parts)
        ):
            yield Path(*parts)


def _home_of(language: str, folder: Path) -> Path:
    """The folder itself, or a subfolder if the other edition, whose files have the same names, is there."""
    page = folder / START_PAGE
    text = page.read_text(encoding="utf-8", errors="replace") if page.is_file() else ""
    taken = any(rf"set_language(\"{other}\")" in text for other in LANGUAGES if other != language)
    return folder / language if taken else folder


def copy_workbook(folder: Path, language: str) -> Copy:
    """Copy the notebooks and example data that the folder lacks. No file that is there is touched."""
    if folder.exists() and not folder.is_dir():
        raise InputError(_("{path} is a file. Name a folder for the workbook.").format(path=folder))
    home = _home_of(language, folder)
    pairs = [
        *((edition(language) / name, home / name) for name in _files(edition(language), without=LANGUAGES)),
        # The package reads its own reference tables, so editing a copy of them would change nothing.
        *((DATA / name, folder / "data" / name) for name in _files(DATA, without=("reference",))),
    ]
    missing = [(source, target) for source, target in pairs if not os.path.lexists(target)]
    for source, target in missing:
        target.parent.mkdir(parents=True, exist_ok=True)
        # By way of another name: half a file left by an interruption would be kept for ever after.
        partial = target.with_name(f".{target.name}.partial")
        shutil.copyfile(source, partial)
        partial.replace(target)
    return Copy(home / START_PAGE, copied=len(missing), kept=len(pairs) - len(missing))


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
    ]
    if port is not None:
        _check_port(port)
        options += [f"--ServerApp.port={port}", "--ServerApp.port_retries=0"]
    if not browser:
        options.append("--no-browser")
    overrides = {
        "@jupyterlab/translation-extension:plugin": {"locale": _JUPYTER_LOCALES[language]},
        "@jupyterlab/apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": False},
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
