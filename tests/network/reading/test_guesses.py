"""Tables that leave something open. The figures for 150/70 °C were worked out independently of heatlab."""

import datetime
import json
import re
import shlex

import openpyxl
import pytest

from heatlab import InputError, solve_network
from heatlab.commands._cli import main
from heatlab.network.reading._choices import Choices
from heatlab.network.reading._reader import read_network_file
from tests.files.workbooks import xls, xlsx

OWN, THROUGH = "from,to,length_m,diameter_mm,load_kw\n", "from,to,length_m,diameter_mm,section load kW\n"
SPANS = "Участок;Длина, м;Dвн, мм;G, т/ч\n"
HEADER = ["from", "to", "length_m", "load_kw"]
TWO_HOUSES = (
    "Начало;Конец;Длина, м;Dвн, мм;Нагрузка потребителя, Гкал/ч\n"
    "Котельная;УТ-1;180;70;\nУТ-1;УТ-2;260;51;\nУТ-1;Жилой дом;45;40;0,35\nУТ-2;Жилой дом;55;40;0,35\n"
)


def read(content, nodes=None, **choices):
    content = content.encode() if isinstance(content, str) else content
    return read_network_file(content, name="net", nodes=nodes, choices=Choices(**choices))


def loads(file):
    return {node.name: node.load_kw for node in file.network.nodes if node.load_kw}


def ends(file):
    return [f"{pipe.start}>{pipe.end}" for pipe in file.network.pipes]


@pytest.mark.parametrize(
    ("table", "flow_kg_s", "head_m", "told"),
    [
        (TWO_HOUSES, 2.43, 43.9, "--same-name one"),
        (
            THROUGH + "Plant,K1,350,100,1300\nK2,K1,420,82,1300\nK2,Library,240,51,500\nK2,Gym,280,70,800",
            *(3.88, 49.9, "3 (K2 – K1)"),
        ),
        (
            SPANS + "0-1;220;207;70\n1-2;160;150;44\n2-3;130;125;46\n3-4;90;100;19\n1-5;110;100;26",
            *(19.44, 34.3, "“2-3”"),
        ),
        (
            SPANS + "1-2;60;100;6\n2-3;110;100;13\n3-4;140;125;22\n4-Котельная;190;150;34",
            *(9.44, 29.8, "source was taken to be “Котельная”"),
        ),
        (
            OWN + ",Plant,,,\nBakery,K2,120,33,300\nSchool,K1,80,70,700\nK2,K1,400,51,\nK1,Plant,250,82,",
            *(2.98, 55.6, "--values-at to"),
        ),
        (
            THROUGH + "Bakery,K2,120,33,300\nSchool,K1,80,70,700\nK2,K1,400,51,300\nK1,Hub,250,82,1000",
            *(2.98, 55.6, "source was taken to be “Hub”"),
        ),
        (
            THROUGH + ",Plant,,,1700\nPlant,K1,330,100,1700\nK1,Mill,270,70,1000\nK1,Store,190,70,700",
            *(5.07, 40.1, ""),
        ),
        (
            "Начало;Конец;L;Dвн, м;Расход воды в подающем трубопроводе, т/ч\nКотельная;УТ-1;170;0,125;37\n"
            "УТ-2;УТ-1;95;0,1;-23\nУТ-1;Аптека;50;0,07;14\nУТ-2;Музей;65;0,082;23",
            *(10.28, 36.1, ""),
        ),
        (
            "Номер;Номер пред.;Параметры трубы;;Расход;Шерохов.;Результаты;\n"
            "участка;участка;Dвн, мм;L, м;G, т/ч;Кэ,;Скорость;Потери\n;;;;;мм;воды,;напора,\n;;;;;;м/с;м\n"
            "1;0;150;140;64;0,5;1,1;2,9\n2;1;125;95;41;0,5;1,0;2,1\n3;2;82;120;17;0,5;1,0;4,3",
            *(17.78, 35.9, "ignored"),
        ),
    ],
    ids=["namesakes", "a turned row", "a slip", "source last", "inward", "unnamed", "total", "minus", "tall"],
)
def test_a_table_that_misleads_gives_its_result_and_says_how(table, flow_kg_s, head_m, told):
    file = read(table)
    solution = solve_network(file.network)
    assert (solution.sources.flow_kg_s[0], solution.pump_head_m) == pytest.approx(
        (flow_kg_s, head_m), rel=0.005
    )
    assert told in " ".join(file.warnings) if told else not file.warnings


@pytest.mark.parametrize(
    "names",
    [
        *("Starting Node;Ending Node", "Origin;Destination", "Node A;Node B", "Inlet node;Outlet node"),
        *("Источник;Приёмник", "Точка 1;Точка 2", "Начальная камера;Конечная камера", "from_id;to_id"),
    ],
)
def test_other_names_for_the_two_ends(names):
    assert ends(read(f"{names};L\nS;A;5\n")) == ["S>A"]


def test_a_loose_name_for_an_end_yields_to_a_sure_one():
    assert ends(read("Источник;Начало;Конец;Потребитель;L\nТЭЦ;S;A;Школа;5\n")) == ["S>A"]
    assert ends(read("Источник;Участок;Потребитель;L\nТЭЦ;1-2;Школа;5\n")) == ["1>2"]


@pytest.mark.parametrize(
    ("rows", "source"),
    [
        ("A,B,50,,100\nHub,A,50,,\nHub,C,50,,200", "Hub"),
        ("Hub,A,50,,\nA,Cement plant,50,,500", "Hub"),
        ("Hub,A,50,,\nA,B,50,,100\nA,Старая котельная,50,,40", "Hub"),
        ("Hub,A,50,,300\nA,Spare,50,,", "Hub"),
        ("A,B,50,,100\nB,ТЭЦ-2,50,,300", "ТЭЦ-2"),
    ],
)
def test_the_source_is_the_one_that_fits_the_whole_table(rows, source):
    file = read(OWN + rows)
    assert file.network.node_names[0] == source
    assert f"source was taken to be “{source}”" in file.guesses[0]


@pytest.mark.parametrize("slip", [4, 400])
def test_one_slip_leaves_the_flows_passing_through(slip):
    file = read(SPANS + f"0-1;200;150;60\n1-2;100;125;{slip}\n2-3;100;100;25\n2-4;100;80;15\n1-5;80;80;20")
    assert file.network.given_flow_kg_s * 3.6 == pytest.approx([60, slip, 25, 15, 20])
    assert re.search("row 3|“1-2”", file.warnings[1])


def test_a_turned_row_is_named_whichever_node_gets_its_load():
    table = OWN + "S,A,50,,\nB,A,50,,100\nB,C,50,,200\n"
    assert loads(file := read(table)) == {"A": 100, "C": 200}
    assert "3 (B – A)" in file.warnings[0]
    assert loads(file := read(table, values_at="far")) == {"B": 100, "C": 200}
    assert not file.warnings
    assert loads(read(table.replace("B,C", "A,C"))) == {"B": 100, "C": 200}  # or B would be a dead end


def test_a_shared_name_can_be_either():
    assert read(TWO_HOUSES).network.node_names[3:] == ("Жилой дом (УТ-1)", "Жилой дом (УТ-2)")
    assert read(TWO_HOUSES, same_name="one").network.loop_count == 1
    ring = read(TWO_HOUSES.replace("Жилой дом", "УТ-3"))
    assert ring.network.loop_count == 1
    assert "--same-name separate" in ring.warnings[0]
    unlike = TWO_HOUSES.replace("55;40;0,35", "55;40;0,1")
    with pytest.raises(InputError, match="--same-name separate"):
        read(unlike)
    assert sum(loads(read(unlike, same_name="separate")).values()) == pytest.approx(0.45 * 1163)


def test_section_flows_on_a_ring_give_the_draws():
    table = "from,to,L,section flow kg/s\nS,A,50,6\nS,B,50,4\nA,B,50,-1\nB,C,50,2\n"
    assert {node.name: node.draw_kg_s for node in read(table).network.nodes} == {"A": 7, "B": 1, "C": 2}
    with pytest.raises(InputError, match=r"row 5.*More leaves"):
        read(table.replace("C,50,2", "C,50,20"))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (OWN + "S,A,50,,-100", "row 2, column E “load_kw”: A consumer's own load"),
        (THROUGH + ",S,,,\nS,A,50,,100\nA,B,50,,-100", "row 4.*The minus"),
        (OWN + "S,A,50,,\nA,#REF!,50,,100", "row 3, column B “to”: “#REF!”"),
        (OWN + "S,A,50,,100\n#Н/Д,#Н/Д,#Н/Д,,", "row 3, column A"),
        ("from,to,L,source_kg_s\nS,A,50,3", "“A” is not a source"),
        ("from,to,L,booster_m\nS,A,50,400", "from 0 to 300 m"),
        ("from,to,L,booster kPa\nS,A,50,200", "unit is not read"),
        ("from,to,L,independent\nS,A,50,maybe", "yes or no"),
    ],
)
def test_what_no_reading_explains_is_refused(table, words):
    with pytest.raises(InputError, match=words):
        read(table)


@pytest.mark.parametrize(
    "header",
    [
        "from;to;L;booster_m;return_booster_m;hold_return_m;zone_static_m;independent;source_kg_s;source_c",
        "От;До;L;Напор подкачивающего насоса на подаче, м;Напор подкачивающего насоса на обратке, м;"
        "Подпор, м вод. ст.;Статический напор зоны;Независимое присоединение;Расход источника, кг/с;"
        "Температура источника, °C",
    ],
)
def test_stations_zones_and_sources_are_read(header):
    network = read(f"{header}\n;P\n;Q;;;;;;;3;120\nP;A;5;0;0;0;0;нет\nQ;A;5\nA;B;5;20;15;40;45;да\n").network
    plain, _other, station = network.pipes
    assert (station.booster_m, station.return_booster_m) == (20, 15)
    assert (station.hold_return_m, station.zone_static_m, plain.hold_return_m) == (40, 45, None)
    assert [(each.name, each.flow_kg_s, each.supply_c) for each in network.sources] == [
        ("P", None, None),
        ("Q", 3, 120),
    ]
    assert network.independent.tolist() == [False, False, False, True]


@pytest.mark.parametrize("save", [xls, xlsx])
def test_nodes_are_named_as_excel_shows_them(save):
    tenth, first = (1.1, "0.00"), (1.1, "0.0")
    assert ends(read(save(A=[HEADER, ["S", first, 5], ["S", tenth, 5], [1.1, "H", 5, 9]]))) == [
        "S>1.1",
        "S>1.10",
        "1.1>H",
    ]
    assert ends(read(save(A=[HEADER, ["S", tenth, 5], [1.1, "H", 5, 9]]))) == ["S>1.10", "1.10>H"]


@pytest.mark.parametrize(
    "dates",
    [
        ("01.фев", "01.мар"),
        ("2-Jan", "3-Jan"),
        ("01.02.2026", "01.03.2026"),
        ("1/2/2026", "1/3/2026"),
        ("46054", "46082"),
    ],
)
def test_sections_that_became_dates_are_read_back(dates):
    file = read("Участок;L\n0-1;5\n{};5\n{};5\nмар.14;5\n".format(*dates))
    assert ends(file) == ["0>1", "1>2", "1>3", "3>14"]
    assert "Excel has made dates" in file.warnings[0]


def test_node_names_that_became_dates_are_read_back():
    date = (datetime.datetime(2026, 2, 1), "d-mmm")
    assert ends(read(xlsx(A=[HEADER, ["S", date, 5], ["1-2", "H", 5, 9]]))) == ["S>1-2", "1-2>H"]


def test_a_hidden_row_counts_unless_told_not_to():
    content = xlsx(hidden_rows=[3], A=[HEADER, ["S", "A", 5, 300], ["A", "Old", 5, 900]])
    assert loads(file := read(content)) == {"A": 300, "Old": 900}
    assert re.search(r"3 \(A, Old\).*--hidden skip", " ".join(file.warnings))
    assert loads(read(content, hidden="skip")) == {"A": 300}


def test_hidden_rows_of_both_pipes_and_nodes_are_one_guess():
    pipes, nodes = [HEADER, ["S", "A", 5], ["A", "Old", 5]], [["node", "load_kw"], ["A", 300], ["Old", 900]]
    file = read(xlsx(hidden_rows=[3], Pipes=pipes, Nodes=nodes))
    assert loads(file) == {"A": 300, "Old": 900}
    assert sum("--hidden skip" in guess for guess in file.guesses) == 1


def test_a_pipe_merged_over_two_rows_is_one_pipe():
    rows = [[*HEADER, "Line"], ["S", "A", 5, 300, "supply"], [None] * 4 + ["return"]]
    assert ends(read(xlsx(merged=[(2, 3, column) for column in (1, 2, 3, 4)], A=rows))) == ["S>A"]


def test_a_second_sheet_gives_what_the_pipes_do_not():
    nodes = [
        ["№", "Адрес", "Потребитель", "Отметка", "Этажность", "Q, кВт"],
        [1, "Мира 1", "тк 2", 7, 5, 300],
    ]
    pipes = [HEADER, ["S", 1, 5], [1, "ТК-2", 5]]
    content = xlsx(Nodes=nodes, Pipes=pipes)
    assert loads(file := read(content)) == {"ТК-2": 300}
    assert ("Nodes: C “Потребитель”", "node") in file.columns
    assert loads(read(content, nodes="none")) == {}
    pipes[2].append(250)
    content = xlsx(Nodes=nodes, Pipes=pipes)
    assert loads(file := read(content)) == {"ТК-2": 250}
    assert '--nodes "Nodes"' in file.warnings[0]
    with pytest.raises(InputError, match=r"“Nodes”, row 2.*another value: 250 kW"):
        read(content, nodes="nodes")


@pytest.mark.parametrize(
    ("nodes", "words"),
    [
        ("node,load_kw\nShcool,100", "row 2.*Is it “School”"),
        ("node,load_kw\nSchool,100\nSchool,100", "row 3.*a load too"),
        ("z,load_kw\n1,100", "No column names the nodes"),
        ("a,b\n1,2", "needs the column “node”"),
    ],
)
def test_no_load_is_lost_in_a_table_of_nodes(nodes, words):
    with pytest.raises(InputError, match=words):
        read("from,to,L\nS,School,5\n", nodes=nodes.encode())


@pytest.fixture
def run(tmp_path, capsys):
    def run(table, *flags):
        (tmp_path / "net.csv").write_text(table, encoding="utf-8")
        status = main(["network", str(tmp_path / "net.csv"), *flags])
        return status, *capsys.readouterr()

    return run


def test_each_choice_of_a_refusal_can_be_followed(run):
    table = "from,to,L,Bore,Q kW\nA,Hub,38,70,527\nB,Hub,234,70,585\nC,A,243,51,310\nD,A,339,51,217\n"
    status, _out, complaint = run(table)
    choices = re.findall(r"^  (--.*?) — ", complaint, re.MULTILINE)
    results = [run(table, *shlex.split(flags), "--json")[1] for flags in choices]
    assert status == 2
    assert len({str(json.loads(each)["pipes"]) for each in results}) == len(choices) > 1


def test_a_second_plant_is_named_and_the_advice_makes_it_a_source(run):
    table = OWN + "North plant,J1,380,100,1400\nJ1,J2,450,100,1600\nSouth plant,J2,260,100,\n"
    flags = re.search(r"name every source: (.*)\.", run(table, "--json")[2])[1]
    result = json.loads(run(table, *shlex.split(flags), "--json")[1])
    assert result["reading"]["sources"] == ["North plant", "South plant"]
    assert result["pipes"][2]["flow_kg_s"] > 1


def test_a_guess_reaches_the_printout_the_json_and_the_workbook(run, tmp_path):
    (tmp_path / "nodes.csv").write_text("node,load_kw\nB,100\n")
    table, nodes = "from,to,L\nHub,A,5\nA,B,5\n", ("--nodes", str(tmp_path / "nodes.csv"))
    guess = "The source was taken to be “Hub”"
    assert guess in run(table, *nodes, "--out", str(tmp_path / "out.xlsx"))[1]
    assert guess in str(list(openpyxl.load_workbook(tmp_path / "out.xlsx").worksheets[0].values))
    reading = json.loads(run(table, *nodes, "--json", "--lang", "ru")[1])["reading"]
    assert guess in reading["guesses"][0]
    assert reading["total_load_kw"] == pytest.approx(100)
