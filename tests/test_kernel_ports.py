"""The ports that the tests hand to kernels."""

import socket
import sys

import pytest
from jupyter_client.connect import LocalPortCache

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="ports are reserved on Linux only")


def test_a_kernels_port_is_kept_from_others_and_open_to_the_kernel():
    address = ("127.0.0.1", LocalPortCache.instance().find_available_port("127.0.0.1"))
    with socket.socket() as other, pytest.raises(OSError, match="in use"):
        other.bind(address)
    with socket.create_server(address) as kernel:
        assert kernel.getsockname() == address
