"""A Windows 10 of Wine's, in a folder of its own."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Self

_RUSSIAN = "ru_RU.UTF-8"
_APART_VARIABLE = "HEATLAB_PROCESSES_APART"
# A heap placed at random now and then covers a page that Debian's Wine needs at a fixed address. The program
# then fails to start, with Windows' error 1359.
_FIXED_LAYOUT = ["setarch", "--addr-no-randomize"]


def _works(wrapper: list[str]) -> bool:
    """Whether this machine lets a command be run through the wrapper."""
    if not shutil.which(wrapper[0]):
        return False
    return subprocess.run([*wrapper, "true"], capture_output=True, check=False).returncode == 0


def keep_processes_apart() -> None:
    """Start this program anew among processes of its own, if bubblewrap works here.

    The tests kill many processes. There no signal reaches another program, and nothing that Wine
    started outlives the run.
    """
    apart = ["bwrap", "--dev-bind", "/", "/", "--unshare-pid", "--proc", "/proc", "--die-with-parent"]
    if _APART_VARIABLE not in os.environ and _works(apart):
        os.execvp("bwrap", [*apart, "--setenv", _APART_VARIABLE, "1", sys.executable, *sys.orig_argv[1:]])


class Wine:
    """Leaving the ``with`` block ends every program that was started in it."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.drive = folder / "wine" / "drive_c"
        self._wine = [*_FIXED_LAYOUT, "wine"] if _works(_FIXED_LAYOUT) else ["wine"]
        self._environment = {
            **{name: os.environ[name] for name in ("HOME", "PATH") if name in os.environ},
            "WINEPREFIX": str(self.drive.parent),
            "WINEDEBUG": "-all",
            # The bundle's own C library, and no offer to download .NET or to add menus to the desktop
            "WINEDLLOVERRIDES": "ucrtbase=n,b;mscoree,mshtml,winemenubuilder.exe=",
            "LC_ALL": "C.UTF-8",
            "OPENBLAS_NUM_THREADS": "1",
        }

    def __enter__(self) -> Self:
        self._folder.mkdir(parents=True, exist_ok=True)
        self._speak_russian()
        if self.run("winecfg", "-v", "win10"):
            sys.exit("Wine could not start; the reason is above.")
        return self

    def __exit__(self, *_error: object) -> None:
        self.end_programs()

    def _speak_russian(self) -> None:
        """Wine takes Windows' language and code page from the locale, and most students' is Russian."""
        locale = self._folder / _RUSSIAN
        if not locale.is_dir() and shutil.which("localedef"):
            subprocess.run(["localedef", "-i", "ru_RU", "-f", "UTF-8", locale], check=False)
        if (locale / "LC_CTYPE").is_file():
            self._environment |= {"LOCPATH": str(self._folder), "LC_ALL": _RUSSIAN}
        else:
            print("Windows will be English: a Russian one needs the package `locales`.", flush=True)

    def end_programs(self) -> None:
        for option in ("--kill", "--wait"):
            subprocess.run(["wineserver", option], env=self._environment, check=False)

    def path(self, path: Path) -> str:
        return "C:\\" + "\\".join(path.relative_to(self.drive).parts)

    def start(self, *command: str | Path, folder: Path | None = None, **variables: str) -> subprocess.Popen:
        """Under Wine 8, Python starts only if all three of its streams are pipes."""
        # A server that the program started would list its leaked objects after the program's last words.
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        subprocess.run(["wineserver"], env=self._environment, check=False, **quiet)
        return subprocess.Popen(
            [*self._wine, *(self.path(word) if isinstance(word, Path) else word for word in command)],
            cwd=folder or self._folder,
            env={**self._environment, **variables},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )

    def run(self, *command: str | Path, folder: Path | None = None) -> int:
        """Run a program, passing on what it prints."""
        with self.start(*command, folder=folder) as process:
            process.stdin.close()
            while piece := process.stdout.read1():
                print(readable(piece), end="", flush=True)
        return process.returncode


def readable(output: bytes) -> str:
    """Into a pipe, Windows programs write UTF-8 or the system's code page."""
    lines = []
    for line in output.replace(b"\r\n", b"\n").splitlines(keepends=True):
        try:
            lines.append(line.decode("utf-8"))
        except UnicodeDecodeError:
            lines.append(line.decode("cp1251", errors="replace"))
    return "".join(lines)
