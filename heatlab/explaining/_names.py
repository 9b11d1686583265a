"""Why a name is unknown: its cell has not run, it is misspelt, or it was never given a value."""

import ast
import difflib
import re

from heatlab.explaining._mends import MATH, MATH_NAMES, TWINS, Mender, mended_line, skeleton
from heatlab.explaining._source import Case, Cell, Explanation, local_names, masked
from heatlab.i18n import _


def explain_name(case: Case) -> Explanation | None:
    found = re.search(r"'([^']+)'", case.message)
    if not found:
        return None
    name = found[1]
    word = re.compile(rf"(?<![\w.]){re.escape(name)}(?!\w)")
    uses = [node.lineno for node in case.nodes() if isinstance(node, ast.Name) and node.id == name]
    line = case.line or next(iter(uses), None)
    unknown = _("Python does not know the name `{name}`.").format(name=name)
    if case.kind == "UnboundLocalError":
        return case.at(
            line,
            _("The function uses `{name}` before giving it a value.").format(name=name),
            _("Work it out in an earlier line, and in every branch of an `if`."),
        )
    if home := next((cell for cell in case.cells if name in cell.bindings and cell != case.cell), None):
        return case.at(line, unknown, *_where_it_is_set(case, home))
    if name in case.cell.bindings:
        order = _("It gets its value only in line {line}: a name must be set before it is used.")
        return case.at(line, unknown, order.format(line=case.cell.bindings[name]))

    mender = Mender(case.cell.source, case.names)
    if line in mender.slips and line and not word.search(masked(mender.lines[line - 1])):
        return mended_line(case, mender, line, MATH if name.lower() in MATH_NAMES else TWINS)
    if name in ("log", "e"):
        return case.at(line, unknown, _(MATH))
    if name in ("math", "heatlab", "np"):
        statement = "import numpy as np" if name == "np" else f"import {name}"
        return case.at(line, unknown, _("Run the line `{statement}` first.").format(statement=statement))
    for function in (each for cell in (case.cell, *case.cells) for each in cell.functions):
        if name in local_names(function):
            inside = _("It exists only inside the function `{function}`.").format(function=function.name)
            return case.at(line, unknown, inside)
    return _misspelt(case, line, name, unknown, word)


def _where_it_is_set(case: Case, home: Cell) -> tuple[str, str]:
    cells = list(case.cells)
    place = _("It gets its value in the cell {cell}.").format(cell=home.description())
    if case.cell in cells and cells.index(home) > cells.index(case.cell):
        return place, _(
            "That cell stands lower down, and cells run from the top: work the value out earlier."
        )
    if home.state == "failed":
        return place, _("That cell stopped with an error: mend it and run it first.")
    if home.state == "waiting":
        return place, _(
            "That cell has not run since the notebook was opened or its kernel restarted: choose "
            "Run → Run All Cells."
        )
    return place, _("That cell has not run as far as this name: check it and run it again.")


def _misspelt(case: Case, line: int | None, name: str, unknown: str, word: re.Pattern[str]) -> Explanation:
    text = case.cell.lines[line - 1] if line else ""

    def written_as(new: str) -> str:
        starts = [use.start() for use in word.finditer(masked(text))]
        mended = text
        for start in reversed(starts):
            mended = mended[:start] + new + mended[start + len(name) :]
        return mended if starts else ""

    known = sorted({*case.names, "None", "True", "False", "print", "round", "abs", "min", "max"})
    same = [each for each in known if skeleton(each.lower()) == skeleton(name.lower()) and each != name]
    if len(same) == 1 and len(name) > 2:
        cause = _("Capital and small letters differ: the name is `{name}`.").format(name=same[0])
        return case.at(line, unknown, cause, mended=written_as(same[0]))
    if re.search(rf"\b(?:student|course_key) *= *{re.escape(name)}\b", text):
        return case.at(line, unknown, _("A text must stand in quotes."), mended=written_as(f'"{name}"'))
    if close := difflib.get_close_matches(skeleton(name), [each for each in known if each != name], 1, 0.75):
        return case.at(line, unknown, _("Did you mean `{name}`?").format(name=close[0]))
    advice = _("Give it a value in an earlier line, as in `{name} = 1.5`; if it is a word, put it in quotes.")
    return case.at(line, unknown, advice.format(name=name))
