"""A first look at the files handed in: what each says it is, and so which labs and course key are meant."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from pathlib import PureWindowsPath

from heatlab.course._definition import Lab
from heatlab.course._records import collect
from heatlab.course._registry import LAB_NAMES, course_lab_name, load_lab
from heatlab.errors import InputError
from heatlab.grading._identity import same_key
from heatlab.grading.intake._matching import named_by_place
from heatlab.grading.intake._notebook import Claim, Notebook, best_claim, claims_in, read_notebook
from heatlab.grading.intake._paper import Paper
from heatlab.grading.intake._roster import Roster
from heatlab.grading.intake._uploads import Upload
from heatlab.grading.running._run_store import RunStore
from heatlab.i18n import _


def look_at(upload: Upload, roster: Roster, lab: Lab | None, store: RunStore | None) -> Paper:
    """Read a file's claim. It is run only if nothing else can tell whose it is."""
    if not upload.is_notebook():
        return Paper(upload, is_notebook=False)
    try:
        notebook = read_notebook(upload.read())
    except InputError as fault:
        return Paper(upload, fault=str(fault))
    paper = Paper(upload, saved_answers=sum(len(work.answers) for work in collect(notebook.saved_records)))
    claim = notebook.claim()
    is_unknown = claim is None or (claim.variant is None and len(named_by_place(paper, roster) or ()) != 1)
    if store and is_unknown and _opens_a_lab(notebook):
        claim = best_claim(claims_in(store.run(upload.label, notebook.cells, {})[0].records)) or claim
    return replace(paper, lab=_lab_name(claim, lab), variant=claim.variant) if claim else paper


def labs_handed_in(
    papers: Sequence[Paper], tell: Callable[[str], None], known: Collection[str] = ()
) -> list[Lab]:
    """The labs of the course that the class handed in.

    One with under half as many files is a stray, unless it is ``known``: handed out or graded before.
    """
    of_course = [paper for paper in papers if paper.lab in LAB_NAMES]
    # A student who hands in the whole workbook hands in its blank labs too.
    named = [paper for paper in of_course if not paper.is_nameless]
    counts = Counter(paper.lab for paper in named or of_course)
    if not counts:
        message = _(
            "No notebook says which lab of the course it is. "
            "Name the lab, or your own lab's .py file, with --lab."
        )
        raise InputError(message)
    names = [name for name in LAB_NAMES if 2 * counts[name] >= (1 if name in known else max(counts.values()))]
    if strays := sorted({paper.lab for paper in of_course} - set(names)):
        message = _("A few notebooks are of other labs, and are not marked: {labs}. Grade them with --lab.")
        tell(message.format(labs=", ".join(strays)))
    return [load_lab(name) for name in names]


def course_key_for(lab: Lab, papers: Sequence[Paper], given: str | None, tell: Callable[[str], None]) -> str:
    """The key that the instructor gave or, if none, the one that most of the class has."""
    named = (paper for paper in papers if paper.lab == lab.name and not paper.is_nameless)
    keys = Counter(paper.variant.course_key for paper in named if paper.variant)
    usual = keys.most_common(1)[0][0] if keys else ""
    count = sum(times for key, times in keys.items() if same_key(key, usual))
    if 2 * count <= keys.total() or same_key(usual, given or ""):
        return given or ""
    # One notebook alone must not choose the variant that it is marked on.
    if given is None and count > 1:
        tell(_("The course key “{key}” was taken from the notebooks.").format(key=usual[:100]))
        return usual
    message = _(
        "Warning: the notebooks have the course key “{usual}”, but are marked with “{key}”. "
        "If theirs is right, give it with --course-key."
    )
    tell(message.format(usual=usual[:100], key=given or ""))
    return given or ""


def _opens_a_lab(notebook: Notebook) -> bool:
    return any("open_lab" in cell.source for cell in notebook.cells)


def _lab_name(claim: Claim, lab: Lab | None) -> str:
    """The claimed lab's name. A path in a student's notebook is compared, and never loaded."""
    if lab and lab.source and PureWindowsPath(claim.lab).name == lab.source.name:
        return lab.name
    return course_lab_name(claim.lab) or claim.lab[:100]
