"""The explorers of the worked example. ``Project.explorer`` gives the same ones for any task."""

from functools import cache, wraps

from heatlab.drawing import Picture
from heatlab.panels import Explorer
from heatlab.project._explorers import explorer_of
from heatlab.project._solution import worked_example

_explorer_of = cache(explorer_of)


def _on_the_example(name: str, summary: str) -> Explorer:
    at_import = _explorer_of(worked_example(), name)

    # Notebooks choose their language after the imports, and the example's places have names.
    @wraps(at_import.function)
    def in_the_current_language(**settings: float) -> Picture:
        return _explorer_of(worked_example(), name).function(**settings)

    in_the_current_language.__doc__ = summary
    return Explorer(in_the_current_language, at_import.controls)


loads = _on_the_example("loads", "The loads and their duration.")
heads = _on_the_example("heads", "The piezometric graph.")
steam = _on_the_example("steam", "The steam along its line.")
insulation = _on_the_example("insulation", "The heat losses against the insulation.")
regulation = _on_the_example("regulation", "The temperature graph.")
boilers = _on_the_example("boilers", "The scheme of the boiler house.")
