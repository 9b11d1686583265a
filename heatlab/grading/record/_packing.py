"""Results and labs as plain JSON. A stored mark keeps its points, whatever becomes of the lab's steps."""

import base64
import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from heatlab._replacing import replace_file
from heatlab.course._definition import Lab
from heatlab.course._score import Mark, Score
from heatlab.course._steps import Step
from heatlab.course._variants import Variant
from heatlab.grading._results import Alternative, Flag, Result, graded_steps, kind_of
from heatlab.grading.intake._roster import Student
from heatlab.i18n import _

_PICTURES = "pictures"
_AS_THEY_ARE = ("status", "file", "moodle_id", "digest", "formulas", "evidence")
_SENTENCES = ("flags", "notices", "errors")


def digest_of(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:20]


def text_key(result: Result) -> str:
    """What a mark for this conclusion is kept under. Other spacing makes no new text."""
    return digest_of(result.conclusion.split())


def outline_of(lab: Lab) -> dict[str, Any]:
    """What the reports need of a lab, so that they can be written without its file."""
    return {
        "title": lab.title,
        "steps": [[step.name, step.title, step.points] for step in graded_steps(lab)],
        "conclusion": lab.conclusion,
        "conclusion_points": lab.conclusion_points,
    }


def stand_in(name: str, outline: Mapping[str, Any]) -> Lab:
    """A lab that can be shown and totalled, but works nothing out."""
    rest = {**outline, "steps": [stand_in_step(*step) for step in outline["steps"]]}
    return Lab(name=name, givens=(), draw=lambda _dice: {}, example={"": None}, **rest)


def stand_in_step(name: str, title: str, points: float) -> Step:
    return Step(name, title, compute=lambda _known: None, points=points)


def pack(result: Result) -> dict[str, Any]:
    return {
        **{name: getattr(result, name) for name in _AS_THEY_ARE},
        **{name: [[kind_of(text), text] for text in getattr(result, name)] for name in _SENTENCES},
        **_pack_marking(result.variant, result.score),
        "alternatives": {kind: _pack_marking(*other) for kind, other in result.alternatives.items()},
    }


def _pack_marking(variant: Variant, score: Score | None) -> dict[str, Any]:
    packed: dict[str, Any] = {"variant": [variant.student, variant.number, variant.course_key]}
    if score:
        packed |= {"borrowed": score.borrowed, "conclusion": score.conclusion}
        packed["marks"] = [
            [mark.step.name, mark.step.points, mark.verdict, mark.answer, mark.hint, mark.slip]
            for mark in score.all_marks
        ]
    return packed


class Unpacker:
    """Makes results of one lab from what :func:`pack` gave. ``titles`` names steps that the lab has lost."""

    def __init__(self, lab: Lab, titles: Mapping[str, str]) -> None:
        self._steps = {step.name: step for step in graded_steps(lab)}
        self._function, self._titles = lab.function.name if lab.function else "", titles

    def result(self, packed: Mapping[str, Any], student: Student) -> Result:
        result = Result(student, Variant(*packed["variant"]), **{name: packed[name] for name in _AS_THEY_ARE})
        result.score = self._score(packed) if "marks" in packed else None
        for name in _SENTENCES:
            setattr(result, name, [Flag(text, kind) for kind, text in packed[name]])
        for kind, other in packed["alternatives"].items():
            result.alternatives[kind] = Alternative(Variant(*other["variant"]), self._score(other))
        return result

    def _score(self, packed: Mapping[str, Any]) -> Score:
        marks = {row[0]: self._mark(row) for row in packed["marks"]}
        function = marks.pop(self._function, None)
        return Score(marks, function, packed["borrowed"], packed["conclusion"])

    def _mark(self, row: Sequence[Any]) -> Mark:
        name, points, verdict, answer, hint, slip = row
        step = self._steps.get(name) or stand_in_step(name, self._titles.get(name, name), points)
        return Mark(
            step if step.points == points else replace(step, points=points), verdict, answer, _(hint), slip
        )


def put_pictures_aside(result: Result, folder: Path) -> None:
    """Move the observations' pictures to files. They earn nothing, and would swell every backup."""
    observations = result.evidence.get("observations")
    if not observations:
        return
    paths, tables = [], observations["tables"]
    for text in filter(None, (table[part] for table in tables for part in ("plot", "picture"))):
        paths.append(f"{_PICTURES}/{digest_of(text)}.png")
        if not (folder / paths[-1]).exists():
            replace_file(folder / paths[-1], base64.b64decode(text))
    bare = {
        "stamp": observations["stamp"],
        "tables": [{**each, "plot": "", "picture": ""} for each in tables],
    }
    result.evidence = {**result.evidence, "observations": bare, "pictures": paths}
