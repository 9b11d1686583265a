"""The gradebook in a notebook: a semester from the roster to the export, with no terminal."""
