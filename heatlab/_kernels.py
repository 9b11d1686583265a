"""The kernels that ``heatlab start`` offers: the usual ones, able to explain an error from the first cell."""

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager


class ExplainingKernels(KernelSpecManager):
    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        spec = super().get_kernel_spec(kernel_name)
        if "ipykernel_launcher" in spec.argv:
            # In a Python without heatlab this costs a line in the log.
            spec.argv = [*spec.argv, "--IPKernelApp.extra_extensions=heatlab.explaining._hook"]
        return spec
