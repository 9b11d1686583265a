"""What holds for nbval's notebooks as well as for the tests."""

from tools.kernel_ports import reserve_kernel_ports

reserve_kernel_ports()
