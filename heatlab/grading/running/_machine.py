"""What belongs to the student's computer, and so must cost nothing on the instructor's."""

import ast
import locale
import os
import re
import sys
from types import ModuleType
from typing import Any

from heatlab.i18n import get_language

USER = "user"

_ASKS_ABOUT_THE_MACHINE = re.compile(
    r"\b(environ|getenv|getlogin|getuser|gethostname|version_info|sys\.version|__version__|os\.name"
    r"|platform|locale|strptime|__file__)\b"
)
_POINT_LOCALES = re.compile(r"(?i)en|us|american|c$|c\.|posix")


def is_the_machines(error: BaseException, statement: ast.stmt) -> bool:
    """Whether a statement failed for want of the student's packages, files, system or settings."""
    subprocess = sys.modules.get("subprocess")  # as for pip, called from Python
    kinds = (ImportError, OSError, UnicodeError, *([subprocess.CalledProcessError] if subprocess else []))
    return (
        isinstance(error, kinds)
        or type(error).__name__ in ("UsageError", "ZoneInfoNotFoundError", "PackageNotFoundError")
        # os.startfile is Windows's, math.sumprod a newer Python's and np.trapz an older NumPy's.
        or (isinstance(error, AttributeError) and isinstance(error.obj, ModuleType))
        or (not isinstance(error, NameError) and bool(_ASKS_ABOUT_THE_MACHINE.search(ast.unparse(statement))))
    )


def stand_in() -> None:
    """Answer the questions about the user and the locale, which may be asked deep inside a function."""
    set_locale, conventions = locale.setlocale, locale.localeconv
    chosen = "C"

    def setlocale(category: int, name: Any = None) -> str:
        nonlocal chosen
        if name is None:
            return set_locale(category)
        if category in (locale.LC_ALL, locale.LC_NUMERIC, locale.LC_MONETARY):
            chosen = name if isinstance(name, str) else str(next(iter(name), "") or "")
        return set_locale(category)

    def localeconv() -> dict[str, Any]:
        if chosen == "C":
            return dict(conventions())
        # An empty name is the system's own locale, of which the notebook's language is the only sign.
        point, thousands = (".", ",") if _POINT_LOCALES.match(chosen or get_language()) else (",", "\xa0")
        money = {"frac_digits": 2, "int_frac_digits": 2}
        return {**conventions(), **money, "decimal_point": point, "thousands_sep": thousands}

    vars(locale).update(setlocale=setlocale, localeconv=localeconv)
    vars(os).update(getlogin=lambda: USER)
