"""From a key press on a slider to the new picture on the screen, against ``ipywidgets.interact``.

    python benchmarks/explorers.py [EXPLORER ...] [--before CHECKOUT]

Both sides draw the same figure in one JupyterLab page in Chromium, in turns. The clock runs in the page:
from the key's own time stamp until Chromium's Element Timing reports the new picture on the screen.
A "cold" step has no frame drawn ahead, as in a drag or under a held key; holding Shift brings that about.
With --before, Run All on another checkout's longest lecture is timed too, on its package and on this one.
"""

import argparse
import os
import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from unittest.mock import patch

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from playwright.sync_api import sync_playwright  # noqa: E402

from tests.browser.conftest import QUIET, Workbook, find_chromium  # noqa: E402

PIEZOMETRIC_GRAPH = "hydraulics.pressure_rules"
LAPTOP = (1366, 625)
ROUNDS, PRESSES, PAUSE_MS = 3, 10, 150
RUNS = 3

SETUP = """%matplotlib inline
import ipywidgets
from heatlab.panels import Slider
from tools.explorers import find_explorers
explorer = find_explorers()[{name!r}]"""
THEIRS = """first = next(control for control in explorer.controls if isinstance(control, Slider))
step = first.step or (first.high - first.low) / 100

@ipywidgets.interact(value=ipywidgets.FloatSlider(first.value, min=first.low, max=first.high, step=step))
def rebuild(value):
    picture = explorer(**{first.name: value})
    display(picture.figure(caption=False))
    print(picture.summary())"""
STOPWATCH = """panel => {
    const mark = () => panel.querySelector("img")?.setAttribute("elementtiming", "picture");
    const marking = new MutationObserver(mark);
    marking.observe(panel, {subtree: true, childList: true});
    mark();
    window.lap = new Promise((resolve, reject) => addEventListener("keydown", event => {
        const before = panel.querySelector("img").src;
        setTimeout(() => reject(new Error("no new picture was painted")), 30000);
        new PerformanceObserver((entries, observer) => {
            const paint = entries.getEntries().find(({element}) => element && element.src !== before);
            if (!paint) return;
            observer.disconnect();
            marking.disconnect();
            resolve(paint.renderTime - event.timeStamp);
        }).observe({type: "element"});
    }, {capture: true, once: true}));
}"""


@contextmanager
def workbook_of(browser: Any, checkout: Path) -> Iterator[Workbook]:
    with tempfile.TemporaryDirectory() as home:
        with patch.dict(os.environ, PYTHONPATH=str(checkout)):
            workbook = Workbook(browser, Path(home), "en")
        try:
            workbook.wait_until_listening()
            yield workbook
        finally:
            workbook.stop()


def presses_ms(page: Any, panel: Any) -> list[float]:
    """Steps away from the starting value and back."""
    panel.evaluate("panel => panel.scrollIntoView()")
    panel.locator("img[src]").wait_for()
    handle = panel.locator(".noUi-handle").first
    handle.focus()
    page.wait_for_timeout(500)
    keys = ["ArrowRight", "ArrowLeft"]
    if float(handle.get_attribute("aria-valuenow")) == float(handle.get_attribute("aria-valuemax")):
        keys.reverse()
    times = []
    for key in (key for key in keys for _press in range(PRESSES // 2)):
        panel.evaluate(STOPWATCH)
        page.keyboard.press(key)
        times.append(page.evaluate("window.lap"))
        page.wait_for_timeout(PAUSE_MS)
    return times


def compare_steps(workbook: Workbook, name: str, density: int) -> None:
    page = workbook.open_cells(
        SETUP.format(name=name), "explorer.show()", THEIRS, window=LAPTOP, density=density
    )
    workbook.run_all(page)
    ours, cold, theirs = [], [], []
    for _round in range(ROUNDS):
        ours += presses_ms(page, page.locator(".heatlab-explorer"))
        page.keyboard.down("Shift")
        cold += presses_ms(page, page.locator(".heatlab-explorer"))
        page.keyboard.up("Shift")
        theirs += presses_ms(page, page.locator(".widget-interact"))
    kilobytes = len(page.locator(".heatlab-explorer img").get_attribute("src")) * 0.75 / 1000
    page.close()
    step, cold_step, other = map(statistics.median, (ours, cold, theirs))
    figures = "".join(
        f"{figure:13.1f}" for figure in (other, step, other / step, cold_step, other / cold_step)
    )
    print(f"{name:30}{density:8}{kilobytes:10.0f}{figures}", flush=True)


def run_all_s(workbook: Workbook, lecture: Path) -> float:
    """In a fresh kernel, until the last cell is done."""
    name = f"{time.monotonic_ns()}.ipynb"
    shutil.copyfile(lecture, workbook.folder / name)
    page = workbook.open(name, window=LAPTOP)
    page.wait_for_timeout(1500)
    start = time.perf_counter()
    workbook.start_all(page)
    running = (
        "[...document.querySelectorAll('.jp-InputPrompt')].some(prompt => prompt.textContent.includes('*'))"
    )
    page.wait_for_function(f"!{running}", polling=50)
    elapsed = time.perf_counter() - start
    page.close()
    return elapsed


def compare_run_all(browser: Any, workbook: Workbook, before: Path) -> None:
    lecture = max((before / "notebooks" / "lectures").glob("*.ipynb"), key=lambda path: path.stat().st_size)
    with workbook_of(browser, before) as earlier:
        runs = [(run_all_s(workbook, lecture), run_all_s(earlier, lecture)) for _run in range(RUNS)]
    now, then = (statistics.median(times) for times in zip(*runs, strict=True))
    print(f"Run All on {lecture.stem}: {now:.2f} s, against {then:.2f} s before; ratio {then / now:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("explorers", nargs="*", default=[PIEZOMETRIC_GRAPH], help="as module.name")
    parser.add_argument("--before", type=Path, metavar="CHECKOUT")
    arguments = parser.parse_args()
    chromium = find_chromium() or sys.exit("Install Chromium, or name it in HEATLAB_BROWSER.")
    titles = "".join(f"{title:>13}" for title in ("interact, ms", "step, ms", "ratio", "cold, ms", "ratio"))
    print(f"{'explorer':30}{'density':>8}{'frame, kB':>10}{titles}")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        with workbook_of(browser, ROOT) as workbook:
            for name in arguments.explorers:
                for density in (1, 2):
                    compare_steps(workbook, name, density)
            if arguments.before:
                compare_run_all(browser, workbook, arguments.before.resolve())


if __name__ == "__main__":
    main()
