"""The labs of the course. The module named after each defines its ``LAB``."""

from heatlab import _lazy

__getattr__, __dir__, __all__ = _lazy.offer(__name__, {})
