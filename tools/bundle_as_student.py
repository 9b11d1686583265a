"""Uses the unpacked bundle as a student does: by double-clicks, and from Chromium."""

import re
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect, sync_playwright

from tests.browser.conftest import QUIET, Workbook, find_chromium
from tools.bundle_wine import Wine, readable

PATIENCE_S = 600
LECTURE = "lectures/04_temperature_graph.ipynb"


class Window:
    """What a double-click on the launcher opens."""

    def __init__(self, wine: Wine, launcher: Path, **variables: str) -> None:
        self._printed = bytearray()
        self.process = wine.start("cmd", "/c", "call", launcher, **variables)
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        while piece := self.process.stdout.read1():
            self._printed += piece

    @property
    def text(self) -> str:
        return readable(bytes(self._printed))

    def check(self, claim: str, holds: Callable[[], object]) -> None:
        """Wait until the claim holds, or stop with what the window shows."""
        deadline = time.monotonic() + PATIENCE_S
        while not holds():
            if self.process.poll() is not None or self._has_stopped():
                deadline = min(deadline, time.monotonic() + 5)
            if time.monotonic() > deadline:
                sys.exit(f"{self.text}\nFAILED: {claim}")
            time.sleep(0.2)
        print(f"ok: {claim}", flush=True)

    def _has_stopped(self) -> bool:
        return "heatlab has stopped" in self.text

    def waits_for_a_key(self) -> bool:
        try:
            self.process.wait(timeout=2)
        except subprocess.TimeoutExpired:
            return True
        return False


def move_a_slider(address: str, picture: Path) -> None:
    """The graph of 150/70 °C for −34 °C asks for 48.2 °C at +8 °C, the slider's end."""
    server = urlsplit(address)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        page = browser.new_page(viewport={"width": 1366, "height": 900})
        page.set_default_timeout(PATIENCE_S * 1000)
        expect.set_options(timeout=PATIENCE_S * 1000)
        try:
            page.goto(address)
            expect(page.locator(".jp-Notebook h1").first).to_be_visible()
            page.goto(f"http://{server.netloc}/lab/workspaces/lecture/tree/{LECTURE}")
            page.locator(".jp-Toolbar-kernelName", has_text="Python").wait_for()
            page.locator(".jp-Notebook-ExecutionIndicator[data-status=idle]").wait_for()
            Workbook.run_all(page)
            panel = page.locator(".heatlab-explorer").first
            panel.locator(".noUi-handle").first.hover()
            track = panel.locator(".noUi-base").first.bounding_box()
            page.mouse.down()
            page.mouse.move(track["x"] + track["width"] + 30, track["y"], steps=10)
            page.mouse.up()
            expect(panel).to_contain_text(re.compile(r"τ₁: 48[.,]2"))
        finally:
            page.screenshot(path=picture)
    print(f"ok: the numbers follow a slider in Chromium ({picture})", flush=True)


def _files(folder: Path) -> set[Path]:
    return {path for path in folder.rglob("*") if "__pycache__" not in path.parts}


def try_the_launcher(wine: Wine, bundle: Path) -> None:
    if find_chromium() is None:
        sys.exit("This needs Chromium on the PATH, or named in HEATLAB_BROWSER.")
    launcher, shipped = bundle / "heatlab.bat", _files(bundle)
    desk = wine.drive / "desk"
    shutil.rmtree(desk, ignore_errors=True)
    desk.mkdir()
    (user,) = (folder for folder in (wine.drive / "users").iterdir() if folder.name != "Public")
    work = user / "heatlab-workbook"
    shutil.rmtree(work, ignore_errors=True)

    # Explorer copies out only the file that is double-clicked inside a zip.
    window = Window(wine, Path(shutil.copy(launcher, desk)))
    window.check("inside the zip, it says to unpack", lambda: "Extract All" in window.text)
    window.check("that message stays on the screen", window.waits_for_a_key)
    wine.end_programs()

    work.touch()
    try:
        window = Window(wine, launcher)
        window.check("a failure is explained", lambda: "heatlab has stopped" in window.text)
        window.check(
            "its cause stays on the screen", lambda: work.name in window.text and window.waits_for_a_key()
        )
    finally:
        wine.end_programs()
        work.unlink()

    # In place of a browser, a program that notes each address that it is given
    opened, browser = desk / "opened.txt", desk / "browser.bat"
    opened.touch()
    browser.write_text(f"@echo %* >>{wine.path(opened)}\r\n", encoding="ascii")
    computer = {"BROWSER": wine.path(browser), "PYTHONHOME": "C:\\another Python"}

    def addresses() -> list[str]:
        return opened.read_text(encoding="ascii").split()

    window = Window(wine, launcher, **computer)
    window.check("a double-click opens the browser", addresses)
    window.check("the notebooks are in the user's folder", (work / LECTURE).is_file)
    move_a_slider(addresses()[0], desk / "lecture.png")
    again = Window(wine, launcher, **computer)
    again.check("a second double-click ends at once", lambda: again.process.poll() == 0)
    again.check(
        "it returns to the running workbook",
        lambda: len(addresses()) == 2 and len({urlsplit(address).netloc for address in addresses()}) == 1,
    )
    wine.end_programs()  # as closing the window does

    window = Window(wine, launcher, **computer)
    window.check("it starts again after its window was closed", lambda: len(addresses()) == 3)
    wine.end_programs()
    window.check("nothing but bytecode was written into the bundle", lambda: _files(bundle) == shipped)
