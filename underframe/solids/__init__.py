"""Turns the description of a part into its solid. The CAD kernel's API stays here."""
