"""The command line: picks the language and the command, and turns bad input into exit status 2."""

import argparse
import locale
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from heatlab._system_errors import describe_system_error
from heatlab.commands._argparse_language import translated_argparse
from heatlab.commands._console import prepare_streams, restart_if_file_names_lack_cyrillic
from heatlab.errors import InputError
from heatlab.i18n import LANGUAGES, N_, _, using_language

# Each has a module in heatlab.commands with add_arguments(parser) and run(arguments).
COMMANDS = {
    "start": N_("copy the workbook to a folder and open it in JupyterLab"),
    "network": N_("solve a heat network from a spreadsheet"),
    "assign": N_("write a personal lab notebook for each student of a roster"),
    "grade": N_("mark submitted notebooks and write the gradebook"),
    "gradebook": N_("rewrite the reports of a results folder, and set its rules"),
    "project": N_("work out a course project from a task file"),
}
BAD_INPUT = 2
INTERRUPTED = 130


def system_language() -> str:
    """Russian where the user's locale is Russian, otherwise English."""
    names = (os.environ.get(variable) for variable in ("LC_ALL", "LC_MESSAGES", "LANG"))
    # Windows sets none of these variables and calls its locale "Russian_Russia".
    name = next(filter(None, names), None) or locale.setlocale(locale.LC_CTYPE)
    return "ru" if name.lower().startswith("ru") else "en"


def _language_option(**settings: object) -> argparse.ArgumentParser:
    options = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    options.add_argument("--lang", help=_("language of the output (default: the system's)"), **settings)  # type: ignore[arg-type]
    return options


def _parser(words: Sequence[str], language: str) -> argparse.ArgumentParser:
    shared = [_language_option(choices=LANGUAGES, default=language)]
    parser = argparse.ArgumentParser(
        prog="heatlab", description=_("A Jupyter workbook for a course on heat supply."), parents=shared
    )
    commands = parser.add_subparsers(dest="command", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=_(summary), description=_(summary), parents=shared)
        if name in words:  # the others would load libraries that this run does not need
            module = import_module(f"heatlab.commands._{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    if argv is None:
        restart_if_file_names_lack_cyrillic()
        prepare_streams()
    words = list(sys.argv[1:] if argv is None else argv)
    asked = _language_option(nargs="?").parse_known_args(words)[0].lang
    language = asked if asked in LANGUAGES else system_language()
    with using_language(language):
        with translated_argparse():
            arguments = _parser(words, language).parse_args(words)
        try:
            arguments.run(arguments)
        except InputError as error:
            print(error, file=sys.stderr)
            return BAD_INPUT
        except BrokenPipeError:  # the reader, such as `head`, has seen enough
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        except OSError as error:
            print(describe_system_error(error), file=sys.stderr)
            return BAD_INPUT
        except KeyboardInterrupt:
            return INTERRUPTED
    return 0
