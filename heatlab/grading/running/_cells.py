"""Running a notebook's cells as Jupyter would, without a kernel.

It departs from "Run All" only to spare a student what is no fault in their answers. An error ends its own
cell and no other. A cell that needs a name from further down waits for it. A statement that fails because
this is not the student's machine (a missing package or file, nobody to type) is passed over, and so is one
that needs its result. A leftover copy of a blank answer cell does not wipe the value worked out above it.
"""

import ast
import builtins
import dis
import linecache
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from types import CodeType, ModuleType
from typing import Any

_MOST_UNANSWERED_PROMPTS = 100
_IS_COROUTINE = 0x80  # inspect.CO_COROUTINE, without importing inspect
_BLANK_ANSWER = re.compile(r"(\w+) = None\s+lab\.answer\(\1=\1\)")


@dataclass
class _Cell:
    number: int
    printed: str
    statements: list[CodeType] = field(default_factory=list)
    error: BaseException | None = None
    unanswered_prompts: int = 0


class CellRunner:
    """Runs cells in one namespace, telling ``report`` of each start and of each error that stays."""

    def __init__(self, report: Callable[..., None]) -> None:
        self._report = report
        self._module = sys.modules["__main__"] = ModuleType("__main__")
        self._names = vars(self._module)
        self._waiting: list[_Cell] = []
        self._passed_over: set[str] = set()
        self._current = _Cell(0, "")
        vars(builtins).update(input=self._input, display=_display, get_ipython=lambda: self._shell)

    def run(self, number: int, source: str, printed: str = "") -> None:
        """Run one cell. ``printed`` is its saved output, which holds what was typed for ``input()``."""
        if (blank := _BLANK_ANSWER.fullmatch(source.strip())) and blank[1] in self._names:
            return
        cell = _Cell(number, printed)
        try:
            cell.statements = self._compile(source, f"<cell {number}>")
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            self._tell(cell, error)
        self._go_on(cell)
        while ready := next((cell for cell in self._waiting if _lacked_name(cell) in self._names), None):
            self._waiting.remove(ready)
            self._go_on(ready)

    def repeat_with(self, name: str) -> None:
        """Run the current statement again once ``name`` is defined: it lacked it, but caught the error."""
        if name not in self._names:
            error = NameError(f"name {name!r} is not defined", name=name)
            self._waiting.append(_Cell(self._current.number, "", self._current.statements[:1], error))

    def lacked_names(self) -> set[str | None]:
        """The names that cells are still waiting for."""
        return {_lacked_name(cell) for cell in self._waiting}

    def finish(self) -> None:
        """Report the cells that waited in vain."""
        for cell in self._waiting:
            self._tell(cell, cell.error)

    @cached_property
    def _shell(self) -> Any:
        from heatlab.grading.running._magics import start_shell

        return start_shell(self._module)

    def _compile(self, source: str, name: str) -> list[CodeType]:
        try:
            tree = ast.parse(source, name)
        except SyntaxError:
            source = self._shell.transform_cell(source)
            tree = ast.parse(source, name)
        linecache.cache[name] = (len(source), None, source.splitlines(keepends=True), name)
        flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
        return [compile(ast.Module([statement], []), name, "exec", flags) for statement in tree.body]

    def _go_on(self, cell: _Cell) -> None:
        self._current = cell
        self._report(cell=cell.number)
        while cell.statements:
            prompts = cell.unanswered_prompts
            try:
                self._execute(cell.statements[0])
            except BaseException as error:  # in Jupyter too, sys.exit() ends only its cell
                cell.error = error.with_traceback(None)
                lacked = _lacked_name(cell)
                if lacked not in (None, *self._names, *self._passed_over):
                    self._waiting.append(cell)
                    break
                self._tell(cell, error)
                is_unanswered = cell.unanswered_prompts > prompts
                if not (is_unanswered or lacked in self._passed_over or _is_the_machines(error)):
                    break
                self._passed_over |= _names_bound_by(cell.statements[0])
            del cell.statements[0]
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            pyplot.close("all")

    def _execute(self, statement: CodeType) -> None:
        outcome = eval(statement, self._names)
        if statement.co_flags & _IS_COROUTINE:
            import asyncio

            asyncio.run(outcome)

    def _tell(self, cell: _Cell, error: BaseException | None) -> None:
        try:
            text = f"{type(error).__name__}: {error}"
        except Exception:  # an exception class of the student's own may fail even at this
            text = type(error).__name__
        self._report(cell=cell.number, error=text[:300])

    def _input(self, prompt: object = "") -> str:
        cell, prompt = self._current, str(prompt)
        start = cell.printed.find(prompt)
        if start >= 0 and cell.printed:
            typed, _newline, cell.printed = cell.printed[start + len(prompt) :].partition("\n")
            return typed.removeprefix(" ")  # JupyterLab puts a space after the prompt
        cell.unanswered_prompts += 1
        if cell.unanswered_prompts > _MOST_UNANSWERED_PROMPTS:
            raise EOFError("input()")
        return ""


def _lacked_name(cell: _Cell) -> str | None:
    return cell.error.name if isinstance(cell.error, NameError) else None


def _is_the_machines(error: BaseException) -> bool:
    subprocess = sys.modules.get("subprocess")  # as for pip, called from Python
    return isinstance(error, (ImportError, OSError, *([subprocess.CalledProcessError] if subprocess else [])))


def _names_bound_by(statement: CodeType) -> set[str]:
    return {each.argval for each in dis.get_instructions(statement) if each.opname == "STORE_NAME"}


def _display(*objects: object, **options: object) -> None:
    """Nobody looks at the re-run, so there is nothing to show."""
