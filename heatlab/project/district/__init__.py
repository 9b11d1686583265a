"""The district project's pictures and tables: a student's if given their lab, or else the example's."""

from heatlab import _lazy

__getattr__, __dir__, __all__ = _lazy.offer(
    __name__, {"cost": "_showing", "plan": "_showing", "results": "_showing", "site": "_showing"}
)
