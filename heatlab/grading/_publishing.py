"""Putting the reports into the folder. For as long as any may lag behind the record, a file says so."""

import json
import shutil
from collections.abc import Iterable
from contextlib import suppress
from itertools import chain
from pathlib import Path

from heatlab._replacing import replace_file
from heatlab._system_errors import system_reason
from heatlab.errors import InputError
from heatlab.grading._reports import VIEWS, Reports
from heatlab.grading._results import first_few
from heatlab.i18n import _

WARNING_FILE = "REPORTS-OUT-OF-DATE.txt"


class StaleReportsError(InputError):
    """The record has the change, but not every report has."""


def announce(folder: Path, stale: Iterable[str] = ()) -> None:
    text = _(
        "The reports in this folder are not all up to date. No mark is lost: they are all in the record. "
        "Close any open report, then open the gradebook notebook or run: heatlab gradebook FOLDER"
    )
    replace_file(folder / WARNING_FILE, "\r\n".join([text, *stale, ""]).encode("utf-8-sig", "replace"))


def publish(reports: Reports, *, afresh: bool) -> None:
    """Write all new reports aside, and only then move them in. An unchanged student's page stays."""
    folder = reports.record.folder
    if not reports.views:
        (folder / WARNING_FILE).unlink(missing_ok=True)
        return
    drafts, list_path = folder / VIEWS / "new", folder / VIEWS / "pages.json"
    written: dict[str, str] = {}
    with suppress(OSError, ValueError):
        written = json.loads(list_path.read_bytes())
    keys = reports.page_keys()
    due = {
        path
        for path, key in keys.items()
        if afresh or written.get(path) != key or not (folder / path).exists()
    }
    names: list[str] = []
    failed = {}
    try:
        drafts.mkdir(parents=True, exist_ok=True)
        for name, content in chain(reports.class_files(), reports.pages(due)):
            (drafts / str(len(names))).write_bytes(content)
            names.append(name)
        list_path.unlink(missing_ok=True)
    except OSError as error:
        shutil.rmtree(drafts, ignore_errors=True)
        raise _stale(folder, [], error) from None
    for place, name in enumerate(names):
        try:
            (folder / name).parent.mkdir(exist_ok=True)
            (drafts / str(place)).replace(folder / name)
        except OSError as error:
            failed[name] = error
    shutil.rmtree(drafts, ignore_errors=True)
    with suppress(OSError):
        for path in set(folder.glob("feedback/*.html")) & {
            folder / gone for gone in written.keys() - keys.keys()
        }:
            if not any(
                (folder / kept).exists() and path.samefile(folder / kept) for kept in due
            ):  # on Windows, a name in other case
                path.unlink()
        replace_file(
            list_path, json.dumps({path: key for path, key in keys.items() if path not in failed}).encode()
        )
    reports.keep_views()
    if failed:
        with suppress(OSError):
            announce(folder, failed)
        raise _stale(folder, list(failed), next(iter(failed.values())))
    (folder / WARNING_FILE).unlink(missing_ok=True)


def _stale(folder: Path, names: list[str], error: OSError) -> StaleReportsError:
    message = _(
        "The marks are saved, but these reports are out of date: {names} ({reason}). Close them if they are "
        "open and check that the disk has room. Then open the gradebook again, or run: "
        "heatlab gradebook {folder}"
    )
    return StaleReportsError(
        message.format(
            names=first_few(names, ", ") or _("all of them"), reason=system_reason(error), folder=folder
        )
    )
