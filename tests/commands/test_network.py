import io
import json
import re
import sys

import openpyxl
import pytest

from heatlab import data_path
from heatlab.commands._cli import main

RADIAL, RING = (str(data_path(f"networks/{name}.csv")) for name in ("radial", "ring"))


@pytest.fixture
def result(capsys):
    def run(*words):
        assert main(["network", *map(str, words), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


def column(rows, key):
    return [row[key] for row in rows]


@pytest.fixture
def odd_names(tmp_path):
    path = tmp_path / "моя сеть.csv"
    path.write_text("from,to,length_m,load_kw,Owner\n=1+1,$\\frac{$ [b],100,500,x\n", encoding="utf-8")
    return path


def test_json_of_the_printed_worked_example(result):
    solved = result(RADIAL)
    assert solved["pump_head_m"] == pytest.approx(52.7, abs=0.1)
    assert column(solved["pipes"], "pressure_drop_pa") == pytest.approx([60_160, 69_230, 16_917], rel=0.005)
    assert column(solved["pipes"], "flow_kg_s") == pytest.approx([2.749, 2.169, 0.580], abs=0.001)
    assert solved["pipes"][0].keys() >= {"from", "to", "diameter_mm", "velocity_m_s", "friction_pa_m"}
    source = solved["nodes"][0]
    assert (source["name"], source["return_head_m"], source["supply_c"]) == ("Boiler house", 370, 150)
    assert source["supply_head_m"] == pytest.approx(370 + 52.7 - 12, abs=0.1)
    assert (solved["violations"], solved["route"][-1]) == ([], "Foundry")


def test_flags_reach_the_solver(result):
    usual = result(RADIAL)
    heads = result(RADIAL, "--consumer-head-m", "20,5", "--source-loss-m", "10", "--return-head-m", "-3,5")
    assert heads["pump_head_m"] == pytest.approx(usual["pump_head_m"] + 5.5 - 2)
    assert (heads["violations"][0]["rule"], heads["violations"][0]["place"]) == ("vacuum", "Boiler house")
    cooler = result(RADIAL, "--supply-c", "100", "--return-c", "60", "--route", "Offices")
    assert cooler["pipes"][0]["flow_kg_s"] == pytest.approx(921.6 / 4.19 / 40)
    assert cooler["route"] == ["Boiler house", "Junction", "Offices"]
    pipe, fitted = usual["pipes"][0], result(RADIAL, "--local-share", "0.3")["pipes"][0]
    assert fitted["pressure_drop_pa"] - pipe["pressure_drop_pa"] == pytest.approx(300 * pipe["friction_pa_m"])
    assert result(RADIAL, "--friction", "altshul")["pump_head_m"] < usual["pump_head_m"] - 0.5
    assert result(RADIAL, "--ambient-c", "-30")["heat_loss_kw"] > 1.2 * usual["heat_loss_kw"]


@pytest.mark.parametrize("section", ["Junction-Offices", "Offices – Junction", "#3"])
def test_failed_section_cuts_its_consumer_off(result, section):
    solved = result(RADIAL, "--fail", section, "--regulators")
    assert column(solved["consumers"], "share") == pytest.approx([1, 0])
    assert solved["nodes"][-1]["supply_head_m"] is None
    assert solved["pumps"] == result(RADIAL)["pumps"]


def test_regimes(result):
    assert result(RING, "--regime", "summer")["nodes"][0]["supply_c"] == 70
    from_supply, from_return = (
        result(RING, "--regime", f"draw-{line}")["pipes"][0] for line in ("supply", "return")
    )
    assert from_supply["flow_kg_s"] > from_return["flow_kg_s"] > from_return["return_flow_kg_s"]


def test_printed_tables_survive_a_windows_code_page(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding="cp1251"))
    assert main(["network", RING, "--fail", "Market-South flats"]) == 0
    sys.stdout.seek(0)
    text = sys.stdout.read()
    assert "\\" not in text
    for words in ("heat load at the end node, kW", "closed", "Make-up pumps", "Too little available head"):
        assert words in text


@pytest.fixture
def doubtful(tmp_path):
    """A table with an unnamed source, a warning from the reader, one from the solver, and a broken rule."""
    path = tmp_path / "doubtful.csv"
    path.write_text("№ уч;№ пред;L;G;Этажность\n1;;90;5;9\n2;1;40;5,5;\n", encoding="utf-8")
    return str(path)


def test_json_is_the_same_in_both_languages(doubtful, capsys):
    printed = []
    for language in ("en", "ru"):
        assert main(["network", doubtful, "--json", "--lang", language]) == 0
        printed.append(capsys.readouterr())
    assert printed[0].out == printed[1].out
    solved = json.loads(printed[1].out)
    assert len(solved["warnings"]) == 2
    assert "fills the building" in " ".join(column(solved["violations"], "message"))
    assert printed[1].err.count("Предупреждение") == 2


def test_russian_tables_have_decimal_commas_and_fit_the_windows_code_page(doubtful, monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding="cp1251"))
    assert main(["network", doubtful, "--lang", "ru"]) == 0
    sys.stdout.seek(0)
    text = (sys.stdout.read() + capsys.readouterr().err).replace("doubtful.csv", "")
    assert "1,389 кг/с (5 т/ч)" in text
    assert not re.findall(r"[a-z]{2,}|\d\.\d|\\", re.sub(r"\[--.*\]", "", text))  # flags aside


def test_names_stay_text_in_every_output(odd_names, tmp_path, capsys):
    out, plot, chart = tmp_path / "итог" / "out.xlsx", tmp_path / "graph.svg", tmp_path / "map.PNG"
    assert main(["network", str(odd_names), "--out", str(out), "--plot", str(plot), "--map", str(chart)]) == 0
    printed = capsys.readouterr()
    assert "$\\frac{$ [b]" in printed.out
    assert "ignored: E “Owner”" in printed.err
    book = openpyxl.load_workbook(out)
    assert (book["Pipes"]["A2"].value, book["Pipes"]["A2"].data_type) == ("=1+1", "s")
    assert book["Pipes"]["E2"].value == pytest.approx(500 / 4.19 / 80, abs=1e-5)
    assert "Owner" in book["Warnings"]["A2"].value
    assert "$\\frac{$ [b]" in plot.read_text(encoding="utf-8")
    assert chart.read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        (["nowhere.csv"], "There is no file nowhere.csv"),
        ([RADIAL, "--supply-c", "60"], "--supply-c is 60, but must be above 70"),
        ([RADIAL, "--route", "Moon"], "no node “Moon”"),
        ([RADIAL, "--fail", "Moon"], "no section"),
        ([RADIAL, "--regime", "summer"], "hot_water_kg_s"),
        ([RING, "--regime", "summer", "--fail", "#2"], "heating regime only"),
        ([RING, "--regime", "draw-return", "--system", "closed"], "--system open"),
        ([RADIAL, "--plot", "graph.doc"], "must end in"),
        (["pipes.xlsx", "--out", "./pipes.xlsx"], "would write over"),
    ],
)
def test_bad_input_exits_with_2_and_no_result(words, complaint, capsys):
    assert main(["network", *words, "--json"]) == 2
    printed = capsys.readouterr()
    assert complaint in printed.err
    assert printed.out == ""


def test_one_of_two_parallel_pipes_must_be_named_by_its_place(tmp_path, capsys):
    (path := tmp_path / "twin.csv").write_text("from,to,length_m,d\nS,A,5,50\nS,A,6,50\n", encoding="utf-8")
    assert main(["network", str(path), "--fail", "S-A"]) == 2
    assert "#1, #2" in capsys.readouterr().err


@pytest.fixture
def table(tmp_path):
    def write(*rows):
        (path := tmp_path / "table.csv").write_text("\n".join(rows), encoding="utf-8")
        return path

    return write


def test_a_consumer_whose_water_has_cooled_is_named(result, table):
    # 45 kW at 95/70 °C is 0.4296 kg/s, which arrives at 5 + 90·exp(−330/1800) = 79.9 °C.
    path = table("from,to,length_m,diameter_mm,loss_w_mk,load_kw", "Plant,Lodge,1100,51,0.3,45")
    (warning,) = result(path, "--supply-c", "95")["warnings"]
    assert "“Lodge” gets 17.9 of its 45 kW, at 79.9 °C" in warning
    path = table("from,to,length_m,diameter_mm,loss_w_mk,load_kw", "Plant,Lodge,100,51,0.3,45")
    assert result(path, "--supply-c", "95")["warnings"] == []


def test_a_dead_end_is_named_and_one_that_may_be_a_plant_is_told_how(result, table):
    path = table("from,to,length_m,load_kw", "North,A,100,300", "A,Stub,50,", "A,B,100,200", "X,B,100,")
    stub, plant = (warning for warning in result(path)["warnings"] if warning.startswith("Dead ends"))
    assert "“Stub”" in stub and "“X”" in plant and "--source" in plant


def test_what_the_network_was_taken_to_be_is_in_every_output(result, table, tmp_path, capsys):
    path = table("from,to,length_m,load_kw", "Plant,A,100,300", "A,B,100,450", "Plant,B,300,")
    reading = result(path, "--out", tmp_path / "out.xlsx")["reading"]
    assert (reading["sources"], reading["consumers"], reading["loops"]) == (["Plant"], 2, 1)
    assert reading["total_load_kw"] == pytest.approx(750)
    rows = [
        ("Source", "Plant"),
        ("Consumers", "2"),
        ("Loops", "1"),
        ("Total load", "750.0 kW (0.6449 Gcal/h)"),
    ]
    rows += [("Guess", guess) for guess in reading["guesses"]]
    assert set(rows) <= set(openpyxl.load_workbook(tmp_path / "out.xlsx")["Summary"].values)
    main(["network", str(path)])
    printed = " ".join(capsys.readouterr().out.split())
    assert all(f"{title} {value}" in printed for title, value in rows)


def test_the_printed_flag_mends_the_broken_rule(result, table, capsys):
    path = table("from,to,length_m,load_kw,storeys", "Plant,Tower,100,300,12")
    assert main(["network", str(path)]) == 0
    (flag,) = re.findall(r"\[(--.*)\]", capsys.readouterr().out)
    assert result(path)["advice"]["steps"][0]["field"] == "return_head_m"
    assert result(path, *flag.split())["violations"] == []
