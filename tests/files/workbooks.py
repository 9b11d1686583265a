"""Workbooks as bytes, each with an empty first sheet, from rows by sheet title.

``merged`` cells are (first row, last row, column), counted from 1.
"""

import io

import openpyxl
import xlwt


def xlsx(merged=(), **contents):
    book = openpyxl.Workbook()
    for title, rows in contents.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for top, bottom, column in merged:
            sheet.merge_cells(start_row=top, end_row=bottom, start_column=column, end_column=column)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def xls(merged=(), **contents):
    book = xlwt.Workbook()
    book.add_sheet("Empty")
    for title, rows in contents.items():
        sheet = book.add_sheet(title)
        for row, values in enumerate(rows):
            for column, value in enumerate(values):
                sheet.write(row, column, value)
        sheet.merged_ranges.extend(
            (top - 1, bottom - 1, column - 1, column - 1) for top, bottom, column in merged
        )
    book.save(saved := io.BytesIO())
    return saved.getvalue()
