"""Why an operation failed: the value is text, None or a pair, or a sign means something else in Python."""

import ast
import math
import re
from collections.abc import Iterator
from dataclasses import replace

from heatlab.explaining._mends import CARET, COMMA, MATH, TIMES, Mender, skeleton, slip_among
from heatlab.explaining._source import Case, Cell, Explanation, masked, quoted
from heatlab.i18n import _

_NUMBER_TYPES = ("int", "float", "float64", "int64")


def explain_type(case: Case) -> Explanation | None:
    message = case.message
    if re.search(r"for \^|bitwise_xor", message):
        return slip_among(case, CARET)
    if "not callable" in message:
        return slip_among(case, TIMES) or _called_number(case)
    if re.search(r"argument|requires 1", message) and "must be" not in message:
        return _arguments(case)
    if re.search("tuple|sequence", message) and (pair := slip_among(case, COMMA) or _pair(case)):
        return pair
    if "NoneType" in message:
        return _nothing(case)
    if re.search("list|sequence", message) and any(isinstance(node, ast.List) for node in case.nodes()):
        return case.at(case.line, _("Square brackets make a list: a formula uses round brackets only."))
    if re.search(r"\bstr\b|sequence|string formatting", message):
        return _text(case)
    if re.search("function|method|'module'", message):
        return case.at(
            case.line,
            _("A function stands here in place of a number."),
            _("Put its argument after it in round brackets, as in `math.exp(-2)`."),
        )
    if "complex" in message:
        return case.at(
            case.line, _("This is a complex number: a negative number was raised to a fractional power.")
        )
    return None


def explain_attribute(case: Case) -> Explanation | None:
    found = re.search(r"attribute '(\w+)'", case.message)
    if not found:
        return None
    name = found[1]
    if "NoneType" in case.message:
        return _nothing(case)
    if "'math'" in case.message and (slip := slip_among(case, MATH)):
        return slip
    uses = (node.lineno for node in case.nodes() if isinstance(node, ast.Attribute) and node.attr == name)
    line = case.line or next(uses, None)
    cause = _("There is no `{name}` after this point: check the spelling.").format(name=name)
    if name.isascii():
        return case.at(line, cause, *([_(MATH)] if "'math'" in case.message else []))
    is_certain = hasattr(math, skeleton(name)) if "'math'" in case.message else skeleton(name).isascii()
    mended = case.cell.lines[line - 1].replace(name, skeleton(name)) if is_certain and line else ""
    return case.at(line, cause, _("It has Cyrillic letters in it: check the keyboard layout."), mended=mended)


def _called_number(case: Case) -> Explanation:
    for node in case.nodes():
        if isinstance(node, ast.Call) and _is_number(case, node.func):
            text, name = case.cell.lines[node.lineno - 1], ast.unparse(node.func)
            cause = _("`{name}` is a number, but the bracket after it calls it as a function.")
            call = re.search(rf"(/ *)?(?<![\w.]){re.escape(name)} *(?=\()", masked(text))
            mended = f"{text[: call.end()].rstrip()} * {text[call.end() :]}" if call and not call[1] else ""
            if name in ("abs", "max", "min", "print", "round", "sum"):
                lost = _("`{name}` was given a value, and is no longer Python's function of that name.")
                return case.at(node.lineno, lost.format(name=name), _("Rename it and restart the kernel."))
            mended = mended and Mender(mended, case.names).source
            return case.at(node.lineno, cause.format(name=name), _(TIMES), mended=mended)
    return case.at(case.line, _(TIMES))


def _is_number(case: Case, node: ast.expr) -> bool:
    if isinstance(node, ast.Name):
        return _kind(case, node.id) in _NUMBER_TYPES
    return isinstance(node, ast.Attribute) and ast.unparse(node) in ("math.pi", "math.e", "np.pi")


def _arguments(case: Case) -> Explanation:
    is_too_many = re.search(r"given|got \d|requires 1", case.message)
    if is_too_many and (slip := slip_among(case, COMMA)):
        return slip
    if is_too_many and (slip := slip_among(case, COMMA, any_call=True)):
        counts = [int(count) for count in re.findall(r"\b\d+\b", case.message)]
        commas = slip.faulty.count(",") - slip.mended.count(",")
        is_certain = len(counts) == 2 and counts[0] > 0 and counts[1] - counts[0] == commas
        return slip if is_certain else replace(slip, mended="")
    if odd := re.search(r"unexpected keyword argument '(\w+)'", case.message):
        cause = _("The function has no argument `{name}`: check the spelling.").format(name=odd[1])
        return case.at(case.line, cause)
    if "missing" in case.message:
        names = ", ".join(f"`{name}`" for name in re.findall(r"'(\w+)'", case.message))
        return case.at(case.line, _("The call lacks these arguments: {names}.").format(names=names))
    return case.at(
        case.line,
        _("The function was given the wrong number of arguments."),
        _("Compare the call with its `def` line; heatlab's own functions take each argument by name."),
    )


def _assignment(case: Case, name: str) -> tuple[Cell, ast.Assign] | None:
    """The last assignment to a name before the error, as far as the source tells."""
    cells = list(case.cells)
    place = cells.index(case.cell) if case.cell in cells else len(cells)
    for cell in (case.cell, *cells[:place][::-1], *cells[place + 1 :]):
        nodes = [
            node
            for node in (ast.walk(cell.tree) if cell is case.cell else cell.tree.body)
            if isinstance(node, ast.Assign)
            and any(getattr(target, "id", "") == name for target in node.targets)
            and (cell is not case.cell or case.line is None or node.lineno < case.line)
        ]
        if nodes:
            return cell, max(nodes, key=lambda node: node.lineno)
    return None


def _kind(case: Case, name: str) -> str:
    if name in case.kinds:
        return case.kinds[name]
    match (found := _assignment(case, name)) and found[1].value:
        case ast.Constant(value):
            return type(value).__name__
        case ast.Tuple():
            return "tuple"
        case ast.BinOp() | ast.UnaryOp() | ast.Subscript():
            return "float"
        case ast.Call() as call if _without_return(case, call):
            return "NoneType"
    return ""


def _operands(case: Case, kind: str) -> Iterator[ast.Name]:
    for node in case.nodes():
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load) and _kind(case, node.id) == kind:
            yield node


def _pair(case: Case) -> Explanation | None:
    for node in _operands(case, "tuple"):
        cause = _("`{name}` holds several numbers in place of one.").format(name=node.id)
        result = case.at(case.line or node.lineno, cause, _(COMMA))
        if found := _assignment(case, node.id):
            cell, line = found[0], found[1].lineno
            mender = Mender(cell.source, case.names)
            mended = mender.certain(line) if COMMA in mender.slips.get(line, ()) else ""
            sentences = (*result.sentences, *_mend_there(case, cell))
            return replace(result, sentences=sentences, faulty=cell.lines[line - 1], mended=mended)
        return result
    return case.at(case.line, _(COMMA)) if "tuple" in case.message else None


def _mend_there(case: Case, cell: Cell) -> list[str]:
    advice = _("Mend the cell {cell}, and run it before this one.")
    return [] if cell is case.cell else [advice.format(cell=cell.description())]


def _without_return(case: Case, call: ast.expr) -> ast.FunctionDef | None:
    """The student's function that a call goes to, if it can end without a value."""
    name = getattr(getattr(call, "func", None), "id", "")
    for function in (each for cell in (case.cell, *case.cells) for each in cell.functions):
        if function.name == name:
            last = function.body[-1]
            value = last.value if isinstance(last, ast.Return) else None
            return function if value is None or ast.unparse(value) == "None" else None
    return None


def _nothing(case: Case) -> Explanation:
    names = list(_operands(case, "NoneType"))
    sources = [found[1].value for node in names if (found := _assignment(case, node.id))]
    for call in (*case.nodes(), *sources):
        if function := _without_return(case, call):
            return case.at(
                case.line or (names[0] if names else call).lineno,
                _("The function `{name}` gives back nothing, `None`.").format(name=function.name),
                _("End it with `return` and the result, and run its cell again; `print` only shows it."),
            )
    if not names:
        return case.at(case.line, _("`None` stands for “no value yet”: put a number in its place."))
    cause = _("`{name}` is still `None`, “no value yet”, and cannot be used in a calculation.")
    found = _assignment(case, names[0].id)
    advice = _("Put a number or a formula in place of `None` in the cell {cell}, and run it first.")
    return case.at(
        case.line or names[0].lineno,
        cause.format(name=names[0].id),
        advice.format(cell=found[0].description()) if found else _("Give it a number first."),
    )


def _text(case: Case) -> Explanation:
    advice = _("For a formula, write it as a bare number: no quotes, no unit, and a decimal point.")
    for node in _operands(case, "str"):
        cause = _("`{name}` holds a text, and Python cannot calculate with text.").format(name=node.id)
        result = case.at(case.line or node.lineno, cause, advice)
        found = _assignment(case, node.id)
        if found and isinstance(found[1].value, ast.Constant):
            text = found[0].lines[found[1].lineno - 1]
            sentences = (*result.sentences, *_mend_there(case, found[0]))
            return replace(result, sentences=sentences, faulty=text, mended=_unquoted(text))
        return result
    for operation in case.nodes():
        for side in (operation.left, operation.right) if isinstance(operation, ast.BinOp) else ():
            if isinstance(side, ast.Constant) and isinstance(side.value, str):
                cause = _("`{name}` is a text, and Python cannot calculate with text.")
                mended = _unquoted(case.cell.lines[side.lineno - 1])
                sentences = (cause.format(name=quoted(ast.unparse(side))), advice)
                return case.at(side.lineno, *sentences, mended=mended)
    return case.at(case.line, _("A text is used here as a number."), advice)


def _unquoted(line: str) -> str:
    """The line with its quoted numbers bare. One with a unit may need converting, so it is left."""
    mended = re.sub(
        r"""(["'])([-−]?\d[\d \u202f]*(?:[.,]\d+)?(?:e-?\d+)?)\1""",
        lambda found: re.sub(r"\s", "", found[2]).replace(",", ".").replace("−", "-"),
        line,
    )
    return "" if mended == line else mended
