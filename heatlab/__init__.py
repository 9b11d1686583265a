"""heatlab: the calculations and live figures of a course on heat supply.

Each name below is imported on first use, so ``import heatlab`` itself costs nothing.
"""

from importlib import import_module
from typing import Any

_HOMES = {
    "InputError": "heatlab.errors",
    "ask": "heatlab.views.questions",
    "bare_pipe_loss": "heatlab.physics.bare_pipe",
    "data_path": "heatlab.resources",
    "explore": "heatlab.views.own_function",
    "open_lab": "heatlab.course.session",
    "read_network": "heatlab.network.reader",
    "set_language": "heatlab.i18n",
    "solve_network": "heatlab.network.solution",
    "temperature_graph": "heatlab.physics.regulation",
}
_SUBPACKAGES = ("physics", "network", "views", "course", "grading")

__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(import_module(_HOMES[name]), name)
    if name in _SUBPACKAGES:
        return import_module(f"heatlab.{name}")
    raise AttributeError(f"module 'heatlab' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, *_SUBPACKAGES]
