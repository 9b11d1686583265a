"""One batch of submissions: find the files, match them to the roster, re-run and mark them."""

import hashlib
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

import psutil

from heatlab.course._definition import Lab
from heatlab.errors import InputError
from heatlab.files._decoding import MEGABYTE
from heatlab.grading._assessment import assess, find_conclusion, report_run
from heatlab.grading._personal import Blank
from heatlab.grading._results import Grading, LabResults, Result
from heatlab.grading._survey import course_key_for, labs_handed_in, look_at
from heatlab.grading.intake._matching import Matches, Paper, choose, match
from heatlab.grading.intake._notebook import Notebook, read_notebook
from heatlab.grading.intake._roster import Roster
from heatlab.grading.intake._uploads import find_uploads
from heatlab.grading.running._run_store import RunStore
from heatlab.grading.running._runner import Limits, Run, Runner
from heatlab.i18n import _, get_language

_RUNS_FOLDER = ".runs"
_USUAL_RUN_MB = 500

Track = Callable[[Iterator[bool], int], Iterable[bool]]


@dataclass(frozen=True, kw_only=True)
class Settings:
    """How to grade. What is None is worked out from the notebooks or the machine.

    ``private`` are further paths that no notebook may see.
    """

    lab: Lab | None = None
    course_key: str | None = None
    recorded: bool = False
    jobs: int | None = None
    limits: Limits = field(default_factory=Limits)
    moodle: Path | None = None
    private: Sequence[Path] = ()


def mark_batch(
    submissions: Path,
    roster: Roster,
    out: Path,
    settings: Settings,
    *,
    course_keys: Mapping[str, str],
    check: Callable[[Sequence[Lab]], None],
    tell: Callable[[str], None],
    track: Track,
) -> Grading:
    """Mark the files of one folder or zip. A student who has none among them is "missing".

    ``course_keys`` has the key of each lab that was handed out or graded before. ``check`` is given the labs
    before any notebook is marked, and may refuse them.
    """
    with find_uploads(submissions, skip=out) as uploads:
        if not uploads:
            raise InputError(_("There are no files in {path}.").format(path=submissions))
        store = None if settings.recorded else _store(submissions, out, settings, tell)
        with _workers(settings, store) as workers:
            papers = list(
                workers.map(partial(look_at, roster=roster, lab=settings.lab, store=store), uploads)
            )
            labs = [settings.lab] if settings.lab else labs_handed_in(papers, tell)
            check(labs)
            names = [lab.name for lab in labs]
            matches = match(papers, roster)
            grading = Grading([], matches.unmatched)
            tasks: list[_Task] = []
            for lab in labs:
                given = course_keys.get(lab.name) if settings.course_key is None else settings.course_key
                key = course_key_for(lab, papers, given, tell)
                results = [Result(each, each.variant(key)) for each in roster.students]
                grading.labs.append(LabResults(lab, results, key))
                tasks += _tasks(grading.labs[-1], matches, names)
            if kept := sum(track(_carry_out(tasks, workers, store, roster), len(tasks))):
                message = _("Notebooks unchanged since the last grading, and not run again: {count}.")
                tell(message.format(count=kept))
    return grading


def _store(submissions: Path, out: Path, settings: Settings, tell: Callable[[str], None]) -> RunStore:
    companions = [settings.lab.source] if settings.lab and settings.lab.source else []
    (out / _RUNS_FOLDER).mkdir(parents=True, exist_ok=True)
    private = [submissions, out, *settings.private, *filter(None, [settings.moodle])]
    runner = Runner(settings.limits, private=private, companions=companions)
    if not runner.is_confined:
        tell(
            _(
                "Notebooks run unconfined, as bubblewrap does not work here: their code can reach your files "
                "and the network. --recorded runs nothing."
            )
        )
    return RunStore(runner, out / _RUNS_FOLDER, companions)


@contextmanager
def _workers(settings: Settings, store: RunStore | None) -> Iterator[ThreadPoolExecutor]:
    """Threads that each wait on one notebook's process, and leave none running after an interruption."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    room = psutil.virtual_memory().available // (_USUAL_RUN_MB * MEGABYTE)
    workers = ThreadPoolExecutor(settings.jobs or max(1, min(cores, room, 16)))
    try:
        yield workers
    finally:
        workers.shutdown(wait=False, cancel_futures=True)
        if store:
            store.runner.stop()
        workers.shutdown()


class _Task(NamedTuple):
    result: Result
    paper: Paper
    lab: Lab
    blank: Blank


def _tasks(graded: LabResults, matches: Matches, labs: list[str]) -> Iterator[_Task]:
    """Choose each student's file. Those that cannot be read are settled here; the rest are to be marked."""
    blank = Blank(graded.lab, get_language())
    for result in graded.results:
        paper, result.flags = choose(matches.papers[result.student], graded.lab.name, labs)
        if paper is None:
            continue
        result.file, result.moodle_id = paper.label, paper.moodle_id
        result.modified = paper.upload.modified
        if paper.fault or not paper.is_notebook:
            result.status = "unreadable"
            result.tell_both(paper.fault or _("No notebook was handed in: an .ipynb file is needed."))
        else:
            yield _Task(result, paper, graded.lab, blank)


def _carry_out(
    tasks: list[_Task], workers: ThreadPoolExecutor, store: RunStore | None, roster: Roster
) -> Iterator[bool]:
    """Mark each notebook as its run ends, and say whether that run was kept from an earlier grading."""
    pending = {workers.submit(_evidence, task, store): task for task in tasks}
    for future in as_completed(pending):
        task = pending.pop(future)  # or every notebook's records would stay in memory
        notebook, run, is_kept = future.result()
        # In this thread alone, since marking switches the language for a moment to read a choice.
        assess(
            task.result, task.lab, roster, saved=notebook.saved_records, rerun=run.records if run else None
        )
        find_conclusion(task.result, task.blank.added_text(notebook.closing_text))
        if run and store:
            report_run(task.result, run, store.runner.limits)
        yield is_kept


def _evidence(task: _Task, store: RunStore | None) -> tuple[Notebook, Run | None, bool]:
    content = task.paper.upload.read()
    task.result.digest = hashlib.sha256(content).hexdigest()
    notebook = read_notebook(content)
    if store is None:
        return notebook, None, False
    set_up = task.blank.set_up(task.paper.variant or task.result.variant)
    return notebook, *store.run(task.paper.label, notebook.cells, set_up, saved=notebook.saved_records)
