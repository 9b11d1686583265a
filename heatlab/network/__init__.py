"""A heat network: its model, table reader, sizing, flows, temperatures and pressure rules."""

from heatlab import _lazy

__getattr__, __dir__, __all__ = _lazy.offer(
    __name__,
    {
        "Advice": "_advice",
        "Network": "_model",
        "Node": "_model",
        "Pipe": "_model",
        "Remedy": "_remedies",
        "Solution": "_solution",
        "Source": "_model",
        "read_network": "reading._reader",
        "solve_network": "_solution",
    },
)
