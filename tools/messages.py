"""Update the Russian catalogue from the source and compile it: ``python run.py messages``."""

from babel.messages import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_file

from heatlab.i18n import LOCALE, UNIT_WORDS
from heatlab.resources import PACKAGE

SOURCE = LOCALE / "ru.po"
COMPILED = LOCALE / "ru.mo"


def extracted() -> Catalog:
    """Every message of the package, untranslated, with the files that use it."""
    catalogue = Catalog(locale="ru", project="heatlab", fuzzy=False)
    for path in sorted(PACKAGE.rglob("*.py")):
        for _line, message, _comments, context in extract_from_file("python", path, DEFAULT_KEYWORDS):
            place = (path.relative_to(PACKAGE).as_posix(), 0)
            catalogue.add(message, locations=[place], context=context)
    for word in UNIT_WORDS:
        catalogue.add(word, locations=[("i18n.py", 0)], context="unit")
    return catalogue
