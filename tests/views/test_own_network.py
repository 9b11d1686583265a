import datetime

import ipywidgets
import pytest

from heatlab import InputError, data_path
from heatlab.views.own_network import open_network


@pytest.fixture
def desk():
    return open_network(data_path("networks/ring.csv"), source_loss_m=10)


def upload(desk, text):
    content = memoryview(text.encode())
    file = {"name": "mine.csv", "type": "", "size": len(content), "content": content}
    desk._upload.value = [file | {"last_modified": datetime.datetime(2020, 1, 1)}]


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
