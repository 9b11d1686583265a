"""A project's task: its keys, their checks, its file and the personal variants."""
