"""``heatlab start``"""

import argparse
import sys
from contextlib import nullcontext
from pathlib import Path

from heatlab._resources import IN_CHECKOUT, NOTEBOOKS
from heatlab._server import open_jupyterlab, return_to, sole_server
from heatlab._system_errors import system_reason
from heatlab._workbook import (
    DEFAULT_FOLDER,
    START_PAGE,
    copy_workbook,
    edition,
    editions_in,
    newer_files,
    update_file,
)
from heatlab.i18n import _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    where = _("your folder (default: {name} in your home folder; in a checkout, its own notebooks)")
    parser.add_argument("folder", metavar="DIR", nargs="?", type=Path, help=where.format(name=DEFAULT_FOLDER))
    parser.add_argument("--port", metavar="N", type=int, help=_("port for JupyterLab (default: a free one)"))
    parser.add_argument(
        "--no-browser", action="store_true", help=_("print the address instead of opening it")
    )
    parser.add_argument("--copy-only", action="store_true", help=_("copy the files and stop"))
    updating = _("replace old notebooks that you have not edited, and put new versions beside the others")
    parser.add_argument("--update", action="store_true", help=updating)


def _update(folder: Path) -> None:
    for language in editions_in(folder):  # the other edition's new pages link to new notebooks too
        copy_workbook(folder, language)
    replaced = 0
    for newer in newer_files(folder):
        own, place = newer.own.relative_to(folder), newer.place.name
        try:
            update_file(folder, newer)
        except OSError as error:  # such as a table that is open in Excel
            message = _("{name} was not updated: {reason}. Close it if it is open, and update again.")
            print(message.format(name=own, reason=system_reason(error)), file=sys.stderr)
            continue
        if newer.place == newer.own:
            replaced += 1
        else:
            message = _("{name} has your work in it and stays as it is. The new version is beside it: {new}")
            print(message.format(name=own, new=place))
    print(_("Files replaced by newer versions: {count}.").format(count=replaced))


def _prepare(folder: Path, language: str, *, update: bool) -> Path:
    """Returns the start page."""
    copy = copy_workbook(folder, language)
    if update:
        print(_("Files copied: {copied}.").format(copied=copy.copied))
        _update(folder)
        return copy.start_page
    print(_("Files copied: {copied}. Left as they were: {kept}.").format(copied=copy.copied, kept=copy.kept))
    if newer := newer_files(folder):
        message = _(
            "Notebooks and examples that have a newer version: {count}. To get them, run this command again "
            "with --update. Whatever you have edited stays as it is."
        )
        print(message.format(count=len(newer)))
    return copy.start_page


def run(arguments: argparse.Namespace) -> None:
    in_place = arguments.folder is None and IN_CHECKOUT
    root = (
        NOTEBOOKS if in_place else (arguments.folder or Path.home() / DEFAULT_FOLDER).expanduser().resolve()
    )
    # Whoever names a port wants a server on that port.
    may_return = arguments.port is None and not arguments.copy_only
    with sole_server(root) if may_return else nullcontext() as running:
        if in_place:
            page = edition(arguments.lang) / START_PAGE
            if arguments.update:
                print(_("git updates a checkout's own notebooks. To update a copy, name its folder."))
        else:
            page = _prepare(root, arguments.lang, update=arguments.update)
        print(_("Your workbook is in {path}").format(path=page.parent), flush=True)
        browser = not arguments.no_browser
        if running:
            return_to(running, root, page, browser=browser)
        elif not arguments.copy_only:
            print(_("Keep this window open while you work. To stop, press Ctrl+C twice."), flush=True)
            open_jupyterlab(root, page, language=arguments.lang, port=arguments.port, browser=browser)
