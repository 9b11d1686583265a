"""The command that starts a notebook's Python, and the bubblewrap walls around it.

Inside the walls there is nothing but what is listed here: the system's programs and libraries, the Python
environment and the heatlab package. Whole prefixes and the checkout itself are never shown, since an
instructor keeps the roster, the key and the submissions right beside them.
"""

import os
import sys
from collections.abc import Iterable
from pathlib import Path

from heatlab._resources import DATA, IN_CHECKOUT, NOTEBOOKS, PACKAGE
from heatlab.drawing._picture import NO_DRAWING_VARIABLE
from heatlab.grading.running._machine import USER

_SYSTEM = ("/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/nix/store")
_SYSTEM_SETTINGS = ("alternatives", "fonts", "ld.so.cache", "localtime")
_SHIPPED_DATA = ("reference", "networks", "projects")
# Without these Python cannot start on Windows, nor find a command shell.
_WINDOWS_VARIABLES = ("SYSTEMROOT", "SYSTEMDRIVE", "WINDIR", "COMSPEC", "PATHEXT")
_FOLDER_VARIABLES = ("HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA", "TMPDIR", "TEMP", "TMP")
# Collecting garbage while the libraries load takes a tenth of a notebook's time and finds none.
_START = (
    "import gc, sys; gc.disable(); sys.path[:] = sys.argv[1:]; "
    "from heatlab.grading.running._worker import main; main()"
)


def python_command() -> list[str]:
    """Start the worker with this process's libraries, whatever the environment's variables say."""
    libraries = _libraries()
    if PACKAGE.parent not in (library.resolve() for library in libraries):
        libraries.insert(0, PACKAGE.parent)
    return [sys.executable, "-I", "-X", "utf8", "-c", _START, *map(str, libraries)]


def clean_environment(home: Path) -> dict[str, str]:
    """All the variables that a notebook gets. None of the instructor's own is among them."""
    environment = {name: os.environ[name] for name in _WINDOWS_VARIABLES if name in os.environ}
    programs = [str(Path(sys.executable).parent)]
    if "SYSTEMROOT" in environment:
        # A conda environment finds its DLLs through the PATH.
        programs += [
            str(Path(sys.prefix, "Library", "bin")),
            str(Path(environment["SYSTEMROOT"], "System32")),
        ]
    else:
        programs += ["/usr/bin", "/bin"]
    return {
        **environment,
        **dict.fromkeys(_FOLDER_VARIABLES, str(home)),
        **dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
        **dict.fromkeys(("USER", "USERNAME", "LOGNAME"), USER),
        "PATH": os.pathsep.join(programs),
        "LANG": "C.UTF-8",
        NO_DRAWING_VARIABLE: "1",
        "MPLBACKEND": "Agg",
        "MPLCONFIGDIR": str(home),
        "PIP_NO_INDEX": "1",  # a notebook must not change the instructor's environment
    }


def walls(*, private: Iterable[Path]) -> list[str]:
    """The arguments of bubblewrap for every notebook. ``private`` paths are hidden wherever they lie."""
    shown = {path for path in _shown_paths() if path.exists()}
    mounts = {path: ["--ro-bind", str(path), str(path)] for path in shown}
    hidden_folders = []
    for secret in (path.resolve() for path in (Path.home(), Path.cwd(), *private) if path.exists()):
        for outer in shown:
            if outer.resolve() in secret.parents:
                place = outer / secret.relative_to(outer.resolve())
                cover = ["--tmpfs"] if secret.is_dir() else ["--ro-bind", os.devnull]
                if mounts.setdefault(place, [*cover, str(place)])[0] == "--tmpfs":
                    hidden_folders.append(place)
    for link in _links_to(Path(sys.executable)):
        if not shown.intersection(link.parents):
            mounts[link] = ["--ro-bind", str(link), str(link)]
    if IN_CHECKOUT:
        mounts[NOTEBOOKS] = ["--dir", str(NOTEBOOKS)]  # by this folder the package knows where its data is

    arguments = ["--unshare-all", "--die-with-parent", "--new-session", "--cap-drop", "ALL"]
    arguments += ["--proc", "/proc", "--dev", "/dev"]
    for path in sorted(mounts, key=lambda path: (len(path.parts), path)):  # an inner mount covers an outer
        arguments += mounts[path]
    for folder in hidden_folders:
        arguments += ["--remount-ro", str(folder)]
    return arguments


def room(folder: Path, working_folder: Path) -> list[str]:
    """The arguments of bubblewrap that make ``folder`` the only place a notebook can write to."""
    arguments = ["--bind", str(folder), str(folder), "--bind", str(folder), "/dev/shm"]
    return [*arguments, "--remount-ro", "/dev", "--remount-ro", "/", "--chdir", str(working_folder)]


def _libraries() -> list[Path]:
    """The entries of ``sys.path`` that hold Python's own modules or installed packages."""
    standard = Path(os.__file__).parent

    def is_library(path: Path) -> bool:
        is_standard = standard in (path, path.parent) or path.name == "DLLs" or path.suffix == ".zip"
        return is_standard or "site-packages" in path.parts or any(path.glob("*.dist-info"))

    entries = dict.fromkeys(Path(entry).absolute() for entry in sys.path if entry)
    return [path for path in entries if path.exists() and is_library(path)]


def _shown_paths() -> list[Path]:
    paths = [*map(Path, _SYSTEM), *(Path("/etc", name) for name in _SYSTEM_SETTINGS)]
    for prefix in map(Path, {sys.prefix, sys.base_prefix, sys.exec_prefix, sys.base_exec_prefix}):
        paths += [prefix / part for part in ("bin", "lib", "lib64", "pyvenv.cfg")]
    paths += [*_libraries(), PACKAGE, *(DATA / name for name in _SHIPPED_DATA)]
    if IN_CHECKOUT:
        paths.append(PACKAGE.parent / "pyproject.toml")
    # Python may reach any of these by its real name or through a linked folder.
    paths = list({*paths, *(path.resolve() for path in paths)})
    home = Path.home()
    return [
        path
        for path in paths
        if not any(outer in path.parents and outer not in home.parents for outer in paths)
    ]


def _links_to(program: Path) -> list[Path]:
    """Each name on the way from a program to its real file."""
    names = [program]
    while names[-1].is_symlink():
        names.append(Path(os.path.normpath(names[-1].parent / names[-1].readlink())))
    return names
