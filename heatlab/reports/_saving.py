"""Saving a report so that nobody's edits are lost.

A report carries the digest of its own parts among its properties. Any program that saves it changes them.
"""

import hashlib
import io
import itertools
import re
import zipfile
import zlib
from pathlib import Path

from heatlab._replacing import replace_file
from heatlab._system_errors import system_reason
from heatlab.errors import InputError
from heatlab.i18n import _

_PROPERTIES, _END = "docProps/core.xml", b"</cp:coreProperties>"
_SEAL = re.compile(rb"<dc:identifier>heatlab:(\w+)</dc:identifier>")


def save_report(path: Path, content: bytes) -> Path:
    """Write a .docx file, or "name (2).docx" beside one that has been edited. Returns where it went."""
    names = itertools.chain([path], (path.with_stem(f"{path.stem} ({n})") for n in itertools.count(2)))
    target = path
    try:
        for target in names:
            if not target.exists():
                break
            if _has_lock_file(target):
                raise PermissionError
            if target.is_file() and _is_untouched(target.read_bytes()):
                break
        replace_file(target, _sealed(content))
    except OSError as error:
        if isinstance(error, PermissionError) and target.is_file():
            message = _("{name} is open in Word or another program. Close it, and run this again.")
            raise InputError(message.format(name=target.name)) from error
        message = _("The report cannot be written to {path} ({reason}). Choose another name or folder.")
        raise InputError(message.format(path=target, reason=system_reason(error))) from error
    return target


def _has_lock_file(path: Path) -> bool:
    """Only Windows locks an open file. Word's marker drops up to two letters of a long name."""
    markers = (*(f"~${path.name[dropped:]}" for dropped in range(3)), f".~lock.{path.name}#")
    return any(path.with_name(marker).exists() for marker in markers)


def _parts(content: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _digest(parts: dict[str, bytes]) -> bytes:
    digests = (hashlib.sha256(name.encode() + b"\0" + part).digest() for name, part in sorted(parts.items()))
    return hashlib.sha256(b"".join(digests)).hexdigest().encode()


def _sealed(content: bytes) -> bytes:
    parts = _parts(content)
    seal = b"<dc:identifier>heatlab:%s</dc:identifier>" % _digest(parts)
    parts[_PROPERTIES] = parts[_PROPERTIES].replace(_END, seal + _END)
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return file.getvalue()


def _is_untouched(content: bytes) -> bool:
    try:
        parts = _parts(content)
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, RuntimeError):
        return False
    seal = _SEAL.search(parts.get(_PROPERTIES, b""))
    return seal is not None and seal[1] == _digest({**parts, _PROPERTIES: _SEAL.sub(b"", parts[_PROPERTIES])})
