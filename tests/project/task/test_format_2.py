"""Loads given in three ways, Russian words, boilers' designations, and optional tables."""

import pytest

from heatlab.errors import InputError
from heatlab.i18n import using_language
from heatlab.physics.loads import BUILDINGS
from heatlab.project import read_task, solve_project
from tests.project.tasks import DISTRICT, codes, one_building

PROCESS = {"heat_gj_t": 2, "output_t_month": 2000, "consumer_abs_mpa": 1.1, "length_m": 200}


def values(consumer=None, **tables):
    return solve_project(one_building(consumer, **tables)).values


def test_given_loads_are_taken_as_they_stand():
    found = values({"heating_kw": 500, "ventilation_kw": 60, "hot_water_kw": 90, "peak_factor": 2})
    assert (found["heating_kw"], found["ventilation_kw"], found["consumer1_hot_water_kw"]) == (500, 60, 90)
    assert found["network_flow_kg_s"] == pytest.approx(560 / (4.19 * 80) + 180 / (4.19 * 40))
    assert found["summer_load_kw"] == pytest.approx(90 * 50 / 60)


def test_a_consumer_may_take_hot_water_alone():
    found = values({"hot_water_kw": 300}, substation={})
    assert (found["heating_kw"], found["substation_peak_kw"]) == (0, 720)


def test_a_given_load_reaches_the_table_of_loads():
    project = solve_project(one_building({"heating_kw": 540, "ventilation_kw": 108, "hot_water_kw": 90}))
    rows = [line.split() for line in repr(project.section(1, steps=False)).splitlines()]
    # A third of the way from the rooms' 18 °C to Omsk's −36 °C.
    assert next(row[2:5] for row in rows if row[:1] == ["0"]) == ["180.0", "36.0", "90.0"]


def test_a_quarter_is_given_by_its_floor_area():
    quarter = {"floor_area_m2": 20_000, "storeys": 9, "people": 1000, "public_share": 0.25}
    found, older = values(quarter), values(quarter | {"built": 1970})
    # Omsk's −36 °C lies a fifth of the way from 87 to 95 W/m², or from 98 to 102.
    assert (found["heating_kw"], found["ventilation_kw"]) == pytest.approx((88.6 * 25, 88.6 * 5 * 0.6))
    assert (older["heating_kw"], older["ventilation_kw"]) == pytest.approx((98.8 * 25, 98.8 * 5 * 0.4))
    assert found["hot_water_kw"] == pytest.approx(1000 * 105 * 4.19 * 60 / 86400)
    assert values({"floor_area_m2": 1000, "heating_w_m2": 50})["heating_kw"] == 50


def test_a_public_building_by_floor_area_does_not_get_the_indicator_of_dwellings():
    assert values({"building": "schools", "floor_area_m2": 6000})["heating_kw"] == values()["heating_kw"]


@pytest.mark.parametrize(
    ("words", "kind"),
    [
        *(("школа", "schools"), ("Жилой дом", "dwellings"), ("жильё", "dwellings"), ("баня", "baths")),
        *(("ДЕТСКИЙ  САД", "kindergartens"), ("поликлиника", "clinics"), ("больница", "hospitals")),
        *(
            ("столовая", "catering"),
            ("административное здание", "offices"),
            ("school", "schools"),
            ("жилои\u0306 дом", "dwellings"),
        ),
    ],
)
def test_a_kind_of_building_is_read_in_russian(words, kind):
    assert one_building({"building": words, "volume_m3": 5000}).given["consumer1_building"] == kind


def test_every_kind_is_read_as_the_russian_edition_names_it():
    from heatlab.i18n import _

    with using_language("ru"):
        for kind, title in BUILDINGS.items():
            assert one_building({"building": _(title), "volume_m3": 5000}).given["consumer1_building"] == kind


def test_laying_and_system_are_read_in_russian():
    given = one_building(network={"laying": "Бесканальная", "system": "двухступенчатая"}).given
    assert (given["laying"], given["system"]) == ("buried", "two_stage")


@pytest.mark.parametrize(
    ("designation", "figures"),
    [
        ("Е-1,6-9", {"steam_t_h": 1.6, "drum_abs_mpa": 1.0}),
        ("ДЕ-4-14", {"steam_t_h": 4, "drum_abs_mpa": 1.4}),
        ("де 6,5–1,4ГМ", {"steam_t_h": 6.5, "drum_abs_mpa": 1.4}),
        ("ДЕ-10-24-250 ГМО", {"drum_abs_mpa": 2.4, "superheater_c": 250}),
        ("ДЕ-16-14ГМ-225", {"drum_abs_mpa": 1.4, "superheater_c": 225}),
        ("ДКВр-10/23", {"steam_t_h": 10, "drum_abs_mpa": 2.4}),
        ("КВ-ГМ-4-150", {"output_mw": 4.65}),
        ("КВ-ГМ-4,65-150", {"output_mw": 4.65}),
        ("KVGM 10", {"output_mw": 11.63}),
        ("ПТВМ-30М", {"output_mw": 34.89}),
        ("КВа-4,0 Гс", {"output_mw": 4}),
        ("КСВа-2,5", {"output_mw": 2.5}),
    ],
)
def test_a_designation_sets_the_output_and_the_pressure(designation, figures):
    given = one_building(boilers={"type": designation}).given
    assert {key: given[f"boilers_{key}"] for key in figures} == figures


def test_a_process_may_take_the_pressure_that_the_designation_gives():
    assert "steam_pressure_low" not in codes(
        solve_project(one_building(boilers={"type": "ДЕ-4-14"}, steam=PROCESS))
    )


@pytest.mark.parametrize(
    ("boilers", "found"),
    [
        ({"type": "Е-1,6-9"}, []),
        (
            {"type": "Е-1,6-9", "drum_abs_mpa": 3.9, "steam_t_h": 10},
            ["boiler_output_exceeded", "boiler_pressure_exceeded"],
        ),
        ({"type": "ДЕ-25-14"}, ["boilers_too_large"]),
        ({"type": "Е-1,6-9", "count": 4}, ["boilers_idle"]),
        ({"type": "КВа-0,5-115"}, ["boiler_too_cool"]),
        ({"output_mw": 0.25, "count": 2}, ["reserve_fails"]),
        ({"output_mw": 0.25, "count": 3}, []),
    ],
)
def test_boilers_are_checked_against_their_rating_and_the_load(boilers, found):
    assert codes(solve_project(one_building(boilers=boilers))) == found


def test_a_hot_water_type_with_the_steam_output_that_release_0_1_asked_for_still_opens():
    assert not one_building(boilers={"type": "КВ-ГМ-4-150", "steam_t_h": 2}).has_water_boilers


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"consumer": {"heating_kw": 500, "floor_area_m2": 900}}, "heating_kw and floor_area_m2"),
        ({"consumer": {"heating_kw": 500, "hot_water_kw": 9, "people": 30}}, "hot_water_kw and people"),
        ({"consumer": {"heating_kw": 500, "ventilation_w_m3k": 1}}, "without volume_m3"),
        ({"consumer": {"heating_kw": 0}}, "takes no heat"),
        ({"consumer": {}}, "heating_kw = 500"),
        ({"section": {"dn": 50, "diameter_mm": 51}}, "Keep one"),
        ({"boilers": {"output_mw": 2}, "steam": PROCESS}, "make no steam"),
        ({"boilers": {"output_mw": 2, "type": "ДЕ-4-14"}}, "names a steam one"),
        ({"boilers": {"output_mw": 2, "drum_abs_mpa": 1}}, "hot-water ones: drum_abs_mpa"),
        ({"boilers": {"type": "Vitomax"}}, "output_mw = 4.65"),
        ({"network": {"laying": "air"}}, "channel, buried, overhead"),
        ({"substation": {"name": "Здани"}}, "Did you mean “Здание”"),
    ],
)
def test_a_task_that_contradicts_itself_is_refused_with_the_mend(tables, words):
    with pytest.raises(InputError, match=words):
        one_building(**tables)


def test_empty_optional_tables_survive_a_change_and_a_save(tmp_path):
    task = read_task(DISTRICT).changed(section2_booster_m=5)
    task.save(tmp_path / "task.toml")
    again = read_task(tmp_path / "task.toml")
    assert again.given == task.given and again.has("profile") and not again.has("steam")
    assert one_building().changed(compensators_height_m=2).has("compensators")
    with pytest.raises(InputError, match="no value section11_dn"):
        task.changed(section11_dn=50)
