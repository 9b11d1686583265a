"""A cell's text as Python statements, in the same form for the fast runner and the kernel."""

import ast
import re
from collections.abc import Callable

from heatlab.grading.running._newer_syntax import in_older_syntax

_TIMER_OR_MUTE = re.compile(r"\A(\s*)%%(?:time|capture)(?:[ \t]+--[\w-]+)*[ \t]*(?=\n(?!\s*%%))")
_REPEATER = re.compile(r"\A(\s*%%timeit)(?:[ \t]+-\w[ \t]*\d*)*")


def unwrapped(source: str) -> str:
    r"""A cell without the magic that only times it or hides its output, so that each line stands alone.

    >>> unwrapped("%%time\nx = 1"), unwrapped("%%timeit -n 1000\nx = 1")
    ('pass\nx = 1', '%%timeit -n1 -r1\nx = 1')
    """
    return _REPEATER.sub(r"\1 -n1 -r1", _TIMER_OR_MUTE.sub(r"\1pass", source))


def parsed(source: str, transform: Callable[[str], str]) -> tuple[str, list[ast.stmt]]:
    """The text that this Python can run, and its statements. ``transform`` turns magics into Python."""
    source = unwrapped(source)
    try:
        return source, split_imports(ast.parse(source).body)
    except SyntaxError:
        pass
    try:
        return source, split_imports(ast.parse(transform(source)).body)
    except SyntaxError as error:
        older = in_older_syntax(source)
        try:
            return older, split_imports(ast.parse(transform(older)).body)
        except SyntaxError:
            raise error from None


def split_imports(statements: list[ast.stmt]) -> list[ast.stmt]:
    """One import to a statement, so that a package which is missing takes no other with it."""
    split: list[ast.stmt] = []
    for node in statements:
        if isinstance(node, ast.Import):
            split += (ast.copy_location(ast.Import([name]), node) for name in node.names)
        elif isinstance(node, ast.ImportFrom):
            parts = (ast.ImportFrom(node.module, [name], node.level) for name in node.names)
            split += (ast.copy_location(part, node) for part in parts)
        else:
            split.append(node)
    return split


def bound_names(statement: ast.AST) -> set[str]:
    """The names that a statement gives a value to."""
    if isinstance(statement, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
        return {statement.name}
    if isinstance(statement, ast.alias):
        return {statement.asname or statement.name.partition(".")[0]}
    if isinstance(statement, ast.Name):
        return {statement.id} if isinstance(statement.ctx, ast.Store) else set()
    return {name for child in ast.iter_child_nodes(statement) for name in bound_names(child)}
