import json
from types import SimpleNamespace

from hypothesis import given, settings
from hypothesis import strategies as st

import heatlab
from heatlab.course import _observation_log, _records
from heatlab.course._experiment import Experiment
from heatlab.course._observation_log import ObservationLog
from heatlab.course._observation_plot import axes_of, observation_plot
from heatlab.course._observations import ObservationTable, observations_html, tables_in
from heatlab.course._variants import Variant
from heatlab.drawing import Axis, Picture
from heatlab.drawing._marks import Line
from heatlab.panels import Choice, Slider, explorer
from heatlab.saved_notebooks import before_save, kept_records

STUDENT = Variant("Student One")


@explorer(
    Slider("drop", "Drop", "", "K", low=1, high=100, value=20),
    Slider("flow", "Water flow", "", "t/h", low=1, high=500, value=36),
    Choice("laying", "Laying", {"air": "<above>", "soil": "buried"}, "air"),
)
def heat(*, drop, flow, laying):
    picture = Picture(height_px=120)
    picture.plot(Axis("", "", 0, 1), Axis("", "", 0, 1))
    picture.result("Heat", 4.19 * flow / 3.6 * drop, "kW", 0)
    if flow < 10:
        picture.result("State", "frozen")
    return picture


def observe(lab, monkeypatch, *flows):
    """Open the experiment, and press its button at each flow."""
    opened = []
    monkeypatch.setattr(Experiment, "display", lambda experiment: opened.append(experiment))
    lab.experiment(heat)
    for flow in flows:
        opened[0].panel.inputs["flow"].set(flow)
        opened[0].button.click()
    return opened[0]


def test_rows_are_recorded_plotted_deleted_and_handed_in(monkeypatch):
    monkeypatch.setattr(_records, "_hook", (records := []).append)
    lab = heatlab.open_lab("lab2", "Student One")
    observe(lab, monkeypatch)
    assert "the experiment" in repr(lab.score())
    experiment = observe(lab, monkeypatch, 36, 72, 72)
    assert "has this row already" in experiment.panel.reply.value
    assert "the experiment" not in repr(lab.score())
    experiment.panel.inputs["flow"].set(3.6)
    experiment.button.click()
    experiment.tools.row.value = 2
    experiment.tools.delete_button.click()
    experiment.tools.x.value = 0

    # In a notebook the newest copy may stand first.
    (work,) = _records.collect(json.loads(json.dumps(records[::-1])))
    (table,) = tables_in(work.observations)
    assert table.grid() == (
        ["№", "Water flow, t/h", "Heat, kW", "State"],
        [["1", "36", "838", "—"], ["2", "3.6", "84", "frozen"]],
    )
    assert axes_of(table) == (0, 3)
    page = observations_html(work.observations)
    assert page.count("<img") == 2 and "Laying: &lt;above&gt;" in page


def test_only_rows_that_differ_in_one_setting_are_joined():
    rows = [[1, 5, 10], [3, 5, 30], [2, 6, 99], [2, 5, 20]]
    table = ObservationTable("t", ["a", "b", "c"], 2, rows)
    assert axes_of(table) == (0, 2)
    (plot,) = observation_plot(table).plots
    assert len([stroke for stroke in plot.strokes if isinstance(stroke, Line)]) == 2
    assert observation_plot(ObservationTable("t", ["a", "b"], 1, [[1, "frozen"]])) is None


def test_a_result_in_words_shares_the_column_of_its_numbers():
    for results in ([{"Trip, °C": 98}, {"Trip": "never"}], [{"Trip": "never"}, {"Trip, °C": 98}]):
        table = ObservationTable("t")
        for setting, result in enumerate(results):
            table.add({"a": setting}, result)
        assert table.columns == ["a", "Trip, °C"] and {row[1] for row in table.rows} == {98, "never"}


def log_of(variant=STUDENT):
    return ObservationLog(_records.Work("lab2", variant), stored=True)


def notebook_with(observations):
    record = _records.emit("lab2", STUDENT, observations=observations)
    return {"cells": [{"outputs": [{"data": {_records.MIME_TYPE: record}}]}], "metadata": {}}


def test_rows_outlive_the_kernel_move_with_the_notebook_and_belong_to_one_variant(tmp_path, monkeypatch):
    home, college = tmp_path / "home" / "lab.ipynb", tmp_path / "lab.ipynb"
    monkeypatch.setattr(_observation_log, "running_notebook", lambda: home)
    log_of().put(ObservationTable("t", ["a"], 1, [[1]]))
    assert log_of().table("t").rows == [[1]]
    assert log_of(Variant("Student Two")).table("t").rows == []

    college.write_text(json.dumps(notebook_with(log_of().read())))
    monkeypatch.setattr(_observation_log, "running_notebook", lambda: college)
    log_of().put(ObservationTable("t", ["a"], 1, [*log_of().table("t").rows, [2]]))
    assert log_of().table("t").rows == [[1], [2]]
    college.write_text("damaged")
    assert log_of().table("t").rows == [[1], [2]]


def test_clearing_the_outputs_loses_no_observation(tmp_path):
    observations = {"stamp": 1, "tables": [{"name": "t", "columns": ["a"], "rows": [[1]]}]}
    path = tmp_path / "lab.ipynb"

    def save(notebook):
        model, manager = {"type": "notebook", "content": notebook}, SimpleNamespace(root_dir=str(tmp_path))
        before_save(model=model, path="lab.ipynb", contents_manager=manager)
        path.write_text(json.dumps(notebook))
        return [record["observations"] for record in kept_records(notebook)]

    assert save(notebook_with(observations)) == []
    assert save({"cells": []}) == save({"cells": []}) == [observations]
    assert save(notebook_with(observations)) == []


JUNK = st.recursive(
    st.none() | st.integers() | st.floats() | st.sampled_from(['"><script>', 'iVBORw0KGg"><script>===']),
    lambda inner: st.lists(inner, max_size=3),
    max_leaves=6,
)
KEYS = ("name", "columns", "settings", "rows", "x", "y", "picture", "plot")


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.dictionaries(st.sampled_from(KEYS), JUNK))
def test_damaged_observations_make_a_safe_page(damage):
    table = {"columns": ["<script>", "b"], "settings": 1, "rows": [[1, "<script>"], [2, 3]], **damage}
    work = _records.Work("lab2", STUDENT)
    work.add({"observations": {"stamp": 1, "tables": [table, 5]}})
    assert "<script" not in observations_html(json.loads(json.dumps(work.observations, allow_nan=False)))
