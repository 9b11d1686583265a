"""Lets a package offer its names and modules without loading them until they are used."""

import sys
from collections.abc import Callable, Mapping
from importlib import import_module
from importlib.util import find_spec
from typing import Any


def offer(
    package: str, homes: Mapping[str, str]
) -> tuple[Callable[[str], Any], Callable[[], list[str]], list[str]]:
    """A package's ``__getattr__``, ``__dir__`` and ``__all__``. ``homes`` maps a name to its module."""

    def find(name: str) -> Any:
        if name in homes:
            return getattr(import_module(f"{package}.{homes[name]}"), name)
        if name.isidentifier() and not name.startswith("_") and find_spec(f"{package}.{name}"):
            return import_module(f"{package}.{name}")
        raise AttributeError(f"module {package!r} has no attribute {name!r}")

    def listing() -> list[str]:
        from pkgutil import iter_modules

        modules = (module.name for module in iter_modules(import_module(package).__path__))
        return sorted({*homes, *(name for name in modules if not name.startswith("_"))})

    return find, listing, sorted(homes)


def extend_kernel(extension: str) -> None:
    """Load an IPython extension, if IPython is running."""
    if shell := getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)():
        import_module(extension).load_ipython_extension(shell)
