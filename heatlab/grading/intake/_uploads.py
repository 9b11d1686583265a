"""The files that students handed in, found in a folder or a zip.

Nothing is ever unpacked to disk: an entry's name is only a label, so no entry can leave a folder.
"""

import io
import os
import re
import stat
import struct
import time
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from heatlab.errors import InputError
from heatlab.files._decoding import MEGABYTE
from heatlab.grading.intake._platforms import sender_of
from heatlab.i18n import _, number

MAX_NOTEBOOK_MB = 20
MAX_INNER_ZIP_MB = 100
MAX_ARCHIVE_MB = 2048
MAX_FILES = 20_000

_HEAD_BYTES = 200
_LITTER = re.compile(r"(^|/)(\.(?!\.?/)|__MACOSX/|__pycache__/|(Thumbs\.db|desktop\.ini)$)")
_NOTEBOOK_START = re.compile(rb'(\xef\xbb\xbf)?\s*\{\s*"(cells|metadata|nbformat)"')
_OTHER_ARCHIVES = (".rar", ".7z", ".tar", ".tar.gz", ".tgz")
_HAS_UTF8_NAME = 0x800
_UNICODE_PATH_FIELD = 0x7075
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, RuntimeError, ValueError, OSError)

_Opener = Callable[[], AbstractContextManager[zipfile.ZipFile]]


@dataclass(frozen=True)
class Upload:
    """One file. ``label`` is its path among the submissions; ``fault`` says why it cannot be read.

    ``head`` is its first bytes, if they have been read already. A file in a student's own zip, ``archive``,
    has that zip's date as ``modified``, and as ``packed`` the date on the student's clock.
    """

    label: str
    modified: float
    size: int
    read_start: Callable[[int], bytes]
    fault: str = ""
    head: bytes | None = None
    archive: str = ""
    packed: float = 0

    def is_notebook(self) -> bool:
        """Whether it is or may hold one. Browsers change endings, so the file's start is looked at too."""
        if self.fault or self.label.lower().endswith((".ipynb", *_OTHER_ARCHIVES)):
            return True
        try:
            return bool(
                _NOTEBOOK_START.match(self.read_start(_HEAD_BYTES) if self.head is None else self.head)
            )
        except _ZIP_FAULTS:
            return False

    def read(self, limit_mb: int = MAX_NOTEBOOK_MB) -> bytes:
        """The content, or an InputError that says why not."""
        if self.fault:
            raise InputError(self.fault)
        if self.label.lower().endswith(_OTHER_ARCHIVES):
            raise InputError(_("Only zip archives are opened. This one has to be unpacked first."))
        if self.size > limit_mb * MEGABYTE:
            raise InputError(_("The file is larger than the limit of {limit} MB.").format(limit=limit_mb))
        try:
            return self.read_start(self.size + 1)
        except _ZIP_FAULTS:
            message = _("The file cannot be opened: it is damaged, locked or has a password.")
            raise InputError(message) from None


@contextmanager
def find_uploads(source: Path, *, skip: Path | None = None) -> Iterator[list[Upload]]:
    """The files in a folder or zip and in the zips inside it, less those under ``skip``."""
    if not source.exists():
        raise InputError(_("There is no folder or file {path}. Check its name.").format(path=source))
    if source.is_dir():
        yield _limited(_in_folder(source, skip), source.name)
    elif source.suffix.lower() == ".ipynb":
        yield [_on_disk(source, source.name)]
    else:
        with _open_zip(source, source.name) as archive:
            yield _limited(_in_zip(lambda: nullcontext(archive), "", depth=1), source.name)


def _limited(uploads: Iterator[Upload], name: str) -> list[Upload]:
    found = []
    for upload in uploads:
        found.append(upload)
        if len(found) > MAX_FILES:
            raise _too_many_files(name)
    return sorted(found, key=lambda upload: upload.label)


def _too_many_files(name: str) -> InputError:
    message = _("{name} holds more than the limit of {limit} files. Give the submissions alone.")
    return InputError(message.format(name=name, limit=number(MAX_FILES)))


def _in_folder(root: Path, skip: Path | None) -> Iterator[Upload]:
    skipped = skip.resolve() if skip else None
    unlisted: list[OSError] = []
    for parent, folders, files in os.walk(root, onerror=unlisted.append):
        folders[:] = [
            name
            for name in folders
            if not _LITTER.match(f"{name}/") and Path(os.path.realpath(Path(parent, name))) != skipped
        ]
        names = (*files, *(name for name in folders if _is_link(Path(parent, name))))
        for path in (Path(parent, name) for name in names if not _LITTER.match(name)):
            yield from _at_path(path, path.relative_to(root).as_posix())
    for error in unlisted:
        if Path(error.filename) == root:
            raise error
        yield _unreadable(Path(error.filename).relative_to(root).as_posix())


def _is_link(path: Path) -> bool:
    with suppress(OSError):
        return path.is_symlink()
    return False


def _at_path(path: Path, label: str) -> Iterator[Upload]:
    try:
        upload, is_plain = _on_disk(path, label), stat.S_ISREG(path.lstat().st_mode)
    except OSError:
        yield _unreadable(label)
        return
    if not is_plain:
        yield replace(
            upload, size=0, fault=_("This is a link or a device, not a file, and was not followed.")
        )
    elif path.suffix.lower() == ".zip":
        yield from _in_inner_zip(upload, partial(_open_zip, path, upload.label), depth=1)
    else:
        yield upload


def _unreadable(label: str) -> Upload:
    fault = _("This file or folder cannot be opened: access is denied, or its path is too long.")
    return Upload(_tidy(label), 0, 0, lambda _count: b"", fault)


def _tidy(label: str) -> str:
    if re.search("[\udc80-\udcff]", label):  # unpacked with its Windows names left as raw bytes
        label = "/".join(_decoded(os.fsencode(part)) for part in label.split("/"))
    return unicodedata.normalize("NFC", label)


def _on_disk(path: Path, label: str) -> Upload:
    def read_start(count: int) -> bytes:
        with path.open("rb") as file:
            return file.read(count)

    status = path.stat() if path.exists() else path.lstat()
    return Upload(_tidy(label), status.st_mtime, status.st_size, read_start)


def _open_zip(source: Path | Upload, name: str) -> zipfile.ZipFile:
    too_large = _("{name} is over the limit of {limit} MB, packed or unpacked. Take out the large files.")
    too_large = too_large.format(name=name, limit=MAX_ARCHIVE_MB)
    if isinstance(source, Path) and source.stat().st_size > MAX_ARCHIVE_MB * MEGABYTE:
        raise InputError(too_large)
    content = source if isinstance(source, Path) else io.BytesIO(source.read(MAX_INNER_ZIP_MB))
    try:
        archive = zipfile.ZipFile(content)
    except PermissionError:
        raise
    except _ZIP_FAULTS:
        message = _(
            "{name} is not a zip, or is damaged. Download it again, or unpack it and give the folder."
        )
        raise InputError(message.format(name=name)) from None
    entries = archive.infolist()
    if len(entries) > MAX_FILES or sum(entry.file_size for entry in entries) > MAX_ARCHIVE_MB * MEGABYTE:
        archive.close()
        raise _too_many_files(name) if len(entries) > MAX_FILES else InputError(too_large)
    return archive


def _in_zip(opener: _Opener, prefix: str, *, depth: int) -> Iterator[Upload]:
    def read_start(entry: zipfile.ZipInfo, count: int) -> bytes:
        with opener() as archive:
            return _read_entry(archive, entry, count)

    # Opening a student's zip means unpacking it, which must not be done anew for each of its files.
    with opener() as archive:
        heads = {entry: _head(archive, entry) for entry in archive.infolist()}
    for entry, head in heads.items():
        name = unicodedata.normalize("NFC", _entry_name(entry)).replace("\\", "/")
        if name.endswith("/") or _LITTER.search(name):
            continue
        reader = partial(read_start, entry)
        upload = Upload(prefix + name, _entry_time(entry), entry.file_size, reader, head=head)
        if name.lower().endswith(".zip") and depth < 2:
            yield from _in_inner_zip(upload, partial(_open_zip, upload, upload.label), depth=depth + 1)
        else:
            yield upload


def _read_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, count: int) -> bytes:
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile  # the other methods unpack without a bound
    with archive.open(entry) as file:
        return file.read(count)


def _head(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    try:
        return _read_entry(archive, entry, _HEAD_BYTES)
    except _ZIP_FAULTS:
        return b""


def _in_inner_zip(upload: Upload, opener: _Opener, *, depth: int) -> Iterator[Upload]:
    """A zip among the submissions. If it is bad, that is one student's trouble and not the class's."""
    try:
        for inner in _in_zip(opener, f"{upload.label}/", depth=depth):
            is_download = sender_of(inner.label) and not sender_of(upload.label)
            if is_download or inner.archive:
                yield inner
            else:
                yield replace(inner, modified=upload.modified, archive=upload.label, packed=inner.modified)
    except (InputError, OSError) as fault:
        yield Upload(upload.label, upload.modified, 0, upload.read_start, str(fault))


def _entry_time(entry: zipfile.ZipInfo) -> float:
    try:
        return time.mktime((*entry.date_time, 0, 0, -1))
    except (OverflowError, ValueError):
        return 0


def _entry_name(entry: zipfile.ZipInfo) -> str:
    if entry.flag_bits & _HAS_UTF8_NAME:
        return entry.orig_filename
    extra = entry.extra
    while len(extra) >= 4:
        kind, size = struct.unpack("<HH", extra[:4])
        if kind == _UNICODE_PATH_FIELD:  # a version byte and a checksum, then the name
            return extra[9 : 4 + size].decode("utf-8", "replace")
        extra = extra[4 + size :]
    return _decoded(entry.orig_filename.encode("cp437"))


def _decoded(name: bytes) -> str:
    """A name in an encoding that is not stated: UTF-8 from macOS, a Cyrillic code page from Windows.

    >>> _decoded("Студент Первый".encode("cp866")), _decoded("Студент Первый".encode("cp1251"))
    ('Студент Первый', 'Студент Первый')
    """
    with suppress(UnicodeDecodeError):
        return name.decode("utf-8")
    readings = [name.decode(encoding, "replace") for encoding in ("cp866", "cp1251")]
    return max(readings, key=lambda text: len(re.findall("[А-яЁёІіЇїЄє]", text)))
