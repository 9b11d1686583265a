"""What went wrong in a re-run, told to the student with the first cause first."""

import re
import sys
from collections.abc import Sequence
from typing import Any

from heatlab.explaining._explain import explain
from heatlab.grading._results import Flag, Result
from heatlab.grading.intake._notebook import Notebook
from heatlab.grading.running._listener import Fault, Run
from heatlab.grading.running._runner import Limits
from heatlab.i18n import LANGUAGES, _, get_language, number, using_language

_LACKED_NAME = re.compile(r"NameError: name '(\w+)'")
_OF_A_NEWER_PYTHON = ("SyntaxError", "AttributeError", "ImportError", "ModuleNotFoundError")
_LONGEST_LINE = 300


def report_run(result: Result, run: Run, limits: Limits) -> None:
    """Add to ``result`` the errors of a re-run, and the limits that stopped its cells."""
    line = _("Code cell {cell}: {error}")
    result.errors = [line.format(cell=cell, error=error) for cell, error in run.errors if cell]
    if run.kernel == "failed":
        sentence = _("A Jupyter kernel could not be started to check this result. Reinstall ipykernel.")
        result.flags.append(Flag(sentence, "no_kernel"))
    if run.ending == "finished":
        return
    causes = {
        "time": _("The notebook ran for more than {seconds} s and was stopped in code cell {cell}."),
        "memory": _("The notebook took more than {memory} MB of memory and was stopped in code cell {cell}."),
        "output": _("The notebook wrote more than is allowed and was stopped in code cell {cell}."),
        "processes": _("The notebook started too many processes and was stopped in code cell {cell}."),
        "crash": _("Python itself ended in code cell {cell}."),
    }
    stops = run.stops or [(run.last_cell, run.ending)]
    cause = causes[run.ending].format(
        seconds=number(limits.timeout_s), memory=limits.memory_mb, cell=stops[0][0]
    )
    if stops[1:]:
        cells = ", ".join(str(cell) for cell, _ending in stops[1:])
        cause += " " + _("These cells were stopped too: {cells}.").format(cells=cells)
    is_whole = run.stops and not run.is_cut_short
    outcome = _("The other cells count.") if is_whole else _("The answers before it count.")
    result.tell_both(Flag(f"{cause} {outcome}", "stopped"))
    if any(ending != "crash" for _cell, ending in stops):
        result.status = "timeout"


def explain_errors(result: Result, run: Run, notebook: Notebook) -> None:
    """Put the errors, explained and in order, into the result's evidence, for the feedback page."""
    sources = [cell.source for cell in notebook.cells]
    faults = [fault for fault in run.faults if 0 < fault.cell <= len(sources)]
    failed = [fault for fault in faults if not fault.is_passed_over]
    stopped = [Fault(cell, "") for cell, _ending in run.stops if 0 < cell <= len(sources)]
    explained = []
    with using_language(_language_of(sources)):
        for fault in faults:
            cause = _cause(fault, [*faults, *stopped], sources)
            rank = (fault.is_passed_over, cause is not None, fault.cell)
            explained.append((rank, _explained(fault, cause, sources)))
        trial_error = result.evidence.pop("function_error", "")
        if trial_error and (cell := _function_cell(sources)) not in (0, *(fault.cell for fault in failed)):
            explained.append(((False, False, cell), _explained(Fault(cell, trial_error), None, sources)))
    if explained:
        result.evidence["errors"] = [entry for _rank, entry in sorted(explained, key=lambda pair: pair[0])]
    is_suspect = any(fault.error.startswith(_OF_A_NEWER_PYTHON) for fault in faults)
    has_lost = result.score is not None and result.score.points < result.score.max_points
    if is_suspect and has_lost and notebook.python > sys.version_info[:2]:
        sentence = _(
            "The notebook was written in Python {theirs} and run in {ours}, which may cause its errors."
        )
        theirs, ours = (".".join(map(str, each[:2])) for each in (notebook.python, sys.version_info))
        result.tell_both(Flag(sentence.format(theirs=theirs, ours=ours), "python_version"))


def _language_of(sources: Sequence[str]) -> str:
    """The notebook's own language, which need not be the instructor's."""
    chosen = re.findall(r"set_language\(\s*['\"](\w+)", "\n".join(sources))
    return chosen[-1] if chosen and chosen[-1] in LANGUAGES else get_language()


def _function_cell(sources: Sequence[str]) -> int:
    """The cell that defines the function which was checked, or 0."""
    checked = re.findall(r"check_function\((\w+)\)", "\n".join(sources))
    cells = [at for at, source in enumerate(sources, 1) if checked and f"def {checked[-1]}" in source]
    return cells[-1] if cells else 0


def _cause(fault: Fault, faults: Sequence[Fault], sources: Sequence[str]) -> Fault | None:
    """The other error that left this cell without a name that it needs."""
    if not (lacked := _LACKED_NAME.match(fault.error)):
        return None
    name = re.escape(lacked[1])
    defines = re.compile(rf"(?m)^[ \t]*({name}\b[\w ,]*=(?!=)|def {name}\b|(from \S+ )?import .*\b{name}\b)")
    others = (other for other in faults if other.cell != fault.cell or other.line < fault.line)
    return next((other for other in others if defines.search(sources[other.cell - 1])), None)


def _explained(fault: Fault, cause: Fault | None, sources: Sequence[str]) -> dict[str, Any]:
    source = sources[fault.cell - 1]
    line, mended = fault.line, ""
    if fault.is_passed_over:
        sentences = [_("This line does not work on the instructor's computer, and was passed over.")]
    elif cause:
        sentence = _("This follows from the error in code cell {cell}. Mend that one first.")
        sentences = [sentence.format(cell=cause.cell)]
    else:
        found = explain(source, fault.error, line=line or None, cells=sources)
        sentences, line, mended = list(found.sentences), found.line or line, found.mended
    code = next(iter(source.splitlines()[line - 1 : line]), "") if line else ""
    entry = {
        "error": fault.error,
        "code": code.strip(),
        "mended": mended.strip(),
        "text": " ".join(sentences),
    }
    storable = {key: text.encode("utf-8", "replace").decode() for key, text in entry.items()}
    return {**storable, "cell": fault.cell, "code": storable["code"][:_LONGEST_LINE]}
