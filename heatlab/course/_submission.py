"""What a report is made from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from heatlab.course._observations import ObservationTable
from heatlab.course._score import Score
from heatlab.course._variants import Variant


@dataclass(frozen=True)
class Submission:
    """One student's work as it stands. It holds no right answer but those that the student gave.

    ``answers`` are in the steps' own units, and lack the steps that have none. ``title_page`` holds the
    ``university``, ``department``, ``group`` and ``instructor``, each "" if it was not given.
    """

    variant: Variant
    given: Mapping[str, Any]
    answers: Mapping[str, Any]
    score: Score
    function_source: str
    observations: Sequence[ObservationTable]
    title_page: Mapping[str, str]
