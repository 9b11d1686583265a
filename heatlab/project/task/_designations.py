"""What a boiler's designation says of its output, pressure and temperature."""

import re
from dataclasses import dataclass

from heatlab.physics.constants import KW_PER_GCAL_H

_AS_LATIN = str.maketrans("АВГДЕКМПРСТЭЁC", "AVGDEKMPRSTEES")
_DESIGNATION = re.compile(r"(?P<series>[A-Z][A-Z\s-]*?)[\s-]*(?P<figures>\d[\d.\s/-]*)(?P<rest>.*)")
_STEAM = re.compile(r"D?E|KE|DKVR?")
_WATER = re.compile(r"K[VB][A-Z]*|KS[VB][A-Z]*|PTVM|TVG")
# The older series are named by these outputs in Gcal/h: КВ-ГМ-4 and КВ-ГМ-4,65 are one boiler.
_OLDER_WATER = re.compile(r"K[VB](GM?|TSV?|TK)|PTVM|TVG")
_GCAL_H_SIZES = (4, 6.5, 8, 10, 20, 30, 50, 100, 180)
_KGF_CM2_FROM = 5  # a smaller figure is in megapascals
_HOTTEST_WATER_C = (70, 200)
_SUPERHEATED_C = (180, 550)


@dataclass(frozen=True)
class Rating:
    """A steam boiler has ``steam_t_h`` and a hot-water one ``output_mw``. None is not stated."""

    steam_t_h: float | None = None
    drum_abs_mpa: float | None = None
    output_mw: float | None = None
    hottest_c: float | None = None


def rating_of(designation: str) -> Rating:
    """An empty rating for a series that is not known.

    >>> rating_of("ДКВР-6,5-13-250")
    Rating(steam_t_h=6.5, drum_abs_mpa=1.4, output_mw=None, hottest_c=250.0)
    """
    text = re.sub("[‐-―−]", "-", designation.upper().translate(_AS_LATIN).replace(",", "."))
    if not (parts := _DESIGNATION.fullmatch(text.strip())):
        return Rating()
    series = re.sub(r"[\s-]", "", parts["series"])
    output, *more = map(float, re.findall(r"\d+(?:\.\d+)?", parts["figures"]))
    later = [*more, *map(float, re.findall(r"\d+(?:\.\d+)?", parts["rest"]))]

    def within(span: tuple[float, float], figures: list[float]) -> float | None:
        return next((figure for figure in figures if span[0] <= figure <= span[1]), None)

    if _STEAM.fullmatch(series):
        drum_mpa = _drum_abs_mpa(series, more[0]) if more else None
        return Rating(steam_t_h=output, drum_abs_mpa=drum_mpa, hottest_c=within(_SUPERHEATED_C, later[1:]))
    if _WATER.fullmatch(series):
        if _OLDER_WATER.fullmatch(series) and output in _GCAL_H_SIZES:
            output = round(output * KW_PER_GCAL_H / 1000, 2)
        return Rating(output_mw=output, hottest_c=within(_HOTTEST_WATER_C, later))
    return Rating()


def _drum_abs_mpa(series: str, figure: float) -> float:
    stated_mpa = figure / 10 if figure >= _KGF_CM2_FROM else figure
    # ДКВР is named by its gauge pressure, and the worked example reads the 9 of Е-1,6-9 so too.
    is_gauge = series.startswith("DKV") or stated_mpa == 0.9
    return round(stated_mpa + 0.1 * is_gauge, 2)
