"""``heatlab start``"""

import argparse
from pathlib import Path

from heatlab._resources import IN_CHECKOUT, NOTEBOOKS
from heatlab._workbook import DEFAULT_FOLDER, START_PAGE, copy_workbook, edition, open_jupyterlab
from heatlab.i18n import _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    where = _("your folder (default: {name} in your home folder; in a checkout, its own notebooks)")
    parser.add_argument("folder", metavar="DIR", nargs="?", type=Path, help=where.format(name=DEFAULT_FOLDER))
    parser.add_argument("--port", metavar="N", type=int, help=_("port for JupyterLab (default: a free one)"))
    parser.add_argument(
        "--no-browser", action="store_true", help=_("print the address instead of opening it")
    )
    parser.add_argument("--copy-only", action="store_true", help=_("copy the files and stop"))


def run(arguments: argparse.Namespace) -> None:
    if arguments.folder is None and IN_CHECKOUT:
        root, page = NOTEBOOKS, edition(arguments.lang) / START_PAGE
    else:
        root = (arguments.folder or Path.home() / DEFAULT_FOLDER).expanduser().resolve()
        copy = copy_workbook(root, arguments.lang)
        page = copy.start_page
        print(
            _("Files copied: {copied}. Left as they were: {kept}.").format(copied=copy.copied, kept=copy.kept)
        )
    print(_("Your workbook is in {path}").format(path=page.parent), flush=True)
    if not arguments.copy_only:
        print(_("Keep this window open while you work. To stop, press Ctrl+C twice."), flush=True)
        open_jupyterlab(
            root, page, language=arguments.lang, port=arguments.port, browser=not arguments.no_browser
        )
