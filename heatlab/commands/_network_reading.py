"""The flags of ``heatlab network`` that say how its table is to be read."""

import argparse
from pathlib import Path

from heatlab.i18n import N_, _
from heatlab.network.reading._choices import ANSWERS, Choices
from heatlab.network.reading._reader import NetworkFile, read_network_file

_HELP = {
    "values_at": N_(
        "whose load and ground a row gives: its end's, its start's, or those of the end far from the source"
    ),
    "loads": N_("whether loads and flows are the consumers' own or pass through the sections"),
    "same_name": N_("whether loaded rows that end at one name feed one node or separate consumers"),
    "hidden": N_("what to do with a workbook's hidden rows (default: read)"),
}


def add_reading_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help=_("the network's table: CSV, TSV, .xlsx or .xls"))
    reading = parser.add_argument_group(_("reading"), _("What is not given here is inferred from the table."))
    reading.add_argument(
        "--sheet", metavar="NAME", help=_("the sheet to read (default: the one with the table)")
    )
    reading.add_argument(
        "--nodes", metavar="FILE", help=_("a file or sheet that lists loads and elevations by node, or none")
    )
    reading.add_argument(
        "--source",
        action="append",
        default=[],
        metavar="NAME",
        help=_("a node that is a heat source; may be repeated"),
    )
    for name, answers in ANSWERS.items():
        reading.add_argument("--" + name.replace("_", "-"), choices=list(answers), help=_(_HELP[name]))


def input_files(arguments: argparse.Namespace) -> list[Path]:
    nodes = getattr(arguments, "nodes", None)
    return [arguments.file, *([Path(nodes)] if nodes else [])]


def read_file(arguments: argparse.Namespace) -> NetworkFile:
    given = vars(arguments)  # a program written for release 0.1 may build these without the newer flags
    choices = Choices(tuple(given.get("source", ())), **{name: given.get(name) for name in ANSWERS})
    return read_network_file(arguments.file, sheet=arguments.sheet, nodes=given.get("nodes"), choices=choices)
