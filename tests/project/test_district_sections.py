"""The sections of a residential district, against hand arithmetic and balances."""

import math

import pytest
from ht import LMTD

from heatlab.i18n import using_language
from heatlab.physics.insulation import insulated_pipe_loss
from heatlab.project import Task, example_path, read_task, solve_project
from heatlab.project._solution import calculate
from tests.project.tasks import DISTRICT, VLADIVOSTOK, codes, one_building, solved


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("name", ["district", "magnitogorsk_mended"])
def test_a_shipped_sound_task_has_no_findings(name, language):
    with using_language(language):
        assert solve_project(example_path(name)).findings == ()


def test_optional_sections_follow_the_seven_and_all_are_written_out_and_drawn():
    keys = [chapter.key for chapter in calculate(read_task(DISTRICT)).chapters]
    assert keys[6:] == ["boilers", "substation", "compensators", "profile", "schedule"]
    project = solved(DISTRICT)
    assert all("$" in project.section(n).markdown for n in range(1, 12))
    assert [len(project.figures(n)) for n in range(7, 12)] == [1, 1, 0, 1, 0]
    explorer = project.explorer("boilers")
    assert explorer(boilers_output_mw=2).summary() != explorer(boilers_output_mw=9).summary()


def test_a_buried_pair_by_hand():
    values = solved(DISTRICT).values
    own = math.log(373 / 273) / (2 * math.pi * 0.033) + math.acosh(2.4 / 0.373) / (2 * math.pi * 1.7)
    mutual = math.log(math.hypot(1, 2.4 / 0.523)) / (2 * math.pi * 1.7)
    assert values["section1_loss_w_m"] == pytest.approx((128 + 68) / (own + mutual))


@pytest.mark.parametrize("laying", ["channel", "buried", "overhead"])
def test_the_supply_cools_by_what_it_loses(laying):
    values = solved(DISTRICT, laying=laying).values
    given_up_w = 4190 * values["section1_flow_kg_s"] * (130 - values["section1_outlet_c"])
    assert given_up_w == pytest.approx(values["section1_supply_w_m"] * 350 * 1.3, rel=0.002)


def test_overhead_pipes_lose_what_two_lone_pipes_do():
    pipe = {"diameter_mm": 273, "thickness_mm": 50, "conductivity_w_mk": 0.033, "air_c": -35, "wind_m_s": 5}
    lone_w_m = sum(insulated_pipe_loss(fluid_c=water_c, **pipe).loss_w_m for water_c in (130, 70))
    assert solved(DISTRICT, laying="overhead").values["section1_loss_w_m"] == pytest.approx(
        lone_w_m, rel=1e-3
    )


def test_the_hot_water_house_carries_the_losses_and_its_flows_balance():
    v = solved(DISTRICT).values
    assert v["house_load_kw"] == pytest.approx(1.025 * (v["network_load_kw"] + v["network_loss_kw"]))
    through_boilers = v["boiler_water_kg_s"] * (130 - 70)
    assert through_boilers == pytest.approx(v["network_flow_kg_s"] * (70 - v["break_return_c"]))
    assert codes(solved(DISTRICT, boilers_count=3)) == ["reserve_fails", "boilers_overloaded"]


def test_a_booster_takes_its_head_off_the_sources_pump():
    plain, boosted = solved(DISTRICT).values, solved(DISTRICT, section1_booster_m=10).values
    assert boosted["pump_head_m"] == pytest.approx(plain["pump_head_m"] - 10)
    assert boosted["pump_head_m"] == pytest.approx(boosted["checked_pump_head_m"], rel=0.01)
    assert "booster_too_large" in codes(solved(DISTRICT, section1_booster_m=60))
    # One on a branch leaves the other consumers as they were.
    assert solved(DISTRICT, section10_booster_m=10).values["pump_head_m"] == plain["pump_head_m"]


def test_the_heaters_by_hand():
    peak_kw, transfer_kw_m2k = 2.4 * 1200 * 105 * 4.19 * 55 / 86400, 1 / (1 / 3.5 + 0.15)
    parallel_m2 = solved(DISTRICT, system="parallel").values["substation_area_m2"]
    assert parallel_m2 == pytest.approx(peak_kw / transfer_kw_m2k / LMTD(70, 30, 5, 60))
    v = solved(DISTRICT).values
    return_c = v["break_return_c"]
    first_k = LMTD(return_c, v["substation_first_out_c"], 5, return_c - 5)
    first_kw = peak_kw * (return_c - 10) / 55
    assert v["substation_first_area_m2"] == pytest.approx(first_kw / transfer_kw_m2k / first_k)


@pytest.mark.parametrize("supply_c", [95, 105, 115, 130, 150])
@pytest.mark.parametrize("system", ["open", "parallel", "two_stage"])
def test_every_graph_works_with_every_system(system, supply_c):
    network = {"system": system, "supply_c": supply_c, "min_supply_c": 75}
    v = solve_project(
        one_building({"heating_kw": 900, "hot_water_kw": 100}, network=network, substation={})
    ).values
    cooling_k = {"open": 55, "parallel": 45, "two_stage": (75 - v.get("break_return_c", 0)) / 0.55}[system]
    assert v["network_flow_kg_s"] == pytest.approx((900 / (supply_c - 70) + 240 / cooling_k) / 4.19)


def test_a_loop_is_the_least_that_holds_and_a_wrong_one_is_found():
    values = solved(DISTRICT).values
    assert values["section1_elongation_mm"] == pytest.approx(0.012 * 70 * 165)
    assert (values["section1_loop_m"], values["section1_zeta"]) == (4, 5 * 2 + 0.5)
    for reach_m, found in ((3.5, ["loop_overstressed"]), (6, []), (6.5, ["loop_too_large"])):
        assert codes(solved(DISTRICT, section1_loop_height_m=reach_m)) == found


def test_the_profile_has_vents_on_the_hills_and_drains_in_the_hollows():
    values = solved(DISTRICT).values
    assert (values["section2_end_axis_m"], values["section2_slope"]) == pytest.approx((121.8, 5 / 300))
    assert (values["vent_count"], values["drain_count"]) == (2, 2)


@pytest.mark.parametrize(("laying", "axis_m"), [("channel", -2.2), ("overhead", 2.5)])
def test_a_main_on_level_ground_does_not_sink(laying, axis_m):
    values = solve_project(one_building(section={"length_m": 2000, "laying": laying}, profile={})).values
    assert (values["section1_end_axis_m"], values["section1_slope"]) == pytest.approx(
        (axis_m, 0.002), abs=1e-5
    )
    assert (values["vent_count"], values["drain_count"]) == (5, 4)


def test_the_schedule_counts_loops_and_the_spare():
    values = solved(DISTRICT).values
    pipe_m = 2 * (350 + 5 * 2 * 4) * 1.02
    # A metre of 273×7 pipe weighs 45.92 kg.
    assert (values["section1_pipe_m"], values["section1_steel_t"]) == pytest.approx(
        (pipe_m, 0.04592 * pipe_m), rel=1e-3
    )


def test_pipes_too_near_the_surface_are_found():
    (finding,) = solved(DISTRICT, section1_depth_m=0.8).findings
    assert (finding.code, finding.changes) == ("cover_too_thin", {"section1_depth_m": 0.9})


def test_without_advice_the_findings_are_the_same():
    task = read_task(VLADIVOSTOK)
    quick, whole = (calculate(task, advise=advise).findings for advise in (False, True))
    assert [(each.code, each.text) for each in quick] == [(each.code, each.text) for each in whole] != []


def test_a_large_task_writes_its_sums_with_a_sigma_and_reports_progress():
    names = [f"B{n}" for n in range(40)]
    task = Task(
        {
            "climate": {"city": "Omsk"},
            "boilers": {"output_mw": 4},
            "consumer": [{"name": name, "heating_kw": 200, "hot_water_kw": 30} for name in names],
            "section": [{"from": "Plant", "to": name, "length_m": 50} for name in names],
        }
    )
    heard = []
    work = calculate(task, progress=heard.append)
    assert (work.values["heating_kw"], len(heard)) == (8000, 7)
    assert work.quantities["heating_kw"].formula == r"\sum Q_{\text{h},i}"
    assert max(len(step.formula) for step in work.steps) < 300
