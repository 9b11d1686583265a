"""A notebook solved rightly under release 0.1 keeps its score.

``solved-0.1.json`` comes from that release: for each lab, one student's given values, a function, the record
that their right answers left, and the points that it gave them.
"""

import json
import re
from pathlib import Path

import pytest

import heatlab
from tests.grading.helpers import ONE, graded, notebook, outcome

HERE = Path(__file__).parent
SOLVED = json.loads((HERE / "solved-0.1.json").read_text(encoding="utf-8"))
CODE = json.loads((HERE / "notebook-code-0.1.json").read_text(encoding="utf-8"))

# The project's steps whose rule has changed, as that release taught them.
_LOAD = (
    "(consumer1_heating_kw + consumer1_ventilation_kw + consumer2_heating_kw + consumer2_ventilation_kw"
    " + consumer2_hot_water_kw)"
)
FORMULAS = {
    **{
        f"consumer{n}_ventilation_kw": f"given['consumer{n}_ventilation_w_m3k']"
        f" * given['consumer{n}_volume_m3']"
        f" * (given['consumer{n}_indoor_c'] - given['ventilation_outdoor_c']) / 1000"
        for n in (1, 2)
    },
    "section2_flow_kg_s": "(consumer1_heating_kw + consumer1_ventilation_kw)"
    " / 4.19 / (given['supply_c'] - 70)",
    "section1_flow_kg_s": f"{_LOAD} / 4.19 / (given['supply_c'] - 70)",
    "heater_steam_kg_s": f"{_LOAD} / (2829 - 335) / 0.95 / 0.96",
}
# The first call now gives today's load, which then meets formulas and typed numbers of the old method.
CALLS = FORMULAS | {
    "consumer1_ventilation_kw": "physics.district.loads_kw(consumers=[physics.district.Consumer(**{key:"
    " given['consumer1_' + key] for key in ('volume_m3', 'ventilation_w_m3k', 'indoor_c')})],"
    " climate=physics.climate.city(given['city'])).ventilation",
    "heater_steam_kg_s": f"physics.boiler_house.solve_boiler_house(network_load_kw={_LOAD})"
    ".heater_steam_kg_s",
}
MAKEUP = {
    "makeup_flow_m3_h": "physics.design_flows.LEAKAGE_PER_H * (heating_mw + ventilation_mw + hot_water_mw)"
    " * (70 if system == 'open' else 65) + 2.4 * open_flow_t_h * (system == 'open')"
}


def solved_notebook(name, expressions):
    """That release's notebook with every answer filled in: typed, unless it is among the ``expressions``."""
    solved = SOLVED[name]
    answers = {step: repr(value) for step, value in solved["record"]["answers"].items()} | expressions
    cells = ["from heatlab import physics\nfrom heatlab.physics import boiler_house, design_flows, district"]
    for source in CODE[solved["notebook"]]:
        if asked := re.search(r"lab\.answer\((\w+)=", source):
            source = f"{asked[1]} = {answers.pop(asked[1])}\nlab.answer({asked[1]}={asked[1]})"
        elif source.startswith("def "):
            source = f"{solved['function']}\n{source.splitlines()[-1]}"
        cells.append(source.replace('student=""', f'student="{ONE}"'))
    assert not answers
    return notebook(cells)


@pytest.mark.parametrize("name", SOLVED)
def test_the_variant_keeps_its_numbers(name):
    given = heatlab.open_lab(name, ONE).given
    assert {key: given[key] for key in SOLVED[name]["given"]} == SOLVED[name]["given"]


@pytest.mark.parametrize("name", SOLVED)
def test_recorded_answers_keep_their_score(tmp_path, name):
    files = {f"{ONE}.ipynb": notebook(records=[SOLVED[name]["record"]])}
    row = graded(tmp_path, files, "--recorded", "--lab", name)[ONE]
    assert outcome(row) == ("graded", SOLVED[name]["points"]) == ("graded", float(row["max_points"]))


@pytest.mark.parametrize(
    ("name", "expressions"),
    [*((name, {}) for name in SOLVED), ("project", FORMULAS), ("project", CALLS), ("lab3", MAKEUP)],
    ids=[*SOLVED, "own formulas", "calls to physics", "a released constant"],
)
def test_a_notebook_run_again_keeps_its_score(tmp_path, name, expressions):
    row = graded(tmp_path, {f"{ONE}.ipynb": solved_notebook(name, expressions)}, "--lab", name)[ONE]
    assert outcome(row) == ("graded", SOLVED[name]["points"]) == ("graded", float(row["max_points"]))
