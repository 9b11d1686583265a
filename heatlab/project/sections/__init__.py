"""The project's calculation, one module a section."""
