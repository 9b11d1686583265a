"""Update the Russian catalogue from the source and compile it: ``python run.py messages``."""

import ast
import io
from collections.abc import Iterator, Sequence

from babel.messages import Catalog, mofile, pofile

from heatlab._resources import PACKAGE
from heatlab.i18n import LOCALE, UNIT_WORDS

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


def stored() -> Catalog:
    with SOURCE.open("rb") as file:
        return pofile.read_po(file)


def updated() -> Catalog:
    """The package's messages with the translations that ru.po has for them."""
    old, new = stored(), extracted()
    new.header_comment, new.mime_headers = old.header_comment, old.mime_headers
    for message in new:
        if message.id and (known := old.get(message.id, message.context)):
            message.string = known.string
    return new


def compiled(catalogue: Catalog) -> bytes:
    file = io.BytesIO()
    mofile.write_mo(file, catalogue)
    return file.getvalue()


def forms(text: str | Sequence[str] | None) -> list[str]:
    """A message or its translation as a list, whether or not it has plurals."""
    return [text or ""] if isinstance(text, str | None) else list(text)


def main() -> None:
    catalogue = updated()
    with SOURCE.open("wb") as file:
        pofile.write_po(file, catalogue, width=0, include_lineno=False)
    COMPILED.write_bytes(compiled(stored()))
    for message in catalogue:
        if not all(forms(message.string)):
            print(f"To translate in {SOURCE.name}: {message.id!r}")


if __name__ == "__main__":
    main()
