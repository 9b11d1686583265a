"""A student's copy of the workbook: making it, and bringing it up to date without losing work."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from heatlab._resources import DATA, NOTEBOOKS
from heatlab._workbook_files import (
    RELEASE_0_1,
    Manifest,
    Newer,
    copy_file,
    find_newer,
    version_of,
    versions_in,
)
from heatlab.errors import InputError
from heatlab.i18n import LANGUAGES, _

START_PAGE = "00_start.ipynb"
DEFAULT_FOLDER = "heatlab-workbook"


@dataclass(frozen=True)
class Copy:
    start_page: Path
    copied: int
    kept: int


def edition(language: str) -> Path:
    """The shipped notebooks in one language."""
    return NOTEBOOKS if language == "en" else NOTEBOOKS / language


def _files(root: Path, *, without: tuple[str, ...]) -> Iterator[Path]:
    for path in sorted(root.rglob("*")):
        parts = path.relative_to(root).parts
        if (
            path.is_file()
            and parts[0] not in without
            and not any(part.startswith((".", "__")) for part in parts)
        ):
            yield Path(*parts)


def _edition_in(folder: Path) -> str | None:
    """The language of the start page or, if that is gone or spoilt, of a lecture or lab."""
    for page in (folder / START_PAGE, *sorted(folder.glob("lectures/*.ipynb")), *folder.glob("labs/*.ipynb")):
        text = page.read_text(encoding="utf-8", errors="replace") if page.is_file() else ""
        for language in LANGUAGES:
            if rf"set_language(\"{language}\")" in text:
                return language
    return None


def _home_of(language: str, folder: Path) -> Path:
    """The folder itself, or a subfolder if the other edition, whose files have the same names, is there."""
    return folder if _edition_in(folder) in (None, language) else folder / language


def editions_in(folder: Path) -> list[str]:
    """The languages that a folder has notebooks in."""
    return [language for language in LANGUAGES if _edition_in(_home_of(language, folder)) == language]


def _places(folder: Path, language: str) -> dict[Path, Path]:
    """Where each shipped file goes."""
    home, source = _home_of(language, folder), edition(language)
    return {
        **{source / name: home / name for name in _files(source, without=LANGUAGES)},
        # The package reads its own reference tables, so editing a copy of them would change nothing.
        **{DATA / name: folder / "data" / name for name in _files(DATA, without=("reference",))},
    }


def copy_workbook(folder: Path, language: str) -> Copy:
    """Copy the notebooks and example data that the folder lacks. No file that is there is touched."""
    if folder.exists() and not folder.is_dir():
        raise InputError(_("{path} is a file. Name a folder for the workbook.").format(path=folder))
    places = _places(folder, language)
    missing = {source: target for source, target in places.items() if not os.path.lexists(target)}
    Manifest(folder).note({target: version_of(source) for source, target in missing.items()})
    for source, target in missing.items():
        copy_file(source, target)
    return Copy(places[edition(language) / START_PAGE], copied=len(missing), kept=len(places) - len(missing))


def newer_files(folder: Path) -> list[Newer]:
    """What an update would do, in every edition that the folder has."""
    manifest, released = Manifest(folder), versions_in(RELEASE_0_1)
    places = {source: own for name in editions_in(folder) for source, own in _places(folder, name).items()}
    found = (
        find_newer(source, own, manifest.given(own), released.get(source.relative_to(DATA.parent).as_posix()))
        for source, own in places.items()
        if os.path.lexists(own)
    )
    return [newer for newer in found if newer]


def update_file(folder: Path, newer: Newer) -> None:
    """Put one newer file in its place."""
    copy_file(newer.source, newer.place)
    Manifest(folder).note({newer.own: version_of(newer.source)})
