"""``heatlab network``: from a spreadsheet to tables, a piezometric graph and the broken rules."""

import argparse
import inspect
import io
import json
import re
import sys
import textwrap
from pathlib import Path
from typing import TextIO

from heatlab.commands._console import plain_signs
from heatlab.errors import InputError, RangeError
from heatlab.files._numerals import parse_number
from heatlab.files._writing import replace_file, write_xlsx
from heatlab.i18n import _, get_language, number, unit_text, using_language
from heatlab.network import _export
from heatlab.network._conditions import NUMBERS
from heatlab.network._named_regimes import REGIMES, find_section, in_regime, system_for
from heatlab.network._solution import Solution, solve_network
from heatlab.network.reading._reader import NetworkFile, read_network_file
from heatlab.physics.friction import FRICTION_LAWS

_PICTURE_ENDINGS = (".png", ".svg", ".pdf", ".jpg", ".jpeg")
_ENDINGS = {"plot": _PICTURE_ENDINGS, "map": _PICTURE_ENDINGS, "out": (".xlsx",)}
_MOST_ROWS = 200
_TITLE_WIDTH = 10


def _flag(argument: str) -> str:
    return "--" + argument.replace("_", "-")


def _typed_number(text: str) -> float:
    try:
        return parse_number(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def add_arguments(parser: argparse.ArgumentParser) -> None:
    # Otherwise argparse takes -7,5 for an option.
    parser._negative_number_matcher = re.compile(r"-\d*[.,]?\d+$")
    parser.add_argument("file", type=Path, help=_("the network's table: CSV, TSV, .xlsx or .xls"))
    parser.add_argument(
        "--sheet", metavar="NAME", help=_("the sheet to read (default: the one with the table)")
    )

    design = parser.add_argument_group(_("design"))
    defaults = inspect.signature(solve_network).parameters
    for name, words in NUMBERS.items():
        default = defaults[name].default
        text = (
            _(words)
            if default is None
            else _("{help} (default: {value})").format(help=_(words), value=number(default))
        )
        design.add_argument(_flag(name), type=_typed_number, default=default, metavar="X", help=text)
    design.add_argument(
        "--friction",
        choices=FRICTION_LAWS,
        default=defaults["friction"].default,
        help=_("friction law (default: colebrook)"),
    )
    design.add_argument(
        "--system",
        choices=("closed", "open"),
        help=_("hot-water system (default: closed, but open for a draw)"),
    )

    regime = parser.add_argument_group(_("regime"))
    regime.add_argument(
        "--regime", choices=REGIMES, default="heating", help=_("the regime to show (default: heating)")
    )
    regime.add_argument(
        "--fail",
        action="append",
        default=[],
        metavar="SECTION",
        help=_("shut a section, given by its name or as FROM-TO; may be repeated"),
    )
    regime.add_argument(
        "--regulators",
        action="store_true",
        help=_("in a failure, no consumer takes more than its design flow"),
    )

    output = parser.add_argument_group(_("output"))
    output.add_argument("--json", action="store_true", help=_("print JSON instead of tables"))
    output.add_argument("--out", type=Path, metavar="FILE.xlsx", help=_("write the tables to a workbook"))
    output.add_argument(
        "--plot", type=Path, metavar="FILE", help=_("draw the piezometric graph: .png, .svg or .pdf")
    )
    output.add_argument(
        "--route", metavar="NODE", help=_("where the graph ends (default: the worst consumer)")
    )
    output.add_argument(
        "--via",
        action="append",
        default=[],
        metavar="NODE",
        help=_("a node that the route passes; may be repeated"),
    )
    output.add_argument("--map", type=Path, metavar="FILE", help=_("draw a map of the flows"))


def run(arguments: argparse.Namespace) -> None:
    _check_outputs(arguments)
    file = read_network_file(arguments.file, sheet=arguments.sheet)
    # Told before solving: a misread column explains a refusal as well as it does a result.
    account = sys.stderr if arguments.json else sys.stdout
    _print_table(file.account(), account, title=_("Columns of {file}").format(file=file.place))
    _warn(file.warnings)
    solution = _solve(file, arguments)
    route = solution.route(arguments.route, via=tuple(arguments.via))
    _warn(solution.warnings)
    _write_files(solution, file, arguments)
    if arguments.json:
        _print_json(solution, route.names, file, arguments)
        return
    *tables, broken = _export.result_tables(solution)
    for table in tables:
        _print_table(table, sys.stdout)
    _print_table(_export.summary_table(solution, _(REGIMES[arguments.regime])), sys.stdout)
    if len(broken):
        _print_table(_export.ResultTable(broken.title, [broken.columns[0], broken.columns[-1]]), sys.stdout)
    else:
        print(_("No pressure rule is broken."))


def _print_json(
    solution: Solution, route: tuple[str, ...], file: NetworkFile, arguments: argparse.Namespace
) -> None:
    """Programs read this, so even its sentences are in English whatever the user's language."""
    must_reword = file.warnings and get_language() != "en"
    with using_language("en"):
        if must_reword:
            file = read_network_file(arguments.file, sheet=arguments.sheet)
        result = _export.json_result(solution)
    warnings = [*file.warnings, *result["warnings"]]
    result |= {"regime": arguments.regime, "route": route, "warnings": warnings}
    is_unicode = "utf" in (sys.stdout.encoding or "").lower()
    # Written piece by piece: the whole text of a large network would take more memory than its solution.
    json.dump(result, sys.stdout, indent=2, ensure_ascii=not is_unicode, allow_nan=False)
    print()


def _check_outputs(arguments: argparse.Namespace) -> None:
    taken = [arguments.file.resolve()]
    for name, endings in _ENDINGS.items():
        path = getattr(arguments, name)
        if path is None:
            continue
        if path.suffix.lower() not in endings:
            message = _("The file for {flag} must end in one of these: {endings}.")
            raise InputError(message.format(flag=_flag(name), endings=", ".join(endings)))
        if path.resolve() in taken:
            raise InputError(
                _("{flag} would write over {path}. Choose another name.").format(flag=_flag(name), path=path)
            )
        taken.append(path.resolve())


def _solve(file: NetworkFile, arguments: argparse.Namespace) -> Solution:
    system = arguments.system or system_for(arguments.regime)
    if system == "closed" != system_for(arguments.regime):
        raise InputError(_("Only an open system has a draw. Use --system open."))
    numbers = {name: getattr(arguments, name) for name in NUMBERS}
    try:
        design = solve_network(file.network, friction=arguments.friction, system=system, **numbers)
    except RangeError as error:
        raise RangeError(
            _flag(error.argument) if error.argument in numbers else error.argument, error.complaint
        ) from None
    failed = [find_section(file.network, text) for text in arguments.fail]
    return in_regime(design, arguments.regime, failed=failed, regulators=arguments.regulators)


def _write_files(solution: Solution, file: NetworkFile, arguments: argparse.Namespace) -> None:
    if arguments.out:
        write_xlsx(
            arguments.out,
            _export.workbook_sheets(solution, _(REGIMES[arguments.regime]), file.account(), file.warnings),
        )
    if arguments.plot or arguments.map:
        from heatlab.views.network_map import network_map
        from heatlab.views.piezometric import piezometric_graph

        for path, draw in (
            (arguments.plot, lambda: piezometric_graph(solution, arguments.route, via=arguments.via)),
            (arguments.map, lambda: network_map(solution, height_px=520)),
        ):
            if path:
                draw().figure().savefig(drawn := io.BytesIO(), format=path.suffix[1:].lower(), dpi=200)
                replace_file(path, drawn.getvalue())
    for path in filter(None, (arguments.out, arguments.plot, arguments.map)):
        print(_("Written: {path}").format(path=path), file=sys.stderr)


def _warn(doubts: tuple[str, ...]) -> None:
    for doubt in doubts:
        print(plain_signs(_("Warning: {text}").format(text=doubt)), file=sys.stderr)


def _print_table(table: _export.ResultTable, stream: TextIO, *, title: str = "") -> None:
    """Numbers flush right, under a title broken into short lines and its unit."""
    if not len(table):
        return
    wrap = textwrap.TextWrapper(_TITLE_WIDTH, break_long_words=False).wrap
    heads = [
        [column.title] if column.decimals is None else [*wrap(column.title), unit_text(column.unit)]
        for column in table.columns
    ]
    depth = max(map(len, heads))
    header = list(zip(*([""] * (depth - len(head)) + head for head in heads), strict=True))
    body = table.texts(_MOST_ROWS)
    widths = [max(map(len, cells)) for cells in zip(*header, *body, strict=True)]
    rule = ["-" * min(width, 40) for width in widths]
    lines = [title or table.title]
    for row in (*header, rule, *body):
        cells = (
            cell.ljust(width) if column.decimals is None else cell.rjust(width)
            for cell, width, column in zip(row, widths, table.columns, strict=True)
        )
        lines.append(("  " + "  ".join(cells)).rstrip())
    if len(table) > _MOST_ROWS:
        lines.append(
            _("Not shown: {count} more. Use --out or --json for all.").format(count=len(table) - _MOST_ROWS)
        )
    print(plain_signs("\n".join(lines)), end="\n\n", file=stream)
