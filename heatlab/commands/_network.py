"""``heatlab network``: from a spreadsheet to tables, a piezometric graph and the broken rules."""

import argparse
import gc
import inspect
import io
import re
import sys
from pathlib import Path

from heatlab._replacing import replace_file
from heatlab.commands._console import plain_signs
from heatlab.commands._network_printing import print_table
from heatlab.commands._network_reading import add_reading_arguments, input_files, read_file
from heatlab.errors import InputError, RangeError
from heatlab.files._numerals import parse_number
from heatlab.files._writing import write_xlsx
from heatlab.i18n import _, get_language, number, using_language
from heatlab.network import _export
from heatlab.network._conditions import NUMBERS
from heatlab.network._json import as_ascii, json_bytes, json_parts
from heatlab.network._named_regimes import REGIMES, find_section, in_regime, system_for
from heatlab.network._solution import Solution, solve_network
from heatlab.network.reading._reader import NetworkFile
from heatlab.physics.friction import FRICTION_LAWS

_PICTURE_ENDINGS = (".png", ".svg", ".pdf", ".jpg", ".jpeg")
_ENDINGS = {"plot": _PICTURE_ENDINGS, "map": _PICTURE_ENDINGS, "out": (".xlsx",)}
_PROGRESS_FROM_BYTES = 500_000  # some 20,000 rows: more than a second's wait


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
    add_reading_arguments(parser)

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
    # A large table makes millions of small objects and no garbage: searching them costs a third of the time.
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        _run(arguments)
    finally:
        if was_collecting:
            gc.enable()


def _run(arguments: argparse.Namespace) -> None:
    _check_outputs(arguments)
    is_large = arguments.file.is_file() and arguments.file.stat().st_size > _PROGRESS_FROM_BYTES

    def progress(stage: str) -> None:
        if is_large:
            print(stage, file=sys.stderr, flush=True)

    progress(_("Reading {file}...").format(file=arguments.file.name))
    file = read_file(arguments)
    # Told before solving: a misreading explains a refusal as well as it does a result.
    account = sys.stderr if arguments.json else sys.stdout
    print_table(file.account(), account, title=_("Columns of {file}").format(file=file.place))
    _warn(file.warnings)
    progress(_("Solving {count} pipes...").format(count=number(len(file.network.pipes))))
    try:
        solution = _solve(file, arguments)
    except InputError:
        _warn(tuple(guess for guess in file.guesses if guess not in file.warnings))
        raise
    route = solution.route(arguments.route, via=tuple(arguments.via))
    _warn(solution.warnings)
    progress(_("Writing the results..."))
    _write_files(solution, file, arguments)
    if arguments.json:
        _print_json(solution, route.names, file, arguments)
    else:
        _print_tables(solution, file, arguments)


def _print_tables(solution: Solution, file: NetworkFile, arguments: argparse.Namespace) -> None:
    *tables, broken = _export.result_tables(solution)
    summary = _export.summary_table(solution, _(REGIMES[arguments.regime]), guesses=file.guesses)
    for table in (*tables, *_export.plant_tables(solution), summary):
        print_table(table, sys.stdout)
    if not len(broken):
        print(_("No pressure rule is broken."))
        return
    print_table(_export.ResultTable(broken.title, [broken.columns[0], broken.columns[-1]]), sys.stdout)
    advice = _export.advice_table(solution)
    print(advice.columns[0].title)
    for words, entry in advice.texts(len(advice)):
        print(plain_signs(f"  {words} [{entry}]" if entry else f"  {words}"))


def _print_json(
    solution: Solution, route: tuple[str, ...], file: NetworkFile, arguments: argparse.Namespace
) -> None:
    """Programs read this, so even its sentences are in English whatever the user's language."""
    must_reword = (file.warnings or file.guesses) and get_language() != "en"
    with using_language("en"):
        if must_reword:
            file = read_file(arguments)
        result = json_parts(solution)
    # A sentence may quote a file name that is not Unicode.
    guesses, doubts = (
        [text.encode(errors="replace").decode() for text in texts] for texts in (file.guesses, file.warnings)
    )
    result["reading"]["guesses"] = guesses
    result |= {"regime": arguments.regime, "route": route, "warnings": [*doubts, *result["warnings"]]}
    content = json_bytes(result)
    if hasattr(sys.stdout, "buffer") and (sys.stdout.encoding or "").lower() in ("utf-8", "utf8"):
        sys.stdout.flush()
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
    else:
        sys.stdout.write(as_ascii(content))


def _check_outputs(arguments: argparse.Namespace) -> None:
    taken = [path.resolve() for path in input_files(arguments)]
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
        regime = _(REGIMES[arguments.regime])
        sheets = _export.workbook_sheets(
            solution, regime, file.account(), file.warnings, guesses=file.guesses
        )
        write_xlsx(arguments.out, sheets)
    if arguments.plot or arguments.map:
        from heatlab.views.network_map import network_map
        from heatlab.views.piezometric import piezometric_graph

        map_height_px = min(max(520, 12 * len(solution.nodes)), 1200)  # room for more names
        for path, draw in (
            (arguments.plot, lambda: piezometric_graph(solution, arguments.route, via=arguments.via)),
            (arguments.map, lambda: network_map(solution, height_px=map_height_px)),
        ):
            if path:
                draw().figure().savefig(drawn := io.BytesIO(), format=path.suffix[1:].lower(), dpi=200)
                replace_file(path, drawn.getvalue())
    for path in filter(None, (arguments.out, arguments.plot, arguments.map)):
        print(_("Written: {path}").format(path=path), file=sys.stderr)


def _warn(doubts: tuple[str, ...]) -> None:
    for doubt in doubts:
        print(plain_signs(_("Warning: {text}").format(text=doubt)), file=sys.stderr)
