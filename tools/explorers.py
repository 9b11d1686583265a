"""Every explorer of the package, found by looking, so that a new one is tested and timed unasked."""

import pkgutil
from importlib import import_module

from heatlab.views.explorer import Explorer


def find_explorers() -> dict[str, Explorer]:
    """The module-level explorers of the views and the course, by "module.name"."""
    found: dict[Explorer, str] = {}
    for package in map(import_module, ("heatlab.views", "heatlab.course")):
        for entry in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            for name, value in vars(import_module(entry.name)).items():
                if isinstance(value, Explorer):
                    found.setdefault(value, f"{entry.name.rpartition('.')[2]}.{name}")
    return {name: explorer for explorer, name in found.items()}
