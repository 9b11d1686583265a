"""The explorers of the worked example. ``Project.explorer`` gives the same ones for any task."""

from functools import cache, wraps

from heatlab.course.project.explorers import explorer_of
from heatlab.course.project.solution import worked_example
from heatlab.views.explorer import Explorer
from heatlab.views.picture import Picture

_explorer_of = cache(explorer_of)


def _on_the_example(name: str) -> Explorer:
    at_import = _explorer_of(worked_example(), name)

    # Notebooks choose their language after the imports, and the example's places have names.
    @wraps(at_import.function)
    def in_the_current_language(**settings: float) -> Picture:
        return _explorer_of(worked_example(), name).function(**settings)

    return Explorer(in_the_current_language, at_import.controls)


loads = _on_the_example("loads")
heads = _on_the_example("heads")
steam = _on_the_example("steam")
insulation = _on_the_example("insulation")
regulation = _on_the_example("regulation")
boilers = _on_the_example("boilers")
