"""Reading a notebook's code without running it, even where it does not parse."""

import ast
import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from heatlab.i18n import _

_TEXT = re.compile(
    r"""\#[^\n]*|"{3}(?:\\.|.)*?"{3}|'{3}(?:\\.|.)*?'{3}|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'""", re.DOTALL
)
_BINDING = re.compile(r"^(?:def +(\w+)|(\w+) *=(?!=)|import +(\w+))", re.MULTILINE)
_LONGEST_QUOTE = 60


def masked(source: str) -> str:
    """The source with comments as # and strings as quotes, so that a search finds only code.

    >>> masked('x = f("1,5")  # a^b')
    'x = f(\"\"\"\"\")  #####'
    """
    return _TEXT.sub(lambda text: re.sub(".", "#" if text[0][0] == "#" else '"', text[0]), source)


def parsed(source: str) -> ast.Module | SyntaxError:
    """The syntax tree, or why there is none. As in IPython, magics and an indent of the whole cell pass."""
    indent = re.match(r"(?:[ \t]*\n)*([ \t]*)", source)
    plain = re.sub(f"(?m)^{indent[1]}", "", source) if indent and indent[1] else source
    plain = re.sub(r"(?m)^([ \t]*)[%!][A-Za-z%].*", r"\1pass", plain)
    try:
        with warnings.catch_warnings(action="ignore"):
            # Only the compiler sees a return outside a function.
            compile(plain, "<cell>", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, dont_inherit=True)
            return ast.parse(plain)
    except SyntaxError as error:
        return error
    except (ValueError, RecursionError, MemoryError) as error:
        return SyntaxError(str(error))


def quoted(line: str) -> str:
    line = line.strip()
    return line if len(line) <= _LONGEST_QUOTE else f"{line[:_LONGEST_QUOTE]}…"


@dataclass(frozen=True)
class Cell:
    """A code cell. ``heading`` is the nearest one above it; ``state`` is what this kernel made of it."""

    source: str
    heading: str = ""
    state: Literal["unknown", "waiting", "ran", "failed"] = "unknown"

    @cached_property
    def lines(self) -> list[str]:
        return self.source.split("\n")

    @cached_property
    def tree(self) -> ast.Module:
        tree = parsed(self.source)
        return tree if isinstance(tree, ast.Module) else ast.Module([], [])

    @cached_property
    def bindings(self) -> dict[str, int]:
        """Each name that the cell defines for the whole notebook, with the first line that does."""
        found = list(_bound(self.tree))
        for match in () if self.tree.body else _BINDING.finditer(masked(self.source)):
            found.append((match[match.lastindex or 0], self.source.count("\n", 0, match.start()) + 1))
        return dict(reversed(found))

    @property
    def functions(self) -> list[ast.FunctionDef]:
        return [node for node in ast.walk(self.tree) if isinstance(node, ast.FunctionDef)]

    def description(self) -> str:
        """How a student finds the cell: “the cell {description}”."""
        start = quoted(self.source.strip().partition("\n")[0])
        if self.heading:
            return _("`{start}` under the heading “{heading}”").format(start=start, heading=self.heading)
        return f"`{start}`"


def _bound(node: ast.AST) -> Iterator[tuple[str, int]]:
    waiting = list(ast.iter_child_nodes(node))[::-1]
    while waiting:
        child = waiting.pop()
        if isinstance(child, ast.FunctionDef | ast.ClassDef):
            yield child.name, child.lineno
        elif isinstance(child, ast.alias):
            yield child.asname or child.name.partition(".")[0], child.lineno
        elif isinstance(child, ast.Name) and isinstance(child.ctx, ast.Store):
            yield child.id, child.lineno
        elif not isinstance(child, ast.comprehension):
            waiting += list(ast.iter_child_nodes(child))[::-1]


def local_names(function: ast.FunctionDef) -> set[str]:
    arguments = (node.arg for node in ast.walk(function.args) if isinstance(node, ast.arg))
    return {*arguments, *(name for name, _line in _bound(function))}


@dataclass(frozen=True)
class Case:
    """An error and all that is known of its notebook. ``kinds`` maps a name to the type of its value."""

    cell: Cell
    kind: str
    message: str
    line: int | None
    cells: Sequence[Cell] = ()
    kinds: dict[str, str] = field(default_factory=dict)

    @cached_property
    def names(self) -> set[str]:
        """All that the student may have meant to name."""
        own = (name for function in self.cell.functions for name in local_names(function))
        headers = re.findall(r"def +\w+ *\(([^()]*)\)", self.cell.source)
        arguments = re.findall(r"[^\W\d]\w*", " ".join(headers))
        bound = (name for cell in (self.cell, *self.cells) for name in cell.bindings)
        return {*own, *arguments, *bound, *self.kinds}

    @cached_property
    def suspects(self) -> list[int]:
        """The lines in which to look: the error's and the rest of its statement, or all if none is known."""
        if self.line is None:
            return list(range(1, len(self.cell.lines) + 1))
        spans = (
            range(node.lineno, (node.end_lineno or node.lineno) + 1)
            for node in ast.walk(self.cell.tree)
            if isinstance(node, ast.stmt) and not hasattr(node, "body")
        )
        return [self.line, *(line for span in spans if self.line in span for line in span)]

    def nodes(self) -> list[ast.expr]:
        """The expressions in those lines, from the left."""
        lines = set(self.suspects)
        found = (n for n in ast.walk(self.cell.tree) if isinstance(n, ast.expr) and n.lineno in lines)
        return sorted(found, key=lambda node: (node.lineno, node.col_offset))

    def at(self, line: int | None, *sentences: str, mended: str = "") -> "Explanation":
        if line is None or not 0 < line <= len(self.cell.lines):
            return Explanation(sentences)
        return Explanation(sentences, line, self.cell.lines[line - 1], mended)


@dataclass(frozen=True)
class Explanation:
    """What is wrong and what to do. Code in ``sentences`` stands between backticks.

    ``line`` is where the cell stopped. ``faulty`` is the line to look at, which may stand in another cell,
    and ``mended`` is what it should be, where that is certain.
    """

    sentences: tuple[str, ...]
    line: int | None = None
    faulty: str = ""
    mended: str = ""

    @property
    def text(self) -> str:
        """All of it in plain text."""
        place = [_("Line {line}.").format(line=self.line)] if self.line else []
        lines = [" ".join([*place, *self.sentences])]
        lines += [f"{_('Written:')} {self.faulty}"] if self.faulty else []
        lines += [f"{_('Should be:')} {self.mended}"] if self.mended else []
        return "\n".join(lines)
