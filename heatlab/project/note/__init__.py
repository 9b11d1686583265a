"""The parts of the explanatory note."""
