"""Each finding appears when it should, and doing what it says makes it go."""

import re

import pytest

from tests.project.tasks import MAGNITOGORSK, VLADIVOSTOK, codes, solved

SOUND = {"return_head_m": 42, "boilers_count": 3}
SATURATED = dict.fromkeys(("steam_consumer_c", "steam_inlet_c", "steam_dn", "steam_equivalent_length_m"))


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
    assert codes(project) == ["pressure_filling", "reserve_fails"]
    assert "Dwellings" in finding(project, "pressure_filling").text
    assert advised(project, "pressure_filling") == [40]
    assert advised(project, "reserve_fails") == [3]
    assert codes(solved(VLADIVOSTOK, **SOUND | {"return_head_m": 39})) == ["pressure_filling"]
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
        ("pressure_radiators", {"return_head_m": 55}, ["return_head_m"]),
        ("pressure_static_filling", {"static_head_m": 10}, ["static_head_m"]),
        ("pressure_static_radiators", {"static_head_m": 70}, ["static_head_m"]),
        ("hot_water_too_cool", {"consumer2_hot_c": 75}, ["min_supply_c"]),
        ("hot_water_too_cool", {"consumer2_hot_c": 75, "supply_c": 78}, ["supply_c", "min_supply_c"]),
        ("too_many_boilers", {"boilers_count": 8}, ["boilers_count"]),
        ("too_many_boilers", {"boilers_steam_t_h": 0.3}, ["boilers_steam_t_h", "boilers_count"]),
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
        ("pressure_strength", {"return_head_m": 140}),
        ("pressure_vacuum", {"section2_elevation_m": 35}),
        ("steam_pressure_low", {"steam_consumer_abs_mpa": 0.97}),
        ("steam_line_fails", {"steam_dn": 25}),
    ],
)
def test_a_fault_is_reported_with_a_remedy(code, fault):
    assert code not in codes(solved(MAGNITOGORSK))
    assert finding(solved(MAGNITOGORSK, **fault), code).remedy


@pytest.mark.parametrize("code", ["pressure_filling", "pressure_static_filling"])
def test_where_no_head_alone_will_do_the_advice_is_a_whole_plan(code):
    fault = {"section2_elevation_m": 70}
    plan = finding(solved(MAGNITOGORSK, **fault), code)
    assert plan.remedy.startswith("No single head") and len(plan.changes) > 1
    assert not [left for left in codes(solved(MAGNITOGORSK, **fault | plan.changes)) if "pressure" in left]


def test_a_narrow_pipe_is_named_with_its_size_and_mended_before_the_heads():
    project = solved(MAGNITOGORSK, section2_dn=40)
    narrow = finding(project, "pipe_too_narrow")
    # 2.17 kg/s loses about 410 Pa/m in DN 50 and 77 Pa/m in DN 65.
    assert (narrow.sections, narrow.changes) == ((2,), {"section2_dn": 65})
    assert "Section 2 (A – T1)" in narrow.text and "DN 65" in narrow.text
    assert finding(project, "pressure_radiators").remedy.startswith("Widen")


def test_the_advice_on_heating_steam_names_all_that_must_change_with_it():
    changes = finding(solved(MAGNITOGORSK, supply_c=190), "heating_steam_too_cool").changes
    assert list(changes) == [
        "boilers_heating_steam_abs_mpa",
        "boilers_drum_abs_mpa",
        "boilers_heating_steam_c",
    ]
    assert "heating_steam_too_cool" not in codes(solved(MAGNITOGORSK, supply_c=190, **changes))


def test_a_short_steam_line_is_not_given_a_pipe_that_chokes():
    project = solved(MAGNITOGORSK, **SATURATED, steam_length_m=10, steam_consumer_abs_mpa=0.2)
    # 0.215 kg/s at 50 m/s and about 3 kg/m³ needs 43 mm.
    assert project.values["steam_bore_mm"] == 51
    assert not [code for code in codes(project) if code.startswith("steam")]


def test_saturated_steam_may_bring_a_little_water():
    short, long = (solved(MAGNITOGORSK, **SATURATED, steam_length_m=length) for length in (100, 300))
    assert short.values["steam_outlet_dryness"] < 1 and "steam_wet" not in codes(short)
    assert "up to 3 %" in finding(long, "steam_wet").text


def test_the_advice_on_steam_allows_for_the_wider_pipe_that_hotter_steam_gets():
    fault = SATURATED | {"steam_length_m": 650, "steam_consumer_abs_mpa": 0.4, "steam_insulation_mm": 300}
    project = solved(MAGNITOGORSK, **fault)
    mended = solved(MAGNITOGORSK, **fault | {"steam_inlet_c": advised(project, "steam_wet")[1]})
    assert mended.values["steam_bore_mm"] > project.values["steam_bore_mm"]
    assert "steam_wet" not in codes(mended)


def test_thick_insulation_ends_the_findings_on_heat_losses():
    thick = solved(MAGNITOGORSK, insulation_thickness_mm=200, section3_insulation_mm=200)
    assert not {"network_losses_high", "supply_cools"} & set(codes(thick))


@pytest.mark.parametrize(("hot_c", "is_found"), [(59, True), (60, False), (75, False), (76, True)])
def test_a_tap_takes_60_to_75_degrees(hot_c, is_found):
    assert ("tap_temperature" in codes(solved(MAGNITOGORSK, consumer2_hot_c=hot_c))) is is_found


def test_an_open_system_is_said_to_be_closed_to_new_consumers():
    assert "2013" in finding(solved(MAGNITOGORSK, system="open"), "open_system").text
