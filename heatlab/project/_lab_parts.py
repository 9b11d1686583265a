"""What the two graded projects share. It stands apart because defining either one solves its example."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Any

from heatlab.course._steps import Slip
from heatlab.project._calculation import Calculation


def with_slip(name: str, hint: str, **effect: Any) -> dict[str, Any]:
    """The marking that gives a step one known slip."""
    return {"slips": [Slip(name, hint, **effect)]}


class OfTheExample(Sequence[Any]):
    """Items taken from the example in the current language: a calculation words them as it is built."""

    def __init__(self, take: Callable[[Calculation], list[Any]], example: Callable[[], Calculation]) -> None:
        self._take, self._example = cache(take), example

    def __getitem__(self, index: Any) -> Any:
        return self._take(self._example())[index]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._take(self._example()))

    def __len__(self) -> int:
        return len(self._take(self._example()))
