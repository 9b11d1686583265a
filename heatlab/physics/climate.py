"""The design climate of a place, and model curves of how its outdoor temperature is spread over a year."""

import difflib
import re
from dataclasses import dataclass
from functools import cache

import numpy as np

from heatlab._checks import Values, checked, plain
from heatlab._resources import reference_table
from heatlab.errors import RangeError
from heatlab.i18n import LANGUAGES, N_, _, get_language

SEASON_LIMIT_C = 8.0  # heating runs while the daily mean is at or below this
YEAR_HOURS = 8760.0
_COLDEST_DAY = 20  # assumed: 20 January
_OTHER_SPELLINGS = {
    "stpetersburg": "saintpetersburg",
    "ekaterinburg": "yekaterinburg",
    "moskva": "moscow",
    "спб": "saintpetersburg",
}


@dataclass(frozen=True, kw_only=True)
class Climate:
    """The four figures of a place that heat supply is designed on. See :func:`city` for ready ones.

    ``ventilation_outdoor_c`` is the milder frost of the older method, used only where it is asked for.

    >>> own = Climate(design_outdoor_c=-30, ventilation_outdoor_c=-18, season_hours=5000, season_mean_c=-5)
    >>> round(own.hours_below(outdoor_c=-20))
    384
    """

    design_outdoor_c: float
    ventilation_outdoor_c: float
    season_hours: float
    season_mean_c: float
    name: str = ""

    def __post_init__(self) -> None:
        checked("design_outdoor_c", self.design_outdoor_c, at_least=-70, below=SEASON_LIMIT_C)
        checked(
            "ventilation_outdoor_c",
            self.ventilation_outdoor_c,
            at_least=self.design_outdoor_c,
            below=SEASON_LIMIT_C,
            why=N_("Ventilation is designed for the same frost as heating, or a milder one."),
        )
        checked(
            "season_mean_c",
            self.season_mean_c,
            above=self.design_outdoor_c,
            below=SEASON_LIMIT_C,
            why=N_("The mean of the season lies between its coldest and its warmest days."),
        )
        checked(
            "season_hours",
            self.season_hours,
            at_least=720,
            at_most=YEAR_HOURS,
            why=N_("The season is given in hours: multiply its days by 24."),
        )

    @property
    def season_days(self) -> int:
        """The whole days of the heating season."""
        return int(self.season_hours // 24)

    @property
    def duration_exponent(self) -> float:
        """λ = (8 − t_mean)/(t_mean − t_design), which gives the duration curve the season's mean."""
        return (SEASON_LIMIT_C - self.season_mean_c) / (self.season_mean_c - self.design_outdoor_c)

    def outdoor_c(self, *, hours: Values) -> Values:
        """The temperature that the coldest ``hours`` of the season do not exceed.

        A model, not measurements: t = t_design + (8 − t_design)·(n/n₀)^λ, for n from 0 to the season's n₀.
        """
        share = checked("hours", hours, at_least=0, at_most=self.season_hours) / self.season_hours
        span = SEASON_LIMIT_C - self.design_outdoor_c
        return self.design_outdoor_c + span * share**self.duration_exponent

    def hours_below(self, *, outdoor_c: Values) -> Values:
        """The hours of the season at or below a temperature: the inverse of :meth:`outdoor_c`."""
        span = SEASON_LIMIT_C - self.design_outdoor_c
        share = np.clip((checked("outdoor_c", outdoor_c) - self.design_outdoor_c) / span, 0, 1)
        return plain(self.season_hours * share ** (1 / self.duration_exponent))

    def daily_mean_c(self, *, day: Values) -> Values:
        """The usual temperature on a day of the year, 0 to 365.

        A model, not measurements: the cosine that stays below +8 °C for as long as the season
        lasts and has the season's mean over that time.
        """
        day = checked("day", day, at_least=0, at_most=365)
        half_season = np.pi * self.season_hours / YEAR_HOURS
        edge = np.cos(half_season)
        amplitude = (SEASON_LIMIT_C - self.season_mean_c) / (np.sin(half_season) / half_season - edge)
        return plain(SEASON_LIMIT_C + amplitude * (edge - np.cos(2 * np.pi * (day - _COLDEST_DAY) / 365)))


def _spelling(name: str) -> str:
    """A name without its case, spacing, punctuation and the Russian "г." for "city"."""
    name = re.sub(r"^\s*(г\.|г |город )", "", name.casefold().replace("ё", "е"))
    letters = re.sub(r"\W", "", name)
    return _OTHER_SPELLINGS.get(letters, letters)


@cache
def _cities() -> dict[str, tuple[str, dict[str, str]]]:
    """Each spelling, with the name as the table writes it and the city's row."""
    rows = reference_table("climate")
    return {_spelling(row[code]): (row[code], row) for row in rows for code in LANGUAGES}


def city_names() -> dict[str, str]:
    """The English name of every city in the table, with its name in the current language, in that order.

    >>> len(city_names())
    25
    """
    names = {row["en"]: row[get_language()] for _written, row in _cities().values()}
    return dict(sorted(names.items(), key=lambda pair: pair[1]))


def city(name: str) -> Climate:
    """The climate of a city, by its English or Russian name. The figures are for teaching only.

    >>> city("Магнитогорск").design_outdoor_c, city("moscow").name
    (-34.0, 'Moscow')
    """
    spelling = _spelling(str(name))
    if spelling not in _cities():
        raise RangeError("city", _unknown_city(name, spelling))
    row = _cities()[spelling][1]
    figures = {key: float(text) for key, text in row.items() if key not in LANGUAGES}
    return Climate(name=row[get_language()], **figures)


def _unknown_city(name: str, spelling: str) -> str:
    if close := difflib.get_close_matches(spelling, _cities(), n=1, cutoff=0.75):
        return _("is {name!r}, which is not in the climate table. Did you mean {suggestion}?").format(
            name=name, suggestion=_cities()[close[0]][0]
        )
    return _(
        "is {name!r}, which is not in the climate table. Give a climate of your own, or one of: {known}."
    ).format(name=name, known=", ".join(city_names().values()))
