"""Tells a file that heatlab copied, at most run since, from one with a student's work in it."""

import hashlib
import json
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import NamedTuple

from heatlab._notebook_file import cells_of, read_json, shown_records
from heatlab._replacing import replace_file
from heatlab._resources import PACKAGE
from heatlab.saved_notebooks import kept_records

MANIFEST = ".heatlab-workbook.json"
# Release 0.1 wrote no manifest. This is the version of each file that it shipped, by its path in a checkout.
RELEASE_0_1 = PACKAGE / "_workbook_0_1.json"


class Version(NamedTuple):
    """Hashes of what a student can edit in a file, and of all of it."""

    content: str
    whole: str


def _hash(content: bytes) -> str:
    # git on Windows may have changed the line ends
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()[:20]


def version_of(file: Path) -> Version:
    """Running a notebook changes its outputs, ids and metadata, and Shift+Enter adds an empty last cell."""
    whole = _hash(file.read_bytes())
    if file.suffix != ".ipynb":
        return Version(whole, whole)
    notebook = read_json(file)
    cells = [(kind, text.replace("\r\n", "\n")) for _id, kind, text in cells_of(notebook) if text.strip()]
    return Version(_hash(json.dumps(cells).encode()), whole)


def versions_in(file: Path) -> dict[str, Version]:
    """A damaged entry is as good as none."""
    entries = read_json(file).items()
    return {
        name: Version(*map(str, pair)) for name, pair in entries if isinstance(pair, list) and len(pair) == 2
    }


def _own_content(file: Path) -> str | None:
    """None if the file must stay whatever its cells are."""
    if file.is_symlink() or not file.is_file():
        return None
    notebook = read_json(file) if file.suffix == ".ipynb" else {}
    # Observations are recorded with a button, so they are work that no cell shows.
    if any(record.get("observations") for record in (*kept_records(notebook), *shown_records(notebook))):
        return None
    return version_of(file).content


def copy_file(source: Path, target: Path) -> None:
    """Whole or not at all: half a file left by an interruption would pass for the student's own."""
    replace_file(target, source.read_bytes())


class Manifest:
    """The version of each file that a folder was last given, in place or beside an edited one."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._versions = versions_in(folder / MANIFEST)

    def given(self, target: Path) -> Version | None:
        return self._versions.get(target.relative_to(self._folder).as_posix())

    def note(self, given: dict[Path, Version]) -> None:
        if given:
            self._versions |= {
                path.relative_to(self._folder).as_posix(): each for path, each in given.items()
            }
            text = json.dumps(self._versions, sort_keys=True)
            replace_file(self._folder / MANIFEST, text.encode("ascii"))


@dataclass(frozen=True)
class Newer:
    """A shipped file that is newer than the student's ``own``, and the ``place`` where it can go."""

    source: Path
    own: Path
    place: Path


def find_newer(source: Path, own: Path, given: Version | None, released: Version | None) -> Newer | None:
    """``given`` is from the folder's manifest, and ``released`` from release 0.1."""
    shipped, content, last = version_of(source), _own_content(own), given or released
    same_cells = last is not None and last.content == shipped.content
    if content == shipped.content:
        has_old_outputs = same_cells and shipped not in (last, version_of(own))
        return Newer(source, own, own) if has_old_outputs else None
    untouched = {version.content for version in (shipped, given, released) if version}
    if content in untouched:
        return Newer(source, own, own)
    if same_cells:  # the student's changes are the only difference
        return None
    numbers = ("" if number == 1 else number for number in count(1))
    places = (own.with_stem(f"{own.stem}_new{number}") for number in numbers)
    free = (
        path for path in places if not (path.exists() or path.is_symlink()) or _own_content(path) in untouched
    )
    return Newer(source, own, next(free))
