"""The seven sections, against values recomputed by hand from the printed Magnitogorsk project."""

import math
import random
import re

import pytest

from heatlab.course import Given
from heatlab.course._working import work_out
from heatlab.errors import InputError
from heatlab.i18n import using_language
from heatlab.physics.channel import channel_loss
from heatlab.project import example_path, read_task, solve_project
from heatlab.project._solution import calculate, simplified_example
from heatlab.project.task._keys import PARTS
from tests.course.helpers import latex_value
from tests.project.tasks import DISTRICT, MAGNITOGORSK, VLADIVOSTOK, solved

# Each is written to the figures that it is known to.
CHECK_VALUES = """
    consumer1_heating_kw 180.0  consumer2_heating_kw 141.44  heating_kw 321.44
    consumer1_ventilation_kw 547.2  consumer2_ventilation_kw 38.4  ventilation_kw 585.6
    hot_water_kw 14.55  summer_load_kw 12.12  process_kw 547.8
    consumer1_heating_gj 1626  consumer1_ventilation_gj 4322
    consumer2_heating_gj 1331  consumer2_ventilation_gj 312  consumer2_hot_water_gj 412
    section2_flow_kg_s 2.169  section3_flow_kg_s 0.580  network_flow_kg_s 2.749
    steam_consumer_kj_kg 3057  process_steam_kg_s 0.190
    section1_bore_mm 82  section2_bore_mm 70  section3_bore_mm 51  steam_bore_mm 82
    section3_equivalent_length_m 12.4  pump_flow_m3_h 10
    steam_loss_w_m 129.3  section1_soil_mk_w 0.263  section1_channel_c 17.5
    section1_supply_w_m 34.2  section1_return_w_m 13.5  section2_inlet_c 146  section3_inlet_c 146
    break_point_c -0.41  frost_flow_kg_s 2.86
    heater_steam_kg_s 0.405  drum_water_kj_kg 762.7  boiler_count 3
"""


@pytest.mark.parametrize(("name", "text"), re.findall(r"(\w+) (\S+)", CHECK_VALUES))
def test_the_worked_example_gives_the_corrected_value(name, text):
    assert f"{solved(MAGNITOGORSK).values[name]:.{len(text.partition('.')[2])}f}" == text


PRINTED_FLOWS = {"section1_flow_kg_s": 2.73, "section2_flow_kg_s": 2.16, "section3_flow_kg_s": 0.57}
# The printed 6.5 and 10.3 m are metres of the pipes' own warm water.
PRINTED_LOSSES = {"section1_head_loss_m": 6.5, "section2_head_loss_m": 10.3}


@pytest.mark.parametrize(
    ("printed", "name", "right", "within"),
    [
        (PRINTED_FLOWS, "section1_friction_pa_m", 53.5, 0.05),
        (PRINTED_FLOWS, "section2_friction_pa_m", 76.8, 0.05),
        (PRINTED_FLOWS, "section3_friction_pa_m", 28.6, 0.05),
        (
            {"section1_friction_pa_m": 60, "section1_equivalent_length_m": 24},
            "section1_pressure_drop_pa",
            61_440,
            0,
        ),
        (PRINTED_LOSSES, "pump_head_m", 60.6, 0.001),
        ({"steam_inlet_c": 300}, "steam_loss_w_m", 115.4, 0.05),
        ({"process_steam_kg_s": 0.24}, "steam_wet_from_m", 680, 10),
        ({"process_steam_kg_s": 0.24}, "steam_outlet_c", 176, 1),
        ({"section1_loss_w_m": 35.06}, "section1_loss_kw", 45.6, 0.05),
        ({"section2_loss_w_m": 31.77}, "section2_loss_kw", 33.0, 0.05),
        ({"section3_loss_w_m": 32.1}, "section3_loss_kw", 20.9, 0.05),
        ({"summer_load_kw": 12, "network_flow_kg_s": 2.73}, "summer_supply_c", 71.0, 0.05),
        ({"boiler_makeup_kg_s": 0.179, "network_makeup_kg_s": 0.19}, "raw_water_kg_s", 0.406, 0.0005),
    ],
)
def test_on_the_printed_inputs_a_step_gives_the_corrected_value(printed, name, right, within):
    work = calculate(read_task(MAGNITOGORSK))
    assert work.again(printed, name)[name] == pytest.approx(right, abs=within)


def test_the_load_table_has_the_corrected_heating_in_mild_weather():
    rows = [line.split() for line in repr(solved(MAGNITOGORSK).section(1, steps=False)).splitlines()]
    heating = {row[0]: row[2] for row in rows if len(row) == 7}
    assert (heating["8"], heating["−15"]) == ("56.0", "201.4")


def test_the_example_of_the_audit_is_that_of_the_task_file():
    from_file = solved(MAGNITOGORSK).values
    # The file takes the steam line's fittings from the printed text, and the notebook works them out.
    assert {name: simplified_example().values[name] for name in from_file} == pytest.approx(
        from_file, rel=1e-3
    )


def test_the_second_task_by_hand():
    values = solved(VLADIVOSTOK).values
    # Volume, room temperature, and the norm's heating and ventilation in kcal/(h·m³·K).
    public = [
        (6000, 25, 0.25, 0.95),
        (32000, 20, 0.30, 0.25),
        (18000, 18, 0.33, 0.07),
        (7000, 20, 0.34, 0.10),
    ]
    correction = 1.17 + (1.08 - 1.17) * 2 / 5  # between the table's −20 and −25 °C
    heating = sum(correction * 1.163 * q * volume * (room + 22) for volume, room, q, _ in public)
    heating_kw = (heating + 0.45 * 90000 * (18 + 22)) / 1000
    ventilation_kw = sum(1.163 * q * volume * (room + 22) for volume, room, _, q in public) / 1000
    litres = 400 * 120 + 300 * 90 + 700 * 8 + 200 * 25 + 1500 * 105
    hot_water_kw = litres * 4.19 * 60 / 86400
    by_hand = {
        "heating_kw": heating_kw,
        "ventilation_kw": ventilation_kw,
        "hot_water_kw": hot_water_kw,
        "network_flow_kg_s": (heating_kw + ventilation_kw) / (4.19 * 60) + 2.4 * hot_water_kw / (4.19 * 40),
        "process_steam_kg_s": 0,
        "boiler_count": 2,
        "makeup_head_m": 46 + 5 * 3 + 5 - 20,
    }
    assert {name: values[name] for name in by_hand} == pytest.approx(by_hand, rel=2e-3)
    assert not [name for name in values if name.startswith("steam_") and name != "steam_used_kg_s"]


@pytest.mark.parametrize("path", [MAGNITOGORSK, VLADIVOSTOK])
def test_the_sections_agree_with_the_general_models(path):
    project = solved(path)
    values, given = project.values, project.task.given
    assert values["pump_head_m"] == pytest.approx(values["checked_pump_head_m"], rel=0.01)
    assert values["steam_used_kg_s"] == pytest.approx(values["boiler_steam_kg_s"])
    assert values["section1_width_mm"] == 1200
    pair = channel_loss(
        diameter_mm=values["section1_outer_mm"],
        thickness_mm=given["section1_insulation_mm"],
        conductivity_w_mk=given["insulation_conductivity_w_mk"],
        depth_m=given["section1_depth_m"],
        soil_w_mk=given["channel_soil_w_mk"],
        **{name: given[name] for name in ("supply_c", "return_c", "ground_c")},
    )
    assert (values["section1_channel_c"], values["section1_loss_w_m"]) == pytest.approx(
        (pair.channel_c, pair.loss_w_m)
    )


def on_a_calculator(latex):
    for sign, word in (
        (r"\left\lfloor", "floor("),
        (r"\right\rfloor", ")"),
        (r"\operatorname{arcosh}", "acosh"),
    ):
        latex = latex.replace(sign, word)
    return latex_value(latex)


@pytest.mark.parametrize(
    ("path", "changes"),
    [
        (MAGNITOGORSK, {}),
        (MAGNITOGORSK, {"steam_equivalent_length_m": None, "steam_dn": None, "section1_length_m": 9050}),
        (VLADIVOSTOK, {}),
        (VLADIVOSTOK, {"system": "open", "boilers_makeup_rule": "circulation"}),
        (VLADIVOSTOK, {"system": "two_stage"}),
        (VLADIVOSTOK, {"system": "two_stage", "consumer5_volume_m3": 600_000}),
        (DISTRICT, {}),
        (
            DISTRICT,
            {
                "system": "parallel",
                "laying": "overhead",
                "section3_booster_m": 4,
                "consumer1_connection": "independent",
            },
        ),
        (
            DISTRICT,
            {"supply_c": 95, "min_supply_c": 75, "section4_laying": "channel", "section4_elevation_m": 128},
        ),
        (DISTRICT, {"system": "open", "boilers_network_losses": "allowance"}),
    ],
)
def test_the_numbers_put_into_every_equation_give_its_result(path, changes):
    work = calculate(read_task(path).changed(**changes))
    # To four figures: pages round further, which would hide a formula that is slightly wrong.
    givens = [item for item in work.quantities.values() if isinstance(item, Given)]
    workings = work_out(work.steps, givens, work.values)
    # Readings of the steam tables, such as h(p; t), are not arithmetic.
    sums = [each for each in workings if len(each.parts) == 4 and not re.match(r"[htx]\(", each.parts[2])]
    assert len(sums) > 120
    for working in sums:
        assert on_a_calculator(working.parts[2]) == pytest.approx(working.value, rel=0.004), working.equation


@pytest.mark.parametrize("name", ["magnitogorsk", "magnitogorsk_mended", "vladivostok", "district"])
def test_the_russian_task_files_give_the_same_numbers_and_findings(name):
    english = solved(example_path(name))
    with using_language("ru"):
        russian = solve_project(example_path(name))
    assert russian.task.given["report_title"].startswith("Теплоснабжение")
    assert russian.values == english.values
    assert [finding.code for finding in russian.findings] == [finding.code for finding in english.findings]


@pytest.mark.parametrize("path", [MAGNITOGORSK, VLADIVOSTOK, DISTRICT])
def test_values_at_the_ends_of_their_ranges_give_numbers_or_a_sentence(path):
    task, rng = read_task(path), random.Random(path.name)
    parts = [part for table, part in PARTS.items() if table != "steam" or task.has_steam]
    spans = [(part.prefix.format(1) + key.name, key.span) for part in parts for key in part.keys if key.span]
    worked = 0
    for _ in range(30):
        try:
            project = solve_project(
                task.changed(**{name: rng.choice(span) for name, span in rng.sample(spans, 2)})
            )
        except InputError as error:
            assert path.name in str(error)
        else:
            assert all(map(math.isfinite, project.values.values()))
            worked += 1
    assert worked >= 15


def test_in_a_warm_climate_the_mean_day_is_said_to_lie_on_the_graphs_floor():
    climate = {"design_outdoor_c": -2, "ventilation_outdoor_c": 3, "season_hours": 2256, "season_mean_c": 6.6}
    warm = solved(VLADIVOSTOK, **climate, supply_c=95)
    assert warm.values["mean_day_supply_c"] < 70
    assert "the network runs warmer" in repr(warm.section(6))
    assert "the network runs warmer" not in repr(solved(VLADIVOSTOK).section(6))


def test_every_section_is_written_out_and_drawn():
    project = solved(VLADIVOSTOK)
    assert all("$" in project.section(n).markdown for n in range(1, 8))
    assert [len(project.figures(n)) for n in range(1, 8)] == [1, 1, 0, 1, 0, 1, 1]
    with pytest.raises(InputError, match="section"):
        project.section(8)


@pytest.mark.parametrize("name", ["loads", "heads", "insulation", "regulation", "boilers"])
def test_the_explorers_follow_any_task_to_the_ends_of_their_sliders(name):
    explorer = solved(VLADIVOSTOK).explorer(name)
    for slider in explorer.controls:
        low, high = (explorer(**{slider.name: end}).summary() for end in (slider.low, slider.high))
        assert low != high and "nan" not in (low + high).split()


def test_a_task_with_no_steam_says_so_in_the_steam_explorer():
    assert "no process" in solved(VLADIVOSTOK).explorer("steam").panel().problem
