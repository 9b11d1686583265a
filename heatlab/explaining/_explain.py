"""An error in two or three sentences, as a pure function of the source and the error. Nothing is run."""

import ast
import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress

from heatlab.explaining._mends import CARET, COMMA, Mender, slip_among
from heatlab.explaining._names import explain_name
from heatlab.explaining._source import Case, Cell, Explanation
from heatlab.explaining._syntax import explain_syntax
from heatlab.explaining._values import explain_attribute, explain_type
from heatlab.i18n import _

# A student's cell is far smaller, and the grader explains whatever is handed in.
_LONGEST_SOURCE, _LONGEST_LINE = 20_000, 3000


def explain(
    source: str,
    error: str,
    *,
    line: int | None = None,
    cells: Iterable[Cell | str] = (),
    kinds: Mapping[str, str] | None = None,
) -> Explanation:
    """Explain ``error``, given as "Kind: message", of the cell ``source``, in the current language.

    The rest makes it more exact: the error's ``line`` in the cell, the notebook's code ``cells`` in order,
    and the ``kinds`` of the values that names hold, such as ``{"x": "str"}``.

    >>> explain("area = 3,14 * r^2", "TypeError: unsupported operand type(s) for ^: 'float' and 'int'").mended
    'area = 3.14 * r**2'
    """
    kind, _colon, message = error.partition(":")
    notebook = [Cell(_lines(cell)) if isinstance(cell, str) else cell for cell in cells]
    source = _lines(source)
    cell = next((cell for cell in notebook if cell.source == source), Cell(source))
    line = line if line and 0 < line <= len(cell.lines) else None
    others = [cell for cell in notebook if len(cell.source) <= _LONGEST_SOURCE]
    case = Case(cell, kind.strip(), message.strip(), line, others, dict(kinds or {}))
    if case.kind in _BY_KIND and _is_small(cell):
        with suppress(RecursionError):
            if found := _BY_KIND[case.kind](case):
                return found
    return case.at(
        line,
        _("Python stopped with the error `{error}`.").format(error=error[:300].strip(": ")),
        _("Check the values in this line; if that does not help, show it to your instructor."),
    )


def silent_slip(source: str) -> Explanation | None:
    """A slip in a cell that runs, but to a wrong number: ``10^6`` is 12, and ``math.log(2,5)`` has a base."""
    case = Case(Cell(_lines(source)), "", "", None)
    if not (re.search(r"\^|\d,\d", source) and _is_small(case.cell)):
        return None
    mender = Mender(case.cell.source, {*case.names, "math"})
    for node in ast.walk(case.cell.tree):
        match node:
            case ast.BinOp(op=ast.BitXor()):
                slip = CARET
            case ast.Assign([ast.Name()], ast.Tuple()) | ast.Return(ast.Tuple()) | ast.Expr(ast.Tuple()):
                # In brackets of its own, a pair is meant.
                slip = "" if _is_bracketed(case.cell, node.value) else COMMA
            case ast.BinOp(left=ast.Tuple()) | ast.BinOp(right=ast.Tuple(), op=ast.Mult()):
                slip = COMMA
            case ast.Call(ast.Attribute(attr="log"), [_value, _base]):
                slip = COMMA
            case _:
                continue
        if slip in mender.slips.get(node.lineno, ()):
            return case.at(node.lineno, _(slip), mended=mender.certain(node.lineno))
    return None


def _is_bracketed(cell: Cell, node: ast.expr | None) -> bool:
    text = ast.get_source_segment(cell.source, node) if node else ""
    return bool(re.fullmatch(r"\([^()]*\)", text or ""))


def _lines(source: str) -> str:
    return source.replace("\r\n", "\n").replace("\r", "\n")


def _is_small(cell: Cell) -> bool:
    return len(cell.source) <= _LONGEST_SOURCE and max(map(len, cell.lines)) <= _LONGEST_LINE


def _arithmetic(case: Case) -> Explanation | None:
    # math.log(0,5) and x / 0,5 fail as arithmetic.
    if slip := slip_among(case, COMMA):
        return slip
    if case.kind == "ZeroDivisionError":
        return case.at(
            case.line, _("This line divides by zero."), _("Check the denominator and its brackets.")
        )
    if case.kind == "OverflowError":
        return case.at(
            case.line,
            _("The result is too large for any computer."),
            _("Check the sign and the units in the exponent."),
        )
    if re.search("math domain|expected a (positive|nonnegative|number in range)", case.message):
        return case.at(
            case.line,
            _("A root or a logarithm was given a number outside its range, such as a negative one."),
            _("Check the signs and the brackets in its argument."),
        )
    if re.search("convert string to float|invalid literal", case.message):
        return case.at(
            case.line,
            _("This text cannot be turned into a number."),
            _("For a formula, write it as a bare number: no quotes, no unit, and a decimal point."),
        )
    return None


def _key(case: Case) -> Explanation:
    cause = _("There is no entry `{key}` here.").format(key=case.message)
    return case.at(case.line, cause, _("Check its spelling and the keyboard layout."))


def _import(case: Case) -> Explanation:
    name = re.search(r"'([\w.]+)'", case.message)
    return case.at(
        case.line,
        _("Python cannot find `{name}` to import it.").format(name=name[1] if name else case.message),
        _("Check the spelling, and that the workbook was started with `python run.py` or `heatlab start`."),
    )


def _file(case: Case) -> Explanation:
    return case.at(
        case.line,
        _("The file `{name}` is not there.").format(name=case.message.rpartition(": ")[2].strip("'")),
        _("Check its name, and put it in the same folder as the notebook."),
    )


def _interrupted(case: Case) -> Explanation:
    return case.at(case.line, _("The cell was interrupted before it finished."))


def _own(case: Case) -> Explanation:
    """heatlab's errors are written for students already."""
    return slip_among(case, COMMA) or case.at(case.line, case.message)


_BY_KIND: dict[str, Callable[[Case], Explanation | None]] = {
    **dict.fromkeys(("SyntaxError", "IndentationError", "TabError"), explain_syntax),
    **dict.fromkeys(("NameError", "UnboundLocalError"), explain_name),
    **dict.fromkeys(("ZeroDivisionError", "OverflowError", "ValueError"), _arithmetic),
    **dict.fromkeys(("ImportError", "ModuleNotFoundError"), _import),
    **dict.fromkeys(("InputError", "RangeError"), _own),
    "TypeError": explain_type,
    "AttributeError": explain_attribute,
    "KeyError": _key,
    "FileNotFoundError": _file,
    "KeyboardInterrupt": _interrupted,
}
