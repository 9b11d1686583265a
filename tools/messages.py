"""Update the Russian catalogue from the source and compile it: ``python run.py messages``."""

import ast
from collections.abc import Iterator

from babel.messages import Catalog

from heatlab.i18n import LOCALE, UNIT_WORDS
from heatlab.resources import PACKAGE

SOURCE = LOCALE / "ru.po"
COMPILED = LOCALE / "ru.mo"


def _marked(source: str) -> Iterator[tuple[str | None, str | tuple[str, str]]]:
    """(context, message) in source order. Babel's extractor misses calls inside f-strings on Python 3.11."""
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        match getattr(call.func, "id", None), call.args:
            case "_" | "N_", [ast.Constant(str(message))] if message:
                yield None, message
            case "pgettext", [ast.Constant(str(context)), ast.Constant(str(message))]:
                yield context, message
            case "ngettext", [ast.Constant(str(singular)), ast.Constant(str(plural)), _]:
                yield None, (singular, plural)


def extracted() -> Catalog:
    """Every message of the package, untranslated, with the files that use it."""
    catalogue = Catalog(locale="ru", project="heatlab", fuzzy=False)
    for path in sorted(PACKAGE.rglob("*.py")):
        for context, message in _marked(path.read_text(encoding="utf-8")):
            catalogue.add(message, locations=[(path.relative_to(PACKAGE).as_posix(), 0)], context=context)
    for word in UNIT_WORDS:
        catalogue.add(word, locations=[("i18n.py", 0)], context="unit")
    return catalogue
