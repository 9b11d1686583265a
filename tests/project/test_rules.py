"""Today's rules in a task, and one answer to each question from lecture, lab, network and project."""

import pytest

from heatlab.course._registry import load_lab
from heatlab.course._steps import solve
from heatlab.errors import InputError
from heatlab.network import Network, Node, Pipe, solve_network
from heatlab.network.regimes import summer
from heatlab.physics import boiler_house, design_flows, district, loads
from heatlab.physics.climate import city
from heatlab.project import Task, solve_project
from heatlab.project._solution import worked_example
from heatlab.views import works
from tests.project.tasks import MAGNITOGORSK, codes, solved

FLATS = {"volume_m3": 90_000, "heating_w_m3k": 0.45, "people": 1500, "litres_per_day": 105, "hot_c": 55}
TOWN = {"volume_m3": 900_000, "heating_w_m3k": 0.45, "ventilation_w_m3k": 0.05, "people": 15_000}


def omsk(consumer, *, length_m=400, boilers=None, **network):
    tables = {
        "climate": {"city": "Omsk"},
        "consumer": [{"name": "House", **consumer}],
        "network": {"return_head_m": 30, **network},
        "section": [{"from": "Source", "to": "House", "length_m": length_m}],
        "boilers": boilers or {"type": "DE-25-14"},
    }
    return solve_project(Task(tables))


@pytest.mark.parametrize(("age", "kw"), [({}, 230), ({"built": 1958}, 230), ({"built": 1957}, 195)])
def test_dwellings_take_the_norm_for_their_age(age, kw):
    assert round(omsk({"building": "dwellings", "volume_m3": 10_000, **age}).values["heating_kw"]) == kw


@pytest.mark.parametrize(
    ("own", "kw"),
    [({}, 91.7), ({"litres_per_day": 85}, 74.2), ({"building": "offices"}, 17.5)],
)
def test_a_resident_uses_105_litres_unless_told(own, kw):
    house = {"building": "dwellings", "volume_m3": 20_000, "people": 300} | own
    assert omsk(house).values["hot_water_kw"] == pytest.approx(kw, abs=0.05)


@pytest.mark.parametrize(
    ("own", "network", "kg_s"),
    [
        ({}, {}, 11.99),
        ({}, {"hot_water_rule": "design_graph"}, 7.66),
        ({"peak_factor": 2}, {}, 6.524 + 2 * 381.9 / (4.19 * 40)),
        ({}, {"min_supply_c": 80}, 6.524 + 2.4 * 381.9 / (4.19 * 50)),
        ({}, {"system": "Two_stage"}, 6.524 + 0.55 * 2.4 * 381.9 / (4.19 * (70 - 41.68))),
    ],
)
def test_the_hot_water_flow_of_a_small_system(own, network, kg_s):
    assert omsk(FLATS | own, **network).values["network_flow_kg_s"] == pytest.approx(kg_s, abs=0.01)


@pytest.mark.parametrize(("frost", "load_kw", "steam"), [("milder", 410.6, 0.228), ("heating", 429.6, 0.236)])
def test_the_loss_of_a_long_main_reaches_the_boilers(frost, load_kw, steam):
    school = {"building": "schools", "volume_m3": 18_000, "ventilation_frost": frost}
    project = omsk(school, length_m=2000, boilers={"steam_t_h": 0.5, "count": 2})
    assert project.values["network_load_kw"] == pytest.approx(load_kw, abs=0.05)
    assert project.values["heater_steam_kg_s"] == pytest.approx(steam, abs=0.0005)
    assert "reserve_fails" in codes(project)


def test_summer_has_the_lowest_supply_and_a_flow_of_its_own():
    baths = {"building": "baths", "volume_m3": 6000, "indoor_c": 25, "people": 1000, "litres_per_day": 120}
    values = omsk(baths).values
    assert values["summer_supply_c"] == 70
    assert values["summer_flow_kg_s"] == pytest.approx(0.8 * 2.4 * 349.17 / (4.19 * 40), rel=1e-4)


def test_an_unknown_option_is_refused_with_the_known_ones():
    with pytest.raises(InputError, match="system is 'closed', but must be one of: open, parallel, two_stage"):
        omsk(FLATS, system="closed")


def test_the_worked_task_without_its_simplifications_is_the_example_of_the_lectures_and_the_notebook():
    keys = [f"consumer{n}_ventilation_frost" for n in (1, 2)]
    keys += ["hot_water_rule", "summer_rule", "boilers_network_losses"]
    for values in (solved(MAGNITOGORSK, **dict.fromkeys(keys)).values, worked_example().values):
        assert values["ventilation_kw"] == pytest.approx(14.4 * 50 + 0.96 * 52)
        assert values["network_flow_kg_s"] == pytest.approx(1091.36 / 335.2 + 2.4 * 14.549 / 167.6, rel=1e-4)
        in_lectures = solve_network(works.network()).pipes.flow_kg_s[0]
        assert values["network_flow_kg_s"] == pytest.approx(in_lectures)


def test_the_pumps_of_the_lecture_and_of_the_project_differ_only_by_the_friction_formula():
    in_lecture = solve_network(works.network(), friction="altshul").pump_head_m
    assert worked_example().values["checked_pump_head_m"] == pytest.approx(in_lecture)


@pytest.mark.parametrize(
    ("system", "hot_water_kg_s", "makeup_m3_h"),
    # 21 870 kW of heating, 2430 of ventilation and 4582.8 of hot water; τ₂′ = 41.68 °C.
    [
        ("parallel", 1.2 * 4582.8 / (4.19 * 40), 0.0075 * 65 * 28.883),
        ("two_stage", 1.2 * 4582.8 / (4.19 * 28.32) * (18.32 / 50 + 0.2), 0.0075 * 65 * 28.883),
        ("open", 0.8 * 4582.8 / (4.19 * 55), 0.0075 * 70 * 28.883 + 3.6 * 2.4 * 4582.8 / (4.19 * 55)),
    ],
)
def test_one_town_gets_one_load_flow_and_makeup_everywhere(system, hot_water_kg_s, makeup_m3_h):
    town = TOWN | {"litres_per_day": loads.daily_hot_water_l(building="dwellings")}
    load = district.loads_kw(consumers=[district.Consumer(**town)], climate=city("Omsk"))
    kw = {"heating_kw": load.heating, "ventilation_kw": load.ventilation, "hot_water_kw": load.hot_water}
    assert list(kw.values()) == pytest.approx([21_870, 2430, 4582.8], abs=0.05)

    project = omsk(town, system=system).values
    lab3 = load_lab("lab3")
    case = {name.replace("_kw", "_mw"): value / 1000 for name, value in kw.items()}
    lab = solve(lab3.steps, {**lab3.example, **case, "system": system, "break_return_c": 41.68})
    assert {name: project[name] for name in kw} == pytest.approx(kw)
    flows = [
        design_flows.design_flow(**kw, system=system).total_kg_s,
        lab["design_flow_t_h"] / 3.6,
        project["network_flow_kg_s"],
    ]
    makeups = [lab["makeup_flow_m3_h"], project["makeup_flow_m3_h"], 3.6 * project["network_makeup_kg_s"]]
    pumps = [project["pump_flow_m3_h"]]
    summers = [project["summer_flow_kg_s"]]
    if system != "open":
        makeups.append(3.6 * boiler_house.solve_boiler_house(network_load_kw=load.total).network_makeup_kg_s)
    if system != "two_stage":  # a network table knows open systems and parallel heaters
        mean_kg_s = lab[f"{system}_flow_t_h"] / 3.6
        node = Node("House", load_kw=load.heating + load.ventilation, hot_water_kg_s=mean_kg_s)
        network = Network([Pipe("Source", "House", length_m=400)], [node])
        solution = solve_network(network, system="open" if system == "open" else "closed")
        flows.append(solution.pipes.flow_kg_s[0])
        makeups.append(solution.pumps.makeup.flow_m3_h)
        pumps.append(solution.pumps.network.flow_m3_h)
        summers.append(summer(solution).pipes.flow_kg_s[0])

    for found, right in (
        (flows, 24_300 / (4.19 * 80) + hot_water_kg_s),
        (makeups, makeup_m3_h),
        (pumps, lab["pump_flow_m3_h"]),
        (summers, lab["summer_flow_t_h"] / 3.6),
    ):
        assert found == pytest.approx([right] * len(found), rel=1e-3)
