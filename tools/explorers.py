"""Every explorer of the package, found by looking, so that a new one is tested and timed unasked."""

import itertools
import pkgutil
from importlib import import_module

from heatlab._resources import data_path
from heatlab.course._function_plot import function_explorer
from heatlab.course._registry import LAB_NAMES, load_lab
from heatlab.drawing import Picture
from heatlab.drawing._labels import place_texts
from heatlab.drawing._placement import Box, Layout
from heatlab.panels import Explorer
from heatlab.views.district_main import district_main
from heatlab.views.own_network import NetworkDesk


def _made_for_a_user() -> dict[str, Explorer]:
    """One sample of each explorer that is built from a student's function, variant or file."""
    tasks = {name: load_lab(name).function for name in LAB_NAMES}
    return {
        **{
            f"{name}.function": function_explorer(task, task.reference)
            for name, task in tasks.items()
            if task
        },
        "lab3.district_main": district_main(load_lab("lab3").example),
        "own_network.desk": NetworkDesk(data_path("networks/hilly_district.csv"), None, {}).explorer,
    }


def find_explorers() -> dict[str, Explorer]:
    """The explorers of the views, the course and the project, by "module.name"."""
    found: dict[Explorer, str] = {}
    for package in map(import_module, ("heatlab.views", "heatlab.course", "heatlab.project")):
        for entry in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            for name, value in vars(import_module(entry.name)).items():
                if isinstance(value, Explorer):
                    found.setdefault(value, f"{entry.name.rpartition('.')[2].lstrip('_')}.{name}")
    return {name: explorer for explorer, name in found.items()} | _made_for_a_user()


def text_faults(picture: Picture, layout: Layout) -> list[str]:
    """The texts that leave the picture or run into each other."""
    # Each box has a margin of blank pixels, which may touch.
    boxes = [
        (lettering.words, Box(box.left + 2, box.top + 2, box.right - 2, box.bottom - 2))
        for lettering, box in place_texts(picture, layout)
    ]
    whole = Box(0, 0, layout.width_px, layout.height_px)
    pairs = itertools.combinations(boxes, 2)
    return [f"{words!r} is cut off" for words, box in boxes if box.moved_into(whole) != box] + [
        f"{words!r} meets {others!r}" for (words, box), (others, other) in pairs if box.overlaps(other)
    ]
