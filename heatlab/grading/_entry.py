"""All that one student handed in for one lab, from their files to the result that counts."""

import hashlib
from collections.abc import Collection, Mapping
from concurrent.futures import Executor, Future
from typing import NamedTuple

from heatlab.course._definition import Lab
from heatlab.errors import InputError
from heatlab.grading._assessment import assess, find_conclusion
from heatlab.grading._own_code import formulas, statements_of
from heatlab.grading._package_answers import package_flag
from heatlab.grading._personal import Blank
from heatlab.grading._results import Flag, Result
from heatlab.grading._run_report import explain_errors, report_run
from heatlab.grading.intake._choosing import choose, contenders
from heatlab.grading.intake._notebook import Notebook, read_notebook
from heatlab.grading.intake._paper import Paper
from heatlab.grading.intake._roster import Roster
from heatlab.grading.running._listener import Run
from heatlab.grading.running._run_store import RunStore
from heatlab.grading.running._runner import Limits
from heatlab.i18n import _


class Examined(NamedTuple):
    """A notebook and its re-run, if any, or the ``fault`` that kept it from being read."""

    notebook: Notebook | None
    digest: str = ""
    run: Run | None = None
    is_kept: bool = False
    fault: str = ""


def _examined(paper: Paper, store: RunStore | None, set_up: Mapping[str, str]) -> Examined:
    try:
        content = paper.upload.read()
        notebook = read_notebook(content)
    except InputError as fault:  # it has gone, or been locked, since the first look
        return Examined(None, fault=str(fault))
    digest = hashlib.sha256(content).hexdigest()
    if store is None:
        return Examined(notebook, digest)
    run, is_kept = store.run(paper.label, notebook.cells, set_up, saved=notebook.saved_records)
    return Examined(notebook, digest, run, is_kept)


class Entry:
    """Each of a student's ``contenders`` is examined and marked, and then one is settled on."""

    def __init__(
        self, missing: Result, papers: list[Paper], lab: Lab, blank: Blank, graded_labs: Collection[str]
    ) -> None:
        self.lab = lab
        self.contenders = contenders(papers, lab.name)
        self._missing, self._papers, self._blank, self._graded_labs = missing, papers, blank, graded_labs
        self._results: dict[str, Result] = {}

    def examine(self, paper: Paper, store: RunStore | None, workers: Executor) -> Future[Examined]:
        """Have one of the ``workers`` read and re-run a notebook."""
        set_up = self._blank.set_up(paper.variant or self._missing.variant) if store else {}
        return workers.submit(_examined, paper, store, set_up)

    def mark(self, paper: Paper, examined: Examined, roster: Roster, limits: Limits) -> None:
        notebook, run, lab = examined.notebook, examined.run, self.lab
        result = self._results[paper.label] = self._result_of(paper, examined.fault)
        if notebook is None:
            return
        result.digest = examined.digest
        rerun = run.records if run else None
        assess(result, lab, roster, saved=notebook.saved_records, rerun=rerun, team=paper.team)
        find_conclusion(result, self._blank.added_text(notebook.closing_text))
        if run:
            report_run(result, run, limits)
        explain_errors(result, run or Run(), notebook)
        statements = statements_of(notebook.cells)
        result.formulas = formulas(notebook.cells, statements, lab)
        if flag := package_flag(statements, lab):
            result.flags.append(flag)

    def settled(self) -> Result:
        """The result of the file that counts, with a word on those that do not."""
        points = {label: result.automatic_points for label, result in self._results.items()}
        paper, flags = choose(self._papers, self.lab.name, self._graded_labs, points)
        if paper is None:
            self._missing.flags += (Flag(flag, "other_lab") for flag in flags)
            return self._missing
        fault = paper.fault or _("No notebook was handed in: an .ipynb file is needed.")
        result = self._results.get(paper.label) or self._result_of(paper, fault)
        if flags:
            result.flags[:0] = (Flag(flag, "several_files") for flag in flags)
            notice = _("You handed in several files. The one that was marked is {file}.")
            result.notices.insert(0, Flag(notice.format(file=paper.file_name), "several_files"))
        return result

    def _result_of(self, paper: Paper, fault: str) -> Result:
        student, sender = self._missing.student, paper.sender
        result = Result(student, self._missing.variant, file=paper.label, modified=paper.date)
        result.is_dated = sender is not None and (paper.upload.head is not None or bool(sender.handed_in))
        result.moodle_id = "" if paper.is_shared else paper.moodle_id
        if paper.team:
            result.evidence["team"] = [member.name for member in paper.team]
        if paper.is_shared and not paper.is_team_listed:
            sentence = _(
                "A group's work: it counts for those named in it ({names}). A column “Team” in the roster "
                "gives it to every member."
            )
            result.flags.append(Flag(sentence.format(names="; ".join(result.evidence["team"])), "team"))
        if fault:
            result.status = "unreadable"
            result.tell_both(Flag(fault, "unreadable"))
        return result
