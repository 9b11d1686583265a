"""Headings, equations, tables and figures as a Word file. It knows no step."""
