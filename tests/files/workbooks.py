"""Workbooks as bytes, each with an empty first sheet, from rows by sheet title.

``merged`` cells are (first row, last row, column), counted from 1, like hidden rows and columns.
A cell given as a pair is a value and its number format.
"""

import io

import openpyxl
import xlwt


def _cells(rows):
    for row, values in enumerate(rows):
        for column, value in enumerate(values):
            yield row, column, *(value if isinstance(value, tuple) else (value, None))


def xlsx(merged=(), hidden_rows=(), hidden_columns=(), **contents):
    book = openpyxl.Workbook()
    for title, rows in contents.items():
        sheet = book.create_sheet(title)
        for row, column, value, number_format in _cells(rows):
            cell = sheet.cell(row + 1, column + 1, value)
            cell.number_format = number_format or cell.number_format
        for row in hidden_rows:
            sheet.row_dimensions[row].hidden = True
        for column in hidden_columns:
            sheet.column_dimensions[chr(64 + column)].hidden = True
        for top, bottom, column in merged:
            sheet.merge_cells(start_row=top, end_row=bottom, start_column=column, end_column=column)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def xls(merged=(), hidden_rows=(), hidden_columns=(), **contents):
    book = xlwt.Workbook()
    book.add_sheet("Empty")
    for title, rows in contents.items():
        sheet = book.add_sheet(title)
        for row, column, value, number_format in _cells(rows):
            sheet.write(row, column, value, xlwt.easyxf(num_format_str=number_format or "General"))
        for row in hidden_rows:
            sheet.row(row - 1).hidden = True
        for column in hidden_columns:
            sheet.col(column - 1).hidden = True
        sheet.merged_ranges.extend(
            (top - 1, bottom - 1, column - 1, column - 1) for top, bottom, column in merged
        )
    book.save(saved := io.BytesIO())
    return saved.getvalue()
