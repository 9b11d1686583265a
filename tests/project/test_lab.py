"""The project as a graded lab. The checks that hold for every lab are borrowed, and run on it too."""

import math
from functools import cache

import nbformat
import pytest
from iapws import IAPWS97

import heatlab
from heatlab.course._marking import mark_steps
from heatlab.course._registry import load_lab
from heatlab.project import solve_project, variant_task
from tests.commands.test_assign import assign
from tests.course import test_every_lab
from tests.course.helpers import (
    assert_hand_work_is_correct,
    assert_slip_is_named,
    fingerprint,
    function_mark,
    givens,
    solutions,
    three_figures,
)
from tests.grading.helpers import ONE, TWO, grade, outcome, read_grades, write_roster

# The first has a wider twin in test_calculation, and the second takes no lab.
NOT_BORROWED = ("test_the_numbers_put_in_give_the_result_shown", "test_working_a_lab_loads_nothing_heavy")
for _name, _test in vars(test_every_lab).items():
    if _name.startswith("test_") and _name not in NOT_BORROWED:
        globals()[_name] = _test

# The tables of the notebook.
OUTER_MM = {40: 45, 51: 57, 70: 76, 82: 89, 100: 108, 125: 133, 150: 159, 184: 194}
WATER = {100: (958.4, 282e-6), 105: (954.7, 267e-6), 110: (950.9, 255e-6)}
CHANNELS_M = ((0.9, 0.6), (1.2, 0.6), (1.5, 0.9))

FUNCTION = """
def count_boilers(heater_steam_kg_s, process_steam_kg_s, unit_steam_kg_s):
    count = 1
    while (
        count * unit_steam_kg_s < 1.05 * (heater_steam_kg_s + process_steam_kg_s)
        or 1.1 * (count - 1) * unit_steam_kg_s < process_steam_kg_s + 0.75 * heater_steam_kg_s
    ):
        count += 1
    return count
"""
exec(FUNCTION, _written := {})
count_boilers = _written["count_boilers"]


@pytest.fixture
def lab():
    return load_lab("project")


@cache
def enthalpy(mpa, celsius):
    return IAPWS97(P=mpa, T=celsius + 273.15).h


def by_hand(g, *, as_released=False):
    """Every answer by the notebook's text, today's or release 0.1's, kept to three figures and carried on."""
    answers = {}

    def put(name, value, figures=3):
        answers[name] = float(f"{value:.{figures}g}")
        return answers[name]

    frost, supply = g["design_outdoor_c"], g["supply_c"]
    air_c = g["ventilation_outdoor_c"] if as_released else frost
    heating, loads, frost_kw = {}, {}, 0
    for n in (1, 2):
        volume, room = g[f"consumer{n}_volume_m3"], g[f"consumer{n}_indoor_c"]
        per_k = g[f"consumer{n}_heating_w_m3k"] * volume / 1000
        heating[n] = put(f"consumer{n}_heating_kw", per_k * (room - frost))
        if n == 1:
            put("consumer1_heating_gj", per_k * (room - g["season_mean_c"]) * g["season_hours"] * 0.0036)
        air = g[f"consumer{n}_ventilation_w_m3k"] * volume * (room - air_c) / 1000
        loads[n] = heating[n] + put(f"consumer{n}_ventilation_kw", air)
        frost_kw += per_k * (frost - g["coldest_c"])
    hot_water = put(
        "consumer2_hot_water_kw", g["consumer2_people"] * g["consumer2_litres_per_day"] * 4.19 * 60 / 86400
    )
    process = put("process_kw", 0.71e6 * g["steam_output_t_month"] / 720 / 3600)

    lengths = {n: g[f"section{n}_length_m"] for n in (1, 2, 3)}
    zetas = {n: lengths[n] / 100 * 0.88 + more for n, more in ((1, 0.5), (2, 1), (3, 4))}
    put("section1_zeta", zetas[1])
    per_kg = 4.19 * (supply - 70)
    hot_water_flow = hot_water / per_kg if as_released else 2.4 * hot_water / (4.19 * 40)
    flows = {2: put("section2_flow_kg_s", loads[1] / per_kg), 3: loads[2] / per_kg + hot_water_flow}
    flows[1] = put("section1_flow_kg_s", flows[2] + flows[3])
    useful = (
        enthalpy(g["steam_consumer_abs_mpa"], g["steam_consumer_c"]) - 21 - g["steam_condensate_share"] * 314
    )
    steam = put("process_steam_kg_s", process / useful)

    density, viscosity = WATER[(supply + 70) / 2]
    bores, heads = {3: 51}, {}
    for n in (1, 2, 3):
        if n < 3:
            allowed = 9807 * g["head_budget_m"] / (lengths[1] + lengths[2]) / (1 + 0.03 * flows[n] ** 0.5)
            needed = 1000 * (0.88 * 0.0005**0.25 * flows[n] ** 2 / (9.87 * density * allowed)) ** (1 / 5.25)
            needed = put(f"section{n}_required_bore_mm", needed)
            bores[n] = min(bore for bore in OUTER_MM if bore >= needed)
        d = bores[n] / 1000
        speed = flows[n] / density / (0.785 * d * d)
        friction = (
            0.11 * (0.0005 / d + 68 * viscosity / (density * speed * d)) ** 0.25 / d * density * speed**2 / 2
        )
        if n == 1:
            put("section1_bore_mm", bores[1])
            friction = put("section1_friction_pa_m", friction)
        heads[n] = friction * (lengths[n] + 60.7 * zetas[n] * d**1.25) / 9807
        if n < 3:
            heads[n] = put(f"section{n}_head_loss_m", heads[n])
    put("pump_head_m", g["source_loss_m"] + 2 * (heads[1] + max(heads[2], heads[3])) + g["consumer_head_m"])

    over = 0.089 + g["steam_insulation_mm"] / 500
    radiation = 5 * (((frost + 283) / 100) ** 4 - ((frost + 273) / 100) ** 4) / 10
    surface = 1 / (math.pi * over * (4.65 * 5**0.7 / over**0.3 + radiation))
    put(
        "steam_loss_w_m",
        (g["steam_inlet_c"] - frost) / (math.log(over / 0.089) / (2 * math.pi * 0.053) + surface),
    )

    def in_channel(n, inlet, insulation_mm, depth_m):
        """The loss of a section and its outlet temperature. Only section 1's steps are asked."""
        note = put if n == 1 else lambda _name, value: value
        steel = OUTER_MM[bores[n]] / 1000
        over = steel + insulation_mm / 500
        layer = math.log(over / steel) / (2 * math.pi * g["insulation_conductivity_w_mk"])
        pipe = note("section1_pipe_mk_w", layer + 1 / (12 * math.pi * over))
        wide, high = next(size for size in CHANNELS_M if size[0] >= 2 * over + 0.5 - 1e-9)
        inner, outer = (2 * a * b / (a + b) for a, b in ((wide, high), (wide + 0.25, high + 0.18)))
        soil = note(
            "section1_soil_mk_w", math.acosh(2 * depth_m / outer) / (2 * math.pi * g["channel_soil_w_mk"])
        )
        ground = soil + 1 / (12 * math.pi * inner) + math.log(outer / inner) / (2.6 * math.pi)
        air = note("section1_channel_c", ((inlet + 70) / pipe + 2 / ground) / (2 / pipe + 1 / ground))
        outlet = air + (inlet - air) * math.exp(-1.3 * lengths[n] / (4190 * flows[n] * pipe))
        loss = (inlet + 70 - 2 * air) / pipe * lengths[n] * 1.3 / 1000
        return note("section1_loss_kw", loss), note("section1_outlet_c", outlet)

    lost, fork_c = in_channel(1, supply, g["section1_insulation_mm"], g["section1_depth_m"])
    lost += in_channel(2, fork_c, 70, 2.2)[0] + in_channel(3, fork_c, 50, 2.0)[0]

    q = (18 - g["season_mean_c"]) / (18 - frost)
    put("mean_day_supply_c", 18 + 64.5 * q**0.8 + (supply - 70 - 12.5) * q)
    put("frost_flow_kg_s", (loads[1] + loads[2] + frost_kw) / per_kg + hot_water_flow)
    load = loads[1] + loads[2] + hot_water
    heater = put("heater_steam_kg_s", (load / 0.96 if as_released else load + lost) / ((2829 - 335) * 0.95))
    put("boilers_needed", count_boilers(heater, steam, g["boilers_steam_t_h"] / 3.6))
    return answers


def test_hand_work_to_three_figures_is_correct():
    assert_hand_work_is_correct("project", by_hand)


def test_hand_work_by_the_released_method_keeps_every_mark_and_is_told_of_the_new_rule(lab):
    for given in givens("project")[:60]:
        marks = mark_steps(lab.steps, given, by_hand(given, as_released=True), lab.former_steps)
        assert {mark.verdict for mark in marks.values()} == {"correct"}, given
        assert "Today's rule" in marks["consumer1_ventilation_kw"].hint and not marks["process_kw"].hint


def test_an_answer_by_neither_method_earns_nothing(lab):
    given = givens("project")[0]
    today, released = (by_hand(given, as_released=old)["consumer1_ventilation_kw"] for old in (False, True))
    marks = mark_steps(
        lab.steps, given, {"consumer1_ventilation_kw": (today + released) / 2}, lab.former_steps
    )
    assert marks["consumer1_ventilation_kw"].verdict == "wrong"


@pytest.mark.parametrize(
    ("step", "slip", "slipped"),
    [
        (
            "consumer1_heating_kw",
            "frost_sign",
            lambda g, a: (
                a["consumer1_heating_kw"]
                * abs(g["consumer1_indoor_c"] + g["design_outdoor_c"])
                / (g["consumer1_indoor_c"] - g["design_outdoor_c"])
            ),
        ),
        (
            "consumer1_heating_gj",
            "design_for_mean",
            lambda g, a: a["consumer1_heating_kw"] * g["season_hours"] * 0.0036,
        ),
        (
            "consumer2_hot_water_kw",
            "hours_for_seconds",
            lambda g, a: g["consumer2_people"] * g["consumer2_litres_per_day"] * 4.19 * 60 / 24,
        ),
        (
            "section2_flow_kg_s",
            "no_ventilation",
            lambda g, a: a["consumer1_heating_kw"] / 4.19 / (g["supply_c"] - 70),
        ),
        ("section1_flow_kg_s", "t_h_for_kg_s", lambda g, a: a["section1_flow_kg_s"] * 3.6),
        ("section1_bore_mm", "outer_for_bore", lambda g, a: OUTER_MM[a["section1_bore_mm"]]),
        ("section1_head_loss_m", "both_pipes", lambda g, a: 2 * a["section1_head_loss_m"]),
        (
            "pump_head_m",
            "one_pipe",
            lambda g, a: (a["pump_head_m"] + g["source_loss_m"] + g["consumer_head_m"]) / 2,
        ),
        ("section1_loss_kw", "no_fittings", lambda g, a: a["section1_loss_kw"] / 1.3),
        (
            "mean_day_supply_c",
            "return_held",
            lambda g, a: 70 + (g["supply_c"] - 70) * (18 - g["season_mean_c"]) / (18 - g["design_outdoor_c"]),
        ),
        (
            "heater_steam_kg_s",
            "no_losses",
            lambda g, a: (
                sum(kw for name, kw in a.items() if name[:8] == "consumer" and name[-2:] == "kw") / 2369
            ),
        ),
    ],
)
def test_a_usual_slip_is_named(step, slip, slipped):
    assert_slip_is_named("project", by_hand, step, slip, lambda g, a: three_figures(slipped(g, a)), count=8)


def test_the_function_must_meet_both_conditions():
    def peak_only(heater_steam_kg_s, process_steam_kg_s, unit_steam_kg_s):
        return math.ceil(1.05 * (heater_steam_kg_s + process_steam_kg_s) / unit_steam_kg_s)

    def reserve_only(heater_steam_kg_s, process_steam_kg_s, unit_steam_kg_s):
        return math.ceil(1 + (process_steam_kg_s + 0.75 * heater_steam_kg_s) / (1.1 * unit_steam_kg_s))

    for index in range(40):
        assert function_mark("project", reserve_only, index).verdict == "wrong"
        assert function_mark("project", count_boilers, index).verdict == "correct"
        assert function_mark("project", peak_only, index).slip == "no_reserve"


def test_the_variants_never_change():
    assert fingerprint("project") == "00249e140b36c9e9"


def test_every_variant_is_sensible_and_within_the_notebooks_tables():
    for values in solutions("project"):
        assert {values["section1_bore_mm"], values["section2_bore_mm"]} <= set(OUTER_MM)
        assert values["section1_width_mm"] <= 1500 and 0.2 < values["section1_velocity_m_s"] < 2
        assert 25 < values["pump_head_m"] < 90 and 2 <= values["boilers_needed"] <= 5


def test_the_whole_project_of_a_variant_agrees_with_its_marked_steps(lab):
    for given, values in zip(givens("project")[:25], solutions("project"), strict=False):
        project = solve_project(variant_task(given))
        assert {name: project.values[name] for name in lab.asked} == {
            name: values[name] for name in lab.asked
        }
        assert "steam_line_fails" not in [finding.code for finding in project.findings]


@pytest.mark.parametrize("language", ["en", "ru"])
def test_assigned_worked_and_graded(tmp_path, language):
    write_roster(tmp_path, ONE, TWO)
    assert assign(tmp_path, "--course-key", "k", "--lang", language, lab="project") == 0
    path = tmp_path / "in" / ONE / "project.ipynb"
    document = nbformat.read(path, 4)
    answers = by_hand(heatlab.open_lab("project", ONE, course_key="k").given)
    for cell in document.cells:
        for name, value in answers.items():
            cell.source = cell.source.replace(f"\n{name} = None", f"\n{name} = {value}")
        if cell.source.startswith("def count_boilers"):
            cell.source = f"{FUNCTION}\nlab.check_function(count_boilers)"
    nbformat.write(document, path)

    assert grade(tmp_path, "--course-key", "k", "--lang", "en") == 0
    rows = read_grades(tmp_path)
    assert [(*outcome(row), row["flags"]) for row in rows] == [("graded", 29, ""), ("graded", 0, "")]
    assert "Errors when" not in (tmp_path / f"out/feedback/{ONE}.html").read_text(encoding="utf-8")
