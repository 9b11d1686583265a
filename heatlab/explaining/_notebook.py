"""What a kernel knows of its notebook, gathered for :func:`explain`."""

import linecache
import re
import traceback
from collections.abc import Mapping
from dataclasses import replace
from types import FrameType
from typing import Any

from heatlab._notebook_file import cells_of, read_json, running_notebook
from heatlab._resources import NOTEBOOKS
from heatlab.errors import InputError
from heatlab.explaining._explain import explain
from heatlab.explaining._runs import RUNS, Run
from heatlab.explaining._source import Cell, Explanation
from heatlab.i18n import LANGUAGES, _, get_language

# Every notebook of the workbook has had one of these since the first release.
_MARK = re.compile(r"(?m)^[^#\n]*\b(?:heatlab\.set_language|open_lab)\(")
_LANGUAGE = re.compile(rf"""set_language\(\s*["']({"|".join(LANGUAGES)})["']""")


class Notebook:
    """The saved notebook's code cells, brought up to date by what the kernel has run."""

    def __init__(self, shell: Any) -> None:
        self._shell = shell
        path = running_notebook()
        self._saved = cells_of(read_json(path)) if path else []
        sources = [*(run.source for run in RUNS.values()), *self._code(self._saved)]
        self.is_workbook = any(_MARK.search(source) for source in sources)
        is_set = any(run.succeeded and "set_language(" in run.source for run in RUNS.values())
        named = None if is_set else _LANGUAGE.search("\n".join(sources))
        self.language = named[1] if named else get_language()
        self.last_id = next((key for key, kind, _text in self._saved[::-1] if kind == "code"), "")

    @staticmethod
    def _code(cells: list[tuple[str, str, str]]) -> list[str]:
        return [source for _key, kind, source in cells if kind == "code"]

    def cells(self) -> list[Cell]:
        unplaced, cells, heading = dict(RUNS), [], ""
        for key, kind, source in self._saved or self._likeliest():
            if kind == "code":
                run = unplaced.pop(key, None) or unplaced.pop(source, None)
                cells.append(_cell(run, heading) if run else Cell(source, heading, "waiting"))
            elif headings := re.findall(r"(?m)^#+ +(.+)", source):
                heading = re.sub(r"[$*`\\]", "", headings[-1])
        return [*cells, *(_cell(run, "") for run in unplaced.values())]

    def _likeliest(self) -> list[tuple[str, str, str]]:
        """Where the front end does not name the file: the shipped notebook that has the cells run so far."""
        ran = {run.source for run in RUNS.values()}
        shipped = (cells_of(read_json(path)) for path in sorted(NOTEBOOKS.rglob("[!.]*.ipynb")))
        best = max(shipped, key=lambda cells: len(ran & {*self._code(cells)}), default=[])
        return best if any(_MARK.search(source) for source in ran & {*self._code(best)}) else []

    def explain(self, error: BaseException, source: str = "") -> Explanation:
        """Explain the error at the innermost of the student's lines. ``source`` is the running cell."""
        kind = "InputError" if isinstance(error, InputError) else type(error).__name__
        text, cells = f"{kind}: {error}", self.cells()
        frames = [place for place in traceback.walk_tb(error.__traceback__) if self._is_students(place[0])]
        if not frames:
            return explain(source, text, cells=cells, kinds=self._kinds({}))
        frame, line = frames[-1]
        compiled = "".join(linecache.getlines(frame.f_code.co_filename))
        if frame.f_code.co_name != "<module>":
            same = (cell.source for cell in cells if cell.source.strip() == compiled.strip())
            source = next(same, compiled)
        # IPython drops the blank lines at the top of a cell.
        line += _leading_lines(source) - _leading_lines(compiled)
        found = explain(source, text, line=line, cells=cells, kinds=self._kinds(frame.f_locals))
        if frame.f_code.co_name.startswith("<"):
            return found
        inside = _("The error is in the function `{name}`.").format(name=frame.f_code.co_name)
        return replace(found, sentences=(inside, *found.sentences))

    def _is_students(self, frame: FrameType) -> bool:
        return frame.f_globals is self._shell.user_ns

    def _kinds(self, own: Mapping[str, Any]) -> dict[str, str]:
        hidden = self._shell.user_ns_hidden
        values = {**self._shell.user_ns, **own}
        return {
            name: type(value).__name__
            for name, value in values.items()
            if not name.startswith("_") and name not in hidden
        }


def _cell(run: Run, heading: str) -> Cell:
    return Cell(run.source, heading, "ran" if run.succeeded else "failed")


def _leading_lines(source: str) -> int:
    return source[: len(source) - len(source.lstrip())].count("\n")
