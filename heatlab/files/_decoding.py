"""The bytes of a person's file, and the text in them however it was saved."""

import codecs
import re
from pathlib import Path

from heatlab.errors import InputError
from heatlab.i18n import _

MEGABYTE = 2**20
MAX_MEGABYTES = 50

# UTF-32 comes first: its mark starts like that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_BYTES = 100_000


def read_bytes(source: str | Path | bytes, name: str = "") -> tuple[bytes, str]:
    """The content of a path or of an upload, and what to call it in messages."""
    if isinstance(source, str | Path):
        path = Path(source).expanduser()
        name = name or path.name or str(path)
        if path.is_dir():
            raise InputError(_("{path} is a folder. Name a file in it.").format(path=source))
        if not path.exists():
            raise InputError(_("There is no file {path}. Check its name and folder.").format(path=source))
        with path.open("rb") as file:
            source = file.read(MAX_MEGABYTES * MEGABYTE + 1)
    name = name or _("the uploaded file")
    if len(source) > MAX_MEGABYTES * MEGABYTE:
        message = _("{file} is larger than the limit of {limit} MB. Save the table alone in a new file.")
        raise InputError(message.format(file=name, limit=MAX_MEGABYTES))
    return bytes(source), name


def decode_text(content: bytes, name: str) -> tuple[str, str]:
    """The text of a file, without a byte-order mark, and the Python name of its encoding.

    >>> decode_text("Длина, м".encode("cp1251"), "pipes.csv")
    ('Длина, м', 'cp1251')
    """
    encoding = next((codec for mark, codec in _MARKS if content.startswith(mark)), None) or _guess(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        message = _(
            "{file}, line {line}: a character is damaged or in another encoding. "
            "Retype it and save the file as UTF-8."
        )
        raise InputError(message.format(file=name, line=line)) from None
    sample = text[:_SAMPLE_BYTES].rstrip("\0")
    if len(re.findall(r"[\x00-\x08\x0e-\x19]", sample)) > 2 + len(sample) / 50:
        raise InputError(_("{file} is not a text file. Check that it is the right one.").format(file=name))
    return text.lstrip("\ufeff"), encoding


def _guess(content: bytes) -> str:
    sample = content[:_SAMPLE_BYTES]
    # In UTF-16 every other byte of Latin text is 0, and of Cyrillic text 4.
    for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if high_bytes.count(0) + high_bytes.count(4) > 0.7 * len(high_bytes):
            return encoding
    as_utf8 = content.decode("utf-8", "replace")
    damaged = as_utf8.count("\ufffd")
    intact = len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) - damaged
    if damaged <= intact or damaged == content.count("\ufffd".encode()):
        return "utf-8"

    def letters_in_russian_words(encoding: str) -> int:
        words = re.findall(r"\b[А-яЁё]{2,}\b", sample.decode(encoding, "replace"))
        return sum(map(len, words))

    windows = letters_in_russian_words("cp1251")
    if letters_in_russian_words("cp866") > 2 + windows:  # Excel's "CSV (MS-DOS)"
        return "cp866"
    accented_latin = re.search(rb"[A-Za-z]{2}[\xc0-\xff]|[\xc0-\xff][A-Za-z]{2}|\d ?\xd7 ?\d", sample)
    return "cp1252" if accented_latin and not windows else "cp1251"
