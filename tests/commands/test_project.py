import json

import pytest

from heatlab.commands._cli import main
from tests.project.tasks import MAGNITOGORSK, VLADIVOSTOK, edited


def run(capsys, *words, lang="en"):
    status = main(["project", *map(str, words), "--lang", lang])
    return status, *capsys.readouterr()


def test_a_design_with_findings_is_still_a_job_done(capsys):
    status, out, err = run(capsys, MAGNITOGORSK)
    assert (status, err) == (0, "")
    assert "2.749 kg/s" in out and "The steam turns wet" in out


def test_json_is_the_same_in_both_languages_and_findings_go_to_standard_error(capsys):
    status, out, err = run(capsys, MAGNITOGORSK, "--json")
    values = json.loads(out)
    promised = {
        "heating_kw": 321.44,
        "ventilation_kw": 585.6,
        "hot_water_kw": 14.55,
        "process_steam_kg_s": 0.1903,
        "network_flow_kg_s": 2.749,
        "pump_head_m": 12 + 2 * (54.3 * 1024.8 + 77.5 * 817.6) / 9807 + 15,
        "boiler_count": 3,
    }
    assert {name: values[name] for name in promised} == pytest.approx(promised, rel=1e-3)
    assert status == 0 and "far too large" in err
    assert run(capsys, MAGNITOGORSK, "--json", lang="ru")[1] == out


def test_a_task_without_steam_keeps_the_promised_names(capsys):
    assert json.loads(run(capsys, VLADIVOSTOK, "--json")[1])["process_steam_kg_s"] == 0


def test_bad_input_is_status_two_and_a_sentence(tmp_path, capsys):
    task = edited(tmp_path)
    before = task.read_bytes()
    for words, complaint in (
        ([tmp_path / "none.toml"], "none.toml"),
        ([tmp_path], tmp_path.name),
        ([task, "--report", task], "must end in .docx"),
    ):
        status, out, err = run(capsys, *words)
        assert (status, out) == (2, "") and complaint in err
    assert task.read_bytes() == before
    assert run(capsys, edited(tmp_path, ("0.71", "0,71")))[0] == 2
