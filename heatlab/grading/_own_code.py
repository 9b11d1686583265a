"""Reading a student's code without running it: the formula behind each answer, and where it comes from."""

import ast
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from heatlab.course._definition import Lab
from heatlab.course._plain import plain_text
from heatlab.grading.intake._notebook import Cell
from heatlab.grading.running._newer_syntax import in_older_syntax
from heatlab.grading.running._statements import bound_names

_LONGEST_CELL, _LONGEST_FORMULA = 50_000, 800


class Statement(NamedTuple):
    """A statement, its text, and the index of its cell."""

    node: ast.stmt
    text: str
    cell: int


def statements_of(cells: Sequence[Cell]) -> list[Statement]:
    """The statements of the cells that are Python, magics apart."""
    statements = []
    for index, cell in enumerate(cells):
        source = re.sub(r"(?m)^([ \t]*)%time +", r"\1", cell.source[:_LONGEST_CELL].replace("\r", ""))
        source = re.sub(r"(?m)^([ \t]*)(%%?[a-z]|!\w).*", r"\1pass", source)
        tree, source = _parsed(source) or _parsed(in_older_syntax(source)) or (ast.Module([], []), "")
        lines = source.split("\n")
        for node in tree.body:
            statements.append(Statement(node, "\n".join(lines[node.lineno - 1 : node.end_lineno]), index))
    return statements


def handed_in(node: ast.AST, lab: Lab) -> Iterator[tuple[str, ast.expr]]:
    """The steps that a statement answers, each with its expression. The step "" is any, as in ``**all``."""
    for call in ast.walk(node):
        match call:
            case ast.Call(ast.Attribute(attr="answer"), keywords=keywords):
                yield from ((keyword.arg or "", keyword.value) for keyword in keywords)
            case ast.Call(ast.Attribute(attr="check_function"), [function]) if lab.function:
                yield lab.function.name, function


def formulas(cells: Sequence[Cell], statements: Sequence[Statement], lab: Lab) -> dict[str, str]:
    """By step, the student's lines that work its answer out."""
    steps = {*lab.asked, *([lab.function.name] if lab.function else [])}
    found: dict[str, str] = {}
    with suppress(RecursionError):
        for at, statement in enumerate(statements):
            is_answer = ".answer" in statement.text or ".check_function" in statement.text
            for step, value in handed_in(statement.node, lab) if is_answer else ():
                if step in steps and (text := _formula(step, value, statements, at, steps)):
                    found[step] = text
    # A cell that is not Python is the one that its author most needs to see.
    parsed = {statement.cell for statement in statements}
    for cell in (cell for index, cell in enumerate(cells) if index not in parsed):
        for line in re.finditer(r"(?m)^[ \t]*(\w+) *=.*", cell.source[:_LONGEST_CELL]):
            if line[1] in steps:
                found.setdefault(line[1], line[0].strip())
    return {step: plain_text(text, _LONGEST_FORMULA) for step, text in found.items()}


def _formula(step: str, value: ast.expr, statements: Sequence[Statement], at: int, steps: set[str]) -> str:
    """The line that gives the value, after the lines of its cell that it builds on. A blank has none."""
    if isinstance(value, ast.Name):
        order = (*range(at, -1, -1), *range(at + 1, len(statements)))
        named = (index for index in order if value.id in statements[index].text)
        at = next((index for index in named if value.id in bound_names(statements[index].node)), -1)
        if at < 0 or _is_blank(statements[at].node):
            return ""
        lines, needed = [statements[at].text], _read_names(statements[at].node)
    elif _is_blank(value):
        return ""
    else:
        lines, needed = [f"{step} = {ast.unparse(value)}"], _read_names(value)
    for earlier in reversed(statements[:at]):
        if earlier.cell != statements[at].cell:
            break
        is_working = (
            not isinstance(earlier.node, ast.Import | ast.ImportFrom) and "open_lab" not in earlier.text
        )
        if is_working and (bound_names(earlier.node) - (steps - {step})) & needed:
            lines.insert(0, earlier.text)
            needed |= _read_names(earlier.node)
    return "\n".join(dict.fromkeys(lines))


def _is_blank(node: ast.AST | None) -> bool:
    match node:
        case ast.Assign(value=value) | ast.Return(value) | ast.FunctionDef(body=[value]):
            return _is_blank(value)
        case ast.Dict(values=values):
            return all(map(_is_blank, values))
    return isinstance(node, ast.Constant) and node.value in (None, ..., "")


def _read_names(node: ast.AST) -> set[str]:
    names = (each for each in ast.walk(node) if isinstance(each, ast.Name))
    return {name.id for name in names if isinstance(name.ctx, ast.Load)}


def _parsed(source: str) -> tuple[ast.Module, str] | None:
    with warnings.catch_warnings(), suppress(SyntaxError, ValueError, RecursionError, MemoryError):
        warnings.simplefilter("ignore")  # about the student's escapes, which are not the instructor's to mend
        return ast.parse(source.lstrip(" \t")), source.lstrip(" \t")
    return None
