"""One student's marks and flags, worked out in the grader's process from the raw values handed in."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from heatlab.course._answers import read_answer
from heatlab.course._definition import Lab
from heatlab.course._plain import MAX_TEXT, plain_text
from heatlab.course._records import MAX_CONCLUSION, Work, collect
from heatlab.course._score import Mark, Score
from heatlab.course._steps import ChoiceStep
from heatlab.course._variants import Variant
from heatlab.errors import InputError
from heatlab.grading._identity import Owner
from heatlab.grading._results import (
    OTHER_VARIANT,
    SAVED_OUTPUTS,
    Alternative,
    Flag,
    Result,
    first_few,
    out_of,
)
from heatlab.grading.intake._notebook import agree, outputs_of
from heatlab.grading.intake._roster import Roster, Student
from heatlab.i18n import _

_MOST_WORKS = 20
_FEWEST_CONCLUSION_WORDS = 5


def assess(
    result: Result,
    lab: Lab,
    roster: Roster,
    *,
    saved: list[Any],
    rerun: list[Any] | None,
    team: Sequence[Student] = (),
) -> None:
    """Fill in ``result``, which comes with the roster's variant, from the records of a notebook.

    The ``rerun`` is marked if there was one, and else what was ``saved``. A notebook that a ``team`` shares
    may be on the variant of any of its members.
    """
    owner = Owner(result.student, result.variant, roster, team)
    saved_works = _works(saved, lab)
    works = saved_works if rerun is None else _works(rerun, lab)
    marked, tried_on = _merged(works, lab, owner)
    shown, shown_on = _merged([] if rerun is None else saved_works, lab, owner)
    # A person reads the conclusion, so one that the re-run did not reach is as good as any.
    marked.conclusion = marked.conclusion or shown.conclusion
    result.score = _score(marked, tried_on, lab)
    result.variant, result.status = marked.variant, "graded"
    _keep_evidence(result, marked, saved_works, lab)
    for work in works:
        _flag_identity(result, work, lab, owner)
    if result.score.borrowed:
        sentence = _("The function calls heatlab's own solution instead of working the formula out.")
        result.tell_both(Flag(sentence, "package_function"))
    if not works and rerun is None:
        sentence = _("The notebook has no saved answers: it was not run before it was saved.")
        result.tell_both(Flag(sentence, "no_answers"))
    elif not works:
        result.tell_both(Flag(_("The notebook does not open this lab."), "no_answers"))
    if _size(shown) and (differing := _differences(shown, marked, lab)):
        flag = _("The saved outputs differ from the re-run ({steps}); they would earn {points}.")
        score = replace(_score(shown, shown_on, lab), conclusion=marked.conclusion)
        points = out_of(score.points, score.max_points)
        result.tell_both(Flag(flag.format(steps=first_few(differing), points=points), SAVED_OUTPUTS))
        result.alternatives[SAVED_OUTPUTS] = Alternative(shown.variant, score)


def find_conclusion(result: Result, added_text: str) -> None:
    """Many write their conclusion in a text cell. If none was handed in, show the instructor that text."""
    if result.score and not result.conclusion and len(added_text.split()) >= _FEWEST_CONCLUSION_WORDS:
        result.score = replace(result.score, conclusion=plain_text(added_text, MAX_CONCLUSION))
        for kind, (variant, score) in result.alternatives.items():
            result.alternatives[kind] = Alternative(variant, replace(score, conclusion=result.conclusion))
        sentence = _("The conclusion was taken from a text cell, as lab.conclude was left empty.")
        result.tell_both(Flag(sentence, "conclusion_in_text"))


def _keep_evidence(result: Result, work: Work, saved: list[Work], lab: Lab) -> None:
    answers = {name: value for name, value in work.answers.items() if name in lab.asked}
    numbers = {}
    for name, value in answers.items():
        if not isinstance(lab.asked[name], ChoiceStep):
            with suppress(InputError):
                numbers[name] = read_answer(lab.asked[name], value)
    result.evidence.update(answers=answers, numbers=numbers)
    if error := (work.trial or {}).get("error"):
        result.evidence["function_error"] = plain_text(str(error), MAX_TEXT)
    # Observations come from pressing buttons, so only the saved outputs have them.
    observed = [each for each in saved if each.observations]
    if observed:
        own = (each for each in observed if each.variant.seed == work.variant.seed)
        result.evidence["observations"] = next(own, observed[-1]).observations


def _works(records: Iterable[Any], lab: Lab) -> list[Work]:
    works = [work for work in collect(records) if work.lab == lab.name]
    return sorted(works, key=_size)[-_MOST_WORKS:]


def _size(work: Work) -> int:
    tried = work.trial and (work.trial.get("error") or outputs_of(work))
    return len(work.answers) + bool(tried) + bool(work.conclusion)


def _merged(works: list[Work], lab: Lab, owner: Owner) -> tuple[Work, Variant]:
    """All answers as one work on the student's own variant, and the variant the function was tried on."""
    own = [work for work in works if _size(work) and owner.has(work.variant)]
    merged = Work(lab.name, own[-1].variant if own else owner.assigned)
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


def _flag_identity(result: Result, work: Work, lab: Lab, owner: Owner) -> None:
    typed, kind = work.variant, "identity"
    findings = list(owner.findings(typed, has_work=bool(_size(work))))
    if _size(work) and not owner.has(typed):
        score = work.score(lab)
        outcome = _("It is marked on the student's own variant; on the one inside it would earn {points}.")
        findings.append(outcome.format(points=out_of(score.points, score.max_points)))
        if _offer_variant(result, Alternative(typed, score), owner.cause(typed)):
            kind = OTHER_VARIANT
    elif findings and typed.seed == result.variant.seed != owner.assigned.seed:
        findings.append(_("It is marked on the variant that the student really got."))
    if findings:
        result.flags.append(Flag(" ".join(findings), kind))


def _offer_variant(result: Result, other: Alternative, cause: str) -> bool:
    """Let the instructor accept the variant inside, unless the student's own explains the answers better."""
    own = result.score
    assert own is not None
    if other.score.points < own.points:
        return False
    outcome = _(
        "It is marked on your own numbers. On the ones that it showed it would earn {points}; "
        "your instructor can accept them."
    )
    notice = f"{cause} {outcome.format(points=out_of(other.score.points, other.score.max_points))}"
    # Works come in order of size, so the fullest is the one that stays.
    result.notices = [each for each in result.notices if getattr(each, "kind", "") != OTHER_VARIANT]
    result.notices.append(Flag(notice, OTHER_VARIANT))
    result.alternatives[OTHER_VARIANT] = other._replace(score=replace(other.score, conclusion=own.conclusion))
    marks = {name: _rediagnosed(mark, other.score.marks[name]) for name, mark in own.marks.items()}
    result.score = replace(own, marks=marks)
    return True


def _rediagnosed(mark: Mark, inside: Mark) -> Mark:
    """A slip is looked for on the numbers that the student worked with: on others it is found by chance."""
    if mark.verdict in ("correct", "missing") or inside.verdict == "missing":
        return mark
    if inside.verdict == "correct":
        return replace(mark, hint=_("Right for the numbers that your notebook showed."), slip="")
    if mark.verdict != "wrong":
        return mark
    # The hint of a follow-through says that points were given, and here none are.
    return replace(mark, hint=inside.hint if inside.verdict == "wrong" else "", slip=inside.slip)


def _differences(saved: Work, rerun: Work, lab: Lab) -> list[str]:
    """The titles of whatever the saved outputs and the re-run disagree on."""
    titles = [
        step.title
        for name, step in lab.asked.items()
        if not agree(saved.answers.get(name), rerun.answers.get(name))
    ]
    if lab.function and not agree(outputs_of(saved), outputs_of(rerun)):
        titles.append(lab.function.as_step.title)
    if saved.conclusion.split() != rerun.conclusion.split():
        titles.append(_("Conclusion"))
    return titles
