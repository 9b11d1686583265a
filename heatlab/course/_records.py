"""The record that each call in a lab leaves: who, which lab, and the raw values handed in. Never a score.

A record is a JSON object, saved in the cell's output under :data:`MIME_TYPE` and passed at once to the hook::

    {"version": 1, "lab": "lab2", "student": "…", "variant": null, "course_key": "",
     "answers": {"reynolds": 98900}, "function": {"outputs": […], "error": "", "borrowed": false},
     "conclusion": "…", "observations": {…}}

The last four keys are each optional. Observations come from presses of a button, so only saved outputs have
them; :mod:`heatlab.course._observations` gives their form.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from heatlab._notebook_file import RECORD_TYPE
from heatlab.course._answers import is_blank
from heatlab.course._definition import Lab
from heatlab.course._marking import mark
from heatlab.course._observations import checked_observations
from heatlab.course._plain import plain_text, plain_value
from heatlab.course._score import Score
from heatlab.course._variants import Variant
from heatlab.errors import InputError

MIME_TYPE = RECORD_TYPE
VERSION = 1
MAX_CONCLUSION = 20_000

Record: TypeAlias = dict[str, Any]

_hook: Callable[[Record], None] | None = None


def set_hook(hook: Callable[[Record], None] | None) -> None:
    """Have every record passed to ``hook`` as soon as it is made; None stops that."""
    global _hook
    _hook = hook


def emit(lab: str, variant: Variant, **content: Any) -> Record:
    """Make a record and pass it to the hook."""
    identity = {"student": variant.student, "variant": variant.number, "course_key": variant.course_key}
    record = {"version": VERSION, "lab": lab, **identity, **content}
    if _hook:
        _hook(record)
    return record


@dataclass
class Work:
    """All that was handed in for one lab under one variant. ``lab`` is the student's word: never load it."""

    lab: str
    variant: Variant
    answers: dict[str, Any] = field(default_factory=dict)
    trial: dict[str, Any] | None = None
    conclusion: str = ""
    observations: dict[str, Any] = field(default_factory=dict)

    def add(self, record: Mapping[str, Any]) -> None:
        """Take in a record. A later value replaces an earlier one, but a blank erases nothing."""
        answers, trial, conclusion = (record.get(key) for key in ("answers", "function", "conclusion"))
        if isinstance(answers, dict):
            plain = {name: plain_value(value) for name, value in answers.items()}
            self.answers.update({name: value for name, value in plain.items() if not is_blank(value)})
        if isinstance(trial, dict) and (self.trial is None or _is_attempt(trial)):
            self.trial = trial
        if isinstance(conclusion, str) and not is_blank(conclusion):
            self.conclusion = plain_text(conclusion.strip(), MAX_CONCLUSION)
        observations = checked_observations(record.get("observations"))
        if observations and observations["stamp"] >= self.observations.get("stamp", 0):
            self.observations = observations

    def score(self, lab: Lab, variant: Variant | None = None) -> Score:
        """The marks on the variant that the work was done on, or on another one."""
        return mark(lab, variant or self.variant, self.answers, self.trial, self.conclusion)


def _is_attempt(trial: Mapping[str, Any]) -> bool:
    outputs = trial.get("outputs")
    return bool(trial.get("error")) or (isinstance(outputs, list) and any(o is not None for o in outputs))


def collect(records: Iterable[Any]) -> list[Work]:
    """Merge records into one Work for each lab and variant, in order of first appearance.

    Whatever is not a record of a known version is passed over.
    """
    works: dict[tuple[str, str], Work] = {}
    for record in records:
        if not (isinstance(record, dict) and record.get("version") == VERSION):
            continue
        try:
            variant = Variant(record["student"], record["variant"], record["course_key"])
            lab = str(record["lab"])
        except (KeyError, InputError):
            continue
        works.setdefault((lab, variant.seed), Work(lab, variant)).add(record)
    return list(works.values())
