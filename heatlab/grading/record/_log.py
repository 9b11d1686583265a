"""The record on disk: one SQLite table that only ever grows, its lock and its backups.

An entry gives a value to a key of lab, kind, student and subject. The last entry of a key holds, and the
earlier ones are its history.
"""

import json
import re
import sqlite3
import time
import zlib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from heatlab._replacing import replace_file
from heatlab.errors import InputError
from heatlab.i18n import _

RECORD = "gradebook.sqlite"
BACKUPS = "backups"
BACKUPS_KEPT = 30
# In place of a lab's name, for what holds for all labs.
SEMESTER = ""

_FORMAT = 1
_BACKUP_EVERY_S = 3600
_PATIENCE_S = 120
_SCHEMA = f"""
CREATE TABLE entries (
    id INTEGER PRIMARY KEY, at REAL NOT NULL, source TEXT NOT NULL, lab TEXT NOT NULL, kind TEXT NOT NULL,
    student INTEGER NOT NULL, subject TEXT NOT NULL, value TEXT NOT NULL, checksum INTEGER NOT NULL
);
PRAGMA user_version = {_FORMAT};
"""


class Entry(NamedTuple):
    """``student`` is a number that the record gave, or 0. ``text`` is the value in JSON.

    ``source`` is what the entry came from: a file of marks, or the flag that a decision answers.
    """

    id: int
    at: float
    source: str
    lab: str
    kind: str
    student: int
    subject: str
    text: str

    @property
    def value(self) -> Any:
        return json.loads(self.text)

    @property
    def checksum(self) -> int:
        return zlib.crc32(f"{self.lab} {self.kind} {self.student} {self.subject} {self.text}".encode())


class Record:
    """A folder's entries, read whole and checked. What is put stays in memory until :meth:`save`."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.path = folder, folder / RECORD
        self.entries: list[Entry] = []
        self._latest: dict[tuple[str, str], dict[tuple[int, str], Entry]] = defaultdict(dict)
        self._last_of_lab: dict[str, Entry] = {}
        self.is_new = not self.path.exists()
        if self.is_new and _backups(folder):
            raise self._damaged(_("it is gone"))
        for entry in () if self.is_new else self._read():
            self._take(entry)
        self._saved = len(self.entries)

    def all(self, lab: str, kind: str) -> Mapping[tuple[int, str], Entry]:
        """The entries that hold, by student and subject, in the order in which their keys first came."""
        return self._latest.get((lab, kind), {})

    def get(self, lab: str, kind: str, student: int = 0, subject: str = "") -> Any:
        entry = self.all(lab, kind).get((student, subject))
        return entry and entry.value

    def put(
        self, lab: str, kind: str, value: Any, student: int = 0, subject: str = "", *, source: str = ""
    ) -> bool:
        """Give a key a value, and say whether that changed it. None takes a value away."""
        text, subject = _storable(json.dumps(value, ensure_ascii=False, default=float)), _storable(subject)
        last = self.all(lab, kind).get((student, subject))
        if text == (last.text if last else "null"):
            return False
        self._take(
            Entry(len(self.entries) + 1, time.time(), _storable(source), lab, kind, student, subject, text)
        )
        return True

    def stamp(self, lab: str) -> str:
        """Differs whenever anything about the lab does."""
        return repr(self._last_of_lab[lab][:2])

    @property
    def is_changed(self) -> bool:
        return len(self.entries) > self._saved

    def save(self) -> None:
        """Add what was put, in one transaction."""
        if not self.is_changed:
            return
        # A new record gets its name only when it is whole.
        path = self.folder / f".{RECORD}.part" if self.is_new else self.path
        for stale in (path, Path(f"{path}-journal"), Path(f"{self.path}-journal")) if self.is_new else ():
            stale.unlink(missing_ok=True)
        rows = [(*entry, entry.checksum) for entry in self.entries[self._saved :]]
        try:
            with closing(sqlite3.connect(path, timeout=_PATIENCE_S)) as connection:
                connection.executescript(_SCHEMA if self.is_new else "")
                with connection:
                    connection.executemany("INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", rows)
        except sqlite3.Error as error:
            raise _unusable(self.path, error) from None
        if self.is_new:
            path.replace(self.path)
        self._saved, self.is_new = len(self.entries), False

    @property
    def lacks_recent_backup(self) -> bool:
        """Marks given between gradings are worth a copy too."""
        dates = [path.stat().st_mtime for path in _backups(self.folder)[-1:]] or [self.entries[0].at]
        return time.time() - dates[0] > _BACKUP_EVERY_S

    def back_up(self) -> None:
        """Copy the record as it was last saved, and drop the oldest copies."""
        if self.is_new:
            return
        earlier = _backups(self.folder)
        count = int(earlier[-1].name.partition("-")[0]) + 1 if earlier else 1
        name = f"{count:04}-before-{time.strftime('%Y-%m-%d-%H%M')}.sqlite"
        replace_file(self.folder / BACKUPS / name, self.path.read_bytes())
        for path in earlier[: 1 - BACKUPS_KEPT]:
            with suppress(OSError):
                path.unlink()

    def _take(self, entry: Entry) -> None:
        self.entries.append(entry)
        self._latest[entry.lab, entry.kind][entry.student, entry.subject] = entry
        self._last_of_lab[entry.lab] = entry

    def _read(self) -> list[Entry]:
        try:
            with closing(sqlite3.connect(self.path, timeout=_PATIENCE_S)) as connection:
                if connection.execute("PRAGMA user_version").fetchone()[0] > _FORMAT:
                    message = _("{path} was written by a later release of heatlab. Update heatlab.")
                    raise InputError(message.format(path=self.path))
                verdict = connection.execute("PRAGMA quick_check").fetchone()[0]
                rows = connection.execute("SELECT * FROM entries ORDER BY id").fetchall()
        except (sqlite3.Error, UnicodeError) as error:
            cause = getattr(error, "sqlite_errorname", "")
            if re.search("BUSY|LOCKED|CANTOPEN|PERM|READONLY|FULL|IOERR", cause):
                raise _unusable(self.path, error) from None
            raise self._damaged(str(error)[:100]) from None
        if verdict != "ok" or not rows or len(rows[0]) != len(Entry._fields) + 1:
            raise self._damaged(_("its table is broken"))
        entries = [Entry._make(row[:-1]) for row in rows]
        for place, (entry, row) in enumerate(zip(entries, rows, strict=True), 1):
            if (entry.id, entry.checksum) != (place, row[-1]):
                raise self._damaged(_("entry {number} has been altered").format(number=place))
        return entries

    def _damaged(self, cause: str) -> InputError:
        fault = _("The record of marks {path} is damaged: {cause}. Nothing was changed.")
        if backups := _backups(self.folder):
            mend = _(
                "Move it elsewhere, put a copy of {backup} in its place under the name {name}, "
                "and repeat the last grading. "
                "Keep a copy of grades.csv first: it shows the marks given since."
            ).format(backup=backups[-1], name=RECORD)
        else:
            mend = _("Move it elsewhere and try again: the marks are then taken from the last reports.")
        return InputError(f"{fault.format(path=self.path, cause=cause)} {mend}")


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Have the folder to oneself. SQLite's lock works on every system, and ends with a killed process."""
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / ".lock"
    try:
        connection = sqlite3.connect(path, timeout=_PATIENCE_S, isolation_level=None)
    except sqlite3.Error as error:
        raise _unusable(path, error) from None
    with closing(connection):
        try:
            connection.executescript("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            raise _unusable(path, error) from None
        yield


def _unusable(path: Path, error: Exception) -> InputError:
    message = _(
        "Cannot use {path}: {reason}. The marks are as they were. Check that the disk has room and that "
        "no other program holds the file, and try again."
    )
    return InputError(message.format(path=path, reason=error))


def _backups(folder: Path) -> list[Path]:
    paths = (path for path in (folder / BACKUPS).glob("*.sqlite") if re.match(r"\d+-before-", path.name))
    return sorted(paths, key=lambda path: int(path.name.partition("-")[0]))


def _storable(text: str) -> str:
    """A notebook's JSON can hold half of a surrogate pair, which UTF-8 cannot."""
    return text.encode("utf-8", "replace").decode()
