"""A second ``heatlab start`` on a folder returns to the first one's JupyterLab."""

import json
import os
import re
import subprocess
import sys
import time
import urllib.request
import webbrowser

import pytest

from heatlab import _server
from heatlab.commands._cli import main


@pytest.fixture(autouse=True)
def private_jupyter(tmp_path, monkeypatch):
    for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"):
        monkeypatch.setenv(name, str(tmp_path / name))


def test_a_second_start_waits_for_the_first_and_a_killed_one_is_forgotten(tmp_path, monkeypatch, capsys):
    folder, opened = tmp_path / "тепло 1", []
    monkeypatch.setattr(webbrowser, "open", opened.append)
    command = [sys.executable, "-m", "heatlab", "start", folder, "--no-browser"]
    with (tmp_path / "log").open("wb") as log:
        first = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=log, stderr=log)
    try:
        while first.poll() is None and not folder.exists():
            time.sleep(0.05)
        assert first.poll() is None
        monkeypatch.setattr("heatlab.commands._start.open_jupyterlab", None)
        assert main(["start", str(folder)]) == 0
        address = re.search(r"already running: (\S+)", capsys.readouterr().out)[1]
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(address.replace("lab/tree", "api/contents")) as reply:
            assert json.load(reply)["name"] == "00_start.ipynb"
        assert len(opened) == 1
        with _server.sole_server(tmp_path / "another") as running:
            assert running is None
    finally:
        first.kill()
        first.communicate()
    with _server.sole_server(folder) as running:
        assert running is None


def test_a_window_that_never_answers_is_named(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(_server, "_START_PATIENCE_S", 0)
    with _server.sole_server(tmp_path):
        assert main(["start", os.fspath(tmp_path)]) == 2
    assert "another window" in capsys.readouterr().err
