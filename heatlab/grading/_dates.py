"""Dates as Moodle writes them and as instructors type them. All are local times, with no zone."""

import re
from datetime import datetime

from heatlab.i18n import get_language

_MONTHS = (
    *("jan|янв", "feb|фев", "mar|мар", "apr|апр", "may|ма[йя]", "jun|июн"),
    *("jul|июл", "aug|авг", "sep|сен", "oct|окт", "nov|ноя", "dec|дек"),
)
_TIME = r"(?:(?: г\.?)?[ ,t]+(?:в |at )?(?P<hour>\d\d?):(?P<minute>\d\d)(?::\d\d)? ?(?P<half>[ap]m)?)?"
_WEEKDAY = r"(?:[^\W\d]+,? )??"
_FORMS = (
    r"(?P<year>\d{4})-(?P<month>\d\d?)-(?P<day>\d\d?)",
    r"(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d{4})",
    rf"{_WEEKDAY}(?P<day>\d\d?) (?P<month>[^\W\d]+)\.? (?P<year>\d{{4}})",
    rf"{_WEEKDAY}(?P<month>[^\W\d]+) (?P<day>\d\d?), (?P<year>\d{{4}})",
)


def read_date(text: str) -> datetime | None:
    """None for what is no date, or reads two ways as 05/10/2026 does. A day alone means its last minute.

    >>> [str(read_date(text)) for text in ("Monday, 5 October 2026, 12:07 AM", "5.10.2026", "05/10/2026")]
    ['2026-10-05 00:07:00', '2026-10-05 23:59:00', 'None']
    """
    plain = " ".join(text[:200].casefold().split())
    found = next(filter(None, (re.fullmatch(form + _TIME, plain) for form in _FORMS)), None)
    if found is None:
        return None
    named = (place for place, names in enumerate(_MONTHS, 1) if re.match(names, found["month"]))
    hour, minute = int(found["hour"] or 23), int(found["minute"] or 59)
    if found["half"]:
        hour = hour % 12 + 12 * (found["half"] == "pm")
    try:
        return datetime(int(found["year"]), int(next(named, found["month"])), int(found["day"]), hour, minute)
    except ValueError:
        return None


def date_text(moment: datetime | float | str) -> str:
    """A datetime, seconds since 1970 or an ISO text, in the current language's form."""
    if not isinstance(moment, datetime):
        moment = datetime.fromisoformat(moment) if isinstance(moment, str) else datetime.fromtimestamp(moment)
    return moment.strftime("%d.%m.%Y %H:%M" if get_language() == "ru" else "%Y-%m-%d %H:%M")
