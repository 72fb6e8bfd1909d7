"""Bores that slide or turn on other parts, and their index pins."""
