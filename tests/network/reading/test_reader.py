"""Tables that must read, and read alike. Expected results were worked out independently of heatlab."""

import csv
import io
import re

import numpy as np
import pytest

from heatlab import InputError, data_path, read_network, solve_network
from heatlab.i18n import LANGUAGES, using_language
from heatlab.network.examples import example_file
from heatlab.network.reading._reader import read_network_file
from heatlab.network.reading._vocabulary import PLAIN_HEADINGS, heading_of
from tests.files.workbooks import xls, xlsx

RADIAL = """from,to,length_m,diameter_mm,zeta,draw_kg_s
Plant,Fork,1000,82,9.3,
Fork,Foundry,800,70,8.04,2.169
Fork,Offices,500,51,8.4,0.58
"""
RADIAL_DROPS_PA = [60_160, 69_230, 16_917]
SECTIONS = """Магистраль;;;;;;;
№ участка;№ пред. участка;Ф, мм;L, м;G, т/ч;К экв., мм;Геод. отметки;Этажность
1;ТК-3;207;150;120;1;112,4;0
2;1;150;220;84,5;1;114,1;5
3;1;125;90;37,2;2;111,8;9
4;2;82;140;12,6;1;116,0;
"""
SECTION_DROPS_PA = [11_680, 46_924, 12_469, 16_662]


def read(content):
    return read_network_file(content.encode() if isinstance(content, str) else content, name="net.csv")


def drops(file):
    return solve_network(file.network).pipes.pressure_drop_pa


def cells(text, delimiter):
    """The rows as a workbook stores them, with numbers as floats."""

    def stored(cell):
        return float(cell.replace(",", ".")) if cell[:1].isdigit() else cell or None

    return [[stored(cell) for cell in row] for row in csv.reader(io.StringIO(text), delimiter=delimiter)]


@pytest.mark.parametrize(
    "table",
    [
        RADIAL,
        "НАЧАЛО;Конец участка;Длина, км;Dвн, м;Σξ;Расход, т/ч\n"
        "Plant;Fork;1;0,082;9,3;\nFork;Foundry;0,8;0,07;8,04;7,8084\nFork;Offices;0,5;0,051;8,4;2,088\n",
        "Схема 1\n\nОт\tДо\tL\tДиаметр\tКМС\tНагрузка\n\t\tм\tмм\t-\tГкал/ч\n1\t2\t3\t4\t5\t6\n"
        "Plant\tFork\t1 000\t89х3,5\t9,3\t-\nОтветвления\nFork\tFoundry\t800\t76 x 3\t8,04\t0,6252\n"
        "Fork\tOffices\t500\tØ57×3\t8,4\t0,1672\nИтого\t\t2 300\n",
        "Участок;;Длина, м;Труба;;Σζ;Qот, МВт;Qв, кВт\nначало;конец;;Dн, мм;стенка, мм;;;\n"
        "Plant;Fork;1000;89;3,5;9,3;;\nFork;Foundry;800;76;3;8,04;0,18;547\nFork;Offices;500;57;;8,4;0,156;38,4\n",
        "From node,To node,Length,DN,Zeta,Heat load\n"
        "Plant,Fork,1 km,80,9.3,\nFork,Foundry,800 m,Ду70,8.04,0.727 MW\n"
        "Fork,Offices,500,50,8.4,194.4 kW\n,,2300,,,\n",
        "from,to,length,diameter,zeta,draw (kg/s)\n"
        "Plant,Fork,1000,0.082,9.3,0\nFork,Foundry,800,0.07,8.04,2.169\nFork,Offices,500,0.051,8.4,0.58\n",
        "Участок;l, м;dвн, мм;Dу;Σξ;G, кг/с\n"
        "ТК-0 - ТК-1;1000;82;80;9,3;2,749\nТК-1–Цех;800;70;65;8,04;2,169\nТК-1-АБК;500;51;50;8,4;0,58\n",
        "Section,Previous,Length m,Bore mm,Zeta,Load kW\n"
        "1,,1000,82,9.3,921.4\n2,1,800,70,8.04,727\n3,1,500,51,8.4,194.4\n",
        "Section,Previous,Length m,Bore mm,Zeta,Load kW\n"
        "1,,1000,82,9.3,\n2,1,800,70,8.04,727\n3,1,500,51,8.4,194.4\n",
        RADIAL.replace("\n", "\n,,m,mm,-,kg/s\n", 1),
        xlsx(Pipes=cells(RADIAL, ",")),
        'Начало;Конец;"Дли-\nна, м";Внутpенний диаметp, м;КМС;Pacxoд, кг/с\n'
        "Plant;Fork;1000;0,082;9,3;\nFork;Foundry;800;0,07;8,04;2,169\nFork;Offices;500;0,051;8,4;0,58\n",
        "От;До;Длина в двухтрубном исчислении, м;Диаметр;КМС;Отбор, кг/с\n"
        "Plant;Fork;1000;2Ду80;9,3;\nFork;Foundry;800;2Ø76х3/140;8,04;2,169\n"
        "Fork;Offices;500;Dн 57;8,4;0,58\n",
        "Участок;Длина, км;;Размеры труб, мм;Σξ;Расход на участке, кг/с;Напор, м;;Потери, Па\n"
        ";по плану;эквивалентная;Dн×S;;;в начале;в конце;на участке\n"
        "0-1;1;0,02;89х3,5;9,3;2,749;60;54;7\n1-2;0,8;0,01;76х3;8,04;2,169;54;47;8\n"
        "1-3;0,5;0,01;57х3;8,4;0,58;54;52;9\n",
    ],
    ids=[
        "clean",
        "Russian, other units",
        "formal table",
        "two-row header, parts of the load",
        "units in cells, nominal sizes",
        "metres without saying so",
        "sections named by their ends",
        "loads through sections",
        "loads at the ends of sections",
        "units stated twice",
        "workbook",
        "a broken word, Latin letters in Russian words",
        "sizes as on drawings",
        "units in the upper row of the header",
    ],
)
def test_every_way_of_writing_the_radial_network_gives_its_drops(table):
    assert drops(read(table)) == pytest.approx(RADIAL_DROPS_PA, rel=0.005)


@pytest.mark.parametrize("root", ["ТК-3", "", "0", "-", "99", "1"])
@pytest.mark.parametrize("save", [None, xls, xlsx])
def test_table_by_sections_with_any_root(root, save):
    text = SECTIONS.replace("ТК-3", root)
    file = read(save(Расчёт=cells(text, ";")) if save else text.encode("cp1251"))
    assert drops(file) == pytest.approx(SECTION_DROPS_PA, rel=0.005)
    assert file.network.node_names == (root if len(root) > 1 else "Источник", "1", "2", "3", "4")
    assert file.network.storeys.tolist() == [0, 0, 5, 9, 0]
    assert "“2”, “3” carry 121.7 t/h" in solve_network(file.network).warnings[0]


def test_abbreviated_headers_without_units_read_and_the_assumption_is_told():
    file = read(
        "№рас;№пред;Ф;L;G;Кэ;Гео, м;Здания\n" + SECTIONS.split("\n", 2)[2].replace(";1;150", ";1.0;150")
    )
    assert drops(file) == pytest.approx(SECTION_DROPS_PA, rel=0.005)
    assert file.network.storeys[3] == 9
    assert ("E “G”", "flow through the section, t/h (assumed)") in file.columns
    assert "t/h was taken" in file.warnings[0]


def test_sections_may_come_in_any_order_and_leave_optional_cells_empty():
    file = read("section,previous,length,flow t/h,elevation\n3,2,10,3.6,\n2,1,10,,7\n1,,10,7.2,\n")
    assert solve_network(file.network).pipes.flow_kg_s == pytest.approx([1, 1, 2])
    assert file.network.roughness_mm.tolist() == [0.5] * 3


def test_ring_with_a_pipe_against_its_flow_and_a_dead_end():
    file = read(
        "from,to,length_m,diameter_mm,draw_kg_s\nS,A,300,100,6\nS,B,400,82,4\nB,A,200,82,\nB,End,50,51,0\n"
    )
    assert solve_network(file.network).pipes.flow_kg_s == pytest.approx([6.6, 3.4, -0.6, 0], abs=0.003)
    assert file.warnings == ()


@pytest.mark.parametrize(
    "table",
    [
        "from,to,length_m,elevation_m\nB,A,5,\nS,B,5,3\n,S,,7\n",
        "section,previous,length,elevation\nS,,0,7\nB,S,5,3\n",
        "№рас;№пред;Ф;L;G;Гео\nS;0;0;0;0;7\nB;S;50;5;1;3\n",
        "От;До;L;Отметка начала;Отметка конца\nS;A;5;7;3\nA;B;5;3;4\n",
    ],
)
def test_the_source_and_its_ground_are_found(table):
    network = read(table).network
    assert (network.node_names[0], network.elevation_m[0]) == ("S", 7)


@pytest.mark.parametrize("save", [xls, xlsx])
def test_merged_cells_hold_for_all_their_rows_but_a_load_counts_once(save):
    rows = cells("from,to,L,DN,load_kw\nS,A,5,100,\nA,B,5,80,300\n,C,5,,\n", ",")
    file = read(save(merged=[(3, 4, 1), (3, 4, 4), (3, 4, 5)], Pipes=rows))
    assert [(pipe.start, pipe.diameter_mm) for pipe in file.network.pipes] == [
        ("S", 100),
        ("A", 82),
        ("A", 82),
    ]
    assert [(node.name, node.load_kw) for node in file.network.nodes] == [("B", 300)]
    assert "row 3, column E “load_kw”: The cell spans several rows" in file.warnings[0]


def test_a_load_in_the_wrong_unit_shows_in_the_velocity():
    table = "from,to,length_m,diameter_mm,load_kw\nS,A,100,50,{}\n"
    # 3.5 m/s in a 50 mm bore is 6.3 kg/s at 150 °C, or 2110 kW.
    assert not solve_network(read(table.format(2050)).network).warnings
    assert "faster than 3.5 m/s in “S – A”" in solve_network(read(table.format(2150)).network).warnings[0]


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    ("table", "meanings"),
    [
        ("a,b\n1,2\n", ["from", "to", "length_m", "section", "previous", "length_m"]),
        ("from,zeta\nS,1\n", ["to", "length_m"]),
        ("section,L\n1,1\n", ["previous"]),
        ("from,to,L,G t/h\nS,A,5,9\nA,B,5,4\nA,C,5,5\n", ["flow_kg_s node", "flow_kg_s section"]),
        ("from,to,L,Q kW\nS,A,5,9\nA,B,5,4\nA,C,5,5\n", ["load_kw node", "load_kw section"]),
    ],
)
def test_headers_that_a_message_advises_are_understood(language, table, meanings):
    with using_language(language), pytest.raises(InputError) as refusal:
        read(table)
    advised = [heading_of(text) for text in re.findall("[“«](.*?)[”»]", str(refusal.value))][-len(meanings) :]
    assert [f"{heading.field} {heading.scope}".strip() for heading in advised] == meanings


@pytest.mark.parametrize("name", ["radial.csv", "ring.csv", "hilly_district.csv"])
def test_russian_examples_are_the_english_ones_under_other_names(name):
    english = read_network_file(example_file(name)).network
    with using_language("ru"):
        russian = read_network_file(example_file(name))
    assert (russian.network.node_names[0], russian.warnings) == ("Котельная", ())
    for field, values in vars(english).items():
        if isinstance(values, np.ndarray):
            np.testing.assert_array_equal(getattr(russian.network, field), values, err_msg=field)


def test_one_chamber_spelt_in_several_ways_is_one_node():
    file = read("from,to,length_m\nS,ТК-1,5\nTK-1,A,5\nтк 1,a,5\n")
    assert file.network.node_names == ("S", "ТК-1", "A", "a")
    assert len(file.warnings) == 2


@pytest.mark.parametrize(
    ("header", "values", "storeys"),
    [("Здания, м", "15", 5), ("Высота здания", "27", 9), ("Здания", "Школа", 0)],
)
def test_buildings_by_height_or_by_name(header, values, storeys):
    assert read(f"from;to;L;{header}\nS;A;5;{values}\n").network.storeys[1] == storeys


@pytest.mark.parametrize(
    ("table", "warning"),
    [
        ("from,to,length_m,Lэкв,Owner\nS,A,5,2,City\n", "ignored: D “Lэкв”, E “Owner”"),
        ("from,to,length_m,diametr_mm\nS,A,5,80\n", "meant to be “diameter_mm”"),
        ("from,to,length_m,d\nS,A,5,159\nA,B,5,108\n", "outer diameters of standard pipes"),
        ("№;№пред;Lм;Gт/ч\n1;;5;9\n2;;;\n", "“2” is not a pipe"),
        ("from,to,length_m\nA,B,5\nS,A,5\n", "The source was taken to be “S”"),
        ("from,to,length_m\nS,A,5\nS,A,5\n", "repeats row 2"),
        ("from,to,length_m,flow t/h\nS,A,5,9\nA,B,5,4\n", "taken to be drawn at the end nodes"),
        ("section,previous,length_m\n1,,5\n2,,5\n", "taken to start at the source"),
        ("section,previous,length_m,Q kW\n1,,5,10\n2,1,5,6\n3,1,5,6\n", "carry more than this one"),
    ],
)
def test_doubts_are_told(table, warning):
    with pytest.warns(UserWarning) as told:
        read_network(table.encode())
    assert warning in " ".join(str(each.message) for each in told)


@pytest.mark.parametrize(
    "header",
    [
        "Lэкв, м",
        "Эквивалентная длина",
        "Потери, м",
        "R, Па/м",
        "v, м/с",
        "ΔH, м",
        "в начале",
        "на участке",
        "Длина в однотрубном исчислении",
        "Date",
        "Loss",
    ],
)
def test_results_of_a_hand_calculation_are_not_taken_for_data(header):
    assert heading_of(header) is None


@pytest.mark.parametrize(
    ("name", "loops", "rules"),
    [
        ("radial", 0, set()),
        ("ring", 1, set()),
        ("sections", 0, set()),
        ("hilly_district", 0, {"boiling", "filling", "static_radiators"}),
    ],
)
def test_examples_are_what_their_names_say(name, loops, rules):
    network = read_network_file(data_path(f"networks/{name}.csv")).network
    assert network.loop_count == loops
    assert {violation.rule for violation in solve_network(network).violations} == rules


@pytest.mark.parametrize(
    "footer",
    [
        "Итог,,2300",
        "Общий итог,,2300",
        "Общая длина,,2300",
        "Суммарно,,2300",
        ",,2300\nСоставил",
        "Составил,Инженер",
        "Prepared by,,the designer",
        "Note: lengths on plan, in metres",
    ],
)
def test_sums_and_signatures_under_the_table_are_left_out_with_a_word(footer):
    file = read(RADIAL + footer)
    assert drops(file) == pytest.approx(RADIAL_DROPS_PA, rel=5e-3)
    assert "row 5" in file.warnings[0]


@pytest.mark.parametrize("last_rows", ["Fork,School", ",,100,51\n,,200,51"])
def test_unfinished_last_rows_are_no_footer(last_rows):
    with pytest.raises(InputError, match="row 5"):
        read(RADIAL + last_rows)


def test_a_total_in_a_remark_or_a_name_loses_no_pipe():
    remarked = SECTIONS.replace("Этажность", "Этажность;Примечание").replace("116,0;", "116,0;;всего 2 дома")
    assert drops(read(remarked)) == pytest.approx(SECTION_DROPS_PA, rel=5e-3)
    for fork in ("J", "1"):
        named = RADIAL.replace("Fork", fork).replace("Offices", "Total garage")
        assert drops(read(named)) == pytest.approx(RADIAL_DROPS_PA, rel=5e-3)


def test_section_numbers_may_be_formatted_with_two_decimals():
    table = re.sub(r"(?m)^(\d);", r"\1,00;", SECTIONS)
    assert drops(read(table)) == pytest.approx(SECTION_DROPS_PA, rel=5e-3)


@pytest.mark.parametrize("header", ["Труба", "Pipe, mm", "Типоразмер", "Сортамент"])
def test_a_column_of_pipe_sizes_gives_the_bores(header):
    file = read(f"from;to;L;{header}\nS;A;100;108х4\nA;B;100;57x3\n")
    assert file.network.diameter_mm.tolist() == [100, 51]


def test_a_column_of_pipe_numbers_gives_no_bores():
    assert np.isnan(read("Pipe;from;to;L\n101;S;A;100\n").network.diameter_mm).all()


@pytest.mark.parametrize(
    ("header", "field"),
    [
        ("Destination", "to"),
        ("В узел", "to"),
        ("Loss coefficient", "zeta"),
        ("Присоединённая нагрузка, Гкал/ч", "load_kw"),
        ("Тепловой поток, кВт", "load_kw"),
        ("Heat, kW", "load_kw"),
        ("mdot_kg_per_s", "flow_kg_s"),
    ],
)
def test_the_trades_other_headers(header, field):
    assert heading_of(header).field == field


def test_a_table_that_excel_opened_as_one_column_is_split():
    lines = RADIAL.splitlines()
    for content in (xlsx(pipes=[[line] for line in lines]), "\n".join(f'"{line}"' for line in lines)):
        assert drops(read(content)) == pytest.approx(RADIAL_DROPS_PA, rel=5e-3)


def test_a_guess_at_the_sources_ground_is_told():
    table = "from,to,length_m,elevation_m\nS,A,100,80\n"
    assert "“S” has no elevation, so the nearest one was taken: 80 m" in read(table).warnings[0]
    assert not read(table + ",S,,75\n").warnings


@pytest.mark.parametrize("header", PLAIN_HEADINGS)
def test_the_short_cut_for_plain_headers_agrees_with_the_patterns(header):
    assert heading_of(header.upper()) == PLAIN_HEADINGS[header]
