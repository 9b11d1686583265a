"""A slider step of each explorer against ``ipywidgets.interact`` rebuilding the same figure.

    python benchmarks/explorers.py [PART OF A NAME ...]

Both run in one real Jupyter kernel and are timed from setting the slider's value until the PNG and its text
have been handed to the front end. Each slider is swept from end to end, by the two sides in turn.
"""

import json
import statistics
import sys
import time
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
LIVE_STEPS = 25
INTERACT_EVERY = 6  # interact takes every sixth of those values, to keep the run short


def _sweep(control: Any) -> list[Any]:
    import numpy as np

    from heatlab.panels import Choice, Slider

    if not isinstance(control, Slider):
        options = list(control.labels()) if isinstance(control, Choice) else [False, True]
        return (options * LIVE_STEPS)[:LIVE_STEPS]
    values = (np.geomspace if control.log else np.linspace)(control.low, control.high, LIVE_STEPS)
    return list(
        dict.fromkeys(np.round(values, 0 if control.whole else 9).clip(control.low, control.high).tolist())
    )


def _timed_ms(widget: Any, values: list[Any]) -> list[float]:
    times = []
    for value in values:
        if value != widget.value:
            start = time.perf_counter()
            widget.value = value
            times.append(1000 * (time.perf_counter() - start))
    return times


def measure(explorer: Any) -> tuple[float, float]:
    """Median milliseconds a step, for the panel and for interact. Impossible settings are left out."""
    import ipywidgets
    from IPython.display import display

    from heatlab.errors import InputError
    from heatlab.panels import Slider
    from heatlab.panels._inputs import Input

    def possible(name: str, value: Any) -> bool:
        try:
            return explorer(**{name: value}) is not None
        except InputError:
            return False

    def rebuild(**changes: Any) -> None:
        picture = explorer(**changes)
        display(picture.figure(caption=False))
        print(picture.summary())

    panel = explorer.panel()
    display(panel.box)
    ours: list[float] = []
    theirs: list[float] = []
    for control in [each for each in explorer.controls if isinstance(each, Slider)] or explorer.controls:
        values = [value for value in _sweep(control) if possible(control.name, value)]
        ours += _timed_ms(panel.inputs[control.name].widget, values)
        panel.reset()
        slider = Input(control, control.value, lambda: None).widget
        ipywidgets.interact(rebuild, **{control.name: slider})
        theirs += _timed_ms(slider, values[:: INTERACT_EVERY if len(values) > 12 else 1])
    panel.close()
    return statistics.median(ours), statistics.median(theirs)


def main(wanted: list[str]) -> None:
    from jupyter_client.manager import run_kernel

    sys.path.insert(0, str(ROOT))
    from tools.explorers import find_explorers

    ratios = []
    print(f"{'explorer':44}{'step, ms':>10}{'interact, ms':>14}{'ratio':>8}")
    with run_kernel(kernel_name="python3", cwd=ROOT, extra_arguments=["--log-level=ERROR"]) as kernel:
        setup = "%matplotlib inline\nfrom benchmarks.explorers import *\nfrom tools.explorers import *"
        kernel.execute_interactive(setup)
        for name in find_explorers():
            if wanted and not any(part in name for part in wanted):
                continue
            expression = {"times": f"list(measure(find_explorers()[{name!r}]))"}
            reply = kernel.execute_interactive(
                "", user_expressions=expression, output_hook=lambda _message: None
            )
            result = reply["content"]["user_expressions"]["times"]
            if result["status"] != "ok":
                sys.exit("\n".join(result["traceback"]))
            ours, theirs = json.loads(result["data"]["text/plain"])
            ratios.append(theirs / ours)
            print(f"{name:44}{ours:10.1f}{theirs:14.1f}{ratios[-1]:8.1f}", flush=True)
    print(f"{len(ratios)} explorers: lowest ratio {min(ratios):.1f}, median {statistics.median(ratios):.1f}")


if __name__ == "__main__":
    main(sys.argv[1:])
