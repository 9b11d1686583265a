import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatlab.course._registry import LAB_NAMES, load_lab
from heatlab.course._units import read_number
from heatlab.errors import InputError
from heatlab.i18n import quantity, using_language


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("1,06 Гкал/ч", "kW", 1232.78),
        ("1.06 Gcal/h", "kW", 1232.78),
        ("1 060 000 ккал/час", "kW", 1232.78),
        ("1,5МВт", "kW", 1500),
        ("1,5 мвт", "kW", 1500),
        ("1,236.5 kw", "kW", 1236.5),
        ("98\u202f900", "", 98_900),
        ("1,234,567", "", 1_234_567),
        ("9,89·10⁴", "", 98_900),
        ("9,89 х 10^4", "", 98_900),
        ("9.89*10**4", "", 98_900),
        ("5,4е-5 1/м", "1/m", 5.4e-5),
        ("−3,5", "K", -3.5),
        ("10 ккал/(ч·м²·°С)", "W/(m²·K)", 11.63),
        ("10 Вт/м2К", "W/(m²·K)", 10),
        ("10 W/m^2/degC", "W/(m²·K)", 10),
        ("3,5 °C", "K", 3.5),
        ("3,5 град.", "K", 3.5),
        ("363,15 К", "°C", 90),
        ("90 ºС", "°C", 90),
        ("194 degF", "°C", 90),
        ("100 кг/с", "t/h", 360),
        ("360 т/ч", "kg/s", 100),
        ("0,26 т/час", "kg/h", 260),
        ("31,3 км", "m", 31_300),
        ("36 м вод. ст.", "m", 36),
        ("1 кгс/см²", "m", 10),
        ("98,0665 кПа", "m", 10),
        ("6 мм вод. ст./м", "Pa/m", 58.8399),
        ("10 л/с", "m³/h", 36),
        ("4,1868 ГДж", "Gcal", 1),
        ("1163 кВт·ч", "Gcal", 1),
        ("1,15 кА", "A", 1150),
        ("2400 Ом·см", "Ω·m", 24),
        ("3 шт.", "", 3),
        ("80 %", "", 0.8),
        ("DN 400", "", 400),
        ("Ду400", "", 400),
        ("Ду 400 мм", "", 400),
        ("2900 об/мин", "rpm", 2900),
        ("Q = 1,236 МВт", "kW", 1236),
        ("≈ 1236", "kW", 1236),
        ("36 м.в.ст.", "m", 36),
        ("36 м.вод.ст", "m", 36),
        ("36 м H2O", "m", 36),
        ("31 250 метров", "m", 31_250),
        ("537 тонн/час", "t/h", 537),
        ("739 куб. м/ч", "m³/h", 739),
        ("3,5 градуса", "K", 3.5),
        ("90 оС", "°C", 90),
        ("100 кг/c", "t/h", 360),  # a Latin c
        ("1236 kВт", "MW", 1.236),  # a Latin k
        ("10 ккал/(ч·м²·°C)", "W/(m²·K)", 11.63),  # a Latin C
    ],
)
def test_numbers_as_people_type_them(text, unit, expected):
    assert read_number(text, unit) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "unit", "complaint"),
    [
        ("about twelve", "kW", "not a number"),
        ("1.2.3", "kW", "not a number"),
        ("12 5", "kW", "not a number"),
        ("1e999", "kW", "not a number"),
        ("1e308 GW", "kW", "not a number"),
        ("12 кг", "kW", "“кг” cannot be turned into kW"),
        ("12 попугаев", "m", "cannot be turned into m"),
        ("12 Гкал", "kW", "cannot be turned into kW"),
        ("12 m", "", "pure number"),
        ("2*3", "", "formula in quotes"),
        ("1/2", "", "formula in quotes"),
        ("9**9**9**9", "m", "formula in quotes"),
    ],
)
def test_what_cannot_be_read_gets_a_sentence(text, unit, complaint):
    with pytest.raises(InputError, match=complaint):
        read_number(text, unit)


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_unit_of_the_labs_reads_back_as_it_is_shown(language):
    units = {step.unit for name in LAB_NAMES for step in load_lab(name).asked.values()}
    with using_language(language):
        assert {unit: read_number(quantity(12.5, unit), unit) for unit in units} == dict.fromkeys(units, 12.5)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.text("0123456789,.-e^*/()°² мсСКВтkWh%_", max_size=14), st.sampled_from(["", "kW", "°C", "K", "m"]))
def test_any_text_gives_a_number_or_a_sentence(text, unit):
    try:
        assert isinstance(read_number("1" + text, unit), float)
    except InputError as complaint:
        assert str(complaint).endswith(".")
