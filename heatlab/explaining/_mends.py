"""Turning what is written as on paper into Python, line for line. The result is only ever shown."""

import re
import unicodedata
from collections.abc import Callable, Collection

from heatlab._letters import AS_LATIN
from heatlab.explaining._source import Case, Explanation, masked
from heatlab.i18n import N_, UNIT_WORDS, _, get_language

COMMA = N_("Python writes decimals with a point: a comma separates two numbers.")
CARET = N_("A power is written `**`; the sign `^` means something else in Python.")
TIMES = N_("Python needs a `*` for every multiplication, before a bracket too.")
MATH = N_(
    "Functions and constants come from `math`: `math.log` for ln, `math.log10` for lg, `math.exp`, "
    "`math.sqrt`, `math.pi`."
)
TWINS = N_("A name mixes up Cyrillic and Latin letters that look alike: check the keyboard layout.")
_QUOTES = N_("Python knows only straight quotes, `\"` and `'`.")
_UNIT = N_("A number with its unit goes in quotes; for use in formulas, write it without the unit.")
_MINUS = N_("A dash or a typographic minus was pasted from text: type the keyboard's `-`.")
_SIGN = N_("Python multiplies with `*` and divides with `/`; it does not know `×`, `·`, `÷` or `:`.")
_RAISED = N_("Raised digits are not Python: write `x**2` for a power and `1e-6` for 10⁻⁶.")
_SPACES = N_("A number is written without spaces.")
_INVISIBLE = N_("An invisible character or a special space came with pasted text.")
_EXPONENT = N_("The `e` in a number such as `1e-6` must be the Latin letter.")
_LAMBDA = N_("`lambda` is a word of Python's own and cannot be a name: write `lambda_` everywhere.")

MATH_NAMES = {
    **{name: name for name in ("exp", "sqrt", "pi", "log10", "sin", "cos", "tan", "ceil", "floor")},
    **{"ln": "log", "lg": "log10", "tg": "tan", "π": "pi", "пи": "pi"},
}
_ONE_ARGUMENT = {*MATH_NAMES, "log", "abs", "float", "int"}
_FLATTENED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−–", "-0123456789--")
_TWINS = AS_LATIN | str.maketrans("кмт", "kmt")
_NUMBER = r"(?<![\w.])\d+(?:\.\d*)?(?:e[+-]?\d+)?"
_GAP = "[ \xa0\u2009\u202f]"
_DECIMAL_COMMA = r"(?<![\w.])(?<!\d,)(?<![\d.][eE][+-])(\d+),(?=\d++(?![.]|,\d))"
_WITH_UNIT = (
    rf"(?m)(?<==) *(?P<all>[-−–]?\d[\d.,]*(?:{_GAP}\d{{3}}[\d.,]*)*(?:·10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?{_GAP}*"
    r"(?P<word>°?[^\W\d]++|%)(?:[^\W\d]|(?<=[^\W\d])[23]\b|[·/°. ]|\([\w·° ]+\))*?)(?= *\)? *#*$)"
)


def skeleton(name: str) -> str:
    """The same for names that look the same."""
    return unicodedata.normalize("NFKC", name).translate(_TWINS)


class Mender:
    """``lines`` are the mended lines, and ``slips`` the sentences on each line that changed."""

    def __init__(self, source: str, names: Collection[str], *, any_call: bool = False) -> None:
        self._source, self._names, self._any_call = source, names, any_call
        self.slips: dict[int, list[str]] = {}
        self.doubtful: set[int] = set()
        self._apply(_QUOTES, r"""[«“„”‘][^\n«»“”‘’"]*[»“”’]""", lambda m: f'"{self._text(m)[1:-1]}"')
        self._apply(_UNIT, _WITH_UNIT, self._with_unit)
        self._apply(_SPACES, rf"(?<![\w.])\d{{1,3}}(?:{_GAP}\d{{3}})+(?!\d)", self._closed_up)
        self._apply(_SPACES, rf"(?<![\w.])\d+\.\d{{3}}(?:{_GAP}\d{{1,3}})+(?!\d)", self._closed_up)
        self._apply(_INVISIBLE, "[\xa0\u2002-\u200a\u202f]", lambda _m: " ")
        self._apply(_INVISIBLE, "[\xad\u200b-\u200f\u2060\ufeff]", lambda _m: "")
        self._apply(_MINUS, "[−–—‑‐]", lambda _m: "-")
        self._apply(_EXPONENT, r"(?<![\w.])([\d.]+)[еЕ](?=[+-]?\d)", lambda m: f"{m[1]}e")
        self._apply(COMMA, _DECIMAL_COMMA, self._comma)
        # As one number, since a/1.2·10⁻⁵ divides by all of it.
        self._apply(
            _RAISED,
            r"(?<![\w.])([\d.]+) *[·×⋅] *10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)",
            lambda m: f"{m[1]}e{m[2].translate(_FLATTENED)}",
        )
        self._apply(_RAISED, "[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda m: f"**{m[0].translate(_FLATTENED)}")
        self._apply(_SIGN, r"[×·⋅∙•∗]|(?<=[\d)] )[xх](?= [\d(])", lambda _m: "*")
        self._apply(_SIGN, "÷", lambda _m: "/")
        self._apply(_SIGN, r"(?m)^ *\w+ *=(?!=)[^\n{}\[\]:]*[\w)] *:(?= *[\w(])", self._colon)
        self._apply(CARET, r"\^", lambda _m: "**")
        self._apply(_LAMBDA, r"\blambda\b(?![\w ,=*]*:)", lambda _m: "lambda_")
        self._apply(TIMES, rf"(?:{_NUMBER}|\))(?= *\()", self._times)
        self._apply(TIMES, rf"(?>{_NUMBER}|\))(?= *(?P<name>[^\W\d]\w*))", self._times_name)
        self._apply(TIMES, r"\)(?= *\d)", self._times)
        self._apply(TWINS, r"(?<![\w.])[^\W\d]\w*", self._twin)
        self._apply(MATH, r"√(?=\()", lambda _m: "math.sqrt")
        self._apply(MATH, r"(?<![\w.])(math\.)?([^\W\d]\w*+)(?! *=[^=])", self._from_math)
        self.source, self.lines = self._source, self._source.split("\n")

    def certain(self, line: int) -> str:
        """The mended line, or "" if the student may have meant something else."""
        return "" if line in self.doubtful else self.lines[line - 1]

    def _apply(self, slip: str, pattern: str, replace: Callable[[re.Match[str]], str | None]) -> None:
        pieces, end = [], 0
        for match in re.finditer(pattern, masked(self._source)):
            new = replace(match)
            if new is not None and new != self._text(match):
                pieces += [self._source[end : match.start()], new]
                end = match.end()
                slips = self.slips.setdefault(self._line(match), [])
                slips += [] if slip in slips else [slip]
        self._source = "".join([*pieces, self._source[end:]])

    def _line(self, match: re.Match[str]) -> int:
        return match.string.count("\n", 0, match.start()) + 1

    def _text(self, match: re.Match[str]) -> str:
        return self._source[match.start() : match.end()]

    def _closed_up(self, match: re.Match[str]) -> str:
        return re.sub(_GAP, "", match[0])

    def _colon(self, match: re.Match[str]) -> str | None:
        return None if re.search(r"\blambda\b", match[0]) else f"{self._text(match)[:-1]}/"

    def _with_unit(self, match: re.Match[str]) -> str | None:
        word = match["word"].rstrip("²³")
        is_unit = word in (*UNIT_WORDS, "%") or (len(word) < 6 and re.fullmatch("°?[А-Яа-я]+", word))
        if not is_unit or word in self._names or word in MATH_NAMES:
            return None
        return match[0].replace(match["all"], f'"{match["all"]}"')

    def _comma(self, match: re.Match[str]) -> str | None:
        bracket, function, inside = _enclosing(match.string[: match.start()])
        after = match.string[match.end() :]
        is_unpacked = re.search(r",[^=\n]*=[^=\n]*$", inside) and not bracket
        if bracket == "(" and function:
            # After a named argument, nothing else can follow the comma.
            is_decimal = function in _ONE_ARGUMENT or re.search(r"\w *=(?!=)", inside) or self._any_call
        else:
            is_decimal = bracket != "[" and not is_unpacked
        if not (is_decimal or re.match(r"0\d", after)):
            return None
        # In English, 98,900 may be a whole number.
        if get_language() == "en" and re.fullmatch(r"[1-9]\d{0,2}", match[1]) and re.match(r"\d{3}\b", after):
            self.doubtful.add(self._line(match))
        return f"{match[1]}."

    def _times(self, match: re.Match[str]) -> str:
        # 1/2(a + b) may mean either of two things.
        if re.search(r"/ *(?:\([^()]*)?$", match.string[: match.start()].rpartition("\n")[2]):
            self.doubtful.add(self._line(match))
        return f"{match[0]} *" if match.string[match.end()] == " " else f"{match[0]} * "

    def _times_name(self, match: re.Match[str]) -> str | None:
        return self._times(match) if match["name"] in (*self._names, *MATH_NAMES, "math") else None

    def _twin(self, match: re.Match[str]) -> str | None:
        if match[0] in self._names:
            return None
        known = (*self._names, *MATH_NAMES, "math", "print", "return", "None")
        twins = {name for name in known if skeleton(name) == skeleton(match[0])}
        return twins.pop() if len(twins) == 1 else None

    def _from_math(self, match: re.Match[str]) -> str | None:
        name = match[2]
        is_import = "import " in match.string[: match.start()].rpartition("\n")[2]
        if is_import or (name in self._names and not match[1]):
            return None
        if name == "e" and re.match(r" *\*\*", match.string[match.end() :]):
            return "math.e"
        return f"math.{MATH_NAMES[name.lower()]}" if name.lower() in MATH_NAMES else None


def _enclosing(before: str) -> tuple[str, str, str]:
    """The bracket that is still open, the function that it calls, and what stands in it so far."""
    depth = 0
    for index in range(len(before) - 1, max(len(before) - 2000, -1), -1):
        depth += (before[index] in ")]}") - (before[index] in "([{")
        if depth < 0:
            name = re.search(r"(?<![\w])[^\W\d]\w*$", before[max(index - 80, 0) : index])
            return before[index], name[0] if name else "", before[index + 1 :]
    return "", "", before.rpartition("\n")[2]


def mended_line(case: Case, mender: Mender, line: int, first: str = "") -> Explanation:
    """The slips of one line, ``first`` being the one that stopped it."""
    slips = sorted(mender.slips[line], key=lambda slip: slip != first)
    sentences = [_(slip) for slip in slips[:3]]
    if MATH in slips and "math" not in case.names:
        sentences.append(_("Put the line `import math` above it."))
    return case.at(line, *sentences, mended=mender.certain(line))


def slip_among(case: Case, *wanted: str, any_call: bool = False) -> Explanation | None:
    """The first suspect line that has one of the wanted slips, mended."""
    mender = Mender(case.cell.source, case.names, any_call=any_call)
    for line in case.suspects:
        for slip in wanted:
            if slip in mender.slips.get(line, ()):
                return mended_line(case, mender, line, slip)
    return None
