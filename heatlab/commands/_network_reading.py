"""The flags of ``heatlab network`` that say how its table is to be read."""

import argparse
from pathlib import Path

from heatlab.i18n import _
from heatlab.network.reading._reader import NetworkFile, read_network_file


def add_reading_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help=_("the network's table: CSV, TSV, .xlsx or .xls"))
    parser.add_argument(
        "--sheet", metavar="NAME", help=_("the sheet to read (default: the one with the table)")
    )


def input_files(arguments: argparse.Namespace) -> list[Path]:
    return [arguments.file]


def read_file(arguments: argparse.Namespace) -> NetworkFile:
    return read_network_file(arguments.file, sheet=arguments.sheet)
