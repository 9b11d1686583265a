"""Checks that any lab's tests can reuse."""

import hashlib
import json
import math
import re
from functools import cache

from heatlab.course._marking import mark, mark_steps
from heatlab.course._registry import load_lab
from heatlab.course._steps import solve
from heatlab.course._variants import Variant

VARIANT_COUNT = 5000


def variant(index):
    return Variant(f"Student {index}", course_key="autumn")


@cache
def givens(name):
    """The given values of 5,000 students."""
    lab = load_lab(name)
    return [lab.given(variant(index)) for index in range(VARIANT_COUNT)]


@cache
def solutions(name):
    steps = load_lab(name).steps
    return [solve(steps, given) for given in givens(name)]


def fingerprint(name):
    """Changes if any of the 5,000 variants does."""
    return hashlib.sha256(json.dumps(givens(name), sort_keys=True).encode()).hexdigest()[:16]


def three_figures(value):
    return float(f"{value:.3g}")


def assert_hand_work_is_correct(name, by_hand, count=250):
    """``by_hand(given)`` returns every answer, worked without heatlab."""
    lab = load_lab(name)
    for given in givens(name)[:count]:
        marks = mark_steps(lab.steps, given, by_hand(given))
        assert {step: m.answer for step, m in marks.items() if m.verdict != "correct"} == {}, given


def assert_slip_is_named(name, by_hand, step, slip, slipped, *, applies=None, count=24):
    """``slipped(given, answers)`` is what a student who makes ``slip`` gets for ``step``."""
    lab = load_lab(name)
    cases = [given for given in givens(name)[: 10 * count] if not applies or applies(given)][:count]
    assert len(cases) >= count / 4
    for given in cases:
        answers = by_hand(given)
        found = mark_steps(lab.steps, given, {**answers, step: slipped(given, answers)})[step]
        assert (found.verdict, found.slip) == ("wrong", slip), given


def assert_sliders_reach(explorer, cases):
    """The explorer can be set to each of ``cases``, so that no student's notebook stops at it."""
    for control in explorer.controls:
        for value in {case[control.name] for case in cases if control.name in case}:
            control.accept(value)


def function_mark(name, function, index=0):
    lab = load_lab(name)
    return mark(lab, variant(index), {}, lab.function.trial(function, lab.probes(variant(index)))).function


_LATEX = [
    (r"\\left\\lceil", "ceil("),
    (r"\\right\\rceil", ")"),
    (r"\\left|\\right|\\,|\\ ", ""),
    (r"\\cdot|\\times", "*"),
    (r"\\(pi|sqrt|ln|lg|exp|min|max)", r"\1"),
    (r"\^", "**"),
    (";", ","),
    (r"[{\[]", "("),
    (r"[}\]]", ")"),
]


def latex_value(latex):
    """Evaluate the member of an equation that has the numbers put in, as a reader with a calculator would."""
    while (start := latex.rfind(r"\frac")) >= 0:
        middle = _group_end(latex, start + len(r"\frac"))
        end = _group_end(latex, middle)
        latex = f"{latex[:start]}({latex[start + 5 : middle]}/{latex[middle:end]}){latex[end:]}"
    for pattern, python in _LATEX:
        latex = re.sub(pattern, python, latex)
    return eval(latex, {**vars(math), "ln": math.log, "lg": math.log10})


def _group_end(latex, start):
    depth = 0
    for index in range(start, len(latex)):
        depth += {"{": 1, "}": -1}.get(latex[index], 0)
        if depth == 0 and latex[index] == "}":
            return index + 1
    raise ValueError(latex)
