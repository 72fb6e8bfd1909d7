"""Finite-element analyses and their outcomes, in the engineer's terms."""
