import pytest

from heatlab.physics.connection import SCHEMES
from heatlab.views.connections import pump_with_elevator, scheme_at_work, scheme_chooser
from heatlab.views.elevator import elevator_sizing
from heatlab.views.supply_systems import kinds_of_supply, pipe_laying, system_overview, two_and_four_pipes


def written(picture):
    return [
        line for plot in picture.plots for text in plot.texts for line in text.lettering.words.split("\n")
    ]


def test_the_numbers_on_a_scheme_follow_the_sliders():
    on_sheet = written(scheme_at_work(scheme="pump_bypass", outdoor_c=-15, design_load_kw=600))
    assert {"105.7 °C", "70.8 °C", "54.9 °C", "6.44 t/h", "14.18 t/h", "20.62 t/h"} <= set(on_sheet)


@pytest.mark.parametrize(
    ("place", "stopped"), [("suction", "95.9 °C"), ("after", "95.9 °C"), ("before", "96.8 °C")]
)
@pytest.mark.parametrize("pump_runs", [True, False])
def test_the_flows_written_on_a_pump_and_elevator_add_up(place, stopped, pump_runs):
    words = written(pump_with_elevator(pump_place=place, available_head_m=12.5, pump_runs=pump_runs))
    flows = sorted(float(line.split()[0]) for line in words if line.endswith("t/h"))
    assert sum(flows[:-1]) == pytest.approx(flows[-1], abs=0.02)
    # Alone, the jet reaches 1 + u = √(12.5/1.4), so 70 + 80/2.988; against the fallen loss, 70 + 80/3.092.
    assert ("95.0 °C" if pump_runs else stopped) in words


def test_the_chooser_reaches_and_draws_every_scheme():
    settings = [
        {"supply_c": 95},
        {},
        {"available_head_m": 4},
        {"elevation_m": 40},
        {"return_head_m": 65, "available_head_m": 8},
        {"available_head_m": 8},
        {"storeys": 16},
    ]
    pictures = [scheme_chooser(**changes) for changes in settings]
    assert [picture.results[0].text for picture in pictures] == list(SCHEMES.values())
    assert len({tuple(picture.plots[1].strokes) for picture in pictures}) == len(SCHEMES)


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({}, None),
        ({"available_head_m": 14}, "add a pump"),
        ({"load_kw": 30, "available_head_m": 60}, "would clog"),
    ],
)
def test_the_elevator_warns_when_it_cannot_work(changes, warning):
    remarks = [remark.text for remark in elevator_sizing(**changes).remarks]
    assert [warning in remark for remark in remarks] == ([True] if warning else [])


@pytest.mark.parametrize(
    ("drawing", "words"),
    [
        (system_overview, "Works"),
        (two_and_four_pipes, "Its circulation"),
        (pipe_laying, "Overhead"),
        (kinds_of_supply, "Local"),
    ],
)
def test_the_still_drawings_render_with_their_labels(drawing, words):
    assert words in written(drawing())
    assert drawing().figure().axes


@pytest.mark.parametrize(("ground_m", "boils"), [(16, False), (17, True)])
def test_the_chooser_warns_of_a_boiling_supply(ground_m, boils):
    # The supply level is 55 m, and water at 150 °C needs 38.2 m.
    assert ("would boil" in scheme_chooser(elevation_m=ground_m).summary()) == boils
