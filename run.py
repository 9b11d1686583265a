"""Sets heatlab up in a .venv folder beside this file and runs it. It needs nothing but Python.

python run.py                  open the workbook
python run.py test [OPTIONS]   run the tests, the doctests and nbval
python run.py lint             run ruff and mypy, and deno on the browser scripts
python run.py record [FILES]   re-record notebooks
python run.py messages         update and compile the Russian catalogue
python run.py interface        rewrite the page of public names
python run.py bundle           build the zip for Windows (needs micromamba)
python run.py test-windows     build that zip and test it under Wine; --help lists the options
python run.py COMMAND ...      any heatlab command: start, network, assign, grade, gradebook, project
"""

from __future__ import annotations

import contextlib
import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = Path(os.environ.get("HEATLAB_VENV") or ROOT / ".venv").resolve()
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

DEVELOPER_TASKS = {
    # A notebook's cells share a kernel, so each file stays with one worker.
    "test": [["-m", "pytest", "--numprocesses=auto", "--dist=loadfile"]],
    "lint": [
        ["-m", "ruff", "check"],
        ["-m", "ruff", "format", "--check"],
        ["-m", "mypy"],
        ["-m", "deno", "lint"],
        ["-m", "deno", "fmt", "--check"],
    ],
    "record": [["tools/record.py"]],
    "messages": [["tools/messages.py"]],
    "interface": [["tools/interface.py"]],
    "bundle": [["-m", "tools.bundle"]],
    "test-windows": [["-m", "tools.bundle_under_wine"]],
}


def call(*command: str | Path, folder: Path | None = None) -> int:
    child = subprocess.Popen([str(part) for part in command], cwd=folder)
    while True:
        with contextlib.suppress(KeyboardInterrupt):  # the child gets Ctrl+C too, and decides
            return child.wait()


def link_in_ascii(environment: Path, root: Path) -> None:
    """Respell the file that points an environment to this folder.

    pip writes it in UTF-8 and Python 3.11 reads it in the system's code page, which garbles a Cyrillic path.
    """
    line = f"import os, sys; sys.path.append(os.fsdecode({os.fsencode(root)!r}))\n"
    for link in environment.glob("[Ll]ib/**/site-packages/*heatlab*.pth"):
        link.write_text(line, encoding="ascii")


def install(extra: str) -> None:
    """Install once, and again when pyproject.toml changes or the folder moves."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"heatlab-{extra or 'base'}-{wanted[:16]}"
    if stamp.exists() and PYTHON.exists():
        return
    print("Installing heatlab. This takes a few minutes, the first time only.", file=sys.stderr, flush=True)
    has_pip = PYTHON.exists() and any(PYTHON.parent.glob("pip*"))
    if not has_pip and call(sys.executable, "-m", "venv", ENVIRONMENT):
        sys.exit("Python could not make an environment. On Debian or Ubuntu, install python3-venv first.")
    target = f".[{extra}]" if extra else "."
    failed = call(PYTHON, "-m", "pip", "install", "--quiet", "--editable", target, folder=ROOT)
    link_in_ascii(ENVIRONMENT, ROOT)
    if failed:
        sys.exit(
            "The installation failed; the reason is above. Check the connection and run this again.\n"
            "If Windows complains of a long path, move this folder to a short one, such as C:\\heatlab."
        )
    stamp.touch()


def main(words: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is what meets an older Python
        sys.exit("heatlab needs Python 3.11 or later. Get it from python.org and run this again.")
    if words[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if sys.getfilesystemencoding() == "ascii":  # pip could not name a Cyrillic folder
        os.environ["PYTHONUTF8"] = "1"
    if not words or words[0].startswith("-"):
        words = ["start", *words]
    if words[0] in DEVELOPER_TASKS:
        install("dev")
        return max([call(PYTHON, *step, *words[1:], folder=ROOT) for step in DEVELOPER_TASKS[words[0]]])
    install("")
    return call(PYTHON, "-m", "heatlab", *words)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
