"""The blank notebook of a lab: the shipped one, or one made from the lab's definition."""

import json
from typing import Any

from heatlab.course._definition import Lab
from heatlab.course._function_task import FunctionTask
from heatlab.course._steps import ChoiceStep, LabelStep, Step
from heatlab.course._working import latex_symbol
from heatlab.i18n import _, unit_text, using_language


def blank_notebook(lab: Lab, language: str = "en") -> dict[str, Any]:
    """The notebook as JSON. It has one cell with ``lab = heatlab.open_lab("…", student="", course_key="")``.

    A lab from a file is opened by the file's name, so ``lab.source`` must be copied beside the notebook.
    """
    if path := lab.notebook_path(language):
        return json.loads(path.read_text(encoding="utf-8"))
    with using_language(language):
        cells = _cells(lab, language)
    return {
        "cells": [_cell(index, *cell) for index, cell in enumerate(cells)],
        "metadata": {"kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"}},
        "nbformat": 4,
        "nbformat_minor": 5,
    }


def _cell(index: int, kind: str, source: str) -> dict[str, Any]:
    cell = {
        "cell_type": kind,
        "id": f"cell-{index}",
        "metadata": {},
        "source": source.splitlines(keepends=True),
    }
    return {**cell, "execution_count": None, "outputs": []} if kind == "code" else cell


def _cells(lab: Lab, language: str) -> list[tuple[str, str]]:
    opened = json.dumps(lab.source.name if lab.source else lab.name, ensure_ascii=False)
    advice = _(
        "Replace each None with a number, a formula in Python, or a text with a unit such as "
        '"1,5 MW", and run the cell.'
    )
    cells = [
        ("markdown", f"# {_(lab.title)}\n\n{_(lab.introduction)}".strip()),
        ("code", f'import math\n\nimport heatlab\n\nheatlab.set_language("{language}")'),
        ("code", f'lab = heatlab.open_lab({opened}, student="", course_key="")'),
        ("markdown", f"## {_('Worked example')}"),
        ("code", "lab.example()"),
        ("markdown", f"## {_('Your variant')}\n\n{advice}"),
        (
            "code",
            "\n".join([*(f'{g.name} = lab.given["{g.name}"]' for g in lab.givens if g.shown), "lab.task()"]),
        ),
    ]
    for position, step in enumerate(lab.asked.values(), 1):
        cells += _step_cells(position, step)
    if lab.function:
        cells += _function_cells(lab.function)
    return [
        *cells,
        ("markdown", f"## {_('Conclusion')}\n\n{_(lab.conclusion)}"),
        ("code", 'lab.conclude(r"""\n\n""")'),
        ("code", 'lab.report(university="", department="", group="", instructor="")'),
        ("markdown", f"## {_('Score')}"),
        ("code", "lab.score()"),
    ]


def _step_cells(position: int, step: Step) -> list[tuple[str, str]]:
    heading = ", ".join(
        filter(None, [step.title, step.symbol and f"${latex_symbol(step)}$", unit_text(step.unit)])
    )
    options = "".join(f'\n- `"{key}"`: {_(label)}' for key, label in step.options.items())
    blank = repr(dict.fromkeys(step.options)) if isinstance(step, LabelStep) else "None"
    return [
        ("markdown", f"### {position}. {heading}\n{options if isinstance(step, ChoiceStep) else ''}".strip()),
        ("code", f"{step.name} = {blank}\nlab.answer({step.name}={step.name})"),
    ]


def _function_cells(task: FunctionTask) -> list[tuple[str, str]]:
    result = ", ".join(filter(None, [_(task.label), unit_text(task.unit)]))
    signature = f"{task.name}({', '.join(slider.name for slider in task.arguments)})"
    return [
        ("markdown", f"## {_('Your own function')}\n\n{result}"),
        ("code", f"def {signature}:\n    return None\n\n\nlab.check_function({task.name})"),
        ("code", f"lab.plot_function({task.name})"),
    ]
