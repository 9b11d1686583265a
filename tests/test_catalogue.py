"""The Russian catalogue is whole, current and safe to format."""

import io
import re
import string

import pytest
from babel.messages.mofile import read_mo

from heatlab import i18n
from tools import messages

CATALOGUE = messages.updated()
MESSAGES = [message for message in CATALOGUE if message.id]


def placeholders(text):
    try:
        named = {parts[1:] for parts in string.Formatter().parse(text) if parts[1] is not None}
    except ValueError:  # a LaTeX symbol
        named = set()
    return {parts for parts in named if re.fullmatch(r"[a-z_]\w{2,}", parts[0])}, set(
        re.findall(r"%\(\w+\)", text)
    )


def test_messages_are_found_inside_f_strings_too():
    assert CATALOGUE.get("Outdoors").locations


def test_no_translation_is_missing():
    assert [message.id for message in MESSAGES if not all(messages.forms(message.string))] == []


def test_translations_keep_their_placeholders():
    changed = [
        message.id
        for message in MESSAGES
        for form in messages.forms(message.string)
        if placeholders(form) != placeholders(messages.forms(message.id)[-1])
    ]
    assert changed == []


def test_the_compiled_catalogue_is_current():
    def entries(content):
        """Without the header, which names the version of Babel."""
        return {
            (entry.context, repr(entry.id)): entry.string
            for entry in read_mo(io.BytesIO(content))
            if entry.id
        }

    fresh = entries(messages.compiled(CATALOGUE))
    assert entries(messages.COMPILED.read_bytes()) == fresh, "run: python run.py messages"


@pytest.mark.parametrize(
    ("value", "unit", "text"),
    [(-0.4137, "°C", "−0,4137 °C"), (12.5, "W/(m²·K)", "12,5 Вт/(м²·К)"), (31250, "m", "31\u202f250 м")],
)
def test_russian_quantities(value, unit, text):
    with i18n.using_language("ru"):
        assert i18n.quantity(value, unit) == text


def test_an_unknown_language_is_refused():
    with pytest.raises(ValueError, match="Choose one of: en, ru"):
        i18n.set_language("de")
