"""IPython's shell, for the cells that are not plain Python. It is slow to import, so only they load it."""

import re
from types import ModuleType
from typing import Any

from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

_INSTALLERS = re.compile(r"\b(pip[\d.]*|conda|mamba|micromamba|uv|apt|apt-get)\b")
_IDLE_MAGICS = ("pip", "conda", "mamba", "micromamba", "uv", "gui", "debug", "pdb")


class NotebookShell(InteractiveShell):
    """A shell that installs nothing and opens no window."""

    def system(self, command: str) -> None:  # type: ignore[override]
        if not _INSTALLERS.search(command):
            self.system_piped(command)

    def getoutput(self, cmd: str, split: bool = True, depth: int = 0) -> Any:
        return super().getoutput("echo" if _INSTALLERS.search(cmd) else cmd, split, depth + 1)

    def run_cell_magic(self, magic_name: str, line: str, cell: str) -> Any:
        if magic_name in ("bash", "sh", "cmd", "script", "sx", "system", "!") and _INSTALLERS.search(cell):
            return None
        return super().run_cell_magic(magic_name, line, cell)

    def enable_gui(self, gui: str | None = None) -> None:
        pass

    def enable_matplotlib(self, gui: str | None = None) -> tuple[None, str]:
        return None, "agg"


def start_shell(notebook: ModuleType) -> InteractiveShell:
    """A shell whose variables are those of ``notebook``."""
    config = Config()
    config.HistoryManager.enabled = False
    shell = NotebookShell.instance(config=config, user_module=notebook, user_ns=vars(notebook))
    idle_installers(shell)
    return shell


def idle_installers(shell: InteractiveShell) -> None:
    """Make the magics that install, or wait for a person, do nothing."""
    for name in _IDLE_MAGICS:
        shell.register_magic_function(lambda line: None, "line", name)
