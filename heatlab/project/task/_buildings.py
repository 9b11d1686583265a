"""A consumer's kind of building, and the three ways to give its loads: by volume, by floor area, outright."""

import re
from collections.abc import Container, Iterator
from typing import Any

from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.physics import floor_loads, loads
from heatlab.physics.connection import STOREY_M

# Stems, so that any number and case of the word is read.
_WORDS = {
    "kindergartens": r"kindergartens?|дет\w* ?(сад|ясл)\w*( и ясли)?|ясли([ -]сад\w*)?|д/с|доу",
    "dwellings": r"dwellings?( and hotels)?|hotels?|жиль[ея]|(жил|многоквартирн)\w+( жил\w+)?"
    r"( (дом|здани|квартал)\w*)?( и гостиниц\w*)?|дома?|мкд|гостиниц\w*|общежити\w+",
    "offices": r"offices?( buildings?)?|административн\w+( здани\w+| корпус\w*)?|администраци\w+"
    r"|офис\w*( здани\w+)?|контор\w*",
    "schools": r"schools?|школ[аы]|лице[йи]|гимнази[яи]",
    "clinics": r"clinics?|поликлиник\w*|амбулатори\w+|диспансер\w*",
    "hospitals": r"hospitals?|больниц\w*|госпитал\w+",
    "baths": r"baths?|бан[яи]",
    "catering": r"catering|столов\w+|кафе|ресторан\w*|общепит|(предприяти\w+ )?обществен\w+ питани\w+",
}
_RIVALS = (
    ("heating_kw", "floor_area_m2"),
    ("heating_kw", "heating_w_m3k"),
    ("heating_kw", "correction"),
    ("volume_m3", "floor_area_m2"),
    ("heating_w_m3k", "floor_area_m2"),
    ("ventilation_kw", "ventilation_w_m3k"),
    ("ventilation_kw", "public_share"),
    ("hot_water_kw", "people"),
)
_NEEDS = {
    "heating_w_m3k": "volume_m3",
    "ventilation_w_m3k": "volume_m3",
    "heating_w_m2": "floor_area_m2",
    "public_share": "floor_area_m2",
}
GIVEN_LOADS = ("heating_kw", "ventilation_kw", "hot_water_kw")


def building_kind(words: str) -> str:
    """The key of ``loads.BUILDINGS`` that an English or Russian name stands for."""
    plain = words.lower().replace("ё", "е")
    for kind, pattern in _WORDS.items():
        if re.fullmatch(pattern, plain):
            return kind
    titles = {kind: _(title) for kind, title in loads.BUILDINGS.items()}
    known = (
        kind if title == loads.BUILDINGS[kind] else f"{kind} ({title})" for kind, title in titles.items()
    )
    message = _("building is {value!r}, but must be one of: {known}.")
    raise InputError(message.format(value=words.lower(), known=", ".join(known)))


def building_figures(values: dict[str, Any]) -> dict[str, Any]:
    """What the kind of building stands for. Floor area with no kind is that of dwellings."""
    if values.get("building"):
        values["building"] = building_kind(values["building"])
    building = values.get("building") or "dwellings" * ("floor_area_m2" in values)
    if not building:
        return {}
    figures = {"litres_per_day": loads.daily_hot_water_l(building=building)}
    if "floor_area_m2" in values and building != "dwellings" and "heating_w_m2" not in values:
        figures["volume_m3"] = STOREY_M * values["floor_area_m2"]
    if volume_m3 := (figures | values).get("volume_m3"):
        specific = loads.specific_characteristics(
            building=building, volume_m3=volume_m3, built=values.get("built")
        )
        figures |= {
            f"{kind}_w_m3k": round(getattr(specific, f"{kind}_w_m3k"), 3)
            for kind in ("heating", "ventilation")
            if f"{kind}_kw" not in values
        }
    return figures


def needed_keys(values: dict[str, Any]) -> tuple[str, ...]:
    """The keys that a consumer cannot do without, for the way that its loads are given."""
    if "heating_kw" in values or "floor_area_m2" in values:
        return ()
    is_by_volume = not values.keys().isdisjoint(("volume_m3", "heating_w_m3k", "building"))
    return ("volume_m3", "heating_w_m3k") if is_by_volume or values.keys().isdisjoint(GIVEN_LOADS) else ()


def load_faults(values: dict[str, Any], written: Container[str]) -> Iterator[str]:
    for one, other in _RIVALS:
        if one in written and other in written:
            message = _("{key} and {other} give the same load in two ways. Keep one of them.")
            yield message.format(key=one, other=other)
    for key, other in _NEEDS.items():
        if key in written and other not in values and other not in needed_keys(values):
            yield _("{key} has no use without {other}. Add that, or delete this.").format(
                key=key, other=other
            )
    if "public_share" in written and "floor_area_m2" in values and "volume_m3" in values:
        yield _("public_share is for a quarter of dwellings. Delete it, or delete building.")
    if "litres_per_day" in written and "people" not in written:
        yield _("litres_per_day is for one person. Add a line like: people = 250")
    sources = (*GIVEN_LOADS, "people", "floor_area_m2", "heating_w_m3k", "ventilation_w_m3k")
    if not needed_keys(values) and not any(values.get(key) for key in sources):
        yield _("This consumer takes no heat. Give it a load, or delete it and its section.")


def fill_by_climate(given: dict[str, Any], own: str, written: Container[str]) -> None:
    """Add the figures of the consumer with the prefix ``own`` that depend on the design frost."""
    frost_c = given["design_outdoor_c"]
    if f"{own}heating_w_m3k" in given:
        if "heating_w_m3k" not in written and "correction" not in written:
            correction = loads.climate_correction(design_outdoor_c=min(max(frost_c, -55), -10))
            given[f"{own}correction"] = round(correction, 3)
    elif f"{own}floor_area_m2" in given:
        tabled = floor_loads.heating_w_m2(
            design_outdoor_c=min(max(frost_c, -55), -5),
            storeys=given[f"{own}storeys"],
            built=given.get(f"{own}built"),
        )
        given.setdefault(f"{own}heating_w_m2", round(tabled, 1))
    else:
        given.setdefault(f"{own}heating_kw", 0)
