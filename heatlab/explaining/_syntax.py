"""Why a cell does not parse. Python's own wording changes with its version, so little rests on it."""

import keyword
import re
from dataclasses import replace

from heatlab.explaining._mends import Mender, mended_line
from heatlab.explaining._source import Case, Explanation, masked, parsed
from heatlab.i18n import _

_BLOCK = re.compile(r"\s*(?:def|if|elif|else|for|while)\b")
_INDENT = "    "


def explain_syntax(case: Case) -> Explanation | None:
    error = parsed(case.cell.source)
    if not isinstance(error, SyntaxError):
        return None
    line = min(error.lineno or 1, len(case.cell.lines))
    if isinstance(error, IndentationError) or "outside function" in error.msg:
        return _indentation(case, line, error.msg)
    if "unterminated" in error.msg:
        return _structure(case, line, error.msg)
    mender = Mender(case.cell.source, case.names)
    left = parsed(mender.source)
    # Python may blame the start of a bracket, or the line after the slip.
    near = [each for each in (line, *range(line + 1, (error.end_lineno or line) + 1)) if each in mender.slips]
    if not isinstance(left, SyntaxError):
        near = near or sorted(mender.slips, key=lambda each: abs(each - line))
    if not near:
        return _structure(case, line, error.msg)
    found = mended_line(case, mender, near[0])
    if isinstance(left, SyntaxError) and left.lineno in (line, near[0]):
        rest = _structure(case, line, left.msg)
        return replace(found, sentences=(*found.sentences[:2], rest.sentences[0]), mended="")
    return found


def _if_it_parses(case: Case, line: int, mended: str) -> str:
    lines = [*case.cell.lines[: line - 1], mended, *case.cell.lines[line:]]
    return "" if isinstance(parsed("\n".join(lines)), SyntaxError) else mended


def _indent_of(text: str) -> str:
    return text[: len(text) - len(text.lstrip())]


def _indentation(case: Case, line: int, message: str) -> Explanation:
    text = case.cell.lines[line - 1]
    code = masked(case.cell.source).split("\n")[: line - 1]
    above = next((each.rstrip("# ") for each in reversed(code) if each.strip("# \t")), "")
    mended = _indent_of(above) + (_INDENT if above.endswith(":") else "") + text.lstrip()
    if "outside function" in message:
        cause = _("`return` works only inside a function: indent it like the other lines under `def`.")
    elif "expected an indented block" in message:
        cause = _("The lines after a colon must be indented by four spaces.")
    elif "unexpected indent" in message:
        cause = _("This line begins with spaces that do not belong there.")
    else:
        cause = _("This line is indented differently from the lines above it.")
    if not text.strip("# \t") or text.rstrip().endswith(":"):
        mended = ""
    # Under an inner block, the line may belong to either level.
    if len(_indent_of(above).expandtabs(4)) > len(_INDENT) and "expected" not in message:
        mended = ""
    advice = _("Python tells by the indent which lines belong together.")
    return case.at(line, cause, advice, mended=mended and _if_it_parses(case, line, mended))


def _structure(case: Case, line: int, message: str) -> Explanation:
    text, code = case.cell.lines[line - 1], masked(case.cell.source).split("\n")[line - 1].rstrip("# ")
    if "unterminated" in message:
        return case.at(
            line,
            _("A text is opened with a quote and never closed."),
            _("Put the same straight quotes at both of its ends."),
        )
    if "unicode error" in message:
        return case.at(
            line,
            _("A backslash in a text has a special meaning."),
            _('Put `r` before the opening quote, as in `r"C:\\Users"`.'),
        )
    if re.search("never closed|unmatched|does not match", message):
        return case.at(
            line,
            _("The brackets do not pair up."),
            _("Count them: every `(` needs its `)`, and formulas use round brackets only."),
        )
    if _BLOCK.match(code) and ":" not in code:
        mended = _if_it_parses(case, line, f"{text[: len(code)]}:{text[len(code) :]}")
        return case.at(line, _("A line with `def`, `if` or `else` must end with a colon."), mended=mended)
    if re.match(r"\s*(?:el)?if\b.*[^=<>!]=[^=]", code):
        return case.at(line, _("To compare two values write `==`; a single `=` gives a name its value."))
    if (word := re.match(r"\s*(\w+) *=[^=]", code)) and keyword.iskeyword(word[1]):
        cause = _("`{name}` is a word of Python's own and cannot be a name.").format(name=word[1])
        return case.at(line, cause, _("Choose another name."))
    if words := re.search(r"\b(?:student|course_key) *= *([^\W\d][\w .-]*?) *[,)]", code):
        mended = f'{text[: words.start(1)]}"{words[1]}"{text[words.end(1) :]}'
        return case.at(line, _("A text must stand in quotes."), mended=_if_it_parses(case, line, mended))
    if "leading zeros" in message:
        return case.at(line, _("A whole number cannot begin with a zero; a decimal needs its point."))
    if "cannot assign" in message or "cannot contain assignment" in message:
        return case.at(
            line,
            _("Only a name may stand to the left of `=`."),
            _("Write the name, one `=` and the formula; Python works out the result itself."),
        )
    if odd := re.search(r"invalid character '(.)'", message):
        cause = _("Python does not know the sign `{sign}`.").format(sign=odd[1])
        return case.at(line, cause, _("Delete it, or put it in quotes if it is part of a text."))
    if re.search(r"[-+*/=]$", code):
        return case.at(
            line,
            _("The line breaks off before its formula ends."),
            _("Finish it; a formula that runs over several lines goes in round brackets."),
        )
    if re.fullmatch(r"[^=()]*[^\W\d]{2} +[^\W\d][^=()]*", code):
        return case.at(
            line, _("This looks like ordinary text in a code cell."), _("Begin a remark with `#`.")
        )
    return case.at(
        line,
        _("Python cannot read this line."),
        _("Look for a missing sign between two values, a space inside a name, or a text without quotes."),
    )
