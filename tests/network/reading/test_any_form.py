"""However a network is written, the result is that of its model, or a message names the place."""

import random
import re

import pytest

from heatlab import InputError, solve_network
from heatlab.network.reading._reader import read_network_file
from tests.network.reading import random_tables as tables

CASES = 12


def figures(solution):
    """What does not depend on names, or on the order and direction of rows."""
    nodes, pipes = solution.nodes, solution.pipes
    return [*sorted(abs(pipes.flow_kg_s)), *sorted(nodes.return_pressure_m), solution.pump_head_m]


def outcome(seed, form, direction, slip, source):
    """Whether the result is the model's, all that was said, and what would name the spoilt row."""
    chance = random.Random(f"{seed} {form} {direction} {slip} {source}")
    sections = tables.random_sections(
        chance, source, loops=chance.choice([0, 0, 2]) * (form in ("own", "apart"))
    )
    right = figures(solve_network(tables.model(sections, source)))
    header, rows = tables.written(chance, sections, form, direction)
    if chance.random() < 0.5:
        chance.shuffle(rows)
    places = []
    if slip:
        meant = [row[:2] for row in rows]
        index = tables.make_slip(chance, slip, rows)
        names = {*rows[index][:2], *meant[index - (slip == "doubled")]} - {""}
        places = [rf"[Rr]ow {index + 2}\b", rf"\b{index + 2} \(", *(rf"“[^”]*\b{name}\b" for name in names)]
    content, nodes = tables.saved(chance, header, rows, sections, form)
    try:
        file = read_network_file(content, nodes=nodes)
    except InputError as error:
        return False, str(error), places
    solution = solve_network(file.network)
    said = [text for text in (*file.warnings, *solution.warnings) if "has no elevation" not in text]
    if not slip and (file.network.tree.signs > 0).all():
        said += file.guesses  # turned rows can make a faultless table of another network, which is no doubt
    return figures(solution) == pytest.approx(right, rel=1e-3, abs=1e-3), "\n".join(said), places


WAYS = [
    (form, direction)
    for form in tables.FORMS
    for direction in tables.DIRECTIONS
    if form != "sections" or direction == "outward"
]


@pytest.mark.parametrize(("form", "direction"), WAYS)
@pytest.mark.parametrize("source", ["Котельная", "Hub"])
def test_a_table_without_a_slip_gives_the_models_result_or_names_the_flag(form, direction, source):
    outcomes = [outcome(seed, form, direction, None, source) for seed in range(CASES)]
    for is_right, said, _places in outcomes:
        assert is_right or re.search("--(source|values-at|loads) ", said)
    # Refusing every table would name a flag too.
    assert sum(is_right for is_right, *_rest in outcomes) >= CASES * (
        0.25 if direction == "mixed" and source == "Hub" else 0.5
    )


@pytest.mark.parametrize(("form", "direction"), WAYS)
def test_a_slip_changes_nothing_or_is_named(form, direction):
    for slip in tables.SLIPS:
        if slip == "too little" and (form in ("own", "apart") or direction != "outward"):
            continue  # a consumer's own load may be any number
        for seed in range(CASES // 3):
            is_right, said, places = outcome(seed, form, direction, slip, "Котельная")
            assert is_right or re.search("|".join([*places, "--(source|values-at|loads) "]), said), (
                slip,
                seed,
            )
