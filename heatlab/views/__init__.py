"""The figures of the course, one topic a module."""

from heatlab import _lazy

__getattr__, __dir__, __all__ = _lazy.offer(__name__, {})
