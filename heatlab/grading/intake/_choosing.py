"""Which of a student's files is marked: the latest or, where dates cannot tell, the best."""

from collections.abc import Callable, Collection, Mapping

from heatlab.grading.intake._paper import Paper
from heatlab.i18n import _

# Files that were packed or copied together differ by the moments that this took, not by their age.
_SAME_DATE_S = 10
_MOST_CONTENDERS = 8


def contenders(papers: list[Paper], lab: str, points: Mapping[str, float] | None = None) -> list[Paper]:
    """The readable notebooks that may be the student's last word, the likeliest first.

    A later file with no saved answer may be an empty handout, so until it earns points it shuts out nothing.
    """
    readable = _readable(papers, lab)
    worked = (paper for paper in readable if paper.saved_answers or (points or {}).get(paper.label))
    latest = next(worked, None)
    rivals = [paper for paper in readable if not (latest and _is_older(paper, latest))][:_MOST_CONTENDERS]
    return sorted(rivals, key=_signs_of_being_later, reverse=True)


def choose(
    papers: list[Paper], lab: str, graded_labs: Collection[str], points: Mapping[str, float] | None = None
) -> tuple[Paper | None, list[str]]:
    """The one of a student's files to mark for a lab, and the flags that say what was left aside.

    ``points`` has what each of the :func:`contenders` earns, by its label.
    """
    rivals = contenders(papers, lab, points)
    damaged = _latest_first(papers, lambda paper: paper.fault)
    if not rivals:
        if damaged:
            return damaged[0], []
        if strays := _latest_first(papers, lambda paper: paper.lab and paper.lab not in graded_labs):
            flag = _("{file} is a notebook of another lab, {lab}.")
            return None, [flag.format(file=strays[0].label, lab=strays[0].lab)]
        has_notebook = any(paper.is_notebook for paper in papers)
        return (None if has_notebook else next(iter(_latest_first(papers, bool)), None)), []

    chosen = max(rivals, key=lambda paper: (points or {}).get(paper.label, 0))
    others = [paper for paper in (*_readable(papers, lab), *damaged) if paper is not chosen]
    if any(_is_older(one, other) for one in rivals for other in rivals):
        flag = _("Several files, the latest with no answers: the best, {file}, counts, not {others}.")
    elif len(rivals) > 1:
        flag = _("Several files of the same date: the best, {file}, was marked, and not {others}.")
    elif damaged:
        flag = _("Several files: the latest readable one, {file}, was marked, and not {others}.")
    else:
        flag = _("Several files: the latest, {file}, was marked, and not {others}.")
    labels = ", ".join(paper.label for paper in others[:5])
    return chosen, [flag.format(file=chosen.label, others=labels)] if others else []


def _readable(papers: list[Paper], lab: str) -> list[Paper]:
    return _latest_first(papers, lambda paper: paper.lab == lab) or _latest_first(
        papers, lambda paper: paper.is_notebook and not paper.lab and not paper.fault
    )


def _latest_first(papers: list[Paper], fits: Callable[[Paper], object]) -> list[Paper]:
    return sorted(filter(fits, papers), key=lambda paper: (paper.date, paper.upload.packed), reverse=True)


def _is_older(paper: Paper, other: Paper) -> bool:
    """Dates inside a zip are on its maker's clock, so they compare only with each other."""
    if paper.upload.archive and paper.upload.archive == other.upload.archive:
        return other.upload.packed - paper.upload.packed >= _SAME_DATE_S
    return other.date - paper.date >= _SAME_DATE_S


def _signs_of_being_later(paper: Paper) -> tuple[int, bool, int, int, str]:
    """Among files of one date: more answers, a name typed in, a later second, a longer label, as "x (2)"."""
    return paper.saved_answers, not paper.is_nameless, int(paper.date), len(paper.label), paper.label
