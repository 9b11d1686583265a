"""One batch of submissions: find the files, match them to the roster, re-run and mark them."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

import psutil

from heatlab.course._definition import Lab
from heatlab.errors import InputError
from heatlab.files._decoding import MEGABYTE
from heatlab.grading._entry import Entry
from heatlab.grading._likeness import flag_numbers_of_the_absent
from heatlab.grading._moodle import Worksheet
from heatlab.grading._personal import Blank
from heatlab.grading._results import Grading, LabResults, Result
from heatlab.grading._survey import course_key_for, labs_handed_in, look_at
from heatlab.grading.intake._matching import match
from heatlab.grading.intake._roster import Roster
from heatlab.grading.intake._uploads import find_uploads
from heatlab.grading.running._run_store import RunStore
from heatlab.grading.running._runner import Limits, Runner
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
            papers = [look_at(upload, roster, settings.lab, store) for upload in uploads]
            labs = [settings.lab] if settings.lab else labs_handed_in(papers, tell, course_keys)
            check(labs)
            names = [lab.name for lab in labs]
            matches = match(
                papers, roster, Worksheet(settings.moodle).teams(roster) if settings.moodle else {}
            )
            grading = Grading([], matches.unmatched)
            entries: list[Entry] = []
            for lab in labs:
                given = course_keys.get(lab.name) if settings.course_key is None else settings.course_key
                key = course_key_for(lab, papers, given, tell)
                results = [Result(each, each.variant(key)) for each in roster.students]
                grading.labs.append(LabResults(lab, results, key))
                blank = Blank(lab, get_language())
                entries += (Entry(each, matches.papers[each.student], lab, blank, names) for each in results)
            count = sum(len(entry.contenders) for entry in entries)
            if kept := sum(track(_carry_out(entries, workers, store, roster), count)):
                message = _("Notebooks unchanged since the last grading, and not run again: {count}.")
                tell(message.format(count=kept))
    for graded in grading.labs:
        graded.results[:] = (entry.settled() for entry in entries if entry.lab is graded.lab)
        flag_numbers_of_the_absent(graded.lab, graded.results)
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
    """Threads that each wait on one notebook's process, and leave none running after an interruption.

    They must parse no code: in Python 3.11 ``ast.parse`` can raise SystemError if two threads are in it.
    """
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


def _carry_out(
    entries: list[Entry], workers: ThreadPoolExecutor, store: RunStore | None, roster: Roster
) -> Iterator[bool]:
    """Mark each notebook as its run ends, and say whether that run was kept from an earlier grading."""
    sharers = defaultdict(list)  # a team's notebook is run once
    for entry in entries:
        for paper in entry.contenders:
            sharers[paper.upload, entry.lab.name].append((entry, paper))
    pending = {same[0][0].examine(same[0][1], store, workers): same for same in sharers.values()}
    for future in as_completed(pending):
        # Popped, or every notebook's records would stay in memory.
        for entry, paper in pending.pop(future):
            # In this thread alone, since marking switches the language for a moment to read a choice.
            entry.mark(paper, future.result(), roster, store.runner.limits if store else Limits())
            yield future.result().is_kept
