"""What Excel does to a cell: numbers shown in a format, names turned into dates, errors and formulas."""

import datetime
import re
from functools import lru_cache
from typing import Any, NamedTuple

from heatlab.i18n import _

_FORMAT_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|.', re.IGNORECASE)
_ERROR_VALUE = re.compile(
    r"#(N/A|Н/Д|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|ССЫЛКА|ЗНАЧ|ДЕЛ/0|ЧИСЛО|ПУСТО|ПЕРЕНОС|ВЫЧИСЛ)!"
    r"|(NAME|ИМЯ)\?|#{3,})|(Err|Ошибка):5\d\d"
)
_MONTHS = (
    *("jan|янв", "feb|фев", "mar|мар", "apr|апр", "may|май", "jun|июн"),
    *("jul|июл", "aug|авг", "sep|сен", "oct|окт", "nov|ноя", "dec|дек"),
)
_MONTH = "(?P<name>" + "|".join(_MONTHS) + ")"
_MAY_BE_DATE = re.compile(r"\d+[-./ ]|\w{3,4}[-.]")
_DATES = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"(?P<day>\d\d?)[-. ]{_MONTH}[ртt]?\.?([-. ](?P<year>\d\d|\d{{4}}))?",
        rf"(?=(?-i:[A-Z][a-z]+-|[а-я]+\.)){_MONTH}[ртt]?[-.](?P<year>\d\d)",  # ОКТ-12 is a name
        r"(?P<year>(19|20)\d\d)-(?P<month>\d\d)-(?P<day>\d\d)( 00:00(:00)?)?",
        r"(?P<day>\d\d?)[./](?P<month>\d\d?)[./](?P<year>(19|20)\d\d)( 0?0:00(:00)?)?",
    )
]


class StoredNumber(str):
    """The text of a cell that Excel holds as a number, so its decimal sign is beyond doubt.

    The text is what Excel shows, such as 1.10, 007 or TK-5, unless that is rounded.
    """

    _plain = ""

    @property
    def plain(self) -> str:
        """The number without its format."""
        return self._plain or str(self)


class BareFormula(str):
    """The text of a formula whose result was never saved."""


class TypedDate(NamedTuple):
    """The two numbers that became a date, the day first, and the year if the cell has one besides."""

    first: int
    second: int
    year: int | None


def cell_text(value: Any, number_format: str = "General") -> str:
    """A workbook's value as text.

    >>> [cell_text(1.1, "0.00"), cell_text(7, '"TK-"00'), cell_text(1.26, "0.0")]
    ['1.10', 'TK-07', '1.26']
    """
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        plain = f"{value:.15g}"
        shown = _shown(plain, number_format) if number_format != "General" else plain
        cell = StoredNumber(shown)
        if shown != plain:
            cell._plain = plain
        return cell
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        letters = re.sub(r'"[^"]*"|\[[^\]]*\]', "", number_format).lower()
        if value.day == 1 and "y" in letters and "d" not in letters:  # 1-13 becomes January 2013
            return f"{_MONTHS[value.month - 1][:3].title()}-{value.year % 100:02}"
        return value.date().isoformat()
    return str(value)


def column_letters(column: int) -> str:
    """A column's name in a spreadsheet, from its place counted from 0.

    >>> [column_letters(column) for column in (0, 25, 26, 702)]
    ['A', 'Z', 'AA', 'AAA']
    """
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def plain(cell: str) -> str:
    """A cell's text, less any number format."""
    return cell.plain if isinstance(cell, StoredNumber) else cell


def spoilt(cell: str) -> str:
    """What is wrong with a cell that holds an error value or an uncalculated formula; else nothing."""
    if isinstance(cell, BareFormula):
        message = _("The formula “{text}” has no saved result. Open the file in Excel and save it again.")
    elif _ERROR_VALUE.fullmatch(cell):
        message = _("“{text}” is an error value of Excel. Mend the formula, or type the value in its place.")
    else:
        return ""
    return message.format(text=cell if len(cell) <= 40 else cell[:40] + "…")


def typed_date(cell: str) -> TypedDate | None:
    """What was typed into a cell that Excel made a date of; None for any other cell.

    >>> typed_date("01.фев"), typed_date("Mar-14")
    (TypedDate(first=1, second=2, year=None), TypedDate(first=3, second=14, year=None))
    """
    for pattern in _DATES if len(cell) > 4 and _MAY_BE_DATE.match(cell) else ():
        if found := pattern.fullmatch(cell):
            parts = found.groupdict()
            month = int(parts.get("month") or _month_number(parts["name"]))
            year = int(parts["year"]) % 100 if parts["year"] else None
            if "day" in parts:
                return TypedDate(int(parts["day"]), month, year)
            return TypedDate(month, year or 0, None)
    return None


def _month_number(name: str) -> int:
    return next(count for count, month in enumerate(_MONTHS, 1) if re.match(month, name, re.IGNORECASE))


@lru_cache(maxsize=256)
def _format_parts(number_format: str) -> tuple[tuple[bool, str], ...]:
    """The parts for a positive number: whether each is a placeholder, and its text. None if it scales."""
    parts = []
    for token in _FORMAT_TOKEN.findall(number_format):
        if token == ";":
            break
        if token in ("%", "?", "@", "E", "e"):
            return ()
        if token.lower() == "general" or token in ("0", "#", "."):
            parts.append((True, token))
        elif token[0] not in "_*[,":
            parts.append((False, token.strip('"') if token[0] == '"' else token[-1]))
    return tuple(parts)


def _shown(number: str, number_format: str) -> str:
    parts = _format_parts(number_format)
    marks = "".join(text for is_mark, text in parts if is_mark)
    if marks.lower() == "general":
        return " ".join("".join(number if is_mark else text for is_mark, text in parts).split())
    whole, _point, fraction = number.partition(".")
    before, _point, after = marks.partition(".")
    if not (before and (whole + fraction).isdigit()) or len(fraction) > len(after) or "." in after:
        return number
    digits = whole.zfill(len(before.lstrip("#")))
    spare = max(len(digits) - len(before), 0)
    fills = [*digits[spare:].rjust(len(before), "\0"), ".", *fraction.ljust(after.count("0"), "0")]
    fills[0] = digits[:spare] + fills[0]
    fill = iter(fills if fills[-1] != "." else fills[:-1])
    text = "".join(next(fill, "") if is_mark else text for is_mark, text in parts)
    return " ".join(text.replace("\0", "").split())
