"""Every lecture's running example closes its heat balance, away from its design point too.

The lectures' own cells are run, and what they computed is weighed against balances written out here.
"""

from functools import cache
from types import SimpleNamespace
from unittest import mock

import nbformat
import numpy as np
import pytest
from pytest import approx

import heatlab
from heatlab._resources import NOTEBOOKS
from heatlab.physics import elevator, heat_source, water
from heatlab.views import (
    boiler_house,
    connections,
    gravity_heating,
    heat_sources,
    hot_water,
    hot_water_schemes,
    insulation,
    load_curves,
    risers,
    temperature_graphs,
    works,
)

C = 4.19
WEATHERS_C = [-34, -25, -15, -5, 3, 8]


@cache
def lecture(number):
    """The variables of a lecture after its calculating cells have run."""
    (path,) = NOTEBOOKS.glob(f"lectures/{number:02}_*.ipynb")
    names = {}
    with mock.patch("IPython.display.display"):
        for cell in nbformat.read(path, as_version=4).cells:
            if cell.cell_type == "code" and ".show(" not in cell.source and ".explore(" not in cell.source:
                exec(cell.source, names)
    return SimpleNamespace(**names)


def shown(picture):
    """The numbers under a figure, by their labels."""
    texts = {each.label: each.text.replace("−", "-").replace("\u202f", "") for each in picture.results}
    return {label: float(text.split()[0]) for label, text in texts.items() if text.lstrip("-")[0].isdigit()}


def needed_kw(outdoor_c, foundry_c=16):
    """Heating and ventilation of the works, from its volumes and characteristics."""
    return (0.3 + 1.2) * 12 * (foundry_c - outdoor_c) + (0.34 + 0.12) * 8 * (18 - outdoor_c)


@pytest.mark.parametrize("heat_mw", [40, 200, 300])
def test_1_the_towns_fuel_covers_its_products_and_losses(heat_mw):
    fuel = shown(heat_sources.combined_production(heat_mw=heat_mw))
    joint_mw = min(heat_mw, 200)
    combined = 1.5 * joint_mw / 0.85 + (100 - joint_mw / 2) / 0.38 + (heat_mw - joint_mw) / 0.9
    assert fuel["Fuel, separate"] == approx(100 / 0.38 + heat_mw / 0.9, abs=0.5)
    assert fuel["Fuel, combined"] == approx(combined, abs=0.5)


def test_1_the_boiler_houses_year_adds_up():
    first = lecture(1)
    fuel_gcal = first.gas_thousand_m3 * 8
    assert first.year.efficiency * fuel_gcal == approx(first.year.sent_out_gcal + 1470 + 490)
    assert heat_source.standard_fuel_kg_gcal(efficiency=0.6, loss_share=0.3) * 0.007 * 0.6 * 0.7 == approx(1)


@pytest.mark.parametrize("outdoor_c", WEATHERS_C)
def test_2_the_works_take_what_their_walls_and_fresh_air_lose(outdoor_c):
    second = lecture(2)
    load = second.district.loads_kw(consumers=second.works, climate=second.climate, outdoor_c=outdoor_c)
    assert load.heating + load.ventilation == approx(needed_kw(outdoor_c))


@pytest.mark.parametrize("outdoor_c", [-30, -8, 5])
def test_2_a_tank_moves_the_neighbourhoods_heat_and_saves_none(outdoor_c):
    plain, levelled = (
        shown(load_curves.daily_load(outdoor_c=outdoor_c, tank=tank)) for tank in (False, True)
    )
    # q₀ of ten blocks, q₀ and q_v of the hospital, in kcal/(h·m³·K); its fans run 16 hours a day.
    kw_per_k = 1.163 * (0.96 * (0.37 * 200 + 0.30 * 40) + 0.25 * 40 * 16 / 24)
    mean_kw = kw_per_k * (18 - outdoor_c) + 2000 * 105 * C * 60 / 86_400
    assert plain["Mean of the day"] == levelled["Mean of the day"] == approx(mean_kw, abs=1)


@pytest.mark.parametrize("outdoor_c", WEATHERS_C)
def test_3_the_house_gets_its_load_on_both_sides_of_the_elevator(outdoor_c):
    third = lecture(3)
    graph = heatlab.temperature_graph(outdoor_c=outdoor_c, design_outdoor_c=-34)
    network_kg_s = shown(connections.scheme_at_work(outdoor_c=outdoor_c))["Network water"] / 3.6
    radiators_kg_s = (1 + third.ratio) * third.network_t_h / 3.6
    walls_kw = 300 * (18 - outdoor_c) / 52
    assert network_kg_s * C * (graph.supply_c - graph.return_c) == approx(walls_kw, rel=0.002)
    assert radiators_kg_s * C * (graph.mixed_c - graph.return_c) == approx(walls_kw)


@pytest.mark.parametrize("outdoor_c", [2, 5, 8])
def test_3_an_overheated_house_loses_what_its_radiators_give(outdoor_c):
    room_c = shown(connections.mild_weather(outdoor_c=outdoor_c))["Room temperature"]
    share = (room_c - outdoor_c) / 52
    assert share == approx(((70 - 67.5 * share - room_c) / 64.5) ** 1.25, rel=0.02)


def test_3_the_hand_calculation_is_the_packages_elevator():
    third, sized = lecture(3), elevator.size_elevator(load_kw=300, available_head_m=20)
    assert (third.throat_mm, third.nozzle_mm) == approx((sized.throat_mm, sized.nozzle_mm))


@pytest.mark.parametrize("outdoor_c", WEATHERS_C)
def test_4_the_graph_carries_what_the_works_need(outdoor_c):
    graph = heatlab.temperature_graph(outdoor_c=outdoor_c, design_outdoor_c=-34)
    carried_kw = lecture(4).design_flow_kg_s * C * (graph.supply_c - graph.return_c)
    # On a graph drawn for 18 °C, a foundry designed for 16 °C settles between the two.
    foundry_c = outdoor_c + 50 * (18 - outdoor_c) / 52
    assert 16 <= foundry_c < 18
    assert carried_kw == approx(needed_kw(outdoor_c, foundry_c))


def test_4_the_opening_answer_balances():
    fourth = lecture(4)
    assert fourth.needed_kw == approx(needed_kw(-15))
    assert fourth.carried_kw == approx(needed_kw(-15, fourth.foundry_c))
    assert fourth.carried_kw / fourth.needed_kw == approx(1.02, abs=0.005)


@pytest.mark.parametrize("outdoor_c", [-34, -40, -50])
def test_4_in_a_record_frost_both_the_water_and_the_radiators_give_the_load(outdoor_c):
    frost = shown(temperature_graphs.severe_frost(outdoor_c=outdoor_c))
    load_kw, return_c = needed_kw(outdoor_c), frost["Return τ₂"]
    assert frost["Flow"] * C * (150 - return_c) == approx(load_kw, rel=0.003)
    radiators_c = return_c + (150 - return_c) / 3.2 / 2
    assert needed_kw(-34) * ((radiators_c - 16.35) / (82.5 - 16.35)) ** 1.25 == approx(load_kw, rel=0.003)


def test_5_the_design_flow_carries_heating_and_peak_hot_water_at_the_break_point():
    fifth, outdoor_c = lecture(5), -0.41
    graph = heatlab.temperature_graph(outdoor_c=outdoor_c, design_outdoor_c=-34)
    assert graph.supply_c == approx(70, abs=0.01)
    taps_kg_s = 2.4 * 250 * 20 * 60 / 86_400 / (70 - 30)
    carried_kw = (fifth.main_kg_s - taps_kg_s) * C * (graph.supply_c - graph.return_c)
    assert carried_kw == approx(needed_kw(outdoor_c, outdoor_c + 50 * (18 - outdoor_c) / 52), rel=1e-4)


def test_the_lectures_share_one_load_flow_loss_and_make_up():
    second, fifth, sixth, ninth = map(lecture, (2, 5, 6, 9))
    assert ninth.network_kw == approx(second.load.total[0] - second.process_kw, rel=1e-5)
    assert ninth.process_steam == approx(second.steam_kg_s, rel=1e-3)
    flows = (
        fifth.main_kg_s,
        fifth.design.pipes.flow_kg_s[0],
        ninth.network_water,
        works.DESIGN_FLOW.total_kg_s,
    )
    assert flows == approx([3.464] * 4, abs=5e-4)
    assert ninth.loss_kw == works.NETWORK_LOSS_KW == round(sixth.network_loss_kw)
    assert fifth.makeup_m3_h == approx(3.6 * ninth.network_makeup) == approx(0.0075 * 65 * 1.1059, rel=1e-4)


@pytest.mark.parametrize(("air_c", "flow_t_h"), [(-20, 300), (5, 300), (-35, 20)])
def test_6_a_bare_pipes_surface_loses_what_its_water_gives_up(air_c, flow_t_h):
    main = {"diameter_mm": 325, "length_m": 600, "water_c": 90, "wind_m_s": 5, "terrain": "rough"}
    pipe = heatlab.bare_pipe_loss(air_c=air_c, flow_t_h=flow_t_h, **main)
    mean_k = (90 - pipe.outlet_c) / np.log((90 - air_c) / (pipe.outlet_c - air_c))
    surface_kw = (pipe.convection_w_m2k + pipe.radiation_w_m2k) * np.pi * 0.325 * 0.6 * mean_k
    assert flow_t_h / 3.6 * C * (90 - pipe.outlet_c) == approx(surface_kw, rel=0.002)


@pytest.mark.parametrize(("supply_c", "return_c"), [(150, 70), (106, 55), (70, 42)])
def test_6_the_soil_takes_what_the_pipes_give_the_channel(supply_c, return_c):
    pair = shown(insulation.channel_section(diameter_mm=108, supply_c=supply_c, return_c=return_c))
    soil_w_m = (pair["Air in the channel"] - 2) / lecture(6).ground
    assert pair["Loss of both pipes"] == approx(soil_w_m, abs=0.25)


def test_6_the_steam_sent_covers_the_foundry_and_the_line():
    sixth = lecture(6)
    sent_kw = sixth.flow_kg_s * (sixth.inlet_kj_kg - C * 5 - 0.5 * C * 75)
    assert sent_kw - sixth.line.loss_kw == approx(547.8, rel=0.002)


@pytest.mark.parametrize(("floors", "supply_c"), [(7, 95), (4, 85), (9, 105)])
def test_7_a_riser_carries_its_floors(floors, supply_c):
    flow_kg_h = shown(risers.riser_floors(floors=floors, supply_c=supply_c))["Flow in the riser"]
    assert flow_kg_h / 3.6 * C * (supply_c - 70) == approx(1500 * floors, rel=0.003)


@pytest.mark.parametrize("supply_c", [95, 70, 50])
def test_7_the_cooling_that_heats_the_room_also_drives_a_gravity_system(supply_c):
    ring = shown(gravity_heating.gravity_system(supply_c=supply_c))
    return_c = supply_c - 3600 * ring["Radiator output"] / (C * ring["Flow"])
    hot, cool = water.density_kg_m3(temperature_c=np.array([supply_c, return_c]))
    assert ring["Gravity pressure"] == approx(9.81 * 3 * (cool - hot), rel=0.015)


def test_7_unbalanced_risers_still_give_the_whole_load():
    seventh = lecture(7)
    return_c = np.average(95 - seventh.cooling_k, weights=seventh.riser_kg_h)
    assert 1444 / 3.6 * C * (95 - return_c) == approx(4 * 7 * 1500)


@pytest.mark.parametrize(("flow_kg_h", "ambient_c"), [(900, 15), (300, 5), (1800, 25)])
def test_8_the_heater_puts_back_what_the_loop_loses(flow_kg_h, ambient_c):
    loop = shown(hot_water.loop_temperature(flow_kg_h=flow_kg_h, ambient_c=ambient_c))
    heater_kw = flow_kg_h / 3600 * C * (65 - loop["Back at the heater"])
    assert loop["Loss of both pipes"] == approx(heater_kw, abs=0.16)


@pytest.mark.parametrize("settings", [{}, {"flow_kg_h": 600}, {"flow_kg_h": 1100, "is_balanced": True}])
def test_8_so_it_does_with_five_risers(settings):
    loop = shown(hot_water.loop_balance(**settings))
    heater_kw = settings.get("flow_kg_h", 1600) / 3600 * C * (65 - loop["Back at the heater"])
    assert loop["Heat loss"] == approx(heater_kw, abs=0.15)


def test_8_the_circulation_keeps_the_farthest_tap_at_60():
    assert lecture(8).tap_c == approx(60, abs=0.01)
    assert not hot_water.loop_temperature().remarks


@pytest.mark.parametrize(("load_kw", "returned"), [(1106, 0.5), (553, 0.5), (1800, 0), (100, 1)])
def test_9_the_boilers_heat_is_the_loads_and_the_losses(load_kw, returned):
    house = boiler_house.worked_house(
        network_load_kw=load_kw, process_steam_kg_s=0.19, returned_percent=100 * returned
    )
    network_kw = load_kw * (1 + 146 / 1105.91) / 0.95
    process_kw = 0.19 * (3139 - returned * C * 80)
    leaving_kw = house.own_steam_kg_s * 2828 + house.blowdown_kg_s * C * 50
    water_kw = C * ((house.raw_water_kg_s - house.boiler_makeup_kg_s) * 22 - house.raw_water_kg_s * 5)
    unaccounted = 1 - (network_kw + process_kw + leaving_kw + water_kw) / house.boiler_heat_kw
    assert 0 < unaccounted < 0.01  # what the deaerator, the filters and the small heaters lose


@pytest.mark.parametrize("scheme", ["parallel", "mixed", "series"])
@pytest.mark.parametrize(
    ("outdoor_c", "draw", "raised"), [(-25, 2.4, False), (-5, 0.5, False), (-15, 2, True)]
)
def test_10_the_network_water_gives_what_the_quarters_radiators_and_taps_take(
    scheme, outdoor_c, draw, raised
):
    settings = {"scheme": scheme, "outdoor_c": outdoor_c, "draw_factor": draw, "raised": raised}
    state = shown(hot_water_schemes.three_schemes(**settings))
    supply_c = heatlab.temperature_graph(outdoor_c=outdoor_c, design_outdoor_c=-34).supply_c
    if raised:
        supply_c += shown(hot_water_schemes.ordinary_and_raised(outdoor_c=outdoor_c))["δ₁"]
    heating_kw = 2000 * (18 - outdoor_c) / 52 * state["Heating, of its need"] / 100
    carried_kw = state["Network water"] * C * (supply_c - state["Return"])
    assert carried_kw == approx(heating_kw + 400 * draw, rel=0.007)


def test_10_the_hand_calculations_are_the_packages():
    tenth = lecture(10)
    assert tenth.carried_kw == approx(tenth.needed_kw)
    assert tenth.heating_kg_s + tenth.parallel_kg_s == approx(tenth.parallel.total_kg_s)
    graph = shown(hot_water_schemes.ordinary_and_raised())
    assert (tenth.rise_k, tenth.fall_k) == approx((graph["δ₁"], graph["δ₂"]), abs=0.05)
