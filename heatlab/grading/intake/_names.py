"""Whether two spellings can be the name of one person. Names are compared as their sorted words."""

import os
import re
import unicodedata
from collections.abc import Callable
from difflib import SequenceMatcher
from typing import TypeAlias

Words: TypeAlias = tuple[str, ...]

_MAX_WORDS = 8
_MAX_LETTERS = 300
_TYPO_LIKENESS = 0.75
_IN_LATIN = str.maketrans(
    {
        **dict(zip("абвгґдезиіїйклмнопрстуфыэє", "abvggdeziiiiklmnoprstufiee", strict=True)),
        **{"ж": "zh", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ю": "iu", "я": "ia"},
        **{"ь": "", "ъ": "", "y": "i", "j": "i", "x": "ks"},
    }
)
_LABEL = re.compile(
    r"(?:[^\W\d_]+-)*[^\W_]*\d[^\W_]*|\b(?:гр|группа|group|вар|вариант|variant)\b", re.IGNORECASE
)
_NOT_IN_FILE_NAMES = re.compile(r'[<>:"/\\|?*\x00-\x1f]')
_WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def shortened(one: Words, other: Words) -> bool:
    """Whether one is the other with words left out, such as the patronymic. Two words must remain.

    >>> shortened(("one", "student"), ("middle", "one", "student")), shortened(("one",), ("one", "student"))
    (True, False)
    """
    return min(len(one), len(other)) >= 2 and _paired(one, other, str.__eq__)


def abbreviated(one: Words, other: Words) -> bool:
    """Like :func:`shortened`, but all words save one may be initials."""
    return min(len(one), len(other)) >= 2 and _share_a_word(one, other) and _paired(one, other, _is_initial)


def resembles(one: Words, other: Words) -> bool:
    """Whether one could be the other mistyped, cut down to one word, or put in Latin letters.

    >>> resembles(("pervyy", "student"), ("первый", "студент")), resembles(("a", "two"), ("a", "one"))
    (True, False)
    """
    one, other = (tuple(word.translate(_IN_LATIN) for word in words) for words in (one, other))
    has_full_word = any(len(word) > 1 and _is_typo(word, match) for word in one for match in other)
    return has_full_word and _paired(one, other, lambda a, b: _is_initial(a, b) or _is_typo(a, b))


def in_latin(word: str) -> str:
    """A lower-case word in one of its Latin spellings, with no accents."""
    letters = unicodedata.normalize("NFKD", word.replace("ё", "е").translate(_IN_LATIN))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def without_labels(name: str) -> str:
    """A name without the group or the lab's number that students and Moodle put beside it.

    >>> without_labels("ТЭ-31-Студент Первый, гр. 2б")
    '-Студент Первый, . '
    """
    return _LABEL.sub("", name[:_MAX_LETTERS])


def file_name(name: str) -> str:
    """A name made fit for a file or folder on any system.

    >>> file_name("Student O./Two."), file_name("nul")
    ('Student O._Two', '_nul')
    """
    fit = _NOT_IN_FILE_NAMES.sub("_", name)[:100].strip(" .")
    try:
        os.fsencode(fit)
    except UnicodeEncodeError:  # the locale lacks these letters, so they go to the disk as UTF-8
        fit = os.fsdecode(fit.encode("utf-8", "replace"))
    return f"_{fit}" if not fit or _WINDOWS_DEVICES.fullmatch(fit) else fit


def typed_text(argument: str) -> str:
    """A command's argument, with the letters that the locale could not read taken as UTF-8."""
    return argument.encode("utf-8", "surrogateescape").decode("utf-8", "replace")


def _share_a_word(one: Words, other: Words) -> bool:
    return any(len(word) > 1 for word in set(one) & set(other))


def _is_initial(one: str, other: str) -> bool:
    short, long = sorted((one, other), key=len)
    return short == long or (len(short) == 1 and short.isalpha() and long.startswith(short))


def _is_typo(one: str, other: str) -> bool:
    if not (one.isalpha() and other.isalpha()):
        return one == other
    return SequenceMatcher(None, one[:50], other[:50]).ratio() >= _TYPO_LIKENESS


def _paired(one: Words, other: Words, agree: Callable[[str, str], bool]) -> bool:
    """Whether each word of the shorter name has a word of its own in the longer."""
    short, long = sorted((one, other), key=len)
    if len(long) > _MAX_WORDS:
        return False
    return not short or any(
        agree(short[0], word) and _paired(short[1:], long[:index] + long[index + 1 :], agree)
        for index, word in enumerate(long)
    )
