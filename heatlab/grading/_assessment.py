"""One student's marks and flags, worked out in the grader's process from the raw values handed in."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from heatlab.course._definition import Lab
from heatlab.course._plain import plain_text
from heatlab.course._records import MAX_CONCLUSION, Work, collect
from heatlab.course._score import Score
from heatlab.course._variants import Variant, name_words
from heatlab.grading._results import Result, out_of
from heatlab.grading.intake._names import resembles
from heatlab.grading.intake._roster import Roster, Student
from heatlab.grading.running._runner import Limits, Run
from heatlab.i18n import _, number

_MOST_WORKS = 20
_MOST_STEPS_NAMED = 5
_MOST_QUOTED = 100
_FEWEST_CONCLUSION_WORDS = 5


def assess(result: Result, lab: Lab, roster: Roster, *, saved: list[Any], rerun: list[Any] | None) -> None:
    """Fill in ``result``, which comes with the roster's variant, from the records of a notebook.

    The ``rerun`` is marked if there was one, and else what was ``saved``.
    """
    assigned = result.variant
    works = _works(saved if rerun is None else rerun, lab)
    marked, tried_on = _merged(works, lab, assigned, result.student, roster)
    shown, shown_on = _merged(
        [] if rerun is None else _works(saved, lab), lab, assigned, result.student, roster
    )
    # A person reads the conclusion, so one that the re-run did not reach is as good as any.
    marked.conclusion = marked.conclusion or shown.conclusion
    result.score = _score(marked, tried_on, lab)
    result.variant, result.status = marked.variant, "graded"
    for work in works:
        _flag_identity(result, work, lab, assigned, roster)
    if result.score.borrowed:
        result.tell_both(_("The function calls heatlab's own solution instead of working the formula out."))
    if not works and rerun is None:
        result.tell_both(_("The notebook has no saved answers: it was not run before it was saved."))
    elif not works:
        result.tell_both(_("The notebook does not open this lab."))
    if _size(shown) and (differing := _differences(shown, marked, lab)):
        flag = _("The saved outputs differ from the re-run ({steps}); they would earn {points}.")
        steps = "; ".join(differing[:_MOST_STEPS_NAMED]) + ("…" if differing[_MOST_STEPS_NAMED:] else "")
        score = _score(shown, shown_on, lab)
        result.tell_both(flag.format(steps=steps, points=out_of(score.points, score.max_points)))


def find_conclusion(result: Result, added_text: str) -> None:
    """Many write their conclusion in a text cell. If none was handed in, show the instructor that text."""
    if result.score and not result.conclusion and len(added_text.split()) >= _FEWEST_CONCLUSION_WORDS:
        result.score = replace(result.score, conclusion=plain_text(added_text, MAX_CONCLUSION))
        result.tell_both(_("The conclusion was taken from a text cell, as lab.conclude was left empty."))


def report_run(result: Result, run: Run, limits: Limits) -> None:
    """Add to ``result`` the errors of a re-run, and the limit that stopped it if one did."""
    line = _("Code cell {cell}: {error}")
    result.errors = [line.format(cell=cell, error=error) for cell, error in run.errors if cell]
    if run.ending == "finished":
        return
    causes = {
        "time": _("The notebook ran for more than {seconds} s and was stopped in code cell {cell}."),
        "memory": _("The notebook took more than {memory} MB of memory and was stopped in code cell {cell}."),
        "output": _("The notebook wrote more than is allowed and was stopped in code cell {cell}."),
        "processes": _("The notebook started too many processes and was stopped in code cell {cell}."),
        "crash": _("Python itself ended in code cell {cell}."),
    }
    cause = causes[run.ending].format(
        seconds=number(limits.timeout_s), memory=limits.memory_mb, cell=run.last_cell
    )
    result.tell_both(f"{cause} {_('The other cells count.')}")
    if run.ending != "crash":
        result.status = "timeout"


def same_key(one: str, other: str) -> bool:
    """Whether two course keys give the same variants."""
    return Variant(course_key=one).seed == Variant(course_key=other).seed


def _works(records: Iterable[Any], lab: Lab) -> list[Work]:
    works = [work for work in collect(records) if work.lab == lab.name]
    return sorted(works, key=_size)[-_MOST_WORKS:]


def _size(work: Work) -> int:
    tried = work.trial and (work.trial.get("error") or _outputs(work))
    return len(work.answers) + bool(tried) + bool(work.conclusion)


def _outputs(work: Work) -> list[Any]:
    outputs = (work.trial or {}).get("outputs")
    return [output for output in outputs if output is not None] if isinstance(outputs, list) else []


def _merged(
    works: list[Work], lab: Lab, assigned: Variant, student: Student, roster: Roster
) -> tuple[Work, Variant]:
    """All answers as one work on the student's own variant, and the variant the function was tried on."""
    own = [work for work in works if _size(work) and _is_own(work.variant, assigned, student, roster)]
    merged = Work(lab.name, own[-1].variant if own else assigned)
    tried_on = merged.variant
    for work in (*(work for work in works if work not in own), *own):
        merged.add({"answers": work.answers, "function": work.trial, "conclusion": work.conclusion})
        if work.trial is not None and merged.trial is work.trial:
            tried_on = work.variant
    return merged, tried_on


def _score(work: Work, tried_on: Variant, lab: Lab) -> Score:
    score = work.score(lab)
    if tried_on.seed != work.variant.seed:  # a function is the same for all; only its trial inputs differ
        score = replace(score, function=work.score(lab, tried_on).function)
    return score


def _is_own(typed: Variant, assigned: Variant, student: Student, roster: Roster) -> bool:
    if typed.seed == assigned.seed:
        return True
    is_by_name = typed.number is None and same_key(typed.course_key, assigned.course_key)
    return is_by_name and _is_own_name(typed.student, student, roster)


def _is_own_name(typed: str, student: Student, roster: Roster) -> bool:
    found = roster.find(typed)
    return student in found if found else resembles(name_words(typed), student.words)


def _flag_identity(result: Result, work: Work, lab: Lab, assigned: Variant, roster: Roster) -> None:
    typed, student = work.variant, result.student
    name = " ".join(typed.student.split())[:_MOST_QUOTED]
    is_own = _is_own(typed, assigned, student, roster)
    findings = []
    if name_words(name) not in ((), name_words(student.name)):
        if not _is_own_name(name, student, roster):
            is_listed = roster.find(name)
            finding = (
                _("The notebook has another student's name: {name}.")
                if is_listed
                else _("The notebook has another name, which is not on the roster: {name}.")
            )
        else:
            finding = _("The name is typed differently from the roster: {name}.")
        findings.append(finding.format(name=name))
    if typed.is_demonstration:
        findings += [_("No name was typed in the notebook.")] if _size(work) else []
    elif typed.number != assigned.number:
        finding = (
            _("The notebook does not use variant {assigned} from the roster.")
            if typed.number is None
            else _("The notebook uses variant {typed}, which is not this student's.")
        )
        findings.append(finding.format(typed=typed.number, assigned=assigned.number))
    if not same_key(typed.course_key, assigned.course_key) and not typed.is_demonstration:
        findings.append(
            _("The notebook has another course key: “{key}”.").format(key=typed.course_key[:_MOST_QUOTED])
        )

    if _size(work) and not is_own:
        score = work.score(lab)
        outcome = _("It is marked on the student's own variant; on the one inside it would earn {points}.")
        findings.append(outcome.format(points=out_of(score.points, score.max_points)))
        result.notices.append(_("The notebook was not opened on your variant, but is marked on yours."))
    elif typed.seed == result.variant.seed != assigned.seed:
        findings.append(_("It is marked on the variant that the student really got."))
    if findings:
        result.flags.append(" ".join(findings))


def _differences(saved: Work, rerun: Work, lab: Lab) -> list[str]:
    """The titles of whatever the saved outputs and the re-run disagree on."""
    titles = [
        step.title
        for name, step in lab.asked.items()
        if not _agree(saved.answers.get(name), rerun.answers.get(name))
    ]
    if lab.function and not _agree(_outputs(saved), _outputs(rerun)):
        titles.append(lab.function.as_step.title)
    if saved.conclusion.split() != rerun.conclusion.split():
        titles.append(_("Conclusion"))
    return titles


def _agree(one: Any, other: Any) -> bool:
    """Equality, but for the last digits in which two machines differ."""
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_agree, one, other))
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-6)
    return bool(one == other)
