"""heatlab: the calculations and live figures of a course on heat supply.

Each name below is imported on first use, so ``import heatlab`` itself costs nothing.
"""

from heatlab import _lazy, _moves

_moves.install()
_lazy.extend_kernel("heatlab.explaining._hook")

__getattr__, __dir__, __all__ = _lazy.offer(
    __name__,
    {
        "InputError": "errors",
        "ask": "panels._questions",
        "bare_pipe_loss": "physics.bare_pipe",
        "buried_pair_loss": "physics.buried_pair",
        "data_path": "_resources",
        "explore": "panels._own_function",
        "open_lab": "course._session",
        "read_network": "network.reading._reader",
        "set_language": "i18n",
        "show": "panels._show",
        "solve_network": "network._solution",
        "temperature_graph": "physics.regulation",
    },
)
