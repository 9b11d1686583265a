"""The look-up tables of the method of aggregate indicators, for working by hand."""

import pandas as pd

from heatlab.i18n import _, number, unit_text
from heatlab.physics import loads

_DWELLING_VOLUMES_M3 = (500, 1000, 2000, 3000, 5000, 7000, 10_000, 15_000, 25_000, 30_000, 50_000)


def characteristics_table(table: str) -> pd.DataFrame:
    """q₀ in W/(m³·K) by kind of building and volume, as text; the norm's table has q_v after a slash.

    The norm has no bands for dwellings: see :func:`dwellings_table`.
    """
    limits_m3 = loads.volume_limits_m3(table)
    bands = {f"≤ {number(limit / 1000)}": limit for limit in limits_m3}
    bands[f"> {number(limits_m3[-1] / 1000)}"] = limits_m3[-1] + 1

    def entry(building: str, volume_m3: float) -> str:
        specific = loads.specific_characteristics(building=building, volume_m3=volume_m3, table=table)
        if table == "printed":
            return number(specific.heating_w_m3k, 2)
        return f"{number(specific.heating_w_m3k, 3)} / {number(specific.ventilation_w_m3k, 3)}"

    rows = {
        _(name): [entry(building, volume_m3) for volume_m3 in bands.values()]
        for building, name in loads.BUILDINGS.items()
        if table in loads.tables_with(building) and (building, table) != ("dwellings", "norm")
    }
    columns = pd.Index(list(bands), name=_("Volume, thousand m³"))
    return pd.DataFrame(list(rows.values()), index=list(rows), columns=columns)


def dwellings_table() -> pd.DataFrame:
    """The norm's q₀ of dwellings in W/(m³·K) by age and volume, as text. Interpolate between the columns."""
    year = loads.NEWER_DWELLINGS_YEAR
    rows = {
        title.format(year=year): loads.specific_characteristics(
            building="dwellings", volume_m3=_DWELLING_VOLUMES_M3, built=built
        ).heating_w_m3k
        for title, built in ((_("Built before {year}"), year - 1), (_("Built since {year}"), year))
    }
    columns = pd.Index(
        [number(volume / 1000) for volume in _DWELLING_VOLUMES_M3], name=_("Volume, thousand m³")
    )
    return pd.DataFrame(
        [[number(q, 3) for q in row] for row in rows.values()], index=list(rows), columns=columns
    )


def correction_table() -> pd.DataFrame:
    """The factor a by design outdoor temperature, as text."""
    factors = loads.climate_correction(design_outdoor_c=loads.TABLED_FROSTS_C)
    heading = f"{_('Design outdoor temperature')}, {unit_text('°C')}"
    columns = pd.Index([number(frost_c) for frost_c in loads.TABLED_FROSTS_C], name=heading)
    return pd.DataFrame([[number(a, 2) for a in factors]], index=[_("Correction a")], columns=columns)
