"""Workbooks as people use them: number formats, merged and hidden cells, errors, dates, tall headers."""

import datetime
import io
import zipfile

import pytest

from heatlab.errors import InputError
from heatlab.files._cells import typed_date
from heatlab.files._tables import read_table
from tests.files.workbooks import xls, xlsx

HEADER = ["Name", "Group", "Mark"]
both_kinds = pytest.mark.parametrize("save", [xlsx, xls])


def read(content, **options):
    return read_table(content, name="list", is_heading=lambda text: text in HEADER and text, **options)


@both_kinds
def test_a_name_is_the_text_shown_and_a_number_keeps_its_value(save):
    shown = [
        (1.1, "0.00", "1.10"),
        (1.1, "0.0", "1.1"),
        (7, "000", "007"),
        (1234, "00", "1234"),
        (5, '"ТК-"0', "ТК-5"),
        (5, '"ТК-"General', "ТК-5"),
        (12, r"0\-0", "1-2"),
        (2, "0.##", "2"),
        (0.5, "#,##0.00_р_.;[Red]-#,##0.00", "0.50"),
        (1.26, "0.0", "1.26"),
        (-3, "0.0", "-3"),
        (0.8, "0%", "0.8"),
    ]
    table = read(save(A=[HEADER, *(["A", "B", (value, look)] for value, look, _text in shown)]))
    assert [row.cells[2] for row in table.rows] == [text for _value, _look, text in shown]
    assert [table.number(row, 2) for row in table.rows] == [value for value, _look, _text in shown]


@both_kinds
def test_a_merged_cell_stands_in_all_its_rows(save):
    rows = [HEADER, [], ["A", "G1", 1], ["B", None, 2], ["C", "G2", 3], [], ["D", None, 4]]
    table = read(save(merged=[(1, 2, 1), (3, 4, 2), (5, 6, 2)], A=rows))
    assert [row.cells[:2] for row in table.rows] == [("A", "G1"), ("B", "G1"), ("C", "G2"), ("D", "")]
    assert table.copies == {(4, 1): 3}


@both_kinds
def test_hidden_rows_and_columns_are_named(save):
    rows = [HEADER, ["A", "G", 1], ["B", "G", 2], []]
    content = save(hidden_rows=[3, 4], hidden_columns=[3, 5], A=rows)
    table, without = read(content), read(content, skip_hidden=True)
    assert (len(table.rows), len(without.rows)) == (2, 1)
    assert table.notes[0].endswith("hidden, and were read like the rest: 3 (B, G).")
    assert table.notes[1].endswith("hidden, and were treated like the rest: C “Mark”.")
    assert without.notes[0].endswith("hidden, and were left out: 3 (B, G).")


def test_errors_and_uncalculated_formulas_are_found_by_cell():
    table = read(xlsx(A=[HEADER, ["#N/A", "#REF!", 1], ['=B2&" x"', "#3", "#DIV/0!"]]))
    error, formula = table.spoilt_cells([0])
    assert "row 2, column A “Name”: “#N/A” is an error value" in error
    assert "row 3, column A “Name”: The formula" in formula
    assert len(table.spoilt_cells([1])) == 1
    with pytest.raises(InputError, match="is an error value"):
        table.number(table.rows[1], 2)
    assert len(read("Name;Mark\n#Н/Д;#ССЫЛКА!\n".encode()).spoilt_cells([0, 1])) == 2


@pytest.mark.parametrize(("results", "faults"), [((0, 0), 2), ((0, 4), 0)])
def test_zeros_that_a_library_wrote_for_results_are_no_results(results, faults):
    source = zipfile.ZipFile(io.BytesIO(xlsx(A=[HEADER, ["A", "G", "=1*0"], ["B", "G", "=2*2"]])))
    with zipfile.ZipFile(changed := io.BytesIO(), "w") as archive:
        for member in source.namelist():
            xml = source.read(member).replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
            for result in results:
                xml = xml.replace(b"<v></v>", b"<v>%d</v>" % result, 1)
            archive.writestr(member, xml)
    assert len(read(changed.getvalue()).spoilt_cells([2])) == faults


@both_kinds
def test_what_was_typed_is_found_in_a_date(save):
    dates = [(datetime.datetime(2025, 3, 2), "d-mmm"), (datetime.datetime(2013, 4, 1), "mmm-yy")]
    table = read(save(A=[HEADER, *([date] for date in dates)]))
    assert [typed_date(row.cells[0])[:2] for row in table.rows] == [(2, 3), (4, 13)]


@pytest.mark.parametrize("text", ["02.мар", "2-Mar", "02.03.2025", "2025-03-02", "2 мар."])
def test_dates_as_a_csv_file_has_them(text):
    assert typed_date(text)[:2] == (2, 3)


@pytest.mark.parametrize("text", ["1-2", "1.2.3", "8 Марта", "Майская 12", "1.10"])
def test_names_are_no_dates(text):
    assert typed_date(text) is None
