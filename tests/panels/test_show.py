"""Named results under a cell."""

import ast

import numpy as np
import pytest

import heatlab
from heatlab import i18n


@pytest.fixture
def shown(monkeypatch):
    def shown(*results):
        displayed = []
        monkeypatch.setattr("IPython.display.display", displayed.append)
        heatlab.show(*results)
        return displayed[0]

    return shown


@pytest.mark.parametrize("value", [98_970.4, -0.41372, 0.0000116123, 1_530_000.0, 150, np.float32(2.5), 0])
def test_a_russian_number_can_be_pasted_into_code(shown, value):
    with i18n.using_language("ru"):
        name, number, unit = repr(shown(("Расход", value, "kg/s"))).split(" ")
    assert (name, unit) == ("Расход:", "кг/с")
    assert ast.literal_eval(number) == pytest.approx(value, rel=5e-4)


def test_a_row_of_a_table_has_one_precision(shown):
    table = shown(("Supply", np.array([48.23, 69.0, 150]), "°C"), ("Length", [519.6, np.inf], "m"))
    assert repr(table) == "Supply: 48.2; 69.0; 150.0 °C\nLength: 519.6; inf m"


def test_text_stays_text(shown):
    page = shown(("<i>Pipe</i>", ["<b>", "89×3.5"]), ("Freezes", np.True_))._repr_html_()
    assert "&lt;i&gt;Pipe" in page
    assert "<b>&lt;b&gt;</b>" in page
    assert "<b>True</b>" in page


@pytest.mark.parametrize("results", [(), ("Flow", 2.7, "kg/s"), ((2.7, "kg/s"),), (("Flow", 2, 7),), (2.7,)])
def test_a_forgotten_bracket_or_name_gets_an_example(results):
    with pytest.raises(heatlab.InputError, match="brackets"):
        heatlab.show(*results)


@pytest.mark.parametrize("value", [..., print, 1j, {"a": 1}])
def test_what_is_no_number_is_named(value):
    with pytest.raises(heatlab.InputError, match="Flow"):
        heatlab.show(("Flow", value))
