"""Lets the command line print and name files in Russian, whatever the machine's locale."""

import codecs
import io
import os
import sys
import unicodedata

_FALLBACK = "heatlab-plain-signs"
_NUMBER_SIGNS = str.maketrans({"−": "-", "\u202f": " ", "³": "3", "×": "x"})
_ALL_SIGNS = _NUMBER_SIGNS | str.maketrans({"≥": ">=", "≤": "<=", "→": "->", "′": "'", "…": "..."})


def _has_cyrillic(encoding: str) -> bool:
    return "я".encode(encoding, errors="ignore") != b""


def restart_if_file_names_lack_cyrillic() -> None:
    """Under an ASCII or Latin locale Python cannot name a folder after a student, except in its UTF-8 mode.

    That mode can only be chosen at start-up. Windows and macOS always name files in Unicode.
    """
    if not _has_cyrillic(sys.getfilesystemencoding()):
        command = [sys.executable, "-X", "utf8", "-m", "heatlab", *sys.argv[1:]]
        os.execve(sys.executable, command, {**os.environ, "PYTHONUTF8": "1"})


def plain_signs(text: str) -> str:
    """Numbers and units as any console shows them and any spreadsheet reads them."""
    return text.translate(_NUMBER_SIGNS)


def _nearest_ascii(error: UnicodeError) -> tuple[bytes, int]:
    """The nearest ASCII for signs that a code page lacks, so that "−34" is still read as a number."""
    assert isinstance(error, UnicodeEncodeError)
    text = unicodedata.normalize("NFKC", error.object[error.start : error.end]).translate(_ALL_SIGNS)
    return text.encode("ascii", errors="backslashreplace"), error.end


def prepare_streams() -> None:
    """Printing never fails: a legacy code page lacks signs such as "²", and some lack Cyrillic."""
    codecs.register_error(_FALLBACK, _nearest_ascii)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if _has_cyrillic(stream.encoding) else "utf-8"
            stream.reconfigure(encoding=encoding, errors=_FALLBACK)
