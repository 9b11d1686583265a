"""People's CSV and Excel files, in and out: encodings, sheets, numbers and tables."""
