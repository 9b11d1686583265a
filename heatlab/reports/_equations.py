"""LaTeX as editable Word equations, broken into lines that fit the page."""

import re
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import docx
import pypandoc
from docx.oxml.ns import qn

from heatlab._system_errors import system_reason
from heatlab.errors import InputError
from heatlab.i18n import _

# In digit widths; the column for equations holds about 70 of them.
_LINE_WIDTH = 66.0
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.")
_WIDTHS = {
    **dict.fromkeys(("+", "-", "="), 2.4),
    **dict.fromkeys((" ", r"\text", r"\mathrm", r"\operatorname", r"\left", r"\right", r"\bar"), 0.0),
    **dict.fromkeys((".", ",", r"\,", "\\ "), 0.5),
    **dict.fromkeys((r"\max", r"\min", r"\exp", r"\ln", r"\sqrt"), 3.2),
    r"\cdot": 1.4,
}
_SCRIPT_SCALE = 0.7
# With plain brackets the power would sit on the closing one alone, which LibreOffice cannot show.
_RAISED_BRACKET = re.compile(r"(?<!\\left)\(([^()]*)\)\^")


def _width(latex: str) -> float:
    tokens = iter(_TOKEN.findall(latex))

    def of(token: str) -> float:
        if token == "{":
            return sum(map(of, iter(lambda: next(tokens), "}")))
        if token == r"\frac":
            return max(of(next(tokens)), of(next(tokens))) + 0.5
        if token in "_^":
            return _SCRIPT_SCALE * of(next(tokens))
        return _WIDTHS.get(token, 1.0)

    return sum(map(of, tokens))


def _terms(member: str) -> Iterator[tuple[str, str]]:
    """A member split at the signs that stand outside all braces, each term with the sign before it."""
    depth, start, sign = 0, 0, "="
    for found in re.finditer(r"[{}]|\\left|\\right| [+-] ", member):
        if found[0] in ("{", r"\left"):
            depth += 1
        elif found[0] in ("}", r"\right"):
            depth -= 1
        elif not depth:
            yield sign, member[start : found.start()]
            start, sign = found.end(), found[0].strip()
    yield sign, member[start:]


def equation_lines(members: Sequence[str]) -> list[str]:
    r"""The members joined by equals signs. A sign at which a line breaks is repeated on the next.

    >>> equation_lines(["Q", "a + b", "3"])
    ['Q = a + b = 3']
    """
    lines = [members[0]]
    for member in members[1:]:
        pieces = list(_terms(member)) if _width(member) > _LINE_WIDTH - 6 else [("=", member)]
        for sign, piece in pieces:
            joined = f"{lines[-1]} {sign} {piece}"
            if _width(joined) <= _LINE_WIDTH or lines == [members[0]]:
                lines[-1] = joined
            else:
                # As text: LibreOffice marks a sign that lacks an operand as an error.
                word = sign.replace("-", "−")
                lines[-1] += rf"\ \text{{{word}}}"
                lines.append(rf"\text{{{word}}}\ {piece}")
    return lines


def word_equations(formulas: Sequence[str]) -> dict[str, Any]:
    """The ``m:oMath`` element of each formula. Only heatlab's own LaTeX comes here, never a user's text."""
    distinct = list(dict.fromkeys(formulas))
    # Pandoc keeps a number in one piece only if it has a point, so the comma is put back afterwards.
    readable = (_RAISED_BRACKET.sub(r"\\left(\1\\right)^", latex).replace("{,}", ".") for latex in distinct)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "equations.docx")
        source = "\n\n".join(f"$${latex}$$" for latex in readable)
        try:
            pypandoc.convert_text(source, "docx", "markdown", outputfile=str(path), verify_format=False)
        except OSError as error:
            message = _(
                "The report was not written: pandoc, the program that sets its equations, did not start "
                "({reason}). Try again. If that fails, allow pandoc in your antivirus, or reinstall heatlab."
            )
            raise InputError(message.format(reason=system_reason(error))) from error
        elements = docx.Document(str(path)).element.body.iter(qn("m:oMath"))
    equations = dict(zip(distinct, elements, strict=True))
    for latex, equation in equations.items():
        for piece in equation.iter(qn("m:t")) if "{,}" in latex else ():
            piece.text = re.sub(r"(?<=\d)\.(?=\d)", ",", piece.text)
    return equations
