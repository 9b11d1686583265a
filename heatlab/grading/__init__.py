"""From a class list to a gradebook: personal notebooks, submissions, their re-run, marks and reports."""

from heatlab import _lazy

__getattr__, __dir__, __all__ = _lazy.offer(__name__, {"open_gradebook": "panel._frame"})
