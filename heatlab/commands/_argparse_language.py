"""Makes argparse's own words follow heatlab's language. Python ships no catalogue for them."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager

from heatlab.i18n import N_, _

# Those that a user can meet, spelt as argparse spells them, so that they get into the catalogue.
_TEXTS = (
    N_("usage: "),
    N_("options"),
    N_("positional arguments"),
    N_("show this help message and exit"),
    N_("%(prog)s: error: %(message)s\n"),
    N_("argument %(argument_name)s: %(message)s"),
    N_("ambiguous option: %(option)s could match %(matches)s"),
    N_("expected one argument"),
    N_("invalid %(type)s value: %(value)r"),
    N_("invalid choice: %(value)r (choose from %(choices)s)"),
    N_("the following arguments are required: %s"),
    N_("unrecognized arguments: %s"),
)


@contextmanager
def translated_argparse() -> Iterator[None]:
    names = vars(argparse)
    original = names["_"]
    names["_"] = lambda text: _(text) if text in _TEXTS else original(text)
    try:
        yield
    finally:
        names["_"] = original
