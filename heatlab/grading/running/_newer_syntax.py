"""What Python 3.12 and later allow, rewritten for an instructor's older Python."""

import re

_STRING_OR_COMMENT = re.compile(r"""#.*|(?:(?<!\w)(?P<prefix>[rRbBuUfF]{1,2}))?(?P<quote>'{3}|"{3}|'|")""")
_REWRITES = (
    (re.compile(r"(?m)^(\s*)type (\w+)(?:\[.*?\])? *=.*"), r"\1\2 = object"),
    (re.compile(r"(?m)^(\s*except\*? +)([\w.]+(?:, *[\w.]+)+) *:"), r"\1(\2):"),
    (re.compile(r"(?m)^(\s*(?:def|class) \w+)\[[^\]\n]*\]"), r"\1"),
)
_TYPE_PARAMETERS = re.compile(r"(?m)^\s*(?:def|class) \w+\[([^\]\n]*)\]")


def in_older_syntax(source: str) -> str:
    """The same code without nested quotes in f-strings, type parameters and bare lists of exceptions.

    >>> print(in_older_syntax('print(f"{given["days"]:.0f} days")'))
    print("{:.0f} days".format((given["days"]), ))
    """
    lists = _TYPE_PARAMETERS.findall(source)
    parameters = [name for each in lists for name in re.findall(r"(?:^|,)\W*(\w+)", each)]
    for pattern, replacement in _REWRITES:
        source = pattern.sub(replacement, source)
    source = "".join(f"{name} = object\n" for name in parameters) + source
    pieces, at = [], 0
    try:
        while found := _STRING_OR_COMMENT.search(source, at):
            text, end = _literal(source, found)
            pieces += [source[at : found.start()], text]
            at = end
    except IndexError:  # a string that never ends is an error in any Python
        return source
    return "".join(pieces) + source[at:]


def _literal(source: str, start: re.Match[str]) -> tuple[str, int]:
    """The string or comment that begins at ``start``, an f-string as a call of format, and where it ends."""
    quote, prefix, at = start["quote"], start["prefix"] or "", start.end()
    if not quote:
        return start[0], at
    is_formatted = "f" in prefix.lower()
    text, fields, depth = "", [], 0
    while not source.startswith(quote, at):
        pair = source[at] + source[at + 1 : at + 2]
        if (pair[0] == "\\" and pair[1:] not in "{}") or (pair in ("{{", "}}") and not depth):
            text, at = text + pair, at + 2
        elif is_formatted and pair[0] == "{":
            field, at = _field(source, at + 1)
            fields.append(f"({field.rstrip().removesuffix('=')}), ")
            text, depth = text + "{", depth + 1
        else:
            text, at, depth = text + pair[0], at + 1, max(0, depth - (pair[0] == "}"))
    literal = f"{re.sub('[fF]', '', prefix)}{quote}{text}{quote}"
    if not is_formatted:
        return literal, at + len(quote)
    # Strings that stand side by side are joined, which a call is not.
    joint = " +" if re.match(r"[ \t]*[rRfF]{0,2}['\"]", source[at + len(quote) :]) else ""
    return f"{literal}.format({''.join(fields)}){joint}", at + len(quote)


def _field(source: str, at: int) -> tuple[str, int]:
    """The expression of a replacement field, and where it ends."""
    text, depth = "", 0
    while depth or source[at] not in "}:!" or source.startswith("!=", at):
        if found := _STRING_OR_COMMENT.match(source, at):
            piece, at = _literal(source, found)
            text += piece if found["quote"] else ""
        else:
            depth += (source[at] in "([{") - (source[at] in ")]}")
            text, at = text + source[at], at + 1
    return text, at
