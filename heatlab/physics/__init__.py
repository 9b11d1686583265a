"""Pure functions and frozen results, one topic a module."""
