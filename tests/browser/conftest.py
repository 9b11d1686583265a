"""A real JupyterLab, started by ``heatlab start`` on loopback, in the system's Chromium."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import ExitStack

import nbformat
import psutil
import pytest
from playwright.sync_api import expect, sync_playwright

from tools import kernel_ports

PATIENCE_S = 120
RESERVE_PORTS = f"import runpy; runpy.run_path({kernel_ports.__file__!a})['reserve_kernel_ports']()"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# A short notebook can finish between two polls, so the page itself notes that it began.
WATCH_FOR_RUNNING_CELLS = """() => {
    window.cellsStarted = false;
    new MutationObserver((_changes, observer) => {
        const prompts = [...document.querySelectorAll(".jp-InputPrompt")];
        window.cellsStarted = prompts.some(prompt => prompt.textContent.includes("*"));
        if (window.cellsStarted) observer.disconnect();
    }).observe(document.body, {subtree: true, childList: true, characterData: true});
}"""

expect.set_options(timeout=PATIENCE_S * 1000)


class Workbook:
    """A running ``heatlab start`` in a folder of its own."""

    def __init__(self, browser, home, language):
        self.folder = home / "Теплоснабжение 2 курс"
        self._browser = browser
        self._token = secrets.token_hex()
        self._port = kernel_ports.reserved_port()
        private = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
        (home / "JUPYTER_CONFIG_DIR").mkdir(exist_ok=True)
        (home / "JUPYTER_CONFIG_DIR" / "jupyter_server_config.py").write_text(RESERVE_PORTS, encoding="ascii")
        command = ["start", self.folder, "--lang", language, "--port", str(self._port), "--no-browser"]
        self._log = home / "server.log"
        with self._log.open("wb") as log:
            self._server = subprocess.Popen(
                [sys.executable, "-m", "heatlab", *command],
                env={
                    **os.environ,
                    "JUPYTER_TOKEN": self._token,
                    **{name: str(home / name) for name in private},
                },
                cwd=home,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )

    def wait_until_listening(self):
        deadline = time.monotonic() + PATIENCE_S
        while self._server.poll() is None and time.monotonic() < deadline:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", self._port)) == 0:
                    return
            time.sleep(0.2)
        pytest.fail(self._log.read_text(encoding="utf-8", errors="replace"))

    def open(self, notebook=None, *, window=(1366, 900), density=1):
        """A page showing a notebook with its kernel ready; without a name, whatever the server opens on."""
        page = self._browser.new_page(
            viewport={"width": window[0], "height": window[1]}, device_scale_factor=density
        )
        page.set_default_timeout(PATIENCE_S * 1000)
        path = f"lab/workspaces/{secrets.token_hex(4)}/tree/{notebook}" if notebook else ""
        page.goto(f"http://127.0.0.1:{self._port}/{path}?token={self._token}")
        page.locator(".jp-Toolbar-kernelName", has_text="Python").wait_for()
        page.locator(".jp-Notebook-ExecutionIndicator[data-status=idle]").wait_for()
        return page

    def open_cells(self, *sources, **screen):
        """A page showing a new notebook of code cells, not yet run."""
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        name = f"{secrets.token_hex(4)}.ipynb"
        nbformat.write(notebook, self.folder / name)
        return self.open(name, **screen)

    @staticmethod
    def start_all(page):
        page.evaluate(WATCH_FOR_RUNNING_CELLS)
        page.locator(".lm-MenuBar-item").nth(3).click()
        page.locator('.lm-Menu-item[data-command="runmenu:run-all"]').click()
        page.wait_for_function("window.cellsStarted")

    @classmethod
    def run_all(cls, page):
        cls.start_all(page)
        expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)

    def stop(self):
        if self._server.poll() is None:
            for process in psutil.Process(self._server.pid).children(recursive=True):
                process.kill()
            self._server.kill()
        self._server.wait()


def find_chromium():
    names = [os.environ.get("HEATLAB_BROWSER", ""), "chromium", "chromium-browser", "google-chrome", "chrome"]
    return next(filter(None, map(shutil.which, names)), None)


@pytest.fixture(scope="module")
def browser():
    path = find_chromium()
    if path is None:
        reason = "no Chromium on the PATH; install it or name it in HEATLAB_BROWSER"
        (pytest.fail if os.environ.get("HEATLAB_REQUIRE_BROWSER") else pytest.skip)(reason)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="module")
def start_workbook(browser, tmp_path_factory):
    with ExitStack() as running:

        def start(language):
            workbook = Workbook(browser, tmp_path_factory.mktemp("home"), language)
            running.callback(workbook.stop)
            workbook.wait_until_listening()
            return workbook

        yield start


@pytest.fixture(scope="module")
def workbook(start_workbook):
    return start_workbook("en")
