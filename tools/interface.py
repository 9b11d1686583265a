"""Write docs/interface.md from the package: ``python run.py interface``.

A name is public if a package offers it in ``__all__``, or if a module whose path has no ``_`` defines it.
"""

import ast
import inspect
import pkgutil
import re
from collections.abc import Iterator
from importlib import import_module
from types import ModuleType
from typing import Any

import heatlab
from heatlab._resources import PACKAGE

PAGE = PACKAGE.parent / "docs" / "interface.md"
_OPENING = """# The public interface

These names keep working, with their arguments, in every later release. `help(name)` gives the arguments, the
formula and its range. A module whose name starts with `_` is machinery and may change. The module paths of
release 0.1 still import, and give the same objects.
`python run.py interface` writes this page from the docstrings.
"""
_LONGEST_VALUE = 40


def public_modules() -> list[ModuleType]:
    found = (entry.name for entry in pkgutil.walk_packages(heatlab.__path__, "heatlab."))
    return [heatlab, *(import_module(name) for name in found if "._" not in name)]


def _defined(module: ModuleType) -> Iterator[str]:
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                yield from (part.id for part in ast.walk(target) if isinstance(part, ast.Name))


def public_names(module: ModuleType) -> list[str]:
    names = getattr(module, "__all__", None) or _defined(module)
    return [name for name in names if not name.startswith("_")]


def _summary(thing: Any) -> str:
    """A docstring's first paragraph, or a constant's value where that is short."""
    if isinstance(thing, float):
        return f"`{thing:.6g}`"
    if isinstance(thing, ModuleType) or (callable(thing) and thing.__module__.startswith("heatlab")):
        text = " ".join(inspect.cleandoc(thing.__doc__ or "").split("\n\n")[0].split())
        if text.startswith(
            f"{getattr(thing, '__name__', '')}("
        ):  # a dataclass's own, which Python words anew
            return "Fields: " + ", ".join(f"`{name}`" for name in inspect.signature(thing).parameters)
        return re.sub(r":\w+:`~?", "`", text).replace("``", "`").replace("|", r"\|")
    if isinstance(thing, int | str | tuple) and len(repr(thing)) <= _LONGEST_VALUE:
        return f"`{thing!r}`"
    if isinstance(thing, dict | tuple | list):
        return f"A table of {len(thing)} entries"
    return "A type" if callable(thing) or hasattr(thing, "__args__") else "A constant"


def page() -> str:
    lines = [_OPENING]
    for module in public_modules():
        if names := public_names(module):
            lines += [
                f"## `{module.__name__}`\n",
                f"{_summary(module)}\n",
                "| Name | What it is |",
                "| --- | --- |",
            ]
            lines += [f"| `{name}` | {_summary(getattr(module, name))} |" for name in names]
            lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_bytes(page().encode("utf-8"))
