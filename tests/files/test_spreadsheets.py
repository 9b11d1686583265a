import numpy as np
import openpyxl
import pytest

from heatlab.files._writing import write_csv, write_xlsx

TEXTS = ["=1+1", "+7 912", "-2+3", "@home", "#N/A", "007", "ТК-1"]


def test_texts_stay_texts_and_numbers_numbers_in_a_workbook(tmp_path):
    numbers = [np.float64(-1.5), np.int64(3), np.nan, None, "a\0b"]
    write_xlsx(tmp_path / "итог.xlsx", {"Marks: 1/2": [["Name"], TEXTS, numbers]})
    sheet = openpyxl.load_workbook(tmp_path / "итог.xlsx")["Marks  1 2"]
    assert [(cell.value, cell.data_type) for cell in sheet[2]] == [(text, "s") for text in TEXTS]
    assert [cell.value for cell in sheet[3]][:5] == [-1.5, 3, None, None, "ab"]


@pytest.mark.parametrize(("delimiter", "line"), [(None, "'=1+1,-1.5,,Имя;2"), (";", '\'=1+1;-1,5;;"Имя;2"')])
def test_csv_is_written_as_excel_expects(tmp_path, delimiter, line):
    write_csv(tmp_path / "out.csv", [["=1+1", -1.5, None, "Имя;2"]], delimiter=delimiter)
    assert (tmp_path / "out.csv").read_bytes() == b"\xef\xbb\xbf" + line.encode() + b"\r\n"


def test_failed_write_names_the_file_and_leaves_nothing_behind(tmp_path):
    (tmp_path / "taken.csv").mkdir()
    with pytest.raises(OSError, match=r"taken\.csv'$"):
        write_csv(tmp_path / "taken.csv", [["a"]])
    assert [path.name for path in tmp_path.iterdir()] == ["taken.csv"]


def test_a_row_is_tall_enough_for_its_wrapped_text(tmp_path):
    write_xlsx(tmp_path / "notes.xlsx", {"Notes": [["Note"], ["word " * 30], ["short"]]})
    rows = openpyxl.load_workbook(tmp_path / "notes.xlsx")["Notes"].row_dimensions
    assert rows[2].height >= 3 * 15  # 150 letters in a column of 60
    assert rows[3].height is None


def test_a_long_wide_ragged_table_is_written_whole(tmp_path):
    rows = [[f"<{row}&>", row, row / 7, *range(30)][: 33 - row % 3] for row in range(3500)]
    rows[3210][2] = float("inf")
    write_xlsx(tmp_path / "long.xlsx", {"a" * 40: rows, "A" * 50: [], "'R&D'": [[" x ", 1e-20]]})
    book = openpyxl.load_workbook(tmp_path / "long.xlsx", read_only=True)
    assert book.sheetnames == ["a" * 31, "A" * 30 + "1", "R&D"]
    rows[3210][2] = None
    assert [list(row) for row in book.worksheets[0].values] == rows
    assert list(book["R&D"].values) == [(" x ", 1e-20)]
    book.close()
