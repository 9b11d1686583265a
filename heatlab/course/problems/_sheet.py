"""The formula sheet and the table of symbols, made from the definitions of the steps."""

import re
from collections.abc import Iterable, Iterator

from heatlab.course._cards import Page, markdown_text
from heatlab.course._definition import Lab
from heatlab.course._registry import LAB_NAMES, load_lab
from heatlab.course._steps import Quantity
from heatlab.course._variants import Variant
from heatlab.course._working import PLACEHOLDER, latex_symbol, work_out
from heatlab.course.problems._attempt import with_unit
from heatlab.course.problems._catalogue import LECTURES, problems_of
from heatlab.i18n import _, number, unit_text

# The unit in which a formula takes a value that it scales.
_SCALED = {
    ("mm", "/", 1000.0): "m",
    ("kW", "*", 1000.0): "W",
    ("W", "/", 1000.0): "kW",
    ("MW", "*", 1000.0): "kW",
}


def formula_sheet() -> Page:
    """The formulas of each lecture's problems and of each lab, with every symbol and the unit it goes in."""
    labs = [load_lab(name) for name in LAB_NAMES if name.startswith("lab")]
    sections = [
        *((each.title, problems_of(each)) for each in LECTURES),
        *((_(lab.title), (lab,)) for lab in labs),
    ]
    folds, lines = [], []
    for title, works in sections:
        entries: dict[str, str] = {}
        for equation, entry in _entries(works):
            entries.setdefault(equation, entry)
        folds.append(_folded(title, "\n\n".join(entries.values())))
        lines += [title, *(f"${equation}$" for equation in entries)]
    return Page("\n\n".join(folds), "\n".join(lines))


def symbol_table() -> Page:
    """Each symbol of the problems with its meaning, its unit and the lectures that use it so."""
    uses: dict[tuple[str, str, str], dict[str, None]] = {}
    for lecture in LECTURES:
        for lab in problems_of(lecture):
            for item in (*(given for given in lab.givens if given.shown), *lab.steps):
                row = (latex_symbol(item), item.title, unit_text(item.unit) or "—")
                uses.setdefault(row, {})[str(lecture.number)] = None
    # Latin letters before Greek ones.
    order = sorted(
        uses, key=lambda row: (row[0].startswith("\\"), re.sub(r"\\text|\W", "", row[0]).lower(), row)
    )
    rows = [f"| ${row[0]}$ | {markdown_text(row[1])} | {row[2]} | {', '.join(uses[row])} |" for row in order]
    header = f"| {_('Symbol')} | {_('Quantity')} | {_('Unit')} | {_('Lectures')} |"
    table = "\n".join([header, "| :-- | :-- | :-- | :-- |", *rows])
    return Page(_folded(_("All the symbols"), table), "\n".join(rows))


def _folded(title: str, markdown: str) -> str:
    return f"<details>\n<summary><b>{title}</b></summary>\n\n{markdown}\n\n</details>"


def _entries(works: Iterable[Lab]) -> Iterator[tuple[str, str]]:
    for lab in works:
        quantities = {item.name: item for item in (*lab.givens, *lab.steps)}
        for working in work_out(lab.steps, lab.givens, lab.solution(Variant(number=0))):
            formula = working.step.formula
            # A formula that depends on the case would show here as if it always held.
            if not isinstance(formula, str) or len(working.parts) < 3 or not PLACEHOLDER.search(formula):
                continue
            equation = " = ".join(working.parts[:2])
            places = PLACEHOLDER.finditer(_(formula))
            legend = "; ".join(
                dict.fromkeys(_explained(quantities[place["name"]], place) for place in places)
            )
            title = markdown_text(with_unit(working.step))
            yield equation, f"**{title}**\n\n> $\\displaystyle {equation}$\n>\n> {legend}."


def _explained(item: Quantity, place: re.Match[str]) -> str:
    unit = unit_text(item.unit)
    if place["scale"]:
        scale = float(place["scale"])
        known = _SCALED.get((item.unit, place["operator"], scale))
        sign = "×" if place["operator"] == "*" else "÷"
        unit = unit_text(known) if known else f"{unit} {sign} {number(scale)}".lstrip()
    return f"${latex_symbol(item)}$ — {markdown_text(f'{item.title}, {unit}' if unit else item.title)}"
