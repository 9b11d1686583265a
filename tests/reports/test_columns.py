import pytest

from heatlab.reports._columns import TEXT_MM, fitted, parts_that_fit

HEADER = ["Потребитель", "Подающая линия, м", "Обратная линия, м", "Располагаемый напор, м", "Диафрагмы, мм"]
ROW = ["Жилые дома", "18,3", "3,3", "15,0", "1 × 17,9"]


def test_a_word_has_room_in_its_column():
    size_pt, widths_mm = fitted(HEADER, [ROW])
    # In Times New Roman 12 pt «Подающая» takes 19.4 mm, and a cell's margins 2.4 mm.
    assert size_pt == 12 and widths_mm[1] > 19.4 + 2.4
    assert sum(widths_mm) == pytest.approx(TEXT_MM)


def test_a_crowded_table_takes_smaller_type_and_then_parts():
    assert fitted([*HEADER, "Непосредственное", "Схема"], [[*ROW, "", ""]])[0] < 12
    header, row = HEADER * 3, ROW * 3
    parts = parts_that_fit(header, [row])
    assert len(parts) == 3 and all(part[0] == 0 for part in parts)
    assert [column for part in parts for column in part[1:]] == list(range(1, 15))


def test_one_endless_word_does_not_squeeze_its_neighbours():
    assert min(fitted(["Name", "Load"], [["x" * 300, "12 345"]])[1]) > 10
