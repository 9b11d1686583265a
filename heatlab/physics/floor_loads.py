"""The loads of a residential quarter from its floor area, before its buildings are designed."""

from functools import cache

import numpy as np

from heatlab._checks import Values, checked, plain
from heatlab._resources import reference_table

NEWER_FROM_YEAR = 1985
PUBLIC_VENTILATION = {
    "older": 0.4,
    "newer": 0.6,
}  # k₂: the ventilation of public buildings over their heating


@cache
def _column(name: str) -> list[float]:
    return [float(row[name]) for row in reference_table("heating_by_floor_area")]


def _age(built: float | None) -> str:
    is_older = built is not None and checked("built", built, at_least=1700, at_most=2200) < NEWER_FROM_YEAR
    return "older" if is_older else "newer"


def heating_w_m2(*, design_outdoor_c: Values, storeys: float, built: float | None = None) -> Values:
    """The design heating of a square metre of dwellings, for −55 to −5 °C; built from 1985 unless told.

    >>> heating_w_m2(design_outdoor_c=-30, storeys=9)
    87.0
    """
    frost_c = checked("design_outdoor_c", design_outdoor_c, at_least=-55, at_most=-5)
    lowest = max(least for least in (1, 3, 5) if least <= checked("storeys", storeys, at_least=1))
    return plain(np.interp(frost_c, _column("design_outdoor_c"), _column(f"{_age(built)}_{lowest}")))


def public_ventilation_share(*, built: float | None = None) -> float:
    """k₂, the ventilation of a quarter's public buildings over their heating: 0.6, or 0.4 before 1985."""
    return PUBLIC_VENTILATION[_age(built)]


def _dwellings_kw(floor_area_m2: Values, heating_w_m2: Values) -> Values:
    area_m2 = checked("floor_area_m2", floor_area_m2, at_least=0)
    return checked("heating_w_m2", heating_w_m2, at_least=0) * area_m2 / 1000


def quarter_heating_kw(*, floor_area_m2: Values, heating_w_m2: Values, public_share: Values = 0.0) -> Values:
    """Q = q·A·(1 + k₁), where k₁ is what the quarter's public buildings add, usually 0.25.

    >>> quarter_heating_kw(floor_area_m2=20_000, heating_w_m2=87, public_share=0.25)
    2175.0
    """
    return _dwellings_kw(floor_area_m2, heating_w_m2) * (
        1 + checked("public_share", public_share, at_least=0)
    )


def quarter_ventilation_kw(
    *, floor_area_m2: Values, heating_w_m2: Values, public_share: Values, ventilation_share: Values = 0.6
) -> Values:
    """Q = k₁·k₂·q·A: only the public buildings have ventilation.

    >>> round(quarter_ventilation_kw(floor_area_m2=20_000, heating_w_m2=87, public_share=0.25))
    261
    """
    public_kw = _dwellings_kw(floor_area_m2, heating_w_m2) * checked("public_share", public_share, at_least=0)
    return public_kw * checked("ventilation_share", ventilation_share, at_least=0)
