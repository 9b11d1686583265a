"""Showing a card: in a notebook with its record beside it, elsewhere as text."""

import sys

from heatlab._notebook_file import running_shell
from heatlab.course._cards import Card
from heatlab.course._records import MIME_TYPE, Record


def in_notebook() -> bool:
    return running_shell() is not None


def with_record(card: Card, record: Record | None) -> Card:
    return {**card, MIME_TYPE: record} if record else card


def show(card: Card, record: Record | None = None, *, place: str | None = None) -> None:
    """A card shown at a named ``place`` can be replaced later, by :func:`show_again`."""
    if in_notebook():
        from IPython.display import display

        display(with_record(card, record), raw=True, display_id=place)
    elif card["text/plain"]:
        # A Windows console or pipe may lack the signs and Greek letters.
        encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
        print(card["text/plain"].encode(encoding, "replace").decode(encoding))


def show_again(card: Card, record: Record | None = None, *, place: str) -> None:
    if in_notebook():
        from IPython.display import update_display

        update_display(with_record(card, record), raw=True, display_id=place)
