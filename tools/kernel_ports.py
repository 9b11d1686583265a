"""Ports for kernels that start while other programs are starting theirs.

Jupyter finds a free port, lets it go, and names it to a kernel that binds it a second later. If the system
has given it to another program by then, the kernel dies before its first cell.
"""

import socket
import sys

from jupyter_client.connect import LocalPortCache


def reserved_port(address: str = "127.0.0.1") -> int:
    """A free port. For a minute Linux gives it only to a server that asks for it by number."""
    with socket.create_server((address, 0)) as server:
        if sys.platform == "linux":
            with socket.create_connection(server.getsockname()):
                server.accept()[0].close()  # the side that closes first stays in TIME_WAIT
        return server.getsockname()[1]


def reserve_kernel_ports() -> None:
    """Have every kernel that this process starts use reserved ports."""
    if sys.platform == "linux":
        LocalPortCache.find_available_port = lambda _cache, address: reserved_port(address)
