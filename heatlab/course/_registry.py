"""Finding a lab by its name, or in a file of an instructor's own."""

import traceback
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any

from heatlab.course._definition import Lab
from heatlab.course._steps import solve
from heatlab.course._variants import Variant
from heatlab.course._working import work_out
from heatlab.errors import InputError
from heatlab.files._decoding import decode_text, read_bytes
from heatlab.i18n import _

_MODULES = {
    **{f"lab{number}": f"heatlab.course.labs._lab{number}" for number in range(1, 6)},
    "project": "heatlab.project._graded_steps",
    "district": "heatlab.project.district._lab",
}
LAB_NAMES = tuple(_MODULES)


def course_lab_name(typed: str) -> str | None:
    """The one of :data:`LAB_NAMES` that a text means, in any case and spacing."""
    compact = "".join(typed.lower().split())
    return compact if compact in _MODULES else None


def load_lab(name: str | Path) -> Lab:
    """One of :data:`LAB_NAMES`, or the ``LAB`` that a .py file defines. That file is run."""
    if known := course_lab_name(str(name)):
        return import_module(_MODULES[known]).LAB
    if not str(name).lower().endswith(".py"):
        raise InputError(
            _(
                "There is no lab {name!r}. Choose one of {known}, or give the path of a lab's .py file."
            ).format(name=str(name), known=", ".join(LAB_NAMES))
        )
    return _from_file(Path(name))


def _from_file(path: Path) -> Lab:
    if not path.is_file():
        raise InputError(
            _("The lab file {path} is not there. Keep it in the same folder as the notebook.").format(
                path=path
            )
        )
    source, _encoding = decode_text(*read_bytes(path))
    namespace: dict[str, Any] = {"__file__": str(path)}
    try:
        exec(compile(source, str(path), "exec"), namespace)
        lab = namespace.get("LAB")
        if isinstance(lab, Lab):
            _try_out(lab)
    except Exception as fault:
        lines = [
            frame.lineno for frame in traceback.extract_tb(fault.__traceback__) if frame.filename == str(path)
        ]
        place = f"{path}:{lines[-1]}" if lines else path
        raise InputError(
            _("The lab file does not work. {place}: {kind}: {fault}").format(
                place=place, kind=type(fault).__name__, fault=fault
            )
        ) from fault
    if not isinstance(lab, Lab):
        raise InputError(_("{path} defines no lab. It needs a line LAB = Lab(…).").format(path=path))
    if lab.name in _MODULES:
        raise InputError(
            _("The name {name!r} belongs to a lab of the course. Give yours another.").format(name=lab.name)
        )
    return replace(lab, source=path.resolve())


def _try_out(lab: Lab) -> None:
    """Use every part of a lab once, so that a fault in it meets its author and not a student."""
    for given in (lab.example, lab.given(Variant())):
        values = solve(lab.steps, given)
        work_out(lab.steps, lab.givens, values)
        for item in lab.givens:
            item.text(values[item.name])
    lab.probes(Variant())
    lab.oral_questions(Variant())
