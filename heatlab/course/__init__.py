"""Graded work: steps, personal variants, marking and the labs built from them."""
