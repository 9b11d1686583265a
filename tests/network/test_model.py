import pytest

from heatlab.errors import InputError
from heatlab.network._model import CutOffError, Network, Node, Pipe
from tests.network.networks import network, ring

LINE = [("S", "A", 100, 82)]


def test_a_part_cut_off_from_the_source_is_named():
    with pytest.raises(CutOffError, match="“X”, “Y”") as caught:
        network([*LINE, ("X", "Y", 100, 82)], {"Y": 1})
    assert caught.value.nodes == ("X", "Y")


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: Network([]), "no pipes"),
        (lambda: network([("S", "S", 100, 82)]), "where they start"),
        (lambda: network([*LINE, ("A", "B", -5, 82)]), "“A – B”: length_m is −5"),
        (lambda: network([("S", "A", None, 82)]), "length_m is None"),
        (lambda: network([("S", "A", "1,5", 82)]), "must be a number"),
        (lambda: network([("S", "A", 100, 0.082)]), "diameter_mm is 0.082"),
        (lambda: network(LINE, roughness_mm=500), "roughness_mm is 500"),
        (lambda: network(LINE, {"A": -1}), "“A”: draw_kg_s"),
        (lambda: network(LINE, {"a": 1}), "No pipe starts or ends at “a”"),
        (lambda: network(LINE, sources="Plant"), "“Plant”"),
        (lambda: network(LINE, {"A": 1}, nodes=[Node("A", storeys=2)]), "twice"),
        (lambda: network(LINE, nodes=[Node("A", load_kw=5, draw_kg_s=1)]), "both a load and a draw"),
        (lambda: network(LINE * 2, flow_kg_s=1), "radial"),
        (lambda: network(LINE * 2).pipe_index(("S", "A")), "Several sections"),
        (lambda: ring().pipe_index("S – C"), "no section"),
        (lambda: ring().node_index("C"), "no node"),
    ],
)
def test_faults_are_named(build, words):
    with pytest.raises(InputError, match=words):
        build()


def test_missing_elevations_come_from_the_neighbour_toward_the_source():
    rows = [("S", "A", 1, 82), ("A", "B", 1, 82), ("C", "B", 1, 82), ("C", "D", 1, 82)]
    built = network(rows, nodes=[Node("A", elevation_m=112), Node("B", elevation_m=120)])
    assert built.elevation_m.tolist() == [112, 112, 120, 120, 120]


def test_a_section_is_found_by_place_label_or_ends():
    built = Network([Pipe("S", "A", length_m=1), Pipe("A", "B", length_m=1, name="7")])
    assert {built.pipe_index(section) for section in (1, "7", ("A", "B"), ("B", "A"))} == {1}
    assert built.with_pipe("S – A", closed=True).closed.tolist() == [True, False]
    assert not built.closed.any()


def test_missing_ground_does_not_depend_on_the_order_of_rows():
    rows = [("S", "A", 100, 82), ("S", "B", 300, 82), ("A", "C", 100, 82), ("B", "C", 100, 82)]
    for ordered in (rows, rows[::-1]):
        built = network(ordered, nodes=[Node("A", elevation_m=10), Node("B", elevation_m=30)], sources="S")
        ground = dict(zip(built.node_names, built.elevation_m, strict=True))
        assert ground == {"S": 10, "A": 10, "B": 30, "C": 10}
