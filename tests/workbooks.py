"""Workbooks as bytes, each with an empty first sheet, from rows by sheet title."""

import io

import openpyxl
import xlwt


def xlsx(**contents):
    book = openpyxl.Workbook()
    for title, rows in contents.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def xls(**contents):
    book = xlwt.Workbook()
    book.add_sheet("Empty")
    for title, rows in contents.items():
        sheet = book.add_sheet(title)
        for row, values in enumerate(rows):
            for column, value in enumerate(values):
                sheet.write(row, column, value)
    book.save(saved := io.BytesIO())
    return saved.getvalue()
