"""A task that takes its consumers and sections from a network's table."""

import pytest

from heatlab import data_path
from heatlab.errors import InputError
from heatlab.network import read_network, solve_network
from heatlab.project import read_task, solve_project

TABLE = """from,to,length_m,diameter_mm,elevation_m,storeys,load_kw
,Plant,,,100,,
Plant,A,300,100,102,,
A,School,150,,104,3,400
A,Flats,200,80,99,5,900
"""


def task_of(folder, table=TABLE, more="", *, encoding="utf-8", network=""):
    (folder / "сеть.csv").write_text(table, encoding=encoding)
    text = (
        f'[climate]\ncity = "Omsk"\n[boilers]\noutput_mw = 1\n[network]\nfile = "сеть.csv"\n{network}\n{more}'
    )
    (folder / "task.toml").write_text(text, encoding="utf-8")
    return read_task(folder / "task.toml")


def test_the_table_beside_the_task_gives_loads_levels_and_bores(tmp_path):
    task = task_of(tmp_path)
    values = solve_project(task).values
    assert (values["heating_kw"], values["section3_bore_mm"], values["section3_outer_mm"]) == (1300, 80, 87)
    assert values["network_flow_kg_s"] == pytest.approx(1300 / (4.19 * 80))
    assert values["static_head_m"] == 99 + 15 + 5 - 100
    assert task.warnings == ()


def test_a_russian_table_saved_by_excel_reads_the_same(tmp_path):
    header = "Начало;Конец;Длина, м;Внутренний диаметр, мм;Отметка, м;Этажность;Нагрузка, МВт\n"
    rows = TABLE.split("\n", 1)[1].replace(",", ";").replace("400", "0,4").replace("900", "0,9")
    assert task_of(tmp_path, header + rows, encoding="cp1251").given == task_of(tmp_path).given


def test_the_tasks_own_entries_add_to_the_table(tmp_path):
    more = '[[consumer]]\nname = "School"\nfloor_area_m2 = 1000\nheating_w_m2 = 70\n'
    more += '[[section]]\nto = "Flats"\ndn = 100'
    values = solve_project(task_of(tmp_path, more=more)).values
    assert (values["heating_kw"], values["section3_bore_mm"]) == (970, 100)
    with pytest.raises(InputError, match="Did you mean “School”"):
        task_of(tmp_path, more='[[consumer]]\nname = "Shool"\npeople = 5')


def test_a_saved_or_changed_task_needs_the_table_no_more(tmp_path):
    task = task_of(tmp_path)
    (tmp_path / "сеть.csv").unlink()
    task.changed(supply_c=130).save(tmp_path / "whole.toml")
    assert read_task(tmp_path / "whole.toml").given["consumer2_heating_kw"] == 900


def test_a_section_that_feeds_nothing_is_left_out_with_a_warning(tmp_path):
    task = task_of(tmp_path, TABLE + "A,Spare,50,50,101,,\n")
    assert len(task.sections) == 3 and any("“Spare” feed no load" in doubt for doubt in task.warnings)


def test_a_doubt_of_the_reader_is_settled_by_the_key_that_it_names(tmp_path):
    table = "from,to,length_m,load_kw\nBakery,A,100,400\nSchool,A,100,600\nA,B,100,\nB,Plant,100,\n"
    doubts = " ".join(task_of(tmp_path, table).warnings)
    assert "--" not in doubts and 'values_at = "to"' in doubts
    assert task_of(tmp_path, table, network='source = "Plant"\nvalues_at = "from"').warnings == ()


@pytest.mark.parametrize(
    ("table", "words"),
    [(TABLE + "School,Flats,50,50,,,\n", "radial"), ("from,to,length_m\nPlant,A,300\n", "load")],
)
def test_a_table_that_is_no_project_is_refused_by_name(tmp_path, table, words):
    with pytest.raises(InputError, match=f"сеть.csv.*{words}"):
        task_of(tmp_path, table)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", ["radial", "hilly_district", "sections"])
def test_the_flow_is_that_of_the_network_command(tmp_path, name):
    path = data_path(f"networks/{name}.csv")
    values = solve_project(task_of(tmp_path, path.read_text(encoding="utf-8"))).values
    assert values["network_flow_kg_s"] == pytest.approx(
        solve_network(read_network(path)).sources.flow_kg_s[0]
    )
