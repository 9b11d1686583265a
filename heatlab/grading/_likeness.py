"""Two students' work that is alike beyond chance: the same numbers, or nearly the same conclusion.

A flag says what was seen and names the other student. Who took what from whom is not for a program to say.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import islice
from typing import Any

import numpy as np

from heatlab.course._blank_notebook import blank_notebook
from heatlab.course._definition import Lab
from heatlab.course._steps import ChoiceStep, Step
from heatlab.errors import InputError
from heatlab.grading._results import OTHER_VARIANT, Flag, Likeness, Result
from heatlab.grading.intake._notebook import text_of
from heatlab.i18n import LANGUAGES, _, using_language

_MOST_PARTNERS = 3
_ROUNDING = 0.005  # of three significant figures
_FEWEST_TELLING_STEPS = 3
_SHARE_OF_STEPS = 0.6

_STEM = 5
# Anybody writes "the water cools along the pipe"; only a longer run of words is quoted from the notebook.
_QUOTED_WORDS = 8
_FEWEST_PHRASES, _FEWEST_PHRASES_OF_A_PART = 7, 15
_SHARE_OF_BOTH, _SHARE_OF_THE_SHORTER = 0.6, 0.8
# A phrase that more students have than this is the class's own, such as an opening that was dictated.
_MOST_SHARERS, _MOST_SHARE_OF_CLASS = 5, 0.03

Phrase = tuple[str, ...]


def find_likenesses(lab: Lab, fresh: Sequence[Result], earlier: Sequence[Result]) -> Iterator[Likeness]:
    """Compare each fresh result with all the others. Both of a pair that is alike get a flag."""
    fresh = [each for each in fresh if each.score]
    everyone = [*fresh, *(each for each in earlier if each.score)]
    sentences = {
        "same_numbers": _("{one} and {other} have the same numbers, although their variants differ."),
        "same_conclusion": _("The conclusions of {one} and {other} are nearly the same."),
    }
    for (kind, sentence), find in zip(sentences.items(), (_same_numbers, _same_conclusions), strict=True):
        flagged: Counter[int] = Counter()
        for pair in find(lab, everyone, len(fresh)):
            for one, other in (pair, pair[::-1]):
                flagged[one] += 1
                if flagged[one] <= _MOST_PARTNERS:
                    text = sentence.format(one=everyone[one].student.name, other=everyone[other].student.name)
                    yield Likeness(everyone[one], everyone[other], Flag(text, kind))


def flag_numbers_of_the_absent(lab: Lab, results: Sequence[Result]) -> None:
    """Flag the answers that are right for a classmate who has no work among ``results`` to compare with."""
    absent = [each for each in results if not each.score]
    # Solving every variant takes time, which one slip carried through does not call for.
    doubtful = (
        each for each in results if each.score and list(each.score.verdicts.values()).count("wrong") > 1
    )
    suspects = [each for each in doubtful if _is_off(each) and OTHER_VARIANT not in each.alternatives]
    if not (absent and suspects):
        return
    steps = _numeric_steps(lab)
    keys = [lab.solution(each.variant) for each in absent]
    table = _table(keys, steps)
    for result in suspects:
        own = lab.solution(result.variant)
        for at, agreeing in islice(_alike(_table([_numbers(result)], steps)[0], table), _MOST_PARTNERS):
            if _tells(agreeing, steps, own, keys[at]):
                sentence = _("The numbers of {one} are those of the variant of {other}.")
                text = sentence.format(one=result.student.name, other=absent[at].student.name)
                result.flags.append(Flag(text, "classmates_numbers"))


def _work_together(one: Result, other: Result) -> bool:
    return one.student == other.student or other.student.name in one.evidence.get("team", ())


def _numeric_steps(lab: Lab) -> list[Step]:
    return [step for step in lab.asked.values() if not isinstance(step, ChoiceStep)]


def _numbers(result: Result) -> Mapping[str, float]:
    return result.evidence.get("numbers", {})


def _table(rows: Iterable[Mapping[str, Any]], steps: Sequence[Step]) -> Any:
    return np.array([[row.get(step.name, np.nan) for step in steps] for row in rows], dtype=float)


def _is_off(result: Result) -> bool:
    """Whether enough is wrong for the numbers to be somebody else's."""
    marks = result.score.marks.values() if result.score else ()
    return sum(mark.verdict in ("wrong", "follow_through") for mark in marks) >= _FEWEST_TELLING_STEPS


def _alike(row: Any, table: Any) -> Iterator[tuple[int, Any]]:
    """The rows of the table that share most numbers with ``row``, each with the steps that they share."""
    with np.errstate(all="ignore"):
        agreeing = np.abs(table - row) <= _ROUNDING * np.abs(row)
    # Made-up answers, such as a 1 in every cell, are alike without anybody's help.
    if len(set(row[np.isfinite(row)])) > _FEWEST_TELLING_STEPS:
        for at in np.flatnonzero(agreeing.sum(axis=1) >= _SHARE_OF_STEPS * len(row)):
            yield int(at), agreeing[at]


def _tells(agreeing: Any, steps: Sequence[Step], one: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    """Whether answers agree where the two variants' right results do not."""
    shared = (step for step, agrees in zip(steps, agreeing, strict=True) if agrees)
    apart = (abs(one[step.name] - other[step.name]) > _gap(step, one[step.name]) for step in shared)
    return sum(apart) >= _FEWEST_TELLING_STEPS


def _gap(step: Step, value: float) -> float:
    return 2 * max(step.tolerance * abs(value), step.margin)


def _same_numbers(lab: Lab, results: Sequence[Result], fresh_count: int) -> Iterator[tuple[int, int]]:
    steps = _numeric_steps(lab)
    table = _table(map(_numbers, results), steps)
    solution = cache(lab.solution)
    for first, one in enumerate(results[:fresh_count] if steps else ()):
        for second, agreeing in _alike(table[first], table):
            other = results[second]
            is_candidate = second > first and (_is_off(one) or _is_off(other))
            if is_candidate and not _work_together(one, other):
                with suppress(InputError):  # a lab that is known only from the record has no key
                    if _tells(agreeing, steps, solution(one.variant), solution(other.variant)):
                        yield first, second


def _words(text: str) -> list[str]:
    """Words cut down to their stems, and every number as one and the same word."""
    stems = re.findall(rf"([^\W\d_]{{1,{_STEM}}})[^\W\d_]*|\d[\d.,\s]*", text.casefold().replace("ё", "е"))
    return [stem or "0" for stem in stems]


def _phrases(text: str, length: int = 3) -> list[Phrase]:
    words = _words(text)
    return list(zip(*(words[start:] for start in range(length)), strict=False))


def _template(lab: Lab) -> set[Phrase]:
    """The phrases of the lab's own notebook and question, in every edition."""
    texts = []
    for language in LANGUAGES:
        with using_language(language), suppress(InputError):
            texts.append(_(lab.conclusion))
            texts += (text_of(cell["source"]) for cell in blank_notebook(lab, language)["cells"])
    return set(_phrases("\n".join(texts), _QUOTED_WORDS))


def _same_conclusions(lab: Lab, results: Sequence[Result], fresh_count: int) -> Iterator[tuple[int, int]]:
    if not any(each.conclusion for each in results[:fresh_count]):
        return
    phrases = [set(_phrases(each.conclusion)) for each in results]
    holders: dict[Phrase, list[int]] = defaultdict(list)
    for at, own in enumerate(phrases):
        for phrase in own:
            holders[phrase].append(at)
    # A team's members share one text, and count once.
    authors = [each.file if each.evidence.get("team") else at for at, each in enumerate(results)]
    most = max(_MOST_SHARERS, _MOST_SHARE_OF_CLASS * len(results))
    template = cache(partial(_template, lab))

    @cache
    def is_rare(phrase: Phrase) -> bool:
        return len({authors[at] for at in holders[phrase]}) <= most

    @cache
    def own_phrases(at: int, is_twin: bool) -> set[Phrase]:
        """Those with a word that is no part of a stock phrase: two stock sentences in a row make none."""
        ordered = _phrases(results[at].conclusion)
        runs = enumerate(_phrases(results[at].conclusion, _QUOTED_WORDS))
        covered = {index + word for index, run in runs if run in template() for word in range(_QUOTED_WORDS)}
        stock = (index for index, each in enumerate(ordered) if not (is_twin or is_rare(each)))
        covered |= {index + word for index in stock for word in range(3)}
        return {each for index, each in enumerate(ordered) if not {index, index + 1, index + 2} <= covered}

    for first, one in enumerate(results[:fresh_count]):
        shared = Counter(at for phrase in filter(is_rare, phrases[first]) for at in holders[phrase])
        twins = _twins(one, results)
        for second in sorted({*twins, *(at for at, count in shared.items() if count >= _FEWEST_PHRASES)}):
            if second > first and not _work_together(one, results[second]):
                pair = (own_phrases(at, second in twins) for at in (first, second))
                if _overlap(*pair):
                    yield first, second


def _twins(one: Result, results: Sequence[Result]) -> list[int]:
    """Those with the very same text and results in it, if too many for its phrases to be rare."""
    if len(re.findall(r"\d[\d.,]{2,}", one.conclusion)) < 2:
        return []
    twins = [at for at, other in enumerate(results) if other.conclusion == one.conclusion]
    return twins if _MOST_SHARERS < len(twins) <= len(results) / 2 else []


def _overlap(one: set[Phrase], other: set[Phrase]) -> bool:
    shared = len(one & other)
    if shared >= _FEWEST_PHRASES_OF_A_PART and shared >= _SHARE_OF_THE_SHORTER * min(len(one), len(other)):
        return True
    return shared >= _FEWEST_PHRASES and 2 * shared >= _SHARE_OF_BOTH * (len(one) + len(other))
