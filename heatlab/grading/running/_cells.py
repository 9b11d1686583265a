"""Running a notebook's cells as Jupyter would. This is the fast runner, and the rules that the kernel shares.

It departs from "Run All" only to spare a student what is no fault in their answers. An error ends its own
cell and no other. A cell that needs a name from further down waits for it. A statement that fails because
this is not the student's machine (a missing package or file, nobody to type) is passed over, and so is one
that needs its result. A leftover copy of a blank answer cell does not wipe the value worked out above it.
"""

import ast
import builtins
import linecache
import re
import sys
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import ModuleType
from typing import Any

from heatlab.grading.running._machine import is_the_machines
from heatlab.grading.running._statements import bound_names, parsed

_MOST_UNANSWERED_PROMPTS = 100
_IS_COROUTINE = 0x80  # inspect.CO_COROUTINE, without importing inspect
_BLANK_ANSWER = re.compile(r"(\w+) = None\s+lab\.answer\(\1=\1\)")


@dataclass(eq=False)
class RunningCell:
    """A cell of which the statements from ``at`` up to ``end`` are still to run."""

    number: int
    printed: str = ""
    count: int = 0
    ran_clean: bool = False
    source: str = ""
    statements: list[ast.stmt] = field(default_factory=list)
    at: int = 0
    end: int = 0
    error: BaseException | None = None
    line: int = 0
    unanswered_prompts: int = 0


class CellRunner:
    """Runs cells in one namespace, telling ``report`` of each statement and of each error that stays.

    ``cuts`` gives, by a cell's number, the statement at which it is to end.
    """

    def __init__(self, report: Callable[..., None], cuts: Mapping[int, int] | None = None) -> None:
        self._report = report
        self._cuts = cuts or {}
        self._waiting: list[RunningCell] = []
        self._passed_over: set[str] = set()
        self._current = RunningCell(0)
        self._names = self._open_namespace()

    def run(
        self, number: int, source: str, printed: str = "", count: int = 0, ran_clean: bool = False
    ) -> None:
        """Run one cell. The further arguments tell of its saved output, as in a notebook's ``Cell``."""
        if (blank := _BLANK_ANSWER.fullmatch(source.strip())) and blank[1] in self._names:
            return
        cell = self._current = RunningCell(number, printed, count, ran_clean)
        if self._cuts.get(number) != 0:
            self._enter(0)
            try:
                cell.source, cell.statements = parsed(source, lambda text: self._shell.transform_cell(text))
            except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
                cell.error, cell.line = error, getattr(error, "lineno", 0) or 0
                self._tell(cell)
        cell.end = min(len(cell.statements), self._cuts.get(number, sys.maxsize))
        self._go_on(cell)
        self._wake()

    def repeat_with(self, name: str) -> None:
        """Run the current statement again once ``name`` is defined: it lacked it, but caught the error."""
        if name not in self._names:
            error, cell = NameError(f"name {name!r} is not defined", name=name), self._current
            self._waiting.append(replace(cell, end=cell.at + 1, error=error, ran_clean=False))

    def lacked_names(self) -> set[str | None]:
        """The names that cells are still waiting for."""
        return {_lacked_name(cell) for cell in self._waiting}

    def finish(self) -> None:
        """Report the cells that waited in vain. Those that worked for the student go on without the name."""
        while cell := next((cell for cell in self._waiting if cell.ran_clean), None):
            self._waiting.remove(cell)
            self._passed_over.add(str(_lacked_name(cell)))
            self._pass_over(cell)
            self._go_on(cell)
            self._wake()
        for cell in self._waiting:
            self._tell(cell)

    def _open_namespace(self) -> dict[str, Any]:
        self._module = sys.modules["__main__"] = ModuleType("__main__")
        vars(builtins).update(input=self._input, display=_display, get_ipython=lambda: self._shell)
        return vars(self._module)

    @cached_property
    def _shell(self) -> Any:
        from heatlab.grading.running._magics import start_shell

        return start_shell(self._module)

    def _execute(self, cell: RunningCell) -> None:
        """Run what is left of a cell, and raise the error that ends it."""
        name = f"<cell {cell.number}>"
        linecache.cache[name] = (len(cell.source), None, cell.source.splitlines(keepends=True), name)
        for index in range(cell.at, cell.end):
            self._enter(index)
            tree = ast.Module([cell.statements[index]], [])
            code = compile(tree, name, "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
            outcome = eval(code, self._names)
            if code.co_flags & _IS_COROUTINE:
                import asyncio

                asyncio.run(outcome)
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            pyplot.close("all")

    def _enter(self, index: int) -> None:
        self._current.at, self._current.unanswered_prompts = index, 0
        self._report(cell=self._current.number, statement=index)

    def _wake(self) -> None:
        while ready := next((cell for cell in self._waiting if _lacked_name(cell) in self._names), None):
            self._waiting.remove(ready)
            self._go_on(ready)

    def _go_on(self, cell: RunningCell) -> None:
        self._current = cell
        while cell.at < cell.end:
            try:
                self._execute(cell)
                return
            except BaseException as error:  # in Jupyter too, sys.exit() ends only its cell
                statement = cell.statements[cell.at]
                frames = traceback.walk_tb(error.__traceback__)
                lines = (line for frame, line in frames if frame.f_code.co_name == "<module>")
                cell.line, cell.error = next(lines, statement.lineno), error.with_traceback(None)
            lacked = _lacked_name(cell)
            if lacked not in (None, *self._names, *self._passed_over):
                self._waiting.append(cell)
                return
            is_excused = cell.ran_clean or cell.unanswered_prompts or lacked in self._passed_over
            if not (is_excused or is_the_machines(cell.error, statement)):
                self._tell(cell)
                return
            self._pass_over(cell)

    def _pass_over(self, cell: RunningCell) -> None:
        self._tell(cell, is_passed_over=True)
        self._passed_over |= bound_names(cell.statements[cell.at])
        cell.at += 1

    def _tell(self, cell: RunningCell, *, is_passed_over: bool = False) -> None:
        try:
            text = f"{type(cell.error).__name__}: {cell.error}"
        except Exception:  # an exception class of the student's own may fail even at this
            text = type(cell.error).__name__
        self._report(cell=cell.number, error=text[:300], line=cell.line, is_passed_over=is_passed_over)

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


def _lacked_name(cell: RunningCell) -> str | None:
    return cell.error.name if isinstance(cell.error, NameError) else None


def _display(*objects: object, **options: object) -> None:
    """Nobody looks at the re-run, so there is nothing to show."""
