"""Solves a linkage at many positions."""
