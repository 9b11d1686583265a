"""Each finding appears when it should, and doing what it says makes it go."""

import re

import pytest

from tests.course.project.tasks import MAGNITOGORSK, VLADIVOSTOK, codes, solved

SOUND = {"return_head_m": 42, "boilers_count": 3}


def finding(project, code):
    return next(each for each in project.findings if each.code == code)


def advised(project, code):
    """The numbers in a finding's remedy."""
    return [float(text) for text in re.findall(r"(?<= )\d+(?:\.\d+)?", finding(project, code).remedy)]


def test_the_findings_of_the_worked_example():
    project = solved(MAGNITOGORSK)
    assert codes(project) == [
        "network_pump_too_large",
        "makeup_pump_too_large",
        "makeup_pump_too_small",
        "steam_wet",
        "network_losses_high",
        "supply_cools",
        "superheater_assumed",
    ]
    assert "160 m³/h where 10.1 m³/h" in finding(project, "network_pump_too_large").text


def test_the_second_task_passes_once_its_two_remedies_are_followed():
    project = solved(VLADIVOSTOK)
    assert codes(project) == ["pressure_low_return", "pressure_filling", "reserve_fails"]
    assert "Dwellings" in finding(project, "pressure_filling").text
    assert advised(project, "pressure_filling") == advised(project, "pressure_low_return") == [42]
    assert advised(project, "reserve_fails") == [3]
    assert codes(solved(VLADIVOSTOK, **SOUND | {"return_head_m": 41})) == ["pressure_filling"]
    assert "passes every check" in repr(solved(VLADIVOSTOK, **SOUND).summary())


@pytest.mark.parametrize(
    ("code", "fault", "keys"),
    [
        ("network_pump_too_large", {}, ["pumps_network_flow_m3_h", "pumps_network_head_m"]),
        (
            "network_pump_too_small",
            {"pumps_network_head_m": 40},
            ["pumps_network_flow_m3_h", "pumps_network_head_m"],
        ),
        ("makeup_pump_too_small", {}, ["pumps_makeup_flow_m3_h", "pumps_makeup_head_m"]),
        ("pressure_boiling", {"return_head_m": 9}, ["return_head_m"]),
        ("steam_too_cold", {"steam_length_m": 150}, ["steam_insulation_mm"]),
        ("steam_too_cold", {"steam_length_m": 400}, ["steam_insulation_mm", "steam_inlet_c"]),
        ("steam_wet", {}, ["steam_insulation_mm"]),
        ("reserve_fails", {"boilers_count": 2}, ["boilers_count"]),
        ("boilers_overloaded", {"boilers_count": 1}, ["boilers_count"]),
        ("heating_steam_too_cool", {"boilers_heating_steam_abs_mpa": 0.3}, ["boilers_heating_steam_abs_mpa"]),
    ],
)
def test_the_advised_numbers_remove_the_finding(code, fault, keys):
    mends = dict(zip(keys, advised(solved(MAGNITOGORSK, **fault), code), strict=False))
    assert len(mends) == len(keys)
    assert code not in codes(solved(MAGNITOGORSK, **fault | mends))


@pytest.mark.parametrize(
    ("code", "fault"),
    [
        ("pressure_radiators", {"return_head_m": 55}),
        ("pressure_strength", {"return_head_m": 140}),
        ("pressure_vacuum", {"section2_elevation_m": 35}),
        ("pressure_static_filling", {"static_head_m": 10}),
        ("pressure_static_radiators", {"static_head_m": 70}),
        ("steam_pressure_low", {"steam_consumer_abs_mpa": 0.97}),
        ("steam_line_fails", {"steam_dn": 25}),
        ("too_many_boilers", {"boilers_steam_t_h": 0.3}),
    ],
)
def test_a_fault_is_reported_with_a_remedy(code, fault):
    assert code not in codes(solved(MAGNITOGORSK))
    assert finding(solved(MAGNITOGORSK, **fault), code).remedy


def test_thick_insulation_ends_the_findings_on_heat_losses():
    thick = solved(MAGNITOGORSK, insulation_thickness_mm=200, section3_insulation_mm=200)
    assert not {"network_losses_high", "supply_cools"} & set(codes(thick))
