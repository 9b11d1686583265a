"""The record of a semester: what was handed in, marked and decided, and what follows from it."""
