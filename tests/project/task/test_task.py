import re

import pytest

from heatlab import data_path
from heatlab._resources import PACKAGE
from heatlab.errors import InputError
from heatlab.i18n import using_language
from heatlab.project import read_task
from heatlab.project.task._keys import PARTS
from tests.project.tasks import MAGNITOGORSK, VLADIVOSTOK, edited

RUSSIAN = data_path("projects/ru/magnitogorsk.toml")


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1251", "utf-16"])
def test_a_file_saved_on_windows_reads_the_same(tmp_path, encoding, newline):
    path = tmp_path / "моё задание.toml"
    path.write_text(RUSSIAN.read_text(encoding="utf-8"), encoding=encoding, newline=newline)
    given = read_task(path).given
    assert given == read_task(RUSSIAN).given
    assert (given["consumer1_description"], given["design_outdoor_c"]) == ("Чугунолитейный цех", -34)


FAULTS = [
    ("volume_m3 = 12000", "volme_m3 = 12000", "[[consumer]] 1", "volme_m3", "Did you mean volume_m3?"),
    ("[network]", "[netwrok]", "netwrok", "Did you mean [network]?"),
    ("[[consumer]]", "[[Consumer]]", "Did you mean [[consumer]]?"),
    ("[steam] ", "[[steam]] ", "as a heading: [steam]"),
    ("coldest_c = -40", "supply_c = 150", "[climate]", "supply_c", "Move it under [network]"),
    ('"Magnitogorsk"', '"Magnitagorsk"', "city", "Did you mean Magnitogorsk?"),
    ('"Magnitogorsk"', '"Atlantis"', "city", "climate of your own", "Moscow"),
    ('city = "Magnitogorsk"', "design_outdoor_c = -30", "season_hours is missing", "season_hours = 5250"),
    ("heating_w_m3k = 0.3\n", "heating_w_m3k = 0,3\n", "line 24", "Write: heating_w_m3k = 0.3"),
    ("heating_w_m3k = 0.3\n", 'heating_w_m3k = "0,3"\n', "heating_w_m3k", "without quotes", "= 0.3"),
    ("volume_m3 = 12000", "volume_m3 = 12,000", "volume_m3 = 12000", "decimal point"),
    ("volume_m3 = 12000", "volume_m3 = 12 000 m3", "Write: volume_m3 = 12000"),
    ("coldest_c = -40", "coldest_c = −40", "Write: coldest_c = -40"),
    ("volume_m3 = 12000", "volume_m3 =", "Give volume_m3 a value"),
    ('name = "T1"', "name = «T1»", 'Write: name = "T1"'),
    ("volume_m3 = 12000", "volume_m3 = -12000", "volume_m3", "100", "For example: volume_m3 = 12000"),
    ("volume_m3 = 12000", "volume_m3 = nan", "volume_m3", "For example"),
    ("volume_m3 = 12000", "volume_m3 = true", "volume_m3", "must be a number"),
    ("volume_m3 = 12000\n", "", "volume_m3 is missing"),
    ("people = 250", "people = 2.5", "people", "whole number"),
    ("supply_c = 150", "supply_c = 65", "supply_c is 65", "above return_c"),
    ("dn = 50", "dn = 55", "[[section]] 3", "dn", "65"),
    ("inlet_c = 340", "inlet_c = 150", "inlet_c is 150", "179.9 °C"),
    ("consumer_abs_mpa = 0.79", "consumer_abs_mpa = 1.2", "[steam]", "above consumer_abs_mpa"),
    ("heating_w_m3k = 0.3\n", 'building = "castle"\n', "building", "offices"),
    ('"E-1.6-9"', '"Big"', "type", "steam_t_h = 1.6"),
    ('to = "T2"', 'to = "T22"', "[[consumer]] 2", "Did you mean “T22”?"),
    ('to = "T2"', 'to = "\N{CYRILLIC CAPITAL LETTER TE}2"', "[[consumer]] 2", "Cyrillic"),
    ('to = "T2"', 'to = "T1"', "[[section]] 3", "radial"),
    ('from = "A"', 'from = "Z"', "[[section]] 2", "no section ends there"),
    ('name = "T2"', 'name = "T1"', "taken by another consumer"),
    ("volume_m3 = 12000", "volum\N{CYRILLIC SMALL LETTER IE}_m3 = 12000", "not Latin", "again: volume_m3"),
    ("length_m = 800", "length_m = 7 km", "length_m is a number in m", "no unit"),
    ("condensate_share = 0.5", "condensate_share = 1 %", "plain number", "condensate_share = 0.5"),
    ("people = 250", "length_m = 250", "Move it under [steam] / [[section]]"),
    ("people = 250", "", "[[consumer]] 2", "litres_per_day is for one person"),
    ('"Magnitogorsk"', '"Newtown"\ndesign_outdoor_c = -30', "add: ventilation_outdoor_c, season_hours"),
    ("coldest_c = -40", "design_outdoor_c = -20", "must not exceed ventilation_outdoor_c, which is −22"),
    ("format = 1", "format = 3", "format", "update heatlab"),
]


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: ascii(fault[1]))
def test_a_fault_is_named_with_its_place_and_mend(tmp_path, fault):
    old, new, *words = fault
    with pytest.raises(InputError) as raised:
        read_task(edited(tmp_path, (old, new)))
    assert [word for word in ("task.toml", *words) if word not in str(raised.value)] == []


@pytest.mark.parametrize(
    "pairs",
    [
        [("soil_w_mk = 1.3", "soil_w_mk = 1,3"), ("heat_gj_t = 0.71", "heat_gj_t = 0,71")],
        [("soil_w_mk = 1.3", "soil_w_mk = 13"), ("heat_gj_t = 0.71", "heat_gjt = 0.71")],
    ],
)
def test_all_faults_are_listed_at_once_in_the_readers_language(tmp_path, pairs):
    with using_language("ru"), pytest.raises(InputError, match=r"(?s)heat_gj_t.*soil_w_mk") as raised:
        read_task(edited(tmp_path, *pairs))
    assert re.search("Напишите|Например", str(raised.value))


def test_an_empty_file_says_what_is_missing(tmp_path):
    (tmp_path / "task.toml").write_text("# nothing yet\n")
    with pytest.raises(InputError, match=r"\[\[consumer\]\] is missing"):
        read_task(tmp_path / "task.toml")


def test_a_climate_of_ones_own_needs_no_known_city(tmp_path):
    own = "design_outdoor_c = -30\nventilation_outdoor_c = -18\nseason_hours = 5000\nseason_mean_c = -5"
    given = read_task(edited(tmp_path, ('"Magnitogorsk"', f'"Newtown"\n{own}'))).given
    assert (given["city"], given["design_outdoor_c"], given["season_hours"]) == ("Newtown", -30, 5000)


def test_a_bad_figure_of_ones_own_climate_is_not_blamed_on_the_city(tmp_path):
    own = "design_outdoor_c = 30\nventilation_outdoor_c = -18\nseason_hours = 5000\nseason_mean_c = -5"
    with pytest.raises(InputError, match="design_outdoor_c is 30") as raised:
        read_task(edited(tmp_path, ('"Magnitogorsk"', f'"Newtown"\n{own}')))
    assert "Newtown" not in str(raised.value)


@pytest.mark.parametrize(
    ("designation", "steam_t_h"), [("Е-1,6-9", 1.6), ("дквр 6,5/13", 6.5), ("KE-10-14", 10)]
)
def test_the_boilers_type_gives_its_output(designation, steam_t_h):
    assert read_task(MAGNITOGORSK).changed(boilers_type=designation).given["boilers_steam_t_h"] == steam_t_h


def test_a_kind_of_building_may_be_written_in_any_case():
    task = read_task(VLADIVOSTOK)
    assert task.changed(consumer1_building="Baths").given == task.given


def test_a_changed_task_is_checked_and_leaves_the_first_alone():
    task = read_task(VLADIVOSTOK)
    assert task.changed(supply_c=115).given["supply_c"] == 115
    assert "boilers_count" not in task.changed(boilers_count=None).given
    assert (task.given["supply_c"], task.given["boilers_count"]) == (130, 2)
    with pytest.raises(InputError, match="Did you mean supply_c"):
        task.changed(suply_c=115)
    with pytest.raises(InputError, match="supply_c"):
        task.changed(supply_c=1150)


def test_a_saved_task_reads_back_the_same_and_overwrites_nothing(tmp_path):
    task = read_task(RUSSIAN).changed(report_title='Цех "Литьё" \\ №1')
    task.save(tmp_path / "task.toml")
    assert read_task(tmp_path / "task.toml").given == task.given
    with pytest.raises(InputError, match="already there"):
        task.save(tmp_path / "task.toml")


def test_the_manual_lists_every_key_and_its_short_task_works(tmp_path):
    manual = (PACKAGE.parent / "docs" / "project.md").read_text(encoding="utf-8")
    for table, part in PARTS.items():
        text = re.search(rf"(?s)### `\[+{table}\]+`(.*?)\n##", manual)[1]
        assert [key for key in part.by_name if f"`{key}`" not in text] == []
    (tmp_path / "task.toml").write_text(re.search(r"(?s)```toml\n(.*?)```", manual)[1], encoding="utf-8")
    assert read_task(tmp_path / "task.toml").given["design_outdoor_c"] == -36
