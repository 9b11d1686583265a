"""Runs in the kernel: shows every explorer in turn, and says beside it what the browser cannot measure."""

import json

import ipywidgets
from IPython.display import display

from heatlab.drawing._labels import place_texts
from heatlab.drawing._lettering import DPI
from heatlab.drawing._placement import TICK_SIZE
from heatlab.i18n import using_language
from tools.explorers import find_explorers, text_faults


def start():
    """Typing "language name" in the field shows that explorer. The report follows each of its frames."""
    explorers = find_explorers()
    field = ipywidgets.Text(continuous_update=False, placeholder="explorer")
    report = ipywidgets.HTML(layout={"display": "none"}).add_class("report")
    slot, shown = ipywidgets.VBox(), []

    def show(change):
        language, name = change.new.split()
        while shown:
            shown.pop().close()
        with using_language(language):
            panel = explorers[name].panel()
            if name.endswith(".function"):
                panel.add_button("Record an observation", lambda *_shown: "")
        stage = panel.image

        def describe(_change):
            sizes = [lettering.size for lettering, _box in place_texts(stage._picture, stage.placed)]
            facts = {
                "of": change.new,
                "room": stage.room.height_px,
                "least_text_of_width": min([TICK_SIZE, *sizes]) * DPI / 72 / stage.placed.width_px,
                "screen_size": stage.placed.screen_size,
                "faults": text_faults(stage._picture, stage.placed),
            }
            report.value = json.dumps(facts).replace("<", "\\u003c")

        stage.observe(describe, "frame")
        shown.append(panel)
        slot.children = [panel.box]

    field.observe(show, "value")
    display(ipywidgets.VBox([field, report, slot]))
