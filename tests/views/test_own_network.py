import datetime

import ipywidgets
import pytest

from heatlab import InputError, data_path
from heatlab.views.own_network import open_network


@pytest.fixture
def desk():
    return open_network(data_path("networks/ring.csv"), source_loss_m=10)


def upload(desk, text, name="mine.csv", button=None):
    content = memoryview(text.encode())
    file = {"name": name, "type": "", "size": len(content), "content": content}
    (button or desk._upload).value = [file | {"last_modified": datetime.datetime(2020, 1, 1)}]


def test_tables_follow_the_controls_and_never_go_stale(desk):
    desk._panel.inputs["regime"].widget.value = "summer"
    assert "70/30 °C" in desk._tabs.children[0].value
    assert desk.solution.conditions.source_loss_m == 10
    desk._panel.inputs["return_c"].field.value = "900"
    assert desk._tabs.layout.display == "none"
    assert desk._save.disabled
    with pytest.raises(InputError, match="Return temperature"):
        desk.solution  # noqa: B018


def test_faulty_upload_leaves_no_earlier_network_behind(desk):
    upload(desk, "from,to,length_m\nS,A,<i>\n")
    assert "mine.csv, row 2" in desk._messages.value
    assert "&lt;i&gt;" in desk._messages.value
    with pytest.raises(InputError, match="row 2"):
        desk.network  # noqa: B018


def test_uploads_and_reruns_leak_no_widgets(desk):
    def live():
        return len(ipywidgets.widgets.widget._instances)

    before = live()
    upload(desk, "from,to,length_m,load_kw\nS,A,5,100\n")
    assert (desk.network.node_names, live()) == (("S", "A"), before)
    open_network(data_path("networks/radial.csv"))
    assert live() == before


def test_a_student_settles_a_guess_and_another_file_forgets_it(desk):
    table = "from,to,length_m,Q kW\nS,A,50,900\nA,B,50,400\nA,C,50,500\n"
    upload(desk, table)
    assert "--loads own" in desk._messages.value
    assert desk._form.box.selected_index == 0
    desk._form.fields["loads"].value = "own"
    assert desk.solution.total_load_kw == pytest.approx(1800)
    desk._form.fields["loads"].value = "through"
    upload(desk, table.replace("50,", "60,"))
    assert desk.solution.total_load_kw == pytest.approx(900)
    assert "The source was taken to be “S”" in desk._tabs.children[0].value
    desk._form.fields["sources"].value = "Nowhere"
    assert "No pipe starts or ends at “Nowhere”" in desk._messages.value
    upload(desk, "from,to,length_m,load_kw\nP,A,5,100\n", name="other.csv")
    assert desk.network.node_names == ("P", "A")


def test_nodes_and_sources_come_from_the_cell_or_an_upload():
    pipes, nodes = data_path("networks/two_plants.csv"), data_path("networks/two_plants_nodes.csv")
    desk = open_network(pipes, nodes=nodes, sources=["North plant", "South plant"])
    assert desk.solution.total_load_kw == pytest.approx(3450)
    assert desk.solution.sources.flow_kg_s[1] == pytest.approx(4)
    upload(desk, "node,load_kw\nFlats,2000\n", name="loads.csv", button=desk._form.fields["nodes_file"])
    assert desk.solution.total_load_kw == pytest.approx(2000)
