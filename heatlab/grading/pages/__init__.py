"""The HTML pages for students and the instructor."""
