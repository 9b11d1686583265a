"""One module a command of the command line: its arguments and its printing."""

from heatlab import _lazy

__getattr__, __dir__, __all__ = _lazy.offer(
    __name__,
    {
        "main": "_cli",
    },
)
